/** Finds what a rename would break, by binding again: each use of the old name and of the new one must mean what it meant. */

import { withoutAttributeSuffix } from "../../binding/declarations/attributes";
import { describeKind } from "../../binding/lookup/failures";
import type { Finding } from "../../semantics/diagnostics/finding";
import { tokenAt } from "../../semantics/meaning";
import { standaloneOf } from "../../semantics/name-syntax";
import { isDeclaringName } from "../../semantics/occurrences";
import type { SemanticModel } from "../../semantics/semantic-model";
import type { Solution } from "../../semantics/solution";
import { checkpoint } from "../../symbols/cancellation";
import { Flags, SymbolKind } from "../../symbols/kinds";
import { addTo } from "../../symbols/metadata/multimap";
import { isMember } from "../../symbols/signatures";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import { isType } from "../../symbols/types";
import { isSimpleName } from "../../syntax/facts";
import type { SimpleNameSyntax, SyntaxToken } from "../../syntax/nodes";
import { type SyntaxTree, treeOf } from "../../syntax/tree";
import { EditSet, type FileEdit, fileSpanOf, inserting } from "../editing/edit-set";
import { type Breakage, isError, type Trial } from "../editing/trial";
import { cluesForNames, namesIn } from "../references/clues";
import { isConstructor } from "../references/family";
import { typeNameIn } from "../type-names";
import { isOfOneBody } from "./sites";

/** A name that would come to mean something else. */
export interface Capture extends Breakage {
  readonly name: SimpleNameSyntax;
  readonly meant: CodeSymbol;
  readonly model: SemanticModel;
}

/** A member or type parameter that starts to hide another is only a warning, but seldom what was meant. */
const HIDING = ["CS0108", "CS0114", "CS0693", "CS8387"];

export class ConflictSearch {
  /** By file: the renamed names, and those that are spelled as the new name already. */
  private readonly watched = new Map<SyntaxTree, SyntaxToken[]>();
  private readonly renamed = new Map<SyntaxTree, SyntaxToken[]>();

  constructor(
    private readonly solution: Solution,
    symbol: CodeSymbol,
    tokens: Iterable<SyntaxToken>,
    newName: string,
  ) {
    for (const token of tokens) addTo(this.renamed, treeOf(token), token);
    const names = [newName, withoutAttributeSuffix(newName)];
    const isLocal = isOfOneBody(symbol) || symbol.kind === SymbolKind.Parameter || symbol.kind === SymbolKind.TypeParameter;
    const isFarReaching = !isLocal || symbol.container?.kind === SymbolKind.NamedType || symbol.container?.has(Flags.PrimaryConstructor);
    for (const tree of isFarReaching ? solution.documents.map((document) => document.tree) : this.renamed.keys()) {
      const namesakes = namesIn(tree, cluesForNames(names)).flatMap((name) => (isSimpleName(name) ? name.identifier : []));
      if (this.renamed.has(tree) || namesakes.length > 0 || tree.names.has(newName))
        this.watched.set(tree, [...(this.renamed.get(tree) ?? NONE), ...namesakes]);
    }
  }

  captures(trial: Trial): Capture[] {
    return [...this.watched].flatMap(([tree, tokens]) => {
      const document = this.solution.documentOf(tree)!;
      const [model, after] = [document.model, trial.documentAfter(document).model];
      return tokens
        .toSorted((left, right) => left.start - right.start)
        .flatMap((token) => captureOf(token, model, after, trial.edits) ?? []);
    });
  }

  errors(trial: Trial): Breakage[] {
    const counts = (finding: Finding): boolean => isError(finding) || HIDING.includes(finding.code);
    return [...this.watched].flatMap(([tree, spans]) =>
      trial.addedErrors({ document: this.solution.documentOf(tree)!, spans }, NONE, counts),
    );
  }
}

function captureOf(token: SyntaxToken, model: SemanticModel, after: SemanticModel, edits: EditSet): Capture | undefined {
  checkpoint();
  const name = token.parent!;
  const meant = isSimpleName(name) && !isDeclaringName(name) ? model.symbolOf(name) : undefined;
  if (!meant || meant.kind === SymbolKind.Namespace) return undefined;
  const moved = tokenAt(after.tree, edits.offsetAfter(model.tree.path, token.end) - 1);
  const means = moved && after.symbolOf(moved.parent!);
  if (means && identityOf(means, new EditSet(NONE)) === identityOf(meant, edits)) return undefined;
  const message = `'${token.text}' would ${means ? `mean the ${describeKind(means)} '${String(means)}', and ` : ""}no longer mean the ${describeKind(meant)} '${String(meant)}'`;
  return { ...fileSpanOf(token), message, name: name as SimpleNameSyntax, meant, model };
}

/** The same for a symbol before the edits and after them: where its declaration ends up, or the library's name for it. */
function identityOf(symbol: CodeSymbol, edits: EditSet): string {
  const { definition } = symbol;
  if (definition.containingType?.has(Flags.Anonymous) || (definition.kind === SymbolKind.Field && definition.tupleIndex >= 0))
    return definition.name;
  const site = definition.locations.at(0);
  if (site) return `${definition.kind} ${treeOf(site).path} ${edits.offsetAfter(treeOf(site).path, site.end)}`;
  const { container } = definition;
  if (!container || container.kind === SymbolKind.Namespace || container.kind === SymbolKind.Assembly)
    return isType(definition) && !definition.name ? "" : definition.name;
  const isFromSource = definition.containingType?.locations.length || definition.has(Flags.Implicit);
  return isFromSource ? `${identityOf(container, edits)} ${definition.kind}` : String(definition);
}

/** `this.size`, `Box.Count` or `Shapes.Box` still reach what a nearer name now hides. */
export function qualifying({ name, meant, model, path }: Capture, renamed: CodeSymbol): FileEdit[] {
  const holder = isConstructor(meant) ? meant.containingType!.container : meant.container;
  if (standaloneOf(name) !== name || (!isMember(meant) && meant.kind !== SymbolKind.NamedType) || isOfOneBody(meant)) return [];
  if (holder?.definition === renamed || holder?.has(Flags.Script)) return [];
  const insert = (qualifier: string): FileEdit[] => [{ ...inserting(name.start, qualifier), path }];
  if (holder?.kind === SymbolKind.Namespace) return insert(holder.isGlobal ? "global::" : `${holder.fullName}.`);
  if (holder?.kind !== SymbolKind.NamedType) return [];
  const isOfInstance = isMember(meant) && !meant.isStatic && !isConstructor(meant);
  return insert(isOfInstance ? "this." : `${typeNameIn(holder, model.typeScopeOf(name))}.`);
}
