/** One worker, as the main thread sees it: the job that it runs, and the workspaces that it keeps warm. */

import { Worker } from "node:worker_threads";
import { type Limits, overLimit } from "../../engine/limits";
import { Refusal } from "../../engine/refusal";
import type { CacheCounts } from "../../engine/cache-counts";
import { slicesOf } from "../slices";
import { suspendTuning } from "./engine-tuning";
import type { Command, CompilerSettings, TaskOutcome, Report, WorkerData } from "../../engine/protocol";
import { BYTES_PER_CHAR, HeldWorkspaces, type Job } from "../../engine/held-workspaces";

const MEBI = 1024 * 1024;

/** Reserved, not used, until deeply nested source needs it. */
const STACK_MEGABYTES = 128;

/** A quarter of what V8 takes by default. Trees and symbols outlive any nursery, and trial bindings die in this one too. */
const NURSERY_MEGABYTES = 12;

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

export class CompilerThread {
  isReady = false;
  /** Which jobs it prefers; the pool decides. */
  lane = "";
  job: Job | undefined;
  startedAt = 0;
  readonly held: HeldWorkspaces;
  hasRunOutOfMemory = false;

  private readonly worker: Worker;
  private readonly interruptCell = new Int32Array(new SharedArrayBuffer(4));
  private readonly heapBudgetBytes: number;
  private readonly outbox: Command[] = [];
  private peakWeight = 0;
  private taskId = 0;
  private finish: ((outcome: TaskOutcome) => void) | undefined;
  private deadline: NodeJS.Timeout | undefined;

  constructor(
    private readonly settings: ThreadSettings,
    readonly isBackground: boolean,
    counts: CacheCounts,
    private readonly events: { onReady(): void; onEnd(thread: CompilerThread, error: unknown): void },
  ) {
    const { limits, warmMegabytes, compiler } = settings;
    const heapBudgetBytes = Math.min(warmMegabytes + COMPILER_MEGABYTES, limits.maxWorkerMegabytes * WARM_SHARE_OF_HEAP) * MEBI;
    const workerData: WorkerData = { ...compiler, limits, interrupt: this.interruptCell, isBackground, heapBudgetBytes };
    this.heapBudgetBytes = heapBudgetBytes;
    this.held = new HeldWorkspaces((command) => this.send(command), counts);
    const resourceLimits = {
      stackSizeMb: STACK_MEGABYTES,
      maxYoungGenerationSizeMb: NURSERY_MEGABYTES,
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

  run(job: Job, budgetMs: number, finish: (outcome: TaskOutcome) => void): void {
    const { tenant, workspace, query, request, version } = job;
    const { held } = this;
    const difference = held.describe(job);
    const slices = slicesOf(difference.written, ([, text]) => text.length);
    const written = slices.pop() ?? [];
    this.peakWeight = Math.max(this.peakWeight, held.bytes, BYTES_PER_CHAR * job.snapshot.size);
    this.job = job;
    this.finish = finish;
    this.startedAt = performance.now();
    this.taskId = (this.taskId % 0x7fffffff) + 1;
    this.deadline = setTimeout(() => this.overrun(), budgetMs);
    // The workspace that this one starts from must still be there; any other makes room first.
    if (difference.like === undefined) this.keepToEstimate();
    for (const slice of slices) this.send({ type: "texts", written: slice });
    this.send({ type: "task", id: this.taskId, tenant, workspace, ...difference, written, query, request, version });
    if (difference.like !== undefined) this.keepToEstimate();
  }

  /** The job ends at the compiler's next checkpoint. */
  interrupt(): void {
    Atomics.store(this.interruptCell, 0, this.taskId);
  }

  async stop(reason: Refusal): Promise<void> {
    this.end(reason);
    await this.worker.terminate();
  }

  private overrun(): void {
    this.interrupt();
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
      return this.events.onReady();
    }
    if (report.aliveBytes !== undefined) this.keepToHeap(report.aliveBytes);
    this.complete(report);
  }

  private complete(outcome: TaskOutcome): void {
    const { finish } = this;
    clearTimeout(this.deadline);
    this.job = this.finish = undefined;
    finish?.(outcome);
  }

  private end(error: unknown): void {
    this.worker.removeAllListeners("message");
    this.events.onEnd(this, error);
    this.complete({ type: "failed", error });
  }
}

export function pastDeadline(limits: Limits): Refusal {
  return overLimit(limits, "maxQueryMs", "The query took too long", "deadline-exceeded");
}
