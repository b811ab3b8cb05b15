/** Diagnostics as users see them: with their final severity, in order, each once. */

import { Suggestion } from "../../binding/lookup/suggestions";
import type { Severity } from "../../diagnostics/descriptor";
import { Diagnostic } from "../../diagnostics/diagnostic";
import { type SyntaxTree, treeOf } from "../../syntax/tree";
import type { Project } from "../project";
import { effectiveSeverity } from "./severity";
import { isUnsureBesideHoles, isWithheld } from "./withholding";

export type FindingSource = "syntax" | "semantic" | "analyzer";

export interface TreeSpan {
  /** Undefined for what concerns the whole project, whose offsets are 0. */
  readonly tree: SyntaxTree | undefined;
  readonly start: number;
  readonly end: number;
}

export interface Finding extends TreeSpan {
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  readonly source: FindingSource;
  /** As it was reported, with its site and arguments. */
  readonly diagnostic: Diagnostic;
}

/** Leaves out what the project has turned off or withholds. `fragment` is a tree of speculated code that they may point into. */
export function findingsOf(diagnostics: readonly Diagnostic[], source: FindingSource, project: Project, fragment?: SyntaxTree): Finding[] {
  const findings: Finding[] = [];
  const { holes } = project.input;
  for (const diagnostic of diagnostics) {
    if (holes && isWithheld(diagnostic, holes)) continue;
    const { code, rule } = diagnostic.descriptor;
    const span = spanOf(diagnostic, project, fragment);
    const severity = severityAt(span, diagnostic, project);
    if (severity)
      findings.push({ code, severity, message: messageOf(diagnostic, project), source: rule ? "analyzer" : source, ...span, diagnostic });
  }
  return findings;
}

function messageOf(diagnostic: Diagnostic, project: Project): string {
  const { descriptor, site, args } = diagnostic;
  const findProject = (name: string, arity: number) => project.findUnreferencedDeclarer(name, arity)?.name;
  return new Diagnostic(
    descriptor,
    site,
    args.map((each) => (each instanceof Suggestion ? each.given(findProject) : each)),
  ).message;
}

/** Each place once, in the order of the text. */
export function withheldSpansOf(diagnostics: readonly Diagnostic[], project: Project): TreeSpan[] {
  const { holes } = project.input;
  const spans = new Map<number, TreeSpan>();
  for (const diagnostic of diagnostics) {
    if (!holes || !isWithheld(diagnostic, holes)) continue;
    const span = spanOf(diagnostic, project, undefined);
    if (severityAt(span, diagnostic, project)) spans.set(span.tree ? span.start : -1 - spans.size, span);
  }
  return [...spans.values()].sort((left, right) => left.start - right.start);
}

function spanOf({ site }: Diagnostic, project: Project, fragment: SyntaxTree | undefined): TreeSpan {
  const tree = site && treeOf(site);
  return tree && (tree === fragment || project.owns(tree))
    ? { tree, start: site.start, end: site.end }
    : { tree: undefined, start: 0, end: 0 };
}

function severityAt({ tree, start }: TreeSpan, { descriptor }: Diagnostic, { input, editorConfig }: Project): Severity | undefined {
  const properties = editorConfig.propertiesOf(tree?.path);
  const severity = effectiveSeverity(descriptor, { options: input.options, properties, tree, offset: start });
  return input.holes && severity === "error" && isUnsureBesideHoles(descriptor) ? "warning" : severity;
}

/** For the findings of one file. */
export function inOrder(findings: readonly Finding[]): Finding[] {
  const distinct = new Map(findings.map((finding) => [`${finding.start} ${finding.end} ${finding.code} ${finding.message}`, finding]));
  return [...distinct.values()].sort((left, right) => left.start - right.start || left.end - right.end);
}
