/** Expressions that make an object, an array, a collection or a tuple. */

import { BoundKind } from "../../../binding/bound/base";
import type {
  BoundAnonymousObject,
  BoundArrayCreation,
  BoundArrayInitializer,
  BoundCollection,
  BoundDelegateCreation,
  BoundInitializer,
  BoundObjectCreation,
  BoundTuple,
  BoundWith,
} from "../../../binding/bound/creations";
import type { BoundExpression } from "../../../binding/bound/nodes";
import { Flags, SpecialType, SymbolKind } from "../../../symbols/kinds";
import { type NamedTypeSymbol } from "../../../symbols/named-type";
import { NONE } from "../../../symbols/symbol";
import { sameType } from "../../../symbols/types";
import { SyntaxKind } from "../../../syntax/kind";
import { annotatedLike, type AnnotatedType, nestTupleParts, partTypesOf, tupleParts } from "../types/annotated-type";
import { Contract } from "../types/declared";
import { Instantiation, partsAs } from "../types/instantiation";
import { NullState } from "../types/null-state";
import { store } from "./assignments";
import { mergeBranches } from "./branches";
import { applyArguments } from "./calls";
import { checkAssignable, checkValue, Destination } from "./conversions";
import { dereference, enumerate, valueOf } from "./expressions";
import { isSuppressed, plainValue, Value, valueOfType } from "./value";
import { memberOf } from "./variables";
import type { NullWalker } from "./walker";

/** The type after `new`, or that which `new()` takes from its place. */
export function createdType(
  { syntax, type }: BoundObjectCreation | BoundDelegateCreation,
  walker: NullWalker,
  expected: AnnotatedType | undefined,
): AnnotatedType {
  if (syntax.kind === SyntaxKind.Attribute) return walker.writtenType(syntax.name, type);
  return syntax.kind === SyntaxKind.ObjectCreationExpression ? walker.writtenType(syntax.type, type) : annotatedLike(type, expected);
}

export function evaluateObjectCreation(node: BoundObjectCreation, walker: NullWalker, expected: AnnotatedType | undefined): Value {
  const { constructorMethod, args, initializer, syntax, type } = node;
  const isEmptyNullable = type.nullableUnderlying !== undefined && args.length === 0;
  const value = valueOfType(createdType(node, walker, expected), isEmptyNullable ? NullState.MaybeNull : NullState.NotNull);
  if (constructorMethod) applyArguments(constructorMethod, value, args, syntax, walker);
  else for (const argument of args) valueOf(argument.value, walker);
  walker.unsplit();
  value.isDefault = type.isValueType && constructorMethod?.has(Flags.Implicit) === true && args.length === 0;
  return initializer ? initializeCopy(node, initializer, value, walker) : value;
}

export function evaluateWith(node: BoundWith, walker: NullWalker): Value {
  const original = dereference(node.receiver, walker);
  original.state = NullState.NotNull;
  return initializeCopy(node, node.initializer, original, walker);
}

/** The new object gets a place, so that whatever takes it knows the members that were set. */
function initializeCopy(node: BoundObjectCreation | BoundWith, initializer: BoundInitializer, start: Value, walker: NullWalker): Value {
  const value = valueOfType(annotatedLike(node.type, start), NullState.NotNull);
  value.place = walker.declare(node, annotatedLike(node.type, start), NullState.NotNull);
  store(value.place, start, walker);
  initializeMembers(initializer, value, walker);
  return value;
}

export function initializeMembers({ receiver, elements }: BoundInitializer, target: Value, walker: NullWalker): void {
  const present = new Value(target.type, target.parts, NullState.NotNull);
  present.place = target.place;
  walker.placeholders.set(receiver, present);
  for (const element of elements) valueOf(element, walker);
}

export function evaluateAnonymousObject(node: BoundAnonymousObject, walker: NullWalker): Value {
  const { type } = node;
  const members = node.values.map((value) => valueOf(value, walker));
  const types = partTypesOf(type);
  if (types.length !== members.length) return plainValue(type);
  const object = new Value(
    type,
    members.map((member, index) => member.annotatedAs(types[index])),
    NullState.NotNull,
  );
  object.place = walker.declare(node, object.annotatedAs(type), NullState.NotNull);
  const properties = (type as NamedTypeSymbol).members().filter((member) => member.kind === SymbolKind.Property);
  properties.forEach((property, index) => {
    const { place } = memberOf(object, property, walker);
    if (place) store(place, members[index], walker);
  });
  return object;
}

export function evaluateTuple({ type, elements }: BoundTuple, walker: NullWalker, expected: AnnotatedType | undefined): Value {
  const types = type?.tupleTypes;
  const wanted = type && types && expected ? tupleParts(annotatedLike(type, expected)) : NONE;
  const values = elements.map((element, index) => valueOf(element, walker, wanted.at(index)));
  const parts =
    types?.length === values.length
      ? nestTupleParts(
          type!,
          values.map((value, index) => value.annotatedAs(types[index])),
        )
      : plainValue(type).parts;
  const tuple = new Value(type, parts, NullState.NotNull);
  tuple.elements = values;
  return tuple;
}

export function evaluateArrayCreation(node: BoundArrayCreation, walker: NullWalker, expected: AnnotatedType | undefined): Value {
  const { syntax, type, elementType } = node;
  for (const size of node.sizes) valueOf(size, walker);
  const items = node.initializer ? itemsOf(node.initializer) : NONE;
  if (syntax.kind === SyntaxKind.ImplicitArrayCreationExpression) {
    const common = mergeBranches(
      elementType,
      items,
      items.map((item) => valueOf(item, walker)),
      walker,
    );
    return new Value(type, [common.annotatedAs(elementType)], NullState.NotNull);
  }
  const array = syntax.kind === SyntaxKind.ArrayCreationExpression ? walker.writtenType(syntax.type, type) : annotatedLike(type, expected);
  const element = annotatedLike(elementType, array.parts.at(0));
  for (const item of items) checkAssignable(item, valueOf(item, walker, element), element, Contract.None, Destination.Storage, walker);
  return valueOfType(array, NullState.NotNull);
}

function itemsOf({ elements }: BoundArrayInitializer): readonly BoundExpression[] {
  return elements.flatMap((element) => (element.kind === BoundKind.ArrayInitializer ? itemsOf(element) : element));
}

/** The type of the items of an array, a span or a collection. */
export function itemTypeOf(collection: AnnotatedType): AnnotatedType | undefined {
  const { type } = collection;
  if (type.special === SpecialType.Span || type.special === SpecialType.ReadOnlySpan || type.kind === SymbolKind.ArrayType)
    return collection.parts[0];
  return partsAs(collection, type.core.get(SpecialType.IEnumerableT))?.at(0);
}

export function evaluateCollection(
  { type, elements, shape, addMethods }: BoundCollection,
  walker: NullWalker,
  expected: AnnotatedType | undefined,
): Value {
  const collection = type && annotatedLike(type, expected);
  // A collection that is filled by `Add` takes what that takes.
  const parameter = addMethods.at(0)?.parameters.at(-1);
  const taken = parameter
    ? Instantiation.through(collection, parameter.containingType).typeOf(parameter)
    : collection && itemTypeOf(collection);
  const item = shape && annotatedLike(shape.elementType, taken);
  const destination = parameter ?? Destination.Storage;
  const items = elements.map((element) => {
    if (element.kind !== BoundKind.Spread) {
      const value = valueOf(element, walker, item);
      if (item) checkAssignable(element, value, item, Contract.None, destination, walker);
      return value;
    }
    const spread = enumerate(element.operand, element.enumeration, walker);
    const isComparable = item && spread.type && sameType(spread.type, item.type) && !isSuppressed(element.operand);
    if (isComparable) checkValue(parameter ? element.syntax : element.operand.syntax, spread, item, Contract.None, destination, walker);
    return spread;
  });
  const result = collection ? valueOfType(collection, NullState.NotNull) : plainValue(undefined);
  result.items = items;
  return result;
}
