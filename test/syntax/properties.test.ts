import fc from "fast-check";
import { expect, test } from "vitest";
import { spliceEdit } from "../../src/syntax/incremental/splice";
import { parse } from "../../src/syntax/tree";
import { runs } from "../support/property-runs";
import { applyEdit, dump, edits, fragments, reassemble, TOUR } from "./trees";

const kinds = fc.constantFrom("regular", "script");

test("the tour of the grammar parses without a diagnostic and gives back its text", () => {
  const tree = parse("Tour.cs", TOUR);
  expect(tree.diagnostics.map(({ message }) => message)).toEqual([]);
  expect(reassemble(tree)).toBe(TOUR);
});

test("any text parses and gives back its text", () => {
  const texts = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.array(fragments, { maxLength: 30, size: "max" }).map((parts) => parts.join(" ")),
  );
  fc.assert(
    fc.property(texts, kinds, (text, kind) => void expect(reassemble(parse("Any.cs", text, { kind }))).toBe(text)),
    runs(1000),
  );
});

test("damaged code parses and gives back its text", () => {
  const texts = fc.array(edits, { minLength: 1 }).map((each) => each.reduce(applyEdit, TOUR));
  fc.assert(
    fc.property(texts, (text) => void expect(reassemble(parse("Tour.cs", text))).toBe(text)),
    runs(100),
  );
});

test("an updated tree equals a fresh parse", () => {
  let splices = 0;
  const property = fc.property(fc.array(edits, { minLength: 1, maxLength: 3 }), (each) => {
    let tree = parse("Tour.cs", TOUR);
    for (const edit of each) {
      const text = applyEdit(tree.text, edit);
      if (!spliceEdit(tree, text)) tree = parse("Tour.cs", text);
      else {
        splices++;
        expect(dump(tree)).toBe(dump(parse("Tour.cs", text)));
      }
      expect(tree.text).toBe(text);
    }
  });
  fc.assert(property, runs(150));
  expect(splices).toBeGreaterThan(40);
});
