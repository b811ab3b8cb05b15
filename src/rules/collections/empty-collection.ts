/** IDE0301 */

import type { BoundExpression } from "../../binding/bound/nodes";
import { SpecialType, SymbolKind } from "../../symbols/kinds";
import type { MemberSymbol } from "../../symbols/members";
import { NONE } from "../../symbols/symbol";
import { SyntaxKind } from "../../syntax/kind";
import { LanguageVersion } from "../../syntax/language-version";
import type { RuleBody } from "../body";
import type { SdkRule } from "../rule";
import { isLinq, memberNameOf } from "../support/code";
import { COLLECTION_OPTION, takesCollectionExpression } from "../support/collection-expressions";

export const emptyCollection: SdkRule = {
  code: "IDE0301",
  category: "Style",
  severity: "info",
  mode: "recommended",
  option: COLLECTION_OPTION,
  language: LanguageVersion.CSharp12,
  finds: "An empty collection that can be `[]`",
  why: "It is the one form for every collection, and allocates nothing where the type allows.",
  example: `int[] None() => Array.[|Empty|]<int>();`,
  message: "This can be '[]'",
  body: {
    Call(call, body) {
      if (call.args.length === 0 && (isLinq(call) || call.method.containingType?.special === SpecialType.Array))
        checkEmpty(call, call.method, body);
    },
    FieldAccess: (node, body) => checkEmpty(node, node.field, body),
    PropertyAccess: (node, body) => checkEmpty(node, node.property, body),
  },
};

function checkEmpty(node: BoundExpression, member: MemberSymbol, body: RuleBody): void {
  if (member.name !== "Empty" || !member.isStatic || node.type?.special === SpecialType.String) return;
  if (member.kind !== SymbolKind.Method && member.type !== member.container) return;
  const { special } = body.converted(node).type!;
  if (special === SpecialType.IListT || special === SpecialType.ICollectionT) return;
  const name = memberNameOf(node);
  if (name?.parent?.kind === SyntaxKind.SimpleMemberAccessExpression && takesCollectionExpression(node, NONE, body))
    body.report(name.identifier);
}
