/** A repository that Diesis imports with nothing executed, against Roslyn with MSBuild's references and the generators' output. */

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { type Application, isRazor, surveyApplication } from "../application";
import { startDiesis } from "../servers";
import type { Trial } from "../survey";
import type { Tally } from "../tally";
import { errorsIn, place } from "../text";
import type { Ask, Diagnostic } from "../wire";
import { scoreSeen } from "./mutants";

export interface ApplicationTrial extends Omit<Trial, "corpus" | "files"> {
  readonly folder: string;
  /** The solution or project, as for `diesis import`. */
  readonly entry: string | undefined;
}

export async function applications(trial: ApplicationTrial): Promise<void> {
  const { folder, entry, diesis, oracle, seed, tally } = trial;
  const first = diesis.importFolder(folder, entry);
  await diesis.workspace(first.id).close();
  const application = await surveyApplication(folder, first.report, oracle, seed);
  tally.count("projectsLeftOut", application.projectsLeftOut);
  tally.count("filesLeftOut", application.filesLeftOut);

  // MSBuild's restore may have filled the package folder since the first import.
  const { ask, close } = diesis.workspace(diesis.importFolder(folder, entry).id);
  const sound = new Set(application.files.map(({ path }) => path));
  const errors = errorsIn(await ask("diagnostics", {}));
  const isInSoundFile = ({ path }: Diagnostic) => !path || sound.has(path);
  countErrors("falseErrors", errors.filter(isInSoundFile), trial);
  countErrors(
    "holeErrors",
    errors.filter((error) => !isInSoundFile(error)),
    trial,
  );
  await compareNames(application, ask, tally);
  for (const mutant of application.mutants) await scoreSeen(isRazor(mutant.request.path) ? "razorSeen" : "seen", mutant, ask, tally);
  await close();
  await withoutPackages(application, trial);
}

async function compareNames({ files }: Application, ask: Ask, tally: Tally): Promise<void> {
  for (const { path, uses } of files.filter((file) => file.uses.length > 0)) {
    const answer = await tally.answer(ask("occurrences", { path }), path);
    const given = new Map(answer?.occurrences.map(({ range, symbol }) => [place(path, range.start), symbol]));
    for (const { range, symbol, kind, isGenerated } of uses) {
      const where = place(path, range.start);
      const figure = isRazor(path) ? "razorNames" : isGenerated ? "generatedNames" : "names";
      const got = given.get(where);
      if (!tally.share(figure, got === symbol))
        tally.miss(`${figure}: ${got ? "wrong" : "unbound"} ${kind}`, where, `want ${symbol}, got ${got}`);
    }
  }
}

async function withoutPackages({ mutants }: Application, trial: ApplicationTrial): Promise<void> {
  const empty = mkdtempSync(join(tmpdir(), "diesis-packages-"));
  const bare = await startDiesis("--package-folders", empty);
  try {
    const { ask } = bare.workspace(bare.importFolder(trial.folder, trial.entry).id);
    countErrors("bareErrors", errorsIn(await ask("diagnostics", {})), trial);
    for (const mutant of mutants) await scoreSeen("bareSeen", mutant, ask, trial.tally);
  } finally {
    await bare.stop();
    rmSync(empty, { recursive: true });
  }
}

function countErrors(figure: string, errors: readonly Diagnostic[], { folder, tally }: ApplicationTrial): void {
  tally.count(figure, errors.length);
  for (const { code, path, range, message } of errors) {
    tally.miss(`${figure} ${code}`, path && range ? place(path, range.start) : basename(folder), message);
  }
}
