/** `diesis check DIR`: the diagnostics of a solution, a project or a folder, with no service and no .NET. */

import { Option } from "commander";
import type { Diagnostic } from "../openapi/queries/diagnostics";
import type { RuleStatus } from "../src/analyzers/run";
import { createSnapshot } from "../engine/snapshots/changes";
import type { AbsentRules } from "../src/rules/absent-rules";
import { describeProblem, type ImportOptions, type ImportProblem } from "../workspace/import/report";
import { asSarif, asText, type Check } from "./check-formats";
import { defineCommand, LOCAL_SETTINGS, withImportOptions } from "./command";
import { loadLocalSolution, located, TENANT, withoutSuggestions } from "./local-solution";
import { type Settings, settingsOf } from "./settings";

const FORMATS = { text: asText, json: (check: Check) => JSON.stringify(check, null, 2), sarif: asSarif };
const FAILING = { error: ["error"], warning: ["error", "warning"], never: [] as string[] };

interface Flags extends ImportOptions {
  readonly format: keyof typeof FORMATS;
  readonly failOn: keyof typeof FAILING;
  readonly requireComplete?: boolean;
}

export const command = withImportOptions(defineCommand("check", "Print the diagnostics of a solution", LOCAL_SETTINGS))
  .argument("[path]", "A folder, solution, project or file", ".")
  .addOption(new Option("--format <format>", "How to print them").choices(Object.keys(FORMATS)).default("text"))
  .addOption(new Option("--fail-on <severity>", "What makes the exit code 1").choices(Object.keys(FAILING)).default("error"))
  .option("--require-complete", "Exit with 1 when anything could not be checked")
  .action((given: string, flags: Flags): Promise<void> => run(given, flags, settingsOf(command)));

async function run(given: string, flags: Flags, settings: Settings): Promise<void> {
  const [format, failing] = [FORMATS[flags.format], FAILING[flags.failOn]];
  const { service, root, projects, report } = await loadLocalSolution(given, flags, settings);
  try {
    const subject = { uid: TENANT, version: 0, snapshot: createSnapshot(projects.map(withoutSuggestions)) };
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
        absentRules?: AbsentRules[];
      };
      const path = report.projects.find((project) => project.name === name)?.path ?? documents.at(0)?.path;
      check.diagnostics = check.diagnostics.concat(
        answer.diagnostics.map((diagnostic) =>
          located({ path, ...diagnostic, mapped: diagnostic.mapped && located(diagnostic.mapped, root) }, root),
        ),
      );
      check.problems = check.problems.concat(
        problemsOfRules(name, answer.rules ?? []),
        (answer.absentRules ?? []).map((absent) => problemOfAbsentRules(name, absent)),
      );
      check.incomplete = answer.incomplete ?? [];
      check.unchecked += answer.unchecked ?? 0;
    }
    check.diagnostics = [...new Map(check.diagnostics.map((diagnostic) => [JSON.stringify(diagnostic), diagnostic])).values()];
    if (format === asText) for (const line of new Set(check.problems.map(describeProblem))) console.error(line);
    console.log(format(check));
    const hasFailed = check.diagnostics.some(({ severity }) => failing.includes(severity));
    const isIncomplete = check.unchecked + check.incomplete.length > 0 || check.problems.some(({ isGap, isFatal }) => isGap || isFatal);
    process.exitCode =
      hasFailed || (flags.requireComplete && isIncomplete) || (failing.length > 0 && check.problems.some(({ isFatal }) => isFatal)) ? 1 : 0;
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

function problemOfAbsentRules(project: string, { codes, groups }: AbsentRules): ImportProblem {
  const names = [...codes, ...groups.map((group) => `others through ${group}`)].join(", ");
  return { project, message: `Its build makes errors of rules that Diesis does not have: ${names}.`, isGap: false, isFatal: false };
}
