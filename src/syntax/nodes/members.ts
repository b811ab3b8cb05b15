/** The members of types, and their parameters. */

import { SyntaxKind } from "../kind";
import { NodeBase, type SeparatedList, type SyntaxToken } from "./base";
import type { AttributeListSyntax, TypeParameterConstraintClauseSyntax, TypeParameterListSyntax } from "./declarations";
import type { ArgumentListSyntax } from "./expressions";
import type { BlockSyntax, EqualsValueClauseSyntax, VariableDeclarationSyntax } from "./statements";
import type { ExpressionSyntax, NameSyntax, TypeSyntax } from "./unions";

export class FieldDeclarationSyntax extends NodeBase {
  readonly kind = SyntaxKind.FieldDeclaration;

  constructor(
    readonly attributeLists: readonly AttributeListSyntax[],
    readonly modifiers: readonly SyntaxToken[],
    readonly declaration: VariableDeclarationSyntax,
    readonly semicolonToken: SyntaxToken,
  ) {
    super();
  }
}

export class EventFieldDeclarationSyntax extends NodeBase {
  readonly kind = SyntaxKind.EventFieldDeclaration;

  constructor(
    readonly attributeLists: readonly AttributeListSyntax[],
    readonly modifiers: readonly SyntaxToken[],
    readonly eventKeyword: SyntaxToken,
    readonly declaration: VariableDeclarationSyntax,
    readonly semicolonToken: SyntaxToken,
  ) {
    super();
  }
}

export class ExplicitInterfaceSpecifierSyntax extends NodeBase {
  readonly kind = SyntaxKind.ExplicitInterfaceSpecifier;

  constructor(
    readonly name: NameSyntax,
    readonly dotToken: SyntaxToken,
  ) {
    super();
  }
}

export class MethodDeclarationSyntax extends NodeBase {
  readonly kind = SyntaxKind.MethodDeclaration;

  constructor(
    readonly attributeLists: readonly AttributeListSyntax[],
    readonly modifiers: readonly SyntaxToken[],
    readonly returnType: TypeSyntax,
    readonly explicitInterfaceSpecifier: ExplicitInterfaceSpecifierSyntax | undefined,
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

export class OperatorDeclarationSyntax extends NodeBase {
  readonly kind = SyntaxKind.OperatorDeclaration;

  constructor(
    readonly attributeLists: readonly AttributeListSyntax[],
    readonly modifiers: readonly SyntaxToken[],
    readonly returnType: TypeSyntax,
    readonly explicitInterfaceSpecifier: ExplicitInterfaceSpecifierSyntax | undefined,
    readonly operatorKeyword: SyntaxToken,
    readonly checkedKeyword: SyntaxToken | undefined,
    readonly operatorToken: SyntaxToken,
    readonly parameterList: ParameterListSyntax,
    readonly body: BlockSyntax | undefined,
    readonly expressionBody: ArrowExpressionClauseSyntax | undefined,
    readonly semicolonToken: SyntaxToken | undefined,
  ) {
    super();
  }
}

export class ConversionOperatorDeclarationSyntax extends NodeBase {
  readonly kind = SyntaxKind.ConversionOperatorDeclaration;

  constructor(
    readonly attributeLists: readonly AttributeListSyntax[],
    readonly modifiers: readonly SyntaxToken[],
    readonly implicitOrExplicitKeyword: SyntaxToken,
    readonly explicitInterfaceSpecifier: ExplicitInterfaceSpecifierSyntax | undefined,
    readonly operatorKeyword: SyntaxToken,
    readonly checkedKeyword: SyntaxToken | undefined,
    readonly type: TypeSyntax,
    readonly parameterList: ParameterListSyntax,
    readonly body: BlockSyntax | undefined,
    readonly expressionBody: ArrowExpressionClauseSyntax | undefined,
    readonly semicolonToken: SyntaxToken | undefined,
  ) {
    super();
  }
}

export class ConstructorDeclarationSyntax extends NodeBase {
  readonly kind = SyntaxKind.ConstructorDeclaration;

  constructor(
    readonly attributeLists: readonly AttributeListSyntax[],
    readonly modifiers: readonly SyntaxToken[],
    readonly identifier: SyntaxToken,
    readonly parameterList: ParameterListSyntax,
    readonly initializer: ConstructorInitializerSyntax | undefined,
    readonly body: BlockSyntax | undefined,
    readonly expressionBody: ArrowExpressionClauseSyntax | undefined,
    readonly semicolonToken: SyntaxToken | undefined,
  ) {
    super();
  }
}

export class ConstructorInitializerSyntax extends NodeBase {
  constructor(
    readonly kind: SyntaxKind.BaseConstructorInitializer | SyntaxKind.ThisConstructorInitializer,
    readonly colonToken: SyntaxToken,
    readonly thisOrBaseKeyword: SyntaxToken,
    readonly argumentList: ArgumentListSyntax,
  ) {
    super();
  }
}

export class DestructorDeclarationSyntax extends NodeBase {
  readonly kind = SyntaxKind.DestructorDeclaration;

  constructor(
    readonly attributeLists: readonly AttributeListSyntax[],
    readonly modifiers: readonly SyntaxToken[],
    readonly tildeToken: SyntaxToken,
    readonly identifier: SyntaxToken,
    readonly parameterList: ParameterListSyntax,
    readonly body: BlockSyntax | undefined,
    readonly expressionBody: ArrowExpressionClauseSyntax | undefined,
    readonly semicolonToken: SyntaxToken | undefined,
  ) {
    super();
  }
}

export class PropertyDeclarationSyntax extends NodeBase {
  readonly kind = SyntaxKind.PropertyDeclaration;

  constructor(
    readonly attributeLists: readonly AttributeListSyntax[],
    readonly modifiers: readonly SyntaxToken[],
    readonly type: TypeSyntax,
    readonly explicitInterfaceSpecifier: ExplicitInterfaceSpecifierSyntax | undefined,
    readonly identifier: SyntaxToken,
    readonly accessorList: AccessorListSyntax | undefined,
    readonly expressionBody: ArrowExpressionClauseSyntax | undefined,
    readonly initializer: EqualsValueClauseSyntax | undefined,
    readonly semicolonToken: SyntaxToken | undefined,
  ) {
    super();
  }
}

export class EventDeclarationSyntax extends NodeBase {
  readonly kind = SyntaxKind.EventDeclaration;

  constructor(
    readonly attributeLists: readonly AttributeListSyntax[],
    readonly modifiers: readonly SyntaxToken[],
    readonly eventKeyword: SyntaxToken,
    readonly type: TypeSyntax,
    readonly explicitInterfaceSpecifier: ExplicitInterfaceSpecifierSyntax | undefined,
    readonly identifier: SyntaxToken,
    readonly accessorList: AccessorListSyntax | undefined,
    readonly semicolonToken: SyntaxToken | undefined,
  ) {
    super();
  }
}

export class IndexerDeclarationSyntax extends NodeBase {
  readonly kind = SyntaxKind.IndexerDeclaration;

  constructor(
    readonly attributeLists: readonly AttributeListSyntax[],
    readonly modifiers: readonly SyntaxToken[],
    readonly type: TypeSyntax,
    readonly explicitInterfaceSpecifier: ExplicitInterfaceSpecifierSyntax | undefined,
    readonly thisKeyword: SyntaxToken,
    readonly parameterList: BracketedParameterListSyntax,
    readonly accessorList: AccessorListSyntax | undefined,
    readonly expressionBody: ArrowExpressionClauseSyntax | undefined,
    readonly semicolonToken: SyntaxToken | undefined,
  ) {
    super();
  }
}

export class ArrowExpressionClauseSyntax extends NodeBase {
  readonly kind = SyntaxKind.ArrowExpressionClause;

  constructor(
    readonly arrowToken: SyntaxToken,
    readonly expression: ExpressionSyntax,
  ) {
    super();
  }
}

export class AccessorListSyntax extends NodeBase {
  readonly kind = SyntaxKind.AccessorList;

  constructor(
    readonly openBraceToken: SyntaxToken,
    readonly accessors: readonly AccessorDeclarationSyntax[],
    readonly closeBraceToken: SyntaxToken,
  ) {
    super();
  }
}

export type AccessorDeclarationKind =
  | SyntaxKind.GetAccessorDeclaration
  | SyntaxKind.SetAccessorDeclaration
  | SyntaxKind.InitAccessorDeclaration
  | SyntaxKind.AddAccessorDeclaration
  | SyntaxKind.RemoveAccessorDeclaration
  | SyntaxKind.UnknownAccessorDeclaration;

export class AccessorDeclarationSyntax extends NodeBase {
  constructor(
    readonly kind: AccessorDeclarationKind,
    readonly attributeLists: readonly AttributeListSyntax[],
    readonly modifiers: readonly SyntaxToken[],
    readonly keyword: SyntaxToken,
    readonly body: BlockSyntax | undefined,
    readonly expressionBody: ArrowExpressionClauseSyntax | undefined,
    readonly semicolonToken: SyntaxToken | undefined,
  ) {
    super();
  }
}

export class ParameterListSyntax extends NodeBase {
  readonly kind = SyntaxKind.ParameterList;

  constructor(
    readonly openParenToken: SyntaxToken,
    readonly parameters: SeparatedList<ParameterSyntax>,
    readonly closeParenToken: SyntaxToken,
  ) {
    super();
  }
}

export class BracketedParameterListSyntax extends NodeBase {
  readonly kind = SyntaxKind.BracketedParameterList;

  constructor(
    readonly openBracketToken: SyntaxToken,
    readonly parameters: SeparatedList<ParameterSyntax>,
    readonly closeBracketToken: SyntaxToken,
  ) {
    super();
  }
}

export class ParameterSyntax extends NodeBase {
  readonly kind = SyntaxKind.Parameter;
  readonly default: EqualsValueClauseSyntax | undefined;

  constructor(
    readonly attributeLists: readonly AttributeListSyntax[],
    readonly modifiers: readonly SyntaxToken[],
    readonly type: TypeSyntax | undefined,
    readonly identifier: SyntaxToken,
    defaultValue: EqualsValueClauseSyntax | undefined,
  ) {
    super();
    this.default = defaultValue;
  }
}

export class IncompleteMemberSyntax extends NodeBase {
  readonly kind = SyntaxKind.IncompleteMember;

  constructor(
    readonly attributeLists: readonly AttributeListSyntax[],
    readonly modifiers: readonly SyntaxToken[],
    readonly type: TypeSyntax | undefined,
  ) {
    super();
  }
}
