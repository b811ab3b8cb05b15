/** Checks the members of a record that stand in for those which the compiler would supply. */

import * as Errors from "../../diagnostics/catalogue/members";
import { OverriddenSealed, SealedToStringTooNew } from "../../diagnostics/catalogue/inheritance";
import { DuplicateInType, NamedLikeItsType } from "../../diagnostics/catalogue/types";
import type { Descriptor } from "../../diagnostics/descriptor";
import { type MessageArgument, type Sink, type Site } from "../../diagnostics/diagnostic";
import { isAccessibleWithin } from "../../symbols/accessibility";
import { accessorsOf, getterOf, isOverridable, leastOverridden, overriddenMember } from "../../symbols/inheritance";
import { Accessibility, Flags, SpecialType, SymbolKind } from "../../symbols/kinds";
import { instanceStorageOf, isSpecialRestricted } from "../../symbols/managed";
import type { MemberSymbol, PropertySymbol } from "../../symbols/members";
import { CONSTRUCTOR_NAME } from "../../symbols/named-type";
import { matchingTypes, parametersOf } from "../../symbols/signatures";
import { SyntaxKind } from "../../syntax/kind";
import { LanguageVersion } from "../../syntax/language-version";
import type { SourceParameter } from "../symbols/members/parameter";
import { PositionalProperty } from "../symbols/members/property";
import {
  baseRecordOf,
  expectedRecordMembers,
  findCounterpart,
  inheritedPositionalMember,
  isCopyConstructor,
} from "../symbols/members/record-members";
import type { SourceType } from "../symbols/type";
import { NONE, type CodeSymbol } from "../../symbols/symbol";
import { Feature, requireFeature } from "../../syntax/features";
import { checkStorageType } from "./fields";
import { checkAccessorOverride } from "./overrides";

export function checkRecord(record: SourceType, sink: Sink): void {
  for (const { locations } of [...record.membersNamed("Clone"), ...record.typesNamed("Clone")])
    sink.report(Errors.RecordClone, locations[0]);
  const inherited = record.baseType
    ?.membersNamed("ToString")
    .find((method) => method.has(Flags.Sealed) && method.assembly !== record.assembly);
  if (inherited && record.assembly.env.languageVersion < LanguageVersion.CSharp10)
    sink.report(SealedToStringTooNew, record.location, record.baseType!);
  for (const held of instanceStorageOf(record)) {
    if (held.type.isPointer || isSpecialRestricted(held.type)) sink.report(Errors.RecordPointerField, typeSiteOf(held), held.type);
  }
  for (const parameter of record.primaryConstructor?.parameters ?? NONE) checkPositionalMember(parameter, record, sink);
  for (const expected of expectedRecordMembers(record)) {
    const written = findCounterpart(expected, record.membersNamed(expected.name));
    if (written instanceof PositionalProperty) continue;
    if (written?.has(Flags.Implicit)) checkSuppliedMember(written, record, sink);
    else if (written) checkCounterpart(written, expected, record, sink);
  }
  const base = baseRecordOf(record);
  const hasOwnCopy = record.constructors.some((constructor) => isCopyConstructor(constructor) && !constructor.has(Flags.Implicit));
  if (
    base &&
    !hasOwnCopy &&
    !base.constructors.some((constructor) => isCopyConstructor(constructor) && isAccessibleWithin(constructor, record, record.assembly))
  ) {
    sink.report(Errors.RecordBaseCopyConstructor, record.location, base);
  }
}

function checkPositionalMember(parameter: SourceParameter, record: SourceType, sink: Sink): void {
  const { name, type } = parameter;
  const site = parameter.syntax.identifier;
  const namesakes = record.membersNamed(name);
  const member =
    namesakes.find(({ kind }) => kind === SymbolKind.Property || kind === SymbolKind.Field) ?? inheritedPositionalMember(record, name);
  if (!member) return;
  if (member instanceof PositionalProperty && member.container === record) return checkPositionalProperty(member, parameter, sink);
  const isReadable = member.kind === SymbolKind.Field || (member.kind === SymbolKind.Property && getterOf(member) !== undefined);
  if (member.isStatic || !isReadable || !matchingTypes(member.type, type)) sink.report(Errors.RecordPositionalMember, site, member, type);
  else if (member.container !== record && namesakes.length > 0) sink.report(Errors.RecordPositionalHidden, site, member);
  else if (member.kind === SymbolKind.Field) requireFeature(Feature.PositionalFieldsInRecords, parameter.syntax, sink);
}

function checkPositionalProperty(property: PositionalProperty, parameter: SourceParameter, sink: Sink): void {
  const { name, container: record } = property;
  const site = parameter.syntax.identifier;
  const isTaken = property.parameter !== parameter || record.membersNamed(name).length > 1 || record.typesNamed(name).length > 0;
  if (name === record.name) sink.report(NamedLikeItsType, site, name);
  else if (isTaken) sink.report(DuplicateInType, site, name, record);
  checkStorageType(property, parameter.syntax.type ?? site, sink);
  const overridden = overriddenMember<PropertySymbol>(property);
  if (overridden) for (const accessor of accessorsOf(property)) checkAccessorOverride(accessor, overridden, sink);
}

/** What it would override may be sealed in a base record. */
function checkSuppliedMember(member: MemberSymbol, record: SourceType, sink: Sink): void {
  const overridden = overriddenMember(member);
  if (overridden?.has(Flags.Sealed)) sink.report(OverriddenSealed, record.location, member, overridden);
}

function checkCounterpart(written: MemberSymbol, expected: MemberSymbol, record: SourceType, sink: Sink): void {
  const report = (descriptor: Descriptor, detail: MessageArgument = ""): void =>
    sink.report(descriptor, written.locations[0], written, detail);
  const isSealed = record.has(Flags.Sealed);
  const takesRecord = parametersOf(expected).at(0)?.type === record;
  if (expected.name.startsWith("op_") || (expected.name === "Equals" && !takesRecord)) {
    return sink.report(Errors.DuplicateSignature, written.locations[0], written.name, record);
  }
  if (expected.name === CONSTRUCTOR_NAME) {
    if (written.has(Flags.PrimaryConstructor)) report(Errors.RecordPrimaryIsCopyConstructor);
    else if (!isSealed && written.accessibility !== Accessibility.Public && written.accessibility !== Accessibility.Protected)
      report(Errors.RecordCopyConstructorAccess);
    return;
  }
  if (expected.name === "ToString" || expected.name === "GetHashCode") {
    if (leastOverridden(written).containingType?.special !== SpecialType.Object) report(Errors.RecordMemberNotObjectOverride);
    else if (written.has(Flags.Sealed) && !isSealed && expected.name === "ToString")
      requireFeature(Feature.SealedToStringInRecords, written.locations[0], sink);
    else if (written.has(Flags.Sealed) && !isSealed) report(Errors.RecordMemberSealed);
    return;
  }
  if (written.accessibility !== expected.accessibility) {
    report(
      expected.accessibility === Accessibility.Public
        ? Errors.RecordMemberNotPublic
        : expected.accessibility === Accessibility.Private
          ? Errors.RecordMemberNotPrivate
          : Errors.RecordMemberNotProtected,
    );
  }
  if (!matchingTypes(written.type, expected.type) && !written.type.isError) report(Errors.RecordMemberResult, expected.type);
  else if (expected.has(Flags.Override) && !written.has(Flags.Override)) {
    report(written.kind === SymbolKind.Property ? Errors.RecordContractNotOverride : Errors.RecordMemberNotBaseOverride, record.baseType);
  }
  if (expected.has(Flags.Virtual | Flags.Override) && !isSealed && (!isOverridable(written) || written.has(Flags.Sealed)))
    report(Errors.RecordMemberNotOverridable);
  else if (written.isStatic) report(Errors.RecordMemberStatic);
  if (written.kind === SymbolKind.Property && !written.getter) report(Errors.RecordContractWithoutGetter);
  if (expected.name === "Equals" && record.membersNamed("GetHashCode").every((member) => member.has(Flags.Implicit)))
    sink.report(Errors.RecordEqualsWithoutHashCode, written.locations[0], record);
}

function typeSiteOf({ declarations, locations }: CodeSymbol): Site {
  const declaration = declarations.at(0)?.parent;
  return declaration?.kind === SyntaxKind.VariableDeclaration ? declaration.type : locations[0];
}
