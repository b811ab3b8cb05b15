/** The members of a type in source: those that are written, with partial ones paired up, and those that the compiler supplies. */

import type { Scope } from "../../scope";
import { SyntaxKind } from "../../../syntax/kind";
import type { MemberDeclarationSyntax, PropertyDeclarationSyntax, SyntaxNode } from "../../../syntax/nodes";
import { accessorsOf, isExplicitImplementation } from "../../../symbols/inheritance";
import { Flags, SymbolKind, TypeKind } from "../../../symbols/kinds";
import type { MemberSymbol } from "../../../symbols/members";
import { parametersOf, sameRefKind, sameSignature } from "../../../symbols/signatures";
import { NONE } from "../../../symbols/symbol";
import { SourceEvent } from "./event";
import { EnumMember, SourceField } from "./field";
import { addImplicitMembers } from "./implicit-members";
import { SourceMethod } from "./method";
import { Modifiers, writtenModifiers } from "../modifiers";
import type { SourceParameter } from "./parameter";
import { hasAnyBody, needsBackingField, SourceProperty } from "./property";
import type { SourceType } from "../type";

export type FunctionMember = SourceMethod | SourceProperty | SourceEvent;

export type WrittenMember = FunctionMember | SourceField | EnumMember;

const UNDERSCORE = 95;

/** `get_`, `set_`, `add_` or `remove_` could be at its start. */
export const mayNameAccessor = (name: string): boolean => name.charCodeAt(3) === UNDERSCORE || name.charCodeAt(6) === UNDERSCORE;

export class MemberTable {
  /** In the order of the source, with the implementing parts of partial members. */
  readonly written: WrittenMember[] = [];
  /** Accessors are left out, and made only when they are asked for. */
  private readonly listed: MemberSymbol[] = [];
  private readonly byName = new Map<string, MemberSymbol[]>();
  private hasExplicitAccessors = false;
  private cachedAll: readonly MemberSymbol[] | undefined = undefined;
  private accessorsByName: Map<string, MemberSymbol[]> | undefined = undefined;
  private bySyntax: Map<SyntaxNode, WrittenMember> | undefined = undefined;

  static of(type: SourceType): MemberTable {
    const table = new MemberTable();
    for (const part of type.parts) for (const syntax of part.members) declare(syntax, type, part.bodyScope, table.written);
    pairPartialMembers(table.written);
    if (type.primaryConstructor) table.add(type.primaryConstructor);
    for (const member of table.written) if (member.definition === member) table.add(member);
    addImplicitMembers(type, table);
    return table;
  }

  add(member: MemberSymbol): void {
    this.listed.push(member);
    this.hasExplicitAccessors ||= member.kind !== SymbolKind.Method && isExplicitImplementation(member);
    addByName(this.byName, member);
  }

  get all(): readonly MemberSymbol[] {
    return (this.cachedAll ??= this.listed.flatMap((member) => [member, ...accessorsOf(member)]));
  }

  named(name: string): readonly MemberSymbol[] {
    const members = this.byName.get(name) ?? NONE;
    if (!mayNameAccessor(name) && !(this.hasExplicitAccessors && name.includes(".", 1))) return members;
    if (!this.accessorsByName) {
      const accessors = new Map<string, MemberSymbol[]>();
      for (const accessor of this.listed.flatMap(accessorsOf)) addByName(accessors, accessor);
      this.accessorsByName = accessors;
    }
    const accessors = this.accessorsByName.get(name);
    return accessors ? [...members, ...accessors] : members;
  }

  /** A field or a field-like event is declared by its declarator. */
  declaredBy(syntax: SyntaxNode): WrittenMember | undefined {
    if (!this.bySyntax) {
      this.bySyntax = new Map();
      for (const member of this.written) this.bySyntax.set(member.declarations[0], member);
    }
    return this.bySyntax.get(syntax);
  }
}

function addByName(byName: Map<string, MemberSymbol[]>, member: MemberSymbol): void {
  const namesakes = byName.get(member.name);
  if (namesakes) namesakes.push(member);
  else byName.set(member.name, [member]);
}

function declare(syntax: MemberDeclarationSyntax, type: SourceType, scope: Scope, members: WrittenMember[]): void {
  switch (syntax.kind) {
    case SyntaxKind.MethodDeclaration:
    case SyntaxKind.ConstructorDeclaration:
    case SyntaxKind.DestructorDeclaration:
    case SyntaxKind.OperatorDeclaration:
    case SyntaxKind.ConversionOperatorDeclaration:
      members.push(new SourceMethod(syntax, type, scope));
      return;
    case SyntaxKind.PropertyDeclaration:
      members.push(new SourceProperty(syntax, type, scope, sharesBackingField(syntax, type) ? Flags.HasBackingField : Flags.None));
      return;
    case SyntaxKind.IndexerDeclaration:
      members.push(new SourceProperty(syntax, type, scope));
      return;
    case SyntaxKind.EventDeclaration:
      members.push(new SourceEvent(syntax, syntax, type, scope));
      return;
    case SyntaxKind.FieldDeclaration:
      return syntax.declaration.variables.forEach((variable) => members.push(new SourceField(syntax, variable, type, scope)));
    case SyntaxKind.EventFieldDeclaration:
      return syntax.declaration.variables.forEach((variable) => members.push(new SourceEvent(syntax, variable, type, scope)));
    case SyntaxKind.EnumMemberDeclaration:
      if (type.typeKind === TypeKind.Enum) members.push(new EnumMember(syntax, type, scope, members.at(-1) as EnumMember | undefined));
  }
}

/** Whether another part of a partial property has a backing field. */
function sharesBackingField(syntax: PropertyDeclarationSyntax, type: SourceType): boolean {
  const isPart = (other: MemberDeclarationSyntax): other is PropertyDeclarationSyntax =>
    other.kind === SyntaxKind.PropertyDeclaration &&
    other.identifier.text === syntax.identifier.text &&
    (writtenModifiers(other.modifiers) & Modifiers.Partial) !== 0;
  return (
    isPart(syntax) &&
    type.parts.some((part) => part.members.some((other) => isPart(other) && needsBackingField(other, Flags.Partial, type.typeKind)))
  );
}

/** The part that has the code, or is `extern`. */
export function isImplementingPart(member: FunctionMember): boolean {
  if (member.has(Flags.Extern)) return true;
  if (member.kind === SymbolKind.Method) return member.hasBody;
  return member.kind === SymbolKind.Property ? hasAnyBody(member.syntax) : member.syntax.kind === SyntaxKind.EventDeclaration;
}

export const partialMembersIn = (members: readonly WrittenMember[]): FunctionMember[] =>
  members.filter((member): member is FunctionMember => member.has(Flags.Partial));

export const arePartsOfOneMember = (left: MemberSymbol, right: MemberSymbol): boolean =>
  left.name === right.name && sameSignature(left, right, sameRefKind);

function pairPartialMembers(members: readonly WrittenMember[]): void {
  const partial = partialMembersIn(members);
  for (const implementing of partial.filter(isImplementingPart)) {
    const defining = partial.find(
      (other) => !other.implementingPart && !isImplementingPart(other) && arePartsOfOneMember(other, implementing),
    );
    if (!defining) continue;
    Object.assign(defining, { implementingPart: implementing });
    Object.assign(implementing, { definingPart: defining });
    (parametersOf(defining) as readonly SourceParameter[]).forEach((parameter, index) => {
      parameter.otherPart = parametersOf(implementing)[index] as SourceParameter;
      parameter.otherPart.otherPart = parameter;
    });
  }
}
