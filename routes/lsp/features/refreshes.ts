/** Asks the client to ask again for what a change elsewhere has made stale. */

import * as lsp from "vscode-languageserver";
import type { Feature } from "../session";

/** Somebody who saves one file often saves another. */
const QUIET_MS = 300;

export const refreshes: Feature = (session) => {
  const { client, connection, events } = session;
  const wanted = [
    client.workspace?.codeLens?.refreshSupport && lsp.CodeLensRefreshRequest.method,
    client.workspace?.inlayHint?.refreshSupport && lsp.InlayHintRefreshRequest.method,
    client.workspace?.semanticTokens?.refreshSupport && lsp.SemanticTokensRefreshRequest.method,
  ];
  let timer: NodeJS.Timeout | undefined;
  const schedule = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => wanted.forEach((method) => method && session.send(() => connection.sendRequest(method))), QUIET_MS);
  };
  events.on("stored", schedule).on("configured", schedule);
  events.on("ended", () => clearTimeout(timer));
  return {};
};
