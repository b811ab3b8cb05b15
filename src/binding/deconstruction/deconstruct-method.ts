/** Finds the `Deconstruct` method that takes a value apart, for a deconstruction or a positional pattern. */

import { AmbiguousCall } from "../../diagnostics/catalogue/calls";
import { NoDeconstruct } from "../../diagnostics/catalogue/patterns";
import { NotReferable } from "../../diagnostics/catalogue/variables";
import type { Sink } from "../../diagnostics/diagnostic";
import { RefKind } from "../../symbols/kinds";
import type { MethodSymbol, ParameterSymbol } from "../../symbols/members";
import type { TypeSymbol } from "../../symbols/types";
import type { SyntaxNode } from "../../syntax/nodes";
import { BoundKind } from "../bound/base";
import { BoundDiscard, BoundPlaceholder } from "../bound/names";
import { argumentOf } from "../overloads/arguments";
import { invokeMember } from "../overloads/invocation";
import type { Scope } from "../scope";

export interface Deconstructor {
  readonly method: MethodSymbol;
  /** Its `out` parameters. */
  readonly parts: readonly ParameterSymbol[];
}

export function findDeconstruct(type: TypeSymbol, count: number, syntax: SyntaxNode, scope: Scope, sink: Sink): Deconstructor | undefined {
  const args = Array.from({ length: count }, () => argumentOf(new BoundDiscard(syntax, undefined).asImplicit(), RefKind.Out));
  const reportsBefore = sink.diagnostics.length;
  const call = invokeMember(new BoundPlaceholder(syntax, type).asImplicit(), "Deconstruct", args, syntax, scope, sink);
  if (call.kind === BoundKind.Call && call.type.isVoid && call.method.name === "Deconstruct") {
    // What is taken apart is a copy.
    if (call.invokedAsExtension && call.method.parameters[0].refKind === RefKind.Ref) sink.report(NotReferable, syntax);
    const parts = call.method.parameters.slice(call.invokedAsExtension ? 1 : 0);
    if (parts.length === count && parts.every(({ refKind }) => refKind === RefKind.Out)) return { method: call.method, parts };
  }
  const cause = sink.diagnostics.at(reportsBefore);
  if (!type.containsError && cause?.descriptor !== AmbiguousCall)
    sink.withDoubt(cause?.isDoubtful ?? type.isPartlyUnknown).report(NoDeconstruct, syntax, type, count);
  return undefined;
}
