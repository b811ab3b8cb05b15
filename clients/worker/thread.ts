/** Starts the compiler's thread, from the script that this one runs. */

import type { Command, TaskOutcome } from "../../engine/protocol";

export const COMPILER_NAME = "Diesis compiler";

export type ThreadCommand =
  /** A task stops by itself after `sliceMs`. Without shared memory, nothing else can reach a thread that is busy. */
  (Command & { readonly sliceMs?: number }) | { readonly type: "catalogue"; readonly name: string; readonly bytes: Uint8Array };

export type ThreadReport = TaskOutcome | { readonly type: "ready" };

export interface Thread {
  readonly worker: Worker;
  /** Its first message has come, or it has failed to start. */
  readonly ready: Promise<unknown>;
}

declare function importScripts(): void;

/** A bundler may have made a module of the script, or put it behind `importScripts`, which only modules lack. */
function typeOfScript(): WorkerType {
  try {
    importScripts();
    return "classic";
  } catch {
    return "module";
  }
}

export function startThread(): Thread {
  const worker = new Worker(location.href, { name: COMPILER_NAME, type: typeOfScript() });
  const ready = new Promise((resolve, reject) => Object.assign(worker, { onmessage: resolve, onerror: reject }));
  return { worker, ready };
}
