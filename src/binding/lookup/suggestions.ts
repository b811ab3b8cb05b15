/** What might have been meant by a name that was not found: a similar name, a `using`, or a project reference. */

import { distance } from "fastest-levenshtein";
import type { NamespaceSymbol } from "../../symbols/assembly";
import { SymbolKind } from "../../symbols/kinds";
import type { MemberSymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import type { TypeSymbol } from "../../symbols/types";
import type { Scope } from "../scope";
import { isAccessible } from "./access";
import { declaredExtensions } from "./extension-group";
import { extensionScopes } from "./extensions";
import { isDenied } from "./policy";
import { LookupFlags } from "./result";
import { keepMostViable } from "./viability";
import { visibleMembers, visibleSymbols } from "./visible";
import { reduceExtension } from "../overloads/extension-members";
import { NONE } from "../../symbols/symbol";

export type NameUse = "expression" | "instance" | "type";

/** The name of a project that declares such a type, and is not referenced. */
type ProjectFinder = (typeName: string, arity: number) => string | undefined;

/** The end of a message. It is worked out only if the message is printed. */
export class Suggestion {
  private cachedUsing: string | undefined = undefined;
  private cachedName: string | undefined = undefined;

  constructor(
    private readonly name: string,
    private readonly arity: number,
    private readonly container: NamespaceSymbol | TypeSymbol | undefined,
    private readonly use: NameUse,
    private readonly scope: Scope,
  ) {}

  toString(): string {
    return this.given(() => undefined);
  }

  /** Only a solution knows of the projects that are not referenced, so it is asked each time. */
  given(findProjectDeclaring: ProjectFinder): string {
    return (
      (this.cachedUsing ??= this.missingUsing() ?? "") ||
      (this.missingProject(findProjectDeclaring) ?? (this.cachedName ??= this.similarName() ?? ""))
    );
  }

  private missingUsing(): string | undefined {
    const { name, arity, container, scope } = this;
    if (container?.kind === SymbolKind.Namespace || (container && this.use === "type")) return undefined;
    const found = container ? unimportedExtensions(name, container, scope) : typesInAnyNamespace(name, arity, scope);
    const namespaces = [...new Set(found.map((symbol) => symbol.containingNamespace?.fullName))].filter(Boolean).slice(0, 3);
    return namespaces.length > 0 ? `. Add ${namespaces.map((namespace) => `'using ${namespace};'`).join(" or ")}` : undefined;
  }

  private missingProject(findProjectDeclaring: ProjectFinder): string | undefined {
    if (this.container && this.container.kind !== SymbolKind.Namespace) return undefined;
    const project = findProjectDeclaring(this.name, this.arity);
    return project && `. The project '${project}' declares it: add a reference to that project`;
  }

  private similarName(): string | undefined {
    const similar = similarNames(this.name, this.container, this.use, this.scope).at(0);
    return similar && `. Did you mean '${similar}'?`;
  }
}

/** The names in reach that differ from `name` by case or by a slip or two, closest first. `keywords` could stand there too. */
export function similarNames(
  name: string,
  container: NamespaceSymbol | TypeSymbol | undefined,
  use: NameUse,
  scope: Scope,
  keywords: readonly string[] = NONE,
): string[] {
  const flags = use === "type" ? LookupFlags.TypesAndNamespaces : LookupFlags.None;
  const symbols = container ? visibleMembers(container, scope, flags) : visibleSymbols(scope, flags);
  const lowerName = name.toLowerCase();
  const limit = name.length <= 2 ? 0 : name.length <= 4 ? 1 : 2;
  const gapTo = (other: string): number =>
    Math.abs(other.length - name.length) > limit ? Infinity : distance(lowerName, other.toLowerCase());
  const isClose = (symbol: { name: string }): boolean => symbol.name !== name && gapTo(symbol.name) <= limit;
  const close = symbols.filter(isClose);
  if (use === "instance" && container && container.kind !== SymbolKind.Namespace) {
    const extensions = extensionScopes(undefined, scope).flatMap(({ members }) => members);
    close.push(...extensions.filter((member) => isClose(member) && reduceExtension(member, container, scope)));
  }
  const allowed = close.filter((symbol) => !isDenied(symbol, scope));
  const closeKeywords = name === lowerName ? keywords.filter((keyword) => isClose({ name: keyword })) : NONE;
  return [...new Set([...closeKeywords, ...allowed.map((symbol) => symbol.name)])].sort((left, right) => gapTo(left) - gapTo(right));
}

/** The accessible top-level types of this name, those with the shortest namespace first. */
export function typesInAnyNamespace(name: string, arity: number, scope: Scope): NamedTypeSymbol[] {
  return allNamespaces(scope).flatMap((namespace) => {
    const result = keepMostViable(namespace.typesNamed(name), arity, scope, LookupFlags.TypesAndNamespaces);
    return result.isViable ? (result.symbols as NamedTypeSymbol[]).filter((type) => !isDenied(type, scope)) : [];
  });
}

/** The extension members of this name, in any namespace, that fit the receiver. */
export function unimportedExtensions(name: string, receiverType: TypeSymbol, scope: Scope): MemberSymbol[] {
  const classes = allNamespaces(scope).flatMap((namespace) => namespace.extensionContainers(name));
  const members = classes.flatMap((type) => declaredExtensions(type, name));
  const inScope = new Set(extensionScopes(name, scope).flatMap(({ members }) => members));
  return members.filter(
    (member) =>
      !inScope.has(member) && isAccessible(member, scope) && !isDenied(member, scope) && reduceExtension(member, receiverType, scope),
  );
}

/** Breadth first. */
export function allNamespaces(scope: Scope): NamespaceSymbol[] {
  const namespaces = [scope.env.globalNamespace];
  for (const namespace of namespaces) namespaces.push(...namespace.namespaces());
  return namespaces;
}
