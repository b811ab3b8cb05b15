/** The kinds of entry in an outline. They stand apart so that the wire format can name them without loading the compiler. */

export const OUTLINE_KINDS = [
  "namespace",
  "class",
  "struct",
  "interface",
  "enum",
  "delegate",
  "extension",
  "enumMember",
  "constant",
  "field",
  "event",
  "property",
  "indexer",
  "method",
  "constructor",
  "operator",
  "localFunction",
] as const;
