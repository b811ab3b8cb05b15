/** Small questions about bound code and its syntax. */

import { BoundKind } from "../../binding/bound/base";
import type { BoundCall } from "../../binding/bound/calls";
import { type BoundExpression, type BoundNode, type BoundStatement, unconverted, walkBound } from "../../binding/bound/nodes";
import type { BoundAssignment } from "../../binding/bound/operators";
import type { BoundDeclarator } from "../../binding/bound/statements";
import { LocalKind, MethodKind, RefKind } from "../../symbols/kinds";
import type { CodeSymbol } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import { isExpression, isSimpleName, skipParentheses } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { forEachToken } from "../../syntax/navigation";
import type { IdentifierNameSyntax, SimpleNameSyntax, SyntaxNode } from "../../syntax/nodes";
import { textOf } from "../../syntax/tree";
import type { TextSpan } from "../../text/source-text";
import { type BoundReference, type RuleBody, variableOf } from "../body";

/** The same tokens, whatever the trivia and the parentheses around the whole. */
export function sameCode(left: { syntax: SyntaxNode }, right: { syntax: SyntaxNode }): boolean {
  const [first, second] = [withoutParentheses(left.syntax), withoutParentheses(right.syntax)];
  if (first.kind !== second.kind) return false;
  if (first.kind === SyntaxKind.IdentifierName) return first.identifier.text === (second as IdentifierNameSyntax).identifier.text;
  return textOf(first) === textOf(second) || tokensOf(first) === tokensOf(second);
}

function tokensOf(node: SyntaxNode): string {
  let tokens = "";
  forEachToken(node, ({ kind, text }) => (tokens += `${kind} ${text}\0`));
  return tokens;
}

const withoutParentheses = (node: SyntaxNode): SyntaxNode => (isExpression(node) ? skipParentheses(node) : node);

/** The syntax with the parentheses around it. */
export function withParentheses(node: SyntaxNode): SyntaxNode {
  return node.parent?.kind === SyntaxKind.ParenthesizedExpression ? withParentheses(node.parent) : node;
}

export const covers = (outer: { syntax: TextSpan }, inner: { syntax: TextSpan }): boolean =>
  outer.syntax.start <= inner.syntax.start && inner.syntax.end <= outer.syntax.end;

export const statementsOf = (statement: BoundStatement): readonly BoundStatement[] =>
  statement.kind === BoundKind.Block ? statement.statements : [statement];

/** The statement itself, or the only one in its block. */
export function soleStatementOf(statement: BoundStatement): BoundStatement | undefined {
  const statements = statementsOf(statement);
  return statements.length === 1 ? statements[0] : undefined;
}

export const expressionOf = (statement: BoundNode | undefined): BoundExpression | undefined =>
  statement?.kind === BoundKind.ExpressionStatement ? statement.expression : undefined;

/** `a = b;` */
export function assignmentOf(statement: BoundNode | undefined): BoundAssignment | undefined {
  const expression = expressionOf(statement);
  return expression?.kind === BoundKind.Assignment && !expression.isRef ? expression : undefined;
}

/** `var a = b;`, without `using`, `const` or `ref`. */
export function soleDeclaratorOf(statement: BoundNode | undefined): BoundDeclarator | undefined {
  if (statement?.kind !== BoundKind.LocalDeclaration || statement.declarators.length !== 1) return undefined;
  const [declarator] = statement.declarators;
  return declarator.local.localKind === LocalKind.Regular && declarator.local.refKind === RefKind.None ? declarator : undefined;
}

export function someNode(root: BoundNode, test: (node: BoundNode) => boolean): boolean {
  let isFound = false;
  walkBound(root, (node) => !(isFound ||= test(node)));
  return isFound;
}

export const isReference = (node: BoundNode): node is BoundReference => node.kind === BoundKind.Local || node.kind === BoundKind.Parameter;

export const refersTo = (node: BoundNode, variable: CodeSymbol): boolean => isReference(node) && variableOf(node) === variable;

export const mentions = (root: BoundNode, variable: CodeSymbol): boolean => someNode(root, (node) => refersTo(node, variable));

/** Without conversions of any kind, casts too. */
export function withoutCasts(value: BoundExpression): BoundExpression {
  return value.kind === BoundKind.Conversion ? withoutCasts(value.operand) : value;
}

/** What a member is used on. That of an extension method is its first argument. */
export function receiverOf(node: BoundExpression): BoundExpression | undefined {
  const receiver =
    node.kind === BoundKind.Call && node.invokedAsExtension ? node.args[0].value : "receiver" in node ? node.receiver : undefined;
  return receiver && unconverted(receiver);
}

export const isMemberOf = (member: CodeSymbol, fullName: string): boolean => member.containingType?.fullName === fullName;

export const isLinq = ({ method }: BoundCall): boolean => isMemberOf(method, "System.Linq.Enumerable");

/** The `F` of `F(x)`, `a.F(x)`, `a?.F(x)` and `a.F`. */
export function memberNameOf({ syntax }: { syntax: SyntaxNode }): SimpleNameSyntax | undefined {
  const target = syntax.kind === SyntaxKind.InvocationExpression ? syntax.expression : syntax;
  if (target.kind === SyntaxKind.SimpleMemberAccessExpression || target.kind === SyntaxKind.MemberBindingExpression) return target.name;
  return isSimpleName(target) ? target : undefined;
}

/** The exception of a function that does nothing but throw. */
export function onlyThrown(code: BoundNode | undefined): TypeSymbol | undefined {
  const statement = code?.kind === BoundKind.Block ? soleStatementOf(code) : undefined;
  const value = statement?.kind === BoundKind.Return ? statement.value : expressionOf(statement);
  const thrown = value && unconverted(value);
  const exception =
    statement?.kind === BoundKind.Throw ? statement.value : thrown?.kind === BoundKind.ThrowExpression ? thrown.operand : undefined;
  return exception && unconverted(exception).type;
}

/** The receiver of a method group is `this`, whether or not the method that is chosen needs it. `nameof` needs none. */
export function isUseOfThis(node: BoundNode, body: RuleBody): boolean {
  if (node.kind !== BoundKind.This || body.ancestorOf(node, ({ kind }) => kind === BoundKind.NameOf)) return false;
  const parent = body.parentOf(node);
  const conversion = parent.kind === BoundKind.MethodGroup && node.isImplicit ? body.parentOf(parent) : undefined;
  const method = conversion?.kind === BoundKind.Conversion ? conversion.conversion.method : undefined;
  return !method || (!method.isStatic && method.methodKind !== MethodKind.LocalFunction);
}

/** A variable, or a property of one, which is the same when it is evaluated again. */
export function isRepeatable(value: BoundExpression | undefined, isLast = true): boolean {
  switch (value?.kind) {
    case undefined:
    case BoundKind.Local:
    case BoundKind.Parameter:
    case BoundKind.This:
    case BoundKind.TypeExpression:
      return true;
    case BoundKind.FieldAccess:
    case BoundKind.EventAccess:
      return isRepeatable(value.receiver, false);
    case BoundKind.PropertyAccess:
      return isLast && value.property.refKind === RefKind.None && isRepeatable(value.receiver, false);
    default:
      return false;
  }
}

/** Pointers, `fixed` and `stackalloc`. The SDK's rules cannot look into these, and say nothing of what is unused around them. */
export function isOpaque(node: BoundNode): boolean {
  switch (node.kind) {
    case BoundKind.Indirection:
    case BoundKind.Fixed:
      return true;
    case BoundKind.ElementAccess:
      return node.receiver.type?.isPointer === true;
    default:
      return (
        node.syntax.kind === SyntaxKind.StackAllocArrayCreationExpression ||
        node.syntax.kind === SyntaxKind.ImplicitStackAllocArrayCreationExpression
      );
  }
}
