/** What a workspace lacks: references that failed to load, and what generators would add. It is explained once, not at each use. */

import { GeneratorsHaveNotRun, ReferencesAreMissing } from "../src/diagnostics/catalogue/workspace";
import { Diagnostic } from "../src/diagnostics/diagnostic";
import { type Finding, findingsOf } from "../src/semantics/diagnostics/finding";
import type { Project } from "../src/semantics/project";
import type { DocumentInput } from "../src/semantics/project-input";
import type { SyntaxTree } from "../src/syntax/tree";
import { hasBeenGenerated, isRazorPath } from "./generated";
import type { ResolvedProject } from "./protocol";
import { isErrorByNature, mayFollowFromAbsence, mayFollowFromStandIn, UNIMPLEMENTED_PARTIAL, withoutPromotion } from "./consequences";

/** The attributes that the SDK's own generators answer to. */
const TRIGGER =
  /\b(?:GeneratedRegex|JsonSerializable|LoggerMessage|LibraryImport|JSImport|GeneratedComInterface|OptionsValidator)(?:Attribute)?\s*[(\]]/;
const COMPLETED_CLASS = /\bclass\s+(\w+)\s*:\s*[\w.:]*(?:JsonSerializerContext|IValidateOptions)\b/g;
const GENERATOR = /\[\s*(?:[\w.]+\.)?Generator(?:Attribute)?\s*[(\],]/;

const REASONS_NAMED = 3;
const NAMES_QUOTED = 5;

export class Absences {
  private readonly byName: Map<string, ResolvedProject>;

  constructor(
    private readonly projects: readonly ResolvedProject[],
    private readonly documents: ReadonlyMap<string, DocumentInput>,
    /** The paths of the documents that `asksForGenerator`. */
    private readonly triggering: ReadonlySet<string>,
  ) {
    this.byName = new Map(projects.map((project) => [project.name, project]));
  }

  /** Why answers may be incomplete. */
  get reasons(): string[] {
    const pending = this.projects.filter((project) => this.awaitsGenerators(project)).map(({ name }) => name);
    const generators = pending.length > 0 ? [`Source generators have not run for ${pending.join(", ")}: ask for a build.`] : [];
    return [...new Set(this.projects.flatMap(({ gaps }) => gaps)), ...generators];
  }

  /** The findings of a project, or of one `tree`, with one explanation in place of those that what is absent may have caused. */
  sift(project: Project, all: readonly Finding[], tree?: SyntaxTree): Finding[] {
    const own = this.byName.get(project.name)!;
    const reach = this.reachOf(own);
    const gaps = [...new Set(reach.flatMap((each) => (each.lacksNames ? each.gaps : [])))];
    const findings = all.filter((finding) => !(finding.code === "CS0006" && /nuget:/i.test(textOf(finding))));
    const followsFromAbsence = gaps.length > 0 ? mayFollowFromAbsence : this.generatorTest(own, reach, findings);
    const followsFromStandIn = (finding: Finding) => own.standIn !== undefined && mayFollowFromStandIn(finding);
    const isWithheld = (finding: Finding) => followsFromAbsence(finding) || followsFromStandIn(finding);
    const withheld = findings.filter(isWithheld);
    const isUnsure = withheld.length > 0 || gaps.length > 0 || own.standIn !== undefined || this.awaitsUnknownGenerators(own);
    if (!isUnsure) return findings;

    const kept = findings.filter((finding) => !isWithheld(finding)).map(withoutPromotion);
    const isWorthSaying = withheld.length > 0 || (own.lacksNames && (!tree || findings.length < all.length));
    const causes = gaps.length > 0 || withheld.some(followsFromAbsence) ? gaps : own.gaps;
    return isWorthSaying ? [...explain(project, causes, withheld, tree), ...kept] : kept;
  }

  /** The project and all that it refers to. */
  private reachOf(project: ResolvedProject): ResolvedProject[] {
    const reach = new Set([project]);
    for (const { references } of reach) for (const each of references) if ("project" in each) reach.add(this.byName.get(each.project)!);
    return [...reach];
  }

  private awaitsGenerators(project: ResolvedProject): boolean {
    if (this.awaitsUnknownGenerators(project)) return true;
    return (
      this.triggering.size > 0 && !hasBeenGenerated(project, this.documents) && project.paths.some((path) => this.triggering.has(path))
    );
  }

  private awaitsUnknownGenerators(project: ResolvedProject): boolean {
    const hasGenerators = project.generators?.length || project.options.build?.analyzerProjects?.some((name) => this.holdsGenerator(name));
    return Boolean(hasGenerators) && !hasBeenGenerated(project, this.documents, "all");
  }

  /** A project may hold only analyzers, which add no code. */
  private holdsGenerator(name: string): boolean {
    return this.byName.get(name)?.paths.some((path) => GENERATOR.test(this.documents.get(path)!.text)) ?? false;
  }

  /** The words in the names of the classes and namespaces that its Razor files become. */
  private razorNamesIn({ name, paths, options }: ResolvedProject): string[] {
    const texts = paths.filter(isRazorPath).flatMap((path) => [path, /@namespace\s+(\S+)/.exec(this.documents.get(path)!.text)?.[1] ?? ""]);
    return texts.length === 0 ? [] : [...texts, options.build?.properties?.RootNamespace ?? name].flatMap((text) => text.split(/[./]/));
  }

  /** What the SDK's generators add is known well enough to withhold only that. Others may add anything. */
  private generatorTest(
    own: ResolvedProject,
    reach: readonly ResolvedProject[],
    findings: readonly Finding[],
  ): (finding: Finding) => boolean {
    if (findings.length === 0 || reach.some((project) => this.awaitsUnknownGenerators(project))) return mayFollowFromAbsence;
    const triggering = reach.flatMap(({ paths }) => paths.filter((path) => this.triggering.has(path)));
    const razorNames = new Set(reach.flatMap((project) => this.razorNamesIn(project)));
    const classes = triggering.flatMap((path) => [...this.documents.get(path)!.text.matchAll(COMPLETED_CLASS)].map(([, name]) => name));
    const isCompleted = (message: string) => message.split(/\W+/).some((word) => classes.includes(word));
    const isBuilt = hasBeenGenerated(own, this.documents);
    const hasWebProgram = reach.some(
      (project) => project !== own && project.options.frameworkReferences && !hasBeenGenerated(project, this.documents),
    );
    return (finding) => {
      if (!finding.tree || !mayFollowFromAbsence(finding)) return false;
      const { code, message, tree } = finding;
      if (!isBuilt && this.triggering.has(tree.path.replace(/\.cs$/i, ""))) return true;
      if (UNIMPLEMENTED_PARTIAL.has(code)) return this.triggering.has(tree.path);
      const name = /(\w+)(?:<.*)?$/.exec(textOf(finding))?.[1] ?? "";
      if (code === "CS0122" && name === "Program") return hasWebProgram;
      return (
        isErrorByNature(finding) && (isCompleted(`${message} ${name}`) || (/^CS0(?:103|234|246|311)$/.test(code) && razorNames.has(name)))
      );
    };
  }
}

export function asksForGenerator({ path, text }: DocumentInput): boolean {
  return isRazorPath(path) || (path.endsWith(".cs") && text.includes("partial") && TRIGGER.test(text));
}

/** Without `causes`, generators are the cause. It stands where the first withheld finding of a `tree` was. */
function explain(project: Project, causes: readonly string[], withheld: readonly Finding[], tree: SyntaxTree | undefined): Finding[] {
  const more = causes.length > REASONS_NAMED ? ` There are ${causes.length - REASONS_NAMED} more such gaps.` : "";
  const words = [project.name, describeWithheld(withheld), causes.slice(0, REASONS_NAMED).join(" ") + more];
  const diagnostic = new Diagnostic(causes.length > 0 ? ReferencesAreMissing : GeneratorsHaveNotRun, undefined, words);
  const { start = 0, end = 0 } = (tree && withheld.at(0)) ?? {};
  return findingsOf([diagnostic], "semantic", project).map((finding) => ({ ...finding, severity: "warning", tree, start, end }));
}

function textOf({ tree, start, end }: Finding): string {
  return tree?.text.slice(start, Math.min(end, start + 200)) ?? "";
}

function describeWithheld(withheld: readonly Finding[]): string {
  const names = [...new Set(withheld.flatMap((finding) => /^\w+/.exec(textOf(finding))?.[0] ?? []))];
  const about = names.length > 0 ? ` (at ${names.slice(0, NAMES_QUOTED).join(", ")}${names.length > NAMES_QUOTED ? " and more" : ""})` : "";
  if (withheld.length === 0) return "no diagnostic is withheld";
  return `${withheld.length === 1 ? "1 diagnostic that may follow from this is" : `${withheld.length} diagnostics that may follow from this are`} withheld${about}`;
}
