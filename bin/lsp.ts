/** `diesis lsp --stdio`: a language server for a local editor. The disk is the truth, so nothing is stored. */

import { StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";
import { LOCAL_TENANT } from "../routes/access";
import type { LspHost } from "../routes/lsp/host";
import { serveLsp } from "../routes/lsp/server";
import { problemOf } from "../routes/problems";
import { EMPTY_SNAPSHOT } from "../engine/snapshot";
import { IN_MEMORY } from "../workspace/store/open";
import { LocalFolder } from "./local-folder";
import { readCommandLine } from "./settings";
import { startService } from "./start-service";

/** Editors pass these. Standard input and output is the only transport, and its end is the sign that the editor has gone. */
const FLAGS = { stdio: { type: "boolean" }, clientProcessId: { type: "string" } } as const;

export async function run(args: string[]): Promise<void> {
  const { settings } = readCommandLine(args, FLAGS);
  const service = await startService({ ...settings, data: IN_MEMORY, databaseUrl: "", keptVersions: 1 }, __dirname);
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
