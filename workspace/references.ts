/** Finds the assemblies behind a project's references, and says which could not be had. */

import { parse } from "node:path";
import type { Assemblies } from "./assemblies";
import type { Dependencies, ProjectDependencies } from "./nuget/dependencies";
import { packageDirectivesOf } from "./nuget/directives";
import type { PackageRequest } from "./nuget/restore";
import type { FileReference, ResolvedProject } from "../engine/protocol";
import { BUILT_IN_FRAMEWORK, type ProjectState, type Snapshot } from "../engine/snapshots/snapshot";

/** After this long, what was missing is looked for again. */
const RETRY_MS = 300_000;

interface Resolution {
  /** The packages that directives in the texts asked for. */
  readonly directives: string;
  readonly projects: Promise<readonly ResolvedProject[]>;
  retryAt: number;
}

export class ReferenceResolver {
  /** A list of projects belongs to one tenant, and keeps its identity while only texts change. */
  private readonly resolutions = new WeakMap<readonly ProjectState[], Resolution>();

  constructor(
    private readonly assemblies: Pick<Assemblies, "file">,
    private readonly dependencies: Dependencies,
  ) {}

  resolve(tenant: string, snapshot: Snapshot): Promise<readonly ResolvedProject[]> {
    const requests = snapshot.projects.map((project) => packageDirectivesOf(project, snapshot));
    const directives = JSON.stringify(requests);
    const known = this.resolutions.get(snapshot.projects);
    if (known?.directives === directives && Date.now() < known.retryAt) return known.projects;
    const projects = Promise.all(snapshot.projects.map((project, index) => this.resolveProject(tenant, project, requests[index])));
    const resolution = { directives, projects, retryAt: Infinity };
    this.resolutions.set(snapshot.projects, resolution);
    projects.then(
      (resolved) => resolved.some(({ gaps }) => gaps.length > 0) && (resolution.retryAt = Date.now() + RETRY_MS),
      () => (resolution.retryAt = 0),
    );
    return projects;
  }

  /** Undefined when assemblies or packages would have to be loaded. */
  resolveIfAtHand(tenant: string, snapshot: Snapshot): Promise<readonly ResolvedProject[]> | undefined {
    const requests = snapshot.projects.map((project) => packageDirectivesOf(project, snapshot));
    const known = this.resolutions.get(snapshot.projects);
    if (known?.directives === JSON.stringify(requests)) return known.projects;
    const needsNothing = (project: ProjectState, index: number): boolean =>
      isSelfContained(project, requests[index]) && project.references.every((reference) => "project" in reference);
    return snapshot.projects.every(needsNothing) ? this.resolve(tenant, snapshot) : undefined;
  }

  private async resolveProject(tenant: string, project: ProjectState, directives: readonly PackageRequest[]): Promise<ResolvedProject> {
    const assemblies: FileReference[] = [];
    const gaps = [...(project.options.missing ?? [])];
    for (const reference of project.references.filter((each) => "assembly" in each)) {
      const file = await this.assemblies.file(tenant, reference.assembly);
      if (file) assemblies.push({ file, aliases: reference.aliases });
      else gaps.push(`Assembly ${reference.assembly} has been deleted.`);
    }
    if (isSelfContained(project, directives)) return { ...project, assemblies, gaps, lacksNames: gaps.length > 0 };
    const found: ProjectDependencies = await this.dependencies.of(project, directives, "analysis");
    const loaded = await this.dependencies.load(found);
    return {
      ...project,
      ...loaded,
      assemblies: [...assemblies, ...loaded.assemblies],
      gaps: [...new Set([...found.gaps, ...gaps, ...(found.standIn ? [found.standIn] : [])])],
      lacksNames: gaps.length + found.gaps.length > 0,
      standIn: found.standIn,
      absentPackages: found.absent,
      standInAssemblies: standInAssembliesOf(found, gaps),
    };
  }
}

/** An import writes down the version that it got, and leaves a gap that names the package if that is another major version. */
function standInAssembliesOf({ packages, framework }: ProjectDependencies, gaps: readonly string[]): string[] {
  const byId = new Map(packages.map(({ package: each }) => [each.id.toLowerCase(), each]));
  const standIns = new Set([...byId.values()].filter(({ id }) => gaps.some((gap) => gap.startsWith(`Package ${id} `))));
  // Another version brings other versions of its own family of packages.
  const familyOf = (id: string): string => id.toLowerCase().split(".")[0];
  for (const standIn of standIns) {
    for (const { id } of standIn.dependencies(framework)) {
      const dependency = byId.get(id.toLowerCase());
      if (dependency && familyOf(id) === familyOf(standIn.id)) standIns.add(dependency);
    }
  }
  return [...standIns].flatMap((each) => each.compileAssemblies(framework) ?? []).map((file) => parse(file).name);
}

function isSelfContained({ references, options }: ProjectState, directives: readonly PackageRequest[]): boolean {
  const { framework = BUILT_IN_FRAMEWORK, frameworkReferences = [] } = options;
  return (
    framework === BUILT_IN_FRAMEWORK &&
    frameworkReferences.length + directives.length === 0 &&
    !references.some((each) => "package" in each)
  );
}
