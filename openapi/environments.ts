/** The requests and answers about script environments. */

import * as z from "zod";
import { hostingFields } from "./hosting";
import { ProjectOptions, References } from "./projects";
import { Diagnostic } from "./queries/diagnostics";
import { ownFieldsOf, type Query, aimedAt } from "./query";
import { Path } from "./text";
import { CreatedWorkspace, WorkspacePage } from "./workspaces";

const HostDocument = z
  .strictObject({
    path: Path,
    text: z.string(),
    hidden: z.boolean().optional().describe("Scripts see it as they would a DLL. A token cannot read it, and no answer names it."),
  })
  .meta({ id: "HostDocument" });

const definition = {
  options: ProjectOptions.describe("Such as `usings`, `globals`, `returnType`, `allow`, `deny`, `prefix`, `suffix` and `mode`."),
  references: References,
  documents: z
    .array(HostDocument)
    .describe("`.cs` files, whose public types every script sees; `.csx` files for `#load`; an `.editorconfig`."),
};

const diagnostics = z
  .array(Diagnostic)
  .describe("Of its options, its documents and its hidden code. With an error, answers are incomplete.");

export const DefineEnvironment = z.strictObject(definition).partial();
export const DefinedEnvironment = CreatedWorkspace.extend({ diagnostics });
export const EnvironmentOutline = CreatedWorkspace.extend({ ...definition, diagnostics: diagnostics.optional() });
export const EnvironmentPage = z.strictObject({ environments: z.array(CreatedWorkspace), next: WorkspacePage.shape.next });

const onScript = { text: z.string().describe("The script. In answers its path is `Script.csx`."), ...hostingFields };

/** The `globals` of `run` are values, and take the place of those that are declarations. */
export const scriptRequestOf = (query: Query) => z.strictObject({ ...onScript, ...(ownFieldsOf(query) as object) });

/** In an environment the diagnostics are those of the script, and not the host's. */
export const aimedAtScript = (path: string, query: Query, request: object): object =>
  query.name === "diagnostics" ? { ...request, path } : aimedAt(path, query, request);
