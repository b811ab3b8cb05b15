/** Solutions that may share trees, compilations and results: those of one tenant. Each holds what it uses, so the group keeps no cache. */

import { addTo } from "../symbols/metadata/multimap";
import { NONE } from "../symbols/symbol";
import type { Project } from "./project";

export class SolutionGroup {
  /** The one that last had something to share comes first. */
  private readonly byName = new Map<string, Project[]>();

  add(project: Project): void {
    addTo(this.byName, project.name, project);
  }

  remove(project: Project): void {
    const others = this.named(project.name).filter((each) => each !== project);
    if (others.length > 0) this.byName.set(project.name, others);
    else this.byName.delete(project.name);
  }

  named(name: string): readonly Project[] {
    return this.byName.get(name) ?? NONE;
  }

  find(name: string, test: (project: Project) => boolean): Project | undefined {
    const projects = this.byName.get(name) ?? [];
    const index = projects.findIndex(test);
    if (index > 0) projects.unshift(...projects.splice(index, 1));
    return index < 0 ? undefined : projects[0];
  }

  /** After a fault, which may have left shared symbols half built. */
  discardCompilations(): void {
    for (const projects of this.byName.values()) for (const project of projects) project.discardCompilation();
  }
}
