/** Infers the annotations of type arguments whose types the binder has already inferred: `T` is `string?` in `Pick(name, null)`. */

import { SpecialType, SymbolKind, Variance } from "../../../symbols/kinds";
import { sameType, type TypeSymbol } from "../../../symbols/types";
import { AnnotatedType, Annotation, composeVariance, mergeAnnotations, mergeParts, oblivious, varianceAt } from "./annotated-type";
import { partsAs } from "./instantiation";
import { NullState, stateOf } from "./null-state";

interface Bound {
  readonly index: number;
  readonly type: AnnotatedType;
  /** `Out` for a lower bound, `In` for an upper one. */
  readonly variance: Variance;
}

/** Exact bounds count first, then lower ones. Upper ones count only where there are no others. */
const BOUND_ORDER = [Variance.None, Variance.Out, Variance.In];

export class Inference {
  /** Undefined until fixed. */
  readonly results: (AnnotatedType | undefined)[];
  private readonly bounds: Bound[] = [];

  constructor(
    readonly parameters: readonly TypeSymbol[],
    private readonly inferredTypes: readonly TypeSymbol[],
  ) {
    this.results = parameters.map(() => undefined);
  }

  /** Whether a type still waits for one of the parameters. */
  isPending(formal: AnnotatedType): boolean {
    if (!formal.type.isOpen) return false;
    const index = this.parameters.indexOf(formal.type);
    return index < 0 ? formal.parts.some((part) => this.isPending(part)) : !this.results[index];
  }

  /** Learns from `source` standing where `formal` is declared. */
  add(source: AnnotatedType, formal: AnnotatedType, variance: Variance): void {
    if (!formal.type.isOpen) return;
    const index = this.parameters.indexOf(formal.type);
    if (index < 0) this.addParts(source, formal, variance);
    else
      this.bounds.push({ index, type: formal.isAnnotated && source.isAnnotated ? source.with(Annotation.NotAnnotated) : source, variance });
  }

  private addParts(source: AnnotatedType, formal: AnnotatedType, variance: Variance): void {
    const { type } = formal;
    if (type.nullableUnderlying) return this.add(source.type.nullableUnderlying ? source.parts[0] : source, formal.parts[0], variance);
    const parts = type.kind === SymbolKind.NamedType ? partsAs(source, type) : source.type.kind === type.kind ? source.parts : undefined;
    if (parts?.length !== formal.parts.length) return;
    const convertsElements =
      type.special === SpecialType.ValueTuple || type.special === SpecialType.ReadOnlySpan || source.type.kind === SymbolKind.ArrayType;
    for (let index = 0; index < parts.length; index++) {
      const inner = convertsElements && type.special !== SpecialType.Span ? Variance.Out : varianceAt(type, index);
      const isExact = parts[index].type.isValueType && type.special !== SpecialType.ValueTuple;
      this.add(parts[index], formal.parts[index], isExact ? Variance.None : composeVariance(variance, inner));
    }
  }

  /** Settles the parameters that a type mentions. */
  fixAllIn(formal: AnnotatedType): void {
    if (!formal.type.isOpen) return;
    const index = this.parameters.indexOf(formal.type);
    if (index >= 0) this.fix(index);
    else for (const part of formal.parts) this.fixAllIn(part);
  }

  fixAll(): void {
    for (let index = 0; index < this.parameters.length; index++) this.fix(index);
  }

  private fix(index: number): void {
    if (this.results[index]) return;
    const type = this.inferredTypes[index];
    let annotation: Annotation | undefined;
    let parts: readonly AnnotatedType[] | undefined;
    for (const variance of BOUND_ORDER) {
      if (variance === Variance.In && parts) break;
      for (const bound of this.bounds) {
        if (bound.index !== index || bound.variance !== variance) continue;
        const isSame = sameType(bound.type.type, type);
        const own = isSame || stateOf(bound.type) === NullState.NotNull ? bound.type.annotation : Annotation.Annotated;
        annotation = annotation === undefined ? own : mergeAnnotations(annotation, own, variance);
        if (isSame) parts = parts ? mergeParts(type, parts, bound.type.parts, variance) : bound.type.parts;
      }
    }
    this.results[index] = new AnnotatedType(type, annotation ?? Annotation.Oblivious, parts ?? oblivious(type).parts);
  }
}
