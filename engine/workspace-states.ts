/** The states of one workspace that a worker holds: the newest, and one for each view. A question about one never disturbs another. */

import type { DocumentInput } from "../src/semantics/project-input";
import type { SolutionGroup } from "../src/semantics/solution-group";
import type { Libraries } from "./libraries";
import type { Task, View } from "./protocol";
import { WarmWorkspace } from "./warm-workspace";

interface HeldView {
  readonly workspace: WarmWorkspace;
  /** Where it may differ from the newest state. */
  paths: Set<string>;
}

export class WorkspaceStates {
  private readonly newest: WarmWorkspace;
  private readonly views = new Map<string, HeldView>();

  /** It starts in the newest state of `like`. */
  constructor(
    private readonly libraries: Libraries,
    private readonly group: SolutionGroup,
    like?: WorkspaceStates,
  ) {
    this.newest = new WarmWorkspace(libraries, group, like?.newest);
  }

  /** Takes in the task's difference, and gives the state that the task is about. */
  update({ projects, written, removed, view }: Pick<Task, "projects" | "written" | "removed" | "view">): WarmWorkspace {
    const changed = documentsOf({ written, removed });
    this.newest.moveTo(projects ?? this.newest.projects, [...changed]);
    for (const { paths } of this.views.values()) for (const path of changed.keys()) paths.add(path);
    return view ? this.updateView(view) : this.newest;
  }

  private updateView(view: View): WarmWorkspace {
    const { newest } = this;
    let held = this.views.get(view.key);
    if (!held) this.views.set(view.key, (held = { workspace: new WarmWorkspace(this.libraries, this.group, newest), paths: new Set() }));
    const { workspace, paths } = held;
    const own = documentsOf(view);
    held.paths = new Set(own.keys());
    const restored = [...paths].filter((path) => !own.has(path)).map((path) => [path, newest.documents.get(path)] as const);
    const projects = view.projects === "unchanged" ? workspace.projects : view.projects === "newest" ? newest.projects : view.projects;
    workspace.moveTo(projects, [...restored, ...own]);
    return workspace;
  }

  closeView(key: string): void {
    this.views.get(key)?.workspace.close();
    this.views.delete(key);
  }

  close(): void {
    for (const key of this.views.keys()) this.closeView(key);
    this.newest.close();
  }
}

/** By path. One that was removed is undefined. */
function documentsOf({ written, removed }: Pick<Task, "written" | "removed">): Map<string, DocumentInput | undefined> {
  const documents = new Map<string, DocumentInput | undefined>(removed.map((path) => [path, undefined]));
  for (const [path, text] of written) documents.set(path, { path, text });
  return documents;
}
