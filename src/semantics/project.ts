/** One project of a solution: brings its trees and its compilation up to date with its input, when they are asked for. */

import type { AssemblyReference } from "../binding/symbols/options";
import type { NamespaceSymbol } from "../symbols/assembly";
import { checkpoint } from "../symbols/cancellation";
import { spliceEdit } from "../syntax/incremental/splice";
import { reparse } from "../syntax/incremental/reparse";
import { parse, type SyntaxTree } from "../syntax/tree";
import { changedSpan } from "../text/source-text";
import { Compilation } from "./compilation";
import { type CompilationInputs, CompiledProject } from "./compiled-project";
import { EditorConfig, isEditorConfigPath } from "./editor-config";
import { isCSharpPath, parseOptionsFor, type ProjectInput, sameOptions, sameParsing } from "./project-input";
import type { KeptResults } from "./reuse/file-results";
import { graftEdit } from "./reuse/graft";
import { differsOnlyInScriptMembers, replaceScriptMembers } from "./reuse/script-members";
import type { Solution } from "./solution";

/** Each costs a comparison of declarations when it has results to offer. */
const MAX_RELATIVES = 3;
/** Each key that is typed in an unknown name brings another. */
const MAX_SPELLED = 1000;
/** Two texts of one path are versions of one file while less than this share of the earlier one differs. */
const MOST_CHANGED_SHARE = 0.5;

export class Project {
  private texts = new Map<string, string>();
  private readonly trees = new Map<string, SyntaxTree>();
  /** The files whose text has changed since their tree was last brought up to date. */
  private readonly edited = new Set<string>();
  private current: Compilation | undefined = undefined;
  /** The revision of the solution for which `current` is known to hold. */
  private revision = -1;
  /** By path: what earlier compilations found. */
  private readonly kept = new Map<string, KeptResults>();
  private cachedEditorConfig: EditorConfig | undefined = undefined;
  /** Whether any of its texts holds a name. */
  private readonly spelled = new Map<string, boolean>();
  /** The peer that had another version of the last file that none had as it is. */
  private resembled: WeakRef<Project> | undefined = undefined;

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
    if (!sameOptions(previous.options, input.options) || !sameOptions(previous.holes, input.holes)) this.dropCompilation();
    if (!sameParsing(previous.options, input.options)) this.trees.clear();
    if (input.documents === previous.documents && input.documents.length === this.texts.size) return;
    this.spelled.clear();
    if (!this.hasSamePaths(previous)) this.replaceDocuments();
    for (const { path, text } of input.documents.filter((document, index) => document !== previous.documents[index])) {
      if (this.texts.get(path) === text) continue;
      this.texts.set(path, text);
      if (isCSharpPath(path)) this.edited.add(path);
      else if (isEditorConfigPath(path)) {
        this.dropCompilation();
        this.cachedEditorConfig = undefined;
      }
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
    this.dropCompilation();
    this.cachedEditorConfig = undefined;
    const before = this.texts;
    this.texts = new Map();
    for (const { path, text } of this.input.documents) this.texts.set(path, before.get(path) ?? text);
    for (const path of before.keys()) {
      if (this.texts.has(path)) continue;
      this.trees.delete(path);
      this.edited.delete(path);
      this.kept.delete(path);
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

  treeOf(path: string): SyntaxTree {
    const text = this.texts.get(path)!;
    let tree = this.trees.get(path);
    if (!tree) this.trees.set(path, (tree = this.treeOfPeer(path, text) ?? this.parse(path, text)));
    else if (this.edited.has(path) && tree.text !== text) this.trees.set(path, (tree = this.edit(tree, text)));
    this.edited.delete(path);
    return tree;
  }

  /** An edit that changes no declaration keeps the tree and the compilation. After any other, a new one starts from its results. */
  private edit(tree: SyntaxTree, text: string): SyntaxTree {
    // A variant holds trees that it has only borrowed.
    const isOwn = !this.solution.isVariant && !tree.isShared;
    const compiled = this.current?.compiled;
    const owner = isOwn ? spliceEdit(tree, text) : undefined;
    if (owner) {
      compiled?.forgetBody(owner);
      return tree;
    }
    checkpoint();
    const shared = this.treeOfPeer(tree.path, text);
    const fresh = shared ?? reparse(tree, text);
    const declarations = isOwn && !shared ? graftEdit(tree, fresh) : undefined;
    if (declarations) compiled?.forgetAfterGraft(tree, declarations);
    else if (isOwn && !shared && differsOnlyInScriptMembers(tree, fresh)) {
      compiled?.forgetScripts();
      replaceScriptMembers(tree, fresh);
    } else {
      this.dropCompilation();
      return fresh;
    }
    return tree;
  }

  /** A peer's tree of the same path is likely to have most of the blocks. */
  private parse(path: string, text: string): SyntaxTree {
    checkpoint();
    const hasTree = (peer: Project): boolean => peer.trees.has(path) && sameParsing(peer.input.options, this.input.options);
    const peer = this.solution.findPeer(this, hasTree);
    const similar = peer?.trees.get(path);
    if (!similar || !isVersionOf(text, similar.text)) return parse(path, text, parseOptionsFor(path, this.input.options));
    this.resembled = new WeakRef(peer!);
    return reparse(similar, text);
  }

  private treeOfPeer(path: string, text: string): SyntaxTree | undefined {
    const hasTree = (peer: Project): boolean =>
      peer.trees.get(path)?.text === text && !peer.edited.has(path) && sameParsing(peer.input.options, this.input.options);
    const tree = this.solution.findPeer(this, hasTree)?.trees.get(path);
    if (tree && !this.solution.isVariant) tree.isShared = true;
    return tree;
  }

  get compilation(): Compilation {
    if (this.current && this.revision === this.solution.revision) return this.current;
    checkpoint();
    for (const path of this.edited) this.treeOf(path);
    const references: AssemblyReference[] = [...this.input.assemblies];
    const dependencies: (CompiledProject | undefined)[] = references.map(() => undefined);
    for (const { project, aliases } of this.input.projects) {
      const compiled = this.solution.compilation(project)?.compiled;
      if (!compiled) continue;
      references.push({ assembly: compiled.assembly, aliases });
      dependencies.push(compiled);
    }
    if (this.current && !(this.current.compiled.isUpToDate && this.current.compiled.hasReferences(references))) this.dropCompilation();
    this.current ??= new Compilation(this, this.compile(references, dependencies));
    this.revision = this.solution.revision;
    return this.current;
  }

  private compile(references: CompilationInputs["references"], dependencies: CompilationInputs["dependencies"]): CompiledProject {
    const { name, options, holes } = this.input;
    const { editorConfig } = this;
    const trees = this.sourcePaths.map((path) => this.treeOf(path));
    const inputs = { settings: { name, options, holes, configFiles: editorConfig.documents }, trees, references, dependencies };
    const mayHaveTwin = this.solution.isVariant || trees.every(({ isShared }) => isShared);
    const peer = mayHaveTwin ? this.solution.findPeer(this, ({ current }) => current?.compiled.isMadeFrom(inputs) ?? false) : undefined;
    return peer?.current!.compiled ?? new CompiledProject(inputs, editorConfig);
  }

  private dropCompilation(): void {
    for (const { path } of this.current?.compiled.results.keys() ?? []) this.kept.set(path, this.keptResultsOf(path)!);
    this.current = undefined;
  }

  /** After a fault, which may have left symbols half built. */
  discardCompilation(): void {
    this.current = undefined;
  }

  /** The last that were found in a file, in whatever state. */
  keptResultsOf(path: string): KeptResults | undefined {
    const [compiled, tree] = [this.current?.compiled, this.trees.get(path)];
    return (tree && compiled?.results.get(tree)?.keep(compiled.state)) ?? this.kept.get(path);
  }

  /** Projects of other solutions that have been checked, and have a file in common with this one, or another version of it. */
  relatives(): Project[] {
    const relatives: Project[] = [];
    const { isVariant } = this.solution;
    const shared = [...this.trees.values()].filter(({ isShared }) => isShared);
    const resembled = this.resembled?.deref();
    if (!isVariant && !resembled && shared.length === 0) return relatives;
    for (const peer of this.solution.peersOf(this)) {
      const hasResults = peer.kept.size > 0 || (peer.current?.compiled.results.size ?? 0) > 0;
      if (hasResults && (isVariant || peer === resembled || shared.some((tree) => peer.owns(tree)))) relatives.push(peer);
      if (relatives.length === MAX_RELATIVES) break;
    }
    return relatives;
  }

  /** The projects that this one refers to directly. */
  get dependencies(): Project[] {
    return this.input.projects.flatMap(({ project }) => this.solution.project(project) ?? []);
  }

  /** A project that this one does not refer to, and which declares a top-level type or a namespace of this name. */
  findUnreferencedDeclarer(name: string, arity: number): Project | undefined {
    const excluded = new Set([this, ...this.dependencies]);
    const declares = (namespace: NamespaceSymbol): boolean =>
      (arity === 0 && namespace.name === name) ||
      namespace.typesNamed(name).some((type) => type.arity === arity) ||
      namespace.namespaces().some(declares);
    return this.solution.projects.find(
      (other) => !excluded.has(other) && other.spells(name) && declares(other.compilation.assembly.globalNamespace),
    );
  }

  private spells(name: string): boolean {
    if (!this.spelled.has(name)) {
      if (this.spelled.size >= MAX_SPELLED) this.spelled.clear();
      this.spelled.set(
        name,
        this.input.documents.some(({ text }) => text.includes(name)),
      );
    }
    return this.spelled.get(name)!;
  }
}

function isVersionOf(text: string, earlier: string): boolean {
  const { start, end } = changedSpan(earlier, text);
  return end - start < earlier.length * MOST_CHANGED_SHARE;
}
