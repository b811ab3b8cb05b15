/** Classes, structs, interfaces, records, enums, delegates and extension blocks. */

import * as Errors from "../../../diagnostics/catalogue/syntax";
import { SyntaxKind as Kind } from "../../kind";
import * as S from "../../nodes";
import { parseAttributeLists } from "./attributes";
import { atPrematureClose } from "./compilation-unit";
import { atConstraintClause, atIdentifier, atMemberStart, atType } from "../first-tokens";
import { parseConstraintClauses, parseTypeParameterList } from "./generics";
import { type Head, parseMember, rejectTypeParameters } from "./members";
import { parseEqualsValue, parseParameterList, parseReceiverList } from "./parameters";
import type { Parser } from "../parser";
import { parseArgumentList } from "../postfix";
import { exact, ListRule, parseCommaList, pushStops, separated, skipUntil, Stop } from "../recovery";
import { parseIdentifier, parseReturnType, parseType } from "../types";

type Braced<Members> = [
  open: S.SyntaxToken | undefined,
  members: Members,
  close: S.SyntaxToken | undefined,
  semicolon: S.SyntaxToken | undefined,
];

export function parseTypeDeclaration(p: Parser, head: Head): S.MemberDeclarationSyntax {
  if (p.at(Kind.DelegateKeyword))
    return new S.DelegateDeclarationSyntax(
      ...head,
      p.take(),
      parseReturnType(p),
      parseIdentifier(p),
      parseTypeParameterList(p),
      parseParameterList(p),
      parseConstraintClauses(p),
      p.expect(Kind.SemicolonToken),
    );
  if (p.at(Kind.EnumKeyword)) return parseEnum(p, head);
  if (p.atWord(Kind.ExtensionKeyword)) return parseExtensionBlock(p, head);
  if (!p.atWord(Kind.RecordKeyword) && p.peekWord(1) === Kind.RecordKeyword && p.peek(2) === Kind.IdentifierToken) {
    p.report(Errors.RecordKeywordOrder, p.peekToken(1));
    p.skip();
  }
  const keyword = p.takeWord();
  const classOrStruct = keyword.kind === Kind.RecordKeyword ? (p.takeIf(Kind.ClassKeyword) ?? p.takeIf(Kind.StructKeyword)) : undefined;
  const outer = pushStops(p, Stop.Colon | Stop.OpenBrace | Stop.ConstraintClause | Stop.Semicolon);
  const signature = [
    parseIdentifier(p),
    parseTypeParameterList(p),
    p.at(Kind.OpenParenToken) ? parseParameterList(p) : undefined,
    parseBaseList(p),
    parseConstraintClauses(p),
  ] as const;
  p.stops = outer;
  const body = parseTypeBody(p);
  switch (keyword.kind) {
    case Kind.ClassKeyword:
      return new S.ClassDeclarationSyntax(...head, keyword, ...signature, ...body);
    case Kind.StructKeyword:
      return new S.StructDeclarationSyntax(...head, keyword, ...signature, ...body);
    case Kind.InterfaceKeyword:
      return new S.InterfaceDeclarationSyntax(...head, keyword, ...signature, ...body);
    default:
      return new S.RecordDeclarationSyntax(
        classOrStruct?.kind === Kind.StructKeyword ? Kind.RecordStructDeclaration : Kind.RecordDeclaration,
        ...head,
        keyword,
        classOrStruct,
        ...signature,
        ...body,
      );
  }
}

function parseExtensionBlock(p: Parser, head: Head): S.MemberDeclarationSyntax {
  const keyword = p.takeWord();
  if (p.at(Kind.IdentifierToken)) {
    p.report(Errors.ExtensionHasName, p.token);
    p.skip();
  }
  return new S.ExtensionBlockDeclarationSyntax(
    ...head,
    keyword,
    parseTypeParameterList(p),
    parseReceiverList(p),
    parseConstraintClauses(p),
    ...parseTypeBody(p),
  );
}

function parseBaseList(p: Parser): S.BaseListSyntax | undefined {
  if (!p.at(Kind.ColonToken)) return undefined;
  const colon = p.take();
  const first = parseType(p);
  const types: S.BaseTypeSyntax[] = [
    p.at(Kind.OpenParenToken) ? new S.PrimaryConstructorBaseTypeSyntax(first, parseArgumentList(p)) : new S.SimpleBaseTypeSyntax(first),
  ];
  const commas: S.SyntaxToken[] = [];
  while (!p.at(Kind.OpenBraceToken) && !atConstraintClause(p) && skipUntil(p, Kind.CommaToken, atBaseType)) {
    commas.push(p.expect(Kind.CommaToken));
    types.push(new S.SimpleBaseTypeSyntax(parseType(p)));
  }
  return new S.BaseListSyntax(colon, separated(types, commas));
}

function atBaseType(p: Parser): boolean {
  return p.at(Kind.CommaToken) || atType(p);
}

/** Without its `{`, the type must not swallow the rest of the file. */
function parseTypeBody(p: Parser): Braced<readonly S.MemberDeclarationSyntax[]> {
  if (p.at(Kind.SemicolonToken)) return [undefined, S.EMPTY_LIST, undefined, p.take()];
  const open = p.expect(Kind.OpenBraceToken);
  if (!open.isMissing) return [open, parseMembers(p), p.expect(Kind.CloseBraceToken), p.takeIf(Kind.SemicolonToken)];
  p.reportMissing(Errors.CloseBraceExpected);
  return [open, S.EMPTY_LIST, p.missing(Kind.CloseBraceToken), p.takeIf(Kind.SemicolonToken)];
}

function parseMembers(p: Parser): readonly S.MemberDeclarationSyntax[] {
  const isOutermost = (p.stops & Stop.Member) === 0;
  const members: S.MemberDeclarationSyntax[] = [];
  while (!p.at(Kind.EndOfFileToken)) {
    if (p.at(Kind.CloseBraceToken)) {
      if (!isOutermost || !atPrematureClose(p)) break;
      p.report(Errors.InvalidMemberToken, p.token, p.text);
      p.skip();
    }
    const { index } = p;
    const outer = pushStops(p, Stop.Member);
    const member = atMemberStart(p) ? parseMember(p) : undefined;
    p.stops = outer;
    if (member) members.push(member);
    if (p.index > index) continue;
    if (p.at(Kind.NamespaceKeyword) || p.at(Kind.UsingKeyword)) break;
    skipToMember(p);
  }
  return exact(members);
}

function skipToMember(p: Parser): void {
  if (!p.at(Kind.BadToken)) p.report(Errors.InvalidMemberToken, p.token, p.text);
  do p.skip();
  while (
    !p.at(Kind.EndOfFileToken) &&
    !p.at(Kind.CloseBraceToken) &&
    (!atMemberStart(p) || (p.at(Kind.DelegateKeyword) && (p.peek(1) === Kind.OpenBraceToken || p.peek(1) === Kind.OpenParenToken)))
  );
}

function parseEnum(p: Parser, head: Head): S.MemberDeclarationSyntax {
  const keyword = p.take();
  const identifier = parseIdentifier(p);
  rejectTypeParameters(p, identifier, parseTypeParameterList(p));
  const baseList = p.at(Kind.ColonToken) ? new S.BaseListSyntax(p.take(), [new S.SimpleBaseTypeSyntax(parseType(p))]) : undefined;
  return new S.EnumDeclarationSyntax(...head, keyword, identifier, baseList, ...parseEnumBody(p));
}

function parseEnumBody(p: Parser): Braced<S.SeparatedList<S.EnumMemberDeclarationSyntax>> {
  if (p.at(Kind.SemicolonToken)) return [undefined, S.EMPTY_LIST, undefined, p.take()];
  const open = p.expect(Kind.OpenBraceToken);
  const members = open.isMissing
    ? S.EMPTY_LIST
    : parseCommaList(
        p,
        Kind.CloseBraceToken,
        atEnumMember,
        parseEnumMember,
        ListRule.TrailingComma | ListRule.SemicolonForComma,
        Stop.Semicolon,
      );
  return [open, members, p.expect(Kind.CloseBraceToken), p.takeIf(Kind.SemicolonToken)];
}

function atEnumMember(p: Parser): boolean {
  return p.at(Kind.OpenBracketToken) || atIdentifier(p);
}

function parseEnumMember(p: Parser): S.EnumMemberDeclarationSyntax {
  return new S.EnumMemberDeclarationSyntax(parseAttributeLists(p), S.EMPTY_LIST, parseIdentifier(p), parseEnumValue(p));
}

function parseEnumValue(p: Parser): S.EqualsValueClauseSyntax | undefined {
  if (!p.at(Kind.EqualsToken) || (p.peek(1) !== Kind.CommaToken && p.peek(1) !== Kind.CloseBraceToken)) return parseEqualsValue(p);
  return new S.EqualsValueClauseSyntax(p.take(), new S.IdentifierNameSyntax(parseIdentifier(p, Errors.ConstantExpected)));
}
