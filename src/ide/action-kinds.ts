/** The kinds of code action, named as in LSP. */

export const ACTION_KINDS = [
  "quickfix",
  "refactor.extract",
  "refactor.inline",
  "refactor.move",
  "refactor.rewrite",
  "source.organizeImports",
  "source.instrument",
] as const;

export type ActionKind = (typeof ACTION_KINDS)[number];

export const isOfKind = (kind: string, wanted: string): boolean => wanted === "" || kind === wanted || kind.startsWith(`${wanted}.`);
