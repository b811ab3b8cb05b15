/** Takes the long texts out of logged changes and puts them back, so that they too are stored once. */

import type { Change } from "../../engine/snapshots/changes";
import { type Snapshot, withTexts } from "../../engine/snapshots/snapshot";
import { SourceText } from "../../src/text/source-text";
import { type TextHolder, textHoldersIn } from "../codec/json";

/** Changes with less text than this are logged as they are: the rows of a tree would take more room. */
const LEAST_ATTACHED_CHARS = 2048;

/** A hash would be no shorter. */
const SHORTEST_ATTACHED_TEXT = 100;

/** `attached` has each long text under the number of its holder. `result` is what the changes lead to. */
export function detachTexts(changes: readonly Change[], result: Snapshot): { json: string; attached?: Snapshot } {
  const holders = textHoldersIn(changes);
  const isLong = ({ text }: TextHolder) => text.length >= SHORTEST_ATTACHED_TEXT;
  const size = holders.reduce((sum, holder) => sum + (isLong(holder) ? holder.text.length : 0), 0);
  if (size < LEAST_ATTACHED_CHARS) return { json: JSON.stringify(changes) };
  const documents = new Map<string, SourceText>();
  holders.forEach((holder, index) => {
    if (isLong(holder)) documents.set(String(index), documentOf(holder, result) ?? new SourceText(holder.text));
  });
  const json = JSON.stringify(changes, (key, value: unknown) =>
    key === "text" && typeof value === "string" && isLong({ text: value }) ? "" : value,
  );
  return { json, attached: { projects: [], documents, size } };
}

export function attachTexts(json: string, attached: Snapshot | undefined): Change[] {
  const changes = JSON.parse(json) as Change[];
  if (!attached) return changes;
  const holders = textHoldersIn(changes);
  attached.documents.forEach(({ text }, index) => (holders[Number(index)].text = text));
  return changes;
}

/** Gives the documents that the changes wrote the attached texts themselves, which all the tenant's workspaces share. */
export function sharingTexts(result: Snapshot, changes: readonly Change[], attached: Snapshot | undefined): Snapshot {
  if (!attached) return result;
  const texts = textHoldersIn(changes).flatMap((holder, index) => {
    const source = attached.documents.get(String(index));
    return source && documentOf(holder, result) ? [[holder.path as string, source] as const] : [];
  });
  return withTexts(result, texts);
}

function documentOf({ path, text }: TextHolder, { documents }: Snapshot): SourceText | undefined {
  const document = typeof path === "string" ? documents.get(path) : undefined;
  return document?.text === text ? document : undefined;
}
