/** Whether types that convert also agree on where they allow null. */

import { checkpoint } from "../../../symbols/cancellation";
import { RefKind, SpecialType, SymbolKind, Variance } from "../../../symbols/kinds";
import { type MethodSymbol } from "../../../symbols/members";
import { type AnnotatedType, Annotation, canHoldNull, type Shape, varianceAt } from "./annotated-type";
import { Contract, contractWhen, declaredBy, hasAll, inward, type TypedSymbol } from "./declared";
import { type Instantiation, partsAs } from "./instantiation";
import { asDestination, disallows, NullState, rejects, stateAfterConversion, stateOf, stateOnEntry } from "./null-state";

/** Judges what is inside the two types. `IEnumerable<string>` fits `IEnumerable<string?>`, but `List<string>` not `List<string?>`. */
export function partsFit(source: Shape, target: AnnotatedType): boolean {
  const from = source.type;
  const to = target.type;
  if (target.parts.length === 0 || !from || from.containsError) return true;
  if (to.nullableUnderlying) return partsFit(from.nullableUnderlying ? source.parts[0] : source, target.parts[0]);
  const parts = to.kind === SymbolKind.NamedType ? partsAs(source, to) : from.kind === to.kind ? source.parts : undefined;
  if (parts === target.parts || parts?.length !== target.parts.length) return true;
  checkpoint();
  const convertsElements =
    to.special === SpecialType.ValueTuple ||
    (from.kind === SymbolKind.ArrayType && to.special !== SpecialType.Span) ||
    to.special === SpecialType.ReadOnlySpan;
  return parts.every((part, index) => {
    // What equates `string?` also equates `string`, though `IEquatable<T>` is not declared contravariant.
    const variance = convertsElements ? Variance.Out : to.special === SpecialType.IEquatableT ? Variance.In : varianceAt(to, index);
    if (variance === Variance.None) return agree(part, target.parts[index]);
    return variance === Variance.Out ? fits(part, target.parts[index]) : fits(target.parts[index], part);
  });
}

export function fits(source: AnnotatedType, target: AnnotatedType): boolean {
  return !rejects(target, stateAfterConversion(stateOf(source), source.type, target.type)) && partsFit(source, target);
}

/** The same annotations, wherever neither is oblivious. */
export function agree(left: AnnotatedType, right: AnnotatedType): boolean {
  const isKnown = left.annotation !== Annotation.Oblivious && right.annotation !== Annotation.Oblivious;
  if (isKnown && left.annotation !== right.annotation && !left.type.isValueType && canHoldNull(left.type)) return false;
  return partsAgree(left, right);
}

export function partsAgree({ parts: left }: Shape, { parts: right }: Shape): boolean {
  if (left === right || left.length !== right.length) return true;
  checkpoint();
  return left.every((part, index) => agree(part, right[index]));
}

/** A parameter or a result, as one signature has it. */
export interface Passage {
  readonly type: AnnotatedType;
  readonly contract: Contract;
}

export function passageOf(symbol: TypedSymbol, instantiation: Instantiation): Passage {
  return { type: instantiation.typeOf(symbol), contract: declaredBy(symbol).contract };
}

export enum Mismatch {
  None,
  TopLevel,
  Nested,
}

/** Whether `given` can stand in for `promised`, as an override does for its base, or a method for a delegate. A result is `Out`. */
export function mismatchBetween(promised: Passage, given: Passage, refKind: RefKind): Mismatch {
  const flowsIn = refKind !== RefKind.Out;
  const flowsOut = refKind === RefKind.Out || refKind === RefKind.Ref;
  if ((flowsIn && !partsFit(promised.type, given.type)) || (flowsOut && !partsFit(given.type, promised.type))) return Mismatch.Nested;
  if (flowsIn && !takesAll(promised, given, flowsOut)) return Mismatch.TopLevel;
  return flowsOut && !(givesNoMore(promised, given, true) && givesNoMore(promised, given, false)) ? Mismatch.TopLevel : Mismatch.None;
}

function takesAll(promised: Passage, given: Passage, isByRef: boolean): boolean {
  if (!accepts(given.type, given.contract, promised.type, stateOnEntry(promised.type, promised.contract))) return false;
  if (isByRef) return true;
  const dropsNotNull =
    hasAll(promised.contract, Contract.NotNull) && !hasAll(given.contract, Contract.NotNull) && canHoldNull(given.type.type);
  return !dropsNotNull && !(hasAll(given.contract, Contract.MaybeNull) && !hasAll(promised.contract, Contract.MaybeNull));
}

function givesNoMore(promised: Passage, given: Passage, result: boolean): boolean {
  const state = stateOf(given.type, contractWhen(given.contract, result));
  return accepts(promised.type, inward(contractWhen(promised.contract, result)), given.type, state);
}

function accepts(destination: AnnotatedType, contract: Contract, source: AnnotatedType, sourceState: NullState): boolean {
  const state = stateAfterConversion(sourceState, source.type, destination.type);
  return !rejects(asDestination(destination, contract), state) && !disallows(destination, contract, state);
}

/** A result that is `[NotNullIfNotNull]` is not null where callers cannot pass null. `offered` has the types of the last arguments. */
export function keepingPromises(result: Passage, method: MethodSymbol, offered: readonly AnnotatedType[]): Passage {
  const { notNullIf } = declaredBy(method);
  const isKept = method.parameters.some(({ name, ordinal }) => {
    const type = notNullIf.includes(name) ? offered.at(ordinal - method.parameters.length) : undefined;
    return type !== undefined && stateOf(type) === NullState.NotNull;
  });
  return isKept ? { type: result.type, contract: Contract.NotNull } : result;
}
