/** Renames a symbol wherever it is spelled, and says what that would break. */

import { withoutAttributeSuffix } from "../../binding/declarations/attributes/attributes";
import { standaloneOf } from "../../syntax/name-syntax";
import type { Solution } from "../../semantics/solution";
import { escapeName } from "../../symbols/display/display-types";
import { SymbolKind, Flags } from "../../symbols/kinds";
import { isMember } from "../../symbols/signatures";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import { isValidIdentifier } from "../../syntax/characters";
import { isBasePropertyDeclaration, isSimpleName } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { findAncestor } from "../../syntax/navigation";
import type { SyntaxToken } from "../../syntax/nodes";
import { treeOf } from "../../syntax/tree";
import { compare, type Difference } from "../comparison/compare";
import { reflectionRisks } from "../comparison/reflection";
import { distinctEdits, EditSet, type FileEdit, type FileSpan, fileSpanOf, replacing } from "../editing/edit-set";
import { keepingInferredName, isInKeptExpressionTree } from "../editing/expressions";
import { Trial } from "../editing/trial";
import { type Clues, cluesForNamedArgument, cluesForNames } from "../references/clues";
import { qualifying } from "./qualifiers";
import { sitesOf, isOfOneBody } from "./sites";
import { plainNameOf } from "./subject";

export interface Renaming {
  readonly edits: EditSet;
  /** In the text before the edits. */
  readonly conflicts: readonly Difference[];
  /** What may behave differently, though it is no reason to refuse. */
  readonly risks: readonly Difference[];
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
  if (newName === oldName) return { edits: new EditSet(NONE), conflicts: NONE, risks: NONE, untouched: NONE };
  const { tokens, untouched } = sitesOf(symbol, solution);
  const renames = distinctEdits([...tokens].flatMap((token) => editsOf(token, oldName, newName, solution)));
  const attempt = (edits: readonly FileEdit[]) => {
    const trial = new Trial(solution, new EditSet(edits));
    const differences = compare(trial, { affects: NONE, clues: cluesOfNamesakes(symbol, newName), isRename: true });
    return { edits: trial.edits, differences, conflicts: firstAtEachPlace(differences.filter(isConflict)) };
  };

  let best = attempt(renames);
  const qualifiers = distinctEdits(best.conflicts.flatMap((conflict) => qualifying(conflict, symbol, solution)));
  if (qualifiers.length > 0) {
    const qualified = attempt([...renames, ...qualifiers]);
    if (qualified.conflicts.length < best.conflicts.length) best = qualified;
  }
  const unchecked = untouched.map((span): Difference => ({
    ...span,
    kind: "risk",
    message: `'${oldName}' cannot be bound here, and stays`,
  }));
  const inTrees = [...tokens].filter(({ parent }) => isInKeptExpressionTree(parent!, solution.documentOf(treeOf(parent!))!.model));
  const risks = [
    ...best.differences.filter((difference) => !isConflict(difference)),
    ...reflectionRisks(symbol, [oldName, newName], solution),
    ...inTrees.map((token): Difference => ({ ...fileSpanOf(token), kind: "risk", message: "An expression tree has the name in it" })),
    ...unchecked,
  ];
  return { edits: best.edits, conflicts: best.conflicts, risks, untouched };
}

/** A member or type parameter that starts to hide another is only a warning, but seldom what was meant. */
const HIDING = ["CS0108", "CS0114", "CS0693", "CS8387"];

const isConflict = ({ kind, finding }: Difference): boolean =>
  kind === "error" || kind === "meaning" || HIDING.includes(finding?.code ?? "");

/** The comparison finds the users of members and types by itself. */
function cluesOfNamesakes(symbol: CodeSymbol, newName: string): Clues[] {
  if (isOfOneBody(symbol) || isMember(symbol) || symbol.kind === SymbolKind.NamedType) return [];
  const isOfType = symbol.container?.kind === SymbolKind.NamedType || symbol.container?.has(Flags.PrimaryConstructor);
  if (symbol.kind === SymbolKind.Parameter && !isOfType) return [cluesForNamedArgument(newName)];
  return symbol.kind === SymbolKind.TypeParameter && !isOfType
    ? []
    : [cluesForNames([symbol.name, newName, withoutAttributeSuffix(newName)])];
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

function firstAtEachPlace(conflicts: readonly Difference[]): Difference[] {
  const byPlace = new Map(conflicts.toReversed().map((conflict) => [`${conflict.start} ${conflict.path}`, conflict]));
  return [...byPlace.values()].sort((left, right) => left.path.localeCompare(right.path) || left.start - right.start);
}
