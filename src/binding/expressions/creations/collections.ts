/** Collection expressions: `[a, .. b]`. */

import { WrongConstructorArgumentCount, InitializerAddIsStatic, InitializerAddTakesReference } from "../../../diagnostics/catalogue/calls";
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
  CreateWithoutConstraint,
  CreateAbstract,
} from "../../../diagnostics/catalogue/creations";
import { WrongKindOfSymbol } from "../../../diagnostics/catalogue/names";
import { NeedsAwaitForEach } from "../../../diagnostics/catalogue/statements";
import type { Descriptor } from "../../../diagnostics/descriptor";
import { Sink } from "../../../diagnostics/diagnostic";
import { SymbolKind, Flags, SpecialType } from "../../../symbols/kinds";
import type { MethodSymbol } from "../../../symbols/members";
import type { NamedTypeSymbol } from "../../../symbols/named-type";
import { NONE } from "../../../symbols/symbol";
import { sameType, type TypeSymbol } from "../../../symbols/types";
import { SyntaxKind } from "../../../syntax/kind";
import type { CollectionExpressionSyntax, SpreadElementSyntax, SyntaxNode } from "../../../syntax/nodes";
import { BoundKind, Failure } from "../../bound/base";
import { BoundCollection, BoundSpread } from "../../bound/creations";
import type { BoundExpression } from "../../bound/nodes";
import { checkConstraints } from "../../conversions/constraints";
import { convertPart } from "../../conversions/failures";
import { recover } from "../../conversions/natural-type";
import { reportNotFound, reportInaccessible, reportLookupFailure } from "../../lookup/failures";
import { lookupMember } from "../../lookup/members";
import { LookupFlags } from "../../lookup/result";
import { type NameUse } from "../../lookup/suggestions";
import { checkUse } from "../../lookup/uses";
import { argumentOf } from "../../overloads/arguments";
import { type Scope, ScopeFlags } from "../../scope";
import { bindEnumeration } from "../../statements/enumeration";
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
  canAddOne,
} from "./collection-shape";
import { bindTyped, bindValue } from "../expression";
import { addItem } from "./initializers";
import { describeType, placeholderOf } from "../literals";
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
  if (enumeration || !operand.type || trial.diagnostics.some(({ descriptor }) => descriptor === NeedsAwaitForEach)) sink.absorb(trial);
  else if (!operand.hasErrors) sink.report(SpreadNotEnumerable, syntax.expression, describeType(operand));
  return new BoundSpread(
    syntax,
    operand.type?.isDynamic ? scope.core.object : (enumeration?.elementType ?? scope.core.unknown),
    operand,
    enumeration,
  );
}

export function convertCollection(collection: BoundCollection, type: TypeSymbol, scope: Scope, sink: Sink): BoundExpression {
  const { syntax } = collection;
  const shape = type.isError ? undefined : collectionShapeOf(type, scope);
  if (!shape) {
    if (!type.containsError) sink.report(whyNoCollection(type), syntax, type);
    const recovered = collection.elements.map((element) => recover(element, scope, sink));
    return new BoundCollection(syntax, type, recovered, shape, undefined, NONE).withErrors();
  }
  checkElementType(shape, type, syntax, sink);
  const elements = collection.elements.map((element) => convertElement(element, shape.elementType, scope, sink));
  if (!canConstruct(shape, type, elements.length > 0, scope)) {
    if (!canCreateEmpty(type, scope)) reportNoConstructor(type, syntax, CollectionWithoutConstructor, scope, sink);
    if (elements.length > 0 && !canAddOne(type, scope)) reportNoAdd(type, syntax, "instance", scope, sink);
    return new BoundCollection(syntax, type, elements, shape, undefined, NONE).withErrors();
  }
  if (shape.kind === CollectionKind.Enumerable) {
    const constructor = checkEmptyConstructor(type, syntax, scope, sink);
    return new BoundCollection(syntax, type, elements, shape, constructor, addMethodsFor(collection, elements, type, scope, sink));
  }
  const builder = shape.kind === CollectionKind.Builder ? builderOf(type as NamedTypeSymbol, shape.elementType, scope) : undefined;
  if (builder?.method) {
    checkUse(builder.method, syntax, scope, sink);
    checkConstraints(builder.method, syntax, scope, sink);
  } else if (builder) sink.report(NoBuilderMethod, syntax, builder.name, shape.elementType, type);
  return new BoundCollection(syntax, type, elements, shape, builder?.method, NONE);
}

/** The collection that gathers the arguments of a `params` parameter is made as a collection expression would make it. */
export function checkParamsCollection(type: TypeSymbol, call: SyntaxNode, scope: Scope, sink: Sink): void {
  const shape = collectionShapeOf(type, scope);
  if (shape) checkElementType(shape, type, call, sink);
  if (shape?.kind === CollectionKind.Enumerable) checkEmptyConstructor(type, call, scope, sink);
  const builder = shape?.kind === CollectionKind.Builder ? builderOf(type as NamedTypeSymbol, shape.elementType, scope).method : undefined;
  if (builder) checkConstraints(builder, call, scope, sink);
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

/** `otherwise` is for a type whose constructors all need arguments. */
export function reportNoConstructor(type: TypeSymbol, site: SyntaxNode, otherwise: Descriptor, scope: Scope, sink: Sink): void {
  const hidden = type.kind === SymbolKind.NamedType ? type.constructors.find(({ parameters }) => parameters.length === 0) : undefined;
  if (type.kind === SymbolKind.TypeParameter) sink.report(CreateWithoutConstraint, site, type);
  else if (type.has(Flags.Abstract)) sink.report(CreateAbstract, site, type);
  else if (type.special === SpecialType.String) sink.report(WrongConstructorArgumentCount, site, type, 0);
  else if (hidden) reportInaccessible(hidden, site, type, scope, sink);
  else sink.report(otherwise, site, type);
}

export function reportNoAdd(type: TypeSymbol, site: SyntaxNode, use: NameUse, scope: Scope, sink: Sink): void {
  const found = lookupMember(type, "Add", 0, scope, LookupFlags.MustBeInvocable, type);
  const single = found.symbols.find((symbol) => symbol.kind === SymbolKind.Method && symbol.parameters.length === 1);
  if (found.failure === Failure.NotFound) reportNotFound("Add", site, type, use, scope, sink);
  else if (found.failure !== Failure.None) reportLookupFailure(found, "Add", site, type, use, scope, sink);
  else if (found.symbols[0].kind !== SymbolKind.Method) sink.report(WrongKindOfSymbol, site, "Add", "property or field", "method");
  else if (single) sink.report(single.isStatic ? InitializerAddIsStatic : InitializerAddTakesReference, site, single);
  else sink.report(CollectionWithoutAdd, site, type);
}

function convertElement(element: BoundExpression, elementType: TypeSymbol, scope: Scope, sink: Sink): BoundExpression {
  const item = element.kind === BoundKind.Spread ? placeholderOf(element.operand.syntax, element.type) : element;
  const converted = convertPart(item, elementType, scope, sink);
  return (item === element ? converted : element).withErrors(converted.hasErrors || converted.type !== elementType);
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
