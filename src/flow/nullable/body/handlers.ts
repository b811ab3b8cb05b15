/** An interpolated string that becomes a handler passes its holes, and some arguments of the call around it, to the handler's methods. */

import { BoundKind } from "../../../binding/bound/base";
import { type BoundInterpolatedString } from "../../../binding/bound/creations";
import { type BoundPlaceholder } from "../../../binding/bound/names";
import { type BoundExpression } from "../../../binding/bound/nodes";
import { RefKind, SpecialType } from "../../../symbols/kinds";
import { type ParameterSymbol } from "../../../symbols/members";
import { NONE } from "../../../symbols/symbol";
import { declaredBy } from "../types/declared";
import { UNINSTANTIATED } from "../types/instantiation";
import { checkAssignable } from "./conversions";
import { valueOf } from "./expressions";
import { type Value, plainValue } from "./value";
import { type NullWalker } from "./walker";

export function evaluateInterpolatedString(node: BoundInterpolatedString, walker: NullWalker): Value {
  const [creation, ...appends] = node.handlerCalls;
  if (creation?.kind !== BoundKind.ObjectCreation || node.hasErrors) {
    walker.visitOperands(node);
    return plainValue(node.type);
  }
  for (const { value, parameter } of creation.args) {
    const given = standInOf(value)?.standsFor;
    if (given && parameter) checkRequested(given, parameter, walker);
  }
  const skipped = walker.unreachable();
  const mayDecline = creation.args.at(-1)?.refKind === RefKind.Out;
  appends.forEach((call, index) => {
    if (index === 0 ? mayDecline : call.type?.special === SpecialType.Boolean) skipped.join(walker.state);
    for (const { value } of call.kind === BoundKind.Call ? call.args : NONE) {
      const standIn = standInOf(value);
      if (standIn?.standsFor) walker.placeholders.set(standIn, valueOf(standIn.standsFor, walker));
    }
    valueOf(call, walker);
  });
  walker.state.join(skipped);
  return plainValue(node.type);
}

function standInOf(argument: BoundExpression): BoundPlaceholder | undefined {
  if (argument.kind === BoundKind.Conversion) return standInOf(argument.operand);
  return argument.kind === BoundKind.Placeholder ? argument : undefined;
}

/** The argument has been evaluated already, so this second look leaves no trace. */
function checkRequested(given: BoundExpression, parameter: ParameterSymbol, walker: NullWalker): void {
  if (given.type === undefined && given.constant !== null) return;
  const state = walker.switchTo(walker.state.clone());
  const value = walker.silently(() => valueOf(given, walker));
  walker.state = state;
  checkAssignable(given, value, UNINSTANTIATED.typeOf(parameter), declaredBy(parameter).contract, parameter, walker);
}
