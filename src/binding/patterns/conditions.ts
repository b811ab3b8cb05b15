/** A pattern as a formula over simple tests of the matched value and its parts. */

import type { CoreLibrary } from "../../symbols/core-library";
import { leastOverridden } from "../../symbols/inheritance";
import { SpecialType, SymbolKind } from "../../symbols/kinds";
import type { MemberSymbol } from "../../symbols/members";
import { INDEXER_NAME } from "../../symbols/named-type";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import { BoundKind } from "../bound/base";
import { type BoundExpression, type BoundPattern, walkBound } from "../bound/nodes";
import { BinaryOperator } from "../bound/operators";
import type { BoundBinaryPattern, BoundListPattern, BoundRecursivePattern, BoundSlicePattern } from "../bound/patterns";
import { canBeNull, Match, matchOfTypes } from "./type-tests";
import { Domain, unite, type ValueSet } from "./value-sets";

export enum Step {
  Root,
  /** A field or property. */
  Member,
  /** An element of a tuple, or an output of `Deconstruct`. */
  Position,
  /** An element or slice of a list. */
  Element,
}

/** The matched value, or a part of it. Two patterns that read the same part get the same slot. */
export class Slot {
  readonly parts = new Map<unknown, Slot>();
  /** One for each type that the slot's value is compared as. */
  readonly domains = new Map<TypeSymbol, Domain>();
  /** For a `Position`, how many there are. */
  count = 0;
  isLength = false;

  constructor(
    readonly parent: Slot | undefined,
    readonly step: Step,
    readonly member: CodeSymbol | undefined,
    readonly index: number,
  ) {}

  part(key: unknown, step: Step, member: CodeSymbol | undefined, index: number): Slot {
    let slot = this.parts.get(key);
    if (!slot) this.parts.set(key, (slot = new Slot(this, step, member, index)));
    return slot;
  }

  domainOf(type: TypeSymbol): Domain {
    let domain = this.domains.get(type);
    if (!domain) this.domains.set(type, (domain = new Domain(type, this.isLength)));
    return domain;
  }
}

export type Test =
  | { readonly kind: "notNull"; readonly slot: Slot }
  | { readonly kind: "type"; readonly slot: Slot; readonly type: TypeSymbol }
  | { readonly kind: "value"; readonly slot: Slot; readonly domain: Domain; readonly values: ValueSet };

export type Condition =
  | boolean
  | Test
  | { readonly kind: "not"; readonly operand: Exclude<Condition, boolean> }
  | { readonly kind: "all" | "any"; readonly operands: readonly Exclude<Condition, boolean>[] };

export function not(operand: Condition): Condition {
  if (typeof operand === "boolean") return !operand;
  return operand.kind === "not" ? operand.operand : { kind: "not", operand };
}

export function combine(kind: "all" | "any", conditions: readonly Condition[]): Condition {
  const neutral = kind === "all";
  const operands: Exclude<Condition, boolean>[] = [];
  for (const condition of conditions) {
    if (typeof condition !== "boolean") operands.push(condition);
    else if (condition !== neutral) return condition;
  }
  return operands.length > 1 ? { kind, operands } : (operands.at(0) ?? neutral);
}

export const all = (...conditions: Condition[]): Condition => combine("all", conditions);

/** Translates the patterns of one switch or `is`, which share their slots. */
export class Translator {
  readonly root = new Slot(undefined, Step.Root, undefined, 0);
  /** From this length on, the elements that any pattern counts from the start are distinct from those counted from the end. */
  private readonly longList: number;

  constructor(patterns: readonly BoundPattern[]) {
    let [head, tail] = [0, 0];
    for (const pattern of patterns) {
      if (pattern.kind === BoundKind.ConstantPattern || pattern.kind === BoundKind.TypePattern) continue;
      walkBound(pattern, (node) => {
        if (node.kind !== BoundKind.ListPattern) return;
        const { before, after } = splitAtSlice(node);
        [head, tail] = [Math.max(head, before.length), Math.max(tail, after.length)];
      });
    }
    this.longList = head + tail;
  }

  translate(pattern: BoundPattern, slot = this.root): Condition {
    const { inputType, narrowedType } = pattern;
    switch (pattern.kind) {
      case BoundKind.DiscardPattern:
      case BoundKind.SlicePattern:
        return true;
      case BoundKind.TypePattern:
        return pattern.isVar || hasType(slot, inputType, narrowedType);
      case BoundKind.ConstantPattern:
        return compares(slot, inputType, BinaryOperator.Equal, pattern.value);
      case BoundKind.RelationalPattern:
        return compares(slot, inputType, pattern.operator, pattern.value);
      case BoundKind.NotPattern:
        return not(this.translate(pattern.pattern, slot));
      case BoundKind.BinaryPattern:
        return this.translateChain(pattern, slot);
      case BoundKind.RecursivePattern:
        return all(
          hasType(slot, inputType, narrowedType),
          ...this.translatePositions(pattern, slot),
          ...this.translateProperties(pattern, slot),
        );
      case BoundKind.ListPattern:
        return all(hasType(slot, inputType, narrowedType), this.translateList(pattern, slot));
    }
  }

  private translateChain(chain: BoundBinaryPattern, slot: Slot): Condition {
    const conditions = operandsOf(chain).map((operand) => this.translate(operand, slot));
    return chain.isOr ? anyOf(conditions) : not(anyOf(conditions.map(not)));
  }

  private translatePositions({ positional, deconstructMethod, narrowedType }: BoundRecursivePattern, slot: Slot): Condition[] {
    if (!positional) return [];
    const isITuple = !deconstructMethod && !narrowedType.isValueType;
    const conditions = positional.map(({ pattern, members }, index) => {
      const key = deconstructMethod
        ? deconstructMethod.definition.parameters.at(index - positional.length)
        : isITuple
          ? `item ${index}`
          : index;
      const part = slot.part(key, Step.Position, members.at(0), index);
      part.count = positional.length;
      return this.translate(pattern, part);
    });
    if (!isITuple) return conditions;
    const { core } = narrowedType;
    const tuple = core.get(SpecialType.ITuple);
    const length = lengthSlot(slot, tuple.membersNamed("Length").at(0));
    return [hasType(slot, narrowedType, tuple), hasLength(length, core, BinaryOperator.Equal, positional.length), ...conditions];
  }

  private translateProperties({ properties = NONE, narrowedType }: BoundRecursivePattern, slot: Slot): Condition[] {
    return properties.map(({ members, pattern }) => {
      const conditions: Condition[] = [];
      let [part, type] = [slot, narrowedType];
      for (const member of members as readonly MemberSymbol[]) {
        if (part !== slot) conditions.push(isNotNull(part, type));
        part = isLengthOfList(member, type.stripped) ? lengthSlot(part, member) : memberSlot(part, member);
        type = member.type;
      }
      return all(...conditions, this.translate(pattern, part));
    });
  }

  /** In a list of three, `[_, x, ..]` and `[.., x, _]` test one element. So each short length is a case of its own. */
  private translateList(pattern: BoundListPattern, slot: Slot): Condition {
    const { core } = pattern.narrowedType;
    const { before, slice, after } = splitAtSlice(pattern);
    const length = lengthSlot(slot, pattern.length?.kind === BoundKind.PropertyAccess ? pattern.length.property : undefined);
    const at = (element: BoundPattern, index: number): Condition =>
      this.translate(element, slot.part(`[${index}]`, Step.Element, undefined, index));
    const least = before.length + after.length;
    if (!slice) return all(hasLength(length, core, BinaryOperator.Equal, least), ...before.map(at));

    const cases: Condition[] = [];
    const long = after.length > 0 ? Math.max(least, this.longList) : least;
    for (let count = least; count <= long; count++) {
      const tail = after.map((element, index) => at(element, (count < long ? count : 0) - after.length + index));
      cases.push(all(hasLength(length, core, count < long ? BinaryOperator.Equal : BinaryOperator.GreaterOrEqual, count), ...tail));
    }
    const middle = slot.part(`[${before.length}..^${after.length}]`, Step.Element, undefined, 0);
    const sliced = slice.pattern
      ? assume(this.translate(slice.pattern, middle), (test) => (test.kind === "notNull" && test.slot === middle) || test)
      : true;
    return all(combine("any", cases), ...before.map(at), sliced);
  }
}

/** `a`, `b` and `c` for `a or b or c`. */
export function operandsOf(chain: BoundBinaryPattern): BoundPattern[] {
  const operands: BoundPattern[] = [];
  let rest: BoundPattern = chain;
  for (; rest.kind === BoundKind.BinaryPattern && rest.isOr === chain.isOr; rest = rest.left) operands.push(rest.right);
  return [rest, ...operands.reverse()];
}

/** Replaces tests by what is known of them, and folds what follows. */
export function assume(condition: Condition, replace: (test: Test) => Condition): Condition {
  if (typeof condition === "boolean") return condition;
  switch (condition.kind) {
    case "not": {
      const operand = assume(condition.operand, replace);
      return operand === condition.operand ? condition : not(operand);
    }
    case "all":
    case "any": {
      const decisive = condition.kind === "any";
      const operands: Condition[] = [];
      for (const operand of condition.operands) {
        const replaced = assume(operand, replace);
        if (replaced === decisive) return decisive;
        operands.push(replaced);
      }
      return combine(condition.kind, operands);
    }
    default:
      return replace(condition);
  }
}

/** `1 or 2 or 3` is one test of a set, which keeps large switches small. */
export function anyOf(conditions: readonly Condition[]): Condition {
  const others: Condition[] = [];
  const groups = new Map<Domain, { guard: Condition; test: Test & { kind: "value" }; sets: ValueSet[] }>();
  for (const condition of conditions) {
    const comparison = asComparison(condition);
    const group = comparison && groups.get(comparison.test.domain);
    if (group && isSameTest(group.guard, comparison.guard)) group.sets.push(comparison.test.values);
    else if (comparison && !group) groups.set(comparison.test.domain, { ...comparison, sets: [comparison.test.values] });
    else others.push(condition);
  }
  return combine("any", [...[...groups.values()].map(({ guard, test, sets }) => all(guard, { ...test, values: unite(sets) })), ...others]);
}

/** A test of a value, perhaps after a test of its type. */
export function asComparison(condition: Condition): { guard: Condition; test: Test & { kind: "value" } } | undefined {
  if (typeof condition === "boolean") return undefined;
  if (condition.kind === "value") return { guard: true, test: condition };
  if (condition.kind !== "all" || condition.operands.length !== 2) return undefined;
  const [guard, test] = condition.operands;
  return test.kind === "value" && (guard.kind === "notNull" || guard.kind === "type") && guard.slot === test.slot
    ? { guard, test }
    : undefined;
}

function isSameTest(left: Condition, right: Condition): boolean {
  if (typeof left === "boolean" || typeof right === "boolean") return left === right;
  return left.kind === right.kind && (left.kind !== "type" || (right.kind === "type" && left.type === right.type));
}

function isNotNull(slot: Slot, type: TypeSymbol): Condition {
  return canBeNull(type) ? { kind: "notNull", slot } : true;
}

function hasType(slot: Slot, input: TypeSymbol, type: TypeSymbol): Condition {
  return matchOfTypes(input, type) === Match.Always ? isNotNull(slot, input) : { kind: "type", slot, type: type.canonical };
}

export function compares(slot: Slot, input: TypeSymbol, operator: BinaryOperator, { constant, type }: BoundExpression): Condition {
  if (constant === null || constant === undefined || !type) return not(isNotNull(slot, input));
  const domain = slot.domainOf(type.stripped.canonical);
  const guard = input.mayBeRefLike && input.isValueType ? true : hasType(slot, input, type);
  return all(guard, { kind: "value", slot, domain, values: domain.related(operator, constant) });
}

function hasLength(slot: Slot, core: CoreLibrary, operator: BinaryOperator, count: number): Condition {
  const domain = slot.domainOf(core.int);
  return { kind: "value", slot, domain, values: domain.related(operator, BigInt(count)) };
}

function memberSlot(slot: Slot, member: MemberSymbol): Slot {
  const index = member.kind === SymbolKind.Field ? member.tupleIndex : -1;
  if (index < 0) return slot.part(leastOverridden(member), Step.Member, member, 0);
  const part = slot.part(index, Step.Position, member, index);
  part.count = member.containingType?.tupleTypes?.length ?? 0;
  return part;
}

function lengthSlot(slot: Slot, property: MemberSymbol | undefined): Slot {
  const length = property ? memberSlot(slot, property) : slot.part("Length", Step.Member, undefined, 0);
  length.isLength = true;
  return length;
}

/** The length of what has an indexer is taken never to be negative. */
function isLengthOfList(member: MemberSymbol, type: TypeSymbol): boolean {
  if ((member.name !== "Length" && member.name !== "Count") || member.type.special !== SpecialType.Int32) return false;
  if (type.kind === SymbolKind.ArrayType) return type.rank === 1;
  const holders: TypeSymbol[] = type.isInterface || type.kind === SymbolKind.TypeParameter ? [...type.allInterfaces] : [];
  for (let holder: TypeSymbol | undefined = type; holder; holder = holder.baseType) holders.push(holder);
  const takesIndex = (indexer: MemberSymbol): boolean =>
    indexer.kind === SymbolKind.Property &&
    indexer.parameters.length === 1 &&
    [SpecialType.Int32, SpecialType.Index].includes(indexer.parameters[0].type.special);
  return holders.some((holder) => holder.kind === SymbolKind.NamedType && holder.membersNamed(INDEXER_NAME).some(takesIndex));
}

/** `[a, .. [b, ..], c]` is `[a, b, .., c]`. */
function splitAtSlice({ elements }: BoundListPattern): {
  before: BoundPattern[];
  slice: BoundSlicePattern | undefined;
  after: BoundPattern[];
} {
  const index = elements.findIndex(({ kind }) => kind === BoundKind.SlicePattern);
  const slice = elements[index];
  if (slice?.kind !== BoundKind.SlicePattern) return { before: [...elements], slice: undefined, after: [] };
  const [before, after] = [elements.slice(0, index), elements.slice(index + 1)];
  if (slice.pattern?.kind !== BoundKind.ListPattern) return { before, slice, after };
  const inner = splitAtSlice(slice.pattern);
  if (!inner.slice) return { before: [...before, ...inner.before, ...after], slice: undefined, after: [] };
  return { before: [...before, ...inner.before], slice: inner.slice, after: [...inner.after, ...after] };
}
