/** Reads the symbols behind tags, and spells their types for derived code. */

import type { NamespaceSymbol } from "../../../symbols/assembly";
import type { AttributeData } from "../../../symbols/constant";
import { type Annotations, TypePrinter } from "../../../symbols/display/display-types";
import { Accessibility, Flags, SymbolKind, TypeKind } from "../../../symbols/kinds";
import type { PropertySymbol } from "../../../symbols/members";
import type { NamedTypeSymbol } from "../../../symbols/named-type";
import type { TypeSymbol } from "../../../symbols/types";

export const isUsableClass = (type: NamedTypeSymbol): boolean =>
  type.typeKind === TypeKind.Class && type.accessibility === Accessibility.Public && !type.has(Flags.Abstract | Flags.Static);

export const implementsInterface = (type: TypeSymbol, fullName: string): boolean =>
  type.allInterfaces.some((each) => each.definition.fullName === fullName);

export const isTypeNamed = (type: TypeSymbol, fullName: string): type is NamedTypeSymbol =>
  type.kind === SymbolKind.NamedType && type.definition.fullName === fullName;

/** The type itself first. */
export function withBases(type: NamedTypeSymbol): NamedTypeSymbol[] {
  const chain: NamedTypeSymbol[] = [];
  for (let current: NamedTypeSymbol | undefined = type; current && !current.isError; current = current.baseType) chain.push(current);
  return chain;
}

/** The public instance properties, inherited ones too. Each name has its declarations, the most derived first. */
export function publicPropertiesOf(type: NamedTypeSymbol): PropertySymbol[][] {
  const byName = new Map<string, PropertySymbol[]>();
  for (const member of withBases(type).flatMap((each) => each.members())) {
    if (member.kind !== SymbolKind.Property || member.accessibility !== Accessibility.Public || member.has(Flags.Static | Flags.Indexer))
      continue;
    const hiding = byName.get(member.name);
    if (!hiding) byName.set(member.name, [member]);
    else if (hiding.at(-1)!.has(Flags.Override)) hiding.push(member);
  }
  return [...byName.values()];
}

export function textArgument(attribute: AttributeData | undefined, which: number | string): string | undefined {
  const value = (typeof which === "number" ? attribute?.arguments.at(which) : attribute?.namedArguments.get(which))?.value;
  return typeof value === "string" ? value : undefined;
}

export function typesBelow(namespace: NamespaceSymbol): NamedTypeSymbol[] {
  return [...namespace.types(), ...namespace.namespaces().flatMap(typesBelow)];
}

/** With `global::`, so that it means the same anywhere. `typeArguments` has the text for type parameters. */
export function spell(type: TypeSymbol, typeArguments?: ReadonlyMap<TypeSymbol, string>): string {
  return new Speller(typeArguments).type(type);
}

/** What stands before the name of a type: `global::Shop.`. */
export function qualifierOf({ container }: NamedTypeSymbol): string {
  if (container?.kind === SymbolKind.NamedType) return `${spell(container)}.`;
  return !container || container.isGlobal ? "global::" : `${new Speller(undefined).namespace(container)}.`;
}

class Speller extends TypePrinter {
  constructor(private readonly typeArguments: ReadonlyMap<TypeSymbol, string> | undefined) {
    super(true);
  }

  override type(type: TypeSymbol, annotations?: Annotations): string {
    return this.typeArguments?.get(type) ?? super.type(type, annotations);
  }

  override namespace(namespace: NamespaceSymbol): string {
    return `global::${super.namespace(namespace)}`;
  }
}
