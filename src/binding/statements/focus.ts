/** Binds only as much of a body as one place needs, so that a keystroke costs the same in a long method as in a short one. */

import { Sink } from "../../diagnostics/diagnostic";
import { SyntaxKind } from "../../syntax/kind";
import type { StatementSyntax } from "../../syntax/nodes";
import type { TextSpan } from "../../text/source-text";
import { expressionVariablesIn } from "./expression-variables";
import { leakingExpressionOf } from "./scopes";

/** With this sink, statements that cannot bear on the span are left empty. A lambda has its own sinks, and is bound whole. */
export class FocusedSink extends Sink {
  constructor(private readonly span: TextSpan) {
    super();
  }

  /** Those that touch the span, and earlier ones that declare a variable. */
  needs(statement: StatementSyntax): boolean {
    if (statement.start > this.span.end) return false;
    if (statement.end >= this.span.start) return true;
    if (statement.kind === SyntaxKind.LocalDeclarationStatement || statement.kind === SyntaxKind.LabeledStatement) return true;
    const expression = leakingExpressionOf(statement);
    return expression !== undefined && expressionVariablesIn(expression) !== undefined;
  }
}
