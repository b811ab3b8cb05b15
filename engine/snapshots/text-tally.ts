/** Measures many snapshots together. A text counts once, however many of them have it, and so does a list of documents. */

import type { SourceText } from "../../src/text/source-text";
import { PatchedMap } from "./patched-map";
import type { Snapshot } from "./snapshot";

export class TextTally {
  /** The length of all distinct texts. */
  chars = 0;
  /** The length of all distinct lists. */
  documents = 0;
  private readonly holders = new Map<object, number>();

  /** Costs only what the snapshot has replaced, if its original has been added. */
  add(snapshot: Snapshot): void {
    this.count(snapshot, 1);
  }

  remove(snapshot: Snapshot): void {
    this.count(snapshot, -1);
  }

  private count({ documents }: Snapshot, step: 1 | -1): void {
    const { original, replaced } = PatchedMap.of(documents);
    replaced.forEach((source) => this.countText(source, step));
    if (this.hold(original, step) !== firstOrLast(step)) return;
    this.documents += step * original.size;
    original.forEach((source) => this.countText(source, step));
  }

  private countText(source: SourceText, step: 1 | -1): void {
    if (this.hold(source, step) === firstOrLast(step)) this.chars += step * source.text.length;
  }

  /** Answers with the number of holders afterwards. */
  private hold(held: object, step: 1 | -1): number {
    const holders = (this.holders.get(held) ?? 0) + step;
    if (holders === 0) this.holders.delete(held);
    else this.holders.set(held, holders);
    return holders;
  }
}

/** The number of holders once the first has come, or the last has gone. */
const firstOrLast = (step: 1 | -1): number => (step === 1 ? 1 : 0);
