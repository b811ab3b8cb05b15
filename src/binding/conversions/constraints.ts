/** Checks type arguments against the constraints of their type parameters. */

import {
  AbstractStaticsInTypeArgument,
  InvalidTypeArgument,
  NeedsConstructor,
  NeedsReferenceType,
  NeedsUnmanagedType,
  NeedsValueType,
  NullableMissesConstraint,
  NullableMissesInterface,
  ReferenceTypeMissesConstraint,
  RefStructTypeArgument,
  RequiredMembersInTypeArgument,
  StaticTypeArgument,
  TypeParameterMissesConstraint,
  ValueTypeMissesConstraint,
} from "../../diagnostics/catalogue/conversions";
import type { Descriptor } from "../../diagnostics/descriptor";
import { DISCARD, type Sink, type Site } from "../../diagnostics/diagnostic";
import { implementationOf, isImplementable, requiredMembersOf } from "../../symbols/inheritance";
import { Accessibility, Constraints, Flags, SpecialType, SymbolKind, TypeKind } from "../../symbols/kinds";
import { isSpecialRestricted, isUnmanaged } from "../../symbols/managed";
import type { MemberSymbol, MethodSymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import type { TypeMap } from "../../symbols/generics/substitution";
import { NONE } from "../../symbols/symbol";
import type { TypeParameterSymbol, TypeSymbol } from "../../symbols/types";
import type { Scope } from "../scope";
import { convertsToInterface, hasBoxing, hasIdentityOrReferenceConversion, isConstrainedTo } from "./references";

type Generic = NamedTypeSymbol | MethodSymbol;

/** Its own type arguments only, and those of the extension block that holds it. One that is `written` out is reported where it stands. */
export function checkConstraints(
  constructed: Generic,
  site: Site | undefined,
  _scope: Scope | undefined,
  sink: Sink,
  written: readonly Site[] = NONE,
): boolean {
  let isValid = true;
  if (constructed.kind === SymbolKind.Method && constructed.isExtensionBlockMember) {
    isValid = checkConstraints(constructed.containingType!, site, _scope, sink);
  }
  const map = constructed.arity > 0 ? constructed.typeMap : undefined;
  if (!map) return isValid;
  const { typeParameters, typeArguments } = constructed;
  for (let index = 0; index < typeParameters.length; index++) {
    if (!checkTypeArgument(constructed, typeParameters[index], typeArguments[index], map, written.at(index) ?? site, sink)) isValid = false;
  }
  return isValid;
}

export function satisfiesConstraints(constructed: Generic): boolean {
  return checkConstraints(constructed, undefined, undefined, DISCARD);
}

/** Checks every constructed type inside a type. */
export function checkConstraintsWithin(type: TypeSymbol, site: Site | undefined, sink: Sink): boolean {
  if (type.kind === SymbolKind.ArrayType || type.kind === SymbolKind.PointerType)
    return checkConstraintsWithin(type.elementType, site, sink);
  if (type.kind !== SymbolKind.NamedType || !type.typeMap) return true;
  const parts = type.containingType ? [type.containingType, ...type.typeArguments] : type.typeArguments;
  return checkConstraints(type, site, undefined, sink) && parts.every((part) => checkConstraintsWithin(part, site, sink));
}

function checkTypeArgument(
  owner: Generic,
  parameter: TypeParameterSymbol,
  argument: TypeSymbol,
  map: TypeMap,
  site: Site | undefined,
  sink: Sink,
): boolean {
  if (argument.stripped.isError || owner.has(Flags.Anonymous)) return true;
  if (argument.isPointer || argument.isVoid || isSpecialRestricted(argument) || argument.isStatic) {
    sink.report(argument.isStatic ? StaticTypeArgument : InvalidTypeArgument, site, argument);
    return false;
  }
  const wrongKind = kindViolation(parameter.constraints, argument);
  if (wrongKind && !(argument.kind === SymbolKind.TypeParameter && argument.listsUnknownBase)) {
    sink.report(wrongKind, site, owner.definition, parameter.name, argument);
    return false;
  }
  let isValid = true;
  for (const declared of parameter.constraintTypes) {
    const constraint = map.apply(declared);
    if (!satisfies(argument, constraint)) {
      if (argument.isPartlyUnknown || constraint.containsError) continue;
      sink.report(typeViolation(argument, constraint), site, owner.definition, parameter.name, argument, constraint);
      isValid = false;
    }
  }
  const member = argument.kind === SymbolKind.NamedType && argument.isInterface ? unimplementedStatic(argument.definition) : undefined;
  if (member) sink.report(AbstractStaticsInTypeArgument, site, argument, member);
  if (member) return false;
  const wrongConstructor =
    parameter.constraints & Constraints.Constructor && !argument.hasUnknownParts ? constructorViolation(argument) : undefined;
  if (wrongConstructor) sink.report(wrongConstructor, site, owner.definition, parameter.name, argument);
  return isValid && !wrongConstructor;
}

function kindViolation(constraints: Constraints, argument: TypeSymbol): Descriptor | undefined {
  if (!(constraints & Constraints.AllowsRefStruct) && argument.mayBeRefLike) return RefStructTypeArgument;
  if (constraints & Constraints.ReferenceType && !argument.isReferenceType) return NeedsReferenceType;
  if (!(constraints & Constraints.ValueType)) return undefined;
  const isPlainValue = argument.isValueType && argument.special !== SpecialType.Nullable;
  if (constraints & Constraints.Unmanaged) return isPlainValue && isUnmanaged(argument) ? undefined : NeedsUnmanagedType;
  return isPlainValue ? undefined : NeedsValueType;
}

function satisfies(argument: TypeSymbol, constraint: TypeSymbol): boolean {
  if (hasIdentityOrReferenceConversion(argument, constraint)) return true;
  if (argument.kind === SymbolKind.TypeParameter) {
    return isConstrainedTo(argument, constraint) || argument.constraintTypes.some((type) => satisfies(type, constraint));
  }
  if (argument.special === SpecialType.Nullable) return argument.baseType!.derivesFrom(constraint);
  if (argument.mayBeRefLike && constraint.kind === SymbolKind.NamedType) {
    return constraint.isInterface ? convertsToInterface(argument, constraint) : constraint.special === SpecialType.ValueType;
  }
  return hasBoxing(argument, constraint);
}

function typeViolation(argument: TypeSymbol, constraint: TypeSymbol): Descriptor {
  if (argument.isReferenceType) return ReferenceTypeMissesConstraint;
  if (argument.special === SpecialType.Nullable) return constraint.isInterface ? NullableMissesInterface : NullableMissesConstraint;
  return argument.kind === SymbolKind.TypeParameter ? TypeParameterMissesConstraint : ValueTypeMissesConstraint;
}

const unimplementedStatics = new WeakMap<NamedTypeSymbol, MemberSymbol | undefined>();

/** A `static abstract` member that `T.Member` could not reach if `T` were this interface. */
function unimplementedStatic(type: NamedTypeSymbol): MemberSymbol | undefined {
  if (!unimplementedStatics.has(type)) {
    const members = [type, ...type.allInterfaces].flatMap((part) =>
      part.definition
        .members()
        .filter(isStaticAbstract)
        .map((member) => part.memberFor(member)),
    );
    unimplementedStatics.set(
      type,
      members.find((member) => !implementationOf(type, member)),
    );
  }
  return unimplementedStatics.get(type);
}

function isStaticAbstract(member: MemberSymbol): boolean {
  return member.isStatic && member.has(Flags.Abstract) && isImplementable(member);
}

function constructorViolation(argument: TypeSymbol): Descriptor | undefined {
  if (argument.kind === SymbolKind.TypeParameter) {
    return argument.constraints & Constraints.Constructor || argument.isValueType ? undefined : NeedsConstructor;
  }
  if (argument.isDynamic || argument.typeKind === TypeKind.Enum) return undefined;
  if (argument.kind !== SymbolKind.NamedType || argument.has(Flags.Abstract)) return NeedsConstructor;
  const constructor = argument.constructors.find(({ parameters }) => parameters.length === 0);
  if (constructor?.accessibility !== Accessibility.Public) return NeedsConstructor;
  const setsRequired = constructor.findAttribute("System.Diagnostics.CodeAnalysis.SetsRequiredMembersAttribute");
  return !setsRequired && requiredMembersOf(argument).length > 0 ? RequiredMembersInTypeArgument : undefined;
}
