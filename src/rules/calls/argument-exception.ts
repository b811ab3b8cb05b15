/** CA2208 */

import type { BoundObjectCreation } from "../../binding/bound/creations";
import { SymbolKind } from "../../symbols/kinds";
import type { MethodSymbol, ParameterSymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { parametersOf } from "../../symbols/signatures";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import type { RuleBody } from "../body";
import type { SdkRule } from "../rule";
import { parametersAround } from "../support/scopes";
import { derivesFromNamed } from "../support/symbols";

export const argumentException: SdkRule = {
  code: "CA2208",
  category: "Usage",
  severity: "info",
  mode: "minimum",
  finds: "An argument exception with the wrong arguments",
  why: "It should name the parameter at fault. Its types differ in whether the name or the message comes first.",
  example: `void Take(int count) { if (count < 0) throw [|new ArgumentException(nameof(count))|]; }`,
  message: "{0}",
  body: {
    ObjectCreation(creation, body) {
      if (!derivesFromNamed(creation.type, "System.ArgumentException") || !body.isInApiSurface(body.root.owner)) return;
      const fault = faultOf(creation, body);
      if (fault) body.report(creation.syntax, fault);
    },
  },
};

const isName = ({ name }: ParameterSymbol): boolean => name === "paramName" || name === "parameterName";

function faultOf(creation: BoundObjectCreation, body: RuleBody): string | undefined {
  const { owner } = body.root;
  const type = creation.type as NamedTypeSymbol;
  const takesName = type.constructors.some(({ parameters }) => parameters.some(isName));
  if (creation.args.length === 0)
    return takesName && parametersOf(owner).length > 0 ? `This '${type.name}' has no message, and names no parameter` : undefined;
  const names: CodeSymbol[] = [
    ...parametersAround(creation, body),
    ...(owner.kind === SymbolKind.Method ? [...owner.typeParameters, ...(owner.associated ? [owner.associated] : NONE)] : NONE),
  ];
  for (const { parameter, value } of creation.args) {
    const text = value.constant;
    if (typeof text !== "string" || !parameter) continue;
    const isKnown = names.some(({ name }) => name === text);
    if (parameter.name === "message" && isKnown && takesName && text !== (owner as Partial<MethodSymbol>).associated?.name)
      return `The parameter's name '${text}' is given as the message`;
    if (
      isName(parameter) &&
      !isKnown &&
      !names.some(({ name }) => text.split(/\s*[,.]\s*/).includes(name)) &&
      names.some(({ kind }) => kind !== SymbolKind.Property)
    )
      return `'${text}' is given as the name of a parameter, but there is none of that name`;
  }
  return undefined;
}
