/** Calls the SDK's compiler, keeps its process warm, and remembers what came of the same input. */

import { isAbsolute, join, relative, resolve, sep } from "node:path";
import { LRUCache } from "lru-cache";
import * as z from "zod";
import { type Limits, overLimit } from "../../engine/limits";
import { Refusal } from "../../engine/refusal";
import { Path } from "../../openapi/text";
import type { CacheCounts } from "../../engine/cache-counts";
import { decodeFile } from "../files/encoding";
import type { FairSemaphore } from "../fair-semaphore";
import { type BuildDiagnostic, hasErrors, readCompilerLog } from "./compiler-log";
import { type Files, keyOf } from "./files";
import type { HostProcess, Turn } from "./host-process";
import type { Installation } from "./installation";
import type { Launcher } from "./launcher";

export interface CompilerInput {
  readonly assemblyName: string;
  readonly files: Files;
  /** The lines of a response file. Paths in them are those of `files`, or in the installation. */
  readonly args: readonly string[];
  /** Whether an analyzer or a generator that is not the SDK's will run. */
  readonly runsForeignCode: boolean;
}

export interface CompilerOutput {
  /** Their paths are those of the input's files, or below `GENERATED_FOLDER`. */
  readonly diagnostics: readonly BuildDiagnostic[];
  /** Undefined when there are errors. */
  readonly image: Buffer | undefined;
  /** By path below `GENERATED_FOLDER`. */
  readonly generated: ReadonlyMap<string, string>;
}

/** host/ScriptCompiler.cs has the same shape. */
export interface ScriptInput {
  readonly settings: object;
  /** What the settings refer to. */
  readonly files: Files;
  readonly paths: readonly string[];
  readonly texts: Readonly<Record<string, string>>;
}

export interface ScriptOutput {
  readonly diagnostics: readonly BuildDiagnostic[];
  /** By file name. */
  readonly images: ReadonlyMap<string, Buffer>;
}

export const SOURCE_FOLDER = "src";
export const GENERATED_FOLDER = "generated";

export const SETTINGS_FILE = "build.globalconfig";

/** Stands for the absolute path of the folder that has the files, in the arguments and in the file of settings. */
export const JOB_FOLDER = "<job>";

const MEBI = 1024 * 1024;
const CACHE_BYTES = 64 * MEBI;
const REPORT_BYTES = 256 * MEBI;
const PROFILE = { role: "compiler", maxThreads: 512, scratchMegabytes: 512 } as const;

/** A generator may have written it, so nothing in it is taken on trust. */
const ProjectReport = z.object({ exitCode: z.int(), output: z.string(), files: z.record(Path, z.string()) });

export class Compiler {
  /** The one that was used last comes last. */
  private readonly idle: { readonly host: HostProcess; readonly since: number }[] = [];
  private readonly outputs = new LRUCache<string, CompilerOutput | ScriptOutput>({
    maxSize: CACHE_BYTES,
    sizeCalculation: sizeOf,
    dispose: (_output, _key, reason) => void (this.counts.evictions += Number(reason === "evict")),
  });

  constructor(
    private readonly launcher: Launcher,
    private readonly turns: FairSemaphore,
    private readonly limits: Limits,
    private readonly counts: CacheCounts,
  ) {}

  get installation(): Installation {
    return this.launcher.installation;
  }

  compile(tenant: string, input: CompilerInput, signal: AbortSignal | undefined): Promise<CompilerOutput> {
    return this.remembered(keyOf([tenant, input.assemblyName, input.args], input.files), () =>
      this.withHost(tenant, input.runsForeignCode, signal, (host) => this.compileProject(host, input, signal)),
    );
  }

  compileScripts(tenant: string, { settings, files, paths, texts }: ScriptInput, signal: AbortSignal | undefined): Promise<ScriptOutput> {
    const key = keyOf([tenant, settings], files);
    return this.remembered(keyOf([key, paths, texts], new Map()), () =>
      this.withHost(tenant, false, signal, async (host) => {
        const report = await this.ask(host, { scripts: { key, settings, paths, texts } }, files, signal);
        const { diagnostics, files: made } = JSON.parse(report) as { diagnostics: BuildDiagnostic[]; files: Record<string, string> };
        return { diagnostics, images: new Map(Object.entries(made).map(([name, image]) => [name, Buffer.from(image, "base64")])) };
      }),
    );
  }

  async releaseIdle(unusedSince: number): Promise<void> {
    while (this.idle.length > 0 && this.idle[0].since <= unusedSince) await this.launcher.stop(this.idle.shift()!.host);
  }

  private async remembered<Output extends CompilerOutput | ScriptOutput>(key: string, make: () => Promise<Output>): Promise<Output> {
    const known = this.outputs.get(key) as Output | undefined;
    this.counts.noteLookup(known !== undefined);
    const output = known ?? (await make());
    this.outputs.set(key, output);
    return output;
  }

  /** Tenants share the warm processes, since compiling runs none of their code. Foreign code gets a process that is used once. */
  private withHost<T>(
    tenant: string,
    isForeign: boolean,
    signal: AbortSignal | undefined,
    work: (host: HostProcess) => Promise<T>,
  ): Promise<T> {
    return this.turns.pass(tenant, signal, async () => {
      const host =
        (isForeign ? undefined : await this.takeIdle()) ??
        (await this.launcher.start({ ...PROFILE, maxMegabytes: this.limits.maxWorkerMegabytes }));
      let isReusable = false;
      try {
        const result = await work(host);
        await host.clearJob();
        isReusable = !isForeign;
        return result;
      } finally {
        if (isReusable) this.idle.push({ host, since: performance.now() });
        else await this.launcher.stop(host);
      }
    });
  }

  private async takeIdle(): Promise<HostProcess | undefined> {
    const host = this.idle.pop()?.host;
    if (!host?.hasEnded) return host;
    await this.launcher.stop(host);
    return this.takeIdle();
  }

  private async ask(host: HostProcess, request: object, files: Files, signal: AbortSignal | undefined): Promise<string> {
    await host.begin(JSON.stringify(request), files);
    const turn = await host.nextTurn({ maxMs: this.limits.maxBuildMs, maxOutputBytes: REPORT_BYTES, signal });
    if (turn.report === undefined) throw this.faultOf(turn, host);
    return turn.report;
  }

  private async compileProject(
    host: HostProcess,
    { assemblyName, files, args }: CompilerInput,
    signal: AbortSignal | undefined,
  ): Promise<CompilerOutput> {
    const out = join(host.scratchFolder, "out");
    const sources = join(host.jobFolder, SOURCE_FOLDER) + sep;
    const own = [
      `/out:"${out}/${assemblyName}.dll"`,
      `/errorlog:"${out}/log.sarif,version=2.1"`,
      `/generatedfilesout:"${out}/${GENERATED_FOLDER}"`,
    ];
    const fixed = [
      "/nologo",
      "/nostdlib",
      "/deterministic",
      "/debug:embedded",
      "/codepage:65001",
      `/pathmap:"${sources}=/,${out}${sep}=/"`,
    ];
    const located = (text: string) => text.replaceAll(JOB_FOLDER, host.jobFolder.replaceAll(sep, "/"));
    const job = new Map(files).set("args.rsp", located([...own, ...fixed, ...args].join("\n")));
    if (files.has(SETTINGS_FILE)) job.set(SETTINGS_FILE, located(files.get(SETTINGS_FILE) as string));
    const report = await this.ask(host, { args: ["/noconfig", "@args.rsp"] }, job, signal);
    try {
      return outputOf(ProjectReport.parse(JSON.parse(report)), assemblyName, host.jobFolder, out);
    } catch (error) {
      throw this.faultOf({ output: (error as Error).message, errorOutput: "", stoppedBy: undefined }, host);
    }
  }

  /** For a compiler that has ended without a verdict. */
  private faultOf({ stoppedBy, output, errorOutput }: Pick<Turn, "stoppedBy" | "output" | "errorOutput">, host: HostProcess): Refusal {
    if (stoppedBy === "time") return overLimit(this.limits, "maxBuildMs", "The SDK's compiler takes too long", "deadline-exceeded");
    if (stoppedBy === "memory") return overLimit(this.limits, "maxWorkerMegabytes", "The SDK's compiler ran out of memory", "build-failed");
    const cause = (errorOutput + output).replaceAll(host.jobFolder, "").trim().slice(0, 500);
    return new Refusal("build-failed", `The SDK's compiler has failed: ${cause}`);
  }
}

function outputOf(
  { exitCode, output, files }: z.infer<typeof ProjectReport>,
  assemblyName: string,
  job: string,
  out: string,
): CompilerOutput {
  const made = new Map(Object.entries(files).map(([path, content]) => [path, Buffer.from(content, "base64")]));
  const log = made.get("log.sarif")?.toString();
  if (!log) throw new Error(output);
  const withoutFolders = (text: string) =>
    [join(job, SOURCE_FOLDER), job, out].reduce((rest, folder) => rest.replaceAll(folder + sep, ""), text);
  const pathOf = (file: string) =>
    relative(isAbsolute(file) && resolve(file).startsWith(out + sep) ? out : job, resolve(job, file)).replaceAll(sep, "/");
  const diagnostics = readCompilerLog(log, pathOf).map((diagnostic) => ({ ...diagnostic, message: withoutFolders(diagnostic.message) }));
  if (exitCode !== 0 && !hasErrors(diagnostics)) throw new Error(output);
  const generated = [...made]
    .filter(([path]) => path.startsWith(`${GENERATED_FOLDER}/`))
    .sort(([left], [right]) => (left < right ? -1 : 1));
  return {
    diagnostics,
    image: exitCode === 0 ? made.get(`${assemblyName}.dll`) : undefined,
    generated: new Map(generated.map(([path, bytes]) => [path.slice(GENERATED_FOLDER.length + 1), withoutFolders(decodeFile(bytes).text)])),
  };
}

function sizeOf(output: CompilerOutput | ScriptOutput): number {
  const parts = "images" in output ? [...output.images.values()] : [output.image ?? "", ...output.generated.values()];
  return parts.reduce((sum, { length }) => sum + length, 1 + 500 * output.diagnostics.length);
}
