/** Scans an interpolated string. Each hole gets tokens of its own, so that an error in one cannot spill out of the string. */

import * as Errors from "../../diagnostics/catalogue/syntax";
import { NewLineInHoleTooNew, VerbatimFirstTooNew } from "../../diagnostics/catalogue/versions";
import type { Descriptor } from "../../diagnostics/descriptor";
import { Char, isNewLine } from "../characters";
import { SyntaxKind } from "../kind";
import { LanguageVersion } from "../language-version";
import { SyntaxToken } from "../nodes";
import { type Lexer, TokenList } from "./lexer";
import { scanEscape } from "./literals";
import { RawDelimiters } from "./raw-strings";

export interface Hole {
  readonly openBrace: SyntaxToken;
  /** The expression and its alignment. */
  readonly tokens: TokenList;
  readonly colon: SyntaxToken | undefined;
  readonly format: SyntaxToken | undefined;
  readonly closeBrace: SyntaxToken;
}

export interface InterpolatedString {
  readonly startToken: SyntaxToken;
  readonly parts: readonly (SyntaxToken | Hole)[];
  readonly endToken: SyntaxToken;
}

/** One token for the whole string. Its parts are left in `lexer.interpolatedStrings`. */
export function scanInterpolatedString(lexer: Lexer): SyntaxToken {
  const start = lexer.position;
  const string = new InterpolatedStringScanner(lexer).scan();
  const token = lexer.token(SyntaxKind.InterpolatedStringStartToken, string.startToken.text, start);
  lexer.interpolatedStrings.set(token, string);
  return token;
}

class InterpolatedStringScanner {
  private readonly parts: (SyntaxToken | Hole)[] = [];
  private isVerbatim = false;
  /** Only the first error is reported, and after it any quote ends the string. */
  private hasError = false;

  constructor(private readonly lexer: Lexer) {}

  scan(): InterpolatedString {
    const { lexer } = this;
    const start = lexer.position;
    while (lexer.text[lexer.position] === "$" || lexer.text[lexer.position] === "@") lexer.position++;
    const prefix = lexer.text.slice(start, lexer.position);
    const quotes = lexer.countRun(Char.DoubleQuote, lexer.position);
    this.isVerbatim = prefix.includes("@");
    if (quotes === 0) {
      this.fail(Errors.QuoteExpectedAfterPrefix, start, lexer.position);
      return this.finish(
        this.tokenFrom(SyntaxKind.InterpolatedStringStartToken, start),
        SyntaxKind.InterpolatedStringEndToken,
        lexer.position,
      );
    }
    if (prefix === "$@" || prefix === "@$" || (prefix === "$" && quotes < 3)) return this.scanQuoted(start, prefix);
    if (this.isVerbatim) this.fail(Errors.RepeatedVerbatim, start, lexer.position);
    if (quotes < 3) this.fail(Errors.TooFewOpeningQuotes, lexer.position, lexer.position + quotes);
    return this.scanRaw(start, prefix.replaceAll("@", "").length, quotes);
  }

  private scanQuoted(start: number, prefix: string): InterpolatedString {
    const { lexer } = this;
    lexer.position++;
    if (prefix === "@$" && lexer.options.languageVersion < LanguageVersion.CSharp8)
      lexer.report(VerbatimFirstTooNew, start, lexer.position);
    const startToken = this.tokenFrom(
      this.isVerbatim ? SyntaxKind.InterpolatedVerbatimStringStartToken : SyntaxKind.InterpolatedStringStartToken,
      start,
    );
    for (;;) {
      const text = this.scanText(false);
      if (text.end > text.start) this.parts.push(text);
      if (lexer.text[lexer.position] !== "{") break;
      this.parts.push(this.scanHole(1, false));
    }
    const end = lexer.position;
    if (lexer.text[end] === '"') lexer.position++;
    else this.fail(Errors.UnclosedString, end - 1, end);
    return this.finish(startToken, SyntaxKind.InterpolatedStringEndToken, end);
  }

  /** Text up to a hole or the closing quote; or a format, up to its closing brace. */
  private scanText(isFormat: boolean): SyntaxToken {
    const { lexer } = this;
    const { text, position: start } = lexer;
    let value = "";
    while (lexer.position < text.length && (this.isVerbatim || !isNewLine(text.charCodeAt(lexer.position)))) {
      const position = lexer.position;
      const character = text[position];
      if (character === "\\" && !this.isVerbatim) {
        const escaped = scanEscape(lexer);
        if (escaped === "{" || escaped === "}") this.fail(Errors.EscapedBrace, position, lexer.position, escaped);
        value += escaped;
        continue;
      }
      const canDouble = character === '"' ? this.isVerbatim && !this.hasError : !isFormat && (character === "{" || character === "}");
      if (canDouble && text[position + 1] === character) lexer.position++;
      else if (character === '"' || character === (isFormat ? "}" : "{")) break;
      else if (character === "}") this.fail(Errors.UnescapedCloseBrace, position, position + 1);
      else if (character === "{") this.fail(Errors.UnexpectedCharacter, position, position + 1, character);
      value += character;
      lexer.position++;
    }
    return lexer.token(SyntaxKind.InterpolatedStringTextToken, value, start);
  }

  private scanRaw(start: number, dollars: number, quotes: number): InterpolatedString {
    const { lexer } = this;
    const delimiters = new RawDelimiters(lexer, lexer.position + quotes, quotes);
    this.isVerbatim = true;
    lexer.position = delimiters.contentStart;
    const kind = delimiters.isMultiLine
      ? SyntaxKind.InterpolatedMultiLineRawStringStartToken
      : SyntaxKind.InterpolatedSingleLineRawStringStartToken;
    const startToken = this.tokenFrom(kind, start);
    const holes: Hole[] = [];
    let end = lexer.position;
    while (!delimiters.closesAt(end)) {
      const code = lexer.text.charCodeAt(end);
      const run = code === Char.OpenBrace || code === Char.CloseBrace || code === Char.DoubleQuote ? lexer.countRun(code, end) : 1;
      if (code === Char.CloseBrace && run >= dollars) this.fail(Errors.TooManyClosingBraces, end, end + run);
      if (code === Char.OpenBrace && run >= 2 * dollars) this.fail(Errors.TooManyOpeningBraces, end, end + run - dollars);
      end += run;
      if (code !== Char.OpenBrace || run < dollars) continue;
      lexer.position = end - dollars;
      holes.push(this.scanHole(dollars, true));
      end = lexer.position;
    }
    let textStart = delimiters.contentStart;
    for (const hole of holes) {
      this.addRawText(delimiters, textStart, hole.openBrace.start);
      this.parts.push(hole);
      textStart = hole.closeBrace.end;
    }
    this.addRawText(delimiters, textStart, end);
    return this.finish(startToken, SyntaxKind.InterpolatedRawStringEndToken, end);
  }

  private addRawText(delimiters: RawDelimiters, start: number, end: number): void {
    const value = delimiters.valueOf(start, end);
    if (end > start) this.parts.push(new SyntaxToken(SyntaxKind.InterpolatedStringTextToken, value, start, end));
  }

  private scanHole(braces: number, isRaw: boolean): Hole {
    const { lexer } = this;
    lexer.position += braces;
    const openBrace = this.tokenFrom(SyntaxKind.OpenBraceToken, lexer.position - braces);
    const tokens = this.scanHoleTokens();
    const colon = lexer.text[lexer.position] === ":" ? this.tokenFrom(SyntaxKind.ColonToken, lexer.position++) : undefined;
    const format = colon && this.scanText(true);
    const closeStart = lexer.position;
    lexer.position += Math.min(braces, lexer.countRun(Char.CloseBrace, closeStart));
    if (lexer.position === closeStart) this.fail(Errors.UnclosedInterpolation, openBrace.start - (isRaw ? 0 : 1), openBrace.end);
    else if (lexer.position < closeStart + braces) this.fail(Errors.TooFewClosingBraces, openBrace.start, openBrace.start);
    else if (!this.isVerbatim && /[\r\n]/.test(lexer.text.slice(openBrace.end, closeStart))) {
      if (lexer.options.languageVersion < LanguageVersion.CSharp11) lexer.report(NewLineInHoleTooNew, closeStart, lexer.position);
    }
    return { openBrace, tokens, colon, format, closeBrace: this.tokenFrom(SyntaxKind.CloseBraceToken, closeStart) };
  }

  /** Up to the `}` or `:` that no bracket encloses. */
  private scanHoleTokens(): TokenList {
    const { lexer } = this;
    const tokens = new TokenList();
    const closers: string[] = [];
    lexer.holeDepth++;
    for (lexer.skipTrivia(); lexer.position < lexer.text.length; lexer.skipTrivia()) {
      const character = lexer.text[lexer.position];
      if (closers.length === 0 && (character === "}" || character === ":")) break;
      if (character === '"' && this.hasError) break;
      if ("([{".includes(character)) closers.push(")]}"["([{".indexOf(character)]);
      else if (character === closers.at(-1)) closers.pop();
      else if (")]}".includes(character)) this.fail(Errors.TokenExpected, lexer.position, lexer.position + 1, closers.at(-1) ?? "}");
      lexer.scanInto(tokens);
    }
    lexer.holeDepth--;
    return tokens.close(lexer.position);
  }

  private finish(startToken: SyntaxToken, endKind: SyntaxKind, endStart: number): InterpolatedString {
    return { startToken, parts: this.parts, endToken: this.tokenFrom(endKind, endStart) };
  }

  private tokenFrom(kind: SyntaxKind, start: number): SyntaxToken {
    return this.lexer.token(kind, this.lexer.text.slice(start, this.lexer.position), start);
  }

  private fail(descriptor: Descriptor, start: number, end: number, argument = ""): void {
    if (!this.hasError) this.lexer.report(descriptor, start, end, argument);
    this.hasError = true;
  }
}
