/** The `using` directives that a file could do without. */

import { withoutAttributeSuffix } from "../../binding/declarations/attributes/attributes";
import { UnneededUsing } from "../../diagnostics/catalogue/names";
import type { Sink, Site } from "../../diagnostics/diagnostic";
import { SymbolKind } from "../../symbols/kinds";
import type { CodeSymbol } from "../../symbols/symbol";
import { isBaseNamespaceDeclaration } from "../../syntax/facts";
import type { SyntaxNode, UsingDirectiveSyntax } from "../../syntax/nodes";
import type { SyntaxTree } from "../../syntax/tree";
import type { SemanticModel } from "../semantic-model";

/**
 * For a file without errors, since code that is in error may need more than it shows. `used` is what binding all of it found,
 * and `unsure` the code that works with values of unknown type.
 */
export function reportUnneededUsings(model: SemanticModel, used: ReadonlySet<Site> | undefined, unsure: readonly Site[], sink: Sink): void {
  const { tree } = model;
  const unused = removableUsings(model).filter((using) => !used?.has(using));
  if (unused.length === 0) return;
  const crefs = Array.from(tree.text.matchAll(/cref\s*=\s*["']([^"']*)/g), ([, cref]) => cref);
  const unbound = [...crefs, ...leftOutText(tree), ...unsure.map(({ start, end }) => tree.text.slice(start, end))];
  for (const using of withoutSuppliersOf(unbound, unused, model)) sink.report(UnneededUsing, using);
}

type UsingList = readonly UsingDirectiveSyntax[];

/** Each report on a member asks. */
const knownLists = new WeakMap<SyntaxTree, { readonly version: number; readonly lists: readonly UsingList[] }>();

/** The directives of the file, and of each namespace in it. */
export function usingListsOf(tree: SyntaxTree): readonly UsingList[] {
  const known = knownLists.get(tree);
  if (known?.version === tree.version) return known.lists;
  const listsIn = (members: readonly SyntaxNode[]): UsingList[] =>
    members.filter(isBaseNamespaceDeclaration).flatMap((namespace) => [namespace.usings, ...listsIn(namespace.members)]);
  const lists = [tree.root.usings, ...listsIn(tree.root.members)].filter((list) => list.length > 0);
  knownLists.set(tree, { version: tree.version, lists });
  return lists;
}

/** Global ones serve other files, and so do those of a chain of scripts. */
export function removableUsings({ tree, compilation }: SemanticModel): UsingDirectiveSyntax[] {
  if (tree.isScript && compilation.project.input.options.scriptScope === "chain") return [];
  return usingListsOf(tree)
    .flat()
    .filter(({ globalKeyword }) => !globalKeyword);
}

/** The code that `#if` leaves out. */
export function leftOutText({ notes, text }: SyntaxTree): string[] {
  return notes.disabledSpans.map(({ start, end }) => text.slice(start, end));
}

/** In text that is not bound, any word that a directive could bring into scope is a use. One that names something unknown may be needed, too. */
export function withoutSuppliersOf(
  texts: readonly string[],
  usings: readonly UsingDirectiveSyntax[],
  model: SemanticModel,
): UsingDirectiveSyntax[] {
  const words = [...new Set(texts.flatMap((text) => text.match(/[\p{L}\p{N}_]+/gu) ?? []))];
  return usings.filter((using) => {
    const target = model.symbolOf(using.namespaceOrType);
    return target !== undefined && !words.some((word) => maySupply(using, target, word));
  });
}

function maySupply({ alias }: UsingDirectiveSyntax, target: CodeSymbol, word: string): boolean {
  if (alias) return withoutAttributeSuffix(alias.name.identifier.text) === withoutAttributeSuffix(word);
  if (target.kind === SymbolKind.NamedType) return target.membersNamed(word).length + target.typesNamed(word).length > 0;
  if (target.kind !== SymbolKind.Namespace) return false;
  const member = word === "from" ? "Select" : word;
  return (
    target.typesNamed(word).length + target.typesNamed(`${word}Attribute`).length > 0 ||
    target.extensionContainers(member).some((type) => type.nestedTypes().length + type.membersNamed(member).length > 0)
  );
}
