import { expect, test } from "vitest";
import { SAMPLE } from "../../engine/sample-project";
import { open } from "../../support";
import { selectionsIn, sweep } from "./sweep";

/** With a byte order mark, CRLF, and comments between statements and within them. */
const awkward = (text) =>
  `\uFEFF${text
    .replace(/ (=>|\+|=) /g, " $1 /* why */ ")
    .replace(/;\n/g, "; // note\n")
    .replace(/\n/g, "\r\n")}`;

/** The first few offers of each action, and then every fortieth, so that the rare actions are tried too. */
function everyFew() {
  const offers = new Map();
  return ({ id }) => {
    const count = offers.set(id, (offers.get(id) ?? 0) + 1).get(id);
    return count <= 5 || count % 40 === 0;
  };
}

test("no action adds an error, loses a comment, or changes line ends", () => {
  const files = Object.fromEntries(Object.entries(SAMPLE).map(([path, text]) => [path, awkward(text)]));
  const { solution } = open(files, { nullable: "enable", usings: [] });
  const isWanted = everyFew();
  const results = solution.documents.flatMap((document) =>
    [...sweep(document, selectionsIn(document.tree), isWanted)].map(({ action, selection, withheld, fault }) => ({
      id: action.id,
      problem: (withheld ?? fault) && `${action.id} at '${document.text.slice(selection.start, selection.end + 10)}': ${withheld ?? fault}`,
      fault,
    })),
  );
  expect(results.filter(({ fault }) => fault).map(({ problem }) => problem)).toEqual([]);
  const passed = results.filter(({ problem }) => !problem);
  expect(passed.length).toBeGreaterThan(results.length * 0.85);
  expect(passed.map(({ id }) => id)).toEqual(
    expect.arrayContaining(["extract-method", "introduce-local", "method-to-property", "use-explicit-type", "add-entry-logging"]),
  );
});
