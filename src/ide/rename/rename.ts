/** Renames a symbol wherever it is spelled, and says what that would break. */

import { withoutAttributeSuffix } from "../../binding/declarations/attributes";
import { standaloneOf } from "../../semantics/name-syntax";
import type { Solution } from "../../semantics/solution";
import { escapeName } from "../../symbols/display-types";
import { SymbolKind } from "../../symbols/kinds";
import { SourceAssembly } from "../../binding/symbols/assembly";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import { isValidIdentifier } from "../../syntax/characters";
import { isBasePropertyDeclaration, isSimpleName } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { findAncestor } from "../../syntax/navigation";
import type { SyntaxToken } from "../../syntax/nodes";
import { treeOf } from "../../syntax/tree";
import { distinctEdits, EditSet, type FileEdit, type FileSpan, fileSpanOf, replacing } from "../editing/edit-set";
import { keepingInferredName } from "../editing/expressions";
import { type Breakage, Trial } from "../editing/trial";
import { ConflictSearch, qualifying } from "./conflicts";
import { sitesOf } from "./sites";
import { plainNameOf } from "./subject";

export interface Renaming {
  readonly edits: EditSet;
  /** In the text before the edits. */
  readonly conflicts: readonly Breakage[];
  /** The old name where it cannot be bound. */
  readonly untouched: readonly FileSpan[];
}

/** Undefined when the text is no name. A keyword is one, and gets its `@` where it is written. */
export function readName(text: string): string | undefined {
  const name = text.replace(/^@/, "");
  return isValidIdentifier(`@${name}`) ? name : undefined;
}

/** The symbol is one that `obstacleToRenaming` has nothing against. */
export function renameSymbol(solution: Solution, symbol: CodeSymbol, newName: string): Renaming {
  const oldName = plainNameOf(symbol);
  if (newName === oldName) return { edits: new EditSet(NONE), conflicts: NONE, untouched: NONE };
  const { tokens, implicitUses, untouched } = sitesOf(symbol, solution);
  const renames = distinctEdits([...tokens].flatMap((token) => editsOf(token, oldName, newName, solution)));
  const search = new ConflictSearch(solution, symbol, tokens, newName);

  let trial = new Trial(solution, new EditSet(renames));
  let captures = search.captures(trial);
  const qualifiers = distinctEdits(captures.flatMap((capture) => qualifying(capture, symbol)));
  if (qualifiers.length > 0) {
    const qualified = new Trial(solution, new EditSet([...renames, ...qualifiers]));
    const remaining = search.captures(qualified);
    if (remaining.length < captures.length) [trial, captures] = [qualified, remaining];
  }

  const byPattern = implicitUses.map((site) => ({
    ...fileSpanOf(site),
    message: `This code finds '${oldName}' by its name, without spelling it`,
  }));
  const conflicts = [...search.errors(trial), ...captures, ...byPattern, ...entryPointLost(symbol)];
  return { edits: trial.edits, conflicts: firstAtEachPlace(conflicts), untouched };
}

function editsOf(token: SyntaxToken, oldName: string, newName: string, solution: Solution): FileEdit[] {
  const tree = treeOf(token);
  const name = token.parent!;
  const kept = isSimpleName(name) ? keepingInferredName(standaloneOf(name), solution.documentOf(tree)!.model) : NONE;
  return [...kept, replacing(token, spellingOf(token, oldName, newName))].map((edit) => ({ ...edit, path: tree.path }));
}

/** `[Job]` for `JobAttribute` stays short if it can, and `get_Size` keeps its prefix. */
function spellingOf(token: SyntaxToken, oldName: string, newName: string): string {
  if (token.kind !== SyntaxKind.IdentifierToken) return `"${newName}"`;
  if (token.text.length > oldName.length) return token.text.slice(0, -oldName.length) + newName;
  const name = token.text === oldName ? newName : withoutAttributeSuffix(newName);
  if (token.parent!.parent?.kind === SyntaxKind.XmlNameAttribute) return name;
  const isKeywordHere = name === "await" || (name === "field" && findAncestor(token, isBasePropertyDeclaration) !== undefined);
  return isKeywordHere ? `@${name}` : escapeName(name);
}

function entryPointLost(symbol: CodeSymbol): Breakage[] {
  if (symbol.kind !== SymbolKind.Method || symbol.name !== "Main" || !symbol.isStatic) return [];
  const isProgram = symbol.assembly instanceof SourceAssembly && symbol.assembly.options.outputKind === "exe";
  return isProgram ? [{ ...fileSpanOf(symbol.locations[0]), message: "The program starts at 'Main', and would have no entry point" }] : [];
}

function firstAtEachPlace(conflicts: readonly Breakage[]): Breakage[] {
  const byPlace = new Map(conflicts.toReversed().map((conflict) => [`${conflict.start} ${conflict.path}`, conflict]));
  return [...byPlace.values()].sort((left, right) => left.path.localeCompare(right.path) || left.start - right.start);
}
