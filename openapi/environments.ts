/** The requests and answers about script environments. */

import * as z from "zod";
import { Project, ProjectOptions, References } from "./projects";
import { ownFieldsOf, type Query } from "./query";
import { CreatedWorkspace, WorkspacePage } from "./workspaces";

export const DefineEnvironment = z.strictObject({
  options: ProjectOptions.optional().describe("Such as `usings`, `globals`, `globalsType`, `returnType`, `allow` and `deny`."),
  references: References.optional(),
  documents: Project.shape.documents
    .optional()
    .describe("`.cs` files, whose public types every script sees; `.csx` files for `#load`; an `.editorconfig`."),
});

export const EnvironmentPage = z.strictObject({ environments: z.array(CreatedWorkspace), next: WorkspacePage.shape.next });

export const scriptRequestOf = (query: Query) =>
  z.strictObject({ ...ownFieldsOf(query), text: z.string().describe("The script. In answers its path is `Script.csx`.") });
