/** Every query. To add one: define it in queries/ here, list it below, and give it a handler in engine/queries/. */

import { completionsQuery } from "./queries/completions";
import { declarationsQuery } from "./queries/declarations";
import { diagnosticsQuery } from "./queries/diagnostics";
import { completionDetailsQuery, highlightsQuery, hoverQuery, inlayHintsQuery, semanticTokensQuery } from "./queries/editor";
import { callGraphQuery, controlFlowGraphQuery, controlFlowQuery, dataFlowQuery } from "./queries/flow";
import { documentSymbolsQuery, foldingRangesQuery, formatQuery, selectionRangesQuery } from "./queries/layout";
import { codeLensesQuery, testsQuery } from "./queries/lenses";
import {
  declarationViewQuery,
  definitionQuery,
  implementationsQuery,
  typeDefinitionQuery,
  typeHierarchyQuery,
  workspaceSymbolsQuery,
} from "./queries/navigation";
import { findSymbolsQuery, lookupQuery, membersQuery, scopeSymbolsQuery, symbolFactsQuery } from "./queries/inspection";
import { occurrencesQuery } from "./queries/occurrences";
import { interceptableLocationQuery, operationsQuery } from "./queries/operations";
import {
  codeActionQuery,
  codeActionsQuery,
  fixAllQuery,
  fixRulesQuery,
  prepareRenameQuery,
  renameQuery,
  replaceQuery,
  moveFilesQuery,
} from "./queries/refactoring";
import { referencesQuery } from "./queries/references";
import { signatureHelpQuery } from "./queries/signature-help";
import { editMemberQuery, sourceQuery } from "./queries/source";
import { speculateQuery } from "./queries/speculate";
import { symbolQuery } from "./queries/symbol";
import { syntaxTreeQuery } from "./queries/syntax-tree";

// prettier-ignore
export const QUERIES = [
  callGraphQuery,
  codeActionQuery,
  codeActionsQuery,
  codeLensesQuery,
  completionDetailsQuery,
  completionsQuery,
  controlFlowGraphQuery,
  controlFlowQuery,
  dataFlowQuery,
  declarationViewQuery,
  declarationsQuery,
  definitionQuery,
  diagnosticsQuery,
  documentSymbolsQuery,
  editMemberQuery,
  fixAllQuery,
  fixRulesQuery,
  foldingRangesQuery,
  formatQuery,
  highlightsQuery,
  hoverQuery,
  implementationsQuery,
  inlayHintsQuery,
  findSymbolsQuery,
  interceptableLocationQuery,
  lookupQuery,
  membersQuery,
  moveFilesQuery,
  occurrencesQuery,
  operationsQuery,
  prepareRenameQuery,
  referencesQuery,
  renameQuery,
  replaceQuery,
  selectionRangesQuery,
  semanticTokensQuery,
  signatureHelpQuery,
  sourceQuery,
  speculateQuery,
  scopeSymbolsQuery,
  symbolFactsQuery,
  symbolQuery,
  syntaxTreeQuery,
  testsQuery,
  typeDefinitionQuery,
  typeHierarchyQuery,
  workspaceSymbolsQuery,
] as const;

export type QueryName = (typeof QUERIES)[number]["name"];
export type QueryNamed<Name extends QueryName> = Extract<(typeof QUERIES)[number], { name: Name }>;
