/** The entry point of a compiler thread. */

import { getPriority, setPriority } from "node:os";
import { parentPort, workerData } from "node:worker_threads";
import { workLimits } from "../../src/syntax/work-limits";
import type { Command, Report, Task, WorkerData } from "../../engine/protocol";
import { Libraries } from "../../engine/libraries";
import { TaskRunner } from "../../engine/task-runner";
import { HeapWatch } from "./heap-watch";
import { libraryHostOf } from "./library-host";

const BACKGROUND_NICENESS = 10;

const port = parentPort!;
const { interrupt, isBackground, heapBudgetBytes, limits, ...settings } = workerData as WorkerData;
// Only on Linux does a priority belong to a thread, and not to the whole process.
if (isBackground && process.platform === "linux") setPriority(Math.min(getPriority() + BACKGROUND_NICENESS, 19));
workLimits.maxNestingDepth = limits.maxNestingDepth;
workLimits.maxLambdaBindings = limits.maxLambdaBindings;
workLimits.maxTypeParts = limits.maxTypeParts;
const runner = new TaskRunner(new Libraries(libraryHostOf(settings)));
const report = (message: Report) => port.postMessage(message);

const heap = new HeapWatch(heapBudgetBytes);
let sentAhead: Task["written"] = [];

port.on("message", (command: Command) => {
  if (command.type === "texts") sentAhead.push(...command.written);
  else if (command.type === "forget") forget(command.workspace, command.view);
  else run(command);
});
report({ type: "ready" });

function forget(workspace: string, view: string | undefined): void {
  runner.forget(workspace, view);
  if (view === undefined) heap.reset();
}

function run(task: Task): void {
  const written = sentAhead.concat(task.written);
  sentAhead = [];
  const outcome = runner.run({ ...task, written }, () => Atomics.load(interrupt, 0) === task.id);
  report({ ...outcome, aliveBytes: heap.excess() });
}
