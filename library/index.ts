/** What `import "diesis"` gives: the compiler, in the caller's process. */

import { readFileSync } from "node:fs";
import { join } from "node:path";
import type * as compiler from "../src";
import { fileSpanOf } from "../src/ide/editing/edit-set";
import { type AssemblyImage, readAssembly } from "../src/metadata/assembly-image";
import { readCatalogueSeries } from "../src/metadata/catalogue";
import type { DocumentInput, ProjectOptions } from "../src/semantics/project-input";
import { Solution } from "../src/semantics/solution";
import { type Framework, loadFramework } from "../src/symbols/metadata/framework";
import { linkAssemblies, withSharedFramework } from "../src/symbols/metadata/link";
import type { OriginSpan } from "../src/text/span-map";
import { Derivation } from "../engine/derivation";
import { ASP_NET_CORE, BUILT_IN_FRAMEWORK, CLASS_LIBRARY } from "../engine/snapshot";

export * from "../src";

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

const derivations = new WeakMap<Solution, Derivation>();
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
  derivations.set(solution, derivation);
  return solution;
}

/**
 * Where a node, a token or a diagnostic's site was written. In a document that a generator derived, such as the C# of a Razor
 * file, that is a place in another file; it is undefined for what the generator added.
 */
export function originOf(solution: Solution, site: compiler.Site): OriginSpan | undefined {
  const span = fileSpanOf(site);
  const derived = derivations.get(solution)?.documentAt(span.path);
  return derived ? derived.map.nearestOrigin(span) : span;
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
