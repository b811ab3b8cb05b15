/** Runs `dotnet` under limits, with none of the service's environment, and leaves nothing of it running. */

import { spawn } from "node:child_process";
import { Refusal } from "../../engine/refusal";

export interface Launch {
  readonly program: string;
  readonly args: readonly string[];
  /** Its working, home and temporary folder. */
  readonly folder: string;
  readonly input?: string;
  readonly maxMs: number;
  readonly maxMegabytes: number;
  readonly maxOutputBytes: number;
  readonly signal: AbortSignal | undefined;
}

export interface Exit {
  /** Undefined when a signal ended it. */
  readonly exitCode: number | undefined;
  readonly output: string;
  readonly errorOutput: string;
  readonly stoppedBy: "time" | "output" | undefined;
}

/** How long to wait for the rest of the output, which a child that has left the group may hold open. */
const LINGER_MS = 500;

export function launch({ program, args, folder, input, maxMs, maxMegabytes, maxOutputBytes, signal }: Launch): Promise<Exit> {
  if (signal?.aborted) return Promise.reject(cancellation(signal));
  const child = spawn(program, args, { cwd: folder, env: environmentOf(folder, maxMegabytes), detached: process.platform !== "win32" });
  const kill = () => {
    try {
      if (process.platform === "win32") child.kill("SIGKILL");
      else if (child.pid) process.kill(-child.pid, "SIGKILL");
    } catch {
      // Nothing of the group is left.
    }
  };
  let stoppedBy: Exit["stoppedBy"];
  const stop = (reason: Exit["stoppedBy"]) => {
    stoppedBy ??= reason;
    kill();
  };

  let room = maxOutputBytes;
  const [output, errorOutput] = [child.stdout, child.stderr].map((stream) => {
    const chunks: Buffer[] = [];
    stream.on("data", (chunk: Buffer) => {
      if (room > 0) chunks.push(chunk.subarray(0, room));
      if ((room -= chunk.length) < 0) stop("output");
    });
    return () => Buffer.concat(chunks).toString();
  });
  child.stdin.on("error", () => {}).end(input);
  const timer = setTimeout(stop, maxMs, "time");
  signal?.addEventListener("abort", kill);
  process.once("exit", kill);
  child.once("exit", () => {
    clearTimeout(timer);
    kill();
    setTimeout(() => [child.stdout, child.stderr].forEach((stream) => stream.destroy()), LINGER_MS).unref();
  });

  return new Promise<Exit>((resolve, reject) => {
    child.once("error", reject);
    child.once("close", (exitCode) => {
      if (signal?.aborted) reject(cancellation(signal));
      else resolve({ exitCode: exitCode ?? undefined, output: output(), errorOutput: errorOutput(), stoppedBy });
    });
  }).finally(() => {
    clearTimeout(timer);
    signal?.removeEventListener("abort", kill);
    process.off("exit", kill);
  });
}

function environmentOf(folder: string, maxMegabytes: number): NodeJS.ProcessEnv {
  return {
    ...{ HOME: folder, TMPDIR: folder, TEMP: folder, TMP: folder, LANG: "C.UTF-8" },
    DOTNET_GCHeapHardLimit: (maxMegabytes * 1024 * 1024).toString(16),
    DOTNET_gcServer: "0",
    DOTNET_TieredPGO: "0",
    DOTNET_EnableDiagnostics: "0",
    DOTNET_SYSTEM_GLOBALIZATION_INVARIANT: "1",
    DOTNET_SYSTEM_GLOBALIZATION_PREDEFINED_CULTURES_ONLY: "0",
  };
}

function cancellation({ reason }: AbortSignal): Refusal {
  return reason instanceof Refusal ? reason : new Refusal("cancelled", "The request was cancelled.");
}
