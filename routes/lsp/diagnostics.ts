/** Diagnostics: pulled by the clients that can, and pushed to the others. */

import * as lsp from "vscode-languageserver";
import { isRazorPath } from "../../engine/generated";
import { type Diagnostic, diagnosticsQuery } from "../../openapi/queries/diagnostics";
import type { DeepReadonly } from "../../openapi/query";
import { isCSharpPath } from "../../src/semantics/project-input";
import { Refusal } from "../../engine/refusal";
import type { Feature, Session } from "./session";
import type { View } from "./view";

/** Lets the completion of a keystroke go first. */
const PUSH_DELAY_MS = 50;
/** The documents that are not being edited wait for a pause in the typing. */
const PAUSE_MS = 400;

const SEVERITIES = { error: 1, warning: 2, info: 3, hint: 4 } as const;
const UNNECESSARY = new Set(["CS0162", "CS0168", "CS0219", "CS8019", "CS8321", "CS8933"]);
const DEPRECATED = new Set(["CS0612", "CS0618", "CS0619"]);
const FILE_START = lsp.Range.create(0, 0, 0, 0);

export const diagnostics: Feature = (session) => {
  const { client } = session;
  const report = (items: lsp.Diagnostic[]): lsp.DocumentDiagnosticReport => ({ kind: lsp.DocumentDiagnosticReportKind.Full, items });
  session.on(
    lsp.DocumentDiagnosticRequest.type,
    async (params, view) => report(await diagnose(view, view.document(params).path)),
    report([]),
  );
  if (!client.textDocument?.diagnostic) {
    new Pusher(session);
    return {};
  }
  if (client.workspace?.diagnostics?.refreshSupport) askForPulls(session);
  return { diagnosticProvider: { interFileDependencies: true, workspaceDiagnostics: false } };
};

/** Some clients, such as Neovim, pull only for the document that changed, though an edit bears on the others too. */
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

export function toLspDiagnostic({ code, severity, message, range }: DeepReadonly<Diagnostic>): lsp.Diagnostic {
  const tags = UNNECESSARY.has(code) ? [lsp.DiagnosticTag.Unnecessary] : DEPRECATED.has(code) ? [lsp.DiagnosticTag.Deprecated] : undefined;
  return { range: range ?? FILE_START, severity: SEVERITIES[severity], code, source: "diesis", message, tags };
}

async function diagnose(view: View, path: string): Promise<lsp.Diagnostic[]> {
  return isCSharpPath(path) || isRazorPath(path) ? (await view.ask(diagnosticsQuery, { path })).diagnostics.map(toLspDiagnostic) : [];
}

/** After any change it checks all open documents, the one that was edited first. The next change cancels that. */
class Pusher {
  private timer: NodeJS.Timeout | undefined;
  private checking: AbortController | undefined;
  private lastEdited = "";

  constructor(private readonly session: Session) {
    session.events.on("stored", () => this.schedule());
    session.events.on("ended", () => this.cancel());
    session.events.on("edited", (path) => {
      this.lastEdited = path;
      this.schedule();
    });
    session.events.on("closed", (path) => {
      this.publish({ uri: session.addresses.uriOf(path, ""), diagnostics: [] });
      this.schedule();
    });
  }

  private cancel(): void {
    clearTimeout(this.timer);
    this.checking?.abort();
  }

  private schedule(): void {
    this.cancel();
    this.timer = setTimeout(() => void this.check(), PUSH_DELAY_MS);
  }

  private async check(): Promise<void> {
    const { session } = this;
    const controller = (this.checking = new AbortController());
    try {
      await session.withView(controller, async (view) => {
        const open = [...view.openTexts].sort(([left], [right]) => Number(right === this.lastEdited) - Number(left === this.lastEdited));
        for (const [path, { version }] of open) this.publish({ uri: view.uriOf(path), version, diagnostics: await diagnose(view, path) });
      });
    } catch (error) {
      if (error instanceof Refusal && error.code === "workspace-not-found") session.host.fail(error);
      else if (!controller.signal.aborted) session.warnOnce(`The diagnostics are out of date. ${session.host.problemOf(error).detail}`);
    }
  }

  private publish(params: lsp.PublishDiagnosticsParams): void {
    this.session.send(() => this.session.connection.sendDiagnostics(params));
  }
}
