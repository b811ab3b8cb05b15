/** `diesis sync DIR`: creates a workspace from a folder, or brings it up to date. */

import { realpathSync } from "node:fs";
import { Option } from "commander";
import { WorkspaceId } from "../../openapi/workspaces";
import { defineCommand, withImportOptions } from "../command";
import { demandFolder, Remote, withUrlOption } from "../remote";
import { type Settings, settingsOf, UsageError } from "../settings";
import { Synchronizer, type SyncOptions } from "./synchronizer";

interface Flags extends Omit<SyncOptions, "writesBack"> {
  readonly url?: string;
  readonly watch?: boolean;
}

export const command = withImportOptions(withUrlOption(defineCommand("sync", "Keep a workspace the same as a folder", [])))
  .argument("<folder>", "The checkout")
  .requiredOption("--id <id>", "The workspace, which is created if there is none")
  .option("--watch", "Go on following both sides, and write the workspace's changes to disk")
  .addOption(new Option("--prefer <side>", "Whose text a file gets that cannot be merged").choices(["disk", "service"]))
  .action((folder: string, flags: Flags): Promise<void> => run(folder, flags, settingsOf(command)));

async function run(given: string, flags: Flags, settings: Settings): Promise<void> {
  demandFolder(given);
  const { error } = WorkspaceId.safeParse(flags.id);
  if (error) throw new UsageError(`--id: ${error.issues[0].message}.`);
  const [folder, remote] = [realpathSync(given), new Remote(flags.url, settings)];
  const synchronizer = new Synchronizer(folder, remote, { ...flags, writesBack: flags.watch === true }, console.error);
  const { version, conflicts } = await synchronizer.run();
  console.log(`Workspace ${flags.id} is at version ${version}${conflicts > 0 ? `; ${conflicts} left alone` : ""}`);
  process.exitCode = conflicts > 0 ? 1 : 0;
  if (!flags.watch) return;
  for (const signal of ["SIGTERM", "SIGINT"]) process.once(signal, () => process.exit(0));
  await (await import("./watch")).keepInSync(folder, remote, flags.id, synchronizer);
}
