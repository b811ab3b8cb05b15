/** The entry point of a compiler thread. */

import { getPriority, setPriority } from "node:os";
import { parentPort, workerData } from "node:worker_threads";
import { workLimits } from "../../src/syntax/work-limits";
import type { Command, Report, WorkerData } from "../../engine/protocol";
import { Libraries } from "../../engine/libraries";
import { TaskRunner } from "../../engine/task-runner";
import { libraryHostOf } from "./library-host";

const BACKGROUND_NICENESS = 10;

const port = parentPort!;
const { interrupt, isBackground, limits, ...settings } = workerData as WorkerData;
// Only on Linux does a priority belong to a thread, and not to the whole process.
if (isBackground && process.platform === "linux") setPriority(Math.min(getPriority() + BACKGROUND_NICENESS, 19));
workLimits.maxNestingDepth = limits.maxNestingDepth;
workLimits.maxLambdaBindings = limits.maxLambdaBindings;
workLimits.maxTypeParts = limits.maxTypeParts;
const runner = new TaskRunner(new Libraries(libraryHostOf(settings)));
const report = (message: Report) => port.postMessage(message);

port.on("message", (command: Command) => {
  if (command.type === "forget") runner.forget(command.workspace);
  else report(runner.run(command, () => Atomics.load(interrupt, 0) === command.id));
});
report({ type: "ready" });
