/**
 * Runs the programs in cases/, which are model-labelled. Under each heading stands "`action` is given." or "`action` is declined.",
 * then a program with its caret or selection, and for an edit that is given perhaps the result, in which layout does not count.
 */

import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { ActionContext } from "../../../src/ide/actions/action";
import { actionWithId } from "../../../src/ide/actions/actions";
import { renameSymbol } from "../../../src/ide/rename/rename";
import { renamedBy } from "../../../src/ide/rename/subject";
import { subjectAt } from "../../../src/semantics/meaning";
import { applyEdits } from "../../../src/text/source-text";
import { diagnosticsOf, open } from "../../support";

const OPTIONS = { nullable: "enable", allowUnsafe: true } as const;
const ABOUT_UNUSED_CODE = /^CS(?:0067|0168|0169|0219|0414|0649|1998|8321|9113)$/;
const CASE = /^## (.*)\n\n`(.*)` is (given|declined)\.\n\n```cs\n([^]*?)```\n(?:\n```cs\n([^]*?)```)?/gm;

/** The edits, or else why they are not given outright. */
function edit(what, { solution, document, model, caret, marks }) {
  const [, id, rest] = /^(\S+) ?(.*)/.exec(what);
  if (id === "rename") {
    const { edits, conflicts, risks } = renameSymbol(solution, renamedBy(subjectAt(model, caret)), rest);
    return [...conflicts, ...risks].at(0)?.message ?? edits;
  }
  const context = new ActionContext(document, marks[0] ?? { start: caret, end: caret }, rest ? JSON.parse(rest) : {});
  const action = actionWithId(id, context, []);
  const outcome = action?.outcome ?? "It is not offered.";
  return typeof outcome === "string" ? outcome : (action.caution ?? outcome.edits);
}

const problemsIn = (text) =>
  diagnosticsOf(text, OPTIONS).filter(
    ({ severity, code }) => (severity === "error" || severity === "warning") && !ABOUT_UNUSED_CODE.test(code),
  );

const oneLine = (text) => text.replace(/\s+/g, " ").trim();

const folder = new URL("cases/", import.meta.url);

describe.each(readdirSync(folder))("%s", (file) => {
  for (const [, name, what, verdict, program, result] of readFileSync(new URL(file, folder), "utf8").matchAll(CASE)) {
    test(name, () => {
      const opened = open(program, OPTIONS);
      const edits = edit(what, opened);
      const { text, path } = opened.document;
      const changed = typeof edits === "string" ? undefined : applyEdits(text, edits.in(path));
      if (verdict === "declined") return expect(changed).toBeUndefined();
      expect(changed, String(edits)).toBeDefined();
      const earlier = problemsIn(text)
        .filter(({ severity }) => severity === "warning")
        .map(({ code }) => code);
      expect(
        problemsIn(changed)
          .filter(({ code }) => !earlier.includes(code))
          .map(({ message }) => message),
        changed,
      ).toEqual([]);
      if (result) expect(oneLine(changed)).toBe(oneLine(result));
    });
  }
});
