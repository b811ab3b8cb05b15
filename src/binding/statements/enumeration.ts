/** How a collection is enumerated: by its own `GetEnumerator`, else by an enumerable interface, else by an extension method. */

import * as Errors from "../../diagnostics/catalogue/statements";
import { AmbiguousCall } from "../../diagnostics/catalogue/calls";
import { DISCARD, Sink } from "../../diagnostics/diagnostic";
import { getterOf } from "../../symbols/inheritance";
import { inlineArrayOf } from "../../symbols/inline-arrays";
import { Accessibility, RefKind, SpecialType, SymbolKind } from "../../symbols/kinds";
import type { MethodSymbol, PropertySymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { isNumeric } from "../../symbols/special-types";
import { NONE } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import { Feature, requireFeature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import type { SyntaxNode } from "../../syntax/nodes";
import { BoundKind, Failure } from "../bound/base";
import { BoundCall } from "../bound/calls";
import { BoundMethodGroup, BoundPlaceholder } from "../bound/names";
import type { BoundExpression } from "../bound/nodes";
import type { Enumeration } from "../bound/statements";
import { bindAwaiter } from "../expressions/await";
import { placeholderOf } from "../expressions/literals";
import { extensionScopes } from "../lookup/extensions";
import { reportLookupFailure, reportNotFound } from "../lookup/failures";
import { lookupMember } from "../lookup/members";
import { LookupFlags } from "../lookup/result";
import { checkUse } from "../lookup/uses";
import { invoke } from "../overloads/invocation";
import { applicableMembers, resolveMember } from "../overloads/members";
import type { Scope } from "../scope";
import { findDisposal } from "./disposal";

/** One attempt to enumerate. `syntax` is that of the collection; a silent attempt has none. */
interface Search {
  readonly isAsync: boolean;
  readonly syntax: SyntaxNode | undefined;
  readonly scope: Scope;
  readonly sink: Sink;
}

/** The search is over, and has said why. */
const FAILED = "failed";
type EnumerationResult = Enumeration | typeof FAILED | undefined;

const getEnumeratorName = ({ isAsync }: Search): string => (isAsync ? "GetAsyncEnumerator" : "GetEnumerator");

export function bindEnumeration(collection: BoundExpression, isAsync: boolean, scope: Scope, sink: Sink): Enumeration | undefined {
  const { type, syntax } = collection;
  if (collection.hasErrors && (!type || type.isError)) return undefined;
  if (!type) {
    sink.report(Errors.EnumeratingNull, syntax);
    return undefined;
  }
  const search = { isAsync, syntax, scope, sink: collection.hasErrors || type.containsError ? DISCARD : sink };
  const outcome = enumerate(type, search) ?? byExtension(collection, search);
  if (outcome) return outcome === FAILED ? undefined : outcome;

  const other = { isAsync: !isAsync, syntax, scope, sink: DISCARD };
  const isOtherKind = typeof (enumerate(type, other) ?? byExtension(collection, other)) === "object";
  if (hasUnknownBase(type)) return undefined;
  // A package may enumerate a range or a tuple by an extension method.
  const weighed = search.sink.withDoubt(
    type.isPartlyUnknown || (scope.env.holes?.types === true && !isOtherKind && type.isValueType && !isNumeric(type.special)),
  );
  if (isAsync) weighed.report(isOtherKind ? Errors.NeedsPlainForEach : Errors.NotAsyncEnumerable, syntax, type);
  else weighed.report(isOtherKind ? Errors.NeedsAwaitForEach : Errors.NotEnumerable, syntax, type);
  return undefined;
}

/** The type of the elements, leaving extension methods aside. */
export function iterationTypeOf(type: TypeSymbol, scope: Scope): TypeSymbol | undefined {
  const outcome = enumerate(type, { isAsync: false, syntax: undefined, scope, sink: DISCARD });
  return typeof outcome === "object" ? outcome.elementType : undefined;
}

/** Whatever it seems to lack, it may inherit from the type that was not found. */
export function hasUnknownBase(type: TypeSymbol): boolean {
  for (let base = type.baseType; base; base = base.baseType) if (base.isError) return true;
  return type.allInterfaces.some((implemented) => implemented.isError);
}

function enumerate(collectionType: TypeSymbol, search: Search): EnumerationResult {
  const type = collectionType.stripped;
  if (type.isDynamic && search.isAsync) {
    search.sink.report(Errors.AwaitForEachOnDynamic, search.syntax);
    return FAILED;
  }
  if (type.kind === SymbolKind.ArrayType && search.isAsync && search.syntax) {
    // An array is always enumerated through `IEnumerator`, whose `MoveNext` gives nothing to await.
    bindAwaiter(placeholderOf(search.syntax, type.core.bool), search.syntax, search.scope, search.sink);
    return FAILED;
  }
  if (type.isDynamic || type.kind === SymbolKind.ArrayType) {
    const untyped = byPattern(type.core.get(SpecialType.IEnumerable), search);
    return typeof untyped === "object"
      ? { ...untyped, elementType: type.kind === SymbolKind.ArrayType ? type.elementType : type }
      : untyped;
  }
  return byPattern(type, search) ?? byInterface(type, search) ?? byInlineArray(collectionType, search);
}

function byPattern(type: TypeSymbol, search: Search): EnumerationResult {
  const getEnumerator = findPatternMethod(type, getEnumeratorName(search), search, true);
  return getEnumerator && fromGetEnumerator(getEnumerator, search);
}

function byInterface(type: TypeSymbol, search: Search): EnumerationResult {
  const generic = search.isAsync ? SpecialType.IAsyncEnumerableT : SpecialType.IEnumerableT;
  let found: NamedTypeSymbol | undefined;
  for (const implemented of type.allInterfaces) {
    if (implemented.special !== generic || implemented.canonical === found?.canonical) continue;
    if (found) {
      search.sink.report(
        search.isAsync ? Errors.SeveralAsyncEnumerables : Errors.SeveralEnumerables,
        search.syntax,
        type,
        found.definition,
      );
      return FAILED;
    }
    found = implemented;
  }
  if (!search.isAsync) found ??= type.allInterfaces.find(({ special }) => special === SpecialType.IEnumerable);
  return found && byPattern(found, search);
}

function byInlineArray(type: TypeSymbol, { isAsync, syntax, sink }: Search): EnumerationResult {
  const elementType = isAsync || !syntax ? undefined : inlineArrayOf(type)?.elementType;
  if (!elementType || !syntax) return undefined;
  requireFeature(Feature.InlineArrays, syntax, sink);
  return { elementType, getEnumerator: undefined, moveNext: undefined, current: undefined, disposal: undefined, awaiter: undefined };
}

function byExtension(collection: BoundExpression, search: Search): EnumerationResult {
  const { scope, sink } = search;
  const { syntax } = collection;
  const name = getEnumeratorName(search);
  if (extensionScopes(name, scope).length === 0) return undefined;
  const trial = new Sink();
  const call = invoke(new BoundMethodGroup(syntax, collection, name, syntax, NONE, NONE, true, undefined), [], syntax, scope, trial);
  if (call.kind !== BoundKind.Call) {
    const ambiguity = trial.diagnostics.find(({ descriptor }) => descriptor === AmbiguousCall);
    if (ambiguity) sink.report(Errors.PatternMethodAmbiguous, syntax, collection.type!, ...ambiguity.args);
    return undefined;
  }
  requireFeature(Feature.ExtensionGetEnumerator, syntax, sink);
  sink.absorb(trial);
  return fromGetEnumerator(call.method, search, false);
}

/** A public instance method that can be called without arguments. Only the async pattern allows optional parameters. */
function findPatternMethod(type: TypeSymbol, name: string, search: Search, onlyWarns: boolean): MethodSymbol | undefined {
  const { syntax, scope, sink } = search;
  const found = lookupMember(type, name, 0, scope, LookupFlags.None, type);
  if (found.failure !== Failure.None) {
    if (!onlyWarns) reportMissing(type, name, search);
    return undefined;
  }
  const methods: MethodSymbol[] = [];
  for (const symbol of found.symbols) {
    if (symbol.kind !== SymbolKind.Method) {
      if (onlyWarns) sink.report(Errors.PatternMemberNotMethod, syntax, type, symbol);
      return undefined;
    }
    if (symbol.arity === 0 && (search.isAsync || symbol.parameters.length === 0)) methods.push(symbol);
  }
  const method = methods.length === 1 && methods[0].parameters.length === 0 ? methods[0] : choose(type, methods, search, onlyWarns);
  if (!method || (method.accessibility === Accessibility.Public && !method.isStatic)) return method;
  if (onlyWarns) sink.report(Errors.PatternMethodNotPublic, syntax, type, method);
  return undefined;
}

function choose(type: TypeSymbol, methods: MethodSymbol[], { syntax, scope, sink }: Search, warns: boolean): MethodSymbol | undefined {
  const applicable = methods.length > 0 ? applicableMembers(methods, [], scope) : methods;
  if (applicable.length <= 1) return applicable.at(0);
  const site = syntax ?? scope.syntax!;
  const best = resolveMember(applicable, [], new BoundPlaceholder(site, type), site, scope, DISCARD).member;
  if (!best && warns) sink.report(Errors.PatternMethodAmbiguous, syntax, type, applicable[0], applicable[1]);
  return best;
}

function reportMissing(type: TypeSymbol, name: string, { syntax, scope, sink }: Search): void {
  if (!syntax) return;
  const found = lookupMember(type, name, 0, scope, LookupFlags.None, type);
  if (found.failure === Failure.NotFound) reportNotFound(name, syntax, type, "expression", scope, sink);
  else reportLookupFailure(found, name, syntax, type, "type", scope, sink);
}

function findCurrent(enumerator: TypeSymbol, search: Search): PropertySymbol | undefined {
  const found = lookupMember(enumerator, "Current", 0, search.scope, LookupFlags.None, enumerator);
  if (found.failure !== Failure.None) {
    reportMissing(enumerator, "Current", search);
    return undefined;
  }
  const [current] = found.symbols;
  if (found.symbols.length > 1 || current.kind !== SymbolKind.Property || current.isStatic) return undefined;
  return current.accessibility === Accessibility.Public && getterOf(current)?.accessibility === Accessibility.Public ? current : undefined;
}

function fromGetEnumerator(getEnumerator: MethodSymbol, search: Search, checksUse = true): EnumerationResult {
  const { isAsync, syntax, scope, sink } = search;
  const enumerator = getEnumerator.type;
  if (enumerator.isError) return FAILED;
  const current = findCurrent(enumerator, search);
  const moveNext = current && findPatternMethod(enumerator, isAsync ? "MoveNextAsync" : "MoveNext", search, false);
  const awaiter =
    isAsync && moveNext && syntax
      ? bindAwaiter(new BoundCall(syntax, undefined, moveNext, NONE, false, false), syntax, scope, sink)
      : undefined;
  const advanced = awaiter?.resultType ?? (moveNext?.refKind === RefKind.None ? moveNext.definition.type : undefined);
  if (advanced?.isError) return FAILED;
  if (!current || !moveNext || advanced?.special !== SpecialType.Boolean) {
    sink.report(isAsync ? Errors.BadAsyncEnumerator : Errors.BadEnumerator, syntax, enumerator, getEnumerator);
    return FAILED;
  }
  if (!syntax) return { elementType: current.type, getEnumerator, moveNext, current, disposal: undefined, awaiter };
  const loop = syntax.parent;
  const site =
    loop?.kind === SyntaxKind.ForEachStatement || loop?.kind === SyntaxKind.ForEachVariableStatement ? loop.forEachKeyword : syntax;
  if (checksUse) checkUse(getEnumerator, site, scope, sink);
  checkUse(moveNext, site, scope, sink);
  checkUse(current, site, scope, sink);
  const disposal = findDisposal(enumerator, isAsync, syntax, scope, sink);
  if (!disposal && !isAsync && enumerator.kind === SymbolKind.TypeParameter && enumerator.mayBeRefLike)
    sink.report(Errors.EnumeratorMayNeedBoxing, syntax, enumerator);
  return {
    elementType: current.type,
    getEnumerator,
    moveNext,
    current,
    disposal,
    awaiter,
  };
}
