/** IDE0057 */

import { BoundKind } from "../../binding/bound/base";
import type { BoundCall } from "../../binding/bound/calls";
import type { BoundExpression } from "../../binding/bound/nodes";
import { BinaryOperator } from "../../binding/bound/operators";
import { SiteRange } from "../../diagnostics/diagnostic";
import { SpecialType } from "../../symbols/kinds";
import type { MemberSymbol } from "../../symbols/members";
import { parametersOf } from "../../symbols/signatures";
import { SyntaxKind } from "../../syntax/kind";
import { LanguageVersion } from "../../syntax/language-version";
import type { SdkRule } from "../rule";
import { isWritten } from "../support/access";
import { sameCode } from "../support/code";
import { isLengthOf, lengthNameOf } from "./index-from-end";

export const rangeOperator: SdkRule = {
  code: "IDE0057",
  category: "Style",
  severity: "info",
  mode: "recommended",
  option: "csharp_style_prefer_range_operator",
  language: LanguageVersion.CSharp8,
  finds: "A slice that can be a range",
  why: "A range says where the part starts and ends, and needs no arithmetic.",
  example: `string Rest(string text) => text.Substring([|1|]);`,
  message: "This '{0}' can be a range",
  body: {
    Call(call, body) {
      if (!rangeOf(call) || body.env.core.get(SpecialType.Range).isError || body.isInExpressionTree(call)) return;
      if (!isWritten(call, body)) body.report(new SiteRange(call.args[0].syntax, call.args.at(-1)!.syntax), call.method.name);
    },
  },
};

/** An end that is left out is that of the whole. */
export interface SliceRange {
  readonly start: BoundExpression | undefined;
  readonly end?: BoundExpression;
  /** In place of `end`: its distance from that of the whole. */
  readonly fromEnd?: bigint;
}

export function rangeOf({ method, receiver, args, syntax }: BoundCall): SliceRange | undefined {
  const slicer = receiver?.type?.special === SpecialType.String ? "Substring" : "Slice";
  const isRemoval = slicer === "Substring" && method.name === "Remove";
  if ((method.name !== slicer && !isRemoval) || !receiver?.type || syntax.kind !== SyntaxKind.InvocationExpression) return undefined;
  if (receiver.isImplicit && receiver.kind !== BoundKind.Placeholder) return undefined;
  const takesInts = (member: MemberSymbol): boolean =>
    parametersOf(member).every(
      ({ type, name }, index) =>
        type.special === SpecialType.Int32 && (index === 0 ? /^start(?:Index)?$/ : /^(?:count|length)$/).test(name),
    );
  const isSlice = (member: MemberSymbol): boolean =>
    !member.isStatic && parametersOf(member).length === 2 && takesInts(member) && member.type === method.containingType;
  if (!takesInts(method) || args.some((each) => each.name) || !lengthNameOf(receiver.type)) return undefined;
  if (method.type !== method.containingType || !method.containingType.membersNamed(slicer).some(isSlice)) return undefined;
  const [start, length] = args.map(({ value }) => value);
  if (isRemoval) return args.length === 1 ? { start: undefined, end: start } : start.constant === 0n ? { start: length } : undefined;
  if (args.length !== 2) return args.length === 1 && method.parameters.length === 1 ? { start } : undefined;
  if (start.constant === 0n) return { start: undefined, end: length };
  if (length.kind !== BoundKind.Binary || length.operator !== BinaryOperator.Subtract) return undefined;
  if (sameCode(length.right, start)) return { start, end: length.left };
  const areConstant = typeof start.constant === "bigint" && typeof length.right.constant === "bigint";
  return areConstant && isLengthOf(length.left, receiver)
    ? { start, fromEnd: (length.right.constant as bigint) - (start.constant as bigint) }
    : undefined;
}
