/** Infers the type arguments of a call from its arguments (C# standard, "Type inference"). */

import { SymbolKind } from "../../symbols/kinds";
import type { MethodSymbol } from "../../symbols/members";
import { TypeMap } from "../../symbols/generics/substitution";
import { NONE } from "../../symbols/symbol";
import type { TypeParameterSymbol, TypeSymbol } from "../../symbols/types";
import { BoundKind } from "../bound/base";
import type { UnboundLambda } from "../bound/functions";
import type { BoundMethodGroup } from "../bound/names";
import type { BoundExpression } from "../bound/nodes";
import { addressedGroup, functionTypeOf, isFunction, signatureOf } from "../conversions/delegates";
import { resolveForSignature } from "../conversions/method-groups";
import { collectionShapeOf } from "../expressions/creations/collection-shape";
import { delegateOf } from "../lambdas/targets";
import type { Scope } from "../scope";
import { Bounds, Relation } from "./bounds";

/** A lambda or method group, whose return type can be known only once its parameter types are. */
interface PendingFunction {
  readonly value: UnboundLambda | BoundMethodGroup;
  readonly target: TypeSymbol;
  readonly signature: MethodSymbol;
  isDone: boolean;
}

const isDone = (pending: PendingFunction): boolean => pending.isDone;

export class Inference {
  readonly bounds: Bounds;
  private readonly functions: PendingFunction[] = [];

  constructor(
    private readonly typeParameters: readonly TypeParameterSymbol[],
    private readonly scope: Scope,
  ) {
    this.bounds = new Bounds(typeParameters, scope);
  }

  /** The first phase: what an argument tells without any lambda being bound. */
  addArgument(value: BoundExpression, target: TypeSymbol, isExact: boolean): void {
    if (!target.isOpen) return;
    const relation = isExact ? Relation.Exact : Relation.Lower;
    const { type } = value;
    if (value.kind === BoundKind.Tuple && target.tupleTypes?.length === value.elements.length) {
      const types = target.tupleTypes;
      value.elements.forEach((element, index) => this.addArgument(element, types[index], isExact));
    } else if (type) {
      if (!type.isVoid) this.bounds.infer(relation, type, target);
    } else if (value.kind === BoundKind.Collection) {
      const elementType = collectionShapeOf(target.stripped, this.scope)?.elementType;
      if (elementType) for (const element of value.elements) this.addArgument(element, elementType, isExact);
    } else if (value.kind === BoundKind.UnboundLambda || value.kind === BoundKind.MethodGroup) {
      if (!target.isPointer) this.addFunction(value, target);
    } else if (target.isPointer) {
      const group = addressedGroup(value);
      if (group) this.addFunction(group, target);
    }
  }

  private addFunction(value: UnboundLambda | BoundMethodGroup, target: TypeSymbol): void {
    const signature = signatureOf(target);
    if (!signature) {
      const natural = this.bounds.unfixedIndexOf(target) >= 0 ? functionTypeOf(value, this.scope) : undefined;
      if (natural) this.bounds.infer(Relation.Function, natural, target);
      return;
    }
    if (value.kind === BoundKind.UnboundLambda) {
      const { parameterTypes, explicitReturnType } = value;
      const count = Math.min(parameterTypes?.length ?? 0, signature.parameters.length);
      for (let index = 0; index < count; index++)
        this.bounds.infer(Relation.Exact, parameterTypes![index], signature.parameters[index].type);
      if (explicitReturnType) this.bounds.infer(Relation.Exact, explicitReturnType, signature.type);
    }
    if (signature.type.isOpen) this.functions.push({ value, target, signature, isDone: false });
  }

  /** The second phase: fixes what can be fixed, learns from the functions that this unlocks, and repeats. */
  solve(): TypeSymbol[] | undefined {
    const { bounds, functions } = this;
    const { fixed } = bounds;
    while (fixed.includes(undefined)) {
      for (const pending of functions) this.inferFromOutput(pending);
      const next = functions.every(isDone) ? undefined : this.nextToFix();
      let hasProgressed = false;
      for (let index = 0; index < fixed.length; index++) {
        if (fixed[index] || (next && !next.includes(index))) continue;
        if (!bounds.fix(index)) return undefined;
        hasProgressed = true;
      }
      if (!hasProgressed) return undefined;
    }
    return fixed as TypeSymbol[];
  }

  /** As much as can be inferred. The rest get what `missing` gives. */
  solvePartly(missing: (parameter: TypeParameterSymbol) => TypeSymbol): TypeSymbol[] {
    const { bounds } = this;
    while (!this.solve()) {
      const stuck = bounds.fixed.findIndex((type, index) => !type && bounds.hasBounds(index) && bounds.fix(index));
      if (stuck < 0) break;
    }
    return bounds.fixed.map((type, index) => type ?? missing(this.typeParameters[index]));
  }

  private inferFromOutput(pending: PendingFunction): void {
    if (pending.isDone || this.unfixedInputs(pending).length > 0) return;
    pending.isDone = true;
    const { value, target, signature } = pending;
    if (this.unfixedIn(signature.type, []).length === 0) return;
    const { typeParameters } = this;
    const known = new TypeMap(
      typeParameters,
      this.bounds.fixed.map((type, index) => type ?? typeParameters[index]),
    ).apply(target);
    const returned =
      value.kind === BoundKind.UnboundLambda ? returnTypeOfLambda(value, known, signature) : this.returnTypeOfGroup(value, known);
    if (returned && !returned.isVoid) this.bounds.infer(Relation.Lower, returned, signature.type);
  }

  private returnTypeOfGroup(group: BoundMethodGroup, target: TypeSymbol): TypeSymbol | undefined {
    return resolveForSignature(group, target, this.scope, false)?.best?.member.type;
  }

  /** Those that wait for no other. Failing that, in a cycle, those that others wait for. */
  private nextToFix(): number[] {
    const { bounds } = this;
    const waiting: number[] = [];
    const awaited: number[] = [];
    for (const pending of this.functions) {
      const known = waiting.length;
      if (!pending.isDone && this.unfixedIn(pending.signature.type, waiting).length > known) awaited.push(...this.unfixedInputs(pending));
    }
    const independent: number[] = [];
    for (let index = 0; index < bounds.fixed.length; index++) {
      if (!bounds.fixed[index] && bounds.hasBounds(index) && !waiting.includes(index)) independent.push(index);
    }
    return independent.length > 0 ? independent : awaited.filter((index) => bounds.hasBounds(index));
  }

  private unfixedInputs({ signature }: PendingFunction): number[] {
    const found: number[] = [];
    for (const parameter of signature.parameters) this.unfixedIn(parameter.type, found);
    return found;
  }

  /** Adds the places of the type parameters in `type` that are not fixed yet. */
  unfixedIn(type: TypeSymbol, found: number[]): number[] {
    if (!type.isOpen) return found;
    switch (type.kind) {
      case SymbolKind.NamedType:
        if (type.containingType) this.unfixedIn(type.containingType, found);
        for (const argument of type.typeArguments) this.unfixedIn(argument, found);
        return found;
      case SymbolKind.ArrayType:
      case SymbolKind.PointerType:
        return this.unfixedIn(type.elementType, found);
      case SymbolKind.FunctionPointerType:
        for (const parameter of type.signature.parameters) this.unfixedIn(parameter.type, found);
        return this.unfixedIn(type.signature.type, found);
      default: {
        const index = this.bounds.unfixedIndexOf(type);
        if (index >= 0) found.push(index);
        return found;
      }
    }
  }
}

function returnTypeOfLambda(lambda: UnboundLambda, target: TypeSymbol, signature: MethodSymbol): TypeSymbol | undefined {
  if (lambda.refKinds && lambda.refKinds.length !== signature.parameters.length) return undefined;
  const delegate = delegateOf(target)!;
  const values = lambda.explicitReturnType ? NONE : lambda.returnedValues(delegate);
  // `() => () => 1` returns a `Func<int>` by itself, but that is not passed on to a type parameter.
  return values.length > 0 && values.every(isFunction) ? undefined : lambda.inferReturnType(delegate);
}
