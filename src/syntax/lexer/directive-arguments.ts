/** What follows `#if`, `#pragma`, `#nullable` and `#line`. */

import * as Errors from "../../diagnostics/catalogue/syntax";
import { SyntaxKind } from "../kind";
import type { DirectiveLine } from "./directive-line";

const MAX_LINE = 0xfeefed;
const MAX_COLUMN = 0x10000;

export function evaluateCondition(line: DirectiveLine, defines: ReadonlySet<string>): boolean {
  const either = (): boolean => {
    let value = both();
    while (line.skipIf("||")) value = both() || value;
    return value;
  };
  const both = (): boolean => {
    let value = comparison();
    while (line.skipIf("&&")) value = comparison() && value;
    return value;
  };
  const comparison = (): boolean => {
    let value = operand();
    while (line.next === "==" || line.next === "!=") value = (line.skip() === "==") === (value === comparison());
    return value;
  };
  const operand = (): boolean => {
    if (line.skipIf("!")) return !operand();
    if (line.skipIf("(")) {
      const value = either();
      if (!line.skipIf(")")) line.fail(Errors.CloseParenExpected);
      return value;
    }
    if (/^(true|false)$/i.test(line.next)) return line.skip().toLowerCase() === "true";
    if (line.isAtIdentifier) return defines.has(line.keep());
    line.fail(Errors.InvalidCondition);
    return false;
  };
  return either();
}

export function readPragma(line: DirectiveLine): SyntaxKind {
  const isChecksum = line.skipIf("checksum");
  if (isChecksum) readChecksum(line);
  else if (!line.skipIf("warning")) line.fail(Errors.UnknownPragma);
  else if (line.next === "disable" || line.next === "restore") readWarningCodes(line);
  else line.fail(Errors.PragmaActionExpected);
  line.expectEnd(Errors.EndOfPragmaExpected);
  return isChecksum ? SyntaxKind.PragmaChecksumDirectiveTrivia : SyntaxKind.PragmaWarningDirectiveTrivia;
}

function readWarningCodes(line: DirectiveLine): void {
  line.keep();
  while (line.next) {
    if (line.isAtNumber) line.keep(`CS${String(Number(line.next)).padStart(4, "0")}`);
    else if (line.isAtIdentifier) line.keep();
    else line.fail(Errors.PragmaCodeExpected);
    if (!line.skipIf(",")) return;
  }
}

function readChecksum(line: DirectiveLine): void {
  for (const shape of [/^".*"$/, /^"\{?[\da-f]{8}(-?[\da-f]{4}){3}-?[\da-f]{12}\}?"$/i, /^"([\da-f]{2})*"$/i]) {
    if (shape.test(line.next)) line.keep();
    else line.fail(Errors.InvalidChecksum);
  }
}

export function readNullable(line: DirectiveLine): void {
  if (!/^(enable|disable|restore)$/.test(line.next)) return line.fail(Errors.NullableSettingExpected);
  line.keep();
  if (line.next === "warnings" || line.next === "annotations") line.keep();
  else line.expectEnd(Errors.NullableTargetExpected);
}

export function readLine(line: DirectiveLine): void {
  if (line.next === "default" || line.next === "hidden") {
    line.keep();
    return;
  }
  if (line.isAtNumber && Number(line.next) >= 2 ** 64) line.fail(Errors.IntegerTooLarge);
  if (!line.isAtNumber || Number(line.next) < 1) return line.fail(Errors.InvalidLineNumber);
  if (Number(line.next) > MAX_LINE) line.fail(Errors.LineNumberTooLarge);
  line.keep();
  if (line.isAtRawString) line.failAt(Errors.RawStringInDirective, line.nextStart, line.nextStart);
  else if (line.isAtString && line.nextStart > line.words[0].end) line.keep();
  else line.expectEnd(Errors.LineFileExpected);
}

/** `#line (1, 1) - (5, 60) 10 "page.razor"` */
export function readLineSpan(line: DirectiveLine): void {
  const expect = (word: string): void => {
    if (!line.skipIf(word)) line.fail(word === ")" ? Errors.CloseParenExpected : Errors.LineSpanValueInvalid);
  };
  const number = (max: number): number => {
    if (!line.isAtNumber || Number(line.next) < 1 || Number(line.next) > max) line.fail(Errors.LineSpanValueInvalid);
    return line.isAtNumber ? Number(line.keep()) : 0;
  };
  const position = (): number => {
    expect("(");
    const row = number(MAX_LINE);
    expect(",");
    const column = number(MAX_COLUMN);
    expect(")");
    return row * MAX_COLUMN + column;
  };
  const expectSpace = (): void => (line.nextStart === line.previousEnd ? line.fail(Errors.LineSpanNeedsSpace) : undefined);
  expectSpace();
  const first = position();
  expect("-");
  const lastStart = line.nextStart;
  if (position() < first) line.failAt(Errors.LineSpanEndBeforeStart, lastStart, line.previousEnd);
  if (line.isAtNumber) {
    expectSpace();
    number(MAX_COLUMN);
  }
  if (!line.isAtString) return line.fail(Errors.LineFileExpected);
  expectSpace();
  line.keep();
}
