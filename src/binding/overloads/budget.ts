/** Bounds the work on nested lambdas, each of which is bound once for every overload of every call around it. */

import { TooManyLambdaBindings } from "../../diagnostics/catalogue/calls";
import { Sink } from "../../diagnostics/diagnostic";
import type { SyntaxNode } from "../../syntax/nodes";
import { BoundKind } from "../bound/base";
import type { BoundArgument } from "../bound/calls";

/** Four levels of `Sum(x => ...)`, with its ten overloads, resolve the innermost call about 1,300 times. Each level multiplies that. */
const MAX_RESOLUTIONS_OF_ONE_CALL = 3000;

/** How often each call has been resolved inside the outermost one that has a lambda. */
let resolutionCounts: Map<SyntaxNode, number> | undefined;
let hasRunOut = false;

export const isLambda = ({ value }: BoundArgument): boolean => value.kind === BoundKind.UnboundLambda;

/** Once it is, no call with a lambda resolves, so each lambda is bound only once more, and the outermost call reports. */
export const isOverBudget = (): boolean => hasRunOut;

/** Runs `bind`, which resolves a call that has these arguments. */
export function withinBudget<T>(args: readonly BoundArgument[], sink: Sink, bind: (sink: Sink) => T): T {
  const syntax = args.find(isLambda)?.syntax;
  if (!syntax) return bind(sink);
  if (resolutionCounts) {
    const count = (resolutionCounts.get(syntax) ?? 0) + 1;
    resolutionCounts.set(syntax, count);
    hasRunOut ||= count > MAX_RESOLUTIONS_OF_ONE_CALL;
    return bind(sink);
  }
  resolutionCounts = new Map();
  try {
    const trial = new Sink();
    const result = bind(trial);
    if (isOverBudget()) sink.report(TooManyLambdaBindings, syntax);
    else sink.absorb(trial);
    return result;
  } finally {
    resolutionCounts = undefined;
    hasRunOut = false;
  }
}
