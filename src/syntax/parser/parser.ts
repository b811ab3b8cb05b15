/** The parser's cursor over the tokens. The grammar is in the files beside this one, as functions that take the cursor. */

import * as Errors from "../../diagnostics/catalogue/syntax";
import type { Descriptor } from "../../diagnostics/descriptor";
import { Diagnostic, type MessageArgument } from "../../diagnostics/diagnostic";
import { isNewLine } from "../characters";
import { TreeSpan } from "../directives";
import { type Feature, featureDiagnostic } from "../features";
import { SyntaxKind as Kind } from "../kind";
import type { Lexer, TokenList } from "../lexer/lexer";
import { type SyntaxNodeOrToken, SyntaxToken } from "../nodes";
import { isReservedKeyword, tokenText } from "../token-text";
import { trailingTriviaEnd } from "../trivia";
import { workLimits } from "../work-limits";
import { link } from "./link";

/** Lookahead can be nested so as to take exponential time. It may read this many tokens again, and so many more for each character. */
const REREAD_ALLOWANCE = 4_000_000;
const REREADS_PER_CHARACTER = 20;

class TooDeepError extends RangeError {}

export interface Mark {
  readonly index: number;
  readonly diagnostics: number;
  readonly skipped: number;
}

export class Parser {
  index = 0;
  token: SyntaxToken;
  kind: Kind;
  /** The contextual kind of the current token. */
  word: Kind;

  isAsync = false;
  isInQuery = false;
  namespaceDepth = 0;
  /** In the accessors of a property, where `field` is a keyword. */
  hasFieldKeyword = false;
  /** Set for a second reading of `a ? b?[0] : c`. */
  prefersConditionalAccess = false;
  /** The `Stop` flags of the constructs that are open: where recovery gives up skipping. */
  stops = 0;
  /** Whether a lookahead saw the end of the tokens. */
  hasLookedAtEnd = false;

  readonly diagnostics: Diagnostic[] = [];
  readonly skipped: TreeSpan[] = [];
  /** The outcome of costly lookaheads, by the token at which they start. */
  readonly decisions = new Map<SyntaxToken, boolean>();
  private depth = 0;
  private rereadsLeft: number;
  private tokens: readonly SyntaxToken[];
  private words: readonly Kind[];

  constructor(
    readonly lexer: Lexer,
    private list: TokenList,
  ) {
    this.tokens = list.tokens;
    this.words = list.words;
    this.token = this.tokens[0];
    this.kind = this.token.kind;
    this.word = this.words[0];
    this.rereadsLeft = REREAD_ALLOWANCE + REREADS_PER_CHARACTER * lexer.text.length;
  }

  get isScript(): boolean {
    return this.lexer.options.kind === "script";
  }

  /** Unlike a comparison of `kind`, this does not lead the type checker to think that the cursor stands still. */
  at(kind: Kind): boolean {
    return this.kind === kind;
  }

  atWord(word: Kind): boolean {
    return this.word === word;
  }

  /** The token so many places ahead, or behind. */
  peekToken(offset: number): SyntaxToken {
    return this.tokens[Math.max(0, Math.min(this.index + offset, this.tokens.length - 1))];
  }

  peek(offset: number): Kind {
    const index = this.index + offset;
    return index < this.tokens.length ? this.tokens[index].kind : Kind.EndOfFileToken;
  }

  peekWord(offset: number): Kind {
    const index = this.index + offset;
    return index < this.words.length ? this.words[index] : Kind.EndOfFileToken;
  }

  /** Whether the token at `offset` follows the one before it with nothing between them. */
  isAdjacent(offset: number): boolean {
    return this.peekToken(offset - 1).end === this.peekToken(offset).start;
  }

  /** Whether a line ends after the token before the one at `offset`. */
  startsLine(offset = 0): boolean {
    if (this.index + offset === 0) return false;
    const { text } = this.lexer;
    return isNewLine(text.charCodeAt(trailingTriviaEnd(text, this.peekToken(offset - 1).end) - 1));
  }

  take(): SyntaxToken {
    const token = this.token;
    if (this.kind !== Kind.EndOfFileToken) this.moveTo(this.index + 1);
    return token;
  }

  takeIf(kind: Kind): SyntaxToken | undefined {
    return this.kind === kind ? this.take() : undefined;
  }

  /** Takes a contextual keyword as the keyword that it is here. */
  takeWord(): SyntaxToken {
    return this.kind === this.word ? this.take() : this.takeAs(this.word, 1);
  }

  takeWordIf(word: Kind): SyntaxToken | undefined {
    return this.word === word ? this.takeWord() : undefined;
  }

  /** Takes `count` tokens as one. */
  takeAs(kind: Kind, count: number): SyntaxToken {
    const token = new SyntaxToken(kind, tokenText(kind) || this.token.text, this.token.start, this.peekToken(count - 1).end);
    this.moveTo(this.index + count);
    return token;
  }

  expect(kind: Kind, descriptor?: Descriptor): SyntaxToken {
    if (this.word === kind || this.kind === kind) return this.kind === kind ? this.take() : this.takeWord();
    this.reportExpected(kind, descriptor);
    return this.missing(kind);
  }

  reportExpected(kind: Kind, descriptor = this.expectation(kind)): void {
    this.reportMissing(descriptor, kind === Kind.IdentifierToken ? this.token.text : tokenText(kind));
  }

  /** A token without width, after the trivia that ends the previous token's line. */
  missing(kind: Kind): SyntaxToken {
    const position =
      this.index === 0 ? this.token.start : Math.min(trailingTriviaEnd(this.lexer.text, this.peekToken(-1).end), this.token.start);
    return new SyntaxToken(kind, "", position, position);
  }

  /** Leaves the current token out of the tree. */
  skip(): void {
    this.discard(this.take());
  }

  /** Skips the current token, reporting what should have stood there. */
  skipExpecting(kind: Kind): void {
    this.report(this.expectation(kind), this.token, kind === Kind.IdentifierToken ? this.token.text : tokenText(kind));
    this.skip();
  }

  /** Leaves what was parsed out of the tree. */
  discard(element: SyntaxNodeOrToken): void {
    const span = this.spanOf(element);
    if (span.end > span.start) this.skipped.push(span);
  }

  report(descriptor: Descriptor, element: SyntaxNodeOrToken, ...args: MessageArgument[]): void {
    this.diagnostics.push(new Diagnostic(descriptor, this.spanOf(element), args));
  }

  require(feature: Feature, element: SyntaxNodeOrToken): void {
    const version = this.lexer.options.languageVersion;
    if (version < feature.version) this.diagnostics.push(featureDiagnostic(feature, version, this.spanOf(element)));
  }

  /** Reports at a token that was just taken, or else found missing. */
  reportAbout(descriptor: Descriptor, token: SyntaxToken): void {
    if (token.isMissing) this.reportMissing(descriptor);
    else this.report(descriptor, token);
  }

  /** Points at the current token, or at the end of the previous one if a line ends there. */
  reportMissing(descriptor: Descriptor, ...args: MessageArgument[]): void {
    const { end } = this.peekToken(-1);
    this.diagnostics.push(
      new Diagnostic(descriptor, this.startsLine() ? new TreeSpan(end, end, undefined) : this.spanOf(this.token), args),
    );
  }

  /** The source text of the current token, for a message. */
  get text(): string {
    return this.lexer.text.slice(this.token.start, this.token.end);
  }

  mark(): Mark {
    return { index: this.index, diagnostics: this.diagnostics.length, skipped: this.skipped.length };
  }

  reset(mark: Mark): void {
    this.diagnostics.length = mark.diagnostics;
    this.skipped.length = mark.skipped;
    this.rewind(mark.index);
  }

  /** Goes back after a scan that built and reported nothing. */
  rewind(index: number): void {
    this.chargeLookahead(this.index - index);
    if (this.kind === Kind.EndOfFileToken && this.token.start >= this.lexer.position) this.hasLookedAtEnd = true;
    this.moveTo(index);
  }

  chargeLookahead(tokens: number): void {
    if ((this.rereadsLeft -= tokens) < 0) throw new TooDeepError();
  }

  /** Runs a trial and undoes it. */
  lookAhead<T>(trial: (parser: Parser) => T): T {
    const mark = this.mark();
    const result = trial(this);
    this.reset(mark);
    return result;
  }

  /** Whether the parenthesis at `offset` is closed by one that `=>` follows. */
  opensLambdaParameters(offset: number): boolean {
    return this.list.lambdaParentheses.has(this.index + offset);
  }

  /** Parses the tokens of an interpolation. */
  within<T>(list: TokenList, parse: (parser: Parser) => T): T {
    const { list: outer, index, stops } = this;
    this.stops = 0;
    this.switchTo(list, 0);
    const result = parse(this);
    this.switchTo(outer, index);
    this.stops = stops;
    return result;
  }

  enter(): void {
    if (++this.depth > workLimits.maxNestingDepth) throw new TooDeepError();
  }

  leave<T>(result: T): T {
    this.depth--;
    return result;
  }

  private switchTo(list: TokenList, index: number): void {
    this.list = list;
    this.tokens = list.tokens;
    this.words = list.words;
    this.moveTo(index);
  }

  private moveTo(index: number): void {
    this.index = index;
    this.token = this.tokens[index];
    this.kind = this.token.kind;
    this.word = this.words[index];
  }

  private spanOf(element: SyntaxNodeOrToken): TreeSpan {
    if (!(element instanceof SyntaxToken)) this.chargeLookahead(link(element).length);
    return new TreeSpan(element.start, element.end, undefined);
  }

  private expectation(kind: Kind): Descriptor {
    switch (kind) {
      case Kind.IdentifierToken:
        return isReservedKeyword(this.kind) ? Errors.KeywordAsIdentifier : Errors.IdentifierExpected;
      case Kind.SemicolonToken:
        return Errors.SemicolonExpected;
      case Kind.CloseParenToken:
        return Errors.CloseParenExpected;
      case Kind.OpenBraceToken:
        return Errors.OpenBraceExpected;
      case Kind.CloseBraceToken:
        return Errors.CloseBraceExpected;
      default:
        return Errors.TokenExpected;
    }
  }
}
