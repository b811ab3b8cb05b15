/** What the projects of a workspace lack: references that failed to load, and what generators would add. The binder is told of it as holes. */

import type { Holes } from "../src/binding/holes";
import type { DocumentInput } from "../src/semantics/project-input";
import { hasBeenGenerated, recordPathOf } from "./generation/generated";
import {
  ANY_GENERATOR_ATTRIBUTE,
  ANYTHING,
  attributePattern,
  importsStatically,
  type Reach,
  reachOf,
} from "./generation/package-generators";
import type { ResolvedProject } from "./protocol";

const DECLARES_GENERATOR = /\[\s*(?:[\w.]+\.)?Generator(?:Attribute)?\s*[(\],]/;

export interface ProjectGaps {
  readonly holes: Holes | undefined;
  /** A sentence for each thing that it, or a project that it refers to, could not load. */
  readonly absent: readonly string[];
  /** Whether one of those is its own. */
  readonly lacksOwn: boolean;
  /** What the generators that have not run belong to. */
  readonly generators: readonly string[];
}

interface PendingGenerator extends Reach {
  /** Of its package or project. */
  readonly name: string;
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
      const generators = this.projects.flatMap((project) => this.explainGenerators(project) ?? []);
      this.cachedReasons = [...new Set(this.projects.flatMap(({ gaps }) => gaps)), ...generators];
    }
    return this.cachedReasons;
  }

  /** The output of a local build is no reason while it is newer than the sources. It leaves the holes open, for what is typed next. */
  private explainGenerators(project: ResolvedProject): string | undefined {
    const names = this.pendingIn(project).map(({ name }) => name);
    if (names.length === 0) return undefined;
    const local = this.documents.get(recordPathOf(project, "local"));
    return local ? local.text || undefined : `The source generators of ${names.join(", ")} have not run for ${project.name}.`;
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
    const pending = this.pendingIn(project);
    const absent = project.absentPackages ?? [];
    const holes: Holes = {
      types: project.lacksNames || pending.some(({ types }) => types) || inherited.some(({ holes }) => holes!.types),
      parts: project.lacksNames || pending.some(({ parts }) => parts),
      packages: union(absent, ({ holes }) => holes!.packages),
      staticImports: absent.some(importsStatically),
      standIns: union(project.standInAssemblies ?? [], ({ holes }) => holes!.standIns),
      laterLibrary: project.standIn !== undefined,
      generatorPackages: [...pending.flatMap(({ name, parts }) => (parts ? name : [])), ...absent.filter((id) => /generator/i.test(id))],
      generatorAttributes: pending.flatMap(({ attributes = [] }) => attributes),
      generatedNames: union(
        [...pending, ...absent.map(reachOf)].flatMap(({ names = [] }) => names),
        ({ holes }) => holes!.generatedNames,
      ),
    };
    const hasHoles = inherited.length > 0 || Object.values(holes).some((value) => (Array.isArray(value) ? value.length > 0 : value));
    return {
      holes: hasHoles ? holes : undefined,
      absent: union(project.gaps, ({ absent }) => absent),
      lacksOwn: project.lacksNames,
      generators: union(
        pending.map(({ name }) => name),
        ({ generators }) => generators,
      ),
    };
  }

  /** The generators that have work in it and have not run. A project may hold only analyzers, which add no code. */
  private pendingIn(project: ResolvedProject): PendingGenerator[] {
    if (hasBeenGenerated(project, this.documents, "all")) return [];
    const has = (holder: ResolvedProject | undefined, pattern: RegExp): boolean =>
      holder !== undefined && this.triggersIn(holder).some(({ text }) => pattern.test(text));
    const ofPackages = (project.generators ?? []).map((name) => ({ name, ...reachOf(name) }));
    const projects = project.options.build?.analyzerProjects?.filter((name) => has(this.byName.get(name), DECLARES_GENERATOR)) ?? [];
    return [
      ...ofPackages.filter(({ attributes }) => !attributes || has(project, attributePattern(attributes))),
      ...projects.map((name) => ({ name, ...ANYTHING })),
    ];
  }

  private triggersIn({ paths }: ResolvedProject): DocumentInput[] {
    if (this.triggering.size === 0) return [];
    return paths.filter((path) => this.triggering.has(path)).map((path) => this.documents.get(path)!);
  }
}

export const hasGenerators = ({ generators = [], options }: ResolvedProject): boolean =>
  generators.length + (options.build?.analyzerProjects?.length ?? 0) > 0;

export function bearsOnGenerators({ path, text }: DocumentInput): boolean {
  if (!path.endsWith(".cs")) return false;
  return (text.includes("partial") && ANY_GENERATOR_ATTRIBUTE.test(text)) || (text.includes("Generator") && DECLARES_GENERATOR.test(text));
}
