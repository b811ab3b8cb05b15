/** `this.size` where `size` alone means the same. */

import type { SemanticModel } from "../../semantics/semantic-model";
import { speculativeModel } from "../../semantics/speculation";
import { SymbolKind } from "../../symbols/kinds";
import { NONE } from "../../symbols/symbol";
import { SyntaxKind } from "../../syntax/kind";
import type { MemberAccessExpressionSyntax } from "../../syntax/nodes";
import { textOf } from "../../syntax/tree";
import type { Rule } from "../rule";

export const redundantThis: Rule = {
  name: "redundant-this",
  id: "DX2002",
  start: ({ report }) => ({
    syntax: {
      SimpleMemberAccessExpression(access, model) {
        const { expression, name } = access;
        if (expression.kind !== SyntaxKind.ThisExpression || !meansTheSameWithout(access, model)) return;
        const edits = [{ start: expression.start, end: name.start, newText: "" }];
        report(expression, `'${textOf(name)}' means the same without 'this.'`, { title: "Remove 'this.'", edits });
      },
    },
  }),
};

/** The bare name is bound in the same place. Of a method, the overloads must still include the one that was chosen. */
function meansTheSameWithout(access: MemberAccessExpressionSyntax, model: SemanticModel): boolean {
  const meant = model.symbolOf(access)?.definition;
  if (!meant) return false;
  const trial = speculativeModel(model, access.start, textOf(access.name), "expression");
  const { symbol, candidates } = trial.symbolInfo(trial.tree.root);
  return [symbol, ...(meant.kind === SymbolKind.Method ? candidates : NONE)].some((each) => each?.definition === meant);
}
