/** Compiles a program or a script, and runs it in a process of its own, through the host in `host/`. */

import { readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import { isCSharpPath } from "../../src/semantics/project-input";
import { filesIn, FolderSource } from "../files/file-source";
import { Assets } from "../nuget/package";
import { ASP_NET_CORE } from "../nuget/reference-packs";
import { Refusal } from "../../engine/refusal";
import { documentIn, type ProjectState } from "../../engine/snapshot";
import { assemblyFileStem, globalUsingsOf, scriptsOf } from "./command-line";
import { type Files, inScratchFolder } from "./compiler";
import { type BuildDiagnostic, hasErrors } from "./compiler-log";
import type { Exit } from "./process";
import { builtInClassLibrary, type Inputs, type SnapshotBuild } from "./snapshot-build";

export interface RunRequest {
  readonly project?: string;
  /** A script. */
  readonly path?: string;
  readonly method?: string;
  readonly arguments?: readonly unknown[];
  readonly globals?: Readonly<Record<string, unknown>>;
  readonly input?: string;
}

export interface RunAnswer extends Partial<Omit<Exit, "stoppedBy">>, Omit<HostReport, "fault" | "diagnostics"> {
  readonly status: "completed" | "threw" | "stopped" | "notCompiled";
  readonly stoppedBy?: "time" | "output" | "memory";
  readonly diagnostics: readonly BuildDiagnostic[];
}

/** What the host leaves in `report.json`. */
interface HostReport {
  /** The request does not fit the code, as when there is no such method. */
  readonly fault?: string;
  readonly diagnostics?: readonly BuildDiagnostic[];
  readonly result?: { readonly type?: string; readonly value: unknown };
  readonly exception?: { readonly type: string; readonly message: string; readonly stackTrace: string };
}

const HOST = "Diesis.Host";
const COMPILER_LIBRARIES = ["Microsoft.CodeAnalysis.dll", "Microsoft.CodeAnalysis.CSharp.dll"];

/** What is to be run: a project, or the last of some scripts that build on each other. */
interface Target {
  readonly project: ProjectState;
  readonly scripts: readonly string[];
}

export class Run {
  private readonly target: Target;

  constructor(
    private readonly build: SnapshotBuild,
    private readonly request: RunRequest,
    /** The folder of the host's source. */
    private readonly hostFolder: string,
  ) {
    this.target = targetOf(build, request);
  }

  async carryOut(): Promise<RunAnswer> {
    const { build, request } = this;
    const { project, scripts } = this.target;
    const inputs = await build.inputsOf(project);
    const hasRegularFiles = project.paths.filter(isCSharpPath).length > scriptsOf(project).length;
    const how = scripts.length > 0 ? { isProgram: false, files: friendsOf(scripts) } : { isProgram: request.method ? undefined : true };
    if (hasRegularFiles || scripts.length === 0) await build.build(project, how);
    if (hasErrors(build.diagnostics)) return { status: "notCompiled", diagnostics: build.diagnostics };

    const files = await this.filesToRun(inputs);
    return inScratchFolder(files, async (folder) => {
      const diagnostics = [...build.diagnostics, ...(scripts.length > 0 ? await this.compileScripts(folder) : [])];
      return hasErrors(diagnostics) ? { status: "notCompiled", diagnostics } : { ...(await this.execute(folder)), diagnostics };
    });
  }

  /** The host, its instructions, and the DLLs of all the projects that were built. */
  private async filesToRun({ files: linked, references }: Inputs): Promise<Files> {
    const { build, request } = this;
    const { project, scripts } = this.target;
    const files: Files = new Map([[`${HOST}.dll`, await this.hostImage()]]);
    const assemblies: string[] = [];
    const frameworks = new Set(["Microsoft.NETCore.App"]);
    for (const [index, each] of [...new Set([project, ...build.built.keys()])].entries()) {
      const inputs = await build.inputsOf(each);
      const { packages, framework, packs } = inputs.dependencies;
      const image = build.built.get(each)?.image;
      const own = [...(image ? [[`${assemblyFileStem(each)}.dll`, image] as const] : []), ...inputs.files];
      for (const [path, bytes] of own) files.set(`run/${index}/${path}`, bytes);
      const used = packages.filter(({ assets }) => assets & Assets.Runtime).map((restored) => restored.package);
      assemblies.push(
        ...own.map(([path]) => `run/${index}/${path}`),
        ...used.flatMap((found) => found.runtimeAssemblies(framework).map((file) => found.pathOf(file))),
      );
      if (packs.shared.length > 0) frameworks.add(ASP_NET_CORE);
    }
    const main = build.built.has(project) ? assemblies[0] : undefined;
    const paths = [...references.map(({ path }) => (linked.has(path) ? `run/0/${path}` : path)), ...(main ? [main] : [])];
    const instructions = { ...request, assemblies, main, scripts, scripting: scripts.length > 0 ? this.scriptSettings(paths) : undefined };
    const runtimeOptions = { rollForward: "Major", frameworks: [...frameworks].map((name) => ({ name, version: "10.0.0" })) };
    return files.set("request.json", JSON.stringify(instructions)).set(`${HOST}.runtimeconfig.json`, JSON.stringify({ runtimeOptions }));
  }

  private scriptSettings(references: readonly string[]): object {
    const { project } = this.target;
    const { compiler, subject } = this.build.context;
    const { globals: globalTypes, ...options } = project.options;
    const texts = Object.fromEntries(scriptsOf(project).map((path) => [path, subject.snapshot.documents.get(path)!.text]));
    const libraries = COMPILER_LIBRARIES.map((name) => join(compiler.installation.compilerFolder, name));
    return { ...options, globalTypes, globalUsings: globalUsingsOf(project), texts, references, libraries };
  }

  private async hostImage(): Promise<Buffer> {
    const { compiler, service, signal } = this.build.context;
    const source = new FolderSource(this.hostFolder);
    const files: Files = new Map(filesIn(source).map((path) => [path, source.read(path)]));
    const libraries = COMPILER_LIBRARIES.map((name) => join(compiler.installation.compilerFolder, name));
    const references = [...(await builtInClassLibrary(service)), ...libraries].map((path) => `/reference:"${path}"`);
    const args = ["/target:exe", "/nullable:enable", ...references, ...files.keys()];
    const { image, diagnostics } = await compiler.compile("", { assemblyName: HOST, files, args }, signal);
    if (!image) throw new Error(`The host does not compile: ${JSON.stringify(diagnostics.filter(({ severity }) => severity === "error"))}`);
    return image;
  }

  private async compileScripts(folder: string): Promise<BuildDiagnostic[]> {
    const { compiler, tenant, signal } = this.build.context;
    const exit = await compiler.dotnet(tenant, ["exec", `${HOST}.dll`, "compile"], { folder, signal });
    const { diagnostics } = await readReport(folder, Infinity);
    if (!diagnostics) throw compiler.faultOf(exit, folder);
    return diagnostics.map((diagnostic) => this.build.inWorkspace(diagnostic, this.target.project));
  }

  private async execute(folder: string): Promise<Omit<RunAnswer, "diagnostics">> {
    const { compiler, tenant, signal } = this.build.context;
    const { maxRunMs: maxMs, maxRunMegabytes: maxMegabytes, maxRunOutputBytes: maxOutputBytes } = compiler.limits;
    const limits = { maxMs, maxMegabytes, maxOutputBytes };
    const exit = await compiler.dotnet(tenant, ["exec", `${HOST}.dll`, "run"], { folder, signal, input: this.request.input, ...limits });
    const { result, exception, isTooLarge } = await readReport(folder, maxOutputBytes);
    const isOutOfMemory =
      exception?.type === "System.OutOfMemoryException" || (exit.exitCode !== 0 && /^Out of memory/m.test(exit.errorOutput));
    const stoppedBy = exit.stoppedBy ?? (isTooLarge ? "output" : isOutOfMemory ? "memory" : undefined);
    const status = stoppedBy ? "stopped" : exception || exit.exitCode === undefined ? "threw" : "completed";
    return { status, ...exit, stoppedBy, result, exception };
  }
}

function targetOf(build: SnapshotBuild, { project: name, path }: RunRequest): Target {
  const { projects, documents } = build.context.subject.snapshot;
  if (path !== undefined) documentIn(documents, path);
  const candidates = (name === undefined ? projects : [build.projectNamed(name)]).filter(
    ({ paths }) => path === undefined || paths.includes(path),
  );
  const programs = candidates.filter(({ options }) => options.outputKind === "exe");
  const project = candidates.length === 1 || path !== undefined ? candidates.at(0) : programs.length === 1 ? programs[0] : undefined;
  if (!project) throw new Refusal("invalid-request", "It is not clear what to run. Name a 'project', or the 'path' of a script in it.");
  const all = scriptsOf(project);
  const isOnlyScripts = all.length === project.paths.filter(isCSharpPath).length;
  if (path === undefined && isOnlyScripts && all.length > 1)
    throw new Refusal("invalid-request", "There are several scripts. Name one in 'path'.");
  const index = path === undefined ? (isOnlyScripts ? all.length - 1 : -1) : all.indexOf(path);
  return { project, scripts: index < 0 ? [] : all.slice(project.options.scriptScope === "chain" ? 0 : index, index + 1) };
}

/** Scripts see the internal types of their project, though each becomes an assembly of its own. */
function friendsOf(scripts: readonly string[]): Files {
  const attributes = scripts.map((_, index) => `[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("Diesis.Script${index}")]\n`);
  return new Map([["Friends.g.cs", attributes.join("")]]);
}

/** Empty when the process ended before it could write one. */
async function readReport(folder: string, maxBytes: number): Promise<HostReport & { readonly isTooLarge?: boolean }> {
  const file = join(folder, "report.json");
  const stats = await stat(file).catch(() => undefined);
  if (!stats?.isFile()) return {};
  if (stats.size > maxBytes) return { isTooLarge: true };
  const report = await readFile(file, "utf8")
    .then((json) => ({ ...(JSON.parse(json) as HostReport) }))
    .catch((): HostReport => ({}));
  if (report.fault) throw new Refusal("invalid-request", report.fault);
  return report;
}
