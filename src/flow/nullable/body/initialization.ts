/** The members that construction must not leave null. */

import { BoundKind } from "../../../binding/bound/base";
import { nullableContextAt } from "../../../binding/nullable-context";
import { bindBody } from "../../../binding/statements/body";
import { BackingFieldLeftNull, MemberLeftNull } from "../../../diagnostics/catalogue/nullable";
import { DISCARD, type Site } from "../../../diagnostics/diagnostic";
import { requiredMembersOf } from "../../../symbols/inheritance";
import { Flags, SymbolKind } from "../../../symbols/kinds";
import type { FieldSymbol, MethodSymbol } from "../../../symbols/members";
import type { NamedTypeSymbol } from "../../../symbols/named-type";
import type { SourceAssembly } from "../../../symbols/source/assembly";
import { type CodeSymbol, NONE } from "../../../symbols/symbol";
import { SyntaxKind } from "../../../syntax/kind";
import type { SyntaxNode } from "../../../syntax/nodes";
import { canHoldNull } from "../types/annotated-type";
import type { Reporter } from "../types/constraints";
import { Contract, declaredBy, hasAll } from "../types/declared";
import { NullState, rejects } from "../types/null-state";
import { type DataMember, evaluateThis, memberOf } from "./variables";
import { NullWalker } from "./walker";

/** The fields, auto-properties and field-like events of a type that can be null and that no initializer sets. */
export function uninitializedMembers(type: NamedTypeSymbol, isStatic: boolean): DataMember[] {
  return type.members().filter((member): member is DataMember => {
    if (member.kind === SymbolKind.Method || member.isStatic !== isStatic || member.has(Flags.Const)) return false;
    const isStored =
      member.kind === SymbolKind.Field ? !member.associated && !member.has(Flags.Implicit) : member.has(Flags.HasBackingField);
    return isStored && canHoldNull(member.type) && !member.declarations.some(hasInitializer);
  });
}

/** The property of a positional record takes the value of its parameter. */
function hasInitializer(declaration: SyntaxNode): boolean {
  return declaration.kind === SyntaxKind.Parameter || ("initializer" in declaration && declaration.initializer !== undefined);
}

const SETS_REQUIRED_MEMBERS = "System.Diagnostics.CodeAnalysis.SetsRequiredMembersAttribute";

/** For a constructor that is written out. The others are judged with the declarations. */
export function membersToInitialize(method: MethodSymbol, walker: NullWalker): readonly DataMember[] {
  const declaration = walker.body.owner === method ? method.declarations.at(0) : undefined;
  const type = method.containingType;
  if (declaration?.kind !== SyntaxKind.ConstructorDeclaration || !type || method.has(Flags.Extern)) return NONE;
  const call = walker.body.constructorInitializer;
  const chained = call?.kind === BoundKind.Call ? call.method : undefined;
  const setsRequired = method.findAttribute(SETS_REQUIRED_MEMBERS) !== undefined;
  const takesOverRequired = setsRequired && !chained?.findAttribute(SETS_REQUIRED_MEMBERS);
  const required = takesOverRequired ? [...requiredMembersOf(type)].filter((member) => !member.declarations.some(hasInitializer)) : NONE;
  // `: this(...)` leaves the work to another constructor, unless that is the `default` of a struct.
  const delegates =
    declaration.initializer?.kind === SyntaxKind.ThisConstructorInitializer &&
    !(type.isValueType && chained?.has(Flags.Implicit) && chained.parameters.length === 0);
  const own = delegates ? NONE : uninitializedMembers(type, method.isStatic);
  return [...new Set([...own, ...(required as readonly DataMember[])])];
}

/** The walker's state is the join of all the ways out of the constructor. */
export function checkInitialized(members: readonly DataMember[], constructor: MethodSymbol, walker: NullWalker): void {
  for (const member of members) {
    if (member.has(Flags.Required) && !constructor.findAttribute(SETS_REQUIRED_MEMBERS)) continue;
    reportIfLeftNull(member, memberOf(evaluateThis(walker), member, walker).state, constructor.locations[0], walker);
  }
}

export function reportIfLeftNull(member: DataMember, state: NullState, site: Site, reporter: Reporter): void {
  const { type, contract } = declaredBy(member);
  const field = member.kind === SymbolKind.Property ? member.backingField : undefined;
  const usesField = field !== undefined && hasAccessorBody(member);
  const excuses = (usesField ? declaredBy(field).contract : contract) & (Contract.AllowNull | Contract.MaybeNull);
  const isBroken = excuses === 0 && (rejects(type, state) || (hasAll(contract, Contract.NotNull) && state !== NullState.NotNull));
  if (isBroken && !(usesField && isNullResilient(field)))
    reporter.report(usesField ? BackingFieldLeftNull : MemberLeftNull, site, member.name);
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
  const declaration = property.getter.declarations.at(-1) ?? property.declarations.at(-1);
  const unit = declaration && (property.assembly as SourceAssembly).codeUnitAt(declaration);
  const body = unit && bindBody(unit, DISCARD);
  if (!body?.code) return false;
  const countWarnings = (allowsNull: boolean): number => {
    const walker = new NullWalker(body, nullableContextAt(body.syntax, property.assembly));
    walker.backingFields.set(field, allowsNull);
    return walker.run().length;
  };
  return countWarnings(true) <= countWarnings(false);
}
