/** IDE0074 */

import { BoundKind } from "../../binding/bound/base";
import { unconverted } from "../../binding/bound/nodes";
import { LanguageVersion } from "../../syntax/language-version";
import { firstToken } from "../../syntax/navigation";
import type { SdkRule } from "../rule";
import { assignmentOf, isRepeatable, sameCode } from "../support/code";
import { nullGuardOf } from "../support/null-tests";

export const coalesceAssignment: SdkRule = {
  code: "IDE0074",
  category: "Style",
  severity: "info",
  mode: "recommended",
  option: "dotnet_style_prefer_compound_assignment",
  language: LanguageVersion.CSharp8,
  finds: "An assignment that can be `??=`",
  why: "It is shorter, and names the variable once.",
  example: `void Fill(ref string name) { [|if|] (name == null) name = "untitled"; }`,
  message: "This can be '??='",
  body: {
    Coalesce(node, body) {
      const assignment = unconverted(node.right);
      if (node.isAssignment || assignment.kind !== BoundKind.Assignment || !sameCode(node.left, assignment.left)) return;
      if (isRepeatable(node.left) && "operatorToken" in node.syntax) body.report(node.syntax.operatorToken);
    },
    If(node, body) {
      const guard = nullGuardOf(node, true);
      const assignment = assignmentOf(guard?.statement);
      if (!guard || !assignment || guard.isUserDefined || !sameCode(guard.operand, assignment.left)) return;
      if (isRepeatable(assignment.left) && !assignment.type.isPointer && !body.hasDirectives(node.syntax))
        body.report(firstToken(node.syntax)!);
    },
  },
};
