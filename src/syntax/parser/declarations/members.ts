/** The members of a type. */

import * as Errors from "../../../diagnostics/catalogue/syntax";
import { hasModifier } from "../../facts";
import { SyntaxKind as Kind } from "../../kind";
import * as S from "../../nodes";
import { parseAttributeLists } from "./attributes";
import { inProperty, parseAccessorList, parseArrowClause, parseBody, takeStraySemicolon } from "./bodies";
import { parseVariableInitializer } from "../creations";
import { atExtensionBlock, atIdentifier, atTypeDeclaration, isPlainModifier } from "../first-tokens";
import { parseConstraintClauses, parseTypeParameterList } from "./generics";
import { inFunction } from "../lambdas";
import { parseModifiers } from "./modifiers";
import { parseConversionOperator, parseOperator } from "./operators";
import { parseBracketedParameterList, parseParameterList } from "./parameters";
import type { Parser } from "../parser";
import { parseArgumentList } from "../postfix";
import { expectOrMistaken, Stop, withStops } from "../recovery";
import { parseTypeDeclaration } from "./type-declarations";
import { scanSimpleName, Shape } from "../type-scanner";
import { aliasOf, isMissingName, parseIdentifier, parseReturnType, parseSimpleName, parseType, takeDot } from "../types";
import { parseDeclarators } from "../statements/variables";

/** What every member starts with. */
export type Head = readonly [attributes: readonly S.AttributeListSyntax[], modifiers: readonly S.SyntaxToken[]];

/** Undefined if nothing could be taken. */
export function parseMember(p: Parser, isTopLevel = false): S.MemberDeclarationSyntax | undefined {
  p.enter();
  const head: Head = [parseAttributeLists(p), parseModifiers(p, isTopLevel)];
  const { isAsync } = p;
  p.isAsync = false;
  const member = parseUntypedMember(p, head, isTopLevel) ?? parseTypedMember(p, head, isTopLevel);
  p.isAsync = isAsync;
  return p.leave(member);
}

function parseUntypedMember(p: Parser, head: Head, isTopLevel: boolean): S.MemberDeclarationSyntax | undefined {
  if (p.at(Kind.IdentifierToken) && p.peek(1) === Kind.OpenParenToken && !(isTopLevel && p.namespaceDepth === 0) && !atExtensionBlock(p))
    return parseConstructor(p, head);
  if (atTypeDeclaration(p)) return parseTypeDeclaration(p, head);
  switch (p.kind) {
    case Kind.TildeToken:
      return new S.DestructorDeclarationSyntax(
        ...head,
        p.take(),
        parseIdentifier(p),
        new S.ParameterListSyntax(p.expect(Kind.OpenParenToken), S.EMPTY_LIST, p.expect(Kind.CloseParenToken)),
        ...parseBody(p),
      );
    case Kind.EventKeyword:
      return parseEvent(p, head);
    case Kind.ImplicitKeyword:
    case Kind.ExplicitKeyword:
    case Kind.OperatorKeyword:
      return parseConversionOperator(p, head);
    default:
      return hasModifier(head[1], Kind.ConstKeyword) || hasModifier(head[1], Kind.FixedKeyword)
        ? parseField(p, head, parseType(p), isTopLevel)
        : undefined;
  }
}

function parseTypedMember(p: Parser, head: Head, isTopLevel: boolean): S.MemberDeclarationSyntax | undefined {
  const mark = p.mark();
  const type = parseReturnType(p);
  const hasTypeError = p.diagnostics.length > mark.diagnostics;
  if ((isPlainModifier(p.kind) || p.at(Kind.RefKeyword)) && !hasTypeError) {
    p.report(Errors.ModifierAfterType, p.token, p.text);
    return new S.IncompleteMemberSyntax(...head, type);
  }
  if (atFieldName(p) && !(isTopLevel && p.isScript && type.kind === Kind.RefType)) return parseField(p, head, type, isTopLevel);
  const explicitInterface = parseExplicitInterface(p);
  if (p.at(Kind.OperatorKeyword) || p.at(Kind.ImplicitKeyword) || p.at(Kind.ExplicitKeyword))
    return parseOperator(p, head, type, explicitInterface);
  if (p.at(Kind.ThisKeyword)) return parseIndexer(p, head, type, explicitInterface);
  const hasStarted = p.index > mark.index || head[1].length > 0;
  const lacksOnlyName = hasStarted && type.kind !== Kind.TupleType && (p.at(Kind.OpenBraceToken) || p.at(Kind.EqualsGreaterThanToken));
  if (explicitInterface || atIdentifier(p) || lacksOnlyName) return parseMethodOrProperty(p, head, type, explicitInterface);
  if (p.index === mark.index) {
    p.reset(mark);
    if (head[0].length + head[1].length === 0) return undefined;
  }
  const member = new S.IncompleteMemberSyntax(...head, isMissingName(type) ? undefined : type);
  if (hasTypeError && !isMissingName(type)) return member;
  if (isTopLevel && !p.isScript) p.report(Errors.MemberInNamespace, p.peekToken(-1));
  else p.report(Errors.InvalidMemberToken, p.token, p.text);
  return member;
}

function atFieldName(p: Parser): boolean {
  if (!p.at(Kind.IdentifierToken) || (p.atWord(Kind.GlobalKeyword) && p.peek(1) === Kind.UsingKeyword)) return false;
  switch (p.peek(1)) {
    case Kind.DotToken:
    case Kind.ColonColonToken:
    case Kind.LessThanToken:
    case Kind.OpenBraceToken:
    case Kind.EqualsGreaterThanToken:
    case Kind.OpenParenToken:
      return false;
    case Kind.SemicolonToken:
      return p.peek(2) !== Kind.OpenBraceToken && p.peek(2) !== Kind.EqualsGreaterThanToken;
    default:
      return true;
  }
}

/** The initializer of a script's variable may await. */
function parseField(p: Parser, head: Head, type: S.TypeSyntax, isTopLevel: boolean): S.MemberDeclarationSyntax {
  p.isAsync = isTopLevel && p.isScript;
  return new S.FieldDeclarationSyntax(
    ...head,
    new S.VariableDeclarationSyntax(type, parseDeclarators(p, type, head[1], false)),
    p.expect(Kind.SemicolonToken),
  );
}

/** The `IList<T>.` before a member's name. */
export function parseExplicitInterface(p: Parser): S.ExplicitInterfaceSpecifierSyntax | undefined {
  let specifier: S.ExplicitInterfaceSpecifierSyntax | undefined;
  while (atQualifier(p)) {
    const part = parseSimpleName(p);
    let name: S.NameSyntax = specifier ? new S.QualifiedNameSyntax(specifier.name, specifier.dotToken, part) : part;
    if (name.kind === Kind.IdentifierName && p.at(Kind.ColonColonToken) && p.lookAhead(() => p.take() && atQualifier(p))) {
      name = new S.AliasQualifiedNameSyntax(aliasOf(name), p.take(), parseSimpleName(p));
    }
    const dot = p.at(Kind.ColonColonToken) ? takeDot(p, Errors.AliasQualifierInMemberName) : p.expect(Kind.DotToken);
    specifier = new S.ExplicitInterfaceSpecifierSyntax(name, dot);
  }
  return specifier;
}

function atQualifier(p: Parser): boolean {
  const start = p.index;
  const isQualifier =
    p.peek(1) !== Kind.OpenParenToken && scanSimpleName(p) !== Shape.NotType && (p.at(Kind.DotToken) || p.at(Kind.ColonColonToken));
  p.rewind(start);
  return isQualifier;
}

function parseMethodOrProperty(
  p: Parser,
  head: Head,
  type: S.TypeSyntax,
  explicitInterface: S.ExplicitInterfaceSpecifierSyntax | undefined,
): S.MemberDeclarationSyntax {
  const identifier = parseIdentifier(p);
  const typeParameters = parseTypeParameterList(p);
  if (p.at(Kind.SemicolonToken) && (p.peek(1) === Kind.OpenBraceToken || p.peek(1) === Kind.EqualsGreaterThanToken))
    p.skipExpecting(Kind.OpenBraceToken);
  if (p.at(Kind.OpenBraceToken) || p.at(Kind.EqualsGreaterThanToken)) {
    rejectTypeParameters(p, identifier, typeParameters);
    return parseProperty(p, head, type, explicitInterface, identifier);
  }
  const parameters = withStops(p, Stop.OpenBrace, parseParameterList);
  const constraints = parseConstraintClauses(p);
  if (p.at(Kind.ColonToken) && (p.peek(1) === Kind.BaseKeyword || p.peek(1) === Kind.ThisKeyword)) skipConstructorInitializer(p);
  return new S.MethodDeclarationSyntax(
    ...head,
    type,
    explicitInterface,
    identifier,
    typeParameters,
    parameters,
    constraints,
    ...inFunction(p, head[1], parseBody),
  );
}

export function rejectTypeParameters(p: Parser, name: S.SyntaxToken, typeParameters: S.TypeParameterListSyntax | undefined): void {
  if (!typeParameters) return;
  p.report(Errors.GenericNameNotAllowed, name);
  p.discard(typeParameters);
}

/** `void F() : base() { }` */
function skipConstructorInitializer(p: Parser): void {
  p.report(Errors.UnexpectedToken, p.token, p.text);
  p.discard(parseConstructorInitializer(p));
}

function parseProperty(
  p: Parser,
  head: Head,
  type: S.TypeSyntax,
  explicitInterface: S.ExplicitInterfaceSpecifierSyntax | undefined,
  identifier: S.SyntaxToken,
): S.MemberDeclarationSyntax {
  const accessors = p.at(Kind.OpenBraceToken) ? inProperty(p, parseAccessorList) : undefined;
  const arrow = p.at(Kind.EqualsGreaterThanToken) ? inProperty(p, parseArrowClause) : undefined;
  const initializer = !arrow && p.at(Kind.EqualsToken) ? new S.EqualsValueClauseSyntax(p.take(), parseVariableInitializer(p)) : undefined;
  const semicolon = arrow || initializer ? p.expect(Kind.SemicolonToken) : takeStraySemicolon(p);
  return new S.PropertyDeclarationSyntax(...head, type, explicitInterface, identifier, accessors, arrow, initializer, semicolon);
}

function parseIndexer(
  p: Parser,
  head: Head,
  type: S.TypeSyntax,
  explicitInterface: S.ExplicitInterfaceSpecifierSyntax | undefined,
): S.MemberDeclarationSyntax {
  const keyword = p.take();
  rejectTypeParameters(p, keyword, parseTypeParameterList(p));
  const parameters = parseBracketedParameterList(p);
  const accessors = p.at(Kind.EqualsGreaterThanToken) ? undefined : parseAccessorList(p);
  const arrow = p.at(Kind.EqualsGreaterThanToken) ? parseArrowClause(p) : undefined;
  return new S.IndexerDeclarationSyntax(
    ...head,
    type,
    explicitInterface,
    keyword,
    parameters,
    accessors,
    arrow,
    arrow ? p.expect(Kind.SemicolonToken) : takeStraySemicolon(p),
  );
}

function parseEvent(p: Parser, head: Head): S.MemberDeclarationSyntax {
  const keyword = p.take();
  const type = parseType(p);
  if (atFieldName(p) || (p.at(Kind.IdentifierToken) && p.peek(1) === Kind.OpenParenToken)) {
    return new S.EventFieldDeclarationSyntax(
      ...head,
      keyword,
      new S.VariableDeclarationSyntax(type, parseDeclarators(p, type, head[1], false)),
      p.expect(Kind.SemicolonToken),
    );
  }
  const explicitInterface = parseExplicitInterface(p);
  const identifier = parseIdentifier(p);
  rejectTypeParameters(p, identifier, parseTypeParameterList(p));
  if (explicitInterface && !p.at(Kind.OpenBraceToken)) {
    p.report(Errors.ExplicitEventNeedsAccessors, p.at(Kind.SemicolonToken) ? identifier : explicitInterface.dotToken);
    return new S.EventDeclarationSyntax(...head, keyword, type, explicitInterface, identifier, undefined, p.takeIf(Kind.SemicolonToken));
  }
  return new S.EventDeclarationSyntax(...head, keyword, type, explicitInterface, identifier, parseAccessorList(p, true), undefined);
}

function parseConstructor(p: Parser, head: Head): S.MemberDeclarationSyntax {
  const identifier = p.take();
  const parameters = withStops(p, Stop.OpenBrace, parseParameterList);
  const hasInitializer = p.at(Kind.ColonToken) || (p.at(Kind.EqualsGreaterThanToken) && atMistakenInitializer(p));
  const initializer = hasInitializer ? withStops(p, Stop.OpenBrace | Stop.Semicolon, parseConstructorInitializer) : undefined;
  return new S.ConstructorDeclarationSyntax(...head, identifier, parameters, initializer, ...parseBody(p));
}

/** `C() => base() { }` */
function atMistakenInitializer(p: Parser): boolean {
  return (p.peek(1) === Kind.ThisKeyword || p.peek(1) === Kind.BaseKeyword) && p.peek(2) === Kind.OpenParenToken;
}

function parseConstructorInitializer(p: Parser): S.ConstructorInitializerSyntax {
  const colon = expectOrMistaken(p, Kind.ColonToken, Kind.EqualsGreaterThanToken);
  const keyword = p.takeIf(Kind.BaseKeyword) ?? p.expect(Kind.ThisKeyword, Errors.ThisOrBaseExpected);
  const kind = keyword.kind === Kind.BaseKeyword ? Kind.BaseConstructorInitializer : Kind.ThisConstructorInitializer;
  const parenthesis = (kind: Kind): S.SyntaxToken => (keyword.isMissing ? p.missing(kind) : p.expect(kind));
  const list = p.at(Kind.OpenParenToken)
    ? parseArgumentList(p)
    : new S.ArgumentListSyntax(parenthesis(Kind.OpenParenToken), S.EMPTY_LIST, parenthesis(Kind.CloseParenToken));
  return new S.ConstructorInitializerSyntax(kind, colon, keyword, list);
}
