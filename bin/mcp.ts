/** `diesis mcp DIR`: the Model Context Protocol on standard input and output. The disk is the truth, so nothing is stored. */

import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { FolderWorkspace } from "../workspace/checkout/folder-workspace";
import type { ImportOptions } from "../workspace/import/report";
import { defineCommand, LOCAL_SETTINGS, withImportOptions } from "./command";
import { startLocalService, TENANT } from "./local-solution";
import { type Settings, settingsOf, UsageError } from "./settings";

interface Flags extends ImportOptions {
  readonly readOnly?: boolean;
}

export const command = withImportOptions(
  defineCommand("mcp", "Serve a coding agent over MCP, on standard input and output", LOCAL_SETTINGS),
)
  .argument("[path]", "A folder, solution or project", ".")
  .option("--read-only", "Leave out the tools that write")
  .action((given: string, flags: Flags): Promise<void> => serve(given, flags, settingsOf(command)));

async function serve(given: string, flags: Flags, settings: Settings): Promise<void> {
  const entry = join(given, flags.entry ?? "");
  if (!existsSync(entry)) throw new UsageError(`There is no file or folder '${entry}'.`);
  const service = await startLocalService(settings);
  const workspace = new FolderWorkspace(service, TENANT, resolve(given), flags);
  // The projects load while the client says hello. A failure shows again at the first call.
  workspace.read().catch(() => {});
  await new Promise(setImmediate);
  const [{ serveStdio }, { createMcpServer }, { problemOf }] = await Promise.all([
    import("@modelcontextprotocol/server/stdio"),
    import("../routes/mcp/server"),
    import("../routes/problems"),
  ]);
  const log = { error: (facts: object) => console.error(JSON.stringify(facts)) };
  const host = { workspace, isReadOnly: flags.readOnly === true, problemOf: (error: unknown) => problemOf(error, service.limits, log) };
  serveStdio(() => createMcpServer(host));
  process.stdin.on("end", () => setImmediate(() => process.exit(0)));
  for (const signal of ["SIGTERM", "SIGINT"]) process.once(signal, () => process.exit(0));
}
