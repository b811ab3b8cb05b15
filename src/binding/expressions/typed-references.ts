/** The undocumented `__arglist`, `__makeref`, `__reftype` and `__refvalue`. */

import {
  ArgListMisplaced,
  ArgListTakesInOrOut,
  ArgListTakesVoid,
  ArgListUnavailable,
  RestrictedTypeByReference,
} from "../../diagnostics/catalogue/expressions";
import type { Sink } from "../../diagnostics/diagnostic";
import { Flags, RefKind, SpecialType } from "../../symbols/kinds";
import { NONE } from "../../symbols/symbol";
import { SyntaxKind } from "../../syntax/kind";
import type {
  InvocationExpressionSyntax,
  LiteralExpressionSyntax,
  MakeRefExpressionSyntax,
  RefTypeExpressionSyntax,
  RefValueExpressionSyntax,
} from "../../syntax/nodes";
import { BoundTypedReference } from "../bound/calls";
import type { BoundExpression } from "../bound/nodes";
import { convert } from "../conversions/convert";
import { recover } from "../conversions/natural-type";
import { bindType } from "../lookup/types";
import { argumentOf, bindArguments, withValue } from "../overloads/arguments";
import type { Scope } from "../scope";
import { badExpression, bindConverted, bindValue } from "./expression";
import { Use } from "./value-checks";

export function bindArgList(syntax: LiteralExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  if (!scope.owner.has(Flags.VarArg)) sink.report(ArgListUnavailable, syntax);
  return new BoundTypedReference(syntax, scope.core.get(SpecialType.RuntimeArgumentHandle), NONE);
}

/** `__arglist(1, "a")`, the variable part of a call. */
export function bindArgListCall(syntax: InvocationExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const args = bindArguments(syntax.argumentList, scope, sink).map((argument) => {
    const { value, refKind } = argument;
    if (refKind === RefKind.In || refKind === RefKind.Out) sink.report(ArgListTakesInOrOut, value.syntax);
    if (value.type?.isVoid) sink.report(ArgListTakesVoid, value.syntax);
    return withValue(
      argument,
      value.type ? value : refKind === RefKind.None ? convert(value, scope.core.object, scope, sink) : recover(value, scope, sink),
    );
  });
  if (syntax.parent?.kind === SyntaxKind.Argument) return new BoundTypedReference(syntax, undefined, args);
  sink.report(ArgListMisplaced, syntax);
  return badExpression(syntax, scope, args);
}

export function bindTypedReference(
  syntax: MakeRefExpressionSyntax | RefTypeExpressionSyntax | RefValueExpressionSyntax,
  scope: Scope,
  sink: Sink,
): BoundExpression {
  const reference = scope.core.get(SpecialType.TypedReference);
  if (syntax.kind === SyntaxKind.MakeRefExpression) {
    const variable = recover(bindValue(syntax.expression, scope, sink, Use.Ref), scope, sink);
    if (variable.type?.mayBeRefLike) sink.report(RestrictedTypeByReference, syntax, variable.type);
    return new BoundTypedReference(syntax, reference, [argumentOf(variable, RefKind.Ref)]);
  }
  const operand = argumentOf(bindConverted(syntax.expression, reference, scope, sink));
  const type = syntax.kind === SyntaxKind.RefTypeExpression ? scope.core.get(SpecialType.Type) : bindType(syntax.type, scope, sink);
  return new BoundTypedReference(syntax, type, [operand]);
}
