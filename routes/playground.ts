/** The playground's page and its files. */

import { join } from "node:path";
import type { RouteGroup } from "./route-group";
import { PUBLIC_PAGE, sendFile } from "./static-files";

/** Nothing is loaded from elsewhere. Monaco writes styles into the page. */
const CONTENT_POLICY = "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; frame-ancestors 'self'";

export const playgroundRoutes: RouteGroup = (app, { distFolder }) => {
  const folder = join(distFolder, "playground");
  app.get("/", PUBLIC_PAGE, (request, reply) =>
    sendFile(request, reply.header("content-security-policy", CONTENT_POLICY), folder, "front.html"),
  );
  app.get<{ Params: { file: string } }>("/playground/:file", PUBLIC_PAGE, (request, reply) =>
    sendFile(request, reply, folder, request.params.file),
  );
};
