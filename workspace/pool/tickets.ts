/** The jobs that wait for a worker. Tenants take turns, and a typist's completion gives way to the next one. */

import type { Job } from "../../engine/held-workspaces";
import { documentDifference } from "../../engine/snapshots/snapshot";

export interface Ticket {
  readonly job: Job;
  /** For a workspace that no worker has: the warm one that is most like it. */
  readonly relative: string | undefined;
  /** Its key in its tenant's queue. One that overtakes another takes that one's place, or a quick typist would never be served. */
  readonly place: symbol;
  queuedAt: number;
  spentMs: number;
  interruptions: number;
  hasRunOutOfMemory: boolean;
  isSettled: boolean;
  resolve(json: string): void;
  reject(error: unknown): void;
}

export class TicketQueues {
  /** The tenant that was served longest ago comes first. */
  private readonly queues = new Map<string, Map<symbol, Ticket>>();
  /** The last job of each typist, while it waits. */
  private readonly typing = new Map<string, Ticket>();

  get isEmpty(): boolean {
    return this.queues.size === 0;
  }

  get tenants(): Iterable<string> {
    return this.queues.keys();
  }

  get all(): Ticket[] {
    return [...this.queues.values()].flatMap((queue) => [...queue.values()]);
  }

  of(tenant: string): Iterable<Ticket> {
    return this.queues.get(tenant)?.values() ?? [];
  }

  countOf(tenant: string): number {
    return this.queues.get(tenant)?.size ?? 0;
  }

  add(ticket: Ticket): void {
    const { tenant, typist, version } = ticket.job;
    this.queues.set(tenant, (this.queues.get(tenant) ?? new Map<symbol, Ticket>()).set(ticket.place, ticket));
    if (typist !== undefined && version >= (this.typing.get(typist)?.job.version ?? 0)) this.typing.set(typist, ticket);
  }

  /** Also sends the tenant to the back of the line. */
  remove(ticket: Ticket): void {
    const { tenant, typist } = ticket.job;
    const queue = this.queues.get(tenant);
    if (!queue?.delete(ticket.place)) return;
    if (typist !== undefined && this.typing.get(typist) === ticket) this.typing.delete(typist);
    this.queues.delete(tenant);
    if (queue.size > 0) this.queues.set(tenant, queue);
  }

  /** The same typist's job for an earlier text. */
  overtakenBy({ typist, version, snapshot }: Job): Ticket | undefined {
    const earlier = typist === undefined ? undefined : this.typing.get(typist);
    if (!earlier || earlier.job.version > version) return undefined;
    const { written, removed } = documentDifference(earlier.job.snapshot.documents, snapshot.documents);
    return written.length + removed.length > 0 ? earlier : undefined;
  }

  rejectAll(error: unknown): void {
    for (const ticket of this.all) ticket.reject(error);
    this.queues.clear();
    this.typing.clear();
  }
}
