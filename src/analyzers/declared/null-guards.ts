/** Whether the code around a use of a variable has made sure that it is not null. */

import type { Operation } from "../../semantics/operations/operation";
import { type CodeSymbol, NONE } from "../../symbols/symbol";

/** Looks outwards from the use: at the conditions that lead to it, and at the statements before it. */
export function isNullChecked(use: Operation): boolean {
  const variable = variableIn(use);
  if (!variable) return false;
  for (let inner = use; inner.parent; inner = inner.parent) {
    const { parent } = inner;
    const outcome = outcomeLeadingTo(inner, parent);
    if (outcome !== undefined && provesNotNull(parent.child("Condition") ?? parent.children[0], outcome, variable)) return true;
    const patterns = parent.kind === "SwitchExpressionArm" ? parent.childrenIn("Pattern") : parent.childrenIn("Clauses");
    if (patterns.some((pattern) => fills(pattern, variable))) return true;
    const earlier =
      inner.role === "Operations" || parent.kind === "SwitchCase" ? parent.children.slice(0, parent.children.indexOf(inner)) : NONE;
    const verdict = earlier.map((statement) => stateAfter(statement, variable)).findLast((each) => each !== undefined);
    if (verdict !== undefined) return verdict;
  }
  return false;
}

function variableIn(operation: Operation | undefined): CodeSymbol | undefined {
  if (operation?.kind === "Conversion") return variableIn(operation.children[0]);
  return operation?.kind === "LocalReference" || operation?.kind === "ParameterReference" ? operation.symbol : undefined;
}

/** The value of the parent's condition under which this child runs. */
function outcomeLeadingTo({ role }: Operation, parent: Operation): boolean | undefined {
  if (role === "WhenTrue" || role === "WhenFalse") return role === "WhenTrue";
  if (role === "Body" && parent.child("Condition") && parent.facts.variant !== "Do") return true;
  return role === "RightOperand" && parent.facts.operator?.startsWith("Conditional")
    ? parent.facts.operator === "ConditionalAnd"
    : undefined;
}

function provesNotNull(condition: Operation, outcome: boolean, variable: CodeSymbol): boolean {
  const [first, second] = condition.children;
  const { operator } = condition.facts;
  if (condition.kind === "IsType") return outcome && variableIn(first) === variable;
  if (condition.kind === "IsPattern") return variableIn(first) === variable ? takesNull(second) !== outcome : fills(second, variable);
  if (operator === "Not") return provesNotNull(first, !outcome, variable);
  if (operator === (outcome ? "ConditionalAnd" : "ConditionalOr"))
    return condition.children.some((side) => provesNotNull(side, outcome, variable));
  const comparesWithNull =
    condition.children.some((side) => side.constant === null) && condition.children.some((side) => variableIn(side) === variable);
  return comparesWithNull && operator === (outcome ? "NotEquals" : "Equals");
}

/** `is Person p` gives its variable no null. Where the pattern did not match, `p` cannot be read at all. */
function fills(pattern: Operation, variable: CodeSymbol): boolean {
  return [...pattern.descendants()].some((each) => each.symbol === variable && each.kind.endsWith("Pattern") && !takesNull(each));
}

function takesNull({ kind, facts, children }: Operation): boolean {
  if (kind === "NegatedPattern") return !takesNull(children[0]);
  if (kind === "BinaryPattern") return facts.operator === "Or" ? children.some(takesNull) : children.every(takesNull);
  if (kind === "ConstantPattern") return children[0].constant === null;
  return kind === "DiscardPattern" || (kind === "DeclarationPattern" && !facts.typeOperand);
}

/** True when the statement leaves the variable sure not to be null, false when it gives it an unchecked value, else undefined. */
function stateAfter(statement: Operation, variable: CodeSymbol): boolean | undefined {
  const [condition, whenTrue] = statement.children;
  if (statement.kind === "Conditional" && leaves(whenTrue) && provesNotNull(condition, false, variable)) return true;
  const call = statement.child("Operation");
  if (call?.symbol?.name === "ThrowIfNull" && variableIn(call.child("Arguments")?.children[0]) === variable) return true;
  const assigned = [...statement.descendants()].findLast(
    (each) =>
      (each.kind === "VariableDeclarator" && each.symbol === variable) ||
      (each.kind.endsWith("Assignment") && variableIn(each.children[0]) === variable),
  );
  if (!assigned) return undefined;
  const value = assigned.kind === "VariableDeclarator" ? assigned.child("Initializer")?.children[0] : assigned.children[1];
  return isNeverNull(value) ? statement.kind !== "Conditional" || provesNotNull(condition, false, variable) || undefined : false;
}

function leaves({ kind, children }: Operation): boolean {
  return kind === "Block" ? children.some(leaves) : kind === "Return" || kind === "Throw" || kind === "Branch" || kind === "YieldBreak";
}

function isNeverNull(value: Operation | undefined): boolean {
  if (value?.kind === "Conversion" || value?.kind === "Coalesce") return isNeverNull(value.children.at(-1));
  return value?.kind === "ObjectCreation" || value?.kind === "Throw";
}
