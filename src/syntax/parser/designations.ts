/** Variables that are declared within expressions: `out var x`, `(int a, var b)`, `var (a, b)`. */

import { isPredefinedType } from "../facts";
import { SyntaxKind as Kind } from "../kind";
import * as S from "../nodes";
import { parseExpression } from "./expressions";
import { atIdentifier } from "./first-tokens";
import type { Parser } from "./parser";
import { parseWhileComma } from "./recovery";
import { scanType, Shape, typeEnd, TypePlace } from "./type-scanner";
import { parseIdentifier, parseType } from "./types";

export function parseExpressionOrDeclaration(p: Parser, place: TypePlace): S.ExpressionSyntax {
  return atDeclarationExpression(p, place) ? parseDeclarationExpression(p, place) : parseExpression(p);
}

function atDeclarationExpression(p: Parser, place: TypePlace): boolean {
  if (p.isAsync && p.atWord(Kind.AwaitKeyword)) return false;
  const start = p.index;
  if (atScopedType(p)) p.take();
  const allowsParentheses = place !== TypePlace.OutArgument && (p.atWord(Kind.VarKeyword) || isPredefinedType(p.kind));
  const isDeclaration =
    scanType(p, place) !== Shape.NotType &&
    !(p.atWord(Kind.WithKeyword) && p.peek(1) === Kind.OpenBraceToken) &&
    scanDesignation(p, allowsParentheses) &&
    (place < TypePlace.FirstInTuple || p.at(Kind.CommaToken) || (place === TypePlace.LaterInTuple && p.at(Kind.CloseParenToken)));
  p.rewind(start);
  return isDeclaration;
}

/** `scoped` is a modifier where a type and a name follow it. */
export function atScopedType(p: Parser): boolean {
  if (!p.atWord(Kind.ScopedKeyword)) return false;
  const end = typeEnd(p, 1);
  return end > 0 && p.peek(end) === Kind.IdentifierToken;
}

export function parseScopedOrType(p: Parser, place = TypePlace.Normal): S.TypeSyntax {
  return atScopedType(p) ? new S.ScopedTypeSyntax(p.takeWord(), parseType(p, place)) : parseType(p, place);
}

/** `var (a, b) =` */
export function atDeconstruction(p: Parser): boolean {
  if (p.peek(1) !== Kind.OpenParenToken) return false;
  const start = p.index;
  p.take();
  const isDeconstruction = scanDesignation(p, true) && p.at(Kind.EqualsToken);
  p.rewind(start);
  return isDeconstruction;
}

function scanDesignation(p: Parser, allowsParentheses: boolean): boolean {
  if (!p.at(Kind.OpenParenToken)) return atIdentifier(p) && !p.take().isMissing;
  if (!allowsParentheses) return false;
  let count = 0;
  p.enter();
  do {
    p.take();
    if (!scanDesignation(p, true)) return p.leave(false);
    count++;
  } while (p.at(Kind.CommaToken));
  return p.leave(count > 1 && p.takeIf(Kind.CloseParenToken) !== undefined);
}

export function parseDeclarationExpression(p: Parser, place: TypePlace): S.ExpressionSyntax {
  return new S.DeclarationExpressionSyntax(parseScopedOrType(p, place), parseDesignation(p));
}

export function parseDesignation(p: Parser): S.VariableDesignationSyntax {
  if (p.atWord(Kind.UnderscoreToken)) return new S.DiscardDesignationSyntax(p.takeWord());
  if (!p.at(Kind.OpenParenToken)) return new S.SingleVariableDesignationSyntax(parseIdentifier(p));
  p.enter();
  const open = p.take();
  const variables = p.at(Kind.CloseParenToken) ? S.EMPTY_LIST : parseWhileComma(p, parseDesignation);
  return p.leave(new S.ParenthesizedVariableDesignationSyntax(open, variables, p.expect(Kind.CloseParenToken)));
}
