/** The way in: the operations of a member, or of a stretch of text. */

import type { BoundNode } from "../../binding/bound/nodes";
import type { Scope } from "../../binding/scope";
import type { TextSpan } from "../../text/source-text";
import type { Compilation } from "../compilation";
import { bodyCovering, withoutTrivia } from "../regions";
import type { SemanticModel } from "../semantic-model";
import { OperationBuilder } from "./builder";
import { interceptorsOf } from "./interceptors";
import { lower } from "./lowering";
import type { Operation } from "./operation";

export interface OperationOptions {
  /** Rewrites properties, indexers, events and user-defined operators as plain calls. */
  readonly lower?: boolean;
}

/** The operations of a bound body, or of one node in it. */
function operationsOf(node: BoundNode, scope: Scope, compilation: Compilation, options: OperationOptions = {}): Operation {
  const operation = new OperationBuilder(scope, interceptorsOf(compilation)).build(node);
  return options.lower ? lower(operation, scope.core) : operation;
}

/** The smallest written operation that covers a span. Undefined where the span is not within the code of one member. */
export function operationAt(model: SemanticModel, span: TextSpan, options: OperationOptions = {}): Operation | undefined {
  const body = bodyCovering(model, span);
  if (!body) return undefined;
  const { start, end } = withoutTrivia(model.tree, span);
  const root = operationsOf(body, body.scope, model.compilation);
  let best = root;
  for (const operation of root.descendants()) {
    const { syntax, isImplicit, kind } = operation;
    const isSmaller = syntax.end - syntax.start < best.syntax.end - best.syntax.start;
    if (!isImplicit && kind !== "Argument" && isSmaller && syntax.start <= start && end <= syntax.end) best = operation;
  }
  return options.lower ? lower(best, body.scope.core) : best;
}

/** The innermost lambda, local function or member at an offset. */
export function functionAt(model: SemanticModel, offset: number, options: OperationOptions = {}): Operation | undefined {
  const body = bodyCovering(model, { start: offset, end: offset });
  const root = body && operationsOf(body, body.scope, model.compilation, options);
  const holds = ({ kind, syntax }: Operation): boolean =>
    (kind === "AnonymousFunction" || kind === "LocalFunction") && syntax.start <= offset && offset < syntax.end;
  return root && ([...root.descendants()].findLast(holds) ?? root);
}
