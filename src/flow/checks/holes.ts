/** What may not stand in a hole of an interpolated string that no handler of the user's takes. */

import { BoundKind } from "../../binding/bound/base";
import type { BoundInterpolatedString } from "../../binding/bound/creations";
import { type BoundExpression, type BoundNode, walkBound } from "../../binding/bound/nodes";
import { classifyImplicit } from "../../binding/conversions/classify";
import type { Scope } from "../../binding/scope";
import { InvalidTypeArgument, NoImplicitConversion, RefStructTypeArgument } from "../../diagnostics/catalogue/conversions";
import type { Sink } from "../../diagnostics/diagnostic";
import { construct } from "../../symbols/generics/construction";
import { SpecialType } from "../../symbols/kinds";
import { isRestricted, isSpecialRestricted } from "../../symbols/managed";
import { Feature, requireFeature } from "../../syntax/features";

/** `isBoxed` is set for a `FormattableString`, whose values become objects. So do those of a string that awaits. */
export function checkHoles({ type, holes }: BoundInterpolatedString, isBoxed: boolean, scope: Scope, sink: Sink): void {
  if (type.special !== SpecialType.String) return;
  for (const { value, syntax } of holes) {
    const held = value.type;
    if (!held || value.hasErrors || (!held.isPointer && !isRestricted(held))) continue;
    if (isBoxed || holes.some(awaits)) sink.report(NoImplicitConversion, value.syntax, held, scope.core.object);
    else if (isText(value, scope)) requireFeature(Feature.InterpolatedStringHandlers, value.syntax, sink);
    else if (held.isPointer || isSpecialRestricted(held)) sink.report(InvalidTypeArgument, syntax, held);
    else sink.report(RefStructTypeArgument, syntax, "AppendFormatted<T>", "T", held);
  }
}

function isText(value: BoundExpression, scope: Scope): boolean {
  const span = construct(scope.core.get(SpecialType.ReadOnlySpan), [scope.core.get(SpecialType.Char)]);
  return classifyImplicit(value, span, scope).exists || classifyImplicit(value, scope.core.string, scope).exists;
}

function awaits(hole: BoundNode): boolean {
  let found = false;
  walkBound(hole, ({ kind }) => {
    found ||= kind === BoundKind.Await;
    return kind !== BoundKind.Lambda;
  });
  return found;
}
