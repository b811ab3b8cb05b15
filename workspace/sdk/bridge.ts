/** The queries that go to the .NET SDK: `build` and `run`. */

import { join } from "node:path";
import type { Change } from "../../engine/changes";
import { generatedFolderOf, isGeneratedPath, recordPathOf } from "../../engine/generated";
import { Refusal } from "../../engine/refusal";
import type { QueryRequest, Service, ServiceSettings, Subject } from "../service";
import type { Snapshot } from "../../engine/snapshot";
import type { WorkspaceName } from "../workspaces";
import { scriptsOf } from "./command-line";
import { Compiler } from "./compiler";
import { plainSubject } from "./hosted";
import { findInstallation, sdkMissing } from "./installation";
import { Run, type RunRequest } from "./run";
import { type BuiltProject, SnapshotBuild } from "./snapshot-build";

export interface BuildRequest {
  readonly project?: string;
  readonly includeAssembly?: boolean;
}

export class SdkBridge {
  private compiler: Compiler | undefined;
  /** The build that is under way for each workspace, by its uid. */
  private readonly builds = new Map<string, AbortController>();

  constructor(
    private readonly service: Service,
    private readonly settings: ServiceSettings,
  ) {}

  /** Builds a stored workspace. What is generated from its newest version joins it. */
  async buildWorkspace(name: WorkspaceName, request: BuildRequest & QueryRequest, signal: AbortSignal): Promise<object> {
    const subject = await this.service.subjectOf(name, request);
    const controller = new AbortController();
    this.builds.get(subject.uid!)?.abort(new Refusal("cancelled", "A newer build of this workspace has taken its place."));
    this.builds.set(subject.uid!, controller);
    try {
      const build = await this.buildProjects(name.tenant, subject, request, AbortSignal.any([signal, controller.signal]));
      const isCurrent = request.version === undefined && request.overlay === undefined && !controller.signal.aborted;
      return { ...describeBuild(build, request), generatedVersion: isCurrent ? await this.keepGenerated(name, build) : undefined };
    } finally {
      if (this.builds.get(subject.uid!) === controller) this.builds.delete(subject.uid!);
    }
  }

  /** Builds some projects for what they generate, and answers with the version that has it. It yields to a `build`. */
  async generate(name: WorkspaceName, projects: readonly string[], signal: AbortSignal): Promise<number | undefined> {
    const subject = await this.service.subjectOf(name, {});
    if (this.builds.has(subject.uid!)) return undefined;
    const controller = new AbortController();
    this.builds.set(subject.uid!, controller);
    try {
      const build = this.start(name.tenant, subject, AbortSignal.any([signal, controller.signal]));
      for (const project of subject.snapshot.projects) if (projects.includes(project.name)) await build.build(project);
      return controller.signal.aborted ? undefined : await this.keepGenerated(name, build);
    } finally {
      if (this.builds.get(subject.uid!) === controller) this.builds.delete(subject.uid!);
    }
  }

  async build(tenant: string, subject: Subject, request: BuildRequest, signal: AbortSignal): Promise<object> {
    const plain = await plainSubject(this.service, tenant, subject, undefined, signal);
    return describeBuild(await this.buildProjects(tenant, plain.subject, request, signal), request);
  }

  async run(tenant: string, written: Subject, given: RunRequest, signal: AbortSignal): Promise<object> {
    const { subject, path, errors } = await plainSubject(this.service, tenant, written, given.path, signal);
    const request = { ...given, path };
    const build = this.start(tenant, subject, signal);
    if (this.settings.allowCode !== "all") {
      throw new Refusal("code-not-allowed", "Running code is turned off here. The operator turns it on with --allow-code all.");
    }
    if (errors.length > 0) return { ...inEveryAnswer(build), status: "notCompiled", diagnostics: errors };
    const answer = await new Run(build, request, join(this.settings.distFolder, "host")).carryOut();
    return { ...inEveryAnswer(build), ...answer };
  }

  private start(tenant: string, subject: Subject, signal: AbortSignal): SnapshotBuild {
    const { service, settings } = this;
    if (!this.compiler) {
      const installation = findInstallation(settings.packages.dotnetRoots);
      if (!installation) throw sdkMissing();
      this.compiler = new Compiler(installation, settings.limits);
    }
    return new SnapshotBuild({ service, compiler: this.compiler, tenant, subject, allowsAnalyzers: settings.allowCode !== "none", signal });
  }

  private async buildProjects(tenant: string, subject: Subject, { project }: BuildRequest, signal: AbortSignal): Promise<SnapshotBuild> {
    const build = this.start(tenant, subject, signal);
    for (const each of project === undefined ? subject.snapshot.projects : [build.projectNamed(project)]) {
      if (scriptsOf(each).length > 0) build.gaps.add(`The scripts of ${each.name} are not built: 'run' compiles a script.`);
      await build.build(each);
    }
    return build;
  }

  /** Answers with the new version, if anything differs from what the build before it generated. */
  private async keepGenerated(name: WorkspaceName, { built }: SnapshotBuild): Promise<number | undefined> {
    for (;;) {
      const { version, snapshot } = await this.service.workspaces.read(name);
      const changes = [...built.values()].flatMap((project) => generatedChanges(project, snapshot));
      if (changes.length === 0) return undefined;
      try {
        return await this.service.workspaces.change(name, { changes, baseVersion: version, isFromBuild: true });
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
  const analyzers = `The analyzers and generators of ${notRun.join(", ")} have not run. The operator allows them with --allow-code analyzers.`;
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
