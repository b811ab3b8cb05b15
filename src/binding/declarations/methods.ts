/** Checks the declaration of a method. */
import type { Sink } from "../../diagnostics/diagnostic";
import type { SourceMethod } from "../../symbols/source/method";
import { bindType } from "../lookup/types";
import { checkParameters } from "./parameters";

export function checkMethodSignature(method: SourceMethod, sink: Sink): void {
  if (method.returnTypeSyntax) bindType(method.returnTypeSyntax, method.signatureScope, sink);
  for (const { syntax } of method.parameters) if (syntax.type) bindType(syntax.type, method.signatureScope, sink);
  checkParameters(method.parameterList.parameters, method.parameters, method.signatureScope, sink);
}
