/** Runs the built command line in a process of its own. */

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";
import { createInterface } from "node:readline";
import { onTestFinished } from "vitest";
import { Client } from "../routes/client";

export const DIESIS = [process.execPath, resolve("dist/diesis.cjs")];

export function diesis(args, environment = {}) {
  const [program, ...rest] = [...DIESIS, ...args];
  return spawnSync(program, rest, { encoding: "utf8", env: { ...process.env, ...environment }, timeout: 60_000 });
}

/** Starts `diesis serve` on a free port. It is killed with the test. */
export async function spawnServer(flags, { command = DIESIS, ...options } = {}) {
  const [program, ...args] = [...command, "serve", "--port", "0", ...flags];
  const child = spawn(program, args, { stdio: ["ignore", "pipe", "inherit"], ...options });
  const exited = once(child, "exit");
  const signal = async (name) => {
    child.kill(name);
    return (await exited)[0];
  };
  onTestFinished(() => signal("SIGKILL"));
  const log = [];
  const lines = createInterface(child.stdout).on("line", (line) => log.push(line));
  await Promise.race([once(lines, "line"), exited]);
  if (log.length === 0) throw new Error("diesis serve ended before it listened");
  return { client: new Client(/http:[^"]+/.exec(log[0])[0]), log, signal };
}
