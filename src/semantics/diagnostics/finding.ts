/** Diagnostics as users see them: with their final severity, in order, each once. */

import type { Severity } from "../../diagnostics/descriptor";
import type { Diagnostic } from "../../diagnostics/diagnostic";
import { type SyntaxTree, treeOf } from "../../syntax/tree";
import type { Project } from "../project";
import { effectiveSeverity } from "./severity";

export type FindingSource = "syntax" | "semantic" | "analyzer";

export interface Finding {
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  readonly source: FindingSource;
  /** Undefined for a finding about the whole project, whose offsets are 0. */
  readonly tree: SyntaxTree | undefined;
  readonly start: number;
  readonly end: number;
  /** As it was reported, with its site and arguments. */
  readonly diagnostic: Diagnostic;
}

/** Leaves out what the project has turned off. `fragment` is a tree of speculated code that they may point into. */
export function findingsOf(diagnostics: readonly Diagnostic[], source: FindingSource, project: Project, fragment?: SyntaxTree): Finding[] {
  const findings: Finding[] = [];
  const { options } = project.input;
  for (const diagnostic of diagnostics) {
    const { descriptor, site } = diagnostic;
    const written = site && treeOf(site);
    const tree = written && (written === fragment || project.owns(written)) ? written : undefined;
    const { start, end } = site && tree ? site : { start: 0, end: 0 };
    const severity = effectiveSeverity(descriptor, {
      options,
      properties: project.editorConfig.propertiesOf(tree?.path),
      tree,
      offset: start,
    });
    if (severity) findings.push({ code: descriptor.code, severity, message: diagnostic.message, source, tree, start, end, diagnostic });
  }
  return findings;
}

/** For the findings of one file. */
export function inOrder(findings: readonly Finding[]): Finding[] {
  const distinct = new Map(findings.map((finding) => [`${finding.start} ${finding.end} ${finding.code} ${finding.message}`, finding]));
  return [...distinct.values()].sort((left, right) => left.start - right.start || left.end - right.end);
}
