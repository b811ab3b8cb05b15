/** The visitor's workspace: in the service that the page came from, or else in the browser. */

import { Client, Session, type WorkspaceOutline } from "../clients/typescript";
import { codeOf } from "../clients/typescript/wire";
import { isLink, linkedProjects, parseCopy, projectsOf, textsOf } from "./copy";
import { ask } from "./dialog";
import { EXAMPLES } from "./examples";
import { openInBrowser } from "./in-browser";

const ID_KEY = "diesis-workspace";
/** What the page last had of that workspace, for when the service is away or has lost it. */
const COPY_KEY = "diesis-copy";
const BROWSER_KEY = "diesis-projects";
const PROBE_MS = 5000;

/** The page's files are one folder below it. */
const SERVICE = new URL("..", import.meta.url).href;

export interface Workspace {
  readonly session: Session;
  readonly isInBrowser: boolean;
}

export async function openWorkspace(onTrouble: (error: Error) => void): Promise<Workspace> {
  // What a link brings has a place of its own, so that it overwrites nothing.
  const shared =
    isLink() &&
    (await linkedProjects()
      .then((projects) => openInBrowser(`${BROWSER_KEY} ${fingerprintOf(location.hash)}`, projects, onTrouble))
      .catch(complainOfLink));
  if (shared) return { session: shared, isInBrowser: true };
  const service = await probe();
  const isInBrowser = service === "none" || (service === "away" && localStorage.getItem(COPY_KEY) === null);
  const session = isInBrowser ? await openInBrowser(BROWSER_KEY, EXAMPLES, onTrouble) : await new OnService().open(service === "away");
  return { session, isInBrowser };
}

const fingerprintOf = (text: string): string =>
  `${text.length} ${[...text].reduce((hash, character) => Math.imul(hash, 31) + character.charCodeAt(0), 0)}`;

async function complainOfLink(): Promise<undefined> {
  history.replaceState(null, "", location.pathname);
  await ask({ label: "This link is damaged, perhaps because it was cut short.", action: "Open my own files" });
}

/** `none` when something else answers, as a static server does. */
async function probe(): Promise<"here" | "away" | "none"> {
  const response = await fetch(`${SERVICE}healthz`, { signal: AbortSignal.timeout(PROBE_MS) }).catch(() => undefined);
  if (!response || response.status >= 500) return "away";
  return response.ok && response.headers.get("content-type")?.includes("json") ? "here" : "none";
}

class OnService {
  /** It stays in memory, and is asked for again after a reload. */
  private key: string | undefined;
  private isAsking = false;
  private readonly client = new Client({ url: SERVICE, key: () => this.key });
  private readonly id = localStorage.getItem(ID_KEY) ?? `playground-${crypto.getRandomValues(new Uint32Array(3)).join("-")}`;

  /** Without a connection it starts from its copy, and the session's refusals lead on from there. */
  async open(isAway: boolean): Promise<Session> {
    const { client, id } = this;
    const isNew = localStorage.getItem(ID_KEY) === null;
    localStorage.setItem(ID_KEY, id);
    const copy = parseCopy(localStorage.getItem(COPY_KEY)) ?? parseCopy(localStorage.getItem(BROWSER_KEY)) ?? EXAMPLES;
    if (isNew) await client.createWorkspace(copy, id).catch(() => {});
    const opened = isAway ? undefined : await Session.open(client, id).catch(() => undefined);
    const session = opened ?? Session.resume(client, id, { projects: [...copy] as WorkspaceOutline["projects"], texts: textsOf(copy) });
    session.listen({ state: (state, error) => void this.respond(session, state === "saved", error) });
    void this.respond(session, opened !== undefined, undefined);
    return session;
  }

  private async respond(session: Session, isSaved: boolean, error: Error | undefined): Promise<void> {
    try {
      if (isSaved) localStorage.setItem(COPY_KEY, JSON.stringify(projectsOf(session)));
      if (codeOf(error) === "workspace-not-found") await this.client.createWorkspace(projectsOf(session), this.id);
      if (codeOf(error) === "unauthorized" && !this.isAsking) await this.askForKey();
    } catch {
      // A failure of the service shows as the session's next refusal, which leads here again. The copy is only a comfort.
    }
  }

  private async askForKey(): Promise<void> {
    this.isAsking = true;
    const act = async (pasted: string) => {
      this.key = pasted.replace(/^[\s"'`\p{Pi}\p{Pf}„]+|[\s"'`\p{Pi}\p{Pf}]+$/gu, "");
      await this.client.send("GET", "workspaces?limit=1");
    };
    await ask({ label: "This service needs an API key.", action: "Open", field: { type: "password" }, act });
    this.isAsking = false;
  }
}
