/** Unary, binary and compound operators, and what comparisons teach. */

import { BoundKind } from "../../../binding/bound/base";
import type { BoundExpression } from "../../../binding/bound/nodes";
import {
  BinaryOperator,
  type BoundBinary,
  type BoundCompoundAssignment,
  type BoundIncrement,
  type BoundTypeTest,
  type BoundUnary,
  UnaryOperator,
} from "../../../binding/bound/operators";
import { isEquality, isShortCircuit } from "../../../binding/operators/names";
import type { Constant } from "../../../symbols/constant";
import { SpecialType, TypeKind } from "../../../symbols/kinds";
import type { MethodSymbol } from "../../../symbols/members";
import type { TypeSymbol } from "../../../symbols/types";
import { SyntaxKind } from "../../../syntax/kind";
import { annotatedLike, Annotation, oblivious } from "../types/annotated-type";
import { Contract, declaredBy } from "../types/declared";
import { Instantiation, partsAs } from "../types/instantiation";
import { defaultStateOf, NullState, stateAfterConversion, stateOf } from "../types/null-state";
import { assignTo, evaluateTarget, storeIn } from "./assignments";
import { useAsReceiver, instantiateFor } from "./calls";
import { checkAssignable, Destination } from "./conversions";
import { evaluate, valueOf } from "./expressions";
import type { NullStates } from "./places";
import { learnMaybeNull, learnNotNull, plainValue, type Value, valueOfType } from "./value";
import type { NullWalker } from "./walker";

export function evaluateUnary({ operator, operand, method, isLifted, type }: BoundUnary, walker: NullWalker): Value {
  if (operator === UnaryOperator.Not && !method && (type.special === SpecialType.Boolean || type.isError)) {
    const whenFalse = walker.visitCondition(operand);
    walker.setConditional(whenFalse, walker.state);
    return plainValue(type);
  }
  // `d != null` is `dynamic` too, and still decides a branch.
  if (operand.type?.isDynamic && (operator === UnaryOperator.True || operator === UnaryOperator.Not)) {
    evaluate(operand, walker);
    if (operator === UnaryOperator.Not && walker.whenFalse) walker.negate();
    return plainValue(type);
  }
  return applyOperator(method, isLifted, [operand], [valueOf(operand, walker)], type, walker);
}

export function evaluateIncrement({ operand, method, isLifted, type }: BoundIncrement, walker: NullWalker): Value {
  const target = evaluateTarget(operand, walker);
  if (method && !method.isStatic) useAsReceiver(target.current, method, operand.syntax, walker);
  if (!method?.isStatic) return target.current;
  const value = applyOperator(method, isLifted, [operand], [target.current], type, walker);
  storeIn(target, value, walker);
  return value;
}

/** A lifted operator gives null for null. A user-defined one is a call. */
function applyOperator(
  method: MethodSymbol | undefined,
  isLifted: boolean,
  nodes: readonly BoundExpression[],
  values: readonly Value[],
  type: TypeSymbol,
  walker: NullWalker,
): Value {
  if (isLifted || !method?.containingType || method.parameters.length !== values.length) {
    const result = plainValue(type);
    if (type.nullableUnderlying && values.some((value) => value.mayBeNull)) result.state = NullState.MaybeNull;
    return result;
  }
  const owner = method.containingType;
  const instantiation = Instantiation.through(
    values.find((value) => partsAs(value, owner)),
    owner,
  );
  method.parameters.forEach((parameter, index) => {
    checkAssignable(nodes[index], values[index], instantiation.typeOf(parameter), declaredBy(parameter).contract, parameter, walker);
  });
  const { contract, notNullIf } = declaredBy(method);
  const result = annotatedLike(type, instantiation.typeOf(method));
  const followsFromInput = method.parameters.some(({ name }, index) => notNullIf.includes(name) && !values[index].mayBeNull);
  return valueOfType(result, followsFromInput ? NullState.NotNull : stateOf(result, contract));
}

export function evaluateBinary(node: BoundBinary, walker: NullWalker): Value {
  const { operator, type } = node;
  const left = evaluate(node.left, walker);
  if (isShortCircuit(operator)) {
    walker.visitShortCircuit(node);
    return plainValue(type);
  }
  const isEqualityTest = isEquality(operator) && (type.special === SpecialType.Boolean || type.isDynamic);
  if (isEqualityTest && walker.whenFalse && typeof constantOf(node.right) === "boolean") {
    if (constantOf(node.right) !== (operator === BinaryOperator.Equal)) walker.negate();
    return plainValue(type);
  }
  walker.unsplit();
  const right = evaluate(node.right, walker);
  if (isEqualityTest && walker.whenFalse && typeof constantOf(node.left) === "boolean") {
    if (constantOf(node.left) !== (operator === BinaryOperator.Equal)) walker.negate();
    return plainValue(type);
  }
  walker.unsplit();
  const result = combine(node, left, right, walker);
  if (isEqualityTest) learnFromEqualityOperator(node, left, right, walker);
  else if (operator >= BinaryOperator.Less && (node.isLifted || type.isDynamic) && (left.mayBeNull || right.mayBeNull)) {
    // `a?.Count > 0` is false for null.
    walker.whenFalse = walker.state.clone();
    learnNotNull(left, walker.state);
    learnNotNull(right, walker.state);
  }
  return result;
}

/** A constant, also where it was converted to a nullable type. */
export function constantOf(node: BoundExpression): Constant | undefined {
  return node.constant === undefined && node.kind === BoundKind.Conversion && !node.conversion.isUserDefined
    ? constantOf(node.operand)
    : node.constant;
}

function combine(node: BoundBinary | BoundCompoundAssignment, left: Value, right: Value, walker: NullWalker): Value {
  const { method, type } = node;
  if (method || type.typeKind !== TypeKind.Delegate || node.right.type?.isDynamic)
    return applyOperator(method, node.isLifted, [node.left, node.right], [left, right], type, walker);
  // Removing from a delegate may leave nothing.
  const state = node.operator === BinaryOperator.Subtract ? NullState.MaybeNull : Math.min(left.state, right.state);
  return valueOfType(annotatedLike(type, left), state);
}

function learnFromEqualityOperator(node: BoundBinary, left: Value, right: Value, walker: NullWalker): void {
  const rightConstant = constantOf(node.right);
  const leftConstant = constantOf(node.left);
  const [access, constant] = rightConstant === undefined ? [right, leftConstant] : [left, rightConstant];
  if (access.whenNotNull && constant !== undefined) {
    const reached = stateWhenNotNull(access, typeof constant === "boolean" ? constant : undefined);
    if (constant === null) walker.setConditional(walker.state, reached);
    else walker.setConditional(reached, walker.state);
  } else learnFromEquality({ value: left, isNull: leftConstant === null }, { value: right, isNull: rightConstant === null }, walker);
  if (node.operator === BinaryOperator.NotEqual) walker.negate();
}

/** The state where `a?.b` is not null, and perhaps known to be true or false. */
export function stateWhenNotNull(value: Value, result: boolean | undefined): NullStates {
  const { whenTrue, whenFalse } = value.whenNotNull!;
  const state = (result === false ? whenFalse : whenTrue).clone();
  if (result === undefined) state.join(whenFalse);
  learnNotNull(value, state);
  return state;
}

export interface Comparand {
  readonly value: Value;
  /** The constant. */
  readonly isNull: boolean;
}

/** Splits the state into that where the two are equal, and that where they are not. */
export function learnFromEquality(left: Comparand, right: Comparand, walker: NullWalker): void {
  if (left.isNull || right.isNull) {
    const { value } = left.isNull ? right : left;
    walker.whenFalse ??= walker.state.clone();
    learnMaybeNull(value, walker.state);
    learnNotNull(value, walker.whenFalse);
  } else if (left.value.mayBeNull !== right.value.mayBeNull) {
    walker.whenFalse ??= walker.state.clone();
    learnNotNull(left.value.mayBeNull ? left.value : right.value, walker.state);
  }
}

export function evaluateCompoundAssignment(node: BoundCompoundAssignment, walker: NullWalker): Value {
  const { left, method } = node;
  const target = evaluateTarget(left, walker);
  const right = valueOf(node.right, walker, target.type);
  if (left.kind === BoundKind.EventAccess) {
    if (target.type) checkAssignable(node.right, right, target.type.with(Annotation.Annotated), Contract.None, Destination.Storage, walker);
    const { place, state } = target.current;
    if (place && left.isUsableAsField)
      walker.write(place, node.operator === BinaryOperator.Add ? Math.min(state, right.state) : NullState.MaybeNull);
    return plainValue(node.type);
  }
  // `operator +=` changes its receiver in place.
  if (method && !method.isStatic) {
    useAsReceiver(target.current, method, left.syntax, walker);
    const [parameter] = method.parameters;
    const type = instantiateFor(method, target.current).typeOf(parameter);
    checkAssignable(node.right, right, type, declaredBy(parameter).contract, parameter, walker);
    return plainValue(node.type);
  }
  const value = combine(node, target.current, right, walker);
  return assignTo({ ...target, destination: Destination.Storage }, node, value, walker);
}

export function evaluateTypeTest({ operand, testedType, conversion, isAs, syntax, type }: BoundTypeTest, walker: NullWalker): Value {
  const source = valueOf(operand, walker);
  const isWritten = syntax.kind === SyntaxKind.AsExpression || syntax.kind === SyntaxKind.IsExpression;
  const written = isWritten ? walker.writtenType(syntax.right, testedType) : oblivious(testedType);
  if (!isAs) {
    const whenFalse = walker.state.clone();
    if (source.whenNotNull) walker.state = stateWhenNotNull(source, undefined);
    learnNotNull(source, walker.state);
    if (testedType.special === SpecialType.Object) learnMaybeNull(source, whenFalse);
    walker.whenFalse = whenFalse;
    return plainValue(type);
  }
  const value = valueOfType(
    written,
    conversion.isImplicit && !operand.type?.isDynamic ? stateAfterConversion(source.state, source.type, type) : defaultStateOf(type),
  );
  value.implies = [source];
  return value;
}
