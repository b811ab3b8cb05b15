/** The handler of each query that openapi/queries.ts lists. */

import type { QueryName, QueryNamed } from "../../openapi/queries";
import { completions } from "./completions";
import type { Handler } from "./context";
import { declarations } from "./declarations";
import { diagnostics } from "./diagnostics";
import { completionDetails, highlights, hover, inlayHints, semanticTokens } from "./editor";
import { fixRules } from "./fix-rules";
import { callGraph, controlFlow, controlFlowGraph, dataFlow } from "./flow";
import { findSymbols, lookup, members, scopeSymbols, symbolFacts } from "./inspection";
import { documentSymbols, foldingRanges, format, selectionRanges } from "./layout";
import { codeLenses, tests } from "./lenses";
import { moveFiles } from "./move-files";
import { declarationView, definition, implementations, typeDefinition, typeHierarchy, workspaceSymbols } from "./navigation";
import { occurrences } from "./occurrences";
import { interceptableLocation, operations } from "./operations";
import { paged } from "./wire/paging";
import { codeAction, codeActions, fixAll, replace } from "./refactoring";
import { references } from "./references";
import { prepareRename, rename } from "./rename";
import { signatureHelp } from "./signature-help";
import { editMember, source } from "./source";
import { speculate } from "./speculate";
import { symbol } from "./symbol";
import { syntaxTree } from "./syntax-tree";

export const HANDLERS: { readonly [Name in QueryName]: Handler<QueryNamed<Name>> } = {
  "call-graph": paged(callGraph, "edges"),
  "code-action": codeAction,
  "code-actions": codeActions,
  "completion-details": completionDetails,
  "code-lenses": codeLenses,
  completions,
  "control-flow": controlFlow,
  "control-flow-graph": controlFlowGraph,
  "data-flow": dataFlow,
  "declaration-view": declarationView,
  declarations,
  definition,
  diagnostics: paged(diagnostics, "diagnostics"),
  "document-symbols": documentSymbols,
  "edit-member": editMember,
  "find-symbols": paged(findSymbols, "symbols"),
  "fix-all": fixAll,
  "fix-rules": fixRules,
  "folding-ranges": foldingRanges,
  format,
  highlights,
  hover,
  implementations: paged(implementations, "targets"),
  "inlay-hints": inlayHints,
  "interceptable-location": interceptableLocation,
  lookup,
  members: paged(members, "symbols"),
  occurrences: paged(occurrences, "occurrences"),
  operations,
  "move-files": moveFiles,
  "prepare-rename": prepareRename,
  references: paged(references, "references"),
  rename,
  replace,
  "scope-symbols": paged(scopeSymbols, "symbols"),
  "selection-ranges": selectionRanges,
  "semantic-tokens": semanticTokens,
  "signature-help": signatureHelp,
  source,
  speculate,
  symbol,
  "symbol-facts": symbolFacts,
  "syntax-tree": syntaxTree,
  tests,
  "type-definition": typeDefinition,
  "type-hierarchy": typeHierarchy,
  "workspace-symbols": paged(workspaceSymbols, "targets"),
};
