/** Stands in for the compiler in tests of the pool. The name of a query says how it behaves. */

import { parentPort, threadId, workerData } from "node:worker_threads";

const isStopped = (id) => Atomics.load(workerData.interrupt, id % workerData.interrupt.length) === id;

const BEHAVIOURS = {
  echo: ({ written, removed, like, view }) => ({ type: "answered", json: JSON.stringify({ threadId, written, removed, like, view }) }),
  /** Works until it is interrupted, or the test sets the shared cell of its request. */
  work({ id, request: { release } }) {
    while (Atomics.wait(release, 0, 0, 1) === "timed-out") if (isStopped(id)) return { type: "interrupted" };
    return { type: "answered", json: "{}" };
  },
  hang: () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0),
  hoard() {
    for (const kept = []; ;) kept.push(new Array(10_000).fill(kept.length));
  },
  crash: () => process.exit(3),
};

parentPort.on("message", (command) => {
  if (command.type === "task") parentPort.postMessage(isStopped(command.id) ? { type: "interrupted" } : BEHAVIOURS[command.query](command));
});
parentPort.postMessage({ type: "ready" });
