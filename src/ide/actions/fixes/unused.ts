/** Removes a variable, a local function or a field that nothing reads. */

import { effectsAround } from "../../../semantics/effects/body-effects";
import { SyntaxKind } from "../../../syntax/kind";
import type { SyntaxNode } from "../../../syntax/nodes";
import type { TextEdit } from "../../../text/source-text";
import { removingVariable } from "../../editing/declarations";
import { replacing } from "../../editing/edit-set";
import { isListed } from "../../editing/placement";
import type { ActionContext, Fixer, Plan } from "../action";
import { deletionsAt } from "../refactorings/members/safe-delete";
import { usesOfLocal } from "../values";

export const removeUnused: Fixer = {
  name: "remove-unused",
  codes: ["CS0168", "CS0169", "CS0219", "CS8321"],
  offer(context, { code }) {
    const { declaration, model } = context;
    const variable = declaration && model.declaredSymbol(declaration);
    if (!variable) return [];
    const title = `Remove '${variable.name}'`;
    if (code === "CS0169" || code === "CS8321") return deletionsAt(context).map((offer) => ({ ...offer, title }));
    return [{ title, plan: () => plan(declaration, usesOfLocal(variable, model), context) }];
  },
};

/** Its assignments go with it. */
function plan(declaration: SyntaxNode, uses: readonly SyntaxNode[], { model, writer }: ActionContext): Plan | string {
  const edits: TextEdit[] = [];
  const values: SyntaxNode[] = [];
  if (declaration.kind === SyntaxKind.CatchDeclaration)
    edits.push(replacing({ start: declaration.type.end, end: declaration.identifier!.end }, ""));
  else if (declaration.kind === SyntaxKind.VariableDeclarator) {
    edits.push(removingVariable(declaration, writer));
    if (declaration.initializer) values.push(declaration.initializer.value);
  } else return "It is not declared by a statement.";
  for (const { parent: assignment } of uses) {
    const statement = assignment!.parent!;
    if (assignment!.kind !== SyntaxKind.SimpleAssignmentExpression || statement.kind !== SyntaxKind.ExpressionStatement)
      return "It is assigned within an expression.";
    edits.push(isListed(statement) ? writer.removing(statement) : replacing(statement, "{ }"));
    values.push(assignment.right);
  }
  const isIdle = (value: SyntaxNode): boolean => effectsAround(value, model)?.ofConverted(value).canBeDropped ?? false;
  return { edits, caution: values.every(isIdle) ? undefined : "A value that it is given has an effect, and is then no longer evaluated." };
}
