/** The projects of a workspace in one state. It moves from state to state, and keeps all that did not change. */

import type { SyntaxTree } from "../syntax/tree";
import type { Compilation } from "./compilation";
import { Project } from "./project";
import type { ProjectInput } from "./project-input";
import type { SemanticModel } from "./semantic-model";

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
  private byName = new Map<string, Project>();

  constructor(inputs: readonly ProjectInput[] = []) {
    this.update(inputs);
  }

  /** This only notes the new state: files are parsed and bound when something is asked of them. */
  update(inputs: readonly ProjectInput[]): void {
    const previous = this.byName;
    this.byName = new Map();
    for (const input of inputs) {
      const project = previous.get(input.name) ?? new Project(this, input);
      project.update(input);
      this.byName.set(input.name, project);
    }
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

  /** Another solution, which borrows the trees of the files that are the same and leaves this one alone. It holds until this one is updated. */
  variant(inputs: readonly ProjectInput[]): Solution {
    const variant = new Solution(inputs);
    for (const project of variant.projects) project.borrowTreesOf(this.byName.get(project.name));
    return variant;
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
