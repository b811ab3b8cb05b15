/** The declarators of locals, fields and events. */

import * as Errors from "../../../diagnostics/catalogue/syntax";
import { hasModifier, isTypeSyntax } from "../../facts";
import { SyntaxKind as Kind } from "../../kind";
import * as S from "../../nodes";
import { infixExpressionKind, Precedence, precedenceOf } from "../../precedence";
import { parseVariableInitializer } from "../creations";
import { parseRefOrExpression } from "../expressions";
import { atExpressionStart, atIdentifier } from "../first-tokens";
import { atLocalFunctionName } from "./locals";
import type { Parser } from "../parser";
import { parseArgumentList, parseBracketedArgumentList } from "../postfix";
import { pushStops, separated, skipUntil, Stop } from "../recovery";
import { isMissingName, missingName, parseIdentifier, parseRankSpecifier } from "../types";

export function parseDeclarators(
  p: Parser,
  type: S.TypeSyntax,
  modifiers: readonly S.SyntaxToken[],
  isLocal: boolean,
): S.SeparatedList<S.VariableDeclaratorSyntax> {
  const outer = pushStops(p, Stop.Semicolon | (isLocal ? Stop.Colon : Stop.None));
  const declarators = [!isMissingName(type) && atNextStatement(p) ? missingDeclarator(p) : parseDeclarator(p, modifiers)];
  const commas: S.SyntaxToken[] = [];
  while (!p.at(Kind.SemicolonToken) && skipUntil(p, Kind.CommaToken, atComma)) {
    commas.push(p.take());
    if (atIdentifier(p) && p.peek(1) === Kind.IdentifierToken) p.report(Errors.MultipleTypesInDeclaration, p.token);
    declarators.push(parseDeclarator(p, modifiers));
  }
  p.stops = outer;
  return separated(declarators, commas);
}

function atComma(p: Parser): boolean {
  return p.at(Kind.CommaToken);
}

/** After a lone name on its line, `Console.WriteLine()` on the next is a statement and not the variable's name. */
function atNextStatement(p: Parser): boolean {
  const next = p.peek(1);
  if (next === Kind.EqualsToken || next === Kind.SemicolonToken || !p.at(Kind.IdentifierToken) || !p.startsLine()) return false;
  const operator = infixExpressionKind(next);
  const isBinary = operator !== Kind.None && precedenceOf(operator) !== Precedence.Assignment;
  return (
    (isBinary || next === Kind.DotToken || next === Kind.OpenParenToken || next === Kind.MinusGreaterThanToken) && !atLocalFunctionName(p)
  );
}

function missingDeclarator(p: Parser): S.VariableDeclaratorSyntax {
  p.reportMissing(Errors.IdentifierExpected);
  return new S.VariableDeclaratorSyntax(missingName(p).identifier, undefined, undefined);
}

function parseDeclarator(p: Parser, modifiers: readonly S.SyntaxToken[]): S.VariableDeclaratorSyntax {
  const identifier = parseIdentifier(p);
  const isFixed = hasModifier(modifiers, Kind.FixedKeyword);
  const size = isFixed && p.at(Kind.OpenBracketToken) ? parseBracketedArgumentList(p) : undefined;
  if (isFixed && !size) p.expect(Kind.OpenBracketToken);
  if (p.at(Kind.OpenParenToken)) skipConstructorArguments(p);
  else if (p.at(Kind.OpenBracketToken)) skipBracketsAfterName(p);
  if (!p.at(Kind.EqualsToken) && (identifier.isMissing || !atValueWithoutEquals(p))) {
    if (hasModifier(modifiers, Kind.ConstKeyword)) p.reportAbout(Errors.ConstantNeedsValue, identifier);
    return new S.VariableDeclaratorSyntax(identifier, size, undefined);
  }
  const equals = p.expect(Kind.EqualsToken);
  return new S.VariableDeclaratorSyntax(
    identifier,
    size,
    new S.EqualsValueClauseSyntax(equals, p.at(Kind.RefKeyword) ? parseRefOrExpression(p) : parseVariableInitializer(p)),
  );
}

/** `int count 5;` lacks an `=`, while `int a b;` lacks a comma. */
function atValueWithoutEquals(p: Parser): boolean {
  if (!atExpressionStart(p)) return false;
  const { diagnostics } = p.mark();
  return p.lookAhead(() => {
    const value = parseRefOrExpression(p);
    return p.diagnostics.length === diagnostics && !isTypeSyntax(value) && value.kind !== Kind.SimpleAssignmentExpression;
  });
}

/** `Point origin(0, 0);` */
function skipConstructorArguments(p: Parser): void {
  const list = parseArgumentList(p);
  p.report(Errors.ArgumentsAfterVariable, list);
  p.discard(list);
}

/** `int values[3];` */
function skipBracketsAfterName(p: Parser): void {
  const rank = parseRankSpecifier(p);
  p.report(Errors.ArraySizeAfterName, rank);
  for (const size of rank.sizes) if (size.kind !== Kind.OmittedArraySizeExpression) p.report(Errors.SizeInArrayType, size);
  p.discard(rank);
}
