/** Finds the extension members that are in scope (C# standard, "Extension method invocations"). */

import type { Sink } from "../../diagnostics/diagnostic";
import type { NamespaceSymbol } from "../../symbols/assembly";
import { Flags, SymbolKind } from "../../symbols/kinds";
import type { MemberSymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { projectOf } from "../symbols/assembly";
import { NONE } from "../../symbols/symbol";
import { type Scope, ScopeKind } from "../scope";
import { isAccessible } from "./access";
import { ExtensionGroup } from "./extension-group";
import { isInSameFile } from "./viability";

/** Classic extension methods and the members of extension blocks, in groups, nearest first. Their accessibility is not checked. */
export function extensionScopes(name: string | undefined, scope: Scope): readonly ExtensionGroup[] {
  let innermost = scope;
  let script: NamedTypeSymbol | undefined;
  for (; innermost.kind !== ScopeKind.Namespace && innermost.parent; innermost = innermost.parent) {
    if (innermost.kind === ScopeKind.Type && innermost.type!.has(Flags.Script)) script = innermost.type;
  }
  const known = innermost.imports?.knownExtensions;
  let groups = known?.get(name);
  if (!groups) {
    groups = gatherGroups(name, innermost);
    known?.set(name, groups);
  }
  if (!script) return groups;
  const inScripts = projectOf(scope)
    .scripts.layersOf(script)
    .flatMap((layer) => ExtensionGroup.of(layer, name) ?? []);
  return inScripts.length > 0 ? [...inScripts, ...groups] : groups;
}

function gatherGroups(name: string | undefined, innermost: Scope): readonly ExtensionGroup[] {
  const groups: ExtensionGroup[] = [];
  const addGroup = (containers: readonly NamedTypeSymbol[]): void => {
    if (containers.length === 0) return;
    const inReach = [...new Set(containers)].filter((type) => isInReach(type, innermost));
    const group = ExtensionGroup.of(inReach, name);
    if (group) groups.push(group);
  };
  for (let scope: Scope | undefined = innermost; scope; scope = scope.parent) {
    addGroup(scope.namespace?.extensionContainers(name) ?? NONE);
    const imported: NamedTypeSymbol[] = [];
    for (const { container } of scope.imports?.containers ?? NONE) imported.push(...staticClassesOf(container, name));
    addGroup(imported);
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
