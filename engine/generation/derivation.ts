/** The step in front of `Solution.update`: runs the generators, and adds what they derive to each project's documents. */

import type { DerivedDocument, Generator, GeneratorDiagnostic, GeneratorProject, Suppression } from "../../src/generators/generator";
import { GENERATORS } from "../../src/generators/generators";
import type { DeclaredGlobals } from "../../src/generators/hosting/globals";
import { type DocumentInput, parseOptionsFor, type ProjectInput, sameOptions } from "../../src/semantics/project-input";
import type { AssemblySymbol } from "../../src/symbols/assembly";
import { checkpoint } from "../../src/symbols/cancellation";
import { addTo } from "../../src/symbols/metadata/multimap";
import { NONE } from "../../src/symbols/symbol";
import type { OriginSpan } from "../../src/text/span-map";
import { isGeneratedPath } from "./generated";
import { globalsOf, hostedProject } from "./hosting";
import { BUILT_IN_FRAMEWORK, type ProjectOptions } from "../snapshots/snapshot";

export interface DerivedProject {
  /** With the derived documents. */
  readonly input: ProjectInput;
  readonly documents: readonly DerivedDocument[];
  readonly diagnostics: readonly GeneratorDiagnostic[];
  readonly suppressions?: readonly Suppression[];
}

/** The documents of a project, sorted by what they are to the generators. */
interface Census {
  readonly inputs: ReadonlyMap<Generator, readonly DocumentInput[]>;
  /** What a build stored, and a generator replaces. */
  readonly replaced: ReadonlySet<DocumentInput>;
}

/** What a document is to the generators: those that read it, or `replaced`. */
type Role = readonly Generator[] | "replaced";

/** It holds for one state of the projects. What it remembers beyond that is keyed by their unchanging parts. */
export class Derivation {
  /** What `Solution.update` takes. A project that gives the generators no work is the very input that was given. */
  readonly inputs: readonly ProjectInput[];
  /** The paths of a host's documents, which no edit touches, and of those among them that no answer names. */
  readonly hostPaths = new Set<string>();
  readonly hiddenPaths = new Set<string>();
  private readonly written: ReadonlyMap<string, ProjectInput>;
  private readonly projects = new Map<string, DerivedProject>();
  private readonly described = new Map<string, GeneratorProject>();
  private readonly byPath = new Map<string, DerivedDocument>();
  /** By project: those of its own generators at first, and those that it has from other projects too once `closed` has it. */
  private readonly unknownNames = new Map<string, readonly string[]>();
  private readonly closed = new Set<string>();
  private byOrigin: Map<string, DerivedDocument[]> | undefined;

  constructor(written: readonly ProjectInput[] = NONE) {
    this.written = new Map(written.map((input) => [input.name, input]));
    for (const input of written) this.projects.set(input.name, this.host(input));
    this.inputs = [...this.projects.values()].map(({ input }) => this.withUnknownNames(input));
  }

  project(name: string): DerivedProject {
    return this.projects.get(name)!;
  }

  /** Undefined for a file that somebody wrote. */
  documentAt(path: string): DerivedDocument | undefined {
    return this.byPath.get(path);
  }

  /** The derived documents, of all projects, whose maps lead to a file. */
  documentsMadeFrom(path: string): readonly DerivedDocument[] {
    if (!this.byOrigin) {
      this.byOrigin = new Map();
      for (const document of this.byPath.values())
        for (const origin of new Set(document.map.mappings.map((mapping) => mapping.origin.path))) addTo(this.byOrigin, origin, document);
    }
    return this.byOrigin.get(path) ?? NONE;
  }

  /** The places in written files where a word may stand for a member of that name. */
  unboundWords(name: string): OriginSpan[] {
    return [...this.byPath.values()].flatMap(({ origin, unboundWords = NONE }) =>
      unboundWords.filter(({ text }) => text === name).map(({ start, end }) => ({ path: origin!, start, end })),
    );
  }

  /** What would be derived if some files had other texts, by path. */
  withTexts(texts: ReadonlyMap<string, string>): Derivation {
    const edited = (document: DocumentInput) => (texts.has(document.path) ? { ...document, text: texts.get(document.path)! } : document);
    const inputs = [...this.written.values()].map((input) => ({ ...input, documents: input.documents.map(edited) }));
    return new Derivation(inputs);
  }

  /** What the generators are shown of a project. */
  describe(name: string): GeneratorProject {
    let project = this.described.get(name);
    if (project) return project;
    const input = this.written.get(name)!;
    const { assemblyName = name, usings = NONE, build = {}, framework = BUILT_IN_FRAMEWORK } = input.options as ProjectOptions;
    const references = input.projects.flatMap((reference) => (this.written.has(reference.project) ? this.describe(reference.project) : []));
    project = {
      assemblyName,
      folder: build.folder ?? "",
      rootNamespace: build.properties?.RootNamespace ?? name.replace(/[^\p{L}\p{Nd}_.]/gu, "_"),
      properties: build.properties ?? {},
      files: build.files ?? (build.folder === undefined ? undefined : {}),
      framework,
      parseOptions: parseOptionsFor(".cs", input.options),
      usings,
      documents: remembered(writtenDocuments, input.documents, (all) => all.filter(({ path }) => !isGeneratedPath(path))),
      assemblies: remembered(assemblySymbols, input.assemblies, (all) => all.map(({ assembly }) => assembly)),
      references,
      hasGaps: input.holes?.types === true,
    };
    this.described.set(name, project);
    return project;
  }

  /** The types that a project's globals stand for, as the compiler is given them. */
  globalsOf(name: string): DeclaredGlobals | undefined {
    return globalsOf(this.written.get(name)!, this.written);
  }

  private host(written: ProjectInput): DerivedProject {
    const { host } = written.options as ProjectOptions;
    for (const path of host?.library ?? NONE) this.hostPaths.add(path);
    for (const path of host?.hidden ?? NONE) this.hiddenPaths.add(path);
    const { input, documents, diagnostics, declarations } = hostedProject(written, this.written);
    if (declarations)
      this.projects.set(declarations.input.name, {
        input: declarations.input,
        documents: [this.enter(declarations.document)],
        diagnostics: NONE,
      });
    const derived = this.derive(input);
    if (documents.length === 0) return derived;
    return {
      input: { ...derived.input, documents: [...derived.input.documents, ...documents] },
      documents: [...documents.map((document) => this.enter(document)), ...derived.documents],
      diagnostics: [...diagnostics, ...derived.diagnostics],
    };
  }

  private derive(input: ProjectInput): DerivedProject {
    const { inputs, replaced } = remembered(censuses, input.documents, takeCensus);
    if (inputs.size === 0 && replaced.size === 0) return { input, documents: NONE, diagnostics: NONE };
    // A view has the derived documents of its project, so that both declare each symbol at one place.
    const viewed = [...this.projects.values()].find((earlier) => isViewOf(input, this.written.get(earlier.input.name) ?? earlier.input));
    if (viewed) this.unknownNames.set(input.name, this.unknownNames.get(viewed.input.name) ?? NONE);
    if (viewed) return { ...viewed, input: { ...input, documents: viewed.input.documents } };
    const outputs = [...inputs].flatMap(([generator, documents]) => {
      checkpoint();
      return generator.generate(documents, this.describe(input.name));
    });
    const documents = outputs.flatMap((output) => output.documents).map((document) => this.enter(document));
    const unknownNames = outputs.flatMap((output) => output.unknownNames ?? NONE);
    if (unknownNames.length > 0) this.unknownNames.set(input.name, unknownNames);
    const kept = input.documents.map((document) => (replaced.has(document) ? { path: document.path, text: "" } : document));
    return {
      input: { ...input, documents: [...kept, ...documents] },
      documents,
      diagnostics: outputs.flatMap((output) => output.diagnostics),
      suppressions: outputs.flatMap((output) => output.suppressions ?? NONE),
    };
  }

  /** What a generator could not declare is a hole in its project, and in those that refer to it. */
  private withUnknownNames(input: ProjectInput): ProjectInput {
    const names = this.unknownNames.size > 0 ? this.unknownNamesIn(input.name) : NONE;
    return names.length > 0
      ? { ...input, holes: { ...input.holes, generatedNames: [...(input.holes?.generatedNames ?? NONE), ...names] } }
      : input;
  }

  private unknownNamesIn(name: string): readonly string[] {
    if (!this.closed.has(name)) {
      this.closed.add(name);
      const inherited = this.written.get(name)?.projects.flatMap(({ project }) => this.unknownNamesIn(project)) ?? NONE;
      this.unknownNames.set(name, [...new Set([...(this.unknownNames.get(name) ?? NONE), ...inherited])]);
    }
    return this.unknownNames.get(name) ?? NONE;
  }

  /** A path has one text in all of a solution, and two projects may derive different texts from one file. */
  private enter(document: DerivedDocument): DerivedDocument {
    let { path } = document;
    for (let count = 2; (this.byPath.get(path)?.text ?? document.text) !== document.text; count++)
      path = document.path.replace(/\.g\.cs$/, `.${count}.g.cs`);
    const entered = path === document.path ? document : { ...document, path };
    this.byPath.set(path, entered);
    return entered;
  }
}

const writtenDocuments = new WeakMap<readonly DocumentInput[], readonly DocumentInput[]>();
const assemblySymbols = new WeakMap<ProjectInput["assemblies"], readonly AssemblySymbol[]>();
const censuses = new WeakMap<readonly DocumentInput[], Census>();
const roles = new WeakMap<DocumentInput, Role>();

function remembered<Key extends object, Value>(cache: WeakMap<Key, Value>, key: Key, compute: (key: Key) => Value): Value {
  let value = cache.get(key);
  if (value === undefined) cache.set(key, (value = compute(key)));
  return value;
}

/** The same source and options, declared against other assemblies (project-views.ts). */
function isViewOf({ documents, options }: ProjectInput, project: ProjectInput): boolean {
  return (
    documents.length === project.documents.length &&
    documents.every((document, index) => document === project.documents[index]) &&
    sameOptions(options, { ...project.options, assemblyName: project.options.assemblyName ?? project.name })
  );
}

function takeCensus(documents: readonly DocumentInput[]): Census {
  const inputs = new Map<Generator, DocumentInput[]>();
  const replaced = new Set<DocumentInput>();
  for (const document of documents) {
    const role = remembered(roles, document, roleOf);
    if (role === "replaced") replaced.add(document);
    else for (const generator of role) addTo(inputs, generator, document);
  }
  return { inputs, replaced };
}

function roleOf(document: DocumentInput): Role {
  if (isGeneratedPath(document.path)) return GENERATORS.some(({ replaces }) => replaces?.test(document.path)) ? "replaced" : NONE;
  const readers = GENERATORS.filter((generator) => generator.reads(document));
  return readers.length > 0 ? readers : NONE;
}
