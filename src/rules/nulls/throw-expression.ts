/** IDE0016 */

import { BoundKind } from "../../binding/bound/base";
import type { BoundAssignment } from "../../binding/bound/operators";
import type { BoundIf, BoundThrow } from "../../binding/bound/statements";
import { LanguageVersion } from "../../syntax/language-version";
import { type RuleBody, variableOf } from "../body";
import type { SdkRule } from "../rule";
import { assignmentOf, isReference, mentions, refersTo } from "../shared/code";
import { nullGuardOf } from "../shared/null-tests";

export const throwExpression: SdkRule = {
  code: "IDE0016",
  category: "Style",
  severity: "info",
  mode: "recommended",
  option: "csharp_style_throw_expression",
  language: LanguageVersion.CSharp7,
  finds: "A null check that can be a throw expression",
  why: "`value ?? throw …` checks and stores in one statement.",
  example: `class Cart {\n    string owner;\n    public Cart(string name) { if (name == null) [|throw new ArgumentNullException(nameof(name));|] owner = name; }\n}`,
  message: "This check can be a '?? throw' in the assignment below",
  body: {
    If(node, body) {
      const match = checkedAssignmentOf(node, body);
      if (match) body.report(match.thrown.syntax);
    },
  },
};

export function checkedAssignmentOf(node: BoundIf, body: RuleBody): { thrown: BoundThrow; assignment: BoundAssignment } | undefined {
  const guard = nullGuardOf(node, true);
  if (guard?.statement.kind !== BoundKind.Throw || !guard.statement.value || guard.form === "call" || !isReference(guard.operand))
    return undefined;
  const variable = variableOf(guard.operand);
  const user = body.statementsAfter(node).find((statement) => mentions(statement, variable));
  const assignment = assignmentOf(user);
  if (!assignment || !refersTo(assignment.right, variable) || mentions(assignment.left, variable)) return undefined;
  return guard.operand.type?.isReferenceType && !body.hasDirectives(node.syntax) ? { thrown: guard.statement, assignment } : undefined;
}
