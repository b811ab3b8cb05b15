/** Writes variables: assignment, deconstruction and the variable of a `foreach`. */

import { BoundKind } from "../../../binding/bound/base";
import type { BoundDeconstruction, DeconstructionPlan } from "../../../binding/bound/functions";
import type { BoundExpression } from "../../../binding/bound/nodes";
import type { BoundAssignment } from "../../../binding/bound/operators";
import type { BoundForEach } from "../../../binding/bound/statements";
import { NullInitialized } from "../../../diagnostics/catalogue/nullable";
import { Flags, RefKind, SpecialType, SymbolKind, TypeKind } from "../../../symbols/kinds";
import type { MethodSymbol } from "../../../symbols/members";
import { type NamedTypeSymbol } from "../../../symbols/named-type";
import { NONE } from "../../../symbols/symbol";
import { type TypeSymbol } from "../../../symbols/types";
import { textOf } from "../../../syntax/tree";
import { type AnnotatedType, Annotation, canHoldNull, tupleParts } from "../types/annotated-type";
import { Contract, declaredBy, inward, type TypedSymbol } from "../types/declared";
import { NullState, stateOf } from "../types/null-state";
import { instantiateFor, useAsReceiver } from "./calls";
import { checkAlias, checkAssignable, checkValue, convertValue, Destination } from "./conversions";
import { initializeMembers } from "./creations";
import { evaluate, valueOf } from "./expressions";
import { backingFieldAllowsNull } from "./initialization";
import type { NullStates, Place, PlaceKey } from "./places";
import { learnNotNull, plainValue, Value, valueOfType } from "./value";
import { evaluateMember, initializeLocal, memberOf, tupleElementOf, writtenTypeOf } from "./variables";
import type { NullWalker } from "./walker";
import { scriptVariableAt } from "../../../binding/symbols/scripts/script-variable";
import { SyntaxKind } from "../../../syntax/kind";

/** What is known of one member of a value, taken before the assignment, as `node = node.Next` changes its own source. */
interface MemberFact {
  readonly key: PlaceKey;
  readonly source: Place;
  readonly state: NullState;
  readonly members: readonly MemberFact[];
}

/** The members of the place forget what they knew, and take over what is known of those of the value. */
export function store(place: Place, value: Value, walker: NullWalker): void {
  const facts = value.place?.members ? factsBelow(value.place, walker.state) : NONE;
  forgetMembers(place, walker);
  walker.write(place, canHoldNull(place.type.type) ? value.state : NullState.NotNull);
  restore(place, facts, walker);
  if (value.elements) storeElements(place, value.elements, walker);
  else if (value.isDefault) storeDefaults(place, walker);
}

function factsBelow(place: Place, states: NullStates): readonly MemberFact[] {
  if (!place.members) return NONE;
  const facts: MemberFact[] = [];
  for (const [key, source] of place.members) {
    const state = states.get(source);
    const members = factsBelow(source, states);
    if (state !== source.initial || members.length > 0) facts.push({ key, source, state, members });
  }
  return facts;
}

function forgetMembers({ members }: Place, walker: NullWalker): void {
  if (!members) return;
  for (const member of members.values()) {
    if (member.index >= 0) walker.write(member, member.initial);
    forgetMembers(member, walker);
  }
}

function restore(place: Place, facts: readonly MemberFact[], walker: NullWalker): void {
  for (const { key, source, state, members } of facts) {
    const member = place.members?.get(key) ?? place.member(key, source.type, source.initial);
    if (!member) return;
    walker.write(member, state);
    restore(member, members, walker);
  }
}

function storeElements(place: Place, elements: readonly Value[], walker: NullWalker): void {
  const types = place.type.type.tupleTypes ? tupleParts(place.type) : NONE;
  if (types.length !== elements.length) return;
  types.forEach((type, index) => {
    const member = place.member(index, type, stateOf(type));
    if (member) store(member, elements[index], walker);
  });
}

/** The fields of a library's struct are not followed. */
export const showsDefaults = (type: TypeSymbol): type is NamedTypeSymbol =>
  type.kind === SymbolKind.NamedType &&
  type.typeKind === TypeKind.Struct &&
  (type.special === SpecialType.ValueTuple || type.declarations.length > 0);

/** In `default(Pair)`, every field of a reference type is null. */
function storeDefaults(place: Place, walker: NullWalker): void {
  const { type } = place.type;
  if (!showsDefaults(type)) return;
  const whole = valueOfType(place.type);
  whole.place = place;
  for (const field of type.members()) {
    if (field.kind !== SymbolKind.Field || field.isStatic || field.associated || !canHoldNull(field.type)) continue;
    const member = memberOf(whole, field, walker).place;
    if (member) walker.write(member, NullState.MaybeNull);
  }
}

/** What an assignment writes. */
export interface AssignmentTarget {
  readonly node: BoundExpression;
  /** What it holds beforehand. */
  readonly current: Value;
  /** Undefined for a discard, and for a variable that takes its type from its value. */
  readonly type: AnnotatedType | undefined;
  readonly contract: Contract;
  readonly destination: Destination;
}

export function evaluateTarget(node: BoundExpression, walker: NullWalker): AssignmentTarget {
  if (node.kind === BoundKind.Local && node.isDeclaration) {
    const type = writtenTypeOf(node.local, walker);
    const isField =
      node.syntax.parent?.parent?.kind === SyntaxKind.ArgumentList && scriptVariableAt(node.local.identifier, walker.body.scope.type);
    const destination = isField ? Destination.Storage : Destination.Variable;
    return { node, current: plainValue(node.type), type, contract: Contract.None, destination };
  }
  const current = node.kind === BoundKind.PropertyAccess ? evaluateMember(node, node.property, walker, false) : evaluate(node, walker);
  walker.unsplit();
  const variable = node.kind === BoundKind.Local ? node.local : node.kind === BoundKind.Parameter ? node.parameter : undefined;
  // Outside its constructor, the parameter of a primary constructor is a field.
  const isCaptured = variable?.container?.has(Flags.PrimaryConstructor) && walker.frame && walker.body.owner !== variable.container;
  const destination = variable?.refKind === RefKind.None && !isCaptured ? Destination.Variable : Destination.Storage;
  // A constructor writes the field of a property that has no setter.
  const field = node.kind === BoundKind.PropertyAccess && !node.property.setter ? node.property.backingField : undefined;
  const type = field && backingFieldAllowsNull(field, walker) ? current.declared?.with(Annotation.Annotated) : current.declared;
  return { node, current, type, contract: contractOfTarget(node), destination };
}

function contractOfTarget(node: BoundExpression): Contract {
  switch (node.kind) {
    case BoundKind.Parameter:
      return inward(declaredBy(node.parameter).contract & Contract.MaybeNull);
    case BoundKind.FieldAccess:
      return declaredBy(node.field).contract;
    case BoundKind.PropertyAccess:
      return declaredBy(node.property).contract;
    case BoundKind.IndexerAccess:
      return declaredBy(node.indexer).contract;
    default:
      return Contract.None;
  }
}

/** Writes without a check, and gives the place written. */
export function storeIn({ node, current: { place }, contract }: AssignmentTarget, value: Value, walker: NullWalker): Place | undefined {
  if (node.kind === BoundKind.Local && node.isDeclaration) return node.local.type && initializeLocal(node.local, value, walker);
  if (!place) return undefined;
  store(place, value, walker);
  // What `[AllowNull] string Name` takes is not what it gives back.
  if (node.kind === BoundKind.PropertyAccess && contract !== Contract.None && place.initial === NullState.NotNull)
    walker.state.set(place, NullState.NotNull);
  return place;
}

/** Checks and writes. `source` is what a warning points at. */
export function assignTo(target: AssignmentTarget, source: BoundExpression, value: Value, walker: NullWalker): Value {
  if (target.type) checkAssignable(source, value, target.type, target.contract, target.destination, walker);
  const result = new Value(value.type, target.type && value.type === target.type.type ? target.type.parts : value.parts, value.state);
  result.place = storeIn(target, value, walker);
  return result;
}

export function evaluateAssignment({ left, right, isRef }: BoundAssignment, walker: NullWalker): Value {
  if (right.kind === BoundKind.Initializer) {
    const member = valueOf(left, walker);
    if (member.mayBeNull && right.elements.length > 0) walker.report(NullInitialized, right.syntax, textOf(left.syntax));
    initializeMembers(right, member, walker);
    return member;
  }
  const target = evaluateTarget(left, walker);
  const value = valueOf(right, walker, target.type);
  if (!isRef) return assignTo(target, right, value, walker);
  if (target.type) checkAlias(right, value, target.type, walker);
  storeIn(target, value, walker);
  return value;
}

/** The value of a field, property or event, or the default of a parameter. */
export function checkInitializer(owner: TypedSymbol, initializer: BoundExpression, walker: NullWalker): Value {
  const { type, contract } = declaredBy(owner);
  const field = owner.kind === SymbolKind.Property ? owner.backingField : undefined;
  const destination = field && backingFieldAllowsNull(field, walker) ? type.with(Annotation.Annotated) : type;
  const value = valueOf(initializer, walker, type);
  checkAssignable(initializer, value, destination, contract, Destination.Storage, walker);
  return value;
}

export function assignIterationVariable({ target, elementConversion }: BoundForEach, item: Value, walker: NullWalker): void {
  if (target.kind === BoundKind.Deconstruction) {
    deconstruct(targetsOf(target.left, walker), item, undefined, target.plan, walker);
  } else if (target.kind === BoundKind.Local && target.local.type) {
    const site = target.local.identifier;
    const written = writtenTypeOf(target.local, walker);
    const value = convertValue(item, elementConversion, written ?? item.annotatedAs(target.local.type), site, walker);
    if (written) checkValue(site, value, written, Contract.None, Destination.Variable, walker);
    initializeLocal(target.local, value, walker);
  }
}

type TargetTree = AssignmentTarget | readonly TargetTree[];

const isNested = (targets: TargetTree): targets is readonly TargetTree[] => Array.isArray(targets);

function targetsOf(node: BoundExpression, walker: NullWalker): TargetTree {
  return node.kind === BoundKind.Tuple ? node.elements.map((element) => targetsOf(element, walker)) : evaluateTarget(node, walker);
}

export function evaluateDeconstruction({ left, right, plan, type }: BoundDeconstruction, walker: NullWalker): Value {
  const targets = targetsOf(left, walker);
  deconstruct(targets, valueOf(right, walker), right, plan, walker);
  return plainValue(type);
}

/** `source` is the expression that gave the value, as far as the right side is written out. */
function deconstruct(
  targets: TargetTree,
  value: Value,
  source: BoundExpression | undefined,
  plan: DeconstructionPlan | undefined,
  walker: NullWalker,
): void {
  if (!isNested(targets)) return assignPart(targets, value, source, plan, walker);
  if (source) useAsReceiver(value, plan?.method, source.syntax, walker);
  else learnNotNull(value, walker.state);
  const parts = partsOf(value, plan?.method, targets.length, walker);
  const tuple = source?.kind === BoundKind.Conversion && !source.isCast ? source.operand : source;
  targets.forEach((target, index) => {
    const element = tuple?.kind === BoundKind.Tuple ? tuple.elements.at(index) : undefined;
    deconstruct(
      target,
      parts.at(index) ?? plainValue(undefined),
      element ?? (isNested(target) ? undefined : source),
      plan?.elements.at(index),
      walker,
    );
  });
}

function assignPart(
  target: AssignmentTarget,
  part: Value,
  source: BoundExpression | undefined,
  plan: DeconstructionPlan | undefined,
  walker: NullWalker,
): void {
  const site = (source ?? target.node).syntax;
  const { type } = target.node;
  const value = type && plan?.conversion ? convertValue(part, plan.conversion, target.type ?? part.annotatedAs(type), site, walker) : part;
  if (source && source.type === type) assignTo(target, source, value, walker);
  else {
    if (target.type) checkValue(site, value, target.type, target.contract, target.destination, walker, source?.constant === null);
    storeIn(target, value, walker);
  }
}

/** The last `count` outputs of a `Deconstruct`, or the elements of a tuple. */
export function partsOf(whole: Value, method: MethodSymbol | undefined, count: number, walker: NullWalker): readonly Value[] {
  if (!method)
    return whole.elements ?? whole.type?.stripped.tupleTypes?.map((type, index) => tupleElementOf(whole, index, type, walker)) ?? NONE;
  const instantiation = instantiateFor(method, whole);
  return method.parameters.slice(method.parameters.length - count).map((parameter) => {
    const type = instantiation.typeOf(parameter);
    return valueOfType(type, stateOf(type, declaredBy(parameter).contract));
  });
}
