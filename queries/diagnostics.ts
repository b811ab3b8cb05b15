/** Answers `diagnostics`. */

import type { Diagnostic, diagnosticsQuery } from "../openapi/queries/diagnostics";
import type { Finding } from "../src/semantics/diagnostics/finding";
import { type Handler, rangeIn } from "./context";

export const diagnostics: Handler<typeof diagnosticsQuery> = ({ path, project }, context) => {
  const document = path === undefined ? undefined : context.document({ path, project });
  const findings = document
    ? document.compilation.diagnostics(document.tree)
    : context.projects(project).flatMap(({ compilation }) => compilation.diagnostics());
  return { diagnostics: findings.map(describeFinding) };
};

export function describeFinding(finding: Finding): Diagnostic {
  const { code, severity, message, tree, source } = finding;
  return { code, severity, message, path: tree?.path, range: tree && rangeIn(tree.source, finding), source };
}
