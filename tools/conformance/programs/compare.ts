/** Compares the two compilers on small programs: the crossings, and those of the tests. */

import type { Server } from "../servers";
import type { Tally } from "../tally";
import { seeded } from "../survey";
import { cross } from "./crossings";
import { marked } from "./lists";
import { snippetsOf } from "./snippets";
import { testPrograms } from "./test-programs";
import { diesisVerdict, hasCrashed, isError, isWarning, type Report, roslynVerdicts, type SmallProgram } from "./verdicts";

export async function crossings(count: number, seed: number, oracle: () => Promise<Server>, tally: Tally): Promise<void> {
  const snippets = testPrograms().flatMap(snippetsOf);
  const choose = seeded(seed);
  const made = new Map<string, { place: string; program: SmallProgram }>();
  while (made.size < count) {
    const crossing = cross(snippets, choose);
    if (crossing) made.set(JSON.stringify(crossing.program), crossing);
  }
  const all = [...made.values()];
  const verdicts = await roslynVerdicts(
    all.map(({ program }) => program),
    oracle,
  );
  all.forEach(({ place, program }, index) => compare(place, program, verdicts[index], tally));
}

export function compare(title: string, program: SmallProgram, roslyn: readonly Report[], tally: Tally): void {
  if (hasCrashed(roslyn)) return;
  const diesis = diesisVerdict(program);
  const { languageVersion = "14", nullable = "disable" } = program[0].options;
  const lineOf = ({ path, start }: Report): string => {
    const text = program.flatMap(({ documents }) => documents).find((document) => document.path === path)?.text ?? "";
    return `${path}:${text.slice(0, start).split("\n").length}`;
  };
  const only = (some: readonly Report[], others: readonly Report[], keyOf: (report: Report) => string): Report[] =>
    some.filter((report) => !others.some((other) => keyOf(other) === keyOf(report)));
  const codeAndLine = (report: Report): string => `${report.code} ${lineOf(report)}`;
  const count = (figure: string, differing: readonly Report[]): void => {
    tally.count(figure, Math.min(differing.length, 1));
    if (differing.length === 0) return;
    const shown = `${differing[0].message}\n${marked(program, differing)}`.replaceAll("\n", "\n            ");
    tally.miss(`${figure} ${differing[0].code}`, `${title}, C# ${languageVersion}, nullable ${nullable}:`, shown);
  };

  const [errors, ownErrors] = [roslyn.filter(isError), diesis.filter(isError)];
  count(
    "faults",
    diesis.filter(({ code }) => code === "DX0001"),
  );
  tally.count(errors.length > 0 ? "invalid" : "valid", 1);
  if (errors.length === 0) {
    count("falseErrors", ownErrors);
    if (ownErrors.length > 0) return;
    count("falseWarnings", only(diesis.filter(isWarning), roslyn, codeAndLine));
    count("missedWarnings", only(roslyn.filter(isWarning), diesis, codeAndLine));
  } else if (ownErrors.length === 0) count("missedErrors", errors);
  else {
    count("strayErrors", only(ownErrors, errors, lineOf));
    count("otherCodes", only(errors, ownErrors, codeAndLine).length === errors.length ? errors : []);
  }
}
