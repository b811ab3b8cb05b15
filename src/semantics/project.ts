/** One project of a solution: brings its trees and its compilation up to date with its input, when they are asked for. */

import type { NamespaceSymbol } from "../symbols/assembly";
import { checkpoint } from "../symbols/cancellation";
import type { AssemblyReference } from "../binding/symbols/options";
import { type TreeUpdate, updateTree } from "../syntax/incremental";
import { parse, type SyntaxTree } from "../syntax/tree";
import { Compilation } from "./compilation";
import { EditorConfig, isEditorConfigPath } from "./editor-config";
import { isCSharpPath, parseOptionsFor, type ProjectInput, sameOptions, sameParsing } from "./project-input";
import type { Solution } from "./solution";

export class Project {
  private texts = new Map<string, string>();
  private readonly trees = new Map<string, SyntaxTree>();
  /** The files whose text has changed since their tree was last brought up to date. */
  private readonly edited = new Set<string>();
  /** Trees that another solution owns, and that must not be edited in place. */
  private readonly borrowed = new WeakSet<SyntaxTree>();
  private hasNewBodies = false;
  private current: Compilation | undefined = undefined;
  private cachedEditorConfig: EditorConfig | undefined = undefined;

  constructor(
    readonly solution: Solution,
    public input: ProjectInput,
  ) {}

  get name(): string {
    return this.input.name;
  }

  update(input: ProjectInput): void {
    const previous = this.input;
    this.input = input;
    if (!sameOptions(previous.options, input.options) || !sameOptions(previous.holes, input.holes)) this.current = undefined;
    if (!sameParsing(previous.options, input.options)) this.trees.clear();
    if (!this.hasSamePaths(previous)) this.replaceDocuments();
    for (const { path, text } of input.documents.filter((document, index) => document !== previous.documents[index])) {
      if (this.texts.get(path) === text) continue;
      this.texts.set(path, text);
      if (isCSharpPath(path)) this.edited.add(path);
      else if (isEditorConfigPath(path)) this.current = this.cachedEditorConfig = undefined;
    }
  }

  private hasSamePaths({ documents: before }: ProjectInput): boolean {
    const now = this.input.documents;
    return (
      before.length === now.length &&
      now.length === this.texts.size &&
      now.every((document, index) => document === before[index] || document.path === before[index].path)
    );
  }

  private replaceDocuments(): void {
    const before = this.texts;
    this.texts = new Map(this.input.documents.map(({ path, text }) => [path, before.get(path) ?? text]));
    for (const path of before.keys()) {
      if (this.texts.has(path)) continue;
      this.trees.delete(path);
      this.edited.delete(path);
    }
    this.current = undefined;
    this.cachedEditorConfig = undefined;
  }

  borrowTreesOf(original: Project | undefined): void {
    if (!original || !sameParsing(original.input.options, this.input.options)) return;
    for (const [path, tree] of original.trees) {
      if (original.edited.has(path) || tree.text !== this.texts.get(path)) continue;
      this.trees.set(path, tree);
      this.borrowed.add(tree);
    }
  }

  /** Of any document, C# or not. */
  textOf(path: string): string | undefined {
    return this.texts.get(path);
  }

  hasSource(path: string): boolean {
    return this.texts.has(path) && isCSharpPath(path);
  }

  get sourcePaths(): string[] {
    return [...this.texts.keys()].filter(isCSharpPath);
  }

  owns(tree: SyntaxTree): boolean {
    return this.trees.get(tree.path) === tree;
  }

  get editorConfig(): EditorConfig {
    return (this.cachedEditorConfig ??= new EditorConfig(this.input.documents.filter(({ path }) => isEditorConfigPath(path))));
  }

  /** An edit inside one body keeps the compilation, which forgets that body alone. Any other edit drops it. */
  treeOf(path: string): SyntaxTree {
    const text = this.texts.get(path)!;
    let tree = this.trees.get(path);
    if (!tree) {
      checkpoint();
      this.trees.set(path, (tree = parse(path, text, parseOptionsFor(path, this.input.options))));
    } else if (this.edited.has(path) && tree.text !== text) {
      const update: TreeUpdate = this.borrowed.has(tree)
        ? { kind: "replaced", tree: parse(path, text, tree.options) }
        : updateTree(tree, text);
      this.hasNewBodies = true;
      if (update.kind === "body") this.current?.forgetBody(update.declaration);
      else {
        this.trees.set(path, (tree = update.tree));
        this.current = undefined;
      }
    }
    this.edited.delete(path);
    return tree;
  }

  get compilation(): Compilation {
    for (const path of this.edited) this.treeOf(path);
    if (this.hasNewBodies && this.current?.assembly.namesakes.areUpToDate === false) this.current = undefined;
    this.hasNewBodies = false;
    const references = this.references();
    if (!this.current || !sameReferences(this.current.references, references)) {
      this.current = undefined;
      const trees = this.sourcePaths.map((path) => this.treeOf(path));
      this.current = new Compilation(this, trees, references);
    }
    return this.current;
  }

  /** The projects that this one refers to directly. */
  get dependencies(): Project[] {
    return this.input.projects.flatMap(({ project }) => this.solution.project(project) ?? []);
  }

  private references(): AssemblyReference[] {
    const projects = this.input.projects.flatMap(({ project, aliases }) => {
      const assembly = this.solution.compilation(project)?.assembly;
      return assembly ? [{ assembly, aliases }] : [];
    });
    return [...this.input.assemblies, ...projects];
  }

  /** A project that this one does not refer to, and which declares a top-level type or a namespace of this name. */
  findUnreferencedDeclarer(name: string, arity: number): Project | undefined {
    const { dependencies } = this;
    const declares = (namespace: NamespaceSymbol): boolean =>
      (arity === 0 && namespace.name === name) ||
      namespace.typesNamed(name).some((type) => type.arity === arity) ||
      namespace.namespaces().some(declares);
    return this.solution.projects.find(
      (other) =>
        other !== this &&
        !dependencies.includes(other) &&
        other.input.documents.some(({ text }) => text.includes(name)) &&
        declares(other.compilation.assembly.globalNamespace),
    );
  }
}

function sameReferences(left: readonly AssemblyReference[], right: readonly AssemblyReference[]): boolean {
  return (
    left.length === right.length &&
    left.every(({ assembly, aliases }, index) => assembly === right[index].assembly && String(aliases) === String(right[index].aliases))
  );
}
