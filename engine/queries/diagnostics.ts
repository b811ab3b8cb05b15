/** Answers `diagnostics`. */

import type { Diagnostic, diagnosticsQuery } from "../../openapi/queries/diagnostics";
import type { RequestOf } from "../../openapi/query";
import type { Location } from "../../openapi/text";
import type { Fix } from "../../src/analyzers/rule";
import { type RuleFinding, type RuleStatus, runRules } from "../../src/analyzers/run";
import { Diagnostic as Report } from "../../src/diagnostics/diagnostic";
import type { DerivedDocument, GeneratorDiagnostic, Suppression } from "../../src/generators/generator";
import type { FileSpan } from "../../src/ide/editing/edit-set";
import { absentRulesOf } from "../../src/rules/absent-rules";
import type { Finding, TreeSpan } from "../../src/semantics/diagnostics/finding";
import { effectiveSeverity } from "../../src/semantics/diagnostics/severity";
import type { Project } from "../../src/semantics/project";
import { isCSharpPath } from "../../src/semantics/project-input";
import { mappedLinesOf } from "../../src/syntax/line-directives";
import type { SyntaxTree } from "../../src/syntax/tree";
import type { TextSpan } from "../../src/text/source-text";
import { isGeneratedPath, isLocalOutputPath, isRazorPath } from "../generation/generated";
import { Refusal } from "../refusal";
import type { FileRequest, Handler, QueryContext } from "./context";
import { attributed } from "./wire/hidden-code";
import { type Places, rangeIn } from "./wire/places";
import { explainWithheld } from "./wire/unchecked";

interface Check {
  readonly diagnostics: readonly Diagnostic[];
  /** The number of places that could not be checked. */
  readonly unchecked: number;
  readonly statuses: readonly (RuleStatus & { readonly project: string })[];
}

export const diagnostics: Handler<typeof diagnosticsQuery> = (request, context) => {
  const { severities } = request;
  const checks = checksFor(request, context);
  const rules = [...new Map(checks.flatMap(({ statuses }) => statuses).map((each) => [JSON.stringify(each), each])).values()];
  const wholeProjects = request.path === undefined && !request.paths ? context.projects(request.project) : [];
  const absentRules = wholeProjects.flatMap((project) =>
    absentRulesIn(
      project,
      rules.map(({ id }) => id),
    ),
  );
  return {
    diagnostics: checks.flatMap((each) => each.diagnostics).filter(({ severity }) => severities?.includes(severity) ?? true),
    unchecked: uncheckedIn(checks) || undefined,
    rules: rules.length > 0 ? rules : undefined,
    absentRules: absentRules.length > 0 ? absentRules : undefined,
  };
};

function absentRulesIn({ name, input, editorConfig, sourcePaths }: Project, ownCodes: readonly string[]) {
  const configs = new Set(sourcePaths.map((path) => editorConfig.propertiesOf(path)));
  const { codes, groups } = absentRulesOf(input.options, [...configs], ownCodes);
  return codes.length + groups.length > 0 ? [{ project: name, codes, groups }] : [];
}

function checksFor({ path, paths, project }: RequestOf<typeof diagnosticsQuery>, context: QueryContext): Check[] {
  if (path !== undefined && paths) throw new Refusal("invalid-request", "Give either 'path' or 'paths', not both.");
  if (path !== undefined) return [checkFile({ path, project }, context)];
  const projects = context.projects(project);
  if (!paths) return projects.map((each) => checkProject(each, context));
  const code = projects
    .flatMap(({ input }) => input.documents.map((document) => document.path))
    .filter((each) => isCSharpPath(each) || isRazorPath(each));
  const chosen = paths.flatMap((given) => {
    const within = code.filter((each) => (each === given || each.startsWith(`${given}/`)) && !context.derivation.documentAt(each));
    if (within.length === 0) throw new Refusal("document-not-found", `No project has C# in '${given}'.`);
    return within;
  });
  return [...new Set(chosen)].map((each) => checkFile({ path: each, project }, context));
}

const uncheckedIn = (checks: readonly Check[]): number => checks.reduce((sum, { unchecked }) => sum + unchecked, 0);

function checkProject(project: Project, context: QueryContext): Check {
  const { diagnostics, ...rest } = checkCode(project, undefined, context);
  const { documents, diagnostics: faults } = context.derivation.project(project.name);
  const all = [...diagnostics, ...describeFaults(faults, project, context.places)];
  return { diagnostics: documents.length > 0 ? distinct(all) : all, ...rest };
}

/** The file itself if it is C#, what is derived from it, and what the generators say about it. */
function checkFile(request: FileRequest, context: QueryContext): Check {
  const own = context.solution.document(request.path, request.project);
  const project = own?.project ?? context.holderOf(request);
  const derived = context.derivedDocumentsOf(request);
  const faults = context.derivation.project(project.name).diagnostics.filter(({ path }) => path === request.path);
  if (derived.length === 0 && faults.length === 0) return checkCode(project, context.document(request).tree, context);
  const checks = [...(own ? [own] : []), ...derived].map(({ tree }) => checkCode(project, tree, context));
  const found = checks.flatMap((each) => each.diagnostics).filter(({ path }) => path === undefined || path === request.path);
  const all = distinct([...found, ...describeFaults(faults, project, context.places)]);
  return { diagnostics: all.sort(byPosition), unchecked: uncheckedIn(checks), statuses: checks.at(0)?.statuses ?? [] };
}

function checkCode({ name, compilation }: Project, tree: SyntaxTree | undefined, context: QueryContext): Check {
  const { gaps, libraries, places } = context;
  const { suppressions = [] } = context.derivation.project(name);
  // A package's own sources compile in a build, so beside a hole their faults come from what is unknown here, such as a define.
  const isPackageFault = ({ tree }: Finding | RuleFinding) => Boolean(tree?.path.startsWith(".packages/") && gaps.of(name).holes);
  const isShown = (finding: Finding | RuleFinding) =>
    !isPackageFault(finding) && isOfUse(finding, places) && !suppressions.some((each) => suppresses(each, finding));
  const checked = compilation.check(tree);
  const withheld = [...checked.withheld.filter((span) => isWritten(span, places)), ...unknownTagsIn(compilation.project, tree, context)];
  const own = [
    ...explainWithheld(compilation.project, gaps.of(name), withheld, tree),
    ...attributed(checked.findings, name, context).filter(isShown),
  ];
  const { findings, statuses } = runRules(compilation, libraries.plugInRules, tree);
  return {
    diagnostics: [...own, ...findings.filter(isShown)].map((finding) => describeFinding(finding, places)),
    unchecked: withheld.length,
    statuses: statuses.map((status) => ({ project: name, ...status })),
  };
}

/** Nobody can follow a hint in what a generator made. An error in its scaffolding follows from one that is shown elsewhere. */
function isOfUse({ code, severity, source, tree, start, end, diagnostic }: Finding | RuleFinding, places: Places): boolean {
  if (!tree) return true;
  if (severity === "hint" && diagnostic.descriptor.rule?.isUnlisted) return false;
  const derived = places.derivation.documentAt(tree.path);
  if (!derived) return !isLocalOutputPath(tree.path) && (severity !== "hint" || !isGeneratedPath(tree.path));
  const { hidden, map } = derived;
  if (hidden && severity === "error" && source !== "analyzer") return true;
  if (hidden) return severity === "hint" ? map.toOrigin({ start, end }) !== undefined : isWritten({ tree, start, end }, places);
  if (severity === "hint") return false;
  // Only text that somebody wrote can break the syntax. Scaffolding may well use a later C# than the project's.
  // A file that this one imports has a derived document of its own, which reports its faults.
  if (source === "syntax")
    return derived.origin !== undefined && map.originBefore(end)?.path === derived.origin && !isUnchecked(derived, start);
  return code.startsWith("DX") || isWritten({ tree, start, end }, places);
}

function isWritten({ tree, start, end }: TreeSpan, places: Places): boolean {
  if (!tree) return true;
  const derived = places.derivation.documentAt(tree.path);
  return derived ? !isUnchecked(derived, start) && derived.map.nearestOrigin({ start, end }) !== undefined : !isLocalOutputPath(tree.path);
}

const isUnchecked = ({ unchecked = [] }: DerivedDocument, offset: number): boolean =>
  unchecked.some(({ start, end }) => start <= offset && offset < end);

function suppresses({ path, start, end, codes }: Suppression, finding: Finding | RuleFinding): boolean {
  return codes.includes(finding.code) && finding.tree?.path === path && start <= finding.start && finding.start < end;
}

function unknownTagsIn(project: Project, only: SyntaxTree | undefined, { derivation }: QueryContext): TreeSpan[] {
  const documents = derivation.project(project.name).documents.filter(({ path }) => !only || path === only.path);
  return documents.flatMap(({ path, unknownTags = [] }) => unknownTags.map((span) => ({ ...span, tree: project.treeOf(path) })));
}

export function describeFinding(finding: Finding | RuleFinding, places: Places): Diagnostic {
  const { code, severity, message, tree, source } = finding;
  if (!tree) return { code, severity, message, source };
  if (places.derivation.documentAt(tree.path))
    return { code, severity, message, ...places.locationOfWritten(originOf(finding, tree, places)), source };
  const fix = "fix" in finding && finding.fix ? describeFix(finding.fix, tree) : undefined;
  return {
    code,
    severity,
    message,
    path: tree.path,
    range: rangeIn(tree.source, finding),
    mapped: mappedLocationOf(tree, finding),
    source,
    fix,
  };
}

/** Half-typed code is found wanting at the scaffolding after it. */
function originOf({ source, start, end }: Finding | RuleFinding, { path }: SyntaxTree, places: Places): FileSpan {
  const { map } = places.derivation.documentAt(path)!;
  const unfinished = source === "syntax" ? (map.toOrigin({ start, end }) ?? map.originBefore(start)) : undefined;
  return unfinished ?? places.someOriginOf({ path, start, end });
}

function describeFix({ title, edits }: Fix, { source }: SyntaxTree): Diagnostic["fix"] {
  return { title, edits: edits.map((edit) => ({ range: rangeIn(source, edit), text: edit.newText })) };
}

function mappedLocationOf(tree: SyntaxTree, span: TextSpan): Location | undefined {
  const lines = mappedLinesOf(tree, span);
  return lines && { path: lines.path ? pathBeside(tree.path, lines.path) : tree.path, range: { start: lines.start, end: lines.end } };
}

/** A relative path counts from the folder of the file that has it. */
function pathBeside(file: string, path: string): string {
  if (/^(?:[\\/]|[a-z]+:)/i.test(path)) return path;
  const segments = file.split("/").slice(0, -1);
  for (const segment of path.split(/[\\/]/)) {
    if (segment === ".." && segments.length > 0 && segments.at(-1) !== "..") segments.pop();
    else if (segment !== ".") segments.push(segment);
  }
  return segments.join("/");
}

export function describeFaults(faults: readonly GeneratorDiagnostic[], { input, editorConfig }: Project, places: Places): Diagnostic[] {
  return faults.flatMap((fault) => {
    const { descriptor, args, path } = fault;
    const place = { options: input.options, properties: editorConfig.propertiesOf(path), tree: undefined, offset: 0 };
    const severity = effectiveSeverity(descriptor, place);
    const { message } = new Report(descriptor, undefined, args);
    return severity ? { code: descriptor.code, severity, message, ...places.locationOfWritten(fault), source: "syntax" as const } : [];
  });
}

/** One written place may have several copies. */
function distinct(all: readonly Diagnostic[]): Diagnostic[] {
  return [...new Map(all.map((each) => [JSON.stringify([each.path, each.range, each.code, each.message]), each])).values()];
}

function byPosition({ range: left }: Diagnostic, { range: right }: Diagnostic): number {
  if (!left || !right) return Number(Boolean(left)) - Number(Boolean(right));
  return left.start.line - right.start.line || left.start.character - right.start.character;
}
