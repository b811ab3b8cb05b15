/** IDE0305 */

import { iterationTypeOf } from "../../binding/statements/enumeration";
import { SpecialType, SymbolKind } from "../../symbols/kinds";
import { SyntaxKind } from "../../syntax/kind";
import { LanguageVersion } from "../../syntax/language-version";
import { firstToken } from "../../syntax/navigation";
import type { SyntaxNode } from "../../syntax/nodes";
import type { SdkRule } from "../rule";
import { memberNameOf, receiverOf } from "../support/code";
import { COLLECTION_OPTION, spreadOf, takesCollectionExpression } from "../support/collection-expressions";
import { hasInterface } from "../support/symbols";

export const fluentCollection: SdkRule = {
  code: "IDE0305",
  category: "Style",
  severity: "info",
  mode: "recommended",
  option: COLLECTION_OPTION,
  language: LanguageVersion.CSharp12,
  finds: "`ToList` or `ToArray` that can be a collection expression",
  why: "`[.. items]` is the one form for every collection.",
  example: `List<int> Copy(IEnumerable<int> items) => items.[|ToList|]();`,
  message: "This '{0}' can be a collection expression",
  body: {
    Call(call, body) {
      const { method, args, invokedAsExtension } = call;
      if (!method.name.startsWith("To") || args.length !== Number(invokedAsExtension)) return;
      const [name, source] = [memberNameOf(call), receiverOf(call)];
      if (!/^To(?:Immutable)?(?:Array|List|HashSet|Stack|Queue|SortedSet)$/.test(method.name)) return;
      if (name?.parent?.kind !== SyntaxKind.SimpleMemberAccessExpression || !source?.type || startsWithBinding(call.syntax)) return;
      // The SDK passes over spans, type parameters, builders and parallel queries.
      if (
        source.type.kind === SymbolKind.TypeParameter ||
        /ParallelQuery$|^Builder$/.test(source.type.name) ||
        !hasInterface(source.type, SpecialType.IEnumerableT)
      )
        return;
      const item = iterationTypeOf(source.type, body.scopeOf(call));
      // The SDK tries `[]`, from which no type argument is inferred. Only for a span do the items count.
      const elements = item && body.converted(call).type?.mayBeRefLike ? [spreadOf(source, item)] : [];
      if (item && takesCollectionExpression(call, elements, body)) body.report(name, method.name);
    },
  },
};

/** The `.ToList()` of `a?.b.ToList()`. */
const startsWithBinding = (syntax: SyntaxNode): boolean => firstToken(syntax)?.parent?.kind === SyntaxKind.MemberBindingExpression;
