/** What `import "diesis"` gives: the compiler, in the caller's process. */

import { readFileSync } from "node:fs";
import { join } from "node:path";
import type * as compiler from "../src";
import { readAssembly } from "../src/metadata/assembly-image";
import type { DocumentInput, ProjectOptions } from "../src/semantics/project-input";
import { Solution } from "../src/semantics/solution";
import { type Framework, loadFramework } from "../src/symbols/metadata/framework";
import { linkAssemblies } from "../src/symbols/metadata/link";
import { BUILT_IN_FRAMEWORK } from "../engine/snapshot";

export * from "../src";

/** The default export of a module that `--rules` names. It is handed the service's own copy of the compiler, so it imports only types. */
export type RulePlugIn = (diesis: typeof compiler) => readonly compiler.Rule[];

export interface ProjectDescription {
  readonly name: string;
  readonly documents: readonly DocumentInput[];
  readonly options?: ProjectOptions;
  /** The names of earlier projects in the list. */
  readonly projects?: readonly string[];
  /** The bytes of DLLs. */
  readonly assemblies?: readonly Uint8Array[];
}

let framework: Framework | undefined;

/** Projects on the built-in framework. Nothing is parsed or bound until something is asked. */
export function createSolution(projects: readonly ProjectDescription[]): Solution {
  const library = (framework ??= loadFramework(readFileSync(join(__dirname, "../catalogue", `${BUILT_IN_FRAMEWORK}.bin`))));
  const inputs = projects.map(({ name, documents, options = {}, projects: needed = [], assemblies = [] }, index) => {
    const missing = needed.find((each) => !projects.slice(0, index).some((earlier) => earlier.name === each));
    if (missing !== undefined) throw new Error(`'${name}' refers to '${missing}', which is not a project before it in the list.`);
    const linked = [library.coreAssembly, ...linkAssemblies(library, assemblies.map(readAssembly))];
    return {
      name,
      documents,
      options,
      projects: needed.map((project) => ({ project })),
      assemblies: linked.map((assembly) => ({ assembly })),
    };
  });
  return new Solution(inputs);
}
