/** Applies a list of changes to a snapshot, all or nothing. */

import { applyEdits, SourceText, type TextEdit } from "../../src/text/source-text";
import { type Limits, overLimit } from "../limits";
import { type Range, spanIn } from "../positions";
import { PatchedMap } from "./patched-map";
import { checkProjectGraph } from "./project-graph";
import { Refusal } from "../refusal";
import {
  documentIn,
  EMPTY_SNAPSHOT,
  type ProjectOptions,
  type ProjectState,
  type Reference,
  type Snapshot,
  unknownProject,
  CHECKOUT_PATH,
} from "./snapshot";
import { changesOf, editOf, filePatchesOf, type Patch, type ReplaceText } from "./text-changes";

export interface Project {
  readonly name: string;
  readonly documents: readonly { readonly path: string; readonly text: string }[];
  readonly references?: readonly Reference[];
  readonly options?: ProjectOptions;
}

export interface Edit {
  readonly range: Range;
  readonly text: string;
}

/** What is logged, and what subscribers are sent. */
export type PlainChange =
  | { readonly op: "edit"; readonly path: string; readonly edits: readonly Edit[] }
  | { readonly op: "put"; readonly path: string; readonly text: string; readonly project?: string }
  | { readonly op: "remove"; readonly path: string }
  | { readonly op: "rename"; readonly path: string; readonly to: string }
  | { readonly op: "putProject"; readonly project: Project }
  | { readonly op: "removeProject"; readonly name: string };

export type Change = PlainChange | ReplaceText | Patch;

export interface AppliedChanges {
  readonly snapshot: Snapshot;
  readonly changes: readonly PlainChange[];
}

/** Stored changes are replayed without `limits`, which may have been lowered since. */
export function applyChanges(snapshot: Snapshot, changes: readonly Change[], limits?: Limits): Snapshot {
  return changes.length === 0 ? snapshot : resolveChanges(snapshot, changes, limits).snapshot;
}

/** Also gives the plain changes that they came to. */
export function resolveChanges(snapshot: Snapshot, changes: readonly Change[], limits?: Limits): AppliedChanges {
  const draft = new Draft(snapshot, limits);
  for (const change of changes) draft.apply(change);
  return { snapshot: draft.finish(), changes: draft.applied };
}

export function createSnapshot(projects: readonly Project[], limits?: Limits): Snapshot {
  const names = new Set<string>();
  const texts = new Map<string, string>();
  for (const { name, documents } of projects) {
    if (names.has(name)) throw new Refusal("invalid-project", `Two projects are named '${name}'.`);
    names.add(name);
    for (const { path, text } of documents) {
      if ((texts.get(path) ?? text) !== text) throw new Refusal("invalid-project", `'${path}' is given twice, with different texts.`);
      texts.set(path, text);
    }
  }
  const changes = projects.map((project): Change => ({ op: "putProject", project }));
  return applyChanges(EMPTY_SNAPSHOT, changes, limits);
}

/** The change that gives a project one more reference, and leaves the rest of it as it is. */
export function addingReference({ projects, documents }: Snapshot, name: string, reference: Reference): Change {
  const project = projects.find((each) => each.name === name);
  if (!project)
    throw unknownProject(
      name,
      projects.map((each) => each.name),
    );
  const texts = project.paths.map((path) => ({ path, text: documents.get(path)!.text }));
  return {
    op: "putProject",
    project: { name, documents: texts, references: [...project.references, reference], options: project.options },
  };
}

interface DraftProject extends Omit<ProjectState, "paths"> {
  readonly paths: Set<string>;
}

class Draft {
  readonly applied: PlainChange[] = [];
  private documents: Snapshot["documents"];
  /** Copied only once a patch will not do. */
  private copiedDocuments: Map<string, SourceText> | undefined;
  private size: number;
  private editedChars = 0;
  /** Copied only once a change touches more than text. */
  private copiedProjects: Map<string, DraftProject> | undefined;

  constructor(
    private readonly base: Snapshot,
    private readonly limits: Limits | undefined,
  ) {
    this.documents = base.documents;
    this.size = base.size;
  }

  apply(change: Change): void {
    if (change.op === "replaceText")
      return this.apply(editOf(change, documentIn(this.documents, change.path), (chars) => this.countEdited(chars)));
    if (change.op === "patch") return this.patch(change);
    this.applied.push(change);
    switch (change.op) {
      case "edit":
        return this.edit(change.path, change.edits);
      case "put":
        return this.put(change.path, change.text, change.project);
      case "remove":
        return this.remove(change.path);
      case "rename":
        return this.rename(change.path, change.to);
      case "putProject":
        return this.putProject(change.project);
      case "removeProject":
        return this.removeProject(change.name);
    }
  }

  finish(): Snapshot {
    const { documents, size, limits } = this;
    if (limits && size > limits.maxWorkspaceChars && size > this.base.size) {
      throw overLimit(limits, "maxWorkspaceChars", `The workspace would hold ${size} characters`);
    }
    if (!this.copiedProjects) return { projects: this.base.projects, documents, size };
    const projects = [...this.copiedProjects.values()].map((project) => ({ ...project, paths: [...project.paths] }));
    checkProjectGraph(projects);
    return { projects, documents, size };
  }

  private get ownDocuments(): Map<string, SourceText> {
    return (this.documents = this.copiedDocuments ??= new Map(this.documents));
  }

  private get projects(): Map<string, DraftProject> {
    return (this.copiedProjects ??= new Map(
      this.base.projects.map((project) => [project.name, { ...project, paths: new Set(project.paths) }]),
    ));
  }

  private edit(path: string, edits: readonly Edit[]): void {
    const source = documentIn(this.documents, path);
    this.countEdited(source.text.length);
    this.write(path, applyEdits(source.text, disjointEdits(source, edits, path)));
  }

  private patch(change: Patch): void {
    for (const patch of filePatchesOf(change)) {
      for (const plain of changesOf(patch, change, this.documents, (chars) => this.countEdited(chars))) this.apply(plain);
    }
  }

  private countEdited(chars: number): void {
    this.editedChars += chars;
    this.demand("maxEditedChars", this.editedChars, "These edits rewrite too much text: give the edits of a document in one change");
  }

  private put(path: string, text: string, projectName: string | undefined): void {
    const isCheckout = path === CHECKOUT_PATH || this.documents.has(CHECKOUT_PATH);
    if (projectName !== undefined) this.projectNamed(projectName).paths.add(path);
    else if (!this.documents.has(path) && !isCheckout) this.onlyProject(path).paths.add(path);
    this.write(path, text);
  }

  private remove(path: string): void {
    this.size -= documentIn(this.documents, path).text.length;
    this.ownDocuments.delete(path);
    for (const { paths } of this.projects.values()) paths.delete(path);
  }

  private rename(path: string, to: string): void {
    const source = documentIn(this.documents, path);
    if (this.documents.has(to)) throw new Refusal("already-exists", `'${path}' cannot be renamed to '${to}', which exists.`);
    this.ownDocuments.delete(path);
    this.ownDocuments.set(to, source);
    for (const { paths } of this.projects.values()) if (paths.delete(path)) paths.add(to);
  }

  private putProject({ name, documents, references = [], options = {} }: Project): void {
    const paths = new Set<string>();
    for (const { path, text } of documents) {
      if (path === CHECKOUT_PATH) throw new Refusal("read-only", `'${path}' is the service's own, and no project can hold it.`);
      if (paths.has(path)) throw new Refusal("invalid-project", `Project '${name}' lists '${path}' twice.`);
      paths.add(path);
      this.write(path, text);
    }
    const replaced = this.projects.get(name);
    this.projects.set(name, { name, paths, references, options });
    this.demand("maxProjects", this.projects.size, "The workspace would have too many projects");
    if (replaced) this.removeOrphans(replaced.paths);
  }

  private removeProject(name: string): void {
    const { paths } = this.projectNamed(name);
    this.projects.delete(name);
    this.removeOrphans(paths);
  }

  private removeOrphans(paths: Iterable<string>): void {
    const projects = [...this.projects.values()];
    for (const path of paths) if (!projects.some((project) => project.paths.has(path))) this.remove(path);
  }

  private write(path: string, text: string): void {
    const before = this.documents.get(path);
    if (before?.text === text) return;
    this.demand("maxDocumentChars", text.length, `'${path}' would have ${text.length} characters`);
    const source = before?.withText(text) ?? new SourceText(text);
    const patched = this.copiedDocuments ? undefined : PatchedMap.replacing(this.documents, path, source);
    this.documents = patched ?? this.ownDocuments.set(path, source);
    this.size += text.length - (before?.text.length ?? 0);
    if (before === undefined) this.demand("maxDocuments", this.documents.size, "The workspace would have too many documents");
  }

  private projectNamed(name: string): DraftProject {
    const project = this.projects.get(name);
    if (!project) throw unknownProject(name, this.projects.keys());
    return project;
  }

  private onlyProject(path: string): DraftProject {
    const { size } = this.projects;
    if (size === 1) return [...this.projects.values()][0];
    throw new Refusal("invalid-project", `'${path}' is new, and the workspace has ${size} projects. Name one in 'project'.`);
  }

  private demand(limit: keyof Limits, amount: number, what: string): void {
    if (this.limits && amount > this.limits[limit]) throw overLimit(this.limits, limit, what);
  }
}

function disjointEdits(source: SourceText, edits: readonly Edit[], path: string): TextEdit[] {
  const sorted = edits
    .map(({ range, text }) => ({ ...spanIn(source, range, path), newText: text }))
    .sort((left, right) => left.start - right.start || left.end - right.end);
  for (let index = 1; index < sorted.length; index++) {
    const [first, second] = [sorted[index - 1], sorted[index]];
    if (second.start >= first.end) continue;
    const spans = `offsets ${first.start} to ${first.end}, and ${second.start} to ${second.end}`;
    throw new Refusal("overlapping-edits", `Two edits of '${path}' overlap: ${spans}. All refer to the text before the change.`);
  }
  return sorted;
}
