/** A new object that a statement stores in a variable, for the rules that move the next statements into its initializer. */

import { BoundKind } from "../../binding/bound/base";
import type { BoundObjectCreation } from "../../binding/bound/creations";
import type { BoundExpression, BoundNode, BoundStatement } from "../../binding/bound/nodes";
import type { RuleBody } from "../body";
import { assignmentOf, refersTo, sameCode, soleDeclaratorOf, someNode, withParentheses } from "./code";

export interface StoredCreation {
  /** The statements after it, up to a preprocessor directive or an error. */
  readonly following: readonly BoundStatement[];
  /** Whether the expression is the variable. */
  is(value: BoundExpression | undefined): boolean;
  isUsedIn(code: BoundNode): boolean;
}

export function storedCreationOf(creation: BoundObjectCreation, body: RuleBody): StoredCreation | undefined {
  const holder = body.consumerOf(creation);
  const statement = body.parentOf(holder);
  const local = soleDeclaratorOf(statement)?.local;
  const target = assignmentOf(statement)?.left;
  if ((!local && !target) || withParentheses(creation.syntax) !== creation.syntax) return undefined;
  const is = (node: BoundNode | undefined): boolean =>
    node !== undefined && !node.isImplicit && (local ? refersTo(node, local) : node.kind === target!.kind && sameCode(node, target!));
  const after = body.statementsAfter(statement as BoundStatement);
  const end = after.findIndex(
    (each) => each.kind !== BoundKind.ExpressionStatement || body.touchesError(each) || body.hasDirectives(statement.syntax, each.syntax),
  );
  return { following: end < 0 ? after : after.slice(0, end), is, isUsedIn: (code) => someNode(code, is) };
}
