/** How a function begins, and what it must have kept to when it returns. */

import { BoundKind } from "../../../binding/bound/base";
import type { BoundExpression, BoundNode } from "../../../binding/bound/nodes";
import type { BoundReturn, BoundYield } from "../../../binding/bound/statements";
import {
  MemberNullOnExit,
  MemberNullOnResult,
  ParameterNullDespiteInput,
  ParameterNullOnExit,
  ParameterNullOnResult,
  ResultNullDespiteInput,
  ReturnsDespitePromise,
} from "../../../diagnostics/catalogue/nullable";
import type { Site } from "../../../diagnostics/diagnostic";
import { Flags, MethodKind, SpecialType } from "../../../symbols/kinds";
import type { MethodSymbol, ParameterSymbol } from "../../../symbols/members";
import { NONE } from "../../../symbols/symbol";
import { SyntaxKind } from "../../../syntax/kind";
import type { Branch } from "../../../binding/control-flow/states";
import { Annotation } from "../types/annotated-type";
import { Contract, contractWhen, type Declared, declaredBy, hasAll, inward } from "../types/declared";
import { defaultStateOf, NullState, rejects } from "../types/null-state";
import { store } from "./assignments";
import { checkAlias, checkAssignable, Destination } from "./conversions";
import { evaluate } from "./expressions";
import { checkInitialized, enterConstructor, membersToInitialize } from "./initialization";
import type { NullStates, Place } from "./places";
import { valueOfType } from "./value";
import { type DataMember, evaluateThis, memberOf, placeOfParameter, promisedMember } from "./variables";
import type { FunctionFrame, NullWalker } from "./walker";

export function frameOf(symbol: MethodSymbol): FunctionFrame {
  const { type, contract } = declaredBy(symbol);
  return { symbol, returnType: type, contract, results: [] };
}

/** The members that the function has to fill start out null. */
export function enterFunction(walker: NullWalker): void {
  const { symbol } = walker.frame!;
  // A local function that calls itself starts from a state in which its own parameters have moved on.
  for (const parameter of symbol.methodKind === MethodKind.LocalFunction ? symbol.parameters : NONE) {
    const place = placeOfParameter(parameter, walker);
    store(place, valueOfType(place.type, place.initial), walker);
  }
  enterConstructor(symbol, walker);
  for (const { member } of promisesOf(symbol, walker)) {
    const { place } = memberOf(evaluateThis(walker), member, walker);
    if (place && place.type.annotation !== Annotation.Oblivious) walker.state.set(place, defaultStateOf(member.type));
  }
}

function promisesOf(symbol: MethodSymbol, walker: NullWalker): readonly { member: DataMember; when: boolean | undefined }[] {
  if (symbol.methodKind === MethodKind.AnonymousFunction) return NONE;
  return declaredBy(symbol).promises.flatMap(({ name, when }) => {
    const member = promisedMember(walker.body.scope.type, name);
    return member ? { member, when } : [];
  });
}

/** The operand of `return` or `yield return`. */
export function checkResult(node: BoundExpression, statement: BoundReturn | BoundYield, frame: FunctionFrame, walker: NullWalker): void {
  const { symbol, returnType } = frame;
  const isWrapped = statement.kind === BoundKind.Yield || symbol.has(Flags.Async);
  const type = isWrapped ? returnType?.parts.at(-1) : returnType;
  const value = evaluate(node, walker, type);
  const site = statement.isImplicit ? node.syntax : statement.syntax;
  if (!isWrapped && symbol.type.special === SpecialType.Boolean) checkConditionalPromises(node, site, symbol, walker);
  walker.unsplit();
  if (!returnType && walker.state.isReachable) frame.results.push({ node, value });
  if (!type) return;
  if (statement.kind === BoundKind.Return && statement.isRef) return checkAlias(node, value, type, walker);
  checkAssignable(node, value, type, isWrapped ? Contract.None : inward(frame.contract), Destination.Result, walker);
  if (!value.mayBeNull || symbol.methodKind === MethodKind.AnonymousFunction) return;
  const input = notNullInput(declaredBy(symbol), symbol, walker.state, walker);
  if (input) walker.report(ResultNullDespiteInput, site, input);
}

/** A parameter that `[NotNullIfNotNull]` names, and that is not null here. */
function notNullInput({ notNullIf }: Declared, symbol: MethodSymbol, states: NullStates, walker: NullWalker): ParameterSymbol | undefined {
  if (notNullIf.length === 0) return undefined;
  return symbol.parameters.find(
    (parameter) => notNullIf.includes(parameter.name) && states.get(placeOfParameter(parameter, walker)) === NullState.NotNull,
  );
}

/** `[NotNullWhen]` and the like, where the result is a constant or tells the two states of a variable apart. */
function checkConditionalPromises(node: BoundExpression, site: Site, symbol: MethodSymbol, walker: NullWalker): void {
  const { state, whenFalse } = walker;
  const constant = typeof node.constant === "boolean" ? node.constant : undefined;
  if (constant === undefined && !whenFalse) return;
  const stateWhen = (place: Place, result: boolean): NullState => {
    if (constant !== undefined) return constant === result ? state.get(place) : NullState.NotNull;
    const [own, other] = result ? [state, whenFalse!] : [whenFalse!, state];
    return other.isReachable && other.get(place) !== NullState.NotNull ? NullState.NotNull : own.get(place);
  };

  for (const parameter of symbol.parameters) {
    const { contract } = declaredBy(parameter);
    if (contractWhen(contract, true) === contractWhen(contract, false)) continue;
    const place = placeOfParameter(parameter, walker);
    for (const result of [true, false]) {
      const known = contractWhen(contract, result);
      const found = stateWhen(place, result);
      const isBroken =
        known & Contract.NotNull
          ? found !== NullState.NotNull
          : known === Contract.None && (contract & Contract.MaybeNull) !== 0 && rejects(place.type, found);
      if (isBroken) walker.report(ParameterNullOnResult, site, parameter, String(result));
    }
  }
  for (const { member, when } of promisesOf(symbol, walker)) {
    const { place } = memberOf(evaluateThis(walker), member, walker);
    if (when !== undefined && place && stateWhen(place, when) !== NullState.NotNull)
      walker.report(MemberNullOnResult, site, member.name, String(when));
  }
}

/** The walker's state is that at the end of the code. */
export function checkExits(branches: readonly Branch<NullStates>[], code: BoundNode | undefined, walker: NullWalker): void {
  const { symbol } = walker.frame!;
  const end = walker.state;
  const members = membersToInitialize(symbol, walker);
  const promises = promisesOf(symbol, walker);
  const neverReturns = symbol.methodKind !== MethodKind.AnonymousFunction && hasAll(declaredBy(symbol).contract, Contract.DoesNotReturn);
  const receiver = symbol === walker.body.owner && !symbol.isStatic ? symbol.containingType?.extensionParameter : undefined;
  const outputs = (receiver ? [receiver, ...symbol.parameters] : symbol.parameters).filter(
    (parameter) => hasAll(declaredBy(parameter).contract, Contract.NotNull) || declaredBy(parameter).notNullIf.length > 0,
  );
  if (!code || (members.length === 0 && promises.length === 0 && outputs.length === 0 && !neverReturns)) return;

  const exits = branches
    .filter(({ node }) => node.kind === BoundKind.Return)
    .map(({ node, state }) => ({ site: node.syntax as Site, state }));
  exits.push({ site: code.syntax.kind === SyntaxKind.Block ? code.syntax.closeBraceToken : code.syntax, state: end });
  const anyExit = walker.unreachable();
  for (const { site, state } of exits) {
    anyExit.join(state);
    walker.state = state;
    if (neverReturns) walker.report(ReturnsDespitePromise, site);
    for (const parameter of outputs) checkOutput(parameter, symbol, site, walker);
    for (const { member, when } of promises) {
      if (when === undefined && memberOf(evaluateThis(walker), member, walker).mayBeNull)
        walker.report(MemberNullOnExit, site, member.name);
    }
  }
  walker.state = anyExit;
  checkInitialized(members, symbol, walker);
  walker.state = end;
}

function checkOutput(parameter: ParameterSymbol, symbol: MethodSymbol, site: Site, walker: NullWalker): void {
  if (walker.state.get(placeOfParameter(parameter, walker)) === NullState.NotNull) return;
  const declared = declaredBy(parameter);
  const input = notNullInput(declared, symbol, walker.state, walker);
  if (hasAll(declared.contract, Contract.NotNull)) walker.report(ParameterNullOnExit, site, parameter);
  else if (input) walker.report(ParameterNullDespiteInput, site, parameter, input);
}
