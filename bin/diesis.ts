/** The command line. Each command is loaded only when it is the one that runs. */

import { version } from "../package.json";
import { describeSettings, UsageError } from "./settings";

interface Command {
  readonly usage: string;
  readonly summary: string;
  load(): Promise<{ run(args: string[]): Promise<void> }>;
}

const COMMANDS: Record<string, Command> = {
  serve: { usage: "serve", summary: "Serve the API", load: () => import("./serve") },
  import: {
    usage: "import DIR [--url URL] [--id ID]",
    summary: "Send a folder to a service, as a workspace",
    load: () => import("./import"),
  },
  check: {
    usage: "check DIR [--format text|json|sarif] [--require-complete]",
    summary: "Print the diagnostics of a solution",
    load: () => import("./check"),
  },
  lsp: { usage: "lsp --stdio", summary: "Be the language server of a local editor", load: () => import("./lsp") },
  keys: { usage: "keys add TENANT | list | revoke ID", summary: "Manage API keys", load: () => import("./keys") },
  backup: { usage: "backup FILE", summary: "Copy the embedded database, even while it is served", load: () => import("./backup") },
};

function help(): string {
  const commands = Object.values(COMMANDS).map(({ usage, summary }) => `  diesis ${usage.padEnd(38)}${summary}`);
  return `Diesis ${version}, a C# language service.\n\n${commands.join("\n")}\n\n${describeSettings()}`;
}

async function main([name, ...args]: string[]): Promise<void> {
  if (name === "--version") return console.log(version);
  if (name === undefined || name === "help" || [name, ...args].some((arg) => arg === "--help" || arg === "-h")) return console.log(help());
  if (!Object.hasOwn(COMMANDS, name)) throw new UsageError(`There is no command '${name}'. See diesis --help.`);
  await (await COMMANDS[name].load()).run(args);
}

main(process.argv.slice(2)).catch((error: unknown) => {
  const { message, code } = error as NodeJS.ErrnoException;
  console.error(`diesis: ${message || code}`);
  process.exit(error instanceof UsageError ? 2 : 1);
});
