/** The requests and answers about workspaces, assemblies and tokens. */

import * as z from "zod";
import { EXAMPLE_ID } from "./examples";
import { AssemblyId, Changes, Project, ProjectName, ProjectOptions, References } from "./projects";
import { Path } from "./text";

export const WorkspaceId = z
  .string()
  .regex(/^[A-Za-z0-9][\w.-]{0,99}$/, "An id has up to 100 letters, digits, '_', '.' and '-', and starts with a letter or digit");

export const Version = z.int().min(1);
export const VersionParameter = z.coerce.number().int().min(1).optional().describe("The newest by default.");
export const WorkspaceParameters = z.object({ id: WorkspaceId.meta({ examples: [EXAMPLE_ID] }) });

export const CreateWorkspace = z.strictObject({ id: WorkspaceId.optional().describe("Made up if not given."), projects: z.array(Project) });
export const ForkWorkspace = z.strictObject({ id: WorkspaceId.optional(), version: Version.optional() });
export const CreatedWorkspace = z.strictObject({ id: WorkspaceId, version: Version });

export const WorkspaceOutline = z.strictObject({
  id: WorkspaceId,
  version: Version,
  projects: z.array(
    z.strictObject({
      name: ProjectName,
      documents: z.array(z.strictObject({ path: Path })),
      references: References,
      options: ProjectOptions,
    }),
  ),
});

export const DocumentText = z.strictObject({ version: Version, path: Path, text: z.string() });

export const IdempotencyKey = z
  .string()
  .regex(/^[!-~]{1,200}$/, "An idempotency key has 1 to 200 visible ASCII characters")
  .describe("A retry with the same key and changes answers with the version that the first try made.");

export const ChangeWorkspace = z.strictObject({
  baseVersion: Version.optional().describe("The changes are refused with 409 unless this is still the newest version."),
  changes: Changes.min(1).describe("They apply in order, all or nothing, and make one version."),
  idempotencyKey: IdempotencyKey.optional(),
});

export const Paging = z.strictObject({
  after: WorkspaceId.optional().describe("The `next` of the page before."),
  limit: z.coerce.number().int().min(1).max(1000).default(100),
});

const next = z.string().optional().describe("Absent on the last page.");

export const WorkspacePage = z.strictObject({
  workspaces: z.array(z.strictObject({ id: WorkspaceId, version: Version, createdAt: z.iso.datetime() })),
  next,
});

export const Assembly = z.strictObject({ id: AssemblyId, name: z.string(), size: z.int() });
export const AssemblyPage = z.strictObject({ assemblies: z.array(Assembly), next });

export const AssemblyWithDocumentation = z.strictObject({
  image: z.string().describe("The DLL, in base64."),
  documentation: z.string().optional().describe("The text of its XML documentation file."),
});

export const CreateToken = z.strictObject({
  workspace: WorkspaceId.optional(),
  environment: WorkspaceId.optional().describe("In place of `workspace`. Such a token only queries scripts."),
  readOnly: z.boolean().default(false),
  expiresInSeconds: z.int().min(1).max(86_400).default(900),
});

export const Token = z.strictObject({ token: z.string(), expiresAt: z.iso.datetime() });

export const Subscribe = z.strictObject({
  paths: z.array(Path).max(1000),
  since: Version.optional().describe("The version that the client has: it is sent every change after it."),
});

export const Problem = z
  .looseObject({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    code: z.string().describe("Stable, such as `stale-version`."),
    detail: z.string().describe("The cause and, where there is one, the way out."),
    version: Version.optional().describe("The newest version, when the problem is about another."),
    limit: z.string().optional().describe("The setting whose limit was passed."),
  })
  .meta({ id: "Problem", description: "A problem document (RFC 9457)." });

export type Problem = z.infer<typeof Problem>;
