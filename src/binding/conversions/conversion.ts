/** How a value of one type becomes a value of another. */

import type { MethodSymbol } from "../../symbols/members";
import { NONE } from "../../symbols/symbol";

/** The implicit kinds come first, up to `ImplicitUserDefined`. */
export enum ConversionKind {
  None,
  Identity,
  ImplicitNumeric,
  ImplicitEnumeration,
  ImplicitConstant,
  ImplicitNullable,
  NullLiteral,
  DefaultLiteral,
  ImplicitReference,
  Boxing,
  ImplicitDynamic,
  ImplicitTuple,
  ImplicitTupleLiteral,
  ImplicitPointer,
  ImplicitSpan,
  InlineArray,
  Throw,
  AnonymousFunction,
  MethodGroup,
  /** A lambda or method group to `object`, `Delegate` or `Expression`, by its natural type. */
  FunctionType,
  InterpolatedString,
  InterpolatedStringHandler,
  ObjectCreation,
  CollectionExpression,
  ConditionalExpression,
  SwitchExpression,
  StackAlloc,
  ImplicitUserDefined,
  ExplicitNumeric,
  ExplicitEnumeration,
  ExplicitNullable,
  ExplicitReference,
  Unboxing,
  ExplicitDynamic,
  ExplicitTuple,
  ExplicitTupleLiteral,
  ExplicitPointer,
  ExplicitSpan,
  ExplicitUserDefined,
}

export class Conversion {
  constructor(
    readonly kind: ConversionKind,
    /** The operator of a user-defined conversion, or the method that a method group came to mean. */
    readonly method: MethodSymbol | undefined = undefined,
    /** Those of the elements, branches or underlying type; for a user-defined one, those before and after the operator. */
    readonly nested: readonly Conversion[] = NONE,
    /** The operators that tie, when a user-defined conversion exists but has no `method`. */
    readonly rivals: readonly MethodSymbol[] = NONE,
  ) {}

  get exists(): boolean {
    return this.kind !== ConversionKind.None;
  }

  get isImplicit(): boolean {
    return this.kind !== ConversionKind.None && this.kind <= ConversionKind.ImplicitUserDefined;
  }

  get isIdentity(): boolean {
    return this.kind === ConversionKind.Identity;
  }

  get isUserDefined(): boolean {
    return this.kind === ConversionKind.ImplicitUserDefined || this.kind === ConversionKind.ExplicitUserDefined;
  }
}

export const NO_CONVERSION = new Conversion(ConversionKind.None);
export const IDENTITY = new Conversion(ConversionKind.Identity);

const plainConversions: (Conversion | undefined)[] = [NO_CONVERSION, IDENTITY];

/** The one conversion of a kind that has no method and no parts. */
export function conversionOf(kind: ConversionKind): Conversion {
  return (plainConversions[kind] ??= new Conversion(kind));
}

/** A conversion made of one for each item. It exists when all of them do. */
export function conversionOfEach<T>(
  kind: ConversionKind,
  items: readonly T[],
  classify: (item: T, index: number) => Conversion,
): Conversion {
  const nested: Conversion[] = [];
  for (let index = 0; index < items.length; index++) {
    const conversion = classify(items[index], index);
    if (!conversion.exists) return NO_CONVERSION;
    nested.push(conversion);
  }
  return new Conversion(kind, undefined, nested);
}

/** A conversion that rests on another, as `int` to `long?` rests on `int` to `long`. */
export function conversionOver(kind: ConversionKind, underlying: Conversion): Conversion {
  return underlying.exists ? new Conversion(kind, undefined, [underlying]) : NO_CONVERSION;
}
