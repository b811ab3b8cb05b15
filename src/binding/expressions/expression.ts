/** The way into binding an expression: picks the rule for its kind of syntax. */

import { ArrayInitializerMisplaced } from "../../diagnostics/catalogue/creations";
import { DeclarationMisplaced, SuppressionMisplaced, SuppressionRepeated, ThrowMisplaced } from "../../diagnostics/catalogue/expressions";
import { TooDeep, UnexpectedToken } from "../../diagnostics/catalogue/syntax";
import type { Sink } from "../../diagnostics/diagnostic";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import { Traits, type TypeSymbol } from "../../symbols/types";
import { isAssignmentExpression, isBinaryExpression, isInitializerExpression } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import type { ExpressionSyntax, PostfixUnaryExpressionSyntax, SyntaxNode, ThrowExpressionSyntax } from "../../syntax/nodes";
import { BoundKind, Failure } from "../bound/base";
import { BoundUnconvertedCreation } from "../bound/creations";
import { BoundBad, BoundDefault } from "../bound/names";
import type { BoundExpression, BoundNode } from "../bound/nodes";
import { BoundThrowExpression } from "../bound/operators";
import { bindCast, convert } from "../conversions/convert";
import { recover, toNaturalType } from "../conversions/natural-type";
import { bindLambda } from "../lambdas/lambda";
import { bindNamespaceOrType, bindType, reportUnsafe } from "../lookup/types";
import { bindBinary } from "../operators/binary";
import { bindCoalesce, bindCoalesceAssignment } from "../operators/coalesce";
import { bindCompoundAssignment } from "../operators/compound";
import { bindIncrement, bindUnary, toCondition } from "../operators/unary";
import { bindArguments } from "../overloads/arguments";
import { bindInvocation } from "../overloads/invocation";
import { bindAs, bindIs, bindIsPattern } from "../patterns/is";
import { bindSwitchExpression } from "../patterns/switch-expression";
import { bindTryExpression } from "../proposals/try-expression";
import { bindQuery } from "../queries/query";
import { type Scope, ScopeFlags } from "../scope";
import { bindThrown } from "../statements/exceptions";
import { bindDeclarationExpression } from "../statements/locals";
import { bindAnonymousObject } from "./creations/anonymous-objects";
import { bindArrayCreation, bindBareArrayInitializer, bindImplicitArrayCreation, bindStackAlloc } from "./creations/arrays";
import { bindAssignment } from "./assignment";
import { bindAwait } from "./await";
import { bindCollection } from "./creations/collections";
import { bindConditional } from "./conditional";
import { bindConditionalAccess } from "./conditional-access";
import { bindElementAccess } from "./element-access";
import { bindFromEnd, bindRange } from "./index-range";
import { bindWith } from "./creations/initializers";
import { bindInterpolatedString } from "./interpolation";
import { bindLiteral, defaultOf } from "./literals";
import { bindMemberAccess } from "./member-access";
import { bindFieldKeyword, bindSimpleName, namespaceOrTypeExpression } from "./names";
import { bindObjectCreation } from "./creations/object-creation";
import { bindAddressOf, dereference } from "./pointers";
import { bindBase, bindThis } from "./receivers";
import { bindTuple } from "./creations/tuples";
import { bindSizeOf, bindTypeOf } from "./type-operators";
import { bindArgList, bindArgListCall, bindTypedReference } from "./typed-references";
import { checkValue, rejectNonValue, Use } from "./value-checks";

/** The result may be no value at all: a type, a namespace, a property without a getter. */
export function bindExpression(syntax: ExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const bound = bindByKind(syntax, scope, sink);
  const traits = bound.type?.traits ?? Traits.None;
  if (traits & Traits.Pointer && needsUnsafe(bound, syntax, scope)) reportUnsafe(syntax, scope, sink);
  if ((traits & Traits.Oversized) === 0) return bound;
  sink.report(TooDeep, syntax);
  return badExpression(syntax, scope, [bound]);
}

/** A `stackalloc` may yet become a span. */
function needsUnsafe(pointer: BoundExpression, syntax: SyntaxNode, scope: Scope): boolean {
  const isStackAlloc = pointer.kind === BoundKind.ArrayCreation && pointer.isStackAlloc;
  return !pointer.hasErrors && !isStackAlloc && pointer.syntax === syntax && !scope.has(ScopeFlags.NameOf);
}

/** The result may still wait for its type, as `null` or a lambda does. */
export function bindValue(syntax: ExpressionSyntax, scope: Scope, sink: Sink, use = Use.Read): BoundExpression {
  return checkValue(bindExpression(syntax, scope, sink), use, scope, sink);
}

/** For a place that offers no type. */
export function bindTyped(syntax: ExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  return toNaturalType(bindValue(syntax, scope, sink), scope, sink);
}

export function bindConverted(syntax: ExpressionSyntax, target: TypeSymbol, scope: Scope, sink: Sink): BoundExpression {
  return convert(bindValue(syntax, scope, sink), target, scope, sink);
}

export function bindCondition(syntax: ExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  return toCondition(bindValue(syntax, scope, sink), scope, sink);
}

/** What follows the `=` of a variable, which may be the bare braces of an array. */
export function bindVariableInitializer(syntax: ExpressionSyntax, type: TypeSymbol, scope: Scope, sink: Sink): BoundExpression {
  if (syntax.kind === SyntaxKind.ArrayInitializerExpression) return bindBareArrayInitializer(syntax, type, scope, sink);
  return bindConverted(syntax, type, scope, sink);
}

/** For an expression that will not be used, so that the names in it still have a meaning. */
export function bindDiscarded(syntax: ExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  if (!isInitializerExpression(syntax)) return recover(bindValue(syntax, scope, sink), scope, sink);
  return badExpression(
    syntax,
    scope,
    syntax.expressions.map((element) => bindDiscarded(element, scope, sink)),
  );
}

export function badExpression(
  syntax: SyntaxNode,
  scope: Scope,
  children: readonly BoundNode[] = NONE,
  reason = Failure.NotFound,
  candidates: readonly CodeSymbol[] = NONE,
): BoundBad {
  return new BoundBad(syntax, scope.core.unknown, reason, candidates, children);
}

function bindByKind(syntax: ExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  switch (syntax.kind) {
    case SyntaxKind.IdentifierName:
    case SyntaxKind.GenericName:
      return bindSimpleName(syntax, scope, sink, false);
    case SyntaxKind.SimpleMemberAccessExpression:
    case SyntaxKind.PointerMemberAccessExpression:
    case SyntaxKind.MemberBindingExpression:
    case SyntaxKind.QualifiedName:
      return bindMemberAccess(syntax, scope, sink, false);
    case SyntaxKind.InvocationExpression:
      return syntax.expression.kind === SyntaxKind.ArgListExpression
        ? bindArgListCall(syntax, scope, sink)
        : bindInvocation(syntax, scope, sink);
    case SyntaxKind.NumericLiteralExpression:
    case SyntaxKind.StringLiteralExpression:
    case SyntaxKind.Utf8StringLiteralExpression:
    case SyntaxKind.CharacterLiteralExpression:
    case SyntaxKind.TrueLiteralExpression:
    case SyntaxKind.FalseLiteralExpression:
    case SyntaxKind.NullLiteralExpression:
      return bindLiteral(syntax, scope, sink);
    case SyntaxKind.DefaultLiteralExpression:
      return new BoundDefault(syntax, undefined);
    case SyntaxKind.ThisExpression:
      return bindThis(syntax, scope, sink);
    case SyntaxKind.BaseExpression:
      return bindBase(syntax, scope, sink);
    case SyntaxKind.FieldExpression:
      return bindFieldKeyword(syntax, scope, sink);
    case SyntaxKind.ParenthesizedExpression:
      return rejectNonValue(bindExpression(syntax.expression, scope, sink), scope, sink);
    case SyntaxKind.CheckedExpression:
      return bindValue(syntax.expression, scope.withFlags(ScopeFlags.Checked, ScopeFlags.Unchecked), sink);
    case SyntaxKind.UncheckedExpression:
      return bindValue(syntax.expression, scope.withFlags(ScopeFlags.Unchecked, ScopeFlags.Checked), sink);
    case SyntaxKind.SuppressNullableWarningExpression:
      return bindSuppression(syntax, scope, sink);
    case SyntaxKind.AliasQualifiedName:
    case SyntaxKind.PredefinedType:
    case SyntaxKind.ArrayType:
    case SyntaxKind.PointerType:
    case SyntaxKind.FunctionPointerType:
    case SyntaxKind.NullableType:
    case SyntaxKind.TupleType:
    case SyntaxKind.RefType:
    case SyntaxKind.ScopedType:
      return namespaceOrTypeExpression(syntax, bindNamespaceOrType(syntax, scope, sink), undefined);

    case SyntaxKind.UnaryPlusExpression:
    case SyntaxKind.UnaryMinusExpression:
    case SyntaxKind.BitwiseNotExpression:
    case SyntaxKind.LogicalNotExpression:
      return bindUnary(syntax, scope, sink);
    case SyntaxKind.PreIncrementExpression:
    case SyntaxKind.PreDecrementExpression:
    case SyntaxKind.PostIncrementExpression:
    case SyntaxKind.PostDecrementExpression:
      return bindIncrement(syntax, scope, sink);
    case SyntaxKind.AddressOfExpression:
      return bindAddressOf(syntax, scope, sink);
    case SyntaxKind.PointerIndirectionExpression:
      return dereference(bindTyped(syntax.operand, scope, sink), syntax, scope, sink);
    case SyntaxKind.IndexExpression:
      return bindFromEnd(syntax, scope, sink);
    case SyntaxKind.RangeExpression:
      return bindRange(syntax, scope, sink);
    case SyntaxKind.AwaitExpression:
      return bindAwait(syntax, scope, sink);
    case SyntaxKind.IsExpression:
      return bindIs(syntax, scope, sink);
    case SyntaxKind.AsExpression:
      return bindAs(syntax, scope, sink);
    case SyntaxKind.CoalesceExpression:
      return bindCoalesce(syntax, scope, sink);
    case SyntaxKind.SimpleAssignmentExpression:
      return bindAssignment(syntax, scope, sink);
    case SyntaxKind.CoalesceAssignmentExpression:
      return bindCoalesceAssignment(syntax, scope, sink);
    case SyntaxKind.ConditionalExpression:
      return bindConditional(syntax, scope, sink);
    case SyntaxKind.ConditionalAccessExpression:
      return bindConditionalAccess(syntax, scope, sink);
    case SyntaxKind.ElementAccessExpression:
    case SyntaxKind.ElementBindingExpression:
      return bindElementAccess(syntax, scope, sink);
    case SyntaxKind.CastExpression:
      return bindCast(syntax, scope, sink);
    case SyntaxKind.IsPatternExpression:
      return bindIsPattern(syntax, scope, sink);
    case SyntaxKind.TryExpression:
      return bindTryExpression(syntax, scope, sink);
    case SyntaxKind.SwitchExpression:
      return bindSwitchExpression(syntax, scope, sink);
    case SyntaxKind.ThrowExpression:
      return bindThrowExpression(syntax, scope, sink);

    case SyntaxKind.SimpleLambdaExpression:
    case SyntaxKind.ParenthesizedLambdaExpression:
    case SyntaxKind.AnonymousMethodExpression:
      return bindLambda(syntax, scope, sink);
    case SyntaxKind.QueryExpression:
      return bindQuery(syntax, scope, sink);
    case SyntaxKind.TupleExpression:
      return bindTuple(syntax, scope, sink);
    case SyntaxKind.InterpolatedStringExpression:
      return bindInterpolatedString(syntax, scope, sink);
    case SyntaxKind.ObjectCreationExpression:
      return bindObjectCreation(syntax, scope, sink);
    case SyntaxKind.ImplicitObjectCreationExpression:
      return new BoundUnconvertedCreation(syntax, bindArguments(syntax.argumentList, scope, sink), scope);
    case SyntaxKind.AnonymousObjectCreationExpression:
      return bindAnonymousObject(syntax, scope, sink);
    case SyntaxKind.WithExpression:
      return bindWith(syntax, scope, sink);
    case SyntaxKind.ArrayCreationExpression:
      return bindArrayCreation(syntax, scope, sink);
    case SyntaxKind.ImplicitArrayCreationExpression:
      return bindImplicitArrayCreation(syntax, scope, sink);
    case SyntaxKind.StackAllocArrayCreationExpression:
    case SyntaxKind.ImplicitStackAllocArrayCreationExpression:
      return bindStackAlloc(syntax, scope, sink);
    case SyntaxKind.CollectionExpression:
      return bindCollection(syntax, scope, sink);

    case SyntaxKind.DefaultExpression:
      return defaultOf(syntax, bindType(syntax.type, scope, sink));
    case SyntaxKind.TypeOfExpression:
      return bindTypeOf(syntax, scope, sink);
    case SyntaxKind.SizeOfExpression:
      return bindSizeOf(syntax, scope, sink);
    case SyntaxKind.ArgListExpression:
      return bindArgList(syntax, scope, sink);
    case SyntaxKind.MakeRefExpression:
    case SyntaxKind.RefTypeExpression:
    case SyntaxKind.RefValueExpression:
      return bindTypedReference(syntax, scope, sink);
    default:
      if (isBinaryExpression(syntax)) return bindBinary(syntax, scope, sink);
      if (isAssignmentExpression(syntax)) return bindCompoundAssignment(syntax, scope, sink);
      return bindMisplaced(syntax, scope, sink);
  }
}

function bindSuppression(syntax: PostfixUnaryExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const operand = bindExpression(syntax.operand, scope, sink);
  if (operand.kind === BoundKind.Namespace || operand.kind === BoundKind.TypeExpression) sink.report(SuppressionMisplaced, operand.syntax);
  else if (isAssigned(syntax)) sink.report(SuppressionMisplaced, operand.syntax);
  else if (operand.isSuppressed) sink.report(SuppressionRepeated, operand.syntax);
  operand.isSuppressed = true;
  return operand;
}

function isAssigned(syntax: SyntaxNode): boolean {
  const parent = syntax.parent!;
  return parent.kind === SyntaxKind.ParenthesizedExpression ? isAssigned(parent) : isAssignmentExpression(parent) && parent.left === syntax;
}

function bindThrowExpression(syntax: ThrowExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const isPlaced = mayThrowAt(syntax);
  if (!isPlaced) sink.report(ThrowMisplaced, syntax.throwKeyword);
  const exception = bindThrown(syntax.expression, scope, sink);
  return new BoundThrowExpression(syntax, exception).withErrors(!isPlaced);
}

function mayThrowAt(syntax: ThrowExpressionSyntax): boolean {
  const { parent } = syntax;
  switch (parent?.kind) {
    case SyntaxKind.ConditionalExpression:
      return parent.condition !== syntax;
    case SyntaxKind.CoalesceExpression:
      return parent.right === syntax;
    case undefined:
    case SyntaxKind.SwitchExpressionArm:
    case SyntaxKind.CatchTypesClause:
    case SyntaxKind.ArrowExpressionClause:
    case SyntaxKind.SimpleLambdaExpression:
    case SyntaxKind.ParenthesizedLambdaExpression:
      return true;
    default:
      return false;
  }
}

/** Syntax that only its own parent can bind. */
function bindMisplaced(syntax: ExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  switch (syntax.kind) {
    case SyntaxKind.RefExpression:
      sink.report(UnexpectedToken, syntax.refKeyword, "ref");
      return badExpression(syntax, scope, [bindDiscarded(syntax.expression, scope, sink)]);
    case SyntaxKind.DeclarationExpression: {
      sink.report(DeclarationMisplaced, syntax);
      if (syntax.designation.kind === SyntaxKind.ParenthesizedVariableDesignation) return badExpression(syntax, scope);
      return badExpression(syntax, scope, [recover(bindDeclarationExpression(syntax, scope, sink), scope, sink)]);
    }
    case SyntaxKind.ArrayInitializerExpression:
      sink.report(ArrayInitializerMisplaced, syntax);
      return bindDiscarded(syntax, scope, sink);
    default:
      return badExpression(syntax, scope);
  }
}
