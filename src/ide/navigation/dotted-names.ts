/** Finds a type or a member by its dotted name, or by the last parts of that: `Shop.Till.Sum`, `Till.Add(decimal)`, `Bag<T>`. */

import { typesBelow } from "../../semantics/inspection/facts";
import { membersOf } from "../../semantics/inspection/members";
import type { Project } from "../../semantics/project";
import type { FoundSymbol } from "../../semantics/symbol-lookup";
import { checkpoint } from "../../symbols/cancellation";
import { displayMinimal } from "../../symbols/display/display";
import { Accessibility, MethodKind, SymbolKind } from "../../symbols/kinds";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import type { CodeSymbol } from "../../symbols/symbol";
import { declarationKeyOf } from "../references/counterparts";
import { searchNameOf } from "./workspace-symbols";

interface NamePart {
  readonly name: string;
  /** Undefined where none is written. */
  readonly arity: number | undefined;
}

/** All that the name may mean. Source outranks libraries, a whole name a part of one, and a type's own members those that it inherits. */
export function symbolsNamed(written: string, projects: readonly Project[]): FoundSymbol[] {
  const open = written.indexOf("(");
  const parts = partsOf(open < 0 ? written : written.slice(0, open));
  const parameters = open < 0 ? undefined : bareTypes(written.slice(open));
  const fits = (symbol: CodeSymbol) => parameters === undefined || bareTypes(displayMinimal(symbol)).endsWith(parameters);
  const isCall = parameters !== undefined;
  for (const inLibraries of [false, true]) {
    for (const includeInherited of [false, true]) {
      const found = typesOf(projects, inLibraries).flatMap(({ type, project }) => {
        checkpoint();
        const isNamed = isCalled(type, parts);
        const mayHold = isCalled(type, parts.slice(1)) && (parts.length > 1 || !(inLibraries || includeInherited));
        const members = mayHold || (isNamed && isCall) ? membersOf(type, { includeNonPublic: !inLibraries, includeInherited }) : [];
        // `Till` is the type. `Till.Till` and `Till()` are its constructor.
        const isMeant = (member: CodeSymbol) =>
          member.kind === SymbolKind.Method && member.methodKind === MethodKind.Constructor
            ? member.container === type && ((isNamed && isCall) || (mayHold && parts.length > 1 && parts[0].name === type.name))
            : mayHold && member.kind !== SymbolKind.NamedType && matches(member, parts[0]);
        return [...(isNamed ? [type] : []), ...members.filter(isMeant)]
          .filter(fits)
          .map((symbol) => ({ symbol: symbol.definition, project }));
      });
      if (found.length > 0) return preferred(found, parts);
    }
  }
  return [];
}

/** The last one first. */
function partsOf(name: string): NamePart[] {
  const parts = name.replace(/^global::|\s+|@/g, "").match(/(?:<[^>]*>|[^.+])+/g) ?? [""];
  return parts.reverse().map((part) => {
    const [, plain, list, count] = /^([^<`]*)(?:<([^>]*)>|`+(\d+))?/.exec(part)! as (string | undefined)[];
    return { name: plain!, arity: list?.split(",").length ?? (count === undefined ? undefined : Number(count)) };
  });
}

/** Without blanks, namespaces and `?`. */
const bareTypes = (text: string): string => text.replace(/\b\w{1,200}\.(?=\w)|\?/g, "").replace(/\s+/g, "");

function typesOf(projects: readonly Project[], inLibraries: boolean): { type: NamedTypeSymbol; project: Project }[] {
  const roots = projects.flatMap((project) =>
    (inLibraries ? project.input.assemblies : [project.compilation]).map(({ assembly }) => [assembly.globalNamespace, project] as const),
  );
  return [...new Map(roots.reverse())].reverse().flatMap(([root, project]) =>
    typesBelow(root)
      .filter(({ accessibility }) => !inLibraries || accessibility === Accessibility.Public)
      .map((type) => ({ type, project })),
  );
}

const arityOf = (symbol: CodeSymbol): number => ("typeParameters" in symbol ? symbol.typeParameters.length : 0);

function matches(symbol: CodeSymbol, { name, arity }: NamePart): boolean {
  return searchNameOf(symbol) === name && (arity === undefined || arity === arityOf(symbol));
}

function isCalled(symbol: CodeSymbol | undefined, parts: readonly NamePart[]): boolean {
  return parts.length === 0 || (symbol !== undefined && matches(symbol, parts[0]) && isCalled(symbol.container, parts.slice(1)));
}

const depthOf = ({ container }: CodeSymbol): number => (container ? 1 + depthOf(container) : 0);

/** A project that is loaded for two frameworks declares everything twice, which counts once. */
function preferred(found: readonly FoundSymbol[], parts: readonly NamePart[]): FoundSymbol[] {
  const distinct = [...new Map(found.toReversed().map((each) => [declarationKeyOf(each.symbol), each])).values()].reverse();
  const isType = ({ symbol }: FoundSymbol) => symbol.kind === SymbolKind.NamedType;
  const preferences = [
    ({ symbol }: FoundSymbol) => depthOf(symbol) === parts.length,
    // `Order` is the type, though a property is called so too; and `Task` is not `Task<T>`.
    (each: FoundSymbol) => parts.length === 1 && isType(each),
    (each: FoundSymbol) => !isType(each) || arityOf(each.symbol) === 0,
  ];
  return preferences.reduce((left, isPreferred) => (left.some(isPreferred) ? left.filter(isPreferred) : left), distinct);
}
