/** `a[i]` on arrays, pointers, inline arrays and indexers. */

import { ArgumentHasExtraModifier } from "../../diagnostics/catalogue/calls";
import {
  BaseIndexerIsDynamic,
  InlineArrayBadIndex,
  InlineArrayIndexOutOfRange,
  InlineArrayNamedIndex,
  NamedArrayIndex,
  NegativeIndex,
  NotIndexable,
  PointerIndexCount,
  VoidPointerUse,
  WrongIndexCount,
} from "../../diagnostics/catalogue/expressions";
import type { Descriptor } from "../../diagnostics/descriptor";
import type { Sink } from "../../diagnostics/diagnostic";
import { construct } from "../../symbols/generics/construction";
import { type InlineArray, inlineArrayOf } from "../../symbols/inline-arrays";
import { RefKind, SpecialType, SymbolKind } from "../../symbols/kinds";
import type { PropertySymbol } from "../../symbols/members";
import { INDEXER_NAME } from "../../symbols/named-type";
import { NONE } from "../../symbols/symbol";
import type { ArrayType, PointerType, TypeSymbol } from "../../symbols/types";
import { Feature, requireFeature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import type { ElementAccessExpressionSyntax, ElementBindingExpressionSyntax, SyntaxNode } from "../../syntax/nodes";
import { BoundKind, Failure } from "../bound/base";
import { type BoundArgument, BoundDynamic, BoundElementAccess, BoundIndexerAccess } from "../bound/calls";
import { BoundBad } from "../bound/names";
import type { BoundExpression } from "../bound/nodes";
import { UnaryOperator } from "../bound/operators";
import { classifyImplicit } from "../conversions/classify";
import { convert } from "../conversions/convert";
import { recover, toNaturalType } from "../conversions/natural-type";
import { reportLookupFailure } from "../lookup/failures";
import { lookupMember } from "../lookup/members";
import { LookupFlags } from "../lookup/result";
import { bindArguments } from "../overloads/arguments";
import { dynamicArguments, hasDynamicArgument } from "../overloads/dynamic";
import { applicableMembers, resolveMember } from "../overloads/members";
import { recoverArguments } from "../overloads/recovery";
import type { Scope } from "../scope";
import { badExpression, bindValue } from "./expression";
import { accessByPattern, isIndexOrRange } from "./index-range";
import { describeType } from "./literals";
import { isBase, throughTypeOf } from "./receivers";
import { checkValue, isVariable, Use } from "./value-checks";

export function bindElementAccess(
  syntax: ElementAccessExpressionSyntax | ElementBindingExpressionSyntax,
  scope: Scope,
  sink: Sink,
): BoundExpression {
  const receiver =
    syntax.kind === SyntaxKind.ElementAccessExpression
      ? bindIndexed(syntax, scope, sink)
      : (scope.conditionalReceiver ?? badExpression(syntax, scope));
  return accessElement(receiver, bindArguments(syntax.argumentList, scope, sink), syntax, scope, sink);
}

function bindIndexed(syntax: ElementAccessExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const receiver = bindValue(syntax.expression, scope, sink);
  const isNoValue =
    receiver.kind === BoundKind.MethodGroup || receiver.kind === BoundKind.UnboundLambda || receiver.kind === BoundKind.Literal;
  if (receiver.type || !isNoValue) return toNaturalType(receiver, scope, sink);
  sink.report(NotIndexable, syntax, describeType(receiver));
  return badExpression(syntax.expression, scope, [recover(receiver, scope, sink)]);
}

export function accessElement(
  receiver: BoundExpression,
  args: readonly BoundArgument[],
  syntax: SyntaxNode,
  scope: Scope,
  sink: Sink,
): BoundExpression {
  const { type } = receiver;
  if (!type || type.isError) return failedAccess(receiver, args, syntax, scope, sink);
  if (type.kind === SymbolKind.ArrayType) return accessArray(receiver, type, args, syntax, scope, sink);
  if (type.kind === SymbolKind.PointerType) return accessPointer(receiver, type, args, syntax, scope, sink);
  if (type.isDynamic) return new BoundDynamic(syntax, type, "indexer", receiver, undefined, dynamicArguments(args, scope, sink), NONE);
  // Neither a list pattern nor an initializer reaches into an inline array.
  const inline = isWrittenAccess(syntax) ? inlineArrayOf(type) : undefined;
  return (
    (inline && accessInlineArray(receiver, inline, args, syntax, scope, sink)) ?? accessIndexer(receiver, type, args, syntax, scope, sink)
  );
}

const isWrittenAccess = ({ kind }: SyntaxNode): boolean =>
  kind === SyntaxKind.ElementAccessExpression || kind === SyntaxKind.ElementBindingExpression;

function failedAccess(
  receiver: BoundExpression,
  args: readonly BoundArgument[],
  syntax: SyntaxNode,
  scope: Scope,
  sink: Sink,
): BoundExpression {
  return badExpression(syntax, scope, [receiver, ...recoverArguments(args, NONE, scope, sink)]);
}

function accessIndexer(
  receiver: BoundExpression,
  type: TypeSymbol,
  args: readonly BoundArgument[],
  syntax: SyntaxNode,
  scope: Scope,
  sink: Sink,
): BoundExpression {
  const found = lookupMember(type, INDEXER_NAME, 0, scope, LookupFlags.None, throughTypeOf(receiver));
  const indexers = found.failure === Failure.None ? (found.symbols as readonly PropertySymbol[]) : NONE;
  if (args.length === 1 && isIndexOrRange(args[0].value.type) && applicableMembers(indexers, args, scope).length === 0) {
    const byPattern = accessByPattern(receiver, indexers, args[0], syntax, scope, sink);
    if (byPattern) return byPattern;
  }
  if (indexers.length === 0) {
    if (found.failure !== Failure.NotFound) reportLookupFailure(found, INDEXER_NAME, syntax, type, "type", scope, sink);
    else if (!receiver.hasErrors && !type.baseType?.isError)
      sink.report(inlineArrayOf(type) && isWrittenAccess(syntax) ? InlineArrayBadIndex : NotIndexable, syntax, type);
    return failedAccess(receiver, args, syntax, scope, sink);
  }
  const dynamicCandidates = hasDynamicArgument(args) ? applicableMembers(indexers, args, scope) : NONE;
  if (dynamicCandidates.length > 0) {
    if (isBase(receiver)) sink.report(BaseIndexerIsDynamic, syntax);
    return new BoundDynamic(
      syntax,
      scope.core.dynamic,
      "indexer",
      receiver,
      undefined,
      dynamicArguments(args, scope, sink),
      dynamicCandidates,
    );
  }
  const chosen = resolveMember(indexers, args, receiver, syntax, scope, sink);
  if (chosen.member)
    return new BoundIndexerAccess(syntax, receiver, chosen.member, chosen.args, chosen.isExpanded).withErrors(receiver.hasErrors);
  const sharedType = indexers.every((indexer) => indexer.type === indexers[0].type) ? indexers[0].type : scope.core.unknown;
  return new BoundBad(syntax, sharedType, chosen.failure, chosen.candidates, [receiver, ...chosen.args]);
}

function accessArray(
  receiver: BoundExpression,
  array: ArrayType,
  args: readonly BoundArgument[],
  syntax: SyntaxNode,
  scope: Scope,
  sink: Sink,
): BoundExpression {
  if (args.length !== array.rank) {
    sink.report(WrongIndexCount, syntax, array.rank);
    return new BoundElementAccess(
      syntax,
      array.elementType,
      receiver,
      args.map(({ value }) => recover(value, scope, sink)),
    ).withErrors();
  }
  const indices = plainIndices(args, NamedArrayIndex, syntax, sink).map((value) => toArrayIndex(value, array.rank === 1, scope, sink));
  for (const index of indices) if (typeof index.constant === "bigint" && index.constant < 0n) sink.report(NegativeIndex, index.syntax);
  return new BoundElementAccess(syntax, indices[0].type?.special === SpecialType.Range ? array : array.elementType, receiver, indices);
}

function accessPointer(
  receiver: BoundExpression,
  pointer: PointerType,
  args: readonly BoundArgument[],
  syntax: SyntaxNode,
  scope: Scope,
  sink: Sink,
): BoundExpression {
  if (pointer.elementType.isVoid || args.length !== 1) {
    sink.report(pointer.elementType.isVoid ? VoidPointerUse : PointerIndexCount, pointer.elementType.isVoid ? receiver.syntax : syntax);
    return failedAccess(receiver, args, syntax, scope, sink);
  }
  const [index] = plainIndices(args, NamedArrayIndex, syntax, sink);
  return new BoundElementAccess(syntax, pointer.elementType, receiver, [toArrayIndex(index, false, scope, sink)]);
}

/** The values of arguments that may have neither a name nor a modifier. */
function plainIndices(args: readonly BoundArgument[], whenNamed: Descriptor, syntax: SyntaxNode, sink: Sink): BoundExpression[] {
  return args.map(({ name, refKind, value }, index) => {
    if (name !== undefined) sink.report(whenNamed, syntax);
    if (refKind !== RefKind.None)
      sink.report(
        ArgumentHasExtraModifier,
        value.syntax,
        index + 1,
        refKind === RefKind.Out ? "out" : refKind === RefKind.In ? "in" : "ref",
      );
    return value;
  });
}

const INDEX_TYPES = [SpecialType.Int32, SpecialType.UInt32, SpecialType.Int64, SpecialType.UInt64];
const INDEX_TYPES_WITH_RANGES = [...INDEX_TYPES, SpecialType.Index, SpecialType.Range];
const INLINE_INDEX_TYPES = [SpecialType.Int32, SpecialType.Index, SpecialType.Range];

/** An index or a size, as the first integer type that takes it. */
export function toArrayIndex(value: BoundExpression, allowsRanges: boolean, scope: Scope, sink: Sink): BoundExpression {
  if (value.type?.special === SpecialType.Int32) return value;
  return convert(value, firstTargetOf(value, allowsRanges ? INDEX_TYPES_WITH_RANGES : INDEX_TYPES, scope) ?? scope.core.int, scope, sink);
}

function firstTargetOf(value: BoundExpression, targets: readonly SpecialType[], scope: Scope): TypeSymbol | undefined {
  return targets
    .map((special) => scope.core.get(special))
    .find((target) => !target.isError && classifyImplicit(value, target, scope).exists);
}

function accessInlineArray(
  receiver: BoundExpression,
  { elementType, length }: InlineArray,
  args: readonly BoundArgument[],
  syntax: SyntaxNode,
  scope: Scope,
  sink: Sink,
): BoundExpression | undefined {
  const target = args.length === 1 ? firstTargetOf(args[0].value, INLINE_INDEX_TYPES, scope) : undefined;
  if (!target) return undefined;
  requireFeature(Feature.InlineArrays, syntax, sink);
  const index = convert(plainIndices(args, InlineArrayNamedIndex, syntax, sink)[0], target, scope, sink);
  const isSlice = target.special === SpecialType.Range;
  for (const bound of index.kind === BoundKind.Range ? [index.left, index.right] : [index]) {
    const offset = bound && constantOffset(bound, length);
    if (offset !== undefined && (offset < 0 || offset > (isSlice ? length : length - 1)))
      sink.report(InlineArrayIndexOutOfRange, bound!.syntax);
  }
  if (!isSlice) return new BoundElementAccess(syntax, elementType, receiver, [index]);
  checkValue(receiver, Use.ReadOnlyRef, scope, sink);
  const span = scope.core.get(isVariable(receiver, scope) ? SpecialType.Span : SpecialType.ReadOnlySpan);
  return new BoundElementAccess(syntax, construct(span, [elementType]), receiver, [index]);
}

function constantOffset(index: BoundExpression, length: number): number | undefined {
  if (typeof index.constant === "bigint") return Number(index.constant);
  const isFromEnd = index.kind === BoundKind.Unary && index.operator === UnaryOperator.FromEnd;
  if (isFromEnd && typeof index.operand.constant === "bigint") return length - Number(index.operand.constant);
  return index.kind === BoundKind.Conversion && index.operand.type?.special === SpecialType.Int32
    ? constantOffset(index.operand, length)
    : undefined;
}
