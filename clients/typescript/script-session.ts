/** One text in an environment. Nothing is stored for it: the host reads `text`, and keeps it where it likes. */

import type { Client } from "./client";
import { EditorSession } from "./editor-session";
import type { Answer, Hosting, Mode, QueryName, Request, Diagnostic } from "./wire";

const PATH = "Script.csx";

/** Lets the completion of a keystroke go first. */
const CHECK_DELAY_MS = 100;
const RETRY_MS = 2000;

export class ScriptSession extends EditorSession {
  readonly path = PATH;
  private checking = new AbortController();
  private timer: ReturnType<typeof setTimeout> | undefined;

  private constructor(
    private readonly client: Client,
    readonly id: string,
    private readonly fixedMode: Mode | undefined,
    private hosting: Hosting,
  ) {
    super();
  }

  static async open(
    client: Client,
    environment: string,
    { text = "", ...hosting }: Hosting & { text?: string } = {},
  ): Promise<ScriptSession> {
    const { options } = await client.environment(environment);
    const session = new ScriptSession(client, environment, options.mode, hosting);
    session.typed.set(PATH, text);
    session.checkIn(0);
    return session;
  }

  get text(): string {
    return this.typed.get(PATH)!;
  }

  /** As when the data that a rule is about has changed. */
  setGlobals(globals: Hosting["globals"]): void {
    this.hosting = { ...this.hosting, globals };
    this.checkIn(0);
  }

  modeOf(): Mode {
    return this.hosting.mode ?? this.fixedMode ?? "script";
  }

  query<Name extends QueryName>(name: Name, request: Request<Name>, signal?: AbortSignal): Promise<Answer<Name>> {
    const onText = { ...request, ...this.hosting, text: this.text, path: undefined, project: undefined };
    return this.client.script(this.id, name, onText as never, signal);
  }

  write(): Promise<never> {
    return Promise.reject(new Error("A script cannot change its environment."));
  }

  close(): void {
    clearTimeout(this.timer);
    this.checking.abort();
  }

  protected afterTyping(): void {
    this.checkIn(CHECK_DELAY_MS);
  }

  private checkIn(delay: number): void {
    this.close();
    this.timer = setTimeout(() => void this.check(), delay);
  }

  private async check(): Promise<void> {
    const { signal } = (this.checking = new AbortController());
    try {
      const diagnostics = (await this.query("diagnostics", {}, signal)).diagnostics as readonly Diagnostic[];
      if (signal.aborted) return;
      this.diagnostics.set(PATH, diagnostics);
      this.emit("diagnostics", PATH, diagnostics);
      if (this.state !== "saved") this.announce("saved");
    } catch (error) {
      // A text that takes too long would do so again.
      if (!signal.aborted && this.fail(error).problem.code !== "deadline-exceeded" && this.state === "offline") this.checkIn(RETRY_MS);
    }
  }
}
