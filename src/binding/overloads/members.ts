/** Overload resolution for constructors and indexers. */

import { DynamicParamsCollection, WrongConstructorArgumentCount } from "../../diagnostics/catalogue/calls";
import type { Sink, Site } from "../../diagnostics/diagnostic";
import { SymbolKind } from "../../symbols/kinds";
import type { Callable } from "../../symbols/members";
import { NONE } from "../../symbols/symbol";
import { Failure } from "../bound/base";
import type { BoundArgument } from "../bound/calls";
import type { BoundExpression } from "../bound/nodes";
import { mentionsPointer } from "../conversions/method-groups";
import { throughTypeOf } from "../expressions/receivers";
import { isAccessible } from "../lookup/access";
import { reportLookupFailure } from "../lookup/failures";
import { checkRivalReferences } from "../lookup/missing-references";
import { LookupResult } from "../lookup/result";
import { reportUnsafe } from "../lookup/types";
import { checkUse } from "../lookup/uses";
import type { Scope } from "../scope";
import { judge } from "./applicability";
import { convertArguments, hasErrors } from "./arguments";
import { Call, type Candidate } from "./candidate";
import { hasDynamicArgument, needsParamsCollection } from "./dynamic";
import { reportFailure } from "./failures";
import { withoutOverridden } from "./pruning";
import { recoverArguments } from "./recovery";
import { resolve } from "./resolution";

export interface ResolvedMember<Member extends Callable> {
  readonly member: Member | undefined;
  /** Converted to the parameters, or finished as well as could be when there is no member. */
  readonly args: BoundArgument[];
  readonly isExpanded: boolean;
  readonly failure: Failure;
  readonly candidates: readonly Member[];
}

/** Chooses among `candidates`, accessible or not, and reports a failure. A protected member is reached through `receiver`. */
export function resolveMember<Member extends Callable>(
  candidates: readonly Member[],
  args: readonly BoundArgument[],
  receiver: BoundExpression | undefined,
  site: Site,
  scope: Scope,
  sink: Sink,
): ResolvedMember<Member> {
  const throughType = throughTypeOf(receiver);
  const accessible = candidates.filter((candidate) => isAccessible(candidate, scope, throughType));
  const call = new Call(args, NONE, undefined, scope);
  const { best } = resolve(accessible, call);
  if (!best) return failMember(candidates, accessible, call, site, sink);
  const member = best.member as Member;
  checkUse(member, site, scope, sink);
  checkRivalReferences(member, accessible, args.length, site, scope, sink);
  if (hasDynamicArgument(args) && needsParamsCollection([best])) sink.report(DynamicParamsCollection, site, member);
  if (mentionsPointer(member)) reportUnsafe(site, scope, sink);
  return { member, args: convertArguments(best, call, sink), isExpanded: best.isExpanded, failure: Failure.None, candidates };
}

function failMember<Member extends Callable>(
  all: readonly Member[],
  accessible: readonly Member[],
  call: Call,
  site: Site,
  sink: Sink,
): ResolvedMember<Member> {
  const { scope } = call;
  const hidden = accessible.length < all.length ? (resolve(all, call).best?.member as Member | undefined) : undefined;
  call.explains = true;
  const resolution = resolve(accessible, call);
  const isHidden = hidden !== undefined && !resolution.hasApplicable;
  if (isHidden)
    reportLookupFailure(new LookupResult([hidden], Failure.Inaccessible), hidden.name, site, hidden.containingType, "type", scope, sink);
  else if (resolution.candidates.length > 0) reportFailure(resolution, { name: nameOf(all[0]), site, group: undefined }, sink);
  else if (all.length > 0 && !call.args.some(hasErrors))
    sink.report(WrongConstructorArgumentCount, site, all[0].containingType!, call.args.length);
  const candidates = isHidden ? [hidden] : all;
  const failure = isHidden ? Failure.Inaccessible : Failure.OverloadResolutionFailure;
  return { member: undefined, args: recoverArguments(call.args, candidates, scope, sink), isExpanded: false, failure, candidates };
}

const nameOf = (member: Callable): string => (member.kind === SymbolKind.Property ? "this" : member.containingType!.name);

/** The accessible ones that could take the arguments, without asking which is best. */
export function applicableMembers<Member extends Callable>(
  candidates: readonly Member[],
  args: readonly BoundArgument[],
  scope: Scope,
): Member[] {
  const call = new Call(args, NONE, undefined, scope);
  call.isDynamic = hasDynamicArgument(args);
  const applicable = withoutOverridden(candidates)
    .map((member) => (isAccessible(member, scope) ? judge(member, call) : undefined))
    .filter((candidate): candidate is Candidate => candidate?.isApplicable === true);
  return call.isDynamic && needsParamsCollection(applicable) ? [] : applicable.map(({ declared }) => declared as Member);
}
