/** Names and types. */

import * as Errors from "../../diagnostics/catalogue/syntax";
import type { Descriptor } from "../../diagnostics/descriptor";
import { isPredefinedType } from "../facts";
import { SyntaxKind as Kind } from "../kind";
import * as S from "../nodes";
import { parseAttributeLists, rejectAttributes } from "./declarations/attributes";
import { parseExpression } from "./expressions";
import {
  atConstraintClause,
  atExpression,
  atExpressionStart,
  atFunctionPointer,
  atIdentifier,
  atQueryKeyword,
  atType,
  isParameterModifier,
} from "./first-tokens";
import type { Parser } from "./parser";
import { exact, ListRule, parseCommaList, parseWhileComma, separated, skipUntil, Stop } from "./recovery";
import { atOmittedTypeArguments, isPointerStar, scanTypeArguments, Shape, TypePlace } from "./type-scanner";

export function parseIdentifier(p: Parser, ifMissing: Descriptor = Errors.IdentifierExpected): S.SyntaxToken {
  if (!atIdentifier(p) && !atConstraintClause(p)) {
    p.reportMissing(ifMissing);
    return p.missing(Kind.IdentifierToken);
  }
  if (p.isAsync && p.atWord(Kind.AwaitKeyword)) p.report(Errors.AwaitAsIdentifier, p.token);
  return p.take();
}

export function parseIdentifierName(p: Parser): S.IdentifierNameSyntax {
  return new S.IdentifierNameSyntax(parseIdentifier(p));
}

/** Stands in for a name, type or expression whose absence has been reported. */
export function missingName(p: Parser): S.IdentifierNameSyntax {
  return new S.IdentifierNameSyntax(p.missing(Kind.IdentifierToken));
}

export function isMissingName(node: S.ExpressionSyntax): boolean {
  return node.kind === Kind.IdentifierName && node.identifier.isMissing;
}

/** A name in an expression, where `<` is more often a comparison. */
export function parseNameInExpression(p: Parser): S.SimpleNameSyntax {
  const identifier = parseIdentifier(p);
  const isGeneric = p.at(Kind.LessThanToken) && !identifier.isMissing && atTypeArguments(p, TypePlace.Normal);
  return isGeneric ? new S.GenericNameSyntax(identifier, parseTypeArgumentList(p)) : new S.IdentifierNameSyntax(identifier);
}

export function parseSimpleName(p: Parser, place = TypePlace.Normal): S.SimpleNameSyntax {
  const identifier = parseIdentifier(p);
  const isAmbiguous = place === TypePlace.AfterIs || place >= TypePlace.Pattern;
  const isGeneric = p.at(Kind.LessThanToken) && !identifier.isMissing && (!isAmbiguous || atTypeArguments(p, place));
  return isGeneric ? new S.GenericNameSyntax(identifier, parseTypeArgumentList(p)) : new S.IdentifierNameSyntax(identifier);
}

/** `F(a < b, c > (d))` has type arguments and `F(a < b, c > d)` has none: the token after `>` decides. */
function atTypeArguments(p: Parser, place: TypePlace): boolean {
  const start = p.index;
  const shape = scanTypeArguments(p);
  const result = shape === Shape.CertainGeneric || (shape === Shape.Generic && canFollowTypeArguments(p, place));
  p.rewind(start);
  return result;
}

function canFollowTypeArguments(p: Parser, place: TypePlace): boolean {
  switch (p.kind) {
    case Kind.OpenParenToken:
    case Kind.CloseParenToken:
    case Kind.OpenBracketToken:
    case Kind.CloseBracketToken:
    case Kind.OpenBraceToken:
    case Kind.CloseBraceToken:
    case Kind.ColonToken:
    case Kind.SemicolonToken:
    case Kind.CommaToken:
    case Kind.DotToken:
    case Kind.QuestionToken:
    case Kind.EqualsEqualsToken:
    case Kind.ExclamationEqualsToken:
    case Kind.BarToken:
    case Kind.CaretToken:
    case Kind.AmpersandAmpersandToken:
    case Kind.BarBarToken:
    case Kind.AmpersandToken:
    case Kind.LessThanToken:
    case Kind.LessThanEqualsToken:
    case Kind.GreaterThanEqualsToken:
    case Kind.IsKeyword:
    case Kind.AsKeyword:
    case Kind.EqualsGreaterThanToken:
    case Kind.EndOfFileToken:
      return true;
    case Kind.GreaterThanToken:
      return place === TypePlace.AfterIs && p.peek(1) !== Kind.GreaterThanToken;
    case Kind.IdentifierToken:
      if (place === TypePlace.FirstInTuple) return p.peek(1) === Kind.CommaToken;
      if (place === TypePlace.LaterInTuple) return p.peek(1) === Kind.CommaToken || p.peek(1) === Kind.CloseParenToken;
      return place !== TypePlace.Normal || atQueryKeyword(p);
    default:
      return false;
  }
}

export function parseTypeArgumentList(p: Parser): S.TypeArgumentListSyntax {
  const isOmitted = atOmittedTypeArguments(p);
  const lessThan = p.take();
  const items = isOmitted ? parseWhileComma(p, omittedTypeArgument) : parseTypeArguments(p);
  return new S.TypeArgumentListSyntax(lessThan, items, p.expect(Kind.GreaterThanToken));
}

function omittedTypeArgument(p: Parser): S.TypeSyntax {
  return new S.OmittedTypeArgumentSyntax(p.missing(Kind.OmittedTypeArgumentToken));
}

function parseTypeArguments(p: Parser): S.SeparatedList<S.TypeSyntax> {
  const items = [parseTypeArgument(p)];
  const separators: S.SyntaxToken[] = [];
  while (!p.at(Kind.GreaterThanToken) && !atEndOfUnclosedTypeArguments(p)) {
    if (p.at(Kind.CommaToken) || atType(p)) {
      separators.push(p.expect(Kind.CommaToken));
      items.push(parseTypeArgument(p));
    } else if (!skipUntil(p, Kind.CommaToken, () => p.at(Kind.CommaToken) || atType(p), Stop.GreaterThan)) break;
  }
  return separated(items, separators);
}

/** `List<int items = ...` lacks a `>`, not a comma. */
function atEndOfUnclosedTypeArguments(p: Parser): boolean {
  return endsTypeArguments(p.kind) || (p.at(Kind.IdentifierToken) && endsTypeArguments(p.peek(1)));
}

function endsTypeArguments(kind: Kind): boolean {
  switch (kind) {
    case Kind.OpenParenToken:
    case Kind.CloseParenToken:
    case Kind.OpenBraceToken:
    case Kind.CloseBraceToken:
    case Kind.SemicolonToken:
    case Kind.EqualsToken:
    case Kind.EqualsGreaterThanToken:
    case Kind.LessThanToken:
    case Kind.ThisKeyword:
    case Kind.OperatorKeyword:
      return true;
    default:
      return false;
  }
}

function parseTypeArgument(p: Parser): S.TypeSyntax {
  if (p.at(Kind.OpenBracketToken) && p.peek(1) !== Kind.CloseBracketToken) rejectAttributes(p, parseAttributeLists(p), Errors.TypeExpected);
  if (p.at(Kind.InKeyword) || p.at(Kind.OutKeyword)) {
    p.report(Errors.VarianceNotAllowed, p.token);
    p.skip();
  }
  return parseType(p);
}

export function parseName(p: Parser, place = TypePlace.Normal): S.NameSyntax {
  let name: S.NameSyntax = parseSimpleName(p, place);
  while ((p.at(Kind.DotToken) || p.at(Kind.ColonColonToken)) && p.peek(1) !== Kind.ThisKeyword) {
    if (p.at(Kind.ColonColonToken) && name.kind === Kind.IdentifierName) {
      name = new S.AliasQualifiedNameSyntax(aliasOf(name), p.take(), parseSimpleName(p, place));
    } else name = new S.QualifiedNameSyntax(name, takeDot(p, Errors.AliasQualifierMisplaced), parseSimpleName(p, place));
  }
  return name;
}

/** Takes a `.`, or a `::` that was written for one. */
export function takeDot(p: Parser, ifColons: Descriptor): S.SyntaxToken {
  if (p.at(Kind.DotToken)) return p.take();
  p.report(ifColons, p.token);
  return p.takeAs(Kind.DotToken, 1);
}

/** The `global` of `global::` is a keyword. */
export function aliasOf(name: S.IdentifierNameSyntax): S.IdentifierNameSyntax {
  const { contextualKind, text, start, end } = name.identifier;
  return contextualKind === Kind.GlobalKeyword ? new S.IdentifierNameSyntax(new S.SyntaxToken(contextualKind, text, start, end)) : name;
}

export function parseReturnType(p: Parser): S.TypeSyntax {
  return p.at(Kind.VoidKeyword) && p.peek(1) !== Kind.AsteriskToken ? new S.PredefinedTypeSyntax(p.take()) : parseType(p);
}

export function parseType(p: Parser, place = TypePlace.Normal): S.TypeSyntax {
  p.enter();
  if (p.at(Kind.RefKeyword))
    return p.leave(new S.RefTypeSyntax(p.take(), p.takeIf(Kind.ReadOnlyKeyword), parseTypeWithoutRef(p, TypePlace.Normal)));
  return p.leave(parseTypeWithoutRef(p, place));
}

function parseTypeWithoutRef(p: Parser, place: TypePlace): S.TypeSyntax {
  let type = parseUnderlyingType(p, place);
  for (;;) {
    if (p.at(Kind.QuestionToken) && isNullableMark(p, type, place)) type = new S.NullableTypeSyntax(type, p.take());
    else if (p.at(Kind.AsteriskToken) && isPointerStar(p, place)) type = new S.PointerTypeSyntax(type, p.take());
    else if (p.at(Kind.OpenBracketToken)) type = new S.ArrayTypeSyntax(type, parseRankSpecifiers(p));
    else return type;
  }
}

function parseUnderlyingType(p: Parser, place: TypePlace): S.TypeSyntax {
  if (isPredefinedType(p.kind)) {
    if (p.at(Kind.VoidKeyword) && p.peek(1) !== Kind.AsteriskToken)
      p.report(place === TypePlace.Parameter ? Errors.VoidParameter : Errors.VoidNotAllowed, p.token);
    return new S.PredefinedTypeSyntax(p.take());
  }
  if (atIdentifier(p) || p.at(Kind.ColonColonToken)) return parseName(p, place);
  if (p.at(Kind.OpenParenToken)) return parseTupleType(p);
  if (atFunctionPointer(p)) return parseFunctionPointer(p);
  p.reportMissing(place === TypePlace.AfterNew ? Errors.CreationNeedsArguments : Errors.TypeExpected);
  return missingName(p);
}

/** In `x is T ? a : b` the `?` is not the type's. */
function isNullableMark(p: Parser, type: S.TypeSyntax, place: TypePlace): boolean {
  if (type.kind === Kind.NullableType || type.kind === Kind.PointerType) return false;
  const next = p.peek(1);
  if (place === TypePlace.AfterNew) return next === Kind.OpenParenToken || next === Kind.OpenBracketToken || next === Kind.OpenBraceToken;
  if (place !== TypePlace.AfterIs && place !== TypePlace.AfterAs && place !== TypePlace.Pattern) return true;
  return p.lookAhead(() => {
    p.take();
    if (p.at(Kind.OpenBracketToken))
      return p.peek(1) === Kind.CommaToken || (p.peek(1) === Kind.CloseBracketToken && !isFollowedByColon(p));
    return !atExpressionStart(p) || (place !== TypePlace.AfterAs && atIdentifier(p) && endsDesignation(p.peek(1)));
  });
}

function isFollowedByColon(p: Parser): boolean {
  parseExpression(p);
  return p.at(Kind.ColonToken);
}

function endsDesignation(kind: Kind): boolean {
  return (
    kind === Kind.CloseParenToken ||
    kind === Kind.CloseBracketToken ||
    kind === Kind.CloseBraceToken ||
    kind === Kind.OpenBraceToken ||
    kind === Kind.CommaToken ||
    kind === Kind.SemicolonToken
  );
}

function parseRankSpecifiers(p: Parser): readonly S.ArrayRankSpecifierSyntax[] {
  const ranks: S.ArrayRankSpecifierSyntax[] = [];
  while (p.at(Kind.OpenBracketToken)) ranks.push(parseRankSpecifier(p));
  return exact(ranks);
}

/** Sizes are accepted in any array type. The binder knows where they may stand. */
export function parseRankSpecifier(p: Parser): S.ArrayRankSpecifierSyntax {
  const open = p.take();
  const sizes: S.ExpressionSyntax[] = [];
  const commas: S.SyntaxToken[] = [];
  const omitted = (): S.ExpressionSyntax => new S.OmittedArraySizeExpressionSyntax(p.missing(Kind.OmittedArraySizeExpressionToken));
  for (let lastIndex = -1; !p.at(Kind.CloseBracketToken) && p.index !== lastIndex;) {
    lastIndex = p.index;
    if (p.at(Kind.CommaToken) || atExpression(p)) {
      sizes.push(p.at(Kind.CommaToken) ? omitted() : parseExpression(p));
      if (!p.at(Kind.CloseBracketToken)) commas.push(p.expect(Kind.CommaToken));
    } else if (!skipUntil(p, Kind.CommaToken, () => p.at(Kind.CommaToken) || atExpression(p), Stop.CloseBracket)) break;
  }
  if (sizes.length === commas.length) sizes.push(omitted());
  if (sizes.some((size) => size.kind !== Kind.OmittedArraySizeExpression)) requireSizes(p, sizes);
  return new S.ArrayRankSpecifierSyntax(open, separated(sizes, commas), p.expect(Kind.CloseBracketToken));
}

/** `new int[2, ]` */
function requireSizes(p: Parser, sizes: S.ExpressionSyntax[]): void {
  sizes.forEach((size, index) => {
    if (size.kind !== Kind.OmittedArraySizeExpression) return;
    const { start } = size.omittedArraySizeExpressionToken;
    sizes[index] = new S.IdentifierNameSyntax(new S.SyntaxToken(Kind.IdentifierToken, "", start, start));
    p.report(Errors.ValueExpected, sizes[index]);
  });
}

function parseTupleType(p: Parser): S.TupleTypeSyntax {
  const open = p.take();
  const missingElement = (): S.TupleElementSyntax => new S.TupleElementSyntax(missingName(p), undefined);
  let elements = p.at(Kind.CloseParenToken) ? [missingElement()] : parseWhileComma(p, parseTupleElement);
  if (elements.length < 2) {
    p.reportMissing(Errors.TupleTooShort);
    elements = separated([elements[0], missingElement()], [p.missing(Kind.CommaToken)]);
  }
  return new S.TupleTypeSyntax(open, elements, p.expect(Kind.CloseParenToken));
}

function parseTupleElement(p: Parser): S.TupleElementSyntax {
  return new S.TupleElementSyntax(parseType(p), atIdentifier(p) ? parseIdentifier(p) : undefined);
}

function parseFunctionPointer(p: Parser): S.FunctionPointerTypeSyntax {
  return new S.FunctionPointerTypeSyntax(p.take(), p.take(), parseCallingConvention(p), parseFunctionPointerParameters(p));
}

function parseCallingConvention(p: Parser): S.FunctionPointerCallingConventionSyntax | undefined {
  const isKnown = p.atWord(Kind.ManagedKeyword) || p.atWord(Kind.UnmanagedKeyword);
  if (!isKnown && !(p.at(Kind.IdentifierToken) && (p.peek(1) === Kind.LessThanToken || p.peek(1) === Kind.OpenBracketToken)))
    return undefined;
  if (!isKnown) p.skipExpecting(Kind.UnmanagedKeyword);
  const keyword = isKnown ? p.takeWord() : p.missing(Kind.UnmanagedKeyword);
  if (!p.at(Kind.OpenBracketToken)) return new S.FunctionPointerCallingConventionSyntax(keyword, undefined);
  const list = new S.FunctionPointerUnmanagedCallingConventionListSyntax(
    p.take(),
    parseWhileComma(p, () => new S.FunctionPointerUnmanagedCallingConventionSyntax(p.expect(Kind.IdentifierToken))),
    p.expect(Kind.CloseBracketToken),
  );
  if (keyword.kind === Kind.ManagedKeyword) p.report(Errors.ConventionsAfterManaged, list);
  return new S.FunctionPointerCallingConventionSyntax(keyword, list);
}

function parseFunctionPointerParameters(p: Parser): S.FunctionPointerParameterListSyntax {
  const lessThan = p.expect(Kind.LessThanToken);
  if (lessThan.isMissing) {
    const parameter = new S.FunctionPointerParameterSyntax(S.EMPTY_LIST, S.EMPTY_LIST, missingName(p));
    return new S.FunctionPointerParameterListSyntax(
      lessThan,
      [parameter],
      p.takeIf(Kind.GreaterThanToken) ?? p.missing(Kind.GreaterThanToken),
    );
  }
  const parameters = parseCommaList(p, Kind.GreaterThanToken, () => false, parseFunctionPointerParameter, ListRule.OneAtLeast);
  return new S.FunctionPointerParameterListSyntax(lessThan, parameters, p.expect(Kind.GreaterThanToken));
}

function parseFunctionPointerParameter(p: Parser): S.FunctionPointerParameterSyntax {
  const modifiers: S.SyntaxToken[] = [];
  while (isParameterModifier(p.kind)) modifiers.push(p.take());
  return new S.FunctionPointerParameterSyntax(S.EMPTY_LIST, exact(modifiers), parseReturnType(p));
}
