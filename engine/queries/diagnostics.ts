/** Answers `diagnostics`. */

import type { Diagnostic, diagnosticsQuery } from "../../openapi/queries/diagnostics";
import type { Fix } from "../../src/analyzers/rule";
import { type RuleFinding, runRules } from "../../src/analyzers/run";
import type { Finding } from "../../src/semantics/diagnostics/finding";
import type { SourceText } from "../../src/text/source-text";
import { isGeneratedPath } from "../generated";
import { type Handler, rangeIn } from "./context";

export const diagnostics: Handler<typeof diagnosticsQuery> = ({ path, project }, context) => {
  const document = path === undefined ? undefined : context.document({ path, project });
  const checks = (document ? [document.project] : context.projects(project)).map(({ name, compilation }) => {
    const own = context.absences.sift(compilation.project, compilation.diagnostics(document?.tree), document?.tree);
    const { findings, statuses } = runRules(compilation, context.libraries.plugInRules, document?.tree);
    return { findings: [...own, ...findings].filter(isOfUse), statuses: statuses.map((status) => ({ project: name, ...status })) };
  });
  const rules = checks.flatMap(({ statuses }) => statuses);
  return { diagnostics: checks.flatMap(({ findings }) => findings.map(describeFinding)), rules: rules.length > 0 ? rules : undefined };
};

/** Nobody can follow a hint in what a generator made. */
function isOfUse({ severity, tree }: Finding | RuleFinding): boolean {
  return severity !== "hint" || !tree || !isGeneratedPath(tree.path);
}

export function describeFinding(finding: Finding | RuleFinding): Diagnostic {
  const { code, severity, message, tree, source } = finding;
  const fix = "fix" in finding && finding.fix && tree ? describeFix(finding.fix, tree.source) : undefined;
  return { code, severity, message, path: tree?.path, range: tree && rangeIn(tree.source, finding), source, fix };
}

function describeFix({ title, edits }: Fix, source: SourceText): Diagnostic["fix"] {
  return { title, edits: edits.map((edit) => ({ range: rangeIn(source, edit), text: edit.newText })) };
}
