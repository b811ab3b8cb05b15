/** The modifiers of members and types. `async`, `partial`, `required` and `file` can be names too. */

import { isPredefinedType } from "../../facts";
import { SyntaxKind as Kind } from "../../kind";
import { LanguageVersion } from "../../language-version";
import type * as S from "../../nodes";
import { atTypeDeclaration, isPlainModifier, isTypeKeyword } from "../first-tokens";
import type { Parser } from "../parser";
import { exact } from "../recovery";
import { scanType, Shape, typeEnd } from "../type-scanner";

export function parseModifiers(p: Parser, isTopLevel = false): readonly S.SyntaxToken[] {
  const modifiers: S.SyntaxToken[] = [];
  while (modifiers.at(-1)?.kind !== Kind.ConstKeyword && atModifier(p, isTopLevel)) modifiers.push(p.takeWord());
  return exact(modifiers);
}

function atModifier(p: Parser, isTopLevel: boolean): boolean {
  switch (p.word) {
    case Kind.ConstKeyword:
      return true;
    case Kind.FixedKeyword:
      return p.peek(1) !== Kind.OpenParenToken;
    case Kind.RefKeyword:
      return atRefStruct(p, p.peekWord(1) === Kind.PartialKeyword ? 2 : 1);
    case Kind.PartialKeyword:
      return atPartial(p);
    case Kind.AsyncKeyword:
      return atContextualModifier(p, false);
    case Kind.RequiredKeyword:
    case Kind.FileKeyword:
      return (!isTopLevel && p.lexer.options.languageVersion >= LanguageVersion.CSharp11) || atContextualModifier(p, false);
    default:
      return isPlainModifier(p.kind);
  }
}

function atRefStruct(p: Parser, offset: number): boolean {
  return isTypeKeyword(p.peek(offset)) || (p.peekWord(offset) === Kind.RecordKeyword && p.peek(offset + 1) === Kind.StructKeyword);
}

function atPartial(p: Parser): boolean {
  const next = p.peek(1);
  if (
    isTypeKeyword(next) ||
    isPlainModifier(next) ||
    next === Kind.EventKeyword ||
    next === Kind.NamespaceKeyword ||
    next === Kind.DelegateKeyword ||
    p.peekWord(1) === Kind.RecordKeyword
  )
    return true;
  if (next === Kind.IdentifierToken && p.peek(2) === Kind.OpenParenToken)
    return p.lexer.options.languageVersion >= LanguageVersion.CSharp14;
  const end = typeEnd(p, 1);
  return end > 0 && (p.peek(end) === Kind.IdentifierToken || p.peek(end) === Kind.ThisKeyword || p.peek(end) === Kind.OperatorKeyword);
}

/** `async Task F()` has a modifier, and `async F()` has a return type. */
export function atContextualModifier(p: Parser, isInStatement: boolean): boolean {
  const start = p.index;
  p.take();
  if (!isInStatement && p.atWord(Kind.PartialKeyword)) p.take();
  const isModifier =
    isPlainModifier(p.kind) ||
    (!isInStatement &&
      (atModifier(p, true) ||
        atTypeDeclaration(p) ||
        p.at(Kind.EventKeyword) ||
        p.at(Kind.ImplicitKeyword) ||
        p.at(Kind.ExplicitKeyword))) ||
    (scanType(p) !== Shape.NotType && canFollowMemberType(p));
  p.rewind(start);
  return isModifier;
}

function canFollowMemberType(p: Parser): boolean {
  const { kind } = p;
  return (
    kind === Kind.IdentifierToken ||
    kind === Kind.ThisKeyword ||
    kind === Kind.OperatorKeyword ||
    kind === Kind.EndOfFileToken ||
    isPredefinedType(kind) ||
    isPlainModifier(kind) ||
    isTypeKeyword(kind)
  );
}
