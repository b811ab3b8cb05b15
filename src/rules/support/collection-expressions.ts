/** Whether `[…]` can stand in place of an expression, for the rules that propose it. */

import { BoundKind } from "../../binding/bound/base";
import { BoundSpread } from "../../binding/bound/creations";
import type { BoundExpression } from "../../binding/bound/nodes";
import { classifyImplicit } from "../../binding/conversions/classify";
import { ConversionKind } from "../../binding/conversions/conversion";
import { contiguousElementOf } from "../../binding/conversions/standard";
import { CollectionKind, collectionShapeOf } from "../../binding/expressions/creations/collection-shape";
import { Accessibility, RefKind, SpecialType, SymbolKind } from "../../symbols/kinds";
import { isArrayInterface } from "../../symbols/special-types";
import { sameType, type TypeSymbol } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import { LanguageVersion } from "../../syntax/language-version";
import { type RuleBody, symbolOfFunction } from "../body";
import { collectionOf } from "./overloads";
import { visibilityOf } from "./symbols";
import { isTargetTyped } from "./target-typing";

export const COLLECTION_OPTION = "dotnet_style_prefer_collection_expression";

/** `elements` are those that it would have. */
export function takesCollectionExpression(node: BoundExpression, elements: readonly BoundExpression[], body: RuleBody): boolean {
  const preference = body.styleOption(COLLECTION_OPTION) ?? "when_types_loosely_match";
  if (preference === "false" || preference === "never" || !body.supports(LanguageVersion.CSharp12)) return false;
  const converted = body.converted(node);
  const parent = body.parentOf(converted);
  const isCast = parent.kind === BoundKind.Conversion;
  const [source, target] = [node.type, isCast ? parent.type : converted.type];
  if (!source || !target || body.isInExpressionTree(node)) return false;
  if (!sameType(source, target) && !standsFor(source, target, preference === "when_types_loosely_match")) return false;
  const replacement = collectionOf(node.syntax, elements);
  const scope = body.scopeOf(node);
  if (classifyImplicit(replacement, target, scope).kind !== ConversionKind.CollectionExpression) return false;
  if (collectionShapeOf(target, scope)?.kind === CollectionKind.Enumerable && (!hasAdd(target) || visibilityOf(target) === "private"))
    return false;
  // In a collection initializer, `[` would start an indexer.
  const holder = node.syntax.parent?.kind;
  if (
    parent.kind === BoundKind.Yield ||
    holder === SyntaxKind.ComplexElementInitializerExpression ||
    holder === SyntaxKind.CollectionInitializerExpression
  )
    return false;
  if (target.mayBeRefLike && !source.mayBeRefLike && livesOnStack(target, elements) && mayPassOutSpan(node, body)) return false;
  const call = parent.kind === BoundKind.Argument ? body.parentOf(parent) : undefined;
  const hasNoType = ({ syntax }: BoundExpression): boolean => syntax.kind === SyntaxKind.ImplicitObjectCreationExpression;
  // Nothing is inferred from `[new()]`.
  if (call?.kind === BoundKind.Call && call.method.arity > 0 && elements.some(hasNoType)) return false;
  return isCast || isTargetTyped(node, replacement, body);
}

/** A span of nothing, or a read-only one of constant numbers, needs no room. */
function livesOnStack(span: TypeSymbol, elements: readonly BoundExpression[]): boolean {
  const isData = ({ constant, type }: BoundExpression): boolean => constant !== undefined && type?.isValueType === true;
  return span.special === SpecialType.ReadOnlySpan ? !elements.every(isData) : elements.length > 0;
}

function mayPassOutSpan(node: BoundExpression, body: RuleBody): boolean {
  const inner = symbolOfFunction(body.functionOf(node));
  if (inner.kind !== SymbolKind.Method) return true;
  const takesSpan = inner.parameters.some(({ refKind, type }) => refKind !== RefKind.None && type.mayBeRefLike);
  return takesSpan || inner.type.mayBeRefLike || (!inner.isStatic && inner.containingType?.mayBeRefLike === true);
}

/** Whether what `[…]` makes for the target does as well as the source. */
function standsFor(source: TypeSymbol, target: TypeSymbol, mayDiffer: boolean): boolean {
  if (target.kind !== SymbolKind.NamedType) return false;
  const [element] = target.typeArguments;
  if (target.special === SpecialType.Span || target.special === SpecialType.ReadOnlySpan) return contiguousElementOf(source) === element;
  if (!mayDiffer || !isArrayInterface(target.special) || !source.allInterfaces.some((each) => sameType(each, target))) return false;
  if (target.special === SpecialType.ICollectionT || target.special === SpecialType.IListT) {
    if (source.kind !== SymbolKind.ArrayType && source.name.startsWith("Immutable")) return false;
  }
  return !source.allInterfaces.some(({ name }) => name === "ISet" || name === "INotifyCollectionChanged");
}

/** `..items` */
export function spreadOf(items: BoundExpression, elementType: TypeSymbol): BoundExpression {
  return new BoundSpread(items.syntax, elementType, items, undefined);
}

/** `[]` also makes a `Queue<T>`, but says little about a type that takes no items in that way. */
export function hasAdd(type: TypeSymbol | undefined): boolean {
  if (type?.kind !== SymbolKind.NamedType) return false;
  const adds = type.membersNamed("Add").some(({ accessibility, isStatic }) => accessibility >= Accessibility.Internal && !isStatic);
  return adds || hasAdd(type.baseType);
}
