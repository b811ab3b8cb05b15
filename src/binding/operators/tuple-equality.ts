/** `(a, b) == (c, d)`: tuples are compared element by element. */

import { TupleNameIgnored, TupleSizesDiffer } from "../../diagnostics/catalogue/operators";
import type { Sink } from "../../diagnostics/diagnostic";
import { tupleOf } from "../../symbols/generics/construction";
import { SymbolKind } from "../../symbols/kinds";
import { NONE } from "../../symbols/symbol";
import { Feature, requireFeature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import type { BinaryExpressionSyntax } from "../../syntax/nodes";
import { BoundKind } from "../bound/base";
import { BoundTuple } from "../bound/creations";
import type { BoundExpression } from "../bound/nodes";
import { BinaryOperator, BoundBinary, UnaryOperator } from "../bound/operators";
import { classifyImplicit } from "../conversions/classify";
import { convert } from "../conversions/convert";
import type { Scope } from "../scope";
import { applyBinary, failedBinary } from "./binary";
import { isDefaultLiteral, reportBinaryFailure, valueOfType } from "./operands";
import { truthOperator } from "./unary";

export function areTuples(left: BoundExpression, right: BoundExpression): boolean {
  return isTuple(left) ? isTuple(right) || isDefaultLiteral(right) : isDefaultLiteral(left) && isTuple(right);
}

function isTuple(value: BoundExpression): boolean {
  return value.kind === BoundKind.Tuple || (value.type?.stripped.tupleTypes?.length ?? 0) > 1;
}

export function bindTupleEquality(
  syntax: BinaryExpressionSyntax,
  operator: BinaryOperator,
  writtenLeft: BoundExpression,
  writtenRight: BoundExpression,
  scope: Scope,
  sink: Sink,
): BoundBinary {
  requireFeature(Feature.TupleEquality, syntax, sink);
  const left = typeDefault(writtenLeft, writtenRight, scope, sink);
  const right = typeDefault(writtenRight, writtenLeft, scope, sink);
  const firsts = elementsOf(left);
  const seconds = elementsOf(right);
  if (firsts.length !== seconds.length) {
    if (firsts.length === 0 || seconds.length === 0) reportBinaryFailure(syntax, left, right, NONE, sink);
    else sink.report(TupleSizesDiffer, syntax, firsts.length, seconds.length);
    return failedBinary(syntax, left, right, scope, sink);
  }
  reportIgnoredNames(left, right, sink);

  const comparisons = firsts.map((first, index) => applyBinary(syntax, first, seconds[index], scope, sink));
  const decider = operator === BinaryOperator.Equal ? UnaryOperator.False : UnaryOperator.True;
  for (const comparison of comparisons) {
    if (comparison.hasErrors || classifyImplicit(comparison, scope.core.bool, scope).exists) continue;
    if (!truthOperator(decider, comparison, scope)) comparison.withErrors(convert(comparison, scope.core.bool, scope, sink).hasErrors);
  }
  const methods = comparisons.flatMap((comparison) => comparison.method ?? comparison.elementMethods);
  const first = withElements(left, comparisons, "left", scope);
  const second = withElements(right, comparisons, "right", scope);
  const node = new BoundBinary(syntax, scope.core.bool, operator, first, second, undefined, false, false, methods);
  return node.withErrors(comparisons.some((comparison) => comparison.hasErrors));
}

/** In `pair == default`, `default` has the type of the pair. */
function typeDefault(value: BoundExpression, other: BoundExpression, scope: Scope, sink: Sink): BoundExpression {
  return isDefaultLiteral(value) && other.type ? convert(value, other.type, scope, sink) : value;
}

function elementsOf(value: BoundExpression): readonly BoundExpression[] {
  if (value.kind === BoundKind.Tuple) return value.elements;
  return value.type?.stripped.tupleTypes?.map((type) => valueOfType(type, value.syntax)) ?? NONE;
}

/** The elements of a literal become the operands that their comparisons took. */
function withElements(value: BoundExpression, comparisons: readonly BoundBinary[], side: "left" | "right", scope: Scope): BoundExpression {
  if (value.kind !== BoundKind.Tuple) return value;
  const elements = comparisons.map((comparison) => comparison[side]);
  const types = elements.map((element) => element.type ?? scope.core.object);
  return new BoundTuple(value.syntax, value.type ?? tupleOf(scope.core, types, value.names), elements, value.names);
}

/** `(row: 1, column: 2) == (x: 1, y: 2)` compares by position. The right side is blamed, if it is a literal with a name there. */
function reportIgnoredNames(left: BoundExpression, right: BoundExpression, sink: Sink): void {
  const firsts = namesOf(left);
  const seconds = namesOf(right);
  for (let index = 0; index < Math.max(firsts.length, seconds.length); index++) {
    if (firsts[index] === seconds[index]) continue;
    const named = [right, left].map(({ syntax }) => (syntax.kind === SyntaxKind.TupleExpression ? syntax.arguments[index] : undefined));
    const argument = named.find((each) => each?.nameColon);
    if (argument?.nameColon) sink.report(TupleNameIgnored, argument, argument.nameColon.name.identifier.text);
  }
}

function namesOf(value: BoundExpression): readonly (string | undefined)[] {
  if (value.kind === BoundKind.Tuple) return value.names;
  const type = value.type?.stripped;
  return (type?.kind === SymbolKind.NamedType ? type.tupleNames : undefined) ?? NONE;
}
