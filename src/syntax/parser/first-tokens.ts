/** What can start at the current token, judged by a token or two. */

import { isPredefinedType } from "../facts";
import { SyntaxKind as Kind } from "../kind";
import { LanguageVersion } from "../language-version";
import { infixExpressionKind, prefixExpressionKind } from "../precedence";
import { atTryExpression } from "../proposals/grammar";
import type { Parser } from "./parser";

/** An identifier that is no keyword in this place. */
export function atIdentifier(p: Parser): boolean {
  if (p.word === Kind.IdentifierToken) return true;
  return p.kind === Kind.IdentifierToken && !atPartialModifier(p) && !atQueryKeyword(p) && !atConstraintClause(p);
}

export function atQueryKeyword(p: Parser): boolean {
  return p.isInQuery && p.word >= Kind.WhereKeyword && p.word <= Kind.DescendingKeyword;
}

export function atConstraintClause(p: Parser): boolean {
  return p.word === Kind.WhereKeyword && p.peek(1) === Kind.IdentifierToken && p.peek(2) === Kind.ColonToken;
}

/** The `partial` of `partial class` or `partial void`, as far as two tokens can tell. */
function atPartialModifier(p: Parser): boolean {
  return p.word === Kind.PartialKeyword && (isTypeKeyword(p.peek(1)) || p.peek(1) === Kind.VoidKeyword);
}

export function isTypeKeyword(kind: Kind): boolean {
  return kind === Kind.ClassKeyword || kind === Kind.StructKeyword || kind === Kind.InterfaceKeyword || kind === Kind.EnumKeyword;
}

export function atFunctionPointer(p: Parser): boolean {
  return p.kind === Kind.DelegateKeyword && p.peek(1) === Kind.AsteriskToken;
}

export function atType(p: Parser): boolean {
  return isPredefinedType(p.kind) || atIdentifier(p);
}

export function isLiteralToken(kind: Kind): boolean {
  return kind >= Kind.NumericLiteralToken && kind <= Kind.Utf8MultiLineRawStringLiteralToken;
}

export function atExpressionStart(p: Parser): boolean {
  switch (p.kind) {
    case Kind.IdentifierToken:
      return atIdentifier(p) || p.word === Kind.FromKeyword;
    case Kind.OpenParenToken:
    case Kind.OpenBracketToken:
    case Kind.InterpolatedStringStartToken:
    case Kind.DotDotToken:
    case Kind.ColonColonToken:
    case Kind.ThisKeyword:
    case Kind.BaseKeyword:
    case Kind.NewKeyword:
    case Kind.NullKeyword:
    case Kind.TrueKeyword:
    case Kind.FalseKeyword:
    case Kind.DefaultKeyword:
    case Kind.TypeOfKeyword:
    case Kind.SizeOfKeyword:
    case Kind.CheckedKeyword:
    case Kind.UncheckedKeyword:
    case Kind.DelegateKeyword:
    case Kind.ThrowKeyword:
    case Kind.StackAllocKeyword:
    case Kind.RefKeyword:
    case Kind.ArgListKeyword:
    case Kind.MakeRefKeyword:
    case Kind.RefTypeKeyword:
    case Kind.RefValueKeyword:
      return true;
    case Kind.TryKeyword:
      return atTryExpression(p);
    case Kind.StaticKeyword:
      return (
        p.peek(1) === Kind.DelegateKeyword ||
        p.peekWord(1) === Kind.AsyncKeyword ||
        p.peek(1) === Kind.EqualsGreaterThanToken ||
        p.peek(2) === Kind.EqualsGreaterThanToken ||
        p.peek(1) === Kind.OpenParenToken ||
        p.opensLambdaParameters(2) ||
        p.peek(1) === Kind.RefKeyword
      );
    default:
      return isLiteralToken(p.kind) || isPredefinedType(p.kind) || prefixExpressionKind(p.kind) !== Kind.None;
  }
}

/** An infix operator counts too: `= 1` is best read as an expression whose left side is missing. */
export function atExpression(p: Parser): boolean {
  return atExpressionStart(p) || infixExpressionKind(p.kind) !== Kind.None;
}

export function atStatement(p: Parser, acceptsAccessibility: boolean): boolean {
  switch (p.kind) {
    case Kind.OpenBraceToken:
    case Kind.SemicolonToken:
    case Kind.FixedKeyword:
    case Kind.BreakKeyword:
    case Kind.ContinueKeyword:
    case Kind.TryKeyword:
    case Kind.ConstKeyword:
    case Kind.DoKeyword:
    case Kind.ForKeyword:
    case Kind.ForEachKeyword:
    case Kind.GotoKeyword:
    case Kind.IfKeyword:
    case Kind.ElseKeyword:
    case Kind.CaseKeyword:
    case Kind.LockKeyword:
    case Kind.ReturnKeyword:
    case Kind.SwitchKeyword:
    case Kind.UnsafeKeyword:
    case Kind.UsingKeyword:
    case Kind.WhileKeyword:
    case Kind.StaticKeyword:
    case Kind.ReadOnlyKeyword:
    case Kind.VolatileKeyword:
    case Kind.ExternKeyword:
      return true;
    case Kind.IdentifierToken:
      return atIdentifier(p);
    default:
      return isAccessibility(p.kind) ? acceptsAccessibility : atExpression(p);
  }
}

export function atSwitchSection(p: Parser): boolean {
  return p.kind === Kind.CaseKeyword || (p.kind === Kind.DefaultKeyword && p.peek(1) !== Kind.OpenParenToken);
}

export function isAccessibility(kind: Kind): boolean {
  return kind >= Kind.PublicKeyword && kind <= Kind.ProtectedKeyword;
}

/** A modifier that is a reserved word, other than `ref`, `const` and `fixed`. */
export function isPlainModifier(kind: Kind): boolean {
  switch (kind) {
    case Kind.StaticKeyword:
    case Kind.ReadOnlyKeyword:
    case Kind.SealedKeyword:
    case Kind.VolatileKeyword:
    case Kind.NewKeyword:
    case Kind.OverrideKeyword:
    case Kind.AbstractKeyword:
    case Kind.VirtualKeyword:
    case Kind.ExternKeyword:
    case Kind.UnsafeKeyword:
      return true;
    default:
      return isAccessibility(kind);
  }
}

export function atMemberStart(p: Parser): boolean {
  switch (p.kind) {
    case Kind.IdentifierToken:
    case Kind.OpenBracketToken:
    case Kind.OpenParenToken:
    case Kind.TildeToken:
    case Kind.ConstKeyword:
    case Kind.DelegateKeyword:
    case Kind.EventKeyword:
    case Kind.FixedKeyword:
    case Kind.ImplicitKeyword:
    case Kind.ExplicitKeyword:
    case Kind.RefKeyword:
      return true;
    default:
      return isPredefinedType(p.kind) || isPlainModifier(p.kind) || isTypeKeyword(p.kind);
  }
}

export function atTypeDeclaration(p: Parser): boolean {
  if (p.word === Kind.RecordKeyword) return p.lexer.options.languageVersion >= LanguageVersion.CSharp9;
  return isTypeKeyword(p.kind) || (p.kind === Kind.DelegateKeyword && !atFunctionPointer(p)) || atExtensionBlock(p);
}

/** Before C# 14, `extension(` starts a constructor. */
export function atExtensionBlock(p: Parser): boolean {
  return (
    p.word === Kind.ExtensionKeyword && (p.lexer.options.languageVersion >= LanguageVersion.CSharp14 || p.peek(1) === Kind.LessThanToken)
  );
}

export function atNamespaceMember(p: Parser): boolean {
  switch (p.kind) {
    case Kind.ExternKeyword:
    case Kind.UsingKeyword:
    case Kind.NamespaceKeyword:
    case Kind.DelegateKeyword:
    case Kind.OpenBracketToken:
    case Kind.AbstractKeyword:
    case Kind.NewKeyword:
    case Kind.SealedKeyword:
    case Kind.StaticKeyword:
    case Kind.UnsafeKeyword:
      return true;
    default:
      return isTypeKeyword(p.kind) || isAccessibility(p.kind) || atPartialModifier(p);
  }
}

export function atParameter(p: Parser): boolean {
  return (
    atType(p) ||
    isParameterModifier(p.kind) ||
    p.kind === Kind.OpenBracketToken ||
    p.kind === Kind.OpenParenToken ||
    p.kind === Kind.ArgListKeyword ||
    atFunctionPointer(p)
  );
}

export function isParameterModifier(kind: Kind): boolean {
  return (
    kind === Kind.ThisKeyword ||
    kind === Kind.RefKeyword ||
    kind === Kind.OutKeyword ||
    kind === Kind.InKeyword ||
    kind === Kind.ParamsKeyword ||
    kind === Kind.ReadOnlyKeyword
  );
}
