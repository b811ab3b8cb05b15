/** `npm run conformance:import -- DIR...`: compares what an import gives the compiler with what MSBuild does. See docs/import.md. */

import { basename, resolve } from "node:path";
import { defineCommand } from "../../../bin/command";
import { settingsOf } from "../../../bin/settings";
import { packageSettings } from "../../../bin/start-service";
import type { Diagnostic } from "../../../openapi/queries/diagnostics";
import { describeProblem, type ImportReport } from "../../../workspace/import/report";
import { Dependencies } from "../../../workspace/nuget/dependencies";
import { dotnetRoots } from "../../../workspace/nuget/machine";
import { PackageStore } from "../../../workspace/nuget/package-store";
import type { ProjectState } from "../../../engine/snapshots/snapshot";
import { type Server, startDiesis } from "../servers";
import { differences, inputsOf } from "./inputs";
import { MSBuild } from "./msbuild";

type Outline = Omit<ProjectState, "paths"> & { readonly documents: readonly { readonly path: string }[] };

const EXAMPLES = 8;

const command = defineCommand("conformance:import", "Compare imports with MSBuild", ["feeds", "packageFolders"])
  .argument("[folders...]")
  .option("--skip <names>", "What to leave out, with commas between", "")
  .parse();
const [settings, positionals] = [settingsOf(command), command.args];
const skipped = command.opts<{ skip: string }>().skip.split(",");

async function main(): Promise<void> {
  if (positionals.length === 0)
    throw new Error("Usage: npm run conformance:import -- DIR... [--skip msbuild,build] [--allow-code analyzers]");
  for (const folder of positionals.map((path) => resolve(path))) {
    const msbuild = new MSBuild(folder);
    // MSBuild goes first, since its restore fills the package folder that the import reads.
    if (!skipped.includes("msbuild") && !msbuild.hasEvaluated)
      await withDiesis((diesis) => msbuild.evaluate(diesis.importFolder(folder).report));
    await withDiesis((diesis) => compare(folder, diesis, msbuild));
  }
}

async function withDiesis(use: (diesis: Server) => Promise<void> | void): Promise<void> {
  const diesis = await startDiesis("--allow-code", settings.allowCode);
  try {
    await use(diesis);
  } finally {
    await diesis.stop();
  }
}

async function compare(folder: string, diesis: Server, msbuild: MSBuild): Promise<void> {
  const { id, report } = diesis.importFolder(folder);
  const route = `/v1/workspaces/${id}`;
  console.log(`\n${basename(folder)}`);
  for (const problem of new Set(report.problems.map(describeProblem))) console.log(`  problem: ${problem}`);

  const figures: Record<string, number> = {
    projects: report.projects.length,
    incomplete: new Set(report.problems.filter(({ isGap }) => isGap).map(({ project }) => project)).size,
  };
  const countErrors = async (name: string, query: string) => {
    const { diagnostics } = await diesis.send<{ diagnostics: Diagnostic[] }>("POST", `${route}/${query}`, {});
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    figures[name] = errors.length;
    for (const { path, range, code, message } of [...errors.slice(0, EXAMPLES), ...diagnostics.filter(({ code }) => /^DX/.test(code))]) {
      console.log(`  ${name}: ${path ?? ""}(${range ? range.start.line + 1 : ""}) ${code} ${message}`);
    }
  };
  if (!skipped.includes("msbuild")) {
    const { projects } = await diesis.send<{ projects: Outline[] }>("GET", route);
    Object.assign(figures, await compareInputs(msbuild, report, projects));
  }
  await countErrors("errors", "diagnostics");
  if (!skipped.includes("build")) {
    await countErrors("buildErrors", "build");
    await countErrors("errorsAfterBuild", "diagnostics");
  }
  await diesis.send("DELETE", route);
  console.log(`${basename(folder)}: ${JSON.stringify(figures)}`);
}

async function compareInputs(msbuild: MSBuild, report: ImportReport, projects: readonly Outline[]): Promise<Record<string, number>> {
  const dependencies = new Dependencies(new PackageStore(packageSettings(settings, dotnetRoots(process.env), process.env)));
  const states = projects.map(({ documents, ...project }) => ({ ...project, paths: documents.map(({ path }) => path) }));
  const figures = { restored: 0, equal: 0 };
  for (const [index, project] of report.projects.entries()) {
    const expected = msbuild.inputsOf(project);
    if (!expected) continue;
    const found = differences(expected, await inputsOf(states[index], states, dependencies));
    for (const line of found) console.log(`  ${project.name}: ${line}`);
    figures.restored++;
    if (found.length === 0) figures.equal++;
  }
  return figures;
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 2;
});
