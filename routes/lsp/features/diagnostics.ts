/** Diagnostics: pulled by the clients that can be told to pull again, and pushed to the others. */

import { setTimeout as sleep } from "node:timers/promises";
import * as lsp from "vscode-languageserver";
import * as z from "zod";
import { Refusal } from "../../../engine/refusal";
import { validate } from "../../../engine/validation";
import type { Feature, Session } from "../session";
import type { View } from "../view";
import { type ByPath, Findings, isCode, resultIdOf } from "./findings";

/** Lets the completion of a keystroke go first. */
const PUSH_DELAY_MS = 50;
/** The documents that are not being edited wait for a pause in the typing. */
const PAUSE_MS = 400;
/** Those that are not even open wait for a longer one. */
const LONG_PAUSE_MS = 1000;

/** Told to pull again, it asks a server that has workspace diagnostics only for those, and then skips its open buffers. */
const CLIENT_THAT_GOES_STALE = "Neovim";

const { Full, Unchanged } = lsp.DocumentDiagnosticReportKind;
const NO_ITEMS = resultIdOf([]);

const WorkspacePull = z.object({ previousResultIds: z.array(z.object({ uri: z.string(), value: z.string() })).default([]) });

export const diagnostics: Feature = (session) => {
  const { client } = session;
  const findings = new Findings(session);
  const report = (items: lsp.Diagnostic[]): lsp.DocumentDiagnosticReport => ({ kind: Full, items });
  session.on(
    lsp.DocumentDiagnosticRequest.type,
    async (params, view) => report(await findings.ofDocument(view, view.document(params).path)),
    report([]),
  );
  answerForWorkspace(session, findings);
  const pullsAgain = client.workspace?.diagnostics?.refreshSupport && session.initialization.clientInfo?.name !== CLIENT_THAT_GOES_STALE;
  if (!client.textDocument?.diagnostic || !pullsAgain) {
    new Pusher(session, findings);
    return {};
  }
  askForPulls(session);
  return { diagnosticProvider: { interFileDependencies: true, workspaceDiagnostics: !session.host.withScripts } };
};

/** Runs long work once the typing has paused. A key stops it, so that the worker is never torn between two texts, and it starts over. */
function pausesOf(session: Session) {
  let lastEdit = 0;
  session.events.on("edited", () => (lastEdit = Date.now()));
  return async <T>(cancelled: AbortSignal, work: (view: View) => Promise<T>): Promise<T> => {
    for (;;) {
      while (!cancelled.aborted && Date.now() < lastEdit + LONG_PAUSE_MS) await sleep(lastEdit + LONG_PAUSE_MS - Date.now());
      if (cancelled.aborted) throw new Refusal("cancelled", "The request was cancelled.");
      const [attempt, editBefore] = [new AbortController(), lastEdit];
      const stop = () => attempt.abort();
      session.events.on("edited", stop);
      cancelled.addEventListener("abort", stop);
      try {
        return await session.withView(attempt, work);
      } catch (error) {
        if (lastEdit === editBefore) throw error;
      } finally {
        session.events.off("edited", stop);
        cancelled.removeEventListener("abort", stop);
      }
    }
  };
}

function answerForWorkspace(session: Session, findings: Findings): void {
  const { addresses } = session;
  const inPause = pausesOf(session);
  session.handle(lsp.WorkspaceDiagnosticRequest.type, async (params, controller) => {
    const previous = new Map(
      validate(WorkspacePull, params).previousResultIds.map((each) => [addresses.pathOf(each.uri) ?? each.uri, each]),
    );
    return inPause(controller.signal, async (view) => {
      const found: ByPath = session.settings.workspaceDiagnostics === false ? new Map() : await findings.ofWorkspace(view);
      const paths = [...found.keys(), ...[...previous].flatMap(([path, { value }]) => (found.has(path) || value === NO_ITEMS ? [] : path))];
      const reports = paths.map((path): lsp.WorkspaceDocumentDiagnosticReport => {
        const [items, known] = [found.get(path) ?? [], previous.get(path)];
        const [uri, version, resultId] = [
          known?.uri ?? addresses.uriOf(path),
          view.openTexts.get(path)?.version ?? null,
          resultIdOf(items),
        ];
        return known?.value === resultId ? { kind: Unchanged, uri, version, resultId } : { kind: Full, uri, version, resultId, items };
      });
      return { items: reports };
    });
  });
}

/** Some clients pull only for the document that changed, though an edit bears on the others too. */
function askForPulls(session: Session): void {
  const { buffers, connection, events } = session;
  let timer: NodeJS.Timeout | undefined;
  const refreshAfter = (delay: number): void => {
    clearTimeout(timer);
    timer = setTimeout(() => session.send(() => connection.sendRequest(lsp.DiagnosticRefreshRequest.type)), delay);
  };
  const refreshOthers = (): void => {
    if (buffers.texts.size > 1) refreshAfter(PAUSE_MS);
  };
  events.on("stored", () => refreshAfter(PUSH_DELAY_MS));
  events.on("edited", refreshOthers);
  events.on("closed", refreshOthers);
  events.on("ended", () => clearTimeout(timer));
}

/** After any change it checks all open documents, the one that was edited first. The next change cancels that. */
class Pusher {
  private timer: NodeJS.Timeout | undefined;
  private checking: AbortController | undefined;
  private lastEdited = "";
  /** The id of what the client has for each closed document. */
  private readonly pushed = new Map<string, string>();

  constructor(
    private readonly session: Session,
    private readonly findings: Findings,
  ) {
    session.events.on("stored", () => this.schedule());
    session.events.on("configured", () => this.schedule());
    session.events.on("started", () => this.schedule());
    session.events.on("ended", () => this.cancel());
    session.events.on("edited", (path) => {
      this.lastEdited = path;
      this.pushed.delete(path);
      this.schedule();
    });
    session.events.on("closed", (path) => {
      if (isCode(path)) this.publish(path, []);
      this.schedule();
    });
  }

  private cancel(): void {
    clearTimeout(this.timer);
    this.checking?.abort();
  }

  private schedule(): void {
    this.cancel();
    this.timer = setTimeout(() => void this.check((view) => this.pushOpen(view)), PUSH_DELAY_MS);
  }

  private async check(push: (view: View) => Promise<void>): Promise<void> {
    const { session } = this;
    const controller = (this.checking = new AbortController());
    try {
      await session.withView(controller, push);
    } catch (error) {
      if (error instanceof Refusal && error.code === "workspace-not-found") session.host.fail(error);
      else if (!controller.signal.aborted)
        session.messages.warnOnce(`The diagnostics are out of date. ${session.host.problemOf(error).detail}`);
    }
  }

  private async pushOpen(view: View): Promise<void> {
    const open = [...view.openTexts].sort(([left], [right]) => Number(right === this.lastEdited) - Number(left === this.lastEdited));
    for (const [path, { version }] of open) if (isCode(path)) this.publish(path, await this.findings.ofDocument(view, path), version);
    if (view.signal.aborted || !(this.session.settings.workspaceDiagnostics || this.pushed.size > 0)) return;
    this.timer = setTimeout(() => void this.check((later) => this.pushClosed(later)), LONG_PAUSE_MS);
  }

  private async pushClosed(view: View): Promise<void> {
    const found: ByPath = this.session.settings.workspaceDiagnostics ? await this.findings.ofWorkspace(view) : new Map();
    if (view.signal.aborted) return;
    for (const path of new Set([...found.keys(), ...this.pushed.keys()])) {
      const items = found.get(path) ?? [];
      const id = resultIdOf(items);
      if (view.openTexts.has(path) || this.pushed.get(path) === id) continue;
      if (items.length > 0) this.pushed.set(path, id);
      else this.pushed.delete(path);
      this.publish(path, items);
    }
  }

  private publish(path: string, diagnostics: lsp.Diagnostic[], version?: number): void {
    const { addresses, connection } = this.session;
    const uri = addresses.uriOf(path);
    this.session.send(() => connection.sendDiagnostics({ uri, version, diagnostics }));
  }
}
