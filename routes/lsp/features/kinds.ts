/** LSP's numbers for our kinds of symbol. */

import { CompletionItemKind as Item, SymbolKind as Symbol } from "vscode-languageserver";
import type { KindName } from "../../../src/semantics/kind-names";

type Kind = KindName | "keyword" | "snippet";

const KINDS: Partial<Record<Kind, readonly [Item, Symbol]>> = {
  assembly: [Item.Module, Symbol.Package],
  namespace: [Item.Module, Symbol.Namespace],
  alias: [Item.Reference, Symbol.Namespace],
  class: [Item.Class, Symbol.Class],
  record: [Item.Class, Symbol.Class],
  extension: [Item.Class, Symbol.Class],
  delegate: [Item.Class, Symbol.Function],
  struct: [Item.Struct, Symbol.Struct],
  interface: [Item.Interface, Symbol.Interface],
  enum: [Item.Enum, Symbol.Enum],
  typeParameter: [Item.TypeParameter, Symbol.TypeParameter],
  method: [Item.Method, Symbol.Method],
  extensionMethod: [Item.Method, Symbol.Method],
  accessor: [Item.Method, Symbol.Method],
  destructor: [Item.Method, Symbol.Method],
  constructor: [Item.Constructor, Symbol.Constructor] as const,
  operator: [Item.Operator, Symbol.Operator],
  localFunction: [Item.Function, Symbol.Function],
  lambda: [Item.Function, Symbol.Function],
  property: [Item.Property, Symbol.Property],
  indexer: [Item.Property, Symbol.Property],
  field: [Item.Field, Symbol.Field],
  constant: [Item.Constant, Symbol.Constant],
  enumMember: [Item.EnumMember, Symbol.EnumMember],
  event: [Item.Event, Symbol.Event],
  keyword: [Item.Keyword, Symbol.Key],
  snippet: [Item.Snippet, Symbol.Key],
};

export const completionKindOf = (kind: Kind): Item => KINDS[kind]?.[0] ?? Item.Variable;
export const symbolKindOf = (kind: Kind): Symbol => KINDS[kind]?.[1] ?? Symbol.Variable;
