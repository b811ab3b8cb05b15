/** CA1860 */

import type { BoundCall } from "../../binding/bound/calls";
import { unconverted } from "../../binding/bound/nodes";
import { SpecialType, SymbolKind } from "../../symbols/kinds";
import { isIntegral } from "../../symbols/special-types";
import type { SdkRule } from "../rule";
import { isLinq } from "../support/code";
import { publicPropertyOf } from "../support/symbols";

export const anyForCount: SdkRule = {
  code: "CA1860",
  category: "Performance",
  severity: "info",
  mode: "minimum",
  level: 8,
  finds: "`Any()` in place of the count",
  why: "`IsEmpty`, `Length` and `Count` need no test of the collection's type, and no enumerator.",
  example: `bool HasWork(Queue<int> jobs) => [|jobs.Any()|];`,
  message: "The property '{0}' tells this without a call of 'Any'",
  body: {
    Call(call, body) {
      const property = sizePropertyFor(call);
      if (property && !body.isInExpressionTree(call)) body.report(call.syntax, property);
    },
  },
};

export function sizePropertyFor(call: BoundCall): string | undefined {
  if (call.method.name !== "Any" || call.args.length !== 1 || !isLinq(call)) return undefined;
  const { type } = unconverted(call.args[0].value);
  if (!type) return undefined;
  if (type.kind === SymbolKind.ArrayType) return "Length";
  // The SDK passes over a property that is inherited, as the `Count` of `IList<T>` is.
  const typeOfOwn = (name: string): SpecialType => {
    const property = publicPropertyOf(type, name);
    return property?.container.definition === type.definition ? property.type.special : SpecialType.None;
  };
  return typeOfOwn("IsEmpty") === SpecialType.Boolean ? "IsEmpty" : ["Length", "Count"].find((name) => isIntegral(typeOfOwn(name)));
}
