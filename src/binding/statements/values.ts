/** Names an expression in a message, whether or not it has a type. */

import type { MessageArgument } from "../../diagnostics/diagnostic";
import { SyntaxKind } from "../../syntax/kind";
import { BoundKind } from "../bound/base";
import type { BoundExpression } from "../bound/nodes";

export function describeValue(value: BoundExpression): MessageArgument {
  if (value.type) return value.type;
  switch (value.kind) {
    case BoundKind.Literal:
      return "null";
    case BoundKind.MethodGroup:
      return "a method group";
    case BoundKind.UnboundLambda:
      return value.syntax.kind === SyntaxKind.AnonymousMethodExpression ? "an anonymous method" : "a lambda";
    case BoundKind.Tuple:
      return "a tuple with an element that has no type";
    default:
      return "an expression that has no type";
  }
}
