/** Names and types. */

import { SyntaxKind } from "../kind";
import { NodeBase, type SeparatedList, type SyntaxToken } from "./base";
import type { AttributeListSyntax } from "./declarations";
import type { ExpressionSyntax, NameSyntax, SimpleNameSyntax, TypeSyntax } from "./unions";

export class IdentifierNameSyntax extends NodeBase {
  readonly kind = SyntaxKind.IdentifierName;

  constructor(readonly identifier: SyntaxToken) {
    super();
  }

  get arity(): number {
    return 0;
  }

  get isVar(): boolean {
    return this.identifier.contextualKind === SyntaxKind.VarKeyword;
  }
}

export class GenericNameSyntax extends NodeBase {
  readonly kind = SyntaxKind.GenericName;

  constructor(
    readonly identifier: SyntaxToken,
    readonly typeArgumentList: TypeArgumentListSyntax,
  ) {
    super();
  }

  get arity(): number {
    return this.typeArgumentList.arguments.length;
  }

  get isUnboundGenericName(): boolean {
    return this.typeArgumentList.arguments.some((argument) => argument.kind === SyntaxKind.OmittedTypeArgument);
  }
}

export class TypeArgumentListSyntax extends NodeBase {
  readonly kind = SyntaxKind.TypeArgumentList;
  readonly arguments: SeparatedList<TypeSyntax>;
  readonly greaterThanToken: SyntaxToken;

  constructor(
    readonly lessThanToken: SyntaxToken,
    items: SeparatedList<TypeSyntax>,
    greaterThanToken: SyntaxToken,
  ) {
    super();
    this.arguments = items;
    this.greaterThanToken = greaterThanToken;
  }
}

export class QualifiedNameSyntax extends NodeBase {
  readonly kind = SyntaxKind.QualifiedName;

  constructor(
    readonly left: NameSyntax,
    readonly dotToken: SyntaxToken,
    readonly right: SimpleNameSyntax,
  ) {
    super();
  }
}

export class AliasQualifiedNameSyntax extends NodeBase {
  readonly kind = SyntaxKind.AliasQualifiedName;

  constructor(
    readonly alias: IdentifierNameSyntax,
    readonly colonColonToken: SyntaxToken,
    readonly name: SimpleNameSyntax,
  ) {
    super();
  }
}

export class PredefinedTypeSyntax extends NodeBase {
  readonly kind = SyntaxKind.PredefinedType;

  constructor(readonly keyword: SyntaxToken) {
    super();
  }
}

export class ArrayTypeSyntax extends NodeBase {
  readonly kind = SyntaxKind.ArrayType;

  constructor(
    readonly elementType: TypeSyntax,
    readonly rankSpecifiers: readonly ArrayRankSpecifierSyntax[],
  ) {
    super();
  }
}

export class ArrayRankSpecifierSyntax extends NodeBase {
  readonly kind = SyntaxKind.ArrayRankSpecifier;

  constructor(
    readonly openBracketToken: SyntaxToken,
    readonly sizes: SeparatedList<ExpressionSyntax>,
    readonly closeBracketToken: SyntaxToken,
  ) {
    super();
  }

  get rank(): number {
    return this.sizes.length;
  }
}

export class PointerTypeSyntax extends NodeBase {
  readonly kind = SyntaxKind.PointerType;

  constructor(
    readonly elementType: TypeSyntax,
    readonly asteriskToken: SyntaxToken,
  ) {
    super();
  }
}

export class FunctionPointerTypeSyntax extends NodeBase {
  readonly kind = SyntaxKind.FunctionPointerType;

  constructor(
    readonly delegateKeyword: SyntaxToken,
    readonly asteriskToken: SyntaxToken,
    readonly callingConvention: FunctionPointerCallingConventionSyntax | undefined,
    readonly parameterList: FunctionPointerParameterListSyntax,
  ) {
    super();
  }
}

export class FunctionPointerParameterListSyntax extends NodeBase {
  readonly kind = SyntaxKind.FunctionPointerParameterList;

  constructor(
    readonly lessThanToken: SyntaxToken,
    readonly parameters: SeparatedList<FunctionPointerParameterSyntax>,
    readonly greaterThanToken: SyntaxToken,
  ) {
    super();
  }
}

export class FunctionPointerParameterSyntax extends NodeBase {
  readonly kind = SyntaxKind.FunctionPointerParameter;

  constructor(
    readonly attributeLists: readonly AttributeListSyntax[],
    readonly modifiers: readonly SyntaxToken[],
    readonly type: TypeSyntax,
  ) {
    super();
  }
}

export class FunctionPointerCallingConventionSyntax extends NodeBase {
  readonly kind = SyntaxKind.FunctionPointerCallingConvention;

  constructor(
    readonly managedOrUnmanagedKeyword: SyntaxToken,
    readonly unmanagedCallingConventionList: FunctionPointerUnmanagedCallingConventionListSyntax | undefined,
  ) {
    super();
  }
}

export class FunctionPointerUnmanagedCallingConventionListSyntax extends NodeBase {
  readonly kind = SyntaxKind.FunctionPointerUnmanagedCallingConventionList;

  constructor(
    readonly openBracketToken: SyntaxToken,
    readonly callingConventions: SeparatedList<FunctionPointerUnmanagedCallingConventionSyntax>,
    readonly closeBracketToken: SyntaxToken,
  ) {
    super();
  }
}

export class FunctionPointerUnmanagedCallingConventionSyntax extends NodeBase {
  readonly kind = SyntaxKind.FunctionPointerUnmanagedCallingConvention;

  constructor(readonly name: SyntaxToken) {
    super();
  }
}

export class NullableTypeSyntax extends NodeBase {
  readonly kind = SyntaxKind.NullableType;

  constructor(
    readonly elementType: TypeSyntax,
    readonly questionToken: SyntaxToken,
  ) {
    super();
  }
}

export class TupleTypeSyntax extends NodeBase {
  readonly kind = SyntaxKind.TupleType;

  constructor(
    readonly openParenToken: SyntaxToken,
    readonly elements: SeparatedList<TupleElementSyntax>,
    readonly closeParenToken: SyntaxToken,
  ) {
    super();
  }
}

export class TupleElementSyntax extends NodeBase {
  readonly kind = SyntaxKind.TupleElement;

  constructor(
    readonly type: TypeSyntax,
    readonly identifier: SyntaxToken | undefined,
  ) {
    super();
  }
}

export class OmittedTypeArgumentSyntax extends NodeBase {
  readonly kind = SyntaxKind.OmittedTypeArgument;

  constructor(readonly omittedTypeArgumentToken: SyntaxToken) {
    super();
  }
}

export class RefTypeSyntax extends NodeBase {
  readonly kind = SyntaxKind.RefType;

  constructor(
    readonly refKeyword: SyntaxToken,
    readonly readOnlyKeyword: SyntaxToken | undefined,
    readonly type: TypeSyntax,
  ) {
    super();
  }
}

export class ScopedTypeSyntax extends NodeBase {
  readonly kind = SyntaxKind.ScopedType;

  constructor(
    readonly scopedKeyword: SyntaxToken,
    readonly type: TypeSyntax,
  ) {
    super();
  }
}
