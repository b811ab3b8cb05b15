/** Chooses the operator for given operands: one that their types declare, else a built-in one, else one from an extension block. */

import { VoidPointerUse } from "../../diagnostics/catalogue/expressions";
import { OperatorMisfit } from "../../diagnostics/catalogue/operators";
import { DISCARD, type Sink, type Site } from "../../diagnostics/diagnostic";
import { SpecialType, SymbolKind } from "../../symbols/kinds";
import { NONE } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import { BoundKind } from "../bound/base";
import type { BoundExpression } from "../bound/nodes";
import type { BinaryOperator, UnaryOperator } from "../bound/operators";
import { convert } from "../conversions/convert";
import { isVariable, Use } from "../expressions/value-checks";
import type { Scope } from "../scope";
import { builtInBinary, builtInUnary } from "./builtin";
import { BINARY_NAMES, isComparison, isEquality, isShift, type OperatorNames } from "./names";
import { isDefaultLiteral, mayLackOperator, type OperatorSyntax, reportBinaryFailure } from "./operands";
import { primitiveOperator } from "./primitives";
import type { Signature } from "./signature";
import { Lifting, OperatorSearch } from "./user-defined";
import { isAssignmentExpression } from "../../syntax/facts";
import { describeValue } from "../conversions/failures";

/** The best operator alone, those that tie, or none. With `assigns`, an instance operator such as `void operator +=` comes first. */
export function resolveBinary(
  operator: BinaryOperator,
  left: BoundExpression,
  right: BoundExpression,
  scope: Scope,
  assigns = false,
): readonly Signature[] {
  const primitive = primitiveOperator(operator, left, right, scope);
  if (primitive) return [primitive];
  if (!haveEnoughType(operator, left, right)) return NONE;
  const lifting = isEquality(operator) ? Lifting.Equality : isComparison(operator) ? Lifting.Operands : Lifting.WithResult;
  const search = new OperatorSearch(BINARY_NAMES[operator], [left, right], lifting, scope);
  const inPlace = assigns && isVariable(left, scope, Use.Ref) ? search.inPlace() : undefined;
  let found = inPlace?.inOperandTypes(1) ?? NONE;
  if (found.length === 0) found = search.inOperandTypes(isShift(operator) ? 1 : 2);
  if (found.length === 0) found = builtInBinary(operator, left, right, scope);
  return found.length === 0 ? search.inExtensions(inPlace) : found;
}

/** For what `resolveBinary` found, when that is not one operator. */
export function reportUnresolvedBinary(
  syntax: OperatorSyntax,
  operator: BinaryOperator,
  left: BoundExpression,
  right: BoundExpression,
  tied: readonly Signature[],
  scope: Scope,
  target: Sink,
): void {
  const sink = target.withDoubt(mayLackOperator([left, right], scope));
  const search = new OperatorSearch(BINARY_NAMES[operator], [left, right], Lifting.None, scope);
  const assigns = isAssignmentExpression(syntax) && isVariable(left, scope, Use.Ref);
  const isMisfit = tied.length === 0 && haveEnoughType(operator, left, right);
  const closest = isMisfit && ((assigns && search.inPlace().closestInPlace()) || search.closestExtension());
  if (closest) sink.report(OperatorMisfit, syntax.operatorToken, describeValue(left), describeValue(right), closest);
  else reportBinaryFailure(syntax, left, right, tied, sink);
}

/** `operator` is undefined for `++` and `--`. */
export function resolveUnary(
  operator: UnaryOperator | undefined,
  names: OperatorNames,
  operand: BoundExpression,
  scope: Scope,
  assigns = false,
): readonly Signature[] {
  const search = new OperatorSearch(names, [operand], Lifting.WithResult, scope);
  const inPlace = assigns && isVariable(operand, scope, Use.Ref) ? search.inPlace() : undefined;
  let found = inPlace?.inOperandTypes() ?? NONE;
  if (found.length === 0) found = search.inOperandTypes();
  if (found.length === 0) found = builtInUnary(operator, operand, scope);
  return found.length === 0 ? search.inExtensions(inPlace) : found;
}

/** `new()` is never an operand, and `default` only where it is compared with something that has a type. */
function haveEnoughType(operator: BinaryOperator, left: BoundExpression, right: BoundExpression): boolean {
  if (left.kind === BoundKind.UnconvertedCreation || right.kind === BoundKind.UnconvertedCreation) return false;
  return isEquality(operator) ? !isDefaultLiteral(left) || !isDefaultLiteral(right) : !isDefaultLiteral(left) && !isDefaultLiteral(right);
}

/** A `T` that allows ref structs can be compared with `null`, though it cannot be boxed. */
export function convertOperand(value: BoundExpression, type: TypeSymbol, scope: Scope, sink: Sink): BoundExpression {
  if (
    value.type === type ||
    (type.special === SpecialType.Object && value.type?.kind === SymbolKind.TypeParameter && value.type.mayBeRefLike)
  ) {
    return value;
  }
  // Comparing or printing a `Lock` as an object locks nothing, so it earns no warning.
  return convert(value, type, scope, value.type?.special === SpecialType.Lock ? DISCARD : sink);
}

/** Reports arithmetic on a `void*`, and says whether it did. */
export function reportVoidPointer({ operands, result, method }: Signature, site: Site, sink: Sink): boolean {
  if (method || result.special === SpecialType.Boolean) return false;
  for (const type of operands) {
    if (type.kind !== SymbolKind.PointerType || !type.elementType.isVoid) continue;
    sink.report(VoidPointerUse, site);
    return true;
  }
  return false;
}
