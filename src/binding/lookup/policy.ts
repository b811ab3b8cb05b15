/** What a host lets its scripts name. It guides their authors and is no sandbox: reflection and `dynamic` get past it. */

import type { NamespaceSymbol } from "../../symbols/assembly";
import { leastOverridden } from "../../symbols/inheritance";
import { SpecialType, SymbolKind } from "../../symbols/kinds";
import { isMember } from "../../symbols/signatures";
import { projectOf } from "../symbols/assembly";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import { treeOf } from "../../syntax/tree";
import type { Scope } from "../scope";
import type { ScriptOptions } from "../symbols/options";

/** Rules are dotted names of namespaces, types or members. The longest that covers a symbol decides, and `deny` wins a tie. */
export class Policy {
  private readonly rules: ReadonlyMap<string, boolean>;

  /** With an `allow` list, what no rule covers is denied, but for the types that the language is made of. */
  constructor(
    private readonly allow: readonly string[] | undefined,
    deny: readonly string[],
  ) {
    this.rules = new Map([...(allow ?? NONE).map((name) => [name, true] as const), ...deny.map((name) => [name, false] as const)]);
  }

  denies(symbol: CodeSymbol, isHosts: boolean): boolean {
    const name = dottedName(symbol);
    if (this.allow?.some((allowed) => allowed.startsWith(`${name}.`))) return false;
    const inherited = isMember(symbol) ? this.rules.get(dottedName(leastOverridden(symbol))) : undefined;
    const verdict = this.rules.get(name) ?? inherited ?? this.verdictAround(name);
    return verdict === undefined ? this.allow !== undefined && !isHosts && !isPartOfLanguage(symbol) : !verdict;
  }

  private verdictAround(name: string): boolean | undefined {
    for (let end = name.lastIndexOf("."); end > 0; end = name.lastIndexOf(".", end - 1)) {
      const verdict = this.rules.get(name.slice(0, end));
      if (verdict !== undefined) return verdict;
    }
    return undefined;
  }
}

/** Without type arguments. An accessor goes by its property, and a constructor by `.ctor`. */
function dottedName(symbol: CodeSymbol): string {
  if (symbol.kind === SymbolKind.Namespace) return symbol.fullName;
  const named = (symbol.kind === SymbolKind.Method && symbol.associated) || symbol;
  const outer = named.container ? dottedName(named.container) : "";
  return outer && named.name ? `${outer}.${named.name}` : outer || named.name;
}

function isPartOfLanguage(symbol: CodeSymbol): boolean {
  const type = symbol.kind === SymbolKind.NamedType ? symbol : symbol.containingType;
  return (
    type !== undefined &&
    (type.special === SpecialType.ValueTuple || (type.special >= SpecialType.Object && type.special <= SpecialType.Nullable))
  );
}

/** A project's own declarations and the host's globals are never denied. */
export function isDenied(symbol: CodeSymbol, scope: Scope): boolean {
  const { policy } = projectOf(scope).scripts;
  return policy !== undefined && isDeniedBy(policy, symbol, scope);
}

function isDeniedBy(policy: Policy, symbol: CodeSymbol, scope: Scope): boolean {
  const project = projectOf(scope);
  const { options } = project.scripts;
  const hasName = symbol.kind === SymbolKind.Namespace || symbol.kind === SymbolKind.NamedType || isMember(symbol);
  if (!hasName || symbol.assembly === project || !symbol.assembly || !isInScript(scope, options)) return false;
  const isGlobal = project.scripts.globals.some((globals) => symbol.containingType?.baseType && globals.derivesFrom(symbol.containingType));
  if (isGlobal) return false;
  return isOutOfSight(symbol, scope) || policy.denies(symbol.definition, options.hostAssemblies?.includes(symbol.assembly.name) === true);
}

/** Whether it is in an assembly of the framework that the host does not give to scripts. */
export function isOutOfSight({ kind, assembly }: CodeSymbol, scope: Scope): boolean {
  const { frameworkAssemblies } = projectOf(scope).scripts.options;
  if (!frameworkAssemblies || kind === SymbolKind.Namespace) return false;
  const core = scope.core.object.assembly!;
  return assembly !== core && assembly?.lifetime === core.lifetime && !frameworkAssemblies.includes(assembly.name);
}

function isInScript(scope: Scope, { guardedPaths }: ScriptOptions): boolean {
  let root = scope;
  while (root.parent) root = root.parent;
  const tree = root.syntax && treeOf(root.syntax);
  return tree !== undefined && (tree.isScript || guardedPaths?.includes(tree.path) === true);
}

/** Whether an entry of `allow` or `deny` is the name of anything. */
export function coversSomething(entry: string, globalNamespace: NamespaceSymbol): boolean {
  const inner = (outer: CodeSymbol, name: string): readonly CodeSymbol[] => {
    if (outer.kind === SymbolKind.Namespace) return [...outer.namespaces().filter((each) => each.name === name), ...outer.typesNamed(name)];
    return outer.kind === SymbolKind.NamedType
      ? [...outer.typesNamed(name), ...outer.members().filter((each) => each.name === name)]
      : NONE;
  };
  const names = entry.split(/(?<!\.)\./);
  return names.reduce<readonly CodeSymbol[]>((found, name) => found.flatMap((outer) => inner(outer, name)), [globalNamespace]).length > 0;
}
