/** The changes of a query's answer, with the reference that a fix adds to a project. */

import { posix } from "node:path";
import { addingReference, type Change } from "../../engine/snapshots/changes";
import type { Reference, Snapshot } from "../../engine/snapshots/snapshot";
import { escapeXml } from "../files/xml";
import { checkoutOf } from "./state";

export interface PlannedEdit {
  readonly changes: readonly Change[];
  readonly addedReference?: { readonly to: string; readonly reference: Reference };
}

export function changesOfPlan({ changes, addedReference: added }: PlannedEdit, snapshot: Snapshot): Change[] {
  return added
    ? [inProjectFile(snapshot, added.to, added.reference) ?? addingReference(snapshot, added.to, added.reference), ...changes]
    : [...changes];
}

/** Undefined unless both projects have files, which the workspace follows. */
function inProjectFile(snapshot: Snapshot, name: string, reference: Reference): Change | undefined {
  const checkout = checkoutOf(snapshot);
  if (!checkout || checkout.pinned.includes(name) || !("project" in reference)) return undefined;
  const [path, target] = [name, reference.project].map((each) => checkout.report.projects.find((project) => project.name === each)?.path);
  const text = snapshot.documents.get(path ?? "")?.text ?? "";
  const offset = text.lastIndexOf("</Project>");
  if (path === undefined || target === undefined || offset < 0) return undefined;
  const include = escapeXml(posix.relative(posix.dirname(`/${path}`), `/${target}`));
  const lines = ["  <ItemGroup>", `    <ProjectReference Include="${include}" />`, "  </ItemGroup>", ""];
  return {
    op: "edit",
    path,
    edits: [{ range: { start: { offset }, end: { offset } }, text: lines.join(/\r?\n/.exec(text)?.[0] ?? "\n") }],
  };
}
