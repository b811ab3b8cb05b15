/** New arrays, their initializers, and `stackalloc`. */

import {
  ArrayInitializerForOtherType,
  ArrayWithoutSize,
  InitializerLength,
  NegativeArraySize,
  NegativeStackAlloc,
  NestedInitializerExpected,
  NoBestElementType,
  StackAllocInHandler,
  StackAllocOfManaged,
  StackAllocShape,
} from "../../../diagnostics/catalogue/creations";
import { ArrayOfRestrictedType } from "../../../diagnostics/catalogue/names";
import { ConstantExpected, InvalidRankSpecifier } from "../../../diagnostics/catalogue/syntax";
import type { Sink, Site } from "../../../diagnostics/diagnostic";
import { arrayOf, construct, pointerTo } from "../../../symbols/generics/construction";
import { SpecialType, SymbolKind } from "../../../symbols/kinds";
import { isRestricted, isUnmanaged } from "../../../symbols/managed";
import { type NamedTypeSymbol } from "../../../symbols/named-type";
import { NONE } from "../../../symbols/symbol";
import type { ArrayType, TypeSymbol } from "../../../symbols/types";
import { Feature, requireFeature } from "../../../syntax/features";
import { SyntaxKind } from "../../../syntax/kind";
import type {
  ArrayCreationExpressionSyntax,
  ArrayRankSpecifierSyntax,
  ExpressionSyntax,
  ImplicitArrayCreationExpressionSyntax,
  ImplicitStackAllocArrayCreationExpressionSyntax,
  InitializerExpressionSyntax,
  StackAllocArrayCreationExpressionSyntax,
  SyntaxNode,
} from "../../../syntax/nodes";
import { BoundKind } from "../../bound/base";
import { BoundArrayCreation, BoundArrayInitializer } from "../../bound/creations";
import type { BoundExpression } from "../../bound/nodes";
import { checkConstraints } from "../../conversions/constraints";
import { convert } from "../../conversions/convert";
import { recover } from "../../conversions/natural-type";
import { bestCommonType } from "../../inference/best-common-type";
import { bindType, reportUnsafe } from "../../lookup/types";
import { type Scope, ScopeFlags } from "../../scope";
import { toArrayIndex } from "../element-access";
import { badExpression, bindConverted, bindDiscarded, bindValue } from "../expression";

export function bindArrayCreation(syntax: ArrayCreationExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const [outermost, ...inner] = syntax.type.rankSpecifiers;
  const type = bindType(syntax.type, scope, sink) as ArrayType;
  const { elementType } = type;
  for (const size of inner.flatMap(writtenSizes)) sink.report(InvalidRankSpecifier, size);
  const sizes = writtenSizes(outermost).map((size) => toArrayIndex(bindValue(size, scope, sink), false, scope, sink));
  for (const size of sizes) if (isNegative(size)) sink.report(NegativeArraySize, size.syntax);
  if (sizes.length === 0 && !syntax.initializer) sink.report(ArrayWithoutSize, outermost);
  const initializer =
    syntax.initializer && convertElements(bindElements(syntax.initializer, outermost.rank, scope, sink), elementType, sizes, scope, sink);
  return new BoundArrayCreation(syntax, type, sizes, initializer, elementType, false);
}

const writtenSizes = ({ sizes }: ArrayRankSpecifierSyntax): ExpressionSyntax[] =>
  sizes.filter(({ kind }) => kind !== SyntaxKind.OmittedArraySizeExpression);
const isLength = ({ constant }: BoundExpression): boolean => typeof constant === "bigint" && constant < 2n ** 31n;
const isNegative = ({ constant }: BoundExpression): boolean => typeof constant === "bigint" && constant < 0n;

export function bindImplicitArrayCreation(syntax: ImplicitArrayCreationExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const rank = syntax.commas.length + 1;
  const elements = bindElements(syntax.initializer, rank, scope, sink);
  const elementType = inferElementType(elements, syntax, scope, sink);
  if (isRestricted(elementType)) sink.report(ArrayOfRestrictedType, syntax, elementType);
  const initializer = convertElements(elements, elementType, NONE, scope, sink);
  return new BoundArrayCreation(syntax, arrayOf(elementType, rank), NONE, initializer, elementType, false).withErrors(elementType.isError);
}

/** `int[] primes = { 2, 3 };` */
export function bindBareArrayInitializer(syntax: InitializerExpressionSyntax, type: TypeSymbol, scope: Scope, sink: Sink): BoundExpression {
  if (type.kind !== SymbolKind.ArrayType) {
    if (!type.isError) sink.report(ArrayInitializerForOtherType, syntax, type);
    return bindDiscarded(syntax, scope, sink);
  }
  const initializer = convertElements(bindElements(syntax, type.rank, scope, sink), type.elementType, NONE, scope, sink);
  return new BoundArrayCreation(syntax, type, NONE, initializer, type.elementType, false).asImplicit();
}

/** The nested braces of `rank` dimensions, with their values as written. */
function bindElements(syntax: InitializerExpressionSyntax, rank: number, scope: Scope, sink: Sink): BoundArrayInitializer {
  const elements = syntax.expressions.map((element) => {
    if (rank === 1) return bindValue(element, scope, sink);
    if (element.kind === SyntaxKind.ArrayInitializerExpression) return bindElements(element, rank - 1, scope, sink);
    sink.report(NestedInitializerExpected, element);
    return badExpression(element, scope, [bindDiscarded(element, scope, sink)]);
  });
  return new BoundArrayInitializer(syntax, elements);
}

function leavesOf(element: BoundExpression): readonly BoundExpression[] {
  return element.kind === BoundKind.ArrayInitializer ? element.elements.flatMap(leavesOf) : [element];
}

function inferElementType(initializer: BoundArrayInitializer, syntax: SyntaxNode, scope: Scope, sink: Sink): TypeSymbol {
  const values = leavesOf(initializer);
  if (values.some(({ type }) => type?.isError)) return scope.core.unknown;
  const type = bestCommonType([...values], scope);
  if (type && !type.isVoid) return type;
  sink.report(NoBestElementType, syntax);
  return scope.core.unknown;
}

function convertElements(
  root: BoundArrayInitializer,
  elementType: TypeSymbol,
  sizes: readonly BoundExpression[],
  scope: Scope,
  sink: Sink,
): BoundArrayInitializer {
  for (const size of sizes) if (!isLength(size) && !size.hasErrors) sink.report(ConstantExpected, size.syntax);
  // Each dimension has the length that was written, or else that of its first initializer.
  const lengths = sizes.map(({ constant }) =>
    typeof constant === "bigint" && constant >= 0n && constant < 2n ** 31n ? Number(constant) : undefined,
  );
  const convertLevel = ({ syntax, elements }: BoundArrayInitializer, depth: number): BoundArrayInitializer => {
    const length = (lengths[depth] ??= elements.length);
    if (length !== elements.length) sink.report(InitializerLength, syntax, length);
    const converted = elements.map((element) =>
      element.kind === BoundKind.ArrayInitializer ? convertLevel(element, depth + 1) : convert(element, elementType, scope, sink),
    );
    return new BoundArrayInitializer(syntax, converted);
  };
  return convertLevel(root, 0);
}

type StackAllocSyntax = StackAllocArrayCreationExpressionSyntax | ImplicitStackAllocArrayCreationExpressionSyntax;

export function bindStackAlloc(syntax: StackAllocSyntax, scope: Scope, sink: Sink): BoundExpression {
  if (scope.has(ScopeFlags.Catch | ScopeFlags.CatchFilter | ScopeFlags.Finally)) sink.report(StackAllocInHandler, syntax);
  const elements = syntax.initializer && bindElements(syntax.initializer, 1, scope, sink);
  if (syntax.kind === SyntaxKind.ImplicitStackAllocArrayCreationExpression) {
    return allocate(syntax, inferElementType(elements!, syntax, scope, sink), syntax, NONE, elements, scope, sink);
  }
  const { type } = syntax;
  if (type.kind !== SyntaxKind.ArrayType || type.rankSpecifiers.length !== 1 || type.rankSpecifiers[0].rank !== 1) {
    sink.report(StackAllocShape, type);
    return badExpression(syntax, scope, elements ? leavesOf(elements).map((value) => recover(value, scope, sink)) : NONE);
  }
  const sizes = writtenSizes(type.rankSpecifiers[0]).map((size) => bindConverted(size, scope.core.int, scope, sink));
  if (sizes.some(isNegative)) sink.report(NegativeStackAlloc, sizes[0].syntax);
  if (sizes.length === 0 && !elements) sink.report(ArrayWithoutSize, type.rankSpecifiers[0]);
  return allocate(syntax, bindType(type.elementType, scope, sink), type.elementType, sizes, elements, scope, sink);
}

/** As a local's whole initializer it is a pointer, which may yet convert to a span. Anywhere else it is a span. */
function allocate(
  syntax: StackAllocSyntax,
  elementType: TypeSymbol,
  typeSite: Site,
  sizes: readonly BoundExpression[],
  elements: BoundArrayInitializer | undefined,
  scope: Scope,
  sink: Sink,
): BoundExpression {
  const isManaged = !elementType.containsError && !isUnmanaged(elementType);
  if (isManaged) sink.report(StackAllocOfManaged, typeSite, elementType);
  const declaration = syntax.parent?.kind === SyntaxKind.EqualsValueClause ? syntax.parent.parent?.parent : undefined;
  const holder = declaration?.parent?.kind;
  const isPointer = holder === SyntaxKind.LocalDeclarationStatement || holder === SyntaxKind.ForStatement;
  if (
    isPointer &&
    declaration?.kind === SyntaxKind.VariableDeclaration &&
    declaration.type.kind === SyntaxKind.IdentifierName &&
    declaration.type.isVar
  )
    reportUnsafe(syntax, scope, sink);
  if (!isPointer && syntax.parent?.kind !== SyntaxKind.ConditionalExpression)
    requireFeature(Feature.NestedStackAlloc, syntax.stackAllocKeyword, sink);
  const type = isPointer ? pointerTo(elementType) : construct(scope.core.get(SpecialType.Span), [elementType]);
  if (!isPointer && !isManaged) checkConstraints(type as NamedTypeSymbol, "type" in syntax ? syntax.type : syntax, scope, sink);
  const initializer = elements && convertElements(elements, elementType, sizes, scope, sink);
  return new BoundArrayCreation(syntax, type, sizes, initializer, elementType, true).withErrors(isManaged || elementType.isError);
}
