/** CA1829 */

import { BoundKind } from "../../binding/bound/base";
import type { BoundCall } from "../../binding/bound/calls";
import { unconverted } from "../../binding/bound/nodes";
import { SpecialType, SymbolKind } from "../../symbols/kinds";
import type { SdkRule } from "../rule";
import { isLinq } from "../support/code";
import { emptinessTestOf } from "../support/emptiness-tests";
import { hasInterface, publicPropertyOf } from "../support/symbols";

export const countProperty: SdkRule = {
  code: "CA1829",
  category: "Performance",
  severity: "info",
  mode: "minimum",
  finds: "`Count()` in place of the property",
  why: "`Length` and `Count` need no test of the collection's type.",
  example: `int Size(List<int> items) => [|items.Count()|];`,
  message: "The property '{0}' has this already",
  body: {
    Call(call, body) {
      const property = countPropertyFor(call);
      if (!property || body.isInExpressionTree(call)) return;
      // `bag.Count() > 0` is for the rule about `IsEmpty`.
      const parent = body.consumerOf(call);
      const isEmptinessTest = parent.kind === BoundKind.Binary && emptinessTestOf(parent) !== undefined;
      if (!isEmptinessTest || !publicPropertyOf(unconverted(call.args[0].value).type!, "IsEmpty")) body.report(call.syntax, property);
    },
  },
};

export function countPropertyFor(call: BoundCall): string | undefined {
  if (call.args.length !== 1 || (call.method.name !== "Count" && call.method.name !== "LongCount") || !isLinq(call)) return undefined;
  const { type } = unconverted(call.args[0].value);
  if (!type || type.kind === SymbolKind.TypeParameter) return undefined;
  if (type.kind === SymbolKind.ArrayType || type.special === SpecialType.String || type.name === "ImmutableArray") return "Length";
  const isCollection =
    hasInterface(type, SpecialType.ICollectionT, SpecialType.IReadOnlyCollectionT) ||
    type.allInterfaces.some(({ name }) => name === "ICollection");
  return isCollection && publicPropertyOf(type, "Count") ? "Count" : undefined;
}
