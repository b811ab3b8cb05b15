/** The members that a type can still override, and an override of each that does what the base does. */

import { isAccessible } from "../../binding/lookup/access";
import type { Scope } from "../../binding/scope";
import { escapeName } from "../../symbols/display/display-types";
import { getterOf, overriddenMember, setterOf } from "../../symbols/inheritance";
import { Flags, MethodKind, RefKind, SymbolKind } from "../../symbols/kinds";
import type { MemberSymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { isValidIdentifier } from "../../syntax/characters";
import type { SyntaxNode } from "../../syntax/nodes";
import type { Lines } from "./code-writer";
import { notImplementedIn } from "./naming";
import { SignatureWriter } from "./signature-writer";

/** Of each chain of overrides, the most derived member, unless that is sealed or the type overrides it already. */
export function overridableMembers(type: NamedTypeSymbol, scope: Scope, unfinished?: SyntaxNode): MemberSymbol[] {
  const taken = new Set<MemberSymbol | undefined>();
  const found: MemberSymbol[] = [];
  for (let current: NamedTypeSymbol | undefined = type; current; current = current.baseType) {
    for (const member of current.members()) {
      if (!member.has(Flags.Virtual | Flags.Abstract | Flags.Override) || member.declarations.includes(unfinished!)) continue;
      const isWritable = member.kind !== SymbolKind.Method || (member.methodKind === MethodKind.Ordinary && isValidIdentifier(member.name));
      const isFree = !taken.has(member.definition) && !member.has(Flags.Sealed) && isWritable && member.name !== "Finalize";
      if (current !== type && isFree && isAccessible(member, scope)) found.push(member);
      const isReplaceable = current === type && member.has(Flags.Implicit) && /^(?:ToString|GetHashCode|PrintMembers)$/.test(member.name);
      if (member.has(Flags.Override) && !isReplaceable) taken.add(overriddenMember(member)?.definition);
    }
  }
  return found;
}

export interface OverrideText {
  readonly attributes: Lines;
  readonly head: string;
  /** The statements of a method, or the accessors of a property. Undefined for an event. */
  readonly body: Lines | undefined;
}

export function writeOverride(member: MemberSymbol, scope: Scope, place: SyntaxNode, extraModifiers = ""): OverrideText {
  const signatures = new SignatureWriter(scope, place);
  const attributes = signatures.head(member, "override", extraModifiers);
  const head = attributes.pop()!;
  if (member.kind === SymbolKind.Event || member.kind === SymbolKind.Field) return { attributes, head, body: undefined };
  const orThrow = (code: string): string => `${member.has(Flags.Abstract) ? notImplementedIn(scope) : code};`;
  const [name, passed] = [escapeName(member.name), SignatureWriter.forwarding(member)];
  const byReference = member.refKind === RefKind.None ? "" : "ref ";
  if (member.kind === SymbolKind.Method) {
    const call = `${member.type.isVoid ? "" : `return ${byReference}`}base.${name}${signatures.typeParameters(member.typeParameters)}(${passed})`;
    return { attributes, head, body: [orThrow(call)] };
  }
  const target = member.has(Flags.Indexer) ? `base[${passed}]` : `base.${name}`;
  const body = [getterOf(member), setterOf(member)].flatMap((accessor, isSetter) =>
    accessor && isAccessible(accessor, scope)
      ? `${signatures.accessor(accessor, "override")} => ${orThrow(isSetter ? `${target} = value` : byReference + target)}`
      : [],
  );
  return { attributes, head, body };
}
