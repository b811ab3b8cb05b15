/** One build of one snapshot: compiles each project that is asked for once, after those that it refers to. */

import { basename } from "node:path";
import { generatedFolderOf, isRazorPath } from "../../engine/generation/generated";
import type { ProjectDependencies } from "../nuget/dependencies";
import { packageDirectivesOf } from "../nuget/directives";
import { Assets } from "../nuget/package";
import { parseFramework } from "../nuget/target-framework";
import { HAS_TOP_LEVEL_STATEMENTS } from "../../engine/protocol";
import { Refusal } from "../../engine/refusal";
import type { Service, Subject } from "../service";
import { BUILT_IN_FRAMEWORK, type ProjectState, unknownProject } from "../../engine/snapshots/snapshot";
import { assemblyFileStem, compilerInputOf, type Linking } from "./command-line";
import { type Compiler, type CompilerOutput, GENERATED_FOLDER, SOURCE_FOLDER } from "./compiler";
import { type BuildDiagnostic, countingMark } from "./compiler-log";
import { type Files, reach } from "./files";
import { isInstalled } from "./installation";

export interface BuiltProject extends CompilerOutput {
  readonly project: ProjectState;
  /** `skipped` when a project that it needs has failed. */
  readonly status: "built" | "failed" | "skipped";
  /** The names of the files of analyzers and generators that ran. */
  readonly analyzers: readonly string[];
  /** The packages and projects whose analyzers were not allowed to run. */
  readonly notRun: readonly string[];
}

export interface BuildContext {
  readonly service: Service;
  readonly compiler: Compiler;
  readonly tenant: string;
  readonly subject: Subject;
  readonly allowsAnalyzers: boolean;
  readonly signal: AbortSignal | undefined;
}

/** What a project is compiled against. `lacksProject` when one that it refers to has not been built. */
export interface Inputs extends Pick<Linking, "files" | "references"> {
  readonly dependencies: ProjectDependencies;
  readonly lacksProject: boolean;
}

/** The stem of an uploaded DLL's file. host/Runner.cs knows it too. */
export const UPLOADED = "uploaded";

/** In a reference pack, but not run unless a project asks for them. */
const DORMANT_ANALYZERS = /CodeFixes|RequestDelegateGenerator|Configuration\.Binder/;

export class SnapshotBuild {
  /** In the order in which they were built. */
  readonly built = new Map<ProjectState, BuiltProject>();
  readonly gaps = new Set<string>();
  private readonly underWay = new Set<ProjectState>();

  constructor(readonly context: BuildContext) {}

  projectNamed(name: string): ProjectState {
    const { projects } = this.context.subject.snapshot;
    const project = projects.find((other) => other.name === name);
    if (!project)
      throw unknownProject(
        name,
        projects.map((other) => other.name),
      );
    return project;
  }

  get diagnostics(): BuildDiagnostic[] {
    return [...this.built.values()].flatMap(({ diagnostics }) => diagnostics);
  }

  async build(project: ProjectState, extra: { readonly isProgram?: boolean; readonly files?: Files } = {}): Promise<BuiltProject> {
    let result = this.built.get(project);
    if (!result) {
      if (this.underWay.has(project)) throw new Refusal("project-cycle", `'${project.name}' is needed to analyze itself.`);
      this.underWay.add(project);
      this.built.set(project, (result = await this.compile(project, extra)));
    }
    return result;
  }

  async inputsOf(project: ProjectState): Promise<Inputs> {
    const { service, compiler, tenant, subject } = this.context;
    const dependencies = await service.dependencies.of(project, packageDirectivesOf(project, subject.snapshot));
    for (const gap of [project.options.missing ?? [], dependencies.gaps, dependencies.standIn ?? []].flat()) this.gaps.add(gap);
    const premade = Object.keys(project.options.build?.files ?? {}).at(0);
    if (premade) this.gaps.add(`MSBuild does not run, so ${project.name} lacks the C# that is made from ${premade} and its like.`);
    const classLibrary = dependencies.classLibrary ?? (await builtInClassLibrary(service));
    const files: Files = new Map();
    const references: Linking["references"][number][] = [...classLibrary.map((path) => ({ path })), ...dependencies.references].map(
      (reference) => ({ ...reference, path: reach(compiler.installation, reference.path, files) }),
    );
    let lacksProject = false;
    for (const reference of project.references) {
      if ("package" in reference) continue;
      const other = "project" in reference ? await this.build(this.projectNamed(reference.project)) : undefined;
      const image = "assembly" in reference ? (await service.assemblies.file(tenant, reference.assembly))?.bytes : other?.image;
      const path = `lib/${files.size}/${other ? assemblyFileStem(other.project) : UPLOADED}.dll`;
      if (image) files.set(path, image);
      if (image) references.push({ path, aliases: reference.aliases });
      else if ("assembly" in reference) this.gaps.add(`Assembly ${reference.assembly} has been deleted.`);
      else lacksProject = true;
    }
    return { dependencies, files, references, lacksProject };
  }

  private async compile(project: ProjectState, extra: { readonly isProgram?: boolean; readonly files?: Files }): Promise<BuiltProject> {
    const { compiler, tenant, subject, signal } = this.context;
    const { dependencies, files, references, lacksProject } = await this.inputsOf(project);
    const { analyzers, notRun, lacksAnalyzer } = await this.analyzersOf(project, dependencies, files);
    const about = { project, analyzers: analyzers.map((path) => basename(path)), notRun };
    if (lacksProject || lacksAnalyzer) return { ...about, status: "skipped", diagnostics: [], image: undefined, generated: new Map() };

    const isProgram = extra.isProgram ?? (await this.isProgram(project));
    const linking = {
      framework: dependencies.framework,
      isProgram,
      files: new Map([...files, ...(extra.files ?? [])]),
      references,
      analyzers,
    };
    const runsForeignCode = analyzers.some((path) => !isInstalled(compiler.installation, path));
    const output = await compiler.compile(tenant, { ...compilerInputOf(project, subject.snapshot, linking), runsForeignCode }, signal);
    const diagnostics = output.diagnostics.map((diagnostic) => this.inWorkspace(diagnostic, project));
    return { ...about, ...output, diagnostics, status: output.image ? "built" : "failed" };
  }

  /** Those of the SDK and of the framework always run. Adds the DLLs that are not in the installation to `files`. */
  private async analyzersOf(project: ProjectState, { packs, packages }: ProjectDependencies, files: Files) {
    const { compiler, allowsAnalyzers } = this.context;
    const ofPacks = [packs.base ?? [], packs.shared].flat().flatMap((pack) => pack.analyzers);
    const bringers = packages
      .filter((each) => each.assets & Assets.Analyzers && each.package.analyzers().length > 0)
      .map((each) => each.package);
    const projects = project.options.build?.analyzerProjects ?? [];
    const paths = [...ofPacks, ...(project.paths.some(isRazorPath) ? compiler.installation.razorGenerators : [])];
    let lacksAnalyzer = false;
    if (allowsAnalyzers) {
      paths.push(...bringers.flatMap((each) => each.analyzers().map((file) => each.pathOf(file))));
      for (const name of projects) {
        const { project: other, image } = await this.build(this.projectNamed(name));
        paths.push(`analyzers/${assemblyFileStem(other)}.dll`);
        if (image) files.set(paths.at(-1)!, image);
        else lacksAnalyzer = true;
      }
    }
    const distinct = new Map(paths.filter((path) => !DORMANT_ANALYZERS.test(basename(path))).map((path) => [basename(path), path]));
    return {
      analyzers: [...distinct.values()].map((path) => reach(compiler.installation, path, files)),
      notRun: allowsAnalyzers ? [] : [...bringers.map(({ id }) => id), ...projects],
      lacksAnalyzer,
    };
  }

  private async isProgram({ name, options: { outputKind = "auto" } }: ProjectState): Promise<boolean> {
    if (outputKind !== "auto") return outputKind === "exe";
    const { service, tenant, subject, signal } = this.context;
    return (JSON.parse(await service.ask(tenant, subject, HAS_TOP_LEVEL_STATEMENTS, { project: name }, signal)) as { found: boolean })
      .found;
  }

  /** With the path of a document in place of the one that the compiler was given. */
  inWorkspace({ path = "", range, ...rest }: BuildDiagnostic, project: ProjectState): BuildDiagnostic {
    const [, top, inner] = /^([^/]*)\/?(.*)$/s.exec(path)!;
    if (top === GENERATED_FOLDER) return { ...rest, path: generatedFolderOf(project) + inner, range };
    const document = top === SOURCE_FOLDER ? this.context.subject.snapshot.documents.get(inner) : undefined;
    return document ? countingMark({ ...rest, path: inner, range }, document.text) : rest;
  }
}

/** The reference assemblies that the SDK brings for the built-in framework. */
async function builtInClassLibrary(service: Service): Promise<readonly string[]> {
  const { base, baseFault } = await service.dependencies.packs.of(parseFramework(BUILT_IN_FRAMEWORK)!, []);
  if (!base) throw new Refusal("sdk-missing", `The reference assemblies of ${BUILT_IN_FRAMEWORK} are missing: ${baseFault}.`);
  return base.assemblies;
}
