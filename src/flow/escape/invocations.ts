/** What a call may do with the references that it is given: return them, or store them in another argument. */

import { BoundKind } from "../../binding/bound/base";
import type { BoundCall, BoundIndexerAccess } from "../../binding/bound/calls";
import { type BoundObjectCreation, BoundCollection } from "../../binding/bound/creations";
import type { BoundExpression } from "../../binding/bound/nodes";
import { CollectionKind } from "../../binding/expressions/creations/collection-shape";
import { isEffectivelyReadOnly } from "../../binding/expressions/receivers";
import { valueOfType } from "../../binding/operators/operands";
import { Flags, MethodKind, RefKind, SymbolKind, SpecialType } from "../../symbols/kinds";
import type { Callable, MethodSymbol, ParameterSymbol } from "../../symbols/members";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import { Depth, type Source, source } from "./contexts";

/** A call in any of its forms: a method, an accessor, a constructor, an operator or a conversion. */
export interface Invocation {
  readonly member: Callable;
  readonly args: readonly Passed[];
}

/** An argument or the receiver, and how far the callee may let it travel. */
export interface Passed {
  readonly value: BoundExpression;
  /** Undefined for the receiver. */
  readonly parameter: ParameterSymbol | undefined;
  readonly refKind: RefKind;
  readonly refDepth: number;
  readonly valueDepth: number;
}

const UNSCOPED_REF = "System.Diagnostics.CodeAnalysis.UnscopedRefAttribute";

export function isUnscoped(symbol: MethodSymbol | ParameterSymbol): boolean {
  const property = symbol.kind === SymbolKind.Method ? symbol.associated : undefined;
  return (symbol.findAttribute(UNSCOPED_REF) ?? property?.findAttribute(UNSCOPED_REF)) !== undefined;
}

/** `out` is scoped without saying so. */
export function isScopedReference(parameter: ParameterSymbol): boolean {
  if (parameter.refKind === RefKind.Out) return !isUnscoped(parameter) && followsCurrentRules(parameter);
  return parameter.refKind !== RefKind.None && parameter.has(Flags.Scoped);
}

export function refDepthOf(parameter: ParameterSymbol): number {
  if (parameter.refKind === RefKind.None || isScopedReference(parameter)) return Depth.Function;
  return parameter.refKind !== RefKind.Out && isUnscoped(parameter) ? Depth.Caller : Depth.ReturnOnly;
}

/** So is a `params` span. */
export function valueDepthOf(parameter: ParameterSymbol): number {
  if (parameter.refKind !== RefKind.None)
    return parameter.refKind === RefKind.Out && followsCurrentRules(parameter) ? Depth.ReturnOnly : Depth.Caller;
  return parameter.has(Flags.Scoped) || (parameter.isParams && !isUnscoped(parameter)) ? Depth.Function : Depth.Caller;
}

/** A library that was compiled before C# 11 has no ref fields, so it cannot put a `ref` argument into a ref struct. */
function followsCurrentRules(symbol: CodeSymbol): boolean {
  const { assembly } = symbol;
  if (!assembly || symbol.containingType?.declarations.length !== 0) return true;
  return assembly.findAttribute("System.Runtime.CompilerServices.RefSafetyRulesAttribute") !== undefined;
}

export function invocationOf(node: BoundExpression): Invocation | undefined {
  switch (node.kind) {
    case BoundKind.Call:
      return invoke(node.method, node.receiver, node);
    case BoundKind.PropertyAccess:
      return invoke(node.property, node.receiver);
    case BoundKind.IndexerAccess:
      return invoke(node.indexer, node.receiver, node);
    case BoundKind.ImplicitIndexerAccess: {
      const member = invocationOf(node.access)?.member;
      return member && invoke(member, node.receiver);
    }
    case BoundKind.ObjectCreation:
      return node.constructorMethod && invoke(node.constructorMethod, undefined, node);
    case BoundKind.Conversion:
      return node.conversion.isUserDefined ? applyOperator(node.conversion.method, [node.operand]) : undefined;
    case BoundKind.Unary:
    case BoundKind.Increment:
      return applyOperator(node.method, [node.operand]);
    case BoundKind.Binary:
    case BoundKind.CompoundAssignment:
      return applyOperator(node.method, [node.left, node.right]);
    default:
      return undefined;
  }
}

function applyOperator(method: MethodSymbol | undefined, operands: readonly BoundExpression[]): Invocation | undefined {
  if (!method) return undefined;
  const receiver = method.isStatic ? NONE : passReceiver(method, operands[0]);
  const values = operands.slice(operands.length - method.parameters.length);
  return { member: method, args: [...receiver, ...values.map((value, index) => pass(value, method.parameters[index]))] };
}

function invoke(
  member: Callable,
  receiver: BoundExpression | undefined,
  call?: BoundCall | BoundIndexerAccess | BoundObjectCreation,
): Invocation {
  const passed = receiver && !member.isStatic ? passReceiver(member, receiver) : [];
  for (const { value, parameter, isParamsElement } of call?.args ?? NONE)
    if (parameter && !isParamsElement) passed.push(pass(value, parameter));
  const gathering = call?.isExpanded ? member.parameters.at(-1) : undefined;
  if (gathering?.type.mayBeRefLike && isUnscoped(gathering)) passed.push(pass(gatheredSpan(call!, gathering), gathering));
  for (const parameter of call && call.args.length < member.parameters.length ? member.parameters : NONE) {
    // The default of an `in` parameter is kept in a temporary.
    const isOmitted = parameter.refKind !== RefKind.None && !passed.some((each) => each.parameter?.name === parameter.name);
    if (isOmitted) passed.push(pass(valueOfType(parameter.type, call!.syntax), parameter));
  }
  return { member, args: passed };
}

/** The span that a call makes of its `params` arguments. */
function gatheredSpan({ syntax, args }: BoundCall | BoundIndexerAccess | BoundObjectCreation, { type }: ParameterSymbol): BoundCollection {
  const elements = args.filter(({ isParamsElement }) => isParamsElement).map(({ value }) => value);
  const kind = type.special === SpecialType.Span ? CollectionKind.Span : CollectionKind.ReadOnlySpan;
  return new BoundCollection(syntax, type, elements, { kind, elementType: elements.at(0)?.type ?? type }, undefined, NONE);
}

function pass(value: BoundExpression, parameter: ParameterSymbol): Passed {
  return { value, parameter, refKind: parameter.refKind, refDepth: refDepthOf(parameter), valueDepth: valueDepthOf(parameter) };
}

function passReceiver(member: Callable, value: BoundExpression): Passed[] {
  const extended = member.containingType?.extensionParameter;
  if (extended) return [pass(value, extended)];
  const method = member.kind === SymbolKind.Method ? member : (member.getter ?? member.setter);
  if (!method || !value.type || value.type.isReferenceType || value.type.isPointer) return [];
  const isConstructor = method.methodKind === MethodKind.Constructor;
  const refKind = isConstructor ? RefKind.Out : isEffectivelyReadOnly(method) ? RefKind.In : RefKind.Ref;
  const refDepth = isUnscoped(method) ? Depth.ReturnOnly : Depth.Function;
  return [{ value, parameter: undefined, refKind, refDepth, valueDepth: Depth.Caller }];
}

/** What the callee may let travel as far as `depth`, which is `ReturnOnly` or `Caller`. */
export function sourcesWithin({ member, args }: Invocation, depth: number, includesReferences = followsCurrentRules(member)): Source[] {
  const sources: Source[] = [];
  for (const { value, parameter, refKind, refDepth, valueDepth } of args) {
    if (value.type?.mayBeRefLike && refKind !== RefKind.Out && valueDepth <= depth) sources.push(source(value, false, parameter));
    if (includesReferences && refKind !== RefKind.None && refDepth <= depth) sources.push(source(value, true, parameter));
  }
  return sources;
}

/** What the result may hold or, with `isRef`, refer to. */
export function sourcesOfResult(invocation: Invocation, isRef: boolean): Source[] {
  const { member, args } = invocation;
  const sources = sourcesWithin(invocation, Depth.ReturnOnly, isRef || followsCurrentRules(member));
  if (member.refKind === RefKind.None || !member.type.mayBeRefLike) return sources;
  // No field can refer to a ref struct, so a reference to one can only be one that was passed in.
  const isCandidate = ({ value }: Source): boolean => args.some((each) => each.value === value && each.refKind !== RefKind.None);
  return sources.filter((each) => each.isRef === isRef && each.value.type?.mayBeRefLike && isCandidate(each));
}

/** What a method that may change its ref struct can store there. */
export function sourcesKeptByReceiver(invocation: Invocation): Source[] {
  const receiver = invocation.args.at(0);
  return receiver?.refKind === RefKind.Ref ? sourcesWithin(invocation, Depth.Caller).filter(({ value }) => value !== receiver.value) : [];
}
