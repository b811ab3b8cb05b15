/** What a worker does for a version before anybody asks. */

import { expect, onTestFinished, test, vi } from "vitest";
import { Libraries } from "../../engine/libraries";
import { TaskRunner } from "../../engine/task-runner";
import { Compilation } from "../../src/semantics/compilation";
import { libraryHostOf } from "../../workspace/pool/library-host";

const libraries = new Libraries(libraryHostOf({ catalogue: "catalogue", dotnetRoots: [] }));
const projects = [{ name: "App", paths: ["A.cs"], references: [], options: {}, assemblies: [], gaps: [] }];
const TEXT = 'static class A { static int First() => "one"; static void Second() { int idle; } }';

function prepared() {
  const clock = vi.spyOn(performance, "now").mockReturnValue(0);
  const runner = new TaskRunner(libraries);
  const state = { tenant: "red", workspace: "w", removed: [] };
  runner.prepare({ ...state, type: "prepare", projects, written: [["A.cs", TEXT]], checks: true });
  const bind = vi.spyOn(Compilation.prototype, "bind");
  onTestFinished(() => vi.restoreAllMocks());
  const codes = (written = []) => {
    const { json } = runner.run({ ...state, type: "task", written, query: "diagnostics", request: {}, version: 1 }, () => false);
    return JSON.parse(json).diagnostics.map(({ code }) => code);
  };
  return { runner, clock, codes, bound: () => bind.mock.calls.map(([{ owner }]) => owner.name) };
}

test("it stops for a task, goes on afterwards, and the question finds its work done", () => {
  const { runner, codes, bound } = prepared();
  runner.workAhead(() => bound().length > 0);
  expect(bound()).not.toContain("Second");
  runner.workAhead(() => false);
  const ahead = bound();
  expect(ahead).toContain("Second");
  expect(codes()).toEqual(["CS0029", "CS0168"]);
  expect(bound()).toEqual(ahead);
});

test("it gives up for good when its time is up", () => {
  const { runner, clock, codes, bound } = prepared();
  clock.mockImplementation(() => (bound().length > 0 ? 1000 : 0));
  runner.workAhead(() => false);
  runner.workAhead(() => false);
  expect(bound()).not.toContain("Second");
  expect(codes()).toEqual(["CS0029", "CS0168"]);
});

test("a newer text ends it", () => {
  const { runner, codes, bound } = prepared();
  runner.workAhead(() => true);
  expect(codes([["A.cs", "class A { }"]])).toEqual([]);
  runner.workAhead(() => false);
  expect(bound()).not.toContain("First");
});

test("a workspace that is forgotten is not worked on", () => {
  const { runner, bound } = prepared();
  runner.forget("w");
  runner.workAhead(() => false);
  expect(bound()).toEqual([]);
});
