/** The namespaces of a framework or of one DLL. Names are decoded when a namespace is first searched, and types made when asked for. */

import { TOP_LEVEL_PUBLIC, TypeBits } from "../../metadata/row-flags";
import { Column, Table } from "../../metadata/tables";
import { type AssemblySymbol, NamespaceSymbol } from "../assembly";
import type { NamedTypeSymbol } from "../named-type";
import { NONE } from "../symbol";
import { holdsExtensions, memberNamesOfExtensions } from "./extension-blocks";
import type { MetadataModule } from "./module";
import { addTo } from "./multimap";
import { type MetadataType, splitArity } from "./type";

/** The top-level types that one module has in a namespace. */
interface Share {
  readonly module: MetadataModule;
  readonly rows: number[];
}

export class MetadataNamespace extends NamespaceSymbol {
  private readonly children = new Map<string, MetadataNamespace>();
  private readonly shares: Share[] = [];
  private readonly forwardingModules: MetadataModule[] = [];
  private rowsByName: Map<string, { module: MetadataModule; row: number }[]> | undefined = undefined;
  private readonly typesByName = new Map<string, readonly NamedTypeSymbol[]>();
  private cachedTypes: readonly NamedTypeSymbol[] | undefined = undefined;
  private cachedContainers: readonly MetadataType[] | undefined = undefined;
  private containersByMember: Map<string, NamedTypeSymbol[]> | undefined = undefined;

  /** `owner` gives the assembly, or the core assembly of the framework. */
  constructor(
    name: string,
    container: MetadataNamespace | undefined,
    private readonly owner: () => AssemblySymbol,
  ) {
    super(name, container);
  }

  override get assembly(): AssemblySymbol {
    return this.owner();
  }

  /** Files the types of a module below this global namespace. */
  addTypesOf(module: MetadataModule): void {
    const { image } = module;
    const rowsByNamespace = new Map<number, number[]>();
    const count = image.rowCount(Table.TypeDef);
    for (let row = 1; row <= count; row++) {
      if ((image.number(Column.TypeFlags, row) & TypeBits.VisibilityMask) > TOP_LEVEL_PUBLIC) continue;
      const key = image.number(Column.TypeNamespace, row);
      if (key === 0 && image.stringIs(Column.TypeName, row, "<Module>")) continue;
      let rows = rowsByNamespace.get(key);
      if (!rows) {
        rowsByNamespace.set(key, (rows = []));
        this.descend(image.string(Column.TypeNamespace, row)).shares.push({ module, rows });
      }
      rows.push(row);
    }
    this.addForwardersOf(module);
  }

  /** A namespace exists even where all its types have moved to other assemblies. */
  private addForwardersOf(module: MetadataModule): void {
    const { image } = module;
    const seen = new Set<number>();
    for (let row = 1; row <= image.rowCount(Table.ExportedType); row++) {
      const key = image.number(Column.ExportedNamespace, row);
      if (!seen.has(key)) this.descend(image.string(Column.ExportedNamespace, row)).forwardingModules.push(module);
      seen.add(key);
    }
  }

  override assemblyForwardedTo(metadataName: string): string | undefined {
    const fullName = this.isGlobal ? metadataName : `${this.fullName}.${metadataName}`;
    return this.forwardingModules.map((module) => module.forwardedTo(fullName)).find((name) => name !== undefined);
  }

  /** The namespace with a dotted name below this one, made if need be. */
  descend(dottedName: string): MetadataNamespace {
    return dottedName ? dottedName.split(".").reduce<MetadataNamespace>((outer, name) => outer.child(name), this) : this;
  }

  private child(name: string): MetadataNamespace {
    let child = this.children.get(name);
    if (!child) this.children.set(name, (child = new MetadataNamespace(name, this, this.owner)));
    return child;
  }

  namespaceNamed(name: string): NamespaceSymbol | undefined {
    return this.children.get(name);
  }

  namespaces(): readonly NamespaceSymbol[] {
    return [...this.children.values()];
  }

  typesNamed(name: string): readonly NamedTypeSymbol[] {
    let types = this.typesByName.get(name);
    if (!types) {
      const entries = (this.rowsByName ??= this.indexNames()).get(name);
      if (!entries) return NONE;
      this.typesByName.set(name, (types = entries.map(({ module, row }) => module.typeAt(row))));
    }
    return types;
  }

  private indexNames(): Map<string, { module: MetadataModule; row: number }[]> {
    const index = new Map<string, { module: MetadataModule; row: number }[]>();
    for (const { module, rows } of this.shares) {
      for (const row of rows) addTo(index, splitArity(module.image.string(Column.TypeName, row))[0], { module, row });
    }
    return index;
  }

  types(): readonly NamedTypeSymbol[] {
    return (this.cachedTypes ??= this.shares.flatMap(({ module, rows }) => rows.map((row) => module.typeAt(row))));
  }

  extensionContainers(name: string | undefined): readonly NamedTypeSymbol[] {
    this.cachedContainers ??= this.shares.flatMap(({ module, rows }) =>
      rows.filter((row) => holdsExtensions(module, row)).map((row) => module.typeAt(row)),
    );
    if (name === undefined || this.cachedContainers.length === 0) return this.cachedContainers;
    if (!this.containersByMember) {
      this.containersByMember = new Map();
      for (const container of this.cachedContainers) {
        for (const member of memberNamesOfExtensions(container)) addTo(this.containersByMember, member, container);
      }
    }
    return this.containersByMember.get(name) ?? NONE;
  }
}
