/**
 * How far a reference, or a ref struct that holds one, may travel (C# standard, "Safe contexts"). A context is a depth:
 * the larger it is, the shorter the life. An expression has that of its shortest-lived source.
 */

import { BoundKind } from "../../binding/bound/base";
import type { BoundCollection, BoundInitializer } from "../../binding/bound/creations";
import type { BoundExpression } from "../../binding/bound/nodes";
import { isNativeInteger, storageOf } from "../../binding/constants/conversions";
import { ConversionKind } from "../../binding/conversions/conversion";
import { CollectionKind } from "../../binding/expressions/creations/collection-shape";
import { refKindOf } from "../../binding/expressions/value-checks";
import { Flags, MethodKind, RefKind, SpecialType, SymbolKind } from "../../symbols/kinds";
import type { ParameterSymbol } from "../../symbols/members";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import { invocationOf, isUnscoped, refDepthOf, sourcesKeptByReceiver, sourcesOfResult, valueDepthOf } from "./invocations";

/** Blocks inside the function count on from `Function`. */
export const Depth = { Caller: 0, ReturnOnly: 1, Function: 2 } as const;

/** An expression whose life bounds that of another: by the value that it holds, or by a reference to it. */
export interface Source {
  readonly value: BoundExpression;
  readonly isRef: boolean;
  /** Set for an argument. */
  readonly parameter: ParameterSymbol | undefined;
}

export interface LocalContexts {
  readonly ref: number;
  readonly value: number;
}

export const source = (value: BoundExpression, isRef: boolean, parameter?: ParameterSymbol): Source => ({ value, isRef, parameter });

export class Contexts {
  /** That of the block being checked, where temporaries live. */
  depth: number = Depth.ReturnOnly;
  readonly locals = new Map<CodeSymbol, LocalContexts>();
  /** What the placeholders of `?.` and `foreach` stand for. */
  readonly placeholders = new Map<BoundExpression, BoundExpression>();
  private readonly valueDepths = new Map<BoundExpression, number>();

  constructor(private readonly owner: CodeSymbol) {}

  ofValue(value: BoundExpression): number {
    if (value.kind === BoundKind.ArrayCreation) return value.isStackAlloc ? Depth.Function : Depth.Caller;
    if (!value.type?.mayBeRefLike && value.kind !== BoundKind.Tuple && value.kind !== BoundKind.Initializer) return Depth.Caller;
    let depth = this.valueDepths.get(value);
    if (depth === undefined) this.valueDepths.set(value, (depth = this.narrowest(this.originOf(value, false))));
    return depth;
  }

  ofReference(value: BoundExpression): number {
    return this.narrowest(this.originOf(value, true));
  }

  of({ value, isRef }: Source): number {
    return isRef ? this.ofReference(value) : this.ofValue(value);
  }

  narrowest(origin: number | readonly Source[]): number {
    return typeof origin === "number" ? origin : origin.reduce<number>((depth, each) => Math.max(depth, this.of(each)), Depth.Caller);
  }

  /** A depth of its own, or the expressions that it takes its depth from. */
  originOf(value: BoundExpression, isRef: boolean): number | readonly Source[] {
    if (value.hasErrors) return Depth.Caller;
    return isRef ? this.originOfReference(value) : this.originOfValue(value);
  }

  private originOfReference(value: BoundExpression): number | readonly Source[] {
    switch (value.kind) {
      case BoundKind.Local:
        return this.locals.get(value.local)?.ref ?? Depth.Function;
      case BoundKind.Parameter:
        return refDepthOf(value.parameter);
      case BoundKind.This:
        return this.owner.kind === SymbolKind.Method && isUnscoped(this.owner) ? Depth.ReturnOnly : Depth.Function;
      case BoundKind.Indirection:
        return Depth.Caller;
      case BoundKind.Placeholder:
        return value.standsFor ? [source(value.standsFor, true)] : this.depth;
      case BoundKind.TypedReference:
        return Depth.Function;
      case BoundKind.FieldAccess:
      case BoundKind.EventAccess:
      case BoundKind.ElementAccess: {
        const { receiver } = value;
        if (!receiver?.type?.isValueType || receiver.kind === BoundKind.TypeExpression) return Depth.Caller;
        return [source(receiver, refKindOf(value) === RefKind.None)];
      }
      case BoundKind.Conditional:
        return value.isRef ? [source(value.whenTrue, true), source(value.whenFalse, true)] : this.depth;
      case BoundKind.Assignment:
        return value.isRef ? [source(value.right, true)] : this.depth;
      default: {
        const invocation = refKindOf(value) === RefKind.None ? undefined : invocationOf(value);
        return invocation ? sourcesOfResult(invocation, true) : this.depth;
      }
    }
  }

  private originOfValue(value: BoundExpression): number | readonly Source[] {
    switch (value.kind) {
      case BoundKind.Local:
        return this.locals.get(value.local)?.value ?? Depth.Caller;
      case BoundKind.Parameter:
        return valueDepthOf(value.parameter);
      case BoundKind.This:
        return this.owner.kind === SymbolKind.Method && this.owner.methodKind === MethodKind.Constructor ? Depth.ReturnOnly : Depth.Caller;
      case BoundKind.ArrayCreation:
        return Depth.Function;
      case BoundKind.InterpolatedString:
        return value.handlerCalls.flatMap(sourcesOfHandler);
      case BoundKind.Collection:
        if (value.shape?.kind === CollectionKind.Enumerable) return this.narrowest(value.elements.map((element) => source(element, false)));
        return livesOnStack(value) ? this.depth : Depth.Caller;
      case BoundKind.Initializer:
        return value.elements.some(({ kind }) => kind === BoundKind.Call)
          ? sourcesOfInitializer(value)
          : this.narrowest(sourcesOfInitializer(value));
      case BoundKind.FieldAccess:
        return value.receiver && !value.field.isStatic ? [source(value.receiver, false)] : Depth.Caller;
      case BoundKind.ElementAccess:
        return value.receiver.type?.isValueType
          ? [source(value.receiver, value.indices[0]?.type?.special === SpecialType.Range)]
          : Depth.Caller;
      case BoundKind.Conversion:
        if (value.conversion.isUserDefined) break;
        return [source(value.operand, value.conversion.kind === ConversionKind.InlineArray)];
      case BoundKind.Placeholder: {
        const meaning = this.placeholders.get(value) ?? value.standsFor;
        return meaning ? [source(meaning, false)] : Depth.Caller;
      }
      default:
    }
    const invocation = invocationOf(value);
    const parts = carriedParts(value).map((part) => source(part, false));
    const initializer = value.kind === BoundKind.ObjectCreation || value.kind === BoundKind.With ? value.initializer : undefined;
    return [...(invocation ? sourcesOfResult(invocation, false) : NONE), ...parts, ...(initializer ? [source(initializer, false)] : NONE)];
  }
}

/** The operands that may become the value. */
function carriedParts(value: BoundExpression): readonly BoundExpression[] {
  switch (value.kind) {
    case BoundKind.Conditional:
      return [value.whenTrue, value.whenFalse];
    case BoundKind.Coalesce:
      return [value.left, value.right];
    case BoundKind.Assignment:
      return [value.right];
    case BoundKind.CompoundAssignment:
      return [value.left];
    case BoundKind.Increment:
      return [value.operand];
    case BoundKind.ConditionalAccess:
      return [value.access];
    case BoundKind.SwitchExpression:
      return value.arms.map((arm) => arm.value);
    case BoundKind.Tuple:
      return value.elements;
    case BoundKind.With:
      return [value.receiver];
    case BoundKind.Query:
      return [value.value];
    default:
      return NONE;
  }
}

/** A handler holds what its constructor is given, and what its `Append` methods may keep. */
function sourcesOfHandler(call: BoundExpression): Source[] {
  const invocation = invocationOf(call);
  if (!invocation) return [];
  return call.kind === BoundKind.ObjectCreation ? sourcesOfResult(invocation, false) : sourcesKeptByReceiver(invocation);
}

function sourcesOfInitializer({ elements }: BoundInitializer): Source[] {
  return elements.flatMap((element): readonly Source[] => {
    if (element.kind === BoundKind.Call) return sourcesKeptByReceiver(invocationOf(element)!);
    if (element.kind !== BoundKind.Assignment) return NONE;
    if (element.right.kind === BoundKind.Initializer) return sourcesOfInitializer(element.right);
    const property = element.left.kind === BoundKind.PropertyAccess ? element.left.property : undefined;
    return property?.setter?.has(Flags.ReadOnly) && !property.setter.has(Flags.InitOnly) ? NONE : [source(element.right, element.isRef)];
  });
}

/** `[1, 2]` as a `ReadOnlySpan<int>` is kept in the assembly. Most other spans need room on the stack. */
function livesOnStack({ shape, elements, constructorMethod: builder }: BoundCollection): boolean {
  if (!shape || elements.length === 0) return false;
  if (builder && valueDepthOf(builder.parameters[0]) > Depth.ReturnOnly) return false;
  const special = storageOf(shape.elementType);
  const isBlittable = special >= SpecialType.Boolean && special <= SpecialType.Double && !isNativeInteger(special);
  return shape.kind === CollectionKind.Span || !isBlittable || elements.some((element) => element.constant === undefined);
}
