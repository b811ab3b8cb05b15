/** Resolves a method group: its own methods first, and then extensions, one scope after another. */

import { SymbolKind } from "../../symbols/kinds";
import type { MemberSymbol, MethodSymbol } from "../../symbols/members";
import type { BoundMethodGroup } from "../bound/names";
import type { Call, Resolution } from "./candidate";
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
    if (closest.candidates.length === 0) closest = resolution;
  }
  return closest;
}

export const isMethod = (member: MemberSymbol): member is MethodSymbol => member.kind === SymbolKind.Method;
