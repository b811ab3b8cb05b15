/**
 * Parses the proposed forms of `try` and `catch`. They are read whether or not the project has opted in, so that each gets one
 * error and no others; but only where the text cannot be a half-typed try statement.
 */

import { ProposalNotEnabled } from "../../diagnostics/catalogue/proposals";
import { SyntaxKind as Kind } from "../kind";
import * as S from "../nodes";
import { parseOperators, parseSubexpression } from "../parser/expressions";
import { atExpressionStart } from "../parser/first-tokens";
import type { Parser } from "../parser/parser";
import { parseArms } from "../parser/patterns";
import { parsePrimary } from "../parser/primaries";
import { exact, separated } from "../parser/recovery";
import { parseName, parseNameInExpression } from "../parser/types";
import { Precedence } from "../precedence";
import type { LanguageFeature } from "../language-version";

/** At `try`, with its operand on the same line. */
export function atTryExpression(p: Parser): boolean {
  return p.at(Kind.TryKeyword) && !p.startsLine(1) && p.peek(1) !== Kind.TryKeyword && p.lookAhead(() => p.take() && atExpressionStart(p));
}

/** `try a / b catch ...` guards the quotient. Without a catch, `try` binds as a unary operator: `try Read() ?? "none"`. */
export function parseTryExpression(p: Parser): S.TryExpressionSyntax {
  const keyword = p.take();
  let operand = parseSubexpression(p, Precedence.Unary);
  const mark = p.mark();
  const longer = parseOperators(p, operand, Precedence.Coalescing);
  if (p.at(Kind.CatchKeyword)) operand = longer;
  else p.reset(mark);
  const catches: (S.CatchTypesClauseSyntax | S.CatchArmsClauseSyntax)[] = [];
  while (p.at(Kind.CatchKeyword)) catches.push(p.peek(1) === Kind.OpenBraceToken ? parseCatchArms(p) : parseCatchTypes(p));
  requireOptIn(p, catches.length > 0 ? "TryCatchForms" : "TryCatchAll", "A try expression", keyword);
  return new S.TryExpressionSyntax(keyword, operand, exact(catches));
}

function parseCatchArms(p: Parser): S.CatchArmsClauseSyntax {
  return new S.CatchArmsClauseSyntax(p.take(), p.take(), parseArms(p), p.expect(Kind.CloseBraceToken));
}

function parseCatchTypes(p: Parser): S.CatchTypesClauseSyntax {
  const keyword = p.take();
  const types = [new S.TypePatternSyntax(parseName(p))];
  const bars: S.SyntaxToken[] = [];
  while (p.at(Kind.BarToken)) {
    bars.push(p.take());
    types.push(new S.TypePatternSyntax(parseName(p)));
  }
  const operator = p.takeIf(Kind.QuestionQuestionToken);
  return new S.CatchTypesClauseSyntax(keyword, separated(types, bars), operator, operator && parseSubexpression(p, Precedence.Coalescing));
}

/** At `catch` or `finally`, where a dotted name follows on the same line and ends the clause. */
export function atShortClause(p: Parser): boolean {
  if ((p.peek(1) !== Kind.IdentifierToken && p.peek(1) !== Kind.ThisKeyword) || p.startsLine(1)) return false;
  let end = 2;
  while (p.peek(end) === Kind.DotToken) end += p.peek(end + 1) === Kind.IdentifierToken ? 2 : 1;
  switch (p.peek(end)) {
    case Kind.SemicolonToken:
    case Kind.CloseBraceToken:
    case Kind.CatchKeyword:
    case Kind.FinallyKeyword:
    case Kind.ElseKeyword:
    case Kind.EndOfFileToken:
      return true;
    case Kind.OpenBraceToken:
      return false;
    default:
      return p.startsLine(end);
  }
}

export function parseCatchHandlers(p: Parser): S.CatchHandlersClauseSyntax {
  return new S.CatchHandlersClauseSyntax(p.take(), parseDottedName(p));
}

export function parseFinallyResource(p: Parser): S.FinallyResourceClauseSyntax {
  return new S.FinallyResourceClauseSyntax(p.take(), parseDottedName(p));
}

function parseDottedName(p: Parser): S.ExpressionSyntax {
  let name = parsePrimary(p, Precedence.Primary);
  while (p.at(Kind.DotToken))
    name = new S.MemberAccessExpressionSyntax(Kind.SimpleMemberAccessExpression, name, p.take(), parseNameInExpression(p));
  return name;
}

/** An ordinary try statement, unless one of the clauses is short. */
export function tryStatement(
  p: Parser,
  keyword: S.SyntaxToken,
  block: S.BlockSyntax,
  catches: S.ShortTryStatementSyntax["catches"],
  last: S.ShortTryStatementSyntax["finallyClause"],
): S.StatementSyntax {
  if (catches.every((clause) => clause.kind === Kind.CatchClause) && last?.kind !== Kind.FinallyResourceClause)
    return new S.TryStatementSyntax(keyword, block, catches, last);
  const first = catches.find((clause) => clause.kind === Kind.CatchHandlersClause) ?? last ?? keyword;
  requireOptIn(p, "TryCatchForms", "A clause without a block", first);
  const endsInName = (last ?? catches[catches.length - 1]).kind >= Kind.CatchHandlersClause;
  return new S.ShortTryStatementSyntax(keyword, block, catches, last, endsInName ? p.takeIf(Kind.SemicolonToken) : undefined);
}

function requireOptIn(p: Parser, feature: LanguageFeature, description: string, site: S.SyntaxNodeOrToken): void {
  if (!p.lexer.options.features?.includes(feature)) p.report(ProposalNotEnabled, site, description, feature);
}
