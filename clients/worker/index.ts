/**
 * `diesis/worker`: the service in a Web Worker. The script runs twice. As the page's worker it keeps the workspaces and answers
 * requests. It starts itself again as the compiler, which can therefore be ended at any moment without the loss of a text.
 */

import type { WorkerCall } from "../typescript/worker-link";
import { COMPILER_NAME, startThread } from "./thread";

if (self.name === COMPILER_NAME) {
  void import("./compile").then(({ serveTasks }) => serveTasks());
} else {
  // Before the rest is loaded, so that both threads start side by side.
  const thread = startThread();
  const router = import("./router").then(({ Router }) => new Router(thread));
  addEventListener("message", ({ data, ports: [port] }: MessageEvent<WorkerCall>) => void router.then((ready) => ready.accept(data, port)));
}
