/** A workspace in the page's worker. It is kept in the browser's storage, through which the visitor's tabs follow each other. */

import { Client, type Project, Session } from "../clients/typescript";
import { mergeTexts } from "../engine/snapshots/merge";
import { parseCopy, projectsOf, textsOf } from "./copy";

export async function openInBrowser(storageKey: string, initial: readonly Project[], onTrouble: (error: Error) => void): Promise<Session> {
  const client = new Client({ worker: new Worker(new URL("worker.js", import.meta.url)) });
  const { id } = await client.createWorkspace(parseCopy(localStorage.getItem(storageKey)) ?? initial);
  const session = await Session.open(client, id);
  let following = 0;
  function save(): void {
    try {
      if (following === 0) localStorage.setItem(storageKey, JSON.stringify(projectsOf(session)));
    } catch {
      setTimeout(() => onTrouble(new Error("The browser's storage is full.")), 100);
    }
  }
  session.listen({ typed: save, text: save });
  addEventListener("storage", async ({ key, oldValue, newValue }) => {
    if (key !== storageKey || newValue === null) return;
    following++;
    await follow(session, parseCopy(oldValue) ?? initial, parseCopy(newValue)!).finally(() => following--);
  });
  return session;
}

/** Makes here the change that another tab has made. */
async function follow(session: Session, before: readonly Project[], after: readonly Project[]): Promise<void> {
  const [bases, theirs] = [textsOf(before), textsOf(after)];
  for (const [path, ours] of session.texts) {
    const { text } = mergeTexts(bases.get(path) ?? "", ours, theirs.get(path) ?? ours);
    if (text !== ours) session.setText(path, text);
  }
  const added = after.flatMap(({ name, documents }) =>
    documents.filter(({ path }) => !session.texts.has(path)).map((document) => ({ op: "put", project: name, ...document })),
  );
  const removed = [...bases]
    .filter(([path, text]) => !theirs.has(path) && session.texts.get(path) === text)
    .map(([path]) => ({ op: "remove", path }));
  if (added.length + removed.length > 0) await session.write("changes", { changes: [...added, ...removed] });
}
