/** Starts the host in `host/`, with none of the service's environment, and in the sandbox if there is one. */

import { execFile, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { rmSync } from "node:fs";
import { chown, mkdir, mkdtemp, readFile, realpath, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { Refusal } from "../../engine/refusal";
import { CLASS_LIBRARY } from "../../engine/snapshots/snapshot";
import { entriesOf } from "../files/file-source";
import { type Files, writeFiles } from "./files";
import { HostProcess } from "./host-process";
import { type Installation, newestClassLibrary } from "./installation";
import type { Sandbox } from "./sandbox";

const MEBI = 1024 * 1024;
const HOST = "Diesis.Host";
const START = { maxMs: 60_000, maxOutputBytes: 4096 };

/** Of the SDK. */
const HOST_REFERENCES = [
  "Roslyn/bincore/Microsoft.CodeAnalysis.dll",
  "Roslyn/bincore/Microsoft.CodeAnalysis.CSharp.dll",
  "Roslyn/bincore/csc.dll",
  "System.Reflection.MetadataLoadContext.dll",
];

/** By the SDK's folder. */
const hostImages = new Map<string, Promise<Buffer>>();

export interface Profile {
  readonly role: "compiler" | "runner" | "probe";
  readonly maxMegabytes: number;
  /** These two hold in a sandbox only. */
  readonly maxThreads: number;
  readonly scratchMegabytes: number;
  /** Beside the class library. */
  readonly frameworks?: readonly string[];
}

export class Launcher {
  /** Each with its folder. */
  private readonly processes = new Map<HostProcess, string>();
  private isClosed = false;

  constructor(
    readonly installation: Installation,
    readonly sandbox: Sandbox | undefined,
    /** The folder of the host's source. */
    private readonly hostFolder: string,
  ) {
    process.once("exit", this.killAll);
  }

  /** Answers once it is ready for a job. Hand it to `stop` afterwards. */
  async start(profile: Profile): Promise<HostProcess> {
    if (this.isClosed) throw shuttingDown();
    const host = await this.spawn(profile);
    const { report, output, errorOutput } = await host.nextTurn(START);
    if (report !== undefined) return host;
    await this.stop(host);
    const cause = (errorOutput + output).trim().slice(0, 500) || "It ended without a word.";
    throw this.isClosed ? shuttingDown() : new Refusal("unavailable", `.NET could not be started: ${cause}`);
  }

  async stop(host: HostProcess): Promise<void> {
    await host.stop();
    this.processes.delete(host);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all([...this.processes.keys()].map((host) => this.stop(host)));
    process.off("exit", this.killAll);
  }

  private async spawn(profile: Profile): Promise<HostProcess> {
    const { installation, sandbox } = this;
    const { role, maxMegabytes, maxThreads, scratchMegabytes } = profile;
    const folder = await this.folderFor(profile);
    const scratch = join(folder, "scratch");
    const mark = randomUUID();
    const bare = [installation.dotnet, "exec", join(folder, `${HOST}.dll`), role, mark, installation.sdkFolder];
    const values = { runtime: installation.root, folder, scratch, "scratch-bytes": String(scratchMegabytes * MEBI) };
    const [program, ...args] = sandbox?.around([...bare, String(maxThreads), String(maxMegabytes)], values) ?? bare;
    const env = environmentOf(scratch, profile, sandbox !== undefined);
    const child = spawn(program, args, { cwd: folder, env, detached: process.platform !== "win32", ...sandbox?.owner });
    const host = new HostProcess({ child, folder, mark, maxMegabytes, isSandboxed: sandbox !== undefined, owner: sandbox?.owner });
    this.processes.set(host, folder);
    if (this.isClosed) host.kill();
    return host;
  }

  private async folderFor({ frameworks = [] }: Profile): Promise<string> {
    const owner = this.sandbox?.owner;
    const runtimeOptions = {
      rollForward: "LatestMajor",
      frameworks: [CLASS_LIBRARY, ...frameworks].map((name) => ({ name, version: "10.0.0" })),
    };
    const files: Files = new Map([[`${HOST}.dll`, await this.hostImage()]]);
    files.set(`${HOST}.runtimeconfig.json`, JSON.stringify({ runtimeOptions }));
    const folder = await temporaryFolder();
    try {
      await writeFiles(folder, files, owner);
      await mkdir(join(folder, "scratch"));
      if (owner) await chown(join(folder, "scratch"), owner.uid, owner.gid);
      return folder;
    } catch (error) {
      await rm(folder, { recursive: true, force: true });
      throw error;
    }
  }

  private hostImage(): Promise<Buffer> {
    const { sdkFolder } = this.installation;
    let image = hostImages.get(sdkFolder);
    if (!image) {
      hostImages.set(sdkFolder, (image = compileHost(this.installation, this.hostFolder)));
      image.catch(() => hostImages.delete(sdkFolder));
    }
    return image;
  }

  private readonly killAll = (): void => {
    for (const [host, folder] of this.processes) {
      host.kill();
      rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
    }
  };
}

export const temporaryFolder = async (): Promise<string> => realpath(await mkdtemp(join(tmpdir(), "diesis-")));

const shuttingDown = (): Refusal => new Refusal("unavailable", "The server is shutting down. Try again.");

async function compileHost(installation: Installation, hostFolder: string): Promise<Buffer> {
  const { dotnet, sdkFolder, compilerFolder } = installation;
  const references = [...newestClassLibrary(installation), ...HOST_REFERENCES.map((file) => join(sdkFolder, file))];
  const sources = entriesOf(hostFolder).map(({ name }) => `"${join(hostFolder, name)}"`);
  const switches = ["/nologo", "/nostdlib", "/unsafe", "/optimize", "/nullable:enable", `/out:${HOST}.dll`];
  const folder = await temporaryFolder();
  try {
    await writeFile(join(folder, "args.rsp"), [...switches, ...references.map((path) => `/reference:"${path}"`), ...sources].join("\n"));
    const env = { HOME: folder, ...RUNTIME_SETTINGS };
    await promisify(execFile)(dotnet, ["exec", join(compilerFolder, "csc.dll"), "/noconfig", "@args.rsp"], { cwd: folder, env });
    return await readFile(join(folder, `${HOST}.dll`));
  } catch (cause) {
    const { stdout = "", stderr = "", message } = cause as { stdout?: string; stderr?: string; message: string };
    const detail = `The .NET SDK ${installation.version} does not compile Diesis's host: ${(stdout + stderr || message).trim().slice(0, 500)}`;
    throw new Refusal("sdk-missing", detail, {}, { cause });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

const RUNTIME_SETTINGS = {
  LANG: "C.UTF-8",
  DOTNET_gcServer: "0",
  DOTNET_gcConcurrent: "0",
  DOTNET_TieredPGO: "0",
  DOTNET_EnableDiagnostics: "0",
  // It slows the start, and needs memory that the sandbox forbids.
  DOTNET_EnableWriteXorExecute: "0",
  DOTNET_SYSTEM_GLOBALIZATION_INVARIANT: "1",
  DOTNET_SYSTEM_GLOBALIZATION_PREDEFINED_CULTURES_ONLY: "0",
};

function environmentOf(scratch: string, { role, maxMegabytes }: Profile, isSandboxed: boolean): NodeJS.ProcessEnv {
  return {
    ...{ HOME: scratch, TMPDIR: scratch, TEMP: scratch, TMP: scratch, ...RUNTIME_SETTINGS },
    DOTNET_GCHeapHardLimit: (maxMegabytes * MEBI).toString(16),
    // The thread pool starts a thread for each core, which on a large machine would pass the limit.
    ...(isSandboxed && role !== "compiler" && { DOTNET_PROCESSOR_COUNT: "2" }),
  };
}
