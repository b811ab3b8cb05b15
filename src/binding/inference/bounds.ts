/** What type inference knows of each type parameter, and how it learns from a pair of types (C# standard, "Type inference"). */

import { construct } from "../../symbols/generics/construction";
import { RefKind, SpecialType, SymbolKind, TypeKind, Variance } from "../../symbols/kinds";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { isArrayInterface } from "../../symbols/special-types";
import { type FunctionPointerType, sameType, type TypeParameterSymbol, type TypeSymbol } from "../../symbols/types";
import { classifyImplicitTypes } from "../conversions/classify";
import { contiguousElementOf, hasFirstClassSpans, isSpan } from "../conversions/standard";
import type { Scope } from "../scope";
import { mergeEquivalent } from "./merge";

export enum Relation {
  Exact,
  /** The type parameter is this type, or one that this converts to. */
  Lower,
  Upper,
  /** The natural type of a lambda or method group: a lower bound that counts only where there is no other. */
  Function,
}

interface Bound {
  readonly kind: Relation;
  readonly type: TypeSymbol;
}

export class Bounds {
  /** The type that each parameter has been fixed to. */
  readonly fixed: (TypeSymbol | undefined)[];
  usesFunctionType = false;
  private readonly bounds: (Bound[] | undefined)[];

  constructor(
    readonly parameters: readonly TypeParameterSymbol[],
    private readonly scope: Scope,
  ) {
    this.fixed = parameters.map(() => undefined);
    this.bounds = parameters.map(() => undefined);
  }

  /** Its place among the parameters, or -1 for any other type and for one that is fixed. */
  unfixedIndexOf(type: TypeSymbol): number {
    if (type.kind !== SymbolKind.TypeParameter) return -1;
    const index = this.parameters.indexOf(type);
    return index >= 0 && this.fixed[index] ? -1 : index;
  }

  hasBounds(index: number): boolean {
    return this.bounds[index] !== undefined;
  }

  /** Learns from `source`, a type at the call, about the type parameters in `target`. */
  infer(kind: Relation, source: TypeSymbol, target: TypeSymbol): void {
    if (!target.isOpen) return;
    switch (target.kind) {
      case SymbolKind.TypeParameter:
        return this.add(this.unfixedIndexOf(target), kind, source);
      case SymbolKind.ArrayType:
        if (source.kind === SymbolKind.ArrayType) {
          if (source.rank === target.rank) this.inferElement(kind, source.elementType, target.elementType);
        } else if (
          kind === Relation.Upper &&
          target.rank === 1 &&
          source.kind === SymbolKind.NamedType &&
          isArrayInterface(source.special)
        ) {
          this.inferElement(kind, source.typeArguments[0], target.elementType);
        }
        return;
      case SymbolKind.PointerType:
        if (source.kind === SymbolKind.PointerType) this.infer(Relation.Exact, source.elementType, target.elementType);
        return;
      case SymbolKind.FunctionPointerType:
        if (source.kind === SymbolKind.FunctionPointerType) this.inferSignature(kind, source, target);
        return;
      case SymbolKind.NamedType:
        return this.inferNamed(kind, source, target);
      default:
    }
  }

  private add(index: number, kind: Relation, type: TypeSymbol): void {
    if (index < 0) return;
    const known = this.bounds[index];
    if (!known) this.bounds[index] = [{ kind, type }];
    else if (!known.some((bound) => bound.type === type && bound.kind === kind)) known.push({ kind, type });
  }

  /** Only references vary: an `int[]` is no `object[]`. */
  private inferElement(kind: Relation, source: TypeSymbol, target: TypeSymbol): void {
    this.infer(source.isReferenceType ? kind : Relation.Exact, source, target);
  }

  private inferNamed(kind: Relation, source: TypeSymbol, target: NamedTypeSymbol): void {
    if (source.kind === SymbolKind.NamedType && source.definition === target.definition) return this.inferArguments(kind, source, target);
    if (isSpan(target)) return this.inferSpan(kind, source, target);
    if (kind === Relation.Lower) {
      if (source.kind === SymbolKind.ArrayType) {
        if (source.rank === 1 && isArrayInterface(target.special)) this.inferElement(kind, source.elementType, target.typeArguments[0]);
        return;
      }
      const inherited = uniqueSupertype(source, target.definition);
      if (inherited) this.inferArguments(kind, inherited, target);
    } else if (kind === Relation.Upper && source.kind === SymbolKind.NamedType) {
      const inherited = uniqueSupertype(target, source.definition);
      if (inherited) this.inferArguments(kind, source, inherited);
    }
  }

  private inferSpan(kind: Relation, source: TypeSymbol, target: NamedTypeSymbol): void {
    const element = contiguousElementOf(source);
    if (!element || kind === Relation.Upper || !hasFirstClassSpans(this.scope)) return;
    if (target.special === SpecialType.ReadOnlySpan) this.inferElement(kind, element, target.typeArguments[0]);
    else if (source.kind === SymbolKind.ArrayType) this.infer(Relation.Exact, element, target.typeArguments[0]);
  }

  /** Both types are constructed from one definition. */
  private inferArguments(kind: Relation, source: NamedTypeSymbol, target: NamedTypeSymbol): void {
    const outer = target.containingType;
    if (outer?.isOpen) this.inferArguments(kind, source.containingType!, outer);
    const from = source.typeArguments;
    const to = target.typeArguments;
    const { special } = target;
    for (let index = 0; index < to.length; index++) {
      if (special === SpecialType.Nullable || special === SpecialType.ValueTuple) this.infer(kind, from[index], to[index]);
      else this.inferElement(varied(kind, this.varianceOf(target, index)), from[index], to[index]);
    }
  }

  private varianceOf(type: NamedTypeSymbol, index: number): Variance {
    if (type.special === SpecialType.ReadOnlySpan && hasFirstClassSpans(this.scope)) return Variance.Out;
    return type.typeParameters[index].variance;
  }

  private inferSignature(kind: Relation, source: FunctionPointerType, target: FunctionPointerType): void {
    const from = source.signature;
    const to = target.signature;
    if (source.convention !== target.convention || from.refKind !== to.refKind || from.parameters.length !== to.parameters.length) return;
    if (from.parameters.some(({ refKind }, index) => refKind !== to.parameters[index].refKind)) return;
    const inferPart = (variance: Variance, refKind: RefKind, given: TypeSymbol, wanted: TypeSymbol): void => {
      const varies = refKind === RefKind.None && (given.isReferenceType || given.kind === SymbolKind.FunctionPointerType);
      this.infer(varies ? varied(kind, variance) : Relation.Exact, given, wanted);
    };
    from.parameters.forEach(({ type, refKind }, index) => inferPart(Variance.In, refKind, type, to.parameters[index].type));
    inferPart(Variance.Out, from.refKind, from.type, to.type);
  }

  /** Settles a type parameter on the one type that meets all its bounds. */
  fix(index: number): boolean {
    const all = this.bounds[index];
    if (!all) return false;
    const isFunction = all.every(({ kind }) => kind === Relation.Function);
    const bounds = isFunction || all.length === 1 ? all : all.filter(({ kind }) => kind !== Relation.Function);
    const best = bounds.length === 1 ? bounds[0].type : this.bestWithin(bounds);
    if (!best) return false;
    this.usesFunctionType ||= isFunction;
    const isTree = isFunction && this.parameters[index].baseType.derivesFrom(this.scope.core.get(SpecialType.Expression));
    this.fixed[index] = isTree ? construct(this.scope.core.get(SpecialType.ExpressionT), [best]) : best;
    return true;
  }

  private bestWithin(bounds: readonly Bound[]): TypeSymbol | undefined {
    const inError = bounds.find(({ type }) => type.isError);
    if (inError) return inError.type;
    const hasExact = bounds.some(({ kind }) => kind === Relation.Exact);
    const candidates: TypeSymbol[] = [];
    for (const { kind, type } of bounds) {
      if ((!hasExact || kind === Relation.Exact) && !candidates.some((known) => sameType(known, type))) candidates.push(type);
    }
    if (hasExact && candidates.length > 1) return undefined;
    const merged = candidates.map((candidate) =>
      bounds.reduce((result, { type }) => (sameType(result, type) ? mergeEquivalent(result, type) : result), candidate),
    );
    const fitting = merged.filter((candidate) => bounds.every((bound) => this.meets(candidate, bound)));
    const widest = fitting.filter((candidate) => fitting.every((other) => this.converts(other, candidate)));
    return widest.length === 1 ? widest[0] : undefined;
  }

  private meets(candidate: TypeSymbol, { kind, type }: Bound): boolean {
    return kind === Relation.Upper ? this.converts(candidate, type) : this.converts(type, candidate);
  }

  private converts(source: TypeSymbol, target: TypeSymbol): boolean {
    return classifyImplicitTypes(source, target, this.scope).exists;
  }
}

function varied(kind: Relation, variance: Variance): Relation {
  if (variance === Variance.None || kind === Relation.Exact) return Relation.Exact;
  return variance === Variance.Out ? kind : kind === Relation.Lower ? Relation.Upper : Relation.Lower;
}

/** The base class or interface of `type` that is made from `definition`. A type with two such interfaces tells nothing. */
export function uniqueSupertype(type: TypeSymbol, definition: NamedTypeSymbol): NamedTypeSymbol | undefined {
  if (definition.typeKind !== TypeKind.Interface) {
    let base = type.baseType;
    while (base && base.definition !== definition) base = base.baseType;
    return base;
  }
  let found: NamedTypeSymbol | undefined;
  for (const candidate of type.allInterfaces) {
    if (candidate.definition !== definition) continue;
    if (found && !sameType(found, candidate)) return undefined;
    found ??= candidate;
  }
  return found;
}
