/** Expressions that make an object, an array or a collection. */

import { SyntaxKind } from "../kind";
import { NodeBase, type SeparatedList, type SyntaxToken } from "./base";
import type { ArgumentListSyntax, NameEqualsSyntax } from "./expressions";
import type { ArrayTypeSyntax } from "./types";
import type { CollectionElementSyntax, ExpressionSyntax, TypeSyntax } from "./unions";

export type InitializerExpressionKind =
  | SyntaxKind.ObjectInitializerExpression
  | SyntaxKind.CollectionInitializerExpression
  | SyntaxKind.ArrayInitializerExpression
  | SyntaxKind.ComplexElementInitializerExpression
  | SyntaxKind.WithInitializerExpression;

export class InitializerExpressionSyntax extends NodeBase {
  constructor(
    readonly kind: InitializerExpressionKind,
    readonly openBraceToken: SyntaxToken,
    readonly expressions: SeparatedList<ExpressionSyntax>,
    readonly closeBraceToken: SyntaxToken,
  ) {
    super();
  }
}

export class ObjectCreationExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.ObjectCreationExpression;

  constructor(
    readonly newKeyword: SyntaxToken,
    readonly type: TypeSyntax,
    readonly argumentList: ArgumentListSyntax | undefined,
    readonly initializer: InitializerExpressionSyntax | undefined,
  ) {
    super();
  }
}

export class ImplicitObjectCreationExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.ImplicitObjectCreationExpression;

  constructor(
    readonly newKeyword: SyntaxToken,
    readonly argumentList: ArgumentListSyntax,
    readonly initializer: InitializerExpressionSyntax | undefined,
  ) {
    super();
  }
}

export class WithExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.WithExpression;

  constructor(
    readonly expression: ExpressionSyntax,
    readonly withKeyword: SyntaxToken,
    readonly initializer: InitializerExpressionSyntax,
  ) {
    super();
  }
}

export class AnonymousObjectCreationExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.AnonymousObjectCreationExpression;

  constructor(
    readonly newKeyword: SyntaxToken,
    readonly openBraceToken: SyntaxToken,
    readonly initializers: SeparatedList<AnonymousObjectMemberDeclaratorSyntax>,
    readonly closeBraceToken: SyntaxToken,
  ) {
    super();
  }
}

export class AnonymousObjectMemberDeclaratorSyntax extends NodeBase {
  readonly kind = SyntaxKind.AnonymousObjectMemberDeclarator;

  constructor(
    readonly nameEquals: NameEqualsSyntax | undefined,
    readonly expression: ExpressionSyntax,
  ) {
    super();
  }
}

export class ArrayCreationExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.ArrayCreationExpression;

  constructor(
    readonly newKeyword: SyntaxToken,
    readonly type: ArrayTypeSyntax,
    readonly initializer: InitializerExpressionSyntax | undefined,
  ) {
    super();
  }
}

export class ImplicitArrayCreationExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.ImplicitArrayCreationExpression;

  constructor(
    readonly newKeyword: SyntaxToken,
    readonly openBracketToken: SyntaxToken,
    readonly commas: readonly SyntaxToken[],
    readonly closeBracketToken: SyntaxToken,
    readonly initializer: InitializerExpressionSyntax,
  ) {
    super();
  }
}

export class StackAllocArrayCreationExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.StackAllocArrayCreationExpression;

  constructor(
    readonly stackAllocKeyword: SyntaxToken,
    readonly type: TypeSyntax,
    readonly initializer: InitializerExpressionSyntax | undefined,
  ) {
    super();
  }
}

export class ImplicitStackAllocArrayCreationExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.ImplicitStackAllocArrayCreationExpression;

  constructor(
    readonly stackAllocKeyword: SyntaxToken,
    readonly openBracketToken: SyntaxToken,
    readonly closeBracketToken: SyntaxToken,
    readonly initializer: InitializerExpressionSyntax,
  ) {
    super();
  }
}

export class OmittedArraySizeExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.OmittedArraySizeExpression;

  constructor(readonly omittedArraySizeExpressionToken: SyntaxToken) {
    super();
  }
}

export class CollectionExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.CollectionExpression;

  constructor(
    readonly openBracketToken: SyntaxToken,
    readonly elements: SeparatedList<CollectionElementSyntax>,
    readonly closeBracketToken: SyntaxToken,
  ) {
    super();
  }
}

export class ExpressionElementSyntax extends NodeBase {
  readonly kind = SyntaxKind.ExpressionElement;

  constructor(readonly expression: ExpressionSyntax) {
    super();
  }
}

export class SpreadElementSyntax extends NodeBase {
  readonly kind = SyntaxKind.SpreadElement;

  constructor(
    readonly operatorToken: SyntaxToken,
    readonly expression: ExpressionSyntax,
  ) {
    super();
  }
}
