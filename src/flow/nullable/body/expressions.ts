/** Evaluates an expression for its null state: the dispatch, and the kinds that need only a few lines. */

import { BoundKind } from "../../../binding/bound/base";
import { isExpressionNode } from "../../../binding/control-flow/expression-walker";
import type { BoundAwait, BoundDynamic, BoundElementAccess, BoundImplicitIndexerAccess } from "../../../binding/bound/calls";
import type { BoundBad, BoundDefault } from "../../../binding/bound/names";
import { type BoundExpression } from "../../../binding/bound/nodes";
import type { Enumeration } from "../../../binding/bound/statements";
import { NullableValueAbsent, NullDereferenced, ThrowsNull } from "../../../diagnostics/catalogue/nullable";
import { inlineArrayOf } from "../../../symbols/inline-arrays";
import { SymbolKind } from "../../../symbols/kinds";
import { type MemberSymbol, type MethodSymbol } from "../../../symbols/members";
import { NONE } from "../../../symbols/symbol";
import { sameType } from "../../../symbols/types";
import { SyntaxKind } from "../../../syntax/kind";
import { annotatedLike, type AnnotatedType, oblivious, type Shape } from "../types/annotated-type";
import { declaredBy } from "../types/declared";
import { Instantiation } from "../types/instantiation";
import { defaultStateOf, NullState, stateOf } from "../types/null-state";
import { evaluateAssignment, evaluateDeconstruction } from "./assignments";
import { evaluateCoalesce, evaluateConditional, evaluateConditionalAccess, evaluateSwitchExpression } from "./branches";
import { evaluateCall, evaluateInvocation, useAsReceiver, instantiateFor } from "./calls";
import { evaluateConversion } from "./conversions";
import {
  evaluateAnonymousObject,
  evaluateArrayCreation,
  evaluateCollection,
  evaluateObjectCreation,
  evaluateTuple,
  evaluateWith,
} from "./creations";
import { evaluateDelegateCreation, evaluateLambda } from "./functions";
import { evaluateInterpolatedString } from "./handlers";
import { evaluateBinary, evaluateCompoundAssignment, evaluateIncrement, evaluateTypeTest, evaluateUnary } from "./operators";
import { evaluateIsPattern } from "./patterns";
import { isSuppressed, learnNotNull, plainValue, Value, valueOfType } from "./value";
import { evaluateMember, evaluatePlaceholder, evaluateThis, evaluateVariable } from "./variables";
import type { NullWalker } from "./walker";

/** A `bool` may leave the state split. `expected` is the type of its place, for what takes its type from there. */
export function evaluate(node: BoundExpression, walker: NullWalker, expected?: AnnotatedType): Value {
  const ahead = walker.evaluatedAhead;
  if (ahead?.node === node) {
    walker.evaluatedAhead = undefined;
    return ahead.value;
  }
  if (node.kind === BoundKind.Call || node.kind === BoundKind.Binary) evaluateEarlierLinks(node, walker);
  const value = evaluateKind(node, walker, expected);
  if (value.state !== NullState.NotNull && (node.hasErrors || isSuppressed(node))) value.state = NullState.NotNull;
  walker.observer?.(node, value);
  return value;
}

export function valueOf(node: BoundExpression, walker: NullWalker, expected?: AnnotatedType): Value {
  const value = evaluate(node, walker, expected);
  walker.unsplit();
  return value;
}

/** Evaluates what is about to be used as an object. */
export function dereference(node: BoundExpression, walker: NullWalker): Value {
  const value = valueOf(node, walker);
  if (value.mayBeNull) walker.report(value.type?.nullableUnderlying ? NullableValueAbsent : NullDereferenced, node.syntax);
  learnNotNull(value, walker.state);
  return value;
}

/** `a + b + ...` and `a.B().C()...` may be thousands long, so their links are evaluated in a loop, from the innermost out. */
function evaluateEarlierLinks(last: BoundExpression, walker: NullWalker): void {
  let link = previousLinkOf(last);
  if (!link || link === walker.evaluatedAhead?.node || !previousLinkOf(link)) return;
  const links: BoundExpression[] = [];
  for (; link; link = previousLinkOf(link)) links.push(link);
  for (const node of links.reverse()) walker.evaluatedAhead = { node, value: evaluate(node, walker) };
}

function previousLinkOf(node: BoundExpression): BoundExpression | undefined {
  let first =
    node.kind === BoundKind.Binary
      ? node.left
      : node.kind === BoundKind.Call
        ? node.invokedAsExtension
          ? node.args.at(0)?.value
          : node.receiver
        : undefined;
  if (first?.kind === BoundKind.Conversion && !first.isCast) first = first.operand;
  return first?.kind === node.kind ? first : undefined;
}

function evaluateKind(node: BoundExpression, walker: NullWalker, expected: AnnotatedType | undefined): Value {
  switch (node.kind) {
    case BoundKind.Literal:
      return node.constant === null ? new Value(node.type, NONE, defaultStateOf(node.type)) : plainValue(node.type);
    case BoundKind.Default:
      return evaluateDefault(node, walker, expected);
    case BoundKind.Local:
    case BoundKind.Parameter:
      return evaluateVariable(node, walker);
    case BoundKind.This:
      return evaluateThis(walker);
    case BoundKind.Placeholder:
      return evaluatePlaceholder(node, walker);
    case BoundKind.TypeExpression:
      return valueOfType(node.isImplicit ? oblivious(node.type) : walker.writtenType(node.syntax, node.type), NullState.NotNull);
    case BoundKind.FieldAccess:
      return evaluateMember(node, node.field, walker);
    case BoundKind.PropertyAccess:
      return evaluateMember(node, node.property, walker);
    case BoundKind.EventAccess:
      return evaluateMember(node, node.event, walker);
    case BoundKind.Call:
      return evaluateCall(node, walker);
    case BoundKind.IndexerAccess:
      return evaluateInvocation(node.indexer, node.receiver, node.args, node.syntax, walker);
    case BoundKind.ElementAccess:
    case BoundKind.ImplicitIndexerAccess:
      return evaluateElement(node, walker);
    case BoundKind.Conversion:
      return evaluateConversion(node, walker, expected);
    case BoundKind.Lambda:
      return evaluateLambda(node, walker, expected);
    case BoundKind.DelegateCreation:
      return evaluateDelegateCreation(node, walker, expected);
    case BoundKind.Binary:
      return evaluateBinary(node, walker);
    case BoundKind.Unary:
      return evaluateUnary(node, walker);
    case BoundKind.Assignment:
      return evaluateAssignment(node, walker);
    case BoundKind.CompoundAssignment:
      return evaluateCompoundAssignment(node, walker);
    case BoundKind.Increment:
      return evaluateIncrement(node, walker);
    case BoundKind.Deconstruction:
      return evaluateDeconstruction(node, walker);
    case BoundKind.Coalesce:
      return evaluateCoalesce(node, walker);
    case BoundKind.Conditional:
      return evaluateConditional(node, walker, expected);
    case BoundKind.ConditionalAccess:
      return evaluateConditionalAccess(node, walker);
    case BoundKind.TypeTest:
      return evaluateTypeTest(node, walker);
    case BoundKind.IsPattern:
      return evaluateIsPattern(node, walker);
    case BoundKind.SwitchExpression:
      return evaluateSwitchExpression(node, walker, expected);
    case BoundKind.ObjectCreation:
      return evaluateObjectCreation(node, walker, expected);
    case BoundKind.With:
      return evaluateWith(node, walker);
    case BoundKind.AnonymousObject:
      return evaluateAnonymousObject(node, walker);
    case BoundKind.ArrayCreation:
      return evaluateArrayCreation(node, walker, expected);
    case BoundKind.Collection:
      return evaluateCollection(node, walker, expected);
    case BoundKind.Tuple:
      return evaluateTuple(node, walker, expected);
    case BoundKind.InterpolatedString:
      return evaluateInterpolatedString(node, walker);
    case BoundKind.Await:
      return evaluateAwait(node, walker);
    case BoundKind.Query:
      // Null is not followed through range variables, nor into the result.
      valueOf(node.value, walker);
      return plainValue(node.type);
    case BoundKind.Dynamic:
      return evaluateDynamic(node, walker);
    case BoundKind.ThrowExpression:
      evaluateThrow(node.operand, walker);
      return plainValue(undefined);
    case BoundKind.TypeOf:
      if (node.syntax.kind === SyntaxKind.TypeOfExpression) walker.writtenType(node.syntax.type, node.operandType);
      return plainValue(node.type);
    case BoundKind.RangeVariable:
    case BoundKind.NameOf:
    case BoundKind.UnboundLambda:
      return plainValue(node.type);
    case BoundKind.Bad:
      if (walker.body.scope.env.holes) return evaluateUnknown(node, walker);
      walker.visitOperands(node);
      return plainValue(node.type);
    default:
      walker.visitOperands(node);
      return plainValue(node.type);
  }
}

/** A member of absent code may have attributes that rule out null for its arguments, for other members, or by never returning. */
function evaluateUnknown({ children, type, syntax }: BoundBad, walker: NullWalker): Value {
  for (const child of children) {
    const operand = child.kind === BoundKind.Argument ? child.value : child;
    if (isExpressionNode(operand)) learnNotNull(valueOf(operand, walker), walker.state);
    else walker.visitOperands(operand);
  }
  if (syntax.kind === SyntaxKind.InvocationExpression && syntax.parent?.kind === SyntaxKind.ExpressionStatement) walker.state.forgetNulls();
  return plainValue(type);
}

function evaluateDefault({ type, syntax }: BoundDefault, walker: NullWalker, expected: AnnotatedType | undefined): Value {
  if (!type) return new Value(undefined, NONE, NullState.MaybeDefault);
  const annotated = syntax.kind === SyntaxKind.DefaultExpression ? walker.writtenType(syntax.type, type) : annotatedLike(type, expected);
  const value = valueOfType(annotated, defaultStateOf(type));
  value.isDefault = true;
  return value;
}

export function evaluateThrow(operand: BoundExpression, walker: NullWalker): void {
  if (valueOf(operand, walker).mayBeNull) walker.report(ThrowsNull, operand.syntax);
  walker.setUnreachable();
}

function evaluateAwait({ operand, awaiter: { getAwaiter, getResult }, type }: BoundAwait, walker: NullWalker): Value {
  const awaited = valueOf(operand, walker);
  if (!operand.type?.isDynamic) useAsReceiver(awaited, getAwaiter, operand.syntax, walker);
  // Roslyn does not infer the type arguments of an extension's `GetAwaiter` anew.
  return getAwaiter && getResult ? resultOf(getResult, resultOf(getAwaiter, plainUnlessOwn(awaited, getAwaiter))) : plainValue(type);
}

function plainUnlessOwn(receiver: Value, method: MethodSymbol): Value {
  return method.isExtensionBlockMember ? plainValue(undefined) : receiver;
}

/** The result of a member that the language itself calls, without arguments. */
function resultOf(member: MemberSymbol, receiver: Value): Value {
  const type = instantiateFor(member, receiver).typeOf(member);
  return valueOfType(type, stateOf(type, declaredBy(member).contract));
}

/** Evaluates the collection of a `foreach` or a spread, and gives one of its items. */
export function enumerate(collection: BoundExpression, enumeration: Enumeration | undefined, walker: NullWalker): Value {
  const converted = valueOf(collection, walker);
  useAsReceiver(converted, enumeration?.getEnumerator, collection.syntax, walker);
  const source = converted.origin ?? converted;
  const inlineElement = inlineElementOf(source);
  if (inlineElement) return valueOfType(inlineElement);
  if (source.type?.kind === SymbolKind.ArrayType) return valueOfType(source.parts[0]);
  const { getEnumerator, current, elementType } = enumeration ?? {};
  const item = getEnumerator && current && resultOf(current, resultOf(getEnumerator, source));
  return item?.type && elementType && sameType(item.type, elementType) ? item : plainValue(elementType);
}

function evaluateElement(node: BoundElementAccess | BoundImplicitIndexerAccess, walker: NullWalker): Value {
  const receiver = dereference(node.receiver, walker);
  for (const index of node.kind === BoundKind.ElementAccess ? node.indices : [node.argument]) valueOf(index, walker);
  return elementOf(receiver, node);
}

/** What an indexing gives, or the slice that it takes. */
export function elementOf(receiver: Value, access: BoundExpression): Value {
  if (access.kind === BoundKind.ImplicitIndexerAccess) return elementOf(receiver, access.access);
  const { type } = access;
  if (!type) return plainValue(type);
  const member = access.kind === BoundKind.IndexerAccess ? access.indexer : access.kind === BoundKind.Call ? access.method : undefined;
  const isSlice = !member && receiver.type === type;
  const inlineElement = member ? undefined : inlineElementOf(receiver);
  if (inlineElement && !sameType(inlineElement.type, type)) return new Value(type, [inlineElement], NullState.NotNull);
  const declared = member
    ? Instantiation.through(receiver, member.containingType).typeOf(member)
    : annotatedLike(type, inlineElement ?? (isSlice ? receiver : receiver.parts.at(0)));
  const value = valueOfType(declared);
  value.declared = declared;
  return value;
}

export function inlineElementOf(array: Shape): AnnotatedType | undefined {
  const field = array.type && inlineArrayOf(array.type)?.field;
  return field && Instantiation.through(array, field.containingType).typeOf(field);
}

function evaluateDynamic({ receiver, args, initializer, type }: BoundDynamic, walker: NullWalker): Value {
  if (receiver?.type?.isDynamic) dereference(receiver, walker);
  else if (receiver) valueOf(receiver, walker);
  for (const { value } of args) valueOf(value, walker);
  if (initializer) valueOf(initializer, walker);
  return plainValue(type);
}
