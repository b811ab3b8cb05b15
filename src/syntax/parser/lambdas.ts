/** Lambdas and anonymous methods. */

import { hasModifier } from "../facts";
import { SyntaxKind as Kind } from "../kind";
import * as S from "../nodes";
import { Precedence } from "../precedence";
import { parseAttributeLists } from "./declarations/attributes";
import { parseRefOrExpression } from "./expressions";
import { atQueryKeyword } from "./first-tokens";
import { parseLambdaParameterList, parseParameterList } from "./declarations/parameters";
import type { Parser } from "./parser";
import { exact } from "./recovery";
import { parseBlock } from "./statements/statements";
import { bracketEnd, typeEnd } from "./type-scanner";
import { parseIdentifier, parseReturnType } from "./types";

export function atAnonymousMethod(p: Parser): boolean {
  let offset = 0;
  while (p.peekWord(offset) === Kind.AsyncKeyword || p.peek(offset) === Kind.StaticKeyword) offset++;
  return p.peek(offset) === Kind.DelegateKeyword && p.peek(offset + 1) !== Kind.AsteriskToken;
}

export function parseAnonymousMethod(p: Parser): S.ExpressionSyntax {
  const modifiers = parseLambdaModifiers(p);
  const keyword = p.take();
  const parameters = p.at(Kind.OpenParenToken) ? parseParameterList(p) : undefined;
  return new S.AnonymousMethodExpressionSyntax(modifiers, keyword, parameters, inFunction(p, modifiers, parseAnonymousMethodBody));
}

/** Without its `{`, the body must not swallow the statements that follow. */
function parseAnonymousMethodBody(p: Parser): S.BlockSyntax {
  return p.at(Kind.OpenBraceToken)
    ? parseBlock(p)
    : new S.BlockSyntax(p.expect(Kind.OpenBraceToken), S.EMPTY_LIST, p.missing(Kind.CloseBraceToken));
}

/** Parses the body of a function, in which `await` means what the function's own modifiers say. */
export function inFunction<T>(p: Parser, modifiers: readonly S.SyntaxToken[], parse: (p: Parser) => T): T {
  const { isAsync, prefersConditionalAccess } = p;
  p.isAsync = hasModifier(modifiers, Kind.AsyncKeyword);
  p.prefersConditionalAccess = false;
  const result = parse(p);
  p.isAsync = isAsync;
  p.prefersConditionalAccess = prefersConditionalAccess;
  return result;
}

export function atLambda(p: Parser): boolean {
  if (p.at(Kind.EqualsGreaterThanToken)) return true;
  let offset = 0;
  while (p.peek(offset) === Kind.OpenBracketToken) if ((offset = bracketEnd(p, offset)) === 0) return false;
  for (; isLambdaModifier(p, offset); offset++)
    if (p.peek(offset) === Kind.StaticKeyword && p.peek(offset + 1) === Kind.EqualsGreaterThanToken) return true;
  const kind = p.peek(offset);
  if (kind === Kind.IdentifierToken && p.peek(offset + 1) === Kind.EqualsGreaterThanToken) return !atQueryKeyword(p);
  if (kind === Kind.OpenParenToken && (p.opensLambdaParameters(offset) || (offset > 0 && p.at(Kind.StaticKeyword)))) return true;
  if (kind === Kind.IdentifierToken && !canContinueType(p.peek(offset + 1))) return p.opensLambdaParameters(offset + 1);
  const end = typeEnd(p, offset);
  return end > 0 && p.opensLambdaParameters(end);
}

function canContinueType(kind: Kind): boolean {
  return (
    kind === Kind.DotToken ||
    kind === Kind.LessThanToken ||
    kind === Kind.QuestionToken ||
    kind === Kind.OpenBracketToken ||
    kind === Kind.AsteriskToken ||
    kind === Kind.ColonColonToken
  );
}

/** `async => 1` has a parameter of that name. */
function isLambdaModifier(p: Parser, offset: number): boolean {
  const word = p.peekWord(offset);
  return word === Kind.StaticKeyword || (word === Kind.AsyncKeyword && p.peek(offset + 1) !== Kind.EqualsGreaterThanToken);
}

export function tryParseLambda(p: Parser, precedence: Precedence): S.ExpressionSyntax | undefined {
  if (precedence > Precedence.Assignment || !atLambda(p) || p.decisions.has(p.token)) return undefined;
  const mark = p.mark();
  const lambda = parseLambda(p);
  // In `a ? () => 1 : b`, `a?` is no return type.
  if (lambda.kind === Kind.SimpleLambdaExpression || lambda.returnType?.kind !== Kind.NullableType || !p.at(Kind.ColonToken)) return lambda;
  p.reset(mark);
  p.decisions.set(p.token, false);
  return undefined;
}

function parseLambda(p: Parser): S.LambdaExpressionSyntax {
  const attributes = parseAttributeLists(p);
  const modifiers = parseLambdaModifiers(p);
  const { isAsync } = p;
  // In async code, not even the parameter of a plain lambda can be named `await`.
  p.isAsync ||= hasModifier(modifiers, Kind.AsyncKeyword);
  const lambda = parseLambdaSignatureAndBody(p, attributes, modifiers);
  p.isAsync = isAsync;
  return lambda;
}

function parseLambdaSignatureAndBody(
  p: Parser,
  attributes: readonly S.AttributeListSyntax[],
  modifiers: readonly S.SyntaxToken[],
): S.LambdaExpressionSyntax {
  if (p.at(Kind.EqualsGreaterThanToken) || (p.at(Kind.IdentifierToken) && p.peek(1) === Kind.EqualsGreaterThanToken)) {
    const parameter = new S.ParameterSyntax(S.EMPTY_LIST, S.EMPTY_LIST, undefined, parseIdentifier(p), undefined);
    return new S.SimpleLambdaExpressionSyntax(
      attributes,
      modifiers,
      parameter,
      p.expect(Kind.EqualsGreaterThanToken),
      inFunction(p, modifiers, parseLambdaBody),
    );
  }
  const returnType = p.at(Kind.OpenParenToken) && (p.opensLambdaParameters(0) || typeEnd(p) === 0) ? undefined : parseReturnType(p);
  return new S.ParenthesizedLambdaExpressionSyntax(
    attributes,
    modifiers,
    returnType,
    parseLambdaParameterList(p),
    p.expect(Kind.EqualsGreaterThanToken),
    inFunction(p, modifiers, parseLambdaBody),
  );
}

function parseLambdaModifiers(p: Parser): readonly S.SyntaxToken[] {
  const modifiers: S.SyntaxToken[] = [];
  while (isLambdaModifier(p, 0)) modifiers.push(p.takeWord());
  return exact(modifiers);
}

function parseLambdaBody(p: Parser): S.BlockSyntax | S.ExpressionSyntax {
  return p.at(Kind.OpenBraceToken) ? parseBlock(p) : parseRefOrExpression(p);
}
