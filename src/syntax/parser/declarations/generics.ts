/** Type parameters and their constraints. */

import * as Errors from "../../../diagnostics/catalogue/syntax";
import { SyntaxKind as Kind } from "../../kind";
import * as S from "../../nodes";
import { parseAttributeLists } from "./attributes";
import { atIdentifier, atType } from "../first-tokens";
import type { Parser } from "../parser";
import { exact, ListRule, parseCommaList, separated, skipUntil, Stop, withStops } from "../recovery";
import { missingName, parseIdentifier, parseIdentifierName, parseType } from "../types";

export function parseTypeParameterList(p: Parser): S.TypeParameterListSyntax | undefined {
  if (!p.at(Kind.LessThanToken)) return undefined;
  const lessThan = p.take();
  const parameters = withStops(p, Stop.OpenParen | Stop.Colon | Stop.OpenBrace | Stop.ConstraintClause, () =>
    parseCommaList(p, Kind.GreaterThanToken, atTypeParameter, parseTypeParameter, ListRule.OneAtLeast),
  );
  return new S.TypeParameterListSyntax(lessThan, parameters, p.expect(Kind.GreaterThanToken));
}

function atTypeParameter(p: Parser): boolean {
  return (
    atIdentifier(p) ||
    p.at(Kind.InKeyword) ||
    p.at(Kind.OutKeyword) ||
    (p.at(Kind.OpenBracketToken) && p.peek(1) !== Kind.CloseBracketToken)
  );
}

function parseTypeParameter(p: Parser): S.TypeParameterSyntax {
  return new S.TypeParameterSyntax(
    p.peek(1) === Kind.CloseBracketToken ? S.EMPTY_LIST : parseAttributeLists(p),
    p.takeIf(Kind.InKeyword) ?? p.takeIf(Kind.OutKeyword),
    parseIdentifier(p),
  );
}

export function parseConstraintClauses(p: Parser): readonly S.TypeParameterConstraintClauseSyntax[] {
  if (!p.atWord(Kind.WhereKeyword)) return S.EMPTY_LIST;
  const clauses: S.TypeParameterConstraintClauseSyntax[] = [];
  while (p.atWord(Kind.WhereKeyword))
    clauses.push(
      new S.TypeParameterConstraintClauseSyntax(p.takeWord(), parseIdentifierName(p), p.expect(Kind.ColonToken), parseConstraints(p)),
    );
  return exact(clauses);
}

function parseConstraints(p: Parser): S.SeparatedList<S.TypeParameterConstraintSyntax> {
  const constraints = [parseConstraint(p)];
  const commas: S.SyntaxToken[] = [];
  while (!p.at(Kind.OpenBraceToken) && !p.at(Kind.SemicolonToken) && !p.at(Kind.EqualsGreaterThanToken) && !p.atWord(Kind.WhereKeyword)) {
    if (!skipUntil(p, Kind.CommaToken, () => p.at(Kind.CommaToken) || atConstraint(p), Stop.OpenBrace)) break;
    commas.push(p.expect(Kind.CommaToken));
    constraints.push(parseConstraint(p));
  }
  return separated(constraints, commas);
}

function atConstraint(p: Parser): boolean {
  return p.at(Kind.NewKeyword) || p.at(Kind.ClassKeyword) || p.at(Kind.StructKeyword) || p.at(Kind.DefaultKeyword) || atType(p);
}

function parseConstraint(p: Parser): S.TypeParameterConstraintSyntax {
  switch (p.word) {
    case Kind.NewKeyword:
      return new S.ConstructorConstraintSyntax(p.take(), p.expect(Kind.OpenParenToken), p.expect(Kind.CloseParenToken));
    case Kind.ClassKeyword:
      return new S.ClassOrStructConstraintSyntax(Kind.ClassConstraint, p.take(), p.takeIf(Kind.QuestionToken));
    case Kind.StructKeyword:
      if (p.peek(1) === Kind.QuestionToken) p.report(Errors.UnexpectedToken, p.peekToken(1), "?");
      return new S.ClassOrStructConstraintSyntax(Kind.StructConstraint, p.take(), p.takeIf(Kind.QuestionToken));
    case Kind.DefaultKeyword:
      return new S.DefaultConstraintSyntax(p.take());
    case Kind.EnumKeyword:
    case Kind.DelegateKeyword:
      if (p.peek(1) === Kind.AsteriskToken) break;
      p.report(p.at(Kind.EnumKeyword) ? Errors.EnumKeywordAsConstraint : Errors.DelegateKeywordAsConstraint, p.token);
      p.skip();
      return new S.TypeConstraintSyntax(missingName(p));
    case Kind.AllowsKeyword:
      if (p.peek(1) === Kind.RefKeyword) return parseAllows(p);
  }
  return new S.TypeConstraintSyntax(parseType(p));
}

function parseAllows(p: Parser): S.TypeParameterConstraintSyntax {
  const keyword = p.takeWord();
  const items: S.RefStructConstraintSyntax[] = [];
  const commas: S.SyntaxToken[] = [];
  for (;;) {
    items.push(new S.RefStructConstraintSyntax(p.take(), p.expect(Kind.StructKeyword)));
    if (!p.at(Kind.CommaToken) || p.peek(1) !== Kind.RefKeyword)
      return new S.AllowsConstraintClauseSyntax(keyword, separated(items, commas));
    commas.push(p.take());
  }
}
