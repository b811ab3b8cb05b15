/** New members in a checked corpus, and a fork of it for each of many users. docs/performance.md explains the rows. */

import type { RemoteWorkspace, Server } from "../../conformance/servers";
import { Caret, PIECES } from "../caret";
import type { Editor } from "../contenders/contender";
import { DIESIS, editorOf, ROSLYN } from "../contenders/http";
import { checkProject, expectNoError, type Plan, planWork } from "../plan";
import { compare, type Figures, median, residentMegabytes, timed, warmWorkspaces } from "../readings";
import { type Setup, withServer } from "./setup";

const DECLARATIONS = 5;
const FACTOR = 10;

export async function forks({ corpus, rounds, sizes }: Setup): Promise<void> {
  const plan = await planWork(corpus);
  await compare([DIESIS, ROSLYN], rounds, (contender) =>
    withServer(contender, async (server) => {
      const workspace = await openChecked(server, plan);
      const { figures, after } = await timeDeclarations(editorOf(workspace), plan);
      return { ...figures, ...(await timeForks(server, workspace, after, sizes.forks)) };
    }),
  );
}

/** Diesis with ten times the forks, against Diesis. */
export async function forkMemory({ corpus, rounds, sizes }: Setup): Promise<void> {
  const plan = await planWork(corpus);
  const teams = [sizes.forks * FACTOR, sizes.forks].map((count) => ({ name: `${count} forks`, count }));
  await compare(teams, rounds, ({ count }) =>
    withServer(DIESIS, async (server) => {
      const workspace = await openChecked(server, plan);
      const before = residentMegabytes(server.child);
      const figures = await timeForks(server, workspace, plan, count);
      return { ...figures, "eachFork (MB)": (residentMegabytes(server.child) - before) / count, warm: await warmWorkspaces(server) };
    }),
  );
}

async function openChecked(server: Server, { project, soundPaths }: Plan): Promise<RemoteWorkspace> {
  const workspace = await server.open(project);
  await checkProject(editorOf(workspace), soundPaths);
  return workspace;
}

/** Adds a method before the member in which typing happens, and gives the plan with its spot moved along. */
async function declareMethod(editor: Editor, plan: Plan, name: string): Promise<Plan> {
  const { path, offset, memberOffset } = plan;
  if (memberOffset === undefined) throw new Error(`The middle statement of ${path} is in no member, so no method can be added beside it.`);
  const text = `static void ${name}(int size) { } `;
  await editor.replace(path, memberOffset, memberOffset, text);
  return { ...plan, offset: offset + text.length };
}

async function timeDeclarations(editor: Editor, plan: Plan): Promise<{ figures: Figures; after: Plan }> {
  let after = plan;
  const timeOne = (name: string, check: () => Promise<void>) =>
    timed(async () => {
      after = await declareMethod(editor, after, name);
      await check();
    });
  const declares: number[] = [];
  const rechecks: number[] = [];
  for (let index = 0; index < DECLARATIONS; index++) {
    declares.push(await timeOne(`Declared${index}`, () => expectNoError(editor, plan.path)));
    rechecks.push(await timeOne(`Rechecked${index}`, () => checkProject(editor, plan.soundPaths)));
  }
  return { figures: { "declare (ms)": median(declares), "recheck (ms)": median(rechecks) }, after };
}

async function timeForks(server: Server, original: RemoteWorkspace, plan: Plan, count: number): Promise<Figures> {
  const carets: Caret[] = [];
  const join = async (): Promise<void> => {
    const editor = editorOf(await original.fork());
    const caret = new Caret(editor, await declareMethod(editor, plan, `OfUser${carets.length}`));
    await caret.typePiece(0);
    carets.push(caret);
  };
  const joins: number[] = [];
  while (carets.length < count) joins.push(await timed(join));
  const turns: number[] = [];
  for (let piece = 1; piece < PIECES.length; piece++) {
    for (const caret of carets) turns.push(await timed(() => caret.typePiece(piece)));
  }
  return { "newFork (ms)": median(joins), "forkTurn (ms)": median(turns), "manyForks (MB)": residentMegabytes(server.child) };
}
