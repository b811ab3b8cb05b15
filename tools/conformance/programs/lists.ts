/** Holds the lists of test programs to Roslyn's verdicts. */

import { readFileSync, writeFileSync } from "node:fs";
import { writeMarkup } from "../../../test/support/markup";
import { readProgramList } from "../../../test/support/program-list";
import type { Server } from "../servers";
import type { Tally } from "../tally";
import { fromList, programLists } from "./test-programs";
import { isError, isWarning, type Report, roslynVerdicts, type SmallProgram } from "./verdicts";

/** A program as a list has it, with its errors and warnings marked, and those of its hints whose code is in `hints`. */
export function marked(program: SmallProgram, verdict: readonly Report[], hints: readonly (string | undefined)[] = []): string {
  const shown = verdict.filter((report) => isError(report) || isWarning(report) || hints.includes(report.code));
  const projects = program.map(({ name, documents }, projectIndex) => {
    const files = documents.map(({ path, text }, index) => {
      const marks = shown.filter((report) => report.path === path).map(({ code, start, end }) => ({ label: code, start, end }));
      return (index > 0 ? `--- ${path}\n` : "") + writeMarkup(text, marks);
    });
    return (projectIndex > 0 ? `=== ${name}\n` : "") + files.join("\n");
  });
  const unlocated = shown.filter(({ path }) => !path).map(({ code }) => code);
  return projects.join("\n") + (unlocated.length > 0 ? ` // ${unlocated.join(" ")}` : "");
}

async function withRoslynsMarks(
  file: string,
  oracle: () => Promise<Server>,
): Promise<{ line: number; source: string; expected: string }[]> {
  const listed = readProgramList(readFileSync(file, "utf8"));
  const tests = listed.map(fromList);
  const verdicts = await roslynVerdicts(
    tests.map(({ program }) => program),
    oracle,
  );
  return tests.map(({ program, marks }, index) => ({
    ...listed[index],
    expected: marked(
      program,
      verdicts[index].filter(({ code }) => code === (listed[index].only ?? code)),
      marks.map(({ label }) => label),
    ),
  }));
}

/** Rewrites the marks of a list. */
export async function markList(file: string, oracle: () => Promise<Server>): Promise<void> {
  const lines = readFileSync(file, "utf8").split("\n");
  for (const { line, source, expected } of (await withRoslynsMarks(file, oracle)).reverse())
    lines.splice(line, source.split("\n").length, expected.replaceAll("\n", "\n  "));
  writeFileSync(file, lines.join("\n"));
}

export async function listedPrograms(oracle: () => Promise<Server>, tally: Tally): Promise<void> {
  for (const file of programLists()) {
    for (const { line, source, expected } of await withRoslynsMarks(file, oracle))
      if (!tally.share("listed", source === expected)) tally.miss("marks that are not Roslyn's", `${file}:${line + 1}`, expected);
  }
}
