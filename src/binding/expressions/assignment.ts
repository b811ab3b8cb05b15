/** `left = right` and `left = ref right`. */

import { DiscardWithoutType, RefTypeMismatch, SelfAssignment, VoidAssigned } from "../../diagnostics/catalogue/expressions";
import type { Sink } from "../../diagnostics/diagnostic";
import { RefKind } from "../../symbols/kinds";
import { sameType } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import type { AssignmentExpressionSyntax, ExpressionSyntax, SyntaxNode } from "../../syntax/nodes";
import { BoundKind } from "../bound/base";
import { BoundDiscard } from "../bound/names";
import type { BoundExpression } from "../bound/nodes";
import { BoundAssignment } from "../bound/operators";
import { convert } from "../conversions/convert";
import { recover, toNaturalType } from "../conversions/natural-type";
import { bindDeconstruction } from "../deconstruction/assignment";
import type { Scope } from "../scope";
import { bindDiscarded, bindValue } from "./expression";
import { refKindOf, Use } from "./value-checks";

export function bindAssignment(syntax: AssignmentExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const { kind } = syntax.left;
  if (kind === SyntaxKind.TupleExpression || kind === SyntaxKind.DeclarationExpression) return bindDeconstruction(syntax, scope, sink);
  const isRef = syntax.right.kind === SyntaxKind.RefExpression;
  return assignTo(bindValue(syntax.left, scope, sink, isRef ? Use.RefAssign : Use.Assign), syntax, scope, sink);
}

/** Binds the right side of an assignment whose left side is bound and checked. */
export function assignTo(left: BoundExpression, syntax: AssignmentExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  if (syntax.right.kind === SyntaxKind.RefExpression) return assignReference(left, syntax.right.expression, syntax, scope, sink);
  const value = bindValue(syntax.right, scope, sink);
  if (left.kind === BoundKind.Discard && !left.type) return assignToDiscard(left, value, syntax, scope, sink);
  if (left.hasErrors || !left.type) {
    const right = recover(value, scope, sink, left.type && [left.type]);
    return new BoundAssignment(syntax, left.type ?? scope.core.unknown, recover(left, scope, sink), right, false).withErrors();
  }
  if (isSameVariable(left, value)) sink.report(SelfAssignment, syntax);
  return new BoundAssignment(syntax, left.type, left, convert(value, left.type, scope, sink), false);
}

function assignToDiscard(discard: BoundDiscard, value: BoundExpression, syntax: SyntaxNode, scope: Scope, sink: Sink): BoundExpression {
  const isTypeless =
    !value.type && (value.kind === BoundKind.Literal || value.kind === BoundKind.UnboundLambda || value.kind === BoundKind.MethodGroup);
  const right = isTypeless ? recover(value, scope, sink) : toNaturalType(value, scope, sink);
  const type = (isTypeless ? undefined : right.type) ?? scope.core.unknown;
  if (isTypeless && !value.hasErrors) sink.report(DiscardWithoutType, discard.syntax);
  if (type.isVoid) sink.report(VoidAssigned, discard.syntax);
  return new BoundAssignment(syntax, type, new BoundDiscard(discard.syntax, type), right, false);
}

function assignReference(left: BoundExpression, source: ExpressionSyntax, syntax: SyntaxNode, scope: Scope, sink: Sink): BoundExpression {
  const use = refKindOf(left) >= RefKind.In ? Use.ReadOnlyRef : Use.Ref;
  const right = left.hasErrors ? bindDiscarded(source, scope, sink) : recover(bindValue(source, scope, sink, use), scope, sink);
  const type = left.type ?? scope.core.unknown;
  const isComparable = !left.hasErrors && !right.hasErrors && right.type !== undefined && !right.type.containsError && !type.containsError;
  if (isComparable && !sameType(type, right.type!)) sink.report(RefTypeMismatch, source, type);
  return new BoundAssignment(syntax, type, recover(left, scope, sink), right, true).withErrors(left.hasErrors || right.hasErrors);
}

/** `x` and `x`, or `this.a.b` and `a.b`. */
export function isSameVariable(left: BoundExpression | undefined, right: BoundExpression | undefined): boolean {
  switch (left?.kind) {
    case BoundKind.Local:
      return right?.kind === BoundKind.Local && left.local === right.local;
    case BoundKind.Parameter:
      return right?.kind === BoundKind.Parameter && left.parameter === right.parameter;
    case BoundKind.RangeVariable:
      return right?.kind === BoundKind.RangeVariable && left.variable === right.variable;
    case BoundKind.FieldAccess:
      return (
        right?.kind === BoundKind.FieldAccess &&
        left.field === right.field &&
        (left.field.isStatic || isSameVariable(left.receiver, right.receiver))
      );
    case BoundKind.EventAccess:
      return (
        right?.kind === BoundKind.EventAccess &&
        left.event === right.event &&
        (left.event.isStatic || isSameVariable(left.receiver, right.receiver))
      );
    case BoundKind.This:
      return right?.kind === BoundKind.This;
    default:
      return false;
  }
}
