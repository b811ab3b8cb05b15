/** The members of a type, from source or from metadata, and the search for symbols by what they are. */

import type { NamespaceSymbol } from "../../symbols/assembly";
import { checkpoint } from "../../symbols/cancellation";
import { MethodKind, SymbolKind } from "../../symbols/kinds";
import type { MemberSymbol } from "../../symbols/members";
import { MemberTable } from "../../symbols/metadata/member-table";
import { MetadataType } from "../../symbols/metadata/type";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { substituteMember } from "../../symbols/generics/substituted-members";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import type { Compilation } from "../compilation";
import { rootsOf } from "./by-name";
import { attributeNamed, baseTypesOf, isNamed, isOpenToOthers, isVisibleOutsideAssembly, typesBelow } from "./facts";

export interface MemberFilter {
  /** An indexer answers to `this[]` and to its name in metadata, usually `Item`. */
  readonly name?: string;
  /** Also what is private or internal. */
  readonly includeNonPublic?: boolean;
  readonly includeInherited?: boolean;
}

/** With its nested types, and without accessors. Those of a derived type come first. */
export function membersOf(type: NamedTypeSymbol, { name, includeNonPublic, includeInherited }: MemberFilter = {}): CodeSymbol[] {
  const owners = includeInherited ? [type, ...(type.isInterface ? type.allInterfaces : baseTypesOf(type))] : [type];
  const answersTo = (member: CodeSymbol): boolean =>
    name === undefined || member.name === name || (member.kind === SymbolKind.Property && member.metadataName === name);
  return owners
    .flatMap((owner): CodeSymbol[] => [...declaredMembersOf(owner, includeNonPublic), ...owner.nestedTypes()])
    .filter((member) => answersTo(member) && !isAccessor(member) && (includeNonPublic || isOpenToOthers(member)));
}

/** The compiler leaves out what a library hides, since no code could use it. */
function declaredMembersOf(type: NamedTypeSymbol, includeHidden = false): readonly MemberSymbol[] {
  const { definition } = type;
  if (!includeHidden || !(definition instanceof MetadataType)) return type.members();
  const members = new MemberTable(definition, true).all();
  return definition === type ? members : members.map((member) => substituteMember(member, type));
}

function isAccessor(symbol: CodeSymbol): boolean {
  return symbol.kind === SymbolKind.Method && symbol.methodKind >= MethodKind.PropertyGet && symbol.methodKind <= MethodKind.EventRemove;
}

export interface SymbolCriteria {
  /** The exact name. */
  readonly name?: string;
  /** A dotted name or a documentation id, as the others are. `Attribute` at its end may be left out. */
  readonly attribute?: string;
  readonly baseType?: string;
  readonly interface?: string;
  /** `source` by default. Of references, only what other assemblies can see is searched. */
  readonly within?: "source" | "references" | "all";
  /** The name of the one assembly to search, whether it is a project or a reference. */
  readonly assembly?: string;
}

/** The types and members that meet all the criteria, those in source first. */
export function findSymbols(compilations: readonly Compilation[], criteria: SymbolCriteria): CodeSymbol[] {
  const { name, attribute, baseType, interface: implemented, assembly, within = assembly === undefined ? "source" : "all" } = criteria;
  const sources = new Set<NamespaceSymbol>(compilations.map(({ assembly }) => assembly.globalNamespace));
  const references = new Set(compilations.flatMap(rootsOf).filter((root) => !sources.has(root)));
  const wantsTypes = baseType !== undefined || implemented !== undefined;
  const fits = (symbol: CodeSymbol): boolean =>
    (name === undefined || symbol.name === name || symbol.kind !== SymbolKind.NamedType) &&
    (baseType === undefined || baseTypesOf(symbol as NamedTypeSymbol).some((type) => isNamed(type, baseType))) &&
    (implemented === undefined || (symbol as NamedTypeSymbol).allInterfaces.some((type) => isNamed(type, implemented))) &&
    (attribute === undefined || attributeNamed(symbol, attribute) !== undefined);

  return [...(within === "references" ? NONE : sources), ...(within === "source" ? NONE : references)].flatMap((root) =>
    typesBelow(root).flatMap((type): readonly CodeSymbol[] => {
      checkpoint();
      if (assembly !== undefined && type.assembly?.name.toLowerCase() !== assembly.toLowerCase()) return NONE;
      const isOwn = sources.has(root);
      if (!isOwn && !isVisibleOutsideAssembly(type)) return NONE;
      const members = wantsTypes
        ? NONE
        : membersOf(type, { name, includeNonPublic: isOwn }).filter(({ kind }) => kind !== SymbolKind.NamedType);
      return [type, ...members].filter(fits);
    }),
  );
}
