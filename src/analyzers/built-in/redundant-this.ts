/** `this.size` where `size` alone means the same. */

import type { SemanticModel } from "../../semantics/semantic-model";
import { speculativeModel } from "../../semantics/speculation";
import { SymbolKind } from "../../symbols/kinds";
import { NONE } from "../../symbols/symbol";
import { SyntaxKind } from "../../syntax/kind";
import { ancestorOfKind } from "../../syntax/navigation";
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

/**
 * The bare name is bound in the same place. Of a method, the overloads must still include the one that was chosen, and none that is
 * static: those take part only without `this.`.
 */
function meansTheSameWithout(access: MemberAccessExpressionSyntax, model: SemanticModel): boolean {
  const meant = model.symbolOf(access)?.definition;
  const wouldBeKeyword = textOf(access.name) === "field" && ancestorOfKind(access, SyntaxKind.PropertyDeclaration) !== undefined;
  if (!meant || wouldBeKeyword) return false;
  const trial = speculativeModel(model, access.start, textOf(access.name), "expression");
  const { symbol, candidates } = trial.symbolInfo(trial.tree.root);
  const meanings = [symbol, ...(meant.kind === SymbolKind.Method ? candidates : NONE)];
  return meanings.some((each) => each?.definition === meant) && !meanings.some((each) => each?.isStatic);
}
