/** The members that construction must not leave null. */

import { BoundKind } from "../../../binding/bound/base";
import { nullableContextAt } from "../../../binding/nullable-context";
import { bindBody } from "../../../binding/statements/body";
import { type SourceProperty } from "../../../binding/symbols/members/property";
import { BackingFieldLeftNull, MemberLeftNull } from "../../../diagnostics/catalogue/nullable";
import { DISCARD, type Site } from "../../../diagnostics/diagnostic";
import { requiredMembersOf } from "../../../symbols/inheritance";
import { Flags, SymbolKind } from "../../../symbols/kinds";
import { type FieldSymbol, type MethodSymbol, type MemberSymbol } from "../../../symbols/members";
import type { NamedTypeSymbol } from "../../../symbols/named-type";
import type { SourceAssembly } from "../../../binding/symbols/assembly";
import { type CodeSymbol, NONE } from "../../../symbols/symbol";
import { SyntaxKind } from "../../../syntax/kind";
import type { SyntaxNode } from "../../../syntax/nodes";
import { treeOf } from "../../../syntax/tree";
import { Annotation, canHoldNull } from "../types/annotated-type";
import type { Reporter } from "../types/constraints";
import { Contract, declaredBy, hasAll } from "../types/declared";
import { defaultStateOf, NullState, rejects } from "../types/null-state";
import { type DataMember, evaluateThis, memberOf } from "./variables";
import { NullWalker } from "./walker";

/** The fields, auto-properties and field-like events of a type that can be null. */
export function storedMembers(type: NamedTypeSymbol, isStatic: boolean): DataMember[] {
  return type.members().filter((member): member is DataMember => {
    if (member.kind === SymbolKind.Method || member.isStatic !== isStatic || member.has(Flags.Const)) return false;
    const isStored =
      member.kind === SymbolKind.Field ? !member.associated && !member.has(Flags.Implicit) : member.has(Flags.HasBackingField);
    return isStored && canHoldNull(member.type);
  });
}

/** What sets a member before any constructor runs: its initializer, or the parameter of a positional record. */
export function initializerOf({ declarations }: DataMember): SyntaxNode | undefined {
  for (const declaration of declarations) {
    if (declaration.kind === SyntaxKind.Parameter) return declaration;
    const hasPlace = declaration.kind === SyntaxKind.VariableDeclarator || declaration.kind === SyntaxKind.PropertyDeclaration;
    if (hasPlace && declaration.initializer) return declaration.initializer.value;
  }
  return undefined;
}

const NULL_INITIALIZERS = [SyntaxKind.NullLiteralExpression, SyntaxKind.DefaultLiteralExpression, SyntaxKind.DefaultExpression];

const SETS_REQUIRED_MEMBERS = "System.Diagnostics.CodeAnalysis.SetsRequiredMembersAttribute";

/** The members that a constructor answers for, if it is written out. The others are judged with the declarations. */
export function membersToInitialize(method: MethodSymbol, walker: NullWalker): readonly DataMember[] {
  const type = method.containingType;
  if (walker.body.owner !== method || walker.body.syntax.kind !== SyntaxKind.ConstructorDeclaration || !type) return NONE;
  const own = storedMembers(type, method.isStatic);
  return takesOverRequired(method, walker) ? [...new Set([...own, ...requiredMembersOf(type)])] : own;
}

function chainedConstructor({ body: { constructorInitializer } }: NullWalker): MethodSymbol | undefined {
  return constructorInitializer?.kind === BoundKind.Call ? constructorInitializer.method : undefined;
}

/** `: this(...)` leaves the work to another constructor, unless that is the `default` of a struct. */
function delegatesToOwn({ containingType }: MethodSymbol, walker: NullWalker): boolean {
  const chained = chainedConstructor(walker);
  if (!chained) return walker.body.constructorInitializer?.syntax.kind === SyntaxKind.ThisConstructorInitializer;
  if (chained.containingType !== containingType) return false;
  return !(containingType?.isValueType && chained.has(Flags.Implicit) && chained.parameters.length === 0);
}

function takesOverRequired(method: MethodSymbol, walker: NullWalker): boolean {
  return method.findAttribute(SETS_REQUIRED_MEMBERS) !== undefined && !chainedConstructor(walker)?.findAttribute(SETS_REQUIRED_MEMBERS);
}

/** A constructor finds members null, unless an initializer or the constructor that it calls with `: this(...)` has set them. */
export function enterConstructor(method: MethodSymbol, walker: NullWalker): void {
  const chained = chainedConstructor(walker);
  const delegates = delegatesToOwn(method, walker);
  for (const member of membersToInitialize(method, walker)) {
    const { place } = memberOf(evaluateThis(walker), member, walker);
    const isLeftToCaller = member.has(Flags.Required) && !chained?.findAttribute(SETS_REQUIRED_MEMBERS);
    if (!place || place.type.annotation === Annotation.Oblivious || (delegates && !isLeftToCaller)) continue;
    const initializer = initializerOf(member);
    if (!initializer) walker.state.set(place, defaultStateOf(member.type));
    else if (!NULL_INITIALIZERS.includes(initializer.kind)) walker.state.set(place, NullState.NotNull);
  }
}

/** Static initializers run from the top down: each finds the members above it set, and those below it null. */
export function stateInStaticInitializer(member: DataMember, { body: { owner, syntax }, frame }: NullWalker): NullState | undefined {
  if (!member.isStatic || !owner.isStatic || owner.kind === SymbolKind.Method || owner.container !== member.container) return undefined;
  if (member.has(Flags.Const) || (member.kind !== SymbolKind.Field && !member.has(Flags.HasBackingField))) return undefined;
  const initializer = initializerOf(member);
  if (initializer && (NULL_INITIALIZERS.includes(initializer.kind) || treeOf(initializer) !== treeOf(syntax))) return undefined;
  if (initializer && initializer.end <= syntax.start) return NullState.NotNull;
  // A lambda runs later.
  return frame || !rejects(declaredBy(member).type, NullState.MaybeDefault) ? undefined : defaultStateOf(member.type);
}

/** It is required, or the setter of a required property promises to fill it. */
export function isSetByCreator(member: DataMember): boolean {
  const fillsIt = (other: MemberSymbol): boolean =>
    other.kind === SymbolKind.Property &&
    other.has(Flags.Required) &&
    other.setter !== undefined &&
    declaredBy(other.setter).promises.some(({ name, when }) => name === member.name && when === undefined);
  return member.has(Flags.Required) || (!member.isStatic && member.container.members().some(fillsIt));
}

/** The walker's state is the join of all the ways out of the constructor. */
export function checkInitialized(members: readonly DataMember[], constructor: MethodSymbol, walker: NullWalker): void {
  for (const member of members) {
    // A bad initializer has its own warning.
    if (initializerOf(member) && !delegatesToOwn(constructor, walker)) continue;
    const { state } = memberOf(evaluateThis(walker), member, walker);
    if (state === NullState.NotNull || (isSetByCreator(member) && !constructor.findAttribute(SETS_REQUIRED_MEMBERS))) continue;
    reportIfLeftNull(member, state, constructor.locations[0], walker);
  }
}

export function reportIfLeftNull(member: DataMember, state: NullState, site: Site, reporter: Reporter): void {
  const { type, contract } = declaredBy(member);
  const field = member.kind === SymbolKind.Property ? member.backingField : undefined;
  const usesField = field !== undefined && hasAccessorBody(member);
  const excuses = (usesField ? declaredBy(field).contract : contract) & (Contract.AllowNull | Contract.MaybeNull);
  const isPromised = member.kind === SymbolKind.Field && hasAll(contract, Contract.NotNull);
  const isBroken = excuses === 0 && (rejects(type, state) || (isPromised && state !== NullState.NotNull));
  if (isBroken && !mayBeSetUnseen(member) && !(usesField && isNullResilient(field)))
    reporter.report(usesField ? BackingFieldLeftNull : MemberLeftNull, site, member.name);
}

/** A generated constructor may set it, or a framework that an unknown attribute stands for. */
function mayBeSetUnseen({ containingType, attributes, assembly }: DataMember): boolean {
  return (
    (assembly as SourceAssembly).env.holes !== undefined && (containingType!.hasUnknownParts || attributes.some(({ type }) => type.isError))
  );
}

function hasAccessorBody({ declarations }: CodeSymbol): boolean {
  return declarations.some(
    (declaration) =>
      declaration.kind === SyntaxKind.PropertyDeclaration &&
      (declaration.expressionBody ?? declaration.accessorList?.accessors.some(({ body, expressionBody }) => body ?? expressionBody)),
  );
}

export function backingFieldAllowsNull(field: FieldSymbol, walker: NullWalker): boolean {
  let allowsNull = walker.backingFields.get(field.definition);
  if (allowsNull === undefined) walker.backingFields.set(field.definition, (allowsNull = isNullResilient(field.definition)));
  return allowsNull;
}

/** In `string Name => field ??= ""`, the getter copes with a null `field`, which therefore may be null. */
function isNullResilient(field: FieldSymbol): boolean {
  const property = field.associated;
  if (property?.kind !== SymbolKind.Property || !hasAccessorBody(property) || !rejects(declaredBy(property).type, NullState.MaybeDefault))
    return false;
  if (!property.getter) return true;
  const written = (property as SourceProperty).implementingPart ?? property;
  const declaration = written.getter?.declarations.at(-1) ?? written.declarations.at(-1);
  const unit = declaration && (property.assembly as SourceAssembly).codeUnitAt(declaration);
  const body = unit && bindBody(unit, DISCARD);
  if (!body?.code) return false;
  const countWarnings = (allowsNull: boolean): number => {
    const walker = new NullWalker(body, nullableContextAt(body.syntax, property.assembly));
    for (const each of [field, written.backingField ?? field]) walker.backingFields.set(each.definition, allowsNull);
    return walker.run().length;
  };
  return countWarnings(true) <= countWarnings(false);
}
