/** Tries every action at many places of a valid file, and checks each outcome without the means that the actions use. */

import { ActionContext } from "../../../src/ide/actions/action";
import { actionsAt } from "../../../src/ide/actions/actions";
import { declaringToken } from "../../../src/syntax/name-syntax";
import { isExpression, isStatement } from "../../../src/syntax/facts";
import { forEachToken, walk } from "../../../src/syntax/navigation";
import { isComment, triviaBetween } from "../../../src/syntax/trivia";
import { applyEdits } from "../../../src/text/source-text";

/** Each expression, statement and pair of statements, and a caret on each name that is declared and each `using`. */
export function selectionsIn(tree) {
  const selections = [];
  walk(tree.root, (node) => {
    const caret = (declaringToken(node) ?? (node.usingKeyword || node.ifKeyword || node.forEachKeyword))?.start;
    if (caret !== undefined) selections.push({ start: caret, end: caret });
    if (isExpression(node) || isStatement(node)) selections.push({ start: node.start, end: node.end });
    node.statements?.slice(1).forEach((next, index) => selections.push({ start: node.statements[index].start, end: next.end }));
  });
  return selections;
}

function commentsOf(tree) {
  const comments = [];
  let gapStart = 0;
  forEachToken(tree.root, (token) => {
    for (const { kind, start, end } of triviaBetween(tree, gapStart, token.start))
      if (isComment(kind)) comments.push(tree.text.slice(start, end).replace(/\s|\(\)/g, ""));
    gapStart = Math.max(gapStart, token.end);
  });
  return comments.sort().join("\n");
}

const lineEndsOf = (text) => [...new Set(text.match(/\r\n?|\n/g))].sort().join();

/** What is wrong with the changed files, if anything. */
export function faultIn(edits, { solution, project }, deletes = false) {
  const edited = ({ path, text }) => ({ path, text: applyEdits(text, edits.in(path)) });
  const changed = solution.variant(solution.projects.map(({ input }) => ({ ...input, documents: input.documents.map(edited) })));
  for (const path of edits.byPath.keys()) {
    const [before, now] = [solution, changed].map((each) => each.document(path, project.name));
    const error = now.compilation.diagnostics(now.tree).find(({ severity }) => severity === "error");
    if (error) return `${error.code}: ${error.message}`;
    if (!deletes && commentsOf(now.tree) !== commentsOf(before.tree)) return "The comments differ";
    if (lineEndsOf(now.text) !== lineEndsOf(before.text)) return "The line ends differ";
    if (now.text.lastIndexOf("\uFEFF") !== before.text.lastIndexOf("\uFEFF")) return "The byte order mark has moved";
  }
  return undefined;
}

/** A declaration that goes takes its comments along. */
const DELETING = ["safe-delete", "inline-method:all", "remove-unused"];

/** `isWanted` may pass over actions that have been tried often enough. */
export function* sweep(document, selections, isWanted = (_action) => true) {
  for (const selection of selections) {
    for (const action of actionsAt(new ActionContext(document, selection, {}), [])) {
      if (!isWanted(action)) continue;
      const { outcome } = action;
      const withheld = typeof outcome === "string" ? outcome : undefined;
      yield { action, selection, withheld, fault: withheld ? undefined : faultIn(outcome.edits, document, DELETING.includes(action.id)) };
    }
  }
}
