/** Calls: their arguments, the annotations of inferred type arguments, and what attributes promise about afterwards. */

import { BoundKind } from "../../../binding/bound/base";
import { BoundArgument, type BoundCall } from "../../../binding/bound/calls";
import type { BoundExpression } from "../../../binding/bound/nodes";
import { ArgumentMismatch, OutArgumentMismatch, NullableValueAbsent, NullDereferenced } from "../../../diagnostics/catalogue/nullable";
import { type Site } from "../../../diagnostics/diagnostic";
import { leastOverridden } from "../../../symbols/inheritance";
import { MethodKind, RefKind, SpecialType, SymbolKind, Variance, Flags } from "../../../symbols/kinds";
import { type Callable, type MethodSymbol, type ParameterSymbol, type MemberSymbol } from "../../../symbols/members";
import { NONE } from "../../../symbols/symbol";
import type { TypeSymbol } from "../../../symbols/types";
import { SyntaxKind } from "../../../syntax/kind";
import type { SyntaxNode } from "../../../syntax/nodes";
import { isKnownNull } from "../../../binding/control-flow/conditions";
import { type AnnotatedType, Annotation, oblivious } from "../types/annotated-type";
import { partsAgree, partsFit } from "../types/compatibility";
import { checkTypeArgument } from "../types/constraints";
import { Contract, contractWhen, type Declared, declaredBy, hasAll } from "../types/declared";
import { writtenTypeArguments } from "../types/from-syntax";
import { Inference } from "../types/inference";
import { Instantiation, UNINSTANTIATED } from "../types/instantiation";
import { annotationFor, NullState, stateOf } from "../types/null-state";
import { evaluateTarget, storeIn, type AssignmentTarget } from "./assignments";
import { checkAssignable, checkValue, Destination } from "./conversions";
import { itemTypeOf } from "./creations";
import { dereference, evaluate, valueOf } from "./expressions";
import {
  checkInferredResults,
  type DelegateSignature,
  functionIn,
  inferFromWrittenParameters,
  inferredResultOf,
  resultOfMethodGroup,
  signatureOf,
  walkLambda,
} from "./functions";
import { learnFromEquality } from "./operators";
import type { NullStates } from "./places";
import { isSuppressed, learnMaybeNull, learnNotNull, plainValue, Value, valueOfType } from "./value";
import { keepPromises } from "./variables";
import type { FunctionFrame, NullWalker } from "./walker";

/** An argument on its way to a parameter. */
interface Passing {
  readonly node: BoundArgument;
  readonly parameter: ParameterSymbol;
  /** The type that it has to have, as declared and as the binder constructed it. */
  readonly formal: AnnotatedType;
  readonly actual: TypeSymbol;
  readonly contract: Contract;
  value: Value;
  /** For `ref` and `out`. */
  target: AssignmentTarget | undefined;
  /** For a lambda whose results are checked once the type arguments are known. */
  frame: FunctionFrame | undefined;
}

export function evaluateCall({ method, receiver, args, syntax }: BoundCall, walker: NullWalker): Value {
  return evaluateInvocation(method, receiver, args, syntax, walker);
}

/** A call of a method, an indexer or an extension property. */
export function evaluateInvocation(
  callee: Callable,
  receiverNode: BoundExpression | undefined,
  args: readonly BoundArgument[],
  syntax: SyntaxNode,
  walker: NullWalker,
): Value {
  const receiverParameter = callee.isExtensionBlockMember && !callee.isStatic ? callee.containingType?.extensionParameter : undefined;
  if (receiverNode && receiverParameter) {
    const first = new BoundArgument(receiverNode.syntax, receiverNode, RefKind.None, undefined, receiverParameter);
    return applyArguments(callee, undefined, [first, ...args], syntax, walker);
  }
  // The members of `Nullable<T>` itself work without a value.
  const takesNull = receiverNode?.type?.nullableUnderlying && callee.name !== "GetType";
  const receiver = receiverNode && (takesNull ? valueOf(receiverNode, walker) : dereference(receiverNode, walker));
  return applyArguments(callee, receiver, args, syntax, walker);
}

/** Evaluates and checks the arguments, and gives the result. The receiver of a constructor is the object being made. */
export function applyArguments(
  callee: Callable,
  receiver: Value | undefined,
  args: readonly BoundArgument[],
  syntax: SyntaxNode,
  walker: NullWalker,
): Value {
  const name = syntax.kind === SyntaxKind.InvocationExpression ? syntax.expression : syntax;
  const written = writtenArgumentsOf(callee, name, walker);
  const inference = inferenceFor(callee, written);
  const isOwn = receiver?.place === walker.self && callee.containingType === callee.containingType?.definition;
  let instantiation = isOwn ? UNINSTANTIATED : Instantiation.through(receiver?.origin ?? receiver, callee.containingType);
  if (written) instantiation = instantiation.extend(ownTypeParameters(callee.definition), written);

  const passings = evaluateArguments(args, instantiation, inference, walker);
  if (inference) {
    if (passings.length < callee.parameters.length) inferFromDefaults(callee, passings, inference);
    inferFromFunctions(passings, instantiation, inference, walker);
    inference.fixAll();
    instantiation = instantiation.extend(inference.parameters, inference.results);
  }
  if (callee.kind === SymbolKind.Method && callee.arity > 0) {
    const typeArguments = written ?? inference!.results.slice(-callee.arity);
    typeArguments.forEach((argument, ordinal) => checkTypeArgument(callee, ordinal, argument!, instantiation, name, walker));
  }
  const block = callee.isExtensionBlockMember ? callee.containingType : undefined;
  block?.typeArguments.forEach((_, ordinal) =>
    checkTypeArgument(block, ordinal, inference!.results[ordinal]!, instantiation, name, walker),
  );
  for (const passing of passings) checkInput(passing, instantiation, walker);
  return completeCall(callee, receiver, passings, instantiation, walker);
}

const ownTypeParameters = (callee: Callable): readonly TypeSymbol[] => (callee.kind === SymbolKind.Method ? callee.typeParameters : NONE);

/** The type arguments of a method, if its name spells them out. */
export function writtenArgumentsOf(callee: Callable, name: SyntaxNode, walker: NullWalker): AnnotatedType[] | undefined {
  if (callee.kind !== SymbolKind.Method || callee.arity === 0) return undefined;
  const written = writtenTypeArguments(name).slice(-callee.arity);
  return written.length === callee.arity ? callee.typeArguments.map((type, index) => walker.writtenType(written[index], type)) : undefined;
}

/** Those of an extension block are inferred along with the method's own. */
function inferenceFor(callee: Callable, written: readonly AnnotatedType[] | undefined): Inference | undefined {
  const infersOwn = callee.kind === SymbolKind.Method && callee.arity > 0 && !written;
  const block = callee.isExtensionBlockMember ? callee.containingType : undefined;
  if (!block?.arity) return infersOwn ? new Inference(callee.definition.typeParameters, callee.typeArguments) : undefined;
  return new Inference(
    [...block.definition.typeParameters, ...(infersOwn ? callee.definition.typeParameters : NONE)],
    [...block.typeArguments, ...(infersOwn ? callee.typeArguments : NONE)],
  );
}

const receiverParameterOf = (member: MemberSymbol): ParameterSymbol | undefined =>
  member.isExtensionBlockMember
    ? member.containingType?.extensionParameter
    : member.kind === SymbolKind.Method && member.has(Flags.Extension)
      ? member.parameters.at(0)
      : undefined;

/** For a member that the language uses on a value, whether it is an instance member or an extension. */
export function instantiateFor(member: MemberSymbol, receiver: Value): Instantiation {
  const parameter = receiverParameterOf(member);
  const inference = parameter && inferenceFor(member as Callable, undefined);
  const source = receiver.origin ?? receiver;
  if (!inference || !source.type) return Instantiation.through(source, member.containingType);
  inference.add(source.annotatedAs(source.type), declaredBy(parameter).type, Variance.Out);
  inference.fixAll();
  return UNINSTANTIATED.extend(inference.parameters, inference.results);
}

/** The language calls a method on the value: an extension takes it as an argument, and any other needs an object. */
export function useAsReceiver(value: Value, method: MethodSymbol | undefined, site: Site, walker: NullWalker): void {
  const parameter = method && receiverParameterOf(method);
  if (!parameter) {
    if (value.mayBeNull) walker.report(value.type?.nullableUnderlying ? NullableValueAbsent : NullDereferenced, site);
    return learnNotNull(value, walker.state);
  }
  if (value.mayBeNull)
    checkValue(site, value, instantiateFor(method, value).typeOf(parameter), declaredBy(parameter).contract, parameter, walker);
}

const UNEVALUATED = new Value(undefined, NONE, NullState.NotNull);

function evaluateArguments(
  args: readonly BoundArgument[],
  instantiation: Instantiation,
  inference: Inference | undefined,
  walker: NullWalker,
): Passing[] {
  const passings: Passing[] = [];
  for (const node of args) {
    const passing = passingOf(node);
    if (!passing) {
      valueOf(node.value, walker);
      continue;
    }
    passings.push(passing);
    const isPending = inference?.isPending(passing.formal);
    if (isPending && functionIn(node.value)) continue;
    if (node.refKind === RefKind.Out || node.refKind === RefKind.Ref) {
      passing.target = evaluateTarget(node.value, walker);
      passing.value = passing.target.current;
    } else {
      passing.value = evaluate(node.value, walker, isPending ? undefined : instantiation.apply(passing.formal, passing.actual));
      assumeReturning(passing, walker);
    }
    if (isPending) inferFrom(passing, inference!);
  }
  return passings;
}

function passingOf(node: BoundArgument): Passing | undefined {
  const { parameter, isParamsElement, value } = node;
  if (!parameter) return undefined;
  const declared = declaredBy(parameter);
  const formal = isParamsElement ? itemTypeOf(declared.type) : declared.type;
  const actual = isParamsElement ? value.type : parameter.type;
  const contract = isParamsElement ? Contract.None : declared.contract;
  return formal && actual && { node, parameter, formal, actual, contract, value: UNEVALUATED, target: undefined, frame: undefined };
}

/** After `Debug.Assert(condition)`, the condition held. */
function assumeReturning({ node, contract }: Passing, walker: NullWalker): void {
  if ((contract & Contract.DoesNotReturn) === 0) return walker.unsplit();
  const whenFalse = walker.branchOn(node.value);
  if (contract & Contract.DoesNotReturnIfTrue) walker.state = whenFalse;
}

function inferFrom({ value, target, formal, node }: Passing, inference: Inference): void {
  if (target) {
    if (!target.type) return;
    // A local that allows null but holds none does not ask for a `?`.
    const isLocal = target.destination === Destination.Variable || node.value.kind === BoundKind.Local;
    const isKnownNotNull =
      node.refKind === RefKind.Ref && isLocal && annotationFor(target.type.type, value.state) === Annotation.NotAnnotated;
    return inference.add(
      isKnownNotNull || isSuppressed(node.value) ? target.type.with(Annotation.Oblivious) : target.type,
      formal,
      Variance.None,
    );
  }
  const itemFormal = value.items && itemTypeOf(formal);
  if (itemFormal) {
    for (const item of value.items!) if (item.type) inference.add(item.annotatedAs(item.type), itemFormal, Variance.Out);
    return;
  }
  const source = value.origin?.type ? value.origin : value;
  if (source.type)
    inference.add(
      isSuppressed(node.value) ? oblivious(source.type).with(Annotation.NotAnnotated) : source.annotatedAs(source.type),
      formal,
      Variance.Out,
    );
}

/** Leaving out the argument for `T fallback = default` passes a null. */
function inferFromDefaults(callee: Callable, passings: readonly Passing[], inference: Inference): void {
  for (const parameter of callee.parameters) {
    if (parameter.defaultValue !== null || passings.some((passing) => passing.parameter.ordinal === parameter.ordinal)) continue;
    const formal = declaredBy(parameter).type;
    if (formal.parts.length === 0 && !formal.isAnnotated)
      inference.add(oblivious(parameter.type).with(Annotation.Annotated), formal, Variance.Out);
  }
}

/** Lambdas and method groups come last, each after those that give it its parameter types. */
function inferFromFunctions(passings: readonly Passing[], known: Instantiation, inference: Inference, walker: NullWalker): void {
  const waiting = passings
    .filter(({ value }) => value === UNEVALUATED)
    .map((passing) => ({ passing, signature: signatureOf(passing.formal) }));
  for (const { passing, signature } of waiting) if (signature) inferFromWrittenParameters(passing.node.value, signature, inference, walker);
  while (waiting.length > 0) {
    const ready = waiting.findIndex(
      ({ signature }) => !waiting.some((other) => other.signature !== signature && feeds(other.signature, signature, inference)),
    );
    const [{ passing, signature }] = waiting.splice(Math.max(ready, 0), 1);
    const source = functionIn(passing.node.value)!;
    for (const { type } of signature?.parameters ?? NONE) inference.fixAllIn(type);
    const expected = known.extend(inference.parameters, inference.results).apply(passing.formal, passing.actual);
    const infersResult = signature !== undefined && inference.isPending(signature.result.type);
    if (source.kind === BoundKind.Lambda && infersResult) {
      passing.frame = walkLambda(source, expected, true, walker);
      const result = inferredResultOf(passing.frame);
      if (result) inference.add(result, signature.result.type, Variance.Out);
      passing.value = plainValue(passing.actual);
    } else {
      passing.value = valueOf(passing.node.value, walker, expected);
      const result = infersResult ? resultOfMethodGroup(passing.node.value) : undefined;
      if (result) inference.add(result, signature!.result.type, Variance.Out);
    }
  }
}

/** Whether the result of one delegate is a parameter type of another. */
function feeds(producer: DelegateSignature | undefined, consumer: DelegateSignature | undefined, inference: Inference): boolean {
  const mentions = (whole: AnnotatedType, type: TypeSymbol): boolean =>
    whole.type === type || whole.parts.some((part) => mentions(part, type));
  if (!producer || !consumer) return false;
  return inference.parameters.some(
    (type) => mentions(producer.result.type, type) && consumer.parameters.some((input) => mentions(input.type, type)),
  );
}

function checkInput(
  { node, parameter, formal, actual, contract, value, target, frame }: Passing,
  instantiation: Instantiation,
  walker: NullWalker,
): void {
  if (!frame && !value.mayBeNull && formal.parts.length === 0 && !formal.type.isOpen) return;
  const type = instantiation.apply(formal, actual);
  if (frame) return checkInferredResults(node.value, frame, formal, type, walker);
  if (!target) return checkAssignable(node.value, value, type, contract, parameter, walker);
  if (isSuppressed(node.value) || !target.type) return;
  const { syntax } = node.value;
  if (node.refKind === RefKind.Out) {
    if (!partsFit(type, target.type)) walker.report(OutArgumentMismatch, syntax, target.type, type, parameter);
  } else if (partsAgree(target.type, type)) checkValue(syntax, value, type, contract, Destination.Storage, walker);
  else walker.report(ArgumentMismatch, syntax, target.type, type, parameter);
}

function completeCall(
  callee: Callable,
  receiver: Value | undefined,
  passings: readonly Passing[],
  instantiation: Instantiation,
  walker: NullWalker,
): Value {
  const declared = declaredBy(callee);
  const type = instantiation.apply(declared.type, callee.type);
  const result = valueOfType(type, followsFromInput(declared, callee, passings) ? NullState.NotNull : stateOf(type, declared.contract));
  result.declared = type;
  if (callee.kind === SymbolKind.Method && callee.methodKind === MethodKind.LocalFunction) walker.useLocalFunction(callee);

  if (isCompareExchange(callee)) exchangeIfEqual(passings, walker);
  else for (const passing of passings) if (passing.target) assignOutput(passing, passing.target, passings, instantiation, walker);
  for (const passing of passings)
    if (passing.contract !== Contract.None) applyContract(passing, instantiation, callee.type.special === SpecialType.Boolean, walker);
  if (callee.kind === SymbolKind.Method) {
    keepPromises(callee, receiver, walker);
    learnFromEquals(callee, receiver, passings, walker);
    if (hasAll(declared.contract, Contract.DoesNotReturn)) walker.setUnreachable();
  }
  return result;
}

/** `[NotNullIfNotNull]` */
function followsFromInput({ notNullIf }: Declared, callee: Callable, passings: readonly Passing[]): boolean {
  return notNullIf.some((name) => {
    const passed = passings.find(({ parameter }) => parameter.name === name);
    return passed
      ? !passed.value.mayBeNull
      : (callee.parameters.find((parameter) => parameter.name === name)?.defaultValue ?? null) !== null;
  });
}

/** The variable is checked against the worst that it may get. */
function assignOutput(
  passing: Passing,
  target: AssignmentTarget,
  passings: readonly Passing[],
  instantiation: Instantiation,
  walker: NullWalker,
): void {
  const { formal, actual, contract, parameter, node } = passing;
  const type = instantiation.apply(formal, actual);
  const worst = Math.max(stateOf(type, contractWhen(contract, true)), stateOf(type, contractWhen(contract, false)));
  const isTrusted = isSuppressed(node.value) || followsFromInput(declaredBy(parameter), parameter.container as Callable, passings);
  const value = valueOfType(type, isTrusted ? NullState.NotNull : worst);
  checkOutput(passing, value, walker);
  value.place = storeIn(target, value, walker);
  passing.value = value;
}

function checkOutput({ node, target }: Passing, { mayBeNull, state }: Value, walker: NullWalker): void {
  if (target?.type && mayBeNull)
    checkValue(node.value.syntax, valueOfType(target.type, state), target.type, target.contract, target.destination, walker);
}

/** What `[NotNull]`, `[NotNullWhen]`, `[MaybeNull]` and `[MaybeNullWhen]` say about an argument after the call. */
function applyContract(
  { contract, value, target, formal, actual }: Passing,
  instantiation: Instantiation,
  returnsBool: boolean,
  walker: NullWalker,
): void {
  const apply = (result: boolean, states: NullStates): void => {
    const known = contractWhen(contract, result);
    if (known & Contract.NotNull) learnNotNull(value, states);
    else if (known & Contract.MaybeNull) {
      if (!target) learnMaybeNull(value, states);
    } else if (target && value.place && value.mayBeNull) states.set(value.place, stateOf(instantiation.apply(formal, actual)));
  };
  if (contractWhen(contract, true) !== contractWhen(contract, false)) {
    if (!returnsBool) return;
    walker.whenFalse ??= walker.state.clone();
  }
  apply(true, walker.state);
  if (walker.whenFalse) apply(false, walker.whenFalse);
}

const isCompareExchange = ({ name, containingType }: Callable): boolean =>
  name === "CompareExchange" && containingType?.fullName === "System.Threading.Interlocked";

/** `CompareExchange(ref x, value, null)` is `x ??= value`. */
function exchangeIfEqual(passings: readonly Passing[], walker: NullWalker): void {
  const [location, replacement, comparand] = passings.toSorted((left, right) => left.parameter.ordinal - right.parameter.ordinal);
  const { place, state } = location.value;
  if (passings.length !== 3) return;
  if (!isSuppressed(location.node.value)) checkOutput(location, replacement.value, walker);
  if (place) walker.write(place, isKnownNull(comparand.node.value) ? replacement.value.state : Math.max(replacement.value.state, state));
}

/** `Equals` and `ReferenceEquals` teach what `==` does. */
function learnFromEquals(method: MethodSymbol, receiver: Value | undefined, passings: readonly Passing[], walker: NullWalker): void {
  if ((method.name !== "Equals" && method.name !== "ReferenceEquals") || !isStandardEquality(method)) return;
  const operands = passings.map(({ node, value }) => ({ value, isNull: isKnownNull(node.value) === true }));
  if (operands.length === 1 && receiver && !receiver.type?.nullableUnderlying)
    operands.push({ value: plainValue(receiver.type), isNull: false });
  if (operands.length === 2) learnFromEquality(operands[0], operands[1], walker);
}

function isStandardEquality(method: MethodSymbol): boolean {
  const type = method.containingType;
  if (!type || method.type.special !== SpecialType.Boolean) return false;
  if (leastOverridden(method).containingType?.special === SpecialType.Object) return true;
  const wanted = method.parameters.length === 1 ? "System.IEquatable`1" : "System.Collections.Generic.IEqualityComparer`1";
  return !method.isStatic && [type, ...type.allInterfaces].some(({ fullName }) => fullName === wanted);
}
