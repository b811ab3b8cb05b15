/** The members that a record gets, unless it declares them itself (the proposals "Records" and "Record structs"). */

import { isAccessibleWithin } from "../../../symbols/accessibility";
import { Accessibility, Flags, MethodKind, RefKind, SpecialType, SymbolKind, TypeKind } from "../../../symbols/kinds";
import type { MemberSymbol } from "../../../symbols/members";
import { CONSTRUCTOR_NAME, type NamedTypeSymbol } from "../../../symbols/named-type";
import { arityOf, parametersOf, sameRefKind, sameSignature } from "../../../symbols/signatures";
import { NONE } from "../../../symbols/symbol";
import { type MethodShape, SynthesizedMethod, SynthesizedProperty } from "../../../symbols/synthesized";
import { sameType } from "../../../symbols/types";
import { synthesizeConstructor } from "./implicit-members";
import type { MemberTable } from "./member-table";
import { PositionalProperty } from "./property";
import type { SourceType } from "../type";

const CLONE_METHOD = "<Clone>$";
const EQUALITY_CONTRACT = "EqualityContract";

export function isCopyConstructor(member: MemberSymbol): boolean {
  const parameters = parametersOf(member);
  return (
    member.name === CONSTRUCTOR_NAME &&
    parameters.length === 1 &&
    parameters[0].refKind === RefKind.None &&
    sameType(parameters[0].type, member.containingType!)
  );
}

export function baseRecordOf(record: NamedTypeSymbol): NamedTypeSymbol | undefined {
  const base = record.baseType;
  return base && (base.has(Flags.Record) || base.membersNamed(CLONE_METHOD).length > 0) ? base : undefined;
}

export function addRecordMembers(record: SourceType, table: MemberTable): void {
  for (const parameter of record.primaryConstructor?.parameters ?? NONE) {
    const existing = table.named(parameter.name).find(holdsValue) ?? inheritedPositionalMember(record, parameter.name);
    const isOverride =
      existing?.kind === SymbolKind.Property &&
      existing.has(Flags.Abstract) &&
      existing.container !== record &&
      sameType(existing.type, parameter.type);
    if (!existing || isOverride) table.add(new PositionalProperty(parameter, record, isOverride));
  }
  for (const member of expectedRecordMembers(record)) {
    if (!findCounterpart(member, table.named(member.name))) table.add(member);
  }
}

const holdsValue = ({ kind }: MemberSymbol): boolean => kind === SymbolKind.Property || kind === SymbolKind.Field;

export function inheritedPositionalMember(record: SourceType, name: string): MemberSymbol | undefined {
  for (let base = record.baseType; base; base = base.baseType) {
    const member = base
      .membersNamed(name)
      .find((candidate) => arityOf(candidate) === 0 && isAccessibleWithin(candidate, record, record.assembly));
    if (member) return member;
  }
  return undefined;
}

/** The written member that takes the place of one that would be supplied. */
export function findCounterpart(expected: MemberSymbol, namesakes: readonly MemberSymbol[]): MemberSymbol | undefined {
  return namesakes.find((member) => sameSignature(member, expected, sameRefKind));
}

/** With the accessibility and the modifiers that a written counterpart must have too. */
export function expectedRecordMembers(record: SourceType): MemberSymbol[] {
  const { core } = record;
  const base = baseRecordOf(record);
  const isStruct = record.typeKind === TypeKind.Struct;
  const isSealed = record.has(Flags.Sealed);
  const virtual = isSealed ? Flags.None : Flags.Virtual;
  const inherited = base ? Flags.Override : virtual;
  const hookAccess = isSealed && !base ? Accessibility.Private : Accessibility.Protected;
  const method = (name: string, type: MethodShape["type"], flags: Flags, rest: Partial<MethodShape> = {}): MemberSymbol =>
    new SynthesizedMethod({
      name,
      container: record,
      type,
      flags: flags | Flags.Implicit | (isStruct && !(flags & Flags.Static) ? Flags.ReadOnly : Flags.None),
      ...rest,
    });
  const operands = { methodKind: MethodKind.UserDefinedOperator, parameters: ["left", "right"].map((name) => ({ name, type: record })) };

  const members = [
    method("PrintMembers", core.bool, inherited, {
      accessibility: hookAccess,
      parameters: [{ name: "builder", type: core.named("System.Text.StringBuilder") }],
    }),
    method("op_Inequality", core.bool, Flags.Static, operands),
    method("op_Equality", core.bool, Flags.Static, operands),
    method("GetHashCode", core.int, Flags.Override),
    method("Equals", core.bool, Flags.Override, { parameters: [{ name: "obj", type: core.object }] }),
    method("Equals", core.bool, virtual, { parameters: [{ name: "other", type: record }] }),
  ];
  if (!inheritsSealedToString(record)) members.unshift(method("ToString", core.string, Flags.Override));
  if (base) members.push(method("Equals", core.bool, Flags.Override | Flags.Sealed, { parameters: [{ name: "other", type: base }] }));
  if (!isStruct) {
    members.push(
      new SynthesizedProperty(EQUALITY_CONTRACT, record, core.get(SpecialType.Type), Flags.Implicit | inherited, hookAccess),
      method(CLONE_METHOD, record, record.has(Flags.Abstract) ? Flags.Abstract | (inherited & Flags.Override) : inherited),
      synthesizeConstructor(record, [{ name: "original", type: record }], isSealed ? Accessibility.Private : Accessibility.Protected),
    );
  }
  const parts = record.primaryConstructor?.parameters.map(({ name, type }) => ({ name, type, refKind: RefKind.Out }));
  return parts?.length ? [...members, method("Deconstruct", core.void, Flags.None, { parameters: parts })] : members;
}

function inheritsSealedToString(record: SourceType): boolean {
  for (let base = record.baseType; base; base = base.baseType) {
    const toString = base.membersNamed("ToString").find((member) => member.kind === SymbolKind.Method && member.parameters.length === 0);
    if (toString) return toString.has(Flags.Sealed);
  }
  return false;
}
