/** Primary expressions: names, literals, and whatever starts with a keyword or a parenthesis. */

import * as Errors from "../../diagnostics/catalogue/syntax";
import { isPredefinedType } from "../facts";
import { SyntaxKind as Kind } from "../kind";
import type { Hole, InterpolatedString } from "../lexer/interpolated-strings";
import * as S from "../nodes";
import { infixExpressionKind, Precedence } from "../precedence";
import { parseCollectionExpression, parseNew, parseStackAlloc } from "./creations";
import { parseExpressionOrDeclaration } from "./designations";
import { parseExpression, parseSubexpression, skipExtraExpression } from "./expressions";
import { atExpressionStart, atIdentifier, atQueryKeyword } from "./first-tokens";
import { atAnonymousMethod, parseAnonymousMethod, tryParseLambda } from "./lambdas";
import type { Parser } from "./parser";
import { parseNameColon } from "./postfix";
import { exact, parseWhileComma, separated } from "./recovery";
import { scanType, Shape, TypePlace } from "./type-scanner";
import { aliasOf, missingName, parseName, parseNameInExpression, parseReturnType, parseType } from "./types";

export function parsePrimary(p: Parser, precedence: Precedence): S.ExpressionSyntax {
  switch (p.kind) {
    case Kind.IdentifierToken:
      return parseAtIdentifier(p, precedence);
    case Kind.NumericLiteralToken:
      return new S.LiteralExpressionSyntax(Kind.NumericLiteralExpression, p.take());
    case Kind.StringLiteralToken:
    case Kind.SingleLineRawStringLiteralToken:
    case Kind.MultiLineRawStringLiteralToken:
      return new S.LiteralExpressionSyntax(Kind.StringLiteralExpression, p.take());
    case Kind.Utf8StringLiteralToken:
    case Kind.Utf8SingleLineRawStringLiteralToken:
    case Kind.Utf8MultiLineRawStringLiteralToken:
      return new S.LiteralExpressionSyntax(Kind.Utf8StringLiteralExpression, p.take());
    case Kind.CharacterLiteralToken:
      return new S.LiteralExpressionSyntax(Kind.CharacterLiteralExpression, p.take());
    case Kind.TrueKeyword:
      return new S.LiteralExpressionSyntax(Kind.TrueLiteralExpression, p.take());
    case Kind.FalseKeyword:
      return new S.LiteralExpressionSyntax(Kind.FalseLiteralExpression, p.take());
    case Kind.NullKeyword:
      return new S.LiteralExpressionSyntax(Kind.NullLiteralExpression, p.take());
    case Kind.ArgListKeyword:
      return new S.LiteralExpressionSyntax(Kind.ArgListExpression, p.take());
    case Kind.ThisKeyword:
      return new S.ThisExpressionSyntax(p.take());
    case Kind.BaseKeyword:
      return new S.BaseExpressionSyntax(p.take());
    case Kind.InterpolatedStringStartToken:
      return parseInterpolatedString(p);
    case Kind.OpenParenToken:
      return tryParseLambda(p, precedence) ?? (atCast(p, false) ? parseCast(p) : parseParenthesized(p));
    case Kind.OpenBracketToken:
      return tryParseLambda(p, precedence) ?? parseCollectionExpression(p);
    case Kind.NewKeyword:
      return parseNew(p);
    case Kind.StackAllocKeyword:
      return parseStackAlloc(p);
    case Kind.ColonColonToken:
      return parseName(p);
    default:
      return parseKeywordForm(p) ?? parseAnonymousFunction(p, precedence) ?? parseInvalid(p);
  }
}

function parseAtIdentifier(p: Parser, precedence: Precedence): S.ExpressionSyntax {
  if (!atIdentifier(p)) return parseInvalid(p);
  const lambda = parseAnonymousFunction(p, precedence);
  if (lambda) return lambda;
  if (p.hasFieldKeyword && p.atWord(Kind.FieldKeyword) && p.peek(1) !== Kind.ColonColonToken)
    return new S.FieldExpressionSyntax(p.takeWord());
  const name = parseNameInExpression(p);
  if (!p.at(Kind.ColonColonToken) || name.kind !== Kind.IdentifierName) return name;
  return new S.AliasQualifiedNameSyntax(aliasOf(name), p.take(), parseNameInExpression(p));
}

function parseAnonymousFunction(p: Parser, precedence: Precedence): S.ExpressionSyntax | undefined {
  return atAnonymousMethod(p) ? parseAnonymousMethod(p) : tryParseLambda(p, precedence);
}

/** `keyword(...)` */
function parseKeywordForm(p: Parser): S.ExpressionSyntax | undefined {
  switch (p.kind) {
    case Kind.DefaultKeyword:
      if (p.peek(1) !== Kind.OpenParenToken) return new S.LiteralExpressionSyntax(Kind.DefaultLiteralExpression, p.take());
      return new S.DefaultExpressionSyntax(p.take(), p.take(), parseType(p), p.expect(Kind.CloseParenToken));
    case Kind.TypeOfKeyword:
      return new S.TypeOfExpressionSyntax(p.take(), p.expect(Kind.OpenParenToken), parseReturnType(p), p.expect(Kind.CloseParenToken));
    case Kind.SizeOfKeyword:
      return new S.SizeOfExpressionSyntax(p.take(), p.expect(Kind.OpenParenToken), parseType(p), p.expect(Kind.CloseParenToken));
    case Kind.CheckedKeyword:
    case Kind.UncheckedKeyword: {
      const kind = p.at(Kind.CheckedKeyword) ? Kind.CheckedExpression : Kind.UncheckedExpression;
      return new S.CheckedExpressionSyntax(
        kind,
        p.take(),
        p.expect(Kind.OpenParenToken),
        parseExpression(p),
        p.expect(Kind.CloseParenToken),
      );
    }
    case Kind.MakeRefKeyword:
      return new S.MakeRefExpressionSyntax(p.take(), p.expect(Kind.OpenParenToken), parseExpression(p), p.expect(Kind.CloseParenToken));
    case Kind.RefTypeKeyword:
      return new S.RefTypeExpressionSyntax(p.take(), p.expect(Kind.OpenParenToken), parseExpression(p), p.expect(Kind.CloseParenToken));
    case Kind.RefValueKeyword:
      return new S.RefValueExpressionSyntax(
        p.take(),
        p.expect(Kind.OpenParenToken),
        parseExpression(p),
        p.expect(Kind.CommaToken),
        parseType(p),
        p.expect(Kind.CloseParenToken),
      );
    default:
      return undefined;
  }
}

/** The `int` of `int.MaxValue`, and everything that is no expression. */
function parseInvalid(p: Parser): S.ExpressionSyntax {
  if (isPredefinedType(p.kind)) {
    if (p.peek(1) !== Kind.DotToken || p.at(Kind.VoidKeyword)) p.report(Errors.InvalidTerm, p.token, p.text);
    return new S.PredefinedTypeSyntax(p.take());
  }
  if (p.at(Kind.RefKeyword)) {
    const expression = new S.RefExpressionSyntax(p.take(), parseExpression(p));
    p.report(Errors.InvalidTerm, expression, "ref");
    return expression;
  }
  if (infixExpressionKind(p.kind) !== Kind.None) p.report(Errors.InvalidTerm, p.token, p.text);
  else p.reportMissing(p.at(Kind.EndOfFileToken) ? Errors.ExpressionExpected : Errors.InvalidTerm, p.text);
  return missingName(p);
}

/** `(int)-x` is a cast and `(a)-x` is not: where the parentheses could hold an expression, the next token decides. */
export function atCast(p: Parser, isInPattern: boolean): boolean {
  const start = p.index;
  p.take();
  const shape = scanType(p, TypePlace.Normal);
  const isCast = shape !== Shape.NotType && p.takeIf(Kind.CloseParenToken) !== undefined && isCastOperand(p, shape, isInPattern);
  p.rewind(start);
  return isCast;
}

function isCastOperand(p: Parser, shape: Shape, isInPattern: boolean): boolean {
  if (atQueryKeyword(p) || (p.atWord(Kind.WithKeyword) && p.peek(1) === Kind.OpenBraceToken)) return false;
  if (isInPattern && (p.atWord(Kind.AndKeyword) || p.atWord(Kind.OrKeyword) || p.atWord(Kind.WhenKeyword))) return false;
  if (shape === Shape.Type || shape === Shape.Nullable || shape === Shape.Pointer) {
    return (
      !isInPattern ||
      p.at(Kind.PlusToken) ||
      p.at(Kind.MinusToken) ||
      p.at(Kind.AmpersandToken) ||
      p.at(Kind.AsteriskToken) ||
      canFollowCast(p)
    );
  }
  if (p.at(Kind.OpenBracketToken)) return shape === Shape.Tuple || shape === Shape.CertainGeneric || p.peek(1) === Kind.CloseBracketToken;
  return canFollowCast(p);
}

function canFollowCast(p: Parser): boolean {
  switch (p.kind) {
    case Kind.SemicolonToken:
    case Kind.CloseParenToken:
    case Kind.CloseBracketToken:
    case Kind.OpenBracketToken:
    case Kind.OpenBraceToken:
    case Kind.CloseBraceToken:
    case Kind.CommaToken:
    case Kind.QuestionToken:
    case Kind.ColonToken:
    case Kind.PlusPlusToken:
    case Kind.MinusMinusToken:
    case Kind.DotToken:
    case Kind.DotDotToken:
    case Kind.MinusGreaterThanToken:
    case Kind.EqualsGreaterThanToken:
    case Kind.SwitchKeyword:
    case Kind.EndOfFileToken:
      return false;
    case Kind.ExclamationToken:
      return p.lookAhead(() => p.take() && atExpressionStart(p));
    default:
      return infixExpressionKind(p.kind) === Kind.None;
  }
}

function parseCast(p: Parser): S.ExpressionSyntax {
  return new S.CastExpressionSyntax(p.take(), parseType(p), p.expect(Kind.CloseParenToken), parseSubexpression(p, Precedence.Cast));
}

function parseParenthesized(p: Parser): S.ExpressionSyntax {
  const open = p.take();
  const name = parseNameColon(p);
  const first = parseExpressionOrDeclaration(p, TypePlace.FirstInTuple);
  if (!name && !p.at(Kind.CommaToken))
    return new S.ParenthesizedExpressionSyntax(open, skipExtraExpression(p, first), p.expect(Kind.CloseParenToken));
  let elements = parseWhileComma(p, parseTupleElement, new S.ArgumentSyntax(name, undefined, first));
  if (elements.length < 2) {
    p.reportMissing(Errors.TupleTooShort);
    elements = separated([elements[0], new S.ArgumentSyntax(undefined, undefined, missingName(p))], [p.missing(Kind.CommaToken)]);
  }
  return new S.TupleExpressionSyntax(open, elements, p.expect(Kind.CloseParenToken));
}

function parseTupleElement(p: Parser): S.ArgumentSyntax {
  return new S.ArgumentSyntax(parseNameColon(p), undefined, parseExpressionOrDeclaration(p, TypePlace.LaterInTuple));
}

function parseInterpolatedString(p: Parser): S.ExpressionSyntax {
  const { startToken, parts, endToken } = p.lexer.interpolatedStrings.get(p.take()) as InterpolatedString;
  const contents = parts.map((part) =>
    part instanceof S.SyntaxToken ? new S.InterpolatedStringTextSyntax(part) : p.within(part.tokens, () => parseInterpolation(p, part)),
  );
  return new S.InterpolatedStringExpressionSyntax(startToken, exact(contents), endToken);
}

function parseInterpolation(p: Parser, { openBrace, colon, format, closeBrace }: Hole): S.InterpolationSyntax {
  const expression = parseExpression(p);
  const alignment = p.at(Kind.CommaToken) ? new S.InterpolationAlignmentClauseSyntax(p.take(), parseExpression(p)) : undefined;
  skipRest(p);
  return new S.InterpolationSyntax(
    openBrace,
    expression,
    alignment,
    colon && format && new S.InterpolationFormatClauseSyntax(colon, format),
    closeBrace,
  );
}

/** Reports and skips what is left after a complete fragment. */
export function skipRest(p: Parser): void {
  if (!p.at(Kind.EndOfFileToken)) p.report(Errors.UnexpectedToken, p.token, p.text);
  while (!p.at(Kind.EndOfFileToken)) p.skip();
}
