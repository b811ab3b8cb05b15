/** The queries that need a .NET SDK. */

import * as z from "zod";
import { ProjectName } from "./projects";
import { Diagnostic } from "./queries/diagnostics";
import { defineQuery } from "./query";
import { Path } from "./text";

export const buildQuery = defineQuery({
  name: "build",
  summary: "Compile with the .NET SDK's own compiler",
  description:
    "What generators make from the newest version joins the workspace as read-only documents under `.generated/`. " +
    "A newer build of the workspace cancels this one. Without an SDK, the answer is 501.",
  request: {
    project: ProjectName.optional().describe("This one and those that it refers to. All by default."),
    includeAssembly: z.boolean().optional(),
  },
  answer: {
    sdk: z.string().describe("Its version."),
    succeeded: z.boolean(),
    diagnostics: z.array(Diagnostic),
    projects: z.array(
      z.strictObject({
        name: ProjectName,
        status: z.enum(["built", "failed", "skipped"]).describe("`skipped` when a project that it needs has failed."),
        generated: z.array(z.string()).describe("The paths of its generated documents."),
        assembly: z.string().optional().describe("The DLL, in base64."),
      }),
    ),
    generatedVersion: z.int().optional().describe("The version that holds the generated documents, when they have changed."),
  },
  example: {},
});

const values = {
  arguments: z.array(z.unknown()).max(1000).optional().describe("For the method, or else the program's command line."),
  globals: z.record(z.string(), z.unknown()).optional().describe("Values for the options `globals` and `globalsType`."),
  input: z.string().optional().describe("Standard input."),
};

const outcome = {
  stoppedBy: z.enum(["time", "memory", "output"]).optional().describe("The limit that was passed."),
  exitCode: z.int().optional(),
  output: z.string().optional(),
  errorOutput: z.string().optional(),
  result: z.strictObject({ type: z.string().optional(), value: z.unknown() }).optional().describe("Of a script or a method."),
  exception: z.strictObject({ type: z.string(), message: z.string(), stackTrace: z.string() }).optional(),
};

const RunInput = z.strictObject(values).meta({ id: "RunInput" });

const RunResult = z
  .strictObject({
    status: z.enum(["completed", "threw", "stopped", "refused"]),
    detail: z.string().optional().describe("Why a `refused` input does not fit the code."),
    ...outcome,
  })
  .meta({ id: "RunResult" });

export const runQuery = defineQuery({
  name: "run",
  summary: "Run a program, a script or one method",
  description: "This needs a .NET SDK and the setting `allow-code` at `sandboxed` or `all`. Otherwise the answer is 501.",
  request: {
    project: ProjectName.optional().describe("Needed when there are several programs."),
    path: Path.optional().describe("The script to run. Needed when there are several."),
    method: z
      .string()
      .min(1)
      .max(1000)
      .optional()
      .describe("`Inc`, `Counter.Inc` or `Shop.Counter.Inc`. A script runs first; `Main` does not."),
    ...values,
    inputs: z
      .array(RunInput)
      .max(10_000)
      .optional()
      .describe("Runs the code once for each. What one leaves out comes from the members above."),
  },
  answer: {
    status: z.enum(["completed", "threw", "stopped", "notCompiled"]).describe("With `inputs`, either `notCompiled` or `completed`."),
    diagnostics: z.array(Diagnostic),
    ...outcome,
    results: z.array(RunResult).optional().describe("One for each of `inputs`."),
  },
  example: {},
});
