/** Finds types and members by a part of their name. */

import { typesBelow } from "../../semantics/inspection/facts";
import { type KindName, kindNameOf } from "../../semantics/kind-names";
import type { Project } from "../../semantics/project";
import type { NamespaceSymbol } from "../../symbols/assembly";
import { checkpoint } from "../../symbols/cancellation";
import { Accessibility, Flags, MethodKind, SymbolKind } from "../../symbols/kinds";
import { isMember } from "../../symbols/signatures";
import { unqualifiedName } from "../../binding/symbols/members/explicit-interface";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import { SyntaxKind } from "../../syntax/kind";
import { Match, NamePattern } from "../name-matching";

export interface SymbolSearch {
  /** `tgv` finds `TryGetValue`, and `Dict.tgv` only that of a dictionary. */
  readonly query: string;
  readonly kinds?: readonly KindName[];
  /** Also search what the framework and the referenced DLLs make public. */
  readonly includeLibraries?: boolean;
}

/** The best matches first; of equal ones, those in source, and types before members. */
export function searchSymbols(projects: readonly Project[], { query, kinds, includeLibraries }: SymbolSearch): CodeSymbol[] {
  const [name, ...containers] = query
    .trim()
    .split(".")
    .reverse()
    .map((part) => new NamePattern(part));
  const scores = new Map<CodeSymbol, number>();
  const consider = (symbol: CodeSymbol, isLibrary: boolean): void => {
    const match = name.match(searchNameOf(symbol));
    if (
      match === Match.None ||
      !isListed(symbol, isLibrary) ||
      (kinds && !kinds.includes(kindNameOf(symbol))) ||
      !liesIn(symbol, containers)
    )
      return;
    scores.set(symbol, match + (isLibrary ? 0 : 10) + (symbol.kind === SymbolKind.NamedType ? 5 : 0));
  };
  const roots = new Map<NamespaceSymbol, boolean>(projects.map(({ compilation }) => [compilation.assembly.globalNamespace, false]));
  for (const { input } of includeLibraries ? projects : NONE)
    for (const { assembly } of input.assemblies) roots.set(assembly.globalNamespace, true);
  for (const [root, isLibrary] of roots) {
    for (const type of typesBelow(root)) {
      checkpoint();
      if (isLibrary && type.accessibility !== Accessibility.Public) continue;
      consider(type, isLibrary);
      if (!kinds || kinds.some((kind) => !TYPE_KINDS.includes(kind))) for (const member of type.members()) consider(member, isLibrary);
    }
  }
  return [...scores.keys()].sort(
    (left, right) => scores.get(right)! - scores.get(left)! || searchNameOf(left).length - searchNameOf(right).length,
  );
}

const TYPE_KINDS: readonly KindName[] = ["class", "record", "struct", "interface", "enum", "delegate"];

/** A constructor goes by its type's name, and an explicit implementation by its last. */
export function searchNameOf(symbol: CodeSymbol): string {
  if (!isMember(symbol)) return symbol.name;
  return symbol.name.startsWith(".") ? symbol.containingType!.name : unqualifiedName(symbol);
}

function isListed(symbol: CodeSymbol, isLibrary: boolean): boolean {
  if (symbol.name === "" || (symbol.kind === SymbolKind.Method && (symbol.associated || symbol.methodKind === MethodKind.DelegateInvoke)))
    return false;
  if (isLibrary) return symbol.accessibility === Accessibility.Public && !symbol.has(Flags.Implicit);
  return symbol.locations.length > 0 && (!symbol.has(Flags.Implicit) || symbol.declarations[0]?.kind === SyntaxKind.Parameter);
}

/** `patterns` go from the innermost container outwards. */
function liesIn(symbol: CodeSymbol, patterns: readonly NamePattern[]): boolean {
  let { container } = symbol;
  for (const pattern of patterns) {
    if (container?.name === "") container = container.container;
    if (!container || pattern.match(container.name) === Match.None) return false;
    container = container.container;
  }
  return true;
}
