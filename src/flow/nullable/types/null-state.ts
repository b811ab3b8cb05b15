/** Whether a value may be null: what a type says of the values read from it, and which values it takes. */

import { SpecialType, SymbolKind } from "../../../symbols/kinds";
import type { TypeParameterSymbol, TypeSymbol } from "../../../symbols/types";
import { type AnnotatedType, Annotation, canHoldNull } from "./annotated-type";
import { Contract, hasAll } from "./declared";
import { excludesNull, hasSeparateDefault, mayStandForNullable } from "./type-parameters";

/** In this order, the greater of two is their join. */
export enum NullState {
  NotNull,
  /** For an unconstrained `T`: null only if `T` stands for a nullable type. */
  MaybeNull,
  /** Only for such a `T`: null even if `T` stands for `string`. */
  MaybeDefault,
}

/** The state of `default`. */
export function defaultStateOf(type: TypeSymbol | undefined): NullState {
  if (type && !canHoldNull(type)) return NullState.NotNull;
  return !type || hasSeparateDefault(type) ? NullState.MaybeDefault : NullState.MaybeNull;
}

/** The state of what is read from a variable or returned by a call. */
export function stateOf({ type, annotation }: AnnotatedType, contract = Contract.None): NullState {
  if (!canHoldNull(type)) return NullState.NotNull;
  if (contract !== Contract.None) {
    if (hasAll(contract, Contract.MaybeNull)) return defaultStateOf(type);
    if (hasAll(contract, Contract.NotNull)) return NullState.NotNull;
  }
  if (type.special === SpecialType.Nullable) return NullState.MaybeNull;
  if (annotation === Annotation.Annotated) return defaultStateOf(type);
  return annotation === Annotation.NotAnnotated && mayStandForNullable(type) ? NullState.MaybeNull : NullState.NotNull;
}

/** The state of a parameter as the method begins. */
export function stateOnEntry(type: AnnotatedType, contract: Contract): NullState {
  if (contract & Contract.AllowNull) return defaultStateOf(type.type);
  return contract & Contract.DisallowNull ? NullState.NotNull : stateOf(type);
}

/** The least annotation that holds a value in this state. */
export function annotationFor(type: TypeSymbol, state: NullState): Annotation {
  if (state === NullState.NotNull) return Annotation.NotAnnotated;
  return state === NullState.MaybeNull && hasSeparateDefault(type) && excludesNull(type as TypeParameterSymbol) !== true
    ? Annotation.NotAnnotated
    : Annotation.Annotated;
}

/** The type of a variable as it is written to. */
export function asDestination(type: AnnotatedType, contract: Contract): AnnotatedType {
  if (contract & Contract.DisallowNull) return type.with(Annotation.NotAnnotated);
  return contract & Contract.AllowNull ? type.with(Annotation.Annotated) : type;
}

export function rejects({ type, annotation }: AnnotatedType, state: NullState): boolean {
  if (state === NullState.NotNull || annotation !== Annotation.NotAnnotated || type.isValueType || !canHoldNull(type)) return false;
  return state === NullState.MaybeDefault || type.kind !== SymbolKind.TypeParameter || excludesNull(type) === true;
}

/** `[DisallowNull] int?` and `[DisallowNull] T`, whose types cannot say it themselves. */
export function disallows({ type }: AnnotatedType, contract: Contract, state: NullState): boolean {
  if ((contract & Contract.DisallowNull) === 0 || state === NullState.NotNull) return false;
  return type.special === SpecialType.Nullable || (type.kind === SymbolKind.TypeParameter && excludesNull(type) !== true);
}

/** The state of a value after a conversion that keeps a null. */
export function stateAfterConversion(state: NullState, from: TypeSymbol | undefined, to: TypeSymbol): NullState {
  if (state === NullState.NotNull) return state;
  const staysOpen = state === NullState.MaybeNull && from && to.kind === SymbolKind.TypeParameter && hasSeparateDefault(from);
  return staysOpen && canHoldNull(to) ? state : defaultStateOf(to);
}
