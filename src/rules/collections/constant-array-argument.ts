/** CA1861 */

import { BoundKind } from "../../binding/bound/base";
import { MethodKind, SpecialType, SymbolKind } from "../../symbols/kinds";
import { SyntaxKind } from "../../syntax/kind";
import type { SdkRule } from "../rule";

export const constantArrayArgument: SdkRule = {
  code: "CA1861",
  category: "Performance",
  severity: "info",
  mode: "minimum",
  level: 8,
  finds: "A constant array as an argument",
  why: "It is allocated at each call. A `static readonly` field is allocated once.",
  example: `class Text { string[] Words(string line) => line.Split([|new[] { ' ', ',' }|], 3); }`,
  message: "This array is allocated at each call. If nothing changes it, keep it in a 'static readonly' field",
  body: {
    ArrayCreation(node, body) {
      if (node.isStackAlloc || !node.initializer?.elements.every(({ kind }) => kind === BoundKind.Literal)) return;
      const { owner, syntax } = body.root;
      const runsOnce = owner.isStatic && (owner.kind !== SymbolKind.Method || owner.methodKind === MethodKind.StaticConstructor);
      if (runsOnce || syntax.kind === SyntaxKind.Attribute) return;
      const argument = body.ancestorOf(node, (each) => each.kind === BoundKind.Argument);
      if (argument && argument.parameter?.type.special !== SpecialType.ReadOnlySpan) body.report(node.syntax);
    },
  },
};
