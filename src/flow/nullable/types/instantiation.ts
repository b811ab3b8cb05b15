/** Puts annotated type arguments in the place of type parameters. The binder has settled the types: only annotations are worked out. */

import { isSpan } from "../../../binding/conversions/standard";
import { SymbolKind } from "../../../symbols/kinds";
import type { NamedTypeSymbol } from "../../../symbols/named-type";
import { isArrayInterface } from "../../../symbols/special-types";
import { NONE } from "../../../symbols/symbol";
import { sameType, type TypeSymbol } from "../../../symbols/types";
import { AnnotatedType, Annotation, oblivious, partTypesOf, type Shape } from "./annotated-type";
import { declaredBases, declaredBy, type TypedSymbol } from "./declared";
import { hasSeparateDefault, writtenConstraints } from "./type-parameters";

export class Instantiation {
  constructor(
    private readonly from: readonly TypeSymbol[],
    private readonly to: readonly (AnnotatedType | undefined)[],
  ) {}

  /** For the members of `owner`, as reached through a value or type. */
  static through(receiver: Shape | undefined, owner: NamedTypeSymbol | undefined): Instantiation {
    const definition = owner?.definition;
    const parts = definition?.isOpen && receiver && partsAs(receiver, owner!);
    return parts ? new Instantiation(partTypesOf(definition), parts) : UNINSTANTIATED;
  }

  extend(from: readonly TypeSymbol[], to: readonly (AnnotatedType | undefined)[]): Instantiation {
    return this.from.length === 0 ? new Instantiation(from, to) : new Instantiation([...this.from, ...from], [...this.to, ...to]);
  }

  /** The type of a member or parameter of a constructed type or method. */
  typeOf(symbol: TypedSymbol): AnnotatedType {
    return this.apply(declaredBy(symbol).type, symbol.type);
  }

  /** `actual` is what the binder made of `declared`. */
  apply(declared: AnnotatedType, actual: TypeSymbol): AnnotatedType {
    const { type } = declared;
    if (!type.isOpen) return declared;
    return type.kind === SymbolKind.TypeParameter ? this.argumentFor(declared, actual) : this.applyToParts(declared, actual);
  }

  private applyToParts({ annotation, parts }: AnnotatedType, actual: TypeSymbol): AnnotatedType {
    const actualParts = partTypesOf(actual);
    if (actualParts.length !== parts.length) return oblivious(actual);
    return new AnnotatedType(
      actual,
      annotation,
      parts.map((part, index) => this.apply(part, actualParts[index])),
    );
  }

  private argumentFor(declared: AnnotatedType, actual: TypeSymbol): AnnotatedType {
    const index = this.from.indexOf(declared.type);
    const given = index < 0 ? undefined : this.to[index];
    if (!given && declared.type === actual) return declared;
    if (!given || !sameType(given.type, actual))
      return oblivious(actual).with(declared.isAnnotated ? Annotation.Annotated : Annotation.Oblivious);
    if (declared.isAnnotated) return given.with(Annotation.Annotated);
    const isSettledByConstraint = given.annotation === Annotation.Oblivious && !hasSeparateDefault(declared.type);
    return isSettledByConstraint ? given.with(declared.annotation) : given;
  }
}

export const UNINSTANTIATED = new Instantiation(NONE, NONE);

/** `interface I<T> : I<List<T>>` has no end of bases. */
const MAX_BASE_DEPTH = 32;

/**
 * The parts that a type has when it is seen as `target`, one of its base types or interfaces: `string?` for a `List<string?>` as
 * an `IEnumerable<string>`. Only the definition of `target` has to match; its arguments choose among several.
 */
export function partsAs(shape: Shape, target: NamedTypeSymbol): readonly AnnotatedType[] | undefined {
  const { type } = shape;
  if (!type) return undefined;
  return type.definition === target.definition ? shape.parts : partsOfBase(shape, type, target);
}

function partsOfBase(shape: Shape, type: TypeSymbol, target: NamedTypeSymbol): readonly AnnotatedType[] | undefined {
  if (type.kind === SymbolKind.ArrayType) return isArrayInterface(target.special) || isSpan(target) ? shape.parts : undefined;
  if (isSpan(type)) return isSpan(target) ? shape.parts : undefined;
  if (type.nullableUnderlying) return partsAs(shape.parts[0], target);
  const bases = target.isInterface ? type.allInterfaces.filter(({ definition }) => definition === target.definition) : undefined;
  if (bases?.length === 0) return undefined;
  const exact = bases && bases.length > 1 ? bases.find((base) => sameType(base, target)) : undefined;
  return bases && bases.length > 1 && !exact ? undefined : searchBases(shape, exact ?? bases?.[0] ?? target, 0);
}

function searchBases(shape: Shape, target: NamedTypeSymbol, depth: number): readonly AnnotatedType[] | undefined {
  const isTarget = (type: TypeSymbol): boolean => (target.isInterface ? sameType(type, target) : type.definition === target.definition);
  if (depth > MAX_BASE_DEPTH) return undefined;
  const bases = basesOf(shape, (base) => (target.isInterface ? isTarget(base) || base.allInterfaces.some(isTarget) : !base.isInterface));
  const direct = bases.find(({ type }) => isTarget(type));
  if (direct) return direct.parts;
  for (const base of bases) {
    const parts = searchBases(base, target, depth + 1);
    if (parts) return parts;
  }
  return undefined;
}

/** The base class and listed interfaces, or the constraints, that pass a test. */
export function basesOf({ type, parts }: Shape, isWanted: (base: TypeSymbol) => boolean): readonly AnnotatedType[] {
  if (type?.kind === SymbolKind.TypeParameter) return writtenConstraints(type).types.filter((constraint) => isWanted(constraint.type));
  if (type?.kind !== SymbolKind.NamedType) return NONE;
  const instantiation = new Instantiation(partTypesOf(type.definition), parts);
  const bases: AnnotatedType[] = [];
  for (const base of declaredBases(type.definition)) {
    const actual = type.typeMap?.apply(base.type) ?? base.type;
    if (isWanted(actual)) bases.push(instantiation.apply(base, actual));
  }
  return bases;
}
