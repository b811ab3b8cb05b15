/** Small repositories for the tests of imports, given as their files by path. */

import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { zipSync } from "fflate";
import { ZipSource } from "../../../workspace/files/zip";
import { importFiles } from "../../../workspace/import/importer";
import { DEFAULT_LIMITS } from "../../../engine/limits";
import { PackageStore } from "../../../workspace/nuget/package-store";
import { scratchFolder } from "../../routes/server";

export const sdkProject = (properties = "", items = "", sdk = "Microsoft.NET.Sdk") =>
  `<Project Sdk="${sdk}"><PropertyGroup><TargetFramework>net10.0</TargetFramework>${properties}</PropertyGroup><ItemGroup>${items}</ItemGroup></Project>`;

export const zipOf = (files) =>
  Buffer.from(
    zipSync(
      Object.fromEntries(Object.entries(files).map(([path, content]) => [path, Array.isArray(content) ? content : Buffer.from(content)])),
    ),
  );

export function folderOf(files) {
  const folder = scratchFolder();
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

/** With no SDK and no package, but for those that `settings` bring. */
export const storeOf = (settings = {}) =>
  new PackageStore({ feeds: [], packageFolders: [], packageCache: "/nonexistent", dotnetRoots: [], limits: DEFAULT_LIMITS, ...settings });

/** Imports in this thread. The result also has the members of the last project, and `messages`, those of all problems. */
export async function evaluate(files, options = {}, settings = {}) {
  const imported = await importFiles(await ZipSource.open(zipOf(files), DEFAULT_LIMITS), storeOf(settings), options);
  const last = imported.projects.at(-1);
  return {
    ...imported,
    ...last,
    paths: last.documents.map(({ path }) => path),
    messages: imported.report.problems.map(({ message }) => message),
  };
}

export async function importZip(client, files, query = "") {
  const bytes = Buffer.isBuffer(files) ? files : zipOf(files);
  const { id, report } = await client.with({ "content-type": "application/zip" }).ok("post", `/v1/workspaces/import${query}`, bytes);
  return { workspace: client.workspace(id), report };
}
