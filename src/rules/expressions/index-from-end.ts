/** IDE0056 */

import { BoundKind } from "../../binding/bound/base";
import type { BoundExpression } from "../../binding/bound/nodes";
import { BinaryOperator } from "../../binding/bound/operators";
import { SpecialType } from "../../symbols/kinds";
import type { TypeSymbol } from "../../symbols/types";
import { LanguageVersion } from "../../syntax/language-version";
import type { RuleBody } from "../body";
import type { SdkRule } from "../rule";
import { sameCode } from "../support/code";
import { publicPropertyOf } from "../support/symbols";

export const indexFromEnd: SdkRule = {
  code: "IDE0056",
  category: "Style",
  severity: "info",
  mode: "recommended",
  option: "csharp_style_prefer_index_operator",
  language: LanguageVersion.CSharp8,
  finds: "An index that can use `^`",
  why: "It is shorter, and names the collection once.",
  example: `char Last(string text) => text[[|text.Length - 1|]];`,
  message: "This index can count from the end with '^'",
  body: {
    ElementAccess({ receiver, indices }, body) {
      if (indices.length === 1) checkIndex(indices[0], receiver, body);
    },
    IndexerAccess({ receiver, args, indexer }, body) {
      const hasOwnLength = ["Length", "Count"].some((name) => indexer.container.membersNamed(name).length > 0);
      if (args.length === 1 && indexer.parameters.length === 1 && hasOwnLength) checkIndex(args[0].value, receiver, body);
    },
  },
};

function checkIndex(index: BoundExpression, receiver: BoundExpression, body: RuleBody): void {
  if (!distanceFromEnd(index, receiver) || body.env.core.get(SpecialType.Index).isError) return;
  if (!body.isInExpressionTree(index)) body.report(index.syntax);
}

/** The `n` of `items.Length - n`. */
export function distanceFromEnd(index: BoundExpression, receiver: BoundExpression): BoundExpression | undefined {
  const isDifference =
    index.kind === BoundKind.Binary && index.operator === BinaryOperator.Subtract && index.type.special === SpecialType.Int32;
  return isDifference && isLengthOf(index.left, receiver) ? index.right : undefined;
}

export function isLengthOf(value: BoundExpression, receiver: BoundExpression): boolean {
  if (value.kind !== BoundKind.PropertyAccess || !value.receiver || value.receiver.isImplicit || !receiver.type) return false;
  return value.property.name === lengthNameOf(receiver.type) && sameCode(value.receiver, receiver);
}

export const lengthNameOf = (type: TypeSymbol): string | undefined =>
  ["Length", "Count"].find((name) => publicPropertyOf(type, name)?.type.special === SpecialType.Int32);
