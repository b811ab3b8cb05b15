/** The visitor's workspace: found again after a reload, and made anew when the service no longer has it. */

import { Client, DiesisError, Session } from "../clients/typescript";
import { byId } from "./dom";
import { EXAMPLES } from "./examples";

const STORAGE_KEY = "diesis-workspace";
const RETRY_MS = 2000;

const codeOf = (error: unknown): string | undefined => (error instanceof DiesisError ? error.problem.code : undefined);

/** Waits for as long as the service is away or wants a key. `onTrouble` is told why. */
export async function openWorkspace(onTrouble: (error: Error) => void): Promise<Session> {
  const id = localStorage.getItem(STORAGE_KEY) ?? `playground-${crypto.getRandomValues(new Uint32Array(3)).join("-")}`;
  localStorage.setItem(STORAGE_KEY, id);
  for (let key: string | undefined; ;) {
    const client = new Client({ url: new URL(".", location.href).href, key });
    try {
      return keepAlive(client, await openOrCreate(client, id));
    } catch (error) {
      onTrouble(error as Error);
      if (codeOf(error) === "unauthorized") key = await askForKey(key !== undefined);
      else await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  }
}

async function openOrCreate(client: Client, id: string): Promise<Session> {
  try {
    return await Session.open(client, id);
  } catch (error) {
    if (codeOf(error) !== "workspace-not-found") throw error;
    await client.createWorkspace(EXAMPLES, id);
    return Session.open(client, id);
  }
}

function keepAlive(client: Client, session: Session): Session {
  session.listen({
    state(_, error) {
      if (codeOf(error) !== "workspace-not-found") return;
      const projects = EXAMPLES.map((project) => ({
        ...project,
        documents: project.documents.map(({ path, text }) => ({ path, text: session.texts.get(path) ?? text })),
      }));
      // A failure here shows as the session's next refusal, which leads here again.
      client.createWorkspace(projects, session.id).catch(() => {});
    },
  });
  return session;
}

/** The key stays in memory, and is asked for again after a reload. */
function askForKey(wasRefused: boolean): Promise<string> {
  const dialog = byId<HTMLDialogElement>("key-dialog");
  byId("key-refused").hidden = !wasRefused;
  dialog.showModal();
  return new Promise((resolve) =>
    dialog.addEventListener("close", () => resolve(byId<HTMLInputElement>("key").value.trim()), { once: true }),
  );
}
