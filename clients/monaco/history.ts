/**
 * Undo and redo for the documents of a binding. Monaco's own would take back what others have typed, and only one file of a rename.
 * Here a step is one's own action, in all the documents that it changed.
 */

import { transplant } from "../typescript/splice";

const KEPT_STEPS = 500;

/** By path. */
type Step = Map<string, { readonly before: string; after: string }>;

export class History {
  private readonly done: Step[] = [];
  private readonly undone: Step[] = [];
  /** The documents in which the next edit goes on with the last step, as the letters of a word do. */
  private readonly open = new Set<string>();
  private isSameAction = false;

  constructor(
    private readonly textOf: (path: string) => string | undefined,
    private readonly setText: (path: string, text: string) => void,
  ) {}

  note(path: string, before: string, after: string): void {
    const last = this.done.at(-1);
    const change = last?.get(path);
    const continues = change ? change.after === before && this.open.has(path) : this.isSameAction;
    if (!continues) this.done.push(new Map());
    if (continues && change) change.after = after;
    else this.done.at(-1)!.set(path, { before, after });
    if (this.done.length > KEPT_STEPS) this.done.shift();
    this.undone.length = 0;
    this.open.add(path);
    // An action makes its edits of all documents without a pause.
    this.isSameAction = true;
    queueMicrotask(() => (this.isSameAction = false));
  }

  endStep(path: string): void {
    this.open.delete(path);
  }

  can(direction: "undo" | "redo", path: string): boolean {
    return (direction === "undo" ? this.done : this.undone).some((step) => step.has(path));
  }

  /** The last step that changed this document. */
  travel(direction: "undo" | "redo", path: string): void {
    const [from, to] = direction === "undo" ? [this.done, this.undone] : [this.undone, this.done];
    const index = from.findLastIndex((step) => step.has(path));
    if (index < 0) return;
    const reverse: Step = new Map();
    for (const [each, { before, after }] of from.splice(index, 1)[0]) {
      const current = this.textOf(each);
      if (current === undefined) continue;
      reverse.set(each, { before: current, after: transplant(after, before, current) });
      this.setText(each, reverse.get(each)!.after);
    }
    to.push(reverse);
    this.open.clear();
  }
}
