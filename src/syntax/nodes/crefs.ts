/** What the cref attribute of a documentation comment holds. */

import { SyntaxKind } from "../kind";
import { NodeBase, type SeparatedList, type SyntaxToken } from "./base";
import type { TypeArgumentListSyntax } from "./types";
import type { MemberCrefSyntax, TypeSyntax } from "./unions";

export class TypeCrefSyntax extends NodeBase {
  readonly kind = SyntaxKind.TypeCref;

  constructor(readonly type: TypeSyntax) {
    super();
  }
}

export class QualifiedCrefSyntax extends NodeBase {
  readonly kind = SyntaxKind.QualifiedCref;

  constructor(
    readonly container: TypeSyntax,
    readonly dotToken: SyntaxToken,
    readonly member: MemberCrefSyntax,
  ) {
    super();
  }
}

export class NameMemberCrefSyntax extends NodeBase {
  readonly kind = SyntaxKind.NameMemberCref;

  constructor(
    readonly name: TypeSyntax,
    readonly parameters: CrefParameterListSyntax | undefined,
  ) {
    super();
  }
}

export class ExtensionMemberCrefSyntax extends NodeBase {
  readonly kind = SyntaxKind.ExtensionMemberCref;

  constructor(
    readonly extensionKeyword: SyntaxToken,
    readonly typeArgumentList: TypeArgumentListSyntax | undefined,
    readonly parameters: CrefParameterListSyntax,
    readonly dotToken: SyntaxToken,
    readonly member: MemberCrefSyntax,
  ) {
    super();
  }
}

export class IndexerMemberCrefSyntax extends NodeBase {
  readonly kind = SyntaxKind.IndexerMemberCref;

  constructor(
    readonly thisKeyword: SyntaxToken,
    readonly parameters: CrefBracketedParameterListSyntax | undefined,
  ) {
    super();
  }
}

export class OperatorMemberCrefSyntax extends NodeBase {
  readonly kind = SyntaxKind.OperatorMemberCref;

  constructor(
    readonly operatorKeyword: SyntaxToken,
    readonly checkedKeyword: SyntaxToken | undefined,
    readonly operatorToken: SyntaxToken,
    readonly parameters: CrefParameterListSyntax | undefined,
  ) {
    super();
  }
}

export class ConversionOperatorMemberCrefSyntax extends NodeBase {
  readonly kind = SyntaxKind.ConversionOperatorMemberCref;

  constructor(
    readonly implicitOrExplicitKeyword: SyntaxToken,
    readonly operatorKeyword: SyntaxToken,
    readonly checkedKeyword: SyntaxToken | undefined,
    readonly type: TypeSyntax,
    readonly parameters: CrefParameterListSyntax | undefined,
  ) {
    super();
  }
}

export class CrefParameterListSyntax extends NodeBase {
  readonly kind = SyntaxKind.CrefParameterList;

  constructor(
    readonly openParenToken: SyntaxToken,
    readonly parameters: SeparatedList<CrefParameterSyntax>,
    readonly closeParenToken: SyntaxToken,
  ) {
    super();
  }
}

export class CrefBracketedParameterListSyntax extends NodeBase {
  readonly kind = SyntaxKind.CrefBracketedParameterList;

  constructor(
    readonly openBracketToken: SyntaxToken,
    readonly parameters: SeparatedList<CrefParameterSyntax>,
    readonly closeBracketToken: SyntaxToken,
  ) {
    super();
  }
}

export class CrefParameterSyntax extends NodeBase {
  readonly kind = SyntaxKind.CrefParameter;

  constructor(
    readonly refKindKeyword: SyntaxToken | undefined,
    readonly readOnlyKeyword: SyntaxToken | undefined,
    readonly type: TypeSyntax,
  ) {
    super();
  }
}
