/** Recognises operators and punctuation. */

import { Char } from "../characters";
import { SyntaxKind } from "../kind";

/** The longest token at `position`, or `None`. `>>` is two tokens, since it may close two type argument lists. */
export function punctuationAt(text: string, position: number): SyntaxKind {
  const next = position + 1 < text.length ? text.charCodeAt(position + 1) : 0;
  switch (text.charCodeAt(position)) {
    case Char.OpenParen:
      return SyntaxKind.OpenParenToken;
    case Char.CloseParen:
      return SyntaxKind.CloseParenToken;
    case Char.Comma:
      return SyntaxKind.CommaToken;
    case Char.Semicolon:
      return SyntaxKind.SemicolonToken;
    case Char.OpenBrace:
      return SyntaxKind.OpenBraceToken;
    case Char.CloseBrace:
      return SyntaxKind.CloseBraceToken;
    case Char.OpenBracket:
      return SyntaxKind.OpenBracketToken;
    case Char.CloseBracket:
      return SyntaxKind.CloseBracketToken;
    case Char.Tilde:
      return SyntaxKind.TildeToken;
    case Char.Dot:
      return next === Char.Dot ? SyntaxKind.DotDotToken : SyntaxKind.DotToken;
    case Char.Colon:
      return next === Char.Colon ? SyntaxKind.ColonColonToken : SyntaxKind.ColonToken;
    case Char.Equals:
      if (next === Char.Equals) return SyntaxKind.EqualsEqualsToken;
      return next === Char.GreaterThan ? SyntaxKind.EqualsGreaterThanToken : SyntaxKind.EqualsToken;
    case Char.Exclamation:
      return next === Char.Equals ? SyntaxKind.ExclamationEqualsToken : SyntaxKind.ExclamationToken;
    case Char.GreaterThan:
      return next === Char.Equals ? SyntaxKind.GreaterThanEqualsToken : SyntaxKind.GreaterThanToken;
    case Char.Asterisk:
      return next === Char.Equals ? SyntaxKind.AsteriskEqualsToken : SyntaxKind.AsteriskToken;
    case Char.Slash:
      return next === Char.Equals ? SyntaxKind.SlashEqualsToken : SyntaxKind.SlashToken;
    case Char.Percent:
      return next === Char.Equals ? SyntaxKind.PercentEqualsToken : SyntaxKind.PercentToken;
    case Char.Caret:
      return next === Char.Equals ? SyntaxKind.CaretEqualsToken : SyntaxKind.CaretToken;
    case Char.Plus:
      if (next === Char.Plus) return SyntaxKind.PlusPlusToken;
      return next === Char.Equals ? SyntaxKind.PlusEqualsToken : SyntaxKind.PlusToken;
    case Char.Minus:
      if (next === Char.Minus) return SyntaxKind.MinusMinusToken;
      if (next === Char.Equals) return SyntaxKind.MinusEqualsToken;
      return next === Char.GreaterThan ? SyntaxKind.MinusGreaterThanToken : SyntaxKind.MinusToken;
    case Char.Ampersand:
      if (next === Char.Ampersand) return SyntaxKind.AmpersandAmpersandToken;
      return next === Char.Equals ? SyntaxKind.AmpersandEqualsToken : SyntaxKind.AmpersandToken;
    case Char.Bar:
      if (next === Char.Bar) return SyntaxKind.BarBarToken;
      return next === Char.Equals ? SyntaxKind.BarEqualsToken : SyntaxKind.BarToken;
    case Char.LessThan:
      if (next !== Char.LessThan) return next === Char.Equals ? SyntaxKind.LessThanEqualsToken : SyntaxKind.LessThanToken;
      return text.charCodeAt(position + 2) === Char.Equals ? SyntaxKind.LessThanLessThanEqualsToken : SyntaxKind.LessThanLessThanToken;
    case Char.Question:
      if (next !== Char.Question) return SyntaxKind.QuestionToken;
      return text.charCodeAt(position + 2) === Char.Equals ? SyntaxKind.QuestionQuestionEqualsToken : SyntaxKind.QuestionQuestionToken;
    default:
      return SyntaxKind.None;
  }
}
