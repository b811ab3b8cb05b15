/** The OpenAPI document, and the page that browses it. */

import { join } from "node:path";
import type { RouteGroup } from "./route-group";
import { PUBLIC_PAGE, sendFile } from "./static-files";

const PAGE = `<!doctype html>
<html lang="en">
  <meta charset="utf-8" />
  <title>Diesis API</title>
  <link rel="icon" href="data:," />
  <link rel="stylesheet" href="docs/swagger-ui.css" />
  <div id="api"></div>
  <script src="docs/swagger-ui-bundle.js"></script>
  <script>
    SwaggerUIBundle({ url: "openapi.json", dom_id: "#api", deepLinking: true, validatorUrl: null });
  </script>
</html>`;

export const docsRoutes: RouteGroup = (app, { distFolder }) => {
  app.get("/docs", PUBLIC_PAGE, (_, reply) => reply.type("text/html; charset=utf-8").send(PAGE));
  app.get<{ Params: { file: string } }>("/docs/:file", PUBLIC_PAGE, (request, reply) => {
    if (request.params.file === "") return reply.redirect("../docs");
    return sendFile(request, reply, join(distFolder, "docs"), request.params.file);
  });
  app.get("/openapi.json", PUBLIC_PAGE, (request, reply) => sendFile(request, reply, join(distFolder, "../openapi"), "openapi.json"));
};
