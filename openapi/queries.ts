/** Every query. To add one: define it in queries/ here, list it below, and give it a handler in the top-level queries/ folder. */

import { completionsQuery } from "./queries/completions";
import { diagnosticsQuery } from "./queries/diagnostics";
import { callGraphQuery, controlFlowGraphQuery, controlFlowQuery, dataFlowQuery } from "./queries/flow";
import { documentSymbolsQuery, foldingRangesQuery, formatQuery, selectionRangesQuery } from "./queries/layout";
import { occurrencesQuery } from "./queries/occurrences";
import { interceptableLocationQuery, operationsQuery } from "./queries/operations";
import { referencesQuery } from "./queries/references";
import { signatureHelpQuery } from "./queries/signature-help";
import { speculateQuery } from "./queries/speculate";
import { symbolQuery } from "./queries/symbol";
import { syntaxTreeQuery } from "./queries/syntax-tree";

// prettier-ignore
export const QUERIES = [
  callGraphQuery,
  completionsQuery,
  controlFlowGraphQuery,
  controlFlowQuery,
  dataFlowQuery,
  diagnosticsQuery,
  documentSymbolsQuery,
  foldingRangesQuery,
  formatQuery,
  interceptableLocationQuery,
  occurrencesQuery,
  operationsQuery,
  referencesQuery,
  selectionRangesQuery,
  signatureHelpQuery,
  speculateQuery,
  symbolQuery,
  syntaxTreeQuery,
] as const;

export type QueryName = (typeof QUERIES)[number]["name"];
export type QueryNamed<Name extends QueryName> = Extract<(typeof QUERIES)[number], { name: Name }>;
