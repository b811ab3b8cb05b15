/** What the `using` and `extern alias` directives of a file or namespace declaration bring into scope. */

import { DISCARD } from "../../diagnostics/diagnostic";
import type { NamespaceSymbol } from "../../symbols/assembly";
import { SymbolKind } from "../../symbols/kinds";
import { Lazy } from "../../symbols/lazy";
import { AliasSymbol } from "../../symbols/locals";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { NONE } from "../../symbols/symbol";
import { basesAreSettling, type TypeSymbol } from "../../symbols/types";
import type { UsingDirectiveSyntax } from "../../syntax/nodes";
import { type Scope, ScopeFlags } from "../scope";
import type { ExtensionGroup } from "./extension-group";
import type { LookupResult } from "./result";
import { bindNamespaceOrType } from "./types";

/** One `using` directive. */
export class Import {
  readonly alias: AliasSymbol | undefined;
  /** Where its target is bound: its neighbours are not in effect there. */
  readonly scope: Scope;
  private readonly boundTarget = new Lazy<NamespaceSymbol | TypeSymbol>();

  constructor(
    readonly directive: UsingDirectiveSyntax,
    scope: Scope,
  ) {
    this.scope = directive.unsafeKeyword ? scope.withFlags(ScopeFlags.Unsafe) : scope;
    this.alias = directive.alias && new AliasSymbol(directive.alias.name.identifier, directive, () => this.target);
  }

  get target(): NamespaceSymbol | TypeSymbol {
    return this.boundTarget.get(
      () => bindNamespaceOrType(this.directive.namespaceOrType, this.scope, DISCARD),
      () => this.scope.core.unknown,
    );
  }
}

/** A namespace, or the type of a `using static`. */
export interface ImportedContainer {
  readonly container: NamespaceSymbol | NamedTypeSymbol;
  readonly directive: UsingDirectiveSyntax;
}

export class Imports {
  readonly aliases = new Map<string, AliasSymbol>();
  /** What `lookupName` found from here outwards. The index tells arities and kinds of search apart. */
  readonly knownNames: (Map<string, LookupResult> | undefined)[] = [];
  /** What `extensionScopes` found from here outwards. */
  readonly knownExtensions = new Map<string | undefined, readonly ExtensionGroup[]>();
  private cachedContainers: readonly ImportedContainer[] | undefined = undefined;

  /** For a file, `usings` starts with the project's global ones. */
  constructor(
    externAliases: readonly AliasSymbol[],
    readonly usings: readonly Import[] = NONE,
  ) {
    for (const alias of externAliases) this.addAlias(alias);
    for (const { alias } of usings) if (alias) this.addAlias(alias);
  }

  private addAlias(alias: AliasSymbol): void {
    if (!this.aliases.has(alias.name)) this.aliases.set(alias.name, alias);
  }

  /** Those that import something which could not be found. An alias stands for one name, so it does not count. */
  get unresolved(): readonly Import[] {
    return this.usings.filter(({ alias, target }) => !alias && target.kind !== SymbolKind.Namespace && target.isError);
  }

  /** Each once, with the first directive that imports it. */
  get containers(): readonly ImportedContainer[] {
    if (this.cachedContainers) return this.cachedContainers;
    const containers: ImportedContainer[] = [];
    for (const using of this.usings) {
      if (using.alias) continue;
      const { target, directive } = using;
      if (target.kind !== SymbolKind.Namespace && (target.kind !== SymbolKind.NamedType || target.isError)) continue;
      const fitsDirective = (target.kind === SymbolKind.NamedType) === (directive.staticKeyword !== undefined);
      if (fitsDirective && !containers.some((known) => known.container === target)) containers.push({ container: target, directive });
    }
    if (!basesAreSettling()) this.cachedContainers = containers;
    return containers;
  }
}
