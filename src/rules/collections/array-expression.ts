/** IDE0300 */

import { SymbolKind } from "../../symbols/kinds";
import { NONE } from "../../symbols/symbol";
import { LanguageVersion } from "../../syntax/language-version";
import { firstToken } from "../../syntax/navigation";
import type { SdkRule } from "../rule";
import { COLLECTION_OPTION, takesCollectionExpression } from "../support/collection-expressions";

export const arrayExpression: SdkRule = {
  code: "IDE0300",
  category: "Style",
  severity: "info",
  mode: "recommended",
  option: COLLECTION_OPTION,
  language: LanguageVersion.CSharp12,
  finds: "An array that can be a collection expression",
  why: "`[…]` is the one form for every collection, and lets the compiler choose the cheapest.",
  example: `int[] sizes = [|new|][] { 1, 2 };`,
  message: "This array can be a collection expression",
  body: {
    ArrayCreation(node, body) {
      const { type, sizes, initializer, syntax } = node;
      if (type.kind !== SymbolKind.ArrayType || type.rank !== 1 || (!initializer && sizes.at(0)?.constant !== 0n)) return;
      if (takesCollectionExpression(node, initializer?.elements ?? NONE, body)) body.report(firstToken(syntax)!);
    },
  },
};
