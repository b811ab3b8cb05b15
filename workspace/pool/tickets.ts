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
  /** The last job of each typist, until it is settled. */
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

  /** For those that have had their turn already. */
  addFirst(tickets: readonly Ticket[]): void {
    for (const ticket of tickets.toReversed()) {
      const { tenant } = ticket.job;
      this.queues.set(tenant, new Map([[ticket.place, ticket], ...(this.queues.get(tenant) ?? [])]));
    }
  }

  /** Also sends the tenant to the back of the line. */
  remove(ticket: Ticket): void {
    const { tenant } = ticket.job;
    const queue = this.queues.get(tenant);
    if (!queue?.delete(ticket.place)) return;
    this.queues.delete(tenant);
    if (queue.size > 0) this.queues.set(tenant, queue);
  }

  /** Call this when it has been answered or refused. */
  forget(ticket: Ticket): void {
    const { typist } = ticket.job;
    if (typist !== undefined && this.typing.get(typist) === ticket) this.typing.delete(typist);
  }

  has({ job, place }: Ticket): boolean {
    return this.queues.get(job.tenant)?.has(place) ?? false;
  }

  /** The same typist's last job, if that is for an earlier text. It may be with a worker already. */
  overtakenBy({ typist, version, snapshot }: Job): Ticket | undefined {
    const earlier = typist === undefined ? undefined : this.typing.get(typist);
    if (!earlier || earlier.job.version > version) return undefined;
    const { written, removed } = documentDifference(earlier.job.snapshot.documents, snapshot.documents);
    return written.length + removed.length > 0 ? earlier : undefined;
  }

  rejectAll(error: unknown): void {
    for (const ticket of this.all) ticket.reject(error);
    this.queues.clear();
  }
}
