/** The `diagnostics` query. */

import * as z from "zod";
import { inExample } from "../examples";
import { ProjectName } from "../projects";
import { defineQuery, inPages, page } from "../query";
import { LineRange, Location, Path } from "../text";

export const Diagnostic = z
  .strictObject({
    code: z.string().describe("Roslyn's, such as `CS0103`."),
    severity: z.enum(["error", "warning", "info", "hint"]),
    message: z.string(),
    path: z.string().optional().describe("Absent, like `range`, when it is about the whole project."),
    range: LineRange.optional(),
    mapped: Location.optional().describe("Where a `#line` directive says that the code was written. That file need not exist."),
    source: z.enum(["syntax", "semantic", "analyzer", "build"]),
    fix: z
      .strictObject({ title: z.string(), edits: z.array(z.strictObject({ range: LineRange, text: z.string() })) })
      .optional()
      .describe("What a rule proposes, as edits to the same document."),
  })
  .meta({ id: "Diagnostic" });

export type Diagnostic = z.infer<typeof Diagnostic>;

const RuleStatus = z.strictObject({
  project: z.string(),
  id: z.string(),
  use: z.string(),
  status: z.enum(["ran", "skipped", "misconfigured", "failed"]),
  detail: z.string().optional().describe("Why it did not run to its end. It then gives no diagnostics."),
});

export const diagnosticsQuery = defineQuery({
  name: "diagnostics",
  summary: "Errors and warnings of a document, a project, or everything",
  request: {
    ...inPages,
    path: Path.optional(),
    project: ProjectName.optional(),
    paths: z.array(Path).min(1).max(1000).optional().describe("Documents or folders, in place of `path`."),
    severities: z.array(Diagnostic.shape.severity).min(1).max(4).optional().describe("All by default."),
  },
  answer: {
    ...page,
    diagnostics: z.array(Diagnostic),
    unchecked: z.int().optional().describe("At how many places something that a project lacks kept the code from being checked."),
    rules: z.array(RuleStatus).optional().describe("How each rule of the projects fared."),
    absentRules: z
      .array(z.object({ project: z.string(), codes: z.array(z.string()), groups: z.array(z.string()) }))
      .optional()
      .describe(
        "For whole projects: the rules that they make errors and Diesis does not have, by code, and the settings that name no code.",
      ),
  },
  example: inExample,
});
