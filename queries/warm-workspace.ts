/** A workspace as a worker holds it: the state of its last task, and all that the compiler has worked out about it. */

import type { DocumentInput, ProjectInput } from "../src/semantics/project-input";
import { Solution } from "../src/semantics/solution";
import type { ResolvedProject, Task } from "../workspace/pool/protocol";
import type { Libraries } from "./libraries";

export class WarmWorkspace {
  readonly documents = new Map<string, DocumentInput>();
  projects: readonly ResolvedProject[] = [];
  private currentSolution = new Solution();
  /** By project, all but its documents. Undefined until the references have been linked. */
  private setups: Omit<ProjectInput, "documents">[] | undefined;
  private isStale = true;

  constructor(private readonly libraries: Libraries) {}

  /** Cannot fail, so the main thread always knows what the worker has. */
  update({ projects, written, removed }: Pick<Task, "projects" | "written" | "removed">): void {
    for (const path of removed) this.documents.delete(path);
    for (const [path, text] of written) this.documents.set(path, { path, text });
    if (projects) {
      this.projects = projects;
      this.setups = undefined;
    }
    this.isStale ||= projects !== undefined || written.length > 0;
  }

  get solution(): Solution {
    if (this.isStale) {
      this.setups ??= this.projects.map((project) => this.setupOf(project));
      const documentsOf = (index: number) => this.projects[index].paths.map((path) => this.documents.get(path)!);
      this.currentSolution.update(this.setups.map((setup, index) => ({ ...setup, documents: documentsOf(index) })));
      this.isStale = false;
    }
    return this.currentSolution;
  }

  /** After a fault, what was cached may be half built. */
  discardResults(): void {
    this.currentSolution = new Solution();
    this.isStale = true;
  }

  private setupOf(project: ResolvedProject): Omit<ProjectInput, "documents"> {
    const { name, options, references } = project;
    const projects = references.filter((reference) => "project" in reference);
    return { name, options, projects, assemblies: this.libraries.referencesOf(project) };
  }
}
