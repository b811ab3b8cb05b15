/** Runs the generators of packages and projects by itself, where code is allowed, so that their output is there without a `build`. */

import { LRUCache } from "lru-cache";
import { Refusal } from "../../engine/refusal";
import { FairSemaphore } from "../fair-semaphore";
import type { ReferenceResolver } from "../references";
import type { Service, Subject } from "../service";
import type { WorkspaceName } from "../workspaces";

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
  notice(name: WorkspaceName, { uid, version }: Subject): void {
    if (!this.isAllowed || uid === undefined || version <= (this.seen.get(uid) ?? 0)) return;
    this.seen.set(uid, version);
    clearTimeout(this.timers.get(uid));
    this.timers.set(uid, setTimeout(() => this.enqueue({ ...name, uid }), QUIET_MS).unref());
  }

  /** Resolves once their output has joined the workspace. Without an SDK, or after a failure, the holes stay and say why. */
  private async run(name: WorkspaceName): Promise<void> {
    if (this.closing.signal.aborted) return;
    try {
      const { uid, version, snapshot } = await this.service.workspaces.read(name);
      const projects = await this.references.resolve(name.tenant, snapshot);
      const names = projects
        .filter(({ generators, options }) => generators?.length || options.build?.analyzerProjects)
        .map((each) => each.name);
      const made = names.length > 0 ? await this.service.sdk.generate(name, names, this.closing.signal) : undefined;
      if (made === version + 1 && made > (this.seen.get(uid) ?? 0)) this.seen.set(uid, made);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  }

  async close(): Promise<void> {
    this.closing.abort(new Refusal("cancelled", "The service is stopping."));
    await Promise.all(this.underWay);
  }

  private enqueue(name: WorkspaceName & { readonly uid: string }): void {
    this.timers.delete(name.uid);
    if (this.waiting.has(name.uid)) return;
    this.waiting.add(name.uid);
    const start = (): Promise<void> => {
      this.waiting.delete(name.uid);
      return this.run(name);
    };
    // After a fault of the store or the machine, the next question tries again.
    const work = this.turns.pass(name.tenant, undefined, start).catch(() => this.seen.delete(name.uid));
    this.underWay.add(work);
    void work.then(() => this.underWay.delete(work));
  }
}
