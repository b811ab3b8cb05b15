/** Operators, by precedence climbing. A chain that leans left is built in a loop. */

import * as Errors from "../../diagnostics/catalogue/syntax";
import { isPredefinedType } from "../facts";
import { SyntaxKind as Kind } from "../kind";
import { walk } from "../navigation";
import * as S from "../nodes";
import { infixExpressionKind, Precedence, precedenceOf, prefixExpressionKind } from "../precedence";
import { atTryExpression, parseTryExpression } from "../proposals/grammar";
import { parseWithInitializer } from "./creations";
import { atDeconstruction, parseDeclarationExpression } from "./designations";
import { atExpressionStart, isLiteralToken } from "./first-tokens";
import type { Parser } from "./parser";
import { parseIsOperand, parseSwitchExpression } from "./patterns";
import { parsePostfix } from "./postfix";
import { parsePrimary } from "./primaries";
import { atQuery, parseQuery } from "./queries";
import { TypePlace } from "./type-scanner";
import { missingName, parseType } from "./types";
import { atLambda } from "./lambdas";

export function parseExpression(p: Parser): S.ExpressionSyntax {
  return parseSubexpression(p, Precedence.Assignment);
}

/** An expression where `ref x` may stand too. */
export function parseRefOrExpression(p: Parser): S.ExpressionSyntax {
  return p.at(Kind.RefKeyword) && !atLambda(p) ? new S.RefExpressionSyntax(p.take(), parseExpression(p)) : parseExpression(p);
}

/** An expression whose operators bind at least as tightly as `precedence`. */
export function parseSubexpression(p: Parser, precedence: Precedence): S.ExpressionSyntax {
  if (startsOnlyStatements(p.kind) && !atTryExpression(p)) {
    p.reportMissing(Errors.InvalidTerm, p.text);
    return missingName(p);
  }
  p.enter();
  return p.leave(parseOperators(p, parseOperand(p, precedence), precedence));
}

function startsOnlyStatements(kind: Kind): boolean {
  switch (kind) {
    case Kind.BreakKeyword:
    case Kind.CaseKeyword:
    case Kind.CatchKeyword:
    case Kind.ConstKeyword:
    case Kind.ContinueKeyword:
    case Kind.DoKeyword:
    case Kind.FinallyKeyword:
    case Kind.ForKeyword:
    case Kind.ForEachKeyword:
    case Kind.GotoKeyword:
    case Kind.IfKeyword:
    case Kind.ElseKeyword:
    case Kind.LockKeyword:
    case Kind.ReturnKeyword:
    case Kind.SwitchKeyword:
    case Kind.TryKeyword:
    case Kind.UsingKeyword:
    case Kind.WhileKeyword:
      return true;
    default:
      return false;
  }
}

function parseOperand(p: Parser, precedence: Precedence): S.ExpressionSyntax {
  if (p.atWord(Kind.IdentifierToken)) return parsePostfix(p, parsePrimary(p, precedence));
  const prefix = prefixExpressionKind(p.kind) as S.PrefixUnaryExpressionKind | Kind.None;
  if (prefix !== Kind.None) return new S.PrefixUnaryExpressionSyntax(prefix, p.take(), parseSubexpression(p, Precedence.Unary));
  if (p.at(Kind.DotDotToken)) return parseRange(p, undefined);
  if (atAwait(p)) return new S.AwaitExpressionSyntax(p.takeWord(), parseSubexpression(p, Precedence.Unary));
  if (p.atWord(Kind.FromKeyword) && atQuery(p, false)) return parseQuery(p, precedence);
  if (p.at(Kind.TryKeyword)) return parseTryExpression(p);
  if (p.at(Kind.ThrowKeyword)) return parseThrow(p, precedence);
  if ((p.atWord(Kind.VarKeyword) || isPredefinedType(p.kind)) && atDeconstruction(p))
    return parseDeclarationExpression(p, TypePlace.Normal);
  return parsePostfix(p, parsePrimary(p, precedence));
}

/** Outside async code `await` is a name, unless what follows could not follow a name. */
function atAwait(p: Parser): boolean {
  if (!p.atWord(Kind.AwaitKeyword)) return false;
  if (p.isAsync) return true;
  switch (p.peek(1)) {
    case Kind.IdentifierToken:
      return p.peekWord(1) !== Kind.WithKeyword;
    case Kind.NewKeyword:
    case Kind.ThisKeyword:
    case Kind.BaseKeyword:
    case Kind.DelegateKeyword:
    case Kind.TypeOfKeyword:
    case Kind.CheckedKeyword:
    case Kind.UncheckedKeyword:
    case Kind.DefaultKeyword:
    case Kind.TrueKeyword:
    case Kind.FalseKeyword:
    case Kind.NullKeyword:
    case Kind.InterpolatedStringStartToken:
      return true;
    default:
      return isLiteralToken(p.peek(1));
  }
}

function parseThrow(p: Parser, precedence: Precedence): S.ExpressionSyntax {
  const expression = new S.ThrowExpressionSyntax(p.take(), parseSubexpression(p, Precedence.Coalescing));
  if (precedence > Precedence.Coalescing) p.report(Errors.InvalidTerm, expression, "throw");
  return expression;
}

function parseRange(p: Parser, left: S.ExpressionSyntax | undefined): S.ExpressionSyntax {
  return new S.RangeExpressionSyntax(left, p.take(), atExpressionStart(p) ? parseSubexpression(p, Precedence.Range) : undefined);
}

/** Goes on from an operand that is parsed already. */
export function parseOperators(p: Parser, first: S.ExpressionSyntax, precedence: Precedence): S.ExpressionSyntax {
  for (let left = first; ;) {
    const kind = infixKindAt(p);
    if (kind === Kind.None) return left;
    const own = precedenceOf(kind);
    if (own < precedence || (own === precedence && own > Precedence.Coalescing)) return left;
    if (own > precedenceOf(left.kind) || (own > Precedence.Assignment && left.kind === Kind.AnonymousMethodExpression)) {
      p.report(left.kind === Kind.IsPatternExpression ? Errors.UnexpectedToken : Errors.PrecedenceInversion, p.token, p.text);
    }
    left = parseInfix(p, left, kind, own);
  }
}

function infixKindAt(p: Parser): Kind {
  switch (p.word) {
    case Kind.SemicolonToken:
    case Kind.CloseParenToken:
    case Kind.CommaToken:
      return Kind.None;
    case Kind.QuestionToken:
      return Kind.ConditionalExpression;
    case Kind.DotDotToken:
      return Kind.RangeExpression;
    case Kind.SwitchKeyword:
      return p.peek(1) === Kind.OpenBraceToken ? Kind.SwitchExpression : Kind.None;
    case Kind.WithKeyword:
      return p.peek(1) === Kind.OpenBraceToken ? Kind.WithExpression : Kind.None;
    default:
      return infixExpressionKind(operatorAt(p));
  }
}

/** The kind of the current token, with adjacent `>` and `>=` joined into a shift. */
function operatorAt(p: Parser): Kind {
  if (!p.at(Kind.GreaterThanToken) || !p.isAdjacent(1)) return p.kind;
  if (p.peek(1) === Kind.GreaterThanEqualsToken) return Kind.GreaterThanGreaterThanEqualsToken;
  if (p.peek(1) !== Kind.GreaterThanToken) return p.kind;
  if (p.isAdjacent(2) && p.peek(2) === Kind.GreaterThanToken) return Kind.GreaterThanGreaterThanGreaterThanToken;
  return p.isAdjacent(2) && p.peek(2) === Kind.GreaterThanEqualsToken
    ? Kind.GreaterThanGreaterThanGreaterThanEqualsToken
    : Kind.GreaterThanGreaterThanToken;
}

export function takeOperator(p: Parser): S.SyntaxToken {
  const kind = operatorAt(p);
  return kind === p.kind ? p.take() : p.takeAs(kind, kind >= Kind.GreaterThanGreaterThanGreaterThanToken ? 3 : 2);
}

function parseInfix(p: Parser, left: S.ExpressionSyntax, kind: Kind, precedence: Precedence): S.ExpressionSyntax {
  switch (kind) {
    case Kind.ConditionalExpression:
      return parseConditional(p, left);
    case Kind.RangeExpression:
      return parseRange(p, left);
    case Kind.SwitchExpression:
      return parseSwitchExpression(p, left);
    case Kind.WithExpression:
      return new S.WithExpressionSyntax(left, p.takeWord(), parseWithInitializer(p));
    case Kind.AsExpression:
      return new S.BinaryExpressionSyntax(kind, left, p.take(), parseType(p, TypePlace.AfterAs));
    case Kind.IsExpression:
      return parseIsOperand(p, left, p.take());
    default:
      if (precedence === Precedence.Assignment) return parseAssignment(p, left);
      return new S.BinaryExpressionSyntax(kind as S.BinaryExpressionKind, left, takeOperator(p), parseSubexpression(p, precedence));
  }
}

export function atAssignmentOperator(p: Parser): boolean {
  return precedenceOf(infixExpressionKind(operatorAt(p))) === Precedence.Assignment;
}

export function parseAssignment(p: Parser, left: S.ExpressionSyntax): S.ExpressionSyntax {
  const operator = takeOperator(p);
  const right = operator.kind === Kind.EqualsToken ? parseRefOrExpression(p) : parseExpression(p);
  return new S.AssignmentExpressionSyntax(infixExpressionKind(operator.kind) as S.AssignmentExpressionKind, left, operator, right);
}

function parseConditional(p: Parser, condition: S.ExpressionSyntax): S.ExpressionSyntax {
  const question = p.take();
  const whenTrue = parseWhenTrue(p);
  if (p.at(Kind.EndOfFileToken) && p.lexer.text[p.token.start] === ":") {
    const cut = new S.ConditionalExpressionSyntax(condition, question, whenTrue, p.missing(Kind.ColonToken), missingName(p));
    p.report(Errors.ConditionalInInterpolation, cut);
    return cut;
  }
  return new S.ConditionalExpressionSyntax(condition, question, whenTrue, p.expect(Kind.ColonToken), parseRefOrExpression(p));
}

/** In `a ? b?[0] : c`, a first reading takes `b ? [0] : c` for the branch and then misses its own colon. */
function parseWhenTrue(p: Parser): S.ExpressionSyntax {
  const mark = p.mark();
  const branch = parseRefOrExpression(p);
  if (p.at(Kind.ColonToken) || p.prefersConditionalAccess || !hasCollectionAfterQuestion(branch)) return branch;
  p.reset(mark);
  p.prefersConditionalAccess = true;
  const second = parseRefOrExpression(p);
  p.prefersConditionalAccess = false;
  if (p.at(Kind.ColonToken)) return second;
  p.reset(mark);
  return parseRefOrExpression(p);
}

function hasCollectionAfterQuestion(expression: S.ExpressionSyntax): boolean {
  let hasConditional = false;
  let hasCollection = false;
  walk(expression, (node) => {
    hasConditional ||= node.kind === Kind.ConditionalExpression;
    hasCollection ||= node.kind === Kind.CollectionExpression;
  });
  return hasConditional && hasCollection;
}

/** The expression between a statement's parentheses. */
export function parseCondition(p: Parser): S.ExpressionSyntax {
  return skipExtraExpression(p, parseExpression(p));
}

/** In `(a b)`, the `b` is reported and skipped. */
export function skipExtraExpression(p: Parser, condition: S.ExpressionSyntax): S.ExpressionSyntax {
  if (!atExpressionStart(p)) return condition;
  const mark = p.mark();
  const first = p.token;
  const extra = parseExpression(p);
  if (p.at(Kind.CloseParenToken) && p.diagnostics.length === mark.diagnostics) {
    p.report(Errors.UnexpectedToken, first, first.text);
    p.discard(extra);
  } else p.reset(mark);
  return condition;
}
