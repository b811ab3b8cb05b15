/** What users call each kind of symbol. */

import { Flags, MethodKind, SymbolKind, TypeKind } from "../symbols/kinds";
import type { CodeSymbol } from "../symbols/symbol";

// prettier-ignore
export const KIND_NAMES = [
  "assembly", "namespace", "class", "record", "struct", "interface", "enum", "delegate", "extension", "array", "pointer", "dynamic",
  "typeParameter", "method", "extensionMethod", "constructor", "destructor", "operator", "accessor", "localFunction", "lambda",
  "property", "indexer", "field", "constant", "enumMember", "event", "parameter", "local", "label", "rangeVariable", "alias",
] as const;

export type KindName = (typeof KIND_NAMES)[number];

export function kindNameOf(symbol: CodeSymbol): KindName {
  switch (symbol.kind) {
    case SymbolKind.Method:
      return symbol.has(Flags.Extension) ? "extensionMethod" : (METHOD_KINDS[symbol.methodKind] ?? "method");
    case SymbolKind.Property:
      return symbol.has(Flags.Indexer) ? "indexer" : "property";
    case SymbolKind.Field:
      return symbol.container.typeKind === TypeKind.Enum ? "enumMember" : symbol.has(Flags.Const) ? "constant" : "field";
    case SymbolKind.NamedType:
      return symbol.typeKind === TypeKind.Class && symbol.has(Flags.Record) ? "record" : (TYPE_KINDS[symbol.typeKind] ?? "class");
    default:
      return OTHER_KINDS[symbol.kind];
  }
}

const METHOD_KINDS: Partial<Record<MethodKind, KindName>> = {
  [MethodKind.Constructor]: "constructor",
  [MethodKind.StaticConstructor]: "constructor",
  [MethodKind.Destructor]: "destructor",
  [MethodKind.UserDefinedOperator]: "operator",
  [MethodKind.Conversion]: "operator",
  [MethodKind.BuiltinOperator]: "operator",
  [MethodKind.PropertyGet]: "accessor",
  [MethodKind.PropertySet]: "accessor",
  [MethodKind.EventAdd]: "accessor",
  [MethodKind.EventRemove]: "accessor",
  [MethodKind.LocalFunction]: "localFunction",
  [MethodKind.AnonymousFunction]: "lambda",
};

const TYPE_KINDS: Partial<Record<TypeKind, KindName>> = {
  [TypeKind.Struct]: "struct",
  [TypeKind.Interface]: "interface",
  [TypeKind.Enum]: "enum",
  [TypeKind.Delegate]: "delegate",
  [TypeKind.Extension]: "extension",
};

const OTHER_KINDS = {
  [SymbolKind.Assembly]: "assembly",
  [SymbolKind.Namespace]: "namespace",
  [SymbolKind.ArrayType]: "array",
  [SymbolKind.PointerType]: "pointer",
  [SymbolKind.FunctionPointerType]: "pointer",
  [SymbolKind.TypeParameter]: "typeParameter",
  [SymbolKind.DynamicType]: "dynamic",
  [SymbolKind.Event]: "event",
  [SymbolKind.Parameter]: "parameter",
  [SymbolKind.Local]: "local",
  [SymbolKind.Label]: "label",
  [SymbolKind.RangeVariable]: "rangeVariable",
  [SymbolKind.Alias]: "alias",
} as const;
