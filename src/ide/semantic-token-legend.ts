/** The names of LSP, with `field` and `label` added. They stand apart so that the wire format can name them without loading the compiler. */

// prettier-ignore
export const SEMANTIC_TOKEN_TYPES = [
  "namespace", "type", "class", "struct", "interface", "enum", "typeParameter", "method", "function", "property", "field", "enumMember",
  "event", "parameter", "variable", "label", "keyword", "comment",
] as const;

// prettier-ignore
export const SEMANTIC_TOKEN_MODIFIERS = [
  "declaration", "static", "readonly", "abstract", "async", "deprecated", "modification", "defaultLibrary",
] as const;

export type SemanticTokenType = (typeof SEMANTIC_TOKEN_TYPES)[number];
export type SemanticTokenModifier = (typeof SEMANTIC_TOKEN_MODIFIERS)[number];
