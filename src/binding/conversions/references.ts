/** Conversions that keep the identity of an object: reference conversions, variance, boxing and unboxing. */

import { Flags, SpecialType, SymbolKind, TypeKind, Variance } from "../../symbols/kinds";
import { isRestricted } from "../../symbols/managed";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { isArrayInterface } from "../../symbols/special-types";
import { type ArrayType, sameType, type TypeParameterSymbol, type TypeSymbol } from "../../symbols/types";

/** With `class C : IIn<IIn<C>>`, asking whether `C` is an `IIn<C>` leads back to the same question. */
const MAX_VARIANCE_DEPTH = 50;
/** With two variant parameters that question also branches at each level, so the steps are counted too. */
const MAX_VARIANCE_STEPS = 10_000;
let varianceSteps = 0;

const isObject = (type: TypeSymbol): boolean => type.special === SpecialType.Object || type.typeKind === TypeKind.Dynamic;

export function hasIdentityOrReferenceConversion(source: TypeSymbol, target: TypeSymbol): boolean {
  return sameType(source, target) || hasImplicitReference(source, target);
}

export function hasImplicitReference(source: TypeSymbol, target: TypeSymbol, depth = 0): boolean {
  if (!source.isReferenceType) return false;
  if (isObject(target)) return true;
  switch (source.kind) {
    case SymbolKind.NamedType:
      if (target.kind !== SymbolKind.NamedType) return false;
      if (target.typeKind === TypeKind.Interface) return convertsToInterface(source, target, depth);
      if (target.typeKind === TypeKind.Class) return source.derivesFrom(target);
      return target.typeKind === TypeKind.Delegate && isVariantOf(source, target, depth);
    case SymbolKind.ArrayType:
      return arrayConvertsTo(source, target, depth);
    case SymbolKind.TypeParameter:
      return !source.mayBeRefLike && isConstrainedTo(source, target, depth);
    default:
      return false;
  }
}

/** Whether a type is, implements or extends the interface, or one that varies into it. */
export function convertsToInterface(source: TypeSymbol, target: NamedTypeSymbol, depth = 0): boolean {
  const { definition } = target;
  if (source.kind === SymbolKind.NamedType && source.definition === definition && isVariantOf(source, target, depth)) return true;
  const interfaces = source.allInterfaces;
  for (let index = 0; index < interfaces.length; index++) {
    const candidate = interfaces[index];
    if (candidate.definition === definition && isVariantOf(candidate, target, depth)) return true;
  }
  return false;
}

/** `IEnumerable<string>` to `IEnumerable<object>`; `Action<object>` to `Action<string>`. */
function isVariantOf(source: NamedTypeSymbol, target: NamedTypeSymbol, depth: number): boolean {
  if (source.definition !== target.definition) return false;
  if (sameType(source, target)) return true;
  varianceSteps = depth === 0 ? 0 : varianceSteps + 1;
  if (depth > MAX_VARIANCE_DEPTH || varianceSteps > MAX_VARIANCE_STEPS) return false;
  const { typeParameters } = source;
  for (let index = 0; index < typeParameters.length; index++) {
    const from = source.typeArguments[index];
    const to = target.typeArguments[index];
    if (sameType(from, to)) continue;
    const { variance } = typeParameters[index];
    if (variance === Variance.None) return false;
    if (!(variance === Variance.Out ? hasImplicitReference(from, to, depth + 1) : hasImplicitReference(to, from, depth + 1))) return false;
  }
  const outer = source.containingType;
  return !outer || isVariantOf(outer, target.containingType!, depth + 1);
}

function arrayConvertsTo(source: ArrayType, target: TypeSymbol, depth: number): boolean {
  if (target.kind === SymbolKind.ArrayType) {
    return source.rank === target.rank && hasImplicitReference(source.elementType, target.elementType, depth);
  }
  if (target.kind !== SymbolKind.NamedType) return false;
  if (!isArrayInterface(target.special)) {
    return target.special === SpecialType.Array || (target.isInterface && convertsToInterface(source.baseType, target, depth));
  }
  const element = target.typeArguments[0];
  return source.rank === 1 && (sameType(source.elementType, element) || hasImplicitReference(source.elementType, element, depth));
}

/** Whether the constraints of a type parameter make it a `target`. */
export function isConstrainedTo(source: TypeParameterSymbol, target: TypeSymbol, depth = 0): boolean {
  if (target.kind === SymbolKind.TypeParameter) return dependsOn(source, target);
  if (target.kind !== SymbolKind.NamedType) return target.isDynamic;
  if (target.isInterface) return convertsToInterface(source, target, depth);
  const base = source.baseType;
  return base.derivesFrom(target) || (target.typeKind === TypeKind.Delegate && isVariantOf(base, target, depth));
}

/** `where T : U` */
function dependsOn(parameter: TypeParameterSymbol, other: TypeParameterSymbol): boolean {
  return parameter.constraintTypes.some((type) => type === other || (type.kind === SymbolKind.TypeParameter && dependsOn(type, other)));
}

export function hasBoxing(source: TypeSymbol, target: TypeSymbol): boolean {
  if (source.kind === SymbolKind.TypeParameter) {
    if (source.isReferenceType || source.mayBeRefLike) return false;
    return !(target.kind === SymbolKind.TypeParameter && target.mayBeRefLike) && isConstrainedTo(source, target);
  }
  if (source.kind !== SymbolKind.NamedType || !source.isValueType || !target.isReferenceType) return false;
  const underlying = source.nullableUnderlying;
  if (underlying) return hasBoxing(underlying, target);
  if (source.isVoid || isRestricted(source)) return false;
  if (isObject(target)) return true;
  return target.kind === SymbolKind.NamedType && (target.isInterface ? convertsToInterface(source, target) : source.derivesFrom(target));
}

/** Asked once it is known that there is no implicit conversion. */
export function hasExplicitReference(source: TypeSymbol, target: TypeSymbol): boolean {
  if (isObject(source)) return target.isReferenceType;
  if (source.kind === SymbolKind.TypeParameter || target.kind === SymbolKind.TypeParameter) {
    const parameter = target.kind === SymbolKind.TypeParameter ? target : source;
    return parameter.isReferenceType && narrowsTypeParameter(source, target);
  }
  if (source.kind === SymbolKind.ArrayType || target.kind === SymbolKind.ArrayType) return narrowsArray(source, target);
  if (source.kind !== SymbolKind.NamedType || target.kind !== SymbolKind.NamedType) return false;
  if (!source.isReferenceType || !target.isReferenceType) return false;
  if (source.isInterface) return target.isInterface || !target.has(Flags.Sealed) || convertsToInterface(target, source);
  if (target.isInterface) return !source.has(Flags.Sealed);
  return target.derivesFrom(source) || (source.typeKind === TypeKind.Delegate && narrowsDelegate(source, target));
}

export function hasUnboxing(source: TypeSymbol, target: TypeSymbol): boolean {
  if (source.kind === SymbolKind.TypeParameter || target.kind === SymbolKind.TypeParameter) {
    const parameter = target.kind === SymbolKind.TypeParameter ? target : source;
    if (!parameter.isReferenceType && narrowsTypeParameter(source, target)) return true;
  }
  if (source.kind !== SymbolKind.NamedType || !source.isReferenceType || !target.isValueType) return false;
  const value = target.stripped;
  if (value.kind === SymbolKind.TypeParameter) return value !== target && hasUnboxing(source, value);
  return hasBoxing(value, source);
}

/** From a base class or any interface to `T`; from `T` to any interface; from `U` to `T` where `T : U`. */
function narrowsTypeParameter(source: TypeSymbol, target: TypeSymbol): boolean {
  if (source.mayBeRefLike || target.mayBeRefLike) return false;
  if (target.kind !== SymbolKind.TypeParameter) return target.isInterface;
  if (source.kind === SymbolKind.TypeParameter) return dependsOn(target, source);
  return source.isInterface || target.baseType.derivesFrom(source);
}

function hasAnyReferenceConversion(source: TypeSymbol, target: TypeSymbol): boolean {
  return hasIdentityOrReferenceConversion(source, target) || hasExplicitReference(source, target);
}

function narrowsArray(source: TypeSymbol, target: TypeSymbol): boolean {
  if (source.kind === SymbolKind.ArrayType) {
    if (target.kind === SymbolKind.ArrayType) {
      return source.rank === target.rank && hasAnyReferenceConversion(source.elementType, target.elementType);
    }
    const isList = source.rank === 1 && target.kind === SymbolKind.NamedType && isArrayInterface(target.special);
    return isList && hasAnyReferenceConversion(source.elementType, target.typeArguments[0]);
  }
  if (source.kind !== SymbolKind.NamedType || target.kind !== SymbolKind.ArrayType) return false;
  if (isArrayInterface(source.special)) return target.rank === 1 && hasAnyReferenceConversion(source.typeArguments[0], target.elementType);
  return hasIdentityOrReferenceConversion(target.baseType, source);
}

/** `Func<object>` to `Func<string>`. Roslyn does not compare the type arguments of the types around a delegate. */
function narrowsDelegate(source: NamedTypeSymbol, target: NamedTypeSymbol): boolean {
  if (source.definition !== target.definition) return false;
  return source.typeParameters.every(({ variance }, index) => {
    const from = source.typeArguments[index];
    const to = target.typeArguments[index];
    if (variance === Variance.Out) return hasAnyReferenceConversion(from, to);
    return sameType(from, to) || (variance === Variance.In && from.isReferenceType && to.isReferenceType);
  });
}
