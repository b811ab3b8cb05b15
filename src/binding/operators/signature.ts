/** The signature of an operator, and the choice among several (C# standard, "Operator overloading"). */

import { nullableOf } from "../../symbols/generics/construction";
import { RefKind, SpecialType } from "../../symbols/kinds";
import type { MethodSymbol } from "../../symbols/members";
import { sameType, type TypeSymbol } from "../../symbols/types";
import type { BoundExpression } from "../bound/nodes";
import { classifyImplicit } from "../conversions/classify";
import { betterConversion, prefer, Preference } from "../overloads/better";
import { moreSpecificList } from "../overloads/better-member";
import { priorityOf } from "../overloads/pruning";
import type { Scope } from "../scope";

export class Signature {
  constructor(
    readonly operands: readonly TypeSymbol[],
    readonly result: TypeSymbol,
    /** Undefined for a built-in operator. */
    readonly method: MethodSymbol | undefined = undefined,
    readonly isLifted = false,
    /** Orders the subtractions of an enum, which `e - 0` fits alike. The lower wins; 0 takes no part. */
    readonly rank = 0,
  ) {}

  /** The form that takes nullable operands, if there is one. A comparison still gives `bool`. */
  lifted(isComparison: boolean): Signature | undefined {
    const { operands, result, method, rank } = this;
    if (!operands.every(isLiftable) || !(isComparison ? result.special === SpecialType.Boolean : isLiftable(result))) return undefined;
    return new Signature(operands.map(nullableOf), isComparison ? result : nullableOf(result), method, true, rank && rank + 10);
  }

  accepts(values: readonly BoundExpression[], scope: Scope): boolean {
    for (let index = 0; index < values.length; index++) {
      const type = this.operands[index];
      if (values[index].type !== type && !classifyImplicit(values[index], type, scope).exists) return false;
    }
    return true;
  }
}

function isLiftable(type: TypeSymbol): boolean {
  return type.isValueType && !type.nullableUnderlying && !type.mayBeRefLike && !type.isVoid;
}

/** Of the operators that apply: the best one alone, or those that tie. */
export function bestOf(applicable: readonly Signature[], values: readonly BoundExpression[], scope: Scope): readonly Signature[] {
  if (applicable.length < 2) return applicable;
  const candidates = withHighestPriority(applicable);
  let best = candidates[0];
  for (const candidate of candidates)
    if (candidate !== best && compare(candidate, best, values, scope) === Preference.Left) best = candidate;
  const rivals = candidates.filter((other) => other !== best && compare(best, other, values, scope) !== Preference.Left);
  return [best, ...rivals];
}

/** `[OverloadResolutionPriority]` ranks the operators of one type. */
function withHighestPriority(candidates: readonly Signature[]): readonly Signature[] {
  if (!candidates.some((candidate) => priorityOfOperator(candidate) !== 0)) return candidates;
  return candidates.filter(
    (candidate) =>
      !candidates.some((other) => ownerOf(other) === ownerOf(candidate) && priorityOfOperator(other) > priorityOfOperator(candidate)),
  );
}

const priorityOfOperator = ({ method }: Signature): number => (method ? priorityOf(method) : 0);

function ownerOf({ method }: Signature): TypeSymbol | undefined {
  return method?.isExtensionBlockMember ? method.containingType?.containingType : method?.containingType;
}

function compare(left: Signature, right: Signature, values: readonly BoundExpression[], scope: Scope): Preference | undefined {
  if (left.rank && right.rank && left.rank !== right.rank) return prefer(left.rank < right.rank, right.rank < left.rank);
  let leftWins = false;
  let rightWins = false;
  let areAlike = true;
  for (let index = 0; index < values.length; index++) {
    if (sameType(left.operands[index], right.operands[index])) continue;
    areAlike = false;
    const preference = betterConversion(values[index], left.operands[index], right.operands[index], scope);
    leftWins ||= preference === Preference.Left;
    rightWins ||= preference === Preference.Right;
  }
  if (leftWins || rightWins) return prefer(leftWins, rightWins);
  return (areAlike ? byDeclaration(left, right) : undefined) ?? byPassingMode(left, right);
}

/** Of two with the same operand types: one that needs no type arguments, then the more specific, then the one that is not lifted. */
function byDeclaration(left: Signature, right: Signature): Preference | undefined {
  const byMethod =
    left.method &&
    right.method &&
    (prefer(isGenericExtension(right.method), isGenericExtension(left.method)) ??
      moreSpecificList(declaredTypesOf(left.method), declaredTypesOf(right.method)));
  return byMethod ?? prefer(right.isLifted, left.isLifted);
}

const isGenericExtension = (method: MethodSymbol): boolean => method.isExtensionBlockMember && method.containingType!.arity > 0;

const declaredTypesOf = (method: MethodSymbol): TypeSymbol[] => method.definition.parameters.map((parameter) => parameter.type);

/** An operand by value is better than one by `in`. */
function byPassingMode({ method: left }: Signature, { method: right }: Signature): Preference | undefined {
  if (!left || !right) return undefined;
  const beats = (one: MethodSymbol, other: MethodSymbol): boolean =>
    one.parameters.some((parameter, index) => parameter.refKind === RefKind.None && other.parameters[index].refKind !== RefKind.None);
  return prefer(beats(left, right), beats(right, left));
}
