/** Says why an expression cannot travel as far as it is asked to: the variable at fault, then each call that it passes through. */

import { BoundKind } from "../../binding/bound/base";
import {
  CollectionEscapes,
  EscapeInsideResult,
  type EscapeRule,
  EscapeThroughResult,
  LocalEscapes,
  LocalFieldEscapes,
  ParameterEscapes,
  ParameterFieldEscapes,
  RefLocalEscapes,
  RefLocalFieldEscapes,
  ReturnOnlyEscapes,
  ReturnOnlyFieldEscapes,
  ScopedParameterEscapes,
  ScopedParameterFieldEscapes,
  StackAllocEscapes,
  TemporaryEscapes,
  ThisEscapes,
  VariableEscapes,
} from "../../diagnostics/catalogue/ref-safety";
import { NotReturnableByReference } from "../../diagnostics/catalogue/variables";
import type { Sink } from "../../diagnostics/diagnostic";
import { RefKind } from "../../symbols/kinds";
import { textOf } from "../../syntax/tree";
import { type Contexts, Depth, type Source } from "./contexts";
import { isScopedReference } from "./invocations";

/** Reports when the source does not reach `limit`, and says whether all is well. In unsafe code most of these are only warnings. */
export function requireDepth(checked: Source, limit: number, contexts: Contexts, isUnsafe: boolean, sink: Sink): boolean {
  if (contexts.of(checked) <= limit) return true;
  const path = [checked];
  for (let origin = contexts.originOf(checked.value, checked.isRef); typeof origin !== "number";) {
    const next = origin.find((each) => contexts.of(each) > limit);
    if (!next) break;
    path.push(next);
    origin = contexts.originOf(next.value, next.isRef);
  }

  const culprit = path[path.length - 1];
  const isInside = path.length > 1 && path[path.length - 2].value.kind === BoundKind.FieldAccess;
  const refusal = refusalOf(culprit, limit, isInside);
  const descriptor = isUnsafe ? (refusal.warning ?? refusal.error) : refusal.error;
  const site = isInside && culprit.isRef && culprit.value.kind === BoundKind.This ? path[path.length - 2] : culprit;
  sink.report(descriptor, site.value.syntax, textOf(culprit.value.syntax));
  if (descriptor.severity !== "error") return true;
  for (let index = path.length - 1; index > 0; index--) {
    const { parameter } = path[index];
    const holdsField = index > 1 && path[index - 2].value.kind === BoundKind.FieldAccess && path[index - 1].isRef;
    // The call of `Add` in a collection initializer is spelled as its argument.
    const call = path[path[index - 1].value.kind === BoundKind.Initializer ? index : index - 1].value.syntax;
    if (parameter) sink.report(holdsField ? EscapeInsideResult : EscapeThroughResult, call, parameter.container, parameter.name);
  }
  return false;
}

/** `isInside` when the reference is to a field of the variable. */
function refusalOf({ value, isRef }: Source, limit: number, isInside: boolean): EscapeRule {
  if (!isRef) {
    if (value.kind === BoundKind.Collection) return CollectionEscapes;
    return value.kind === BoundKind.ArrayCreation ? StackAllocEscapes : VariableEscapes;
  }
  const isReturned = limit <= Depth.ReturnOnly;
  switch (value.kind) {
    case BoundKind.This:
      return ThisEscapes;
    case BoundKind.Local:
      if (!isReturned) return VariableEscapes;
      if (value.local.refKind === RefKind.None) return isInside ? LocalFieldEscapes : LocalEscapes;
      return isInside ? RefLocalFieldEscapes : RefLocalEscapes;
    case BoundKind.Parameter:
      if (isScopedReference(value.parameter)) return isInside ? ScopedParameterFieldEscapes : ScopedParameterEscapes;
      if (value.parameter.refKind !== RefKind.None) return isInside ? ReturnOnlyFieldEscapes : ReturnOnlyEscapes;
      return isInside ? ParameterFieldEscapes : ParameterEscapes;
    default:
      return isReturned ? { error: NotReturnableByReference, warning: undefined } : TemporaryEscapes;
  }
}
