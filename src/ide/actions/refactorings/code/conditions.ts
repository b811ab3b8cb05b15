/** Reads and negates conditions. */

import type { SemanticModel } from "../../../../semantics/semantic-model";
import { isBuiltinOperator } from "../../../../semantics/symbol-info";
import { SpecialType, TypeKind } from "../../../../symbols/kinds";
import { isBinaryExpression, isName, skipParentheses } from "../../../../syntax/facts";
import { SyntaxKind } from "../../../../syntax/kind";
import { LanguageVersion } from "../../../../syntax/language-version";
import type { BinaryExpressionSyntax, ExpressionSyntax, IfStatementSyntax, SyntaxNode } from "../../../../syntax/nodes";
import { Precedence, precedenceOf } from "../../../../syntax/precedence";
import { textOf } from "../../../../syntax/tree";
import { holdsDirective } from "../../../editing/comments";
import { encloses } from "../../../editing/edit-set";
import { tightnessOf } from "../../../editing/expressions";
import type { ActionContext } from "../../action";

export interface Code {
  readonly text: string;
  readonly tightness: Precedence;
}

export const codeOf = (node: SyntaxNode): Code => ({ text: textOf(node), tightness: tightnessOf(node) });

/** In parentheses if it binds more loosely than that. */
export const operandOf = ({ text, tightness }: Code, needed: Precedence): string => (tightness < needed ? `(${text})` : text);

/** With the caret on its keyword. */
export function ifAt({ node, span, tree }: ActionContext): IfStatementSyntax | undefined {
  return node.kind === SyntaxKind.IfStatement && encloses(node.ifKeyword, span) && !holdsDirective(tree, node) ? node : undefined;
}

/** Not a value that only has `operator true`, or that converts. */
export const isBoolean = (value: SyntaxNode, model: SemanticModel): boolean => model.typeInfo(value).type?.special === SpecialType.Boolean;

/** The operands of `a && b && c`, or of such a chain of `||`, where all are `bool`. */
export function operandsOf(condition: ExpressionSyntax, kind: SyntaxKind, model: SemanticModel): ExpressionSyntax[] {
  const bare = skipParentheses(condition);
  const splits = bare.kind === kind && isBinaryExpression(bare) && isBoolean(bare.left, model) && isBoolean(bare.right, model);
  return splits ? [...operandsOf(bare.left, kind, model), ...operandsOf(bare.right, kind, model)] : [bare];
}

/** Whether it is the language's own operator, or that of `string` or `decimal`. */
export function hasPlainOperator(operation: BinaryExpressionSyntax, model: SemanticModel): boolean {
  const operator = model.symbolOf(operation);
  const isDynamic = [operation.left, operation.right].some((operand) => model.typeInfo(operand).type?.isDynamic);
  const special = operator?.containingType?.special;
  return (
    operator !== undefined &&
    !isDynamic &&
    (isBuiltinOperator(operator) || special === SpecialType.String || special === SpecialType.Decimal)
  );
}

const OPPOSITES = new Map<SyntaxKind, string>([
  [SyntaxKind.EqualsExpression, "!="],
  [SyntaxKind.NotEqualsExpression, "=="],
  [SyntaxKind.LessThanExpression, ">="],
  [SyntaxKind.LessThanOrEqualExpression, ">"],
  [SyntaxKind.GreaterThanExpression, "<="],
  [SyntaxKind.GreaterThanOrEqualExpression, "<"],
]);

export const plainNegationOf = (condition: ExpressionSyntax): Code => ({
  text: `!${operandOf(codeOf(condition), Precedence.Unary)}`,
  tightness: Precedence.Unary,
});

/** As a person would write it. The condition is a `bool`. */
export function negationOf(condition: ExpressionSyntax, model: SemanticModel): Code {
  const node = skipParentheses(condition);
  const { text, options } = model.tree;
  const hasNotPattern = options.languageVersion >= LanguageVersion.CSharp9;
  const rewritten = (start: number, end: number, put: string): Code => ({
    text: text.slice(node.start, start) + put + text.slice(end, node.end),
    tightness: precedenceOf(node.kind),
  });
  if (node.kind === SyntaxKind.LogicalNotExpression && isBoolean(node.operand, model)) return codeOf(skipParentheses(node.operand));
  if (node.kind === SyntaxKind.TrueLiteralExpression || node.kind === SyntaxKind.FalseLiteralExpression)
    return { text: String(node.kind === SyntaxKind.FalseLiteralExpression), tightness: Precedence.Primary };
  if (node.kind === SyntaxKind.IsPatternExpression) {
    const { pattern } = node;
    if (pattern.kind === SyntaxKind.NotPattern) return rewritten(pattern.start, pattern.pattern.start, "");
    const isSimple = [SyntaxKind.ConstantPattern, SyntaxKind.DeclarationPattern, SyntaxKind.RecursivePattern].includes(pattern.kind);
    if (isSimple && hasNotPattern) return rewritten(pattern.start, pattern.start, "not ");
  }
  if (!isBinaryExpression(node)) return plainNegationOf(node);
  const { left, right, operatorToken } = node;
  if (node.kind === SyntaxKind.IsExpression && hasNotPattern && (isName(right) || right.kind === SyntaxKind.PredefinedType))
    return rewritten(right.start, right.start, "not ");
  if (OPPOSITES.has(node.kind) && hasOpposite(node, model))
    return rewritten(operatorToken.start, operatorToken.end, OPPOSITES.get(node.kind)!);
  const isAnd = node.kind === SyntaxKind.LogicalAndExpression;
  if ((!isAnd && node.kind !== SyntaxKind.LogicalOrExpression) || !isBoolean(left, model) || !isBoolean(right, model))
    return plainNegationOf(node);
  const tightness = isAnd ? Precedence.ConditionalOr : Precedence.ConditionalAnd;
  const [first, second] = [left, right].map((operand) => operandOf(negationOf(operand, model), tightness));
  const operator = text.slice(left.end, operatorToken.start) + (isAnd ? "||" : "&&") + text.slice(operatorToken.end, right.start);
  return { text: first + operator + second, tightness };
}

/** With NaN or null on one side, both `a < b` and `a >= b` are false. */
function hasOpposite(comparison: BinaryExpressionSyntax, model: SemanticModel): boolean {
  if (!hasPlainOperator(comparison, model)) return false;
  if (precedenceOf(comparison.kind) === Precedence.Equality) return true;
  return [comparison.left, comparison.right].every((operand) => {
    const { special = SpecialType.None, typeKind } = model.typeInfo(operand).convertedType ?? {};
    return typeKind === TypeKind.Enum || special === SpecialType.Decimal || (special >= SpecialType.Char && special <= SpecialType.UIntPtr);
  });
}
