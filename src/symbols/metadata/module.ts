/** An image and the symbols made from it: one assembly for a DLL, many for the catalogue. Turns tokens into types and methods. */

import { AttributeIndex } from "../../metadata/attribute-index";
import { allRows, mapRows, type MetadataImage } from "../../metadata/image";
import { SignatureParser } from "../../metadata/signatures";
import { Column, rowOf, Table, tableOf, type Token } from "../../metadata/tables";
import type { AssemblySymbol, Lifetime } from "../assembly";
import type { AttributeData } from "../constant";
import type { CoreLibrary } from "../core-library";
import { SymbolKind } from "../kinds";
import type { MethodSymbol } from "../members";
import type { NamedTypeSymbol } from "../named-type";
import { NONE } from "../symbol";
import { sameType, type TypeSymbol } from "../types";
import { MetadataAssembly } from "./metadata-assembly";
import { MissingType } from "./missing-type";
import { allTypeParameters, type GenericContext, TypeDecoder } from "./type-decoder";
import type { MetadataNamespace } from "./namespace";
import { createType, type MetadataType, splitArity } from "./type";

/** What a module is linked against. */
export interface Linkage {
  readonly lifetime: Lifetime;
  readonly core: CoreLibrary;
  /** The tree that holds its own types. */
  readonly globalNamespace: MetadataNamespace;
  assemblyNamed(name: string): AssemblySymbol | undefined;
}

/** Longer chains of type forwarders are taken for cycles. */
const MAX_FORWARDS = 16;

export class MetadataModule {
  readonly attributes: AttributeIndex;
  readonly decodedAttributes = new Map<string, AttributeData>();
  private readonly types = new Map<number, MetadataType>();
  private readonly referencedTypes = new Map<number, NamedTypeSymbol>();
  private readonly assembliesByRow = new Map<number, MetadataAssembly>();
  private forwarders: Map<string, string> | undefined = undefined;

  constructor(
    readonly image: MetadataImage,
    readonly linkage: Linkage,
  ) {
    this.attributes = new AttributeIndex(image);
    linkage.globalNamespace.addTypesOf(this);
  }

  get core(): CoreLibrary {
    return this.linkage.core;
  }

  assemblies(): MetadataAssembly[] {
    return mapRows(allRows(this.image, Table.Assembly), (row) => this.assemblyAt(row));
  }

  assemblyOfType(row: number): MetadataAssembly {
    return this.assemblyAt(this.image.rowCount(Table.AssemblyTypes) ? this.image.ownerOfRun(Column.AssemblyFirstType, row) : 1);
  }

  private assemblyAt(row: number): MetadataAssembly {
    let assembly = this.assembliesByRow.get(row);
    if (!assembly) this.assembliesByRow.set(row, (assembly = new MetadataAssembly(this, row)));
    return assembly;
  }

  typeAt(row: number): MetadataType {
    let type = this.types.get(row);
    if (!type) this.types.set(row, (type = createType(this, row)));
    return type;
  }

  /** The type that a definition or a reference stands for. */
  namedType(token: Token): NamedTypeSymbol {
    const row = rowOf(token);
    if (tableOf(token) === Table.TypeDef) return this.typeAt(row);
    let type = this.referencedTypes.get(row);
    if (!type) this.referencedTypes.set(row, (type = this.resolveReference(token)));
    return type;
  }

  private resolveReference(token: Token): NamedTypeSymbol {
    const scope = this.image.token(Column.TypeRefScope, rowOf(token));
    const name = this.image.typeName(token);
    if (tableOf(scope) === Table.TypeRef && rowOf(scope)) return this.nestedType(this.namedType(scope), name);
    const isElsewhere = tableOf(scope) === Table.AssemblyRef && rowOf(scope) > 0;
    return this.topLevelType(name, isElsewhere ? this.image.string(Column.AssemblyRefName, rowOf(scope)) : undefined);
  }

  nestedType(outer: NamedTypeSymbol, metadataName: string): NamedTypeSymbol {
    const [name, arity] = splitArity(metadataName);
    const assemblyName = outer instanceof MissingType ? outer.assemblyName : (outer.assembly?.name ?? "");
    return outer.typesNamed(name).find((type) => type.arity === arity) ?? new MissingType(`${outer.name}.${name}`, this.core, assemblyName);
  }

  /** Follows type forwarders. The assemblies of a framework share their namespaces, so any of them leads to all of its types. */
  topLevelType(fullName: string, assemblyName: string | undefined): NamedTypeSymbol {
    let assembly = assemblyName === undefined ? this.assemblyAt(1) : this.linkage.assemblyNamed(assemblyName);
    let expectedIn = assemblyName ?? this.assemblyAt(1).name;
    for (let forwards = 0; assembly && forwards < MAX_FORWARDS; forwards++) {
      const found = assembly.globalNamespace.typesByMetadataName(fullName);
      if (found.length > 0) return found.find((type) => type.assembly === assembly) ?? mostAccessible(found);
      const forwarding: MetadataModule | undefined = assembly instanceof MetadataAssembly ? assembly.module : undefined;
      const target = forwarding?.forwardedTo(fullName);
      if (!forwarding || target === undefined) break;
      assembly = forwarding.linkage.assemblyNamed((expectedIn = target));
    }
    return new MissingType(splitArity(fullName)[0], this.core, expectedIn);
  }

  forwardedTo(fullName: string): string | undefined {
    if (!this.forwarders) {
      const { image } = this;
      this.forwarders = new Map();
      for (let row = 1; row <= image.rowCount(Table.ExportedType); row++) {
        const target = image.token(Column.ExportedTarget, row);
        if (tableOf(target) !== Table.AssemblyRef) continue;
        const name = [image.string(Column.ExportedNamespace, row), image.string(Column.ExportedName, row)].filter(Boolean).join(".");
        this.forwarders.set(name, image.string(Column.AssemblyRefName, rowOf(target)));
      }
    }
    return this.forwarders.get(fullName);
  }

  /** Any type token. `decorated` is the row whose attributes tell of `dynamic` and tuple names. */
  type(token: Token, context: GenericContext, decorated: Token = 0): TypeSymbol {
    if (rowOf(token) === 0) return this.core.unknown;
    if (tableOf(token) === Table.TypeDef || tableOf(token) === Table.TypeRef) return this.namedType(token);
    if (tableOf(token) !== Table.TypeSpec) return this.core.unknown;
    return new TypeDecoder(this, context, decorated).decode(new SignatureParser(this.image, Column.TypeSpecSignature, rowOf(token)).type());
  }

  /** The method that a definition or a reference stands for, as a member of the type through which it is named. */
  method(token: Token, context: GenericContext): MethodSymbol | undefined {
    const { image } = this;
    const owner = this.type(image.ownerOfMethod(token), context);
    if (owner.kind !== SymbolKind.NamedType) return undefined;
    const isDefinition = tableOf(token) === Table.Method;
    const name = image.string(isDefinition ? Column.MethodName : Column.MemberRefName, rowOf(token));
    const { arity, parts } = new SignatureParser(
      image,
      isDefinition ? Column.MethodSignature : Column.MemberRefSignature,
      rowOf(token),
    ).member();
    const typeParameters = allTypeParameters(owner.definition);
    for (const candidate of owner.definition.membersNamed(name)) {
      if (candidate.kind !== SymbolKind.Method || candidate.arity !== arity || candidate.parameters.length !== parts.length - 1) continue;
      const decoder = new TypeDecoder(this, { ofType: typeParameters, ofMethod: arity ? candidate.typeParameters : NONE }, 0);
      const matches = [candidate, ...candidate.parameters].every(
        ({ type }, index) => type.containsError || sameType(type, decoder.decode(parts[index])),
      );
      if (matches) return owner.memberFor(candidate);
    }
    return undefined;
  }
}

/** Several assemblies of one framework may each have an internal type of one name, beside the public one. */
export const mostAccessible = (types: readonly NamedTypeSymbol[]): NamedTypeSymbol =>
  types.reduce((best, type) => (type.accessibility > best.accessibility ? type : best));
