/** IDE0063 */

import { BoundKind } from "../../binding/bound/base";
import { type BoundStatement, unconverted } from "../../binding/bound/nodes";
import { NONE } from "../../symbols/symbol";
import { SyntaxKind } from "../../syntax/kind";
import { LanguageVersion } from "../../syntax/language-version";
import type { SyntaxNode, UsingStatementSyntax } from "../../syntax/nodes";
import type { SdkRule } from "../rule";
import { declaredNamesIn } from "../support/scopes";

export const usingDeclaration: SdkRule = {
  code: "IDE0063",
  category: "Style",
  severity: "info",
  mode: "recommended",
  option: "csharp_prefer_simple_using_statement",
  language: LanguageVersion.CSharp8,
  finds: "A `using` statement that can be a declaration",
  why: "Nothing follows it in its block, so the resource is released at the same point, with one level less of nesting.",
  example: `void Touch(string path) { [|using|] (var file = File.Create(path)) { file.Flush(); } }`,
  message: "This 'using' can be a declaration",
  readsOnlySyntax: true,
  body: {
    Using(node, body) {
      const { syntax } = node;
      const block = syntax.parent!;
      if (syntax.kind !== SyntaxKind.UsingStatement || block.kind !== SyntaxKind.Block) return;
      const stack = stackedUsingsOf(syntax);
      if (!stack.every(({ declaration }) => declaration) || !endsBlock(body.statementsAfter(node))) return;
      if (block.statements.some(({ kind }) => kind === SyntaxKind.GotoStatement || kind === SyntaxKind.LabeledStatement)) return;
      const taken = block.statements.flatMap((each) => (each === syntax ? [] : declaredNamesIn(each)));
      const inner = stack.at(-1)!.statement;
      if (body.hasDirectives(syntax, inner.kind === SyntaxKind.Block ? inner.openBraceToken : inner)) return;
      const moved = [...stack.map(({ declaration }) => declaration!), ...(inner.kind === SyntaxKind.Block ? inner.statements : NONE)];
      const declares = (each: SyntaxNode): boolean =>
        each.kind === SyntaxKind.VariableDeclaration || each.kind === SyntaxKind.LocalDeclarationStatement;
      if (!moved.some((each) => declares(each) && declaredNamesIn(each).some((name) => taken.includes(name))))
        body.report(syntax.usingKeyword);
    },
  },
};

/** `using (a) using (b) { }` */
export function stackedUsingsOf(first: UsingStatementSyntax): UsingStatementSyntax[] {
  return [first, ...(first.statement.kind === SyntaxKind.UsingStatement ? stackedUsingsOf(first.statement) : NONE)];
}

/** They run no code that could tell when the resource is released. */
function endsBlock(statements: readonly BoundStatement[]): boolean {
  const next = statements.find(({ kind }) => kind !== BoundKind.LocalFunction);
  if (next?.kind === BoundKind.Return) return !next.value || unconverted(next.value).kind === BoundKind.Literal;
  return !next || next.syntax.kind === SyntaxKind.BreakStatement || next.syntax.kind === SyntaxKind.ContinueStatement;
}
