/** Bounds the texts that a tenant's queries keep in the main thread's memory while they wait or run, whatever the cache has let go. */

import { type Limits, overLimit } from "../engine/limits";
import type { Snapshot } from "../engine/snapshots/snapshot";
import { TextTally } from "../engine/snapshots/text-tally";

/** So one token, which reaches one workspace, cannot take it all. */
const SHARE_OF_A_WORKSPACE = 0.5;

export class QueriedTexts {
  private readonly accounts = new Map<string, Account>();

  constructor(private readonly limits: Limits) {}

  async during<T>(tenant: string, uid: string | undefined, snapshot: Snapshot, work: () => Promise<T>): Promise<T> {
    const most = this.limits.maxQueriedChars;
    const ofTenant = () => this.within(tenant, most, snapshot, work);
    return uid === undefined ? ofTenant() : this.within(`${tenant}/${uid}`, most * SHARE_OF_A_WORKSPACE, snapshot, ofTenant);
  }

  private async within<T>(key: string, most: number, snapshot: Snapshot, work: () => Promise<T>): Promise<T> {
    const account = this.accounts.get(key) ?? new Account();
    const use = { snapshot };
    this.accounts.set(key, account);
    try {
      if (!account.admits(use, most)) {
        throw overLimit(this.limits, "maxQueriedChars", "Too much text is being queried at once", "rate-limited");
      }
      return await work();
    } finally {
      account.release(use);
      if (account.uses === 0) this.accounts.delete(key);
    }
  }
}

interface Use {
  readonly snapshot: Snapshot;
}

/** Finding out which texts are shared costs a look at each, so it is put off until the plain sum is too large. */
class Account {
  uses = 0;
  private readonly unexamined = new Set<Use>();
  private unexaminedChars = 0;
  private readonly tally = new TextTally();

  /** Counts the use either way. One that is alone, or adds nothing, is admitted. */
  admits(use: Use, most: number): boolean {
    this.uses++;
    if (this.uses === 1 || this.tally.chars + this.unexaminedChars + use.snapshot.size <= most) {
      this.unexamined.add(use);
      this.unexaminedChars += use.snapshot.size;
      return true;
    }
    for (const { snapshot } of this.unexamined) this.tally.add(snapshot);
    this.unexamined.clear();
    this.unexaminedChars = 0;
    const before = this.tally.chars;
    this.tally.add(use.snapshot);
    return this.tally.chars <= Math.max(most, before);
  }

  release(use: Use): void {
    this.uses--;
    if (this.unexamined.delete(use)) this.unexaminedChars -= use.snapshot.size;
    else this.tally.remove(use.snapshot);
  }
}
