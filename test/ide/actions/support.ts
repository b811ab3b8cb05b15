/** Runs actions on marked-up programs: `$$` is the caret, `[|text|]` the selection. */

import { expect } from "vitest";
import { ActionContext } from "../../../src/ide/actions/action";
import { actionsAt } from "../../../src/ide/actions/actions";
import { applyEdits } from "../../../src/text/source-text";
import { open, type Program } from "../../support";

export function offered(program: Program, { name, attribute, probe, withFiles, ...options }: Record<string, unknown> = {}) {
  const opened = open(program, options);
  const selection = opened.marks[0] ?? { start: opened.caret, end: opened.caret };
  const actions = actionsAt(new ActionContext(opened.document, selection, { name, attribute, probe, withFiles }), []);
  return { ...opened, actions };
}

export const idsAt = (program: Program, options?) => offered(program, options).actions.map(({ id }) => id);

export const textsAfter = (files, edits) => Object.fromEntries(files.map(({ path, text }) => [path, applyEdits(text, edits.in(path))]));

/** The text after an action; for a program of several files, the texts by path. */
export function after(id: string, program: Program, options?) {
  const { actions, files } = offered(program, options);
  expect(actions.map((action) => action.id)).toContain(id);
  const { outcome } = actions.find((action) => action.id === id);
  if (typeof outcome === "string") throw new Error(outcome);
  const texts = textsAfter(files, outcome.edits);
  return typeof program === "string" ? texts["Program.cs"] : texts;
}

const oneLine = (text: string) => text.replace(/\s+/g, " ").trim();

/** Compares without regard to layout. */
export function expectAfter(id: string, program: string, expected: string, options?) {
  expect(oneLine(after(id, program, options))).toBe(oneLine(expected));
}

export const inMethod = (statements: string, members = "") => `class C { void M() { ${statements} } ${members}}`;
