/** Turns a method group into a delegate or a function pointer. */

import {
  AddressOfReducedExtension,
  DelegateOfConditionalMethod,
  DelegateOfNullableMember,
  DelegateOfUnimplementedPartial,
  DelegateOfUnmanagedCallersOnly,
  DelegateOfValueTypeExtension,
  FunctionPointerRefMismatch,
  NoOverloadMatchesDelegate,
  NoOverloadMatchesFunctionPointer,
  ParameterRefKindDiffers,
  RefReturnMismatch,
  WrongReturnType,
} from "../../diagnostics/catalogue/conversions";
import type { Sink, Site } from "../../diagnostics/diagnostic";
import { delegateTypeOf } from "../../symbols/anonymous-types";
import { leastOverridden } from "../../symbols/inheritance";
import { Flags, RefKind, SpecialType, SymbolKind } from "../../symbols/kinds";
import { isRestricted } from "../../symbols/managed";
import type { Callable, MethodSymbol, ParameterSymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { constructMethod } from "../../symbols/generics/substituted-members";
import { sameType, Traits, type TypeSymbol } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import { BoundMethodGroup, BoundPlaceholder } from "../bound/names";
import { CONDITIONAL, UNMANAGED_CALLERS_ONLY } from "../declarations/attributes/known-attributes";
import { settleReceiver } from "../expressions/receivers";
import { useExtension } from "../lookup/extensions";
import { reportUnsafe } from "../lookup/types";
import { checkUse } from "../lookup/uses";
import { argumentOf } from "../overloads/arguments";
import { Call, type Resolution } from "../overloads/candidate";
import { extensionCandidates, reduceExtension } from "../overloads/extension-members";
import { reportFailure } from "../overloads/failures";
import { resolveGroup } from "../overloads/groups";
import { expectedStatic, isStaticMember, withoutOverridden } from "../overloads/pruning";
import { receiverParameterOf } from "../overloads/signatures";
import type { Scope } from "../scope";
import { checkConstraints, satisfiesConstraints } from "./constraints";
import { Conversion, ConversionKind, NO_CONVERSION } from "./conversion";
import { signatureOf } from "./delegates";
import { checkScopedConversion } from "./scoped-parameters";
import { passesUnchanged } from "./standard";

/** Chooses among the methods as a call would that passes the parameters of `target`, a delegate or function pointer type. */
export function resolveForSignature(
  group: BoundMethodGroup,
  target: TypeSymbol,
  scope: Scope,
  checksReturn: boolean,
  explains = false,
): Resolution | undefined {
  const signature = signatureOf(target);
  if (!signature) return undefined;
  const args = signature.parameters.map(({ type, refKind }) =>
    argumentOf(new BoundPlaceholder(group.syntax, type.isDynamic ? scope.core.object : type), refKind),
  );
  const call = new Call(args, group.typeArguments, group.receiver, scope);
  call.target = { type: target, signature, checksReturn };
  call.explains = explains;
  return resolveGroup(group, call);
}

/** The conversion exists once a method is chosen. Whether that method really fits is checked when it is applied. */
export function classifyMethodGroup(group: BoundMethodGroup, target: TypeSymbol, scope: Scope): Conversion {
  const resolution = resolveForSignature(group, target, scope, true);
  const method = resolution?.best?.member;
  if (method?.kind !== SymbolKind.Method || method.has(Flags.VarArg)) return NO_CONVERSION;
  if (resolution!.call.isExtension ? extendsValueType(method) : !method.isStatic && livesOnStack(group.receiver?.type))
    return NO_CONVERSION;
  return new Conversion(ConversionKind.MethodGroup, method);
}

const livesOnStack = (type: TypeSymbol | undefined): boolean => type !== undefined && isRestricted(type);

function extendsValueType(method: MethodSymbol): boolean {
  return !(method.isExtensionBlockMember && method.isStatic) && !receiverParameterOf(method)!.type.isReferenceType;
}

/** Whether the receiver of the group stands for the method's first parameter. */
function takesReceiverAsArgument(group: BoundMethodGroup, method: MethodSymbol): boolean {
  return (
    method.has(Flags.Extension) && !method.isExtensionBlockMember && !group.methods.some((own) => own.definition === method.definition)
  );
}

const visibleParameters = (group: BoundMethodGroup, method: MethodSymbol): readonly ParameterSymbol[] =>
  takesReceiverAsArgument(group, method) ? method.parameters.slice(1) : method.parameters;

/** Overload resolution lets an `int` reach a `long` parameter. A delegate does not. */
export function parametersMatch(group: BoundMethodGroup, method: MethodSymbol, signature: MethodSymbol): boolean {
  return visibleParameters(group, method).every((parameter, index) => {
    const given = signature.parameters[index];
    return passesUnchanged(given.type, parameter.type, parameter.refKind) || parameter.type.containsError || given.type.containsError;
  });
}

export function returnMatches(method: MethodSymbol, signature: MethodSymbol): boolean {
  if (method.type.containsError || signature.type.containsError) return true;
  return method.refKind === signature.refKind && passesUnchanged(method.type, signature.type, signature.refKind);
}

export function reportReturnMismatch(method: MethodSymbol, target: TypeSymbol, site: Site, sink: Sink): void {
  const signature = signatureOf(target)!;
  if (method.refKind === signature.refKind) sink.report(WrongReturnType, site, method, method.type, signature.type);
  else sink.report(target.isPointer ? FunctionPointerRefMismatch : RefReturnMismatch, site, method, target);
}

/** Gives the group with its receiver settled and the chosen method alone in it. */
export function convertMethodGroup(
  group: BoundMethodGroup,
  method: MethodSymbol,
  target: TypeSymbol,
  site: Site,
  scope: Scope,
  sink: Sink,
): BoundMethodGroup {
  const isReduced = takesReceiverAsArgument(group, method);
  const isExtension = isReduced || method.isExtensionBlockMember;
  const receiver = settleReceiver(group.receiver, method, group.syntax, scope, sink);
  if (isExtension) useExtension(method.definition, scope, sink);
  checkUse(method, target.isPointer ? site : group.syntax, scope, sink);
  if (checkConstraints(method, group.syntax, scope, sink)) {
    if (isReduced && target.isPointer) sink.report(AddressOfReducedExtension, site);
    else checkTargetMethod(group, method, target, site, sink);
  }
  if (!target.isPointer && mentionsPointer(method)) reportUnsafe(group.syntax, scope, sink);
  return new BoundMethodGroup(group.syntax, receiver, group.name, group.nameSite, group.typeArguments, [method], isExtension, undefined);
}

export function mentionsPointer({ type, parameters }: Callable): boolean {
  return (type.traits & Traits.Pointer) !== 0 || parameters.some((parameter) => (parameter.type.traits & Traits.Pointer) !== 0);
}

function checkTargetMethod(group: BoundMethodGroup, method: MethodSymbol, target: TypeSymbol, site: Site, sink: Sink): void {
  const signature = signatureOf(target)!;
  if (!parametersMatch(group, method, signature)) reportNoMatch(group, target, site, sink);
  else if (!returnMatches(method, signature)) reportReturnMismatch(method, target, group.syntax, sink);
  else if (method.containingType?.special === SpecialType.Nullable && !method.has(Flags.Override)) {
    sink.report(DelegateOfNullableMember, group.syntax, method);
  } else if (isConditional(method)) sink.report(DelegateOfConditionalMethod, site, method);
  else if (isUnimplementedPartial(method)) sink.report(DelegateOfUnimplementedPartial, site, method);
  else if (!target.isPointer && method.isStatic && method.findAttribute(UNMANAGED_CALLERS_ONLY)) {
    sink.report(DelegateOfUnmanagedCallersOnly, site, method);
  } else {
    checkScopedConversion(visibleParameters(group, method), signature, site, sink);
    visibleParameters(group, method).forEach((parameter, index) => {
      const given = signature.parameters[index];
      if (parameter.refKind !== given.refKind) sink.report(ParameterRefKindDiffers, site, parameter, given);
    });
  }
}

export function isConditional(method: MethodSymbol): boolean {
  return method.type.isVoid && (method.findAttribute(CONDITIONAL) ?? leastOverridden(method).findAttribute(CONDITIONAL)) !== undefined;
}

export function isUnimplementedPartial(method: MethodSymbol): boolean {
  if (!method.has(Flags.Partial) || method.has(Flags.Extern) || method.declarations.length > 1) return false;
  if (method.containingType!.hasUnknownParts) return false;
  const declaration = method.declarations.at(0);
  return declaration?.kind === SyntaxKind.MethodDeclaration && !declaration.body && !declaration.expressionBody;
}

function reportNoMatch(group: BoundMethodGroup, target: TypeSymbol, site: Site, sink: Sink): void {
  sink.report(target.isPointer ? NoOverloadMatchesFunctionPointer : NoOverloadMatchesDelegate, site, group.name, target);
}

/** Says why a method group does not convert to a delegate or function pointer type. */
export function reportGroupMismatch(group: BoundMethodGroup, target: TypeSymbol, site: Site, scope: Scope, sink: Sink): void {
  const resolution = resolveForSignature(group, target, scope, true, true);
  if (!resolution || signatureOf(target)!.parameters.some(({ type }) => type.containsError)) return;
  const { best, call } = resolution;
  if (best?.member.kind === SymbolKind.Method && call.isExtension && extendsValueType(best.member)) {
    sink.report(DelegateOfValueTypeExtension, group.syntax, best.member, receiverParameterOf(best.member)!.type);
  } else if (best || !reportFailure(resolution, { name: group.name, site: group.syntax, group }, sink)) {
    reportNoMatch(group, target, site === group.syntax ? group.nameSite : site, sink);
  }
}

/** False for `x.Missing`, which is a group only in case an extension answers to the name. */
export function hasAnyMethod(group: BoundMethodGroup, scope: Scope): boolean {
  return group.methods.length > 0 || extensionsFor(group, scope, true).some((methods) => methods.length > 0);
}

/** The extension methods that fit the receiver, scope by scope, as inferred from it. */
export function extensionsFor(group: BoundMethodGroup, scope: Scope, ignoresStatic = false): MethodSymbol[][] {
  const { receiver, typeArguments } = group;
  if (!group.searchesExtensions || !receiver?.type) return [];
  const wantsStatic = ignoresStatic ? undefined : expectedStatic(receiver, scope);
  return extensionCandidates(group.name, typeArguments.length, scope, receiver.type).map((members) =>
    members
      .filter((member) => wantsStatic === undefined || wantsStatic === isStaticMember(member, true))
      .flatMap((member) => reduceExtension(member, receiver.type!, scope, typeArguments) ?? [])
      .filter((member) => member.kind === SymbolKind.Method),
  );
}

/** The delegate type of a group whose nearest methods all have one signature: `var parse = Version.Parse;` has none. */
export function naturalTypeOfGroup(group: BoundMethodGroup, scope: Scope): NamedTypeSymbol | undefined {
  const own = instanceCandidates(group, scope);
  const methods = own.length > 0 ? own : extensionsFor(group, scope).find((found) => found.length > 0);
  if (!methods || methods.some((method) => method.arity > 0 && method.typeArguments.some(isOwnTypeParameter(method)))) return undefined;
  const [first] = methods;
  const parameters = visibleParameters(group, first);
  const hasSameSignature = (method: MethodSymbol): boolean =>
    sameType(method.type, first.type) && method.refKind === first.refKind && sameParameters(visibleParameters(group, method), parameters);
  if (!methods.every(hasSameSignature)) return undefined;
  const kept = methods.length === 1 ? Flags.Params | Flags.Optional | Flags.Scoped : Flags.Scoped;
  const shapes = parameters.map(({ type, refKind, flags, defaultValue }) => ({
    type,
    refKind,
    flags: flags & kept & (refKind === RefKind.Out || flags & Flags.Params ? ~Flags.Scoped : ~Flags.None),
    defaultValue: kept & flags & Flags.Optional ? defaultValue : undefined,
  }));
  return delegateTypeOf(scope.env.assembly, shapes, first.type, first.refKind);
}

const isOwnTypeParameter = (method: MethodSymbol) => (argument: TypeSymbol, index: number) =>
  argument === method.typeParameters[index] && method.constructedFrom === method;

function instanceCandidates({ methods, receiver, typeArguments }: BoundMethodGroup, scope: Scope): MethodSymbol[] {
  const wantsStatic = receiver?.isImplicit ? undefined : expectedStatic(receiver, scope);
  return withoutOverridden(methods)
    .filter((method) => method.arity === typeArguments.length && (wantsStatic === undefined || wantsStatic === isStaticMember(method)))
    .map((method) => (method.arity > 0 ? constructMethod(method, typeArguments) : method))
    .filter(satisfiesConstraints);
}

export function sameParameters(left: readonly ParameterSymbol[], right: readonly ParameterSymbol[]): boolean {
  return (
    left.length === right.length &&
    left.every(({ type, refKind }, index) => refKind === right[index].refKind && sameType(type, right[index].type))
  );
}
