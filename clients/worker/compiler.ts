/** Runs jobs on the compiler's thread, one at a time. It drops those that nobody waits for, and replaces a thread that runs away. */

import { CacheCounts } from "../../engine/cache-counts";
import { HeldWorkspaces, type Job } from "../../engine/held-workspaces";
import type { TaskOutcome } from "../../engine/protocol";
import { Refusal } from "../../engine/refusal";
import { startThread, type Thread, type ThreadCommand } from "./thread";

/** After so long a job steps aside for those that wait. It starts over with most of its work cached, and gets twice the time. */
const FIRST_SLICE_MS = 500;
const MAX_JOB_MS = 10_000;
const KEPT_WORKSPACES = 32;

interface Ticket {
  readonly job: Job;
  readonly signal: AbortSignal | undefined;
  resolve(json: string): void;
  reject(error: unknown): void;
  sliceMs: number;
  spentMs: number;
}

const cancelled = () => new Refusal("cancelled", "The request was cancelled, or a newer one has taken its place.");

export class Compiler {
  private held!: HeldWorkspaces;
  private waiting: Ticket[] = [];
  private isBusy = false;
  private readonly catalogues = new Map<string, Uint8Array>();

  constructor(private thread: Thread) {
    this.begin();
  }

  run(job: Job, signal: AbortSignal | undefined): Promise<string> {
    const isOvertaken = (ticket: Ticket) =>
      job.typist !== undefined && ticket.job.typist === job.typist && ticket.job.snapshot.documents !== job.snapshot.documents;
    for (const ticket of this.waiting.filter(isOvertaken)) ticket.reject(cancelled());
    this.waiting = this.waiting.filter((ticket) => !isOvertaken(ticket));
    return new Promise((resolve, reject) => {
      this.waiting.push({ job, signal, resolve, reject, sliceMs: FIRST_SLICE_MS, spentMs: 0 });
      if (!this.isBusy) void this.work();
    });
  }

  addCatalogue(name: string, bytes: Uint8Array): void {
    this.catalogues.set(name, bytes);
    this.send({ type: "catalogue", name, bytes });
  }

  forget(workspace: string): void {
    this.held.forget(workspace);
  }

  forgetView(view: string): void {
    this.held.forgetViews((key) => key === view);
  }

  private begin(): void {
    this.held = new HeldWorkspaces((command) => this.send(command), new CacheCounts());
    for (const [name, bytes] of this.catalogues) this.send({ type: "catalogue", name, bytes });
  }

  private send(command: ThreadCommand): void {
    const { worker, ready } = this.thread;
    ready.then(() => worker.postMessage(command)).catch(() => {});
  }

  private async work(): Promise<void> {
    this.isBusy = true;
    for (let ticket = this.waiting.shift(); ticket; ticket = this.waiting.shift()) {
      try {
        if (ticket.signal?.aborted) throw cancelled();
        const outcome = await this.runSlice(ticket);
        if (outcome.type === "refused") throw new Refusal(outcome.code, outcome.detail, outcome.facts);
        if (outcome.type === "failed") throw outcome.error;
        if (outcome.type === "answered") ticket.resolve(outcome.json);
        else this.waiting.push(ticket);
      } catch (error) {
        ticket.reject(error);
      }
    }
    this.isBusy = false;
  }

  private async runSlice(ticket: Ticket): Promise<TaskOutcome> {
    const { job, sliceMs } = ticket;
    const { worker, ready } = this.thread;
    await ready.catch(() => {
      throw new Refusal("unavailable", "The worker could not start its compiler, which is a second worker from the same address.");
    });
    const { tenant, workspace, query, request, version } = job;
    this.send({ type: "task", id: 1, tenant, workspace, query, request, version, sliceMs, ...this.held.describe(job) });
    this.held.forgetOldestWhile(() => this.held.size > KEPT_WORKSPACES);
    const began = performance.now();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const outcome = await new Promise<TaskOutcome | undefined>((resolve) => {
      worker.onmessage = ({ data }: MessageEvent<TaskOutcome>) => resolve(data);
      timer = setTimeout(() => resolve(undefined), MAX_JOB_MS - ticket.spentMs);
    });
    clearTimeout(timer);
    ticket.spentMs += performance.now() - began;
    ticket.sliceMs *= 2;
    if (outcome) return outcome;
    worker.terminate();
    this.thread = startThread();
    this.begin();
    throw new Refusal("deadline-exceeded", `The query takes more than ${MAX_JOB_MS / 1000} seconds, which is the limit in a browser.`);
  }
}
