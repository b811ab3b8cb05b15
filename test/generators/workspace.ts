/** Asks the engine about marked-up files of any kind, in process. The markers are those of support/markup.ts. */

import { expect } from "vitest";
import { Libraries } from "../../engine/libraries";
import { ASP_NET_CORE } from "../../engine/snapshots/snapshot";
import { TaskRunner } from "../../engine/task-runner";
import { applyEdits, SourceText } from "../../src/text/source-text";
import { libraryHostOf } from "../../workspace/pool/library-host";
import { readMarkup, writeMarkup } from "../support/markup";

const runner = new TaskRunner(new Libraries(libraryHostOf({ catalogue: "catalogue", dotnetRoots: [] })));
const WEB = { file: { key: ASP_NET_CORE, catalogue: ASP_NET_CORE, bytes: new Uint8Array(), documentation: undefined } };
const USINGS = ["System", "System.Collections.Generic", "System.Linq", "System.Threading.Tasks"];
let opened = 0;

/**
 * `content` is the texts of the project `App` by path, or a list of `{name, files}`, each of which refers to those before it.
 * `isWeb` adds ASP.NET Core, and `gaps` says what could not be had.
 */
export function openWorkspace(content, { isWeb = false, gaps = [], options = {} } = {}) {
  const listed = Array.isArray(content) ? content : [{ name: "App", files: content }];
  const marked = listed.flatMap(({ files }) => Object.entries(files).map(([path, text]) => readMarkup(path, text as string)));
  const texts = new Map(marked.map(({ path, text }) => [path, text]));
  const projects = listed.map((project, index) => ({
    name: project.name,
    paths: Object.keys(project.files),
    references: listed.slice(0, index).map(({ name }) => ({ project: name })),
    options: { usings: USINGS, ...options, ...project.options },
    assemblies: isWeb ? [WEB] : [],
    gaps,
    lacksNames: gaps.length > 0,
  }));
  const workspace = `generators-${opened++}`;
  runner.forget(`generators-${opened - 3}`);
  const withCaret = marked.find(({ caret }) => caret !== undefined);
  const caret = withCaret && { path: withCaret.path, position: { offset: withCaret.caret } };
  let pending = { projects, written: [...texts] };

  /** At `$$`, unless the request says otherwise. A refusal is given as it is. */
  function ask(query, request = caret) {
    const outcome = runner.run({ type: "task", id: 1, workspace, ...pending, removed: [], query, request, version: 1 }, () => false);
    pending = { projects: undefined, written: [] };
    if (outcome.type === "failed") throw outcome.error;
    return outcome.type === "answered" ? JSON.parse(outcome.json) : outcome;
  }

  function spanOf({ path, range }) {
    const source = new SourceText(texts.get(path));
    return { start: source.offsetAt(range.start), end: source.offsetAt(range.end) };
  }

  function put(path, text) {
    texts.set(path, text);
    pending.written.push([path, text]);
  }

  /** The places must be exactly the marked ones. Each may have a `label`. */
  function expectMarks(places, message?) {
    expect(places.filter(({ path }) => !texts.has(path))).toEqual([]);
    for (const { path, text, marks } of marked) {
      const given = places.filter((place) => place.path === path).map((place) => ({ label: place.label, ...spanOf(place) }));
      expect(writeMarkup(text, given), message).toBe(writeMarkup(text, marks));
    }
  }

  return {
    ask,
    caret,
    texts,
    put,
    expectMarks,
    textAt: (location) => texts.get(location.path).slice(spanOf(location).start, spanOf(location).end),
    /** Makes the changes of an answer, and gives the new texts of the files that they touch. */
    apply({ changes }) {
      for (const { path, edits } of changes.filter(({ op }) => op === "edit")) {
        const planned = edits.map(({ range, text }) => ({ ...spanOf({ path, range }), newText: text }));
        put(path, applyEdits(texts.get(path), planned));
      }
      return Object.fromEntries(changes.map(({ path, to = path }) => [to, texts.get(path)]));
    },
    /** The errors and warnings must be exactly those marked, for the whole workspace and file by file. */
    expectDiagnostics() {
      const shown = ({ diagnostics = [] }) =>
        diagnostics
          .filter(({ severity, code }) => severity !== "hint" && !code.startsWith("DX02"))
          .map((each) => ({ ...each, label: each.code }));
      const all = shown(ask("diagnostics", {}));
      const messages = all.map(({ code, message }) => `${code}: ${message}`).join("\n");
      expectMarks(all, messages);
      expectMarks(marked.flatMap(({ path }) => shown(ask("diagnostics", { path }))));
    },
  };
}
