/**
 * Patterns. Each way through the tests made so far is kept apart, with their outcomes, so that after `(null, null)` has failed,
 * `(null, _)` knows that the second element is not null.
 */

import { BoundKind } from "../../../binding/bound/base";
import type { BoundExpression, BoundPattern } from "../../../binding/bound/nodes";
import type {
  BoundBinaryPattern,
  BoundIsPattern,
  BoundListPattern,
  BoundRecursivePattern,
  BoundSubpattern,
} from "../../../binding/bound/patterns";
import { getterOf } from "../../../symbols/inheritance";
import { SpecialType, SymbolKind } from "../../../symbols/kinds";
import { type CodeSymbol, NONE } from "../../../symbols/symbol";
import { sameType } from "../../../symbols/types";
import { SyntaxKind } from "../../../syntax/kind";
import { matchesNull, testedBoolean } from "../../../binding/control-flow/conditions";
import { annotatedLike, canHoldNull } from "../types/annotated-type";
import { NullState } from "../types/null-state";
import { partsOf, store } from "./assignments";
import { elementOf, evaluate } from "./expressions";
import { constantOf, stateWhenNotNull } from "./operators";
import type { NullStates, Place, PlaceKey } from "./places";
import { learnMaybeNull, learnNotNull, plainValue, Value, valueOfType, type Outcomes } from "./value";
import { initializeLocal, memberOf, promisedPlaces, readPart } from "./variables";
import type { NullWalker } from "./walker";
import { equalTo, type Fact, IS_NULL, IS_TRUE, knownOutcome, type Test } from "./test-outcomes";
import { BinaryOperator } from "../../../binding/bound/operators";

/** A path owns its state. */
interface Path {
  readonly state: NullStates;
  readonly facts: Fact | undefined;
}

interface Split {
  readonly matched: readonly Path[];
  readonly unmatched: readonly Path[];
}

/** Beyond this many, paths are merged and their outcomes forgotten. */
const MAX_PATHS = 16;

export function evaluateIsPattern({ operand, pattern, type }: BoundIsPattern, walker: NullWalker): Value {
  const input = evaluate(operand, walker);
  const tested = testedBoolean(pattern);
  if (walker.whenFalse && tested !== undefined) {
    if (!tested) walker.negate();
    return plainValue(type);
  }
  const outcomes = walker.outcomes();
  walker.unsplit();
  let positive = pattern;
  let isNegated = false;
  for (; positive.kind === BoundKind.NotPattern; positive = positive.pattern) isNegated = !isNegated;
  const skipped =
    input.whenNotNull && !matchesNull(positive) ? walker.switchTo(stateWhenNotNull(input, testedBoolean(positive))) : undefined;
  const unmatched = new Matcher(operand, input, walker, outcomes).tryCase(positive, undefined);
  const isNullTest = input.whenNotNull && positive.kind === BoundKind.ConstantPattern && !skipped;
  walker.whenFalse = skipped ?? (isNullTest ? stateWhenNotNull(input, undefined) : unmatched);
  if (isNegated) walker.negate();
  return plainValue(type);
}

/** Tries one input against a series of cases. */
export class Matcher {
  private readonly input: Value;
  private remaining: readonly Path[];
  /** What stands for a list's element in all cases, by its index; from the end, that is negative. */
  private readonly elementKeys = new Map<number, PlaceKey>();

  constructor(
    operand: BoundExpression,
    input: Value,
    private readonly walker: NullWalker,
    outcomes?: Outcomes,
  ) {
    this.input = this.withPlaces(input, operand);
    const from = (state: NullStates, holds: boolean): Path => branchOf({ state, facts: undefined }, this.input.place, IS_TRUE, holds);
    this.remaining = outcomes
      ? [from(outcomes.whenTrue, true), from(outcomes.whenFalse, false)]
      : [{ state: walker.state.clone(), facts: undefined }];
  }

  /** What is no variable gets a place for as long as it is tested. */
  private withPlaces(value: Value, node: BoundExpression): Value {
    const tuple = node.kind === BoundKind.Conversion ? node.operand : node;
    if (value.elements && tuple.kind === BoundKind.Tuple)
      value.elements = value.elements.map((element, index) => this.withPlaces(element, tuple.elements[index]));
    if (value.place || !value.type) return value;
    value.place = this.walker.declare(node, value.annotatedAs(value.type), value.state);
    store(value.place, new Value(value.type, value.parts, value.state), this.walker);
    return value;
  }

  /** Leaves the walker in the state where the case is entered, and returns that in which the next is tried. */
  tryCase(pattern: BoundPattern, guard: BoundExpression | undefined): NullStates {
    const { walker } = this;
    const isSkipped = !walker.state.isReachable;
    const { matched, unmatched } = this.match(pattern, this.input, isSkipped ? NONE : this.remaining, false);
    walker.state = this.joined(matched);
    const refused = guard && walker.visitCondition(guard);
    const retried = refused?.isReachable ? matched.map((path) => ({ state: metWith(path.state, refused), facts: path.facts })) : NONE;
    if (!isSkipped) this.remaining = this.bounded([...unmatched, ...retried]);
    return this.joined(this.remaining);
  }

  /** Whether the input, or the part that a path of members leads to, may be null before any case is tried. */
  mayBeNullAt(path: readonly CodeSymbol[]): boolean {
    let part: Value | undefined = this.input;
    for (const step of path) part = part && this.partFor(part, step);
    return part?.mayBeNull ?? false;
  }

  private partFor(whole: Value, step: CodeSymbol): Value | undefined {
    if (step.kind === SymbolKind.Field) return whole.elements?.[step.tupleIndex] ?? memberOf(whole, step, this.walker);
    if (step.kind === SymbolKind.Property) return memberOf(whole, step, this.walker);
    if (step.kind !== SymbolKind.Parameter || step.container.kind !== SymbolKind.Method) return undefined;
    return partsOf(whole, step.container, step.container.parameters.length, this.walker)[step.ordinal];
  }

  private joined(paths: readonly Path[]): NullStates {
    const state = this.walker.unreachable();
    for (const path of paths) {
      // What is null has no members, so on such a path none of them is null.
      for (let fact = path.facts; fact; fact = fact.earlier) if (fact.test === IS_NULL && fact.holds) clearMembers(fact.place, path.state);
      state.join(path.state);
    }
    return state;
  }

  private bounded(paths: readonly Path[]): readonly Path[] {
    if (paths.length <= MAX_PATHS) return paths;
    const { place } = this.input;
    // Whether the input itself is null stays known.
    return [true, false, undefined].flatMap((holds) => {
      const alike = paths.filter((path) => knownOutcome(path.facts, place, IS_NULL) === holds);
      const facts = place && holds !== undefined ? { place, test: IS_NULL, holds, earlier: undefined } : undefined;
      return alike.length > 0 ? { state: this.joined(alike), facts } : [];
    });
  }

  /** Comparisons of the input itself, other than with null and truth, decide nothing later, so only those of nested parts are remembered. */
  private match(pattern: BoundPattern, input: Value, paths: readonly Path[], isNested: boolean): Split {
    switch (pattern.kind) {
      case BoundKind.ConstantPattern: {
        const constant = constantOf(pattern.value);
        if (constant === null) return flipped(this.testNotNull(input, paths, true));
        return then(this.testNotNull(input, paths, false), (rest) => {
          if (typeof constant !== "boolean") return this.test(input, equalTo(constant ?? NaN), rest, isNested);
          const split = this.test(input, IS_TRUE, rest, true);
          return constant ? split : flipped(split);
        });
      }
      case BoundKind.RelationalPattern: {
        const test: Test = { kind: "value", operator: pattern.operator, constant: constantOf(pattern.value) ?? NaN };
        return then(this.testNotNull(input, paths, false), (rest) => this.test(input, test, rest, isNested));
      }
      case BoundKind.TypePattern: {
        const isNullTest = pattern.narrowedType.special === SpecialType.Object && !pattern.variable;
        const split = pattern.isVar ? { matched: paths, unmatched: NONE } : this.testType(pattern, input, paths, isNullTest, isNested);
        return this.declare(pattern.variable, input, split);
      }
      case BoundKind.RecursivePattern:
        return this.declare(pattern.variable, input, this.matchRecursive(pattern, input, paths));
      case BoundKind.ListPattern:
        return this.declare(pattern.variable, input, this.matchList(pattern, input, paths));
      case BoundKind.NotPattern:
        return flipped(this.match(pattern.pattern, input, paths, isNested));
      case BoundKind.BinaryPattern:
        return this.matchBinary(pattern, input, paths, isNested);
      default:
        return { matched: paths, unmatched: NONE };
    }
  }

  /** `1 or 2 or ...` leans left, and may be long. */
  private matchBinary(pattern: BoundBinaryPattern, input: Value, paths: readonly Path[], isNested: boolean): Split {
    const links: BoundBinaryPattern[] = [];
    let first: BoundPattern = pattern;
    for (; first.kind === BoundKind.BinaryPattern; first = first.left) links.push(first);
    let split = this.match(first, input, paths, isNested);
    for (const { isOr, right } of links.reverse()) {
      const next = this.match(right, input, isOr ? split.unmatched : split.matched, isNested);
      split = isOr
        ? { matched: this.bounded([...split.matched, ...next.matched]), unmatched: next.unmatched }
        : { matched: next.matched, unmatched: this.bounded([...split.unmatched, ...next.unmatched]) };
    }
    return split;
  }

  private matchRecursive(pattern: BoundRecursivePattern, input: Value, paths: readonly Path[]): Split {
    const { syntax, narrowedType, positional, properties, deconstructMethod } = pattern;
    const written = syntax.kind === SyntaxKind.RecursivePattern ? syntax.type : undefined;
    let split = this.testType(pattern, input, paths, !written && !positional && !properties?.length && !pattern.variable, true);
    const narrowed = valueOfType(
      written ? this.walker.writtenType(written, narrowedType) : annotatedLike(narrowedType, input),
      NullState.NotNull,
    );
    narrowed.place = input.place;
    narrowed.elements = input.elements;

    const parts = positional ? partsOf(narrowed, deconstructMethod, positional.length, this.walker) : NONE;
    positional?.forEach(({ pattern: inner }, index) => {
      const part = parts.at(index) ?? plainValue(inner.inputType);
      const subject = part.place ? part : this.partAt(narrowed, deconstructMethod?.definition.parameters.at(index) ?? index, part);
      split = then(split, (rest) => this.match(inner, subject, rest, true));
    });
    for (const property of properties ?? NONE) split = then(split, (rest) => this.matchProperty(property, narrowed, rest));
    return split;
  }

  /** `A.B: pattern` */
  private matchProperty({ members, pattern }: BoundSubpattern, input: Value, paths: readonly Path[]): Split {
    let split: Split = { matched: paths, unmatched: NONE };
    let owner = input;
    let subject = plainValue(pattern.inputType);
    members.forEach((member, index) => {
      if (index > 0) {
        owner = subject;
        split = then(split, (rest) => this.testNotNull(owner, rest, false));
      }
      const isData = member.kind === SymbolKind.Field || member.kind === SymbolKind.Property;
      subject = isData ? memberOf(owner, member, this.walker) : plainValue(pattern.inputType);
      if (!subject.place) subject = this.partAt(owner, member.definition, subject);
    });
    return then(split, (rest) =>
      this.keepPromises(members.at(-1), owner, testedBoolean(pattern), this.match(pattern, subject, rest, true)),
    );
  }

  /** `{ HasValue: true }`, where that property has a `[MemberNotNullWhen]`. */
  private keepPromises(member: CodeSymbol | undefined, owner: Value, tested: boolean | undefined, split: Split): Split {
    const getter = member?.kind === SymbolKind.Property ? getterOf(member) : undefined;
    for (const { place, when } of getter ? promisedPlaces(getter, owner, this.walker) : NONE) {
      if (when === undefined || when === tested) for (const { state } of split.matched) state.set(place, NullState.NotNull);
      if (when === undefined || !when === tested) for (const { state } of split.unmatched) state.set(place, NullState.NotNull);
    }
    return split;
  }

  private matchList({ elements, indexer }: BoundListPattern, input: Value, paths: readonly Path[]): Split {
    let split = this.testNotNull(input, paths, false);
    const sliceAt = elements.findIndex(({ kind }) => kind === BoundKind.SlicePattern);
    const length: Test =
      sliceAt < 0
        ? { kind: "length", operator: BinaryOperator.Equal, constant: BigInt(elements.length) }
        : { kind: "length", operator: BinaryOperator.GreaterOrEqual, constant: BigInt(elements.length - 1) };
    if (sliceAt < 0 || elements.length > 1) split = then(split, (rest) => this.test(input, length, rest, true));
    for (const [index, element] of elements.entries()) {
      const [inner, access] = element.kind === BoundKind.SlicePattern ? [element.pattern, element.slice] : [element, indexer];
      if (!inner) continue;
      const position = sliceAt < 0 || index < sliceAt ? index : index - elements.length;
      if (index !== sliceAt && !this.elementKeys.has(position)) this.elementKeys.set(position, element);
      const key = index === sliceAt ? element : this.elementKeys.get(position)!;
      const part = this.partAt(input, key, access ? elementOf(input, access) : plainValue(inner.inputType));
      split = then(split, (rest) => this.match(inner, part, rest, true));
    }
    return split;
  }

  private partAt(whole: Value, key: PlaceKey, part: Value): Value {
    return part.type ? readPart(whole.place, key, part.annotatedAs(part.type), part.state, this.walker) : part;
  }

  private testType(
    { narrowedType, inputType }: BoundPattern,
    input: Value,
    paths: readonly Path[],
    isNullTest: boolean,
    remembers: boolean,
  ): Split {
    const present = this.testNotNull(input, paths, isNullTest);
    const cannotFail = narrowedType.special === SpecialType.Object || sameType(narrowedType, inputType.stripped);
    return cannotFail ? present : then(present, (rest) => this.test(input, { kind: "type", type: narrowedType }, rest, remembers));
  }

  /** `isExplicit` for a test whose only purpose is to find null, as `null` and `{ }` are. */
  private testNotNull(input: Value, paths: readonly Path[], isExplicit: boolean): Split {
    const { place, type } = input;
    if (!type || !canHoldNull(type)) return { matched: paths, unmatched: NONE };
    const matched: Path[] = [];
    const unmatched: Path[] = [];
    for (const path of paths) {
      const isNull = knownOutcome(path.facts, place, IS_NULL);
      if (isNull !== false) {
        const absent = isNull ? path : branchOf(path, place, IS_NULL, true);
        if (isExplicit) learnMaybeNull(input, absent.state);
        unmatched.push(absent);
      }
      if (isNull !== true) {
        const present = isNull === false ? path : branchOf(path, place, IS_NULL, false);
        learnNotNull(input, present.state);
        matched.push(present);
      }
    }
    return { matched, unmatched };
  }

  /** A test that says nothing of null. */
  private test({ place }: Value, test: Test, paths: readonly Path[], remembers: boolean): Split {
    const matched: Path[] = [];
    const unmatched: Path[] = [];
    for (const path of paths) {
      const outcome = knownOutcome(path.facts, place, test);
      const subject = remembers && outcome === undefined ? place : undefined;
      if (outcome !== false) matched.push(branchOf(path, subject, test, true));
      if (outcome !== true) unmatched.push(branchOf(path, subject, test, false));
    }
    return { matched, unmatched };
  }

  private declare(variable: BoundExpression | undefined, input: Value, split: Split): Split {
    if (variable?.kind !== BoundKind.Local || !variable.local.type) return split;
    const { walker } = this;
    const outer = walker.state;
    for (const { state } of split.matched.length > 0 ? split.matched : [{ state: walker.unreachable() }]) {
      walker.state = state;
      const value = valueOfType(annotatedLike(variable.local.type, input), input.place ? state.get(input.place) : NullState.NotNull);
      value.place = input.place;
      initializeLocal(variable.local, value, walker);
    }
    walker.state = outer;
    return split;
  }
}

function clearMembers({ members }: Place, states: NullStates): void {
  for (const member of members?.values() ?? NONE) {
    states.set(member, NullState.NotNull);
    clearMembers(member, states);
  }
}

const flipped = ({ matched, unmatched }: Split): Split => ({ matched: unmatched, unmatched: matched });

/** Goes on with the paths that have matched so far. */
function then(first: Split, next: (paths: readonly Path[]) => Split): Split {
  const { matched, unmatched } = next(first.matched);
  return { matched, unmatched: first.unmatched.length === 0 ? unmatched : [...first.unmatched, ...unmatched] };
}

function branchOf({ state, facts }: Path, place: Place | undefined, test: Test, holds: boolean): Path {
  return { state: state.clone(), facts: place ? { place, test, holds, earlier: facts } : facts };
}

/** What a path knew, with what a failed guard taught. */
function metWith(path: NullStates, refused: NullStates): NullStates {
  const state = refused.clone();
  state.meet(path);
  return state;
}
