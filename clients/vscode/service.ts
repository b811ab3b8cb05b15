/** A service's workspace in place of the bundled server. A key is kept under its service's address, so no setting can send it elsewhere. */

import { once } from "node:events";
import * as vscode from "vscode";
import {
  AbstractMessageReader,
  AbstractMessageWriter,
  type DataCallback,
  type Message,
  type MessageTransports,
} from "vscode-languageclient/node";
import WebSocket from "ws";

const HANDSHAKE_MS = 10_000;
const CLOSE_NORMAL = 1000;

const REFUSALS: Record<number, string> = {
  401: "The service does not take the key. Run 'Diesis: Connect to a Service' to give another.",
  403: "The key is not for this workspace.",
  404: "The service has no such workspace.",
};

const settings = () => vscode.workspace.getConfiguration("diesis.service");
const baseOf = (url: string): string => url.trim().replace(/\/+$/, "");

/** Undefined unless the settings name a service. */
export function serviceOptions(secrets: vscode.SecretStorage): (() => Promise<MessageTransports>) | undefined {
  const [url, workspace] = [baseOf(settings().get("url", "")), settings().get("workspace", "")];
  return url && workspace ? async () => connect(url, workspace, await secrets.get(url)) : undefined;
}

/** Answers whether only the key is new. A new address is a change of settings, which restarts the client by itself. */
export async function askForService(secrets: vscode.SecretStorage): Promise<boolean> {
  const ask = (options: vscode.InputBoxOptions) => vscode.window.showInputBox({ title: "Diesis", ignoreFocusOut: true, ...options });
  const validateInput = (text: string) => (/^https?:\/\/./.test(text.trim()) ? undefined : "It starts with http:// or https://.");
  const url = await ask({ prompt: "The service's address", value: settings().get("url"), validateInput });
  const workspace = url && (await ask({ prompt: "The id of the workspace", value: settings().get("workspace") }));
  const key = workspace ? await ask({ prompt: "The key or token, if the service needs one", password: true }) : undefined;
  if (!url || !workspace || key === undefined) return false;
  await secrets.store(baseOf(url), key.trim());
  const isSame = settings().get("url") === baseOf(url) && settings().get("workspace") === workspace.trim();
  await settings().update("workspace", workspace.trim());
  await settings().update("url", baseOf(url));
  return isSame;
}

export async function forgetService(secrets: vscode.SecretStorage): Promise<void> {
  await secrets.delete(baseOf(settings().get("url", "")));
  await settings().update("url", undefined);
}

async function connect(url: string, workspace: string, key: string | undefined): Promise<MessageTransports> {
  const headers = key ? { authorization: `Bearer ${key}` } : undefined;
  const socket = new WebSocket(`${url}/v1/workspaces/${encodeURIComponent(workspace)}/lsp`, { headers, handshakeTimeout: HANDSHAKE_MS });
  let refusal: string | undefined;
  socket.on("unexpected-response", (_, { statusCode = 0 }) => {
    refusal = REFUSALS[statusCode] ?? `The service answers with the status ${statusCode}.`;
    socket.terminate();
  });
  await once(socket, "open").catch((error: Error) => {
    const message = refusal ?? `The service at ${url} cannot be reached: ${error.message}`;
    // The client shows its user the stack.
    throw Object.assign(new Error(message), { stack: message });
  });
  socket.on("close", (code, reason) => {
    if (code !== CLOSE_NORMAL && reason.length > 0)
      void vscode.window.showWarningMessage(`The service has closed the connection: ${reason}`);
  });
  return { reader: new SocketReader(socket), writer: new SocketWriter(socket) };
}

class SocketReader extends AbstractMessageReader {
  constructor(private readonly socket: WebSocket) {
    super();
    socket.on("error", (error) => this.fireError(error)).on("close", () => this.fireClose());
  }

  listen(deliver: DataCallback): vscode.Disposable {
    this.socket.on("message", (data) => deliver(JSON.parse(String(data))));
    return new vscode.Disposable(() => this.socket.removeAllListeners("message"));
  }
}

class SocketWriter extends AbstractMessageWriter {
  constructor(private readonly socket: WebSocket) {
    super();
  }

  async write(message: Message): Promise<void> {
    this.socket.send(JSON.stringify(message));
  }

  end(): void {
    this.socket.close(CLOSE_NORMAL);
  }
}
