/** The texts that one client has open. They lie over the stored workspace, and nobody else sees them. */

import type { TextDocumentContentChangeEvent } from "vscode-languageserver";
import { applyEdits, SourceText, type TextSpan } from "../../src/text/source-text";
import { applyChanges, type Change } from "../../engine/snapshots/changes";
import { CONSOLE_OPTIONS } from "../../engine/console-options";
import { type Limits, overLimit } from "../../engine/limits";
import { type ProjectState, type Snapshot, withTexts } from "../../engine/snapshots/snapshot";
import { isLoose } from "./addresses";
import { clampedSpan } from "./view";

export interface OpenText {
  readonly source: SourceText;
  /** The client's own count. */
  readonly version: number;
}

export class Buffers {
  /** Replaced on each change, never altered, so that a request can keep the state that it was made in. */
  texts: ReadonlyMap<string, OpenText> = new Map();
  /** The stored snapshot with a place for each new document. Kept, so that typing does not disturb the projects. */
  private readonly placed = new WeakMap<Snapshot, { readonly paths: string; readonly snapshot: Snapshot }>();

  constructor(
    private readonly limits: Limits,
    private readonly hold: (chars: number) => void,
    private readonly place = (snapshot: Snapshot, path: string): Change => writing(snapshot, path, ""),
  ) {}

  put(path: string, text: string, version: number): void {
    this.keep(path, new SourceText(text), version);
  }

  private keep(path: string, source: SourceText, version: number): void {
    const { text } = source;
    if (text.length > this.limits.maxDocumentChars) throw overLimit(this.limits, "maxDocumentChars", "The document is too long");
    if (this.texts.size >= this.limits.maxDocuments) throw overLimit(this.limits, "maxDocuments", "Too many documents are open");
    this.hold(text.length - (this.texts.get(path)?.source.text.length ?? 0));
    this.texts = new Map(this.texts).set(path, { source, version });
  }

  /** Each change refers to the text that the one before it left. */
  change(path: string, changes: readonly TextDocumentContentChangeEvent[], version: number): void {
    let source = this.texts.get(path)?.source;
    if (!source) return;
    if (changes.length * source.text.length > this.limits.maxEditedChars) throw overLimit(this.limits, "maxEditedChars", "Too many edits");
    for (const change of changes) {
      const span: TextSpan = "range" in change && change.range ? clampedSpan(source, change.range) : { start: 0, end: source.text.length };
      source = source.withText(applyEdits(source.text, [{ ...span, newText: change.text }]));
    }
    this.keep(path, source, version);
  }

  close(path: string): void {
    const rest = new Map(this.texts);
    this.hold(-(rest.get(path)?.source.text.length ?? 0));
    rest.delete(path);
    this.texts = rest;
  }

  closeAll(): void {
    this.hold(-[...this.texts.values()].reduce((sum, { source }) => sum + source.text.length, 0));
    this.texts = new Map();
  }

  layOver(stored: Snapshot, texts: ReadonlyMap<string, OpenText>): Snapshot {
    const newPaths = [...texts.keys()].filter((path) => !stored.documents.has(path));
    const paths = newPaths.join("\n");
    let placed = this.placed.get(stored);
    if (placed?.paths !== paths) {
      const add = (snapshot: Snapshot, path: string) => applyChanges(snapshot, [this.place(snapshot, path)], this.limits);
      placed = { paths, snapshot: newPaths.reduce(add, stored) };
      this.placed.set(stored, placed);
    }
    return withTexts(
      placed.snapshot,
      [...texts].map(([path, { source }]) => [path, source]),
    );
  }
}

/** The change that gives a document its text. A new one joins the project whose files lie nearest. */
export function writing({ documents, projects }: Snapshot, path: string, text: string): Change {
  if (documents.has(path)) return { op: "put", path, text };
  if (projects.length > 0 && !isLoose(path)) return { op: "put", path, text, project: nearestProject(projects, path).name };
  return { op: "putProject", project: { name: path, documents: [{ path, text }], options: CONSOLE_OPTIONS } };
}

function nearestProject(projects: readonly ProjectState[], path: string): ProjectState {
  for (let end = path.lastIndexOf("/"); end > 0; end = path.lastIndexOf("/", end - 1)) {
    const folder = path.slice(0, end + 1);
    const holder = projects.find(({ paths }) => paths.some((other) => other.startsWith(folder)));
    if (holder) return holder;
  }
  return projects[0];
}
