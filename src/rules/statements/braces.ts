/** IDE0011 */

import { SyntaxKind } from "../../syntax/kind";
import { firstToken, previousToken } from "../../syntax/navigation";
import type { SyntaxNode } from "../../syntax/nodes";
import { type SyntaxTree, textOf } from "../../syntax/tree";
import type { RuleBody } from "../body";
import type { SdkRule } from "../rule";

export const braces: SdkRule = {
  code: "IDE0011",
  category: "Style",
  severity: "hint",
  mode: "minimum",
  option: "csharp_prefer_braces",
  finds: "A body without braces",
  why: "A line that is added later looks like a part of it, and is not. With `when_multiline`, one line under a head of one line may go without.",
  example: `[|if|] (args.Length == 0) return;`,
  message: "The body of this '{0}' has no braces",
  readsOnlySyntax: true,
  body: {
    If({ syntax }, body) {
      checkBody(syntax, body);
      if (syntax.kind === SyntaxKind.IfStatement && syntax.else) checkBody(syntax.else, body);
    },
    While: ({ syntax }, body) => checkBody(syntax, body),
    Do: ({ syntax }, body) => checkBody(syntax, body),
    For: ({ syntax }, body) => checkBody(syntax, body),
    ForEach: ({ syntax }, body) => checkBody(syntax, body),
    Using: ({ syntax }, body) => checkBody(syntax, body),
    Lock: ({ syntax }, body) => checkBody(syntax, body),
    Fixed: ({ syntax }, body) => checkBody(syntax, body),
  },
};

/** Several of these in a row share one body. */
const STACKED = [SyntaxKind.UsingStatement, SyntaxKind.LockStatement, SyntaxKind.FixedStatement];

function checkBody(head: SyntaxNode, body: RuleBody): void {
  if (!("statement" in head)) return;
  const { statement } = head;
  if (statement.kind === SyntaxKind.Block || statement.isMissing || (statement.kind === head.kind && STACKED.includes(head.kind))) return;
  if (head.kind === SyntaxKind.ElseClause && statement.kind === SyntaxKind.IfStatement) return;
  if (body.hasDirectives(head, statement)) return;
  if (body.styleOption() === "when_multiline" && !isMultiline(head, statement, body.tree) && !hasBracedBranch(head)) return;
  const keyword = firstToken(head)!;
  body.report(keyword, textOf(keyword));
}

function isMultiline(head: SyntaxNode, statement: SyntaxNode, { source }: SyntaxTree): boolean {
  const spansLines = (start: number, end: number): boolean => source.lineOf(start) !== source.lineOf(end);
  return spansLines(head.start, previousToken(statement)!.end) || spansLines(statement.start, statement.end);
}

/** The branches of one chain of `if` and `else` all have braces, or none has. */
function hasBracedBranch(head: SyntaxNode): boolean {
  let branch: SyntaxNode | undefined = head.kind === SyntaxKind.ElseClause ? head.parent! : head;
  while (branch.parent?.kind === SyntaxKind.ElseClause && branch.kind === SyntaxKind.IfStatement) branch = branch.parent.parent!;
  for (; branch?.kind === SyntaxKind.IfStatement; branch = branch.else?.statement)
    if (branch.statement.kind === SyntaxKind.Block) return true;
  return branch?.kind === SyntaxKind.Block;
}
