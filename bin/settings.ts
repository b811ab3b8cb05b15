/** The settings: each is a flag such as `--max-query-ms`, or else a variable such as `DIESIS_MAX_QUERY_MS`. */

import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { Command, Option } from "commander";
import { DEFAULT_LIMITS, type Limits, settingName } from "../engine/limits";

export class UsageError extends Error {}

interface Setting<T> {
  readonly initial: T;
  readonly help: string;
  /** Throws a sentence about what it expects. */
  parse(text: string): T;
}

const text = (initial: string, help: string): Setting<string> => ({ initial, help, parse: (given) => given });

const list = <T>(help: string, parseItem: (item: string) => T): Setting<T[]> => ({
  initial: [],
  help,
  parse: (given) =>
    given
      .split(/[\s,]+/)
      .filter(Boolean)
      .map(parseItem),
});

const whole = (initial: number, help: string, least = 1, most = Number.MAX_SAFE_INTEGER): Setting<number> => ({
  initial,
  help,
  parse(given) {
    if (/^\d+$/.test(given) && Number(given) >= least && Number(given) <= most) return Number(given);
    throw new Error(`'${given}' is not a whole number from ${least}${most < Number.MAX_SAFE_INTEGER ? ` to ${most}` : " up"}`);
  },
});

const choice = (values: string[], initial: string, help: string): Setting<string> => ({
  initial,
  help: `${help}: ${values.join(", ")}`,
  parse(given) {
    if (values.includes(given)) return given;
    throw new Error(`'${given}' is none of ${values.join(", ")}`);
  },
});

const LONGEST_TIMER_MS = 2 ** 31 - 1;

const SETTINGS = {
  port: whole(7420, "0 takes any free port", 0, 65_535),
  host: text("127.0.0.1", "Any address but loopback needs API keys"),
  data: text(".diesis", "The folder of the embedded database; :memory: keeps nothing"),
  databaseUrl: text("", "A PostgreSQL database, in place of the embedded one"),
  apiKeys: list("TENANT:KEY pairs, beside the keys of 'diesis keys add'", parseKey),
  allowedOrigins: list("The origins of web pages that may call the service", parseOrigin),
  rules: list("Modules of rules to load. They run with all the rights of the service", (file) => resolve(file)),
  logLevel: choice(["debug", "info", "warn", "error", "silent"], "info", "One of"),
  workers: whole(Math.min(availableParallelism() + 1, 8), "The most compiler threads; they start when needed"),
  warmMegabytes: whole(1024, "Memory for the workspaces that one worker keeps warm"),
  cacheMegabytes: whole(256, "Memory for texts on the main thread"),
  warmSeconds: whole(900, "How long an unused workspace stays in memory"),
  keptVersions: whole(1000, "How many earlier versions stay readable"),
  expireDays: whole(0, "Delete workspaces unused for so long; 0 never does", 0),
  feeds: list("The service indexes of the NuGet V3 feeds that packages come from", parseFeed),
  packageFolders: list("Folders of unpacked packages; NuGet's own by default", (folder) => resolve(folder)),
  packageCache: text("", "Where downloaded packages are kept; in the data folder by default"),
  allowCode: choice(["none", "sandboxed", "analyzers", "all"], "none", "Which code of users and packages may run here"),
  sandboxWrapper: text("", "A command line that takes the place of bubblewrap"),
  startedRunners: whole(3, "How many processes wait for code to run", 0, 100),
  drainSeconds: whole(25, "How long a shutdown waits for running requests", 0, 3600),
};

const LIMITS = Object.fromEntries(
  Object.entries(DEFAULT_LIMITS).map(([key, initial]) => [key, whole(initial, "", 1, key.endsWith("Ms") ? LONGEST_TIMER_MS : undefined)]),
);

export type Settings = { readonly [Key in keyof typeof SETTINGS]: (typeof SETTINGS)[Key]["initial"] } & { readonly limits: Limits };

const ALL: [string, Setting<unknown>][] = Object.entries({ ...SETTINGS, ...LIMITS });

export type SettingKey = keyof typeof SETTINGS | keyof Limits;

const SETTINGS_HEADING = "Settings, each also a variable (--log-level is DIESIS_LOG_LEVEL):";

/** A flag for each setting. Help lists those of `shown`, or else all. */
export function settingOptions(shown?: readonly string[]): Option[] {
  return ALL.map(([key, { initial, help }]) => {
    const description = [help, String(initial) && `(default: ${String(initial)})`].filter(Boolean).join(" ");
    return new Option(`--${settingName(key)} <value>`, description).helpGroup(SETTINGS_HEADING).hideHelp(shown?.includes(key) === false);
  });
}

/** The settings of a command that has been parsed. */
export function settingsOf(command: Command, environment = process.env): Settings {
  const flags = command.optsWithGlobals<Record<string, string | undefined>>();
  const read = (table: Record<string, Setting<unknown>>) =>
    Object.fromEntries(Object.entries(table).map(([key, setting]) => [key, valueOf(settingName(key), setting, flags[key], environment)]));
  return { ...read(SETTINGS), limits: read(LIMITS) } as Settings;
}

/** The settings of a list of flags, for a service that is started without the command line. */
export function parseSettings(args: string[], environment = process.env): Settings {
  const command = new Command().exitOverride().configureOutput({ outputError() {} });
  for (const option of settingOptions()) command.addOption(option);
  return settingsOf(command.parse(args, { from: "user" }), environment);
}

export function describeSettings(): string {
  const lines = ALL.map(([key, { initial, help }]) => `  ${`--${settingName(key)} ${String(initial)}`.padEnd(45)}${help}`.trimEnd());
  return `Settings, with their defaults. Every command takes them. Each is also a variable: --log-level is DIESIS_LOG_LEVEL.\n\n${lines.join("\n")}`;
}

function valueOf(name: string, setting: Setting<unknown>, flag: string | undefined, environment: NodeJS.ProcessEnv): unknown {
  const variable = `DIESIS_${name.toUpperCase().replaceAll("-", "_")}`;
  const given = flag ?? (environment[variable] || undefined);
  try {
    return given === undefined ? setting.initial : setting.parse(given);
  } catch (error) {
    throw new UsageError(`${flag === undefined ? variable : `--${name}`}: ${(error as Error).message}.`);
  }
}

export function checkTenant(name: string): string {
  if (/^[A-Za-z0-9][\w.-]{0,63}$/.test(name)) return name;
  throw new UsageError("a tenant's name has up to 64 letters, digits, '_', '.' and '-'");
}

/** No message quotes the item, which holds a secret. */
function parseKey(item: string): { tenant: string; secret: string } {
  const colon = item.indexOf(":");
  if (colon < 0 || item.length - colon <= 24) throw new Error("each item is TENANT:KEY, with a key of 24 characters or more");
  return { tenant: checkTenant(item.slice(0, colon)), secret: item.slice(colon + 1) };
}

/** No message quotes the item, which may hold a password. */
function parseFeed(item: string): string {
  if (/^https?:\/\//i.test(item) && URL.canParse(item)) return item;
  throw new Error("each item is the address of a service index, such as https://feed.example.com/v3/index.json");
}

function parseOrigin(item: string): string {
  const origin = item.replace(/\/$/, "").toLowerCase();
  if (/^[a-z][a-z0-9+.-]*:\/\/[^/*?#]+$/.test(origin)) return origin;
  throw new Error(`'${item}' is not an origin such as https://app.example.com`);
}
