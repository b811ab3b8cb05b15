/** The XML of a documentation comment. Names and text are single tokens; the comment's own slashes lie between tokens. */

import { SyntaxKind } from "../kind";
import { NodeBase, type SyntaxToken } from "./base";
import type { IdentifierNameSyntax } from "./types";
import type { CrefSyntax, XmlAttributeSyntax, XmlNodeSyntax } from "./unions";

export class DocumentationCommentTriviaSyntax extends NodeBase {
  constructor(
    readonly kind: SyntaxKind.SingleLineDocumentationCommentTrivia | SyntaxKind.MultiLineDocumentationCommentTrivia,
    readonly content: readonly XmlNodeSyntax[],
  ) {
    super();
  }
}

export class XmlElementSyntax extends NodeBase {
  readonly kind = SyntaxKind.XmlElement;

  constructor(
    readonly startTag: XmlElementStartTagSyntax,
    readonly content: readonly XmlNodeSyntax[],
    readonly endTag: XmlElementEndTagSyntax,
  ) {
    super();
  }
}

export class XmlElementStartTagSyntax extends NodeBase {
  readonly kind = SyntaxKind.XmlElementStartTag;

  constructor(
    readonly lessThanToken: SyntaxToken,
    readonly name: SyntaxToken,
    readonly attributes: readonly XmlAttributeSyntax[],
    readonly greaterThanToken: SyntaxToken,
  ) {
    super();
  }
}

export class XmlElementEndTagSyntax extends NodeBase {
  readonly kind = SyntaxKind.XmlElementEndTag;

  constructor(
    readonly lessThanSlashToken: SyntaxToken,
    readonly name: SyntaxToken,
    readonly greaterThanToken: SyntaxToken,
  ) {
    super();
  }
}

export class XmlEmptyElementSyntax extends NodeBase {
  readonly kind = SyntaxKind.XmlEmptyElement;

  constructor(
    readonly lessThanToken: SyntaxToken,
    readonly name: SyntaxToken,
    readonly attributes: readonly XmlAttributeSyntax[],
    readonly slashGreaterThanToken: SyntaxToken,
  ) {
    super();
  }
}

export class XmlTextSyntax extends NodeBase {
  readonly kind = SyntaxKind.XmlText;

  constructor(readonly textTokens: readonly SyntaxToken[]) {
    super();
  }
}

export class XmlCDataSectionSyntax extends NodeBase {
  readonly kind = SyntaxKind.XmlCDataSection;

  constructor(
    readonly startCDataToken: SyntaxToken,
    readonly textTokens: readonly SyntaxToken[],
    readonly endCDataToken: SyntaxToken,
  ) {
    super();
  }
}

export class XmlCommentSyntax extends NodeBase {
  readonly kind = SyntaxKind.XmlComment;

  constructor(
    readonly lessThanExclamationMinusMinusToken: SyntaxToken,
    readonly textTokens: readonly SyntaxToken[],
    readonly minusMinusGreaterThanToken: SyntaxToken,
  ) {
    super();
  }
}

export class XmlTextAttributeSyntax extends NodeBase {
  readonly kind = SyntaxKind.XmlTextAttribute;

  constructor(
    readonly name: SyntaxToken,
    readonly equalsToken: SyntaxToken,
    readonly startQuoteToken: SyntaxToken,
    readonly textTokens: readonly SyntaxToken[],
    readonly endQuoteToken: SyntaxToken,
  ) {
    super();
  }
}

export class XmlCrefAttributeSyntax extends NodeBase {
  readonly kind = SyntaxKind.XmlCrefAttribute;

  constructor(
    readonly name: SyntaxToken,
    readonly equalsToken: SyntaxToken,
    readonly startQuoteToken: SyntaxToken,
    readonly cref: CrefSyntax,
    readonly endQuoteToken: SyntaxToken,
  ) {
    super();
  }
}

export class XmlNameAttributeSyntax extends NodeBase {
  readonly kind = SyntaxKind.XmlNameAttribute;

  constructor(
    readonly name: SyntaxToken,
    readonly equalsToken: SyntaxToken,
    readonly startQuoteToken: SyntaxToken,
    readonly identifier: IdentifierNameSyntax,
    readonly endQuoteToken: SyntaxToken,
  ) {
    super();
  }
}
