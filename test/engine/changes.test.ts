import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyChanges, createSnapshot } from "../../engine/snapshots/changes";
import { DEFAULT_LIMITS } from "../../engine/limits";
import { documentDifference } from "../../engine/snapshots/snapshot";
import { insert, project, replace } from "../routes/client";

const snapshotOf = (documents) => createSnapshot([project(documents)]);
const textsOf = ({ documents }) => Object.fromEntries([...documents].map(([path, { text }]) => [path, text]));
const at = (line, character) => ({ line, character });
const edit = (...edits) => ({ op: "edit", path: "A.cs", edits: edits.map(([start, end, text]) => ({ range: { start, end }, text })) });
const edited = (text, ...edits) => textsOf(applyChanges(snapshotOf({ "A.cs": text }), [edit(...edits)]))["A.cs"];
const refusal = (code, words = "") => expect.objectContaining({ code, message: expect.stringContaining(words) });

describe("edits", () => {
  test("all refer to the text before the change, in any order", () => {
    expect(edited("abcd", [at(0, 3), at(0, 4), "D"], [at(0, 0), at(0, 1), "AAA"])).toBe("AAAbcD");
  });

  test("lines end at LF, CRLF and CR, and nowhere else", () => {
    expect(edited("a\nb\r\nc\rd\u2028e", [at(3, 2), at(3, 3), "!"])).toBe("a\nb\r\nc\rd\u2028!");
  });

  test("a character past the end of its line, and the line after the last, are clamped", () => {
    expect(edited("a\r\nb", [at(0, 99), at(0, 99), "1"], [at(2, 0), at(2, 0), "2"])).toBe("a1\r\nb2");
  });

  test.each([
    ["a line further out", [[at(2, 0), at(2, 0), ""]], "invalid-range"],
    ["an offset past the end", [[{ offset: 0 }, { offset: 5 }, ""]], "invalid-range"],
    ["an end before the start", [[at(0, 2), at(0, 1), ""]], "invalid-range"],
    [
      "an overlap",
      [
        [at(0, 0), at(0, 2), ""],
        [at(0, 1), at(0, 3), ""],
      ],
      "overlapping-edits",
    ],
  ])("%s is refused", (_, edits, code) => {
    expect(() => edited("abcd", ...edits)).toThrow(refusal(code, "A.cs"));
  });

  test("any sequence gives what splicing the string gives, and keeps the size right", () => {
    const splices = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.string({ unit: "binary" })));
    const property = fc.property(fc.string({ unit: "binary" }), splices, (initial, steps) => {
      let text = initial;
      const changes = steps.map(([from, length, inserted]) => {
        const start = from % (text.length + 1);
        const end = start + (length % (text.length - start + 1));
        text = text.slice(0, start) + inserted + text.slice(end);
        return replace("A.cs", start, end, inserted);
      });
      const snapshot = applyChanges(snapshotOf({ "A.cs": initial }), changes);
      expect([textsOf(snapshot), snapshot.size]).toEqual([{ "A.cs": text }, text.length]);
    });
    fc.assert(property, { seed: 1 });
  });
});

describe("documents and projects", () => {
  const two = createSnapshot([project({ "A.cs": "a", "Shared.cs": "s" }), project({ "Shared.cs": "s" }, { name: "Lib" })]);

  test("a version shares what did not change, and leaves the old one as it was", () => {
    const next = applyChanges(two, [insert("A.cs", 1, "!")]);
    expect(next.projects).toBe(two.projects);
    expect(next.documents.get("Shared.cs")).toBe(two.documents.get("Shared.cs"));
    expect([textsOf(two)["A.cs"], textsOf(next)["A.cs"]]).toEqual(["a", "a!"]);
  });

  test("a rename reaches every project that holds the path", () => {
    const next = applyChanges(two, [{ op: "rename", path: "Shared.cs", to: "Both.cs" }]);
    expect(next.projects.map(({ paths }) => paths)).toEqual([["A.cs", "Both.cs"], ["Both.cs"]]);
  });

  test("a document goes with the last project that holds it", () => {
    const next = applyChanges(two, [{ op: "removeProject", name: "App" }]);
    expect([textsOf(next), next.size]).toEqual([{ "Shared.cs": "s" }, 1]);
  });

  test("a project may refer to one that a later change of the list adds", () => {
    const changes = [project({}, { name: "X", references: [{ project: "Y" }] }), project({}, { name: "Y" })];
    const next = applyChanges(
      two,
      changes.map((added) => ({ op: "putProject", project: added })),
    );
    expect(next.projects.map(({ name }) => name)).toEqual(["App", "Lib", "X", "Y"]);
  });

  test.each([
    [{ op: "put", path: "New.cs", text: "" }, "invalid-project", "Name one in 'project'"],
    [{ op: "put", path: "New.cs", text: "", project: "lib" }, "project-not-found", "'App', 'Lib'"],
    [{ op: "remove", path: "src/a.cs" }, "document-not-found", "Did you mean 'A.cs'?"],
    [{ op: "rename", path: "A.cs", to: "Shared.cs" }, "already-exists", "Shared.cs"],
    [{ op: "putProject", project: project({}, { references: [{ project: "App" }] }) }, "project-cycle", "App -> App"],
    [{ op: "putProject", project: project({}, { references: [{ project: "Gone" }] }) }, "invalid-project", "'Gone'"],
  ])("%j is refused", (change, code, words) => {
    expect(() => applyChanges(two, [change])).toThrow(refusal(code, words));
  });

  test("one path cannot start with two texts", () => {
    const projects = [project({ "A.cs": "1" }), project({ "A.cs": "2" }, { name: "Lib" })];
    expect(() => createSnapshot(projects)).toThrow(refusal("invalid-project", "different texts"));
  });
});

test.each([
  ["maxDocumentChars", [insert("A.cs", 0, "xx")], "max-document-chars"],
  ["maxWorkspaceChars", [{ op: "put", path: "B.cs", text: "xx" }], "max-workspace-chars"],
  ["maxEditedChars", [insert("A.cs", 0, "x"), insert("A.cs", 0, "x")], "max-edited-chars"],
  ["maxDocuments", ["B", "C"].map((path) => ({ op: "put", path, text: "" })), "max-documents"],
  ["maxProjects", ["B", "C"].map((name) => ({ op: "putProject", project: project({}, { name }) })), "max-projects"],
])("passing %s names the limit", (limit, changes, name) => {
  expect(() => applyChanges(snapshotOf({ "A.cs": "a" }), changes, { ...DEFAULT_LIMITS, [limit]: 2 })).toThrow(
    refusal("limit-exceeded", name),
  );
});

test("in a large workspace every version keeps its texts, and the difference between any two leads from one to the other", () => {
  const first = Object.fromEntries(Array.from({ length: 50 }, (_, index) => [`${index}.cs`, ""]));
  const put = fc.record({ op: fc.constant("put"), path: fc.nat(50).map((index) => `${index}.cs`), text: fc.string() });
  const steps = fc.array(fc.array(put, { maxLength: 3 }), { maxLength: 60, size: "max" });
  fc.assert(
    fc.property(steps, fc.nat(), (batches, pick) => {
      const versions = [{ snapshot: snapshotOf(first), texts: first }];
      for (const changes of batches) {
        const { snapshot, texts } = versions.at(-1);
        const written = Object.fromEntries(changes.map(({ path, text }) => [path, text]));
        versions.push({ snapshot: applyChanges(snapshot, changes), texts: { ...texts, ...written } });
      }
      const from = versions[pick % versions.length];
      for (const { snapshot, texts } of versions) {
        const { written, removed } = documentDifference(from.snapshot.documents, snapshot.documents);
        const kept = Object.entries(from.texts).filter(([path]) => !removed.includes(path));
        expect(Object.entries(textsOf(snapshot))).toEqual(Object.entries(texts));
        expect(Object.fromEntries([...kept, ...written])).toEqual(texts);
      }
    }),
  );
});
