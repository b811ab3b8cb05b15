/** Finds the extension members that are in scope (C# standard, "Extension method invocations"). */

import type { Sink } from "../../diagnostics/diagnostic";
import type { NamespaceSymbol } from "../../symbols/assembly";
import { Flags, SymbolKind, TypeKind } from "../../symbols/kinds";
import type { MemberSymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { projectOf } from "../../symbols/source/assembly";
import { NONE } from "../../symbols/symbol";
import { type Scope, ScopeKind } from "../scope";
import { isAccessible } from "./access";
import { isInSameFile } from "./viability";

type Groups = readonly (readonly MemberSymbol[])[];

/** Classic extension methods and the members of extension blocks, in groups, nearest first. Their accessibility is not checked. */
export function extensionScopes(name: string | undefined, scope: Scope): Groups {
  let innermost = scope;
  let script: NamedTypeSymbol | undefined;
  for (; innermost.kind !== ScopeKind.Namespace && innermost.parent; innermost = innermost.parent) {
    if (innermost.kind === ScopeKind.Type && innermost.type!.has(Flags.Script)) script = innermost.type;
  }
  const known = innermost.imports?.knownExtensions;
  const groups = known?.get(name) ?? gatherGroups(name, innermost);
  known?.set(name, groups);
  return script ? [...extensionsInScripts(name, script, scope), ...groups] : groups;
}

function extensionsInScripts(name: string | undefined, script: NamedTypeSymbol, scope: Scope): Groups {
  const groups = projectOf(scope)
    .scripts.layersOf(script)
    .map((layer) => {
      const members: MemberSymbol[] = [];
      for (const type of layer) addExtensions(type, name, members);
      return members;
    });
  return groups.filter((members) => members.length > 0);
}

function gatherGroups(name: string | undefined, innermost: Scope): Groups {
  const groups: MemberSymbol[][] = [];
  const addGroup = (containers: readonly NamedTypeSymbol[]): void => {
    const members: MemberSymbol[] = [];
    for (const type of new Set(containers)) if (isInReach(type, innermost)) addExtensions(type, name, members);
    if (members.length > 0) groups.push(members);
  };
  for (let scope: Scope | undefined = innermost; scope; scope = scope.parent) {
    addGroup(scope.namespace?.extensionContainers(name) ?? NONE);
    addGroup(scope.imports?.containers.flatMap(({ container }) => staticClassesOf(container, name)) ?? NONE);
  }
  return groups.length > 0 ? groups : NONE;
}

function staticClassesOf(container: NamespaceSymbol | NamedTypeSymbol, name: string | undefined): readonly NamedTypeSymbol[] {
  if (container.kind === SymbolKind.Namespace) return container.extensionContainers(name);
  return container.has(Flags.Extension) ? [container] : NONE;
}

function isInReach(type: NamedTypeSymbol, scope: Scope): boolean {
  return type.has(Flags.FileLocal) ? isInSameFile(type, scope) : isAccessible(type, scope);
}

export function addExtensions(type: NamedTypeSymbol, name: string | undefined, found: MemberSymbol[]): void {
  for (const member of name === undefined ? type.members() : type.membersNamed(name)) {
    if (member.has(Flags.Extension)) found.push(member);
  }
  for (const block of type.typesNamed("")) {
    if (block.typeKind !== TypeKind.Extension || !block.extensionParameter) continue;
    for (const member of name === undefined ? block.members() : block.membersNamed(name)) {
      if (member.kind === SymbolKind.Property || (member.kind === SymbolKind.Method && !member.associated)) found.push(member);
    }
  }
}

/** Marks the `using` directive that brought an extension member into scope as used. */
export function useExtension(member: MemberSymbol, scope: Scope, sink: Sink): void {
  const staticClass = (member.isExtensionBlockMember ? member.containingType?.containingType : member.containingType)?.definition;
  const namespace = staticClass?.containingNamespace?.fullName;
  for (let current: Scope | undefined = scope; current; current = current.parent) {
    if (current.kind !== ScopeKind.Namespace) continue;
    if (current.namespace?.fullName === namespace) return;
    for (const { container, directive } of current.imports?.containers ?? NONE) {
      if (container.kind === SymbolKind.Namespace ? container.fullName === namespace : container === staticClass)
        return sink.useImport(directive);
    }
  }
}
