/** Seeded properties of all queries. */

import fc from "fast-check";
import { expect, test } from "vitest";
import { QUERIES } from "../../openapi/queries";
import { answerOf } from "../../openapi/query";
import { Libraries } from "../../engine/libraries";
import { TaskRunner } from "../../engine/task-runner";
import { libraryHostOf } from "../../workspace/pool/library-host";
import { runs } from "../support/property-runs";
import { SAMPLE } from "./sample-project";

const runner = new TaskRunner(new Libraries(libraryHostOf({ catalogue: "catalogue", dotnetRoots: [] })));
const paths = Object.keys(SAMPLE);
const projects = [{ name: "App", paths, references: [], options: { nullable: "enable" }, assemblies: [], gaps: [] }];

const definitionOf = (query) => QUERIES.find(({ name }) => name === query);

const PIECES = [...`{ } ( ) [ ] ; , . ? : < > = => " ' /* */ // $" #if #endif`.split(" "), "\n", " ", "\r\n", "x", "1", "\uD800"];
const WORDS = [...new Set(Object.values(SAMPLE).join().match(/\w+/g))].map((word) => ` ${word} `);

/** An even spread: fast-check's own integers favour the ends of a range. */
const place = fc.noBias(fc.nat(9999));
const edit = fc.record({
  path: fc.constantFrom(...paths),
  at: place,
  length: fc.oneof(fc.constant(0), fc.nat(12)),
  text: fc.oneof(fc.constant(""), fc.constantFrom(...PIECES), fc.constantFrom(...WORDS)),
});

const question = fc.record({
  query: fc.noBias(fc.constantFrom(...QUERIES.map(({ name }) => name))),
  path: fc.constantFrom(...paths),
  at: place,
  length: fc.oneof(fc.constant(0), fc.nat(80)),
});

/** Of these fields, a request has those that its query takes. */
function requestFor(query, path, start, end) {
  const fields = {
    ...{ path, position: start, positions: [start], range: { start, end }, resolve: true, includeUnimported: true },
    ...{ code: "bag[0].Area + total", newName: "total", label: "Area", query: "ar", metadataName: "Drawing.Bag`1" },
    ...{
      direction: "callers",
      action: query === "edit-member" ? "insertAfter" : "remove-usings",
      id: "extract-method",
      interface: "Drawing.IShape",
    },
    moves: [{ path, to: `Moved/${path}` }],
  };
  return Object.fromEntries(Object.entries(fields).filter(([field]) => field in definitionOf(query).request));
}

function edited(texts, { path, at, length, text }) {
  const start = at % (texts[path].length + 1);
  return { ...texts, [path]: texts[path].slice(0, start) + text + texts[path].slice(start + length) };
}

/** Without a workspace, everything is computed afresh. */
function run(workspace, texts, { query, path, at, length = 0 }, shouldStop = () => false, beside = {}) {
  const start = at % (texts[path].length + 1);
  const end = Math.min(start + length, texts[path].length);
  const request = query === "diagnostics" ? {} : requestFor(query, path, { offset: start }, { offset: end });
  const task = {
    type: "task",
    id: 1,
    tenant: "red",
    workspace,
    projects,
    written: Object.entries(texts),
    removed: [],
    query,
    request,
    version: 1,
    ...beside,
  };
  const outcome = runner.run(task, shouldStop);
  if (outcome.type === "failed") throw outcome.error;
  return outcome.type === "answered" ? JSON.parse(outcome.json) : outcome;
}

const check = (...parts) =>
  fc.assert(
    fc.property(...parts).beforeEach(() => runner.forget("warm")),
    runs(40),
  );

test("the sample is valid", () => {
  const { diagnostics } = run(undefined, SAMPLE, { query: "diagnostics", path: paths[0], at: 0 });
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
});

test("any text is answered without a fault, in the documented shape", () => {
  check(fc.array(edit, { maxLength: 30, size: "max" }), question, (edits, asked) => {
    const texts = edits.reduce(edited, SAMPLE);
    for (const { name: query } of QUERIES) {
      const answer = run("warm", texts, { ...asked, query });
      if (answer.type !== "refused") answerOf(definitionOf(query)).parse(answer);
      expect(answer.diagnostics?.filter(({ code }) => code === "DX0001") ?? []).toEqual([]);
    }
  });
});

test("after any sequence of edits and queries, the answers are those of a fresh workspace", () => {
  check(fc.array(fc.tuple(edit, question), { minLength: 1, maxLength: 5 }), (steps) => {
    let texts = SAMPLE;
    run("warm", texts, { ...steps[0][1], query: "diagnostics" });
    for (const [change, asked] of steps) {
      texts = edited(texts, change);
      expect(run("warm", texts, asked)).toEqual(run(undefined, texts, asked));
    }
    const last = { ...steps[0][1], query: "diagnostics" };
    expect(run("warm", texts, last)).toEqual(run(undefined, texts, last));
  });
});

test("overlays, old versions and forks, asked in turn, have the answers of fresh workspaces", () => {
  const asker = fc.constantFrom("warm", "fork", "overlay", "version");
  check(fc.array(fc.tuple(asker, edit, question), { minLength: 3, maxLength: 6 }), (steps) => {
    runner.forget("fork");
    const texts = { warm: SAMPLE, fork: SAMPLE };
    run("warm", SAMPLE, { ...steps[0][2], query: "diagnostics" });
    for (const [who, change, asked] of steps) {
      const isView = who === "overlay" || who === "version";
      const now = who === "version" ? SAMPLE : edited(texts[isView ? "warm" : who], change);
      const written = Object.entries(now).filter(([path, text]) => text !== texts.warm[path]);
      if (!isView) texts[who] = now;
      const beside = isView ? { written: [], view: { key: who, projects: "newest", written, removed: [] } } : { like: "warm" };
      for (const each of [asked, { ...asked, query: "diagnostics" }])
        expect(run(isView ? "warm" : who, now, each, undefined, beside)).toEqual(run(undefined, now, each));
    }
  });
});

test("cancelling at any checkpoint and trying again gives the answer of no cancelling", () => {
  check(fc.array(edit, { maxLength: 2 }), fc.array(fc.nat(60), { minLength: 1, maxLength: 6 }), question, (edits, stops, asked) => {
    const texts = edits.reduce(edited, SAMPLE);
    const everything = { ...asked, query: "diagnostics" };
    for (let left of stops) run("warm", texts, left % 2 ? asked : everything, () => left-- <= 0);
    for (const each of [asked, everything]) expect(run("warm", texts, each)).toEqual(run(undefined, texts, each));
  });
});
