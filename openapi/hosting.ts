/** What a host says about its users' texts: their globals, the code around them, and how they are read. */

import * as z from "zod";
import { shapeOfGlobal } from "../src/generators/hosting/globals";
import { namedShapesIn, ShapeError } from "../src/generators/hosting/shapes";
import { isValidIdentifier } from "../src/syntax/facts";

const MAX_HIDDEN_CHARS = 1_000_000;

const TypeText = z.string().min(1).max(1000);

const GlobalDeclaration = z
  .strictObject({
    type: TypeText.describe("In C#."),
    schema: z.unknown().describe("A JSON Schema."),
    sample: z.unknown().describe("A JSON value."),
    description: z.string().max(100_000).describe("Plain text, for hover and completion."),
    readOnly: z.boolean(),
  })
  .partial()
  .overwrite((global) => Object.fromEntries(Object.entries(global).filter(([, value]) => value !== null)))
  .meta({ id: "GlobalDeclaration", description: "It has one of `type`, `schema` and `sample`." });

const Globals = z
  .record(
    TypeText.refine((name) => isValidIdentifier(`@${name}`), "The name of a global is a C# identifier, without '@'"),
    z.union([TypeText, GlobalDeclaration]).meta({ id: "Global", description: "A type in C#, or a `GlobalDeclaration`." }),
  )
  .superRefine((globals, context) => {
    for (const [name, global] of Object.entries(globals)) {
      if (typeof global === "string") continue;
      const given = (["type", "schema", "sample"] as const).filter((key) => global[key] !== undefined);
      try {
        if (given.length === 1) namedShapesIn([shapeOfGlobal(name, global) ?? []].flat());
        else context.addIssue({ code: "custom", path: [name], message: "Give one of 'type', 'schema' and 'sample'" });
      } catch (error) {
        if (!(error instanceof ShapeError)) throw error;
        context.addIssue({ code: "custom", path: [name, given[0], ...error.place], message: error.message });
      }
    }
  });

export const hostingOptions = {
  globals: Globals.describe('Variables that scripts see: `{"prices": "List<decimal>", "order": {"sample": {"total": 1.5}}}`.'),
  prefix: z.string().max(MAX_HIDDEN_CHARS).describe("Hidden code on the lines before a script. Positions do not count it."),
  suffix: z.string().max(MAX_HIDDEN_CHARS).describe("Hidden code on the lines after a script."),
  mode: z.enum(["script", "expression", "template"]).meta({
    id: "Mode",
    description: "`script` by default. `expression` is one, with no assignment; `template` is text with `{{ expressions }}`.",
  }),
};

/** The same in a request, where `globals` adds to those of the options. */
export const hostingFields = z.strictObject(hostingOptions).partial().shape;
