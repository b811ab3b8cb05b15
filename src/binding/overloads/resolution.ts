/** Overload resolution: from the members of one name to the best of them (C# standard, "Overload resolution"). */

import type { Callable } from "../../symbols/members";
import { judge } from "./applicability";
import { Preference } from "./better";
import { betterCandidate } from "./better-member";
import { type Call, type Candidate, Resolution, Verdict } from "./candidate";
import { removeLessDerived, removeLowerPriority, removeMisfit, withoutOverridden } from "./pruning";

export function resolve(members: readonly Callable[], call: Call): Resolution {
  const candidates: Candidate[] = [];

  for (const member of call.isExtension ? members : withoutOverridden(members)) {
    const candidate = judge(member, call);
    if (candidate && (call.explains || candidate.isApplicable)) candidates.push(candidate);
  }
  if (!call.isExtension && !call.isDynamic) removeLessDerived(candidates);
  for (const candidate of candidates) if (candidate.isApplicable) removeMisfit(candidate, call);
  return new Resolution(call, candidates, bestOf(candidates, call));
}

const isApplicable = (candidate: Candidate): boolean => candidate.isApplicable;

/** In an ambiguous call, those that lose to another are marked as worse, and the rest stay applicable. */
function bestOf(candidates: readonly Candidate[], call: Call): Candidate | undefined {
  if (candidates.length === 1) return candidates[0].isApplicable ? candidates[0] : undefined;
  let applicable = candidates.filter(isApplicable);
  if (applicable.length > 1) {
    removeLowerPriority(applicable, call.scope);
    applicable = applicable.filter(isApplicable);
  }
  if (applicable.length <= 1 || call.isDynamic) return applicable.length === 1 ? applicable[0] : undefined;

  const beats = (left: Candidate, right: Candidate): boolean => betterCandidate(left, right, call) === Preference.Left;
  let best = 0;
  for (let index = 1; index < applicable.length; index++) if (!beats(applicable[best], applicable[index])) best = index;
  const winner = applicable[best];
  if (applicable.every((other, index) => index >= best || beats(winner, other))) return winner;
  for (const candidate of applicable)
    if (applicable.some((other) => other !== candidate && beats(other, candidate))) candidate.verdict = Verdict.Worse;
  return undefined;
}
