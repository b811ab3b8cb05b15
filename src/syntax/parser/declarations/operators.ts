/** The declarations of operators and conversions. */

import * as Errors from "../../../diagnostics/catalogue/syntax";
import { SyntaxKind as Kind } from "../../kind";
import * as S from "../../nodes";
import { infixExpressionKind } from "../../precedence";
import { parseBody } from "./bodies";
import { takeOperator } from "../expressions";
import { type Head, parseExplicitInterface } from "./members";
import { parseParameterList } from "./parameters";
import type { Parser } from "../parser";
import { parseType } from "../types";

export function parseConversionOperator(p: Parser, head: Head): S.MemberDeclarationSyntax | undefined {
  if (p.at(Kind.OperatorKeyword) && isOverloadable(p.peek(p.peek(1) === Kind.CheckedKeyword ? 2 : 1))) return undefined;
  return new S.ConversionOperatorDeclarationSyntax(
    ...head,
    p.takeIf(Kind.ImplicitKeyword) ?? p.expect(Kind.ExplicitKeyword),
    parseExplicitInterface(p),
    p.expect(Kind.OperatorKeyword),
    parseChecked(p),
    parseType(p),
    parseParameterList(p),
    ...parseBody(p),
  );
}

export function parseOperator(
  p: Parser,
  head: Head,
  returnType: S.TypeSyntax,
  explicitInterface: S.ExplicitInterfaceSpecifierSyntax | undefined,
): S.MemberDeclarationSyntax {
  if (!p.at(Kind.OperatorKeyword)) {
    p.report(Errors.BadConversionSyntax, returnType, p.text);
    p.skipExpecting(Kind.OperatorKeyword);
  }
  const keyword = p.takeIf(Kind.OperatorKeyword) ?? p.missing(Kind.OperatorKeyword);
  const checkedKeyword = parseChecked(p);
  if (p.at(Kind.ImplicitKeyword) || p.at(Kind.ExplicitKeyword)) p.report(Errors.BadConversionSyntax, returnType, p.text);
  const operator =
    (p.at(Kind.OpenParenToken) && p.peek(1) !== Kind.OpenParenToken) || p.at(Kind.EndOfFileToken)
      ? p.missing(Kind.PlusToken)
      : takeOperator(p);
  const parameters = parseParameterList(p);
  checkArity(p, operator, parameters.parameters.length);
  return new S.OperatorDeclarationSyntax(
    ...head,
    returnType,
    explicitInterface,
    keyword,
    checkedKeyword,
    asOverloadable(p, operator),
    parameters,
    ...parseBody(p),
  );
}

function parseChecked(p: Parser): S.SyntaxToken | undefined {
  if (!p.at(Kind.UncheckedKeyword)) return p.takeIf(Kind.CheckedKeyword);
  p.report(Errors.UncheckedOperator, p.token);
  p.skip();
  return undefined;
}

function checkArity(p: Parser, operator: S.SyntaxToken, count: number): void {
  const kind = operator.isMissing ? Kind.None : operator.kind;
  if (isCompoundAssignment(kind)) {
    if (count !== 1) p.report(count === 2 ? Errors.BinaryOperatorExpected : Errors.CompoundOperatorArity, operator, operator.text);
  } else if (count === 1) {
    if (!isUnary(kind)) p.report(Errors.UnaryOperatorExpected, operator);
  } else if (count === 2) {
    if (!isBinary(kind)) p.report(Errors.BinaryOperatorExpected, operator);
  } else if (isBinary(kind)) p.report(Errors.BinaryOperatorArity, operator, operator.text);
  else if (!isUnary(kind)) p.report(Errors.OperatorExpected, operator);
  else if (count > 0 || (kind !== Kind.PlusPlusToken && kind !== Kind.MinusMinusToken))
    p.report(Errors.UnaryOperatorArity, operator, operator.text);
}

/** Later stages meet only real operators: anything else becomes a missing `+`. */
function asOverloadable(p: Parser, operator: S.SyntaxToken): S.SyntaxToken {
  if (isOverloadable(operator.kind)) return operator;
  p.discard(operator);
  return new S.SyntaxToken(Kind.PlusToken, "", operator.start, operator.start);
}

export function isOverloadable(kind: Kind): boolean {
  return isUnary(kind) || isBinary(kind) || isCompoundAssignment(kind);
}

function isUnary(kind: Kind): boolean {
  switch (kind) {
    case Kind.PlusToken:
    case Kind.MinusToken:
    case Kind.TildeToken:
    case Kind.ExclamationToken:
    case Kind.PlusPlusToken:
    case Kind.MinusMinusToken:
    case Kind.TrueKeyword:
    case Kind.FalseKeyword:
      return true;
    default:
      return false;
  }
}

function isBinary(kind: Kind): boolean {
  const expression = infixExpressionKind(kind);
  return (
    expression >= Kind.AddExpression &&
    expression <= Kind.GreaterThanOrEqualExpression &&
    kind !== Kind.BarBarToken &&
    kind !== Kind.AmpersandAmpersandToken
  );
}

export function isCompoundAssignment(kind: Kind): boolean {
  const expression = infixExpressionKind(kind);
  return expression >= Kind.AddAssignmentExpression && expression <= Kind.UnsignedRightShiftAssignmentExpression;
}
