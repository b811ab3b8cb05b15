/** One process of the host in `host/`: its folder, its reports and its limits. Nothing of it is left when it has been stopped. */

import type { ChildProcessWithoutNullStreams } from "node:child_process";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { Refusal } from "../../engine/refusal";
import { type Files, type Owner, writeFiles } from "./files";
import { MarkedStream } from "./marked-stream";
import { descendantsOf, fileRecordBytesOf, ownBytesOf } from "./process-tree";

const MEBI = 1024 * 1024;

/** What the runtime takes for itself, beside the memory of the code that it runs. */
const RUNTIME_MEGABYTES = 32;
const MEMORY_WATCH_MS = 10;

/** How long to wait for the rest of the output, which a child that has left the group may hold open. */
const LINGER_MS = 500;

/** A wrapper exits with 128 plus the signal that ended its program: SIGILL, SIGABRT, SIGBUS, SIGFPE, SIGKILL or SIGSEGV. */
const SIGNAL_EXIT_CODES = [132, 134, 135, 136, 137, 139];
const KILLED_EXIT_CODE = 137;

export type StopReason = "time" | "output" | "memory";

export interface Allowance {
  readonly maxMs: number;
  /** For what is printed, and again for the report. */
  readonly maxOutputBytes: number;
  readonly signal?: AbortSignal;
}

/** What a process did up to its next report, or to its end. */
export interface Turn {
  /** JSON, but users' code may have written it. Undefined when the process has ended instead. */
  readonly report: string | undefined;
  readonly output: string;
  readonly errorOutput: string;
  /** Undefined when a signal ended it, and beside a report. */
  readonly exitCode: number | undefined;
  readonly stoppedBy: StopReason | undefined;
}

export interface Started {
  readonly child: ChildProcessWithoutNullStreams;
  readonly folder: string;
  readonly mark: string;
  readonly maxMegabytes: number;
  readonly isSandboxed: boolean;
  readonly owner: Owner | undefined;
}

export class HostProcess {
  readonly jobFolder: string;
  readonly scratchFolder: string;
  hasEnded = false;
  private readonly output: MarkedStream;
  private readonly errorOutput: MarkedStream;
  private readonly ended: Promise<void>;
  private stoppedBy: StopReason | undefined;
  private onProgress = () => {};

  constructor(private readonly started: Started) {
    const { child, folder, mark } = started;
    this.jobFolder = join(folder, "job");
    this.scratchFolder = join(folder, "scratch");
    [this.output, this.errorOutput] = [child.stdout, child.stderr].map((stream) => {
      const parts = new MarkedStream(Buffer.from(mark));
      stream.on("data", (chunk: Buffer) => {
        parts.push(chunk);
        this.onProgress();
      });
      return parts;
    });
    child.stdin.on("error", () => {});
    child.on("error", ({ message }) => this.errorOutput.push(Buffer.from(message)));
    child.once("exit", () => {
      this.killGroup();
      setTimeout(() => [child.stdout, child.stderr].forEach((stream) => stream.destroy()), LINGER_MS).unref();
    });
    this.ended = new Promise((resolve) => {
      child.once("close", () => {
        this.hasEnded = true;
        this.onProgress();
        resolve();
      });
    });
  }

  /** Hands it a job. `input` is its standard input, after which it can be given no other job. */
  async begin(request: string, files: Files, input?: string): Promise<void> {
    const { child, owner } = this.started;
    await writeFiles(this.jobFolder, new Map(files).set("request.json", request), owner);
    if (input === undefined) child.stdin.write("!");
    else child.stdin.end(`!${input}`);
  }

  /** A process that passes its allowance, or whose request is cancelled, is killed. */
  async nextTurn({ maxMs, maxOutputBytes, signal }: Allowance): Promise<Turn> {
    const { output, errorOutput } = this;
    const hasReported = () => output.finishedParts >= 2 && errorOutput.finishedParts >= 1;
    const isTooLong = () => Math.max(output.lengthOf(0) + errorOutput.lengthOf(0), output.lengthOf(1)) > maxOutputBytes;
    const cancel = () => this.kill();
    const timer = setTimeout(() => this.kill("time"), maxMs);
    const watch = this.started.isSandboxed ? setInterval(() => this.watchMemory(), MEMORY_WATCH_MS) : undefined;
    signal?.addEventListener("abort", cancel);
    if (signal?.aborted) cancel();
    await new Promise<void>((resolve) => {
      this.onProgress = () => {
        // Later turns may have begun, but not many.
        if (isTooLong() || output.bytes + errorOutput.bytes > 4 * maxOutputBytes + 4 * MEBI) this.kill("output");
        if (this.hasEnded || (hasReported() && !this.stoppedBy && !signal?.aborted)) resolve();
      };
      this.onProgress();
    });
    this.onProgress = () => {};
    clearTimeout(timer);
    clearInterval(watch);
    signal?.removeEventListener("abort", cancel);
    if (signal?.aborted) throw signal.reason instanceof Refusal ? signal.reason : new Refusal("cancelled", "The request was cancelled.");
    return this.takeTurn(output.finishedParts >= 2, maxOutputBytes);
  }

  async clearJob(): Promise<void> {
    await rm(this.jobFolder, { recursive: true, force: true, maxRetries: 3 });
  }

  /** Answers once the process is gone, and its folder. */
  async stop(): Promise<void> {
    this.kill();
    await this.ended;
    await rm(this.started.folder, { recursive: true, force: true, maxRetries: 3 });
  }

  kill(reason?: StopReason): void {
    const { child, isSandboxed } = this.started;
    this.stoppedBy ??= reason;
    if (child.pid === undefined || child.exitCode !== null || child.signalCode !== null) return;
    // A wrapper puts its program into a group of its own.
    if (isSandboxed) for (const pid of descendantsOf(child.pid)) signalKill(pid);
    this.killGroup();
  }

  private takeTurn(hasReported: boolean, maxOutputBytes: number): Turn {
    const { child, isSandboxed } = this.started;
    const [output, report, errorOutput] = [this.output.take(), this.output.take(), this.errorOutput.take()];
    const code = hasReported ? undefined : (child.exitCode ?? undefined);
    const isTooLong = output.length + errorOutput.length > maxOutputBytes;
    // Nobody but the kernel, or a wrapper's own limit on memory, kills it unasked.
    const wasKilled = isSandboxed && code === KILLED_EXIT_CODE;
    const stoppedBy = this.stoppedBy ?? (isTooLong ? "output" : wasKilled ? "memory" : undefined);
    return {
      report: hasReported && !stoppedBy ? report.toString() : undefined,
      output: output.toString("utf8", 0, maxOutputBytes),
      errorOutput: errorOutput.toString("utf8", 0, Math.max(0, maxOutputBytes - output.length)),
      exitCode: isSandboxed && SIGNAL_EXIT_CODES.includes(code ?? 0) ? undefined : code,
      stoppedBy,
    };
  }

  private watchMemory(): void {
    const { child, maxMegabytes } = this.started;
    if (child.pid === undefined) return;
    const pids = [child.pid, ...descendantsOf(child.pid)];
    const bytes = pids.reduce((sum, pid) => sum + ownBytesOf(pid), fileRecordBytesOf(pids.at(-1)!, this.scratchFolder));
    if (bytes > (maxMegabytes + RUNTIME_MEGABYTES) * MEBI) this.kill("memory");
  }

  private killGroup(): void {
    const { child } = this.started;
    if (process.platform === "win32") child.kill("SIGKILL");
    else if (child.pid !== undefined) signalKill(-child.pid);
  }
}

function signalKill(pid: number): void {
  try {
    process.kill(pid, "SIGKILL");
  } catch {
    // It has ended by itself.
  }
}
