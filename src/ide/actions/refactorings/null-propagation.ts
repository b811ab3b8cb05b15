/** Replaces a null check and the access that it guards with `?.`. */

import { effectsAround } from "../../../semantics/effects/body-effects";
import { simpleNameOf } from "../../../syntax/name-syntax";
import type { SemanticModel } from "../../../semantics/semantic-model";
import { isBuiltinOperator } from "../../../semantics/symbol-info";
import { Flags, SpecialType } from "../../../symbols/kinds";
import type { TypeSymbol } from "../../../symbols/types";
import { isBinaryExpression, isStatement, skipParentheses } from "../../../syntax/facts";
import { SyntaxKind } from "../../../syntax/kind";
import { nextToken } from "../../../syntax/navigation";
import type {
  BinaryExpressionSyntax,
  ConditionalExpressionSyntax,
  ExpressionSyntax,
  IfStatementSyntax,
  SyntaxNode,
} from "../../../syntax/nodes";
import { Precedence } from "../../../syntax/precedence";
import { textOf } from "../../../syntax/tree";
import type { TextEdit } from "../../../text/source-text";
import { holdsDirective, withoutSpace } from "../../editing/comments";
import { inserting, replacing } from "../../editing/edit-set";
import { isReceiver, nodesWithin, tightnessOf, isInExpressionTree } from "../../editing/expressions";
import type { ActionContext, Refactoring } from "../action";
import { ownTypeOf } from "../values";

export const useNullPropagation: Refactoring = {
  name: "use-null-propagation",
  kind: "refactor.rewrite",
  offer(context) {
    const { nodes, model } = context;
    const statement = nodes.findIndex(isStatement);
    const candidates = nodes.slice(
      0,
      statement < 0 ? undefined : statement + (nodes[statement].kind === SyntaxKind.ExpressionStatement ? 3 : 1),
    );
    for (const node of candidates.slice(0, MAX_DEPTH)) {
      const edit = rewriting(node, context);
      if (edit && !isInExpressionTree(node, model))
        return [{ title: "Use '?.'", plan: () => ({ edits: [edit] }), caution: cautionFor(node, context) }];
    }
    return [];
  },
  placesIn: ({ root }) => nodesWithin(root, (node) => nullTestIn(node) !== undefined),
};

/** The tested value is read once afterwards, and no longer twice. */
function cautionFor(node: SyntaxNode, { model }: ActionContext): string | undefined {
  const condition = "condition" in node ? node.condition! : (node as BinaryExpressionSyntax).left;
  const last = condition.kind === node.kind ? (condition as BinaryExpressionSyntax).right : condition;
  const { operand } = nullTestIn(skipParentheses(last))!;
  return effectsAround(operand, model)?.of(operand).canBeRepeated
    ? undefined
    : `'${textOf(operand)}' is then evaluated once, and may have given another value the second time.`;
}

const isConvertedByOperator = (value: SyntaxNode, model: SemanticModel): boolean =>
  model.typeInfo(value).conversion?.isUserDefined ?? false;

/** How far above the caret the check may be. */
const MAX_DEPTH = 12;

interface NullTest {
  readonly operand: ExpressionSyntax;
  readonly isNull: boolean;
}

/** `a == null`, `null != a`, `a is null`, `a is not null` */
export function nullTestIn(node: SyntaxNode): NullTest | undefined {
  const isNullLiteral = ({ kind }: SyntaxNode): boolean => kind === SyntaxKind.NullLiteralExpression;
  if (node.kind === SyntaxKind.EqualsExpression || node.kind === SyntaxKind.NotEqualsExpression) {
    const operand = isNullLiteral(node.right) ? node.left : isNullLiteral(node.left) ? node.right : undefined;
    return operand && { operand: skipParentheses(operand), isNull: node.kind === SyntaxKind.EqualsExpression };
  }
  if (node.kind !== SyntaxKind.IsPatternExpression) return undefined;
  const pattern = node.pattern.kind === SyntaxKind.NotPattern ? node.pattern.pattern : node.pattern;
  const testsNull = pattern.kind === SyntaxKind.ConstantPattern && isNullLiteral(pattern.expression);
  return testsNull ? { operand: skipParentheses(node.expression), isNull: pattern === node.pattern } : undefined;
}

function rewriting(node: SyntaxNode, context: ActionContext): TextEdit | undefined {
  switch (node.kind) {
    case SyntaxKind.LogicalAndExpression:
    case SyntaxKind.LogicalOrExpression:
      return joiningTests(node, context) ?? joiningComparison(node, context);
    case SyntaxKind.ConditionalExpression:
      return replacingConditional(node, context);
    case SyntaxKind.IfStatement:
      return replacingIf(node, context);
    default:
      return undefined;
  }
}

/** `a != null && a.B != null` and `a == null || a.B == null` */
function joiningTests(node: BinaryExpressionSyntax, context: ActionContext): TextEdit | undefined {
  const isNull = node.kind === SyntaxKind.LogicalOrExpression;
  const left = node.left.kind === node.kind ? node.left.right : node.left;
  const [guard, test] = [left, node.right].map((each) => plainNullTest(each, context.model));
  const type = test && context.model.typeInfo(test.operand).type;
  if (guard?.isNull !== isNull || test?.isNull !== isNull || !canBeNull(type)) return undefined;
  const code = guarded(node.right, test.operand, guard.operand, context);
  return code === undefined ? undefined : replacing({ start: left.start, end: node.end }, code);
}

const FALSE_FOR_NULL = [
  SyntaxKind.EqualsExpression,
  SyntaxKind.LessThanExpression,
  SyntaxKind.LessThanOrEqualExpression,
  SyntaxKind.GreaterThanExpression,
  SyntaxKind.GreaterThanOrEqualExpression,
];

/** `a != null && a.Count > 0`: the lifted comparison with a constant is false for null, as the guard was. */
function joiningComparison(node: BinaryExpressionSyntax, context: ActionContext): TextEdit | undefined {
  const { model } = context;
  const { right: comparison } = node;
  if (node.kind !== SyntaxKind.LogicalAndExpression || !isBinaryExpression(comparison) || !FALSE_FOR_NULL.includes(comparison.kind))
    return undefined;
  const left = node.left.kind === node.kind ? node.left.right : node.left;
  const guard = plainNullTest(left, model);
  const operator = model.symbolOf(comparison);
  if (!guard || guard.isNull || !operator || !isBuiltinOperator(operator) || (model.constantOf(comparison.right) ?? null) === null)
    return undefined;
  if (isConvertedByOperator(comparison.left, model)) return undefined;
  const code = guarded(comparison, comparison.left, guard.operand, context);
  return code === undefined ? undefined : replacing({ start: left.start, end: node.end }, code);
}

/** `a != null ? a.B : null`, and `a != null ? a.Count : 0` */
function replacingConditional(node: ConditionalExpressionSyntax, context: ActionContext): TextEdit | undefined {
  const { model } = context;
  const guard = plainNullTest(node.condition, model);
  const [whenNull, access] = guard?.isNull ? [node.whenTrue, node.whenFalse] : [node.whenFalse, node.whenTrue];
  const type = guard && model.typeInfo(access).type;
  if (!type || type.mayBeRefLike || type.isPointer || !(type.isValueType || type.isReferenceType)) return undefined;
  if (isConvertedByOperator(access, model) || isConvertedByOperator(node, model)) return undefined;
  const hasFallback = whenNull.kind !== SyntaxKind.NullLiteralExpression;
  if (hasFallback && (canBeNull(type) || ownTypeOf(whenNull, model) !== type || tightnessOf(whenNull) < Precedence.Unary)) return undefined;
  const code = guarded(skipParentheses(access), skipParentheses(access), guard.operand, context);
  return code === undefined ? undefined : replacing(node, hasFallback ? `${code} ?? ${textOf(whenNull)}` : code);
}

/** `if (a != null) a.Run();` */
function replacingIf(node: IfStatementSyntax, context: ActionContext): TextEdit | undefined {
  const guard = node.else ? undefined : plainNullTest(node.condition, context.model);
  const [statement, another] = node.statement.kind === SyntaxKind.Block ? node.statement.statements : [node.statement];
  if (!guard || guard.isNull || another || statement?.kind !== SyntaxKind.ExpressionStatement || holdsDirective(context.tree, node))
    return undefined;
  const code =
    statement.expression.kind === SyntaxKind.InvocationExpression
      ? guarded(statement, statement.expression, guard.operand, context, node)
      : undefined;
  return code === undefined ? undefined : replacing(node, code);
}

/** An `==` that a type defines for itself may call other things null, too. */
function plainNullTest(expression: ExpressionSyntax, model: SemanticModel): NullTest | undefined {
  const test = nullTestIn(skipParentheses(expression));
  const operator = test && model.symbolOf(skipParentheses(expression));
  const isRedefined =
    operator && !isBuiltinOperator(operator) && operator.containingType?.special === SpecialType.None && !operator.has(Flags.Implicit);
  return test && !isRedefined && !isConvertedByOperator(test.operand, model) && !model.typeInfo(test.operand).type?.isDynamic
    ? test
    : undefined;
}

const canBeNull = (type: TypeSymbol | undefined): boolean =>
  type !== undefined && (type.isReferenceType || type.nullableUnderlying !== undefined);

/** The text of `whole`, with `?` where its part `access` leaves `receiver`. Undefined if it does not start from that. */
function guarded(
  whole: SyntaxNode,
  access: SyntaxNode,
  receiver: ExpressionSyntax,
  { model, writer }: ActionContext,
  place = whole,
): string | undefined {
  const { type } = model.typeInfo(receiver);
  if (!canBeNull(type) || nodesWithin(receiver, ({ kind }) => kind === SyntaxKind.InvocationExpression).length > 0) return undefined;
  const wanted = withoutSpace(textOf(receiver));
  let step = access;
  while ("expression" in step && step.expression && isReceiver(step.expression) && withoutSpace(textOf(step.expression)) !== wanted)
    step = step.expression;
  const start = "expression" in step && step.expression && isReceiver(step.expression) ? step.expression : undefined;
  if (!start || step.kind === SyntaxKind.ConditionalAccessExpression || step.kind === SyntaxKind.PointerMemberAccessExpression)
    return undefined;
  const unwraps = type!.nullableUnderlying !== undefined;
  if (
    unwraps &&
    (simpleNameOf(step)?.identifier.text !== "Value" || step === access || step.parent!.kind === SyntaxKind.InvocationExpression)
  )
    return undefined;
  const dot = nextToken(start)!.start;
  const edit = unwraps
    ? replacing({ start: dot, end: step.end }, "?")
    : inserting(dot, step.kind === SyntaxKind.InvocationExpression ? "?.Invoke" : "?");
  return writer.join(writer.linesOf(whole, [edit]), writer.indentationAt(place.start));
}
