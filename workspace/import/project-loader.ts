/** Evaluates project files for a framework each, along with the projects and packages that they refer to. */

import { posix } from "node:path";
import { FileFault } from "../files/file-source";
import type { MadeUpProject } from "./loose-files";
import { Assets, type Package } from "../nuget/package";
import { PackageMissing, type PackageStore } from "../nuget/package-store";
import { type FrameworkPacks, ReferencePacks } from "../nuget/reference-packs";
import { type PackageRequest, restore, type Restored } from "../nuget/restore";
import { fallbackOf, nearest, parseFramework, type TargetFramework } from "../nuget/target-framework";
import { parseRange } from "../nuget/version";
import { assemblyNameOf } from "./options/compiler-options";
import { Evaluation, type Note } from "./msbuild/evaluation";
import { escapeValue, splitList } from "./msbuild/expansion";
import type { Item } from "./msbuild/items";
import { PACKAGES_FOLDER, type ProjectFiles } from "./msbuild/project-files";
import { PACKAGE_PROPS, PACKAGE_TARGETS } from "./msbuild/sdk-markup";
import { followTargets, type FollowedTargets } from "./msbuild/targets";
import { type Flow, flowOf, packageRequestsOf, pinsOf, recordOf, restoredFoldersOf } from "./package-items";

export interface ProjectLink extends Flow {
  readonly target: LoadedProject;
  readonly isDirect: boolean;
}

export interface LoadedProject extends FollowedTargets {
  readonly evaluation: Evaluation;
  /** As the project file spells it. */
  readonly frameworkName: string;
  readonly framework: TargetFramework;
  /** All the projects that it gets something from, directly or not. */
  readonly links: readonly ProjectLink[];
  /** Those that it runs as analyzers. */
  readonly analyzerProjects: readonly LoadedProject[];
  readonly packagesPassedOn: readonly PackageRequest[];
  readonly sharedFrameworks: readonly string[];
  readonly packs: FrameworkPacks;
  readonly restored: Restored;
  /** Beside those of the evaluation. */
  readonly notes: readonly Note[];
}

export class ProjectLoader {
  /** By path and framework, each after those that it refers to. */
  readonly loaded = new Map<string, LoadedProject>();
  /** The project files that are made up, by path. */
  readonly madeUp = new Map<string, MadeUpProject>();
  private readonly frameworks = new Map<string, string[]>();
  private readonly sdks = new Map<string, string | undefined>();
  private readonly sdkFaults = new Map<string, string>();
  private readonly underWay = new Set<string>();
  private readonly packs: ReferencePacks;

  constructor(
    private readonly files: ProjectFiles,
    private readonly store: PackageStore,
    private readonly globalsOf: (path: string) => Record<string, string>,
    private readonly onProgress: (sentence: string) => void,
  ) {
    this.packs = new ReferencePacks(store);
  }

  /** Those that a project targets and that are known here. Throws a `FileFault`, as does `load`. */
  async frameworksOf(path: string): Promise<string[]> {
    let names = this.frameworks.get(path);
    if (!names) {
      const project = await this.evaluateWithSdks(path);
      const old = project.isOn("UsingMicrosoftNETSdk")
        ? ""
        : `net${(project.value("TargetFrameworkVersion") || "v4.0").replace(/[v.]/gi, "")}`;
      const written = splitList(project.property("TargetFramework").trim() || project.property("TargetFrameworks").trim() || old);
      names = [...new Set(written)].filter(parseFramework);
      if (names.length === 0)
        throw new FileFault(written.length > 0 ? `Its framework ${written[0]} is not known here.` : "It names no TargetFramework.");
      this.frameworks.set(path, names);
    }
    return names;
  }

  async load(path: string, frameworkName: string): Promise<LoadedProject> {
    const key = `${path}|${frameworkName}`;
    const known = this.loaded.get(key);
    if (known) return known;
    if (this.underWay.has(path)) throw new FileFault("Projects refer to each other in a circle.");
    this.underWay.add(path);
    try {
      const project = await this.loadAfresh(path, frameworkName);
      this.loaded.set(key, project);
      return project;
    } finally {
      this.underWay.delete(path);
    }
  }

  /** As with `dotnet build`, a project is evaluated once to learn its packages, and again with their build files. */
  private async loadAfresh(path: string, frameworkName: string): Promise<LoadedProject> {
    this.onProgress(`Reading ${posix.basename(path)} for ${frameworkName}`);
    const globals: Record<string, string> =
      this.frameworks.get(path)!.length > 1 || this.listsFrameworks(path) ? { TargetFramework: frameworkName } : {};
    const bare = this.evaluate(path, globals).withItems();
    const framework = frameworkOf(bare, frameworkName);
    const notes: Note[] = [...bare.otherSdks.keys()].flatMap((name) => {
      const fault = this.sdkFaults.get(name.toLowerCase());
      return fault ? { path, message: `The SDK ${name} is not loaded: ${fault}.`, isGap: true } : [];
    });
    const { links, analyzerProjects } = await this.followProjectReferences(bare, framework, notes);
    if (this.files.isLocal) for (const folder of restoredFoldersOf(bare)) this.store.restoredFolders.add(folder);
    const own = packageRequestsOf(bare);
    const inherited = links.flatMap(({ target, assets }) =>
      target.packagesPassedOn.map((request) => ({ ...request, assets: request.assets & assets })),
    );
    const declared = [
      ...bare.items.of("FrameworkReference").map(({ include }) => include),
      ...links.flatMap(({ target }) => target.sharedFrameworks),
    ];
    const restored = await restore(this.store, {
      framework,
      // The SDK runs the analyzers of every package that a project gets, whichever assets it asks for.
      requests: [...own, ...inherited].map((request) => ({ ...request, assets: request.assets | Assets.Analyzers })),
      pins: pinsOf(bare, framework),
      provided: (await this.packs.of(framework, declared)).provided,
      projects: new Set(
        links.map(({ target }) => (target.evaluation.value("PackageId") || assemblyNameOf(target.evaluation)).toLowerCase()),
      ),
      onDownload: (what) => this.onProgress(`Downloading ${what}`),
    });
    const sharedFrameworks = [
      ...new Set([...declared, ...restored.packages.flatMap((each) => each.package.frameworkReferences(framework))]),
    ];
    const packagesPassedOn = own.flatMap(({ id, version, passedOn }) =>
      passedOn ? { id, version, assets: passedOn, isInherited: true } : [],
    );
    const evaluation = this.withBuildFiles(bare, globals, restored, framework);
    const packs = await this.packs.of(framework, sharedFrameworks);
    return {
      evaluation,
      frameworkName,
      framework,
      links,
      analyzerProjects,
      packagesPassedOn,
      sharedFrameworks,
      packs,
      restored,
      ...followTargets(evaluation),
      notes,
    };
  }

  private listsFrameworks(path: string): boolean {
    return this.evaluate(path, {}).value("TargetFramework") === "";
  }

  private async followProjectReferences(project: Evaluation, framework: TargetFramework, notes: Note[]) {
    const links = new Map<LoadedProject, ProjectLink>();
    const analyzerProjects: LoadedProject[] = [];
    for (const item of project.items.of("ProjectReference")) {
      const isOff = (name: string) => item.metadata.get(name)?.toLowerCase() === "false";
      // An Aspire host starts its projects, and does not compile against them. That holds too where its SDK is missing.
      const isHost = project.isOn("IsAspireHost") || [...project.otherSdks.keys()].some((name) => /^aspire\.apphost\.sdk$/i.test(name));
      const isStarted = isHost && !isOff("isaspireprojectresource");
      const isReferenced = !isOff("referenceoutputassembly") && !isStarted;
      const isAnalyzer = item.metadata.get("outputitemtype")?.toLowerCase() === "analyzer";
      try {
        const target = isReferenced || isAnalyzer ? await this.loadReferenced(project, item, framework) : undefined;
        if (target && isAnalyzer) analyzerProjects.push(target);
        if (target && isReferenced) links.set(target, { target, ...flowOf(item), isDirect: true });
      } catch (error) {
        if (!(error instanceof FileFault)) throw error;
        const name = posix.basename(project.items.pathOf(item));
        notes.push({
          path: project.path,
          message: `The project ${name}, which it refers to, is not loaded. ${error.message}`,
          isGap: true,
        });
      }
    }
    if (!project.isOn("DisableTransitiveProjectReferences")) await this.addTransitiveLinks(links, framework);
    return { links: [...links.values()], analyzerProjects };
  }

  /** Each is taken for the framework nearest to the project's own, whichever the projects in between have taken. */
  private async addTransitiveLinks(links: Map<LoadedProject, ProjectLink>, framework: TargetFramework): Promise<void> {
    const direct = new Set([...links.keys()].map(({ evaluation }) => evaluation.path));
    const queue = [...links.values()];
    for (const near of queue) {
      for (const far of near.target.links.filter(
        ({ passedOn, isDirect, target }) => passedOn && isDirect && !direct.has(target.evaluation.path),
      )) {
        const { path } = far.target.evaluation;
        const target = await this.load(path, nearest(framework, await this.frameworksOf(path), String) ?? far.target.frameworkName);
        const known = links.get(target);
        const assets = (known?.assets ?? Assets.None) | (far.passedOn & near.assets);
        if (assets === known?.assets) continue;
        queue.push({ target, assets, passedOn: Assets.None, aliases: undefined, isDirect: false });
        links.set(target, queue.at(-1)!);
      }
    }
  }

  private async loadReferenced(project: Evaluation, item: Item, framework: TargetFramework): Promise<LoadedProject> {
    const written = project.items.pathOf(item);
    if (!/\.csproj$/i.test(written)) throw new FileFault("It is not a C# project.");
    const path = this.madeUp.has(written) ? written : this.files.findFile(written);
    if (!path) throw new FileFault("It is not among the files.");
    const names = await this.frameworksOf(path);
    const forced = names.find((name) => item.metadata.get("settargetframework") === `TargetFramework=${name}`);
    const name = forced ?? nearest(framework, names, String) ?? nearest(fallbackOf(framework) ?? framework, names, String);
    if (!name) throw new FileFault(`It targets ${names.join(", ")}, which ${framework.name} cannot use.`);
    return this.load(path, name);
  }

  private withBuildFiles(
    bare: Evaluation,
    globals: Record<string, string>,
    { packages }: Restored,
    framework: TargetFramework,
  ): Evaluation {
    const paths = packages.flatMap((each) =>
      each.package.buildFiles(framework, each.assets).map((file) => `${this.mount(each.package)}/${file}`),
    );
    const folders = packages.map((each): [string, string] => [`Pkg${each.package.id.replaceAll(".", "_")}`, this.mount(each.package)]);
    if (packages.length === 0) return bare;
    const list = (extension: RegExp) =>
      paths
        .filter((path) => extension.test(path))
        .map(escapeValue)
        .join(";");
    const added = {
      [PACKAGE_PROPS]: list(/\.props$/i),
      [PACKAGE_TARGETS]: list(/\.targets$/i),
      NuGetPackageRoot: `${PACKAGES_FOLDER}/`,
      ...Object.fromEntries(folders),
    };
    return this.evaluate(bare.path, { ...globals, ...added }).withItems();
  }

  /** Makes the files of a package visible to project files, and answers with its folder. */
  mount({ id, version, source }: Package): string {
    const folder = `${PACKAGES_FOLDER}/${id.toLowerCase()}/${version.text}`;
    this.files.mount(folder, source);
    return folder;
  }

  /** An SDK may itself import another. */
  private async evaluateWithSdks(path: string): Promise<Evaluation> {
    const project = this.evaluate(path, {});
    const wanted = [...project.otherSdks].filter(([name]) => !this.sdks.has(name.toLowerCase()));
    const pinned = recordOf(recordOf(this.files.json(this.files.findAbove(project.projectFolder, "global.json")[0]))["msbuild-sdks"]);
    for (const [name, version] of wanted) this.sdks.set(name.toLowerCase(), await this.fetchSdk(name, version ?? String(pinned[name])));
    return wanted.length > 0 ? this.evaluateWithSdks(path) : project;
  }

  private async fetchSdk(name: string, version: string): Promise<string | undefined> {
    try {
      const range = parseRange(version);
      if (!range) throw new PackageMissing("it is not built in, and no version of its package is named");
      return this.mount(await this.store.find(name, range));
    } catch (error) {
      if (!(error instanceof PackageMissing)) throw error;
      this.sdkFaults.set(name.toLowerCase(), error.message);
      return undefined;
    }
  }

  private evaluate(path: string, globals: Record<string, string>): Evaluation {
    return new Evaluation({
      files: this.files,
      path,
      root: this.madeUp.get(path)?.root,
      globals: { ...this.globalsOf(path), ...globals },
      sdks: this.sdks,
    });
  }
}

/** `net10.0-windows` may get the version of its platform from a property. */
function frameworkOf(project: Evaluation, name: string): TargetFramework {
  const framework = parseFramework(name)!;
  const version = project.value("TargetPlatformVersion");
  const isNamedApart = framework.platform && framework.platformVersion.length === 0 && !["0.0", "7.0"].includes(version);
  return (isNamedApart && parseFramework(name + version)) || framework;
}

export const compiles = ({ assets }: { readonly assets: Assets }): boolean => (assets & Assets.Compile) !== 0;
