/** Turns text into tokens. Trivia is passed over, directives take effect, and an interpolated string is one token with parts. */

import * as Errors from "../../diagnostics/catalogue/syntax";
import type { Descriptor } from "../../diagnostics/descriptor";
import { Diagnostic, type MessageArgument } from "../../diagnostics/diagnostic";
import type { TextSpan } from "../../text/source-text";
import { Char, endOfLine, isDigit, isIdentifierPart, isIdentifierStart, isNewLine, isWhitespace } from "../characters";
import { TreeSpan } from "../directives";
import { type Feature, featureDiagnostic } from "../features";
import { SyntaxKind } from "../kind";
import { EMPTY_LIST, SyntaxToken } from "../nodes";
import { isReservedKeyword, keywordKind, tokenText } from "../token-text";
import { type ParseNotes, type ParseOptions, Uses } from "../tree";
import { conflictMarkerEnd } from "./conflict-markers";
import { type InterpolatedString, scanInterpolatedString } from "./interpolated-strings";
import { scanNumber, scanQuoted, scanVerbatimString, unicodeEscapeAt } from "./literals";
import { findName, intern } from "./names";
import { Preprocessor } from "./preprocessor";
import { punctuationAt } from "./punctuation";
import { scanRawString } from "./raw-strings";

/** Tokens up to an end-of-file token. */
export class TokenList {
  readonly tokens: SyntaxToken[] = [];
  /** The contextual kind of each token. */
  readonly words: SyntaxKind[] = [];
  /** The index of each `(` whose `)` is followed by `=>`. It spares the parser a search at every parenthesis. */
  readonly lambdaParentheses = new Set<number>();

  add(token: SyntaxToken, word: SyntaxKind): void {
    if (word === SyntaxKind.EqualsGreaterThanToken && this.words.at(-1) === SyntaxKind.CloseParenToken) this.noteLambdaParenthesis();
    this.tokens.push(token);
    this.words.push(word);
  }

  close(position: number): this {
    this.add(new SyntaxToken(SyntaxKind.EndOfFileToken, "", position, position), SyntaxKind.EndOfFileToken);
    return this;
  }

  private noteLambdaParenthesis(): void {
    for (let index = this.words.length - 1, depth = 0; index >= 0; index--) {
      const kind = this.words[index];
      if (kind === SyntaxKind.CloseParenToken || kind === SyntaxKind.CloseBraceToken) depth++;
      else if (kind === SyntaxKind.OpenParenToken || kind === SyntaxKind.OpenBraceToken) depth--;
      else if (kind === SyntaxKind.SemicolonToken || kind === SyntaxKind.EqualsGreaterThanToken) return;
      if (depth === 0) {
        this.lambdaParentheses.add(index);
        return;
      }
    }
  }
}

/** Past this many stray characters the file is not C#, and the rest of it is one bad token. */
const MAX_BAD_TOKENS = 200;

let runs = 0;

export class Lexer {
  readonly interpolatedStrings = new Map<SyntaxToken, InterpolatedString>();
  readonly preprocessor: Preprocessor;
  hasSeenToken = false;
  /** How many interpolations are open. */
  holeDepth = 0;
  /** The contextual kind of the token just scanned, if that was an identifier. */
  private word = SyntaxKind.None;
  private badTokens = 0;
  private readonly run = ++runs;

  constructor(
    readonly text: string,
    public position: number,
    readonly options: ParseOptions,
    readonly notes: ParseNotes,
  ) {
    this.preprocessor = new Preprocessor(this);
  }

  /** Whether what was scanned leaves no trace on how the text after it is scanned. */
  get isSelfContained(): boolean {
    return this.badTokens <= MAX_BAD_TOKENS / 10 && this.preprocessor.isBalanced;
  }

  /** Scans the tokens that start before `end`. Of each of `skippedBlocks` it scans the two braces. */
  scanUpTo(end: number, skippedBlocks: readonly TextSpan[] = EMPTY_LIST): TokenList {
    const list = new TokenList();
    let next = 0;
    while (this.position < end) {
      this.skipTrivia();
      if (this.position >= end) break;
      const { start } = this.scanInto(list);
      this.hasSeenToken = true;
      if (next < skippedBlocks.length && start === skippedBlocks[next].start) this.position = skippedBlocks[next++].end - 1;
    }
    this.preprocessor.finish();
    return list.close(this.position);
  }

  scanInto(list: TokenList): SyntaxToken {
    const token = this.scanToken();
    list.add(token, token.kind === SyntaxKind.IdentifierToken ? this.word || token.kind : token.kind);
    return token;
  }

  report(descriptor: Descriptor, start: number, end: number, ...args: MessageArgument[]): void {
    this.notes.diagnostics.push(new Diagnostic(descriptor, new TreeSpan(start, end, undefined), args));
  }

  require(feature: Feature, start: number, end: number): void {
    const version = this.options.languageVersion;
    if (version < feature.version) this.notes.diagnostics.push(featureDiagnostic(feature, version, new TreeSpan(start, end, undefined)));
  }

  /** A token from `start` to the current position. */
  token(kind: SyntaxKind, text: string, start: number): SyntaxToken {
    return new SyntaxToken(kind, text, start, this.position);
  }

  /** How many times the character stands in a row at `position`. */
  countRun(code: number, position: number): number {
    let end = position;
    while (end < this.text.length && this.text.charCodeAt(end) === code) end++;
    return end - position;
  }

  skipTrivia(): void {
    const text = this.text;
    let position = this.position;
    while (position < text.length) {
      const code = text.charCodeAt(position);
      if (code === Char.Space || code === Char.LineFeed || code === Char.CarriageReturn || code === Char.Tab) position++;
      else if (code > Char.At && code < Char.Bar) break;
      else {
        const end = this.rareTriviaEnd(code, position);
        if (end === position) break;
        position = end;
      }
    }
    this.position = position;
  }

  private rareTriviaEnd(code: number, position: number): number {
    switch (code) {
      case Char.Slash:
        return this.commentEnd(position);
      case Char.Hash:
        return this.holeDepth > 0 ? position : this.preprocessor.scan(position);
      case Char.LessThan:
      case Char.Equals:
      case Char.GreaterThan:
      case Char.Bar:
        return conflictMarkerEnd(this, position);
      default:
        return (code < Char.Space || code > Char.Tilde) && (isWhitespace(code) || isNewLine(code)) ? position + 1 : position;
    }
  }

  private commentEnd(start: number): number {
    const text = this.text;
    const second = text.charCodeAt(start + 1);
    if (second !== Char.Slash && second !== Char.Asterisk) return start;
    if (text.charCodeAt(start + 2) === second) this.notes.uses |= Uses.DocumentationComment;
    if (second === Char.Slash) return endOfLine(text, start);
    const close = text.indexOf("*/", start + 2);
    if (close >= 0) return close + 2;
    this.report(Errors.UnclosedComment, start, start);
    return text.length;
  }

  private scanToken(): SyntaxToken {
    const start = this.position;
    const code = this.text.charCodeAt(start);
    if (isIdentifierStart(code)) return this.scanWord();
    if (isDigit(code) || (code === Char.Dot && isDigit(this.text.charCodeAt(start + 1)))) return scanNumber(this);
    const kind = punctuationAt(this.text, start);
    if (kind === SyntaxKind.None) return this.scanRareToken(code);
    const text = tokenText(kind);
    this.position += text.length;
    if (kind === SyntaxKind.DotDotToken && this.text.charCodeAt(this.position) === Char.Dot) {
      this.report(Errors.TripleDot, start, start);
      this.position++;
    }
    return this.token(kind, text, start);
  }

  private scanRareToken(code: number): SyntaxToken {
    const start = this.position;
    if (code === Char.SingleQuote) return scanQuoted(this);
    if (code === Char.DoubleQuote) return this.countRun(code, start) >= 3 ? scanRawString(this) : scanQuoted(this);
    if (code === Char.Backslash && isIdentifierStart(unicodeEscapeAt(this.text, start)?.code ?? 0)) return this.scanUnusualWord(start);
    if (code === Char.Dollar && /["$@]/.test(this.text.charAt(start + 1))) return scanInterpolatedString(this);
    return code === Char.At ? this.scanAfterAt() : this.scanBadToken();
  }

  private scanAfterAt(): SyntaxToken {
    const start = this.position;
    const after = start + this.countRun(Char.At, start);
    const code = this.text.charCodeAt(after);
    if (code === Char.Dollar) return scanInterpolatedString(this);
    const isWord = isIdentifierStart(unicodeEscapeAt(this.text, after)?.code ?? code);
    if (code !== Char.DoubleQuote && !isWord) {
      this.report(Errors.NothingAfterVerbatim, start, start);
      this.position = after;
      return this.token(SyntaxKind.BadToken, "@", start);
    }
    if (after > start + 1) this.report(Errors.RepeatedVerbatim, start, after);
    return isWord ? this.scanUnusualWord(after) : scanVerbatimString(this, after);
  }

  private scanBadToken(): SyntaxToken {
    const start = this.position;
    const escape = unicodeEscapeAt(this.text, start);
    this.position = escape ? escape.end : start + ((this.text.codePointAt(start) as number) > 0xffff ? 2 : 1);
    const text = this.text.slice(start, this.position);
    this.report(Errors.UnexpectedCharacter, start, start, text);
    if (++this.badTokens > MAX_BAD_TOKENS) this.position = this.text.length;
    return this.token(SyntaxKind.BadToken, text, start);
  }

  private scanWord(): SyntaxToken {
    const text = this.text;
    const start = this.position;
    let end = start;
    let hash = 0;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      const isPlain =
        (code >= Char.LowerA && code <= Char.LowerZ) ||
        (code > Char.At && code < Char.OpenBracket) ||
        (code >= Char.Zero && code <= Char.Nine) ||
        code === Char.Underscore;
      if (isPlain) hash = ((hash << 5) - hash + code) & 0x1ffffff;
      else if (code > Char.LastAscii || code === Char.Backslash) return this.scanUnusualWord(start);
      else break;
    }
    this.position = end;
    const name = findName(text, start, end, hash);
    if (isReservedKeyword(name.keyword)) return new SyntaxToken(name.keyword, name.text, start, end);
    if (name.lastRun !== this.run) {
      name.lastRun = this.run;
      this.notes.names.add(name.text);
    }
    this.word = name.keyword;
    return new SyntaxToken(SyntaxKind.IdentifierToken, name.text, start, end);
  }

  /** A word with `@`, an escape or a letter beyond ASCII. Formatting characters are no part of its name. */
  private scanUnusualWord(nameStart: number): SyntaxToken {
    const start = this.position;
    let name = "";
    for (this.position = nameStart; this.position < this.text.length;) {
      const escape = unicodeEscapeAt(this.text, this.position);
      const code = escape?.code ?? this.text.charCodeAt(this.position);
      if (code > 0xffff || !isIdentifierPart(code)) break;
      name += String.fromCharCode(code);
      this.position = escape?.end ?? this.position + 1;
    }
    name = intern(name.replace(/\p{Cf}/gu, ""));
    this.word = name.length === this.position - start ? keywordKind(name) : SyntaxKind.None;
    if (isReservedKeyword(this.word)) return this.token(this.word, name, start);
    this.notes.names.add(name);
    return this.token(SyntaxKind.IdentifierToken, name, start);
  }
}
