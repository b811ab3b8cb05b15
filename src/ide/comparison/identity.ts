/** Names a symbol in a way that is the same before and after edits: by where its declaration ends up, or by its id. */

import { ExtensionImplementation } from "../../binding/symbols/members/extension-implementation";
import type { Site } from "../../diagnostics/diagnostic";
import { partTypesOf } from "../../flow/nullable/types/annotated-type";
import { documentationId } from "../../symbols/display/documentation-id";
import { leastOverridden } from "../../symbols/inheritance";
import { Flags, MethodKind, SymbolKind } from "../../symbols/kinds";
import { isMember, parametersOf } from "../../symbols/signatures";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import { isType, type TypeSymbol } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import { treeOf } from "../../syntax/tree";
import type { TextSpan } from "../../text/source-text";
import { type EditSet, holdsOffset } from "../editing/edit-set";

/** Stands in the identity of whatever is, or holds, a type that is not known. */
export const UNKNOWN = "\0";

/** The text before the edits, or that after them. */
export class Side {
  private readonly identities = new Map<CodeSymbol, string>();

  constructor(
    private readonly edits: EditSet,
    readonly isAfter: boolean,
    /** Whether an edit that replaces a name leaves it the same name, spelled anew. */
    private readonly isRename: boolean,
  ) {}

  /** The offset in the text after the edits. Undefined for what starts in text that the edits remove or insert. */
  placeOf(path: string, { start }: TextSpan): number | undefined {
    const changed = this.isAfter ? this.edits.spansAfter(path) : this.edits.in(path);
    if (!this.isRename && holdsOffset(changed, start)) return undefined;
    return this.isAfter ? start : this.edits.offsetAfter(path, start);
  }

  /** With its type arguments, and those of its type. */
  identityOf(symbol: CodeSymbol | undefined): string {
    if (!symbol) return "";
    let identity = this.identities.get(symbol);
    if (identity === undefined) this.identities.set(symbol, (identity = isType(symbol) ? this.ofType(symbol) : this.ofOther(symbol)));
    return identity;
  }

  private ofType(type: TypeSymbol): string {
    if (type.isError) return UNKNOWN;
    if (type.kind === SymbolKind.TypeParameter) return this.isRename ? this.ofDefinition(type) : type.name;
    const parts = this.listOf(partTypesOf(type));
    if (type.kind !== SymbolKind.NamedType) return `${type.kind} ${type.kind === SymbolKind.ArrayType ? type.rank : ""}${parts}`;
    return (type.has(Flags.Anonymous) ? "anonymous" : this.ofDefinition(type.definition)) + parts;
  }

  private ofOther(symbol: CodeSymbol): string {
    if (symbol instanceof ExtensionImplementation) return this.ofOther(symbol.member);
    // A call means the virtual member, whichever of its overrides is the nearest.
    const slot = isMember(symbol) && symbol.has(Flags.Override) ? leastOverridden(symbol) : symbol;
    if (slot !== symbol) {
      const typeArguments = symbol.kind === SymbolKind.Method && slot.kind === SymbolKind.Method ? symbol.typeArguments : NONE;
      return this.ofMember(slot, typeArguments);
    }
    if (symbol.kind === SymbolKind.Field && symbol.tupleIndex >= 0) return `item ${symbol.tupleIndex}`;
    if (symbol.containingType?.has(Flags.Anonymous)) return symbol.name;
    if (symbol.kind === SymbolKind.Local || symbol.kind === SymbolKind.Parameter)
      return `${this.ofDefinition(symbol.definition)}: ${this.identityOf(symbol.type)}`;
    return this.ofMember(symbol, symbol.kind === SymbolKind.Method ? symbol.typeArguments : NONE);
  }

  private ofMember(member: CodeSymbol, typeArguments: readonly TypeSymbol[]): string {
    const ofType = member.container?.kind === SymbolKind.NamedType ? partTypesOf(member.container) : NONE;
    return this.ofDefinition(member.definition) + this.listOf([...ofType, ...typeArguments]);
  }

  private ofDefinition(symbol: CodeSymbol): string {
    const owner = symbol.kind === SymbolKind.Method || symbol.kind === SymbolKind.Field ? symbol.associated : undefined;
    if (owner) return `${this.ofDefinition(owner)} ${symbol.kind === SymbolKind.Method ? symbol.methodKind : "field"}`;
    // What the compiler makes of top-level statements is placed at whichever of them comes first.
    if (symbol.kind !== SymbolKind.Parameter && symbol.declarations.at(0)?.kind === SyntaxKind.CompilationUnit) return symbol.name;
    // Which part of a type comes first may change.
    if (symbol.kind === SymbolKind.NamedType && symbol.declarations.length > 1 && !this.isRename)
      return documentationId(symbol) ?? symbol.name;
    const site = symbol.locations.at(0);
    const place = site && this.ofSite(site);
    const isConstructor = symbol.kind === SymbolKind.Method && symbol.methodKind === MethodKind.Constructor;
    // The default constructor and the primary one may be written out, and a written one may become primary.
    if (isConstructor && symbol.containingType!.locations.length > 0) {
      const isPrimary = symbol.has(Flags.PrimaryConstructor);
      const owner = this.ofDefinition(symbol.container!.definition);
      if (!isPrimary && symbol.parameters.length === 0 && (!place || symbol.has(Flags.Implicit))) return `${owner} default`;
      if (isPrimary || (site && !place)) return `${owner} primary`;
    }
    const isPositional = symbol.kind === SymbolKind.Property && symbol.declarations.at(0)?.kind === SyntaxKind.Parameter;
    const isSupplied = (symbol.has(Flags.Implicit) || !site) && !isPositional && symbol.container !== undefined;
    if (isSupplied && (symbol.containingType?.locations.length || symbol.kind === SymbolKind.Parameter)) {
      const name = symbol.kind === SymbolKind.Parameter ? symbol.ordinal : symbol.name;
      return `${this.ofDefinition(symbol.container!.definition)}.${name}${this.listOf(parametersOf(symbol).map(({ type }) => type))}`;
    }
    return place ? place + (isPositional ? " property" : isConstructor ? " new" : "") : (documentationId(symbol) ?? symbol.name);
  }

  private ofSite(site: Site): string | undefined {
    const { path } = treeOf(site);
    const place = this.placeOf(path, site);
    return place === undefined ? undefined : `${path}@${place}`;
  }

  private listOf(types: readonly TypeSymbol[]): string {
    return types.length > 0 ? `<${types.map((type) => this.identityOf(type)).join()}>` : "";
  }
}
