/** `apply-rename` and its kin: each runs the query that previews an edit, and makes one version of its changes. */

import * as z from "zod";
import { codeActionQuery, fixAllQuery, renameQuery, replaceQuery } from "../openapi/queries/refactoring";
import { editMemberQuery } from "../openapi/queries/source";
import { answerOf, type Query } from "../openapi/query";
import { IdempotencyKey, Version } from "../openapi/workspaces";
import { Refusal } from "../engine/refusal";
import type { Snapshot } from "../engine/snapshots/snapshot";
import type { Service } from "../workspace/service";
import type { WorkspaceMethod, Call } from "./methods";

const whenApplying = {
  baseVersion: Version.optional().describe("The version that the positions refer to. Refused with 409 unless it is still the newest."),
  idempotencyKey: IdempotencyKey.optional().describe("With `baseVersion`, a retry answers as the first try did."),
};

const force = z.boolean().optional().describe("Rename even where there are conflicts.");

type Applying = z.output<z.ZodObject<typeof whenApplying & { force: typeof force }>>;

type Preview = Pick<z.output<z.ZodObject<typeof codeActionQuery.answer>>, "changes" | "addedReference"> &
  Partial<Pick<z.output<z.ZodObject<typeof renameQuery.answer>>, "conflicts">>;

/** All that these methods may ask of the service, since the browser's worker has them too. */
export type Applier = Pick<Service, "subjectOf" | "ask" | "changesOfPlan"> & { readonly workspaces: Pick<Service["workspaces"], "change"> };

function applying(query: Query, summary: string, extra: z.ZodRawShape = {}): WorkspaceMethod {
  return {
    name: `apply-${query.name}`,
    summary,
    description: `Answers as \`${query.name}\` does, with the new version. Where nothing changes, no version is made.`,
    tag: "Workspaces",
    access: "write",
    request: z.strictObject({ ...query.request, ...extra, ...whenApplying }),
    answer: answerOf(query),
    example: query.example,
    async run(body, { service, workspace, signal }: Omit<Call, "service"> & { service: Applier }) {
      const { baseVersion, idempotencyKey, force: isForced, ...request } = body as Applying;
      const base = await service.subjectOf(workspace, { version: baseVersion });
      const preview = JSON.parse(await service.ask(workspace.tenant, base, query.name, request, signal)) as Preview;
      if (!isForced) refuseConflicts(preview);
      refuseOverwriting(preview, base.snapshot);
      const changes = service.changesOfPlan(preview, base.snapshot);
      if (changes.length === 0) return JSON.stringify(preview);
      const same = { ...workspace, uid: base.uid };
      const version = await service.workspaces.change(same, { baseVersion: base.version, changes, idempotencyKey });
      return JSON.stringify({ ...preview, version });
    },
  };
}

function refuseConflicts({ conflicts = [] }: Preview): void {
  if (conflicts.length === 0) return;
  const [{ path, range, message }] = conflicts;
  const detail = `In '${path}', on line ${range.start.line + 1}: ${message}. Choose another name, or set 'force'.`;
  throw new Refusal("rename-conflicts", detail, { conflicts });
}

/** An action sees only the files of projects, so one that it takes to be new may be there all the same. */
export function refuseOverwriting({ changes }: { changes: readonly { op: string; path: string }[] }, { documents }: Snapshot): void {
  const put = changes.find(({ op, path }) => op === "put" && documents.has(path));
  if (put) throw new Refusal("already-exists", `'${put.path}' exists, outside the project. Rename or remove it first.`);
}

export const APPLYING_METHODS: readonly WorkspaceMethod[] = [
  applying(renameQuery, "Rename a symbol, in one new version", { force }),
  applying(codeActionQuery, "Do a code action, in one new version"),
  applying(fixAllQuery, "Do a code action everywhere, in one new version"),
  applying(editMemberQuery, "Replace, remove or add a member, in one new version"),
  applying(replaceQuery, "Replace a node, in one new version"),
];
