/** Checks that the members of a type can be told apart (C# standard, "Declarations" and "Signatures and overloading"). */

import * as Errors from "../../diagnostics/catalogue/members";
import * as Types from "../../diagnostics/catalogue/types";
import type { Sink, Site } from "../../diagnostics/diagnostic";
import { accessorOf } from "../../symbols/inheritance";
import { Flags, MethodKind, RefKind, SymbolKind, TypeKind } from "../../symbols/kinds";
import type { MemberSymbol } from "../../symbols/members";
import { CONSTRUCTOR_NAME, INDEXER_NAME, type NamedTypeSymbol } from "../../symbols/named-type";
import {
  arityOf,
  parametersOf,
  sameByReference,
  sameRefKind,
  sameReturnType,
  sameSignature,
  takesUnknownType,
} from "../../symbols/signatures";
import { accessorName } from "../symbols/members/accessor";
import { ExtensionImplementation } from "../symbols/members/extension-implementation";
import { type FunctionMember, isImplementingPart, mayNameAccessor, type WrittenMember } from "../symbols/members/member-table";
import type { SourceMethod } from "../symbols/members/method";
import { isExplicit } from "../symbols/modifiers";
import type { SourceProperty } from "../symbols/members/property";
import type { SourceType } from "../symbols/type";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import { sameType } from "../../symbols/types";
import { isOverloadable } from "../lookup/viability";
import { blocksAlike } from "./extensions";

export function checkMemberNames(type: SourceType, sink: Sink): void {
  const { memberTable } = type;
  const members = memberTable.written.filter((member) => member.definition === member);
  for (const member of members) {
    if (member.name === "") continue;
    if (member.name === type.name && reservesOwnName(type, member) && !isDestructor(member))
      sink.report(Types.NamedLikeItsType, member.location, member.name);
    checkAgainstEarlier(member, type, sink);
    if (type.typeParameters.some(({ name }) => name === member.name) && !type.extensionParameter)
      sink.report(Types.DuplicateInType, member.location, member.name, type);
  }
  const mayClash = [type, ...members, ...type.nestedTypes()].some(({ name }) => mayNameAccessor(name));
  if (mayClash) for (const member of members) checkAccessorNames(member, type, sink);
  checkIndexerNames(
    members.filter((member): member is SourceProperty => member.name === INDEXER_NAME),
    type,
    sink,
  );
  if (type.has(Flags.Extension)) checkExtensionImplementations(type, sink);
}

/** An enum's members, and the instance members of an interface, may have the name of their type. */
export const reservesOwnName = (type: NamedTypeSymbol, member: CodeSymbol): boolean =>
  type.typeKind !== TypeKind.Enum && (!type.isInterface || member.isStatic);

const isDestructor = (member: MemberSymbol): boolean => member.kind === SymbolKind.Method && member.methodKind === MethodKind.Destructor;

function checkAgainstEarlier(member: WrittenMember, type: SourceType, sink: Sink): void {
  const { name, location } = member;
  if (type.membersNamed(name).length === 1 && type.typesNamed(name).length === 0 && !type.extensionParameter && !name.startsWith("op_"))
    return;
  const owners = type.extensionParameter ? blocksAlike(type) : [type];
  const namesakes = owners.length === 1 ? type.membersNamed(name) : owners.flatMap((owner) => owner.membersNamed(name));
  const earlier = namesakes.slice(
    0,
    namesakes.findIndex((other) => other.definition === member),
  );
  const isTaken = type.typesNamed(name).length > 0 || earlier.some((other) => !isOverloadable(other) || !isOverloadable(member));
  if (isTaken) return sink.report(Types.DuplicateInType, location, name, type);
  if (member.kind === SymbolKind.Method && member.methodKind === MethodKind.Conversion) {
    if (repeatsConversion(member, type)) sink.report(Errors.DuplicateConversion, location, type);
    return;
  }
  const twin = earlier.find(
    (other) => sameSignature(member, other, sameByReference) && (!isExplicitConversion(name) || sameReturnType(member, other)),
  );
  const isSecondBody =
    twin?.has(Flags.Partial) && member.has(Flags.Partial) && name !== CONSTRUCTOR_NAME && isImplementingPart(member as FunctionMember);
  if (twin && !isSecondBody) reportTwin(member, twin, location, type, sink);
}

const isExplicitConversion = (name: string): boolean => /\.op_(Implicit|(Checked)?Explicit)$/.test(name);

function reportTwin(member: MemberSymbol, twin: MemberSymbol, site: Site, type: SourceType, sink: Sink): void {
  const descriptor = sameSignature(member, twin, sameRefKind) ? Errors.DuplicateSignature : Errors.OverloadsDifferOnlyInRefKind;
  sink.withDoubt(takesUnknownType(member)).report(descriptor, site, member.name.startsWith(".") ? type.name : member.name, type);
}

/** An implicit and an explicit conversion between the same types clash too; a checked one stands beside its explicit form. */
function repeatsConversion(method: SourceMethod, type: SourceType): boolean {
  const { written } = type.memberTable;
  return written.slice(0, written.indexOf(method)).some((other) => {
    if (other.kind !== SymbolKind.Method || other.methodKind !== MethodKind.Conversion) return false;
    const formsPair = other.name !== method.name && other.name !== "op_Implicit" && method.name !== "op_Implicit";
    return !formsPair && sameSignature(method, other, sameByReference) && sameReturnType(method, other);
  });
}

/** A property `P` takes the names `get_P` and `set_P`, whether or not it has both accessors. */
function checkAccessorNames(member: WrittenMember, type: SourceType, sink: Sink): void {
  if ((member.kind !== SymbolKind.Property && member.kind !== SymbolKind.Event) || isExplicit(member.syntax)) return;
  const kinds =
    member.kind === SymbolKind.Property ? [MethodKind.PropertyGet, MethodKind.PropertySet] : [MethodKind.EventAdd, MethodKind.EventRemove];
  for (const kind of kinds) {
    const name = accessorName(member.kind === SymbolKind.Property ? member.metadataName : member.accessorName, kind);
    const accessor = accessorOf(member, kind);
    const site = accessor?.locations[0] ?? member.location;
    const types = [...parametersOf(member).map((parameter) => parameter.type), ...(kind === MethodKind.PropertyGet ? NONE : [member.type])];
    const fits = (other: MemberSymbol): boolean =>
      arityOf(other) === 0 &&
      parametersOf(other).length === types.length &&
      parametersOf(other).every((parameter, index) => parameter.refKind === RefKind.None && sameType(parameter.type, types[index]));
    const others = type.membersNamed(name).filter((other) => other.kind !== SymbolKind.Method || !other.associated);
    if (accessor && name === type.name && reservesOwnName(type, member)) sink.report(Types.NamedLikeItsType, site, name);
    if (type.typesNamed(name).length > 0 || others.some((other) => other.kind !== SymbolKind.Method))
      sink.report(Types.DuplicateInType, site, name, type);
    else if (others.some(fits)) sink.report(Errors.AccessorNameTaken, site, name, type);
  }
}

function checkIndexerNames(indexers: readonly SourceProperty[], type: SourceType, sink: Sink): void {
  indexers.forEach((indexer, index) => {
    const name = indexer.metadataName;
    if (index > 0 && name !== indexers[index - 1].metadataName) sink.report(Errors.IndexerNamesDiffer, indexer.location);
    const isTaken =
      type.membersNamed(name).length > 0 ||
      type.typesNamed(name).length > 0 ||
      type.typeParameters.some((parameter) => parameter.name === name);
    if (isTaken) sink.report(Types.DuplicateInType, indexer.location, name, type);
    else if (name === type.name && reservesOwnName(type, indexer)) sink.report(Types.NamedLikeItsType, indexer.location, name);
  });
}

/** The members of different blocks, and the class's own methods, all end up as static methods of the class. */
function checkExtensionImplementations(type: SourceType, sink: Sink): void {
  for (const method of type.members()) {
    if (!(method instanceof ExtensionImplementation)) continue;
    const namesakes = type.membersNamed(method.name);
    const block = method.member.containingType!;
    const isReportedWithinBlock = (other: MemberSymbol): boolean =>
      other instanceof ExtensionImplementation &&
      other.member.isStatic === method.member.isStatic &&
      blocksAlike(block).some((alike) => alike.definition === other.member.container);
    const twin = namesakes
      .slice(0, namesakes.indexOf(method))
      .find(
        (other) => other.kind !== SymbolKind.Method || (sameSignature(method, other, sameByReference) && !isReportedWithinBlock(other)),
      );
    if (twin && twin.kind !== SymbolKind.Method) sink.report(Types.DuplicateInType, method.locations[0], method.name, type);
    else if (twin && (!method.member.isStatic || sameReturnType(method, twin))) reportTwin(method, twin, method.locations[0], type, sink);
  }
}
