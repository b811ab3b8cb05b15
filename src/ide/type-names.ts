/** Writes a type as code, with no more qualification than a place needs. */

import { lookupName } from "../binding/lookup/names";
import { LookupFlags } from "../binding/lookup/result";
import type { Scope } from "../binding/scope";
import { DISCARD } from "../diagnostics/diagnostic";
import type { NamespaceSymbol } from "../symbols/assembly";
import { type Annotations, escapeName, TypePrinter } from "../symbols/display/display-types";
import { SymbolKind } from "../symbols/kinds";
import type { NamedTypeSymbol } from "../symbols/named-type";
import type { CodeSymbol } from "../symbols/symbol";
import type { TypeSymbol } from "../symbols/types";

/** `renamed` has the type parameters that go by another name there. */
export function typeNameIn(type: TypeSymbol, scope: Scope, annotations?: Annotations, renamed?: ReadonlyMap<TypeSymbol, string>): string {
  return asCode(new ScopedPrinter(scope, LookupFlags.TypesAndNamespaces, renamed).type(type, annotations));
}

/** For the left of a dot in an expression, where a method or a variable can hide a type too. */
export function typeNameBeforeDot(type: TypeSymbol, scope: Scope): string {
  return asCode(new ScopedPrinter(scope, LookupFlags.None).type(type));
}

/** Messages write a matrix as `int[*,*]`. */
export const asCode = (printed: string): string => printed.replace(/\*(?=[,\]])/g, "");

class ScopedPrinter extends TypePrinter {
  constructor(
    private readonly scope: Scope,
    private readonly flags: LookupFlags,
    private readonly renamed?: ReadonlyMap<TypeSymbol, string>,
  ) {
    super(true);
  }

  override type(type: TypeSymbol, annotations?: Annotations): string {
    const written = super.type(type, annotations);
    const name = this.renamed?.get(type);
    return name ? name + (written.endsWith("?") ? "?" : "") : written;
  }

  override spelledOut(type: NamedTypeSymbol, annotations?: Annotations): string {
    const { container } = type;
    let outerArity = 0;
    for (let outer = type.containingType; outer; outer = outer.containingType) outerArity += outer.arity;
    const name = escapeName(type.name) + this.typeArgumentList(type.typeArguments, annotations, outerArity);
    if (!container || this.isInScope(type)) return name;
    if (container.kind === SymbolKind.NamedType) return `${this.spelledOut(container, annotations)}.${name}`;
    return container.isGlobal ? `global::${name}` : `${this.rootIsHidden(container) ? "global::" : ""}${this.namespace(container)}.${name}`;
  }

  private isInScope(type: NamedTypeSymbol): boolean {
    const found = this.lookUp(type.name, type.arity);
    return found?.definition === type.definition && found.containingType?.canonical === type.containingType?.canonical;
  }

  private rootIsHidden({ fullName }: NamespaceSymbol): boolean {
    const [root] = fullName.split(".");
    const found = this.lookUp(root, 0);
    return found?.kind !== SymbolKind.Namespace || found.fullName !== root;
  }

  private lookUp(name: string, arity: number): CodeSymbol | undefined {
    const { isViable, symbols } = lookupName(name, arity, this.scope, this.flags, DISCARD);
    return isViable && symbols.length === 1 ? symbols[0] : undefined;
  }
}
