/** IDE0016 */

import { BoundKind } from "../../binding/bound/base";
import { unconverted } from "../../binding/bound/nodes";
import type { BoundAssignment } from "../../binding/bound/operators";
import type { BoundIf, BoundThrow } from "../../binding/bound/statements";
import { Flags, SymbolKind } from "../../symbols/kinds";
import type { LocalSymbol } from "../../symbols/locals";
import type { MethodSymbol, ParameterSymbol } from "../../symbols/members";
import { SyntaxKind } from "../../syntax/kind";
import { LanguageVersion } from "../../syntax/language-version";
import { type RuleBody, variableOf } from "../body";
import type { SdkRule } from "../rule";
import { assignmentOf, isReference, mentions, refersTo } from "../support/code";
import { nullGuardOf } from "../support/null-tests";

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
  if (guard?.statement.kind !== BoundKind.Throw || !guard.statement.value || guard.form !== "operator" || !isReference(guard.operand))
    return undefined;
  const variable = variableOf(guard.operand);
  const user = body.statementsAfter(node).find((statement) => mentions(statement, variable));
  const assignment = assignmentOf(user);
  if (
    !assignment ||
    !refersTo(unconverted(assignment.right), variable) ||
    isMarkedNullable(variable) ||
    mentions(assignment.left, variable)
  )
    return undefined;
  return guard.operand.type?.isReferenceType && !body.hasDirectives(node.syntax) ? { thrown: guard.statement, assignment } : undefined;
}

/** After the check it is known not to be null, which a build takes for a conversion. */
function isMarkedNullable(variable: LocalSymbol | ParameterSymbol): boolean {
  const holder =
    variable.kind === SymbolKind.Parameter && variable.has(Flags.Implicit) ? (variable.container as MethodSymbol).associated : variable;
  const declaration = holder?.declarations.at(0);
  const typed = declaration?.kind === SyntaxKind.VariableDeclarator ? declaration.parent : declaration;
  return typed !== undefined && "type" in typed && typed.type?.kind === SyntaxKind.NullableType;
}
