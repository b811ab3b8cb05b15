/** `while`, `do`, `for` and `foreach`. */

import * as Errors from "../../../diagnostics/catalogue/syntax";
import { SyntaxKind as Kind } from "../../kind";
import * as S from "../../nodes";
import { parseExpressionOrDeclaration } from "../designations";
import { parseCondition, parseExpression } from "../expressions";
import { atExpression } from "../first-tokens";
import { atVariableDeclaration, parseVariableDeclaration } from "./locals";
import type { Parser } from "../parser";
import { expectOrMistaken, ListRule, parseCommaList, pushStops, Stop, withStops } from "../recovery";
import { parseEmbeddedStatement } from "./statements";
import { TypePlace } from "../type-scanner";

export function parseWhile(p: Parser): S.StatementSyntax {
  return new S.WhileStatementSyntax(
    p.take(),
    p.expect(Kind.OpenParenToken),
    parseCondition(p),
    p.expect(Kind.CloseParenToken),
    parseEmbeddedStatement(p),
  );
}

export function parseDo(p: Parser): S.StatementSyntax {
  return new S.DoStatementSyntax(
    p.take(),
    parseEmbeddedStatement(p),
    p.expect(Kind.WhileKeyword),
    p.expect(Kind.OpenParenToken),
    withStops(p, Stop.CloseParen, parseCondition),
    p.expect(Kind.CloseParenToken),
    p.expect(Kind.SemicolonToken),
  );
}

export function parseFor(p: Parser): S.StatementSyntax {
  if (p.peek(1) === Kind.OpenParenToken && p.peek(3) === Kind.IdentifierToken && p.peek(4) === Kind.InKeyword)
    return parseForEach(p, undefined);
  const keyword = p.take();
  const open = p.expect(Kind.OpenParenToken);
  const outer = pushStops(p, Stop.Semicolon | Stop.CloseParen | Stop.OpenBrace);
  const declaration = p.at(Kind.RefKeyword) || atVariableDeclaration(p) ? parseVariableDeclaration(p) : undefined;
  const initializers = declaration ? S.EMPTY_LIST : parseExpressionList(p, Kind.SemicolonToken, ListRule.None);
  const firstSemicolon = expectOrMistaken(p, Kind.SemicolonToken, Kind.CommaToken);
  const condition = p.at(Kind.SemicolonToken) ? undefined : parseExpression(p);
  const secondSemicolon = expectOrMistaken(p, Kind.SemicolonToken, Kind.CommaToken);
  if (p.at(Kind.SemicolonToken) && p.peek(1) === Kind.CloseParenToken) {
    p.report(Errors.InvalidTerm, p.token, p.text);
    p.skip();
  }
  const incrementors = parseExpressionList(p, Kind.CloseParenToken, ListRule.SemicolonForComma);
  p.stops = outer;
  return new S.ForStatementSyntax(
    keyword,
    open,
    declaration,
    initializers,
    firstSemicolon,
    condition,
    secondSemicolon,
    incrementors,
    p.expect(Kind.CloseParenToken),
    parseEmbeddedStatement(p),
  );
}

function parseExpressionList(p: Parser, close: Kind, rules: ListRule): S.SeparatedList<S.ExpressionSyntax> {
  return parseCommaList(p, close, atExpression, parseExpression, rules);
}

export function parseForEach(p: Parser, awaitKeyword: S.SyntaxToken | undefined): S.StatementSyntax {
  const keyword = expectOrMistaken(p, Kind.ForEachKeyword, Kind.ForKeyword);
  const open = p.expect(Kind.OpenParenToken);
  const variable = parseExpressionOrDeclaration(p, TypePlace.Normal);
  const inKeyword = p.expect(Kind.InKeyword, Errors.InExpected);
  if (!canBeLoopVariable(variable)) p.reportAbout(Errors.ForEachNeedsTypeAndName, inKeyword);
  const rest = [inKeyword, parseExpression(p), p.expect(Kind.CloseParenToken), parseEmbeddedStatement(p)] as const;
  if (variable.kind !== Kind.DeclarationExpression || variable.designation.kind === Kind.ParenthesizedVariableDesignation) {
    return new S.ForEachVariableStatementSyntax(awaitKeyword, keyword, open, variable, ...rest);
  }
  return new S.ForEachStatementSyntax(awaitKeyword, keyword, open, variable.type, identifierOf(variable.designation), ...rest);
}

function canBeLoopVariable(variable: S.ExpressionSyntax): boolean {
  if (variable.kind === Kind.IdentifierName) return variable.identifier.contextualKind === Kind.UnderscoreToken;
  return variable.kind === Kind.DeclarationExpression || variable.kind === Kind.TupleExpression;
}

/** In `foreach (var _ in xs)` the underscore is an ordinary name. */
function identifierOf(designation: S.SingleVariableDesignationSyntax | S.DiscardDesignationSyntax): S.SyntaxToken {
  if (designation.kind === Kind.SingleVariableDesignation) return designation.identifier;
  const { text, start, end } = designation.underscoreToken;
  return new S.SyntaxToken(Kind.IdentifierToken, text, start, end);
}
