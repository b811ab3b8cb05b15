/** Assemblies and namespaces. */

import type { CoreLibrary } from "./core-library";
import { Accessibility, Flags, SymbolKind } from "./kinds";
import type { NamedTypeSymbol } from "./named-type";
import { PlainSymbol, SymbolBase } from "./symbol";

let lifetimes = 0;

/**
 * Symbols that are dropped together: a framework, an uploaded assembly, a project's declarations. A constructed type is
 * interned in the youngest lifetime among its parts, so shared symbols never point at a user's snapshot.
 * Create a lifetime after those that it refers to.
 */
export class Lifetime {
  readonly era = ++lifetimes;
  readonly constructedTypes = new Map<number, NamedTypeSymbol>();

  younger(other: Lifetime): Lifetime {
    return other.era > this.era ? other : this;
  }
}

export abstract class AssemblySymbol extends PlainSymbol {
  readonly kind = SymbolKind.Assembly;

  constructor(
    name: string,
    readonly lifetime: Lifetime,
  ) {
    super(name, undefined);
  }

  override get assembly(): AssemblySymbol {
    return this;
  }

  /** The special types, as this assembly sees them. */
  abstract get core(): CoreLibrary;

  /** The assemblies of one framework may share a single tree of namespaces. */
  abstract get globalNamespace(): NamespaceSymbol;

  /** Whether an `InternalsVisibleTo` of this assembly names the other. */
  abstract givesInternalsTo(other: AssemblySymbol): boolean;
}

/** A namespace of one assembly, or the merged view of it that a project has. Compare namespaces by `fullName`. */
export abstract class NamespaceSymbol extends SymbolBase {
  readonly kind = SymbolKind.Namespace;
  declare readonly container: NamespaceSymbol | undefined;
  /** `System.Text`; empty for the global namespace. */
  readonly fullName: string;

  constructor(name: string, container: NamespaceSymbol | undefined) {
    super(name, container, Flags.Static, Accessibility.Public);
    this.fullName = container?.fullName ? `${container.fullName}.${name}` : name;
  }

  get isGlobal(): boolean {
    return this.container === undefined;
  }

  abstract namespaceNamed(name: string): NamespaceSymbol | undefined;

  /** Of every arity and accessibility. */
  abstract typesNamed(name: string): readonly NamedTypeSymbol[];

  abstract namespaces(): readonly NamespaceSymbol[];

  abstract types(): readonly NamedTypeSymbol[];

  /** The static classes here that may have an extension member of this name; with no name, all that have any. */
  abstract extensionContainers(name: string | undefined): readonly NamedTypeSymbol[];

  /** The name of the assembly that a type has moved to from here. */
  assemblyForwardedTo(_metadataName: string): string | undefined {
    return undefined;
  }

  /** Finds a top-level type below this namespace by a name such as ``System.Span`1``. */
  typesByMetadataName(fullName: string): readonly NamedTypeSymbol[] {
    const path = fullName.split(".");
    const [name, arity = "0"] = path.pop()!.split("`");
    const namespace = path.reduce<NamespaceSymbol | undefined>((outer, part) => outer?.namespaceNamed(part), this);
    return namespace?.typesNamed(name).filter((type) => type.arity === Number(arity)) ?? [];
  }
}
