/** `diesis lsp --stdio`: a language server for a local editor. The disk is the truth, so nothing is stored. */

import { StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";
import { LOCAL_TENANT } from "../routes/access";
import type { LspHost } from "../routes/lsp/host";
import { serveLsp } from "../routes/lsp/server";
import { problemOf } from "../routes/problems";
import { EMPTY_SNAPSHOT } from "../engine/snapshot";
import { IN_MEMORY } from "../workspace/store/open";
import { defineCommand, LOCAL_SETTINGS } from "./command";
import { LocalFolder } from "./local-folder";
import { type Settings, settingsOf } from "./settings";
import { startService } from "./start-service";

export const command = defineCommand("lsp", "Be the language server of a local editor", LOCAL_SETTINGS)
  .option("--stdio", "Talk over standard input and output, which is the only transport")
  .option("--clientProcessId <id>", "Ignored: the end of the input is the sign that the editor has gone")
  .allowExcessArguments()
  .action((): Promise<void> => serve(settingsOf(command)));

async function serve(settings: Settings): Promise<void> {
  const service = await startService({ ...settings, data: IN_MEMORY, databaseUrl: "", keptVersions: 1, startedRunners: 0 }, __dirname);
  const { id } = await service.workspaces.create(LOCAL_TENANT, undefined, EMPTY_SNAPSHOT);
  const workspace = { tenant: LOCAL_TENANT, id };
  const log = { error: (facts: object) => console.error(JSON.stringify(facts)) };
  const host: LspHost = {
    service,
    workspace,
    isReadOnly: false,
    local: new LocalFolder(service, workspace),
    admit: (work) => work(),
    hold() {},
    problemOf: (error) => problemOf(error, service.limits, log),
    fail(error) {
      console.error(`diesis: ${host.problemOf(error).detail}`);
      process.exit(1);
    },
    exit: (code) => process.exit(code),
  };
  serveLsp(new StreamMessageReader(process.stdin), new StreamMessageWriter(process.stdout), host);
  process.stdin.on("end", () => setImmediate(() => process.exit(0)));
  for (const signal of ["SIGTERM", "SIGINT"]) process.once(signal, () => process.exit(0));
}
