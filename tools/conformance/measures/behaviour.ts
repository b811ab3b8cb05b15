/** Edits small programs by sampled actions and renames, and has .NET run each before and after. An edit without a caution may change nothing. */

import { declaringToken } from "../../../src/syntax/name-syntax";
import { addTo } from "../../../src/symbols/metadata/multimap";
import { isExpression, isStatement } from "../../../src/syntax/facts";
import { SyntaxKind } from "../../../src/syntax/kind";
import { walk } from "../../../src/syntax/navigation";
import { parse } from "../../../src/syntax/parse";
import { pathsIn, readText } from "../corpus";
import { Runner, type RunResult } from "../runner";
import type { Server } from "../servers";
import { type Oracle, type Pick, seeded } from "../survey";
import type { Tally } from "../tally";
import { brief, edited, place, rangeAt } from "../text";
import type { Answers, Ask, Document, Project, Range } from "../wire";

const EDITS_PER_PROGRAM = 8;
const SELECTIONS_PER_PROGRAM = 40;
const RENAME = "rename";

export interface BehaviourTrial {
  readonly folder: string;
  readonly options: Project["options"];
  /** Only actions whose ids match. */
  readonly only: RegExp;
  readonly diesis: Server;
  readonly oracle: Oracle;
  readonly seed: number;
  readonly tally: Tally;
}

interface Candidate {
  /** The action's id, or `rename`. */
  readonly id: string;
  readonly range: Range;
  readonly newName?: string;
}

/** Each `.cs` file is a program of its own. */
export async function behaviour(trial: BehaviourTrial): Promise<void> {
  const measure = new Measure(trial);
  try {
    for (const path of pathsIn(trial.folder).filter((each) => each.endsWith(".cs")))
      await measure.program({ path, text: readText(trial.folder, path) });
  } finally {
    measure.runner.stop();
  }
}

const authorOf = ({ id }: Candidate): string => id.split(/[:#]/)[0];

class Measure {
  readonly runner = new Runner();
  private readonly tries = new Map<string, number>();
  private readonly pick: Pick;

  constructor(private readonly trial: BehaviourTrial) {
    this.pick = seeded(trial.seed);
  }

  /** It is left out unless it compiles, stays within its process, ends well, and prints the same twice. */
  async program(document: Document): Promise<void> {
    const { diesis, tally } = this.trial;
    const { image } = await this.compile([document]);
    const expected = image === undefined ? undefined : await this.runner.run(image);
    if (expected?.ending !== "exit 0" || differenceOf(expected, await this.runner.run(image!))) return tally.count("programsLeftOut", 1);
    tally.count("programs", 1);
    await diesis.within(this.projectOf([document]), async (ask) => {
      const candidates = await this.candidatesIn(document, ask);
      for (let count = 0; count < EDITS_PER_PROGRAM && candidates.length > 0; count++) {
        // Of what is offered, that which was tried least, so that rare actions are measured too.
        const triesOf = (candidate: Candidate): number => this.tries.get(authorOf(candidate)) ?? 0;
        const candidate = candidates.sort((left, right) => triesOf(left) - triesOf(right)).shift()!;
        this.tries.set(authorOf(candidate), triesOf(candidate) + 1);
        await this.judge(candidate, document, image!, expected, ask);
      }
    });
  }

  private async candidatesIn({ path, text }: Document, ask: Ask): Promise<Candidate[]> {
    const { tally, only } = this.trial;
    const { selections, names } = placesIn(path, text);
    const candidates = new Map<string, Candidate>();
    const ranges = Array.from({ length: SELECTIONS_PER_PROGRAM }, () => this.pick(this.pick(selections)));
    for (const range of new Set(ranges)) {
      const request = ask("code-actions", { path, range, withFiles: true, only: ["quickfix", "refactor", "source.organizeImports"] });
      const answer = await tally.answer(request, place(path, range.start));
      for (const { id } of answer?.actions ?? []) candidates.set(id, { id, range });
    }
    // A name that the program has already is the likeliest to capture something.
    const [renamed, other] = [this.pick(names), this.pick(names)];
    if (renamed) candidates.set(RENAME, { id: RENAME, range: renamed.range, newName: this.pick([other.text, `${renamed.text}2`]) });
    return [...candidates.values()].filter(({ id }) => only.test(id));
  }

  private async judge(candidate: Candidate, document: Document, original: string, expected: RunResult, ask: Ask): Promise<void> {
    const { tally } = this.trial;
    const { id, range, newName } = candidate;
    const { path } = document;
    const where = `${place(path, range.start)}-${range.end.line + 1}:${range.end.character + 1} ${newName ?? id}`;
    if (id === RENAME && !(await ask("prepare-rename", { path, position: range.start })).symbol) return;
    const request = id === RENAME ? ask("rename", { path, position: range.start, newName }) : ask("code-action", { path, range, id });
    const answer = await tally.answer<EditAnswer>(request.catch(asWithheld), where);
    if (!answer) return;
    const objection = answer.caution ?? answer.conflicts?.at(0)?.message;
    if (!tally.share("givenOutright", objection === undefined)) return tally.miss(`${authorOf(candidate)} not given`, where, objection!);

    const { image, error } = await this.compile(changed(document, answer.changes));
    const difference = image === undefined ? error : differenceOf(expected, await this.runner.run(image));
    // A program that prints the time has passed for stable within one second.
    if (difference !== undefined && differenceOf(expected, await this.runner.run(original))) return tally.count("editsLeftOut", 1);
    tally.count("edits", 1);
    tally.count("changedResults", Number(difference !== undefined));
    tally.count(authorOf(candidate), 1);
    if (difference !== undefined) tally.miss("a changed result", where, difference);
  }

  private projectOf(documents: readonly Document[]): Project {
    return { name: "App", documents, options: { outputKind: "exe", allowUnsafe: true, ...this.trial.options } };
  }

  private async compile(documents: readonly Document[]): Promise<{ image?: string; error?: string }> {
    const oracle = await this.trial.oracle();
    return oracle
      .send<{ image?: string }>("POST", "/v1/images", this.projectOf(documents))
      .catch(({ message }: Error) => ({ error: message }));
  }
}

type EditAnswer = Answers["code-action"] & Partial<Answers["rename"]>;

function asWithheld(error: Error): EditAnswer {
  if (!error.message.includes("action-not-applicable")) throw error;
  return { changes: [], caution: /is withheld\. ([^"]*)/.exec(error.message)?.[1] ?? "" };
}

/** The selections are grouped by the kind of their node, so that the many names and calls do not crowd out the rest. */
function placesIn(path: string, text: string): { selections: Range[][]; names: { text: string; range: Range }[] } {
  const selections = new Map<SyntaxKind, Range[]>();
  const names: { text: string; range: Range }[] = [];
  const caretAt = (offset: number): Range => rangeAt(text, offset, offset);
  walk(parse(path, text).root, (node) => {
    const name = declaringToken(node);
    if (name?.kind === SyntaxKind.IdentifierToken) names.push({ text: name.text, range: caretAt(name.start) });
    const isCode = isStatement(node) || isExpression(node);
    const token = name ?? ("operatorToken" in node ? node.operatorToken : node);
    if (name || isCode || node.kind === SyntaxKind.NamespaceDeclaration) addTo(selections, node.kind, caretAt(token.start));
    if (isCode) addTo(selections, node.kind, rangeAt(text, node.start, node.end));
  });
  return { selections: [...selections.values()], names };
}

function changed(document: Document, changes: readonly (Answers["code-action"]["changes"][number] | FileChange)[]): Document[] {
  let [{ path, text }, created]: [Document, Document[]] = [document, []];
  for (const change of changes) {
    if (change.op === "put") created = [...created, { path: change.path, text: change.text }];
    else if (change.op === "rename") path = change.to;
    else text = edited(text, change.edits);
  }
  return [{ path, text }, ...created];
}

type FileChange = { op: "put"; path: string; text: string } | { op: "rename"; path: string; to: string };

function differenceOf(expected: RunResult, actual: RunResult): string | undefined {
  if (actual.ending !== expected.ending) return actual.ending;
  const [old, now] = [expected, actual].map(({ output }) => output.split("\n"));
  const line = [...old, ""].findIndex((each, index) => each !== (now[index] ?? ""));
  return line < 0 ? undefined : `printed '${brief(now[line] ?? "")}', and no longer '${brief(old[line] ?? "")}'`;
}
