/** Turns the result of a lookup into one symbol, or into the diagnostic that says why there is none. */

import * as Names from "../../diagnostics/catalogue/names";
import type { Descriptor } from "../../diagnostics/descriptor";
import { DISCARD, type Sink, type Site } from "../../diagnostics/diagnostic";
import type { NamespaceSymbol } from "../../symbols/assembly";
import { Accessibility, Flags, SymbolKind } from "../../symbols/kinds";
import { CONSTRUCTOR_NAME } from "../../symbols/named-type";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import { isType, type TypeSymbol } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import type { SyntaxNode } from "../../syntax/nodes";
import { Failure } from "../bound/base";
import { type Scope, ScopeKind } from "../scope";
import { isAccessible } from "./access";
import { isDoubtfulMiss, mayBeInherited, mayBeSupplied } from "./doubts";
import type { LookupResult } from "./result";
import { type NameUse, Suggestion } from "./suggestions";
import { isTypeOrNamespace } from "./viability";

/** Picks from a viable result. Undefined when that is ambiguous, which is reported. */
export function singleSymbol(result: LookupResult, site: Site, scope: Scope, sink: Sink): CodeSymbol | undefined {
  if (result.symbols.length === 1) return result.symbols[0];
  const symbols = [...new Set(result.symbols)].sort((left, right) => preferenceOf(right, scope) - preferenceOf(left, scope));
  const [first, second] = symbols;
  if (!second || first.has(Flags.FileLocal) !== second.has(Flags.FileLocal)) return first;

  const alias = symbols.find((symbol) => symbol.kind === SymbolKind.Alias);
  if (alias) sink.report(Names.AliasConflictsWithMember, site, alias.name, result.scope?.namespace?.fullName || "global");
  else if (haveOneHome(first, second)) return chooseAmongNamesakes(first, second, site, scope, sink);
  else if (isTypeOrNamespace(first) && isTypeOrNamespace(second))
    // An absent type of the file's own namespace would win over both.
    sink.withDoubt(scope.env.holes?.types === true || mayBeInherited(scope)).report(Names.AmbiguousImport, site, first.name, first, second);
  else sink.report(Names.AmbiguousMember, site, first, second);
  return undefined;
}

function preferenceOf(symbol: CodeSymbol, scope: Scope): number {
  if (symbol.has(Flags.FileLocal)) return 2;
  return symbol.assembly === scope.env.assembly ? 1 : 0;
}

function haveOneHome({ container: first }: CodeSymbol, { container: second }: CodeSymbol): boolean {
  if (first?.kind === SymbolKind.Namespace && second?.kind === SymbolKind.Namespace) return first.fullName === second.fullName;
  return first === second;
}

/** Two symbols with one full name. The project's own wins over that of a reference. */
function chooseAmongNamesakes(first: CodeSymbol, second: CodeSymbol, site: Site, scope: Scope, sink: Sink): CodeSymbol | undefined {
  const own = scope.env.assembly;
  const other = second.assembly?.name ?? "";
  if (first.assembly === own && second.assembly === own) {
    if (first.kind === SymbolKind.Namespace || second.kind === SymbolKind.Namespace || (isType(first) === isType(second) && isType(first)))
      return first;
    sink.report(Names.AmbiguousMember, site, first, second);
    return undefined;
  }
  if (first.assembly === own) {
    if (first.kind === SymbolKind.Namespace) sink.report(Names.NamespaceShadowsImportedType, site, first, other);
    else
      sink.report(
        second.kind === SymbolKind.Namespace ? Names.TypeShadowsImportedNamespace : Names.TypeShadowsImportedType,
        site,
        first,
        other,
      );
    return first;
  }
  if (first.kind === SymbolKind.Namespace) sink.report(Names.NamespaceAndTypeInReferences, site, first, other);
  else if (isType(first) && first.assembly !== second.assembly)
    sink.report(Names.TypeInTwoAssemblies, site, first, first.assembly?.name ?? "", other);
  else sink.report(Names.AmbiguousMember, site, first, second);
  return undefined;
}

/** For every failure but `NotFound`. */
export function reportLookupFailure(
  result: LookupResult,
  name: string,
  site: Site,
  container: NamespaceSymbol | TypeSymbol | undefined,
  use: NameUse,
  scope: Scope,
  target: Sink,
): void {
  const symbol = result.symbols[0];
  const sink = target.withDoubt(name !== CONSTRUCTOR_NAME && mayBeSupplied({ name, arity: 0, site, container, use, scope }));
  switch (result.failure) {
    case Failure.NotATypeOrNamespace:
      return sink.report(Names.WrongKindOfSymbol, site, name, describeKind(symbol), "type");
    case Failure.NotAnAttributeType:
      return sink.report(Names.NotAnAttribute, site, symbol);
    case Failure.WrongArity:
      return reportWrongArity(symbol, site, sink);
    case Failure.NotReferencable:
      return sink.report(Names.SpecialMethodNamed, site, symbol);
    case Failure.NotInvocable:
      return sink.report(Names.NotInvocable, site, symbol);
    case Failure.Inaccessible:
      return reportInaccessible(symbol, site, container?.kind === SymbolKind.Namespace ? undefined : container, scope, sink);
    default:
      singleSymbol(result, site, scope, sink);
  }
}

function reportWrongArity(symbol: CodeSymbol, site: Site, sink: Sink): void {
  const kind = describeKind(symbol);
  if (symbol.kind !== SymbolKind.NamedType && symbol.kind !== SymbolKind.Method)
    sink.report(Names.TypeArgumentsOnKind, site, symbol.name, kind);
  else sink.report(symbol.arity === 0 ? Names.NotGeneric : Names.WrongTypeArgumentCount, site, symbol, kind, symbol.arity);
}

export function reportInaccessible(symbol: CodeSymbol, site: Site, throughType: TypeSymbol | undefined, scope: Scope, sink: Sink): void {
  if (throughType && scope.type && symbol.name !== CONSTRUCTOR_NAME && isAccessible(symbol, scope))
    sink.report(Names.ProtectedThroughOtherType, site, symbol, throughType, scope.type);
  else
    sink.report(
      Names.Inaccessible,
      site,
      symbol,
      symbol.accessibility === Accessibility.Public ? "part of a type that is not public" : describeAccessibility(symbol.accessibility),
    );
}

export function reportNotFound(
  name: string,
  site: Site,
  container: NamespaceSymbol | TypeSymbol | undefined,
  use: NameUse,
  scope: Scope,
  sink: Sink,
): void {
  if (sink === DISCARD || name === "" || (container && container.kind !== SymbolKind.Namespace && container.isError)) return;
  const node = site as SyntaxNode;
  const generic =
    node.kind === SyntaxKind.GenericName
      ? node
      : node.parent?.kind === SyntaxKind.GenericName && node.parent.identifier === site
        ? node.parent
        : undefined;
  const arity = generic?.arity ?? 0;
  const suggestion = new Suggestion(name, arity, container, use, scope);
  const searched = container ? [container] : use === "type" ? importedNamespaces(scope) : NONE;
  const movedTo = searched
    .map((each) => each.kind === SymbolKind.Namespace && each.assemblyForwardedTo(arity > 0 ? `${name}\`${arity}` : name))
    .find(Boolean);
  const weighed = sink.withDoubt(movedTo ? true : isDoubtfulMiss({ name, arity, site, container, use, scope }));
  if (movedTo) weighed.report(Names.TypeForwardedAway, site, name, suggestion, movedTo);
  else weighed.report(notFoundDescriptor(container, use), site, name, suggestion, container ?? "");
}

function importedNamespaces(scope: Scope | undefined): readonly (NamespaceSymbol | TypeSymbol)[] {
  if (!scope) return NONE;
  const own = scope.kind === ScopeKind.Namespace ? (scope.imports?.containers ?? NONE) : NONE;
  return [...own.map(({ container }) => container), ...importedNamespaces(scope.parent)];
}

function notFoundDescriptor(container: NamespaceSymbol | TypeSymbol | undefined, use: NameUse): Descriptor {
  if (!container) return use === "type" ? Names.TypeNotFound : Names.NameNotFound;
  if (container.kind === SymbolKind.Namespace) return container.isGlobal ? Names.NotInGlobalNamespace : Names.NotInNamespace;
  return use === "type" ? Names.NestedTypeNotFound : use === "instance" ? Names.MemberNotFound : Names.StaticMemberNotFound;
}

/** As a message calls it: "method", "type parameter". */
export function describeKind(symbol: CodeSymbol): string {
  if (symbol.kind === SymbolKind.TypeParameter) return "type parameter";
  if (symbol.kind === SymbolKind.RangeVariable) return "range variable";
  if (symbol.kind === SymbolKind.Alias) return "using alias";
  if (symbol.kind === SymbolKind.Local) return "variable";
  return isType(symbol) ? "type" : SymbolKind[symbol.kind].toLowerCase();
}

const ACCESSIBILITY_WORDS = ["", "private", "private protected", "protected", "internal", "protected internal", "public"];

export const describeAccessibility = (accessibility: Accessibility): string => ACCESSIBILITY_WORDS[accessibility];
