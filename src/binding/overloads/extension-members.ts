/** Which extension members fit a receiver: properties, operators, and whatever completion lists. */

import { AmbiguousExtension, ArgumentShouldBeVariable } from "../../diagnostics/catalogue/calls";
import { TupleNameIgnored } from "../../diagnostics/catalogue/conversions";
import { Sink, type Site } from "../../diagnostics/diagnostic";
import { RefKind, SymbolKind } from "../../symbols/kinds";
import type { Callable, MemberSymbol, MethodSymbol, PropertySymbol } from "../../symbols/members";
import { TypeMap } from "../../symbols/generics/substitution";
import { NONE } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import { BoundKind } from "../bound/base";
import type { BoundExpression } from "../bound/nodes";
import { classifyReceiver } from "../conversions/classify";
import { satisfiesConstraints } from "../conversions/constraints";
import { applyConversion } from "../conversions/convert";
import { badExpression } from "../expressions/expression";
import { chooseSide, valueSideOf } from "../expressions/receivers";
import { checkValue, isVariable, Use } from "../expressions/value-checks";
import { Inference } from "../inference/method-inference";
import { isAccessible } from "../lookup/access";
import { mayLackExtensionBlock } from "../lookup/doubts";
import { extensionScopes, useExtension } from "../lookup/extensions";
import type { Scope } from "../scope";
import { inferFromReceiver, mayConvert, mayExtend, mayReceive, meetsConstraints } from "./applicability";
import { Call, type Candidate, type Resolution, Verdict } from "./candidate";
import { reportFailure } from "./failures";
import { isMethod } from "./groups";
import { expectedStatic, isStaticMember } from "./pruning";
import { resolve } from "./resolution";
import { constructExtension, parametersOf, receiverParameterOf, typeParametersOf } from "./signatures";

/**
 * The accessible extensions of a name, scope by scope, nearest first. An arity of 0 admits all.
 * With a `receiver`, those that plainly cannot take it are left out.
 */
export function extensionCandidates(name: string, arity: number, scope: Scope, receiver?: TypeSymbol): Callable[][] {
  const scopes: Callable[][] = [];
  for (const group of extensionScopes(name, scope)) {
    const members = receiver ? group.extending((wanted) => mayReceive(wanted, receiver, scope)) : group.members;
    const usable = members.filter(
      (member) => (arity === 0 || typeParametersOf(member, true).length === arity) && isAccessible(member, scope),
    );
    if (usable.length > 0) scopes.push(usable);
  }
  return scopes;
}

/**
 * An extension as it would apply to a receiver of this type, with the type arguments that the receiver settles.
 * Undefined when it does not apply.
 */
export function reduceExtension(
  member: MemberSymbol,
  receiverType: TypeSymbol,
  scope: Scope,
  written: readonly TypeSymbol[] = NONE,
): Callable | undefined {
  if (member.kind !== SymbolKind.Method && member.kind !== SymbolKind.Property) return undefined;
  if (!mayExtend(member, receiverType, scope)) return undefined;
  const typeParameters = typeParametersOf(member, true);
  if (typeParameters.length === 0) return member;
  const typeArguments = written.length > 0 ? written : inferFromReceiver(member, receiverType, scope);
  if (!typeArguments) return undefined;
  const open = typeParameters.filter((parameter, index) => typeArguments[index] === parameter);
  // An error type meets every constraint, so it stands in for what is not known yet.
  const known =
    open.length > 0
      ? new TypeMap(
          open,
          open.map(() => scope.core.unknown),
        ).applyToAll(typeArguments)
      : typeArguments;
  const probe = constructExtension(member, known);
  if (!meetsConstraints(probe)) return undefined;
  const reduced = open.length === 0 ? probe : open.length === typeParameters.length ? member : constructExtension(member, typeArguments);
  return classifyReceiver(receiverType, receiverParameterOf(reduced)!.type, scope).exists ? reduced : undefined;
}

export interface ExtensionProperty {
  readonly property: PropertySymbol;
  /** Converted to what the extension block takes. It has errors when the property was chosen only to have an answer. */
  readonly receiver: BoundExpression;
}

/** Undefined when no extension property has the name, or when methods in a nearer scope fit the receiver. */
export function resolveExtensionProperty(
  receiver: BoundExpression,
  name: string,
  nameSite: Site,
  scope: Scope,
  sink: Sink,
): ExtensionProperty | undefined {
  const site = receiver.isImplicit || receiver.kind === BoundKind.Placeholder ? nameSite : (nameSite.parent ?? nameSite);
  const call = new Call(NONE, NONE, receiver, scope).asExtension();
  call.explains = true;
  const wantsStatic = expectedStatic(receiver, scope);
  const fitsAsMethod = (member: Callable): boolean =>
    isMethod(member) && wantsStatic !== !isStaticMember(member, true) && reduceExtension(member, receiver.type!, scope) !== undefined;
  let closest: Resolution | undefined;
  for (const members of extensionCandidates(name, 0, scope)) {
    const resolution = resolve(
      members.filter((member) => !isMethod(member)),
      call,
    );
    const method = members.find(fitsAsMethod);
    if (!resolution.hasApplicable) {
      if (method) return undefined;
      if (resolution.candidates.some(({ verdict }) => verdict !== Verdict.InferenceFailed)) closest ??= resolution;
      continue;
    }
    const [first, second] = resolution.candidates.filter(({ verdict }) => verdict <= Verdict.Worse);
    if (resolution.best && !method) return useProperty(resolution.best, receiver, scope, sink);
    sink.report(AmbiguousExtension, site, first.member, method ?? second.member);
    return failedProperty(first, receiver, scope, sink);
  }
  if (!closest || mayLackExtensionBlock(scope, receiver.type)) return undefined;
  const blamesReceiver = closest.candidates.some(({ verdict }) => verdict === Verdict.StaticInstanceMismatch);
  if (!receiver.hasErrors) reportFailure(closest, { name, site: blamesReceiver ? receiver.syntax : site, group: undefined }, sink);
  return failedProperty(closest.candidates[0], receiver, scope, sink);
}

function useProperty(chosen: Candidate, receiver: BoundExpression, scope: Scope, sink: Sink): ExtensionProperty {
  const property = chosen.member as PropertySymbol;
  useExtension(property.definition, scope, sink);
  if (property.isStatic) return { property, receiver };
  const value = receiver.kind === BoundKind.TypeOrValue ? chooseSide(receiver, true, sink) : receiver;
  return { property, receiver: passReceiver(value, chosen, scope, sink) };
}

function failedProperty({ member }: Candidate, receiver: BoundExpression, scope: Scope, sink: Sink): ExtensionProperty {
  useExtension(member.definition, scope, sink);
  const property = member.containingType!.isOpen && member === member.definition ? withUnknownTypeArguments(member, scope) : member;
  return { property: property as PropertySymbol, receiver: badExpression(receiver.syntax, scope, [valueSideOf(receiver)]) };
}

function withUnknownTypeArguments(member: Callable, scope: Scope): Callable {
  return constructExtension(
    member,
    typeParametersOf(member, true).map(() => scope.core.unknown),
  );
}

/** Converts the receiver of an extension to its parameter. `this ref` needs a variable that can be written. */
export function passReceiver(receiver: BoundExpression, chosen: Candidate, scope: Scope, sink: Sink): BoundExpression {
  const { type, refKind } = chosen.parameters[0];
  if (refKind === RefKind.RefReadOnly && !isVariable(receiver, scope, Use.ReadOnlyRef))
    sink.report(ArgumentShouldBeVariable, receiver.syntax, 0);
  const checked = refKind === RefKind.Ref ? checkValue(receiver, Use.Ref, scope, sink) : receiver;
  const trial = new Sink();
  const converted = applyConversion(checked, chosen.conversions[0], type, scope, receiver.kind === BoundKind.Tuple ? trial : sink);
  for (const diagnostic of trial.diagnostics) if (diagnostic.descriptor !== TupleNameIgnored) sink.add(diagnostic);
  return converted;
}

/** An operator of an extension block, with the block's type arguments inferred from the operands. */
export function inferExtensionOperator(
  definition: MethodSymbol,
  operands: readonly BoundExpression[],
  scope: Scope,
): MethodSymbol | undefined {
  const { typeParameters } = definition.containingType!;
  if (typeParameters.length === 0) return definition;
  const parameters = parametersOf(definition, !definition.isStatic);
  if (parameters.length !== operands.length) return undefined;
  for (let index = 0; index < operands.length; index++) if (!mayConvert(operands[index], parameters[index].type)) return undefined;
  const inference = new Inference(typeParameters, scope);
  operands.forEach((operand, index) => inference.addArgument(operand, parameters[index].type, false));
  const typeArguments = inference.solve();
  const operator = typeArguments && constructExtension(definition, typeArguments);
  return operator && satisfiesConstraints(operator) ? operator : undefined;
}
