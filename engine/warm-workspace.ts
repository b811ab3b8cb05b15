/** One state of a workspace as a worker holds it, with a solution of its own. */

import type { DocumentInput, ProjectInput } from "../src/semantics/project-input";
import { Solution } from "../src/semantics/solution";
import type { SolutionGroup } from "../src/semantics/solution-group";
import type { ResolvedProject } from "./protocol";
import { Derivation } from "./generation/derivation";
import { bearsOnGenerators, Gaps, hasGenerators } from "./gaps";
import type { Libraries } from "./libraries";
import { type ProjectSetup, setUpProjects } from "./project-views";

type Input = ProjectInput & Pick<ProjectSetup, "source">;

export class WarmWorkspace {
  readonly documents: Map<string, DocumentInput>;
  projects: readonly ResolvedProject[] = [];
  private currentSolution: Solution;
  /** Undefined until the references have been linked. */
  private inputs: Input[] | undefined;
  private cachedGaps: Gaps | undefined;
  /** The paths of the documents that ask for a source generator. Undefined while no project has one. */
  private triggering: Set<string> | undefined;
  private currentDerivation = new Derivation();
  private isStale = true;

  /** It starts in the state of `like`. */
  constructor(
    private readonly libraries: Libraries,
    private readonly group: SolutionGroup,
    like?: WarmWorkspace,
  ) {
    this.currentSolution = new Solution([], group);
    this.documents = new Map(like?.documents);
    this.triggering = like?.triggering && new Set(like.triggering);
    if (!like) return;
    this.projects = like.projects;
    this.inputs = like.inputs;
  }

  /** A document that is undefined goes. This cannot fail, so the main thread always knows what the worker has. */
  moveTo(projects: readonly ResolvedProject[], documents: readonly (readonly [string, DocumentInput | undefined])[]): void {
    const changed = documents.filter(([path, document]) => this.documents.get(path)?.text !== document?.text);
    const outdated = changed.flatMap(([path]) => this.documents.get(path) ?? []);
    for (const [path, document] of changed) {
      if (document) this.documents.set(path, document);
      else this.documents.delete(path);
      if (!this.triggering) continue;
      const wasTriggering = this.triggering.delete(path);
      if (document && bearsOnGenerators(document)) this.triggering.add(path);
      if (wasTriggering || this.triggering.has(path)) this.cachedGaps = undefined;
    }
    this.isStale ||= projects !== this.projects || changed.length > 0;
    if (projects !== this.projects) {
      this.projects = projects;
      this.inputs = this.cachedGaps = undefined;
      if (projects.some(hasGenerators))
        this.triggering ??= new Set([...this.documents.values()].filter(bearsOnGenerators).map(({ path }) => path));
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
    return new Gaps(projects, this.documents, this.triggering ?? new Set());
  }

  /** After a fault, what was cached may be half built. */
  discardResults(): void {
    this.close();
    this.group.discardCompilations();
    this.currentSolution = new Solution([], this.group);
    this.isStale = true;
  }

  /** Its group lets go of it. */
  close(): void {
    this.currentSolution.update([]);
  }

  /** Compares identities alone, since reading every path would be most of a keystroke in a large project. */
  private refreshed(input: Input, outdated: readonly DocumentInput[]): Input {
    let documents: DocumentInput[] | undefined;
    for (const document of outdated) {
      const index = input.documents.indexOf(document);
      if (index >= 0) (documents ??= [...input.documents])[index] = this.documents.get(document.path)!;
    }
    return documents ? { ...input, documents } : input;
  }
}
