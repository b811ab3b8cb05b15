/** The command line. Each command is loaded only when it is the one that runs. */

import { Command, CommanderError } from "commander";
import { version } from "../package.json";
import { lowerEnginePriority } from "../workspace/pool/priorities";
import { describeSettings, UsageError } from "./settings";

const COMMANDS: Record<string, () => Promise<{ command: Command }>> = {
  serve: () => import("./serve"),
  check: () => import("./check"),
  fix: () => import("./fix"),
  format: () => import("./format"),
  import: () => import("./import"),
  sync: () => import("./sync"),
  mcp: () => import("./mcp"),
  index: () => import("./index"),
  lsp: () => import("./lsp"),
  keys: () => import("./keys"),
  backup: () => import("./backup"),
};

async function main(args: string[]): Promise<void> {
  lowerEnginePriority();
  const program = new Command("diesis")
    .description(`Diesis ${version}, a C# language service.`)
    .version(version, "--version", "Print the version")
    .helpOption("-h, --help", "Print this page")
    .helpCommand("help [command]", "Print the page of a command")
    .addHelpText("after", () => `\n${describeSettings()}`)
    .enablePositionalOptions();
  const loaders = Object.hasOwn(COMMANDS, args[0]) ? [COMMANDS[args[0]]] : Object.values(COMMANDS);
  for (const load of loaders) program.addCommand((await load()).command);
  throwOnExit(program);
  await program.parseAsync(args.length > 0 ? args : ["--help"], { from: "user" });
}

function throwOnExit(command: Command): void {
  command.exitOverride().configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, "diesis:")) });
  command.commands.forEach(throwOnExit);
}

main(process.argv.slice(2)).catch((error: unknown) => {
  // Commander has printed its message, or the help.
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
    return;
  }
  const { message, code } = error as NodeJS.ErrnoException;
  console.error(`diesis: ${message || code}`);
  process.exit(error instanceof UsageError ? 2 : 1);
});
