/**
 * Resident memory over a long run of edits in a large project, and after its workspace has gone cold.
 *
 *     node bench/memory.mjs [edits]
 */

import { setTimeout as sleep } from "node:timers/promises";
import { generatedFile, startService, Typist } from "./service.mjs";

const [edits = 20_000] = process.argv.slice(2).map(Number);
const READINGS = 10;
const SETTLE_MS = 5000;

const service = await startService(["bench"], "--warm-seconds", "10");
const note = async (when) =>
  console.log(`${when.padEnd(24)}${((await service.metric("process_resident_memory_bytes")) / 2 ** 20).toFixed(0)} MB`);
await note("started");

const files = Array.from({ length: 150 }, (_, index) => generatedFile(index, 40));
const call = await service.connect("bench", await service.create("bench", files));
await call("diagnostics", {});
await note("checked");

// Every fiftieth edit adds or drops a member, so that declarations are rebuilt as well as bodies.
const typist = new Typist(files[0]);
for (let edit = 1; edit <= edits; edit++) {
  const { request, caret } = typist.press();
  if (edit % 50 === 0) request.changes.push({ op: "put", ...generatedFile(1, 40 + ((edit / 50) % 2)) });
  await call("changes", request);
  await (edit % 10 === 0 ? call("diagnostics", { path: caret.path }) : call("completions", { ...caret, maxItems: 50 }));
  if (edit % Math.ceil(edits / READINGS) === 0) await note(`${edit} edits`);
}

while ((await service.metric("diesis_workspaces_warm")) > 0) await sleep(1000);
await sleep(SETTLE_MS);
await note("evicted");
await service.stop();
