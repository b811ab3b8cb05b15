/** Calls the SDK's compiler on files in a scratch folder, and remembers what came of the same input. */

import { createHash } from "node:crypto";
import { mkdir, mkdtemp, readFile, realpath, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join, relative, resolve, sep } from "node:path";
import { LRUCache } from "lru-cache";
import { decodeFile } from "../files/encoding";
import { filesIn, FolderSource } from "../files/file-source";
import { type Limits, overLimit } from "../../engine/limits";
import { Refusal } from "../../engine/refusal";
import { Turnstile } from "../turnstile";
import { type BuildDiagnostic, hasErrors, readCompilerLog } from "./compiler-log";
import type { Installation } from "./installation";
import { type Exit, type Launch, launch } from "./process";

/** By path in the scratch folder. */
export type Files = Map<string, string | Uint8Array>;

export interface CompilerInput {
  readonly assemblyName: string;
  readonly files: Files;
  /** The lines of a response file. Paths in them are relative to the scratch folder, or absolute. */
  readonly args: readonly string[];
}

export interface CompilerOutput {
  /** Their paths are those in the scratch folder. */
  readonly diagnostics: readonly BuildDiagnostic[];
  /** Undefined when there are errors. */
  readonly image: Buffer | undefined;
  /** By path below `GENERATED_FOLDER`. */
  readonly generated: ReadonlyMap<string, string>;
}

export const SOURCE_FOLDER = "src";
export const GENERATED_FOLDER = "generated";

export const SETTINGS_FILE = "build.globalconfig";

/** Stands for the scratch folder's absolute path, in the arguments and in the file of settings. */
export const SCRATCH = "<scratch>";

const CACHE_BYTES = 128 * 1024 * 1024;
const COMPILER_OUTPUT_BYTES = 256 * 1024 * 1024;

export class Compiler {
  private readonly turns: Turnstile;
  private readonly outputs = new LRUCache<string, CompilerOutput>({
    maxSize: CACHE_BYTES,
    sizeCalculation: ({ diagnostics, image, generated }) =>
      [...generated.values()].reduce((sum, text) => sum + 2 * text.length, 1 + 500 * diagnostics.length + (image?.length ?? 0)),
  });

  constructor(
    readonly installation: Installation,
    readonly limits: Limits,
  ) {
    this.turns = new Turnstile(limits.maxParallelBuilds);
  }

  /** Those with the same `owner` share what is remembered. */
  async compile(owner: string, input: CompilerInput, signal: AbortSignal | undefined): Promise<CompilerOutput> {
    const hash = createHash("sha256").update(JSON.stringify([owner, input.assemblyName, input.args]));
    for (const [path, content] of input.files) hash.update(`${path}\0${content.length}\0`).update(content);
    const key = hash.digest("hex");
    const output = this.outputs.get(key) ?? (await inScratchFolder(input.files, (folder) => this.compileIn(owner, folder, input, signal)));
    this.outputs.set(key, output);
    return output;
  }

  /** Runs `dotnet` under the limits of a build, unless others are given. */
  dotnet(tenant: string, args: readonly string[], how: Pick<Launch, "folder" | "signal"> & Partial<Launch>): Promise<Exit> {
    const { maxBuildMs: maxMs, maxWorkerMegabytes: maxMegabytes } = this.limits;
    return this.turns.pass(tenant, how.signal, () =>
      launch({ program: this.installation.dotnet, args, maxMs, maxMegabytes, maxOutputBytes: COMPILER_OUTPUT_BYTES, ...how }),
    );
  }

  /** For a compiler that has ended without a verdict. */
  faultOf({ stoppedBy, output, errorOutput }: Exit, folder: string): Refusal {
    if (stoppedBy === "time") return overLimit(this.limits, "maxBuildMs", "The SDK's compiler takes too long", "deadline-exceeded");
    return new Refusal(
      "build-failed",
      `The SDK's compiler has failed: ${(errorOutput + output).replaceAll(folder, "").trim().slice(0, 500)}`,
    );
  }

  private async compileIn(
    owner: string,
    folder: string,
    { assemblyName, files, args }: CompilerInput,
    signal: AbortSignal | undefined,
  ): Promise<CompilerOutput> {
    const own = [`/out:"${assemblyName}.dll"`, "/errorlog:log.sarif,version=2.1", `/generatedfilesout:${GENERATED_FOLDER}`];
    const fixed = ["/nologo", "/nostdlib", "/deterministic", "/debug:embedded", "/codepage:65001", "/utf8output"];
    const sources = join(folder, SOURCE_FOLDER) + sep;
    await mkdir(join(folder, GENERATED_FOLDER));
    const located = (text: string) => text.replaceAll(SCRATCH, folder.replaceAll(sep, "/"));
    await writeFile(join(folder, "args.rsp"), located([...own, ...fixed, `/pathmap:"${sources}=/"`, ...args].join("\n")));
    if (files.has(SETTINGS_FILE)) await writeFile(join(folder, SETTINGS_FILE), located(String(files.get(SETTINGS_FILE))));
    const exit = await this.dotnet(owner, ["exec", join(this.installation.compilerFolder, "csc.dll"), "/noconfig", "@args.rsp"], {
      folder,
      signal,
    });
    const log = await readFile(join(folder, "log.sarif"), "utf8").catch(() => "");
    if (exit.stoppedBy || (exit.exitCode !== 0 && exit.exitCode !== 1) || log === "") throw this.faultOf(exit, folder);

    const withoutFolder = (text: string) => text.replaceAll(sources, "").replaceAll(folder + sep, "");
    const pathOf = (file: string) => relative(folder, resolve(folder, file)).replaceAll(sep, "/");
    const diagnostics = readCompilerLog(log, pathOf).map((diagnostic) => ({ ...diagnostic, message: withoutFolder(diagnostic.message) }));
    if (exit.exitCode !== 0 && !hasErrors(diagnostics)) throw this.faultOf(exit, folder);
    const made = new FolderSource(join(folder, GENERATED_FOLDER));
    return {
      diagnostics,
      image: exit.exitCode === 0 ? await readFile(join(folder, `${assemblyName}.dll`)) : undefined,
      generated: new Map(filesIn(made).map((path) => [path, withoutFolder(decodeFile(made.read(path)).text)])),
    };
  }
}

export async function inScratchFolder<T>(files: Files, work: (folder: string) => Promise<T>): Promise<T> {
  const folder = await realpath(await mkdtemp(join(tmpdir(), "diesis-")));
  try {
    for (const [path, content] of files) await write(folder, path, content);
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

async function write(folder: string, path: string, content: string | Uint8Array): Promise<void> {
  try {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), content, { flag: "wx" });
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    if (code === "ENOSPC") throw new Refusal("storage-full", "There is no room for the files of a build.");
    if (!["ENAMETOOLONG", "EEXIST", "ENOTDIR", "EISDIR"].includes(code)) throw error;
    throw new Refusal("invalid-project", `'${path.slice(path.indexOf("/") + 1)}' cannot be a file on disk (${code}). Rename it.`);
  }
}
