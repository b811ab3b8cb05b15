/** Statements and their parts. Attributes are legal on local functions only: the parser reports and skips others. */

import { SyntaxKind } from "../kind";
import { NodeBase, type SeparatedList, type SyntaxToken } from "./base";
import type { AttributeListSyntax, TypeParameterConstraintClauseSyntax, TypeParameterListSyntax } from "./declarations";
import type { BracketedArgumentListSyntax } from "./expressions";
import type { ArrowExpressionClauseSyntax, ParameterListSyntax } from "./members";
import type { WhenClauseSyntax } from "./patterns";
import type { ExpressionSyntax, PatternSyntax, StatementSyntax, SwitchLabelSyntax, TypeSyntax } from "./unions";

export class BlockSyntax extends NodeBase {
  readonly kind = SyntaxKind.Block;

  constructor(
    readonly openBraceToken: SyntaxToken,
    readonly statements: readonly StatementSyntax[],
    readonly closeBraceToken: SyntaxToken,
  ) {
    super();
  }
}

export class LocalFunctionStatementSyntax extends NodeBase {
  readonly kind = SyntaxKind.LocalFunctionStatement;

  constructor(
    readonly attributeLists: readonly AttributeListSyntax[],
    readonly modifiers: readonly SyntaxToken[],
    readonly returnType: TypeSyntax,
    readonly identifier: SyntaxToken,
    readonly typeParameterList: TypeParameterListSyntax | undefined,
    readonly parameterList: ParameterListSyntax,
    readonly constraintClauses: readonly TypeParameterConstraintClauseSyntax[],
    readonly body: BlockSyntax | undefined,
    readonly expressionBody: ArrowExpressionClauseSyntax | undefined,
    readonly semicolonToken: SyntaxToken | undefined,
  ) {
    super();
  }
}

export class LocalDeclarationStatementSyntax extends NodeBase {
  readonly kind = SyntaxKind.LocalDeclarationStatement;

  constructor(
    readonly awaitKeyword: SyntaxToken | undefined,
    readonly usingKeyword: SyntaxToken | undefined,
    readonly modifiers: readonly SyntaxToken[],
    readonly declaration: VariableDeclarationSyntax,
    readonly semicolonToken: SyntaxToken,
  ) {
    super();
  }

  get isConst(): boolean {
    return this.modifiers.some((modifier) => modifier.kind === SyntaxKind.ConstKeyword);
  }
}

export class VariableDeclarationSyntax extends NodeBase {
  readonly kind = SyntaxKind.VariableDeclaration;

  constructor(
    readonly type: TypeSyntax,
    readonly variables: SeparatedList<VariableDeclaratorSyntax>,
  ) {
    super();
  }
}

export class VariableDeclaratorSyntax extends NodeBase {
  readonly kind = SyntaxKind.VariableDeclarator;

  constructor(
    readonly identifier: SyntaxToken,
    readonly argumentList: BracketedArgumentListSyntax | undefined,
    readonly initializer: EqualsValueClauseSyntax | undefined,
  ) {
    super();
  }
}

export class EqualsValueClauseSyntax extends NodeBase {
  readonly kind = SyntaxKind.EqualsValueClause;

  constructor(
    readonly equalsToken: SyntaxToken,
    readonly value: ExpressionSyntax,
  ) {
    super();
  }
}

export class ExpressionStatementSyntax extends NodeBase {
  readonly kind = SyntaxKind.ExpressionStatement;

  constructor(
    readonly expression: ExpressionSyntax,
    readonly semicolonToken: SyntaxToken,
  ) {
    super();
  }
}

export class EmptyStatementSyntax extends NodeBase {
  readonly kind = SyntaxKind.EmptyStatement;

  constructor(readonly semicolonToken: SyntaxToken) {
    super();
  }
}

export class LabeledStatementSyntax extends NodeBase {
  readonly kind = SyntaxKind.LabeledStatement;

  constructor(
    readonly identifier: SyntaxToken,
    readonly colonToken: SyntaxToken,
    readonly statement: StatementSyntax,
  ) {
    super();
  }
}

export class GotoStatementSyntax extends NodeBase {
  constructor(
    readonly kind: SyntaxKind.GotoStatement | SyntaxKind.GotoCaseStatement | SyntaxKind.GotoDefaultStatement,
    readonly gotoKeyword: SyntaxToken,
    readonly caseOrDefaultKeyword: SyntaxToken | undefined,
    readonly expression: ExpressionSyntax | undefined,
    readonly semicolonToken: SyntaxToken,
  ) {
    super();
  }
}

export class BreakStatementSyntax extends NodeBase {
  readonly kind = SyntaxKind.BreakStatement;

  constructor(
    readonly breakKeyword: SyntaxToken,
    readonly semicolonToken: SyntaxToken,
  ) {
    super();
  }
}

export class ContinueStatementSyntax extends NodeBase {
  readonly kind = SyntaxKind.ContinueStatement;

  constructor(
    readonly continueKeyword: SyntaxToken,
    readonly semicolonToken: SyntaxToken,
  ) {
    super();
  }
}

export class ReturnStatementSyntax extends NodeBase {
  readonly kind = SyntaxKind.ReturnStatement;

  constructor(
    readonly returnKeyword: SyntaxToken,
    readonly expression: ExpressionSyntax | undefined,
    readonly semicolonToken: SyntaxToken,
  ) {
    super();
  }
}

export class ThrowStatementSyntax extends NodeBase {
  readonly kind = SyntaxKind.ThrowStatement;

  constructor(
    readonly throwKeyword: SyntaxToken,
    readonly expression: ExpressionSyntax | undefined,
    readonly semicolonToken: SyntaxToken,
  ) {
    super();
  }
}

export class YieldStatementSyntax extends NodeBase {
  constructor(
    readonly kind: SyntaxKind.YieldReturnStatement | SyntaxKind.YieldBreakStatement,
    readonly yieldKeyword: SyntaxToken,
    readonly returnOrBreakKeyword: SyntaxToken,
    readonly expression: ExpressionSyntax | undefined,
    readonly semicolonToken: SyntaxToken,
  ) {
    super();
  }
}

export class WhileStatementSyntax extends NodeBase {
  readonly kind = SyntaxKind.WhileStatement;

  constructor(
    readonly whileKeyword: SyntaxToken,
    readonly openParenToken: SyntaxToken,
    readonly condition: ExpressionSyntax,
    readonly closeParenToken: SyntaxToken,
    readonly statement: StatementSyntax,
  ) {
    super();
  }
}

export class DoStatementSyntax extends NodeBase {
  readonly kind = SyntaxKind.DoStatement;

  constructor(
    readonly doKeyword: SyntaxToken,
    readonly statement: StatementSyntax,
    readonly whileKeyword: SyntaxToken,
    readonly openParenToken: SyntaxToken,
    readonly condition: ExpressionSyntax,
    readonly closeParenToken: SyntaxToken,
    readonly semicolonToken: SyntaxToken,
  ) {
    super();
  }
}

export class ForStatementSyntax extends NodeBase {
  readonly kind = SyntaxKind.ForStatement;

  constructor(
    readonly forKeyword: SyntaxToken,
    readonly openParenToken: SyntaxToken,
    readonly declaration: VariableDeclarationSyntax | undefined,
    readonly initializers: SeparatedList<ExpressionSyntax>,
    readonly firstSemicolonToken: SyntaxToken,
    readonly condition: ExpressionSyntax | undefined,
    readonly secondSemicolonToken: SyntaxToken,
    readonly incrementors: SeparatedList<ExpressionSyntax>,
    readonly closeParenToken: SyntaxToken,
    readonly statement: StatementSyntax,
  ) {
    super();
  }
}

export class ForEachStatementSyntax extends NodeBase {
  readonly kind = SyntaxKind.ForEachStatement;

  constructor(
    readonly awaitKeyword: SyntaxToken | undefined,
    readonly forEachKeyword: SyntaxToken,
    readonly openParenToken: SyntaxToken,
    readonly type: TypeSyntax,
    readonly identifier: SyntaxToken,
    readonly inKeyword: SyntaxToken,
    readonly expression: ExpressionSyntax,
    readonly closeParenToken: SyntaxToken,
    readonly statement: StatementSyntax,
  ) {
    super();
  }
}

export class ForEachVariableStatementSyntax extends NodeBase {
  readonly kind = SyntaxKind.ForEachVariableStatement;

  constructor(
    readonly awaitKeyword: SyntaxToken | undefined,
    readonly forEachKeyword: SyntaxToken,
    readonly openParenToken: SyntaxToken,
    readonly variable: ExpressionSyntax,
    readonly inKeyword: SyntaxToken,
    readonly expression: ExpressionSyntax,
    readonly closeParenToken: SyntaxToken,
    readonly statement: StatementSyntax,
  ) {
    super();
  }
}

export class UsingStatementSyntax extends NodeBase {
  readonly kind = SyntaxKind.UsingStatement;

  constructor(
    readonly awaitKeyword: SyntaxToken | undefined,
    readonly usingKeyword: SyntaxToken,
    readonly openParenToken: SyntaxToken,
    readonly declaration: VariableDeclarationSyntax | undefined,
    readonly expression: ExpressionSyntax | undefined,
    readonly closeParenToken: SyntaxToken,
    readonly statement: StatementSyntax,
  ) {
    super();
  }
}

export class FixedStatementSyntax extends NodeBase {
  readonly kind = SyntaxKind.FixedStatement;

  constructor(
    readonly fixedKeyword: SyntaxToken,
    readonly openParenToken: SyntaxToken,
    readonly declaration: VariableDeclarationSyntax,
    readonly closeParenToken: SyntaxToken,
    readonly statement: StatementSyntax,
  ) {
    super();
  }
}

export class CheckedStatementSyntax extends NodeBase {
  constructor(
    readonly kind: SyntaxKind.CheckedStatement | SyntaxKind.UncheckedStatement,
    readonly keyword: SyntaxToken,
    readonly block: BlockSyntax,
  ) {
    super();
  }
}

export class UnsafeStatementSyntax extends NodeBase {
  readonly kind = SyntaxKind.UnsafeStatement;

  constructor(
    readonly unsafeKeyword: SyntaxToken,
    readonly block: BlockSyntax,
  ) {
    super();
  }
}

export class LockStatementSyntax extends NodeBase {
  readonly kind = SyntaxKind.LockStatement;

  constructor(
    readonly lockKeyword: SyntaxToken,
    readonly openParenToken: SyntaxToken,
    readonly expression: ExpressionSyntax,
    readonly closeParenToken: SyntaxToken,
    readonly statement: StatementSyntax,
  ) {
    super();
  }
}

export class IfStatementSyntax extends NodeBase {
  readonly kind = SyntaxKind.IfStatement;
  readonly else: ElseClauseSyntax | undefined;

  constructor(
    readonly ifKeyword: SyntaxToken,
    readonly openParenToken: SyntaxToken,
    readonly condition: ExpressionSyntax,
    readonly closeParenToken: SyntaxToken,
    readonly statement: StatementSyntax,
    elseClause: ElseClauseSyntax | undefined,
  ) {
    super();
    this.else = elseClause;
  }
}

export class ElseClauseSyntax extends NodeBase {
  readonly kind = SyntaxKind.ElseClause;

  constructor(
    readonly elseKeyword: SyntaxToken,
    readonly statement: StatementSyntax,
  ) {
    super();
  }
}

export class SwitchStatementSyntax extends NodeBase {
  readonly kind = SyntaxKind.SwitchStatement;

  constructor(
    readonly switchKeyword: SyntaxToken,
    readonly openParenToken: SyntaxToken | undefined,
    readonly expression: ExpressionSyntax,
    readonly closeParenToken: SyntaxToken | undefined,
    readonly openBraceToken: SyntaxToken,
    readonly sections: readonly SwitchSectionSyntax[],
    readonly closeBraceToken: SyntaxToken,
  ) {
    super();
  }
}

export class SwitchSectionSyntax extends NodeBase {
  readonly kind = SyntaxKind.SwitchSection;

  constructor(
    readonly labels: readonly SwitchLabelSyntax[],
    readonly statements: readonly StatementSyntax[],
  ) {
    super();
  }
}

export class CasePatternSwitchLabelSyntax extends NodeBase {
  readonly kind = SyntaxKind.CasePatternSwitchLabel;

  constructor(
    readonly keyword: SyntaxToken,
    readonly pattern: PatternSyntax,
    readonly whenClause: WhenClauseSyntax | undefined,
    readonly colonToken: SyntaxToken,
  ) {
    super();
  }
}

export class CaseSwitchLabelSyntax extends NodeBase {
  readonly kind = SyntaxKind.CaseSwitchLabel;

  constructor(
    readonly keyword: SyntaxToken,
    readonly value: ExpressionSyntax,
    readonly colonToken: SyntaxToken,
  ) {
    super();
  }
}

export class DefaultSwitchLabelSyntax extends NodeBase {
  readonly kind = SyntaxKind.DefaultSwitchLabel;

  constructor(
    readonly keyword: SyntaxToken,
    readonly colonToken: SyntaxToken,
  ) {
    super();
  }
}

export class TryStatementSyntax extends NodeBase {
  readonly kind = SyntaxKind.TryStatement;
  readonly finally: FinallyClauseSyntax | undefined;

  constructor(
    readonly tryKeyword: SyntaxToken,
    readonly block: BlockSyntax,
    readonly catches: readonly CatchClauseSyntax[],
    finallyClause: FinallyClauseSyntax | undefined,
  ) {
    super();
    this.finally = finallyClause;
  }
}

export class CatchClauseSyntax extends NodeBase {
  readonly kind = SyntaxKind.CatchClause;

  constructor(
    readonly catchKeyword: SyntaxToken,
    readonly declaration: CatchDeclarationSyntax | undefined,
    readonly filter: CatchFilterClauseSyntax | undefined,
    readonly block: BlockSyntax,
  ) {
    super();
  }
}

export class CatchDeclarationSyntax extends NodeBase {
  readonly kind = SyntaxKind.CatchDeclaration;

  constructor(
    readonly openParenToken: SyntaxToken,
    readonly type: TypeSyntax,
    readonly identifier: SyntaxToken | undefined,
    readonly closeParenToken: SyntaxToken,
  ) {
    super();
  }
}

export class CatchFilterClauseSyntax extends NodeBase {
  readonly kind = SyntaxKind.CatchFilterClause;

  constructor(
    readonly whenKeyword: SyntaxToken,
    readonly openParenToken: SyntaxToken,
    readonly filterExpression: ExpressionSyntax,
    readonly closeParenToken: SyntaxToken,
  ) {
    super();
  }
}

export class FinallyClauseSyntax extends NodeBase {
  readonly kind = SyntaxKind.FinallyClause;

  constructor(
    readonly finallyKeyword: SyntaxToken,
    readonly block: BlockSyntax,
  ) {
    super();
  }
}
