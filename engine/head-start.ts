/** What a worker does for a new version while it has no task: the work that the first question about it is likely to need. */

import { BadImageError } from "../src/metadata/bad-image";
import { Interruption, withInterrupt } from "../src/symbols/cancellation";
import { Refusal } from "./refusal";
import type { WarmWorkspace } from "./warm-workspace";

/** A member whose check is cut off starts over, so a task waits this long for it to end. */
const GRACE_MS = 2;

/** Nobody may ever ask, and some code takes for ever to check. */
const BUDGET_MS = 500;

export class HeadStart {
  private leftMs = BUDGET_MS;

  constructor(
    readonly uid: string,
    private readonly workspace: WarmWorkspace,
    /** Of the documents that the version has brought. */
    private readonly paths: readonly string[],
    private readonly checks: boolean,
  ) {}

  /** Goes on from where it last stopped. True once all is done, or its time is up. */
  work(isTaskWaiting: () => boolean): boolean {
    const end = performance.now() + this.leftMs;
    let deadline = end;
    const check = (): void => {
      const now = performance.now();
      if (isTaskWaiting()) deadline = Math.min(deadline, now + GRACE_MS);
      if (now >= deadline) throw new Interruption();
    };
    const isDone = !isTaskWaiting() && this.attempt(check, isTaskWaiting);
    this.leftMs = end - performance.now();
    return isDone || this.leftMs <= 0;
  }

  private attempt(check: () => void, isTaskWaiting: () => boolean): boolean {
    try {
      return withInterrupt(check, () => this.workOnAll(isTaskWaiting));
    } catch (error) {
      if (error instanceof Interruption) return false;
      // Whoever asks will meet the fault again, and be told of it.
      if (!(error instanceof Refusal || error instanceof BadImageError)) this.workspace.discardResults();
      return true;
    }
  }

  private workOnAll(isTaskWaiting: () => boolean): boolean {
    const { solution } = this.workspace;
    return this.paths.every((path) => {
      if (isTaskWaiting()) return false;
      const document = solution.document(path);
      if (!document) return true;
      // Asking for the compilation is what parses the texts and files their declarations.
      const { compilation, tree } = document;
      return !this.checks || compilation.checkAhead(tree, () => !isTaskWaiting());
    });
  }
}
