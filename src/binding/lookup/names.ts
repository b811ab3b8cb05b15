/** Finds what a simple name means, from the innermost scope outwards (C# standard, "Simple names"). */

import type { Sink } from "../../diagnostics/diagnostic";
import { Accessibility, Flags, MethodKind, SymbolKind, TypeKind } from "../../symbols/kinds";
import type { AliasSymbol } from "../../symbols/locals";
import type { MemberSymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { isMember, sameSignature } from "../../symbols/signatures";
import { projectOf } from "../symbols/assembly";
import { ExtensionImplementation } from "../symbols/members/extension-implementation";
import type { CodeSymbol } from "../../symbols/symbol";
import { basesAreSettling } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import type { UsingDirectiveSyntax } from "../../syntax/nodes";
import { Failure } from "../bound/base";
import { type Scope, ScopeFlags, ScopeKind } from "../scope";
import type { Imports } from "./imports";
import { declaredMembersNamed, lookupMember, mergeHiding } from "./members";
import { LookupFlags, LookupResult, NOT_FOUND } from "./result";
import { isOverloadable, mergeEqual, keepMostViable, viabilityOf } from "./viability";

/** `sink` only learns which `using` directives were used. */
export function lookupName(name: string, arity: number, scope: Scope, flags: LookupFlags, sink: Sink): LookupResult {
  let closest = NOT_FOUND;
  for (let current: Scope | undefined = scope; current; current = current.parent) {
    if (current.kind === ScopeKind.Context || (current.kind === ScopeKind.Symbols && !current.symbols?.has(name))) continue;
    if (current.kind === ScopeKind.Namespace) {
      const result = closest.orBetter(lookupInNamespaces(name, arity, current, scope, flags));
      for (let index = 0; index < result.usings.length; index++) sink.useImport(result.usings[index]);
      return result;
    }
    const result =
      current.kind === ScopeKind.Symbols
        ? lookupInSymbols(name, arity, current, scope, flags)
        : lookupInType(name, arity, current, scope, flags);
    if (result.isViable) return result;
    closest = closest.orBetter(result);
  }
  return closest;
}

function lookupInSymbols(name: string, arity: number, current: Scope, origin: Scope, flags: LookupFlags): LookupResult {
  if (isHiddenFromAttribute(current, origin)) return NOT_FOUND;
  const symbol = current.symbols!.get(name)!;
  if (symbol.kind === SymbolKind.TypeParameter && symbol.container.kind === SymbolKind.NamedType && flags & LookupFlags.MustBeInvocable)
    return NOT_FOUND;
  if (symbol.kind === SymbolKind.TypeParameter && symbol.container.kind === SymbolKind.Method && seeksConstant(origin, flags))
    return NOT_FOUND;
  return new LookupResult([symbol], viabilityOf(symbol, arity, origin, flags), current);
}

/** In `void M<T>(int x = T)`, `T` is a constant of the class. */
function seeksConstant(origin: Scope, flags: LookupFlags): boolean {
  const isValue = !(flags & LookupFlags.TypesAndNamespaces) && !origin.has(ScopeFlags.NameOf);
  return isValue && origin.has(ScopeFlags.AttributeArgument | ScopeFlags.ParameterDefault);
}

/** In `[Note(nameof(x))] void M(int x)`, only `nameof` sees the parameter. */
export function isHiddenFromAttribute(current: Scope, origin: Scope): boolean {
  return current.syntax?.kind === SyntaxKind.Attribute && current.has(ScopeFlags.Signature) && !origin.has(ScopeFlags.NameOf);
}

/** The members of an extension block have no simple names; those of the static class around it do. */
function lookupInType(name: string, arity: number, current: Scope, origin: Scope, flags: LookupFlags): LookupResult {
  const type = current.type!;
  if (type.typeKind === TypeKind.Extension) return NOT_FOUND;
  const { symbols, failure } = type.has(Flags.Script)
    ? lookupInScripts(name, arity, type, origin, flags)
    : lookupMember(type, name, arity, origin, flags);
  return failure === Failure.NotFound ? NOT_FOUND : new LookupResult(symbols, failure, current);
}

/** A script has no base class to search, but has the scripts that it loads and the submissions before it. */
function lookupInScripts(name: string, arity: number, script: NamedTypeSymbol, origin: Scope, flags: LookupFlags): LookupResult {
  let result = NOT_FOUND;
  for (const layer of projectOf(origin).scripts.layersOf(script)) {
    const declared: CodeSymbol[] = [];
    for (const type of layer) declared.push(...declaredMembersNamed(type, name, flags));
    if (declared.length === 0) continue;
    const found = keepMostViable(declared, arity, origin, flags);
    const isRedeclared = (symbol: CodeSymbol): boolean =>
      result.isViable && result.symbols.some((nearer) => isMember(symbol) && sameSignature(nearer as MemberSymbol, symbol));
    const kept = found.symbols.filter((symbol) => !isRedeclared(symbol));
    if (kept.length > 0)
      result = mergeHiding(result, new LookupResult(kept.every(isOverloadable) ? kept : kept.slice(0, 1), found.failure));
    if (result.isViable && !isOverloadable(result.symbols[0])) break;
  }
  return result;
}

/** From here outwards all scopes are namespaces, and nearly every answer is the same throughout `innermost`. */
function lookupInNamespaces(name: string, arity: number, innermost: Scope, origin: Scope, flags: LookupFlags): LookupResult {
  const isPlain = (flags & ~LookupFlags.TypesAndNamespaces) === 0 && !origin.has(ScopeFlags.Cref);
  const known =
    isPlain && innermost.imports ? (innermost.imports.knownNames[arity * 2 + flags] ??= new Map<string, LookupResult>()) : undefined;
  let closest = known?.get(name);
  if (closest) return closest;
  closest = NOT_FOUND;
  let mayKeep = !basesAreSettling();
  for (let current: Scope | undefined = innermost; current && !closest.isViable; current = current.parent) {
    const { symbols, failure, usings } = lookupInNamespace(name, arity, current, origin, flags);
    if (failure > closest.failure) closest = new LookupResult(symbols, failure, current, usings);
    mayKeep &&= !symbols.some(dependsOnEnclosingType);
  }
  if (mayKeep && closest.isViable) known?.set(name, closest);
  return closest;
}

/** A private member that `using static` brings in is accessible in only a part of the file. */
function dependsOnEnclosingType(symbol: CodeSymbol): boolean {
  return symbol.container?.kind === SymbolKind.NamedType && symbol.accessibility !== Accessibility.Public;
}

function lookupInNamespace(name: string, arity: number, current: Scope, origin: Scope, flags: LookupFlags): LookupResult {
  const members = current.namespace ? lookupMember(current.namespace, name, arity, origin, flags) : NOT_FOUND;
  const { imports } = current;
  if (!imports) return members;
  const alias = imports.aliases.get(name);
  const result = alias ? mergeEqual(members, aliasResult(alias, arity)) : members;
  return result.isViable ? result : result.orBetter(lookupInImports(name, arity, imports, origin, flags));
}

function aliasResult(alias: AliasSymbol, arity: number): LookupResult {
  return new LookupResult([alias], arity === 0 ? Failure.None : Failure.WrongArity, undefined, [alias.directive as UsingDirectiveSyntax]);
}

function lookupInImports(name: string, arity: number, imports: Imports, origin: Scope, flags: LookupFlags): LookupResult {
  let result = NOT_FOUND;
  for (const { container, directive } of imports.containers) {
    const candidates = container.kind === SymbolKind.Namespace ? container.typesNamed(name) : declaredMembersNamed(container, name, flags);
    if (candidates.length === 0) continue;
    const { symbols, failure } = keepMostViable(candidates.filter(isImportable), arity, origin, flags);
    if (failure !== Failure.NotFound) result = mergeEqual(result, new LookupResult(symbols, failure, undefined, [directive]));
  }
  return result;
}

/** `using static` brings in nested types and static members, but extension methods only as extensions. */
export function isImportable(symbol: CodeSymbol): boolean {
  if (symbol instanceof ExtensionImplementation && !symbol.member.isStatic && symbol.member.methodKind === MethodKind.Ordinary)
    return false;
  return symbol.kind === SymbolKind.NamedType || (symbol.isStatic && !symbol.has(Flags.Extension));
}

/** The `A` of `A::B`. */
export function lookupAlias(name: string, scope: Scope, sink: Sink): AliasSymbol | undefined {
  for (let current: Scope | undefined = scope; current; current = current.parent) {
    const alias = current.imports?.aliases.get(name);
    if (!alias) continue;
    sink.useImport(alias.directive);
    return alias;
  }
  return undefined;
}
