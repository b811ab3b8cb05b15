/** CA1068 */

import { displayMinimal } from "../../symbols/display/display";
import { Flags, RefKind, SpecialType, SymbolKind } from "../../symbols/kinds";
import type { ParameterSymbol } from "../../symbols/members";
import type { SdkRule } from "../rule";
import { hasInheritedSignature } from "../support/symbols";

export const tokenLast: SdkRule = {
  code: "CA1068",
  category: "Design",
  severity: "info",
  mode: "minimum",
  finds: "A cancellation token that is not the last parameter",
  why: "Callers expect it last. Only optional, `params`, `ref`, `out` and `IProgress<T>` parameters may follow it.",
  example: `class Store { public void [|Load|](CancellationToken token, string key) { } }`,
  message: "'{0}' should take its 'CancellationToken' last",
  declaration({ symbol: method, name }, file) {
    if (method.kind !== SymbolKind.Method || !method.parameters.some(isToken)) return;
    const rest = method.parameters.filter((each) => !each.attributes.some(({ type }) => type.name.startsWith("Caller")));
    const dropLast = (test: (parameter: ParameterSymbol) => boolean): void => {
      while (rest.length > 0 && test(rest.at(-1)!)) rest.pop();
    };
    dropLast(({ isParams }) => isParams);
    if (!rest.some((each) => isToken(each) && each.isOptional)) dropLast(({ isOptional }) => isOptional);
    dropLast(({ refKind }) => refKind === RefKind.Out || refKind === RefKind.Ref);
    dropLast(({ type }) => type.name === "IProgress");
    dropLast(isToken);
    const isMisplaced = rest.some((each) => isToken(each) && !(each.ordinal === 0 && method.has(Flags.Extension)));
    if (isMisplaced && !hasInheritedSignature(method) && file.isInApiSurface(method) && !file.isExcluded(method))
      file.report(name, displayMinimal(method));
  },
};

const isToken = ({ type }: ParameterSymbol): boolean => type.special === SpecialType.CancellationToken;
