/** What all symbols have, whether they come from source or from metadata. */

import type { Site } from "../diagnostics/diagnostic";
import type { SyntaxNode } from "../syntax/nodes";
import type { AssemblySymbol, NamespaceSymbol } from "./assembly";
import type { AttributeData } from "./constant";
import { displaySymbol } from "./display/display";
import { hasUnknownMembers } from "./holes";
import { Accessibility, Flags, SymbolKind } from "./kinds";
import type { AliasSymbol, LabelSymbol, LocalSymbol, RangeVariableSymbol } from "./locals";
import type { MemberSymbol, ParameterSymbol } from "./members";
import type { NamedTypeSymbol } from "./named-type";
import type { CacheEntry } from "./symbol-cache";
import type { TypeSymbol } from "./types";

/** Any symbol. Narrow it by `kind`. */
export type CodeSymbol =
  | AssemblySymbol
  | NamespaceSymbol
  | TypeSymbol
  | MemberSymbol
  | ParameterSymbol
  | LocalSymbol
  | LabelSymbol
  | RangeVariableSymbol
  | AliasSymbol;

/** The one empty list. */
export const NONE: readonly never[] = [];

export abstract class SymbolBase {
  abstract readonly kind: SymbolKind;
  /** For `SymbolCache` alone. */
  cacheEntries: CacheEntry | undefined = undefined;

  constructor(
    readonly name: string,
    /** The namespace, type or member that directly holds this symbol. */
    readonly container: CodeSymbol | undefined,
    readonly flags: Flags,
    readonly accessibility: Accessibility,
  ) {}

  /** The symbol as declared, before any type arguments were put in. Compare members by this. */
  get definition(): CodeSymbol {
    return this as SymbolBase as CodeSymbol;
  }

  has(flags: Flags): boolean {
    return (this.flags & flags) !== 0;
  }

  get isStatic(): boolean {
    return (this.flags & Flags.Static) !== 0;
  }

  /** What an override inherits, such as its other accessor or its constraints, is unknown if its base is. */
  get isPartlyUnknown(): boolean {
    const type = this.has(Flags.Override) ? this.containingType : undefined;
    return type !== undefined && hasUnknownMembers(type);
  }

  get containingType(): NamedTypeSymbol | undefined {
    let container = this.container;
    while (container && container.kind !== SymbolKind.NamedType) container = container.container;
    return container;
  }

  get containingNamespace(): NamespaceSymbol | undefined {
    let container = this.container;
    while (container && container.kind !== SymbolKind.Namespace) container = container.container;
    return container;
  }

  get assembly(): AssemblySymbol | undefined {
    return this.container?.assembly;
  }

  /** The nodes that declare it: several for a partial one, none for one from metadata. */
  get declarations(): readonly SyntaxNode[] {
    return NONE;
  }

  /** The name in each declaration. */
  get locations(): readonly Site[] {
    return NONE;
  }

  get attributes(): readonly AttributeData[] {
    return NONE;
  }

  /** The first attribute of a type such as `System.ObsoleteAttribute`. Subclasses answer "none" without binding or decoding. */
  findAttribute(fullName: string): AttributeData | undefined {
    return this.attributes.find((attribute) => attribute.type.fullName === fullName);
  }

  toString(): string {
    return displaySymbol(this as SymbolBase as CodeSymbol);
  }
}

/** For symbols that no modifier applies to. */
export abstract class PlainSymbol extends SymbolBase {
  constructor(name: string, container: CodeSymbol | undefined, flags = Flags.None) {
    super(name, container, flags, Accessibility.NotApplicable);
  }
}
