/** Turns a marked-up program, of one or more files and projects, into a solution. */

import { readFileSync } from "node:fs";
import type { ProjectOptions } from "../../src/semantics/project-input";
import { Solution } from "../../src/semantics/solution";
import { loadFramework } from "../../src/symbols/metadata/framework";
import type { AssemblyReference } from "../../src/binding/symbols/options";
import { readMarkup } from "./markup";
import type { Holes } from "../../src/binding/holes";

export const catalogueBytes = readFileSync(new URL("../../catalogue/net10.0.bin", import.meta.url));
export const framework = loadFramework(catalogueBytes);

/** The text of `Program.cs`, or texts by path. */
export type Files = string | Record<string, string>;

export interface TestProject {
  readonly name: string;
  readonly files: Files;
  readonly options?: ProjectOptions;
  /** All earlier projects, by default. */
  readonly references?: readonly string[];
  readonly assemblies?: readonly AssemblyReference[];
  readonly holes?: Holes;
}

export type Program = Files | readonly TestProject[];

const DEFAULT_OPTIONS: ProjectOptions = {
  usings: ["System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Threading", "System.Threading.Tasks"],
};

/** `options` hold for every project. By default there are six common global usings, and nullability is off. */
export function open(program: Program, options: ProjectOptions = {}) {
  const projects: readonly TestProject[] = Array.isArray(program) ? program : [{ name: "App", files: program as Files }];
  const marked = projects.map(({ files }) =>
    Object.entries(typeof files === "string" ? { "Program.cs": files } : files).map(([path, text]) => readMarkup(path, text)),
  );
  const inputs = projects.map((project, index) => ({
    name: project.name,
    documents: marked[index].map(({ path, text }) => ({ path, text })),
    assemblies: [{ assembly: framework.coreAssembly }, ...(project.assemblies ?? [])],
    projects: (project.references ?? projects.slice(0, index).map(({ name }) => name)).map((name) => ({ project: name })),
    options: { ...DEFAULT_OPTIONS, ...options, ...project.options },
    holes: project.holes,
  }));
  const solution = new Solution(inputs);
  const files = marked.flat();
  const main = files.find(({ caret }) => caret !== undefined) ?? files.find(({ marks }) => marks.length > 0) ?? files.at(-1)!;
  return {
    solution,
    files,
    marks: files.flatMap(({ marks }) => marks),
    /** The offset of `$$`. */
    caret: main.caret!,
    /** The file with the caret; or else the first with a mark; or else the last. */
    get document() {
      return solution.document(main.path)!;
    },
    get model() {
      return this.document.model;
    },
    /** Moves the solution to a state in which a file has another text. */
    edit(path: string, change: (text: string) => string) {
      const edited = ({ documents }) =>
        documents.map((document) => (document.path === path ? { path, text: change(document.text) } : document));
      solution.update(solution.projects.map(({ input }) => ({ ...input, documents: edited(input) })));
    },
  };
}
