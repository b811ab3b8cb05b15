/** What is known of an expression once it has been evaluated, and what a test of it teaches. */

import type { BoundExpression } from "../../../binding/bound/nodes";
import { Variance } from "../../../symbols/kinds";
import { NONE } from "../../../symbols/symbol";
import { sameType, type TypeSymbol } from "../../../symbols/types";
import { SyntaxKind } from "../../../syntax/kind";
import { annotatedLike, AnnotatedType, canHoldNull, mergeParts, oblivious, partTypesOf, type Shape } from "../types/annotated-type";
import { annotationFor, NullState, stateAfterConversion, stateOf } from "../types/null-state";
import type { NullStates, Place } from "./places";

/** The states in which a `bool` was true and false. For another type, both are the same. */
export interface Outcomes {
  readonly whenTrue: NullStates;
  readonly whenFalse: NullStates;
}

export class Value implements Shape {
  /** The variable that it was read from. */
  place: Place | undefined = undefined;
  /** Its type as a variable, if it is one. */
  declared: AnnotatedType | undefined = undefined;
  /** What it was before an implicit conversion. */
  origin: Value | undefined = undefined;
  /** What is not null when it is not: `a` and `a.b` for `a?.b`, and `a` for `a as T`. */
  implies: readonly Value[] = NONE;
  /** For `a?.M(out x)`: how things stood when the call was made. */
  whenNotNull: Outcomes | undefined = undefined;
  /** Those of a tuple that is written out. */
  elements: readonly Value[] | undefined = undefined;
  /** Those of a collection expression. */
  items: readonly Value[] | undefined = undefined;
  /** A struct with all its fields at their defaults. */
  isDefault = false;

  constructor(
    readonly type: TypeSymbol | undefined,
    readonly parts: readonly AnnotatedType[],
    public state: NullState,
  ) {}

  get mayBeNull(): boolean {
    return this.state !== NullState.NotNull;
  }

  /** The least type that holds it. */
  annotatedAs(type: TypeSymbol): AnnotatedType {
    const { parts } = annotatedLike(type, this);
    return new AnnotatedType(type, annotationFor(type, this.state), parts);
  }
}

export const valueOfType = (type: AnnotatedType, state = stateOf(type)): Value => new Value(type.type, type.parts, state);

/** A value that is not null, and about whose parts nothing is known. */
export function plainValue(type: TypeSymbol | undefined): Value {
  return new Value(type, type && partTypesOf(type).length > 0 ? oblivious(type).parts : NONE, NullState.NotNull);
}

export function learnNotNull(value: Value, states: NullStates): void {
  if (value.place) states.set(value.place, NullState.NotNull);
  for (const implied of value.implies) learnNotNull(implied, states);
}

/** Whoever tests for null expects it, even where the type says otherwise. */
export function learnMaybeNull({ place }: Value, states: NullStates): void {
  if (place && canHoldNull(place.type.type) && states.get(place) === NullState.NotNull) states.set(place, NullState.MaybeNull);
}

/** The type that several values have in common, as the branches of a conditional do. */
export function commonValue(type: TypeSymbol, values: readonly Value[], expected?: Shape): Value {
  let state = NullState.NotNull;
  let parts: readonly AnnotatedType[] | undefined;
  for (const value of values) {
    state = Math.max(state, stateAfterConversion(value.state, value.type ?? type, type));
    const isOwnType = !value.origin && value.type && sameType(value.type, type);
    if (isOwnType) parts = parts ? mergeParts(type, parts, value.parts, Variance.Out) : value.parts;
  }
  return new Value(type, parts ?? annotatedLike(type, expected).parts, state);
}

/** Whether it is written with a `!` after it, or is the source of a query, which Roslyn trusts unless it goes through `Cast`. */
export function isSuppressed({ syntax }: BoundExpression): boolean {
  let outer = syntax.parent;
  while (outer?.kind === SyntaxKind.ParenthesizedExpression) outer = outer.parent;
  if (outer?.kind === SyntaxKind.FromClause) return !outer.type && outer.parent?.kind === SyntaxKind.QueryExpression;
  return outer?.kind === SyntaxKind.SuppressNullableWarningExpression;
}
