/** Patterns and the variables that they declare. */

import { SyntaxKind } from "../kind";
import { NodeBase, type SeparatedList, type SyntaxToken } from "./base";
import type { NameColonSyntax } from "./expressions";
import type { BaseExpressionColonSyntax, ExpressionSyntax, PatternSyntax, TypeSyntax, VariableDesignationSyntax } from "./unions";

export class DiscardPatternSyntax extends NodeBase {
  readonly kind = SyntaxKind.DiscardPattern;

  constructor(readonly underscoreToken: SyntaxToken) {
    super();
  }
}

export class DeclarationPatternSyntax extends NodeBase {
  readonly kind = SyntaxKind.DeclarationPattern;

  constructor(
    readonly type: TypeSyntax,
    readonly designation: VariableDesignationSyntax,
  ) {
    super();
  }
}

export class VarPatternSyntax extends NodeBase {
  readonly kind = SyntaxKind.VarPattern;

  constructor(
    readonly varKeyword: SyntaxToken,
    readonly designation: VariableDesignationSyntax,
  ) {
    super();
  }
}

export class RecursivePatternSyntax extends NodeBase {
  readonly kind = SyntaxKind.RecursivePattern;

  constructor(
    readonly type: TypeSyntax | undefined,
    readonly positionalPatternClause: PositionalPatternClauseSyntax | undefined,
    readonly propertyPatternClause: PropertyPatternClauseSyntax | undefined,
    readonly designation: VariableDesignationSyntax | undefined,
  ) {
    super();
  }
}

export class PositionalPatternClauseSyntax extends NodeBase {
  readonly kind = SyntaxKind.PositionalPatternClause;

  constructor(
    readonly openParenToken: SyntaxToken,
    readonly subpatterns: SeparatedList<SubpatternSyntax>,
    readonly closeParenToken: SyntaxToken,
  ) {
    super();
  }
}

export class PropertyPatternClauseSyntax extends NodeBase {
  readonly kind = SyntaxKind.PropertyPatternClause;

  constructor(
    readonly openBraceToken: SyntaxToken,
    readonly subpatterns: SeparatedList<SubpatternSyntax>,
    readonly closeBraceToken: SyntaxToken,
  ) {
    super();
  }
}

export class SubpatternSyntax extends NodeBase {
  readonly kind = SyntaxKind.Subpattern;

  constructor(
    readonly expressionColon: BaseExpressionColonSyntax | undefined,
    readonly pattern: PatternSyntax,
  ) {
    super();
  }

  get nameColon(): NameColonSyntax | undefined {
    return this.expressionColon?.kind === SyntaxKind.NameColon ? this.expressionColon : undefined;
  }
}

export class ConstantPatternSyntax extends NodeBase {
  readonly kind = SyntaxKind.ConstantPattern;

  constructor(readonly expression: ExpressionSyntax) {
    super();
  }
}

export class ParenthesizedPatternSyntax extends NodeBase {
  readonly kind = SyntaxKind.ParenthesizedPattern;

  constructor(
    readonly openParenToken: SyntaxToken,
    readonly pattern: PatternSyntax,
    readonly closeParenToken: SyntaxToken,
  ) {
    super();
  }
}

export class RelationalPatternSyntax extends NodeBase {
  readonly kind = SyntaxKind.RelationalPattern;

  constructor(
    readonly operatorToken: SyntaxToken,
    readonly expression: ExpressionSyntax,
  ) {
    super();
  }
}

export class TypePatternSyntax extends NodeBase {
  readonly kind = SyntaxKind.TypePattern;

  constructor(readonly type: TypeSyntax) {
    super();
  }
}

export class BinaryPatternSyntax extends NodeBase {
  constructor(
    readonly kind: SyntaxKind.OrPattern | SyntaxKind.AndPattern,
    readonly left: PatternSyntax,
    readonly operatorToken: SyntaxToken,
    readonly right: PatternSyntax,
  ) {
    super();
  }
}

export class UnaryPatternSyntax extends NodeBase {
  readonly kind = SyntaxKind.NotPattern;

  constructor(
    readonly operatorToken: SyntaxToken,
    readonly pattern: PatternSyntax,
  ) {
    super();
  }
}

export class ListPatternSyntax extends NodeBase {
  readonly kind = SyntaxKind.ListPattern;

  constructor(
    readonly openBracketToken: SyntaxToken,
    readonly patterns: SeparatedList<PatternSyntax>,
    readonly closeBracketToken: SyntaxToken,
    readonly designation: VariableDesignationSyntax | undefined,
  ) {
    super();
  }
}

export class SlicePatternSyntax extends NodeBase {
  readonly kind = SyntaxKind.SlicePattern;

  constructor(
    readonly dotDotToken: SyntaxToken,
    readonly pattern: PatternSyntax | undefined,
  ) {
    super();
  }
}

export class WhenClauseSyntax extends NodeBase {
  readonly kind = SyntaxKind.WhenClause;

  constructor(
    readonly whenKeyword: SyntaxToken,
    readonly condition: ExpressionSyntax,
  ) {
    super();
  }
}

export class SingleVariableDesignationSyntax extends NodeBase {
  readonly kind = SyntaxKind.SingleVariableDesignation;

  constructor(readonly identifier: SyntaxToken) {
    super();
  }
}

export class DiscardDesignationSyntax extends NodeBase {
  readonly kind = SyntaxKind.DiscardDesignation;

  constructor(readonly underscoreToken: SyntaxToken) {
    super();
  }
}

export class ParenthesizedVariableDesignationSyntax extends NodeBase {
  readonly kind = SyntaxKind.ParenthesizedVariableDesignation;

  constructor(
    readonly openParenToken: SyntaxToken,
    readonly variables: SeparatedList<VariableDesignationSyntax>,
    readonly closeParenToken: SyntaxToken,
  ) {
    super();
  }
}
