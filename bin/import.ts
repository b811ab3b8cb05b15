/** `diesis import DIR`: sends a folder to a running service, and prints the report. */

import { resolve } from "node:path";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { zipSync } from "fflate";
import { entersFolder, isKeyPath, isTracked } from "../workspace/checkout/files";
import { filesIn, FolderSource } from "../workspace/files/file-source";
import type { ImportOptions, ImportReport } from "../workspace/import/report";
import { publicKeyOf } from "../workspace/import/options/strong-name";
import { defineCommand, withImportOptions } from "./command";
import { demandFolder, describeReport, Remote, withUrlOption } from "./remote";
import { type Settings, settingsOf } from "./settings";

interface Flags extends ImportOptions {
  readonly url?: string;
  readonly id?: string;
  readonly json?: boolean;
}

export const command = withImportOptions(withUrlOption(defineCommand("import", "Send a folder to a service, as a workspace", [])))
  .argument("<folder>", "What to send")
  .option("--id <id>", "The id of the new workspace")
  .option("--json", "Print the report as JSON")
  .action((folder: string, flags: Flags): Promise<void> => run(folder, flags, settingsOf(command)));

interface Line {
  readonly progress?: string;
  readonly result?: { readonly id: string; readonly report: ImportReport };
  readonly problem?: { readonly detail: string };
}

async function run(folder: string, flags: Flags, settings: Settings): Promise<void> {
  demandFolder(folder);
  const remote = new Remote(flags.url, settings);
  const query = new URLSearchParams();
  for (const name of ["id", "entry", "configuration", "framework"] as const) if (flags[name]) query.set(name, flags[name]);

  const { body } = await remote.request(`workspaces/import?${query}`, zipOf(resolve(folder)), "application/zip", "application/x-ndjson");
  for await (const line of createInterface(Readable.fromWeb(body!))) {
    const { progress, result, problem } = JSON.parse(line) as Line;
    if (problem) throw new Error(problem.detail);
    if (progress) console.error(progress);
    if (result) return console.log(flags.json ? JSON.stringify(result, null, 2) : describeReport(result.id, result.report));
  }
  throw new Error("The service ended its answer early.");
}

/** Of a signing key, only the public half is sent. */
function zipOf(folder: string): Uint8Array {
  const source = new FolderSource(folder);
  const all = filesIn(source, "", entersFolder);
  const present = new Set(all);
  const isDocumentation = (path: string) => path.endsWith(".xml") && present.has(path.replace(/xml$/, "dll"));
  const isWanted = (path: string) => isTracked(path) || (isDocumentation(path) && isTracked(path.replace(/xml$/, "dll")));
  const read = (path: string) => (isKeyPath(path) ? Buffer.from(publicKeyOf(source.read(path)) ?? "", "hex") : source.read(path));
  return zipSync(Object.fromEntries(all.filter(isWanted).map((path) => [path, read(path)])));
}
