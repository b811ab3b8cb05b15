/** A workspace as a worker holds it: the state of its last task, and all that the compiler has worked out about it. */

import type { DocumentInput, ProjectInput } from "../src/semantics/project-input";
import { Solution } from "../src/semantics/solution";
import type { ResolvedProject, Task } from "./protocol";
import { Derivation } from "./derivation";
import { bearsOnGenerators, Gaps } from "./gaps";
import type { Libraries } from "./libraries";
import { type ProjectSetup, setUpProjects } from "./project-views";

type Input = ProjectInput & Pick<ProjectSetup, "source">;

export class WarmWorkspace {
  readonly documents = new Map<string, DocumentInput>();
  projects: readonly ResolvedProject[] = [];
  private currentSolution = new Solution();
  /** Undefined until the references have been linked. */
  private inputs: Input[] | undefined;
  private cachedGaps: Gaps | undefined;
  /** The paths of the documents that ask for a source generator. */
  private readonly triggering = new Set<string>();
  private currentDerivation = new Derivation();
  private isStale = true;

  /** No view changes this. */
  private readonly newest: { documents: Map<string, DocumentInput>; projects: readonly ResolvedProject[] };
  private readonly projectsByView = new Map<string, readonly ResolvedProject[]>();
  /** Where the last task's view differed from the newest state. */
  private viewedPaths: readonly string[] = [];

  /** It starts in the newest state of `like`, and shares its texts. */
  constructor(
    private readonly libraries: Libraries,
    like?: WarmWorkspace,
  ) {
    this.newest = { documents: new Map(like?.newest.documents), projects: like?.newest.projects ?? [] };
    if (!like) return;
    this.documents = new Map(like.documents);
    this.triggering = new Set(like.triggering);
    this.viewedPaths = like.viewedPaths;
  }

  /** Cannot fail, so the main thread always knows what the worker has. */
  update({ projects, written, removed, view }: Pick<Task, "projects" | "written" | "removed" | "view">): void {
    const { newest } = this;
    for (const path of removed) newest.documents.delete(path);
    for (const [path, text] of written) newest.documents.set(path, { path, text });
    newest.projects = projects ?? newest.projects;

    const viewed = new Map<string, DocumentInput | undefined>(view?.written.map(([path, text]) => [path, { path, text }]));
    for (const path of view?.removed ?? []) viewed.set(path, undefined);
    const paths = new Set([...removed, ...written.map(([path]) => path), ...this.viewedPaths, ...viewed.keys()]);
    this.viewedPaths = [...viewed.keys()];
    if (view && view.projects !== "unchanged")
      this.projectsByView.set(view.key, view.projects === "newest" ? newest.projects : view.projects);
    const documents = [...paths].map((path) => [path, (viewed.has(path) ? viewed : newest.documents).get(path)] as const);
    this.moveTo((view && this.projectsByView.get(view.key)) ?? newest.projects, documents);
  }

  forgetView(key: string): void {
    this.projectsByView.delete(key);
  }

  private moveTo(projects: readonly ResolvedProject[], documents: readonly (readonly [string, DocumentInput | undefined])[]): void {
    const changed = documents.filter(([path, document]) => this.documents.get(path)?.text !== document?.text);
    const outdated = changed.flatMap(([path]) => this.documents.get(path) ?? []);
    for (const [path, document] of changed) {
      if (document) this.documents.set(path, document);
      else this.documents.delete(path);
      const wasTriggering = this.triggering.delete(path);
      if (document && bearsOnGenerators(document)) this.triggering.add(path);
      if (wasTriggering || this.triggering.has(path)) this.cachedGaps = undefined;
    }
    this.isStale ||= projects !== this.projects || changed.length > 0;
    if (projects !== this.projects) {
      this.projects = projects;
      this.inputs = this.cachedGaps = undefined;
    } else if (outdated.length > 0) this.inputs = this.inputs?.map((input) => this.refreshed(input, outdated));
  }

  get solution(): Solution {
    this.refresh();
    return this.currentSolution;
  }

  /** What the generators made for the solution. */
  get derivation(): Derivation {
    this.refresh();
    return this.currentDerivation;
  }

  private refresh(): void {
    if (this.isStale) {
      const documentsOf = (paths: readonly string[]) => paths.map((path) => this.documents.get(path)!);
      this.inputs ??= setUpProjects(this.projects, this.libraries).map(({ paths, ...setup }) => ({
        ...setup,
        documents: documentsOf(paths),
      }));
      this.inputs = this.inputs.map((input) => ({ ...input, holes: this.gaps.of(input.source).holes }));
      this.currentDerivation = new Derivation(this.inputs);
      this.currentSolution.update(this.currentDerivation.inputs);
      this.isStale = false;
    }
  }

  get gaps(): Gaps {
    // Linking the references finds the faults in them.
    if (!this.inputs) return this.findGaps();
    return (this.cachedGaps ??= this.findGaps());
  }

  private findGaps(): Gaps {
    const projects = this.projects.map((project) => {
      const faults = this.libraries.faultsIn(project);
      return faults.length > 0 ? { ...project, gaps: [...project.gaps, ...faults], lacksNames: true } : project;
    });
    return new Gaps(projects, this.documents, this.triggering);
  }

  /** After a fault, what was cached may be half built. */
  discardResults(): void {
    this.currentSolution = new Solution();
    this.isStale = true;
  }

  /** Compares identities alone, since reading every path would be most of a keystroke in a large project. */
  private refreshed(input: Input, outdated: readonly DocumentInput[]): Input {
    const documents = [...input.documents];
    for (const document of outdated) {
      const index = documents.indexOf(document);
      if (index >= 0) documents[index] = this.documents.get(document.path)!;
    }
    return { ...input, documents };
  }
}
