/** IDE0059 */

import { BoundKind } from "../../binding/bound/base";
import type { BoundNode } from "../../binding/bound/nodes";
import type { Site } from "../../diagnostics/diagnostic";
import { LocalKind, RefKind, SymbolKind } from "../../symbols/kinds";
import type { LocalSymbol } from "../../symbols/locals";
import type { ParameterSymbol } from "../../symbols/members";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import { LanguageVersion } from "../../syntax/language-version";
import type { RuleBody } from "../body";
import type { SdkRule } from "../rule";
import { isWritten } from "../support/access";
import { covers, isReference } from "../support/code";
import { isDiscardName } from "../support/symbols";
import { isFullyFollowed, unreadWritesOf } from "../support/unread-writes";

export const unreadValue: SdkRule = {
  code: "IDE0059",
  category: "Style",
  severity: "info",
  mode: "minimum",
  option: "csharp_style_unused_value_assignment_preference",
  finds: "A value that is never read",
  why: "It is a leftover, or the code uses another variable by mistake. A discard, `_`, says that a value is not wanted.",
  example: `int Count(string text) {\n    int [|count|] = 0;\n    count = text.Length;\n    return count;\n}`,
  message: "Nothing reads this value of '{0}'",
  body: {
    Body(_, body) {
      const unread = unreadWritesOf(body);
      for (const { variable, write } of unread.length > 0 && isFullyFollowed(body) ? unread : NONE) {
        const site = isDiscardName(variable.name) || mayOutliveException(variable, write, body) ? undefined : siteOf(variable, write, body);
        if (site) body.report(site, variable.name);
      }
    },
  },
};

const UNAVOIDABLE = [LocalKind.Using, LocalKind.Fixed, LocalKind.Constant];

function siteOf(variable: LocalSymbol | ParameterSymbol, write: BoundNode, body: RuleBody): Site | undefined {
  if (variable.kind === SymbolKind.Local && UNAVOIDABLE.includes(variable.localKind)) return undefined;
  const keepsLocals = body.styleOption() === "unused_local_variable" || !body.supports(LanguageVersion.CSharp7);
  const isPlainValue = write.kind === BoundKind.Declarator && write.initializer?.constant !== undefined;
  if (keepsLocals && !isPlainValue && body.referencesTo(variable).every((each) => isWritten(each, body))) return undefined;
  if (write.kind === BoundKind.Declarator || write.kind === BoundKind.Catch) return variable.locations[0];
  if (!isReference(write)) return undefined;
  if (write.kind === BoundKind.Local && write.isDeclaration) return variable.locations[0];
  const parent = body.parentOf(write);
  if (parent.kind === BoundKind.Increment && body.parentOf(parent).kind !== BoundKind.ExpressionStatement) return undefined;
  return parent.kind === BoundKind.Argument && parent.refKind === RefKind.Ref ? undefined : write.syntax;
}

/** A build takes a value as read when it is written in a `try`, `using` or `lock`, or replaced in one. */
function mayOutliveException(variable: CodeSymbol, write: BoundNode, body: RuleBody): boolean {
  const protects = (each: BoundNode, node: BoundNode): boolean =>
    each.kind === BoundKind.Try
      ? covers(each.block, node)
      : each.kind === BoundKind.Block
        ? each.statements.some(
            (first) => first.kind === BoundKind.LocalDeclaration && first.disposal && first.syntax.end <= node.syntax.start,
          )
        : each.kind === BoundKind.Using || each.kind === BoundKind.Lock;
  const isProtected = (node: BoundNode): boolean => body.ancestorOf(node, (each) => protects(each, node)) !== undefined;
  const next = body.referencesTo(variable).find((each) => each.syntax.start > write.syntax.start);
  return isProtected(write) || (next !== undefined && isProtected(next));
}
