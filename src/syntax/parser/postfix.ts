/** What follows a primary expression: members, calls, indexes and `?.`. */

import * as Errors from "../../diagnostics/catalogue/syntax";

import { SyntaxKind as Kind } from "../kind";
import * as S from "../nodes";
import { parseExpressionOrDeclaration } from "./designations";
import { atAssignmentOperator, parseAssignment, parseExpression, parseRefOrExpression } from "./expressions";
import { atExpression, atIdentifier } from "./first-tokens";
import { atLambda } from "./lambdas";
import type { Parser } from "./parser";
import { expectOrMistaken, ListRule, parseCommaList, pushStops, Stop } from "./recovery";
import { TypePlace } from "./type-scanner";
import { missingName, parseIdentifierName, parseNameInExpression } from "./types";

export function parsePostfix(p: Parser, primary: S.ExpressionSyntax): S.ExpressionSyntax {
  for (let expression = primary; ;) {
    switch (p.kind) {
      case Kind.PlusPlusToken:
        expression = new S.PostfixUnaryExpressionSyntax(Kind.PostIncrementExpression, expression, p.take());
        break;
      case Kind.MinusMinusToken:
        expression = new S.PostfixUnaryExpressionSyntax(Kind.PostDecrementExpression, expression, p.take());
        break;
      case Kind.MinusGreaterThanToken:
        expression = new S.MemberAccessExpressionSyntax(Kind.PointerMemberAccessExpression, expression, p.take(), parseNameInExpression(p));
        break;
      case Kind.QuestionToken:
        if (!atConditionalAccess(p)) return expression;
        expression = parseConditionalAccess(p, expression);
        break;
      case Kind.DotToken:
      case Kind.OpenParenToken:
      case Kind.OpenBracketToken:
      case Kind.ExclamationToken:
        expression = parseAccess(p, expression);
        break;
      case Kind.ColonColonToken:
        p.report(p.peek(1) === Kind.IdentifierToken ? Errors.AliasQualifierMisplaced : Errors.TokenExpected, p.token, ".");
        expression = new S.MemberAccessExpressionSyntax(
          Kind.SimpleMemberAccessExpression,
          expression,
          p.takeAs(Kind.DotToken, 1),
          parseNameInExpression(p),
        );
        break;
      default:
        return expression;
    }
  }
}

/** One `.name`, `(...)`, `[...]` or `!`. */
function parseAccess(p: Parser, target: S.ExpressionSyntax): S.ExpressionSyntax {
  switch (p.kind) {
    case Kind.DotToken:
      return new S.MemberAccessExpressionSyntax(Kind.SimpleMemberAccessExpression, target, p.take(), parseMemberName(p));
    case Kind.OpenParenToken:
      return new S.InvocationExpressionSyntax(target, parseArgumentList(p));
    case Kind.OpenBracketToken:
      return new S.ElementAccessExpressionSyntax(target, parseBracketedArgumentList(p));
    default:
      return new S.PostfixUnaryExpressionSyntax(Kind.SuppressNullableWarningExpression, target, p.take());
  }
}

/** After `x.` at the end of a line, `Type name` on the next one is a new statement. */
function parseMemberName(p: Parser): S.SimpleNameSyntax {
  if (!p.at(Kind.IdentifierToken) || p.peekWord(1) !== Kind.IdentifierToken || !p.startsLine()) return parseNameInExpression(p);
  p.reportMissing(Errors.IdentifierExpected);
  return missingName(p);
}

/** `a?[b]` is an access unless a colon makes it `a ? [b] : c`. */
function atConditionalAccess(p: Parser): boolean {
  if (p.peek(1) !== Kind.OpenBracketToken) return p.peek(1) === Kind.DotToken;
  if (p.prefersConditionalAccess) return true;
  let isAccess = p.decisions.get(p.token);
  if (isAccess === undefined) p.decisions.set(p.token, (isAccess = !p.lookAhead(reachesColon)));
  return isAccess;
}

function reachesColon(p: Parser): boolean {
  p.take();
  parseRefOrExpression(p);
  return p.at(Kind.ColonToken);
}

/** All the accesses after `?` belong to it, and so does an assignment: `a?.b.c = 1`. */
function parseConditionalAccess(p: Parser, receiver: S.ExpressionSyntax): S.ExpressionSyntax {
  p.enter();
  const question = p.take();
  let access: S.ExpressionSyntax = p.at(Kind.DotToken)
    ? new S.MemberBindingExpressionSyntax(p.take(), parseNameInExpression(p))
    : new S.ElementBindingExpressionSyntax(parseBracketedArgumentList(p));
  while (atDependentAccess(p)) access = parseAccess(p, access);
  if (p.at(Kind.QuestionToken) && atConditionalAccess(p)) access = parseConditionalAccess(p, access);
  else if (atAssignmentOperator(p)) access = parseAssignment(p, access);
  return p.leave(new S.ConditionalAccessExpressionSyntax(receiver, question, access));
}

/** A final `!` applies to the whole of `a?.b!`. */
function atDependentAccess(p: Parser): boolean {
  let offset = 0;
  while (p.peek(offset) === Kind.ExclamationToken) offset++;
  const kind = p.peek(offset);
  if (kind === Kind.DotToken || kind === Kind.OpenParenToken || kind === Kind.OpenBracketToken) return true;
  return (
    offset > 0 &&
    (kind === Kind.EqualsToken ||
      (kind === Kind.QuestionToken && (p.peek(offset + 1) === Kind.DotToken || p.peek(offset + 1) === Kind.OpenBracketToken)))
  );
}

export function parseArgumentList(p: Parser): S.ArgumentListSyntax {
  return new S.ArgumentListSyntax(
    p.expect(Kind.OpenParenToken),
    parseArguments(p, Kind.CloseParenToken),
    expectOrMistaken(p, Kind.CloseParenToken, Kind.CloseBracketToken),
  );
}

export function parseBracketedArgumentList(p: Parser): S.BracketedArgumentListSyntax {
  return new S.BracketedArgumentListSyntax(
    p.expect(Kind.OpenBracketToken),
    parseArguments(p, Kind.CloseBracketToken),
    expectOrMistaken(p, Kind.CloseBracketToken, Kind.CloseParenToken),
  );
}

function parseArguments(p: Parser, close: Kind): S.SeparatedList<S.ArgumentSyntax> {
  if (p.at(close) && close === Kind.CloseParenToken) return S.EMPTY_LIST;
  const outer = pushStops(p, Stop.CloseParen | Stop.CloseBracket);
  const items = p.at(close)
    ? [parseIndex(p)]
    : parseCommaList(p, close, atArgument, close === Kind.CloseParenToken ? parseArgument : parseIndex, ListRule.None, Stop.Semicolon);
  p.stops = outer;
  return items;
}

function atArgument(p: Parser): boolean {
  return p.at(Kind.OutKeyword) || p.at(Kind.InKeyword) || atExpression(p);
}

function parseIndex(p: Parser): S.ArgumentSyntax {
  return parseArgument(p, true);
}

function parseArgument(p: Parser, isIndex = false): S.ArgumentSyntax {
  const name = parseNameColon(p);
  const refKind = p.at(Kind.OutKeyword) || p.at(Kind.InKeyword) || (p.at(Kind.RefKeyword) && !atLambda(p)) ? p.take() : undefined;
  if (p.at(Kind.CommaToken) || p.at(Kind.CloseBracketToken)) {
    p.reportMissing(p.at(Kind.CommaToken) && !isIndex ? Errors.ArgumentExpected : Errors.ValueExpected);
    return new S.ArgumentSyntax(name, refKind, missingName(p));
  }
  const value = refKind?.kind === Kind.OutKeyword ? parseExpressionOrDeclaration(p, TypePlace.OutArgument) : parseExpression(p);
  return new S.ArgumentSyntax(name, refKind, value);
}

export function parseNameColon(p: Parser): S.NameColonSyntax | undefined {
  return p.peek(1) === Kind.ColonToken && atIdentifier(p) ? new S.NameColonSyntax(parseIdentifierName(p), p.take()) : undefined;
}

export function parseNameEquals(p: Parser): S.NameEqualsSyntax | undefined {
  return p.peek(1) === Kind.EqualsToken && atIdentifier(p) ? new S.NameEqualsSyntax(parseIdentifierName(p), p.take()) : undefined;
}
