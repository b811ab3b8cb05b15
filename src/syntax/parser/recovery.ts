/** Lists, and how the parser gets past tokens that belong nowhere: it skips until some open construct can go on. */

import { SyntaxKind as Kind } from "../kind";
import { EMPTY_LIST, type SeparatedList, type SyntaxToken } from "../nodes";
import { atConstraintClause, atMemberStart, atNamespaceMember, atStatement, atSwitchSection } from "./first-tokens";
import type { Parser } from "./parser";

/** What the open constructs could go on with. */
export enum Stop {
  None = 0,
  Semicolon = 1 << 0,
  Comma = 1 << 1,
  Colon = 1 << 2,
  OpenParen = 1 << 3,
  CloseParen = 1 << 4,
  OpenBracket = 1 << 5,
  CloseBracket = 1 << 6,
  OpenBrace = 1 << 7,
  CloseBrace = 1 << 8,
  GreaterThan = 1 << 9,
  Arrow = 1 << 10,
  CatchOrFinally = 1 << 11,
  ConstraintClause = 1 << 12,
  SwitchSection = 1 << 13,
  Statement = 1 << 14,
  Member = 1 << 15,
  NamespaceMember = 1 << 16,
}

/** Adds stops, and returns those to restore afterwards. */
export function pushStops(p: Parser, stops: number): number {
  const outer = p.stops;
  p.stops |= stops;
  return outer;
}

export function withStops<T>(p: Parser, stops: number, parse: (p: Parser) => T): T {
  const outer = pushStops(p, stops);
  const result = parse(p);
  p.stops = outer;
  return result;
}

export function atStop(p: Parser): boolean {
  const { stops } = p;
  return (
    p.at(Kind.EndOfFileToken) ||
    (stops & stopOf(p.kind)) !== 0 ||
    ((stops & Stop.ConstraintClause) !== 0 && atConstraintClause(p)) ||
    ((stops & Stop.SwitchSection) !== 0 && atSwitchSection(p)) ||
    ((stops & Stop.Statement) !== 0 && atStatement(p, true)) ||
    ((stops & Stop.Member) !== 0 && atMemberStart(p)) ||
    ((stops & Stop.NamespaceMember) !== 0 && atNamespaceMember(p))
  );
}

function stopOf(kind: Kind): number {
  switch (kind) {
    case Kind.SemicolonToken:
      return Stop.Semicolon | Stop.Statement;
    case Kind.CommaToken:
      return Stop.Comma;
    case Kind.ColonToken:
      return Stop.Colon;
    case Kind.OpenParenToken:
      return Stop.OpenParen;
    case Kind.CloseParenToken:
      return Stop.CloseParen;
    case Kind.OpenBracketToken:
      return Stop.OpenBracket;
    case Kind.CloseBracketToken:
      return Stop.CloseBracket;
    case Kind.OpenBraceToken:
      return Stop.OpenBrace;
    case Kind.CloseBraceToken:
      return Stop.CloseBrace | Stop.Member | Stop.NamespaceMember;
    case Kind.GreaterThanToken:
      return Stop.GreaterThan;
    case Kind.EqualsGreaterThanToken:
      return Stop.Arrow;
    case Kind.CatchKeyword:
    case Kind.FinallyKeyword:
      return Stop.CatchOrFinally;
    default:
      return Stop.None;
  }
}

/** Skips, with one error, to a token that `canResume` accepts. False if a stop came first. */
export function skipUntil(p: Parser, expected: Kind, canResume: (p: Parser) => boolean, stops: number = Stop.None): boolean {
  for (let isFirst = true; !canResume(p); isFirst = false) {
    if ((stops & stopOf(p.kind)) !== 0 || atStop(p)) return false;
    if (isFirst && !p.at(Kind.BadToken)) p.reportExpected(expected);
    p.skip();
  }
  return true;
}

/** An array grown by `push` has room to spare; a tree keeps only exact copies. */
export function exact<T>(items: T[]): readonly T[] {
  return items.length === 0 ? EMPTY_LIST : items.slice();
}

export function separated<T>(items: T[], separators: SyntaxToken[] | undefined): SeparatedList<T> {
  if (!separators?.length) return exact(items);
  const list: T[] & { separators?: readonly SyntaxToken[] } = items.slice();
  list.separators = separators.slice();
  return list;
}

export enum ListRule {
  None = 0,
  TrailingComma = 1,
  OneAtLeast = 2,
  /** `{ a = 1; b = 2 }` is read as if it had commas. */
  SemicolonForComma = 4,
}

/** The elements of a list up to, but without, its closing token. */
export function parseCommaList<T>(
  p: Parser,
  close: Kind,
  atElement: (p: Parser) => boolean,
  parseElement: (p: Parser) => T,
  rules: number = ListRule.None,
  stops: number = Stop.None,
): SeparatedList<T> {
  const items: T[] = [];
  let separators: SyntaxToken[] | undefined;
  if (rules & ListRule.OneAtLeast) items.push(parseElement(p));
  for (let lastIndex = -1; !p.at(close) && p.index !== lastIndex;) {
    lastIndex = p.index;
    const needsComma = items.length > (separators?.length ?? 0);
    const isSemicolon = needsComma && (rules & ListRule.SemicolonForComma) !== 0 && p.at(Kind.SemicolonToken);
    if (!p.at(Kind.CommaToken) && !isSemicolon && !atElement(p)) {
      if (skipToElement(p, needsComma ? Kind.CommaToken : Kind.IdentifierToken, atElement, stops | stopOf(close))) continue;
      break;
    }
    if (needsComma) {
      (separators ??= []).push(expectOrMistaken(p, Kind.CommaToken, Kind.SemicolonToken));
      if (rules & ListRule.TrailingComma && !atElement(p)) continue;
    } else lastIndex = -1;
    items.push(parseElement(p));
  }
  return separated(items, separators);
}

function skipToElement(p: Parser, expected: Kind, atElement: (p: Parser) => boolean, stops: number): boolean {
  return skipUntil(p, expected, () => p.at(Kind.CommaToken) || atElement(p), stops);
}

/** Elements for as long as a comma follows, with no recovery. */
export function parseWhileComma<T>(p: Parser, parseElement: (p: Parser) => T, first = parseElement(p)): SeparatedList<T> {
  if (!p.at(Kind.CommaToken)) return [first];
  const items = [first];
  const separators: SyntaxToken[] = [];
  while (p.at(Kind.CommaToken)) {
    separators.push(p.take());
    items.push(parseElement(p));
  }
  return separated(items, separators);
}

/** Expects a token for which people often write another; that other one is skipped. */
export function expectOrMistaken(p: Parser, kind: Kind, mistaken: Kind): SyntaxToken {
  if (!p.at(mistaken)) return p.expect(kind);
  p.skipExpecting(kind);
  return p.missing(kind);
}
