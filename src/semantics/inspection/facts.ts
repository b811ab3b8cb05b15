/** Facts about a symbol that tools keep needing. */

import { isAccessibleWithin } from "../../symbols/accessibility";
import type { AssemblySymbol, NamespaceSymbol } from "../../symbols/assembly";
import type { AttributeData } from "../../symbols/constant";
import { displaySymbol } from "../../symbols/display/display";
import { documentationId } from "../../symbols/display/documentation-id";
import { Accessibility, SymbolKind } from "../../symbols/kinds";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import type { CodeSymbol } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";

/** Nearest first. */
export function baseTypesOf(type: TypeSymbol): NamedTypeSymbol[] {
  const bases: NamedTypeSymbol[] = [];
  for (let base = type.baseType; base; base = base.baseType) bases.push(base);
  return bases;
}

/** Public or protected, whatever holds it. */
export function isOpenToOthers({ accessibility }: CodeSymbol): boolean {
  return (
    accessibility === Accessibility.Public || accessibility === Accessibility.Protected || accessibility === Accessibility.ProtectedInternal
  );
}

/** A public method of an internal class is not. A parameter is as visible as its method. */
export function isVisibleOutsideAssembly(symbol: CodeSymbol): boolean {
  const { kind, container } = symbol;
  if (kind === SymbolKind.Namespace || kind === SymbolKind.Assembly) return true;
  const hasOwnSay = kind !== SymbolKind.Parameter && kind !== SymbolKind.TypeParameter;
  return (!hasOwnSay || isOpenToOthers(symbol)) && (!container || isVisibleOutsideAssembly(container));
}

/** As it is written in C#. Undefined for what has none, such as a local. */
export function accessibilityText({ accessibility }: CodeSymbol): string | undefined {
  if (accessibility === Accessibility.NotApplicable) return undefined;
  return Accessibility[accessibility].replace(/(?<=.)[A-Z]/, " $&").toLowerCase();
}

/** Undefined when code inside `within`, or at the top level of the assembly, may use the symbol. */
export function whyInaccessible(symbol: CodeSymbol, within: NamedTypeSymbol | undefined, assembly: AssemblySymbol): string | undefined {
  if (isAccessibleWithin(symbol, within, assembly)) return undefined;
  const holder = symbol.containingType;
  const outer = holder && whyInaccessible(holder, within, assembly);
  const place =
    symbol.accessibility === Accessibility.Internal || !holder ? `the assembly '${symbol.assembly?.name}'` : `'${String(holder)}'`;
  return outer ?? `'${String(symbol)}' is ${accessibilityText(symbol)} in ${place}.`;
}

/** Whether `name` is the symbol's documentation id, or its dotted name, with or without its namespace, which stands for every overload and arity. */
export function isNamed({ definition }: CodeSymbol, name: string): boolean {
  if (name[1] === ":") return documentationId(definition) === name;
  const last = definition.kind === SymbolKind.Property ? definition.metadataName : definition.name;
  if (!name.endsWith(last)) return false;
  const dotted = dottedNameOf(definition, last);
  return dotted === name || (definition.kind !== SymbolKind.Namespace && dotted === `${definition.containingNamespace?.fullName}.${name}`);
}

/** An extension block adds nothing to a name. */
function dottedNameOf(symbol: CodeSymbol, last: string): string {
  const names = [last];
  for (let outer = symbol.container; outer; outer = outer.container)
    if (outer.name && outer.kind !== SymbolKind.Assembly) names.unshift(outer.name);
  return names.join(".");
}

/** `Attribute` at the end of the name may be left out. */
export function attributeNamed(symbol: CodeSymbol, name: string): AttributeData | undefined {
  return symbol.attributes.find(({ type }) => isNamed(type, name) || isNamed(type, `${name}Attribute`));
}

/** `((int r, int g) c, int a)` has `c, a, r, g`: each tuple's own names come before those inside it, as in metadata. */
export function tupleNamesIn(type: TypeSymbol): (string | undefined)[] {
  if (type.kind === SymbolKind.ArrayType) return tupleNamesIn(type.elementType);
  if (type.kind !== SymbolKind.NamedType) return [];
  const own = type.tupleTypes?.map((_, index) => type.tupleNames?.[index]) ?? [];
  return [...own, ...(type.tupleTypes ?? type.typeArguments).flatMap(tupleNamesIn)];
}

/** `System.ValueTuple<int, int>` for `(int, int)`. */
export function displayWithoutTuples(type: TypeSymbol): string {
  if (type.kind !== SymbolKind.NamedType || !type.tupleTypes) return displaySymbol(type.canonical);
  return `System.ValueTuple<${type.typeArguments.map(displayWithoutTuples).join(", ")}>`;
}

/** Nested ones too. */
export function typesBelow(namespace: NamespaceSymbol): NamedTypeSymbol[] {
  const types = [...namespace.types()];
  for (const type of types) types.push(...type.nestedTypes());
  return [...types, ...namespace.namespaces().flatMap(typesBelow)];
}
