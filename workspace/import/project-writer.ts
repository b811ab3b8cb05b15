/** Turns a loaded project into one of the workspace, and says what it lacks. */

import { posix } from "node:path";
import { isCSharpPath, type RuleSetting } from "../../src/semantics/project-input";
import type { Project } from "../../engine/snapshots/changes";
import { FileFault } from "../files/file-source";
import { Assets, assetNames } from "../nuget/package";
import { describeMissing } from "../nuget/restore";
import { describeStandIn } from "../nuget/reference-packs";
import { BUILT_IN_FRAMEWORK, type Reference } from "../../engine/snapshots/snapshot";
import { APP_HOST_TARGETS, projectClassesOf } from "./aspire";
import { assemblyAttributesOf } from "./assembly-attributes";
import { assemblyNameOf, buildOptionsOf, compilerOptionsOf, embedsValidation, VALIDATION_SOURCE } from "./options/compiler-options";
import { DECLARED_TARGETS, generatorInputsOf } from "./generator-inputs";
import { localOutputOf } from "./local-output";
import { aliasesFromTargets } from "./msbuild/reference-aliases";
import type { Evaluation, Note } from "./msbuild/evaluation";
import { documentPath, fullPath, PACKAGES_FOLDER, ROOT } from "./msbuild/project-files";
import { flowOf } from "./package-items";
import { compiles, type LoadedProject, type ProjectLoader } from "./project-loader";
import { type Describer, type ImportProblem, type LooseAssembly } from "./report";
import { CONFIG_FILE, readConfigFile } from "./options/config-file";

/** Packages that give the compiler nothing to bind to, so that nothing is amiss without them. */
const TOOLING_PACKAGE =
  /^(?:microsoft\.sourcelink\.|coverlet\.|minver$|xunit\.runner\.|nunit3testadapter$|microsoft\.visualstudio\.azure\.containers\.)|analy[sz]ers?(?:\.|$)/i;

/** Their targets add only a `Main` or attributes. */
const HARMLESS_TARGETS =
  /^\/\.packages\/(?:microsoft\.net\.test\.sdk|microsoft\.testing\.|xunit\.|mstest|microsoft\.extensions\.configuration\.usersecrets)/;

/** Items from which a build makes C# that src/generators does not declare. */
const GENERATING_ITEMS = ["OpenApiReference", "Antlr4"];

export class ProjectWriter {
  readonly problems: ImportProblem[] = [];
  readonly assemblies: LooseAssembly[] = [];
  private readonly documents = new Map<string, string>();
  /** The gaps that cannot be told from the references. */
  private readonly missing = new Set<string>();
  private readonly project: Evaluation;

  constructor(
    private readonly loaded: LoadedProject,
    private readonly loader: ProjectLoader,
    private readonly nameOf: (project: LoadedProject) => string,
    private readonly describe: Describer,
  ) {
    this.project = loaded.evaluation;
  }

  write(): Project {
    const { project, loaded } = this;
    // The `Main` of a test project comes from a package or an SDK, which may be missing.
    const isLacking = loaded.restored.missing.some(({ id }) => !TOOLING_PACKAGE.test(id)) || loaded.notes.some(({ isGap }) => isGap);
    const options = compilerOptionsOf(project, loaded.framework, loaded.generatingTargets.length > 0 || isLacking);
    this.addSources();
    this.addOtherDocuments();
    const files = this.addGeneratorInputs();
    for (const note of [...loaded.notes, ...project.notes]) if (!note.path.startsWith(PACKAGES_FOLDER)) this.note(note);
    const doubt = project.doubtOn("DefineConstants");
    if (doubt) this.note({ path: project.path, message: `Its defines are not all known. ${doubt}`, isGap: true });
    this.noteBuildSteps();
    this.noteOtherVersions();
    const links = loaded.links
      .filter((link) => link.isDirect || compiles(link))
      .map(({ target, aliases }): Reference => ({
        project: this.nameOf(target),
        aliases: this.aliasesOf([assemblyNameOf(target.evaluation)]) ?? aliases,
      }));
    const references = [...links, ...this.packageReferences(), ...this.assemblyReferences()];
    const analyzerProjects = loaded.analyzerProjects.map(this.nameOf);
    return {
      name: this.nameOf(loaded),
      documents: [...this.documents].map(([path, text]) => ({ path, text })),
      references,
      options: {
        ...options,
        rules: this.rules(),
        frameworkReferences: this.frameworkReferences(),
        missing: this.missing.size > 0 ? [...this.missing] : undefined,
        build: { ...buildOptionsOf(project), files, analyzerProjects: analyzerProjects.length > 0 ? analyzerProjects : undefined },
        ...this.loader.madeUp.get(project.path)?.options,
      },
    };
  }

  private addSources(): void {
    const { project, loaded } = this;
    for (const { package: found, assets } of loaded.restored.packages) {
      const sources = assets & Assets.ContentFiles ? found.sources(loaded.framework) : [];
      for (const file of sources) this.addFile(`${this.loader.mount(found)}/${file}`);
    }
    // The build files of Verify take its snapshots out of the sources, and may be missing.
    const lacksVerify = loaded.restored.missing.some(({ id }) => /^Verify(?:\.|$)/i.test(id));
    for (const item of project.items.of("Compile")) {
      const path = project.items.pathOf(item);
      if (lacksVerify && /\.(?:verified|received)\.cs$/i.test(path)) continue;
      const found = project.files.findFile(path);
      if (found && isCSharpPath(found)) this.addFile(found);
      else {
        const reason = found ? "whose name does not end in .cs" : "which is not among the files";
        this.note({ path: project.path, message: `It compiles ${posix.relative(project.projectFolder, path)}, ${reason}.`, isGap: true });
      }
    }
    const testMain =
      project.isOn("GenerateProgramFile") && project.files.findFile(fullPath(project.projectFolder, project.value("GeneratedProgramFile")));
    if (testMain) this.addFile(testMain);
    // A file or a package that is missing may turn the standard attributes off.
    const isWhole = loaded.restored.missing.length === 0 && ![...loaded.notes, ...project.notes].some(({ isGap }) => isGap);
    const attributes = assemblyAttributesOf(project, isWhole ? [...this.documents.values()] : []);
    const stem = `${project.projectFolder}/obj/${loaded.frameworkName}/${posix.parse(project.path).name}`;
    if (attributes) this.documents.set(documentPath(`${stem}.AssemblyInfo.g.cs`), attributes);
    const projectClasses = projectClassesOf(project);
    if (projectClasses) this.documents.set(documentPath(`${stem}.Projects.g.cs`), projectClasses);
    if (embedsValidation(project, loaded.framework)) this.documents.set(documentPath(`${stem}.Validation.g.cs`), VALIDATION_SOURCE);
  }

  /** What configures the compiler, and what generators and analyzers read. */
  private addOtherDocuments(): void {
    const { files, items, projectFolder } = this.project;
    const listed = (...types: string[]) =>
      types.flatMap((type) => items.of(type)).flatMap((item) => files.findFile(items.pathOf(item)) ?? []);
    const folders = new Set([projectFolder, ...listed("Compile").map(posix.dirname)]);
    const discovered = (name: string, property: string) =>
      this.project.isOff(property) ? [] : [...folders].flatMap((folder) => files.findAbove(folder, name));
    const configs = [
      ...discovered(".editorconfig", "DiscoverEditorConfigFiles"),
      ...discovered(".globalconfig", "DiscoverGlobalAnalyzerConfigFiles"),
      ...listed("EditorConfigFiles"),
    ];
    const razor = this.project.isOn("UsingMicrosoftNETSdkRazor")
      ? listed("Content", "RazorComponent").filter((path) => /\.(?:razor|cshtml)$/i.test(path))
      : [];
    const others = [...razor, ...listed("AdditionalFiles")].filter((path) => !path.startsWith(PACKAGES_FOLDER));
    for (const path of new Set([...configs, ...others])) if (!isCSharpPath(path)) this.addFile(path);
    for (const path of items.of("AdditionalFiles").map((item) => items.pathOf(item))) {
      if (!files.findFile(path))
        this.note({ path, message: "Generators and analyzers are to read it, but it is not among the files.", isGap: false });
    }
  }

  /** A `.pp` file of a package has tokens such as `$RootNamespace$`. */
  private addFile(path: string): void {
    try {
      if (/[\\\p{Cc}\p{Cs}]/u.test(path)) throw new FileFault("Its name has a control character or a backslash.");
      const text = this.project.files.text(path);
      const filled = path.endsWith(".pp") ? text.replace(/\$(\w+)\$/g, (token, name: string) => this.project.value(name) || token) : text;
      this.documents.set(documentPath(path.replace(/\.cs\.pp$/, `.${posix.parse(this.project.path).name}.cs`)), filled);
    } catch (error) {
      if (!(error instanceof FileFault)) throw error;
      this.note({ path, message: error.message, isGap: true });
    }
  }

  /** Answers with the metadata of those that C# is made from. */
  private addGeneratorInputs(): Record<string, Record<string, string>> | undefined {
    const { packages, missing } = this.loaded.restored;
    const { paths, metadata, absent } = generatorInputsOf(
      this.project,
      [...packages.map((each) => each.package), ...missing].map(({ id }) => id),
    );
    for (const path of paths) this.addFile(path);
    for (const path of absent) this.note({ path, message: "C# is to be made from it, but it is not among the files.", isGap: true });
    const added = [...metadata].map(([path, values]) => [documentPath(path), values] as const).filter(([path]) => this.documents.has(path));
    return added.length > 0 ? Object.fromEntries(added) : undefined;
  }

  private noteBuildSteps(): void {
    const { path, items } = this.project;
    const targets = this.loaded.generatingTargets.filter(
      ({ file }) => ![HARMLESS_TARGETS, APP_HOST_TARGETS, DECLARED_TARGETS].some((known) => known.test(file)),
    );
    const types = GENERATING_ITEMS.filter((type) => items.of(type).length > 0);
    for (const { name, file } of targets)
      this.note({ path: file, message: `The target ${name} may add sources, and its tasks are not run.`, isGap: true });
    for (const type of types) this.note({ path, message: `The C# that a build makes from its ${type} items is not there.`, isGap: true });
    const sources = [...this.documents.keys()].flatMap((each) => this.project.files.findFile(`${ROOT}/${each}`) ?? []);
    const output = localOutputOf(this.loaded, this.nameOf(this.loaded), sources, targets.length + types.length > 0);
    for (const [each, text] of output?.documents ?? []) this.documents.set(each, text);
    if (output?.doubt) this.report({ path: documentPath(path), message: output.doubt, isGap: false });
  }

  /** Another major version may lack what the code uses. Before 1.0, so may another minor one. */
  private noteOtherVersions(): void {
    for (const { package: found, assets, inPlaceOf } of this.loaded.restored.packages) {
      if (!inPlaceOf) continue;
      const isUsed = compiles({ assets }) && found.compileAssemblies(this.loaded.framework)?.length;
      const differsAt = (index: number): boolean => inPlaceOf.numbers[index] !== found.version.numbers[index];
      const isGap = Boolean(isUsed) && (differsAt(0) || (inPlaceOf.numbers[0] === 0 && differsAt(1)));
      const message = `Package ${found.id} ${inPlaceOf.text} cannot be had, and ${found.version.text} stands in for it.`;
      if (isGap) this.missing.add(message);
      this.report({ message, isGap });
    }
  }

  /** All of them, each at the version that was chosen. A missing one stays, to be looked for again. */
  private packageReferences(): Reference[] {
    const { restored, framework, packs } = this.loaded;
    const found = restored.packages.flatMap(({ package: each, assets, aliases: written }): Reference | [] => {
      const aliases =
        this.aliasesOf(
          (each.compileAssemblies(framework) ?? []).map((file) => posix.parse(file).name),
          each.id,
        ) ?? written;
      const used = assets & (Assets.Compile | Assets.Runtime | Assets.Analyzers);
      const isWhole = used === (Assets.Compile | Assets.Runtime | Assets.Analyzers);
      const isEmpty = [each.compileAssemblies(framework) ?? [], each.runtimeAssemblies(framework), each.analyzers()].flat().length === 0;
      return used && !isEmpty
        ? { package: each.id, version: each.version.text, aliases, transitive: false, assets: isWhole ? undefined : assetNames(used) }
        : [];
    });
    const missing = restored.missing.flatMap((each): Reference | [] => {
      const isGap = !TOOLING_PACKAGE.test(each.id);
      this.report({ message: describeMissing(each), isGap });
      return isGap ? { package: each.id, version: each.version || "*" } : [];
    });
    const standIn = packs.baseFault && framework.name !== BUILT_IN_FRAMEWORK ? [describeStandIn(framework.name, packs.baseFault)] : [];
    for (const message of [...standIn, ...packs.gaps]) this.report({ message, isGap: true });
    return [...found, ...missing];
  }

  /** `<Reference Include="Shapes"><HintPath>lib/Shapes.dll</HintPath></Reference>` */
  private assemblyReferences(): Reference[] {
    const { files, items, projectFolder, path: projectPath } = this.project;
    const restoredNames = this.loaded.restored.packages
      .flatMap((each) => each.package.files)
      .map((file) => posix.basename(file).toLowerCase());
    return items.of("Reference").flatMap((item): Reference | [] => {
      const written = item.metadata.get("hintpath") || (/\.dll$/i.test(item.include) ? item.include : undefined);
      const wanted = written && fullPath(projectFolder, written);
      if (!wanted || (restoredNames.includes(posix.basename(wanted).toLowerCase()) && !wanted.startsWith(PACKAGES_FOLDER))) return [];
      const path = files.findFile(wanted);
      if (!path) {
        this.note({ path: projectPath, message: `It refers to ${written}, which is not among the files.`, isGap: true });
        return [];
      }
      const documentation = files.findFile(path.replace(/\.\w+$/, ".xml"));
      this.assemblies.push({
        path: documentPath(path),
        bytes: files.bytes(path),
        documentation: documentation && files.text(documentation),
      });
      return { assembly: documentPath(path), aliases: this.aliasesOf([posix.parse(path).name]) ?? flowOf(item).aliases };
    });
  }

  /** A package has its aliases as a whole, so it stays global too while one of its assemblies does. */
  private aliasesOf(fileNames: readonly string[], packageId?: string): string[] | undefined {
    const all = fileNames.map((name) => aliasesFromTargets(this.project, this.loaded.aliasings, name, packageId));
    return all.some(Boolean) ? [...new Set(all.flatMap((aliases) => aliases ?? "global"))] : undefined;
  }

  /** Those of the nearest `diesis.json`. A check that lacks them must not pass, so a fault in it is fatal. */
  private rules(): RuleSetting[] | undefined {
    const { files, projectFolder } = this.project;
    const path = files.findAbove(projectFolder, CONFIG_FILE).at(0);
    if (!path) return undefined;
    try {
      return readConfigFile(files.text(path)).rules;
    } catch (error) {
      if (!(error instanceof FileFault)) throw error;
      this.report({ path: documentPath(path), message: `No rule runs. ${error.message}`, isGap: false, isFatal: true });
      return undefined;
    }
  }

  private frameworkReferences(): string[] | undefined {
    const { framework, sharedFrameworks, restored } = this.loaded;
    if (framework.family !== ".NETFramework") return sharedFrameworks.length > 0 ? [...sharedFrameworks] : undefined;
    const named = this.project.items
      .of("Reference")
      .flatMap(({ include, metadata }) => (metadata.has("hintpath") ? [] : include.split(",")[0].trim()));
    return [...new Set(["System.Core", ...named, ...restored.packages.flatMap((each) => each.package.frameworkAssemblies(framework))])];
  }

  private note({ path, message, isGap }: Note): void {
    const problem = { path: documentPath(path), message, isGap };
    if (isGap) this.missing.add(this.describe(problem).slice(0, 1000));
    this.report(problem);
  }

  private report(problem: ImportProblem): void {
    const isKnown = this.problems.some(({ path, message }) => path === problem.path && message === problem.message);
    if (!isKnown) this.problems.push({ project: this.nameOf(this.loaded), ...problem });
  }
}
