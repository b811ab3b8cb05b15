/** The type of `new[] { a, b }`, of the arms of a switch, and of the values that a lambda returns. */

import { sameType, type TypeSymbol } from "../../symbols/types";
import type { BoundExpression } from "../bound/nodes";
import { classifyImplicitTypes } from "../conversions/classify";
import { functionTypeOf } from "../conversions/delegates";
import type { Scope } from "../scope";
import { mergeEquivalent } from "./merge";

/** The one among their types that all the others convert to. Lambdas and methods count only when nothing else has a type. */
export function bestCommonType(expressions: readonly BoundExpression[], scope: Scope): TypeSymbol | undefined {
  const types = new Set<TypeSymbol>();
  for (const { type } of expressions) {
    if (type?.containsError) return type;
    if (type) types.add(type);
  }
  if (types.size > 0) return bestOf([...types], scope);
  return bestOf(
    expressions.flatMap((expression) => functionTypeOf(expression, scope) ?? []),
    scope,
  );
}

function bestOf(types: readonly TypeSymbol[], scope: Scope): TypeSymbol | undefined {
  if (types.length <= 1) return types.at(0);
  let best: TypeSymbol | undefined;
  for (const type of types) best = best ? wider(best, type, scope) : type;
  const winner = best;
  return winner && types.every((type) => sameType(wider(winner, type, scope) ?? scope.core.unknown, winner)) ? winner : undefined;
}

function wider(left: TypeSymbol, right: TypeSymbol, scope: Scope): TypeSymbol | undefined {
  if (sameType(left, right)) return mergeEquivalent(left, right);
  const toRight = classifyImplicitTypes(left, right, scope).exists;
  const toLeft = classifyImplicitTypes(right, left, scope).exists;
  return toRight === toLeft ? undefined : toRight ? right : left;
}
