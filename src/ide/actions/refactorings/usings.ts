/** Sorts the `using` directives of a file, and removes those that nothing needs. */

import { bindCref } from "../../../binding/lookup/cref";
import type { CodeUnit } from "../../../binding/symbols/code-unit";
import { hasValueInError } from "../../../semantics/diagnostics/reports";
import { Sink, type Site } from "../../../diagnostics/diagnostic";
import { contain, hasFailed } from "../../../semantics/diagnostics/containment";
import { leftOutText, removableUsings, usingListsOf, withoutSuppliersOf } from "../../../semantics/diagnostics/unneeded-usings";
import type { Document } from "../../../semantics/solution";
import { NONE } from "../../../symbols/symbol";
import { docCommentOf } from "../../../syntax/doc-comments";
import { isCref, isMemberDeclaration } from "../../../syntax/facts";
import { SyntaxKind } from "../../../syntax/kind";
import type { SyntaxNode, UsingDirectiveSyntax } from "../../../syntax/nodes";
import { type SyntaxTree, textOf, treeOf, Uses } from "../../../syntax/tree";
import type { TextEdit, TextSpan } from "../../../text/source-text";
import type { CodeWriter } from "../../editing/code-writer";
import { endOfTrailingComments, holdsDirective } from "../../editing/comments";
import { joinedNeighbours, replacing, touches } from "../../editing/edit-set";
import { nodesWithin } from "../../editing/expressions";
import { documentsAt } from "../../editing/trial";
import type { ActionContext, Refactoring } from "../action";

function touchesUsings({ tree, selection }: ActionContext): boolean {
  return usingListsOf(tree).some((usings) => touches(selection, { start: usings[0].start, end: usings.at(-1)!.end }));
}

const onceInFile = (): TextSpan[] => [{ start: 0, end: 0 }];

export const sortUsings: Refactoring = {
  name: "sort-usings",
  kind: "source.organizeImports",
  offer({ tree, writer, document }) {
    const isSystemFirst = document.project.editorConfig.propertiesOf(tree.path).get("dotnet_sort_system_directives_first") !== "false";
    const edits = usingListsOf(tree).flatMap((usings) => runsOf(usings, tree).flatMap((run) => sorting(run, isSystemFirst, writer)));
    return edits.length > 0 ? [{ title: "Sort the usings", plan: () => ({ edits }) }] : [];
  },
  isLikely: touchesUsings,
  placesIn: onceInFile,
};

/** Nothing moves across a preprocessor directive. */
function runsOf(usings: readonly UsingDirectiveSyntax[], tree: SyntaxTree): UsingDirectiveSyntax[][] {
  const runs: UsingDirectiveSyntax[][] = [];
  for (const [index, using] of usings.entries()) {
    if (index === 0 || holdsDirective(tree, { start: usings[index - 1].end, end: using.start })) runs.push([]);
    runs.at(-1)!.push(using);
  }
  return runs;
}

/** Comments move with their directive, but for those above the first, which are the file's. */
function sorting(run: readonly UsingDirectiveSyntax[], isSystemFirst: boolean, writer: CodeWriter): TextEdit[] {
  const { text } = writer.tree;
  const entries = run.map((using, index) => ({
    key: sortKeyOf(using, isSystemFirst),
    text: text.slice(index === 0 ? using.start : endOfTrailingComments(run[index - 1]), endOfTrailingComments(using)).trimStart(),
  }));
  const sorted = entries.toSorted((left, right) => (left.key < right.key ? -1 : Number(left.key > right.key)));
  if (sorted.every((entry, index) => entry === entries[index])) return [];
  const span = { start: run[0].start, end: endOfTrailingComments(run.at(-1)!) };
  const needsBreak = !/^[ \t]*(?:[\r\n]|$)/.test(text.slice(span.end, span.end + 200)) && sorted.at(-1)!.text.includes("//");
  return [
    replacing(span, writer.join([...sorted.map((entry) => entry.text), ...(needsBreak ? [""] : NONE)], writer.indentationAt(span.start))),
  ];
}

/** Global ones first; then namespaces, static types and aliases. */
function sortKeyOf({ globalKeyword, staticKeyword, alias, namespaceOrType }: UsingDirectiveSyntax, isSystemFirst: boolean): string {
  const name = textOf(alias?.name ?? namespaceOrType);
  const isSystem = isSystemFirst && !alias && /^System(?:\.|$)/.test(name);
  return `${globalKeyword ? 0 : 1}${alias ? 2 : staticKeyword ? 1 : 0}${isSystem ? 0 : 1}${name.toLowerCase()}`;
}

export const removeUsings: Refactoring = {
  name: "remove-usings",
  kind: "source.organizeImports",
  offer({ document, writer }) {
    const unneeded = unneededUsings(document);
    if (unneeded.length === 0) return [];
    return [{ title: "Remove the usings that are not needed", plan: () => ({ edits: removingAll(unneeded, writer) }) }];
  },
  isLikely: touchesUsings,
  placesIn: onceInFile,
};

/** Neighbours go in one edit. */
export function removingAll(unneeded: readonly UsingDirectiveSyntax[], writer: CodeWriter): TextEdit[] {
  return joinedNeighbours(unneeded, writer.tree.text).map((span) => writer.removing(span));
}

/** A file that several projects share needs what any of them does. */
export function unneededUsings(document: Document): UsingDirectiveSyntax[] {
  const { tree, model } = document;
  const usings = removableUsings(model);
  if (usings.length === 0) return [];
  const used = new Set(
    documentsAt(document.solution, document.path)
      .flatMap(usedUsingsIn)
      .map(({ start }) => start),
  );
  return withoutSuppliersOf(
    [...leftOutText(tree), ...codeWithUnknownValues(document)],
    usings.filter(({ start }) => !used.has(start)),
    model,
  );
}

/** A call on a value of unknown type may be that of any extension with its name. */
function codeWithUnknownValues({ compilation, tree }: Document): string[] {
  const hasUnknownValues = (unit: CodeUnit): boolean => {
    const { root } = compilation.bind(unit);
    return root !== undefined && hasValueInError(root);
  };
  return compilation.unitsIn(tree).flatMap((unit) => (hasUnknownValues(unit) ? textOf(unit.declaration) : NONE));
}

function usedUsingsIn({ compilation, tree, model }: Document): Site[] {
  const sink = new Sink();
  contain(tree.root, sink, (trial) => compilation.assembly.checkDeclarations(tree, trial));
  for (const unit of compilation.unitsIn(tree)) sink.absorb(compilation.bind(unit).sink);
  const mayBeDocumented = (node: SyntaxNode): boolean => isMemberDeclaration(node) || node.kind === SyntaxKind.LocalFunctionStatement;
  const comments =
    tree.uses & Uses.DocumentationComment ? nodesWithin(tree.root, mayBeDocumented).flatMap((node) => docCommentOf(node) ?? NONE) : NONE;
  for (const cref of comments.flatMap((comment) => nodesWithin(comment, isCref, (node) => !isCref(node))))
    bindCref(cref, model.typeScopeOf(cref), sink);
  return hasFailed(sink) ? usingListsOf(tree).flat() : [...(sink.usedImports ?? NONE)].filter((directive) => treeOf(directive) === tree);
}
