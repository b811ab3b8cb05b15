/** The compiler's thread. */

import packedClassLibrary from "diesis:class-library";
import { Libraries } from "../../engine/libraries";
import { BUILT_IN_FRAMEWORK } from "../../engine/snapshots/snapshot";
import { TaskRunner } from "../../engine/task-runner";
import { workLimits } from "../../src/syntax/work-limits";
import { toRows } from "./columns";
import type { ThreadCommand, ThreadReport } from "./thread";

/** A browser gives a worker about half a megabyte of stack, and no way to ask for more. */
const MAX_NESTING_DEPTH = 200;

export async function serveTasks(): Promise<void> {
  workLimits.maxNestingDepth = MAX_NESTING_DEPTH;
  const catalogues = new Map([[BUILT_IN_FRAMEWORK, toRows(await unpack(packedClassLibrary))]]);
  const none = () => undefined;
  const host = {
    rules: [],
    readCatalogue: (name: string) => catalogues.get(name)!,
    readDocumentation: none,
    readFrameworkDocumentation: none,
  };
  const runner = new TaskRunner(new Libraries(host));
  const report = (message: ThreadReport) => postMessage(message);
  addEventListener("message", ({ data: command }: MessageEvent<ThreadCommand>) => {
    if (command.type === "catalogue") catalogues.set(command.name, command.bytes);
    if (command.type === "forget") runner.forget(command.workspace, command.view);
    if (command.type !== "task") return;
    const end = performance.now() + command.sliceMs!;
    report(runner.run(command, () => performance.now() > end));
  });
  report({ type: "ready" });
}

async function unpack(base64: string): Promise<Uint8Array> {
  const characters = atob(base64);
  const packed = new Uint8Array(characters.length);
  for (let index = 0; index < packed.length; index++) packed[index] = characters.charCodeAt(index);
  const stream = new Response(packed).body!.pipeThrough(new DecompressionStream("deflate-raw"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}
