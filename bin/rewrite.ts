/** What `diesis fix` and `diesis format` share: they load a solution, change its texts, and write, check or show the outcome. */

import { existsSync, readFileSync, realpathSync, statSync, writeFileSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import type { Command } from "commander";
import { applyChanges, type Change, createSnapshot } from "../engine/snapshots/changes";
import { isGeneratedPath, isLocalOutputPath } from "../engine/generation/generated";
import type { Snapshot } from "../engine/snapshots/snapshot";
import { fileDifferences, type FileDifference, unifiedDiffOf } from "../engine/snapshots/unified-diff";
import { decodeFile, encodeLike } from "../workspace/files/encoding";
import { describeProblem, type ImportOptions } from "../workspace/import/report";
import { defineCommand, LOCAL_SETTINGS, withImportOptions } from "./command";
import { loadLocalSolution, type LocalSolution, located, TENANT, withoutSuggestions } from "./local-solution";
import type { Settings } from "./settings";

export interface RewriteFlags extends ImportOptions {
  readonly check?: boolean;
  readonly diff?: boolean;
}

export function defineRewritingCommand(name: string, summary: string): Command {
  return withImportOptions(defineCommand(name, summary, LOCAL_SETTINGS))
    .argument("[path]", "A folder, solution, project or file", ".")
    .option("--check", "Write nothing: list the files that would change, and exit with 1 if there are any")
    .option("--diff", "Write nothing: print the changes as a unified diff");
}

/** Nobody else waits for the worker, so a large solution may take its time. */
const LONGEST_QUERY_MS = 3_600_000;

/** A folder limits them to the files in it. A solution or a project may have files beside its folder. */
function editablePathsIn({ documents }: Snapshot, root: string, place: string): string[] {
  const isFolder = statSync(place).isDirectory();
  const isChosen = (file: string): boolean =>
    isFolder ? relative(place, file).split(sep)[0] !== ".." : file === place || !/\.cs$/i.test(place);
  const isWritten = (path: string): boolean =>
    /\.cs$/i.test(path) && !isGeneratedPath(path) && !isLocalOutputPath(path) && !path.startsWith(".packages/");
  // Links may give one file several paths.
  const byFile = new Map<string, string>();
  for (const path of documents.keys()) {
    const file = join(root, path);
    if (isWritten(path) && isChosen(file) && existsSync(file)) byFile.set(realpathSync(file), path);
  }
  return [...byFile.values()].sort();
}

export class Rewrite {
  /** The C# files that may be changed: those in the given folder, which somebody wrote. */
  readonly paths: readonly string[];
  private readonly original: Snapshot;
  private snapshot: Snapshot;
  private version = 0;

  private constructor(
    private readonly local: LocalSolution,
    place: string,
    hasSuggestions: boolean,
  ) {
    const { projects, root } = local;
    this.snapshot = this.original = createSnapshot(hasSuggestions ? projects : projects.map(withoutSuggestions));
    this.paths = editablePathsIn(this.snapshot, root, place);
  }

  /** `work` changes the texts, and gives a sentence about what it did. */
  static async run(
    given: string,
    flags: RewriteFlags,
    settings: Settings,
    hasSuggestions: boolean,
    work: (rewrite: Rewrite) => Promise<string | undefined>,
  ): Promise<void> {
    const local = await loadLocalSolution(given, flags, { ...settings, limits: { ...settings.limits, maxQueryMs: LONGEST_QUERY_MS } });
    try {
      const { problems } = local.report;
      for (const line of new Set(problems.map((problem) => describeProblem(located(problem, local.root))))) console.error(line);
      const rewrite = new Rewrite(local, resolve(given, flags.entry ?? ""), hasSuggestions);
      const summary = await work(rewrite);
      rewrite.showProgress("");
      const isDone = rewrite.finish(flags, summary);
      process.exitCode = isDone && !problems.some(({ isFatal }) => isFatal) ? 0 : 1;
    } finally {
      await local.service.close();
    }
  }

  async ask<Answer>(query: string, request: object): Promise<Answer> {
    const subject = { uid: TENANT, version: this.version, snapshot: this.snapshot };
    return JSON.parse(await this.local.service.ask(TENANT, subject, query, request)) as Answer;
  }

  apply(changes: readonly Change[]): void {
    this.snapshot = applyChanges(this.snapshot, changes);
    this.version++;
  }

  /** A terminal shows one line that changes. */
  showProgress(sentence: string): void {
    if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${sentence}`);
    else if (sentence) console.error(sentence);
  }

  private finish({ check, diff }: RewriteFlags, summary: string | undefined): boolean {
    const differences = fileDifferences(this.original.documents, this.snapshot.documents).filter(({ before, after }) => before !== after);
    const isDry = check || diff;
    const changed = isDry ? differences : differences.filter((difference) => this.write(difference));
    for (const difference of changed) {
      const { path } = located(difference, this.local.root);
      if (diff) process.stdout.write(unifiedDiffOf({ ...difference, path: path.replaceAll(sep, "/").replace(/^\//, "") }));
      else console.log(path);
    }
    const count = `${changed.length} of ${this.paths.length} files ${isDry ? "would change" : "changed"}.`;
    console.error(summary ? `${count} ${summary}` : count);
    return check ? differences.length === 0 : changed.length === differences.length;
  }

  private write(difference: FileDifference): boolean {
    const file = join(this.local.root, difference.path);
    try {
      const bytes = readFileSync(file);
      if (decodeFile(bytes).text !== difference.before) throw new Error("It has changed since it was read.");
      const encoded = encodeLike(bytes, difference.after!);
      if (!encoded) throw new Error("Some of its bytes are not text in its encoding, and would be lost.");
      writeFileSync(file, encoded);
      return true;
    } catch (error) {
      console.error(`${located(difference, this.local.root).path} is left as it was. ${(error as Error).message}`);
      return false;
    }
  }
}
