/** Refactors a corpus at sampled places. Roslyn must then still find no error in it, and every comment must still be there. */

import { type Pick, seeded, type SurveyedFile, type Trial } from "../survey";
import { edited, place, rangeAt } from "../text";
import type { Ask, DocumentEdit, Range } from "../wire";
import { judge } from "./edits";

const ROUNDS = 4;
const SELECTIONS_PER_FILE = 6;
/** These take the comments of what they delete along, or rewrite a doc comment. */
const DELETING = /^(?:safe-delete|remove-unused|inline-method:all|change-signature|use-primary-constructor)/;
const SELECTED = ["expressions", "statements", "calls", "types", "usings"] as const;

/** In each round, every file gets one action: of those that some selections in it offer, the one that was tried least. */
export async function actions(trial: Trial): Promise<void> {
  const { corpus, files, diesis, seed, tally } = trial;
  const pick = seeded(seed);
  const tries = new Map<string, number>();
  const triesOf = ({ id }: Request): number => tries.get(id) ?? 0;
  await diesis.within(corpus.project, async (ask) => {
    for (let round = 0; round < ROUNDS; round++) {
      const changes: DocumentEdit[] = [];
      for (const file of files) {
        const request = (await offeredIn(file, ask, pick, trial)).sort((left, right) => triesOf(left) - triesOf(right)).at(0);
        if (!request) continue;
        tries.set(request.id, triesOf(request) + 1);
        const own = await changesOf({ ...request, name: `made${changes.length}` }, ask, trial);
        if (own.length === 0 || own.some(({ path }) => changes.some((change) => change.path === path))) continue;
        changes.push(...own);
        tally.count("actions", 1);
        tally.count(request.id, 1);
        if (!DELETING.test(request.id)) for (const change of own) countLostComments(change, request.id, trial);
      }
      await judge("Actions", changes, trial);
    }
  });
}

interface Request {
  readonly id: string;
  readonly path: string;
  readonly range: Range;
  readonly name?: string;
}

async function offeredIn(file: SurveyedFile, ask: Ask, pick: Pick, { corpus, tally }: Trial): Promise<Request[]> {
  const { path, sites, occurrences } = file;
  const carets = occurrences.filter(({ role }) => role === "declaration").map(({ range: { start } }) => ({ start, end: start }));
  const requests: Request[] = [];
  for (let count = 0; count < SELECTIONS_PER_FILE; count++) {
    const span = pick<readonly number[] | undefined>(sites[pick(SELECTED)]);
    const range = span && count % 2 === 0 ? rangeAt(corpus.textOf(path), span[0], span[1]) : pick<Range | undefined>(carets);
    const answer = range && (await tally.answer(ask("code-actions", { path, range }), place(path, range.start)));
    for (const { id } of answer?.actions ?? []) requests.push({ id, path, range: range! });
  }
  return requests;
}

/** None when the action is withheld after all. */
async function changesOf(request: Request, ask: Ask, { tally }: Trial): Promise<readonly DocumentEdit[]> {
  const where = place(request.path, request.range.start);
  const unlessWithheld = (error: Error) => {
    if (!error.message.includes("action-not-applicable")) throw error;
    tally.miss(`${request.id} withheld`, where, /is withheld\. ([^"]*)/.exec(error.message)?.[1] ?? "");
    return { changes: [] };
  };
  const changes = (await tally.answer(ask("code-action", request).catch(unlessWithheld), where))?.changes ?? [];
  tally.share("notWithheld", changes.length > 0);
  return changes;
}

function countLostComments({ path, edits }: DocumentEdit, id: string, { corpus, tally }: Trial): void {
  const text = corpus.textOf(path);
  const kept = commentsIn(edited(text, edits));
  const lost = commentsIn(text);
  for (const comment of kept) if (lost.includes(comment)) lost.splice(lost.indexOf(comment), 1);
  tally.count("commentsLost", lost.length);
  for (const comment of lost) tally.miss(`comment lost by ${id}`, path, comment);
}

const STRING_OR_COMMENT = /("{3,})[^]*?\1|@\$?"(?:""|[^"])*"|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\])'|(\/\/.*|\/\*[^]*?\*\/)/g;

/** Without white space, and without the `()` that a `cref` loses when its method becomes a property. */
function commentsIn(text: string): string[] {
  return [...text.matchAll(STRING_OR_COMMENT)].flatMap(([, , comment]) => (comment ? [comment.replace(/\s|\(\)/g, "")] : []));
}
