/** One worker, as the main thread sees it: the jobs that it has been sent, and the workspaces that it keeps warm. */

import { Worker } from "node:worker_threads";
import { type Limits, overLimit } from "../../engine/limits";
import { Refusal } from "../../engine/refusal";
import type { CacheCounts } from "../../engine/cache-counts";
import { slicesOf } from "../slices";
import { suspendTuning } from "./engine-tuning";
import type { Command, CompilerSettings, Difference, Preparation, Task, TaskOutcome, Report, WorkerData } from "../../engine/protocol";
import { BYTES_PER_CHAR, HeldWorkspaces, type Job, type JobSubject, type StoredState } from "../../engine/held-workspaces";
import type { Ticket } from "./tickets";

const MEBI = 1024 * 1024;

/** Reserved, not used, until deeply nested source needs it. */
const STACK_MEGABYTES = 128;

/** A quarter of what V8 takes by default. Trees and symbols outlive any nursery, and trial bindings die in this one too. */
const NURSERY_MEGABYTES = 12;

/** A worker that is started because others are busy gets V8's default, which spares it a tenth of its time. */
const RELIEF_NURSERY_MEGABYTES = 48;

/** A worker holds so many jobs: the one that it runs, and those that were sent ahead. Task ids wrap at a multiple of it. */
const MAX_TASKS = 16;
const MAX_TASK_ID = MAX_TASKS * 2 ** 26;

/** A worker that has not reached a checkpoint this long after its deadline is hanging. */
const GRACE_MS = 2000;

/** A worker that never held more than this leaves too little garbage to be worth a cold start. */
const NOTABLE_WEIGHT = 8 * MEBI;

/** The rest of the heap is for the job that runs, and for garbage. */
const WARM_SHARE_OF_HEAP = 0.5;

/** An eviction goes below the budget, so that the next one is some way off. */
const KEPT_SHARE_OF_BUDGET = 0.8;

/** What a worker's code and the class library's symbols take, beside its workspaces. */
const COMPILER_MEGABYTES = 64;

export interface ThreadSettings {
  readonly limits: Limits;
  readonly workerFile: string;
  readonly compiler: CompilerSettings;
  /** For the workspaces that one worker keeps warm. */
  readonly warmMegabytes: number;
  readonly warmSeconds: number;
}

/** Why a worker was started: as the only one, for jobs that had to wait, or for large workspaces beside small ones. */
export type ThreadRole = "first" | "relief" | "background";

interface SentTask {
  readonly id: number;
  readonly ticket: Ticket;
  /** Undefined once it has been taken back. */
  finish: ((outcome: TaskOutcome, spentMs: number) => void) | undefined;
}

export interface ThreadEvents {
  onReady(): void;
  /** It may have room for another job. */
  onChange(): void;
  onEnd(thread: CompilerThread, error: unknown): void;
}

export class CompilerThread {
  isReady = false;
  /** Which jobs it prefers; the pool decides. */
  lane = "";
  readonly held: HeldWorkspaces;
  hasRunOutOfMemory = false;

  private readonly worker: Worker;
  private readonly interruptCells = new Int32Array(new SharedArrayBuffer(MAX_TASKS * Int32Array.BYTES_PER_ELEMENT));
  private readonly sentCommands = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  /** The first is running. */
  private readonly tasks: SentTask[] = [];
  private readonly heapBudgetBytes: number;
  private readonly outbox: Command[] = [];
  private peakWeight = 0;
  private taskId = 0;
  private startedAt = 0;
  private deadline: NodeJS.Timeout | undefined;

  constructor(
    private readonly settings: ThreadSettings,
    private readonly role: ThreadRole,
    counts: CacheCounts,
    private readonly events: ThreadEvents,
  ) {
    const { limits, warmMegabytes, compiler } = settings;
    const { isBackground } = this;
    const heapBudgetBytes = Math.min(warmMegabytes + COMPILER_MEGABYTES, limits.maxWorkerMegabytes * WARM_SHARE_OF_HEAP) * MEBI;
    const workerData: WorkerData = {
      ...compiler,
      limits,
      interrupt: this.interruptCells,
      sentCommands: this.sentCommands,
      isBackground,
      heapBudgetBytes,
    };
    this.heapBudgetBytes = heapBudgetBytes;
    this.held = new HeldWorkspaces((command) => this.send(command), counts);
    const resourceLimits = {
      stackSizeMb: STACK_MEGABYTES,
      maxYoungGenerationSizeMb: role === "relief" ? RELIEF_NURSERY_MEGABYTES : NURSERY_MEGABYTES,
      maxOldGenerationSizeMb: settings.limits.maxWorkerMegabytes,
    };
    const resumeTuning = suspendTuning();
    this.worker = new Worker(settings.workerFile, { workerData, resourceLimits });
    this.worker.once("message", resumeTuning).once("exit", resumeTuning);
    this.worker.on("message", (report: Report) => this.receive(report));
    this.worker.on("error", (error: NodeJS.ErrnoException) => {
      this.hasRunOutOfMemory = error.code === "ERR_WORKER_OUT_OF_MEMORY";
      this.end(this.hasRunOutOfMemory ? overLimit(limits, "maxWorkerMegabytes", "The query ran out of memory", "too-complex") : error);
    });
    this.worker.on("exit", (code) => this.end(new Error(`A worker exited with code ${code}`)));
  }

  get isBackground(): boolean {
    return this.role === "background";
  }

  /** The one that it runs. */
  get ticket(): Ticket | undefined {
    return this.tasks[0]?.ticket;
  }

  get job(): Job | undefined {
    return this.ticket?.job;
  }

  /** How long its present job has run. */
  get busyMs(): number {
    return this.tasks.length > 0 ? performance.now() - this.startedAt : 0;
  }

  /** The number of jobs that wait in it. */
  get sentAhead(): number {
    return this.waiting.length;
  }

  private get waiting(): SentTask[] {
    return this.tasks.filter(({ finish }, index) => index > 0 && finish);
  }

  get hasRoom(): boolean {
    return this.tasks.length < MAX_TASKS;
  }

  serves(tenant: string): boolean {
    return this.tasks.some(({ ticket, finish }) => finish && ticket.job.tenant === tenant);
  }

  get warmCount(): number {
    return this.held.size;
  }

  /** Whether it once held much, and has had no job for as long as a workspace stays warm. */
  get isStale(): boolean {
    return this.peakWeight > NOTABLE_WEIGHT && performance.now() - this.startedAt >= this.settings.warmSeconds * 1000;
  }

  releaseIdle(): void {
    this.held.forgetUnusedSince(performance.now() - this.settings.warmSeconds * 1000);
  }

  /** The job runs after those that were sent before it. */
  run(ticket: Ticket, finish: SentTask["finish"]): void {
    const { query, request, version } = ticket.job;
    const id = (this.taskId = (this.taskId % MAX_TASK_ID) + 1);
    if (this.tasks.push({ id, ticket, finish }) === 1) this.startClock();
    this.sendState(ticket.job, { type: "task", id, workspace: ticket.job.workspace, query, request, version });
  }

  /** The worker starts on the state while it has no job, and drops that for the next one at once. */
  prepare(state: StoredState, checks: boolean): void {
    this.sendState(state, { type: "prepare", workspace: state.workspace, checks });
  }

  private sendState(
    subject: JobSubject,
    purpose: Omit<Task, keyof Difference | "tenant"> | Omit<Preparation, keyof Difference | "tenant">,
  ): void {
    const { held } = this;
    const difference = held.describe(subject);
    const slices = slicesOf(difference.written, ([, text]) => text.length);
    const written = slices.pop() ?? [];
    this.peakWeight = Math.max(this.peakWeight, held.bytes, BYTES_PER_CHAR * subject.snapshot.size);
    // The workspace that this one starts from must still be there; any other makes room first.
    if (difference.like === undefined) this.keepToEstimate();
    for (const slice of slices) this.send({ type: "texts", written: slice });
    this.send({ ...purpose, tenant: subject.tenant, ...difference, written });
    if (difference.like !== undefined) this.keepToEstimate();
  }

  /** The job ends at the compiler's next checkpoint. */
  interrupt(ticket: Ticket): void {
    for (const task of this.tasks) if (task.ticket === ticket) this.interruptTask(task);
  }

  /** Gives the jobs that were sent ahead. The worker takes in their texts all the same, so `held` stays true. */
  takeBack(): Ticket[] {
    const { waiting } = this;
    for (const task of waiting) {
      this.interruptTask(task);
      task.finish = undefined;
    }
    return waiting.map(({ ticket }) => ticket);
  }

  async stop(reason: Refusal): Promise<void> {
    this.end(reason);
    await this.worker.terminate();
  }

  private interruptTask({ id }: SentTask): void {
    Atomics.store(this.interruptCells, id % MAX_TASKS, id);
  }

  private startClock(): void {
    this.startedAt = performance.now();
    this.deadline = setTimeout(() => this.overrun(), this.settings.limits.maxQueryMs - this.ticket!.spentMs);
  }

  private overrun(): void {
    this.interruptTask(this.tasks[0]);
    this.deadline = setTimeout(() => void this.stop(pastDeadline(this.settings.limits)), GRACE_MS);
  }

  private keepToEstimate(): void {
    const { held } = this;
    held.forgetOldestWhile(() => held.bytes > Math.min(this.settings.warmMegabytes * MEBI, this.heapBudgetBytes));
  }

  /** Nothing says what each workspace takes of the heap, so their number shrinks as the heap must. */
  private keepToHeap(aliveBytes: number): void {
    const { held } = this;
    const kept = Math.floor((held.size * this.heapBudgetBytes * KEPT_SHARE_OF_BUDGET) / aliveBytes);
    if (held.size === 1) held.forgetViews(() => true);
    held.forgetOldestWhile(() => held.size > kept);
  }

  private send(command: Command): void {
    Atomics.add(this.sentCommands, 0, 1);
    this.outbox.push(command);
    if (this.outbox.length === 1) this.emptyOutbox();
  }

  /** After a slice of texts, others have their turn. It stays in the outbox meanwhile, so that later commands line up behind it. */
  private emptyOutbox(): void {
    for (; this.outbox.length > 0; this.outbox.shift()) {
      this.worker.postMessage(this.outbox[0]);
      if (this.outbox[0].type !== "texts") continue;
      setImmediate(() => {
        this.outbox.shift();
        this.emptyOutbox();
      });
      return;
    }
  }

  private receive(report: Report): void {
    if (report.type === "ready") {
      this.isReady = true;
      this.events.onReady();
    } else {
      if (report.aliveBytes !== undefined) this.keepToHeap(report.aliveBytes);
      this.complete(report);
      if (this.tasks.length > 0) this.startClock();
    }
    this.events.onChange();
  }

  private complete(outcome: TaskOutcome): void {
    const { busyMs } = this;
    clearTimeout(this.deadline);
    this.tasks.shift()?.finish?.(outcome, busyMs);
  }

  private end(error: unknown): void {
    this.worker.removeAllListeners("message");
    this.events.onEnd(this, error);
    if (this.tasks.length === 0) return;
    this.complete({ type: "failed", error });
    this.tasks.length = 0;
    this.events.onChange();
  }
}

export function pastDeadline(limits: Limits): Refusal {
  return overLimit(limits, "maxQueryMs", "The query took too long", "deadline-exceeded");
}
