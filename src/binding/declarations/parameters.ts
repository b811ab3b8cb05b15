/** Checks a list of parameters. */
import { error } from "../../diagnostics/descriptor";
import type { Sink } from "../../diagnostics/diagnostic";
import type { ParameterSymbol } from "../../symbols/members";
import type { ParameterSyntax } from "../../syntax/nodes";
import type { Scope } from "../scope";

export function checkParameters(syntaxes: readonly ParameterSyntax[], symbols: readonly ParameterSymbol[], scope: Scope, sink: Sink): void {
  symbols.forEach(({ name }, index) => {
    if (name !== "_" && symbols.findIndex((other) => other.name === name) < index)
      sink.report(error(100, "Two parameters of '{0}' share a name"), syntaxes[index].identifier, scope.owner);
  });
}
