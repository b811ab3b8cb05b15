/** Resolves a method group: its own methods first, and then extensions, one scope after another. */

import { SymbolKind } from "../../symbols/kinds";
import type { MemberSymbol, MethodSymbol } from "../../symbols/members";
import type { BoundMethodGroup } from "../bound/names";
import type { Call, Resolution } from "./candidate";
import { possibleCandidates } from "./doubts";
import { extensionCandidates } from "./extension-members";
import { resolve } from "./resolution";

/** When nothing applies, this gives the attempt that an error should be about. */
export function resolveGroup(group: BoundMethodGroup, call: Call): Resolution {
  let closest = resolve(group.methods, call);
  if (closest.hasApplicable || !group.searchesExtensions || !group.receiver?.type) return closest;
  const scopes = extensionCandidates(group.name, group.typeArguments.length, call.scope, call.explains ? undefined : group.receiver.type);
  if (scopes.length === 0) return closest;
  const extensionCall = call.asExtension();
  for (const members of scopes) {
    const resolution = resolve(members.filter(isMethod), extensionCall);
    if (resolution.hasApplicable) return resolution;
    if (closest.candidates.length === 0 || (mayApplyUnseen(resolution) && !mayApplyUnseen(closest))) closest = resolution;
  }
  return closest;
}

const mayApplyUnseen = (resolution: Resolution): boolean =>
  resolution.call.explains && resolution.call.scope.env.holes !== undefined && possibleCandidates(resolution).length > 0;

export const isMethod = (member: MemberSymbol): member is MethodSymbol => member.kind === SymbolKind.Method;
