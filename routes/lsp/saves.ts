/** What an editor's saves, renames and deletions do to a stored workspace, which others may be changing too. */

import type { Change, PlainChange } from "../../engine/snapshots/changes";
import { Refusal } from "../../engine/refusal";
import { CHECKOUT_PATH, type Snapshot } from "../../engine/snapshots/snapshot";
import { isDerived } from "../../workspace/checkout/files";
import type { WorkspaceName, Workspaces } from "../../workspace/workspaces";
import { writing } from "./buffers";
import type { LspHost } from "./host";

/** An editor may open a copy that it fetched some versions ago. It is looked for among so many. */
const RECENT_VERSIONS = 20;

/** The stored text that an opened one comes from: an earlier one that is the same, or else the newest. */
export async function baseOf(workspaces: Workspaces, workspace: WorkspaceName, path: string, opened: string): Promise<string | undefined> {
  const textAt = async (version?: number) => (await workspaces.read(workspace, version)).snapshot.documents.get(path)?.text;
  const newest = await textAt();
  if (newest === undefined || newest === opened) return newest;
  const { entries, oldest } = await workspaces.versions(workspace, undefined, RECENT_VERSIONS);
  for (const { version, changes } of entries) {
    const namesIt = (JSON.parse(changes) as PlainChange[]).some((change) => "path" in change && change.path === path);
    if (namesIt && version > oldest && (await textAt(version - 1)) === opened) return opened;
  }
  return newest;
}

/** The text that a save stores: the buffer's changes since `base`, together with everybody else's. */
export async function mergedText(
  { service, head }: LspHost,
  base: string | undefined,
  buffer: string,
  stored: string | undefined,
): Promise<string> {
  if (stored === undefined || stored === base) return buffer;
  const { text, conflicts } = await service.comparerFor(head.tenant)("mergeTexts", base ?? "", buffer, stored);
  if (conflicts.length === 0) return text;
  const [{ line, theirs }] = conflicts;
  const advice = "Your text stays in the editor. Make those lines agree, and save again.";
  throw new Refusal(
    "merge-conflicts",
    `Near line ${line + 1}, somebody else has saved ${JSON.stringify(theirs.trim().slice(0, 300))}. ${advice}`,
  );
}

/** In a checkout, the project files say where a new document belongs. */
export function saving(snapshot: Snapshot, path: string, text: string): Change[] {
  if (snapshot.documents.get(path)?.text === text) return [];
  return [snapshot.documents.has(CHECKOUT_PATH) ? { op: "put", path, text } : writing(snapshot, path, text)];
}

export const isAtOrBelow = (path: string, place: string): boolean => `${path}/`.startsWith(`${place}/`);

/** For a file or a folder. Without `to`, it is deleted. */
export function moving({ documents }: Snapshot, from: string, to: string | undefined): Change[] {
  return [...documents.keys()]
    .filter((path) => isAtOrBelow(path, from) && !isDerived(path))
    .flatMap((path): Change[] => {
      if (to === undefined) return [{ op: "remove", path }];
      const target = to + path.slice(from.length);
      return [...(documents.has(target) ? [{ op: "remove" as const, path: target }] : []), { op: "rename", path, to: target }];
    });
}
