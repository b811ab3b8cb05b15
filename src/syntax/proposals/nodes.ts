/** The nodes of the proposed forms of `try` and `catch`. */

import { SyntaxKind } from "../kind";
import { NodeBase, type SeparatedList, type SyntaxToken } from "../nodes/base";
import type { SwitchExpressionArmSyntax } from "../nodes/operators";
import type { BlockSyntax, CatchClauseSyntax, FinallyClauseSyntax } from "../nodes/statements";
import type { TypePatternSyntax } from "../nodes/patterns";
import type { ExpressionSyntax } from "../nodes/unions";

/** `try Read()`, and the same with `catch` clauses after it. */
export class TryExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.TryExpression;

  constructor(
    readonly tryKeyword: SyntaxToken,
    readonly expression: ExpressionSyntax,
    readonly catches: readonly (CatchTypesClauseSyntax | CatchArmsClauseSyntax)[],
  ) {
    super();
  }
}

/** `catch IOException|FormatException ?? 0` */
export class CatchTypesClauseSyntax extends NodeBase {
  readonly kind = SyntaxKind.CatchTypesClause;

  constructor(
    readonly catchKeyword: SyntaxToken,
    readonly types: SeparatedList<TypePatternSyntax>,
    readonly questionQuestionToken: SyntaxToken | undefined,
    readonly fallback: ExpressionSyntax | undefined,
  ) {
    super();
  }
}

/** `catch { FormatException => 0, IOException e when e.HResult > 0 => 1 }` */
export class CatchArmsClauseSyntax extends NodeBase {
  readonly kind = SyntaxKind.CatchArmsClause;

  constructor(
    readonly catchKeyword: SyntaxToken,
    readonly openBraceToken: SyntaxToken,
    readonly arms: SeparatedList<SwitchExpressionArmSyntax>,
    readonly closeBraceToken: SyntaxToken,
  ) {
    super();
  }
}

/** A try statement in which at least one clause has a name in place of its block. */
export class ShortTryStatementSyntax extends NodeBase {
  readonly kind = SyntaxKind.ShortTryStatement;

  constructor(
    readonly tryKeyword: SyntaxToken,
    readonly block: BlockSyntax,
    readonly catches: readonly (CatchClauseSyntax | CatchHandlersClauseSyntax)[],
    readonly finallyClause: FinallyClauseSyntax | FinallyResourceClauseSyntax | undefined,
    readonly semicolonToken: SyntaxToken | undefined,
  ) {
    super();
  }
}

/** `catch Handle`: one catch for each overload. */
export class CatchHandlersClauseSyntax extends NodeBase {
  readonly kind = SyntaxKind.CatchHandlersClause;

  constructor(
    readonly catchKeyword: SyntaxToken,
    readonly expression: ExpressionSyntax,
  ) {
    super();
  }
}

/** `finally stream`: disposes of it, unless it is null. */
export class FinallyResourceClauseSyntax extends NodeBase {
  readonly kind = SyntaxKind.FinallyResourceClause;

  constructor(
    readonly finallyKeyword: SyntaxToken,
    readonly expression: ExpressionSyntax,
  ) {
    super();
  }
}

export type ProposedClauseSyntax = CatchTypesClauseSyntax | CatchArmsClauseSyntax | CatchHandlersClauseSyntax | FinallyResourceClauseSyntax;
