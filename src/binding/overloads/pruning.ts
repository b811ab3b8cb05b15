/** Takes applicable candidates out of the running, before they are compared with each other. */

import type { AttributeArgument } from "../../symbols/constant";
import { overriddenMember } from "../../symbols/inheritance";
import { Flags, SpecialType, SymbolKind } from "../../symbols/kinds";
import type { Callable, MemberSymbol, MethodSymbol } from "../../symbols/members";
import { NamedTypeSymbol } from "../../symbols/named-type";
import type { CodeSymbol } from "../../symbols/symbol";
import { sameType } from "../../symbols/types";
import { Feature } from "../../syntax/features";
import { BoundKind } from "../bound/base";
import type { BoundExpression } from "../bound/nodes";
import { returnMatches } from "../conversions/method-groups";
import { UNMANAGED_CALLERS_ONLY } from "../declarations/attributes/known-attributes";
import { hasInstance } from "../expressions/receivers";
import type { Scope } from "../scope";
import { type Call, type Candidate, Verdict } from "./candidate";
import { originalOf } from "./signatures";

const PRIORITY = "System.Runtime.CompilerServices.OverloadResolutionPriorityAttribute";

/** Of the members that lookup found, derived first, those that no other overrides. */
export function withoutOverridden<Member extends Callable>(members: readonly Member[]): readonly Member[] {
  if (members.length < 2) return members;
  let overridden: Set<CodeSymbol> | undefined;
  for (const member of members) {
    for (let link: MemberSymbol | undefined = member; link?.has(Flags.Override);) {
      link = overriddenMember(link);
      if (link) (overridden ??= new Set()).add(link.definition);
    }
  }
  return overridden ? members.filter((member) => !overridden.has(member.definition)) : members;
}

/** An applicable member hides all those of its base types, even ones that fit better. An override counts as its original. */
export function removeLessDerived(candidates: readonly Candidate[]): void {
  if (candidates.length < 2) return;
  const declaringTypes = candidates.map(({ declared }) => originalOf(declared).containingType);
  const applicable = candidates.map(({ isApplicable }) => isApplicable);
  candidates.forEach((candidate, index) => {
    const type = declaringTypes[index];
    if (type && declaringTypes.some((other, at) => other && other !== type && applicable[at] && isLessDerived(type, other))) {
      candidate.verdict = Verdict.Outranked;
    }
  });
}

function isLessDerived(type: NamedTypeSymbol, other: NamedTypeSymbol): boolean {
  if (type.special === SpecialType.Object) return true;
  if (other.isInterface) return other.allInterfaces.some((inherited) => sameType(inherited, type));
  return type.isInterface ? other.special !== SpecialType.Object : !sameType(type, other) && other.derivesFrom(type);
}

/** Whether a receiver calls for static members (true) or instance members (false). Undefined when either will do. */
export function expectedStatic(receiver: BoundExpression | undefined, scope: Scope): boolean | undefined {
  if (!receiver || receiver.kind === BoundKind.TypeOrValue) return undefined;
  if (receiver.kind === BoundKind.This && receiver.isImplicit) return hasInstance(scope) ? undefined : true;
  return receiver.kind === BoundKind.TypeExpression;
}

/** A classic extension method counts as an instance member when it is used as one. */
export function isStaticMember(member: Callable, isExtension = false): boolean {
  return member.isStatic && (!isExtension || member.isExtensionBlockMember);
}

/** What C# 7.3 began to rule out early: the wrong kind of receiver, broken constraints, a delegate's wrong return type. */
export function removeMisfit(candidate: Candidate, call: Call): void {
  const { member } = candidate;
  const { target, scope } = call;
  if (scope.env.languageVersion < Feature.ImprovedOverloadCandidates.version) return;
  const wantsStatic = expectedStatic(call.receiver, scope);
  if (wantsStatic !== undefined && wantsStatic !== isStaticMember(member, call.isExtension)) candidate.fail(Verdict.StaticInstanceMismatch);
  else if (candidate.breaksConstraints) candidate.fail(Verdict.ConstraintViolated);
  else if (!target || member.kind !== SymbolKind.Method) return;
  else if (target.checksReturn && !returnMatches(member, target.signature)) candidate.fail(Verdict.WrongReturn);
  else if (target.type.kind !== SymbolKind.FunctionPointerType) return;
  else if (!member.isStatic) candidate.fail(Verdict.StaticInstanceMismatch);
  else if (conventionOf(member) !== normalized(target.type.convention)) candidate.fail(Verdict.WrongCallingConvention);
}

function conventionOf(method: MethodSymbol): string {
  const attribute = method.findAttribute(UNMANAGED_CALLERS_ONLY);
  if (!attribute) return "managed";
  const listed = attribute.namedArguments.get("CallConvs")?.value;
  const types = Array.isArray(listed) ? (listed as AttributeArgument[]).map(({ value }) => value) : [];
  const names = types.flatMap((type) => (type instanceof NamedTypeSymbol ? [type.name.replace(/^CallConv/, "")] : []));
  return normalized(`unmanaged[${names.join()}]`);
}

/** The order of the conventions in brackets does not matter. */
const normalized = (convention: string): string => [...new Set(convention.match(/\w+/g))].sort().join();

/** Among the members of one type, only those with the highest `OverloadResolutionPriority` stay. */
export function removeLowerPriority(applicable: readonly Candidate[], scope: Scope): void {
  if (scope.env.languageVersion < Feature.OverloadResolutionPriority.version) return;
  const priorities = applicable.map(({ declared }) => priorityOf(originalOf(declared)));
  if (priorities.every((priority) => priority === priorities[0])) return;
  const owners = applicable.map(({ declared }) => {
    const type = originalOf(declared).containingType;
    return declared.isExtensionBlockMember ? type?.containingType : type;
  });
  applicable.forEach((candidate, index) => {
    if (owners.some((owner, other) => owner === owners[index] && priorities[other] > priorities[index]))
      candidate.verdict = Verdict.Outranked;
  });
}

export function priorityOf(member: Callable): number {
  const value = member.findAttribute(PRIORITY)?.arguments.at(0)?.value;
  return typeof value === "bigint" ? Number(value) : 0;
}
