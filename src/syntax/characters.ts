/** The classes of characters that C# knows. */

import { isReservedKeyword, keywordKind } from "./token-text";

export enum Char {
  Tab = 9,
  LineFeed = 10,
  CarriageReturn = 13,
  Space = 32,
  Exclamation = 33,
  DoubleQuote = 34,
  Hash = 35,
  Dollar = 36,
  Percent = 37,
  Ampersand = 38,
  SingleQuote = 39,
  OpenParen = 40,
  CloseParen = 41,
  Asterisk = 42,
  Plus = 43,
  Comma = 44,
  Minus = 45,
  Dot = 46,
  Slash = 47,
  Zero = 48,
  Nine = 57,
  Colon = 58,
  Semicolon = 59,
  LessThan = 60,
  Equals = 61,
  GreaterThan = 62,
  Question = 63,
  At = 64,
  OpenBracket = 91,
  Backslash = 92,
  CloseBracket = 93,
  Caret = 94,
  Underscore = 95,
  LowerA = 97,

  LowerZ = 122,
  OpenBrace = 123,
  Bar = 124,
  CloseBrace = 125,
  Tilde = 126,
  LastAscii = 127,
}

/** Set in the code of an ASCII letter, it gives the lower case. */
const LOWER_CASE_BIT = 32;

export function isDigit(code: number): boolean {
  return code >= Char.Zero && code <= Char.Nine;
}

export function isNewLine(code: number): boolean {
  return code === Char.LineFeed || code === Char.CarriageReturn || code === 0x85 || code === 0x2028 || code === 0x2029;
}

/** Line breaks are not white space. */
export function isWhitespace(code: number): boolean {
  if (code <= Char.LastAscii) return code === Char.Space || code === Char.Tab || code === 11 || code === 12 || code === 26;
  return code === 0xfeff || /\p{Zs}/u.test(String.fromCharCode(code));
}

export function isIdentifierStart(code: number): boolean {
  if (code > Char.LastAscii) return /[\p{L}\p{Nl}]/u.test(String.fromCharCode(code));
  return ((code | LOWER_CASE_BIT) >= Char.LowerA && (code | LOWER_CASE_BIT) <= Char.LowerZ) || code === Char.Underscore;
}

export function isIdentifierPart(code: number): boolean {
  if (code > Char.LastAscii) return /[\p{L}\p{Nl}\p{Nd}\p{Pc}\p{Mn}\p{Mc}\p{Cf}]/u.test(String.fromCharCode(code));
  return isIdentifierStart(code) || isDigit(code);
}

/** Whether the text can be written where a name is declared: `@class` can, `class` cannot. */
export function isValidIdentifier(text: string): boolean {
  return isSpelledAsName(text.startsWith("@") ? text.slice(1) : text) && !isReservedKeyword(keywordKind(text));
}

const ASCII_NAME = /^[A-Za-z_]\w*$/;

/** True for a keyword too. */
export function isSpelledAsName(text: string): boolean {
  if (ASCII_NAME.test(text)) return true;
  for (let index = 1; index < text.length; index++) if (!isIdentifierPart(text.charCodeAt(index))) return false;
  return isIdentifierStart(text.charCodeAt(0));
}

/** All that may be an identifier, in comments and strings too. */
export const wordsOf = (text: string): readonly string[] => text.match(/[\p{L}\p{Nl}\p{Nd}\p{Pc}\p{Mn}\p{Mc}]+/gu) ?? [];

/** An identifier may be written with escapes, or with characters that do not count. */
export const hasDisguisedNames = (text: string): boolean => /\\[uU]|\p{Cf}/u.test(text);

const REST_OF_LINE = /[^\n\r\x85\u2028\u2029]*/y;

/** The offset of the first line break at or after `position`, or the end of the text. */
export function endOfLine(text: string, position: number): number {
  REST_OF_LINE.lastIndex = position;
  return REST_OF_LINE.test(text) ? REST_OF_LINE.lastIndex : position;
}

/** The offset after the line break at `position`. */
export function afterLineBreak(text: string, position: number): number {
  const isPair = text.charCodeAt(position) === Char.CarriageReturn && text.charCodeAt(position + 1) === Char.LineFeed;
  return Math.min(position + (isPair ? 2 : 1), text.length);
}

export function skipWhitespace(text: string, position: number): number {
  let end = position;
  while (end < text.length && isWhitespace(text.charCodeAt(end))) end++;
  return end;
}
