/** The lists of programs in this folder. Their marks are Roslyn's: `npm run conformance:programs -- --mark FILE` writes them. */

import { readdirSync, readFileSync } from "node:fs";
import { describe, test } from "vitest";
import { expectDiagnostics } from "../support";
import { readProgramList } from "../support/program-list";

const lists = readdirSync("test/programs", { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".txt"));

describe.each(lists)("%s", (file) => {
  for (const { title, line, projects, options, only, unlocated } of readProgramList(readFileSync(`test/programs/${file}`, "utf8"))) {
    test(`${title} (line ${line + 1})`, () => expectDiagnostics(projects, { ...options, only, unlocated, exactWarnings: true }));
  }
});
