/** What is reported wherever a symbol is used: that it is obsolete or experimental, or relies on a missing reference. */

import * as Names from "../../diagnostics/catalogue/names";
import { Denied, OutOfSight } from "../../diagnostics/catalogue/scripts";
import type { Descriptor } from "../../diagnostics/descriptor";
import { DISCARD, type Sink, type Site } from "../../diagnostics/diagnostic";
import type { AttributeArgument, AttributeData } from "../../symbols/constant";
import { leastOverridden } from "../../symbols/inheritance";
import { Flags, MethodKind, SymbolKind } from "../../symbols/kinds";
import type { MemberSymbol } from "../../symbols/members";
import { isMember } from "../../symbols/signatures";
import type { CodeSymbol } from "../../symbols/symbol";
import { isWithin } from "../../syntax/navigation";
import { isStandIn } from "../holes";
import { type Scope, ScopeFlags } from "../scope";
import { checkReferences } from "./missing-references";
import { isDenied, isOutOfSight } from "./policy";

export const OBSOLETE = "System.ObsoleteAttribute";
const EXPERIMENTAL = "System.Diagnostics.CodeAnalysis.ExperimentalAttribute";

export function checkUse(symbol: CodeSymbol, site: Site, scope: Scope, sink: Sink): void {
  if (sink === DISCARD || (symbol.kind !== SymbolKind.NamedType && !isMember(symbol))) return;
  if (isDenied(symbol, scope) && !isReportedAtType(symbol, site, sink))
    sink.report(isOutOfSight(symbol, scope) ? OutOfSight : Denied, site, symbol.definition, symbol.assembly!.name);
  const declared = (isMember(symbol) && symbol.has(Flags.Override) ? leastOverridden(symbol) : symbol).definition;
  const home = declared.assembly;
  if (symbol.kind !== SymbolKind.NamedType && !isAccessor(symbol)) checkReferences(symbol, site, scope, sink);
  const obsolete = declared.findAttribute(OBSOLETE);
  if (obsolete) {
    // Roslyn binds an operator's signature as if the operator had no attributes.
    const user = isOperator(scope.owner) && scope.has(ScopeFlags.Signature) ? scope.owner.container : scope.owner;
    if (!isMarkedWithin(user, OBSOLETE))
      reportObsolete(declared, obsolete, site, isStandIn(declared, scope.env.holes) ? sink.withDoubt(true) : sink);
    return;
  }
  const experimental =
    declared.findAttribute(EXPERIMENTAL) ?? (home === scope.env.assembly ? undefined : home?.findAttribute(EXPERIMENTAL));
  if (experimental && !isMarkedWithin(scope.owner, EXPERIMENTAL)) reportExperimental(declared, experimental, site, sink);
}

/** `File.Delete(path)` and `new Process()` are one error each, at the type. */
function isReportedAtType(symbol: CodeSymbol, site: Site, sink: Sink): boolean {
  const type = symbol.containingType?.definition;
  const isNear = (other: Site | undefined): boolean =>
    other !== undefined && (isWithin(other, site) || (site.parent !== undefined && isWithin(other, site.parent)));
  return sink.diagnostics.some(
    (earlier) =>
      [Denied, OutOfSight].includes(earlier.descriptor) && (earlier.site === site || (earlier.args[0] === type && isNear(earlier.site))),
  );
}

const isOperator = (symbol: CodeSymbol): boolean =>
  symbol.kind === SymbolKind.Method &&
  (symbol.methodKind === MethodKind.UserDefinedOperator || symbol.methodKind === MethodKind.Conversion);

const isAccessor = (member: MemberSymbol): boolean => member.kind === SymbolKind.Method && member.associated !== undefined;

/** Obsolete code may use obsolete code. */
function isMarkedWithin(owner: CodeSymbol | undefined, attribute: string): boolean {
  for (let symbol = owner; symbol; symbol = symbol.container) {
    if (symbol.findAttribute(attribute)) return true;
    if ((symbol.kind === SymbolKind.Method || symbol.kind === SymbolKind.Field) && symbol.associated?.findAttribute(attribute)) return true;
  }
  return owner?.assembly?.findAttribute(attribute) !== undefined;
}

function reportObsolete(symbol: CodeSymbol, attribute: AttributeData, site: Site, sink: Sink): void {
  const reason = textOf(attribute.arguments.at(0));
  const isError = attribute.arguments.at(1)?.value === true;
  const descriptor = reason === undefined ? Names.Obsolete : isError ? Names.ObsoleteAsError : Names.ObsoleteWithReason;
  sink.report(withCode(descriptor, textOf(attribute.namedArguments.get("DiagnosticId"))), site, symbol, reason ?? "");
}

function reportExperimental(symbol: CodeSymbol, attribute: AttributeData, site: Site, sink: Sink): void {
  const note = textOf(attribute.namedArguments.get("Message"));
  sink.report(withCode(Names.Experimental, textOf(attribute.arguments.at(0))), site, symbol, note ? ` (${note})` : "");
}

const textOf = (argument: AttributeArgument | undefined): string | undefined =>
  typeof argument?.value === "string" ? argument.value : undefined;

const withCode = (descriptor: Descriptor, code: string | undefined): Descriptor => (code?.trim() ? { ...descriptor, code } : descriptor);
