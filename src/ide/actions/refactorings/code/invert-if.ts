/** Negates the condition of an `if`, and swaps its branches. Where it has only one, the other is the early exit, or the code after that. */

import { statementsIn } from "../../../../semantics/regions";
import type { SemanticModel } from "../../../../semantics/semantic-model";
import { SyntaxKind } from "../../../../syntax/kind";
import type { IfStatementSyntax, SyntaxNode } from "../../../../syntax/nodes";
import { textOf } from "../../../../syntax/tree";
import type { TextEdit } from "../../../../text/source-text";
import type { CodeWriter } from "../../../editing/code-writer";
import { endOfTrailingComments, holdsDirective, withoutSpace } from "../../../editing/comments";
import { replacing } from "../../../editing/edit-set";
import { bracing, returnedTypeAt } from "../../../editing/placement";
import type { ActionContext, Plan, Refactoring } from "../../action";
import { declaresNames, linesWithin, statementsOf, takesElse, trimmed } from "./branches";
import { ifAt, isBoolean, negationOf, plainNegationOf } from "./conditions";

export const invertIf: Refactoring = {
  name: "invert-if",
  kind: "refactor.rewrite",
  offer(context) {
    const { model, writer } = context;
    const statement = ifAt(context);
    if (!statement || !isBoolean(statement.condition, model)) return [];
    const ways = statement.else ? [swapping(statement, statement.else.statement, writer)] : aroundExit(statement, context);
    const { condition } = statement;
    const plan = (): Plan[] =>
      [negationOf(condition, model), plainNegationOf(condition)].flatMap(({ text }) =>
        ways.map((edits) => ({ edits: [replacing(condition, text), ...edits] })),
      );
    return ways.length > 0 ? [{ title: "Invert the 'if'", plan }] : [];
  },
};

function swapping({ statement: first }: IfStatementSyntax, second: SyntaxNode, writer: CodeWriter): TextEdit[] {
  const moving = (branch: SyntaxNode, place: SyntaxNode, needsBraces: boolean): TextEdit =>
    needsBraces || branch.kind === SyntaxKind.Block || place.kind === SyntaxKind.Block
      ? bracingLike(place, linesWithin(branch, writer), writer)
      : replacing(place, writer.join(writer.linesOf(branch), writer.indentationAt(place.start)));
  const isChain = second.kind === SyntaxKind.IfStatement;
  return [moving(second, first, isChain || takesElse(second)), moving(first, second, isChain)];
}

/** A block keeps the place of its brace, and one on a single line stays so if its new statements allow. */
function bracingLike(place: SyntaxNode, lines: readonly string[], writer: CodeWriter): TextEdit {
  if (place.kind !== SyntaxKind.Block) return bracing(place, lines, writer);
  if (writer.isOnOneLine(place) && lines.length === 1 && !lines[0].includes("//")) return replacing(place, `{ ${lines[0]} }`);
  return replacing(place, writer.join(["{", ...writer.indented(lines), "}"], writer.indentationAt(place.start)));
}

/** `if (a) { Work(); }` at the end of a function or a loop, and `if (!a) return; Work();`. */
function aroundExit(statement: IfStatementSyntax, { model, writer, tree }: ActionContext): TextEdit[][] {
  const block = statement.parent!;
  const exit = block.kind === SyntaxKind.Block ? exitFrom(block, model) : undefined;
  if (!exit) return [];
  const branch = statement.statement;
  const isExit = withoutSpace(statementsOf(branch).map(textOf).join("")) === withoutSpace(exit);
  if (statementsIn(block).at(-1) !== statement) {
    const rest = trimmed({ start: statement.end, end: block.end - 1 }, tree.text);
    if (!isExit || holdsDirective(tree, rest)) return [];
    const remark = tree.text.slice(statement.end, endOfTrailingComments(statement)).trim();
    const lines = writer.linesOf(trimmed({ start: endOfTrailingComments(statement), end: rest.end }, tree.text));
    return [[bracing(branch, remark ? [remark, ...lines] : lines, writer, undefined, rest.end)]];
  }
  const lines = linesWithin(branch, writer);
  if (isExit || lines.length === 0) return [];
  const indentation = writer.indentationAt(statement.start);
  const leaving = (rest: readonly string[]): TextEdit[] => [
    replacing(
      { start: statement.closeParenToken.end, end: branch.end },
      writer.join(["", writer.step + exit, "", ...rest], indentation) + ending(rest),
    ),
  ];
  // A comment at the end of the statements would swallow a brace on the same line.
  const ending = (rest: readonly string[]): string =>
    rest.at(-1)!.includes("//") && !writer.startsLine(block.end - 1) ? writer.lineBreak + indentation : "";
  return [leaving(lines), ...(declaresNames(statementsOf(branch)) ? [leaving(["{", ...writer.indented(lines), "}"])] : [])];
}

const LOOPS = [
  SyntaxKind.WhileStatement,
  SyntaxKind.DoStatement,
  SyntaxKind.ForStatement,
  SyntaxKind.ForEachStatement,
  SyntaxKind.ForEachVariableStatement,
];

/** The jump that does what reaching the end of the block does. */
function exitFrom(block: SyntaxNode, model: SemanticModel): string | undefined {
  const owner = block.parent!;
  if (LOOPS.includes(owner.kind)) return "continue;";
  if (!("body" in owner) || owner.body !== block) return undefined;
  if (model.scopeOf(block).function?.isIterator) return "yield break;";
  return returnedTypeAt(block, model)?.isVoid ? "return;" : undefined;
}
