/** Scans raw strings, and holds the rules of delimiters and indentation that interpolated raw strings share. */

import * as Errors from "../../diagnostics/catalogue/syntax";
import { afterLineBreak, Char, endOfLine, isNewLine, skipWhitespace } from "../characters";
import { SyntaxKind } from "../kind";
import type { SyntaxToken } from "../nodes";
import type { Lexer } from "./lexer";
import { stringToken } from "./literals";

export class RawDelimiters {
  readonly isMultiLine: boolean;
  readonly contentStart: number;
  /** The white space before the closing quotes. Undefined until they are found on a line of their own. */
  indentation: string | undefined = undefined;

  constructor(
    private readonly lexer: Lexer,
    afterQuotes: number,
    private readonly quotes: number,
  ) {
    const lineEnd = skipWhitespace(lexer.text, afterQuotes);
    this.isMultiLine = isNewLine(lexer.text.charCodeAt(lineEnd));
    this.contentStart = this.isMultiLine ? afterLineBreak(lexer.text, lineEnd) : afterQuotes;
  }

  /** If the content ends at `position`, moves the lexer past the closing delimiter. */
  closesAt(position: number): boolean {
    const { lexer } = this;
    const code = lexer.text.charCodeAt(position);
    if (position >= lexer.text.length || (!this.isMultiLine && isNewLine(code))) {
      lexer.report(Errors.UnclosedRawString, position, position);
      lexer.position = position;
      return true;
    }
    if (this.isMultiLine && position === this.contentStart && this.closesOnLine(position)) {
      lexer.report(Errors.EmptyRawString, skipWhitespace(lexer.text, position), lexer.position);
      return true;
    }
    if (isNewLine(code)) return this.closesOnLine(afterLineBreak(lexer.text, position));
    if (code !== Char.DoubleQuote || !this.takeQuotes(position)) return false;
    if (this.isMultiLine) lexer.report(Errors.RawDelimiterNotAlone, position, lexer.position);
    return true;
  }

  private closesOnLine(lineStart: number): boolean {
    const quotesStart = skipWhitespace(this.lexer.text, lineStart);
    if (!this.takeQuotes(quotesStart)) return false;
    this.indentation = this.lexer.text.slice(lineStart, quotesStart);
    return true;
  }

  private takeQuotes(position: number): boolean {
    const count = this.lexer.countRun(Char.DoubleQuote, position);
    if (count < this.quotes) return false;
    if (count > this.quotes) this.lexer.report(Errors.TooManyClosingQuotes, position + this.quotes, position + count);
    this.lexer.position = position + count;
    return true;
  }

  /** A stretch of the content, less the indentation of each line that starts in it. */
  valueOf(start: number, end: number): string {
    const { text } = this.lexer;
    let value = "";
    for (let position = start, startsLine = start === this.contentStart; position <= end; startsLine = true) {
      const lineEnd = endOfLine(text, position);
      const next = lineEnd < end ? afterLineBreak(text, lineEnd) : end;
      value += text.slice(startsLine ? this.afterIndentation(position) : position, next);
      if (lineEnd >= end) break;
      position = next;
    }
    return value;
  }

  private afterIndentation(lineStart: number): number {
    const { lexer, indentation } = this;
    if (indentation === undefined) return lineStart;
    const end = skipWhitespace(lexer.text, lineStart);
    const actual = lexer.text.slice(lineStart, end);
    if (actual.startsWith(indentation)) return lineStart + indentation.length;
    const isShorter = indentation.startsWith(actual);
    if (!isShorter || !isNewLine(lexer.text.charCodeAt(end))) {
      lexer.report(isShorter ? Errors.RawLineIndentation : Errors.RawLineWhitespaceDiffers, lineStart, end);
      this.indentation = undefined;
    }
    return end;
  }
}

export function scanRawString(lexer: Lexer): SyntaxToken {
  const start = lexer.position;
  const quotes = lexer.countRun(Char.DoubleQuote, start);
  const delimiters = new RawDelimiters(lexer, start + quotes, quotes);
  let end = delimiters.contentStart;
  while (!delimiters.closesAt(end)) end += lexer.countRun(Char.DoubleQuote, end) || 1;
  const kind = delimiters.isMultiLine ? SyntaxKind.MultiLineRawStringLiteralToken : SyntaxKind.SingleLineRawStringLiteralToken;
  return stringToken(lexer, kind, delimiters.valueOf(delimiters.contentStart, end), start);
}
