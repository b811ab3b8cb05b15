/** The conversions that may exist between types that are not fully known. */

import { hasUnknownBases, hasUnknownMembers } from "../../symbols/holes";
import { SpecialType, SymbolKind } from "../../symbols/kinds";
import type { TypeSymbol } from "../../symbols/types";
import { BoundKind } from "../bound/base";
import type { BoundExpression } from "../bound/nodes";
import { hasShapeOf } from "../overloads/applicability";
import { hasConversionOperators } from "./user-defined";

/** It has a type argument or a base class that could not be found, and which was reported. */
export function isInDoubt(type: TypeSymbol | undefined): boolean {
  if (!type) return false;
  if (type.containsError) return true;
  for (let base = type.baseType; base; base = base.baseType) if (base.isError) return true;
  return false;
}

/** Asked when no implicit conversion was found: could there be one, if all were known? */
export function mayConvertUnseen(source: BoundExpression, target: TypeSymbol): boolean {
  if (source.hasErrors || target.stripped.isError || target.stripped.hasUnknownParts) return true;
  if (source.type)
    return source.kind === BoundKind.Tuple ? touchesUnknown(source) || target.containsError : typeMayConvert(source.type, target);
  if (source.kind === BoundKind.UnboundLambda) return target.containsError;
  return target.isPartlyUnknown || touchesUnknown(source);
}

export function typeMayConvert(written: TypeSymbol, wanted: TypeSymbol): boolean {
  const [source, target] = [written.stripped, wanted.stripped];
  if (source.isError || target.isError || hasUnknownMembers(source)) return true;
  if (target.isInterface && hasUnknownBases(source)) return true;
  if (!source.isPartlyUnknown && !target.containsError) return mayDeriveUnseen(source, target);
  if (source.isPointer && target.isPointer) return true;
  if (hasConversionOperators(source) || hasConversionOperators(target) || target.special === SpecialType.Object) return true;
  const isComposite = target.kind === SymbolKind.ArrayType || (target.kind === SymbolKind.NamedType && target.typeMap !== undefined);
  return isComposite && hasShapeOf(source, target);
}

/** `Action<Base>` is an `Action<Derived>`, if `Derived` turns out to derive from `Base`. */
function mayDeriveUnseen(source: TypeSymbol, target: TypeSymbol): boolean {
  return target.kind === SymbolKind.NamedType && target.typeMap !== undefined && target.isPartlyUnknown && hasShapeOf(source, target);
}

/** Whether what a value converts to, or what is inferred from it, may depend on something unknown. */
export function touchesUnknown(value: BoundExpression): boolean {
  if (value.hasErrors) return true;
  switch (value.kind) {
    case BoundKind.Tuple:
    case BoundKind.Collection:
      return value.elements.some(touchesUnknown);
    case BoundKind.Conditional:
      return value.type ? value.type.isPartlyUnknown : value.sources.some(touchesUnknown);
    case BoundKind.SwitchExpression:
      return value.type ? value.type.isPartlyUnknown : value.arms.some((arm) => touchesUnknown(arm.source));
    case BoundKind.UnboundLambda:
      return value.touchesUnknown;
    case BoundKind.MethodGroup:
      return (
        value.methods.length === 0 ||
        (value.receiver?.type !== undefined && hasUnknownMembers(value.receiver.type)) ||
        value.methods.some(({ type, parameters }) => type.isPartlyUnknown || parameters.some(({ type }) => type.isPartlyUnknown))
      );
    default:
      return value.type?.isPartlyUnknown ?? false;
  }
}
