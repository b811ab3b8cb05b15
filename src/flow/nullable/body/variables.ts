/** Reads variables and members, and declares locals. */

import { BoundKind } from "../../../binding/bound/base";
import type {
  BoundEventAccess,
  BoundFieldAccess,
  BoundLocal,
  BoundParameter,
  BoundPlaceholder,
  BoundPropertyAccess,
} from "../../../binding/bound/names";
import type { BoundExpression } from "../../../binding/bound/nodes";
import { scriptVariableAt } from "../../../binding/symbols/scripts/script-variable";
import { getterOf, leastOverridden, overriddenMember, setterOf } from "../../../symbols/inheritance";
import { Flags, RefKind, SpecialType, SymbolKind } from "../../../symbols/kinds";
import type { LocalSymbol } from "../../../symbols/locals";
import type { EventSymbol, FieldSymbol, MethodSymbol, ParameterSymbol, PropertySymbol } from "../../../symbols/members";
import type { NamedTypeSymbol } from "../../../symbols/named-type";
import { NONE } from "../../../symbols/symbol";
import type { TypeSymbol } from "../../../symbols/types";
import { isTypeSyntax, skipRefAndScoped } from "../../../syntax/facts";
import { SyntaxKind } from "../../../syntax/kind";
import type { SyntaxNode } from "../../../syntax/nodes";
import { annotatedLike, type AnnotatedType, Annotation, oblivious, tupleParts } from "../types/annotated-type";
import { Contract, declaredBy, typeSyntaxOf } from "../types/declared";
import { UNINSTANTIATED } from "../types/instantiation";
import { NullState, stateOf, stateOnEntry, defaultStateOf } from "../types/null-state";
import { store, showsDefaults } from "./assignments";
import { evaluateInvocation, instantiateFor } from "./calls";
import { checkAlias, checkAssignable, Destination } from "./conversions";
import { dereference, valueOf } from "./expressions";
import { backingFieldAllowsNull, stateInStaticInitializer } from "./initialization";
import type { Place, PlaceKey } from "./places";
import { learnNotNull, plainValue, type Value, valueOfType } from "./value";
import type { NullWalker } from "./walker";

function read(place: Place, walker: NullWalker): Value {
  const value = valueOfType(place.type, walker.state.get(place));
  value.place = place;
  value.declared = place.type;
  return value;
}

export function evaluateVariable(node: BoundLocal | BoundParameter, walker: NullWalker): Value {
  if (!node.type) return plainValue(undefined);
  if (node.kind === BoundKind.Local)
    return read(walker.findVariable(node.local) ?? declareAs(node.local, plainValue(node.type), walker), walker);
  return read(placeOfParameter(node.parameter, walker), walker);
}

export function placeOfParameter(parameter: ParameterSymbol, walker: NullWalker): Place {
  const known = walker.findVariable(parameter);
  if (known) return known;
  const { type, contract } = declaredBy(parameter);
  return walker.declare(parameter, type, stateOnEntry(type, contract));
}

/** No test makes `this` null. */
export function evaluateThis(walker: NullWalker): Value {
  const value = read(walker.self, walker);
  value.state = NullState.NotNull;
  return value;
}

/** Each use gets a value of its own, since `!` changes the one that it follows. */
export function evaluatePlaceholder(node: BoundPlaceholder, walker: NullWalker): Value {
  const known = walker.placeholders.get(node);
  if (!known) return plainValue(node.type);
  const value = valueOfType(annotatedLike(node.type, known), known.state);
  value.place = known.place;
  return value;
}

/** Its written type, or else that of its value. `var` always allows null. */
function declareAs(local: LocalSymbol, value: Value, walker: NullWalker): Place {
  const type = writtenTypeOf(local, walker) ?? annotatedLike(local.type!, value).with(Annotation.Annotated);
  return walker.declare(local, type, stateOf(type));
}

export function writtenTypeOf(local: LocalSymbol, walker: NullWalker): AnnotatedType | undefined {
  const syntax = writtenTypeSyntaxOf(local);
  return syntax && local.type && walker.writtenType(syntax, local.type);
}

export function writtenTypeSyntaxOf(local: LocalSymbol): SyntaxNode | undefined {
  const written = typeSyntaxOf(local.declarations[0]);
  const syntax = written && isTypeSyntax(written) ? skipRefAndScoped(written) : undefined;
  return syntax?.kind === SyntaxKind.IdentifierName && syntax.isVar ? undefined : syntax;
}

export function initializeLocal(local: LocalSymbol, value: Value, walker: NullWalker): Place {
  // At the top of a script, what an expression declares is a field.
  const field = scriptVariableAt(local.identifier, walker.body.scope.type) as DataMember | undefined;
  const place = (field && memberOf(evaluateThis(walker), field, walker).place) ?? declareAs(local, value, walker);
  walker.firstValues?.set(local, value.annotatedAs(local.type!));
  store(place, value, walker);
  return place;
}

export function declareLocal(local: LocalSymbol, initializer: BoundExpression | undefined, walker: NullWalker): void {
  if (!local.type) {
    if (initializer) valueOf(initializer, walker);
    return;
  }
  const written = writtenTypeOf(local, walker);
  const value = initializer ? valueOf(initializer, walker, written) : plainValue(local.type);
  const isRef = local.refKind !== RefKind.None;
  const type = written ?? annotatedLike(local.type, value).with(Annotation.Annotated);
  if (written && initializer) {
    if (isRef) checkAlias(initializer, value, written, walker);
    else checkAssignable(initializer, value, written, Contract.None, Destination.Variable, walker);
  }
  walker.firstValues?.set(local, value.annotatedAs(local.type));
  store(walker.declare(local, type, stateOf(type)), value, walker);
}

type MemberAccess = BoundFieldAccess | BoundPropertyAccess | BoundEventAccess;
export type DataMember = FieldSymbol | PropertySymbol | EventSymbol;

export function evaluateMember(node: MemberAccess, member: DataMember, walker: NullWalker, isRead = true): Value {
  if (member.kind === SymbolKind.Property && member.isExtensionBlockMember)
    return evaluateInvocation(member, node.receiver, NONE, node.syntax, walker);
  if (node.receiver && member.container.special === SpecialType.Nullable) return evaluateNullableMember(node.receiver, member, walker);
  const receiver = node.receiver && dereference(node.receiver, walker);
  if (node.constant !== undefined && node.constant !== null) return plainValue(node.type);
  const value = memberOf(receiver, member, walker);
  if (receiver?.isDefault && member.kind === SymbolKind.Field && showsDefaults(member.container)) value.state = defaultStateOf(member.type);
  const accessor = member.kind === SymbolKind.Property ? (isRead ? getterOf(member) : setterOf(member)) : undefined;
  if (accessor) keepPromises(accessor, receiver, walker);
  return value;
}

/** `n.Value` shares the members of `n`, and `n.HasValue` is a test for null. */
function evaluateNullableMember(receiver: BoundExpression, member: DataMember, walker: NullWalker): Value {
  if (member.name === "Value") {
    const nullable = dereference(receiver, walker);
    const value = valueOfType(nullable.parts.at(0) ?? oblivious(member.type));
    value.place = nullable.place;
    return value;
  }
  const nullable = valueOf(receiver, walker);
  const whenFalse = walker.state.clone();
  learnNotNull(nullable, walker.state);
  walker.setConditional(walker.state, whenFalse);
  return plainValue(member.type);
}

/** A member of a value, as it stands now. */
export function memberOf(receiver: Value | undefined, member: DataMember, walker: NullWalker): Value {
  const { type: memberType } = member;
  if (memberType.isValueType && memberType.special !== SpecialType.None && memberType.special <= SpecialType.Decimal)
    return plainValue(memberType);
  const tupleIndex = member.kind === SymbolKind.Field ? member.tupleIndex : -1;
  if (receiver && tupleIndex >= 0) return tupleElementOf(receiver, tupleIndex, memberType, walker);

  const isOwn = !receiver || (receiver.place === walker.self && member.container === member.container.definition);
  let type = (isOwn ? UNINSTANTIATED : instantiateFor(member, receiver)).typeOf(member);
  if (member.kind === SymbolKind.Field && member.associated && backingFieldAllowsNull(member, walker))
    type = type.with(Annotation.Annotated);
  const initial = stateInStaticInitializer(member, walker) ?? stateOf(type, declaredBy(member).contract);
  const key = (member.has(Flags.Override) ? leastOverridden(member) : member).definition;
  return readPart(member.isStatic ? walker.statics : receiver?.place, key, type, initial, walker);
}

export function tupleElementOf(tuple: Value, index: number, elementType: TypeSymbol, walker: NullWalker): Value {
  const type = annotatedLike(elementType, tupleParts(annotatedLike(tuple.type?.stripped ?? elementType, tuple)).at(index));
  return readPart(tuple.place, index, type, stateOf(type), walker);
}

export function readPart(whole: Place | undefined, key: PlaceKey, type: AnnotatedType, initial: NullState, walker: NullWalker): Value {
  const place = whole?.member(key, type, initial);
  if (place) return read(place, walker);
  const value = valueOfType(type, initial);
  value.declared = type;
  return value;
}

/** The field or property that a `[MemberNotNull]` on a member of `type` names. */
export function promisedMember(type: NamedTypeSymbol | undefined, name: string): DataMember | undefined {
  return type?.membersNamed(name).find((member) => member.kind === SymbolKind.Field || member.kind === SymbolKind.Property);
}

export interface PromisedPlace {
  readonly place: Place;
  readonly when: boolean | undefined;
}

/** What the `[MemberNotNull]` and `[MemberNotNullWhen]` of a method name. An override makes the promises of its base too. */
export function promisedPlaces(method: MethodSymbol, receiver: Value | undefined, walker: NullWalker): readonly PromisedPlace[] {
  const base = method.has(Flags.Override) ? overriddenMember(method) : undefined;
  let places: readonly PromisedPlace[] = base ? promisedPlaces(base, receiver, walker) : NONE;
  for (const { name, when } of declaredBy(method).promises) {
    const member = promisedMember(method.containingType, name);
    const place = member && memberOf(receiver ?? evaluateThis(walker), member, walker).place;
    if (place) places = [...places, { place, when }];
  }
  return places;
}

/** After a call, the members that it promises are not null. */
export function keepPromises(method: MethodSymbol, receiver: Value | undefined, walker: NullWalker): void {
  for (const { place, when } of promisedPlaces(method, receiver, walker)) {
    if (when !== undefined) walker.whenFalse ??= walker.state.clone();
    if (when !== false) walker.state.set(place, NullState.NotNull);
    if (when !== true) walker.whenFalse?.set(place, NullState.NotNull);
  }
}
