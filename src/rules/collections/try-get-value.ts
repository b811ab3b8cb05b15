/** CA1854 */

import { BoundKind } from "../../binding/bound/base";
import type { BoundCall, BoundIndexerAccess } from "../../binding/bound/calls";
import { type BoundExpression, type BoundNode, type BoundStatement } from "../../binding/bound/nodes";
import { BinaryOperator, UnaryOperator } from "../../binding/bound/operators";
import { SymbolKind } from "../../symbols/kinds";
import { NONE } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import { type RuleBody, variableOf } from "../body";
import type { SdkRule } from "../rule";
import { isWritten } from "../support/access";
import { assignmentOf, expressionOf, isReference, mentions, sameCode, statementsOf } from "../support/code";

export const tryGetValue: SdkRule = {
  code: "CA1854",
  category: "Performance",
  severity: "info",
  mode: "minimum",
  level: 7,
  finds: "`ContainsKey` and the indexer, in place of `TryGetValue`",
  why: "The key is looked up twice.",
  example: `int Price(Dictionary<string, int> prices, string item) => [|prices.ContainsKey(item)|] ? prices[item] : 0;`,
  message: "The key is looked up again below. 'TryGetValue' does both at once",
  body: {
    Call(call, body) {
      if (guardedLookupsOf(call, body).length > 0) body.report(call.syntax);
    },
  },
};

/** The reads of `d[key]` that follow `d.ContainsKey(key)`, before anything changes the dictionary's entry or the key. */
export function guardedLookupsOf(call: BoundCall, body: RuleBody): BoundIndexerAccess[] {
  const { method, receiver, args } = call;
  if (method.name !== "ContainsKey" || args.length !== 1 || !receiver?.type || !isDictionary(receiver.type)) return [];
  const key = args[0].value;
  if (!isSimple(key) || !isSimple(receiver) || body.isInExpressionTree(call)) return [];
  const isEntry = (node: BoundNode): node is BoundIndexerAccess =>
    node.kind === BoundKind.IndexerAccess && sameCode(node.receiver, receiver) && sameCode(node.args[0].value, key);
  const isChange = (node: BoundNode): boolean => {
    if (node.kind === BoundKind.Call)
      return node.receiver !== undefined && sameCode(node.receiver, receiver) && /^(?:Add|Remove|Clear)$/.test(node.method.name);
    const isKeyPart = isReference(node) && (mentions(key, variableOf(node)) || mentions(receiver, variableOf(node)));
    return (isKeyPart || isEntry(node)) && isWritten(node, body);
  };
  const isFilling = (statement: BoundStatement): boolean => {
    const [target, added] = [assignmentOf(statement)?.left, expressionOf(statement)];
    return target
      ? isEntry(target)
      : added?.kind === BoundKind.Call && added.method.name === "Add" && isChange(added) && sameCode(added.args[0].value, key);
  };

  const lookups: BoundIndexerAccess[] = [];
  const search = (node: BoundNode): boolean => {
    // The right side is evaluated before the target is written.
    if (node.kind === BoundKind.Assignment) return search(node.right) || search(node.left);
    if (node.kind === BoundKind.Lambda) return false;
    const isCounted = body.parentOf(node).kind === BoundKind.Increment && body.parentOf(call).kind !== BoundKind.Unary;
    if (isEntry(node) && (!isWritten(node, body) || isCounted)) lookups.push(node);
    return isChange(node) || node.parts.flat().some((part) => part && search(part));
  };
  guardedCodeOf(call, isFilling, body).some(search);
  return lookups;
}

/** The code that runs only when the key is there. */
function guardedCodeOf(call: BoundCall, isFilling: (statement: BoundStatement) => boolean, body: RuleBody): readonly BoundNode[] {
  let parent = body.parentOf(call);
  const isNegated = parent.kind === BoundKind.Unary && parent.operator === UnaryOperator.Not;
  let test: BoundNode = isNegated ? parent : call;
  const guarded: BoundNode[] = [];
  const joiner = isNegated ? BinaryOperator.ConditionalOr : BinaryOperator.ConditionalAnd;
  for (
    parent = body.parentOf(test);
    parent.kind === BoundKind.Binary && parent.operator === joiner;
    parent = body.parentOf((test = parent))
  )
    if (parent.left === test) guarded.push(parent.right);
  if ((parent.kind !== BoundKind.If && parent.kind !== BoundKind.Conditional) || parent.condition !== test) return NONE;
  const branch = isNegated ? parent.whenFalse : parent.whenTrue;
  if (branch) guarded.push(branch);
  if (!isNegated || parent.kind !== BoundKind.If) return guarded;
  const statements = statementsOf(parent.whenTrue);
  const returns = ({ kind, syntax }: BoundStatement): boolean =>
    kind === BoundKind.Return || kind === BoundKind.Throw || syntax.kind === SyntaxKind.YieldBreakStatement;
  // The SDK sees a jump, or the adding of the entry, only within braces.
  const isSettled =
    statements.some(returns) ||
    (parent.whenTrue.kind === BoundKind.Block && statements.some((each) => each.kind === BoundKind.Jump || isFilling(each)));
  return isSettled ? [...guarded, ...body.statementsAfter(parent)] : guarded;
}

function isDictionary(type: TypeSymbol): boolean {
  return [type, ...type.allInterfaces].some(
    (each) => each.kind === SymbolKind.NamedType && each.fullName === "System.Collections.Generic.IDictionary`2",
  );
}

/** It gives the same value when it is evaluated again. */
function isSimple(value: BoundExpression): boolean {
  switch (value.kind) {
    case BoundKind.FieldAccess:
    case BoundKind.PropertyAccess:
      return true;
    case BoundKind.ElementAccess:
      return isSimple(value.receiver) && value.indices.every(isSimple);
    default:
      return isReference(value) || value.kind === BoundKind.Literal || value.kind === BoundKind.This;
  }
}
