/** Expressions that evaluate only some of their operands: `?:`, `??`, `??=`, `?.` and `switch`. */

import { BoundKind } from "../../../binding/bound/base";
import type { BoundConditionalAccess } from "../../../binding/bound/calls";
import type { BoundExpression, BoundPattern } from "../../../binding/bound/nodes";
import type { BoundCoalesce, BoundConditional } from "../../../binding/bound/operators";
import type { BoundSwitchExpression } from "../../../binding/bound/patterns";
import { ConversionKind } from "../../../binding/conversions/conversion";
import { findUnmatchedNull } from "../../../binding/patterns/coverage";
import { NullUnhandled, NullUnhandledButByGuard } from "../../../diagnostics/catalogue/nullable";
import { SpecialType } from "../../../symbols/kinds";
import { NONE } from "../../../symbols/symbol";
import { sameType, type TypeSymbol } from "../../../symbols/types";
import { SyntaxKind } from "../../../syntax/kind";
import { annotatedLike, AnnotatedType, Annotation } from "../types/annotated-type";
import { agree } from "../types/compatibility";
import { Contract } from "../types/declared";
import { defaultStateOf, NullState } from "../types/null-state";
import { assignTo, evaluateTarget } from "./assignments";
import { checkAssignable, Destination } from "./conversions";
import { evaluate, valueOf } from "./expressions";
import { constantOf, stateWhenNotNull } from "./operators";
import { Matcher } from "./patterns";
import { commonValue, isSuppressed, learnMaybeNull, learnNotNull, plainValue, Value, valueOfType } from "./value";
import type { NullWalker } from "./walker";

export function evaluateConditional(node: BoundConditional, walker: NullWalker, expected: AnnotatedType | undefined): Value {
  const { type, whenTrue, whenFalse } = node;
  if (type?.special === SpecialType.Boolean) {
    walker.visitConditional(node);
    return plainValue(type);
  }
  const otherwise = walker.visitCondition(node.condition);
  const first = valueOfBranch(whenTrue, walker, expected);
  const firstEnd = walker.switchTo(otherwise);
  const second = valueOfBranch(whenFalse, walker, expected);
  walker.state.join(firstEnd);
  const result = mergeBranches(type, [whenTrue, whenFalse], [first, second], walker, expected);
  if (node.isRef)
    result.declared = first.declared && second.declared && agree(first.declared, second.declared) ? first.declared : undefined;
  return result;
}

/** A branch that is never taken, or that throws, adds no null. */
function valueOfBranch(node: BoundExpression, walker: NullWalker, expected: AnnotatedType | undefined): Value {
  const value = valueOf(node, walker, expected);
  if (!walker.state.isReachable) value.state = NullState.NotNull;
  return value;
}

/** The common type of some expressions, each of which must fit it. */
export function mergeBranches(
  type: TypeSymbol | undefined,
  nodes: readonly BoundExpression[],
  values: readonly Value[],
  walker: NullWalker,
  expected?: AnnotatedType,
): Value {
  if (!type) return plainValue(undefined);
  const result = commonValue(
    type,
    values.map((value, index) => (takesAnyShape(nodes[index]) ? withoutShape(value) : value)),
    expected,
  );
  if (result.parts.length > 0) {
    const common = new AnnotatedType(type, Annotation.Oblivious, result.parts);
    nodes.forEach(
      (node, index) => takesAnyShape(node) || checkAssignable(node, values[index], common, Contract.None, Destination.Storage, walker),
    );
  }
  return result;
}

const TARGET_TYPED = new Set([
  ConversionKind.DefaultLiteral,
  ConversionKind.ObjectCreation,
  ConversionKind.CollectionExpression,
  ConversionKind.AnonymousFunction,
  ConversionKind.MethodGroup,
]);

const takesAnyShape = (node: BoundExpression): boolean =>
  isSuppressed(node) || (node.kind === BoundKind.Conversion && !node.isCast && TARGET_TYPED.has(node.conversion.kind));

const withoutShape = ({ state }: Value): Value => new Value(undefined, NONE, state);

export function evaluateCoalesce(node: BoundCoalesce, walker: NullWalker): Value {
  const { type } = node;
  const target = node.isAssignment ? evaluateTarget(node.left, walker) : undefined;
  const left = target?.current ?? valueOf(node.left, walker);
  const fallback = constantOf(node.right);
  // `a?.M(out x) ?? false` is true only where the call was.
  if (left.whenNotNull && typeof fallback === "boolean" && type.special === SpecialType.Boolean) {
    const decided = stateWhenNotNull(left, !fallback);
    if (fallback) walker.setConditional(walker.state, decided);
    else walker.setConditional(decided, walker.state);
    return plainValue(type);
  }

  const skipped =
    node.left.constant === null ? walker.unreachable() : left.whenNotNull ? stateWhenNotNull(left, undefined) : walker.state.clone();
  learnNotNull(left, skipped);
  learnMaybeNull(left, walker.state);
  if (node.left.constant !== undefined && node.left.constant !== null) walker.setUnreachable();
  const hasLeftType = left.type !== undefined && sameType(left.type.stripped, type.stripped);
  const right = valueOfBranch(node.right, walker, hasLeftType ? annotatedLike(type, left) : undefined);
  if (target) assignTo(target, node.right, right, walker);
  walker.state.join(skipped);

  const own = hasLeftType ? valueOfType(annotatedLike(type, left), NullState.NotNull) : withoutShape(plainValue(undefined));
  const result = commonValue(type, [own, takesAnyShape(node.right) || target ? withoutShape(right) : right]);
  if (result.parts.length > 0 && !target && !takesAnyShape(node.right)) {
    checkAssignable(
      node.right,
      right,
      new AnnotatedType(type, Annotation.Oblivious, result.parts),
      Contract.None,
      Destination.Storage,
      walker,
    );
  }
  if (target) result.place = left.place;
  return result;
}

export function evaluateConditionalAccess(
  { receiver: receiverNode, placeholder, access: accessNode, type, syntax }: BoundConditionalAccess,
  walker: NullWalker,
): Value {
  const receiver = valueOf(receiverNode, walker);
  const skipped = walker.state.clone();
  // In `a?.B?.C`, only `a` is taken to be suspect.
  const isFirstLink = syntax.parent?.kind !== SyntaxKind.ConditionalAccessExpression || syntax.parent.whenNotNull !== syntax;
  if (isFirstLink) learnMaybeNull(receiver, skipped);
  if (receiver.whenNotNull) walker.state = stateWhenNotNull(receiver, undefined);
  learnNotNull(receiver, walker.state);
  const present = valueOfType(annotatedLike(placeholder.type, receiver), NullState.NotNull);
  present.place = receiver.place;
  walker.placeholders.set(placeholder, present);

  const access = evaluate(accessNode, walker);
  const whenTrue = walker.state;
  const whenFalse = walker.whenFalse ?? whenTrue;
  walker.whenFalse = undefined;
  skipped.join(whenTrue);
  skipped.join(whenFalse);
  walker.state = skipped;

  const isLifted = access.type !== undefined && access.type === type.nullableUnderlying;
  const value = new Value(type, isLifted ? [access.annotatedAs(type.stripped)] : annotatedLike(type, access).parts, defaultStateOf(type));
  value.implies = [receiver, access];
  value.whenNotNull = access.whenNotNull ?? { whenTrue, whenFalse };
  return value;
}

export function evaluateSwitchExpression(node: BoundSwitchExpression, walker: NullWalker, expected: AnnotatedType | undefined): Value {
  const { arms, syntax, type } = node;
  const input = evaluate(node.operand, walker);
  const outcomes = walker.outcomes();
  walker.unsplit();
  const matcher = new Matcher(node.operand, input, walker, outcomes);
  const expectsNull = arms.some(({ pattern }) => testsForNull(pattern));
  const unmatched = node.hasErrors
    ? undefined
    : findUnmatchedNull(node, (path) => (path.length === 0 && expectsNull) || matcher.mayBeNullAt(path));
  if (unmatched && syntax.kind === SyntaxKind.SwitchExpression) {
    walker.report(unmatched.reliesOnGuard ? NullUnhandledButByGuard : NullUnhandled, syntax.switchKeyword, unmatched.example);
  }
  const end = walker.unreachable();
  const values = arms.map(({ pattern, guard, value: result }) => {
    const next = matcher.tryCase(pattern, guard);
    const value = valueOfBranch(result, walker, expected);
    end.join(walker.switchTo(next));
    return value;
  });
  if (arms.length === 0) return plainValue(type);
  walker.state = end;
  const results = arms.map((arm) => arm.value);
  return mergeBranches(type, results, values, walker, expected);
}

/** `null`, `not null` and `{ }` say that the input may be null, whatever its type says. */
function testsForNull(pattern: BoundPattern): boolean {
  const tested = pattern.kind === BoundKind.NotPattern ? pattern.pattern : pattern;
  if (tested.kind === BoundKind.ConstantPattern) return constantOf(tested.value) === null;
  if (pattern.kind !== BoundKind.RecursivePattern || pattern.syntax.kind !== SyntaxKind.RecursivePattern) return false;
  return !pattern.syntax.type && !pattern.positional && !pattern.properties?.length && !pattern.variable;
}
