/** Lets only so many pieces of work run at once. Tenants take turns, and one place is always left for the others. */

import { Refusal } from "../engine/refusal";

export class FairSemaphore {
  /** The tenant of each piece that runs. */
  private readonly running: string[] = [];
  /** By tenant, the one that was served longest ago first. */
  private readonly waiting = new Map<string, Set<() => void>>();

  constructor(
    private readonly width: number,
    /** The most places that one tenant gets. */
    private readonly share = Math.max(1, width - 1),
  ) {}

  /** Work that is cancelled while it waits never runs. */
  async pass<T>(tenant: string, signal: AbortSignal | undefined, work: () => Promise<T>): Promise<T> {
    await this.turnOf(tenant, signal);
    try {
      return await work();
    } finally {
      this.running.splice(this.running.indexOf(tenant), 1);
      this.admitNext();
    }
  }

  private turnOf(tenant: string, signal: AbortSignal | undefined): Promise<void> {
    return new Promise((resolve, reject) => {
      const enter = () => {
        signal?.removeEventListener("abort", leave);
        resolve();
      };
      const leave = () => {
        this.dequeue(tenant, enter);
        reject(signal?.reason instanceof Refusal ? signal.reason : new Refusal("cancelled", "The request was cancelled."));
      };
      if (signal?.aborted) return leave();
      signal?.addEventListener("abort", leave);
      this.waiting.set(tenant, (this.waiting.get(tenant) ?? new Set<() => void>()).add(enter));
      this.admitNext();
    });
  }

  private admitNext(): void {
    if (this.running.length >= this.width) return;
    for (const [tenant, [enter]] of this.waiting) {
      if (this.hasItsShare(tenant)) continue;
      this.dequeue(tenant, enter);
      this.running.push(tenant);
      return enter();
    }
  }

  private hasItsShare(tenant: string): boolean {
    return this.running.filter((other) => other === tenant).length >= this.share;
  }

  /** Also sends the tenant to the back of the line. */
  private dequeue(tenant: string, enter: () => void): void {
    const queue = this.waiting.get(tenant);
    if (!queue?.delete(enter)) return;
    this.waiting.delete(tenant);
    if (queue.size > 0) this.waiting.set(tenant, queue);
  }
}
