/** The entry point of a compiler thread. */

import { parentPort, workerData } from "node:worker_threads";
import { workLimits } from "../../src/syntax/work-limits";
import type { Command, Difference, Report, Task, WorkerData } from "../../engine/protocol";
import { Libraries } from "../../engine/libraries";
import { TaskRunner } from "../../engine/task-runner";
import { HeapWatch } from "./heap-watch";
import { libraryHostOf } from "./library-host";
import { lowerOwnPriority } from "./priorities";

const port = parentPort!;
const { interrupt, sentCommands, isBackground, heapBudgetBytes, limits, ...settings } = workerData as WorkerData;
if (isBackground) lowerOwnPriority();
workLimits.maxNestingDepth = limits.maxNestingDepth;
workLimits.maxLambdaBindings = limits.maxLambdaBindings;
workLimits.maxTypeParts = limits.maxTypeParts;
const runner = new TaskRunner(new Libraries(libraryHostOf(settings)));
const report = (message: Report) => port.postMessage(message);

const heap = new HeapWatch(heapBudgetBytes);
let earlyTexts: Task["written"] = [];
let receivedCommands = 0;

port.on("message", (command: Command) => {
  if (command.type === "texts") earlyTexts.push(...command.written);
  else if (command.type === "forget") forget(command.workspace, command.view);
  else if (command.type === "prepare") runner.prepare(withEarlyTexts(command));
  else run(withEarlyTexts(command));
  receivedCommands = (receivedCommands + 1) | 0;
  runner.workAhead(() => Atomics.load(sentCommands, 0) !== receivedCommands);
});
report({ type: "ready" });

function forget(workspace: string, view: string | undefined): void {
  runner.forget(workspace, view);
  if (view === undefined) heap.reset();
}

function withEarlyTexts<Whole extends Difference>(command: Whole): Whole {
  const written = earlyTexts.concat(command.written);
  earlyTexts = [];
  return { ...command, written };
}

function run(task: Task): void {
  const outcome = runner.run(task, () => Atomics.load(interrupt, task.id % interrupt.length) === task.id);
  report({ ...outcome, aliveBytes: heap.excess() });
}
