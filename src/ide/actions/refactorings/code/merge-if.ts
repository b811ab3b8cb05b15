/** Merges two `if` statements by `&&` or `||`, and splits one at such an operator. */

import { statementsIn } from "../../../../semantics/regions";
import { isBinaryExpression, skipParentheses } from "../../../../syntax/facts";
import { SyntaxKind } from "../../../../syntax/kind";
import { forEachToken } from "../../../../syntax/navigation";
import type { IfStatementSyntax, SyntaxNode } from "../../../../syntax/nodes";
import { Precedence } from "../../../../syntax/precedence";
import { textOf } from "../../../../syntax/tree";
import { holdsDirective } from "../../../editing/comments";
import { encloses, inserting, replacing } from "../../../editing/edit-set";
import type { ActionContext, Offer, Plan, Refactoring } from "../../action";
import { canReachEnd, declaresNames, statementsOf, takesElse, trimmed, withBranch } from "./branches";
import { codeOf, ifAt, isBoolean, operandOf } from "./conditions";

export const mergeIf: Refactoring = {
  name: "merge-if",
  kind: "refactor.rewrite",
  offer(context) {
    const statement = ifAt(context);
    if (!statement || !isBoolean(statement.condition, context.model)) return [];
    return [...withNested(statement, context), ...withNext(statement, context)];
  },
};

const joined = (first: IfStatementSyntax, second: IfStatementSyntax, operator: string, tightness: Precedence): string =>
  [first, second].map(({ condition }) => operandOf(codeOf(condition), tightness)).join(` ${operator} `);

/** `if (a) if (b) Work();` */
function withNested(outer: IfStatementSyntax, { model, writer }: ActionContext): Offer[] {
  const [inner, another] = statementsOf(outer.statement);
  if (inner?.kind !== SyntaxKind.IfStatement || another || outer.else || inner.else || !isBoolean(inner.condition, model)) return [];
  const plan = (): Plan => {
    const head = `if (${joined(outer, inner, "&&", Precedence.ConditionalAnd)})`;
    const lines = withBranch(head, inner.statement, writer, outer.statement.kind === SyntaxKind.Block);
    return { edits: [replacing(outer, writer.join(lines, writer.indentationAt(outer.start)))] };
  };
  return [{ variant: "nested", title: "Merge with the 'if' within", plan }];
}

/** `if (a) Work(); else if (b) Work();`, and `if (a) return; if (b) return;` */
function withNext(first: IfStatementSyntax, { model, tree }: ActionContext): Offer[] {
  const siblings = statementsIn(first.parent!);
  const second = first.else?.statement ?? siblings.at(siblings.indexOf(first) + 1);
  if (
    second?.kind !== SyntaxKind.IfStatement ||
    !isBoolean(second.condition, model) ||
    tokensOf(first.statement) !== tokensOf(second.statement)
  )
    return [];
  if (holdsDirective(tree, { start: first.start, end: second.end }) || (!first.else && canReachEnd(first.statement, model))) return [];
  const edit = replacing(
    { start: first.condition.start, end: second.condition.end },
    joined(first, second, "||", Precedence.ConditionalOr),
  );
  return [{ variant: "next", title: "Merge with the next 'if'", plan: () => ({ edits: [edit] }) }];
}

function tokensOf(branch: SyntaxNode): string {
  const tokens: string[] = [];
  for (const statement of statementsOf(branch)) forEachToken(statement, (token) => tokens.push(textOf(token)));
  return JSON.stringify(tokens);
}

export const splitIf: Refactoring = {
  name: "split-if",
  kind: "refactor.rewrite",
  offer({ node, span, model, writer, tree }) {
    const isAnd = node.kind === SyntaxKind.LogicalAndExpression;
    if ((!isAnd && node.kind !== SyntaxKind.LogicalOrExpression) || !isBinaryExpression(node) || !encloses(node.operatorToken, span))
      return [];
    const chain = [node];
    for (let outer = node.parent!; outer.kind === node.kind && isBinaryExpression(outer); outer = outer.parent!) chain.push(outer);
    const whole = chain.at(-1)!;
    const statement = whole.parent!;
    if (statement.kind !== SyntaxKind.IfStatement || holdsDirective(tree, statement) || (isAnd && statement.else)) return [];
    if (!chain.every(({ left, right }) => isBoolean(left, model) && isBoolean(right, model))) return [];
    const plan = (): Plan => {
      const branch = statement.statement;
      const { start, end } = trimmed({ start: node.operatorToken.end, end: whole.end }, tree.text);
      const head = `if (${node === whole ? textOf(skipParentheses(node.right)) : tree.text.slice(start, end)})`;
      const indentation = writer.indentationAt(statement.start);
      const first = `if (${textOf(skipParentheses(node.left))})`;
      if (isAnd) return { edits: [replacing(statement, writer.join(writer.block(first, withBranch(head, branch, writer)), indentation))] };
      const lines = withBranch(first, branch, writer, takesElse(branch) || declaresNames([branch]));
      const edits = [
        inserting(statement.start, writer.join([...lines, "else "], indentation)),
        replacing({ start: statement.start, end: statement.closeParenToken.end }, head),
      ];
      return { edits, copies: [branch] };
    };
    return [{ title: isAnd ? "Split into nested 'if' statements" : "Split into 'if' and 'else if'", plan }];
  },
};
