/** The LSP socket of a workspace. The server behind it is loaded when the first client connects. */

import type { RouteGroup } from "../route-group";
import { addWorkspaceSocket } from "../socket-route";

export const lspRoutes: RouteGroup = (app, context) =>
  addWorkspaceSocket(app, context, {
    name: "lsp",
    summary: "LSP 3.17",
    description:
      "One message a frame, without headers. A document's URI is its path under the client's `rootUri`. " +
      "Unsaved buffers belong to the connection; saving makes a version.",
    async open(connection, workspace, log) {
      connection.socket.pause();
      const { serveLspOnSocket } = await import("./socket-transport");
      if (!connection.closed.aborted) serveLspOnSocket(context, connection, workspace, log);
      connection.socket.resume();
    },
  });
