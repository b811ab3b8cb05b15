/** Scans numbers, characters, and strings that are neither raw nor interpolated. */

import * as Errors from "../../diagnostics/catalogue/syntax";
import { Char, isDigit, isIdentifierPart, isNewLine } from "../characters";
import { Feature } from "../features";
import { SyntaxKind } from "../kind";
import type { SyntaxToken } from "../nodes";
import { isInRange, realType } from "../numeric-literals";
import type { Lexer } from "./lexer";

const NUMBER = /(?:0x[\da-f_]*|0b[01_]*)(?:ul?|lu?)?|[\d_]*(?:(?:\.\d[\d_]*(?:e[+-]?[\d_]*)?|e[+-]?[\d_]*)[fdm]?|[fdm]|ul?|lu?)?/iy;
const SAFE_DIGITS = 9;

export function scanNumber(lexer: Lexer): SyntaxToken {
  const { text, position: start } = lexer;
  let end = start;
  while (isDigit(text.charCodeAt(end))) end++;
  const isPlain = end - start <= SAFE_DIGITS && text.charCodeAt(end) !== Char.Dot && !isIdentifierPart(text.charCodeAt(end));
  if (!isPlain) {
    NUMBER.lastIndex = start;
    NUMBER.test(text);
    end = NUMBER.lastIndex;
    checkNumber(lexer, text.slice(start, end), start);
  }
  lexer.position = end;
  return lexer.token(SyntaxKind.NumericLiteralToken, text.slice(start, end), start);
}

function checkNumber(lexer: Lexer, number: string, start: number): void {
  const real = realType(number);
  const digits = number.replace(real ? /[fdm]$/i : /[ul]+$/i, "");
  if (/^0b/i.test(number)) lexer.require(Feature.BinaryLiterals, start, start);
  if (/^0[xb]_/i.test(number)) lexer.require(Feature.LeadingDigitSeparators, start, start);
  else if (number.includes("_")) lexer.require(Feature.DigitSeparators, start, start);
  if (/[^uU]l[uU]?$/.test(number)) lexer.report(Errors.LowerCaseLongSuffix, start + digits.length, start + digits.length + 1);

  if (real && /e[+-]?$/i.test(digits)) lexer.report(Errors.InvalidReal, start, start);
  else if ((real ? /_$|_[.e]|[e+-]_/i : /_$|^0[xb]$/i).test(digits))
    lexer.report(Errors.InvalidNumber, start, number.includes("_") ? start + number.length : start);
  else if (!isInRange(number)) lexer.report(real ? Errors.RealOutOfRange : Errors.IntegerTooLarge, start, start, real ?? "");
}

/** `"text"` or `'c'`. */
export function scanQuoted(lexer: Lexer): SyntaxToken {
  const { text, position: start } = lexer;
  const quote = text.charCodeAt(start);
  let value = "";
  let copied = start + 1;
  let position = copied;
  for (; position < text.length;) {
    const code = text.charCodeAt(position);
    if (code === quote || isNewLine(code)) break;
    if (code !== Char.Backslash) position++;
    else {
      lexer.position = position;
      value += text.slice(copied, position) + scanEscape(lexer);
      copied = position = lexer.position;
    }
  }
  value += text.slice(copied, position);
  const isClosed = text.charCodeAt(position) === quote;
  if (!isClosed) lexer.report(Errors.NewLineInLiteral, start, start);
  lexer.position = isClosed ? position + 1 : position;
  if (quote === Char.DoubleQuote) return stringToken(lexer, SyntaxKind.StringLiteralToken, value, start);
  if (value.length !== 1) lexer.report(value ? Errors.CharacterTooLong : Errors.EmptyCharacter, start, start);
  return lexer.token(SyntaxKind.CharacterLiteralToken, value, start);
}

export function scanVerbatimString(lexer: Lexer, openingQuote: number): SyntaxToken {
  const { text, position: start } = lexer;
  let close = text.indexOf('"', openingQuote + 1);
  while (close >= 0 && text.charCodeAt(close + 1) === Char.DoubleQuote) close = text.indexOf('"', close + 2);
  if (close < 0) lexer.report(Errors.UnclosedString, start, start);
  lexer.position = close < 0 ? text.length : close + 1;
  const value = text.slice(openingQuote + 1, close < 0 ? text.length : close).replaceAll('""', '"');
  return stringToken(lexer, SyntaxKind.StringLiteralToken, value, start);
}

/** Ends a string, taking in a `u8` suffix. */
export function stringToken(lexer: Lexer, kind: SyntaxKind, value: string, start: number): SyntaxToken {
  const { text, position } = lexer;
  if (text[position + 1] !== "8" || text[position].toLowerCase() !== "u") return lexer.token(kind, value, start);
  lexer.position += 2;
  return lexer.token(kind + SyntaxKind.Utf8StringLiteralToken - SyntaxKind.StringLiteralToken, value, start);
}

const SIMPLE_ESCAPES: Readonly<Record<string, string>> = {
  "'": "'",
  '"': '"',
  "\\": "\\",
  0: "\0",
  a: "\x07",
  b: "\b",
  e: "\x1b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};
const NUMERIC_ESCAPE = /\\(?:[ux][\da-fA-F]{0,4}|U[\da-fA-F]{0,8})/y;
const MAX_CODE_POINT = 0x10ffff;

/** Passes over the escape at the lexer's position, and gives what it stands for. */
export function scanEscape(lexer: Lexer): string {
  const { text, position: start } = lexer;
  const letter = text.charAt(start + 1);
  NUMERIC_ESCAPE.lastIndex = start;
  lexer.position = NUMERIC_ESCAPE.test(text) ? NUMERIC_ESCAPE.lastIndex : Math.min(start + 2, text.length);
  if (letter === "e") lexer.require(Feature.EscapeCharacter, start, lexer.position);
  if (letter in SIMPLE_ESCAPES) return SIMPLE_ESCAPES[letter];
  const code = letter === "x" ? parseInt(text.slice(start + 2, lexer.position), 16) : unicodeEscapeAt(text, start)?.code;
  if (code !== undefined && code <= MAX_CODE_POINT) return String.fromCodePoint(code);
  lexer.report(Errors.UnknownEscape, start, lexer.position);
  return letter;
}

/** A whole `\uXXXX` or `\UXXXXXXXX`. */
export function unicodeEscapeAt(text: string, position: number): { code: number; end: number } | undefined {
  if (text.charCodeAt(position) !== Char.Backslash) return undefined;
  const match = /^\\(?:u[\da-fA-F]{4}|U[\da-fA-F]{8})/.exec(text.slice(position, position + 10));
  return match ? { code: parseInt(match[0].slice(2), 16), end: position + match[0].length } : undefined;
}
