/** The bodies of methods and accessors. */

import * as Errors from "../../../diagnostics/catalogue/syntax";
import type { Descriptor } from "../../../diagnostics/descriptor";
import { SyntaxKind as Kind } from "../../kind";
import { LanguageVersion } from "../../language-version";
import * as S from "../../nodes";
import { parseAttributeLists } from "./attributes";
import { parseRefOrExpression } from "../expressions";
import { atTypeDeclaration, isPlainModifier } from "../first-tokens";
import { parseModifiers } from "./modifiers";
import type { Parser } from "../parser";
import { atStop, exact } from "../recovery";
import { parseBlock } from "../statements/statements";

export type Body = [
  block: S.BlockSyntax | undefined,
  arrow: S.ArrowExpressionClauseSyntax | undefined,
  semicolon: S.SyntaxToken | undefined,
];

/** After a local function, a stray `;` is an empty statement. */
export function parseBody(p: Parser, isLocal = false): Body {
  const block = p.at(Kind.OpenBraceToken) ? parseBlock(p) : undefined;
  const arrow = p.at(Kind.EqualsGreaterThanToken) ? parseArrowClause(p) : undefined;
  return [block, arrow, arrow || !block ? p.expect(Kind.SemicolonToken) : isLocal ? undefined : takeStraySemicolon(p)];
}

export function takeStraySemicolon(p: Parser): S.SyntaxToken | undefined {
  if (p.at(Kind.SemicolonToken)) p.report(Errors.SemicolonAfterBody, p.token);
  return p.takeIf(Kind.SemicolonToken);
}

export function parseArrowClause(p: Parser): S.ArrowExpressionClauseSyntax {
  return new S.ArrowExpressionClauseSyntax(p.take(), parseRefOrExpression(p));
}

/** Parses the accessors or the `=>` body of a property, where C# 14 makes `field` a keyword. */
export function inProperty<T>(p: Parser, parse: (p: Parser) => T): T {
  p.hasFieldKeyword = p.lexer.options.languageVersion >= LanguageVersion.CSharp14;
  const result = parse(p);
  p.hasFieldKeyword = false;
  return result;
}

export function parseAccessorList(p: Parser, isEvent = false): S.AccessorListSyntax {
  const open = p.expect(Kind.OpenBraceToken);
  const accessors: S.AccessorDeclarationSyntax[] = [];
  const expected = isEvent ? Errors.AddOrRemoveExpected : Errors.GetOrSetExpected;
  for (let isSkipping = false; !p.at(Kind.CloseBraceToken) && !(open.isMissing && atStop(p));) {
    if (atAccessor(p)) {
      accessors.push(parseAccessor(p, expected));
      isSkipping = false;
      continue;
    }
    if (atStop(p)) break;
    if (!isSkipping) p.report(expected, p.token);
    isSkipping = true;
    p.skip();
  }
  return new S.AccessorListSyntax(open, exact(accessors), p.expect(Kind.CloseBraceToken));
}

/** Modifiers start an accessor only if one follows them; otherwise the `}` was forgotten and they start the next member. */
function atAccessor(p: Parser): boolean {
  if (p.at(Kind.IdentifierToken) || p.at(Kind.OpenBracketToken) || p.at(Kind.OpenBraceToken) || p.at(Kind.SemicolonToken))
    return !atTypeDeclaration(p);
  let offset = 0;
  while (isPlainModifier(p.peek(offset))) offset++;
  return offset > 0 && (p.peek(offset) === Kind.CloseBraceToken || accessorKind(p.peekWord(offset)) !== Kind.UnknownAccessorDeclaration);
}

function accessorKind(word: Kind): S.AccessorDeclarationKind {
  switch (word) {
    case Kind.GetKeyword:
      return Kind.GetAccessorDeclaration;
    case Kind.SetKeyword:
      return Kind.SetAccessorDeclaration;
    case Kind.InitKeyword:
      return Kind.InitAccessorDeclaration;
    case Kind.AddKeyword:
      return Kind.AddAccessorDeclaration;
    case Kind.RemoveKeyword:
      return Kind.RemoveAccessorDeclaration;
    default:
      return Kind.UnknownAccessorDeclaration;
  }
}

function parseAccessor(p: Parser, expected: Descriptor): S.AccessorDeclarationSyntax {
  const attributes = parseAttributeLists(p);
  const modifiers = parseModifiers(p);
  const kind = accessorKind(p.word);
  const isKnown = kind !== Kind.UnknownAccessorDeclaration;
  if (!isKnown && p.at(Kind.IdentifierToken)) p.report(expected, p.token);
  const keyword = isKnown ? p.takeWord() : p.expect(Kind.IdentifierToken, expected);
  return new S.AccessorDeclarationSyntax(kind, attributes, modifiers, keyword, ...parseAccessorBody(p, isKnown));
}

function parseAccessorBody(p: Parser, isKnown: boolean): Body {
  if (p.at(Kind.OpenBraceToken) || p.at(Kind.EqualsGreaterThanToken) || p.at(Kind.SemicolonToken)) return parseBody(p);
  if (!isKnown) return [undefined, undefined, undefined];
  if (atStop(p)) return [undefined, undefined, p.expect(Kind.SemicolonToken, Errors.AccessorBodyOrArrowExpected)];
  return [parseBlock(p, Errors.AccessorBodyOrArrowExpected), undefined, undefined];
}
