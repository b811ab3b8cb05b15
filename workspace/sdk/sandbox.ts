/** The command that hides this machine from a process: bubblewrap, or the wrapper that the operator names. */

import { existsSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import type { Owner } from "./files";

/** What the runtime needs of the system: its libraries, and the time zones. */
const SYSTEM = ["/usr/lib", "/usr/lib64", "/lib", "/lib64", "/etc/ld.so.cache", "/usr/share/zoneinfo"];

// prettier-ignore
const BUBBLEWRAP = [
  "bwrap", "--unshare-all", "--unshare-user", "--hostname", "sandbox", "--cap-drop", "ALL", "--new-session", "--die-with-parent",
  // Otherwise a process of bubblewrap's own would be in there, without the host's limits.
  "--as-pid-1",
  ...SYSTEM.flatMap((path) => ["--ro-bind-try", path, path]),
  ...["/dev/null", "/dev/random", "/dev/urandom"].flatMap((path) => ["--dev-bind", path, path]),
  // Without this file, `Environment.UserName` throws.
  "--dev-bind", "/dev/null", "/etc/passwd",
  "--proc", "/proc",
  "--ro-bind", "{runtime}", "{runtime}",
  "--ro-bind", "{folder}", "{folder}",
  "--size", "{scratch-bytes}", "--tmpfs", "{scratch}",
  "--remount-ro", "/",
  "--",
];

/** The kernel does not limit the threads of root. */
const NOBODY: Owner = { uid: 65_534, gid: 65_534 };

/** What the placeholders of a wrapper stand for. */
export type Placeholders = Record<"runtime" | "folder" | "scratch" | "scratch-bytes", string>;

export class Sandbox {
  /** Whom it runs as, if not as the service's user. */
  readonly owner: Owner | undefined;
  private readonly words: readonly string[];

  /** `wrapper` is a command line, or empty for bubblewrap. */
  constructor(wrapper: string) {
    if (process.platform !== "linux" || !["x64", "arm64"].includes(process.arch)) throw new Error("It needs Linux on x64 or Arm64.");
    const [name, ...args] = wrapper.trim() === "" ? BUBBLEWRAP : wrapper.trim().split(/\s+/);
    // It is started without the service's environment, and so without its path.
    const folders = name.includes("/") ? ["."] : (process.env.PATH ?? "").split(delimiter);
    const program = folders.map((folder) => resolve(folder, name)).find(existsSync);
    if (!program) throw new Error(name === "bwrap" ? "There is no bwrap on the path. Install bubblewrap." : `There is no program ${name}.`);
    this.words = [program, ...args];
    this.owner = wrapper.trim() === "" && process.getuid!() === 0 ? NOBODY : undefined;
  }

  around(command: readonly string[], values: Placeholders): string[] {
    const filled = (word: string) =>
      word.replace(/\{(runtime|folder|scratch|scratch-bytes)\}/g, (_, name: keyof Placeholders) => values[name]);
    return [...this.words.map(filled), ...command];
  }
}
