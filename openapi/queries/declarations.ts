/** The `declarations` query. */

import * as z from "zod";
import { ProjectName } from "../projects";
import { defineQuery } from "../query";

export const declarationsQuery = defineQuery({
  name: "declarations",
  summary: "The C# that the globals of scripts stand for",
  description: "A host compiles `text` and gives its class to Roslyn as the type of the globals. System.Text.Json fills it.",
  request: { project: ProjectName.optional().describe("The first by default.") },
  answer: {
    text: z.string().describe("One file: a class with a property for each global, and `types`."),
    globalsType: z.string().describe("The name of that class."),
    globals: z.array(z.strictObject({ name: z.string(), type: z.string() })),
    types: z.string().describe("Only the classes and enums that schemas and samples describe, as a file of their own."),
  },
  example: {},
});
