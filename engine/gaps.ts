/** What the projects of a workspace lack: references that failed to load, and what generators would add. The binder is told of it as holes. */

import type { Holes } from "../src/binding/holes";
import type { DocumentInput } from "../src/semantics/project-input";
import { hasBeenGenerated, isRazorPath } from "./generated";
import type { ResolvedProject } from "./protocol";

/** The attributes that the SDK's own generators answer to. */
const SDK_ATTRIBUTES = [
  "GeneratedRegex",
  "JsonSerializable",
  "LoggerMessage",
  "LibraryImport",
  "JSImport",
  "GeneratedComInterface",
  "OptionsValidator",
];
const SDK_TRIGGER = new RegExp(`\\b(?:${SDK_ATTRIBUTES.join("|")})(?:Attribute)?\\s*[(\\]]`);
const DECLARES_GENERATOR = /\[\s*(?:[\w.]+\.)?Generator(?:Attribute)?\s*[(\],]/;

/** The generators of these packages complete partial types, and declare no type that other code names. */
const ONLY_COMPLETES_TYPES = /^(?:avalonia|communitytoolkit\.mvvm|godot\.sourcegenerators|riok\.mapperly|reactiveui\.sourcegenerators)$/i;

export interface ProjectGaps {
  readonly holes: Holes | undefined;
  /** A sentence for each thing that it, or a project that it refers to, could not load. */
  readonly absent: readonly string[];
  /** Whether one of those is its own. */
  readonly lacksOwn: boolean;
  /** What the generators that have not run belong to. */
  readonly generators: readonly string[];
}

export class Gaps {
  private readonly byName: ReadonlyMap<string, ResolvedProject>;
  private readonly known = new Map<string, ProjectGaps>();
  private cachedReasons: string[] | undefined = undefined;

  constructor(
    private readonly projects: readonly ResolvedProject[],
    private readonly documents: ReadonlyMap<string, DocumentInput>,
    /** The paths of the documents that `bearOnGenerators`. */
    private readonly triggering: ReadonlySet<string>,
  ) {
    this.byName = new Map(projects.map((project) => [project.name, project]));
  }

  /** Why answers may be incomplete. */
  get reasons(): string[] {
    if (!this.cachedReasons) {
      const pending = this.projects.filter((project) => this.ownGeneratorsOf(project).length > 0).map(({ name }) => name);
      const generators = pending.length > 0 ? [`Source generators have not run for ${pending.join(", ")}: ask for a build.`] : [];
      this.cachedReasons = [...new Set(this.projects.flatMap(({ gaps }) => gaps)), ...generators];
    }
    return this.cachedReasons;
  }

  of(name: string): ProjectGaps {
    let gaps = this.known.get(name);
    if (!gaps) this.known.set(name, (gaps = this.gather(this.byName.get(name)!)));
    return gaps;
  }

  private gather(project: ResolvedProject): ProjectGaps {
    const referenced = project.references.flatMap((reference) => ("project" in reference ? this.byName.get(reference.project)! : []));
    const inherited = referenced.map(({ name }) => this.of(name)).filter(({ holes }) => holes);
    const union = (own: readonly string[], pick: (gaps: ProjectGaps) => readonly string[] | undefined): string[] => [
      ...new Set([...own, ...inherited.flatMap((gaps) => pick(gaps) ?? [])]),
    ];
    const unknown = this.unknownGeneratorsOf(project);
    const holes: Holes = {
      types: project.lacksNames || unknown.some((id) => !ONLY_COMPLETES_TYPES.test(id)) || inherited.some(({ holes }) => holes!.types),
      parts: project.lacksNames || unknown.length > 0,
      packages: union(project.absentPackages ?? [], ({ holes }) => holes!.packages),
      standIns: union(project.standInAssemblies ?? [], ({ holes }) => holes!.standIns),
      laterLibrary: project.standIn !== undefined,
      generatorAttributes: this.awaitsSdkGenerators(project) ? SDK_ATTRIBUTES : [],
      generatedNames: union([...this.razorNamesIn(project), ...this.programsAmong(referenced)], ({ holes }) => holes!.generatedNames),
    };
    const hasHoles = inherited.length > 0 || Object.values(holes).some((value) => (Array.isArray(value) ? value.length > 0 : value));
    return {
      holes: hasHoles ? holes : undefined,
      absent: union(project.gaps, ({ absent }) => absent),
      lacksOwn: project.lacksNames,
      generators: union(this.ownGeneratorsOf(project), ({ generators }) => generators),
    };
  }

  private ownGeneratorsOf(project: ResolvedProject): string[] {
    return [...this.unknownGeneratorsOf(project), ...(this.awaitsSdkGenerators(project) ? ["the SDK"] : [])];
  }

  private awaitsSdkGenerators(project: ResolvedProject): boolean {
    if (this.triggering.size === 0 || hasBeenGenerated(project, this.documents)) return false;
    return this.triggersIn(project).some(({ path, text }) => isRazorPath(path) || asksSdkGenerator(text));
  }

  /** The packages and projects. A project may hold only analyzers, which add no code. */
  private unknownGeneratorsOf(project: ResolvedProject): string[] {
    if (hasBeenGenerated(project, this.documents, "all")) return [];
    const holdsGenerator = (name: string): boolean =>
      this.byName.has(name) && this.triggersIn(this.byName.get(name)!).some(({ text }) => DECLARES_GENERATOR.test(text));
    return [...(project.generators ?? []), ...(project.options.build?.analyzerProjects?.filter(holdsGenerator) ?? [])];
  }

  private triggersIn({ paths }: ResolvedProject): DocumentInput[] {
    return paths.filter((path) => this.triggering.has(path)).map((path) => this.documents.get(path)!);
  }

  /** The words in the names of the classes and namespaces that its Razor files become. */
  private razorNamesIn(project: ResolvedProject): string[] {
    if (!this.awaitsSdkGenerators(project)) return [];
    const files = this.triggersIn(project).filter(({ path }) => isRazorPath(path));
    const texts = files.flatMap(({ path, text }) => [path, /@namespace\s+(\S+)/.exec(text)?.[1] ?? ""]);
    const root = project.options.build?.properties?.RootNamespace ?? project.name;
    return texts.length === 0 ? [] : [...texts, root].flatMap((text) => text.split(/[./]/));
  }

  /** A generator makes the `Program` of a web application public, for its tests. */
  private programsAmong(projects: readonly ResolvedProject[]): string[] {
    return projects.some((project) => project.options.frameworkReferences && !hasBeenGenerated(project, this.documents)) ? ["Program"] : [];
  }
}

const asksSdkGenerator = (text: string): boolean => text.includes("partial") && SDK_TRIGGER.test(text);

export function bearsOnGenerators({ path, text }: DocumentInput): boolean {
  return (
    isRazorPath(path) || (path.endsWith(".cs") && (asksSdkGenerator(text) || (text.includes("Generator") && DECLARES_GENERATOR.test(text))))
  );
}
