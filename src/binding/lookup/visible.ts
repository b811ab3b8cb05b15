/** Lists all that a scope or a type offers, for completion and for suggestions. */

import type { NamespaceSymbol } from "../../symbols/assembly";
import { Flags, MethodKind, SymbolKind } from "../../symbols/kinds";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { projectOf } from "../symbols/assembly";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import { isSpelledAsName } from "../../syntax/characters";
import { Failure } from "../bound/base";
import { type Scope, ScopeKind } from "../scope";
import { isHiddenFromAttribute, isImportable } from "./names";
import { LookupFlags } from "./result";
import { isOverloadable, viabilityOf } from "./viability";

export type NameTest = (name: string) => boolean;

const ANY_NAME: NameTest = () => true;

/** What simple names can mean here, nearest first, without what is hidden or inaccessible. `visit` also gets the scope that has it. */
export function forEachVisibleSymbol(
  scope: Scope,
  flags: LookupFlags,
  visit: (symbol: CodeSymbol, foundIn: Scope) => void,
  isWanted = ANY_NAME,
): void {
  const taken = new Set<string>();
  let lastGroup: readonly CodeSymbol[] = NONE;
  for (let current: Scope | undefined = scope; current; current = current.parent) {
    for (const group of groupsIn(current, scope, flags, isWanted)) {
      if (group.length === 0) continue;
      // The last group is the largest by far, and hides nothing.
      for (const symbol of lastGroup) taken.add(hidingKey(symbol));
      lastGroup = group;
      for (const symbol of group) if (!taken.has(hidingKey(symbol))) visit(symbol, current);
    }
  }
}

export function visibleSymbols(scope: Scope, flags = LookupFlags.None): CodeSymbol[] {
  const symbols: CodeSymbol[] = [];
  forEachVisibleSymbol(scope, flags, (symbol) => symbols.push(symbol));
  return symbols;
}

function groupsIn(current: Scope, origin: Scope, flags: LookupFlags, isWanted: NameTest): readonly (readonly CodeSymbol[])[] {
  const usable = (symbols: readonly CodeSymbol[]): CodeSymbol[] =>
    symbols.filter((symbol) => isWanted(symbol.name) && isUsable(symbol, origin, flags, undefined));
  switch (current.kind) {
    case ScopeKind.Symbols:
      return current.symbols && !isHiddenFromAttribute(current, origin) ? [usable([...current.symbols.values()])] : NONE;
    case ScopeKind.Type:
      if (current.type!.has(Flags.Script)) {
        return projectOf(origin)
          .scripts.layersOf(current.type!)
          .map((layer) => usable(layer.flatMap((script) => declaredIn(script, flags))));
      }
      return current.type!.extensionParameter ? NONE : [visibleMembers(current.type!, origin, flags, undefined, isWanted)];
    case ScopeKind.Namespace: {
      const { namespace, imports } = current;
      const imported = (imports?.containers ?? NONE).map(({ container }) =>
        usable(container.kind === SymbolKind.Namespace ? container.types() : declaredIn(container, flags).filter(isImportable)),
      );
      const declared = namespace ? visibleMembers(namespace, origin, flags, undefined, isWanted) : NONE;
      const aliases = [...(imports?.aliases.values() ?? NONE)].filter(({ name }) => isWanted(name));
      return [declared, aliases, ([] as CodeSymbol[]).concat(...imported)];
    }
    default:
      return NONE;
  }
}

/** The accessible members that have a name, static or not, derived first. Every overload is there, overridden ones too. */
export function visibleMembers(
  container: NamespaceSymbol | TypeSymbol,
  scope: Scope,
  flags = LookupFlags.None,
  throughType?: TypeSymbol,
  isWanted = ANY_NAME,
): CodeSymbol[] {
  if (container.kind === SymbolKind.Namespace) {
    const types = container.types().filter((type) => isWanted(type.name) && isUsable(type, scope, flags, undefined));
    return [...container.namespaces().filter(({ name }) => isWanted(name)), ...types];
  }
  const symbols: CodeSymbol[] = [];
  const nearest = new Map<string, CodeSymbol>();
  for (const type of typesSearchedFor(container, scope)) {
    for (const symbol of declaredIn(type, flags)) {
      if (!isWanted(symbol.name)) continue;
      const nearer = nearest.get(hidingKey(symbol));
      if ((nearer && !(isOverloadable(nearer) && isOverloadable(symbol))) || !isUsable(symbol, scope, flags, throughType)) continue;
      if (!nearer) nearest.set(hidingKey(symbol), symbol);
      symbols.push(symbol);
    }
  }
  return symbols;
}

function typesSearchedFor(container: TypeSymbol, scope: Scope): NamedTypeSymbol[] {
  const types: NamedTypeSymbol[] = [];
  for (let type = container.kind === SymbolKind.NamedType ? container : container.baseType; type; type = type.baseType) types.push(type);
  if (container.isInterface) return [...types, ...container.allInterfaces, scope.core.object];
  if (types.at(-1)?.isError) types.push(scope.core.object);
  return container.kind === SymbolKind.TypeParameter ? [...types, ...container.allInterfaces] : types;
}

function declaredIn(type: NamedTypeSymbol, flags: LookupFlags): readonly CodeSymbol[] {
  return flags & LookupFlags.TypesAndNamespaces ? type.nestedTypes() : [...type.members(), ...type.nestedTypes()];
}

function isUsable(symbol: CodeSymbol, scope: Scope, flags: LookupFlags, throughType: TypeSymbol | undefined): boolean {
  if (!isSpelledAsName(symbol.name) || symbol.has(Flags.Indexer)) return false;
  if (symbol.kind === SymbolKind.Method && symbol.methodKind === MethodKind.Destructor) return false;
  return viabilityOf(symbol, symbol.kind === SymbolKind.NamedType ? symbol.arity : 0, scope, flags, throughType) === Failure.None;
}

/** `List` does not hide `List<T>`. */
const hidingKey = (symbol: CodeSymbol): string =>
  symbol.kind === SymbolKind.NamedType && symbol.arity > 0 ? `${symbol.name}\`${symbol.arity}` : symbol.name;
