/** The requests and answers about versions, their differences, and folders that a workspace follows. */

import * as z from "zod";
import { ImportParameters, ImportReport } from "./imports";
import { Changes, ProjectName } from "./projects";
import { Diagnostic, diagnosticsQuery } from "./queries/diagnostics";
import { inEveryAnswer, inPages, onWorkspace, page } from "./query";
import { Path } from "./text";
import { Version, WorkspaceId } from "./workspaces";

const { version } = onWorkspace;
const limit = z.int().min(1).max(10_000).default(1000);
const counted = { total: z.int(), next: page.next };

export const ChangedWorkspace = z.strictObject({
  version: Version,
  report: ImportReport.optional().describe("In a checkout, when the changes had the project files evaluated again."),
});

export const ListVersions = z.strictObject({ ...inPages, limit: z.int().min(1).max(1000).default(100) });

export const VersionList = z.strictObject({
  versions: z
    .array(
      z.strictObject({
        version: Version,
        paths: z.array(z.string()).describe("The documents that its changes name."),
        projects: z.array(ProjectName).describe("The projects that it puts or removes."),
      }),
    )
    .describe("Those that are kept, the newest first."),
  ...counted,
});

export const CompareVersions = z.strictObject({
  from: Version,
  to: version,
  paths: z.array(Path).min(1).max(1000).optional().describe("Documents or folders. All by default."),
  context: z.int().min(0).max(1000).optional().describe("Unchanged lines around each change; 3 by default."),
  ...inPages,
  limit: limit.describe("The most documents in one answer."),
});

export const VersionDifference = z.strictObject({
  from: Version,
  to: Version,
  diff: z.string().describe("A unified diff, which `git apply` and the change `patch` take."),
  files: z.array(z.strictObject({ path: z.string(), change: z.enum(["added", "changed", "removed"]) })),
  ...counted,
});

export const ListFiles = z.strictObject({ version, ...inPages, limit });

export const FileList = z.strictObject({
  version: Version,
  instance: z.string().describe("Differs for a workspace that was created again under the same id."),
  files: z.array(z.strictObject({ path: z.string(), hash: z.string().describe("SHA-256 of its text in UTF-8, in hex.") })),
  report: ImportReport.optional().describe("Of a checkout's last evaluation. On the first page only."),
  options: ImportParameters.omit({ id: true }).optional().describe("What a checkout is loaded with."),
  ...counted,
});

export const SyncWorkspace = z.strictObject({
  baseVersion: Version.optional().describe("Refused with 409 unless this is still the newest version."),
  changes: Changes,
  ...ImportParameters.omit({ id: true }).shape,
});

export const DiagnosticsSince = z.strictObject({
  ...diagnosticsQuery.request,
  ...onWorkspace,
  since: Version.optional().describe("Give only the diagnostics that this version did not have."),
});

export const CheckChanges = z.strictObject({
  changes: Changes.min(1),
  version,
  severities: diagnosticsQuery.request.severities.describe("Errors and warnings by default."),
  ...inPages,
});

export const CheckedChanges = z.strictObject({
  ...inEveryAnswer,
  introduced: z.array(Diagnostic).describe("At their places after the changes. This is the list that is paged."),
  resolved: z.array(Diagnostic).describe("At their places before the changes."),
  projects: z.array(ProjectName).describe("Those that were checked: the changed ones, and all that depend on them."),
  unchecked: diagnosticsQuery.answer.unchecked,
  report: ChangedWorkspace.shape.report,
  ...page,
});

export const MergeParent = z.strictObject({
  version: Version.optional().describe("The parent's version to take. Its newest by default."),
  onConflict: z
    .enum(["refuse", "fork", "parent", "markers"])
    .default("refuse")
    .describe("Change nothing and answer 409; take that side's file or settings; or keep both texts between git's markers."),
  parent: WorkspaceId.optional().describe("With `since`, for a fork whose parent is not on record, as those of release 0.1.0."),
  since: Version.optional().describe("The parent's version that the fork has."),
});

export const MergedParent = z.strictObject({
  ...ChangedWorkspace.shape,
  parent: z.strictObject({ id: WorkspaceId, version: Version }),
  conflicts: z.array(z.strictObject({ path: z.string().optional(), project: ProjectName.optional() })),
});
