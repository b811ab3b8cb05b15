/** Diesis and its rivals do the same work in turn, in fresh processes. docs/performance.md explains the rows. */

import { Caret } from "../caret";
import type { Contender, Editor, Host } from "../contenders/contender";
import { DIESIS } from "../contenders/http";
import { projectOf, userFile } from "../generated";
import { checkProject, expectError, expectOffer, insist, type Plan, planWork } from "../plan";
import { compare, type Figures, mean, median, timed } from "../readings";
import { type Setup, withHost } from "./setup";

const USERS = 200;
const COPIES = 3;

export async function race({ corpus, rivals, rounds }: Setup): Promise<void> {
  const plan = await planWork(corpus);
  await compare([DIESIS, ...rivals], rounds, async (contender) => ({
    ...(await withHost(contender, (host) => manyUsers(host, contender))),
    ...(await withHost(contender, (host) => oneProject(host, plan))),
  }));
}

async function manyUsers(host: Host, { mostUsers = USERS }: Contender): Promise<Figures> {
  const { completed: start } = await serveUser(host, 0);
  const joins: number[] = [];
  for (let user = 1; user < mostUsers; user++) joins.push((await serveUser(host, user)).checked);
  return { "start (ms)": start, "newUser (ms)": median(joins), "manyUsers (MB)": (host.residentMegabytes() * USERS) / mostUsers };
}

/** How long a new user waits for the first completion, and for the first diagnostics. */
async function serveUser(host: Host, user: number): Promise<{ completed: number; checked: number }> {
  const file = userFile(user, `const int Limit = "${user}";`);
  const open = await host.prepare(projectOf([file]));
  const began = performance.now();
  const editor = await open();
  await expectOffer(editor, file.path, file.text.lastIndexOf("Amount)"), "Amount");
  const completed = performance.now() - began;
  await expectError(editor, file.path, "CS0029");
  return { completed, checked: performance.now() - began };
}

async function oneProject(host: Host, plan: Plan): Promise<Figures> {
  const { editor, caret, open, firstCheck } = await openAndCheck(host, plan);
  const { complete, squiggles } = await caret.timeKeystrokes();
  const references = await timeSearches(editor, caret, plan);
  const memory = host.residentMegabytes();
  return {
    "open (ms)": open,
    "firstCheck (ms)": firstCheck,
    "warmCheck (ms)": await timeCopies(host, plan, plan.project.name),
    "otherCheck (ms)": await timeCopies(host, plan, "Other"),
    "complete (ms)": complete,
    "squiggles (ms)": squiggles,
    "references (ms)": references,
    "project (MB)": memory,
  };
}

/** From no process to the first completion, and then to all diagnostics. */
export async function openAndCheck(host: Host, plan: Plan): Promise<{ editor: Editor; caret: Caret; open: number; firstCheck: number }> {
  const openEditor = await host.prepare(plan.project);
  const began = performance.now();
  const editor = await openEditor();
  const caret = new Caret(editor, plan);
  await caret.typeAndComplete("System.Console.", "WriteLine");
  const open = performance.now() - began;
  await caret.retype("");
  return { editor, caret, open, firstCheck: await timed(() => checkProject(editor, plan.soundPaths)) };
}

async function timeSearches(editor: Editor, caret: Caret, { searches }: Plan): Promise<number> {
  const times: number[] = [];
  for (const [index, { path, position }] of searches.entries()) {
    await caret.retype(`/* ${index} */ `);
    const fault = `no reference is found to the name at ${path}:${position.line + 1}`;
    times.push(await timed(async () => insist((await editor.countReferences(path, position)) > 0, fault)));
  }
  return times.length > 0 ? mean(times) : NaN;
}

/** Diesis shares nothing between projects of different names. */
async function timeCopies(host: Host, { project, soundPaths }: Plan, name: string): Promise<number> {
  const times: number[] = [];
  for (let copy = 0; copy < COPIES; copy++) {
    const documents = project.documents.map(({ path, text }) => ({ path, text: `// copy ${copy}\n${text}` }));
    const open = await host.prepare({ ...project, name, documents });
    const checkCopy = async (): Promise<void> => {
      const editor = await open();
      await checkProject(editor, soundPaths);
      await editor.close();
    };
    times.push(await timed(checkCopy));
  }
  return median(times);
}
