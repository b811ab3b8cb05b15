/** The operators that the language defines: on numbers, `bool`, strings, references, enums, delegates and pointers. */

import { pointerTo } from "../../symbols/generics/construction";
import type { CoreLibrary } from "../../symbols/core-library";
import { SpecialType, SymbolKind, TypeKind } from "../../symbols/kinds";
import { NONE } from "../../symbols/symbol";
import { sameType, type TypeSymbol } from "../../symbols/types";
import { BoundKind } from "../bound/base";
import type { BoundExpression } from "../bound/nodes";
import { BinaryOperator, UnaryOperator } from "../bound/operators";
import { isNativeInteger } from "../constants/conversions";
import { classifyBuiltIn, isNullLiteral } from "../conversions/classify";
import { ConversionKind } from "../conversions/conversion";
import type { Scope } from "../scope";
import { isArithmetic, isBitwise, isComparison, isEquality, isShift, isShortCircuit } from "./names";
import { isDefaultLiteral } from "./operands";
import { bestOf, Signature } from "./signature";

/** The best built-in operator alone, those that tie, or none. */
export function builtInBinary(operator: BinaryOperator, left: BoundExpression, right: BoundExpression, scope: Scope): readonly Signature[] {
  const { core } = scope;
  const values = [left, right];
  if (isShortCircuit(operator)) return [new Signature([core.bool, core.bool], core.bool)].filter((each) => each.accepts(values, scope));
  if (isEquality(operator) && comparesReferences(left, right) && !hasOwnEquality(left.type) && !hasOwnEquality(right.type)) {
    return [new Signature([core.object, core.object], core.bool)];
  }
  if (operator === BinaryOperator.Add && isUtf8Text(left) && isUtf8Text(right))
    return [new Signature([left.type!, left.type!], left.type!)];

  const candidates = [...numericOperators(operator, values, core), ...otherPrimitiveOperators(operator, core)];
  for (const type of distinctTypes(left, right)) {
    if (type.enumUnderlying) candidates.push(...enumOperators(operator, type, type.enumUnderlying, right));
    else if (type.typeKind === TypeKind.Delegate) candidates.push(...delegateOperators(operator, type, values));
    else if (type.kind === SymbolKind.PointerType) candidates.push(...pointerArithmetic(operator, type));
  }
  if (isEquality(operator) && comparesAsAnyDelegate(values)) {
    candidates.push(new Signature([core.get(SpecialType.Delegate), core.get(SpecialType.Delegate)], core.bool));
  }
  if (isComparison(operator) && (left.type?.isPointer || right.type?.isPointer)) {
    candidates.push(new Signature([pointerTo(core.void), pointerTo(core.void)], core.bool));
  }
  const best = choose(candidates, values, isComparison(operator), scope);
  if (!isEquality(operator)) return best;
  if (isNullTest(left, right, best) || isNullTest(right, left, best)) {
    const type = (left.type ?? right.type)!;
    return [new Signature([type, type], core.bool)];
  }
  return best.length === 1 && best[0].operands[0].special === SpecialType.Object && !comparesReferences(left, right) ? NONE : best;
}

/** `operator` is undefined for `++` and `--`. */
export function builtInUnary(operator: UnaryOperator | undefined, operand: BoundExpression, scope: Scope): readonly Signature[] {
  const type = operand.type?.stripped;
  if (operator === UnaryOperator.Minus && (type?.special === SpecialType.UInt64 || type?.special === SpecialType.UIntPtr)) return NONE;
  const types: TypeSymbol[] = unaryOperandTypes(operator, [operand]).map((special) => scope.core.get(special));
  if (type?.enumUnderlying && (operator === undefined || operator === UnaryOperator.Complement)) types.push(type);
  if (type?.kind === SymbolKind.PointerType && operator === undefined) types.push(type);
  const candidates = types.map((each) => new Signature([each], each));
  return choose(candidates, [operand], false, scope);
}

function unaryOperandTypes(operator: UnaryOperator | undefined, values: readonly BoundExpression[]): readonly SpecialType[] {
  switch (operator) {
    case undefined:
      return numericTypes(SpecialType.Char, SpecialType.Decimal, values);
    case UnaryOperator.Plus:
      return numericTypes(SpecialType.Int32, SpecialType.Decimal, values);
    case UnaryOperator.Minus:
      return numericTypes(SpecialType.Int32, SpecialType.Decimal, values).filter(
        (special) => special !== SpecialType.UInt32 && special !== SpecialType.UInt64 && special !== SpecialType.UIntPtr,
      );
    case UnaryOperator.Complement:
      return numericTypes(SpecialType.Int32, SpecialType.UIntPtr, values);
    default:
      return operator === UnaryOperator.Not ? [SpecialType.Boolean] : NONE;
  }
}

/** A lifted form can only win where the plain one does not apply. */
function choose(candidates: Signature[], values: readonly BoundExpression[], compares: boolean, scope: Scope): readonly Signature[] {
  const applicable: Signature[] = [];
  const mayLift = values.some((value) => !value.type || value.type.nullableUnderlying || value.type.special === SpecialType.None);
  for (const candidate of candidates) {
    if (candidate.accepts(values, scope)) applicable.push(candidate);
    else if (mayLift) {
      const lifted = candidate.lifted(compares);
      if (lifted?.accepts(values, scope)) applicable.push(lifted);
    }
  }
  return bestOf(applicable, values, scope);
}

/** The native integers take part only when an operand is one. */
function numericTypes(first: SpecialType, last: SpecialType, values: readonly BoundExpression[]): SpecialType[] {
  const hasNative = values.some((value) => value.type && isNativeInteger(value.type.stripped.special));
  const types: SpecialType[] = [];
  for (let special = first; special <= last; special++) if (hasNative || !isNativeInteger(special)) types.push(special);
  return types;
}

function numericOperators(operator: BinaryOperator, values: readonly BoundExpression[], core: CoreLibrary): Signature[] {
  const last = isArithmetic(operator) || isComparison(operator) ? SpecialType.Decimal : SpecialType.UIntPtr;
  return numericTypes(SpecialType.Int32, last, values).map((special) => {
    const type = core.get(special);
    return new Signature([type, isShift(operator) ? core.int : type], isComparison(operator) ? core.bool : type);
  });
}

function otherPrimitiveOperators(operator: BinaryOperator, core: CoreLibrary): readonly Signature[] {
  const { bool, object, string } = core;
  if (isBitwise(operator)) return [new Signature([bool, bool], bool)];
  if (isEquality(operator)) return [bool, string, object].map((type) => new Signature([type, type], bool));
  if (operator !== BinaryOperator.Add) return NONE;
  return [new Signature([string, string], string), new Signature([string, object], string), new Signature([object, string], string)];
}

function distinctTypes(left: BoundExpression, right: BoundExpression): TypeSymbol[] {
  const first = left.type?.stripped;
  const second = right.type?.stripped;
  return (first && second && sameType(first, second) ? [first] : [first, second]).filter((type) => type !== undefined);
}

function enumOperators(operator: BinaryOperator, type: TypeSymbol, underlying: TypeSymbol, right: BoundExpression): readonly Signature[] {
  if (isComparison(operator)) return [new Signature([type, type], type.core.bool)];
  if (isBitwise(operator)) return [new Signature([type, type], type)];
  if (operator === BinaryOperator.Add) return [new Signature([type, underlying], type), new Signature([underlying, type], type)];
  if (operator !== BinaryOperator.Subtract) return NONE;
  return [
    new Signature([type, type], underlying, undefined, false, 2),
    new Signature([type, underlying], type, undefined, false, right.type?.stripped === underlying ? 1 : 3),
    new Signature([underlying, type], type, undefined, false, 4),
  ];
}

function delegateOperators(operator: BinaryOperator, type: TypeSymbol, values: readonly BoundExpression[]): readonly Signature[] {
  if (operator === BinaryOperator.Add || operator === BinaryOperator.Subtract) return [new Signature([type, type], type)];
  if (!isEquality(operator) || values.some((value) => value.kind === BoundKind.UnboundLambda)) return NONE;
  return [new Signature([type, type], type.core.bool)];
}

function pointerArithmetic(operator: BinaryOperator, type: TypeSymbol): readonly Signature[] {
  if (operator !== BinaryOperator.Add && operator !== BinaryOperator.Subtract) return NONE;
  const { core } = type;
  const offsets = numericTypes(SpecialType.Int32, SpecialType.UInt64, NONE).map((special) => core.get(special));
  const moves = offsets.map((offset) => new Signature([type, offset], type));
  if (operator === BinaryOperator.Subtract) return [...moves, new Signature([type, type], core.get(SpecialType.Int64))];
  return [...moves, ...offsets.map((offset) => new Signature([offset, type], type))];
}

/** `"a"u8`, or a sum of such. */
function isUtf8Text(value: BoundExpression): boolean {
  if (value.type?.special !== SpecialType.ReadOnlySpan) return false;
  return value.kind === BoundKind.Literal || (value.kind === BoundKind.Binary && !value.method);
}

/** `point == null` for a `Point?` that has no `==` of its own. */
function isNullTest(value: BoundExpression, other: BoundExpression, best: readonly Signature[]): boolean {
  return isNullLiteral(other) && value.type?.nullableUnderlying !== undefined && !(best.length === 1 && best[0].isLifted);
}

/** Delegates of two different types cannot be compared, but either can with a `Delegate`. */
function comparesAsAnyDelegate(values: readonly BoundExpression[]): boolean {
  const isBase = ({ type }: BoundExpression): boolean =>
    type?.special === SpecialType.Delegate || type?.special === SpecialType.MulticastDelegate;
  return values.some(isBase) || values.every(({ type }) => type?.typeKind !== TypeKind.Delegate);
}

function hasOwnEquality(type: TypeSymbol | undefined): boolean {
  return type?.typeKind === TypeKind.Delegate || type?.special === SpecialType.String || type?.special === SpecialType.Delegate;
}

/** Whether `==` may compare two operands as references: they could be the same object, or one is `null`. */
function comparesReferences(left: BoundExpression, right: BoundExpression): boolean {
  if (!isReference(left, right) || !isReference(right, left)) return false;
  if (!left.type || !right.type) return left.type !== undefined || right.type !== undefined;
  const first = left.type.kind === SymbolKind.TypeParameter ? left.type.baseType : left.type;
  const second = right.type.kind === SymbolKind.TypeParameter ? right.type.baseType : right.type;
  return convertsByReference(first, second) || convertsByReference(second, first);
}

function isReference(value: BoundExpression, other: BoundExpression): boolean {
  const { type } = value;
  if (!type) return isNullLiteral(value) || isDefaultLiteral(value);
  return type.isReferenceType || (type.kind === SymbolKind.TypeParameter && !type.isValueType && isNullLiteral(other));
}

function convertsByReference(source: TypeSymbol, target: TypeSymbol): boolean {
  if (source === target) return true;
  const { kind } = classifyBuiltIn(source, target);
  return kind === ConversionKind.Identity || kind === ConversionKind.ImplicitReference || kind === ConversionKind.ExplicitReference;
}
