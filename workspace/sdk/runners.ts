/** Runs compiled code. A few runners are kept started, and each serves one request only. */

import * as z from "zod";
import type { Limits } from "../../engine/limits";
import { parseKeepingDigits, stringifyExactly } from "../codec/exact-numbers";
import type { FairSemaphore } from "../fair-semaphore";
import type { Files } from "./files";
import type { HostProcess, StopReason, Turn } from "./host-process";
import type { Launcher } from "./launcher";

/** A list of inputs has the time and the output of so many runs. */
const RUNS_PER_LIST = 10;

/** What the inputs before it leave in a runner's memory counts against an input. */
const INPUTS_PER_RUNNER = 100;

export interface Executable {
  readonly files: Files;
  /** For host/Runner.cs: which of the files are what. */
  readonly instructions: object;
  readonly frameworks: readonly string[];
  /** Whether it is run by its `Main`, and so has the process to itself. */
  readonly isProgram: boolean;
}

export interface RunInput {
  readonly arguments?: readonly unknown[];
  readonly globals?: Readonly<Record<string, unknown>>;
  /** Standard input. */
  readonly input?: string;
}

const Report = z.object({
  fault: z.object({ message: z.string() }).optional(),
  result: z.object({ type: z.string().optional(), value: z.unknown() }).optional(),
  exception: z.object({ type: z.string(), message: z.string(), stackTrace: z.string() }).optional(),
});

export interface RunResult extends Omit<z.infer<typeof Report>, "fault">, Partial<Pick<Turn, "output" | "errorOutput" | "exitCode">> {
  readonly status: "completed" | "threw" | "stopped" | "refused";
  readonly stoppedBy?: StopReason;
  /** Why the input does not fit the code. */
  readonly detail?: string;
}

export class Runners {
  private readonly started: Promise<HostProcess>[] = [];

  constructor(
    private readonly launcher: Launcher,
    private readonly turns: FairSemaphore,
    private readonly limits: Limits,
    private readonly count: number,
  ) {}

  /** Starts those that are missing. If one fails, the request that takes it is told. */
  fill(): void {
    while (this.started.length < this.count) {
      const runner = this.start([]);
      runner.catch(() => {});
      this.started.push(runner);
    }
  }

  /** Answers with a result for each input. What one leaves out comes from `common`. */
  run(
    tenant: string,
    executable: Executable,
    common: RunInput,
    inputs: readonly RunInput[],
    signal: AbortSignal | undefined,
  ): Promise<RunResult[]> {
    return this.turns.pass(tenant, signal, async () => {
      const list = new ResultList(this.limits, signal);
      while (list.results.length < inputs.length && !list.exhausted) {
        const rest = inputs.slice(list.results.length, list.results.length + INPUTS_PER_RUNNER);
        // A process has one `Main` and one standard input.
        const alone = rest.findIndex(({ input = common.input }) => executable.isProgram || input !== undefined);
        await this.runSome(executable, common, alone < 0 ? rest : rest.slice(0, Math.max(1, alone)), list);
      }
      return inputs.map((_, index) => list.results.at(index) ?? { status: "stopped", stoppedBy: list.exhausted });
    });
  }

  /** Runs the inputs in one runner, up to the first that ends it. */
  private async runSome(
    { files, instructions, frameworks }: Executable,
    common: RunInput,
    inputs: readonly RunInput[],
    list: ResultList,
  ): Promise<void> {
    const runner = await this.take(frameworks);
    try {
      const valuesOf = (each: RunInput) => ({ globals: each.globals, arguments: each.arguments });
      const request = { ...instructions, ...valuesOf(common), inputs: inputs.map(valuesOf) };
      await runner.begin(stringifyExactly(request), files, inputs[0].input ?? common.input ?? "");
      for (let count = 0; count < inputs.length && !list.exhausted; count++) if (!(await list.addNext(runner))) break;
    } finally {
      await this.launcher.stop(runner);
      // After the answer has gone out.
      setImmediate(() => this.fill());
    }
  }

  private async take(frameworks: readonly string[]): Promise<HostProcess> {
    const runner = frameworks.length === 0 ? await this.started.shift() : undefined;
    if (!runner?.hasEnded) return runner ?? this.start(frameworks);
    await this.launcher.stop(runner);
    return this.take(frameworks);
  }

  private start(frameworks: readonly string[]): Promise<HostProcess> {
    const { maxRunMegabytes: maxMegabytes, maxRunThreads: maxThreads, maxRunScratchMegabytes: scratchMegabytes } = this.limits;
    return this.launcher.start({ role: "runner", maxMegabytes, maxThreads, scratchMegabytes, frameworks });
  }
}

class ResultList {
  readonly results: RunResult[] = [];
  private readonly began = performance.now();
  private spentBytes = 0;

  constructor(
    private readonly limits: Limits,
    private readonly signal: AbortSignal | undefined,
  ) {}

  /** What the list as a whole has used up. */
  get exhausted(): StopReason | undefined {
    if (this.results.length > 0 && performance.now() - this.began >= RUNS_PER_LIST * this.limits.maxRunMs) return "time";
    return this.spentBytes >= RUNS_PER_LIST * this.limits.maxRunOutputBytes ? "output" : undefined;
  }

  /** False when the runner can take no further input. */
  async addNext(runner: HostProcess): Promise<boolean> {
    const { maxRunMs: maxMs, maxRunOutputBytes: maxOutputBytes } = this.limits;
    const turn = await runner.nextTurn({ maxMs, maxOutputBytes, signal: this.signal });
    const result = resultOf(turn);
    this.spentBytes += turn.output.length + turn.errorOutput.length + (turn.report?.length ?? 0);
    this.results.push(result);
    return turn.report !== undefined && result.status !== "stopped";
  }
}

function resultOf({ report, output, errorOutput, exitCode: ownExitCode, stoppedBy: passed }: Turn): RunResult {
  const { fault, result, exception } = readReport(report);
  if (fault) return { status: "refused", detail: fault.message };
  const exitCode = report === undefined ? ownExitCode : exception ? 1 : 0;
  const isOutOfMemory = exception?.type === "System.OutOfMemoryException" || (exitCode !== 0 && /^Out of memory/m.test(errorOutput));
  const stoppedBy = passed ?? (isOutOfMemory ? "memory" : undefined);
  const status = stoppedBy ? "stopped" : exception || exitCode === undefined ? "threw" : "completed";
  return { status, exitCode, output, errorOutput, stoppedBy, result, exception };
}

/** The code may have garbled it, which harms only its own result. */
function readReport(json = "{}"): z.infer<typeof Report> {
  try {
    return Report.parse(parseKeepingDigits(json));
  } catch {
    return {};
  }
}
