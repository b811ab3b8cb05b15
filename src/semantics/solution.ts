/** The projects of a workspace in one state. It moves from state to state, and keeps all that did not change. */

import type { SyntaxTree } from "../syntax/tree";
import type { Compilation } from "./compilation";
import { Project } from "./project";
import type { ProjectInput } from "./project-input";
import type { SemanticModel } from "./semantic-model";
import type { SolutionGroup } from "./solution-group";

/** A C# file as one project sees it. Asking for its tree parses this file alone. */
export class Document {
  constructor(
    readonly project: Project,
    readonly path: string,
  ) {}

  get solution(): Solution {
    return this.project.solution;
  }

  get text(): string {
    return this.project.textOf(this.path)!;
  }

  get tree(): SyntaxTree {
    return this.project.treeOf(this.path);
  }

  get compilation(): Compilation {
    return this.project.compilation;
  }

  get model(): SemanticModel {
    return this.compilation.modelOf(this.tree);
  }
}

/** Trees, compilations and symbols that were taken from a solution hold until its next `update`. */
export class Solution {
  /** Counts the updates. */
  revision = 0;
  private byName = new Map<string, Project>();

  /** It shares all that is the same with the solutions of a group, or borrows it from the solution that it is a variant of. */
  constructor(
    inputs: readonly ProjectInput[] = [],
    private readonly kin?: SolutionGroup | Solution,
  ) {
    this.update(inputs);
  }

  get isVariant(): boolean {
    return this.kin instanceof Solution;
  }

  /** This only notes the new state: files are parsed and bound when something is asked of them. Without inputs, it leaves its group. */
  update(inputs: readonly ProjectInput[]): void {
    const group = this.kin instanceof Solution ? undefined : this.kin;
    const previous = this.byName;
    this.revision++;
    this.byName = new Map();
    for (const input of inputs) {
      const project = previous.get(input.name) ?? new Project(this, input);
      if (!previous.delete(input.name)) group?.add(project);
      project.update(input);
      this.byName.set(input.name, project);
    }
    for (const project of previous.values()) group?.remove(project);
  }

  /** The projects of the same name in the solutions that this one may take from. */
  peersOf(project: Project): readonly Project[] {
    const { kin } = this;
    const namesakes = kin instanceof Solution ? [kin.project(project.name) ?? project] : (kin?.named(project.name) ?? []);
    return namesakes.filter((peer) => peer !== project);
  }

  findPeer(project: Project, test: (peer: Project) => boolean): Project | undefined {
    const { kin } = this;
    return kin instanceof Solution ? this.peersOf(project).find(test) : kin?.find(project.name, (peer) => peer !== project && test(peer));
  }

  /** Runs `work` while some documents have other texts, by path. */
  withTexts<T>(texts: ReadonlyMap<string, string>, work: () => T): T {
    const inputs = this.projects.map((project) => project.input);
    this.update(
      inputs.map((input) => ({ ...input, documents: input.documents.map(({ path, text }) => ({ path, text: texts.get(path) ?? text })) })),
    );
    try {
      return work();
    } finally {
      this.update(inputs);
    }
  }

  /** Another solution, which borrows all that is the same and leaves this one alone. It holds until this one is updated. */
  variant(inputs: readonly ProjectInput[]): Solution {
    return new Solution(inputs, this);
  }

  get projects(): Project[] {
    return [...this.byName.values()];
  }

  project(name: string): Project | undefined {
    return this.byName.get(name);
  }

  compilation(name: string): Compilation | undefined {
    return this.byName.get(name)?.compilation;
  }

  /** Without a project, in the first that holds the path. Undefined when there is no such C# file. */
  document(path: string, project?: string): Document | undefined {
    const holder = project === undefined ? this.projects.find((each) => each.hasSource(path)) : this.byName.get(project);
    return holder?.hasSource(path) ? new Document(holder, path) : undefined;
  }

  /** The C# files of every project. */
  get documents(): Document[] {
    return this.projects.flatMap((project) => project.sourcePaths.map((path) => new Document(project, path)));
  }

  /** The document that a tree of this solution was parsed from. */
  documentOf(tree: SyntaxTree): Document | undefined {
    const holder = this.projects.find((project) => project.owns(tree));
    return holder && new Document(holder, tree.path);
  }
}
