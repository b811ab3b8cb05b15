/** Parameter lists. */

import * as Errors from "../../../diagnostics/catalogue/syntax";
import { SyntaxKind as Kind } from "../../kind";
import { LanguageVersion } from "../../language-version";
import * as S from "../../nodes";
import { parseAttributeLists } from "./attributes";
import { atScopedType } from "../designations";
import { parseExpression } from "../expressions";
import { atIdentifier, atParameter, isParameterModifier } from "../first-tokens";
import type { Parser } from "../parser";
import { exact, parseCommaList, pushStops, Stop } from "../recovery";
import { TypePlace } from "../type-scanner";
import { parseIdentifier, parseType } from "../types";

export function parseParameterList(p: Parser): S.ParameterListSyntax {
  return parseParenthesized(p, parseParameter);
}

export function parseLambdaParameterList(p: Parser): S.ParameterListSyntax {
  return parseParenthesized(p, parseLambdaParameter);
}

/** The receiver of an extension block needs no name. */
export function parseReceiverList(p: Parser): S.ParameterListSyntax {
  return parseParenthesized(p, parseReceiver);
}

export function parseBracketedParameterList(p: Parser): S.BracketedParameterListSyntax {
  return new S.BracketedParameterListSyntax(
    p.expect(Kind.OpenBracketToken),
    parseParameters(p, Kind.CloseBracketToken, parseParameter),
    p.expect(Kind.CloseBracketToken),
  );
}

function parseParenthesized(p: Parser, parseElement: (p: Parser) => S.ParameterSyntax): S.ParameterListSyntax {
  return new S.ParameterListSyntax(
    p.expect(Kind.OpenParenToken),
    parseParameters(p, Kind.CloseParenToken, parseElement),
    p.expect(Kind.CloseParenToken),
  );
}

function parseParameters(p: Parser, close: Kind, parseElement: (p: Parser) => S.ParameterSyntax): S.SeparatedList<S.ParameterSyntax> {
  const outer = pushStops(p, Stop.CloseParen | Stop.CloseBracket | Stop.Semicolon);
  const parameters = parseCommaList(p, close, atParameter, parseElement);
  p.stops = outer;
  return parameters;
}

function parseParameter(p: Parser): S.ParameterSyntax {
  const attributes = parseAttributeLists(p);
  const modifiers = parseParameterModifiers(p, false);
  if (p.at(Kind.ArgListKeyword)) return new S.ParameterSyntax(attributes, modifiers, undefined, p.take(), parseEqualsValue(p));
  return new S.ParameterSyntax(attributes, modifiers, parseType(p, TypePlace.Parameter), parseParameterName(p), parseEqualsValue(p));
}

function parseLambdaParameter(p: Parser): S.ParameterSyntax {
  const attributes = parseAttributeLists(p);
  const modifiers = parseParameterModifiers(p, true);
  const next = p.peek(1);
  const isUntyped =
    !atParameter(p) ||
    (p.at(Kind.IdentifierToken) &&
      (next === Kind.CommaToken || next === Kind.CloseParenToken || next === Kind.EqualsToken || next === Kind.ExclamationToken));
  return new S.ParameterSyntax(
    attributes,
    modifiers,
    isUntyped ? undefined : parseType(p, TypePlace.Parameter),
    parseParameterName(p),
    parseEqualsValue(p),
  );
}

function parseReceiver(p: Parser): S.ParameterSyntax {
  return new S.ParameterSyntax(
    parseAttributeLists(p),
    parseParameterModifiers(p, false),
    parseType(p, TypePlace.Parameter),
    atIdentifier(p) ? parseIdentifier(p) : p.missing(Kind.IdentifierToken),
    parseEqualsValue(p),
  );
}

function parseParameterModifiers(p: Parser, isLambda: boolean): readonly S.SyntaxToken[] {
  if (p.atWord(Kind.IdentifierToken)) return S.EMPTY_LIST;
  const modifiers: S.SyntaxToken[] = [];
  while (isParameterModifier(p.kind) || atScopedModifier(p, isLambda)) modifiers.push(p.takeWord());
  return exact(modifiers);
}

function atScopedModifier(p: Parser, isLambda: boolean): boolean {
  if (!p.atWord(Kind.ScopedKeyword)) return false;
  return (
    isParameterModifier(p.peek(1)) ||
    atScopedType(p) ||
    (isLambda && p.peek(1) === Kind.IdentifierToken && p.lexer.options.languageVersion >= LanguageVersion.CSharp14)
  );
}

function parseParameterName(p: Parser): S.SyntaxToken {
  const identifier = parseIdentifier(p);
  if (p.at(Kind.OpenBracketToken) && p.peek(1) === Kind.CloseBracketToken) {
    p.report(Errors.ParameterBracketsAfterName, p.token);
    p.skip();
    p.skip();
  }
  return identifier;
}

export function parseEqualsValue(p: Parser): S.EqualsValueClauseSyntax | undefined {
  return p.at(Kind.EqualsToken) ? new S.EqualsValueClauseSyntax(p.take(), parseExpression(p)) : undefined;
}
