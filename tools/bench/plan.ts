/** Chooses the work that every contender does in a corpus, from what Roslyn knows of it, and tells right answers from wrong. */

import type { Corpus } from "../conformance/corpus";
import { type Server, startOracle } from "../conformance/servers";
import { sample, seeded, survey, type SurveyedFile } from "../conformance/survey";
import type { Position, Project } from "../conformance/wire";
import type { Editor } from "./contenders/contender";

const SEARCHES = 30;

export interface FilePosition {
  readonly path: string;
  readonly position: Position;
}

/** Where typing happens. */
export interface Spot {
  readonly path: string;
  readonly offset: number;
}

/** Its spot is at the middle statement of the file with the most statements. */
export interface Plan extends Spot {
  readonly project: Project;
  /** The start of the member that holds the spot. Undefined among top-level statements. */
  readonly memberOffset: number | undefined;
  /** Declarations in other files that something uses. */
  readonly searches: readonly FilePosition[];
  /** The files in which Roslyn finds no error. */
  readonly soundPaths: ReadonlySet<string>;
}

export async function planWork(corpus: Corpus): Promise<Plan> {
  const files = await surveyOnce(corpus);
  const [longest] = files.toSorted((left, right) => right.sites.statements.length - left.sites.statements.length);
  if (!longest?.sites.statements.length) throw new Error(`No file of '${corpus.name}' has statements and is free of errors.`);
  const { path, sites } = longest;
  const declarations = usedDeclarations(files).filter((place) => place.path !== path);
  const [offset] = sites.statements[sites.statements.length >> 1];
  return {
    project: corpus.project,
    path,
    offset,
    memberOffset: sites.declarations.findLast(([start, end]) => start < offset && offset < end)?.[0],
    searches: await sample(declarations, SEARCHES, seeded(1), async (place) => place),
    soundPaths: new Set(files.map((file) => file.path)),
  };
}

async function surveyOnce(corpus: Corpus): Promise<SurveyedFile[]> {
  let oracle: Promise<Server> | undefined;
  try {
    return await survey(corpus, () => (oracle ??= startOracle()));
  } finally {
    await (await oracle)?.stop();
  }
}

function usedDeclarations(files: readonly SurveyedFile[]): FilePosition[] {
  const used = new Set(files.flatMap(({ occurrences }) => occurrences.filter(({ role }) => role === "use").map(({ symbol }) => symbol)));
  return files.flatMap(({ path, occurrences }) =>
    occurrences
      .filter(({ role, symbol }) => role === "declaration" && /^[TMP]:/.test(symbol) && used.has(symbol))
      .map(({ range }) => ({ path, position: range.start })),
  );
}

export function insist(holds: boolean, fault: string): void {
  if (!holds) throw new Error(`A wrong answer ends the benchmark: ${fault}.`);
}

export async function expectOffer(editor: Editor, path: string, offset: number, name: string): Promise<void> {
  insist((await editor.labelsAt(path, offset)).includes(name), `${name} is not offered`);
}

export async function expectError(editor: Editor, path: string, code: string): Promise<void> {
  const codes = (await editor.errors(path)).map((error) => error.code);
  insist(String(codes) === code, `${path} should have the one error ${code}, and has [${String(codes.slice(0, 5))}]`);
}

export async function expectNoError(editor: Editor, path: string): Promise<void> {
  const [error] = await editor.errors(path);
  insist(!error, `${path} is valid, and has the error ${error?.code}`);
}

export async function checkProject(editor: Editor, soundPaths: ReadonlySet<string>): Promise<void> {
  const error = (await editor.errors()).find(({ path }) => path !== undefined && soundPaths.has(path));
  insist(!error, `${error?.path} is valid, and has the error ${error?.code}`);
}
