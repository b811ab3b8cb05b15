/** Reads what follows `@`: an expression, a block, a statement such as `if`, or a directive. */

import {
  BadTransition,
  EndAfterTransition,
  HelperDirective,
  MarkupWithoutBraces,
  ReservedAfterTransition,
  SpaceAfterTransition,
  UnclosedBlock,
  UnclosedBracket,
} from "../../../diagnostics/catalogue/razor";
import { InvalidTerm } from "../../../diagnostics/catalogue/syntax";
import type { TextSpan } from "../../../text/source-text";
import { CodeScanner } from "./code-scanner";
import { isDirective, parseDirective } from "./directives";
import type { Code, Expression, RazorNode, Statements, Word } from "./nodes";
import { NAME, type RazorParser, SPACE_IN_LINE } from "./parser";

export const STATEMENT_KEYWORDS = new Set(["if", "for", "foreach", "while", "do", "switch", "lock", "try", "using"]);

/** The keywords that may go on with a statement after one of its blocks. */
const CONTINUATIONS: Readonly<Record<string, readonly string[] | undefined>> = {
  if: ["else"],
  try: ["catch", "finally"],
  catch: ["catch", "finally"],
  do: ["while"],
};

const ACCESS = /!?\??\.(?=[\p{L}\p{Nl}_])/uy;
const BEFORE_BRACKET = /!?\??\[|!?\(/y;

/** At `@`, in markup. A directive gives no node. */
export function parseTransition(p: RazorParser): RazorNode | undefined {
  return p.nested(() => {
    const start = p.position++;
    if (p.at("{")) return { kind: "statements", code: parseBraces(p, "block"), start, end: p.position };
    const word = p.peek(NAME);
    if (isDirective(p, word)) return parseDirective(p, start);
    if (STATEMENT_KEYWORDS.has(word) || p.peek(/await\s+(?:foreach|using)\s*\(/y)) return parseStatement(p, start);
    return parseExpression(p, start);
  });
}

/** What stands between `{` and its `}`. */
export function parseBraces(p: RazorParser, what: string): Code {
  const opener = p.takeUpTo(p.position + 1);
  const scanner = new CodeScanner(p);
  const isClosed = scanner.scanInside("{");
  const code = scanner.finish();
  if (isClosed) p.position++;
  else p.report(UnclosedBlock, opener, what, "}");
  return code;
}

/** After the `@` at `start`. */
export function parseExpression(p: RazorParser, start: number): Expression {
  if (p.at("(")) {
    const opener = p.takeUpTo(p.position + 1);
    const scanner = new CodeScanner(p);
    const isClosed = scanner.scanInside("(");
    const code = scanner.finish();
    if (isClosed && !p.text.slice(opener.end, p.position).trim()) p.report(InvalidTerm, { start: p.position, end: p.position + 1 }, ")");
    if (isClosed) p.position++;
    else p.report(UnclosedBlock, opener, "expression", ")");
    return { kind: "expression", start, end: p.position, code };
  }
  const scanner = new CodeScanner(p);
  const name = p.take(NAME);
  checkFirstName(p, name);
  if (name.text === "await" && p.take(SPACE_IN_LINE).text) p.take(NAME);
  const isComplete = name.text !== "" && readAccesses(p, scanner);
  const dot = isComplete ? p.peek(/!?\??\./y) : "";
  const trailingDot = dot ? { start: p.position, end: p.position + dot.length, text: dot } : undefined;
  return { kind: "expression", start, end: p.position, code: scanner.finish(), trailingDot };
}

function checkFirstName(p: RazorParser, name: Word): void {
  const next = { start: p.position, end: Math.min(p.position + 1, p.text.length) };
  if (name.text === "class" || name.text === "namespace") p.report(ReservedAfterTransition, name, name.text);
  else if (name.text === "helper" && p.peek(/[ \t]+\w+\(/y)) p.report(HelperDirective, name);
  else if (name.text) return;
  else if (p.isAtEnd) p.report(EndAfterTransition, next);
  else if (p.peek(/\s/y)) p.report(SpaceAfterTransition, next);
  else p.report(BadTransition, next, p.peek(/./suy));
}

/** The members, calls and indexes after the first name. False when a bracket stays open. */
function readAccesses(p: RazorParser, scanner: CodeScanner): boolean {
  for (;;) {
    if (p.take(ACCESS).text) p.take(NAME);
    else if (!p.take(BEFORE_BRACKET).text) return true;
    else if (!readRestOfBrackets(p, scanner)) return false;
  }
}

function readRestOfBrackets(p: RazorParser, scanner: CodeScanner): boolean {
  const opener = p.text[p.position - 1];
  const site = { start: p.position - 1, end: p.position };
  const isClosed = scanner.scanThrough(opener);
  if (!isClosed) p.report(UnclosedBracket, site, opener, opener === "(" ? ")" : "]");
  return isClosed;
}

function parseStatement(p: RazorParser, start: number): Statements {
  const scanner = new CodeScanner(p);
  p.take(/await\s+/y);
  let keyword: Word | undefined = p.take(NAME);
  while (keyword && readClause(p, scanner, keyword)) keyword = readContinuation(p, scanner, keyword);
  return { kind: "statements", start, end: p.position, code: scanner.finish() };
}

/** What follows one keyword: its header, and its body. False when the statement ends there, or is half typed. */
function readClause(p: RazorParser, scanner: CodeScanner, keyword: Word): boolean {
  const hasHeader = scanner.takeAfterTrivia("(");
  if (hasHeader && !readRestOfBrackets(p, scanner)) return false;
  if (keyword.text === "catch" && scanner.takeAfterTrivia("when") && scanner.takeAfterTrivia("(") && !readRestOfBrackets(p, scanner))
    return false;
  if (scanner.takeAfterTrivia(";")) return true;
  if (!scanner.takeAfterTrivia("{")) return (hasHeader || keyword.text === "else") && readBareBody(p, scanner);
  const isClosed = scanner.scanThrough("{");
  if (!isClosed) p.report(UnclosedBlock, keyword, `'${keyword.text}'`, "}");
  return isClosed;
}

/** `@if (done) return;`, or one statement with a block, as in `@using (a) using (b) { }`. */
function readBareBody(p: RazorParser, scanner: CodeScanner): boolean {
  const next = p.position + p.peek(/\s*/y).length;
  if (!/[<@]/.test(p.text[next] ?? "<")) return scanner.scanStatement();
  const site: TextSpan = { start: next, end: Math.min(next + 1, p.text.length) };
  p.report(MarkupWithoutBraces, site);
  scanner.closeWith("{}");
  return false;
}

function readContinuation(p: RazorParser, scanner: CodeScanner, previous: Word): Word | undefined {
  let text = CONTINUATIONS[previous.text]?.find((keyword) => scanner.takeAfterTrivia(keyword));
  if (text === "else" && scanner.takeAfterTrivia("if")) text = "if";
  return text === undefined ? undefined : { text, start: p.position - text.length, end: p.position };
}
