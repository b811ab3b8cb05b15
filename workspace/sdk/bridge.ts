/** The queries that go to the .NET SDK: `build` and `run`. */

import { join, resolve } from "node:path";
import type { Change } from "../../engine/snapshots/changes";
import { generatedFolderOf, isGeneratedPath, recordPathOf } from "../../engine/generation/generated";
import { Refusal } from "../../engine/refusal";
import { type Head, storedHead } from "../head";
import type { Snapshot } from "../../engine/snapshots/snapshot";
import { CacheCounts } from "../../engine/cache-counts";
import type { QueryRequest, Service, ServiceSettings, Subject } from "../service";
import { DATABASE_FILE } from "../store/open";
import { FairSemaphore } from "../fair-semaphore";
import type { WorkspaceName } from "../workspaces";
import { scriptsOf } from "./command-line";
import { Compiler } from "./compiler";
import { compileToRun } from "./executable";
import { plainSubject } from "./hosted";
import { findInstallation, isInstalled, sdkMissing } from "./installation";
import { Launcher } from "./launcher";
import { objectionsTo, targetOf } from "./run-target";
import { type RunInput, Runners } from "./runners";
import { Sandbox } from "./sandbox";
import { proveSandbox } from "./sandbox-proof";
import { type BuiltProject, SnapshotBuild } from "./snapshot-build";

export interface SdkSettings {
  /** `none`, `sandboxed`, `analyzers` or `all`. */
  readonly allowCode: string;
  /** Empty for bubblewrap. */
  readonly sandboxWrapper: string;
  readonly startedRunners: number;
  /** The data folder, which the sandbox must hide. */
  readonly data: string;
}

export interface BuildRequest {
  readonly project?: string;
  readonly includeAssembly?: boolean;
}

export interface RunRequest extends RunInput {
  readonly project?: string;
  /** A script. */
  readonly path?: string;
  readonly method?: string;
  readonly inputs?: readonly RunInput[];
}

interface Tools {
  readonly launcher: Launcher;
  readonly compiler: Compiler;
  readonly runners: Runners;
}

export class SdkBridge {
  /** Of compiled projects and scripts. */
  readonly counts = new CacheCounts();
  private madeTools: Tools | undefined;
  /** The build that is under way for each workspace, by its uid. */
  private readonly builds = new Map<string, AbortController>();
  /** By a workspace's uid. */
  private readonly tokenRuns = new FairSemaphore(Infinity, 1);

  constructor(
    private readonly service: Service,
    private readonly settings: ServiceSettings,
  ) {}

  /** Call this before serving. It throws if a sandbox is asked for and does not hold. */
  async prepare(): Promise<void> {
    const { allowCode, sandboxWrapper, data, packages } = this.settings;
    if (allowCode !== "sandboxed") {
      if (sandboxWrapper !== "") throw new Error("The setting sandbox-wrapper needs --allow-code sandboxed.");
      return;
    }
    try {
      const { launcher, runners } = this.tools;
      const folders = [packages.packageCache, ...packages.packageFolders].filter((folder) => !isInstalled(launcher.installation, folder));
      await proveSandbox(launcher, [resolve(data, DATABASE_FILE), ...folders]);
      runners.fill();
    } catch (cause) {
      throw new Error(`The sandbox for --allow-code sandboxed does not work here; see docs/sandbox.md. ${(cause as Error).message}`, {
        cause,
      });
    }
  }

  async releaseIdle(): Promise<void> {
    await this.madeTools?.compiler.releaseIdle(performance.now() - this.settings.warmSeconds * 1000);
  }

  async close(): Promise<void> {
    await this.madeTools?.launcher.close();
  }

  /** Builds a stored workspace. What is generated from its newest version joins it. */
  async buildWorkspace(name: WorkspaceName, request: BuildRequest & QueryRequest, signal: AbortSignal): Promise<object> {
    const subject = await this.service.subjectOf(name, request);
    const controller = new AbortController();
    this.builds.get(subject.uid!)?.abort(new Refusal("cancelled", "A newer build of this workspace has taken its place."));
    this.builds.set(subject.uid!, controller);
    try {
      const build = await this.buildProjects(name.tenant, subject, request, AbortSignal.any([signal, controller.signal]));
      const isCurrent = request.version === undefined && request.overlay === undefined && !controller.signal.aborted;
      const head = storedHead(this.service.workspaces, name);
      return { ...describeBuild(build, request), generatedVersion: isCurrent ? await this.keepGenerated(head, build) : undefined };
    } finally {
      if (this.builds.get(subject.uid!) === controller) this.builds.delete(subject.uid!);
    }
  }

  /** Builds some projects for what they generate, and answers with the version that has it. It yields to a `build`. */
  async generate(head: Head, projects: readonly string[], signal: AbortSignal): Promise<number | undefined> {
    const subject = await head.read();
    if (this.builds.has(subject.uid!)) return undefined;
    const controller = new AbortController();
    this.builds.set(subject.uid!, controller);
    try {
      const build = this.start(head.tenant, subject, AbortSignal.any([signal, controller.signal]));
      for (const project of subject.snapshot.projects) if (projects.includes(project.name)) await build.build(project);
      return controller.signal.aborted ? undefined : await this.keepGenerated(head, build);
    } finally {
      if (this.builds.get(subject.uid!) === controller) this.builds.delete(subject.uid!);
    }
  }

  async build(tenant: string, subject: Subject, request: BuildRequest, signal: AbortSignal): Promise<object> {
    const plain = await plainSubject(this.service, tenant, subject, undefined, signal);
    return describeBuild(await this.buildProjects(tenant, plain.subject, request, signal), request);
  }

  /** Those of one workspace go one at a time, so that one browser cannot fill its tenant's places, or the line for them. */
  runForToken(tenant: string, subject: Subject, request: RunRequest, signal: AbortSignal): Promise<object> {
    const run = () => this.tokenRuns.pass(subject.uid!, signal, () => this.run(tenant, subject, request, signal));
    return this.service.queriedTexts.during(tenant, subject.uid, subject.snapshot, run);
  }

  async run(tenant: string, written: Subject, request: RunRequest, signal: AbortSignal): Promise<object> {
    const { service, settings } = this;
    const { runners } = this.tools;
    if (settings.allowCode !== "all" && settings.allowCode !== "sandboxed") {
      throw new Refusal("code-not-allowed", "Running code is turned off here. The operator turns it on with --allow-code sandboxed.");
    }
    return service.queriedTexts.during(tenant, written.uid, written.snapshot, async () => {
      const [objections, { build, diagnostics, executable }] = await Promise.all([
        objectionsTo(targetOf(written.snapshot, request), service, tenant, written, signal),
        this.compile(tenant, written, request, signal),
      ]);
      const common = inEveryAnswer(build);
      if (objections.length > 0 || !executable) {
        return { ...common, status: "notCompiled", diagnostics: objections.length > 0 ? objections : diagnostics };
      }
      const results = await runners.run(tenant, executable, request, request.inputs ?? [{}], signal);
      if (request.inputs) return { ...common, status: "completed", diagnostics, results };
      if (results[0].status === "refused") throw new Refusal("invalid-request", results[0].detail!);
      return { ...common, ...results[0], diagnostics };
    });
  }

  private async compile(tenant: string, written: Subject, { project, path, method }: RunRequest, signal: AbortSignal) {
    const plain = await plainSubject(this.service, tenant, written, path, signal);
    const build = this.start(tenant, plain.subject, signal);
    return { build, ...(await compileToRun(build, targetOf(plain.subject.snapshot, { project, path: plain.path }), method)) };
  }

  private get tools(): Tools {
    if (this.madeTools) return this.madeTools;
    const { allowCode, sandboxWrapper, startedRunners, packages, distFolder, limits } = this.settings;
    const sandbox = allowCode === "sandboxed" ? new Sandbox(sandboxWrapper) : undefined;
    const installation = findInstallation(packages.dotnetRoots);
    if (!installation) throw sdkMissing();
    const launcher = new Launcher(installation, sandbox, join(distFolder, "host"));
    const turns = new FairSemaphore(limits.maxParallelBuilds);
    const compiler = new Compiler(launcher, turns, limits, this.counts);
    this.madeTools = { launcher, compiler, runners: new Runners(launcher, turns, limits, startedRunners) };
    return this.madeTools;
  }

  private start(tenant: string, subject: Subject, signal: AbortSignal): SnapshotBuild {
    const { service, settings, tools } = this;
    return new SnapshotBuild({
      service,
      compiler: tools.compiler,
      tenant,
      subject,
      allowsAnalyzers: settings.allowCode !== "none",
      signal,
    });
  }

  private async buildProjects(tenant: string, subject: Subject, { project }: BuildRequest, signal: AbortSignal): Promise<SnapshotBuild> {
    const build = this.start(tenant, subject, signal);
    await this.service.queriedTexts.during(tenant, subject.uid, subject.snapshot, async () => {
      for (const each of project === undefined ? subject.snapshot.projects : [build.projectNamed(project)]) {
        if (scriptsOf(each).length > 0) build.gaps.add(`The scripts of ${each.name} are not built: 'run' compiles a script.`);
        await build.build(each);
      }
    });
    return build;
  }

  /** Answers with the new version, if anything differs from what the build before it generated. */
  private async keepGenerated(head: Head, { built }: SnapshotBuild): Promise<number | undefined> {
    for (;;) {
      const { version, snapshot } = await head.read();
      const changes = [...built.values()].flatMap((project) => generatedChanges(project, snapshot));
      if (changes.length === 0) return undefined;
      try {
        return await head.change({ changes, baseVersion: version, isFromBuild: true });
      } catch (error) {
        if (!(error instanceof Refusal && error.code === "stale-version")) throw error;
      }
    }
  }
}

/** After a syntax error no generator runs, and what was generated before then stays. */
function generatedChanges({ project: { name, options }, status, generated, analyzers, notRun }: BuiltProject, now: Snapshot): Change[] {
  const project = now.projects.find((other) => other.name === name);
  if (!project || (status !== "built" && generated.size === 0)) return [];
  const texts = new Map([...generated].map(([path, text]) => [generatedFolderOf(project) + path, text]));
  const hasPackages = project.references.some((reference) => "package" in reference);
  if (texts.size > 0 || (notRun.length === 0 && (hasPackages || options.build?.analyzerProjects))) {
    texts.set(recordPathOf(project, notRun.length === 0 ? "all" : "sdk"), analyzers.map((analyzer) => `${analyzer}\n`).join(""));
  }
  const stale = project.paths.filter((path) => isGeneratedPath(path) && !texts.has(path));
  const fresh = [...texts].filter(([path, text]) => now.documents.get(path)?.text !== text);
  return [
    ...stale.map((path): Change => ({ op: "remove", path })),
    ...fresh.map(([path, text]): Change => ({ op: "put", path, text, project: name })),
  ];
}

function inEveryAnswer({ context, gaps, built }: SnapshotBuild): object {
  const notRun = [...new Set([...built.values()].flatMap((project) => project.notRun))];
  const analyzers = `The analyzers and generators of ${notRun.join(", ")} have not run. The operator allows them with --allow-code analyzers, or sandboxed.`;
  const reasons = [...gaps, ...(notRun.length > 0 ? [analyzers] : [])];
  return { version: context.subject.version, incomplete: reasons.length > 0 ? reasons : undefined };
}

function describeBuild(build: SnapshotBuild, { includeAssembly }: BuildRequest): object {
  const projects = [...build.built.values()].map(({ project, status, image, generated }) => ({
    name: project.name,
    status,
    generated: [...generated.keys()].map((path) => generatedFolderOf(project) + path),
    assembly: includeAssembly ? image?.toString("base64") : undefined,
  }));
  const succeeded = projects.every(({ status }) => status === "built");
  return { ...inEveryAnswer(build), sdk: build.context.compiler.installation.version, succeeded, diagnostics: build.diagnostics, projects };
}
