/** Answers whether the code of one body may move, repeat or go. Its questions take syntax, and whatever it cannot see may do anything. */

import { BoundKind } from "../../binding/bound/base";
import type { BoundBody } from "../../binding/bound/functions";
import type { LocalSymbol } from "../../symbols/locals";
import type { MethodSymbol, ParameterSymbol } from "../../symbols/members";
import type { SyntaxNode } from "../../syntax/nodes";
import { standaloneOf, withoutWrappers } from "../../syntax/name-syntax";
import type { SemanticModel } from "../semantic-model";
import { Callees } from "./callees";
import { Effect, Effects, Memory, type Storage, Variable } from "./effects";
import { type Aliasing, type StepRange, type Stretch, StretchKind, type Trace } from "./trace";
import { traceBody } from "./tracer";

/** Why a value cannot be computed at another place. */
export type Hazard =
  /** What it reads may be written on the way. */
  | "changed"
  /** It and the code on the way do things whose order shows. */
  | "reordered"
  /** It does something, and one of the two places is not always reached. */
  | "skipped"
  /** It would run another number of times. */
  | "repeated"
  /** Another `catch`, `finally` or `lock` would be around it. */
  | "guarded"
  /** The place uses a variable, and not just its value. */
  | "aliased"
  | "unbound";

function summarize(body: BoundBody, callees: Callees): Effects {
  const trace = traceBody(body, callees, true);
  return trace.effectsOf({ start: 0, end: trace.length });
}

/** For the body around a node. It looks into the methods and getters that the body calls, so it is not for rules. */
export function effectsAround(node: SyntaxNode, model: SemanticModel): BodyEffects | undefined {
  const root = model.bodyAt(node)?.root;
  return root?.kind === BoundKind.Body ? new BodyEffects(root, new Callees(summarize)) : undefined;
}

/** Of a call of the method, without those of its arguments. */
export const effectsOfCalling = (method: MethodSymbol): Effects =>
  new Callees(summarize).effectsOf(
    method,
    method.parameters.map(({ type }) => type),
  );

export class BodyEffects {
  readonly trace: Trace;

  /** By default the answers depend on this body and on declarations alone. */
  constructor(body: BoundBody, callees = new Callees(undefined)) {
    this.trace = traceBody(body, callees);
  }

  /** Undefined for what is not evaluated by itself, such as a part of a constant. */
  rangeOf(node: SyntaxNode, withConversion = false): StepRange | undefined {
    const syntax = withoutWrappers(standaloneOf(node));
    const { ranges, convertedRanges } = this.trace;
    return (withConversion ? convertedRanges.get(syntax) : undefined) ?? ranges.get(syntax);
  }

  /** Of an expression, or of the statements from `first` to `last`. */
  of(first: SyntaxNode, last = first): Effects {
    const range = this.rangeFrom(first, last);
    return range ? this.trace.effectsOf(range) : Effects.unknown(Effect.Unbound);
  }

  /** With the implicit conversion that its place calls for. */
  ofConverted(value: SyntaxNode): Effects {
    const range = this.rangeOf(value, true);
    return range ? this.trace.effectsOf(range) : Effects.unknown(Effect.Unbound);
  }

  rangeFrom(first: SyntaxNode, last: SyntaxNode): StepRange | undefined {
    const [from, to] = [this.rangeOf(first), this.rangeOf(last)];
    return from && to && { start: from.start, end: to.end };
  }

  /** Whether `checked` makes a difference to the code, its lambdas included. */
  mayOverflow(first: SyntaxNode, last = first): boolean {
    const range = this.rangeFrom(first, last);
    return range !== undefined && this.trace.effectsOf(range, true).has(Effect.MayOverflow);
  }

  /** Whether two pieces of code may run in either order. */
  commute(left: SyntaxNode, right: SyntaxNode): boolean {
    return this.ofConverted(left).commutesWith(this.ofConverted(right), this.isGuarded(this.rangeOf(left)?.start ?? 0));
  }

  aliasingOf(value: SyntaxNode): Aliasing | undefined {
    return this.trace.aliasings.get(withoutWrappers(standaloneOf(value)));
  }

  /** `cursor.MoveNext()` and `point.X = 1` change the struct that they are applied to, so a copy of it would not do. */
  changesInPlace(value: SyntaxNode): boolean {
    return this.aliasingOf(value)?.mayWrite ?? false;
  }

  variableFor(symbol: LocalSymbol | ParameterSymbol): Variable {
    return this.trace.variableFor(symbol);
  }

  /** Of computing the value that a local is given at each of its `uses`, and doing without the local. */
  hazardOfDelaying(value: SyntaxNode, uses: readonly SyntaxNode[]): Hazard | undefined {
    const from = this.rangeOf(value, true);
    const places = uses.map((use) => this.rangeOf(use));
    if (!from) return "unbound";
    const effects = this.trace.effectsOf(from);
    if (effects.has(Effect.Unbound)) return "unbound";
    if (effects.flags === Effect.None && effects.reads.size + effects.writes.size === 0) return undefined;
    if (!places.every((place) => place !== undefined)) return "unbound";
    if (uses.length > 1 && !effects.canBeRepeated) return "repeated";
    const first = Math.min(...places.map(({ start }) => start));
    // Once the first use has been passed, the value is known not to throw.
    const later = Effects.of(effects.flags & Effect.MakesString, [...effects.reads], [...effects.writes]);
    const hazards = places.map((place, index) => this.hazardAtUse(place.start === first ? effects : later, from, place, uses[index]));
    return hazards.find((hazard) => hazard !== undefined);
  }

  private hazardAtUse(effects: Effects, from: StepRange, place: StepRange, use: SyntaxNode): Hazard | undefined {
    const { trace } = this;
    if (place.start < from.end) return "repeated";
    const entered = trace.stretches.filter((stretch) => stretch.holds(place.start) && !stretch.holds(from.start));
    const enters = (kind: StretchKind): boolean => entered.some((stretch) => stretch.kind === kind);
    if (enters(StretchKind.Deferred)) {
      const isTimeless = effects.canBeDropped && effects.canBeRepeated && [...effects.reads].every((read) => this.isSettled(read, from));
      return isTimeless ? undefined : "repeated";
    }
    const end = this.endOfLoops(from.end, place.start);
    if (end > place.start && !effects.canBeRepeated) return "repeated";
    // The local that the value was to initialize goes with it.
    const passed = trace.effectsOf({ start: from.end + 1, end: place.start });
    const around = trace.effectsOf({ start: from.end + 1, end });
    if (around.disturbs(effects) || this.racesWithOwner(effects, around, from)) return effects.writes.size > 0 ? "reordered" : "changed";
    if (!effects.commutesWith(passed, this.isGuarded(from.start))) return "reordered";
    if (!effects.canBeDropped && enters(StretchKind.Sometimes)) return "skipped";
    if (!effects.canBeDropped && enters(StretchKind.Guarded)) return "guarded";
    const aliasing = this.aliasingOf(use);
    return aliasing && (aliasing.escapes || trace.effectsOf({ start: place.end, end: aliasing.end }).disturbs(readsOf(effects)))
      ? "aliased"
      : undefined;
  }

  /** Of computing a value just before `anchor`, a statement or an expression that holds it. */
  hazardOfHoisting(value: SyntaxNode, anchor: SyntaxNode, withConversion: boolean): Hazard | undefined {
    const { trace } = this;
    const [from, start] = [this.rangeOf(value, withConversion), this.rangeOf(anchor)?.start];
    if (!from || start === undefined) return "unbound";
    const effects = trace.effectsOf(from);
    if (effects.has(Effect.Unbound)) return "unbound";
    const left = trace.stretches.filter((stretch) => stretch.holds(from.start) && stretch.start >= start);
    const leaves = (...kinds: StretchKind[]): boolean => left.some(({ kind }) => kinds.includes(kind));
    if (leaves(StretchKind.Deferred)) return "repeated";
    if (leaves(StretchKind.Repeated)) {
      const loop = trace.effectsOf({ start, end: Math.max(...left.map(({ end }) => end)) });
      if (!effects.canBeRepeated || loop.disturbs(effects) || this.racesWithOwner(effects, loop, from)) return "repeated";
    }
    if (!effects.canBeDropped && left.length > 0) return "skipped";
    const aliasing = this.aliasingOf(value);
    if (aliasing && (aliasing.escapes || trace.effectsOf({ start: from.end, end: aliasing.end }).disturbs(readsOf(effects))))
      return "aliased";
    const passed = trace.effectsOf({ start, end: from.start });
    return effects.commutesWith(passed, this.isGuarded(start)) && !this.racesWithOwner(effects, passed, from) ? undefined : "reordered";
  }

  /** Whether what is read at `place` keeps its value from then on, for as long as a closure could see it. */
  isSettled(storage: Storage, place: StepRange): boolean {
    const { trace } = this;
    if (!(storage instanceof Variable)) {
      const isWrittenHere = trace.effectsOf({ start: 0, end: trace.length }, true).writes.has(storage);
      return !isWrittenHere && !Effects.unknown().disturbs(Effects.of(Effect.None, [storage]));
    }
    if (storage.isWrittenByClosure || storage.exposures.length > 0) return false;
    // A variable that is declared within a loop is a new one in each round.
    const repeats = (stretch: Stretch): boolean =>
      (stretch.kind === StretchKind.Repeated || stretch.kind === StretchKind.Deferred) &&
      stretch.holds(place.start) &&
      !stretch.holds(storage.declaredAt);
    const outer = trace.stretches.filter(repeats);
    if (outer.some(({ kind }) => kind === StretchKind.Deferred)) return storage.writes.length === 0;
    const start = Math.min(place.start, ...outer.map((loop) => loop.start));
    return storage.writes.every((write) => write < start);
  }

  /** While a lambda waits or calls out, the function that owns a captured variable may go on and write it. */
  private racesWithOwner({ reads }: Effects, passed: Effects, place: StepRange): boolean {
    const closure = this.trace.closureAt(place.start);
    const isShared = (read: unknown): boolean =>
      read instanceof Variable && this.trace.isCapturedAt(read, closure) && read.writes.length > 0;
    return passed.writes.has(Memory.Anything) && [...reads].some(isShared);
  }

  /** The end of all that can run between the step `start` and the step `use`, given the loops that start in between. */
  private endOfLoops(start: number, use: number): number {
    let end = use;
    const loops = this.trace.stretches.filter(({ kind }) => kind === StretchKind.Repeated).sort((left, right) => left.start - right.start);
    for (const loop of loops) if (loop.start >= start && loop.start < end) end = Math.max(end, loop.end);
    return end;
  }

  isGuarded(step: number): boolean {
    return this.trace.stretches.some((stretch) => stretch.kind === StretchKind.Guarded && stretch.holds(step));
  }
}

const readsOf = ({ reads }: Effects): Effects => Effects.of(Effect.None, [...reads]);
