/** Starts Diesis or the oracle on a free loopback port, and talks to either in the same way. */

import { type ChildProcess, execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { Agent, type IncomingMessage, request } from "node:http";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { ImportReport } from "../../workspace/import/report";
import { cacheFolder, ORACLE_SOURCE } from "./cache";
import type { Ask, Project } from "./wire";

const START_LIMIT_MS = 60_000;
const REQUEST_LIMIT_MS = 600_000;

export interface RemoteWorkspace {
  readonly ask: Ask;
  readonly fork: () => Promise<RemoteWorkspace>;
  readonly close: () => Promise<void>;
}

export class Server {
  private readonly agent = new Agent({ keepAlive: true });

  constructor(
    readonly url: string,
    readonly child: ChildProcess,
  ) {}

  async send<T>(method: string, route: string, body?: object, apiKey?: string): Promise<T> {
    const headers = { ...(body && { "content-type": "application/json" }), ...(apiKey && { authorization: `Bearer ${apiKey}` }) };
    const outgoing = request(this.url + route, { method, headers, agent: this.agent, signal: AbortSignal.timeout(REQUEST_LIMIT_MS) });
    const [response] = (await once(outgoing.end(body && JSON.stringify(body)), "response")) as [IncomingMessage];
    const text = Buffer.concat(await response.toArray()).toString();
    if (response.statusCode! >= 300) throw new Error(`${response.statusCode} ${text.slice(0, 400)}`);
    return (text ? JSON.parse(text) : undefined) as T;
  }

  open(...projects: readonly Project[]): Promise<RemoteWorkspace> {
    return this.create("/v1/workspaces", { projects });
  }

  /** Sends a request that makes a workspace. */
  async create(route: string, body: object): Promise<RemoteWorkspace> {
    return this.workspace((await this.send<{ id: string }>("POST", route, body)).id);
  }

  workspace(id: string): RemoteWorkspace {
    const route = `/v1/workspaces/${id}`;
    return {
      ask: (query, body) => this.send("POST", `${route}/${query}`, body),
      fork: () => this.create(`${route}/fork`, {}),
      close: () => this.send("DELETE", route),
    };
  }

  /** Runs `diesis import`. */
  importFolder(folder: string, entry?: string): { id: string; report: ImportReport } {
    const command = ["dist/diesis.cjs", "import", folder, "--url", this.url, "--json", ...(entry ? ["--entry", entry] : [])];
    const imported = execFileSync(process.execPath, command, { encoding: "utf8", stdio: "pipe", maxBuffer: Infinity });
    return JSON.parse(imported) as { id: string; report: ImportReport };
  }

  /** Keeps a workspace for as long as `use` runs. */
  async within<T>(project: Project, use: (ask: Ask) => Promise<T>): Promise<T> {
    const { ask, close } = await this.open(project);
    try {
      return await use(ask);
    } finally {
      await close();
    }
  }

  async stop(signal: NodeJS.Signals = "SIGKILL"): Promise<void> {
    this.agent.destroy();
    if (this.child.kill(signal)) await once(this.child, "exit");
  }
}

/** The built service, with an empty store. */
export async function startDiesis(...flags: string[]): Promise<Server> {
  const data = mkdtempSync(join(tmpdir(), "diesis-"));
  const serve = ["dist/diesis.cjs", "serve", "--host", "127.0.0.1", "--data", data, ...flags];
  const server = await start(process.execPath, (port) => [...serve, "--port", port]);
  server.child.on("exit", () => rmSync(data, { recursive: true, force: true }));
  return server;
}

export function startOracle(): Promise<Server> {
  const program = buildOracle();
  return start("dotnet", (port) => [program, port]);
}

export function buildOracle(): string {
  const folder = cacheFolder("oracle");
  const program = join(folder, "out/Oracle.dll");
  if (existsSync(program)) return program;
  cpSync(ORACLE_SOURCE, folder, { recursive: true });
  const build = spawnSync("dotnet", ["build", "-c", "Release", "-o", "out", "-v", "q", "--nologo", "--disable-build-servers"], {
    cwd: folder,
  });
  if (build.error) throw new Error("Comparing with Roslyn needs the .NET 10 SDK, and there is no `dotnet` on the PATH.");
  if (build.status !== 0) throw new Error(`The oracle did not build. It needs the .NET 10 SDK.\n${String(build.stdout)}`);
  return program;
}

async function start(command: string, argumentsFor: (port: string) => string[]): Promise<Server> {
  const port = String(await freePort());
  const child = spawn(command, argumentsFor(port), { stdio: ["ignore", "ignore", "inherit"] });
  const kill = (): boolean => child.kill("SIGKILL");
  process.once("exit", kill);
  child.once("exit", () => process.off("exit", kill));
  const server = new Server(`http://127.0.0.1:${port}`, child);
  const isUp = (): Promise<boolean> =>
    server.send("GET", "/healthz").then(
      () => true,
      () => false,
    );
  for (const deadline = Date.now() + START_LIMIT_MS; Date.now() < deadline && child.exitCode === null; await sleep(10)) {
    if (await isUp()) return server;
  }
  throw new Error(`${argumentsFor(port).join(" ")} did not answer /healthz`);
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}
