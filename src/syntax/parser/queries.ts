/** Query expressions. */

import * as Errors from "../../diagnostics/catalogue/syntax";
import { isPredefinedType } from "../facts";
import { SyntaxKind as Kind } from "../kind";
import * as S from "../nodes";
import { Precedence } from "../precedence";
import { parseExpression } from "./expressions";
import type { Parser } from "./parser";
import { exact, parseWhileComma } from "./recovery";
import { typeEnd } from "./type-scanner";
import { missingName, parseIdentifier, parseType } from "./types";

/** At `from`. At the start of a statement, `from x;` declares a variable of a type with that name. */
export function atQuery(p: Parser, mayBeDeclaration: boolean): boolean {
  if (isPredefinedType(p.peek(1))) return true;
  if (p.peek(1) === Kind.IdentifierToken) {
    const after = p.peek(2);
    return (
      !mayBeDeclaration ||
      (after !== Kind.SemicolonToken &&
        after !== Kind.EqualsToken &&
        after !== Kind.CommaToken &&
        after !== Kind.OpenParenToken &&
        after !== Kind.OpenBraceToken)
    );
  }
  const end = typeEnd(p, 1);
  return end > 0 && (p.peek(end) === Kind.IdentifierToken || p.peek(end) === Kind.InKeyword);
}

export function parseQuery(p: Parser, precedence: Precedence): S.ExpressionSyntax {
  const { isInQuery } = p;
  p.isInQuery = true;
  const from = parseFrom(p);
  if (precedence > Precedence.Assignment) p.report(Errors.PrecedenceInversion, from, "from");
  const query = new S.QueryExpressionSyntax(from, parseQueryBody(p));
  p.isInQuery = isInQuery;
  return query;
}

function parseQueryBody(p: Parser): S.QueryBodySyntax {
  p.enter();
  const clauses: S.QueryClauseSyntax[] = [];
  for (let clause = parseClause(p); clause; clause = parseClause(p)) clauses.push(clause);
  const last = p.atWord(Kind.GroupKeyword)
    ? new S.GroupClauseSyntax(p.takeWord(), parseExpression(p), p.expect(Kind.ByKeyword, Errors.ByExpected), parseExpression(p))
    : parseSelect(p);
  const continuation = p.atWord(Kind.IntoKeyword)
    ? new S.QueryContinuationSyntax(p.takeWord(), parseIdentifier(p), parseQueryBody(p))
    : undefined;
  return p.leave(new S.QueryBodySyntax(exact(clauses), last, continuation));
}

function parseSelect(p: Parser): S.SelectClauseSyntax {
  const keyword = p.expect(Kind.SelectKeyword, Errors.QueryEndExpected);
  return new S.SelectClauseSyntax(keyword, keyword.isMissing ? missingName(p) : parseExpression(p));
}

function parseClause(p: Parser): S.QueryClauseSyntax | undefined {
  switch (p.word) {
    case Kind.FromKeyword:
      return parseFrom(p);
    case Kind.JoinKeyword:
      return parseJoin(p);
    case Kind.LetKeyword:
      return new S.LetClauseSyntax(p.takeWord(), parseIdentifier(p), p.expect(Kind.EqualsToken), parseExpression(p));
    case Kind.WhereKeyword:
      return new S.WhereClauseSyntax(p.takeWord(), parseExpression(p));
    case Kind.OrderByKeyword:
      return new S.OrderByClauseSyntax(p.takeWord(), parseWhileComma(p, parseOrdering));
    default:
      return undefined;
  }
}

function parseFrom(p: Parser): S.FromClauseSyntax {
  return new S.FromClauseSyntax(p.takeWord(), parseRangeVariableType(p), parseIdentifier(p), p.expect(Kind.InKeyword), parseExpression(p));
}

function parseRangeVariableType(p: Parser): S.TypeSyntax | undefined {
  return p.peek(1) === Kind.InKeyword ? undefined : parseType(p);
}

function parseJoin(p: Parser): S.JoinClauseSyntax {
  return new S.JoinClauseSyntax(
    p.takeWord(),
    parseRangeVariableType(p),
    parseIdentifier(p),
    p.expect(Kind.InKeyword),
    parseExpression(p),
    p.expect(Kind.OnKeyword, Errors.OnExpected),
    parseExpression(p),
    p.expect(Kind.EqualsKeyword, Errors.EqualsExpected),
    parseExpression(p),
    p.atWord(Kind.IntoKeyword) ? new S.JoinIntoClauseSyntax(p.takeWord(), parseIdentifier(p)) : undefined,
  );
}

function parseOrdering(p: Parser): S.OrderingSyntax {
  const key = parseExpression(p);
  const direction = p.takeWordIf(Kind.AscendingKeyword) ?? p.takeWordIf(Kind.DescendingKeyword);
  return new S.OrderingSyntax(
    direction?.kind === Kind.DescendingKeyword ? Kind.DescendingOrdering : Kind.AscendingOrdering,
    key,
    direction,
  );
}
