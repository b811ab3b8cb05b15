/** Collection expressions: `[a, .. b]`. */

import {
  AddTakesOwnCollection,
  BuilderWithoutElementType,
  CollectionWithoutAdd,
  CollectionWithoutConstructor,
  CollectionWithoutElementType,
  ConstructorTakesOwnCollection,
  NoBuilderMethod,
  NotACollectionType,
  RefStructElements,
  SpreadInFilter,
  SpreadNotEnumerable,
} from "../../diagnostics/catalogue/creations";
import type { Descriptor } from "../../diagnostics/descriptor";
import { Sink } from "../../diagnostics/diagnostic";
import { SymbolKind } from "../../symbols/kinds";
import type { MethodSymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { NONE } from "../../symbols/symbol";
import { sameType, type TypeSymbol } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import type { CollectionExpressionSyntax, SpreadElementSyntax, SyntaxNode } from "../../syntax/nodes";
import { BoundKind, Failure } from "../bound/base";
import { BoundCollection, BoundSpread } from "../bound/creations";
import type { BoundExpression } from "../bound/nodes";
import { convert } from "../conversions/convert";
import { recover } from "../conversions/natural-type";
import { reportNotFound } from "../lookup/failures";
import { lookupMember } from "../lookup/members";
import { LookupFlags } from "../lookup/result";
import { checkUse } from "../lookup/uses";
import { argumentOf } from "../overloads/arguments";
import { type Scope, ScopeFlags } from "../scope";
import { bindEnumeration } from "../statements/enumeration";
import {
  builderOf,
  canConstruct,
  canCreateEmpty,
  CollectionKind,
  type CollectionShape,
  collectionShapeOf,
  emptyConstructorOf,
  hasBuilder,
  implementsEnumerable,
} from "./collection-shape";
import { bindTyped, bindValue } from "./expression";
import { addItem } from "./initializers";
import { describeType, placeholderOf } from "./literals";
import { checkRequiredMembers } from "./object-creation";

export function bindCollection(syntax: CollectionExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const elements = syntax.elements.map((element) =>
    element.kind === SyntaxKind.SpreadElement ? bindSpread(element, scope, sink) : bindValue(element.expression, scope, sink),
  );
  return new BoundCollection(syntax, undefined, elements, undefined, undefined, NONE);
}

function bindSpread(syntax: SpreadElementSyntax, scope: Scope, sink: Sink): BoundSpread {
  if (scope.has(ScopeFlags.CatchFilter)) sink.report(SpreadInFilter, syntax);
  const operand = bindTyped(syntax.expression, scope, sink);
  const trial = new Sink();
  const enumeration = bindEnumeration(operand, false, scope, trial);
  if (enumeration || !operand.type) sink.absorb(trial);
  else if (!operand.hasErrors) sink.report(SpreadNotEnumerable, syntax.expression, describeType(operand));
  return new BoundSpread(syntax, enumeration?.elementType ?? scope.core.unknown, operand, enumeration);
}

export function convertCollection(collection: BoundCollection, type: TypeSymbol, scope: Scope, sink: Sink): BoundExpression {
  const { syntax } = collection;
  const shape = type.isError ? undefined : collectionShapeOf(type, scope);
  if (!shape || !checkConstructible(collection, shape, type, scope, sink)) {
    if (!shape && !type.containsError) sink.report(whyNoCollection(type), syntax, type);
    const recovered = collection.elements.map((element) => recover(element, scope, sink, shape && [shape.elementType]));
    return new BoundCollection(syntax, type, recovered, shape, undefined, NONE).withErrors();
  }
  checkElementType(shape, type, syntax, sink);
  const elements = collection.elements.map((element) => convertElement(element, shape.elementType, scope, sink));
  if (shape.kind === CollectionKind.Enumerable) {
    const constructor = checkEmptyConstructor(type, syntax, scope, sink);
    return new BoundCollection(syntax, type, elements, shape, constructor, addMethodsFor(collection, elements, type, scope, sink));
  }
  const builder = shape.kind === CollectionKind.Builder ? builderOf(type as NamedTypeSymbol, shape.elementType, scope) : undefined;
  if (builder?.method) checkUse(builder.method, syntax, scope, sink);
  else if (builder) sink.report(NoBuilderMethod, syntax, builder.name, shape.elementType, type);
  return new BoundCollection(syntax, type, elements, shape, builder?.method, NONE);
}

/** The collection that gathers the arguments of a `params` parameter is made as a collection expression would make it. */
export function checkParamsCollection(type: TypeSymbol, call: SyntaxNode, scope: Scope, sink: Sink): void {
  const shape = collectionShapeOf(type, scope);
  if (shape) checkElementType(shape, type, call, sink);
  if (shape?.kind === CollectionKind.Enumerable) checkEmptyConstructor(type, call, scope, sink);
}

function checkElementType({ kind, elementType }: CollectionShape, type: TypeSymbol, site: SyntaxNode, sink: Sink): void {
  if (kind === CollectionKind.Interface && elementType.mayBeRefLike) sink.report(RefStructElements, site, type);
}

function checkEmptyConstructor(type: TypeSymbol, site: SyntaxNode, scope: Scope, sink: Sink): MethodSymbol | undefined {
  const constructor = emptyConstructorOf(type, scope);
  if (!constructor) return undefined;
  checkUse(constructor, site, scope, sink);
  checkRequiredMembers(constructor, undefined, site, sink);
  if (gathersInto(type, constructor)) sink.report(ConstructorTakesOwnCollection, site, type);
  return constructor;
}

function gathersInto(type: TypeSymbol, { parameters }: MethodSymbol): boolean {
  const last = parameters.at(-1);
  return last !== undefined && last.isParams && sameType(last.type, type);
}

function whyNoCollection(type: TypeSymbol): Descriptor {
  if (hasBuilder(type)) return BuilderWithoutElementType;
  return type.kind !== SymbolKind.ArrayType && !type.isInterface && implementsEnumerable(type)
    ? CollectionWithoutElementType
    : NotACollectionType;
}

function checkConstructible(
  { syntax, elements }: BoundCollection,
  shape: CollectionShape,
  type: TypeSymbol,
  scope: Scope,
  sink: Sink,
): boolean {
  if (canConstruct(shape, type, elements.length > 0, syntax, scope)) return true;
  if (!canCreateEmpty(type, scope)) sink.report(CollectionWithoutConstructor, syntax);
  else if (lookupMember(type, "Add", 0, scope, LookupFlags.None).failure === Failure.NotFound)
    reportNotFound("Add", syntax, type, "instance", scope, sink);
  else sink.report(CollectionWithoutAdd, syntax, type);
  return false;
}

function convertElement(element: BoundExpression, elementType: TypeSymbol, scope: Scope, sink: Sink): BoundExpression {
  if (element.kind !== BoundKind.Spread) return convert(element, elementType, scope, sink);
  return element.withErrors(convert(placeholderOf(element.operand.syntax, element.type), elementType, scope, sink).hasErrors);
}

/** `Add` is chosen by each element as written, where that has a type of its own. Elements of one type share the answer. */
function addMethodsFor(
  collection: BoundCollection,
  converted: readonly BoundExpression[],
  type: TypeSymbol,
  scope: Scope,
  sink: Sink,
): MethodSymbol[] {
  const receiver = placeholderOf(collection.syntax, type);
  const methods = new Set<MethodSymbol>();
  const seen = new Set<TypeSymbol>();
  converted.forEach((element, index) => {
    const written = collection.elements[index];
    const itemType = written.type ?? element.type;
    if (element.hasErrors || !itemType || seen.has(itemType)) return;
    seen.add(itemType);
    const item = written.type && written.kind !== BoundKind.Spread ? written : placeholderOf(element.syntax, itemType);
    const call = addItem(receiver, [argumentOf(item)], element.syntax, scope, sink);
    if (call.kind !== BoundKind.Call) return;
    methods.add(call.method);
    if (call.isExpanded && gathersInto(type, call.method)) sink.report(AddTakesOwnCollection, element.syntax, type);
  });
  return [...methods];
}
