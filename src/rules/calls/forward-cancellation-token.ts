/** CA2016 */

import { BoundKind } from "../../binding/bound/base";
import type { BoundNode } from "../../binding/bound/nodes";
import { classifyImplicitTypes } from "../../binding/conversions/classify";
import { SpecialType, SymbolKind } from "../../symbols/kinds";
import type { MemberSymbol, MethodSymbol, ParameterSymbol } from "../../symbols/members";
import { parametersOf } from "../../symbols/signatures";
import { sameType } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import type { InvocationExpressionSyntax } from "../../syntax/nodes";
import { type RuleBody, symbolOfFunction } from "../body";
import type { SdkRule } from "../rule";

export const forwardCancellationToken: SdkRule = {
  code: "CA2016",
  category: "Reliability",
  severity: "info",
  mode: "minimum",
  finds: "A cancellation token that is not passed on",
  why: "The call goes on after its caller is cancelled. Pass `CancellationToken.None` where that is meant.",
  example: `async Task Pause(CancellationToken token) => await [|Task.Delay|](100);`,
  message: "'{0}' can take the token '{1}'",
  body: {
    Call(call, body) {
      const token = call.syntax.kind === SyntaxKind.InvocationExpression && !call.isImplicit ? tokenAround(call, body) : undefined;
      if (!token || call.args.some(({ parameter }) => parameter && isToken(parameter))) return;
      // The overload with the token may be built on the one without.
      const taker = tokenParameterFor(call.method)?.container;
      if (!taker || (taker.definition === body.root.owner && taker.definition !== call.method.definition)) return;
      body.report((call.syntax as InvocationExpressionSyntax).expression, call.method.name, token.name);
    },
  },
};

const isToken = ({ type }: ParameterSymbol): boolean => type.special === SpecialType.CancellationToken;

/** The last parameter of the function around the call, if it is the only token. A lambda has its own or none. */
export function tokenAround(node: BoundNode, body: RuleBody): ParameterSymbol | undefined {
  const inner = body.functionOf(node);
  const symbol = symbolOfFunction(inner);
  const parameters = parametersOf(symbol);
  const last = parameters.at(-1);
  if (last && isToken(last)) return parameters.filter(isToken).length === 1 && last.name !== "_" ? last : undefined;
  return inner.kind === BoundKind.LocalFunction && !symbol.isStatic ? tokenAround(inner, body) : undefined;
}

/** An optional one at its end, or that of an overload which differs by nothing else. */
export function tokenParameterFor(method: MethodSymbol): ParameterSymbol | undefined {
  const { parameters, containingType, definition } = method;
  const last = parameters.at(-1);
  if (parameters.some(isToken)) return last!.isOptional && parameters.filter(isToken).length === 1 && isToken(last!) ? last : undefined;
  const extendsIt = (other: MemberSymbol): other is MethodSymbol =>
    other.kind === SymbolKind.Method &&
    other.arity + method.arity === 0 &&
    other.parameters.length === parameters.length + 1 &&
    isToken(other.parameters.at(-1)!) &&
    !other.findAttribute("System.ObsoleteAttribute") &&
    classifyImplicitTypes(other.type, definition.type).isImplicit &&
    definition.parameters.every(({ type }, index) => sameType(other.parameters[index].type, type));
  return containingType?.definition.membersNamed(method.name).find(extendsIt)?.parameters.at(-1);
}
