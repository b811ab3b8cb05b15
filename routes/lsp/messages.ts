/** What the editor's user is told. A pop-up interrupts, so one about a state comes once, and the details go to the log. */

import * as lsp from "vscode-languageserver";
import type { Session } from "./session";

export class Messages {
  private readonly said = new Set<string>();
  private hasToldOfGaps = false;

  constructor(private readonly session: Session) {}

  error(message: string): void {
    this.send(lsp.ShowMessageNotification.type, lsp.MessageType.Error, message);
  }

  warn(message: string): void {
    this.send(lsp.ShowMessageNotification.type, lsp.MessageType.Warning, message);
  }

  warnOnce(message: string): void {
    if (!this.said.has(message)) this.warn(message);
    this.said.add(message);
  }

  /** Why some code is not checked. A session has one pop-up for all of these. */
  noteGaps(gaps: readonly string[], summary?: string): void {
    const fresh = [...new Set(gaps)].filter((gap) => !this.said.has(gap));
    if (fresh.length === 0) return;
    const others = fresh.length > 1 ? ` The log has ${fresh.length - 1} more.` : "";
    if (!this.hasToldOfGaps) this.warnOnce(summary ?? fresh[0] + others);
    this.hasToldOfGaps = true;
    for (const gap of fresh) {
      this.said.add(gap);
      this.send(lsp.LogMessageNotification.type, lsp.MessageType.Warning, gap);
    }
  }

  private send({ method }: { method: string }, type: lsp.MessageType, message: string): void {
    this.session.send(() => this.session.connection.sendNotification(method, { type, message }));
  }
}
