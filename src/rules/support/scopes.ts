/** Which variables code declares, and how far they are seen. */

import type { BoundNode } from "../../binding/bound/nodes";
import type { ParameterSymbol } from "../../symbols/members";
import { parametersOf } from "../../symbols/signatures";
import { NONE } from "../../symbols/symbol";
import { isSimpleName, isStatement } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { findAncestor, walk } from "../../syntax/navigation";
import type { SyntaxNode } from "../../syntax/nodes";
import { type RuleBody, symbolOfFunction } from "../body";

/** These keep a variable that is declared in their head to themselves. */
const ENCLOSING = [
  SyntaxKind.WhileStatement,
  SyntaxKind.DoStatement,
  SyntaxKind.ForStatement,
  SyntaxKind.ForEachStatement,
  SyntaxKind.ForEachVariableStatement,
  SyntaxKind.UsingStatement,
  SyntaxKind.FixedStatement,
  SyntaxKind.SwitchExpressionArm,
  SyntaxKind.CatchClause,
  SyntaxKind.SimpleLambdaExpression,
  SyntaxKind.ParenthesizedLambdaExpression,
];

/** The code that sees a variable which is declared in an expression here. */
export function reachOfVariableAt(node: SyntaxNode): SyntaxNode | undefined {
  const holder = findAncestor(node, (each) => isStatement(each) || ENCLOSING.includes(each.kind));
  if (!holder || ENCLOSING.includes(holder.kind)) return holder;
  const parent = holder.parent!;
  if (parent.kind === SyntaxKind.GlobalStatement) return parent.parent;
  return parent.kind === SyntaxKind.Block || parent.kind === SyntaxKind.SwitchSection ? parent : holder;
}

/** The names of the locals, local functions and parameters that the code declares. */
export function declaredNamesIn(code: SyntaxNode): string[] {
  const names: string[] = [];
  walk(code, (node) => {
    if ("identifier" in node && node.identifier && !isSimpleName(node) && "text" in node.identifier) names.push(node.identifier.text);
  });
  return names;
}

/** Those of the member, and of each lambda and local function around the node. */
export function parametersAround(node: BoundNode, body: RuleBody): ParameterSymbol[] {
  const inner = body.functionOf(node);
  return [...parametersOf(symbolOfFunction(inner)), ...(inner === body.root ? NONE : parametersAround(inner, body))];
}
