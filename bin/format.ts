/** `diesis format DIR`: lays out the white space of every C# file as `.editorconfig` asks. */

import type { Change, Edit } from "../engine/snapshots/changes";
import { defineRewritingCommand, Rewrite, type RewriteFlags } from "./rewrite";
import { settingsOf } from "./settings";

const FILES_PER_STEP = 200;

export const command = defineRewritingCommand("format", "Format the C# files of a solution").action(
  (given: string, flags: RewriteFlags): Promise<void> => Rewrite.run(given, flags, settingsOf(command), false, format),
);

async function format(rewrite: Rewrite): Promise<undefined> {
  const { paths } = rewrite;
  const changes: Change[] = [];
  for (const [index, path] of paths.entries()) {
    if (index % FILES_PER_STEP === 0) rewrite.showProgress(`Formatting: ${index} of ${paths.length} files`);
    const { edits } = await rewrite.ask<{ edits: Edit[] }>("format", { path, skipGenerated: true });
    if (edits.length > 0) changes.push({ op: "edit", path, edits });
  }
  rewrite.apply(changes);
}
