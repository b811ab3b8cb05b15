import { expect, test } from "vitest";
import { SAMPLE } from "../../queries/sample-project";
import { open } from "../../support";
import { selectionsIn, sweep } from "./sweep";

/** With a byte order mark, CRLF, and comments between statements and within them. */
const awkward = (text) =>
  `\uFEFF${text
    .replace(/ (=>|\+|=) /g, " $1 /* why */ ")
    .replace(/;\n/g, "; // note\n")
    .replace(/\n/g, "\r\n")}`;

test("no action adds an error, loses a comment, or changes line ends", () => {
  const files = Object.fromEntries(Object.entries(SAMPLE).map(([path, text]) => [path, awkward(text)]));
  const { solution } = open(files, { nullable: "enable", usings: [] });
  const results = solution.documents.flatMap((document) =>
    [
      ...sweep(
        document,
        selectionsIn(document.tree).filter((_, index) => index % 11 === 0),
      ),
    ].map(({ action, selection, withheld, fault }) => ({
      id: action.id,
      problem: (withheld ?? fault) && `${action.id} at '${document.text.slice(selection.start, selection.end + 10)}': ${withheld ?? fault}`,
      fault,
    })),
  );
  expect(results.filter(({ fault }) => fault).map(({ problem }) => problem)).toEqual([]);
  const passed = results.filter(({ problem }) => !problem);
  expect(passed.length).toBeGreaterThan(results.length * 0.95);
  expect(passed.map(({ id }) => id)).toEqual(
    expect.arrayContaining(["extract-method", "introduce-local", "use-explicit-type", "add-entry-logging"]),
  );
});
