/** Local functions, whose signatures are declared and checked as those of methods are. */

import { checkLocalFunctionDeclaration } from "../../declarations/methods";
import type { Scope } from "../../scope";
import type { Sink } from "../../../diagnostics/diagnostic";
import type { LocalFunctionStatementSyntax } from "../../../syntax/nodes";
import type { MethodSymbol } from "../../../symbols/members";
import { SourceMethod } from "./method";

/** Nothing is bound until it is asked for, so `scope` may still be gathering its names. */
export function declareLocalFunction(syntax: LocalFunctionStatementSyntax, scope: Scope): MethodSymbol {
  return new SourceMethod(syntax, scope.owner, scope);
}

/** Its modifiers, types, parameters and constraints; neither its default values nor its attributes. */
export function checkLocalFunction(symbol: MethodSymbol, sink: Sink): void {
  checkLocalFunctionDeclaration(symbol as SourceMethod, sink);
}

/** With its type parameters. */
export function signatureScopeOf(symbol: MethodSymbol): Scope {
  return (symbol as SourceMethod).signatureScope;
}
