/** Tells the receivers that cannot be null, so that using them cannot throw. */

import { BoundKind } from "../../binding/bound/base";
import type { BoundBody } from "../../binding/bound/functions";
import { type BoundExpression, unconverted, walkBound } from "../../binding/bound/nodes";
import { Annotation } from "../../flow/nullable/types/annotated-type";
import { declaredBy, type TypedSymbol } from "../../flow/nullable/types/declared";
import { RefKind, SpecialType } from "../../symbols/kinds";
import type { CodeSymbol } from "../../symbols/symbol";
import { addTo } from "../../symbols/metadata/multimap";

const NEVER_NULL = new Set([
  BoundKind.This,
  BoundKind.Placeholder,
  BoundKind.TypeExpression,
  BoundKind.TypeOf,
  BoundKind.ObjectCreation,
  BoundKind.ArrayCreation,
  BoundKind.AnonymousObject,
  BoundKind.Collection,
  BoundKind.InterpolatedString,
  BoundKind.Lambda,
  BoundKind.MethodGroup,
]);

/** A member or parameter is taken at its word, where nullable annotations are on. A local is judged by all the values that it gets. */
export class NonNullValues {
  private cachedValues: Map<CodeSymbol, (BoundExpression | undefined)[]> | undefined = undefined;
  private readonly verdicts = new Map<CodeSymbol, boolean>();

  constructor(private readonly body: BoundBody) {}

  has(converted: BoundExpression): boolean {
    const node = unconverted(converted);
    if (
      node.isSuppressed ||
      node.type?.nullableUnderlying ||
      (converted.kind === BoundKind.Conversion && converted.conversion.isUserDefined)
    )
      return false;
    if (NEVER_NULL.has(node.kind) || node.type?.isValueType) return true;
    switch (node.kind) {
      case BoundKind.Local:
        return this.values.has(node.local) && this.onlyGetsObjects(node.local);
      case BoundKind.Parameter:
        return isDeclaredNonNull(node.parameter) && this.onlyGetsObjects(node.parameter);
      case BoundKind.FieldAccess:
        return isDeclaredNonNull(node.field);
      case BoundKind.PropertyAccess:
        return isDeclaredNonNull(node.property);
      case BoundKind.Call:
        return isDeclaredNonNull(node.method);
      case BoundKind.Binary:
        return node.type.special === SpecialType.String && !node.method;
      default:
        return typeof node.constant === "string";
    }
  }

  private onlyGetsObjects(variable: CodeSymbol): boolean {
    if (!this.verdicts.has(variable)) {
      this.verdicts.set(variable, false);
      this.verdicts.set(variable, this.values.get(variable)?.every((value) => value && this.has(value)) ?? true);
    }
    return this.verdicts.get(variable)!;
  }

  /** Undefined stands for a value that is not written out. */
  private get values(): Map<CodeSymbol, (BoundExpression | undefined)[]> {
    if (this.cachedValues) return this.cachedValues;
    const values = new Map<CodeSymbol, (BoundExpression | undefined)[]>();
    const assign = (target: BoundExpression, value: BoundExpression | undefined): void => {
      if (target.kind === BoundKind.Tuple) for (const element of target.elements) assign(element, undefined);
      else if (target.kind === BoundKind.Local) addTo(values, target.local, value);
      else if (target.kind === BoundKind.Parameter) addTo(values, target.parameter, value);
    };
    walkBound(this.body, (node) => {
      if (node.kind === BoundKind.Declarator && node.initializer) {
        addTo(values, node.local, node.initializer);
        if (node.local.refKind !== RefKind.None) assign(node.initializer, undefined);
      } else if (node.kind === BoundKind.Assignment) assign(node.left, node.right);
      else if (node.kind === BoundKind.Deconstruction) assign(node.left, undefined);
      else if (node.kind === BoundKind.Argument && node.refKind !== RefKind.None) assign(node.value, undefined);
      else if (node.kind === BoundKind.Local && node.isDeclaration) assign(node, undefined);
    });
    return (this.cachedValues = values);
  }
}

function isDeclaredNonNull(symbol: TypedSymbol): boolean {
  const { type, annotation } = declaredBy(symbol).type;
  return annotation === Annotation.NotAnnotated && type.isReferenceType;
}
