/**
 * Turns what a host says about its scripts into what the compiler knows: hidden code and modes into derived documents, globals from
 * data into a project of declarations, and hidden documents into their outlines.
 */

import { LRUCache } from "lru-cache";
import { DocumentBuilder } from "../../src/generators/document-builder";
import type { DerivedDocument, GeneratorDiagnostic } from "../../src/generators/generator";
import { framedDocument, hasFrame } from "../../src/generators/hosting/frame";
import { type DeclaredGlobals, declareGlobals, GLOBALS_HEADER } from "../../src/generators/hosting/globals";
import { outlinesOf } from "../../src/generators/hosting/outlines";
import { perDocument } from "../../src/generators/per-document";
import { type DocumentInput, isCSharpPath, parseOptionsFor, type ProjectInput } from "../../src/semantics/project-input";
import { NONE } from "../../src/symbols/symbol";
import { parse } from "../../src/syntax/parse";
import { folderNameOf } from "./generated";
import type { ProjectOptions } from "../snapshots/snapshot";

export interface HostedProject {
  /** Without the texts that were framed. */
  readonly input: ProjectInput;
  /** They take the place of those texts, and are not among the documents of `input` yet. */
  readonly documents: readonly DerivedDocument[];
  readonly diagnostics: readonly GeneratorDiagnostic[];
  /** The project of the types that its globals need. It is one of its own so that it is bound once, whatever scripts do. */
  readonly declarations?: { readonly input: ProjectInput; readonly document: DerivedDocument };
}

/** `others` are all projects of the solution, by name. A project that has no host's options is given back as it is. */
export function hostedProject(written: ProjectInput, others: ReadonlyMap<string, ProjectInput>): HostedProject {
  const options: ProjectOptions = written.options;
  if (!options.host && !options.globals && !hasFrame(options)) return { input: written, documents: NONE, diagnostics: NONE };
  const framed = textsToFrame(written).map((document) => frameOf(document, written.name, options));
  const documents = framed.map(({ document }) => document);
  const declared = globalsOf(written, others);
  const declarations = declared?.types ? declarationsProject(declared, written) : undefined;
  const origins = new Set(documents.map(({ origin }) => origin));
  const outlined = withOutlines(written);
  const input: ProjectInput = {
    ...written,
    documents: origins.size > 0 ? outlined.filter(({ path }) => !origins.has(path)) : outlined,
    projects: declarations ? [...written.projects, { project: declarations.input.name }] : written.projects,
    options: {
      ...options,
      globals: declared?.globals,
      kind: documents.some(({ path }) => path.endsWith(".cs")) ? "regular" : options.kind,
      returnType: options.mode === "template" ? undefined : options.returnType,
      guardedPaths: options.host?.isRegular ? undefined : documents.map(({ path }) => path),
      hostAssemblies: [...(options.hostAssemblies ?? NONE), ...(declarations ? [declarations.input.name] : NONE)],
    },
  };
  return { input, documents, diagnostics: framed.flatMap(({ diagnostics }) => diagnostics), declarations };
}

const LOAD = /^[ \t]*#[ \t]*load[ \t]+"(?:[^"\n]*[\\/])?([^"\n]*)"/gm;

/** Outside an environment, a script that another loads is a library, and stays as it is. */
export function textsToFrame({ documents, options }: { documents: readonly DocumentInput[]; options: ProjectOptions }): DocumentInput[] {
  const { host } = options;
  const isScript = ({ path }: DocumentInput) => isCSharpPath(path) && parseOptionsFor(path, options).kind === "script";
  if (host) {
    const library = new Set(host.library);
    return documents.filter((document) => !library.has(document.path) && (hasFrame(options) || !(host.isRegular || isScript(document))));
  }
  const scripts = hasFrame(options) ? documents.filter(isScript) : [];
  const loaded = new Set(scripts.flatMap(({ text }) => [...text.matchAll(LOAD)].map(([, name]) => name)));
  return scripts.filter(({ path }) => !loaded.has(path.slice(path.lastIndexOf("/") + 1)));
}

/** A script cannot declare a namespace, so hidden code that does is regular C#. */
export const isRegularFrame = ({ host, prefix = "" }: ProjectOptions): boolean =>
  host?.isRegular === true || /(?:^|;)\s*namespace\s+[\p{L}\p{N}_.@]+\s*[;{]/mu.test(prefix);

const frames = new WeakMap<DocumentInput, { key: string; framed: ReturnType<typeof framedDocument> }>();

function frameOf(document: DocumentInput, project: string, options: ProjectOptions): ReturnType<typeof framedDocument> {
  const path = `${document.path}.${folderNameOf(project)}.${isRegularFrame(options) ? "cs" : "csx"}`;
  const parseOptions = parseOptionsFor(path, options);
  const key = JSON.stringify([path, options.prefix, options.suffix, options.mode, parseOptions]);
  if (frames.get(document)?.key !== key) frames.set(document, { key, framed: framedDocument(document, options, path, parseOptions) });
  return frames.get(document)!.framed;
}

const KEPT_GLOBALS_CHARS = 8_000_000;
const DECLARES_TYPE = /\b(?:class|struct|record|interface|enum|namespace)\s+(\w+)/g;

/** By the globals and the names that they must avoid. */
const declaredGlobals = new LRUCache<string, DeclaredGlobals>({
  maxSize: KEPT_GLOBALS_CHARS,
  sizeCalculation: ({ types }, key) => types.length + key.length,
});
const globalsAsText = new WeakMap<object, string>();
const typeNamesIn = perDocument(({ text }) => [...text.matchAll(DECLARES_TYPE)].map(([, name]) => name));

/** A type that is made for a global takes no name that scripts see already, in a namespace that they import or in the host's source. */
export function globalsOf(input: ProjectInput, others: ReadonlyMap<string, ProjectInput>): DeclaredGlobals | undefined {
  const { globals, usings = NONE } = input.options;
  if (!globals) return undefined;
  const sources = [input, ...input.projects.flatMap(({ project }) => others.get(project) ?? [])];
  const library = sources.flatMap(({ documents }) => documents.filter(({ path }) => path.endsWith(".cs")));
  const written = new Set([GLOBALS_CLASS_NAME, ...Object.keys(globals), ...library.flatMap((document) => typeNamesIn(document))]);
  if (!globalsAsText.has(globals)) globalsAsText.set(globals, JSON.stringify(globals));
  const key = [globalsAsText.get(globals), usings, [...written], input.assemblies.map(({ assembly }) => assembly.name)].join("\n");
  let declared = declaredGlobals.get(key);
  if (!declared) {
    const roots = [...new Set(input.assemblies.map(({ assembly }) => assembly.globalNamespace))];
    const inner = (outer: typeof roots, name: string) => outer.flatMap((each) => each.namespaces().filter((other) => other.name === name));
    const imported = [...roots, ...["System", ...usings].flatMap((using) => using.split(".").reduce(inner, roots))];
    const isTaken = (name: string) =>
      written.has(name) || inner(roots, name).length > 0 || imported.some((each) => each.typesNamed(name).some(({ arity }) => arity === 0));
    declaredGlobals.set(key, (declared = declareGlobals(globals, isTaken)));
  }
  return declared;
}

/** Of the class that the query `declarations` gives. */
export const GLOBALS_CLASS_NAME = "ScriptGlobals";

const declarationDocuments = new WeakMap<DeclaredGlobals, Map<string, readonly DerivedDocument[]>>();
const LIBRARY: ProjectOptions = { outputKind: "library" };

function declarationsProject(declared: DeclaredGlobals, { name, assemblies }: ProjectInput): HostedProject["declarations"] {
  if (!declarationDocuments.has(declared)) declarationDocuments.set(declared, new Map());
  const byProject = declarationDocuments.get(declared)!;
  if (!byProject.has(name)) {
    const document = new DocumentBuilder().write(GLOBALS_HEADER + declared.types).finish(`${folderNameOf(name)}.Globals.g.cs`, undefined);
    byProject.set(name, [{ ...document, hidden: {} }]);
  }
  const documents = byProject.get(name)!;
  return { input: { name: `${name}.Globals`, documents, assemblies, projects: NONE, options: LIBRARY }, document: documents[0] };
}

/** By the first of the host's documents. */
const outlines = new WeakMap<DocumentInput, { key: string; library: readonly DocumentInput[]; byPath: Map<string, DocumentInput> }>();

function withOutlines({ documents, options }: { documents: readonly DocumentInput[]; options: ProjectOptions }): readonly DocumentInput[] {
  const { host, defines, languageVersion } = options;
  if (!host?.hidden?.length) return documents;
  const paths = new Set(host.library);
  const library = documents.filter(({ path }) => paths.has(path) && isCSharpPath(path));
  if (library.length === 0) return documents;
  const key = JSON.stringify([host.hidden, defines, languageVersion]);
  let known = outlines.get(library[0]);
  if (known?.key !== key || known.library.length !== library.length || known.library.some((each, index) => each !== library[index])) {
    const isHidden = ({ path }: DocumentInput) => host.hidden!.includes(path);
    const trees = library.filter(isHidden).map(({ path, text }) => parse(path, text, parseOptionsFor(path, options)));
    const visible = library.filter((document) => !isHidden(document)).map(({ text }) => text);
    const byPath = new Map(outlinesOf(trees, visible).map((text, index) => [trees[index].path, { path: trees[index].path, text }]));
    outlines.set(library[0], (known = { key, library, byPath }));
  }
  return documents.map((document) => known.byPath.get(document.path) ?? document);
}
