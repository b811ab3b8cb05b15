/** IDE0017 */

import { BoundKind } from "../../binding/bound/base";
import type { BoundObjectCreation } from "../../binding/bound/creations";
import type { BoundAssignment } from "../../binding/bound/operators";
import { SiteRange } from "../../diagnostics/diagnostic";
import { implementationOf } from "../../symbols/inheritance";
import { NONE } from "../../symbols/symbol";
import { LanguageVersion } from "../../syntax/language-version";
import { firstToken, previousToken } from "../../syntax/navigation";
import type { RuleBody } from "../body";
import type { SdkRule } from "../rule";
import { assignmentOf, memberNameOf } from "../support/code";
import { storedCreationOf } from "../support/stored-creation";

export const objectInitializer: SdkRule = {
  code: "IDE0017",
  category: "Style",
  severity: "info",
  mode: "recommended",
  option: "dotnet_style_object_initializer",
  language: LanguageVersion.CSharp3,
  finds: "Assignments that can be an object initializer",
  why: "The object is complete before anything can see it.",
  example: `var link = [|new|] UriBuilder();\n[|link.|]Port = 8080;`,
  message: "This object's members can be set in its initializer",
  body: {
    ObjectCreation(creation, body) {
      const assignments = initializingAssignmentsOf(creation, body);
      if (assignments.length === 0) return;
      body.report(firstToken(creation.syntax)!);
      for (const { left } of assignments) body.reportPart(new SiteRange(firstToken(left.syntax)!, previousToken(memberNameOf(left)!)!));
    },
  },
};

export function initializingAssignmentsOf(creation: BoundObjectCreation, body: RuleBody): BoundAssignment[] {
  const stored = creation.initializer?.isCollection ? undefined : storedCreationOf(creation, body);
  const names = new Set(
    creation.initializer?.elements.map((each) => each.kind === BoundKind.Assignment && memberNameOf(each.left)?.identifier.text),
  );
  const found: BoundAssignment[] = [];
  for (const statement of stored?.following ?? NONE) {
    const assignment = assignmentOf(statement);
    const target = assignment?.left;
    if (target?.kind !== BoundKind.PropertyAccess && target?.kind !== BoundKind.FieldAccess) break;
    const member = target.kind === BoundKind.PropertyAccess ? target.property : target.field;
    if (member.isStatic || names.has(member.name) || !stored!.is(target.receiver) || stored!.isUsedIn(assignment!.right)) break;
    if (member.container.isInterface && implementationOf(creation.type, member)?.name !== member.name) break;
    names.add(member.name);
    found.push(assignment!);
  }
  return found;
}
