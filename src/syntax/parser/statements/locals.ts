/** Local variables and local functions, and how they are told from expressions. */

import * as Errors from "../../../diagnostics/catalogue/syntax";
import { hasModifier, isPredefinedType } from "../../facts";
import { SyntaxKind as Kind } from "../../kind";
import * as S from "../../nodes";
import { rejectAttributes } from "../declarations/attributes";
import { parseBody } from "../declarations/bodies";
import { atScopedType, parseScopedOrType } from "../designations";
import { atIdentifier, isAccessibility } from "../first-tokens";
import { parseConstraintClauses, parseTypeParameterList } from "../declarations/generics";
import { atAnonymousMethod, atLambda, inFunction } from "../lambdas";
import { atContextualModifier } from "../declarations/modifiers";
import { parseParameterList } from "../declarations/parameters";
import type { Parser } from "../parser";
import { atQuery } from "../queries";
import { exact } from "../recovery";
import { bracketEnd, scanType, scanTypeArguments, Shape } from "../type-scanner";
import { parseIdentifier, parseReturnType } from "../types";
import { parseDeclarators } from "./variables";

export function atLocalDeclaration(p: Parser): boolean {
  if (p.at(Kind.IdentifierToken)) {
    if (p.atWord(Kind.AwaitKeyword) && p.peek(1) === Kind.UsingKeyword) return true;
    if (p.atWord(Kind.AsyncKeyword) && (atAnonymousMethod(p) || atLambda(p)) && !atLocalFunctionAfterModifiers(p)) return false;
    return (p.atWord(Kind.AsyncKeyword) && atContextualModifier(p, true)) || atVariableDeclaration(p, !p.isScript);
  }
  if (p.at(Kind.StaticKeyword) && (atAnonymousMethod(p) || p.peek(2) === Kind.EqualsGreaterThanToken || p.opensLambdaParameters(1)))
    return false;
  if (isPredefinedType(p.kind)) return p.peek(1) !== Kind.DotToken && p.peek(1) !== Kind.OpenParenToken;
  return p.at(Kind.RefKeyword) || p.at(Kind.UsingKeyword) || isLocalModifier(p.kind) || atVariableDeclaration(p);
}

/** `async Task F() => ...` has a type and a name before its parameters, which no lambda has. */
function atLocalFunctionAfterModifiers(p: Parser): boolean {
  return p.lookAhead(() => p.take() && atVariableDeclaration(p));
}

function isLocalModifier(kind: Kind): boolean {
  return (
    kind === Kind.ConstKeyword ||
    kind === Kind.StaticKeyword ||
    kind === Kind.ReadOnlyKeyword ||
    kind === Kind.VolatileKeyword ||
    kind === Kind.UnsafeKeyword ||
    kind === Kind.ExternKeyword ||
    isAccessibility(kind)
  );
}

/** A type, and a name after it. Where no conditional expression can stand, `a ? b` is taken for one too. */
export function atVariableDeclaration(p: Parser, excludesConditional = false): boolean {
  if (p.word !== Kind.IdentifierToken) {
    if ((p.isAsync && p.atWord(Kind.AwaitKeyword)) || (p.atWord(Kind.FromKeyword) && atQuery(p, true))) return false;
    if (atScopedType(p)) return true;
  }
  if (atUnfinishedMemberAccess(p)) return false;
  const start = p.index;
  const shape = scanType(p);
  let isDeclaration = excludesConditional && shape === Shape.Type && !p.at(Kind.DotToken) && !p.at(Kind.OpenParenToken);
  if (shape !== Shape.NotType && atIdentifier(p)) {
    isDeclaration =
      shape === Shape.Nullable
        ? excludesConditional || atNullableVariable(p)
        : !(p.atWord(Kind.WithKeyword) && p.peek(1) === Kind.OpenBraceToken);
  }
  p.rewind(start);
  return isDeclaration;
}

/** `x.` at the end of a line, where the next line cannot be the rest of a declaration of type `x.Something`. */
function atUnfinishedMemberAccess(p: Parser): boolean {
  if (p.peek(1) !== Kind.DotToken || p.peek(2) !== Kind.IdentifierToken || p.peek(3) !== Kind.IdentifierToken || !p.startsLine(2))
    return false;
  const after = p.peek(4);
  return (
    after !== Kind.SemicolonToken &&
    after !== Kind.EqualsToken &&
    after !== Kind.CommaToken &&
    after !== Kind.OpenParenToken &&
    after !== Kind.LessThanToken
  );
}

/** At the `b` of `a ? b`, which may go on as a conditional expression. */
function atNullableVariable(p: Parser): boolean {
  switch (p.peek(1)) {
    case Kind.EqualsToken:
    case Kind.SemicolonToken:
    case Kind.CommaToken:
    case Kind.CloseParenToken:
    case Kind.CloseBraceToken:
    case Kind.InKeyword:
    case Kind.EndOfFileToken:
      return true;
    case Kind.OpenParenToken:
    case Kind.LessThanToken:
      return atLocalFunctionName(p);
    case Kind.ColonToken:
    case Kind.DotToken:
    case Kind.QuestionToken:
      return false;
    default:
      return p.startsLine(1) || p.peek(1) === Kind.IdentifierToken;
  }
}

/** `Name<T>(...)` with a body or constraints after it. */
export function atLocalFunctionName(p: Parser): boolean {
  const start = p.index;
  p.take();
  if (p.at(Kind.LessThanToken)) scanTypeArguments(p);
  const end = p.at(Kind.OpenParenToken) ? bracketEnd(p, 0) : 0;
  const next = end > 0 ? p.peekWord(end) : Kind.None;
  p.rewind(start);
  return next === Kind.OpenBraceToken || next === Kind.EqualsGreaterThanToken || next === Kind.WhereKeyword;
}

export function parseVariableDeclaration(p: Parser): S.VariableDeclarationSyntax {
  const type = parseScopedOrType(p);
  return new S.VariableDeclarationSyntax(type, parseDeclarators(p, type, S.EMPTY_LIST, true));
}

/** Undefined, with nothing taken, for the likes of `public int count;`. */
export function parseLocalDeclaration(p: Parser, attributes: readonly S.AttributeListSyntax[]): S.StatementSyntax | undefined {
  const mark = p.mark();
  const awaitKeyword = p.atWord(Kind.AwaitKeyword) && p.peek(1) === Kind.UsingKeyword ? p.takeWord() : undefined;
  const usingKeyword = p.takeIf(Kind.UsingKeyword);
  const modifiers = parseLocalModifiers(p);
  const type = p.at(Kind.VoidKeyword) && !usingKeyword ? parseReturnType(p) : parseScopedOrType(p);
  if (!usingKeyword && atLocalFunction(p, type, modifiers)) return parseLocalFunction(p, attributes, modifiers, type);
  if (attributes.length === 0 && modifiers.length > 0 && isAccessibility(modifiers[0].kind)) {
    p.reset(mark);
    return undefined;
  }
  rejectAttributes(p, attributes, Errors.AttributesNotAllowed);
  for (const modifier of modifiers) if (modifier.kind !== Kind.ConstKeyword) p.report(Errors.InvalidModifier, modifier, modifier.text);
  if (type.kind === Kind.PredefinedType && type.keyword.kind === Kind.VoidKeyword) p.report(Errors.VoidNotAllowed, type);
  const declaration = new S.VariableDeclarationSyntax(type, parseDeclarators(p, type, modifiers, true));
  return new S.LocalDeclarationStatementSyntax(awaitKeyword, usingKeyword, modifiers, declaration, p.expect(Kind.SemicolonToken));
}

function parseLocalModifiers(p: Parser): readonly S.SyntaxToken[] {
  const modifiers: S.SyntaxToken[] = [];
  while (isLocalModifier(p.kind) || (p.atWord(Kind.AsyncKeyword) && atContextualModifier(p, true))) modifiers.push(p.takeWord());
  return exact(modifiers);
}

/** A name alone on its line, with a call on the next, is an unfinished statement and not a return type. */
function atLocalFunction(p: Parser, type: S.TypeSyntax, modifiers: readonly S.SyntaxToken[]): boolean {
  if (hasModifier(modifiers, Kind.ConstKeyword)) return false;
  if (!atIdentifier(p)) return p.at(Kind.OpenParenToken) && atMissingName(p);
  if (p.peek(1) !== Kind.OpenParenToken && p.peek(1) !== Kind.LessThanToken) return false;
  const isDoubtful = p.startsLine() || (type.kind === Kind.IdentifierName && type.identifier.contextualKind === Kind.AwaitKeyword);
  return !isDoubtful || p.peek(1) === Kind.LessThanToken || atLocalFunctionName(p);
}

/** `static void (int x) { }` */
function atMissingName(p: Parser): boolean {
  const next = p.peek(bracketEnd(p, 0));
  return next === Kind.OpenBraceToken || next === Kind.EqualsGreaterThanToken;
}

function parseLocalFunction(
  p: Parser,
  attributes: readonly S.AttributeListSyntax[],
  modifiers: readonly S.SyntaxToken[],
  returnType: S.TypeSyntax,
): S.StatementSyntax {
  for (const modifier of modifiers)
    if (isAccessibility(modifier.kind) || modifier.kind === Kind.ReadOnlyKeyword || modifier.kind === Kind.VolatileKeyword)
      p.report(Errors.InvalidModifier, modifier, modifier.text);
  const identifier = parseIdentifier(p);
  return inFunction(
    p,
    modifiers,
    () =>
      new S.LocalFunctionStatementSyntax(
        attributes,
        modifiers,
        returnType,
        identifier,
        parseTypeParameterList(p),
        parseParameterList(p),
        parseConstraintClauses(p),
        ...parseBody(p, true),
      ),
  );
}
