/** Types with the `?` of nullable reference types. Type symbols carry none, so this analysis pairs each with a tree of annotations. */

import { checkpoint } from "../../../symbols/cancellation";
import { type Annotations, TypePrinter } from "../../../symbols/display/display-types";
import { SpecialType, SymbolKind, TypeKind, Variance } from "../../../symbols/kinds";
import { NONE } from "../../../symbols/symbol";
import { SymbolCache } from "../../../symbols/symbol-cache";
import { sameType, type TypeParameterSymbol, type TypeSymbol } from "../../../symbols/types";

/** In this order, the greater of two is their join. */
export enum Annotation {
  NotAnnotated,
  /** Declared where annotations are off, or not known: it causes no warning either way. */
  Oblivious,
  Annotated,
}

/** A type with the annotations inside it, whatever stands at its top. */
export interface Shape {
  readonly type: TypeSymbol | undefined;
  /** One for each of `partTypesOf(type)`. */
  readonly parts: readonly AnnotatedType[];
}

export class AnnotatedType implements Shape, Annotations {
  constructor(
    readonly type: TypeSymbol,
    readonly annotation: Annotation,
    readonly parts: readonly AnnotatedType[],
  ) {}

  get isAnnotated(): boolean {
    return this.annotation === Annotation.Annotated;
  }

  with(annotation: Annotation): AnnotatedType {
    return annotation === this.annotation ? this : new AnnotatedType(this.type, annotation, this.parts);
  }

  toString(): string {
    return new TypePrinter(true).type(this.type, this);
  }
}

/** The element type, or the type arguments, those of the outer types first. */
export function partTypesOf(type: TypeSymbol): readonly TypeSymbol[] {
  if (type.kind === SymbolKind.ArrayType || type.kind === SymbolKind.PointerType) return [type.elementType];
  if (type.kind !== SymbolKind.NamedType) return NONE;
  const outer = type.container?.kind === SymbolKind.NamedType ? partTypesOf(type.container) : NONE;
  return outer.length === 0 ? type.typeArguments : [...outer, ...type.typeArguments];
}

/** By annotation. Sharing keeps `((a, a), (a, a))` and its deeper kin as small as the types themselves are. */
const uniformTypes = [0, 1, 2].map(() => new SymbolCache<TypeSymbol, AnnotatedType>());

/** The same annotation throughout. */
export function uniformly(type: TypeSymbol, annotation: Annotation): AnnotatedType {
  const parts = partTypesOf(type);
  if (parts.length === 0) return new AnnotatedType(type, annotation, NONE);
  let uniform = uniformTypes[annotation].get(type);
  if (!uniform)
    uniformTypes[annotation].set(
      type,
      (uniform = new AnnotatedType(
        type,
        annotation,
        parts.map((part) => uniformly(part, annotation)),
      )),
    );
  return uniform;
}

export const oblivious = (type: TypeSymbol): AnnotatedType => uniformly(type, Annotation.Oblivious);

/** `type`, with what `known` says about it if that is the same type or its nullable form. */
export function annotatedLike(type: TypeSymbol, known: Shape | undefined): AnnotatedType {
  if (known?.type && sameType(known.type, type))
    return known instanceof AnnotatedType ? known : new AnnotatedType(type, Annotation.NotAnnotated, known.parts);
  return known?.type?.nullableUnderlying ? annotatedLike(type, known.parts[0]) : oblivious(type);
}

export function canHoldNull(type: TypeSymbol): boolean {
  return type.isValueType ? type.special === SpecialType.Nullable : !type.isPointer && !type.isError;
}

/** The elements of a tuple, however long. */
export function tupleParts({ parts }: Shape): readonly AnnotatedType[] {
  return parts.length < 8 ? parts : [...parts.slice(0, 7), ...tupleParts(parts[7])];
}

/** The parts of a tuple type with these elements. Past seven, the rest nest in an eighth. */
export function nestTupleParts(tuple: TypeSymbol, elements: readonly AnnotatedType[]): readonly AnnotatedType[] {
  const rest = partTypesOf(tuple).at(7);
  if (!rest) return elements;
  return [...elements.slice(0, 7), new AnnotatedType(rest, Annotation.NotAnnotated, nestTupleParts(rest, elements.slice(7)))];
}

/** How the part at `index` varies with the whole. Arrays are covariant. */
export function varianceAt(type: TypeSymbol, index: number): Variance {
  if (type.kind === SymbolKind.ArrayType) return Variance.Out;
  if (type.kind !== SymbolKind.NamedType || (type.typeKind !== TypeKind.Interface && type.typeKind !== TypeKind.Delegate))
    return Variance.None;
  return (partTypesOf(type.definition)[index] as TypeParameterSymbol).variance;
}

/** The variance of a part, seen from outside a whole that has `outer`. */
export function composeVariance(outer: Variance, inner: Variance): Variance {
  if (outer === Variance.None || inner === Variance.None) return Variance.None;
  return outer === inner ? Variance.Out : Variance.In;
}

/** What covers both (`Out`), what both cover (`In`), or what they agree on (`None`). */
export function mergeAnnotations(left: Annotation, right: Annotation, variance: Variance): Annotation {
  if (variance === Variance.Out) return Math.max(left, right);
  if (variance === Variance.None && (left === Annotation.Oblivious || right === Annotation.Oblivious))
    return left === Annotation.Oblivious ? right : left;
  return Math.min(left, right);
}

/** Merges the insides of two annotations of one type. */
export function mergeParts(
  type: TypeSymbol,
  left: readonly AnnotatedType[],
  right: readonly AnnotatedType[],
  variance: Variance,
): readonly AnnotatedType[] {
  if (left === right || left.length !== right.length) return left;
  checkpoint();
  return left.map((part, index) => {
    const inner = type.special === SpecialType.ValueTuple ? variance : composeVariance(variance, varianceAt(type, index));
    const { annotation, parts } = right[index];
    return new AnnotatedType(
      part.type,
      mergeAnnotations(part.annotation, annotation, inner),
      mergeParts(part.type, part.parts, parts, inner),
    );
  });
}
