/** `new`, `stackalloc`, initializers and collection expressions. */

import * as Errors from "../../diagnostics/catalogue/syntax";
import type { Descriptor } from "../../diagnostics/descriptor";
import { SyntaxKind as Kind } from "../kind";
import * as S from "../nodes";
import { parseExpression, parseRefOrExpression } from "./expressions";
import { atExpression, atIdentifier } from "./first-tokens";
import type { Parser } from "./parser";
import { parseArgumentList, parseBracketedArgumentList, parseNameEquals } from "./postfix";
import { exact, expectOrMistaken, ListRule, parseCommaList } from "./recovery";
import { bracketEnd, scanTuple, Shape, TypePlace } from "./type-scanner";
import { parseIdentifierName, parseType } from "./types";

export function parseNew(p: Parser): S.ExpressionSyntax {
  const keyword = p.take();
  if (p.at(Kind.OpenBraceToken)) return parseAnonymousObject(p, keyword);
  if (p.at(Kind.OpenBracketToken)) return parseImplicitArray(p, keyword);
  if (p.at(Kind.OpenParenToken) && !atTupleTypeAfterNew(p))
    return new S.ImplicitObjectCreationExpressionSyntax(keyword, parseArgumentList(p), parseObjectInitializer(p));
  const errors = p.diagnostics.length;
  const type = parseType(p, TypePlace.AfterNew);
  if (type.kind === Kind.ArrayType)
    return new S.ArrayCreationExpressionSyntax(keyword, type, p.at(Kind.OpenBraceToken) ? parseArrayInitializer(p) : undefined);
  if (p.at(Kind.OpenParenToken) || p.at(Kind.OpenBraceToken)) {
    return new S.ObjectCreationExpressionSyntax(
      keyword,
      type,
      p.at(Kind.OpenParenToken) ? parseArgumentList(p) : undefined,
      parseObjectInitializer(p),
    );
  }
  if (p.diagnostics.length === errors) p.reportMissing(Errors.CreationNeedsArguments);
  return new S.ObjectCreationExpressionSyntax(
    keyword,
    type,
    new S.ArgumentListSyntax(p.missing(Kind.OpenParenToken), S.EMPTY_LIST, p.missing(Kind.CloseParenToken)),
    undefined,
  );
}

/** `new (int, int)[3]` names a type; `new (a, b)` passes arguments. */
function atTupleTypeAfterNew(p: Parser): boolean {
  const next = p.peek(bracketEnd(p, 0));
  if (next !== Kind.OpenBracketToken && next !== Kind.QuestionToken && next !== Kind.OpenParenToken) return false;
  return p.lookAhead(() => scanTuple(p) !== Shape.NotType);
}

function parseAnonymousObject(p: Parser, keyword: S.SyntaxToken): S.ExpressionSyntax {
  const open = p.take();
  const members = parseCommaList(p, Kind.CloseBraceToken, atExpression, parseAnonymousMember, ListRule.TrailingComma);
  return new S.AnonymousObjectCreationExpressionSyntax(keyword, open, members, p.expect(Kind.CloseBraceToken));
}

function parseAnonymousMember(p: Parser): S.AnonymousObjectMemberDeclaratorSyntax {
  return new S.AnonymousObjectMemberDeclaratorSyntax(parseNameEquals(p), parseExpression(p));
}

function parseImplicitArray(p: Parser, keyword: S.SyntaxToken): S.ExpressionSyntax {
  const open = p.take();
  const commas: S.SyntaxToken[] = [];
  for (skipSize(p, Errors.InvalidRankSpecifier); p.at(Kind.CommaToken); skipSize(p, Errors.InvalidRankSpecifier)) commas.push(p.take());
  return new S.ImplicitArrayCreationExpressionSyntax(
    keyword,
    open,
    exact(commas),
    p.expect(Kind.CloseBracketToken),
    parseArrayInitializer(p),
  );
}

function skipSize(p: Parser, descriptor: Descriptor): void {
  if (!atExpression(p)) return;
  const size = parseExpression(p);
  p.report(descriptor, size);
  p.discard(size);
}

export function parseStackAlloc(p: Parser): S.ExpressionSyntax {
  const keyword = p.take();
  if (!p.at(Kind.OpenBracketToken))
    return new S.StackAllocArrayCreationExpressionSyntax(
      keyword,
      parseType(p),
      p.at(Kind.OpenBraceToken) ? parseArrayInitializer(p) : undefined,
    );
  const open = p.take();
  for (skipSize(p, Errors.StackAllocRank); p.at(Kind.CommaToken); skipSize(p, Errors.StackAllocRank)) {
    p.report(Errors.StackAllocRank, p.token);
    p.skip();
  }
  return new S.ImplicitStackAllocArrayCreationExpressionSyntax(keyword, open, p.expect(Kind.CloseBracketToken), parseArrayInitializer(p));
}

function parseBraced(
  p: Parser,
  kind: S.InitializerExpressionKind,
  atElement: (p: Parser) => boolean,
  parseElement: (p: Parser) => S.ExpressionSyntax,
  rules: number,
): S.InitializerExpressionSyntax {
  p.enter();
  return p.leave(
    new S.InitializerExpressionSyntax(
      kind,
      p.expect(Kind.OpenBraceToken),
      parseCommaList(p, Kind.CloseBraceToken, atElement, parseElement, rules),
      p.expect(Kind.CloseBraceToken),
    ),
  );
}

function parseArrayInitializer(p: Parser): S.InitializerExpressionSyntax {
  return parseBraced(p, Kind.ArrayInitializerExpression, atInitializer, parseVariableInitializer, ListRule.TrailingComma);
}

function atInitializer(p: Parser): boolean {
  return p.at(Kind.OpenBraceToken) || atExpression(p);
}

export function parseVariableInitializer(p: Parser): S.ExpressionSyntax {
  return p.at(Kind.OpenBraceToken) ? parseArrayInitializer(p) : parseExpression(p);
}

export function parseWithInitializer(p: Parser): S.InitializerExpressionSyntax {
  return parseBraced(p, Kind.WithInitializerExpression, atExpression, parseExpression, ListRule.TrailingComma | ListRule.SemicolonForComma);
}

/** It initializes an object if it is empty or assigns a member, and a collection otherwise. */
function parseObjectInitializer(p: Parser): S.InitializerExpressionSyntax | undefined {
  if (!p.at(Kind.OpenBraceToken)) return undefined;
  p.enter();
  const open = p.take();
  const items = parseCommaList(
    p,
    Kind.CloseBraceToken,
    atInitializer,
    parseInitializerMember,
    ListRule.TrailingComma | ListRule.SemicolonForComma,
  );
  const kind =
    items.length === 0 || items.some(isMemberInitializer) ? Kind.ObjectInitializerExpression : Kind.CollectionInitializerExpression;
  return p.leave(new S.InitializerExpressionSyntax(kind, open, items, p.expect(Kind.CloseBraceToken)));
}

function isMemberInitializer(item: S.ExpressionSyntax): boolean {
  return (
    item.kind === Kind.SimpleAssignmentExpression &&
    (item.left.kind === Kind.IdentifierName || item.left.kind === Kind.ImplicitElementAccess)
  );
}

function parseInitializerMember(p: Parser): S.ExpressionSyntax {
  if (p.at(Kind.OpenBraceToken))
    return parseBraced(p, Kind.ComplexElementInitializerExpression, atExpression, parseExpression, ListRule.None);
  let target: S.ExpressionSyntax;
  if (p.at(Kind.OpenBracketToken)) target = new S.ImplicitElementAccessSyntax(parseBracketedArgumentList(p));
  else if (atIdentifier(p) && (p.peek(1) === Kind.EqualsToken || p.peek(1) === Kind.ColonToken)) target = parseIdentifierName(p);
  else return parseRefOrExpression(p);
  const equals = expectOrMistaken(p, Kind.EqualsToken, Kind.ColonToken);
  return new S.AssignmentExpressionSyntax(
    Kind.SimpleAssignmentExpression,
    target,
    equals,
    parseObjectInitializer(p) ?? parseRefOrExpression(p),
  );
}

export function parseCollectionExpression(p: Parser): S.ExpressionSyntax {
  const open = p.take();
  const elements = parseCommaList(p, Kind.CloseBracketToken, atExpression, parseCollectionElement, ListRule.TrailingComma);
  return new S.CollectionExpressionSyntax(open, elements, p.expect(Kind.CloseBracketToken));
}

function parseCollectionElement(p: Parser): S.CollectionElementSyntax {
  return p.at(Kind.DotDotToken)
    ? new S.SpreadElementSyntax(p.take(), parseExpression(p))
    : new S.ExpressionElementSyntax(parseExpression(p));
}
