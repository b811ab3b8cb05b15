/** CA2012 */

import { BoundKind } from "../../binding/bound/base";
import type { BoundExpression, BoundNode } from "../../binding/bound/nodes";
import { SpecialType, SymbolKind } from "../../symbols/kinds";
import type { LocalSymbol } from "../../symbols/locals";
import type { ParameterSymbol } from "../../symbols/members";
import type { TypeSymbol } from "../../symbols/types";
import { type RuleBody, variableOf } from "../body";
import type { SdkRule } from "../rule";
import { isWritten } from "../support/access";
import { isReference } from "../support/code";

export const misusedValueTask: SdkRule = {
  code: "CA2012",
  category: "Reliability",
  severity: "info",
  mode: "minimum",
  finds: "A `ValueTask` that is used wrongly",
  why: "It may stand for an object that is used again, so it must be consumed exactly once, and its result read only when it is complete.",
  example: `int Read(Stream stream, byte[] buffer) => [|stream.ReadAsync(buffer.AsMemory())|].Result;`,
  message: "This 'ValueTask' {0}. Await it once, or return it",
  body: {
    Call(call, body) {
      if (!isValueTask(call.type) || isValueTask(call.method.containingType) || call.isImplicit) return;
      const misuse = misuseOf(call, body);
      if (misuse) body.report(call.syntax, misuse);
    },
  },
};

const isValueTask = (type: TypeSymbol | undefined): boolean =>
  type?.special === SpecialType.ValueTask || type?.special === SpecialType.ValueTaskT;

function misuseOf(value: BoundExpression, body: RuleBody): string | undefined {
  const parent = body.parentOf(value);
  switch (parent.kind) {
    case BoundKind.ExpressionStatement:
      return "is dropped";
    case BoundKind.Call:
      if (parent.method.name === "ConfigureAwait") return misuseOf(parent, body);
      if (parent.method.name !== "GetAwaiter")
        return parent.method.name === "AsTask" || parent.method.name === "Preserve" ? undefined : "is not consumed";
      return body.parentOf(parent).kind === BoundKind.Call ? "is asked for its result before it is known to be complete" : undefined;
    case BoundKind.PropertyAccess:
      return parent.property.name === "Result" ? "is asked for its result before it is known to be complete" : "is not consumed";
    case BoundKind.Conditional:
    case BoundKind.ConditionalAccess:
    case BoundKind.Coalesce:
      return misuseOf(parent, body);
    case BoundKind.Declarator:
      return misuseOfVariable(parent.local, value, body);
    case BoundKind.Assignment:
      if (isReference(parent.left)) return misuseOfVariable(variableOf(parent.left), value, body);
      return parent.left.kind === BoundKind.Discard ? "is dropped" : "is stored";
    default:
      return undefined;
  }
}

/** Only what is plain without following the paths: no use at all, or two `await`s in a row. */
function misuseOfVariable(variable: LocalSymbol | ParameterSymbol, value: BoundExpression, body: RuleBody): string | undefined {
  const references = body.referencesTo(variable);
  if (variable.kind === SymbolKind.Parameter || references.some((each) => each.syntax.start > value.syntax.start && isWritten(each, body)))
    return undefined;
  if (references.every((each) => isWritten(each, body))) return "is not consumed";
  const blocks = references.filter((each) => body.parentOf(each).kind === BoundKind.Await).map((each) => unconditionalBlockOf(each, body));
  return blocks.some((block, index) => block && blocks.indexOf(block) < index) ? "is consumed twice" : undefined;
}

function unconditionalBlockOf(node: BoundNode, body: RuleBody): BoundNode | undefined {
  const branching = [BoundKind.Conditional, BoundKind.SwitchArm, BoundKind.If, BoundKind.SwitchSection, BoundKind.Block];
  const holder = body.ancestorOf(node, ({ kind }) => branching.includes(kind));
  return holder?.kind === BoundKind.Block ? holder : undefined;
}
