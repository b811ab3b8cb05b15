/** Gives a type a file of its name: by moving it to a new one, or by renaming the one that it has. */

import { declaringToken } from "../../../../syntax/name-syntax";
import { isBaseNamespaceDeclaration, isBaseTypeDeclaration, isTypeDeclaration } from "../../../../syntax/facts";
import { SyntaxKind } from "../../../../syntax/kind";
import { isWithin } from "../../../../syntax/navigation";
import type { SyntaxNode } from "../../../../syntax/nodes";
import type { SyntaxTree } from "../../../../syntax/tree";
import { applyEdits, type TextSpan } from "../../../../text/source-text";
import { CodeWriter } from "../../../editing/code-writer";
import { endOfTrailingComments } from "../../../editing/comments";
import { removingDeclarations } from "../../../editing/declarations";
import { EditSet, encloses, inserting, joinedNeighbours } from "../../../editing/edit-set";
import { nodesWithin } from "../../../editing/expressions";
import { isCompanion, isPathTaken, pathBeside, stemOf } from "../../../editing/file-names";
import { spanWithComments } from "../../../editing/member-edits";
import { Trial } from "../../../editing/trial";
import type { ActionContext, Plan, Refactoring } from "../../action";
import { initializedSlotsOf } from "../members/storage";
import { removingAll, unneededUsings } from "../usings";

const holdsTypes = (node: SyntaxNode): boolean => node.kind === SyntaxKind.CompilationUnit || isBaseNamespaceDeclaration(node);

const isType = (node: SyntaxNode): boolean => isBaseTypeDeclaration(node) || node.kind === SyntaxKind.DelegateDeclaration;

/** The types outside any other, and the top-level statements. */
const contentsOf = ({ root }: SyntaxTree): SyntaxNode[] =>
  nodesWithin(root, (node) => isType(node) || node.kind === SyntaxKind.GlobalStatement, holdsTypes);

/** With the caret on the name of a type, the file that it would have, unless there is one. */
function pathAt({ declaration, settings, tree, document }: ActionContext): string | undefined {
  if (!settings.withFiles || !declaration || !isType(declaration) || !holdsTypes(declaration.parent!) || tree.isScript) return undefined;
  const name = declaringToken(declaration)!.text;
  const path = pathBeside(tree.path, name);
  return name && stemOf(tree.path) !== name && !isPathTaken(path, document.solution) ? path : undefined;
}

const fileNameOf = (path: string): string => path.split("/").at(-1)!;

export const renameFile: Refactoring = {
  name: "rename-file",
  kind: "refactor.move",
  offer(context) {
    const { tree, document } = context;
    const to = pathAt(context);
    const keepsName = (node: SyntaxNode): boolean => !isType(node) || declaringToken(node)!.text === stemOf(tree.path);
    if (!to || isCompanion(tree.path) || contentsOf(tree).some(keepsName)) return [];
    const isSeen = document.solution.documents.some(({ text }) => text.includes("CallerFilePath"));
    const caution = isSeen ? "A [CallerFilePath] parameter then gets the new path." : undefined;
    return [
      { title: `Rename the file to '${fileNameOf(to)}'`, caution, plan: () => ({ edits: [], renamedFile: { from: tree.path, to } }) },
    ];
  },
};

export const moveType: Refactoring = {
  name: "move-type",
  kind: "refactor.move",
  offer(context) {
    const path = pathAt(context);
    if (!path || contentsOf(context.tree).length < 2) return [];
    return [{ title: `Move the type to '${fileNameOf(path)}'`, plan: () => plan(context.declaration!, path, context) }];
  },
};

/** The new file is the old one without all else, so that it has the same usings, namespaces and directives. */
function plan(type: SyntaxNode, path: string, { tree, writer, document, model }: ActionContext): Plan[] | string {
  const contents = contentsOf(tree);
  const isCode = (span: TextSpan): boolean =>
    !contents.some((each) => encloses(each, span)) && tree.text.slice(span.start, span.end).includes("{");
  if (tree.notes.disabledSpans.some(isCode)) return "The file has declarations that '#if' leaves out, and they would be in both files.";
  const isForeign = (node: SyntaxNode): boolean => (contents.includes(node) || isBaseNamespaceDeclaration(node)) && !isWithin(type, node);
  const isOfAssembly = (node: SyntaxNode): boolean =>
    (node.kind === SyntaxKind.UsingDirective && node.globalKeyword !== undefined) || node.kind === SyntaxKind.AttributeList;
  const others = nodesWithin(
    tree.root,
    (node) => isForeign(node) || isOfAssembly(node),
    (node) => holdsTypes(node) && !isForeign(node),
  );
  const copy = applyEdits(
    tree.text,
    joinedNeighbours(others.map(withComments), tree.text).map((span) => removingDeclarations(span, writer)),
  );
  const planWith = (text: string): Plan => ({
    edits: [removingDeclarations(withComments(type), writer)],
    newFile: { path, text },
    dropsComments: true,
    caution:
      (model.declaredSymbol(type)?.declarations.filter(hasInitializers).length ?? 0) > 1
        ? "The initializers of the type's parts may then run in another order."
        : undefined,
  });
  const edits = new EditSet([{ ...inserting(0, copy), path }]);
  const made = new Trial(document.solution, edits, { home: tree.path }).after.document(path, document.project.name)!;
  return [applyEdits(copy, removingAll(unneededUsings(made), new CodeWriter(made))), copy].map(planWith);
}

const hasInitializers = (part: SyntaxNode): boolean =>
  isTypeDeclaration(part) && [false, true].some((isStatic) => initializedSlotsOf(part, isStatic).length > 0);

/** The comments at the top of a file are the file's. */
function withComments(node: SyntaxNode): TextSpan {
  const { start } = spanWithComments(node);
  return { start: start === 0 ? spanWithComments(node, /^\s*\/\/\//).start : start, end: endOfTrailingComments(node) };
}
