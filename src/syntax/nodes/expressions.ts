/** Literals, accesses, calls and anonymous functions. */

import { SyntaxKind } from "../kind";
import { NodeBase, type SeparatedList, type SyntaxToken } from "./base";
import type { AttributeListSyntax } from "./declarations";
import type { ParameterListSyntax, ParameterSyntax } from "./members";
import type { BlockSyntax } from "./statements";
import type { IdentifierNameSyntax } from "./types";
import type { ExpressionSyntax, InterpolatedStringContentSyntax, SimpleNameSyntax, TypeSyntax, VariableDesignationSyntax } from "./unions";

export type LiteralExpressionKind =
  | SyntaxKind.ArgListExpression
  | SyntaxKind.NumericLiteralExpression
  | SyntaxKind.StringLiteralExpression
  | SyntaxKind.Utf8StringLiteralExpression
  | SyntaxKind.CharacterLiteralExpression
  | SyntaxKind.TrueLiteralExpression
  | SyntaxKind.FalseLiteralExpression
  | SyntaxKind.NullLiteralExpression
  | SyntaxKind.DefaultLiteralExpression;

export class LiteralExpressionSyntax extends NodeBase {
  constructor(
    readonly kind: LiteralExpressionKind,
    readonly token: SyntaxToken,
  ) {
    super();
  }
}

export class ThisExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.ThisExpression;

  constructor(readonly token: SyntaxToken) {
    super();
  }
}

export class BaseExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.BaseExpression;

  constructor(readonly token: SyntaxToken) {
    super();
  }
}

export class FieldExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.FieldExpression;

  constructor(readonly token: SyntaxToken) {
    super();
  }
}

export class ParenthesizedExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.ParenthesizedExpression;

  constructor(
    readonly openParenToken: SyntaxToken,
    readonly expression: ExpressionSyntax,
    readonly closeParenToken: SyntaxToken,
  ) {
    super();
  }
}

export class TupleExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.TupleExpression;
  readonly arguments: SeparatedList<ArgumentSyntax>;
  readonly closeParenToken: SyntaxToken;

  constructor(
    readonly openParenToken: SyntaxToken,
    items: SeparatedList<ArgumentSyntax>,
    closeParenToken: SyntaxToken,
  ) {
    super();
    this.arguments = items;
    this.closeParenToken = closeParenToken;
  }
}

export class MemberAccessExpressionSyntax extends NodeBase {
  constructor(
    readonly kind: SyntaxKind.SimpleMemberAccessExpression | SyntaxKind.PointerMemberAccessExpression,
    readonly expression: ExpressionSyntax,
    readonly operatorToken: SyntaxToken,
    readonly name: SimpleNameSyntax,
  ) {
    super();
  }
}

export class ConditionalAccessExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.ConditionalAccessExpression;

  constructor(
    readonly expression: ExpressionSyntax,
    readonly operatorToken: SyntaxToken,
    readonly whenNotNull: ExpressionSyntax,
  ) {
    super();
  }
}

export class MemberBindingExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.MemberBindingExpression;

  constructor(
    readonly operatorToken: SyntaxToken,
    readonly name: SimpleNameSyntax,
  ) {
    super();
  }
}

export class ElementBindingExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.ElementBindingExpression;

  constructor(readonly argumentList: BracketedArgumentListSyntax) {
    super();
  }
}

export class ImplicitElementAccessSyntax extends NodeBase {
  readonly kind = SyntaxKind.ImplicitElementAccess;

  constructor(readonly argumentList: BracketedArgumentListSyntax) {
    super();
  }
}

export class InvocationExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.InvocationExpression;

  constructor(
    readonly expression: ExpressionSyntax,
    readonly argumentList: ArgumentListSyntax,
  ) {
    super();
  }
}

export class ElementAccessExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.ElementAccessExpression;

  constructor(
    readonly expression: ExpressionSyntax,
    readonly argumentList: BracketedArgumentListSyntax,
  ) {
    super();
  }
}

export class ArgumentListSyntax extends NodeBase {
  readonly kind = SyntaxKind.ArgumentList;
  readonly arguments: SeparatedList<ArgumentSyntax>;
  readonly closeParenToken: SyntaxToken;

  constructor(
    readonly openParenToken: SyntaxToken,
    items: SeparatedList<ArgumentSyntax>,
    closeParenToken: SyntaxToken,
  ) {
    super();
    this.arguments = items;
    this.closeParenToken = closeParenToken;
  }
}

export class BracketedArgumentListSyntax extends NodeBase {
  readonly kind = SyntaxKind.BracketedArgumentList;
  readonly arguments: SeparatedList<ArgumentSyntax>;
  readonly closeBracketToken: SyntaxToken;

  constructor(
    readonly openBracketToken: SyntaxToken,
    items: SeparatedList<ArgumentSyntax>,
    closeBracketToken: SyntaxToken,
  ) {
    super();
    this.arguments = items;
    this.closeBracketToken = closeBracketToken;
  }
}

export class ArgumentSyntax extends NodeBase {
  readonly kind = SyntaxKind.Argument;

  constructor(
    readonly nameColon: NameColonSyntax | undefined,
    readonly refKindKeyword: SyntaxToken | undefined,
    readonly expression: ExpressionSyntax,
  ) {
    super();
  }
}

export class NameColonSyntax extends NodeBase {
  readonly kind = SyntaxKind.NameColon;

  constructor(
    readonly name: IdentifierNameSyntax,
    readonly colonToken: SyntaxToken,
  ) {
    super();
  }

  get expression(): IdentifierNameSyntax {
    return this.name;
  }
}

export class ExpressionColonSyntax extends NodeBase {
  readonly kind = SyntaxKind.ExpressionColon;

  constructor(
    readonly expression: ExpressionSyntax,
    readonly colonToken: SyntaxToken,
  ) {
    super();
  }
}

export class NameEqualsSyntax extends NodeBase {
  readonly kind = SyntaxKind.NameEquals;

  constructor(
    readonly name: IdentifierNameSyntax,
    readonly equalsToken: SyntaxToken,
  ) {
    super();
  }
}

export class DeclarationExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.DeclarationExpression;

  constructor(
    readonly type: TypeSyntax,
    readonly designation: VariableDesignationSyntax,
  ) {
    super();
  }
}

export class AnonymousMethodExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.AnonymousMethodExpression;

  constructor(
    readonly modifiers: readonly SyntaxToken[],
    readonly delegateKeyword: SyntaxToken,
    readonly parameterList: ParameterListSyntax | undefined,
    readonly body: BlockSyntax,
  ) {
    super();
  }

  get block(): BlockSyntax {
    return this.body;
  }

  get expressionBody(): undefined {
    return undefined;
  }
}

export class SimpleLambdaExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.SimpleLambdaExpression;

  constructor(
    readonly attributeLists: readonly AttributeListSyntax[],
    readonly modifiers: readonly SyntaxToken[],
    readonly parameter: ParameterSyntax,
    readonly arrowToken: SyntaxToken,
    readonly body: BlockSyntax | ExpressionSyntax,
  ) {
    super();
  }

  get block(): BlockSyntax | undefined {
    return this.body.kind === SyntaxKind.Block ? this.body : undefined;
  }

  get expressionBody(): ExpressionSyntax | undefined {
    return this.body.kind === SyntaxKind.Block ? undefined : this.body;
  }
}

export class ParenthesizedLambdaExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.ParenthesizedLambdaExpression;

  constructor(
    readonly attributeLists: readonly AttributeListSyntax[],
    readonly modifiers: readonly SyntaxToken[],
    readonly returnType: TypeSyntax | undefined,
    readonly parameterList: ParameterListSyntax,
    readonly arrowToken: SyntaxToken,
    readonly body: BlockSyntax | ExpressionSyntax,
  ) {
    super();
  }

  get block(): BlockSyntax | undefined {
    return this.body.kind === SyntaxKind.Block ? this.body : undefined;
  }

  get expressionBody(): ExpressionSyntax | undefined {
    return this.body.kind === SyntaxKind.Block ? undefined : this.body;
  }
}

export class InterpolatedStringExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.InterpolatedStringExpression;

  constructor(
    readonly stringStartToken: SyntaxToken,
    readonly contents: readonly InterpolatedStringContentSyntax[],
    readonly stringEndToken: SyntaxToken,
  ) {
    super();
  }
}

export class InterpolatedStringTextSyntax extends NodeBase {
  readonly kind = SyntaxKind.InterpolatedStringText;

  constructor(readonly textToken: SyntaxToken) {
    super();
  }
}

export class InterpolationSyntax extends NodeBase {
  readonly kind = SyntaxKind.Interpolation;

  constructor(
    readonly openBraceToken: SyntaxToken,
    readonly expression: ExpressionSyntax,
    readonly alignmentClause: InterpolationAlignmentClauseSyntax | undefined,
    readonly formatClause: InterpolationFormatClauseSyntax | undefined,
    readonly closeBraceToken: SyntaxToken,
  ) {
    super();
  }
}

export class InterpolationAlignmentClauseSyntax extends NodeBase {
  readonly kind = SyntaxKind.InterpolationAlignmentClause;

  constructor(
    readonly commaToken: SyntaxToken,
    readonly value: ExpressionSyntax,
  ) {
    super();
  }
}

export class InterpolationFormatClauseSyntax extends NodeBase {
  readonly kind = SyntaxKind.InterpolationFormatClause;

  constructor(
    readonly colonToken: SyntaxToken,
    readonly formatStringToken: SyntaxToken,
  ) {
    super();
  }
}
