/** A stretch of a body that somebody asks about. */

import { BoundKind } from "../../binding/bound/base";
import type { BoundBody, BoundLambda } from "../../binding/bound/functions";
import { walkBound } from "../../binding/bound/nodes";
import type { BoundLocalFunction } from "../../binding/bound/statements";
import type { TextSpan } from "../../text/source-text";
import type { RegionBounds } from "../../binding/control-flow/states";

/** A run of statements in one block, one expression, or all of the body. */
export interface Region extends RegionBounds {
  readonly body: BoundBody;
  readonly span: TextSpan;
}

export const covers = ({ span }: Region, { start, end }: TextSpan): boolean => span.start <= start && end <= span.end;

/** The innermost lambda or local function whose code holds the region. */
export function functionAround(region: Region): BoundLambda | BoundLocalFunction | undefined {
  let innermost: BoundLambda | BoundLocalFunction | undefined;
  walkBound(region.body, (node) => {
    if (node.kind !== BoundKind.Lambda && node.kind !== BoundKind.LocalFunction) return true;
    const code = node.body?.syntax;
    const holds = node !== region.first && code !== undefined && code.start <= region.span.start && region.span.end <= code.end;
    if (holds) innermost = node;
    return holds;
  });
  return innermost;
}
