/** The versions that the main thread keeps in memory. A text counts once against the room, however many of them have it. */

import { LRUCache } from "lru-cache";
import { TextTally } from "../engine/snapshots/text-tally";
import { CacheCounts } from "../engine/cache-counts";
import type { Version } from "./store/history";

/** An editor's queries are seldom more than a few keys behind. */
const EARLIER_VERSIONS = 8;

/** Each version holds the texts that it changed, so after a larger change only the one before is kept. */
const LARGE_CHANGE_CHARS = 1024 * 1024;

const BYTES_PER_WORKSPACE = 2048;
const BYTES_PER_DOCUMENT = 200;
const BYTES_PER_CHAR = 2;

export interface Warm {
  head: Version;
  /** When its use was last noted in the store. */
  usedAt: number;
  /** The versions just before the head, and those that were asked for. */
  readonly earlier: Version[];
}

export class WarmVersions {
  readonly counts = new CacheCounts();
  private readonly byKey: LRUCache<string, Warm>;
  private readonly tally = new TextTally();

  constructor(
    private readonly maxBytes: number,
    warmSeconds: number,
  ) {
    this.byKey = new LRUCache({
      ttl: warmSeconds * 1000,
      ttlResolution: 0,
      updateAgeOnGet: true,
      maxSize: maxBytes,
      sizeCalculation: () => BYTES_PER_WORKSPACE,
      dispose: ({ head, earlier }) => [head, ...earlier].forEach((version) => this.letGo(version)),
    });
  }

  get bytes(): number {
    return this.byKey.calculatedSize + BYTES_PER_DOCUMENT * this.tally.documents + BYTES_PER_CHAR * this.tally.chars;
  }

  get(key: string): Warm | undefined {
    return this.byKey.get(key);
  }

  /** A version that is no newer than the head changes nothing. */
  keepHead(key: string, head: Version, usedAt: number): Warm {
    let warm = this.byKey.get(key);
    if (warm?.head.uid === head.uid && warm.head.version >= head.version) return warm;
    const before = this.tally.chars;
    this.hold(head);
    if (warm?.head.uid === head.uid) {
      warm.earlier.push(warm.head);
      warm.head = head;
      this.trim(warm, this.tally.chars - before);
    } else {
      warm = { head, usedAt, earlier: [] };
      this.byKey.set(key, warm);
    }
    this.makeRoom();
    return warm;
  }

  keepEarlier(key: string, version: Version): void {
    const warm = this.byKey.get(key);
    if (warm?.head.uid !== version.uid) return;
    const before = this.tally.chars;
    this.hold(version);
    warm.earlier.push(version);
    this.trim(warm, this.tally.chars - before);
    this.makeRoom();
  }

  delete(key: string): void {
    this.byKey.delete(key);
  }

  releaseIdle(): void {
    this.byKey.purgeStale();
  }

  private trim({ earlier }: Warm, addedChars: number): void {
    while (earlier.length > (addedChars > LARGE_CHANGE_CHARS ? 1 : EARLIER_VERSIONS)) this.letGo(earlier.shift()!);
  }

  /** The workspace that was used last stays. */
  private makeRoom(): void {
    while (this.byKey.size > 1 && this.bytes > this.maxBytes) {
      this.byKey.pop();
      this.counts.evictions++;
    }
  }

  private hold({ snapshot, checkpoint }: Version): void {
    this.tally.add(snapshot);
    this.tally.add(checkpoint.tree.snapshot);
  }

  private letGo({ snapshot, checkpoint }: Version): void {
    this.tally.remove(snapshot);
    this.tally.remove(checkpoint.tree.snapshot);
  }
}
