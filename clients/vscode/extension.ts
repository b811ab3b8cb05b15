/** The VS Code extension. It starts the bundled server, or connects to a service, and carries out the commands of code lenses. */

import * as vscode from "vscode";
import { LanguageClient, type Location, type Position, type ServerOptions, TransportKind } from "vscode-languageclient/node";
import { askForService, forgetService, serviceOptions } from "./service";

const SCHEMES = ["file", "untitled", "diesis-library"];
const LANGUAGES = ["csharp", "razor", "aspnetcorerazor"];

let client: LanguageClient | undefined;
let restarting: Promise<unknown> = Promise.resolve();

export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel("Diesis", { log: true });
  // The client tells the user of a failure itself.
  const restart = () => (restarting = restarting.then(() => start(context, log)).catch((error: Error) => log.error(error)));
  context.subscriptions.push(
    log,
    vscode.commands.registerCommand("diesis.restart", restart),
    vscode.commands.registerCommand("diesis.connect", async () => (await askForService(context.secrets)) && restart()),
    vscode.commands.registerCommand("diesis.disconnect", () => forgetService(context.secrets)),
    vscode.commands.registerCommand("diesis.runTest", runTest),
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration("diesis.service") || event.affectsConfiguration("diesis.serverArguments")) void restart();
    }),
  );
  void restart();
}

export async function deactivate(): Promise<void> {
  await client?.dispose().catch(() => {});
}

async function start(context: vscode.ExtensionContext, outputChannel: vscode.LogOutputChannel): Promise<void> {
  await deactivate();
  const bundled: ServerOptions = {
    module: context.asAbsolutePath("dist/diesis.cjs"),
    args: vscode.workspace.getConfiguration("diesis").get("serverArguments"),
    transport: TransportKind.stdio,
  };
  client = new LanguageClient("diesis", "Diesis", serviceOptions(context.secrets) ?? bundled, {
    documentSelector: SCHEMES.flatMap((scheme) => LANGUAGES.map((language) => ({ scheme, language }))),
    synchronize: { configurationSection: "diesis" },
    outputChannel,
    middleware: { resolveCodeLens: async (lens, token, next) => withEditorTypes(await next(lens, token)) },
  });
  await client.start();
}

/** The command that shows references takes the editor's own classes, and no JSON. */
function withEditorTypes(lens: vscode.CodeLens | null | undefined): typeof lens {
  if (lens?.command?.command !== "editor.action.showReferences" || typeof lens.command.arguments?.[0] !== "string") return lens;
  const [uri, position, locations] = lens.command.arguments as [string, Position, Location[]];
  const { asUri, asPosition, asLocation } = client!.protocol2CodeConverter;
  lens.command.arguments = [asUri(uri), asPosition(position), locations.map(asLocation)];
  return lens;
}

function runTest({ filter, folder }: { filter: string; folder: string }): Thenable<unknown> {
  const execution = new vscode.ProcessExecution("dotnet", ["test", "--filter", filter], { cwd: vscode.Uri.parse(folder).fsPath });
  return vscode.tasks.executeTask(new vscode.Task({ type: "diesis" }, vscode.TaskScope.Workspace, "Test", "Diesis", execution, []));
}
