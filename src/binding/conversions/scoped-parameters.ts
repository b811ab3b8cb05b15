/** What stands in for a signature may add `scoped` to a parameter, but not drop it where the reference could then escape. */

import { ScopedDroppedInConversion } from "../../diagnostics/catalogue/lambdas";
import type { Sink, Site } from "../../diagnostics/diagnostic";
import { Flags, RefKind } from "../../symbols/kinds";
import type { Callable, MethodSymbol, ParameterSymbol } from "../../symbols/members";
import { UNSCOPED_REF } from "../declarations/attributes/known-attributes";

/** Those of `parameters` that lack the `scoped` which callers of `original` rely on. */
export function unscopedParameters(parameters: readonly ParameterSymbol[], original: Callable): ParameterSymbol[] {
  return parameters.filter((parameter, index) => mustStayScoped(original.parameters[index], original) && !isScoped(parameter));
}

export function mustStayScoped(parameter: ParameterSymbol, { refKind, type, parameters }: Callable): boolean {
  if (!isScoped(parameter)) return false;
  return refKind !== RefKind.None || type.mayBeRefLike || parameters.some((outlet) => outlet !== parameter && isWritableRefStruct(outlet));
}

function isWritableRefStruct({ refKind, type }: ParameterSymbol): boolean {
  return type.mayBeRefLike && (refKind === RefKind.Ref || refKind === RefKind.Out);
}

function isScoped(parameter: ParameterSymbol): boolean {
  const isByDefault = parameter.refKind === RefKind.Out || (parameter.isParams && parameter.type.mayBeRefLike);
  return isByDefault ? !parameter.findAttribute(UNSCOPED_REF) : parameter.has(Flags.Scoped);
}

/** For a lambda or method that becomes a delegate or function pointer. */
export function checkScopedConversion(parameters: readonly ParameterSymbol[], signature: MethodSymbol, site: Site, sink: Sink): void {
  for (const { name } of unscopedParameters(parameters, signature)) sink.report(ScopedDroppedInConversion, site, name);
}
