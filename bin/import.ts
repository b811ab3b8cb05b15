/** `diesis import DIR`: sends a folder to a running service, and prints the report. */

import { statSync } from "node:fs";
import { resolve } from "node:path";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { zipSync } from "fflate";
import { entersFolder, isKeyPath, isTracked } from "../workspace/checkout/files";
import { filesIn, FolderSource } from "../workspace/files/file-source";
import { describeProblem, type ImportOptions, type ImportReport } from "../workspace/import/report";
import { publicKeyOf } from "../workspace/import/strong-name";
import { defineCommand, withImportOptions } from "./command";
import { type Settings, settingsOf, UsageError } from "./settings";

interface Flags extends ImportOptions {
  readonly url?: string;
  readonly id?: string;
  readonly json?: boolean;
}

export const command = withImportOptions(defineCommand("import", "Send a folder to a service, as a workspace", []))
  .argument("<folder>", "What to send")
  .option("--url <url>", "The service. Its key is read from DIESIS_KEY (default: http://127.0.0.1:7420)")
  .option("--id <id>", "The id of the new workspace")
  .option("--json", "Print the report as JSON")
  .action((folder: string, flags: Flags): Promise<void> => run(folder, flags, settingsOf(command)));

interface Line {
  readonly progress?: string;
  readonly result?: { readonly id: string; readonly report: ImportReport };
  readonly problem?: { readonly detail: string };
}

async function run(folder: string, flags: Flags, settings: Settings): Promise<void> {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw new UsageError(`'${folder}' is not a folder.`);
  const service = flags.url ?? `http://${settings.host}:${settings.port}`;
  if (!/^https?:\/\//.test(service) || !URL.canParse(service))
    throw new UsageError(`--url: '${service}' is not an address such as http://localhost:7420.`);
  const url = new URL(`${service.replace(/\/$/, "")}/v1/workspaces/import`);
  for (const name of ["id", "entry", "configuration", "framework"] as const) if (flags[name]) url.searchParams.set(name, flags[name]);

  for await (const { progress, result, problem } of send(url, zipOf(resolve(folder)))) {
    if (problem) throw new Error(problem.detail);
    if (progress) console.error(progress);
    if (result) return console.log(flags.json ? JSON.stringify(result, null, 2) : describe(result));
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

async function* send(url: URL, body: Uint8Array): AsyncGenerator<Line> {
  const key = process.env.DIESIS_KEY;
  const headers = { "content-type": "application/zip", accept: "application/x-ndjson", ...(key ? { authorization: `Bearer ${key}` } : {}) };
  const response = await fetch(url, { method: "POST", headers, body }).catch((error: unknown) => {
    const { code = "no answer" } = ((error as Error).cause ?? {}) as NodeJS.ErrnoException;
    throw new Error(`${url.origin} cannot be reached (${code}). Start 'diesis serve', or name a service with --url.`);
  });
  if (response.headers.get("content-type")?.includes("problem+json")) yield { problem: (await response.json()) as Line["problem"] };
  else if (!response.headers.get("content-type")?.includes("ndjson"))
    throw new Error(`${url.origin} answered ${response.status}, and not as Diesis does.`);
  else for await (const line of createInterface(Readable.fromWeb(response.body!))) yield JSON.parse(line) as Line;
}

function describe({ id, report }: NonNullable<Line["result"]>): string {
  const projects = report.projects.map(
    ({ name, framework, documents, packages }) => `  ${name}: ${framework}, ${documents} documents, ${packages.length} packages`,
  );
  const problems = [...new Set(report.problems.map((problem) => `  ${describeProblem(problem)}`))];
  return [
    `Workspace ${id}${report.solution ? `, from ${report.solution}` : ""}`,
    ...projects,
    ...(problems.length > 0 ? ["Problems:", ...problems] : []),
  ].join("\n");
}
