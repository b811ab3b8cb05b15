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
