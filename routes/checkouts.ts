/** The methods that list and compare versions, try changes out, and let a workspace follow a folder. */

import { setImmediate as nextTurn } from "node:timers/promises";
import type { PlainChange } from "../engine/snapshots/changes";
import { pageOf } from "../engine/queries/wire/paging";
import { CHECKOUT_PATH } from "../engine/snapshots/snapshot";
import { fileDifferences } from "../engine/snapshots/unified-diff";
import * as wire from "../openapi/checkouts";
import { diagnosticsQuery } from "../openapi/queries/diagnostics";
import { answerOf } from "../openapi/query";
import { hashOf, isDerived } from "../workspace/checkout/files";
import { checkoutOf } from "../workspace/checkout/state";
import { compareChecks } from "../workspace/comparison";
import { slicesOf } from "../workspace/slices";
import type { WorkspaceMethod } from "./methods";

const tag = "Workspaces";

const versions: WorkspaceMethod<typeof wire.ListVersions> = {
  name: "versions",
  summary: "List the versions that are kept, with what each one changed",
  ...{ tag, access: "read", request: wire.ListVersions, answer: wire.VersionList, example: { limit: 10 } },
  async run({ after, limit }, { service, workspace }) {
    const { entries, oldest, newest } = await service.workspaces.versions(
      workspace,
      after === undefined ? undefined : Number(after),
      limit,
    );
    const versions = entries.map(({ version, changes }) => {
      const made = JSON.parse(changes) as PlainChange[];
      const paths = made.flatMap((change) => (change.op === "rename" ? [change.path, change.to] : "path" in change ? change.path : []));
      const projects = made.flatMap((change) => (change.op === "putProject" ? change.project.name : "name" in change ? change.name : []));
      return { version, paths: [...new Set(paths)].filter((path) => path !== CHECKOUT_PATH), projects: [...new Set(projects)] };
    });
    const last = entries.at(-1)?.version ?? oldest;
    return JSON.stringify({ versions, total: newest - oldest + 1, next: last > oldest ? String(last) : undefined });
  },
};

const diff: WorkspaceMethod<typeof wire.CompareVersions> = {
  name: "diff",
  summary: "The difference between two versions, as a unified diff",
  ...{ tag, access: "read", request: wire.CompareVersions, answer: wire.VersionDifference, example: { from: 1 } },
  async run(request, { service, workspace, signal }) {
    const to = await service.workspaces.read(workspace, request.to);
    const from = await service.workspaces.read({ ...workspace, uid: to.uid }, request.from);
    const isWanted = (path: string) => !isDerived(path) && (request.paths?.some((each) => `${path}/`.startsWith(`${each}/`)) ?? true);
    const all = fileDifferences(from.snapshot.documents, to.snapshot.documents).filter(({ path }) => isWanted(path));
    const { items, ...page } = pageOf(all, request);
    let diff = "";
    const compare = service.comparerFor(to.tenant, signal);
    const compareAll = async () => {
      for (const difference of items) diff += await compare("unifiedDiffOf", difference, request.context);
    };
    const { queriedTexts } = service;
    await queriedTexts.during(to.tenant, to.uid, from.snapshot, () => queriedTexts.during(to.tenant, to.uid, to.snapshot, compareAll));
    const files = items.map(({ path, before, after }) => ({
      path,
      change: before === undefined ? "added" : after === undefined ? "removed" : "changed",
    }));
    return JSON.stringify({ from: from.version, to: to.version, diff, files, ...page });
  },
};

const files: WorkspaceMethod<typeof wire.ListFiles> = {
  name: "files",
  summary: "List the documents with their hashes, and without those that the service makes",
  ...{ tag, access: "read", request: wire.ListFiles, answer: wire.FileList, example: {} },
  async run(request, { service, workspace }) {
    const { version, uid, snapshot } = await service.workspaces.read(workspace, request.version);
    const { items, ...page } = pageOf([...snapshot.documents.keys()].filter((path) => !isDerived(path)).sort(), request);
    const files: { path: string; hash: string }[] = [];
    for (const slice of slicesOf(items, (path) => snapshot.documents.get(path)!.text.length)) {
      for (const path of slice) files.push({ path, hash: hashOf(snapshot.documents.get(path)!) });
      await nextTurn();
    }
    const { report, options } = (request.after === undefined && checkoutOf(snapshot)) || {};
    return JSON.stringify({ version, instance: uid, files, report, options, ...page });
  },
};

const sync: WorkspaceMethod<typeof wire.SyncWorkspace> = {
  name: "sync",
  summary: "Make a new version of a folder's files, whose project files decide the projects",
  description: "The workspace becomes a checkout if it is none. `diesis sync` calls this.",
  ...{ tag, access: "write", request: wire.SyncWorkspace, answer: wire.ChangedWorkspace },
  example: { changes: [{ op: "put", path: "Receipt.cs", text: "record Receipt(decimal Total);" }] },
  async run({ baseVersion, changes, entry, configuration, framework }, { service, workspace }) {
    return JSON.stringify(await service.workspaces.commit(workspace, { baseVersion, changes, sync: { entry, configuration, framework } }));
  },
};

const checkChanges: WorkspaceMethod<typeof wire.CheckChanges> = {
  name: "check-changes",
  summary: "What changes would break and mend, across dependent projects, without making them",
  ...{ tag: "Queries", access: "read", request: wire.CheckChanges, answer: wire.CheckedChanges },
  example: { changes: [{ op: "replaceText", path: "Program.cs", old: "decimal Sum()", new: "decimal Total()" }] },
  async run({ changes, version, severities = ["error", "warning"], ...request }, { service, workspace, signal, asker }) {
    const before = await service.subjectOf(workspace, { version });
    const after = await service.subjectOf({ ...workspace, uid: before.uid }, { version: before.version, overlay: changes }, asker);
    const { introduced, resolved, ...rest } = await compareChecks(service, workspace.tenant, before, after, { severities }, signal);
    const { items, ...page } = pageOf(introduced, request);
    const [old, checkout] = [checkoutOf(before.snapshot), checkoutOf(after.snapshot)];
    const report = checkout === old ? undefined : checkout?.report;
    return JSON.stringify({
      version: before.version,
      introduced: items,
      resolved: resolved.slice(0, request.limit),
      ...rest,
      report,
      ...page,
    });
  },
};

/** The query, which on a workspace can also look back. */
export const diagnosticsMethod: WorkspaceMethod<typeof wire.DiagnosticsSince> = {
  ...diagnosticsQuery,
  ...{ tag: "Queries", access: "read", request: wire.DiagnosticsSince, answer: answerOf(diagnosticsQuery) },
  async run({ since, ...request }, { service, workspace, signal, asker }) {
    if (since === undefined) return service.query(workspace, diagnosticsQuery.name, request, signal, asker);
    const { version, overlay, limit, after, ...filter } = request;
    const now = await service.subjectOf(workspace, { version, overlay }, asker);
    const before = await service.subjectOf({ ...workspace, uid: now.uid }, { version: since });
    const { introduced, incomplete, unchecked } = await compareChecks(service, workspace.tenant, before, now, filter, signal);
    const { items, ...page } = pageOf(introduced, { limit, after });
    return JSON.stringify({ version: now.version, incomplete, diagnostics: items, unchecked, ...page });
  },
};

export const CHECKOUT_METHODS: readonly WorkspaceMethod[] = [versions, diff, files, sync, checkChanges];
