/** The request and the report of an import. */

import * as z from "zod";
import { ProjectName } from "./projects";
import { Path } from "./text";
import { CreatedWorkspace, WorkspaceId } from "./workspaces";

export const ImportParameters = z.strictObject({
  id: WorkspaceId.optional().describe("Made up if not given."),
  entry: Path.optional().describe(
    "The solution, project, C# file or folder to load. By default the topmost solution, or else all projects.",
  ),
  configuration: z
    .string()
    .regex(/^[\w .-]{1,100}$/, "Not the name of a configuration")
    .optional()
    .describe("`Debug` by default."),
  framework: z
    .string()
    .max(100)
    .optional()
    .describe("For a project with several: `all`, or the one nearest to this. The newest by default."),
});

export const ImportReport = z
  .strictObject({
    solution: z.string().optional(),
    projects: z.array(
      z.strictObject({
        name: ProjectName,
        path: z.string().optional().describe("Its project file. Absent for loose files."),
        framework: z.string(),
        otherFrameworks: z.array(z.string()).describe("The frameworks that it also targets."),
        documents: z.int(),
        packages: z.array(z.string()).describe("All that loaded, each with its version."),
      }),
    ),
    problems: z.array(
      z.strictObject({
        path: z.string().optional(),
        project: ProjectName.optional(),
        message: z.string(),
        isGap: z.boolean().describe("Answers will be marked as incomplete because of it."),
        isFatal: z.boolean().optional().describe("A whole project or solution could not be loaded."),
      }),
    ),
  })
  .meta({ id: "ImportReport", description: "What loaded, and everything that did not." });

export const ImportedWorkspace = CreatedWorkspace.extend({ report: ImportReport });
