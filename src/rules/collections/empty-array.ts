/** CA1825 */

import { displayMinimal } from "../../symbols/display/display";
import { SymbolKind } from "../../symbols/kinds";
import { SyntaxKind } from "../../syntax/kind";
import { ancestorOfKind } from "../../syntax/navigation";
import type { SdkRule } from "../rule";

export const emptyArray: SdkRule = {
  code: "CA1825",
  category: "Performance",
  severity: "info",
  mode: "minimum",
  finds: "A new empty array",
  why: "`Array.Empty<T>()` and `[]` share one, and allocate nothing.",
  example: `int[] None() => [|new int[0]|];`,
  message: "This allocates an empty array. 'Array.Empty<{0}>()' shares one",
  body: {
    ArrayCreation(node, body) {
      const { type, sizes, initializer, elementType } = node;
      if (type.kind !== SymbolKind.ArrayType || type.rank !== 1 || elementType.isPointer) return;
      const isEmpty = sizes.length > 0 ? sizes[0].constant === 0n : initializer?.elements.length === 0;
      if (!isEmpty || ancestorOfKind(node.syntax, SyntaxKind.Attribute) || body.isInExpressionTree(node)) return;
      if (type.baseType.membersNamed("Empty").length > 0) body.report(node.syntax, displayMinimal(elementType));
    },
  },
};
