/** Parameters that a client writes as text. */

import { hasModifier } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import type { ParameterSyntax } from "../../syntax/nodes";
import { parseStatement } from "../../syntax/parse";

/** Undefined unless the text is one parameter, and nothing more. */
export function parseParameter(text: string): ParameterSyntax | undefined {
  const code = `void F(${text}) { }`;
  const { root, diagnostics } = parseStatement(code);
  if (root.kind !== SyntaxKind.LocalFunctionStatement || diagnostics.length > 0) return undefined;
  const { parameters, end } = root.parameterList;
  return parameters.length === 1 && code.slice(end) === " { }" ? parameters[0] : undefined;
}

export const mayBeOmitted = (parameter: ParameterSyntax): boolean =>
  parameter.default !== undefined || hasModifier(parameter.modifiers, SyntaxKind.ParamsKeyword);
