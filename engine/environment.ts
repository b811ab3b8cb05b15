/**
 * An environment is kept as a workspace. It has a project for the host's declarations, which is bound once, and one with an empty
 * script, whose place each request's text takes.
 */

import { LRUCache } from "lru-cache";
import type { Diagnostic } from "../openapi/queries/diagnostics";
import { ResultMissing } from "../src/diagnostics/catalogue/scripts";
import { applyChanges, type Change, type Project } from "./snapshots/changes";
import { CONSOLE_OPTIONS } from "./console-options";
import type { Limits } from "./limits";
import { Refusal } from "./refusal";
import type { ProjectOptions, ProjectState, Reference, Snapshot } from "./snapshots/snapshot";

export const SCRIPT_PATH = "Script.csx";
const SCRIPTS = "Scripts";
const HOST = "Host";

export interface Definition {
  readonly documents?: readonly { readonly path: string; readonly text: string; readonly hidden?: boolean }[];
  readonly references?: readonly Reference[];
  readonly options?: ProjectOptions;
}

/** What a request may say about its text. */
export type Hosting = Pick<ProjectOptions, "globals" | "prefix" | "suffix" | "mode">;

export function projectsOf({ documents: given = [], references = [], options = {} }: Definition): Project[] {
  if (given.some(({ path }) => path === SCRIPT_PATH)) {
    throw new Refusal("invalid-project", `'${SCRIPT_PATH}' is the path of the script that is queried. Give the document another.`);
  }
  const documents = given.map(({ path, text }) => ({ path, text }));
  const hidden = given.filter((document) => document.hidden).map(({ path }) => path);
  const isDeclarations = ({ path }: { path: string }) => /\.cs$/i.test(path);
  return [
    {
      name: SCRIPTS,
      documents: [...documents.filter((document) => !isDeclarations(document)), { path: SCRIPT_PATH, text: "" }],
      references: [...references, { project: HOST }],
      options: hidden.length > 0 ? { ...options, host: { library: [], hidden } } : options,
    },
    { name: HOST, documents: documents.filter(isDeclarations), references, options: libraryOptionsOf(options) },
  ];
}

/** Those of a host's options that also hold for its own declarations. */
export function libraryOptionsOf(options: ProjectOptions): ProjectOptions {
  const { languageVersion, nullable, defines, usings, allowUnsafe, checked, framework, frameworkReferences } = options;
  return { languageVersion, nullable, defines, usings, allowUnsafe, checked, framework, frameworkReferences, outputKind: "library" };
}

const KEPT_VARIANTS = 32;
const KEPT_VARIANT_CHARS = 8_000_000;

/** One version of an environment. */
export class Environment {
  private readonly scripts: ProjectState;
  private readonly library: readonly string[];
  private readonly hidden: readonly string[];
  /** By what a request says, and the paths of its texts. While the projects stay the same object, nothing of them is bound again. */
  private readonly variants = new LRUCache<string, { snapshot: Snapshot; key: string }>({
    max: KEPT_VARIANTS,
    maxSize: KEPT_VARIANT_CHARS,
    sizeCalculation: (_, key) => key.length,
  });
  private variantCount = 0;
  private checked: Promise<readonly Diagnostic[]> | undefined;

  /** `check` gives all diagnostics of a snapshot. */
  constructor(
    readonly stored: Snapshot,
    private readonly check: (snapshot: Snapshot) => Promise<readonly Diagnostic[]>,
    known?: readonly Diagnostic[],
  ) {
    this.scripts = stored.projects.find(({ name }) => name === SCRIPTS)!;
    this.library = [...stored.documents.keys()].filter((path) => path !== SCRIPT_PATH);
    this.hidden = this.scripts.options.host?.hidden ?? [];
    this.checked = known && Promise.resolve(known);
  }

  /** The errors and warnings of its options, its documents and its hidden code. */
  diagnostics(): Promise<readonly Diagnostic[]> {
    const isOwn = ({ path, code, severity }: Diagnostic) => path !== SCRIPT_PATH && code !== ResultMissing.code && severity !== "hint";
    // Both projects report what is wrong with the options that they share.
    const distinct = (all: readonly Diagnostic[]) => [...new Map(all.map((each) => [JSON.stringify(each), each])).values()];
    if (!this.checked) {
      this.checked = this.check(this.withOptions({}, {})).then((all) => distinct(all.filter(isOwn)));
      this.checked.catch(() => (this.checked = undefined));
    }
    return this.checked;
  }

  /** As it was defined. A browser gets it without what is hidden. */
  async describe(isForBrowser: boolean): Promise<Required<Definition> & { diagnostics?: readonly Diagnostic[] }> {
    const { host: _, prefix, suffix, ...options } = this.scripts.options;
    const references = this.scripts.references.filter((reference) => !("project" in reference));
    const documents = this.library.map((path) => ({
      path,
      text: this.stored.documents.get(path)!.text,
      hidden: this.hidden.includes(path) || undefined,
    }));
    if (isForBrowser) return { options, references, documents: documents.filter(({ hidden }) => !hidden) };
    return { options: { ...options, prefix, suffix }, references, documents, diagnostics: await this.diagnostics() };
  }

  /** The snapshot that has users' texts, by path, and the key of the view that it is. */
  async withTexts(
    texts: ReadonlyMap<string, string>,
    hosting: Hosting,
    isForBrowser: boolean,
    limits: Limits,
  ): Promise<{ snapshot: Snapshot; key: string }> {
    if (isForBrowser) this.demandUnchanged(hosting);
    const faults = (await this.diagnostics()).filter(({ severity }) => severity === "error").length;
    const own = [...texts].filter(([path]) => !this.library.includes(path));
    const name = JSON.stringify([hosting.globals, hosting.prefix, hosting.suffix, hosting.mode, own.map(([path]) => path)]);
    let variant = this.variants.get(name);
    if (!variant) {
      const added = own.map(([path]): Change => ({ op: "put", path, text: "", project: SCRIPTS }));
      const snapshot = applyChanges(this.variantFor(hosting, faults), added, limits);
      this.variants.set(name, (variant = { snapshot, key: `script:${this.variantCount++ % KEPT_VARIANTS}` }));
    }
    const written = own.map(([path, text]): Change => ({ op: "put", path, text }));
    return { key: variant.key, snapshot: applyChanges(variant.snapshot, written, limits) };
  }

  private demandUnchanged(hosting: Hosting): void {
    for (const key of ["prefix", "suffix", "mode"] as const) {
      const fixed = this.scripts.options[key];
      // Hidden code is not even compared, or it could be guessed.
      if (fixed !== undefined && hosting[key] !== undefined && (key !== "mode" || hosting.mode !== fixed))
        throw new Refusal("forbidden", `The environment fixes '${key}', and a token cannot change it.`);
    }
  }

  private variantFor(hosting: Hosting, errors: number): Snapshot {
    const { options } = this.scripts;
    const hidesFrame = (["prefix", "suffix"] as const).some((key) => options[key] && hosting[key] === undefined);
    const count = errors === 1 ? "an error" : `${errors} errors`;
    const faults = errors > 0 ? [`The environment has ${count} of its own, which its host is told with its definition.`] : [];
    return this.withOptions(withHosting(options, hosting), { hidden: this.hidden, hidesFrame, faults });
  }

  private withOptions(changed: ProjectOptions, host: Omit<NonNullable<ProjectOptions["host"]>, "library">): Snapshot {
    const projects = this.stored.projects.map((project) => {
      const own = project === this.scripts ? { ...changed, hostAssemblies: [HOST, ...(this.scripts.options.hostAssemblies ?? [])] } : {};
      // The host's declarations are the same project, whatever a request says.
      const shared = { library: this.library, hidden: host.hidden };
      return { ...project, options: { ...project.options, ...own, host: project === this.scripts ? { ...shared, ...host } : shared } };
    });
    return { ...this.stored, projects };
  }
}

function withHosting(options: ProjectOptions, { globals, prefix = options.prefix, suffix = options.suffix, mode = options.mode }: Hosting) {
  return { ...options, prefix, suffix, mode, globals: globals ? { ...options.globals, ...globals } : options.globals };
}

export interface Snippet extends Hosting, Pick<Project, "options" | "references"> {
  readonly text: string;
}

/** A snippet is a program, unless it says that it is a script, or has what only scripts have. */
export function snippetProject(snippet: Snippet): Project {
  const { text, references, globals } = snippet;
  const options = withHosting({ ...CONSOLE_OPTIONS, ...snippet.options }, snippet);
  const isScript = options.kind === "script" || globals !== undefined || options.mode !== undefined;
  const host = !isScript && (options.prefix || options.suffix) ? { library: [], isRegular: true } : undefined;
  return { name: "Snippet", documents: [{ path: isScript ? SCRIPT_PATH : "Program.cs", text }], references, options: { ...options, host } };
}
