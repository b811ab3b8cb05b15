/** What the constraints of a type parameter say about null. */

import { nullableContextAt } from "../../../binding/nullable-context";
import { overriddenMember } from "../../../symbols/inheritance";
import { Constraints, SymbolKind } from "../../../symbols/kinds";
import { MetadataTypeParameter } from "../../../symbols/metadata/type-parameter";
import { NONE } from "../../../symbols/symbol";
import { SymbolCache } from "../../../symbols/symbol-cache";
import type { TypeParameterSymbol, TypeSymbol } from "../../../symbols/types";
import { SyntaxKind } from "../../../syntax/kind";
import { annotatedLike, type AnnotatedType, Annotation, oblivious } from "./annotated-type";
import { constraintsInMetadata } from "./from-metadata";
import { annotate } from "./from-syntax";

export interface WrittenConstraints {
  /** That of its `class` constraint. Without one: `Oblivious` if it is declared where annotations are off. */
  readonly own: Annotation;
  readonly types: readonly AnnotatedType[];
}

const constraintsByParameter = new SymbolCache<TypeParameterSymbol, WrittenConstraints>();

export function writtenConstraints({ definition }: TypeParameterSymbol): WrittenConstraints {
  let written = constraintsByParameter.get(definition);
  if (!written) {
    written = definition instanceof MetadataTypeParameter ? constraintsInMetadata(definition) : constraintsInSource(definition);
    constraintsByParameter.set(definition, written);
  }
  return written;
}

function constraintsInSource(parameter: TypeParameterSymbol): WrittenConstraints {
  const { container, constraintTypes, ordinal } = parameter;
  const inheritsFrom =
    container.kind === SymbolKind.Method ? (container.explicitImplementations.at(0) ?? overriddenMember(container)) : undefined;
  if (inheritsFrom?.kind === SymbolKind.Method && ordinal < inheritsFrom.arity) {
    const { own, types } = writtenConstraints(inheritsFrom.typeParameters[ordinal]);
    return {
      own,
      types: constraintTypes.map((type) =>
        annotatedLike(
          type,
          types.find((inherited) => inherited.type === type),
        ),
      ),
    };
  }

  const [declaration] = container.declarations;
  if (container.declarations.length === 0) return { own: Annotation.Oblivious, types: constraintTypes.map(oblivious) };
  const clauses = container.declarations.flatMap((part) => ("constraintClauses" in part ? part.constraintClauses : NONE));
  const clause = clauses.find(({ name }) => name.identifier.text === parameter.name);
  const context = nullableContextAt(clause ?? declaration, container.assembly);
  const constraints = clause?.constraints ?? NONE;
  const isPlainClass = constraints.some((constraint) => constraint.kind === SyntaxKind.ClassConstraint && !constraint.questionToken);
  const isNullableClass = constraints.some((constraint) => constraint.kind === SyntaxKind.ClassConstraint && constraint.questionToken);
  const isOblivious = !isNullableClass && !context.annotatesAt((clause ?? declaration).start);
  const written = constraints.flatMap((constraint) => (constraint.kind === SyntaxKind.TypeConstraint ? constraint.type : []));
  // `notnull` and `unmanaged` look like types, and come first.
  const offset = written.length - constraintTypes.length;
  return {
    own: isOblivious ? Annotation.Oblivious : isPlainClass ? Annotation.NotAnnotated : Annotation.Annotated,
    types: constraintTypes.map((type, index) => (offset >= 0 ? annotate(written[offset + index], type, context) : oblivious(type))),
  };
}

/** Whether its type arguments exclude null. Undefined where its constraints are oblivious. */
export function excludesNull(parameter: TypeParameterSymbol): boolean | undefined {
  const { constraints } = parameter;
  if (constraints & (Constraints.ValueType | Constraints.NotNull)) return true;
  const { own, types } = writtenConstraints(parameter);
  const isClass = (constraints & Constraints.ReferenceType) !== 0;
  if (isClass && own === Annotation.NotAnnotated) return true;
  let isKnown = own !== Annotation.Oblivious || (!isClass && types.length > 0);
  for (const { type, annotation } of types) {
    if (annotation === Annotation.Annotated || type.nullableUnderlying) continue;
    const inner = type.kind === SymbolKind.TypeParameter ? excludesNull(type) : true;
    if (inner && annotation === Annotation.NotAnnotated) return true;
    if (inner !== false) isKnown = false;
  }
  return isKnown ? false : undefined;
}

/** A `T` that may stand for `string?`, so that a plain `T` may be null. */
export function mayStandForNullable(type: TypeSymbol): boolean {
  return type.kind === SymbolKind.TypeParameter && !type.isValueType && excludesNull(type) === false;
}

/** A `T` whose `default` is not a valid `T`, though a `T` may be null, or may be a struct. */
export function hasSeparateDefault(type: TypeSymbol): boolean {
  return type.kind === SymbolKind.TypeParameter && !type.isValueType && !(type.isReferenceType && excludesNull(type) === true);
}
