/** Attribute lists. */

import type { Descriptor } from "../../../diagnostics/descriptor";
import { SyntaxKind as Kind } from "../../kind";
import * as S from "../../nodes";
import { infixExpressionKind } from "../../precedence";
import { isReservedKeyword } from "../../token-text";
import { parseExpression } from "../expressions";
import { atExpression, atIdentifier, isLiteralToken } from "../first-tokens";
import { atLambda } from "../lambdas";
import type { Parser } from "../parser";
import { parseNameColon, parseNameEquals } from "../postfix";
import { exact, ListRule, parseCommaList, pushStops, Stop } from "../recovery";
import { bracketEnd } from "../type-scanner";
import { parseName } from "../types";

export function parseAttributeLists(p: Parser): readonly S.AttributeListSyntax[] {
  if (!p.at(Kind.OpenBracketToken)) return S.EMPTY_LIST;
  const lists: S.AttributeListSyntax[] = [];
  while (p.at(Kind.OpenBracketToken)) lists.push(parseAttributeList(p));
  return exact(lists);
}

export function parseAttributeList(p: Parser): S.AttributeListSyntax {
  const outer = pushStops(p, Stop.OpenBracket | Stop.CloseBracket);
  const open = p.take();
  const hasTarget = (p.at(Kind.IdentifierToken) || isReservedKeyword(p.kind)) && p.peek(1) === Kind.ColonToken;
  const target = hasTarget ? new S.AttributeTargetSpecifierSyntax(p.takeWord(), p.take()) : undefined;
  const attributes = parseCommaList(p, Kind.CloseBracketToken, atIdentifier, parseAttribute, ListRule.OneAtLeast | ListRule.TrailingComma);
  p.stops = outer;
  return new S.AttributeListSyntax(open, target, attributes, p.expect(Kind.CloseBracketToken));
}

export function parseAttribute(p: Parser): S.AttributeSyntax {
  const name = parseName(p);
  if (!p.at(Kind.OpenParenToken)) return new S.AttributeSyntax(name, undefined);
  return new S.AttributeSyntax(
    name,
    new S.AttributeArgumentListSyntax(
      p.take(),
      parseCommaList(p, Kind.CloseParenToken, atExpression, parseAttributeArgument),
      p.expect(Kind.CloseParenToken),
    ),
  );
}

function parseAttributeArgument(p: Parser): S.AttributeArgumentSyntax {
  const nameEquals = parseNameEquals(p);
  return new S.AttributeArgumentSyntax(nameEquals, nameEquals ? undefined : parseNameColon(p), parseExpression(p));
}

export function atGlobalAttribute(p: Parser): boolean {
  return (
    p.at(Kind.OpenBracketToken) &&
    (p.peekWord(1) === Kind.AssemblyKeyword || p.peekWord(1) === Kind.ModuleKeyword) &&
    p.peek(2) === Kind.ColonToken
  );
}

/** At a `[` that starts a statement: `[Pure] int F() ...` has attributes, and `[a, b].Count()` is a collection. */
export function atStatementAttributes(p: Parser): boolean {
  if (isLiteralToken(p.peek(1)) || p.peek(1) === Kind.CloseBracketToken || atLambda(p)) return false;
  let end = 0;
  while (p.peek(end) === Kind.OpenBracketToken) if ((end = bracketEnd(p, end)) === 0) return true;
  const next = p.peek(end);
  return (
    next !== Kind.DotToken &&
    next !== Kind.QuestionToken &&
    next !== Kind.ExclamationToken &&
    next !== Kind.PlusPlusToken &&
    next !== Kind.MinusMinusToken &&
    next !== Kind.MinusGreaterThanToken &&
    !(next === Kind.EndOfFileToken && p.isScript) &&
    infixExpressionKind(next) === Kind.None
  );
}

/** Reports attributes that the tree has no place for, and leaves them out. */
export function rejectAttributes(p: Parser, lists: readonly S.AttributeListSyntax[], descriptor: Descriptor): void {
  if (lists.length > 0) p.report(descriptor, lists[0]);
  for (const list of lists) p.discard(list);
}
