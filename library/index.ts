/** What `import "diesis"` gives: the compiler, in the caller's process. */

import { readFileSync } from "node:fs";
import { join } from "node:path";
import type * as compiler from "../src";
import { type AssemblyImage, readAssembly } from "../src/metadata/assembly-image";
import { readCatalogueSeries } from "../src/metadata/catalogue";
import type { DocumentInput, ProjectOptions } from "../src/semantics/project-input";
import { Solution } from "../src/semantics/solution";
import { type Framework, loadFramework } from "../src/symbols/metadata/framework";
import { linkAssemblies, withSharedFramework } from "../src/symbols/metadata/link";
import { Derivation } from "../engine/generation/derivation";
import { ASP_NET_CORE, BUILT_IN_FRAMEWORK, CLASS_LIBRARY } from "../engine/snapshots/snapshot";
import type { FolderOptions, OpenedFolder } from "./folder";
import { surroundings } from "./origins";

export * from "../src";
export { complete, format, hover, rename, type Renamed } from "./editor";
export type { FolderOptions, OpenedFolder };
export { originOf } from "./origins";

/** The default export of a module that `--rules` names. It is handed the service's own copy of the compiler, so it imports only types. */
export type RulePlugIn = (diesis: typeof compiler) => readonly compiler.Rule[];

/** The library has only the built-in frameworks, and refuses any other. */
export interface FrameworkOptions {
  /** `net10.0`. */
  readonly framework?: string;
  /** May list `Microsoft.AspNetCore.App`. */
  readonly frameworkReferences?: readonly string[];
}

export interface ProjectDescription {
  readonly name: string;
  readonly documents: readonly DocumentInput[];
  readonly options?: ProjectOptions & FrameworkOptions;
  /** The names of earlier projects in the list. */
  readonly projects?: readonly string[];
  /** The bytes of DLLs. */
  readonly assemblies?: readonly Uint8Array[];
}

let framework: Framework | undefined;
let aspNetCore: readonly AssemblyImage[] | undefined;

/** Projects on the built-in framework. Nothing is parsed or bound until something is asked. */
export function createSolution(projects: readonly ProjectDescription[]): Solution {
  const library = (framework ??= loadFramework(readCatalogueFile(BUILT_IN_FRAMEWORK)));
  const inputs = projects.map(({ name, documents, options = {}, projects: needed = [], assemblies = [] }, index) => {
    const missing = needed.find((each) => !projects.slice(0, index).some((earlier) => earlier.name === each));
    if (missing !== undefined) throw new Error(`'${name}' refers to '${missing}', which is not a project before it in the list.`);
    const images = withSharedFramework(assemblies.map(readAssembly), sharedAssembliesOf(name, options));
    const linked = [library.coreAssembly, ...linkAssemblies(library, images)];
    return {
      name,
      documents,
      options,
      projects: needed.map((project) => ({ project })),
      assemblies: linked.map((assembly) => ({ assembly })),
    };
  });
  const derivation = new Derivation(inputs);
  const solution = new Solution(derivation.inputs);
  surroundings.set(solution, { derivation });
  return solution;
}

/** A solution, a project or a folder on disk, with its packages. What reads project files is loaded only for this. */
export async function openFolder(path: string, options?: FolderOptions): Promise<OpenedFolder> {
  return (await import("./folder")).loadFolder(path, options);
}

function sharedAssembliesOf(project: string, options: FrameworkOptions): readonly AssemblyImage[] {
  const { framework: target = BUILT_IN_FRAMEWORK, frameworkReferences = [] } = options;
  const isSame = (left: string, right: string) => left.toLowerCase() === right.toLowerCase();
  const shared = frameworkReferences.filter((name) => !isSame(name, CLASS_LIBRARY));
  // A platform, as in `net10.0-windows`, has the same class library.
  const lacking = isSame(target.split("-")[0], BUILT_IN_FRAMEWORK) ? shared.find((name) => !isSame(name, ASP_NET_CORE)) : target;
  if (lacking !== undefined) {
    throw new Error(
      `'${project}' needs ${lacking}. The library has only ${BUILT_IN_FRAMEWORK} and ${ASP_NET_CORE}; the service loads others.`,
    );
  }
  if (shared.length === 0) return [];
  aspNetCore ??= readCatalogueSeries(readCatalogueFile(ASP_NET_CORE));
  return aspNetCore;
}

function readCatalogueFile(name: string): Uint8Array {
  return readFileSync(join(__dirname, "../catalogue", `${name}.bin`));
}
