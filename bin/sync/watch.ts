/** Runs a round whenever the folder or the workspace may have changed, and again after one that failed. */

import { once } from "node:events";
import { relative, sep } from "node:path";
import { setTimeout } from "node:timers/promises";
import { watch } from "chokidar";
import { WebSocket } from "undici";
import { entersFolder, isTracked } from "../../workspace/checkout/files";
import type { Remote } from "../remote";
import type { Synchronizer } from "./synchronizer";

/** A branch switch touches many files, which are then sent together. */
const QUIET_MS = 100;

/** While changes never pause, a round still comes this often. */
const LONGEST_WAIT_MS = 2000;

const RETRY_MS = 1000;

/** For what no event told, as over a connection that died in silence. */
const SWEEP_MS = 30_000;

export async function keepInSync(folder: string, remote: Remote, id: string, synchronizer: Synchronizer): Promise<never> {
  let [firstEvent, lastEvent] = [0, 0];
  const wake = () => {
    lastEvent = Date.now();
    firstEvent ||= lastEvent;
  };
  const watcher = watch(folder, {
    ignoreInitial: true,
    followSymlinks: false,
    ignorePermissionErrors: true,
    ignored(file, stats) {
      const names = relative(folder, file).split(sep);
      if (stats?.isFile()) return !isTracked(names.join("/"));
      return !names.every(entersFolder) || (stats !== undefined && names.at(-2) === "obj");
    },
  });
  watcher.on("all", wake).on("error", (error) => console.error(`Changes on disk may be noticed late. ${(error as Error).message}`));
  await new Promise<void>((resolve) => watcher.once("ready", resolve));
  void follow(remote, id, wake);
  setInterval(wake, SWEEP_MS);
  wake();

  let failure: string | undefined;
  for (;;) {
    await setTimeout(failure ? RETRY_MS : QUIET_MS / 2);
    const isDue = firstEvent > 0 && (Date.now() - lastEvent >= QUIET_MS || Date.now() - firstEvent >= LONGEST_WAIT_MS);
    if (!isDue && !failure) continue;
    firstEvent = 0;
    try {
      await synchronizer.run();
      if (failure) console.error("In sync again.");
      failure = undefined;
    } catch (error) {
      if (failure !== (error as Error).message) console.error(`${(error as Error).message} Trying again.`);
      failure = (error as Error).message;
    }
  }
}

/** Calls `wake` for each new version, and whenever the connection comes or goes. */
async function follow(remote: Remote, id: string, wake: () => void): Promise<never> {
  for (;;) {
    const socket = new WebSocket(`${remote.url.replace(/^http/, "ws")}/v1/workspaces/${id}/socket`, { headers: remote.headers });
    socket.onopen = () => socket.send(JSON.stringify({ jsonrpc: "2.0", id: 1, method: "subscribe", params: { paths: [] } }));
    socket.onmessage = wake;
    await Promise.race([once(socket, "close"), once(socket, "error")]).catch(() => {});
    wake();
    await setTimeout(RETRY_MS);
  }
}
