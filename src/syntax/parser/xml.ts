/** The XML of a documentation comment. It is read leniently; xml-faults.ts finds what is wrong with it. */

import { SyntaxKind as Kind } from "../kind";
import { forEachToken } from "../navigation";
import * as S from "../nodes";
import { parseFragment } from "../parse";
import { isReservedKeyword, tokenText } from "../token-text";
import { parseCref } from "./crefs";
import { exact } from "./recovery";
import { parseIdentifierName } from "./types";
import type { Parser } from "./parser";

/** Stands for each character of the comment's own markers. */
export const MASK = "\0";

const MAX_ELEMENT_DEPTH = 200;
const NAME = /[\p{L}_][\p{L}\p{N}_.:-]*/uy;
const SPACE = /[\s\0]*/y;
const TEXT_PIECE = /\r\n?|\n|&#?\w+;|[^\0\r\n][^\0\r\n&]*/g;
const ENTITIES: Readonly<Record<string, string>> = { "&lt;": "<", "&gt;": ">", "&amp;": "&", "&quot;": '"', "&apos;": "'" };
const ELEMENTS_THAT_NAME_PARAMETERS = /^(type)?param(ref)?$/i;

export class XmlParser {
  private position = 0;
  private readonly openElements: string[] = [];

  constructor(
    /** The comment, with its markers masked. */
    private readonly text: string,
    /** Where it starts in its file. */
    private readonly offset: number,
  ) {}

  parseContent(): readonly S.XmlNodeSyntax[] {
    const content: S.XmlNodeSyntax[] = [];
    while (this.position < this.text.length && !(this.at("</") && this.openElements.length > 0)) {
      const node = this.parseNode();
      if (node) content.push(node);
    }
    return exact(content);
  }

  private parseNode(): S.XmlNodeSyntax | undefined {
    if (this.at("<![CDATA["))
      return new S.XmlCDataSectionSyntax(
        this.token(Kind.XmlCDataStartToken),
        this.textBefore(/]]>/g, false),
        this.token(Kind.XmlCDataEndToken),
      );
    if (this.at("<!--"))
      return new S.XmlCommentSyntax(
        this.token(Kind.XmlCommentStartToken),
        this.textBefore(/-->/g, false),
        this.token(Kind.XmlCommentEndToken),
      );
    if (this.at("<") && !this.at("</") && this.openElements.length < MAX_ELEMENT_DEPTH) return this.parseElement();
    const tokens = this.textBefore(/</g, true, 1);
    return tokens.length > 0 ? new S.XmlTextSyntax(tokens) : undefined;
  }

  private parseElement(): S.XmlNodeSyntax {
    const lessThan = this.token(Kind.LessThanToken);
    const name = this.name();
    const attributes: S.XmlAttributeSyntax[] = [];
    while (this.matchAfterSpace(NAME)) attributes.push(this.parseAttribute(name.text));
    if (!this.at(">")) return new S.XmlEmptyElementSyntax(lessThan, name, exact(attributes), this.token(Kind.SlashGreaterThanToken));
    const startTag = new S.XmlElementStartTagSyntax(lessThan, name, exact(attributes), this.token(Kind.GreaterThanToken));
    this.openElements.push(name.text);
    const content = this.parseContent();
    this.openElements.pop();
    return new S.XmlElementSyntax(startTag, content, this.parseEndTag(name.text));
  }

  /** An end tag that closes an outer element is left for that one. */
  private parseEndTag(name: string): S.XmlElementEndTagSyntax {
    NAME.lastIndex = this.position + 2;
    const closed = NAME.exec(this.text)?.[0] ?? "";
    if (!this.at("</") || (closed !== name && this.openElements.includes(closed))) {
      return new S.XmlElementEndTagSyntax(
        this.take(Kind.LessThanSlashToken, ""),
        this.take(Kind.IdentifierToken, ""),
        this.take(Kind.GreaterThanToken, ""),
      );
    }
    return new S.XmlElementEndTagSyntax(this.token(Kind.LessThanSlashToken), this.name(), this.tokenAfterSpace(Kind.GreaterThanToken));
  }

  private parseAttribute(element: string): S.XmlAttributeSyntax {
    const name = this.name();
    const equals = this.tokenAfterSpace(Kind.EqualsToken);
    const quote = this.matchAfterSpace(/'/y) ? Kind.SingleQuoteToken : Kind.DoubleQuoteToken;
    const open = this.token(quote);
    const valueEnd = open.isMissing ? /(?:)/g : new RegExp(`${open.text}|<|(?=[\\r\\n][^${open.text}]*$)`, "g");
    if (name.text === "cref" && !/^[^:]:[^:]/.test(this.text.slice(this.position, this.position + 3))) {
      return new S.XmlCrefAttributeSyntax(name, equals, open, this.parseCode(valueEnd, parseCref), this.token(quote));
    }
    if (name.text === "name" && ELEMENTS_THAT_NAME_PARAMETERS.test(element)) {
      return new S.XmlNameAttributeSyntax(name, equals, open, this.parseCode(valueEnd, parseParameterName), this.token(quote));
    }
    return new S.XmlTextAttributeSyntax(name, equals, open, this.textBefore(valueEnd, true), this.token(quote));
  }

  /** Parses an attribute's value as C#, with `{T}` and `&lt;T&gt;` for `<T>`, and moves the tokens to their places in the file. */
  private parseCode<Node extends S.SyntaxNode>(valueEnd: RegExp, rule: (p: Parser) => Node): Node {
    const end = this.find(valueEnd, 0);
    const offsets: number[] = [];
    let code = "";
    for (const { 0: piece, index } of this.text.slice(this.position, end).matchAll(/&\w+;|[^]/g)) {
      offsets.push(this.offset + this.position + index);
      code += piece === "{" ? "<" : piece === "}" ? ">" : piece === MASK ? " " : (ENTITIES[piece] ?? piece[0]);
    }
    offsets.push(this.offset + end);
    this.position = end;
    const { root } = parseFragment(code, undefined, rule);
    forEachToken(root, (token) => {
      token.start = offsets[token.start];
      token.end = offsets[token.end];
    });
    return root;
  }

  private textBefore(terminator: RegExp, hasEntities: boolean, minimum = 0): readonly S.SyntaxToken[] {
    const end = this.find(terminator, minimum);
    const tokens: S.SyntaxToken[] = [];
    for (const { 0: piece, index } of this.text.slice(this.position, end).matchAll(TEXT_PIECE)) {
      const start = this.offset + this.position + index;
      const entity = hasEntities ? decodeEntity(piece) : undefined;
      const kind =
        entity !== undefined
          ? Kind.XmlEntityLiteralToken
          : /^[\r\n]/.test(piece)
            ? Kind.XmlTextLiteralNewLineToken
            : Kind.XmlTextLiteralToken;
      tokens.push(new S.SyntaxToken(kind, entity ?? piece, start, start + piece.length));
    }
    this.position = end;
    return exact(tokens);
  }

  private find(pattern: RegExp, minimum: number): number {
    pattern.lastIndex = this.position + minimum;
    return pattern.exec(this.text)?.index ?? this.text.length;
  }

  private at(text: string): boolean {
    return this.text.startsWith(text, this.position);
  }

  private matchAfterSpace(pattern: RegExp): boolean {
    SPACE.lastIndex = this.position;
    SPACE.test(this.text);
    pattern.lastIndex = this.position = SPACE.lastIndex;
    return pattern.test(this.text);
  }

  private name(): S.SyntaxToken {
    NAME.lastIndex = this.position;
    return this.take(Kind.IdentifierToken, NAME.exec(this.text)?.[0] ?? "");
  }

  private tokenAfterSpace(kind: Kind): S.SyntaxToken {
    this.matchAfterSpace(SPACE);
    return this.token(kind);
  }

  /** The punctuation of this kind if it is here, and a missing token if not. */
  private token(kind: Kind): S.SyntaxToken {
    return this.take(kind, this.at(tokenText(kind)) ? tokenText(kind) : "");
  }

  private take(kind: Kind, text: string): S.SyntaxToken {
    const start = this.offset + this.position;
    this.position += text.length;
    return new S.SyntaxToken(kind, text, start, start + text.length);
  }
}

/** `name="event"` means the parameter `@event`. */
function parseParameterName(p: Parser): S.IdentifierNameSyntax {
  return isReservedKeyword(p.kind) ? new S.IdentifierNameSyntax(p.takeAs(Kind.IdentifierToken, 1)) : parseIdentifierName(p);
}

function decodeEntity(piece: string): string | undefined {
  const code = /^&#x[\da-f]+;$/i.test(piece)
    ? parseInt(piece.slice(3), 16)
    : /^&#\d+;$/.test(piece)
      ? parseInt(piece.slice(2), 10)
      : undefined;
  return code !== undefined && code <= 0x10ffff ? String.fromCodePoint(code) : piece[0] === "&" ? ENTITIES[piece] : undefined;
}
