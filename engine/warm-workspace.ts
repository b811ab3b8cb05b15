/** A workspace as a worker holds it: the state of its last task, and all that the compiler has worked out about it. */

import type { DocumentInput, ProjectInput } from "../src/semantics/project-input";
import { Solution } from "../src/semantics/solution";
import type { ResolvedProject, Task } from "./protocol";
import { Absences, asksForGenerator } from "./absences";
import type { Libraries } from "./libraries";
import { setUpProjects } from "./project-views";

export class WarmWorkspace {
  readonly documents = new Map<string, DocumentInput>();
  projects: readonly ResolvedProject[] = [];
  private currentSolution = new Solution();
  /** Undefined until the references have been linked. */
  private inputs: ProjectInput[] | undefined;
  /** The paths of the documents that ask for a source generator. */
  private readonly triggering = new Set<string>();
  private isStale = true;

  constructor(private readonly libraries: Libraries) {}

  /** Cannot fail, so the main thread always knows what the worker has. */
  update({ projects, written, removed }: Pick<Task, "projects" | "written" | "removed">): void {
    for (const path of removed) this.documents.delete(path);
    for (const path of removed) this.triggering.delete(path);
    const outdated = written.flatMap(([path]) => this.documents.get(path) ?? []);
    for (const [path, text] of written) {
      this.documents.set(path, { path, text });
      if (asksForGenerator({ path, text })) this.triggering.add(path);
      else this.triggering.delete(path);
    }
    if (projects) {
      this.projects = projects;
      this.inputs = undefined;
    } else if (outdated.length > 0) this.inputs = this.inputs?.map((input) => this.refreshed(input, outdated));
    this.isStale ||= projects !== undefined || written.length > 0;
  }

  get solution(): Solution {
    if (this.isStale) {
      const documentsOf = (paths: readonly string[]) => paths.map((path) => this.documents.get(path)!);
      this.inputs ??= setUpProjects(this.projects, this.libraries).map(({ paths, ...setup }) => ({
        ...setup,
        documents: documentsOf(paths),
      }));
      this.currentSolution.update(this.inputs);
      this.isStale = false;
    }
    return this.currentSolution;
  }

  get absences(): Absences {
    const projects = this.projects.map((project) => {
      const faults = this.libraries.faultsIn(project);
      return faults.length > 0 ? { ...project, gaps: [...project.gaps, ...faults], lacksNames: true } : project;
    });
    return new Absences(projects, this.documents, this.triggering);
  }

  /** After a fault, what was cached may be half built. */
  discardResults(): void {
    this.currentSolution = new Solution();
    this.isStale = true;
  }

  /** Compares identities alone, since reading every path would be most of a keystroke in a large project. */
  private refreshed(input: ProjectInput, outdated: readonly DocumentInput[]): ProjectInput {
    const documents = [...input.documents];
    for (const document of outdated) {
      const index = documents.indexOf(document);
      if (index >= 0) documents[index] = this.documents.get(document.path)!;
    }
    return { ...input, documents };
  }
}
