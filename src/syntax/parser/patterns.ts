/** Patterns, and the expressions that hold them. */

import * as Errors from "../../diagnostics/catalogue/syntax";
import { isName, isPredefinedType, isSimpleName, rightmostName } from "../facts";
import { infixExpressionKind, Precedence, precedenceOf } from "../precedence";
import { parseDesignation } from "./designations";
import { parseExpression, parseOperators, parseSubexpression } from "./expressions";
import { atExpression, atExpressionStart, atFunctionPointer, atIdentifier } from "./first-tokens";
import type { Parser } from "./parser";
import { atCast } from "./primaries";
import { expectOrMistaken, ListRule, parseCommaList, pushStops, separated, Stop } from "./recovery";
import { typeEnd, TypePlace } from "./type-scanner";
import { missingName, parseType } from "./types";
import { SyntaxKind as Kind } from "../kind";
import * as S from "../nodes";

/** Where a pattern stands. After `is`, a constant stops at `<`; in a switch, `when` is a keyword. */
enum PatternContext {
  AfterIs,
  Switch,
  Nested,
}

/** `x is T` tests a type, even where `T` turns out to be a constant. */
export function parseIsOperand(p: Parser, left: S.ExpressionSyntax, keyword: S.SyntaxToken): S.ExpressionSyntax {
  const pattern = parsePattern(p, PatternContext.AfterIs);
  const type = typeOfPattern(pattern);
  return type
    ? new S.BinaryExpressionSyntax(Kind.IsExpression, left, keyword, type)
    : new S.IsPatternExpressionSyntax(left, keyword, pattern);
}

export function parseSwitchExpression(p: Parser, value: S.ExpressionSyntax): S.ExpressionSyntax {
  return new S.SwitchExpressionSyntax(value, p.take(), p.take(), parseArms(p), p.expect(Kind.CloseBraceToken));
}

export function parseArms(p: Parser): S.SeparatedList<S.SwitchExpressionArmSyntax> {
  const arms: S.SwitchExpressionArmSyntax[] = [];
  const commas: S.SyntaxToken[] = [];
  while (!p.at(Kind.CloseBraceToken)) {
    const mark = p.mark();
    const arm = parseArm(p);
    if (p.index === mark.index && !p.at(Kind.CommaToken)) {
      p.reset(mark);
      break;
    }
    arms.push(arm);
    if (p.at(Kind.CloseBraceToken)) break;
    commas.push(expectOrMistaken(p, Kind.CommaToken, Kind.SemicolonToken));
  }
  return separated(arms, commas);
}

/** An arm that is written like a `case` of a switch statement is still read as an arm. */
function parseArm(p: Parser): S.SwitchExpressionArmSyntax {
  if (p.at(Kind.CaseKeyword)) {
    p.report(Errors.CaseInSwitchExpression, p.token);
    p.skip();
  }
  const outer = pushStops(p, Stop.Arrow);
  const pattern = parsePattern(p, PatternContext.Switch);
  const when = parseWhenClause(p, Precedence.Conditional);
  p.stops = outer;
  return new S.SwitchExpressionArmSyntax(
    pattern,
    when,
    expectOrMistaken(p, Kind.EqualsGreaterThanToken, Kind.ColonToken),
    parseExpression(p),
  );
}

function parseWhenClause(p: Parser, precedence: Precedence): S.WhenClauseSyntax | undefined {
  return p.atWord(Kind.WhenKeyword) ? new S.WhenClauseSyntax(p.takeWord(), parseSubexpression(p, precedence)) : undefined;
}

export function parseCaseLabel(p: Parser): S.SwitchLabelSyntax {
  const keyword = p.take();
  if (p.at(Kind.ColonToken)) {
    p.reportMissing(Errors.ConstantExpected);
    return new S.CaseSwitchLabelSyntax(keyword, missingName(p), p.take());
  }
  const outer = pushStops(p, Stop.Colon);
  const pattern = parsePattern(p, PatternContext.Switch);
  const when = parseWhenClause(p, Precedence.Assignment);
  p.stops = outer;
  const value = when || pattern.kind === Kind.TypePattern ? undefined : expressionOfPattern(pattern);
  return value
    ? new S.CaseSwitchLabelSyntax(keyword, value, p.expect(Kind.ColonToken))
    : new S.CasePatternSwitchLabelSyntax(keyword, pattern, when, p.expect(Kind.ColonToken));
}

function parsePattern(p: Parser, place: PatternContext): S.PatternSyntax {
  let pattern = parseConjunction(p, place);
  while (p.atWord(Kind.OrKeyword)) pattern = new S.BinaryPatternSyntax(Kind.OrPattern, pattern, p.takeWord(), parseConjunction(p, place));
  return pattern;
}

function parseConjunction(p: Parser, place: PatternContext): S.PatternSyntax {
  let pattern = parseNegation(p, place);
  while (p.atWord(Kind.AndKeyword)) pattern = new S.BinaryPatternSyntax(Kind.AndPattern, pattern, p.takeWord(), parseNegation(p, place));
  return pattern;
}

function parseNegation(p: Parser, place: PatternContext): S.PatternSyntax {
  p.enter();
  return p.leave(
    p.atWord(Kind.NotKeyword) ? new S.UnaryPatternSyntax(p.takeWord(), parseNegation(p, place)) : parsePrimaryPattern(p, place),
  );
}

function parsePrimaryPattern(p: Parser, place: PatternContext): S.PatternSyntax {
  switch (p.word) {
    case Kind.CommaToken:
    case Kind.SemicolonToken:
    case Kind.CloseBraceToken:
    case Kind.CloseParenToken:
    case Kind.CloseBracketToken:
    case Kind.EqualsGreaterThanToken:
      p.reportMissing(Errors.PatternExpected);
      return new S.ConstantPatternSyntax(missingName(p));
    case Kind.UnderscoreToken:
      return new S.DiscardPatternSyntax(p.takeWord());
    case Kind.OpenBracketToken: {
      const open = p.take();
      const patterns = parseCommaList(p, Kind.CloseBracketToken, atSubpattern, parseNestedPattern, ListRule.TrailingComma);
      return new S.ListPatternSyntax(open, patterns, p.expect(Kind.CloseBracketToken), parsePatternDesignation(p, place));
    }
    case Kind.DotDotToken:
      return new S.SlicePatternSyntax(p.take(), atSubpattern(p) ? parsePattern(p, place) : undefined);
    case Kind.LessThanToken:
    case Kind.LessThanEqualsToken:
    case Kind.GreaterThanToken:
    case Kind.GreaterThanEqualsToken:
    case Kind.EqualsEqualsToken:
    case Kind.ExclamationEqualsToken:
      return new S.RelationalPatternSyntax(p.take(), parseSubexpression(p, Precedence.Relational));
    default:
      return parseTypedPattern(p, place) ?? new S.ConstantPatternSyntax(parseSubexpression(p, constantPrecedence(place)));
  }
}

function constantPrecedence(place: PatternContext): Precedence {
  return place === PatternContext.AfterIs ? Precedence.Relational : Precedence.Conditional;
}

/** A pattern that starts with a type, a `(` or a `{`. Undefined, with nothing taken, if it is a constant after all. */
function parseTypedPattern(p: Parser, place: PatternContext): S.PatternSyntax | undefined {
  const mark = p.mark();
  const type = atPatternType(p) ? parseType(p, place === PatternContext.AfterIs ? TypePlace.AfterIs : TypePlace.Pattern) : undefined;
  if (type && !canFollowPatternType(p, place)) {
    p.reset(mark);
    return undefined;
  }
  if (type?.kind === Kind.IdentifierName && type.isVar && (p.at(Kind.OpenParenToken) || atDesignation(p, place))) {
    const { text, start, end } = type.identifier;
    return new S.VarPatternSyntax(new S.SyntaxToken(Kind.VarKeyword, text, start, end), parseDesignation(p));
  }
  if (p.at(Kind.OpenBraceToken) || (p.at(Kind.OpenParenToken) && (type || !atCast(p, true)))) return parseRecursivePattern(p, type, place);
  if (!type) return undefined;
  if (atVariableBeforeProperties(p, place)) {
    p.report(Errors.VariableBeforeProperties, p.token);
    p.skip();
    return parseRecursivePattern(p, type, place);
  }
  if (atDesignation(p, place)) return new S.DeclarationPatternSyntax(type, parseDesignation(p));
  const value = isName(type) && rightmostName(type).kind === Kind.IdentifierName ? expressionOfType(type) : undefined;
  return value ? new S.ConstantPatternSyntax(parseOperators(p, value, constantPrecedence(place))) : new S.TypePatternSyntax(type);
}

function atPatternType(p: Parser): boolean {
  if (p.at(Kind.IdentifierToken)) return !(p.atWord(Kind.NameOfKeyword) && p.peek(1) === Kind.OpenParenToken);
  if (!p.at(Kind.OpenParenToken)) return isPredefinedType(p.kind) || atFunctionPointer(p);
  const end = typeEnd(p, 0, TypePlace.Pattern);
  return end > 0 && p.peek(end - 1) === Kind.CloseBracketToken;
}

function canFollowPatternType(p: Parser, place: PatternContext): boolean {
  if (p.at(Kind.DotToken) || p.at(Kind.MinusGreaterThanToken) || p.at(Kind.ExclamationToken)) return false;
  const operator = infixExpressionKind(p.kind);
  return operator === Kind.None || precedenceOf(operator) <= constantPrecedence(place);
}

/** `and`, `or` and `when` name a variable only where they cannot be keywords. */
function atDesignation(p: Parser, place: PatternContext): boolean {
  if (!atIdentifier(p)) return false;
  if (p.atWord(Kind.WhenKeyword)) return place !== PatternContext.Switch;
  if (!p.atWord(Kind.AndKeyword) && !p.atWord(Kind.OrKeyword)) return true;
  return !p.lookAhead(
    () =>
      p.take() &&
      !p.at(Kind.IsKeyword) &&
      !p.at(Kind.AsKeyword) &&
      (atExpressionStart(p) || p.at(Kind.OpenBraceToken) || precedenceOf(infixExpressionKind(p.kind)) === Precedence.Relational),
  );
}

/** `is Circle c { Radius: 1 }`. Without the `Radius:`, the brace more likely opens the block after a forgotten `)`. */
function atVariableBeforeProperties(p: Parser, place: PatternContext): boolean {
  return (
    atDesignation(p, place) && p.peek(1) === Kind.OpenBraceToken && p.peek(2) === Kind.IdentifierToken && p.peek(3) === Kind.ColonToken
  );
}

function parsePatternDesignation(p: Parser, place: PatternContext): S.VariableDesignationSyntax | undefined {
  return atDesignation(p, place) ? parseDesignation(p) : undefined;
}

function parseRecursivePattern(p: Parser, type: S.TypeSyntax | undefined, place: PatternContext): S.PatternSyntax {
  const positional = p.at(Kind.OpenParenToken)
    ? new S.PositionalPatternClauseSyntax(
        p.take(),
        parseSubpatterns(p, Kind.CloseParenToken, ListRule.None),
        p.expect(Kind.CloseParenToken),
      )
    : undefined;
  const properties = p.at(Kind.OpenBraceToken)
    ? new S.PropertyPatternClauseSyntax(
        p.take(),
        parseSubpatterns(p, Kind.CloseBraceToken, ListRule.TrailingComma),
        p.expect(Kind.CloseBraceToken),
      )
    : undefined;
  const designation = parsePatternDesignation(p, place);
  if (type || properties || designation || positional?.subpatterns.length !== 1 || positional.subpatterns[0].expressionColon) {
    return new S.RecursivePatternSyntax(type, positional, properties, designation);
  }
  const { openParenToken, closeParenToken } = positional;
  const inner = positional.subpatterns[0].pattern;
  if (inner.kind !== Kind.ConstantPattern) return new S.ParenthesizedPatternSyntax(openParenToken, inner, closeParenToken);
  const value = new S.ParenthesizedExpressionSyntax(openParenToken, inner.expression, closeParenToken);
  return new S.ConstantPatternSyntax(parseOperators(p, value, constantPrecedence(place)));
}

function parseSubpatterns(p: Parser, close: Kind, rules: ListRule): S.SeparatedList<S.SubpatternSyntax> {
  return parseCommaList(
    p,
    close,
    atSubpattern,
    parseSubpattern,
    rules,
    Stop.CloseParen | Stop.CloseBrace | Stop.CloseBracket | Stop.Semicolon,
  );
}

function atSubpattern(p: Parser): boolean {
  return (
    atExpressionStart(p) ||
    p.at(Kind.OpenBraceToken) ||
    (atExpression(p) &&
      precedenceOf(infixExpressionKind(p.kind)) === Precedence.Relational &&
      !p.at(Kind.IsKeyword) &&
      !p.at(Kind.AsKeyword))
  );
}

function parseNestedPattern(p: Parser): S.PatternSyntax {
  return parsePattern(p, PatternContext.Nested);
}

function parseSubpattern(p: Parser): S.SubpatternSyntax {
  const first = parseNestedPattern(p);
  const name = p.at(Kind.ColonToken) ? expressionOfPattern(first) : undefined;
  if (!name) return new S.SubpatternSyntax(undefined, first);
  const label = name.kind === Kind.IdentifierName ? new S.NameColonSyntax(name, p.take()) : new S.ExpressionColonSyntax(name, p.take());
  return new S.SubpatternSyntax(label, parseNestedPattern(p));
}

function expressionOfPattern(pattern: S.PatternSyntax): S.ExpressionSyntax | undefined {
  if (pattern.kind === Kind.ConstantPattern) return pattern.expression;
  if (pattern.kind !== Kind.DiscardPattern) return pattern.kind === Kind.TypePattern ? expressionOfType(pattern.type) : undefined;
  const { text, start, end } = pattern.underscoreToken;
  return new S.IdentifierNameSyntax(new S.SyntaxToken(Kind.IdentifierToken, text, start, end));
}

function typeOfPattern(pattern: S.PatternSyntax): S.TypeSyntax | undefined {
  if (pattern.kind === Kind.TypePattern) return pattern.type;
  const expression = expressionOfPattern(pattern);
  return expression && nameOfExpression(expression);
}

/** `A.B` as a member access rather than a qualified name. */
function expressionOfType(type: S.TypeSyntax): S.ExpressionSyntax | undefined {
  if (type.kind !== Kind.QualifiedName) return isSimpleName(type) ? type : undefined;
  return new S.MemberAccessExpressionSyntax(
    Kind.SimpleMemberAccessExpression,
    expressionOfType(type.left) ?? type.left,
    type.dotToken,
    type.right,
  );
}

function nameOfExpression(expression: S.ExpressionSyntax): S.NameSyntax | undefined {
  if (isSimpleName(expression) || expression.kind === Kind.AliasQualifiedName) return expression;
  if (expression.kind !== Kind.SimpleMemberAccessExpression) return undefined;
  const left = nameOfExpression(expression.expression);
  return left && new S.QualifiedNameSyntax(left, expression.operatorToken, expression.name);
}
