/** `diesis check DIR`: the diagnostics of a solution, a project or a folder, with no service and no .NET. */

import { existsSync } from "node:fs";
import { isAbsolute, join, parse, relative, resolve, sep } from "node:path";
import type { Diagnostic } from "../openapi/queries/diagnostics";
import type { RuleStatus } from "../src/analyzers/run";
import { createSnapshot } from "../engine/changes";
import { importFolder } from "../workspace/import/folder";
import { describeProblem, type ImportProblem } from "../workspace/import/report";
import { NO_DATABASE } from "../workspace/store/none";
import { IN_MEMORY } from "../workspace/store/open";
import { asSarif, asText, type Check } from "./check-formats";
import { readCommandLine, UsageError } from "./settings";
import { startService } from "./start-service";

const text = { type: "string" } as const;
const FLAGS = { format: text, "fail-on": text, configuration: text, framework: text, "require-complete": { type: "boolean" } as const };
const FORMATS = { text: asText, json: (check: Check) => JSON.stringify(check, null, 2), sarif: asSarif };
const FAILING = { error: ["error"], warning: ["error", "warning"], never: [] as string[] };
const TENANT = "local";

export async function run(args: string[]): Promise<void> {
  const { settings, positionals, flags } = readCommandLine(args, FLAGS);
  const [format, failing] = [choose(FORMATS, flags, "format"), choose(FAILING, flags, "fail-on")];
  const [given = "."] = positionals;
  if (positionals.length > 1) throw new UsageError("'check' takes one folder, solution, project or file. See diesis --help.");
  if (!existsSync(given)) throw new UsageError(`There is no file or folder '${given}'.`);

  // The whole disk is the root, since a project may import from the folders above it.
  const { root } = parse(resolve(given));
  const service = await startService({ ...settings, data: IN_MEMORY, databaseUrl: "" }, __dirname, NO_DATABASE);
  try {
    const { configuration, framework } = flags as Record<string, string | undefined>;
    const onProgress = (sentence: string) => sentence.startsWith("Downloading") && console.error(sentence);
    const entry = relative(root, resolve(given));
    const { projects, report } = await importFolder(root, service, TENANT, { entry, configuration, framework, onProgress });
    const subject = { uid: TENANT, version: 0, snapshot: createSnapshot(projects) };
    const check: Check = {
      diagnostics: [],
      incomplete: [],
      unchecked: 0,
      problems: report.problems.map((problem) => located(problem, root)),
    };
    for (const { name, documents } of projects) {
      const answer = JSON.parse(await service.ask(TENANT, subject, "diagnostics", { project: name })) as {
        diagnostics: Diagnostic[];
        incomplete?: string[];
        unchecked?: number;
        rules?: RuleStatus[];
      };
      const path = report.projects.find((project) => project.name === name)?.path ?? documents.at(0)?.path;
      check.diagnostics = check.diagnostics.concat(
        answer.diagnostics.map((diagnostic) =>
          located({ path, ...diagnostic, mapped: diagnostic.mapped && located(diagnostic.mapped, root) }, root),
        ),
      );
      check.problems = check.problems.concat(problemsOfRules(name, answer.rules ?? []));
      check.incomplete = answer.incomplete ?? [];
      check.unchecked += answer.unchecked ?? 0;
    }
    check.diagnostics = [...new Map(check.diagnostics.map((diagnostic) => [JSON.stringify(diagnostic), diagnostic])).values()];
    if (format === asText) for (const line of new Set(check.problems.map(describeProblem))) console.error(line);
    console.log(format(check));
    const hasFailed = check.diagnostics.some(({ severity }) => failing.includes(severity));
    const isIncomplete = check.unchecked + check.incomplete.length > 0 || check.problems.some(({ isGap, isFatal }) => isGap || isFatal);
    process.exitCode =
      hasFailed || (flags["require-complete"] && isIncomplete) || (failing.length > 0 && check.problems.some(({ isFatal }) => isFatal))
        ? 1
        : 0;
  } finally {
    await service.close();
  }
}

/** A rule that is skipped has nothing to look for. One that could not run leaves the check undone. */
function problemsOfRules(project: string, rules: readonly RuleStatus[]): ImportProblem[] {
  return rules
    .filter(({ status }) => status !== "ran")
    .map(({ use, status, detail }) => ({
      project,
      message: `The rule '${use}' did not run. ${detail}`,
      isGap: false,
      isFatal: status !== "skipped",
    }));
}

/** The first is the default. */
function choose<T>(choices: Record<string, T>, flags: Record<string, unknown>, name: string): T {
  const key = (flags[name] as string | undefined) ?? Object.keys(choices)[0];
  if (Object.hasOwn(choices, key)) return choices[key];
  throw new UsageError(`--${name}: '${key}' is none of ${Object.keys(choices).join(", ")}.`);
}

/** With its path relative to the current folder, if it is below that. */
function located<T extends { readonly path?: string }>(item: T, root: string): T {
  if (item.path === undefined || item.path.startsWith(".packages/")) return item;
  const way = relative(".", join(root, item.path));
  return { ...item, path: way.split(sep)[0] === ".." || isAbsolute(way) ? join(root, item.path) : way };
}
