/** Files, namespaces, attributes and the declarations of types. */

import { SyntaxKind } from "../kind";
import { NodeBase, type SeparatedList, type SyntaxToken } from "./base";
import type { ArgumentListSyntax, NameColonSyntax, NameEqualsSyntax } from "./expressions";
import type { ParameterListSyntax } from "./members";
import type { EqualsValueClauseSyntax } from "./statements";
import type { IdentifierNameSyntax } from "./types";
import type {
  BaseTypeSyntax,
  ExpressionSyntax,
  MemberDeclarationSyntax,
  NameSyntax,
  StatementSyntax,
  TypeParameterConstraintSyntax,
  TypeSyntax,
} from "./unions";

export class CompilationUnitSyntax extends NodeBase {
  readonly kind = SyntaxKind.CompilationUnit;

  constructor(
    readonly externs: readonly ExternAliasDirectiveSyntax[],
    readonly usings: readonly UsingDirectiveSyntax[],
    readonly attributeLists: readonly AttributeListSyntax[],
    readonly members: readonly MemberDeclarationSyntax[],
    readonly endOfFileToken: SyntaxToken,
  ) {
    super();
  }
}

export class ExternAliasDirectiveSyntax extends NodeBase {
  readonly kind = SyntaxKind.ExternAliasDirective;

  constructor(
    readonly externKeyword: SyntaxToken,
    readonly aliasKeyword: SyntaxToken,
    readonly identifier: SyntaxToken,
    readonly semicolonToken: SyntaxToken,
  ) {
    super();
  }
}

export class UsingDirectiveSyntax extends NodeBase {
  readonly kind = SyntaxKind.UsingDirective;

  constructor(
    readonly globalKeyword: SyntaxToken | undefined,
    readonly usingKeyword: SyntaxToken,
    readonly staticKeyword: SyntaxToken | undefined,
    readonly unsafeKeyword: SyntaxToken | undefined,
    readonly alias: NameEqualsSyntax | undefined,
    readonly namespaceOrType: TypeSyntax,
    readonly semicolonToken: SyntaxToken,
  ) {
    super();
  }
}

export class NamespaceDeclarationSyntax extends NodeBase {
  readonly kind = SyntaxKind.NamespaceDeclaration;

  constructor(
    readonly attributeLists: readonly AttributeListSyntax[],
    readonly modifiers: readonly SyntaxToken[],
    readonly namespaceKeyword: SyntaxToken,
    readonly name: NameSyntax,
    readonly openBraceToken: SyntaxToken,
    readonly externs: readonly ExternAliasDirectiveSyntax[],
    readonly usings: readonly UsingDirectiveSyntax[],
    readonly members: readonly MemberDeclarationSyntax[],
    readonly closeBraceToken: SyntaxToken,
    readonly semicolonToken: SyntaxToken | undefined,
  ) {
    super();
  }
}

export class FileScopedNamespaceDeclarationSyntax extends NodeBase {
  readonly kind = SyntaxKind.FileScopedNamespaceDeclaration;

  constructor(
    readonly attributeLists: readonly AttributeListSyntax[],
    readonly modifiers: readonly SyntaxToken[],
    readonly namespaceKeyword: SyntaxToken,
    readonly name: NameSyntax,
    readonly semicolonToken: SyntaxToken,
    readonly externs: readonly ExternAliasDirectiveSyntax[],
    readonly usings: readonly UsingDirectiveSyntax[],
    readonly members: readonly MemberDeclarationSyntax[],
  ) {
    super();
  }
}

export class GlobalStatementSyntax extends NodeBase {
  readonly kind = SyntaxKind.GlobalStatement;

  constructor(
    readonly attributeLists: readonly AttributeListSyntax[],
    readonly modifiers: readonly SyntaxToken[],
    readonly statement: StatementSyntax,
  ) {
    super();
  }
}

export class AttributeListSyntax extends NodeBase {
  readonly kind = SyntaxKind.AttributeList;

  constructor(
    readonly openBracketToken: SyntaxToken,
    readonly target: AttributeTargetSpecifierSyntax | undefined,
    readonly attributes: SeparatedList<AttributeSyntax>,
    readonly closeBracketToken: SyntaxToken,
  ) {
    super();
  }
}

export class AttributeTargetSpecifierSyntax extends NodeBase {
  readonly kind = SyntaxKind.AttributeTargetSpecifier;

  constructor(
    readonly identifier: SyntaxToken,
    readonly colonToken: SyntaxToken,
  ) {
    super();
  }
}

export class AttributeSyntax extends NodeBase {
  readonly kind = SyntaxKind.Attribute;

  constructor(
    readonly name: NameSyntax,
    readonly argumentList: AttributeArgumentListSyntax | undefined,
  ) {
    super();
  }
}

export class AttributeArgumentListSyntax extends NodeBase {
  readonly kind = SyntaxKind.AttributeArgumentList;
  readonly arguments: SeparatedList<AttributeArgumentSyntax>;
  readonly closeParenToken: SyntaxToken;

  constructor(
    readonly openParenToken: SyntaxToken,
    items: SeparatedList<AttributeArgumentSyntax>,
    closeParenToken: SyntaxToken,
  ) {
    super();
    this.arguments = items;
    this.closeParenToken = closeParenToken;
  }
}

export class AttributeArgumentSyntax extends NodeBase {
  readonly kind = SyntaxKind.AttributeArgument;

  constructor(
    readonly nameEquals: NameEqualsSyntax | undefined,
    readonly nameColon: NameColonSyntax | undefined,
    readonly expression: ExpressionSyntax,
  ) {
    super();
  }
}

export class TypeParameterListSyntax extends NodeBase {
  readonly kind = SyntaxKind.TypeParameterList;

  constructor(
    readonly lessThanToken: SyntaxToken,
    readonly parameters: SeparatedList<TypeParameterSyntax>,
    readonly greaterThanToken: SyntaxToken,
  ) {
    super();
  }
}

export class TypeParameterSyntax extends NodeBase {
  readonly kind = SyntaxKind.TypeParameter;

  constructor(
    readonly attributeLists: readonly AttributeListSyntax[],
    readonly varianceKeyword: SyntaxToken | undefined,
    readonly identifier: SyntaxToken,
  ) {
    super();
  }
}

export class ClassDeclarationSyntax extends NodeBase {
  readonly kind = SyntaxKind.ClassDeclaration;

  constructor(
    readonly attributeLists: readonly AttributeListSyntax[],
    readonly modifiers: readonly SyntaxToken[],
    readonly keyword: SyntaxToken,
    readonly identifier: SyntaxToken,
    readonly typeParameterList: TypeParameterListSyntax | undefined,
    readonly parameterList: ParameterListSyntax | undefined,
    readonly baseList: BaseListSyntax | undefined,
    readonly constraintClauses: readonly TypeParameterConstraintClauseSyntax[],
    readonly openBraceToken: SyntaxToken | undefined,
    readonly members: readonly MemberDeclarationSyntax[],
    readonly closeBraceToken: SyntaxToken | undefined,
    readonly semicolonToken: SyntaxToken | undefined,
  ) {
    super();
  }
}

export class StructDeclarationSyntax extends NodeBase {
  readonly kind = SyntaxKind.StructDeclaration;

  constructor(
    readonly attributeLists: readonly AttributeListSyntax[],
    readonly modifiers: readonly SyntaxToken[],
    readonly keyword: SyntaxToken,
    readonly identifier: SyntaxToken,
    readonly typeParameterList: TypeParameterListSyntax | undefined,
    readonly parameterList: ParameterListSyntax | undefined,
    readonly baseList: BaseListSyntax | undefined,
    readonly constraintClauses: readonly TypeParameterConstraintClauseSyntax[],
    readonly openBraceToken: SyntaxToken | undefined,
    readonly members: readonly MemberDeclarationSyntax[],
    readonly closeBraceToken: SyntaxToken | undefined,
    readonly semicolonToken: SyntaxToken | undefined,
  ) {
    super();
  }
}

export class InterfaceDeclarationSyntax extends NodeBase {
  readonly kind = SyntaxKind.InterfaceDeclaration;

  constructor(
    readonly attributeLists: readonly AttributeListSyntax[],
    readonly modifiers: readonly SyntaxToken[],
    readonly keyword: SyntaxToken,
    readonly identifier: SyntaxToken,
    readonly typeParameterList: TypeParameterListSyntax | undefined,
    readonly parameterList: ParameterListSyntax | undefined,
    readonly baseList: BaseListSyntax | undefined,
    readonly constraintClauses: readonly TypeParameterConstraintClauseSyntax[],
    readonly openBraceToken: SyntaxToken | undefined,
    readonly members: readonly MemberDeclarationSyntax[],
    readonly closeBraceToken: SyntaxToken | undefined,
    readonly semicolonToken: SyntaxToken | undefined,
  ) {
    super();
  }
}

export class RecordDeclarationSyntax extends NodeBase {
  constructor(
    readonly kind: SyntaxKind.RecordDeclaration | SyntaxKind.RecordStructDeclaration,
    readonly attributeLists: readonly AttributeListSyntax[],
    readonly modifiers: readonly SyntaxToken[],
    readonly keyword: SyntaxToken,
    readonly classOrStructKeyword: SyntaxToken | undefined,
    readonly identifier: SyntaxToken,
    readonly typeParameterList: TypeParameterListSyntax | undefined,
    readonly parameterList: ParameterListSyntax | undefined,
    readonly baseList: BaseListSyntax | undefined,
    readonly constraintClauses: readonly TypeParameterConstraintClauseSyntax[],
    readonly openBraceToken: SyntaxToken | undefined,
    readonly members: readonly MemberDeclarationSyntax[],
    readonly closeBraceToken: SyntaxToken | undefined,
    readonly semicolonToken: SyntaxToken | undefined,
  ) {
    super();
  }
}

export class ExtensionBlockDeclarationSyntax extends NodeBase {
  readonly kind = SyntaxKind.ExtensionBlockDeclaration;

  constructor(
    readonly attributeLists: readonly AttributeListSyntax[],
    readonly modifiers: readonly SyntaxToken[],
    readonly keyword: SyntaxToken,
    readonly typeParameterList: TypeParameterListSyntax | undefined,
    readonly parameterList: ParameterListSyntax | undefined,
    readonly constraintClauses: readonly TypeParameterConstraintClauseSyntax[],
    readonly openBraceToken: SyntaxToken | undefined,
    readonly members: readonly MemberDeclarationSyntax[],
    readonly closeBraceToken: SyntaxToken | undefined,
    readonly semicolonToken: SyntaxToken | undefined,
  ) {
    super();
  }
}

export class EnumDeclarationSyntax extends NodeBase {
  readonly kind = SyntaxKind.EnumDeclaration;

  constructor(
    readonly attributeLists: readonly AttributeListSyntax[],
    readonly modifiers: readonly SyntaxToken[],
    readonly enumKeyword: SyntaxToken,
    readonly identifier: SyntaxToken,
    readonly baseList: BaseListSyntax | undefined,
    readonly openBraceToken: SyntaxToken | undefined,
    readonly members: SeparatedList<EnumMemberDeclarationSyntax>,
    readonly closeBraceToken: SyntaxToken | undefined,
    readonly semicolonToken: SyntaxToken | undefined,
  ) {
    super();
  }
}

export class EnumMemberDeclarationSyntax extends NodeBase {
  readonly kind = SyntaxKind.EnumMemberDeclaration;

  constructor(
    readonly attributeLists: readonly AttributeListSyntax[],
    readonly modifiers: readonly SyntaxToken[],
    readonly identifier: SyntaxToken,
    readonly equalsValue: EqualsValueClauseSyntax | undefined,
  ) {
    super();
  }
}

export class DelegateDeclarationSyntax extends NodeBase {
  readonly kind = SyntaxKind.DelegateDeclaration;

  constructor(
    readonly attributeLists: readonly AttributeListSyntax[],
    readonly modifiers: readonly SyntaxToken[],
    readonly delegateKeyword: SyntaxToken,
    readonly returnType: TypeSyntax,
    readonly identifier: SyntaxToken,
    readonly typeParameterList: TypeParameterListSyntax | undefined,
    readonly parameterList: ParameterListSyntax,
    readonly constraintClauses: readonly TypeParameterConstraintClauseSyntax[],
    readonly semicolonToken: SyntaxToken,
  ) {
    super();
  }
}

export class BaseListSyntax extends NodeBase {
  readonly kind = SyntaxKind.BaseList;

  constructor(
    readonly colonToken: SyntaxToken,
    readonly types: SeparatedList<BaseTypeSyntax>,
  ) {
    super();
  }
}

export class SimpleBaseTypeSyntax extends NodeBase {
  readonly kind = SyntaxKind.SimpleBaseType;

  constructor(readonly type: TypeSyntax) {
    super();
  }
}

export class PrimaryConstructorBaseTypeSyntax extends NodeBase {
  readonly kind = SyntaxKind.PrimaryConstructorBaseType;

  constructor(
    readonly type: TypeSyntax,
    readonly argumentList: ArgumentListSyntax,
  ) {
    super();
  }
}

export class TypeParameterConstraintClauseSyntax extends NodeBase {
  readonly kind = SyntaxKind.TypeParameterConstraintClause;

  constructor(
    readonly whereKeyword: SyntaxToken,
    readonly name: IdentifierNameSyntax,
    readonly colonToken: SyntaxToken,
    readonly constraints: SeparatedList<TypeParameterConstraintSyntax>,
  ) {
    super();
  }
}

export class ConstructorConstraintSyntax extends NodeBase {
  readonly kind = SyntaxKind.ConstructorConstraint;

  constructor(
    readonly newKeyword: SyntaxToken,
    readonly openParenToken: SyntaxToken,
    readonly closeParenToken: SyntaxToken,
  ) {
    super();
  }
}

export class ClassOrStructConstraintSyntax extends NodeBase {
  constructor(
    readonly kind: SyntaxKind.ClassConstraint | SyntaxKind.StructConstraint,
    readonly classOrStructKeyword: SyntaxToken,
    readonly questionToken: SyntaxToken | undefined,
  ) {
    super();
  }
}

export class TypeConstraintSyntax extends NodeBase {
  readonly kind = SyntaxKind.TypeConstraint;

  constructor(readonly type: TypeSyntax) {
    super();
  }
}

export class DefaultConstraintSyntax extends NodeBase {
  readonly kind = SyntaxKind.DefaultConstraint;

  constructor(readonly defaultKeyword: SyntaxToken) {
    super();
  }
}

export class AllowsConstraintClauseSyntax extends NodeBase {
  readonly kind = SyntaxKind.AllowsConstraintClause;

  constructor(
    readonly allowsKeyword: SyntaxToken,
    readonly constraints: SeparatedList<RefStructConstraintSyntax>,
  ) {
    super();
  }
}

export class RefStructConstraintSyntax extends NodeBase {
  readonly kind = SyntaxKind.RefStructConstraint;

  constructor(
    readonly refKeyword: SyntaxToken,
    readonly structKeyword: SyntaxToken,
  ) {
    super();
  }
}
