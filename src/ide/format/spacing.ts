/** Whether a space parts two tokens on one line. */

import { isIdentifierPart } from "../../syntax/characters";
import {
  isAssignmentExpression,
  isBinaryExpression,
  isKeyword,
  isPostfixUnaryExpression,
  isPrefixUnaryExpression,
  isStatement,
  tokenText,
} from "../../syntax/facts";
import { SyntaxKind as Kind } from "../../syntax/kind";
import { punctuationAt } from "../../syntax/lexer/punctuation";
import type { SyntaxNode, SyntaxToken } from "../../syntax/nodes";
import type { FormatOptions } from "./options";

type Options = FormatOptions["space"];

/** Undefined leaves the gap as it is. */
export function wantsSpace(left: SyntaxToken, right: SyntaxToken, options: Options): boolean | undefined {
  if (isIgnored(left, right, options)) return undefined;
  const space =
    aroundSeparator(left, right, options) ??
    insideBrackets(left, right, options) ??
    afterToken(left, right, options) ??
    beforeToken(left, right, options) ??
    true;
  return space || wouldFuse(left, right);
}

function parentOf(token: SyntaxToken): SyntaxNode {
  return token.parent as SyntaxNode;
}

function isIgnored(left: SyntaxToken, right: SyntaxToken, options: Options): boolean {
  if (options.aroundBinary === "ignore" && (isBinaryOperator(left) || isBinaryOperator(right))) return true;
  const isInDeclarator = (token: SyntaxToken): boolean =>
    parentOf(token).kind === Kind.VariableDeclarator || parentOf(token).parent?.kind === Kind.VariableDeclarator;
  return options.ignoresDeclarations && (isInDeclarator(right) || (left.kind === Kind.EqualsToken && isInDeclarator(left)));
}

function isBinaryOperator(token: SyntaxToken): boolean {
  return !isKeyword(token.kind) && (isBinaryExpression(parentOf(token)) || isAssignmentExpression(parentOf(token)));
}

function aroundSeparator(left: SyntaxToken, right: SyntaxToken, options: Options): boolean | undefined {
  const isForSemicolon = (token: SyntaxToken): boolean => token.kind === Kind.SemicolonToken && parentOf(token).kind === Kind.ForStatement;
  if (isForSemicolon(left)) return options.afterForSemicolon;
  if (isForSemicolon(right)) return left.kind !== Kind.OpenParenToken && options.beforeForSemicolon;
  if (right.kind === Kind.SemicolonToken) return parentOf(right).kind === Kind.EmptyStatement;
  if (left.kind === Kind.CommaToken) return options.afterComma && !endsOmittedItem(right);
  return right.kind === Kind.CommaToken
    ? options.beforeComma && left.kind !== Kind.OpenBracketToken && left.kind !== Kind.LessThanToken
    : undefined;
}

/** What follows a comma in `int[,,]` and `Pair<,>`. */
function endsOmittedItem(token: SyntaxToken): boolean {
  return (
    token.kind === Kind.CommaToken ||
    token.kind === Kind.CloseBracketToken ||
    (token.kind === Kind.GreaterThanToken && isAngleBracket(token))
  );
}

function insideBrackets(left: SyntaxToken, right: SyntaxToken, options: Options): boolean | undefined {
  if (left.kind === Kind.OpenParenToken || right.kind === Kind.CloseParenToken) {
    const isEmpty = left.kind === Kind.OpenParenToken && right.kind === Kind.CloseParenToken;
    return insideParentheses(parentOf(left.kind === Kind.OpenParenToken ? left : right), isEmpty, options);
  }
  if (left.kind === Kind.OpenBracketToken || right.kind === Kind.CloseBracketToken) {
    if (parentOf(left.kind === Kind.OpenBracketToken ? left : right).kind === Kind.AttributeList) return false;
    return left.kind === Kind.OpenBracketToken && right.kind === Kind.CloseBracketToken
      ? options.insideEmptyBrackets
      : options.insideBrackets;
  }
  return isAngleBracket(right) || (left.kind === Kind.LessThanToken && isAngleBracket(left)) ? false : undefined;
}

function insideParentheses(owner: SyntaxNode, isEmpty: boolean, options: Options): boolean {
  switch (owner.kind) {
    case Kind.ParameterList:
      return isEmpty ? options.insideEmptyParameters : options.insideParameters;
    case Kind.ArgumentList:
    case Kind.AttributeArgumentList:
    case Kind.TypeOfExpression:
    case Kind.SizeOfExpression:
    case Kind.DefaultExpression:
      return isEmpty ? options.insideEmptyArguments : options.insideArguments;
    case Kind.CastExpression:
      return options.insideParentheses.includes("type_casts");
    case Kind.ParenthesizedExpression:
      return options.insideParentheses.includes("expressions");
    default:
      return isControlFlow(owner) && options.insideParentheses.includes("control_flow_statements");
  }
}

function isControlFlow(node: SyntaxNode): boolean {
  return isStatement(node) || node.kind === Kind.CatchDeclaration || node.kind === Kind.CatchFilterClause;
}

function isAngleBracket(token: SyntaxToken): boolean {
  const { kind } = parentOf(token);
  return (
    token.kind !== Kind.CommaToken &&
    (kind === Kind.TypeArgumentList || kind === Kind.TypeParameterList || kind === Kind.FunctionPointerParameterList)
  );
}

function afterToken(left: SyntaxToken, right: SyntaxToken, options: Options): boolean | undefined {
  const parent = parentOf(left);
  if (isPrefixUnaryExpression(parent)) return false;
  if (isBinaryOperator(left)) return options.aroundBinary !== "none";
  switch (left.kind) {
    case Kind.DotToken:
    case Kind.MinusGreaterThanToken:
      return options.afterDot;
    case Kind.ColonColonToken:
      return false;
    case Kind.TildeToken:
      return parent.kind === Kind.DestructorDeclaration ? false : undefined;
    case Kind.DotDotToken:
      return parent.kind !== Kind.RangeExpression || parent.rightOperand === undefined;
    case Kind.QuestionToken:
      return parent.kind === Kind.ConditionalAccessExpression ? false : parent.kind === Kind.ConditionalExpression || undefined;
    case Kind.ColonToken:
      return parent.kind === Kind.BaseList ? options.afterBaseColon : true;
    case Kind.CloseParenToken:
      return parent.kind === Kind.CastExpression ? options.afterCast : undefined;
    case Kind.CloseBracketToken:
      return parent.kind === Kind.AttributeList ? right.kind !== Kind.OpenBracketToken : undefined;
    default:
      return undefined;
  }
}

function beforeToken(left: SyntaxToken, right: SyntaxToken, options: Options): boolean | undefined {
  const parent = parentOf(right);
  if (isPostfixUnaryExpression(parent)) return false;
  if (isBinaryOperator(right)) return options.aroundBinary !== "none";
  switch (right.kind) {
    case Kind.DotToken:
    case Kind.MinusGreaterThanToken:
      return options.beforeDot;
    case Kind.ColonColonToken:
      return false;
    case Kind.DotDotToken:
      return parent.kind !== Kind.RangeExpression || parent.leftOperand === undefined;
    case Kind.QuestionToken:
      return parent.kind === Kind.ConditionalExpression;
    case Kind.AsteriskToken:
      return parent.kind !== Kind.PointerType && parent.kind !== Kind.FunctionPointerType;
    case Kind.ColonToken:
      return beforeColon(parent, options);
    case Kind.OpenParenToken:
      return beforeParenthesis(left, parent, options);
    case Kind.OpenBracketToken:
      return beforeBracket(left, parent, options);
    default:
      return undefined;
  }
}

function beforeColon(owner: SyntaxNode, options: Options): boolean {
  switch (owner.kind) {
    case Kind.BaseList:
      return options.beforeBaseColon;
    case Kind.ConditionalExpression:
    case Kind.TypeParameterConstraintClause:
    case Kind.BaseConstructorInitializer:
    case Kind.ThisConstructorInitializer:
      return true;
    default:
      return false;
  }
}

function beforeParenthesis(left: SyntaxToken, owner: SyntaxNode, options: Options): boolean {
  switch (owner.kind) {
    case Kind.ParameterList:
      return owner.parent?.kind === Kind.ParenthesizedLambdaExpression || left.kind === Kind.DelegateKeyword || options.beforeParameters;
    case Kind.ArgumentList:
    case Kind.AttributeArgumentList:
      return options.beforeArguments;
    case Kind.PositionalPatternClause:
      return owner.parent?.start === owner.start;
    case Kind.TypeOfExpression:
    case Kind.SizeOfExpression:
    case Kind.DefaultExpression:
    case Kind.CheckedExpression:
    case Kind.UncheckedExpression:
    case Kind.MakeRefExpression:
    case Kind.RefTypeExpression:
    case Kind.RefValueExpression:
    case Kind.ConstructorConstraint:
      return false;
    default:
      return !isControlFlow(owner) || options.afterControlKeyword;
  }
}

function beforeBracket(left: SyntaxToken, owner: SyntaxNode, options: Options): boolean {
  const startsValue = owner.kind === Kind.CollectionExpression || owner.kind === Kind.ListPattern || owner.kind === Kind.AttributeList;
  return startsValue || left.kind === Kind.OpenBraceToken || options.beforeBrackets;
}

/** Whether the two would be read as other tokens with nothing between them: `a - -b`, `x! = y`, `a / *p`. */
function wouldFuse(left: SyntaxToken, right: SyntaxToken): boolean {
  const [first, second] = [left, right].map((token) => tokenText(token.kind) || "a");
  if (isIdentifierPart(first.charCodeAt(0))) return isIdentifierPart(second.charCodeAt(0));
  if (isAngleBracket(left) && isAngleBracket(right)) return false;
  const joined = first + (right.kind === Kind.NumericLiteralToken ? right.text : second);
  return /^(\/[/*]|>>[>=]*$|\.\.\.)/.test(joined) || tokenText(punctuationAt(joined, 0)).length > first.length;
}
