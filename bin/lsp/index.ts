/** `diesis lsp --stdio`: a language server for a local editor. The disk is the truth, so nothing is stored. */

import { StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";
import type { LspHost } from "../../routes/lsp/host";
import { serveLsp } from "../../routes/lsp/server";
import { problemOf } from "../../routes/problems";
import { memoryHead } from "../../workspace/head";
import { defineCommand, LOCAL_SETTINGS } from "../command";
import { startLocalService, TENANT } from "../local-solution";
import { type Settings, settingsOf } from "../settings";
import { LocalFolders } from "./folders";

export const command = defineCommand("lsp", "Be the language server of a local editor", LOCAL_SETTINGS)
  .option("--stdio", "Talk over standard input and output, which is the only transport")
  .option("--clientProcessId <id>", "Ignored: the end of the input is the sign that the editor has gone")
  .allowExcessArguments()
  .action((): Promise<void> => serve(settingsOf(command)));

async function serve(settings: Settings): Promise<void> {
  const service = await startLocalService(settings);
  const head = memoryHead(TENANT, service.limits);
  const log = { error: (facts: object) => console.error(JSON.stringify(facts)) };
  const host: LspHost = {
    service,
    head,
    isReadOnly: false,
    local: new LocalFolders(service, head),
    admit: (work) => work(),
    hold() {},
    problemOf: (error) => problemOf(error, service.limits, log),
    // Its one user is better served by a server that goes on.
    fail: (error) => console.error(`diesis: ${host.problemOf(error).detail}`),
    exit: (code) => process.exit(code),
  };
  serveLsp(new StreamMessageReader(process.stdin), new StreamMessageWriter(process.stdout), host);
  process.stdin.on("end", () => setImmediate(() => process.exit(0)));
  for (const signal of ["SIGTERM", "SIGINT"]) process.once(signal, () => process.exit(0));
}
