/** What has to be minded when an expression is moved or replaced: parentheses, and the names that are inferred from it. */

import { accessIn, simpleNameOf } from "../../syntax/name-syntax";
import type { SemanticModel } from "../../semantics/semantic-model";
import { SymbolKind, SpecialType } from "../../symbols/kinds";
import {
  isAnonymousFunction,
  isAssignmentExpression,
  isBinaryExpression,
  isPostfixUnaryExpression,
  isPrefixUnaryExpression,
  isSimpleName,
  isExpression,
  isInitializerExpression,
} from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { walk, ancestors } from "../../syntax/navigation";
import type { SimpleNameSyntax, SyntaxNode, SyntaxToken } from "../../syntax/nodes";
import { Precedence, precedenceOf } from "../../syntax/precedence";
import { textOf } from "../../syntax/tree";
import type { TextEdit } from "../../text/source-text";
import { inserting } from "./edit-set";

/** `a?.b` and `new int[3]` are primary, but what follows them would become a part of them. */
export function tightnessOf({ kind }: SyntaxNode): Precedence {
  const isOpenEnded = kind === SyntaxKind.ConditionalAccessExpression || kind === SyntaxKind.ArrayCreationExpression;
  return isOpenEnded ? Precedence.Unary : precedenceOf(kind);
}

/** Code that is to stand where `place` stands, in parentheses if it needs them there. */
export function fitted(code: string, tightness: Precedence, place: SyntaxNode): string {
  const parent = place.parent!;
  const mergesSigns = /^[-+&*^]/.test(code) && (isPrefixUnaryExpression(parent) || parent.kind === SyntaxKind.CastExpression);
  // A colon ends the expression of an interpolation, and an assignment in an initializer sets a member.
  const isMisread =
    (code.includes("::") && isInInterpolation(place)) || (tightness <= Precedence.Assignment && isInitializerExpression(parent));
  return mergesSigns || isMisread || tightness < tightnessNeededAt(place) ? `(${code})` : code;
}

function isInInterpolation({ parent }: SyntaxNode): boolean {
  return (
    parent!.kind === SyntaxKind.Interpolation ||
    (isExpression(parent!) && parent.kind !== SyntaxKind.ParenthesizedExpression && isInInterpolation(parent))
  );
}

function tightnessNeededAt(place: SyntaxNode): Precedence {
  const parent = place.parent!;
  if (isBinaryExpression(parent)) {
    const isOnOpenSide = (parent.left === place) !== (parent.kind === SyntaxKind.CoalesceExpression);
    return precedenceOf(parent.kind) + (isOnOpenSide ? 0 : 1);
  }
  if (isAssignmentExpression(parent)) return parent.left === place ? Precedence.Unary : Precedence.Assignment;
  if (isPrefixUnaryExpression(parent)) return Precedence.Unary;
  switch (parent.kind) {
    case SyntaxKind.ConditionalExpression:
      return parent.condition === place ? Precedence.Coalescing : Precedence.Assignment;
    case SyntaxKind.Interpolation:
    case SyntaxKind.WhenClause:
    case SyntaxKind.ThrowExpression:
      return Precedence.Coalescing;
    case SyntaxKind.IsPatternExpression:
    case SyntaxKind.ConstantPattern:
    case SyntaxKind.RelationalPattern:
      return Precedence.Shift;
    case SyntaxKind.CastExpression:
    case SyntaxKind.AwaitExpression:
    case SyntaxKind.RangeExpression:
    case SyntaxKind.SwitchExpression:
    case SyntaxKind.WithExpression:
      return Precedence.Unary;
    default:
      return isReceiver(place) || isPostfixUnaryExpression(parent) ? Precedence.Primary : Precedence.Assignment;
  }
}

/** The `a` of `a.b`, `a?.b`, `a[0]` and `a()`. */
export function isReceiver(node: SyntaxNode): boolean {
  const { parent } = node;
  switch (parent?.kind) {
    case SyntaxKind.SimpleMemberAccessExpression:
    case SyntaxKind.PointerMemberAccessExpression:
    case SyntaxKind.ConditionalAccessExpression:
    case SyntaxKind.ElementAccessExpression:
    case SyntaxKind.InvocationExpression:
      return parent.expression === node;
    default:
      return false;
  }
}

/** Puts `(int)` or `await ` before an expression, with parentheses around it and around the result where they are needed. */
export function prefixing(expression: SyntaxNode, prefix: string): TextEdit[] {
  const isLoose = tightnessOf(expression) < Precedence.Unary || /^[-+&*^]/.test(textOf(expression));
  const [open, close] = fitted("\0", Precedence.Unary, expression).split("\0");
  const edits = [
    inserting(expression.start, open + prefix + (isLoose ? "(" : "")),
    inserting(expression.end, (isLoose ? ")" : "") + close),
  ];
  return edits.filter(({ newText }) => newText !== "");
}

/**
 * `new { size }` takes the name of its member from the expression. This writes the name out, `size = `, so that it outlasts a
 * change of the expression. A tuple's element gets it only where some code uses it.
 */
export function keepingInferredName(expression: SyntaxNode, model: SemanticModel): TextEdit[] {
  let whole = expression;
  while (whole.parent?.kind === SyntaxKind.ConditionalAccessExpression && whole.parent.whenNotNull === whole) whole = whole.parent;
  const { parent } = whole;
  const name = lastNameOf(expression)?.identifier;
  if (!name) return [];
  if (parent?.kind === SyntaxKind.AnonymousObjectMemberDeclarator)
    return parent.nameEquals ? [] : [inserting(whole.start, `${textOf(name)} = `)];
  const isElement = parent?.kind === SyntaxKind.Argument && !parent.nameColon && parent.parent!.kind === SyntaxKind.TupleExpression;
  return isElement && accessIn(whole) === "read" && namesElement(name, model) ? [inserting(whole.start, `${textOf(name)}: `)] : [];
}

function lastNameOf(expression: SyntaxNode): SimpleNameSyntax | undefined {
  return expression.kind === SyntaxKind.ConditionalAccessExpression ? lastNameOf(expression.whenNotNull) : simpleNameOf(expression);
}

function namesElement(name: SyntaxToken, model: SemanticModel): boolean {
  return namesWithin(model.codeUnitAt(name.parent!)?.declaration ?? model.tree.root).some((other) => {
    const symbol = other.identifier.text === name.text ? model.symbolOf(other) : undefined;
    return symbol?.kind === SymbolKind.Field && symbol.tupleIndex >= 0;
  });
}

/** The nodes at or below `root` that pass a test. `descends` can keep the search out of some. */
export function nodesWithin<T extends SyntaxNode>(
  root: SyntaxNode,
  test: (node: SyntaxNode) => node is T,
  descends?: (node: SyntaxNode) => boolean,
): T[];
export function nodesWithin(root: SyntaxNode, test: (node: SyntaxNode) => boolean, descends?: (node: SyntaxNode) => boolean): SyntaxNode[];
export function nodesWithin(root: SyntaxNode, test: (node: SyntaxNode) => boolean, descends?: (node: SyntaxNode) => boolean): SyntaxNode[] {
  const found: SyntaxNode[] = [];
  walk(root, (node) => {
    if (test(node)) found.push(node);
    return descends?.(node);
  });
  return found;
}

export const namesWithin = (root: SyntaxNode): SimpleNameSyntax[] => nodesWithin(root, isSimpleName);

export const isFunction = (node: SyntaxNode): boolean => isAnonymousFunction(node) || node.kind === SyntaxKind.LocalFunctionStatement;

/** The lambda or query that makes data of a node, as one that becomes an `Expression<T>` does. Much of the language is not allowed there. */
export function expressionTreeAround(node: SyntaxNode, model: SemanticModel): SyntaxNode | undefined {
  return ancestors(node).findLast((outer) => {
    if (outer.kind === SyntaxKind.QueryExpression) return /^I(?:Ordered)?Queryable$/.test(model.typeInfo(outer).type?.name ?? "");
    const special = isAnonymousFunction(outer) ? model.typeInfo(outer).convertedType?.special : undefined;
    return special !== undefined && special >= SpecialType.Expression && special <= SpecialType.ExpressionT;
  });
}

export const isInExpressionTree = (node: SyntaxNode, model: SemanticModel): boolean => expressionTreeAround(node, model) !== undefined;

/** Whether the program may look at the tree's shape itself, and does not just hand it to a query. */
export function isInKeptExpressionTree(node: SyntaxNode, model: SemanticModel): boolean {
  const tree = expressionTreeAround(node, model);
  if (!tree || tree.kind === SyntaxKind.QueryExpression) return false;
  return tree.parent!.kind !== SyntaxKind.Argument || model.symbolOf(tree.parent.parent!.parent!)?.containingType?.name !== "Queryable";
}
