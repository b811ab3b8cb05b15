/** Proves that the sandbox holds on this machine, by trying in it what it must prevent. host/Probe.cs does the trying. */

import { once } from "node:events";
import { existsSync } from "node:fs";
import { readFile, rm } from "node:fs/promises";
import { type AddressInfo, createServer } from "node:net";
import { dirname } from "node:path";
import { type Launcher, type Profile, temporaryFolder } from "./launcher";

/** Smaller than a run's, so that passing them is cheap. */
const PROFILE: Profile = { role: "probe", maxMegabytes: 48, maxThreads: 32, scratchMegabytes: 4 };
const HOARDED_MEGABYTES = 192;
const ALLOWANCE = { maxMs: 60_000, maxOutputBytes: 65_536 };

/** Throws with the cause. `secrets` are files and folders that must be out of sight. */
export async function proveSandbox(launcher: Launcher, secrets: readonly string[]): Promise<void> {
  const { installation } = launcher;
  const host = await launcher.start(PROFILE);
  const [otherRun, listener] = [await temporaryFolder(), createServer((socket) => socket.destroy())];
  try {
    await once(listener.listen(0, "127.0.0.1"), "listening");
    const request = {
      hidden: [otherRun, ...secrets.filter(existsSync)],
      readOnly: ["/", installation.root, dirname(host.jobFolder)],
      commandLine: await readFile("/proc/self/cmdline", "utf8"),
      port: (listener.address() as AddressInfo).port,
      threads: PROFILE.maxThreads,
      scratchMegabytes: PROFILE.scratchMegabytes,
      megabytes: HOARDED_MEGABYTES,
    };
    await host.begin(JSON.stringify(request), new Map());
    const { report, errorOutput } = await host.nextTurn(ALLOWANCE);
    if (report === undefined) throw new Error(`Its test did not finish. ${errorOutput.slice(0, 500)}`);
    const breaches = JSON.parse(report) as string[];
    if ((await host.nextTurn(ALLOWANCE)).report !== undefined) breaches.push("take native memory without limit");
    if (breaches.length > 0) throw new Error(`Code in it can ${breaches.join(", ")}.`);
  } finally {
    listener.close();
    await Promise.all([launcher.stop(host), rm(otherRun, { recursive: true })]);
  }
}
