/** IDE0062 */

import { BoundKind } from "../../binding/bound/base";
import type { BoundNode } from "../../binding/bound/nodes";
import { isAnonymousFunction } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { LanguageVersion } from "../../syntax/language-version";
import { isWithin } from "../../syntax/navigation";
import { type RuleBody, variableOf } from "../body";
import type { SdkRule } from "../rule";
import { isReference, isUseOfThis, someNode } from "../support/code";

export const staticLocalFunction: SdkRule = {
  code: "IDE0062",
  category: "Style",
  severity: "info",
  mode: "recommended",
  option: "csharp_prefer_static_local_function",
  language: LanguageVersion.CSharp8,
  finds: "A local function that can be static",
  why: "It captures nothing, and `static` keeps it so. As in a build, one beside another that is not static is passed over.",
  example: `class Till { int Sum(int price) { return Twice(price); int [|Twice|](int value) => value * 2; } }`,
  message: "'{0}' captures nothing, so it can be static",
  body: {
    LocalFunction(node, body) {
      const { symbol, syntax } = node;
      if (symbol.isStatic || !node.body || syntax.parent?.kind === SyntaxKind.GlobalStatement) return;
      const isOtherFunction = (each: BoundNode): boolean =>
        each.kind === BoundKind.LocalFunction && !each.symbol.isStatic && !isWithin(each.syntax, syntax);
      if (!body.nodes.some(isOtherFunction) && !someNode(node, (each) => isCapture(each, body)))
        body.report(symbol.locations[0], symbol.name);
    },
  },
};

function isCapture(node: BoundNode, body: RuleBody): boolean {
  if (isReference(node) ? node.constant !== undefined : node.kind !== BoundKind.RangeVariable && !isUseOfThis(node, body)) return false;
  const inner = body.functionOf(node);
  if (body.ancestorOf(node, ({ kind }) => kind === BoundKind.NameOf)) return false;
  if (node.kind === BoundKind.RangeVariable) return isAnonymousFunction(inner.syntax) && !isWithin(node.variable.identifier, inner.syntax);
  return !isReference(node) || !variableOf(node).locations.some((site) => isWithin(site, inner.syntax));
}
