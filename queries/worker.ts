/** The entry point of a compiler thread. */

import { parentPort, workerData } from "node:worker_threads";
import type { Command, Report, WorkerData } from "../workspace/pool/protocol";
import { Libraries } from "./libraries";
import { TaskRunner } from "./task-runner";

const port = parentPort!;
const { interrupt, ...settings } = workerData as WorkerData;
const runner = new TaskRunner(new Libraries(settings));
const report = (message: Report) => port.postMessage(message);

port.on("message", (command: Command) => {
  if (command.type === "forget") runner.forget(command.workspace);
  else report(runner.run(command, () => Atomics.load(interrupt, 0) === command.id));
});
report({ type: "ready" });
