/** The `code-lenses` and `tests` queries. */

import * as z from "zod";
import { TEST_FRAMEWORKS } from "../../src/ide/test-frameworks";
import { inExample } from "../examples";
import { defineQuery, inDocument, project } from "../query";
import { LineRange, Location, Path } from "../text";

export const codeLensesQuery = defineQuery({
  name: "code-lenses",
  summary: "The declarations of a document that an editor shows counts above",
  request: {
    ...inDocument,
    count: z.boolean().optional().describe("Count at once, which searches the workspace for each. Off by default."),
  },
  answer: {
    lenses: z.array(
      z
        .strictObject({
          range: LineRange.describe("The declaration's name. `references` and `implementations` give the places for it."),
          kind: z.enum(["references", "implementations"]),
          count: z.int().optional(),
        })
        .meta({ id: "CodeLens" }),
    ),
  },
  example: { ...inExample, count: true },
});

export const testsQuery = defineQuery({
  name: "tests",
  summary: "The tests of xUnit, NUnit and MSTest in a document, a project or the workspace",
  request: { path: Path.optional(), project: project.describe("With neither this nor `path`, the whole workspace.") },
  answer: {
    tests: z.array(
      z
        .strictObject({
          kind: z.enum(["class", "method"]),
          fullName: z.string().describe("As the runner has it. An inherited test stands once for each class that can be run."),
          framework: z.enum(TEST_FRAMEWORKS),
          filter: z.string().describe("For `dotnet test --filter`."),
          project: z.string(),
          location: Location,
        })
        .meta({ id: "Test" }),
    ),
  },
  example: {},
});
