/** An LSP 3.17 server over any pair of message streams. Every request is answered by the same queries as REST. */

import * as lsp from "vscode-languageserver";
// This also sets the library up for Node.
import { createProtocolConnection } from "vscode-languageserver/node";
import { version } from "../../package.json";
import { codeActions } from "./code-actions";
import { diagnostics } from "./diagnostics";
import { hierarchies } from "./hierarchies";
import type { LspHost } from "./host";
import { layout } from "./layout";
import { navigation } from "./navigation";
import { type Feature, Session } from "./session";
import { typing } from "./typing";

const EVERY_FILE = { filters: [{ pattern: { glob: "**/*" } }] };

/** On a shared disk, the watcher sees them. */
const fileOperations: Feature = ({ host }) =>
  host.local || host.isReadOnly ? {} : { workspace: { fileOperations: { didRename: EVERY_FILE, didDelete: EVERY_FILE } } };

const FEATURES: readonly Feature[] = [diagnostics, typing, navigation, hierarchies, layout, codeActions, fileOperations];

const SYNC: lsp.TextDocumentSyncOptions = { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: {} };

/** Answers with the way to end it. */
export function serveLsp(reader: lsp.MessageReader, writer: lsp.MessageWriter, host: LspHost): () => void {
  // The library's own watchdog would end the process, which serves others too.
  const watchdog = { shutdownReceived: false, initialize() {}, exit: host.exit };
  const connection = lsp.createConnection(() => createProtocolConnection(reader, writer), watchdog);
  let session: Session | undefined;

  connection.onInitialize((params) => {
    if (session) return new lsp.ResponseError(lsp.ErrorCodes.InvalidRequest, "The server is initialized already.", { retry: false });
    const started = (session = new Session(connection, host, params));
    const capabilities = Object.assign({ textDocumentSync: SYNC }, ...FEATURES.map((feature) => feature(started)));
    return { capabilities, serverInfo: { name: "Diesis", version } };
  });
  connection.onRequest((method) => {
    if (!session) return new lsp.ResponseError(lsp.ErrorCodes.ServerNotInitialized, "Send 'initialize' first.");
    return new lsp.ResponseError(lsp.ErrorCodes.MethodNotFound, `Diesis does not offer '${method}'.`);
  });
  connection.listen();
  return () => {
    session?.end();
    connection.dispose();
  };
}
