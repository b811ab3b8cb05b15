/**
 * Runs queries on workers, so that nobody waits long behind somebody else's work. Tenants take turns. A workspace stays
 * with the worker that has it warm, and a new one goes to the worker that has its like. Small workspaces share workers,
 * and a tenant's large ones get another, of a lower priority. A job that is held up moves to a free worker; where that
 * costs too much or there is none, the long job ahead of it steps aside. A busy worker is sent its next few jobs ahead
 * of time, so that it need not wait for the main thread between them.
 */

import { setMaxListeners } from "node:events";
import { overLimit } from "../../engine/limits";
import { Refusal } from "../../engine/refusal";
import { CacheCounts } from "../../engine/cache-counts";
import { CompilerThread, pastDeadline, type ThreadRole, type ThreadSettings } from "./compiler-thread";
import type { Job, JobSubject, StoredState } from "../../engine/held-workspaces";
import type { TaskOutcome } from "../../engine/protocol";
import type { Snapshot } from "../../engine/snapshots/snapshot";
import { type Ticket, TicketQueues } from "./tickets";

const LARGE_WORKSPACE_CHARS = 200_000;

/** How long a job waits for its own worker before anything is done about it. */
const PATIENCE_MS = 15;

/** Roughly how fast another worker gets a workspace warm. */
const CHARS_WARMED_PER_MS = 2000;

/** A job runs this long before it must step aside. The slice doubles each time, so that long steps get done too. */
const FIRST_SLICE_MS = 100;
const LONGEST_SLICE_MS = 1600;

export interface PoolSettings extends ThreadSettings {
  /** The most that run at once. The first starts now, the others when they are needed. */
  readonly workers: number;
}

const isLarge = (job: JobSubject): boolean => job.snapshot.size > LARGE_WORKSPACE_CHARS;

/** A key in a small workspace leaves too little to do ahead of its question to be worth a message. */
export const isWorthPreparing = (version: number, { size }: Snapshot): boolean => version === 1 || size > LARGE_WORKSPACE_CHARS;

const laneOf = (job: JobSubject): string => (isLarge(job) ? job.tenant : "");

export class Pool {
  /** Workers that died or had to be stopped. */
  losses = 0;
  overtaken = 0;
  readonly counts = new CacheCounts();
  /** Is told how long each job has waited. */
  onWaited: (milliseconds: number) => void = () => {};
  hasStarted = false;
  private threads: CompilerThread[] = [];
  private readonly waiting = new TicketQueues();
  private review: NodeJS.Timeout | undefined;
  private isClosed = false;

  constructor(private readonly settings: PoolSettings) {
    this.grow();
  }

  get load(): { workers: number; running: number; waiting: number; warm: number } {
    const running = this.threads.filter((thread) => thread.job).length;
    const waiting = this.threads.reduce((sum, thread) => sum + thread.sentAhead, this.waiting.all.length);
    const warm = this.threads.reduce((sum, thread) => sum + thread.warmCount, 0);
    return { workers: this.threads.length, running, waiting, warm };
  }

  /** Answers with JSON, which the worker wrote so that the main thread need not. */
  run(job: Job, signal?: AbortSignal): Promise<string> {
    const { limits } = this.settings;
    if (this.isClosed) return Promise.reject(shuttingDown());
    if (signal?.aborted) return Promise.reject(cancelled());
    const overtaken = this.dropOvertakenBy(job);
    if (!overtaken && this.waiting.countOf(job.tenant) >= limits.maxPendingQueries) {
      return Promise.reject(overLimit(limits, "maxPendingQueries", "Too many queries are waiting", "rate-limited"));
    }
    return new Promise((resolve, reject) => {
      const cancel = () => this.cancel(ticket);
      const settling = <T>(settle: (value: T) => void) => {
        return (value: T) => {
          ticket.isSettled = true;
          this.waiting.forget(ticket);
          signal?.removeEventListener("abort", cancel);
          settle(value);
        };
      };
      const [answer, fail] = [settling(resolve), settling(reject)];
      const ticket: Ticket = {
        job,
        relative: this.relativeOf(job),
        place: overtaken?.place ?? Symbol(),
        queuedAt: overtaken?.queuedAt ?? performance.now(),
        spentMs: 0,
        interruptions: 0,
        hasRunOutOfMemory: false,
        isSettled: false,
        resolve: answer,
        reject: fail,
      };
      // One request may ask many queries at once, which is no leak.
      if (signal) setMaxListeners(0, signal);
      signal?.addEventListener("abort", cancel);
      if (overtaken && !this.waiting.has(overtaken)) this.waiting.addFirst([ticket]);
      this.waiting.add(ticket);
      this.dispatch();
    });
  }

  /** Lets a free worker start on a version before anybody asks: on a new workspace if it is small, or else on what it has or resembles. */
  prepare(state: StoredState): void {
    if (this.isClosed || !this.waiting.isEmpty) return;
    const home = this.holderOf(state.workspace) ?? this.holderOf(this.relativeOf(state));
    const isNew = !home && !isLarge(state);
    const thread = isNew ? this.threads.find((each) => isFree(each) && suits(each, state)) : home;
    if (!thread || !isFree(thread) || thread.held.versionOf(state.workspace) >= state.version) return;
    if (thread.warmCount === 0) thread.lane = laneOf(state);
    thread.prepare(state, isNew);
  }

  forget(workspace: string): void {
    for (const { held } of this.threads) held.forget(workspace);
  }

  /** For the view of a connection that has ended. */
  forgetView(key: string): void {
    for (const { held } of this.threads) held.forgetViews((other) => other === key);
  }

  /**
   * Drops the workspaces that have gone cold, and the workers that are left with nothing. The last worker stays, or is replaced
   * if it is stale: V8 may never collect the garbage of an idle thread.
   */
  releaseIdle(): void {
    for (const thread of this.threads) {
      thread.releaseIdle();
      if (!isFree(thread) || thread.warmCount > 0) continue;
      if (this.threads.length > 1 || thread.isStale) void this.retire(thread);
      if (this.threads.length === 0) this.grow();
    }
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.review);
    for (const thread of this.threads) this.takeBackFrom(thread);
    this.waiting.rejectAll(shuttingDown());
    await Promise.all(this.threads.map((thread) => this.retire(thread)));
  }

  /** Gives the ticket that it has dropped, whose place is for the job to take. One that runs is left to finish. */
  private dropOvertakenBy(job: Job): Ticket | undefined {
    const earlier = this.waiting.overtakenBy(job);
    if (!earlier || this.threads.some(({ ticket }) => ticket === earlier)) return undefined;
    earlier.reject(new Refusal("cancelled", "A completion for a newer text has taken the place of this one."));
    for (const thread of this.threads) thread.interrupt(earlier);
    this.overtaken++;
    return earlier;
  }

  private cancel(ticket: Ticket): void {
    ticket.reject(cancelled());
    this.waiting.remove(ticket);
    for (const thread of this.threads) thread.interrupt(ticket);
  }

  private dispatch(): void {
    if (this.isClosed) return;
    if (this.threads.length === 0 && !this.waiting.isEmpty) this.grow();
    while (this.threads.some(isFree) && (this.startNext(isStuck) || this.startNext(() => true)));
    while (this.threads.some(takesMore) && this.sendNextAhead());
    if (!this.waiting.isEmpty || this.threads.some((thread) => thread.sentAhead > 0))
      this.review ??= setTimeout(() => this.relieve(), PATIENCE_MS);
  }

  /** A move costs a cold start, so a worker takes from a busy one, if that is not stuck, only when it has nothing of its own. */
  private startNext(mayLeave: (home: CompilerThread) => boolean): boolean {
    for (const tenant of this.waiting.tenants) {
      if (this.hasItsShare(tenant)) continue;
      for (const ticket of this.waiting.of(tenant)) {
        const thread = this.freeThreadFor(ticket, mayLeave);
        if (!thread) continue;
        this.start(ticket, thread);
        return true;
      }
    }
    return false;
  }

  /** Nothing passes a job that needs some worker to come free, or none ever would. */
  private sendNextAhead(): boolean {
    for (const tenant of this.waiting.tenants) {
      const hasItsShare = this.hasItsShare(tenant);
      const full = this.threads.filter((thread) => !takesMore(thread) && !isStuck(thread) && thread.serves(tenant));
      for (const ticket of this.waiting.of(tenant)) {
        const home = this.homeOf(ticket);
        if (home && full.includes(home)) continue;
        if (!home && this.canGrow && !hasItsShare) continue;
        if (!home || (hasItsShare && !home.serves(tenant)) || (isStuck(home) && this.isWorthMoving(ticket, home))) return false;
        if (!takesMore(home)) continue;
        this.start(ticket, home);
        return true;
      }
    }
    return false;
  }

  private freeThreadFor(ticket: Ticket, mayLeave: (home: CompilerThread) => boolean): CompilerThread | undefined {
    const { job } = ticket;
    const home = this.homeOf(ticket);
    if (home && isFree(home)) return home;
    if (home && !(mayLeave(home) && this.isWorthMoving(ticket, home))) return undefined;
    const free = this.threads.filter(isFree);
    const suited = free.find((thread) => thread.warmCount > 0 && suits(thread, job)) ?? free.find((thread) => suits(thread, job));
    if (suited || this.canGrow) return suited;
    if (waitedMs(ticket) < PATIENCE_MS) return undefined;
    // On a worker of low priority, a small workspace would wait for as long as the cores are busy.
    const mayGoToBackground = isLarge(job) || this.threads.every((thread) => thread.isBackground || isStuck(thread));
    return free.find((thread) => mayGoToBackground || !thread.isBackground);
  }

  /** Whether a new worker can be had, or is on its way. */
  private get canGrow(): boolean {
    return this.threads.length < this.settings.workers || this.threads.some((thread) => !thread.isReady);
  }

  /** One worker is always left for the others. */
  private get share(): number {
    return Math.max(1, this.settings.workers - 1);
  }

  private hasItsShare(tenant: string): boolean {
    return this.threadsOf(tenant).length >= this.share;
  }

  private threadsOf(tenant: string): CompilerThread[] {
    return this.threads.filter((thread) => thread.serves(tenant));
  }

  /** The worker that has the job's workspace, or else its like. */
  private homeOf({ job, relative }: Ticket): CompilerThread | undefined {
    return this.holderOf(job.workspace) ?? this.holderOf(relative);
  }

  private holderOf(workspace: string | undefined): CompilerThread | undefined {
    return workspace === undefined ? undefined : this.threads.find(({ held }) => held.has(workspace));
  }

  private relativeOf(job: JobSubject): string | undefined {
    if (this.threads.length < 2 && !isLarge(job)) return undefined;
    if (this.holderOf(job.workspace)) return undefined;
    const likes = this.threads.flatMap(({ held }) => held.likeOf(job) ?? []);
    return likes.sort((left, right) => right.likeness - left.likeness)[0]?.uid;
  }

  private isWorthMoving(ticket: Ticket, home: CompilerThread): boolean {
    const { workspace, snapshot } = ticket.job;
    return home.job?.workspace !== workspace && waitedMs(ticket) >= PATIENCE_MS + snapshot.size / CHARS_WARMED_PER_MS;
  }

  /** A tenant whose short jobs are spread over its share of the workers gains nothing from one more. */
  private isWorthGrowing(ticket: Ticket, home: CompilerThread): boolean {
    const holders = this.threads.filter(({ held, lane }) => lane === home.lane && held.hasTenant(ticket.job.tenant));
    return this.isWorthMoving(ticket, home) && (holders.length < this.share || isStuck(home) || home.job?.tenant !== ticket.job.tenant);
  }

  /** Makes room for the jobs that are held up. */
  private relieve(): void {
    this.review = undefined;
    const patience = this.canGrow || this.threads.some(isFree) ? PATIENCE_MS : FIRST_SLICE_MS;
    for (const thread of this.threads) if (thread.busyMs >= patience) this.takeBackFrom(thread);
    this.dispatch();
    const due = performance.now() - PATIENCE_MS;
    // What makes room for one of a tenant's jobs makes room for its others on that worker.
    for (const tenant of [...this.waiting.tenants]) {
      const homes = new Set<CompilerThread | undefined>();
      for (const ticket of this.waiting.of(tenant)) {
        if (ticket.queuedAt > due || homes.has(this.homeOf(ticket))) continue;
        if (ticket.interruptions === 0) homes.add(this.homeOf(ticket));
        this.makeRoomFor(ticket);
      }
    }
  }

  private takeBackFrom(thread: CompilerThread): void {
    this.waiting.addFirst(thread.takeBack().filter(({ isSettled }) => !isSettled));
  }

  private makeRoomFor(ticket: Ticket): void {
    const { job } = ticket;
    const home = this.homeOf(ticket);
    const hasItsShare = this.hasItsShare(job.tenant);
    if (!hasItsShare && this.canGrow && (!home || this.isWorthGrowing(ticket, home))) {
      if (this.threads.every((thread) => thread.isReady)) this.grow(roleFor(job, this.threads));
    } else if (ticket.interruptions === 0) {
      this.interruptLongest(home?.job ? [home] : hasItsShare ? this.threadsOf(job.tenant) : this.threads);
    }
  }

  private interruptLongest(threads: readonly CompilerThread[]): void {
    const isOverdue = ({ ticket, busyMs }: CompilerThread): boolean =>
      ticket !== undefined && busyMs >= Math.min(FIRST_SLICE_MS * 2 ** ticket.interruptions, LONGEST_SLICE_MS);
    const [longest] = threads.filter(isOverdue).sort((left, right) => right.busyMs - left.busyMs);
    longest?.interrupt(longest.ticket!);
  }

  private start(ticket: Ticket, thread: CompilerThread): void {
    const { job } = ticket;
    const holder = this.holderOf(job.workspace);
    if (holder && holder !== thread) holder.held.forget(job.workspace!);
    const isAlone = thread.warmCount === (holder === thread ? 1 : 0);
    if (thread.warmCount === 0) thread.lane = laneOf(job);
    this.waiting.remove(ticket);
    thread.run(ticket, (outcome, spentMs) => {
      this.onWaited(waitedMs(ticket) - spentMs);
      ticket.spentMs += spentMs;
      // What filled the heap may have been the other workspaces.
      const deservesRetry = thread.hasRunOutOfMemory && !isAlone && !ticket.hasRunOutOfMemory;
      ticket.hasRunOutOfMemory ||= thread.hasRunOutOfMemory;
      if (!ticket.isSettled) this.settle(ticket, deservesRetry ? { type: "interrupted" } : outcome);
    });
  }

  /** A job that stepped aside starts over later, and finds most of its work cached. */
  private settle(ticket: Ticket, outcome: TaskOutcome): void {
    if (outcome.type === "answered") return ticket.resolve(outcome.json);
    if (outcome.type === "refused") return ticket.reject(new Refusal(outcome.code, outcome.detail, outcome.facts));
    if (outcome.type === "failed") return ticket.reject(outcome.error);
    if (ticket.spentMs + 1 >= this.settings.limits.maxQueryMs) return ticket.reject(pastDeadline(this.settings.limits));
    ticket.interruptions++;
    ticket.queuedAt = performance.now();
    this.waiting.add(ticket);
  }

  private grow(role: ThreadRole = "first"): void {
    const onEnd = (thread: CompilerThread, error: unknown) => {
      this.takeBackFrom(thread);
      if (!this.unlist(thread)) return;
      this.losses++;
      // A worker that cannot even start would otherwise be started again and again.
      if (!thread.isReady && this.threads.length === 0) this.waiting.rejectAll(error);
    };
    const onReady = () => {
      this.hasStarted = true;
    };
    const onChange = () => this.dispatch();
    this.threads.push(new CompilerThread(this.settings, role, this.counts, { onReady, onChange, onEnd }));
  }

  private retire(thread: CompilerThread): Promise<void> {
    this.unlist(thread);
    return thread.stop(shuttingDown());
  }

  private unlist(thread: CompilerThread): boolean {
    const wasListed = this.threads.includes(thread);
    this.threads = this.threads.filter((other) => other !== thread);
    return wasListed;
  }
}

const isStuck = (thread: CompilerThread): boolean => thread.busyMs >= FIRST_SLICE_MS;
const takesMore = (thread: CompilerThread): boolean => thread.job !== undefined && thread.hasRoom && thread.busyMs < PATIENCE_MS;
const isFree = (thread: CompilerThread): boolean => thread.isReady && !thread.job;
const servesSmall = (thread: CompilerThread): boolean => thread.lane === "" && thread.warmCount > 0;
const roleFor = (job: Job, others: readonly CompilerThread[]): ThreadRole =>
  isLarge(job) && others.some(servesSmall) ? "background" : "relief";
const suits = (thread: CompilerThread, job: JobSubject): boolean =>
  thread.warmCount === 0 ? isLarge(job) || !thread.isBackground : thread.lane === laneOf(job);
const waitedMs = (ticket: Ticket): number => performance.now() - ticket.queuedAt;
const cancelled = (): Refusal => new Refusal("cancelled", "The request was cancelled.");
const shuttingDown = (): Refusal => new Refusal("unavailable", "The server is shutting down. Try again.");
