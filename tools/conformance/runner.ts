/** Runs compiled programs, one after another, in a bubblewrap sandbox: no network, and nothing to write to but an empty scratch folder. */

import { type ChildProcessByStdio, execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { realpathSync } from "node:fs";
import { dirname } from "node:path";
import { createInterface, type Interface } from "node:readline";
import type { Readable, Writable } from "node:stream";
import { buildOracle } from "./servers";

const RUN_LIMIT_MS = 30_000;
const SYSTEM_FOLDERS = ["/usr", "/lib", "/lib64"];

export interface RunResult {
  readonly output: string;
  /** `exit 0`, `threw System.Exception`, or `died` for a program that ended the process or ran too long. */
  readonly ending: string;
}

export class Runner {
  private running: { child: ChildProcessByStdio<Writable, Readable, null>; lines: Interface } | undefined = undefined;
  private readonly command: string[];

  constructor() {
    if (spawnSync("bwrap", ["--version"]).error) throw new Error("Running programs needs bubblewrap, and there is no `bwrap` on the PATH.");
    const program = buildOracle();
    const dotnet = realpathSync(execFileSync("which", ["dotnet"], { encoding: "utf8" }).trim());
    const readable = [...SYSTEM_FOLDERS, dirname(dotnet), dirname(program)].flatMap((folder) => ["--ro-bind-try", folder, folder]);
    const isolation = "--unshare-all --die-with-parent --new-session --clearenv --proc /proc --dev /dev --tmpfs /tmp --chdir /tmp".split(
      " ",
    );
    this.command = [...isolation, ...readable, dotnet, program, "run"];
  }

  /** `image` is an assembly in base 64. */
  async run(image: string): Promise<RunResult> {
    const { child, lines } = (this.running ??= this.start());
    const ended = new AbortController();
    const timer = setTimeout(() => ended.abort(), RUN_LIMIT_MS);
    const abort = (): void => ended.abort();
    child.once("exit", abort);
    child.stdin.write(`${image}\n`);
    try {
      const [line] = (await once(lines, "line", { signal: ended.signal })) as [string];
      return JSON.parse(line) as RunResult;
    } catch {
      this.stop();
      return { output: "", ending: "died" };
    } finally {
      clearTimeout(timer);
      child.off("exit", abort);
    }
  }

  stop(): void {
    this.running?.child.kill("SIGKILL");
    this.running = undefined;
  }

  private start(): NonNullable<Runner["running"]> {
    const child = spawn("bwrap", this.command, { stdio: ["pipe", "pipe", "ignore"] });
    // A write to a process that a program has ended fails, and its exit says so too.
    child.stdin.on("error", () => undefined);
    return { child, lines: createInterface(child.stdout) };
  }
}
