/** The answers that both servers give, as far as the measures read them. */

export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

export interface Document {
  readonly path: string;
  readonly text: string;
}

export interface Project {
  readonly name: string;
  readonly documents: readonly Document[];
  readonly references?: readonly ({ project: string } | { package: string; version: string })[];
  readonly options: Readonly<Record<string, unknown>>;
}

export interface DocumentEdit {
  readonly op: "edit";
  readonly path: string;
  readonly edits: readonly { range: Range; text: string }[];
}

export interface Diagnostic {
  readonly code: string;
  readonly severity: string;
  readonly message: string;
  readonly path?: string;
  readonly range?: Range;
}

export interface Occurrence {
  readonly range: Range;
  /** The oracle starts an id with `@` when the symbol has no documentation id. */
  readonly symbol: string;
  readonly role: string;
  readonly type?: string;
  readonly kind?: string;
  readonly isValueType?: boolean;
  /** From the oracle: whether only a generator or a build step declares the symbol. */
  readonly isGenerated?: boolean;
}

export interface Operation {
  readonly kind: string;
  readonly parameter?: string;
  readonly variant?: string;
  readonly children: readonly Operation[];
}

export type SiteKind =
  | "members"
  | "values"
  | "types"
  | "literals"
  | "statements"
  | "declarations"
  | "arguments"
  | "calls"
  | "usings"
  | "keywords"
  | "punctuation"
  | "expressions";

/** Start and end offsets. An expression has a third: the start of the next statement. */
export type Sites = Readonly<Record<SiteKind, readonly (readonly number[])[]>>;

export const DATA_FLOW_LISTS = [
  "variablesDeclared",
  "readInside",
  "writtenInside",
  "readOutside",
  "writtenOutside",
  "dataFlowsIn",
  "dataFlowsOut",
  "alwaysAssigned",
  "captured",
] as const;

export const CONTROL_FLOW_LISTS = ["entryPoints", "exitPoints", "returnStatements"] as const;

export interface Answers {
  changes: { version: number };
  diagnostics: { diagnostics: readonly Diagnostic[] };
  occurrences: { occurrences: readonly Occurrence[] };
  completions: { items: readonly { label: string; kind: string }[] };
  references: { references: readonly { path: string; range: Range }[] };
  speculate: { symbol?: { id: string }; type?: string; isValueType?: boolean; bindsCleanly?: boolean };
  "data-flow": Record<(typeof DATA_FLOW_LISTS)[number], readonly { name: string }[]> & { succeeded?: boolean };
  "control-flow": Record<(typeof CONTROL_FLOW_LISTS)[number], readonly { range: Range }[]> & {
    startPointIsReachable: boolean;
    endPointIsReachable: boolean;
  };
  /** Diesis alone. */
  "prepare-rename": { symbol?: { name: string } };
  rename: { changes: readonly DocumentEdit[]; conflicts: readonly { message: string }[]; caution?: string };
  format: Pick<DocumentEdit, "edits">;
  "code-actions": { actions: readonly { id: string }[] };
  "code-action": { changes: readonly DocumentEdit[]; caution?: string };
  "fix-rules": {
    changes: readonly DocumentEdit[];
    fixed: Record<string, number>;
    refused: readonly string[];
    unfinished: readonly string[];
  };
  hover: { hover?: object };
  operations: { root: Operation };
  /** The oracle alone. */
  arguments: { arguments?: readonly { parameter: string; variant: string }[] };
  sites: Sites;
  /** The C# and Razor files of an application. */
  paths: { paths: readonly { path: string }[] };
}

/** Sends a query to one workspace. */
export type Ask = <Name extends keyof Answers>(query: Name, body: object) => Promise<Answers[Name]>;
