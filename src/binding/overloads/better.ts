/** Which of two conversions of one expression is better (C# standard, "Better conversion from expression"). */

import { SpecialType } from "../../symbols/kinds";
import { isIntegral, isSigned } from "../../symbols/special-types";
import { sameType, type TypeSymbol } from "../../symbols/types";
import { LanguageVersion } from "../../syntax/language-version";
import { Feature } from "../../syntax/features";
import { BoundKind } from "../bound/base";
import type { BoundMethodGroup } from "../bound/names";
import type { BoundExpression } from "../bound/nodes";
import { classifyImplicit, classifyImplicitTypes } from "../conversions/classify";
import { type Conversion, ConversionKind } from "../conversions/conversion";
import { taskResultOf } from "../conversions/delegates";
import { parametersMatch, returnMatches } from "../conversions/method-groups";
import { contiguousElementOf, hasFirstClassSpans, isSpan } from "../conversions/standard";
import { CollectionKind, collectionShapeOf } from "../expressions/creations/collection-shape";
import { delegateOf } from "../lambdas/targets";
import type { Scope } from "../scope";

export enum Preference {
  Neither,
  Left,
  Right,
}

/** The side for which something holds, when it holds for only one. */
export function prefer(left: boolean, right: boolean): Preference | undefined {
  return left === right ? undefined : left ? Preference.Left : Preference.Right;
}

/** A type that an expression converts to, and how. */
export interface Option {
  readonly type: TypeSymbol;
  readonly conversion: Conversion;
}

export function betterConversion(source: BoundExpression, left: TypeSymbol, right: TypeSymbol, scope: Scope): Preference {
  if (sameType(left, right)) return Preference.Neither;
  const optionFor = (type: TypeSymbol): Option => ({ type, conversion: classifyImplicit(source, type, scope) });
  return betterOption(source, optionFor(left), optionFor(right), scope);
}

export function betterOption(source: BoundExpression, left: Option, right: Option, scope: Scope): Preference {
  if (sameType(left.type, right.type)) return Preference.Neither;
  if (!source.type && (source.kind === BoundKind.Local || source.kind === BoundKind.Discard)) return Preference.Neither;
  const leftKind = left.conversion.kind;
  const rightKind = right.conversion.kind;
  if (
    source.constant === undefined &&
    scope.env.languageVersion >= Feature.InterpolatedStringHandlers.version &&
    (leftKind === ConversionKind.InterpolatedStringHandler || rightKind === ConversionKind.InterpolatedStringHandler)
  ) {
    return (
      prefer(leftKind === ConversionKind.InterpolatedStringHandler, rightKind === ConversionKind.InterpolatedStringHandler) ??
      Preference.Neither
    );
  }
  const byKind =
    prefer(leftKind !== ConversionKind.FunctionType, rightKind !== ConversionKind.FunctionType) ??
    prefer(matchesExactly(source, left.type), matchesExactly(source, right.type)) ??
    prefer(leftKind !== ConversionKind.ConditionalExpression, rightKind !== ConversionKind.ConditionalExpression) ??
    prefer(leftKind === ConversionKind.ImplicitSpan, rightKind === ConversionKind.ImplicitSpan);
  if (byKind) return byKind;
  if (
    source.kind === BoundKind.Collection &&
    leftKind === ConversionKind.CollectionExpression &&
    rightKind === ConversionKind.CollectionExpression
  ) {
    return betterCollection(source.elements, left, right, scope);
  }
  const byTarget = betterTarget(left.type, right.type, scope, 0);
  if (byTarget === Preference.Neither || source.kind !== BoundKind.MethodGroup) return byTarget;
  return isUsable(source, byTarget === Preference.Left ? left : right) ? byTarget : Preference.Neither;
}

/** A method group conversion can exist and still be an error. Such a one never wins. */
function isUsable(group: BoundMethodGroup, { type, conversion: { method } }: Option): boolean {
  const signature = type.delegateInvoke;
  return !method || !signature || (parametersMatch(group, method, signature) && returnMatches(method, signature));
}

/** `() => 1` matches `Func<int>` exactly, and `Func<long>` only by a conversion. */
function matchesExactly(source: BoundExpression, type: TypeSymbol): boolean {
  if (source.type && sameType(source.type, type)) return true;
  if (source.kind === BoundKind.Tuple) {
    const types = type.tupleTypes;
    return types?.length === source.elements.length && source.elements.every((element, index) => matchesExactly(element, types[index]));
  }
  if (source.kind !== BoundKind.UnboundLambda) return false;
  const delegate = delegateOf(type);
  const returnType = delegate?.delegateInvoke?.type;
  if (!delegate || !returnType || returnType.isVoid) return false;
  const inferred = source.inferReturnType(delegate);
  if (inferred && sameType(inferred, returnType)) return true;
  const valueType = source.isAsync ? taskResultOf(returnType) : returnType;
  const values = source.returnedValues(delegate);
  return valueType !== undefined && values.length > 0 && values.every((value) => matchesExactly(value, valueType));
}

/** `delegate D D();` returns itself without end. */
const MAX_TARGET_DEPTH = 32;

/** C# standard, "Better conversion target". */
function betterTarget(left: TypeSymbol, right: TypeSymbol, scope: Scope, depth: number): Preference {
  if (sameType(left, right) || depth > MAX_TARGET_DEPTH) return Preference.Neither;
  if (isSpan(left) && isSpan(right) && left.special !== right.special && hasFirstClassSpans(scope)) {
    const hasSameElements = sameType(contiguousElementOf(left)!, contiguousElementOf(right)!);
    return !hasSameElements ? Preference.Neither : left.special === SpecialType.ReadOnlySpan ? Preference.Left : Preference.Right;
  }
  const toRight = classifyImplicitTypes(left, right, scope).exists;
  const toLeft = classifyImplicitTypes(right, left, scope).exists;
  if (toRight || toLeft) return prefer(toRight, toLeft) ?? Preference.Neither;

  const leftResult = taskResultOf(left);
  const rightResult = taskResultOf(right);
  if (leftResult && rightResult) return betterTarget(leftResult, rightResult, scope, depth + 1);
  const leftReturn = delegateOf(left)?.delegateInvoke?.type;
  const rightReturn = delegateOf(right)?.delegateInvoke?.type;
  if (leftReturn && rightReturn)
    return prefer(!leftReturn.isVoid, !rightReturn.isVoid) ?? betterTarget(leftReturn, rightReturn, scope, depth + 1);

  const leftSpecial = left.stripped.special;
  const rightSpecial = right.stripped.special;
  return (
    (isIntegral(leftSpecial) && isIntegral(rightSpecial) && prefer(isSigned(leftSpecial), isSigned(rightSpecial))) || Preference.Neither
  );
}

/** For a collection expression, and for two `params` collections, which have no elements to go by. */
export function betterCollection(elements: readonly BoundExpression[], left: Option, right: Option, scope: Scope): Preference {
  if (!isSpan(left.type) && !isSpan(right.type)) {
    const narrower = prefer(
      classifyImplicitTypes(left.type, right.type, scope).exists,
      classifyImplicitTypes(right.type, left.type, scope).exists,
    );
    if (narrower) return narrower;
  }
  const leftShape = collectionShapeOf(left.type, scope);
  const rightShape = collectionShapeOf(right.type, scope);
  if (!leftShape || !rightShape) return Preference.Neither;
  const bySpan = prefer(isCheaper(leftShape.kind, rightShape.kind), isCheaper(rightShape.kind, leftShape.kind)) ?? Preference.Neither;
  if (sameType(leftShape.elementType, rightShape.elementType)) return bySpan;
  if (scope.env.languageVersion < LanguageVersion.CSharp13) {
    const [winner, loser] = bySpan === Preference.Left ? [leftShape, rightShape] : [rightShape, leftShape];
    return classifyImplicitTypes(winner.elementType, loser.elementType, scope).exists ? bySpan : Preference.Neither;
  }
  let result = Preference.Neither;
  for (let index = 0; index < elements.length; index++) {
    const leftElement = { type: leftShape.elementType, conversion: left.conversion.nested[index] };
    const rightElement = { type: rightShape.elementType, conversion: right.conversion.nested[index] };
    const preference = betterOption(elements[index], leftElement, rightElement, scope);
    if (preference === Preference.Neither) continue;
    if (result !== Preference.Neither && result !== preference) return Preference.Neither;
    result = preference;
  }
  return result;
}

/** A read-only span beats a span, and both beat an array and its interfaces. */
function isCheaper(kind: CollectionKind, other: CollectionKind): boolean {
  if (other === CollectionKind.Span) return kind === CollectionKind.ReadOnlySpan;
  const isOnHeap = other === CollectionKind.Array || other === CollectionKind.Interface;
  return isOnHeap && (kind === CollectionKind.Span || kind === CollectionKind.ReadOnlySpan);
}
