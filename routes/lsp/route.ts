/** The LSP socket of a workspace. The server behind it is loaded when the first client connects. */

import type { RouteGroup } from "../route-group";
import { addWorkspaceSocket } from "../sockets/socket-route";

export const lspRoutes: RouteGroup = (app, context) => {
  const add = (isForScripts: boolean, summary: string, description: string) =>
    addWorkspaceSocket(app, context, {
      ...{ name: "lsp", isForScripts, summary, description: `One message a frame, without headers. ${description}` },
      async open(connection, workspace, log) {
        connection.socket.pause();
        const { serveLspOnSocket } = await import("./socket-transport");
        if (!connection.closed.aborted) serveLspOnSocket(context, connection, workspace, log, isForScripts);
        connection.socket.resume();
      },
    });
  add(
    false,
    "LSP 3.17",
    "A document's URI is its path under the client's `rootUri`. Unsaved buffers belong to the connection; saving makes a version.",
  );
  add(
    true,
    "LSP 3.17, for scripts",
    "Each open document is a script, and none is stored. `initializationOptions` may have `globals`, `prefix`, `suffix` and `mode`.",
  );
};
