/** What the commands share: the settings as flags, and the flags that choose what to load. */

import { Command, Option } from "commander";
import { type SettingKey, settingOptions } from "./settings";

/** The settings that matter to a command that compiles a local folder. */
export const LOCAL_SETTINGS: readonly SettingKey[] = ["feeds", "packageFolders", "packageCache", "rules", "allowCode"];

/** Every command takes every setting. Its help lists those of `shown`, or else all. `settingsOf` reads them. */
export function defineCommand(name: string, summary: string, shown?: readonly SettingKey[]): Command {
  const command = new Command(name).summary(summary).description(`${summary}.`).helpOption("-h, --help", "Print this page");
  for (const option of settingOptions(shown)) command.addOption(option);
  return command;
}

/** The flags of `ImportOptions`. */
export function withImportOptions(command: Command): Command {
  return command
    .addOption(new Option("--entry <path>", "The solution, project, file or folder to load, within the folder"))
    .addOption(new Option("--configuration <name>", "By default that of the solution or the project, usually Debug"))
    .addOption(new Option("--framework <name>", "Of a project with several: the one nearest to this, or 'all'. By default the newest"));
}
