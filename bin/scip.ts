/** Writes the messages of a SCIP index. An index may be written in pieces, since protobuf joins messages that follow each other. */

import { create, toBinary } from "@bufbuild/protobuf";
import { IndexSchema, PositionEncoding, SymbolInformation_Kind as Kind, SymbolRole, TextEncoding } from "@c4312/scip";
import type { IndexedDocument, IndexedSymbol } from "../engine/scip/project-index";
import { version } from "../package.json";
import { codeBlock } from "../src/ide/markdown";
import type { KindName } from "../src/semantics/kind-names";

const ROLES = {
  declaration: SymbolRole.Definition,
  read: SymbolRole.ReadAccess,
  write: SymbolRole.WriteAccess,
  readwrite: SymbolRole.ReadAccess | SymbolRole.WriteAccess,
  use: SymbolRole.UnspecifiedSymbolRole,
};

const KINDS: Partial<Record<KindName, Kind>> = {
  namespace: Kind.Namespace,
  class: Kind.Class,
  record: Kind.Class,
  struct: Kind.Struct,
  interface: Kind.Interface,
  enum: Kind.Enum,
  delegate: Kind.Delegate,
  enumMember: Kind.EnumMember,
  constant: Kind.Constant,
  field: Kind.Field,
  constructor: Kind.Constructor,
  property: Kind.Property,
  indexer: Kind.Subscript,
  event: Kind.Event,
  method: Kind.Method,
  extensionMethod: Kind.Method,
  operator: Kind.Operator,
  parameter: Kind.Parameter,
  typeParameter: Kind.TypeParameter,
  local: Kind.Variable,
};

const language = "CSharp";

export function encodeMetadata(projectRoot: string): Uint8Array {
  const metadata = { toolInfo: { name: "diesis", version }, projectRoot, textDocumentEncoding: TextEncoding.UTF8 };
  return toBinary(IndexSchema, create(IndexSchema, { metadata }));
}

export function encodeDocument(relativePath: string, { occurrences, symbols }: IndexedDocument): Uint8Array {
  const document = {
    language: /\.(?:razor|cshtml)$/i.test(relativePath) ? "Razor" : language,
    relativePath,
    positionEncoding: PositionEncoding.UTF16CodeUnitOffsetFromLineStart,
    occurrences: occurrences.map(([range, symbol, role, enclosingRange]) => ({ range, symbol, symbolRoles: ROLES[role], enclosingRange })),
    symbols: symbols.map(informationOf),
  };
  return toBinary(IndexSchema, create(IndexSchema, { documents: [document] }));
}

/** The uses of a member count as those of what it overrides or implements, as they do for `references`. */
function informationOf({ symbol, name, kind, signature, documentation, bases, isType }: IndexedSymbol) {
  return {
    symbol,
    displayName: name,
    kind: KINDS[kind],
    documentation: [codeBlock(signature), ...documentation],
    relationships: bases.map((base) => ({ symbol: base, isImplementation: true, isReference: !isType })),
  };
}
