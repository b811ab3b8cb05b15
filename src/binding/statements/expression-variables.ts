/** Finds the variables that expressions and patterns declare for the scope around them: `out var x`, `o is T x`, `var (x, y) = e`. */

import { isBinaryExpression, isLiteralExpression } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { forEachChild } from "../../syntax/navigation";
import type { QueryBodySyntax, SyntaxNode, SyntaxToken } from "../../syntax/nodes";

const pending: SyntaxNode[] = [];
const postpone = (node: SyntaxNode): void => void pending.push(node);

/** Their names in source order, or undefined when there are none. Lambdas, switch arms and query clauses keep theirs. */
export function expressionVariablesIn(root: SyntaxNode): SyntaxToken[] | undefined {
  let found: SyntaxToken[] | undefined;
  for (let node: SyntaxNode | undefined = root; node; node = pending.pop()) {
    if (node.kind === SyntaxKind.SingleVariableDesignation) (found ??= []).push(node.identifier);
    else postponeChildren(node);
  }
  return found?.sort((left, right) => left.start - right.start);
}

/** Every expression of every body passes through here, so the common kinds avoid the general walk. */
function postponeChildren(node: SyntaxNode): void {
  switch (node.kind) {
    case SyntaxKind.IdentifierName:
    case SyntaxKind.GenericName:
    case SyntaxKind.PredefinedType:
    case SyntaxKind.ThisExpression:
    case SyntaxKind.SimpleLambdaExpression:
    case SyntaxKind.ParenthesizedLambdaExpression:
    case SyntaxKind.AnonymousMethodExpression:
    case SyntaxKind.CatchArmsClause:
      return;
    case SyntaxKind.SimpleMemberAccessExpression:
    case SyntaxKind.ParenthesizedExpression:
    case SyntaxKind.CastExpression:
      return postpone(node.expression);
    case SyntaxKind.InvocationExpression:
    case SyntaxKind.ElementAccessExpression:
      for (const argument of node.argumentList.arguments) postpone(argument.expression);
      return postpone(node.expression);
    case SyntaxKind.SimpleAssignmentExpression:
      pending.push(node.left, node.right);
      return;
    case SyntaxKind.SwitchExpression:
      return postpone(node.governingExpression);
    case SyntaxKind.QueryExpression:
      postponeJoinSources(node.body);
      return postpone(node.fromClause.expression);
    default:
      if (isBinaryExpression(node)) pending.push(node.left, node.right);
      else if (!isLiteralExpression(node)) forEachChild(node, postpone);
  }
}

function postponeJoinSources(first: QueryBodySyntax): void {
  for (let body: QueryBodySyntax | undefined = first; body; body = body.continuation?.body) {
    for (const clause of body.clauses) if (clause.kind === SyntaxKind.JoinClause) postpone(clause.inExpression);
  }
}
