/** A fork takes its parent's later changes. That reads another workspace, so a token is not enough. */

import type * as z from "zod";
import { Refusal } from "../engine/refusal";
import { MergedParent, MergeParent } from "../openapi/checkouts";
import { WorkspaceParameters } from "../openapi/workspaces";
import { mergeFork } from "../workspace/fork-merge";
import type { Version } from "../workspace/store/history";
import type { Workspaces } from "../workspace/workspaces";
import { abandonment, type RouteGroup } from "./route-group";

const schema = {
  operationId: "merge-parent",
  summary: "Merge the later changes of a fork's parent into the fork, as one version",
  tags: ["Workspaces"],
  params: WorkspaceParameters,
  body: MergeParent,
  example: { parent: "demo", since: 1 },
  response: { 200: MergedParent },
};

export const forkRoutes: RouteGroup = (app, { service }) => {
  const { workspaces } = service;
  app.post("/v1/workspaces/:id/merge-parent", { schema }, async ({ caller: { tenant }, params: { id }, body }, reply) => {
    const fork = await workspaces.read({ tenant, id });
    const { parentId, parentUid, snapshot: base } = await baseFor(fork, body, workspaces);
    const parent = await workspaces.read({ tenant, id: parentId, uid: parentUid }, body.version);
    const { changes, conflicts } = await mergeFork(
      base,
      fork.snapshot,
      parent.snapshot,
      service.comparerFor(tenant, abandonment(reply)),
      body.onConflict === "refuse" ? undefined : body.onConflict,
    );
    if (conflicts.length > 0 && body.onConflict === "refuse") {
      const names = conflicts.slice(0, 5).map(({ path, project }) => `'${path ?? project}'`);
      throw new Refusal("merge-conflicts", `Both sides have changed ${names.join(", ")} in ways that conflict. Set 'onConflict'.`, {
        conflicts,
      });
    }
    const request = { changes, baseVersion: fork.version };
    const committed = changes.length > 0 ? await workspaces.commit({ tenant, id, uid: fork.uid }, request) : { version: fork.version };
    // Should this be cut off, the next merge finds the same changes on both sides, which agree.
    await workspaces.noteBase(fork, parent);
    return { ...committed, parent: { id: parentId, version: parent.version }, conflicts: [...conflicts] };
  });
};

async function baseFor(fork: Version, { parent, since }: z.output<typeof MergeParent>, workspaces: Workspaces) {
  if (parent !== undefined && since !== undefined) {
    const { uid, snapshot } = await workspaces.read({ tenant: fork.tenant, id: parent }, since);
    return { parentId: parent, parentUid: uid, snapshot };
  }
  const base = (parent ?? since) === undefined ? await workspaces.baseOf(fork) : undefined;
  if (!base) throw new Refusal("invalid-request", "For a workspace whose parent is not on record, give both 'parent' and 'since'.");
  if (base.parentId === undefined) throw new Refusal("workspace-not-found", "The fork's parent has been deleted.");
  return { ...base, parentId: base.parentId };
}
