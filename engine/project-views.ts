/**
 * Lets a project refer to one that has another framework, or other versions of a DLL. The types in the other's signatures must
 * be the very ones that the project knows, so it gets a view: the same source, declared against its own assemblies.
 */

import type { ProjectInput, ProjectReference } from "../src/semantics/project-input";
import type { AssemblySymbol } from "../src/symbols/assembly";
import type { AssemblyReference } from "../src/binding/symbols/options";
import { checkpoint } from "../src/symbols/cancellation";
import { addTo } from "../src/symbols/metadata/multimap";
import type { ResolvedProject } from "./protocol";
import type { Libraries } from "./libraries";

export interface ProjectSetup extends Omit<ProjectInput, "documents"> {
  readonly paths: readonly string[];
  /** The project that it is, or is a view of. */
  readonly source: string;
}

/** The projects in their order, and after them the views. */
export function setUpProjects(projects: readonly ResolvedProject[], libraries: Libraries): ProjectSetup[] {
  const planner = new Planner(projects, libraries);
  return [...projects.map(({ name }) => planner.setupOf(name)), ...planner.views];
}

/** A project, as the one from which others are seen. */
interface Viewer {
  readonly project: ResolvedProject;
  readonly core: AssemblyReference;
  readonly assemblies: ReadonlyMap<string, AssemblySymbol>;
  /** The projects that it refers to, by the name of their assembly. They stand in for their other frameworks. */
  readonly referenced: ReadonlyMap<string, ResolvedProject>;
  /** The name under which it sees each project. */
  readonly seen: Map<ResolvedProject, string>;
  readonly underWay: Set<ResolvedProject>;
}

type Dependency = AssemblySymbol | ResolvedProject;

/** No assembly has this name. */
const FRAMEWORK = "";

class Planner {
  readonly views: ProjectSetup[] = [];
  private readonly projects: Map<string, ResolvedProject>;
  private readonly setups = new Map<string, ProjectSetup>();
  private readonly viewsBySource = new Map<string, ProjectSetup[]>();
  private readonly assemblies: Map<ResolvedProject, AssemblyReference[]>;
  /** The frameworks, DLLs and projects that have a rival of the same name somewhere in the solution. In most there is none. */
  private readonly contested = new Map<Dependency, string>();
  private readonly reached = new Map<ResolvedProject, ReadonlySet<Dependency>>();

  constructor(
    projects: readonly ResolvedProject[],
    private readonly libraries: Libraries,
  ) {
    this.projects = new Map(projects.map((project) => [project.name, project]));
    this.assemblies = new Map(projects.map((project) => [project, libraries.referencesOf(project)]));
    const rivals = new Map<string, Set<Dependency>>();
    const add = (key: string, dependency: Dependency) => rivals.set(key, (rivals.get(key) ?? new Set()).add(dependency));
    for (const [project, [core, ...others]] of this.assemblies) {
      add(FRAMEWORK, core.assembly);
      add(`project ${assemblyNameOf(project)}`, project);
      for (const { assembly } of others) add(assembly.name, assembly);
    }
    for (const [key, all] of rivals) if (all.size > 1) for (const each of all) this.contested.set(each, key);
  }

  /** The contested ones among a project, its assemblies, and those of all that it refers to. */
  private reachedFrom(project: ResolvedProject): ReadonlySet<Dependency> {
    let reached = this.reached.get(project);
    if (reached) return reached;
    const own = [project, ...this.assemblies.get(project)!.map(({ assembly }) => assembly)].filter((each) => this.contested.has(each));
    const all = new Set<Dependency>(own);
    for (const reference of project.references)
      if ("project" in reference) for (const each of this.reachedFrom(this.projects.get(reference.project)!)) all.add(each);
    this.reached.set(project, (reached = all));
    return reached;
  }

  /** Says so without walking the references of the target, which for each pair of projects would take cubic time. */
  private needsNoView(target: ResolvedProject, viewer: Viewer): boolean {
    const keys = new Set<string>();
    for (const dependency of this.reachedFrom(target)) {
      const key = this.contested.get(dependency)!;
      const chosen =
        key === FRAMEWORK
          ? viewer.core.assembly
          : "paths" in dependency
            ? viewer.referenced.get(assemblyNameOf(dependency))
            : viewer.assemblies.get(key);
      if (keys.has(key) || (chosen ?? dependency) !== dependency) return false;
      keys.add(key);
    }
    return true;
  }

  setupOf(name: string): ProjectSetup {
    let setup = this.setups.get(name);
    if (!setup) {
      checkpoint();
      const project = this.projects.get(name)!;
      const assemblies = this.assemblies.get(project)!;
      const others = project.references.flatMap((reference) => ("project" in reference ? this.projects.get(reference.project)! : []));
      const referenced = new Map(others.map((other) => [assemblyNameOf(other), other]));
      const viewer: Viewer = {
        project,
        referenced,
        core: assemblies[0],
        assemblies: byName(assemblies.slice(1)),
        seen: new Map(),
        underWay: new Set(),
      };
      setup = {
        name,
        source: name,
        options: project.options,
        paths: project.paths,
        assemblies,
        projects: this.referencesOf(project, viewer),
      };
      this.setups.set(name, setup);
    }
    return setup;
  }

  private referencesOf(referrer: ResolvedProject, viewer: Viewer): ProjectReference[] {
    const references = referrer.references.filter((reference) => "project" in reference);
    return references.map(({ project, aliases }) => {
      const named = this.projects.get(project)!;
      const standIn = referrer === viewer.project ? undefined : viewer.referenced.get(assemblyNameOf(named));
      const target = standIn && !viewer.underWay.has(standIn) ? standIn : named;
      if (!viewer.seen.has(target)) {
        viewer.underWay.add(target);
        viewer.seen.set(target, this.viewOf(target, viewer).name);
        viewer.underWay.delete(target);
      }
      return { project: viewer.seen.get(target)!, aliases };
    });
  }

  private viewOf(target: ResolvedProject, viewer: Viewer): ProjectSetup {
    const own = this.setupOf(target.name);
    if (this.needsNoView(target, viewer)) return own;
    const [assemblies, projects] = [this.assembliesFor(target, viewer), this.referencesOf(target, viewer)];
    const fits = (setup: ProjectSetup) =>
      setup.paths === own.paths &&
      setup.assemblies.length === assemblies.length &&
      setup.assemblies.every(({ assembly }, index) => assembly === assemblies[index].assembly) &&
      setup.projects.every(({ project }, index) => project === projects[index].project);
    const known = [own, ...(this.viewsBySource.get(own.name) ?? [])].find(fits);
    if (known) return known;
    const options = { ...own.options, assemblyName: assemblyNameOf(target) };
    this.views.push({
      name: `${own.name}, as ${viewer.project.name} sees it`,
      source: own.name,
      options,
      paths: own.paths,
      assemblies,
      projects,
    });
    addTo(this.viewsBySource, own.name, this.views.at(-1)!);
    return this.views.at(-1)!;
  }

  private assembliesFor(target: ResolvedProject, viewer: Viewer): AssemblyReference[] {
    const [core, ...own] = this.setupOf(target.name).assemblies;
    const onViewersFramework = () =>
      this.libraries.referencesOf({ ...viewer.project, assemblies: [...viewer.project.assemblies, ...target.assemblies] });
    const others = byName(core.assembly === viewer.core.assembly || own.length === 0 ? own : onViewersFramework().slice(1));
    const seen = own.flatMap(({ assembly: { name }, aliases }) => {
      const assembly = viewer.assemblies.get(name) ?? others.get(name);
      return assembly ? { assembly, aliases } : [];
    });
    return [viewer.core, ...seen];
  }
}

function assemblyNameOf({ name, options }: ResolvedProject): string {
  return options.assemblyName ?? name;
}

function byName(references: readonly AssemblyReference[]): Map<string, AssemblySymbol> {
  return new Map(references.map(({ assembly }) => [assembly.name, assembly]));
}
