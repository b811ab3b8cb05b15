/** One worker, as the main thread sees it: the job that it runs, and the workspaces that it keeps warm. */

import { Worker } from "node:worker_threads";
import { LRUCache } from "lru-cache";
import { type Limits, overLimit } from "../../engine/limits";
import { Refusal } from "../../engine/refusal";
import { documentDifference, EMPTY_SNAPSHOT, type Snapshot } from "../../engine/snapshot";
import { suspendTuning } from "./engine-tuning";
import type { Command, CompilerSettings, Outcome, Report, ResolvedProject, WorkerData } from "../../engine/protocol";

/** Reserved, not used, until deeply nested source needs it. */
const STACK_MEGABYTES = 128;

/** A quarter of what V8 takes by default. Trees and symbols outlive any nursery, and trial bindings die in this one too. */
const NURSERY_MEGABYTES = 12;

/** A worker that has not reached a checkpoint this long after its deadline is hanging. */
const GRACE_MS = 2000;

/** A worker that never held more than this leaves too little garbage to be worth a cold start. */
const NOTABLE_WEIGHT = 8 * 1024 * 1024;

export interface ThreadSettings {
  readonly limits: Limits;
  readonly workerFile: string;
  readonly compiler: CompilerSettings;
  /** For the workspaces that one worker keeps warm. */
  readonly warmMegabytes: number;
  readonly warmSeconds: number;
}

export interface Job {
  readonly tenant: string;
  /** The uid under which the worker keeps what it computed. Undefined for a snippet. */
  readonly workspace: string | undefined;
  readonly snapshot: Snapshot;
  readonly projects: readonly ResolvedProject[];
  readonly version: number;
  readonly query: string;
  readonly request: object;
}

type Held = Pick<Job, "snapshot" | "projects">;

/** Trees, symbols and bound bodies take about thirty bytes for each character of source. */
const weightOf = ({ snapshot }: Held): number => 32 * 1024 + 30 * snapshot.size;

export class CompilerThread {
  isReady = false;
  /** Which jobs it prefers; the pool decides. */
  lane = "";
  job: Job | undefined;
  startedAt = 0;

  private readonly worker: Worker;
  private readonly interruptCell = new Int32Array(new SharedArrayBuffer(4));
  private readonly warm: LRUCache<string, Held>;
  private peakWeight = 0;
  private taskId = 0;
  private finish: ((outcome: Outcome) => void) | undefined;
  private deadline: NodeJS.Timeout | undefined;

  constructor(
    private readonly settings: ThreadSettings,
    readonly isBackground: boolean,
    private readonly events: { onReady(): void; onEnd(thread: CompilerThread, error: unknown): void },
  ) {
    const maxSize = settings.warmMegabytes * 1024 * 1024;
    this.warm = new LRUCache({
      maxSize,
      sizeCalculation: (held) => Math.min(maxSize, weightOf(held)),
      ttl: settings.warmSeconds * 1000,
      noDisposeOnSet: true,
      dispose: (_, workspace) => this.send({ type: "forget", workspace }),
    });
    const workerData: WorkerData = { ...settings.compiler, limits: settings.limits, interrupt: this.interruptCell, isBackground };
    const resourceLimits = {
      stackSizeMb: STACK_MEGABYTES,
      maxYoungGenerationSizeMb: NURSERY_MEGABYTES,
      maxOldGenerationSizeMb: settings.limits.maxWorkerMegabytes,
    };
    const resumeTuning = suspendTuning();
    this.worker = new Worker(settings.workerFile, { workerData, resourceLimits });
    this.worker.once("message", resumeTuning).once("exit", resumeTuning);
    this.worker.on("message", (report: Report) => this.receive(report));
    this.worker.on("error", (error) => this.end(this.explained(error)));
    this.worker.on("exit", (code) => this.end(new Error(`A worker exited with code ${code}`)));
  }

  get warmCount(): number {
    return this.warm.size;
  }

  /** Whether it once held much, and has had no job for as long as a workspace stays warm. */
  get isStale(): boolean {
    return this.peakWeight > NOTABLE_WEIGHT && performance.now() - this.startedAt >= this.settings.warmSeconds * 1000;
  }

  holds(workspace: string): boolean {
    return this.warm.has(workspace);
  }

  forget(workspace: string): void {
    this.warm.delete(workspace);
  }

  releaseIdle(): void {
    this.warm.purgeStale();
  }

  run(job: Job, budgetMs: number, finish: (outcome: Outcome) => void): void {
    const { workspace, snapshot, projects, query, request, version } = job;
    const held = workspace === undefined ? undefined : this.warm.get(workspace);
    if (workspace !== undefined) this.warm.set(workspace, { snapshot, projects });
    this.peakWeight = Math.max(this.peakWeight, this.warm.calculatedSize, weightOf(job));
    this.job = job;
    this.finish = finish;
    this.startedAt = performance.now();
    this.taskId = (this.taskId % 0x7fffffff) + 1;
    this.deadline = setTimeout(() => this.overrun(), budgetMs);
    this.send({
      type: "task",
      id: this.taskId,
      workspace,
      projects: held?.projects === projects ? undefined : projects,
      ...documentDifference((held?.snapshot ?? EMPTY_SNAPSHOT).documents, snapshot.documents),
      query,
      request,
      version,
    });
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

  private send(command: Command): void {
    this.worker.postMessage(command);
  }

  private receive(report: Report): void {
    if (report.type !== "ready") return this.complete(report);
    this.isReady = true;
    this.events.onReady();
  }

  private complete(outcome: Outcome): void {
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

  private explained(error: NodeJS.ErrnoException): Error {
    if (error.code !== "ERR_WORKER_OUT_OF_MEMORY") return error;
    return overLimit(this.settings.limits, "maxWorkerMegabytes", "The query ran out of memory", "too-complex");
  }
}

export function pastDeadline(limits: Limits): Refusal {
  return overLimit(limits, "maxQueryMs", "The query took too long", "deadline-exceeded");
}
