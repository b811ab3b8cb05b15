/** An LSP 3.17 server over any pair of message streams. Every request is answered by the same queries as REST. */

import * as lsp from "vscode-languageserver";
// This also sets the library up for Node.
import { createProtocolConnection } from "vscode-languageserver/node";
import { version } from "../../package.json";
import { codeActions } from "./features/code-actions";
import { completion } from "./features/completion";
import { diagnostics } from "./features/diagnostics";
import { hierarchies } from "./features/hierarchies";
import { layout } from "./features/layout";
import { lenses } from "./features/lenses";
import { navigation } from "./features/navigation";
import { reading } from "./features/reading";
import { refreshes } from "./features/refreshes";
import { semanticTokens } from "./features/semantic-tokens";
import { documents } from "./documents";
import { folders } from "./folders";
import type { LspHost } from "./host";
import { afterShutdown, type Feature, Session } from "./session";

// prettier-ignore
const FEATURES: readonly Feature[] = [
  documents, folders, diagnostics, completion, reading, navigation, hierarchies, layout, semanticTokens, codeActions, lenses, refreshes,
];

/** Answers with the way to end it. */
export function serveLsp(reader: lsp.MessageReader, writer: lsp.MessageWriter, host: LspHost): () => void {
  // The library's own watchdog would end the process, which serves others too.
  const watchdog = { shutdownReceived: false, initialize() {}, exit: host.exit };
  const connection = lsp.createConnection(() => createProtocolConnection(reader, writer), watchdog);
  let session: Session | undefined;

  connection.onInitialize((params) => {
    if (session) return new lsp.ResponseError(lsp.ErrorCodes.InvalidRequest, "The server is initialized already.", { retry: false });
    const started = (session = new Session(connection, host, params));
    const parts = FEATURES.map((feature) => feature(started));
    const capabilities = Object.assign({}, ...parts, { workspace: Object.assign({}, ...parts.map(({ workspace }) => workspace)) });
    return { capabilities, serverInfo: { name: "Diesis", version } };
  });
  connection.onShutdown(() => {
    if (session?.isShutDown) return afterShutdown();
    if (session) session.isShutDown = true;
  });
  connection.onRequest((method) => {
    if (session?.isShutDown) return afterShutdown();
    if (!session) return new lsp.ResponseError(lsp.ErrorCodes.ServerNotInitialized, "Send 'initialize' first.");
    return new lsp.ResponseError(lsp.ErrorCodes.MethodNotFound, `Diesis does not offer '${method}'.`);
  });
  connection.listen();
  return () => {
    session?.end();
    connection.dispose();
  };
}
