/** Errors and warnings on code that compiles. */

import { cached } from "../cache";
import type { Server } from "../servers";
import type { Trial } from "../survey";
import { errorsIn, lineOf, place } from "../text";
import type { Answers, Diagnostic, Project } from "../wire";

export async function errors({ corpus, files, diesis, tally }: Trial): Promise<void> {
  const clean = new Set(files.map(({ path }) => path));
  const answer = await diesis.within(corpus.project, (ask) => ask("diagnostics", {}));
  const wrong = errorsIn(answer).filter(({ path }) => !path || clean.has(path));
  for (const path of clean) tally.count("lines", corpus.textOf(path).split("\n").length);
  tally.count("falseErrors", wrong.length);
  for (const { code, path, range, message } of wrong)
    tally.miss(`false ${code}`, path && range ? place(path, range.start) : corpus.name, message);
}

/** Well-kept code has few warnings, so this turns nullability on everywhere and takes the suppressions out. */
export function warnings(trial: Trial): Promise<void> {
  const { corpus } = trial;
  const documents = corpus.project.documents.map(({ path, text }) => ({
    path,
    text: text.replace(/^([ \t]*)#(?=pragma warning|nullable disable)/gm, "$1//"),
  }));
  const project = { ...corpus.project, documents, options: { ...corpus.project.options, nullable: "enable" } };
  return compareWarnings("warn", project, /^(?:CS|SYSLIB)/, trial);
}

/** By code and line. `name` starts the names of the two figures. */
export async function compareWarnings(name: string, project: Project, codes: RegExp, trial: Trial): Promise<void> {
  const { corpus, files, diesis, oracle, tally } = trial;
  const clean = new Set(files.map(({ path }) => path));
  const check = (server: Server): Promise<Answers["diagnostics"]> => server.within(project, (ask) => ask("diagnostics", {}));
  const byLine = ({ diagnostics }: Answers["diagnostics"]): Map<string, Diagnostic> =>
    new Map(
      diagnostics
        .filter(({ severity, code, path }) => severity === "warning" && path && clean.has(path) && codes.test(code))
        .map((warning) => [`${warning.code} ${warning.path}:${warning.range!.start.line}`, warning]),
    );
  const expected = byLine(await cached(["warnings", project], async () => check(await oracle())));
  const given = byLine(await check(diesis));

  const compare = (figure: string, kind: string, these: Map<string, Diagnostic>, others: Map<string, Diagnostic>): void => {
    for (const [key, { code, path, range }] of these) {
      if (!tally.share(figure, others.has(key)))
        tally.miss(`${kind} ${code}`, place(path!, range!.start), lineOf(corpus.textOf(path!), range!.start.line));
    }
  };
  compare(`${name}Recall`, "missed", expected, given);
  compare(`${name}Precision`, "false", given, expected);
}
