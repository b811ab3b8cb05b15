/** Chromium and a static server, for the tests and the benchmark of what runs in a browser. */

import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import type { AddressInfo } from "node:net";
import { delimiter, join, resolve } from "node:path";
import send from "@fastify/send";
import type * as Playwright from "playwright-core";

export const chromiumPath = process.env
  .PATH!.split(delimiter)
  .map((folder) => join(folder, "chromium"))
  .find(existsSync);

export function launchChromium(): Promise<Playwright.Browser> {
  // It reads files of its own package, so it cannot be bundled with a tool.
  const { chromium } = createRequire(resolve("package.json"))("playwright-core") as typeof Playwright;
  return chromium.launch({ executablePath: chromiumPath, args: ["--disable-gpu", "--disable-quic"] });
}

/** It sends no header that isolates the page. */
export async function serveFolder(folder: string): Promise<{ url: string; close(): void }> {
  const server = createServer(async (request, response) => {
    const { statusCode, headers, stream } = await send(request, request.url!.split("?")[0], { root: resolve(folder) });
    stream.pipe(response.writeHead(statusCode, headers));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`, close: () => server.close().closeAllConnections() };
}
