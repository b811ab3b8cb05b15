/** Who calls a member, and what it calls, to any depth. */

import type { Site } from "../../diagnostics/diagnostic";
import type { MemberUse } from "../../semantics/member-uses";
import { isNameOf } from "../../syntax/name-syntax";
import type { Solution } from "../../semantics/solution";
import { checkpoint } from "../../symbols/cancellation";
import { accessorsOf } from "../../symbols/inheritance";
import { Flags, SymbolKind } from "../../symbols/kinds";
import { isMember } from "../../symbols/signatures";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import { SyntaxKind } from "../../syntax/kind";
import { findAncestor, isToken } from "../../syntax/navigation";
import { treeOf } from "../../syntax/tree";
import { acrossProjects, counterpartsOf, findAllReferences } from "../references/counterparts";
import { baseMembersOf, derivedMembersOf } from "../references/family";

export type CallDirection = "callers" | "callees";

export interface CallEdge {
  readonly caller: CodeSymbol;
  readonly callee: CodeSymbol;
  /** A `dispatch` edge leads from a virtual or interface member to one that may run in its place, and has no sites. */
  readonly kind: "call" | "dispatch";
  /** In the order of the text. */
  readonly sites: Site[];
  /** It leads back to a member on the path by which it was reached. */
  closesCycle: boolean;
}

export interface CallGraph {
  /** The subject first, then the others as a walk in the order of the text comes to them. */
  readonly members: readonly CodeSymbol[];
  readonly edges: readonly CallEdge[];
  /** The graph goes on beyond `MAX_MEMBERS`. */
  readonly isTruncated: boolean;
}

export const MAX_MEMBERS = 2000;

/** `depth` counts calls; a dispatch is free. Only members with source are followed outwards. */
export function callGraphOf(subject: CodeSymbol, direction: CallDirection, depth: number, solution: Solution): CallGraph {
  const edgesOf = new Map<CodeSymbol, CallEdge[]>();
  const farEnd = (edge: CallEdge): CodeSymbol => (direction === "callers" ? edge.caller : edge.callee);
  const distances = new Map([[subject.definition, 0]]);
  let isTruncated = false;
  for (const [member, distance] of distances) {
    checkpoint();
    const all = direction === "callers" ? edgesInto(member, distance < depth, solution) : edgesOutOf(member, distance < depth, solution);
    const kept = all.filter((edge) => {
      if (!distances.has(farEnd(edge)) && distances.size < MAX_MEMBERS)
        distances.set(farEnd(edge), distance + (edge.kind === "call" ? 1 : 0));
      return distances.has(farEnd(edge));
    });
    isTruncated ||= kept.length < all.length;
    edgesOf.set(member, kept);
  }

  const members = new Set<CodeSymbol>();
  const path = new Set<CodeSymbol>();
  const edges: CallEdge[] = [];
  const visit = (member: CodeSymbol): void => {
    members.add(member);
    path.add(member);
    for (const edge of edgesOf.get(member)!) {
      edge.closesCycle = path.has(farEnd(edge));
      edges.push(edge);
      if (!members.has(farEnd(edge))) visit(farEnd(edge));
    }
    path.delete(member);
  };
  visit(subject.definition);
  return { members: [...members], edges, isTruncated };
}

function edgesOutOf(member: CodeSymbol, followsCalls: boolean, solution: Solution): CallEdge[] {
  const uses = followsCalls ? usesBy(member, solution).sort((left, right) => left.site.start - right.site.start) : NONE;
  const calls = groupSites(
    uses.flatMap(({ symbol, site }) => (symbol && isCallable(symbol) ? { caller: member, callee: symbol, site } : NONE)),
  );
  const standIns =
    isMember(member) && member.has(Flags.Abstract | Flags.Virtual | Flags.Override)
      ? acrossProjects(member, solution, (each) => (isMember(each) ? derivedMembersOf(each, solution) : NONE))
      : NONE;
  return [...calls, ...standIns.map((callee) => dispatch(member, callee))];
}

function edgesInto(member: CodeSymbol, followsCalls: boolean, solution: Solution): CallEdge[] {
  if (!followsCalls || !isCallable(member)) return [];
  const callees = counterpartsOf(member, solution);
  const calls = findAllReferences(solution, member).references.flatMap(({ symbol, site, model }) => {
    const node = isToken(site) ? site.parent! : site;
    const caller =
      callees.includes(symbol) && model.codeUnitAt(node) && !findAncestor(node, isNameOf) ? model.containerOf(node) : undefined;
    return caller ? { caller: caller.definition, callee: member, site } : NONE;
  });
  return [...groupSites(calls), ...(isMember(member) ? baseMembersOf(member) : NONE).map((caller) => dispatch(caller, member))];
}

const isCallable = ({ kind }: CodeSymbol): boolean => kind === SymbolKind.Method || kind === SymbolKind.Property;

const dispatch = (caller: CodeSymbol, callee: CodeSymbol): CallEdge => ({
  caller,
  callee,
  kind: "dispatch",
  sites: [],
  closesCycle: false,
});

/** What its code uses. That of its lambdas and local functions counts as its own, so calls of local functions are left out. */
function usesBy(member: CodeSymbol, solution: Solution): MemberUse[] {
  const compilation = solution.projects.find((project) => project.compilation.assembly === member.assembly)?.compilation;
  if (!compilation) return [];
  const owners = isMember(member) ? [member, ...accessorsOf(member)].map(({ definition }) => definition as CodeSymbol) : NONE;
  return [...new Set(member.declarations.map(treeOf))]
    .flatMap((tree) => compilation.unitsIn(tree))
    .filter(({ owner, declaration }) => owners.some((each) => each === owner.definition) && declaration.kind !== SyntaxKind.Attribute)
    .flatMap((unit) => compilation.usesIn(unit))
    .filter(({ symbol, site }) => symbol?.container?.kind === SymbolKind.NamedType && !findAncestor(site, isNameOf));
}

function groupSites(calls: readonly { caller: CodeSymbol; callee: CodeSymbol; site: Site }[]): CallEdge[] {
  const edges: CallEdge[] = [];
  for (const { caller, callee, site } of calls) {
    const edge = edges.find((each) => each.caller === caller && each.callee === callee);
    if (edge) edge.sites.push(site);
    else edges.push({ caller, callee, kind: "call", sites: [site], closesCycle: false });
  }
  return edges;
}
