/** Resident memory over a long run of edits in a corpus, and after its workspace has been evicted. */

import { setTimeout as sleep } from "node:timers/promises";
import { startDiesis } from "../../conformance/servers";
import { Caret } from "../caret";
import { openEditor } from "../contenders/http";
import { checkProject, planWork } from "../plan";
import { printRow, residentMegabytes, warmWorkspaces } from "../readings";
import type { Setup } from "./setup";

const EDITS = 20_000;
const EDITS_PER_READING = 2000;
/** A round renames a class, which drops all declarations, and then edits a body so many times. */
const EDITS_PER_ROUND = 100;
const WARM_SECONDS = 5;
const SETTLE_MS = 5000;

export async function memory({ corpus }: Setup): Promise<void> {
  const plan = await planWork(corpus);
  const server = await startDiesis("--warm-seconds", String(WARM_SECONDS));
  const note = (when: string): void => printRow(when, [`${residentMegabytes(server.child).toFixed(0)} MB`]);
  try {
    await sleep(SETTLE_MS);
    note("started");
    const scratch = { path: "Scratch.cs", text: "class Scratch00000 { }" };
    const editor = await openEditor(server, { ...plan.project, documents: [...plan.project.documents, scratch] });
    const caret = new Caret(editor, plan);
    await checkProject(editor, plan.soundPaths);
    note("checked");
    for (let edits = EDITS_PER_ROUND; edits <= EDITS; edits += EDITS_PER_ROUND) {
      await editor.replace(scratch.path, 0, scratch.text.length, scratch.text.replace(/\d+/, String(edits).padStart(5, "0")));
      while (caret.edits < edits) await caret.typeStatement();
      if (edits % EDITS_PER_READING === 0) note(`${edits} edits`);
    }
    while ((await warmWorkspaces(server)) > 0) await sleep(500);
    await sleep(SETTLE_MS);
    note("evicted");
  } finally {
    await server.stop();
  }
}
