/** `diesis index DIR`: a SCIP index, for code search. */

import { existsSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import writeFileAtomic from "write-file-atomic";
import { createSnapshot } from "../engine/snapshots/changes";
import { INDEX_PROJECT } from "../engine/protocol";
import type { IndexedDocument, ProjectIndex } from "../engine/scip/project-index";
import { isDerived } from "../workspace/checkout/files";
import { describeProblem, type ImportOptions } from "../workspace/import/report";
import { defineCommand, LOCAL_SETTINGS, withImportOptions } from "./command";
import { loadLocalSolution, located, TENANT } from "./local-solution";
import { type Settings, settingsOf, UsageError } from "./settings";

interface Flags extends ImportOptions {
  readonly output: string;
}

export const command = withImportOptions(defineCommand("index", "Write a SCIP index, for code search", LOCAL_SETTINGS))
  .argument("[path]", "A folder, solution or project. The index's paths are relative to that folder", ".")
  .option("--output <file>", "The file to write", "index.scip")
  .action((given: string, flags: Flags): Promise<void> => run(given, flags, settingsOf(command)));

async function run(given: string, flags: Flags, settings: Settings): Promise<void> {
  if (!existsSync(dirname(flags.output))) throw new UsageError(`--output: there is no folder '${dirname(flags.output)}'.`);
  const { service, root, projects, report } = await loadLocalSolution(given, flags, settings);
  try {
    const folder = resolve(statSync(given).isDirectory() ? given : dirname(given));
    const subject = { uid: TENANT, version: 0, snapshot: createSnapshot(projects) };
    const { encodeDocument, encodeMetadata } = await import("./scip");
    const indexed = new Map<string, IndexedDocument>();
    for (const { name } of projects) {
      const { documents } = JSON.parse(await service.ask(TENANT, subject, INDEX_PROJECT, { project: name })) as ProjectIndex;
      for (const document of documents.filter(({ path }) => subject.snapshot.documents.has(path) && !isDerived(path))) {
        const path = relative(folder, join(root, document.path)).replaceAll(sep, "/");
        if (!path.startsWith("../") && !isAbsolute(path)) indexed.set(path, joined(indexed.get(path), document));
      }
    }
    const pieces = [...indexed].map(([path, document]) => encodeDocument(path, document));
    await writeFileAtomic(flags.output, Buffer.concat([encodeMetadata(pathToFileURL(folder).href), ...pieces]));
    for (const line of new Set(report.problems.map((problem) => describeProblem(located(problem, root))))) console.error(line);
    console.log(`${flags.output}: ${indexed.size} documents`);
    process.exitCode = report.problems.some(({ isFatal }) => isFatal) ? 1 : 0;
  } finally {
    await service.close();
  }
}

/** A file that several projects hold declares its symbols once in each assembly. Its locals are those that the first project sees. */
function joined(first: IndexedDocument | undefined, other: IndexedDocument): IndexedDocument {
  if (!first) return other;
  const places = new Set(first.occurrences.map(([range, symbol]) => `${range.join()} ${symbol}`));
  const described = new Set(first.symbols.map(({ symbol }) => symbol));
  const isGlobal = (symbol: string) => !symbol.startsWith("local ");
  return {
    ...first,
    occurrences: first.occurrences.concat(
      other.occurrences.filter(([range, symbol]) => isGlobal(symbol) && !places.has(`${range.join()} ${symbol}`)),
    ),
    symbols: first.symbols.concat(other.symbols.filter(({ symbol }) => isGlobal(symbol) && !described.has(symbol))),
  };
}
