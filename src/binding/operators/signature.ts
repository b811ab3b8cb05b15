/** The signature of an operator, and the choice among several (C# standard, "Operator overloading"). */

import { nullableOf } from "../../symbols/construction";
import { RefKind, SpecialType, SymbolKind } from "../../symbols/kinds";
import type { MethodSymbol } from "../../symbols/members";
import { sameType, type TypeSymbol } from "../../symbols/types";
import type { BoundExpression } from "../bound/nodes";
import { classifyImplicit } from "../conversions/classify";
import { betterConversion, Preference } from "../overloads/better";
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
  if (!candidates.some((candidate) => priorityOf(candidate) !== 0)) return candidates;
  return candidates.filter(
    (candidate) => !candidates.some((other) => ownerOf(other) === ownerOf(candidate) && priorityOf(other) > priorityOf(candidate)),
  );
}

function priorityOf({ method }: Signature): number {
  const value = method?.findAttribute("System.Runtime.CompilerServices.OverloadResolutionPriorityAttribute")?.arguments.at(0)?.value;
  return typeof value === "bigint" ? Number(value) : 0;
}

function ownerOf({ method }: Signature): TypeSymbol | undefined {
  return method?.isExtensionBlockMember ? method.containingType?.containingType : method?.containingType;
}

function compare(left: Signature, right: Signature, values: readonly BoundExpression[], scope: Scope): Preference {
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
  const tieBreak = areAlike ? byDeclaration(left, right) : Preference.Neither;
  return tieBreak === Preference.Neither ? byPassingMode(left, right) : tieBreak;
}

/** Of two with the same operand types: one that needs no type arguments, then the more specific, then the one that is not lifted. */
function byDeclaration(left: Signature, right: Signature): Preference {
  if (left.method && right.method) {
    const generic = prefer(isGenericExtension(right.method), isGenericExtension(left.method));
    if (generic !== Preference.Neither) return generic;
    const specific = moreSpecific(declaredTypesOf(left.method), declaredTypesOf(right.method));
    if (specific !== Preference.Neither) return specific;
  }
  return prefer(right.isLifted, left.isLifted);
}

const isGenericExtension = (method: MethodSymbol): boolean => method.isExtensionBlockMember && method.containingType!.arity > 0;

const declaredTypesOf = (method: MethodSymbol): TypeSymbol[] => method.definition.parameters.map((parameter) => parameter.type);

function moreSpecific(left: readonly TypeSymbol[], right: readonly TypeSymbol[]): Preference {
  const preferences = left.map((type, index) => {
    const other = right[index];
    if (type.kind === SymbolKind.NamedType && other.kind === SymbolKind.NamedType && type.definition === other.definition) {
      return moreSpecific(type.typeArguments, other.typeArguments);
    }
    if (type.kind === SymbolKind.ArrayType && other.kind === SymbolKind.ArrayType)
      return moreSpecific([type.elementType], [other.elementType]);
    return prefer(other.kind === SymbolKind.TypeParameter, type.kind === SymbolKind.TypeParameter);
  });
  return prefer(preferences.includes(Preference.Left), preferences.includes(Preference.Right));
}

/** An operand by value is better than one by `in`. */
function byPassingMode({ method: left }: Signature, { method: right }: Signature): Preference {
  if (!left || !right) return Preference.Neither;
  const beats = (one: MethodSymbol, other: MethodSymbol): boolean =>
    one.parameters.some((parameter, index) => parameter.refKind === RefKind.None && other.parameters[index].refKind !== RefKind.None);
  return prefer(beats(left, right), beats(right, left));
}

function prefer(left: boolean, right: boolean): Preference {
  return left === right ? Preference.Neither : left ? Preference.Left : Preference.Right;
}
