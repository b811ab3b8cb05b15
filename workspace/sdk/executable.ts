/** Compiles a program or a script, with all that it needs, into what a runner is given. */

import { isCSharpPath } from "../../src/semantics/project-input";
import { Assets } from "../nuget/package";
import { ASP_NET_CORE } from "../../engine/snapshots/snapshot";
import { assemblyFileStem, globalUsingsOf, scriptsOf } from "./command-line";
import type { ScriptOutput } from "./compiler";
import { type BuildDiagnostic, hasErrors } from "./compiler-log";
import { type Files, reach } from "./files";
import type { RunTarget } from "./run-target";
import type { Executable } from "./runners";
import { type SnapshotBuild, UPLOADED } from "./snapshot-build";

/** host/ScriptCompiler.cs gives the same names. */
const DECLARATIONS = "Diesis.Declarations.dll";
const scriptAssembly = (index: number): string => `Diesis.Script${index}`;

export interface Compiled {
  readonly diagnostics: readonly BuildDiagnostic[];
  /** Undefined when there are errors. */
  readonly executable?: Executable;
}

/** With a `method`, a project need be no program. */
export async function compileToRun(build: SnapshotBuild, target: RunTarget, method: string | undefined): Promise<Compiled> {
  const { project, scripts } = target;
  const hasRegularFiles = project.paths.filter(isCSharpPath).length > scriptsOf(project).length;
  const how = scripts.length > 0 ? { isProgram: false, files: friendsOf(scripts) } : { isProgram: method ? undefined : true };
  if (hasRegularFiles || scripts.length === 0) await build.build(project, how);
  else await build.inputsOf(project);
  if (hasErrors(build.diagnostics)) return { diagnostics: build.diagnostics };

  const compiled = scripts.length > 0 ? await compileScripts(build, target) : undefined;
  const diagnostics = [...build.diagnostics, ...(compiled?.diagnostics ?? []).map((diagnostic) => build.inWorkspace(diagnostic, project))];
  if (hasErrors(diagnostics)) return { diagnostics };
  return { diagnostics, executable: await executableOf(build, target, compiled?.images ?? new Map(), method) };
}

async function compileScripts(build: SnapshotBuild, { project, scripts }: RunTarget): Promise<ScriptOutput> {
  const { compiler, tenant, subject, signal } = build.context;
  const { files, references: linked } = await build.inputsOf(project);
  const references = linked.map(({ path }) => path);
  const image = build.built.get(project)?.image;
  if (image) {
    references.push(`${assemblyFileStem(project)}.dll`);
    files.set(references.at(-1)!, image);
  }
  const { globals: globalTypes, ...options } = project.options;
  const settings = { ...options, globalTypes, globalUsings: globalUsingsOf(project), references };
  const texts = Object.fromEntries(scriptsOf(project).map((path) => [path, subject.snapshot.documents.get(path)!.text]));
  return compiler.compileScripts(tenant, { settings, files, paths: scripts, texts }, signal);
}

async function executableOf(
  build: SnapshotBuild,
  { project, scripts }: RunTarget,
  images: ScriptOutput["images"],
  method: string | undefined,
): Promise<Executable> {
  const { installation } = build.context.compiler;
  const files: Files = new Map(images);
  const built = [...images.keys()];
  const libraries = new Set<string>();
  const frameworks = new Set<string>();
  let main: string | undefined;
  for (const [index, each] of [...new Set([project, ...build.built.keys()])].entries()) {
    const inputs = await build.inputsOf(each);
    const { packages, framework, packs } = inputs.dependencies;
    const image = build.built.get(each)?.image;
    if (image) {
      built.push(`${index}/${assemblyFileStem(each)}.dll`);
      files.set(built.at(-1)!, image);
      if (each === project) main = built.at(-1);
    }
    for (const [path, bytes] of inputs.files) {
      if (!path.endsWith(`/${UPLOADED}.dll`)) continue;
      files.set(`${index}/${path}`, bytes);
      libraries.add(`${index}/${path}`);
    }
    for (const { package: found } of packages.filter(({ assets }) => assets & Assets.Runtime)) {
      for (const file of found.runtimeAssemblies(framework)) libraries.add(reach(installation, found.pathOf(file), files));
    }
    if (packs.shared.length > 0) frameworks.add(ASP_NET_CORE);
  }
  const declarations = images.has(DECLARATIONS) ? DECLARATIONS : undefined;
  const instructions = {
    built,
    libraries: [...libraries],
    main,
    method,
    declarations,
    scripts: scripts.map((_, index) => `${scriptAssembly(index)}.dll`),
  };
  return { files, instructions, frameworks: [...frameworks], isProgram: scripts.length === 0 && method === undefined };
}

/** Scripts see the internal types of their project, though each becomes an assembly of its own. */
function friendsOf(scripts: readonly string[]): Files {
  const attributes = scripts.map(
    (_, index) => `[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("${scriptAssembly(index)}")]\n`,
  );
  return new Map([["Friends.g.cs", attributes.join("")]]);
}
