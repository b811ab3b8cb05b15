/** Runs the generators of packages and projects by itself, where code is allowed, so that their output is there without a `build`. */

import { LRUCache } from "lru-cache";
import { Refusal } from "../../engine/refusal";
import { FairSemaphore } from "../fair-semaphore";
import type { Head } from "../head";
import type { ReferenceResolver } from "../references";
import type { Service, Subject } from "../service";

/** Somebody who saves one file often saves another. */
const QUIET_MS = 1000;

const MOST_REMEMBERED = 10_000;

/** One for each tenant, so that a slow generator holds up only its own. More would crowd out the builds that somebody waits for. */
const BUILDS_AT_ONCE = 2;

export class BackgroundGenerators {
  /** By a workspace's uid: the last version that has been seen to. */
  private readonly seen = new LRUCache<string, number>({ max: MOST_REMEMBERED });
  private readonly timers = new Map<string, NodeJS.Timeout>();
  private readonly turns = new FairSemaphore(BUILDS_AT_ONCE);
  private readonly underWay = new Set<Promise<unknown>>();
  private readonly waiting = new Set<string>();
  private readonly closing = new AbortController();

  constructor(
    private readonly service: Service,
    private readonly isAllowed: boolean,
    private readonly references: ReferenceResolver,
  ) {}

  /** To be called whenever a version is asked about. A workspace that nobody looks at costs nothing. */
  notice(head: Head, { uid, version }: Subject): void {
    if (!this.isAllowed || uid === undefined || version <= (this.seen.get(uid) ?? 0)) return;
    this.seen.set(uid, version);
    clearTimeout(this.timers.get(uid));
    this.timers.set(uid, setTimeout(() => this.enqueue(head, uid), QUIET_MS).unref());
  }

  /** Resolves once their output has joined the workspace. Without an SDK, or after a failure, the holes stay and say why. */
  private async run(head: Head, uid: string): Promise<void> {
    if (this.closing.signal.aborted) return;
    try {
      const { version, snapshot } = await head.read();
      const projects = await this.references.resolve(head.tenant, snapshot);
      const names = projects
        .filter(({ generators, options }) => generators?.length || options.build?.analyzerProjects)
        .map((each) => each.name);
      const made = names.length > 0 ? await this.service.sdk.generate(head, names, this.closing.signal) : undefined;
      if (made === version + 1 && made > (this.seen.get(uid) ?? 0)) this.seen.set(uid, made);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  }

  async close(): Promise<void> {
    this.closing.abort(new Refusal("cancelled", "The service is stopping."));
    await Promise.all(this.underWay);
  }

  private enqueue(head: Head, uid: string): void {
    this.timers.delete(uid);
    if (this.waiting.has(uid)) return;
    this.waiting.add(uid);
    const start = (): Promise<void> => {
      this.waiting.delete(uid);
      return this.run(head, uid);
    };
    // After a fault of the store or the machine, the next question tries again.
    const work = this.turns.pass(head.tenant, undefined, start).catch(() => this.seen.delete(uid));
    this.underWay.add(work);
    void work.then(() => this.underWay.delete(work));
  }
}
