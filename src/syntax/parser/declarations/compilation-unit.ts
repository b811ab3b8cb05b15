/** Files and namespaces: directives, global attributes, types and top-level statements. */

import * as Errors from "../../../diagnostics/catalogue/syntax";
import type { Descriptor } from "../../../diagnostics/descriptor";
import {
  isBaseFieldDeclaration,
  isBaseMethodDeclaration,
  isBaseNamespaceDeclaration,
  isBasePropertyDeclaration,
  isBaseTypeDeclaration,
} from "../../facts";
import { Feature } from "../../features";
import { SyntaxKind as Kind } from "../../kind";
import * as S from "../../nodes";
import { isReservedKeyword } from "../../token-text";
import { atGlobalAttribute, atStatementAttributes, parseAttributeList, parseAttributeLists } from "./attributes";
import { parseExpression } from "../expressions";
import { atIdentifier, atMemberStart, atStatement, atTypeDeclaration } from "../first-tokens";
import { atAnonymousMethod } from "../lambdas";
import { atLocalDeclaration } from "../statements/locals";
import { type Head, parseMember } from "./members";
import { parseModifiers } from "./modifiers";
import type { Parser } from "../parser";
import { parseNameEquals } from "../postfix";
import { exact, Stop, withStops } from "../recovery";
import { tryParseStatement, parseExpressionStatement } from "../statements/statements";
import { scanType, Shape, typeEnd } from "../type-scanner";
import { missingName, parseIdentifier, parseName, parseType } from "../types";

/** The parts of a file or a namespace, which must come in this order. */
class Contents {
  readonly externs: S.ExternAliasDirectiveSyntax[] = [];
  readonly usings: S.UsingDirectiveSyntax[] = [];
  readonly attributes: S.AttributeListSyntax[] = [];
  readonly members: S.MemberDeclarationSyntax[] = [];
  hasDeclarations = false;
  hasStatements = false;
  hasReportedOrder = false;
}

export function parseCompilationUnit(p: Parser): S.CompilationUnitSyntax {
  p.stops = Stop.NamespaceMember;
  const { externs, usings, attributes, members } = parseContents(p, true);
  return new S.CompilationUnitSyntax(exact(externs), exact(usings), exact(attributes), exact(members), p.token);
}

function parseContents(p: Parser, isFile: boolean): Contents {
  const contents = new Contents();
  for (let isSkipping = false; !p.at(Kind.EndOfFileToken) && (isFile || !p.at(Kind.CloseBraceToken));) {
    const { index } = p;
    if (!parseDirective(p, contents, isFile)) addMember(p, contents, isFile);
    if (p.index > index) isSkipping = false;
    else {
      if ((!isSkipping && !p.at(Kind.BadToken)) || p.at(Kind.CloseBraceToken))
        p.report(p.isScript ? Errors.ScriptMemberExpected : Errors.DeclarationExpected, p.token);
      isSkipping = !p.at(Kind.CloseBraceToken);
      p.skip();
    }
  }
  return contents;
}

/** A directive that comes too late is reported and left out, since the tree has no place for it. */
function parseDirective(p: Parser, contents: Contents, isFile: boolean): boolean {
  const followsUsings = contents.members.length > 0 || contents.attributes.length > 0;
  if (p.at(Kind.ExternKeyword) && p.peekWord(1) === Kind.AliasKeyword && p.peek(3) !== Kind.OpenParenToken) {
    const directive = new S.ExternAliasDirectiveSyntax(p.take(), p.takeWord(), parseIdentifier(p), p.expect(Kind.SemicolonToken));
    if (!followsUsings && contents.usings.length === 0) contents.externs.push(directive);
    else reject(p, directive, Errors.ExternAliasTooLate, directive.externKeyword);
  } else if (atUsingDirective(p, isFile)) {
    const { diagnostics } = p.mark();
    const directive = parseUsingDirective(p);
    if (!followsUsings) contents.usings.push(directive);
    else if (p.diagnostics.length > diagnostics) p.discard(directive);
    else reject(p, directive, Errors.UsingTooLate, directive);
  } else if (atGlobalAttribute(p)) {
    const list = parseAttributeList(p);
    if (isFile && contents.members.length === 0) contents.attributes.push(list);
    else reject(p, list, Errors.GlobalAttributeTooLate, list.target?.identifier ?? list);
  } else return false;
  return true;
}

function reject(p: Parser, node: S.SyntaxNode, descriptor: Descriptor, site: S.SyntaxNodeOrToken): void {
  p.report(descriptor, site);
  p.discard(node);
}

/** At the top of a file, `using var x = ...` and `using (...)` are statements. A script has only the second. */
function atUsingDirective(p: Parser, isFile: boolean): boolean {
  if (!p.at(Kind.UsingKeyword)) return p.atWord(Kind.GlobalKeyword) && p.peek(1) === Kind.UsingKeyword;
  if (!isFile || p.peek(1) === Kind.StaticKeyword || p.peek(1) === Kind.UnsafeKeyword) return true;
  if (p.peek(1) === Kind.OpenParenToken) return false;
  if (p.isScript) return true;
  const end = typeEnd(p, 1);
  return end === 0 || p.peek(end) !== Kind.IdentifierToken || (p.startsLine(end) && p.peek(end + 1) !== Kind.EqualsToken);
}

function parseUsingDirective(p: Parser): S.UsingDirectiveSyntax {
  const globalKeyword = p.takeWordIf(Kind.GlobalKeyword);
  const usingKeyword = p.take();
  if (p.at(Kind.UnsafeKeyword) && p.peek(1) === Kind.StaticKeyword) {
    p.report(Errors.UnsafeBeforeStatic, p.peekToken(1));
    p.skip();
  }
  const prefix = [globalKeyword, usingKeyword, p.takeIf(Kind.StaticKeyword), p.takeIf(Kind.UnsafeKeyword)] as const;
  const alias = parseNameEquals(p);
  if (!alias && !atIdentifier(p) && !p.at(Kind.SemicolonToken) && !p.at(Kind.ColonColonToken)) {
    p.reportMissing(isReservedKeyword(p.kind) ? Errors.KeywordAsIdentifier : Errors.IdentifierExpected, p.text);
    return new S.UsingDirectiveSyntax(...prefix, alias, missingName(p), p.missing(Kind.SemicolonToken));
  }
  return new S.UsingDirectiveSyntax(...prefix, alias, alias ? parseType(p) : parseName(p), p.expect(Kind.SemicolonToken));
}

function addMember(p: Parser, contents: Contents, isFile: boolean): void {
  const member = parseNamespaceMember(p, isFile);
  if (!member) return;
  if (member.kind !== Kind.GlobalStatement)
    contents.hasDeclarations ||=
      isBaseNamespaceDeclaration(member) || isBaseTypeDeclaration(member) || member.kind === Kind.DelegateDeclaration;
  else if (contents.hasDeclarations && !contents.hasReportedOrder && !p.isScript) {
    p.report(Errors.StatementAfterDeclarations, member);
    contents.hasReportedOrder = true;
  }
  if (member.kind === Kind.GlobalStatement && !contents.hasStatements && !p.isScript) p.require(Feature.TopLevelStatements, member);
  contents.hasStatements ||= member.kind === Kind.GlobalStatement;
  contents.members.push(member);
}

function parseNamespaceMember(p: Parser, isFile: boolean): S.MemberDeclarationSyntax | undefined {
  const mark = p.mark();
  const mayBeCollection = isFile && p.at(Kind.OpenBracketToken) && !atStatementAttributes(p);
  const head: Head = mayBeCollection ? [S.EMPTY_LIST, S.EMPTY_LIST] : [parseAttributeLists(p), parseModifiers(p, true)];
  if (p.at(Kind.NamespaceKeyword)) return parseNamespace(p, head);
  const isMember = !isFile || atOnlyMember(p, head);
  p.reset(mark);
  const statement = isMember ? undefined : parseGlobalStatement(p);
  return statement ?? (atMemberStart(p) ? parseMember(p, true) : undefined);
}

/** At the `}` of a type in a namespace or file. If a method or a field follows, the brace is one too many and they belong to the type. */
export function atPrematureClose(p: Parser): boolean {
  if (p.isScript || p.peek(1) === Kind.CloseBraceToken || p.peek(1) === Kind.EndOfFileToken) return false;
  return p.lookAhead(() => {
    p.take();
    const startsType = p.lookAhead(
      () => parseAttributeLists(p) && parseModifiers(p, true) && (atTypeDeclaration(p) || p.at(Kind.NamespaceKeyword)),
    );
    const member = startsType ? undefined : parseNamespaceMember(p, p.namespaceDepth === 0);
    return member !== undefined && (isBaseMethodDeclaration(member) || isBasePropertyDeclaration(member) || isBaseFieldDeclaration(member));
  });
}

/** After attributes and modifiers. In a script, variables and functions are members as well. */
function atOnlyMember(p: Parser, [attributes, modifiers]: Head): boolean {
  if (atTypeDeclaration(p))
    return (
      !atAnonymousMethod(p) ||
      (p.peek(1) !== Kind.OpenBraceToken && p.peek(1) !== Kind.OpenParenToken) ||
      p.peek(typeEnd(p, 1)) === Kind.IdentifierToken
    );
  if (
    (attributes.length > 0 && p.at(Kind.EndOfFileToken)) ||
    p.at(Kind.EventKeyword) ||
    p.at(Kind.ImplicitKeyword) ||
    p.at(Kind.ExplicitKeyword)
  )
    return true;
  const isCreation = modifiers.length === 1 && modifiers[0].kind === Kind.NewKeyword;
  const isUnsafeBlock = modifiers.length === 1 && p.at(Kind.OpenBraceToken);
  if (p.isScript && p.atWord(Kind.AwaitKeyword) && p.peek(1) === Kind.UsingKeyword) return p.peek(2) !== Kind.OpenParenToken;
  if (isUnsafeBlock || p.at(Kind.UsingKeyword) || p.atWord(Kind.AwaitKeyword)) return false;
  if (isCreation) return p.lookAhead(atTypeAndName);
  if (modifiers.some(isMemberOnlyModifier)) return true;
  if (p.isScript)
    return attributes.length + modifiers.length > 0
      ? !p.at(Kind.OpenParenToken) || p.lookAhead(atTypeAndName)
      : p.lookAhead(atNullableProperty) || (atLocalDeclaration(p) && !atScriptExpression(p));
  return p.lookAhead(atPropertyOrOperator);
}

/** At the top of a script, `a * b` and `a ? b = 1 : 2` only look like declarations. */
function atScriptExpression(p: Parser): boolean {
  if (!p.isScript || !p.at(Kind.IdentifierToken)) return false;
  return p.lookAhead(() => {
    const shape = scanType(p);
    if (!atIdentifier(p) || shape !== Shape.Nullable) return atIdentifier(p) && shape === Shape.Pointer;
    return p.peek(1) === Kind.EqualsToken && parseExpression(p) && p.at(Kind.ColonToken);
  });
}

function atNullableProperty(p: Parser): boolean {
  return scanType(p) === Shape.Nullable && atIdentifier(p) && p.peek(1) === Kind.OpenBraceToken;
}

function isMemberOnlyModifier({ kind }: S.SyntaxToken): boolean {
  return (
    kind === Kind.AbstractKeyword ||
    kind === Kind.VirtualKeyword ||
    kind === Kind.OverrideKeyword ||
    kind === Kind.SealedKeyword ||
    kind === Kind.PartialKeyword ||
    kind === Kind.NewKeyword ||
    kind === Kind.RequiredKeyword
  );
}

function atTypeAndName(p: Parser): boolean {
  return scanType(p) !== Shape.NotType && atIdentifier(p) && !p.atWord(Kind.WithKeyword);
}

function atPropertyOrOperator(p: Parser): boolean {
  const shape = scanType(p);
  if (shape === Shape.NotType || shape === Shape.Nullable || shape === Shape.Pointer) return false;
  if (p.at(Kind.OperatorKeyword) || (p.at(Kind.ThisKeyword) && p.peek(1) === Kind.OpenBracketToken)) return true;
  return atIdentifier(p) && !p.atWord(Kind.WithKeyword) && (p.peek(1) === Kind.OpenBraceToken || p.peek(1) === Kind.EqualsGreaterThanToken);
}

/** Top-level statements may await. */
function parseGlobalStatement(p: Parser): S.MemberDeclarationSyntax | undefined {
  if (!atStatement(p, true)) return undefined;
  const mark = p.mark();
  p.isAsync = true;
  const statement = withStops(p, Stop.Statement, atScriptExpression(p) ? parseExpressionStatement : tryParseStatement);
  p.isAsync = false;
  if (statement && p.index > mark.index) return new S.GlobalStatementSyntax(S.EMPTY_LIST, S.EMPTY_LIST, statement);
  p.reset(mark);
  return undefined;
}

function parseNamespace(p: Parser, head: Head): S.MemberDeclarationSyntax {
  p.enter();
  const keyword = p.take();
  if (p.isScript) p.report(Errors.NamespaceInScript, keyword);
  const name = parseName(p);
  const opener = p.takeIf(Kind.SemicolonToken) ?? p.expect(Kind.OpenBraceToken);
  p.namespaceDepth++;
  const { externs, usings, members } = parseContents(p, false);
  p.namespaceDepth--;
  const body = [exact(externs), exact(usings), exact(members)] as const;
  if (opener.kind === Kind.SemicolonToken)
    return p.leave(new S.FileScopedNamespaceDeclarationSyntax(...head, keyword, name, opener, ...body));
  return p.leave(
    new S.NamespaceDeclarationSyntax(
      ...head,
      keyword,
      name,
      opener,
      ...body,
      p.expect(Kind.CloseBraceToken),
      p.takeIf(Kind.SemicolonToken),
    ),
  );
}
