/** IDE1005 */

import { BoundKind } from "../../binding/bound/base";
import { MethodKind } from "../../symbols/kinds";
import { LanguageVersion } from "../../syntax/language-version";
import { firstToken } from "../../syntax/navigation";
import type { SdkRule } from "../rule";
import { expressionOf, refersTo, sameCode, soleDeclaratorOf } from "../support/code";
import { nullGuardOf } from "../support/null-tests";

export const conditionalInvoke: SdkRule = {
  code: "IDE1005",
  category: "Style",
  severity: "info",
  mode: "recommended",
  option: "csharp_style_conditional_delegate_call",
  language: LanguageVersion.CSharp6,
  finds: "A delegate call that can use `?.Invoke`",
  why: "It reads the delegate once, so no other thread can clear it between the test and the call.",
  example: `void Finish(Action done) { if (done != null) [|done();|] }`,
  message: "This call and its test can be '?.Invoke'",
  body: {
    If(node, body) {
      const guard = nullGuardOf(node, false);
      const call = expressionOf(guard?.statement);
      if (guard?.form !== "operator" || call?.kind !== BoundKind.Call || call.method.methodKind !== MethodKind.DelegateInvoke) return;
      const isInvoked = call.receiver !== undefined && sameCode(call.receiver, guard.operand);
      if (!isInvoked || body.hasDirectives(node.syntax)) return;
      const copy = soleDeclaratorOf(body.statementBefore(node));
      if (copy && refersTo(guard.operand, copy.local) && body.referencesTo(copy.local).length === 2)
        body.reportPart(body.parentOf(copy).syntax);
      if (body.tree.source.lineOf(node.syntax.start) !== body.tree.source.lineOf(call.syntax.start))
        body.reportPart(firstToken(node.syntax)!);
      body.report(guard.statement.syntax);
    },
  },
};
