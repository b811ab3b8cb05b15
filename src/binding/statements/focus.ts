/** Binds only as much of a body as one place needs, so that a keystroke costs the same in a long method as in a short one. */

import type { Site } from "../../diagnostics/diagnostic";
import { SyntaxKind } from "../../syntax/kind";
import type { StatementSyntax } from "../../syntax/nodes";
import { treeOf } from "../../syntax/tree";
import { expressionVariablesIn } from "./expression-variables";
import { leakingExpressionOf } from "./scopes";

/** Those that touch the focus, and earlier ones that declare a variable. So does any of a speculated fragment, which is another tree. */
export function bearsOn(focus: Site, statement: StatementSyntax): boolean {
  return (
    (statement.start <= focus.end && (statement.end >= focus.start || declaresVariable(statement))) || treeOf(statement) !== treeOf(focus)
  );
}

function declaresVariable(statement: StatementSyntax): boolean {
  if (statement.kind === SyntaxKind.LocalDeclarationStatement || statement.kind === SyntaxKind.LabeledStatement) return true;
  const expression = leakingExpressionOf(statement);
  return expression !== undefined && expressionVariablesIn(expression) !== undefined;
}
