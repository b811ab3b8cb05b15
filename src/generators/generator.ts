/** What a generator is: a pure function from a project's documents to derived C# documents, which are never stored. */

import type { Descriptor } from "../diagnostics/descriptor";
import type { AssemblySymbol } from "../symbols/assembly";
import type { ParseOptions } from "../syntax/tree";
import type { TextEdit, TextSpan } from "../text/source-text";
import type { OriginSpan, SpanMap } from "../text/span-map";
import { type MarkupEditor } from "./markup-editor";

/** A file that somebody wrote, C# or not. The object stays the same for as long as its text does. */
export interface SourceDocument {
  readonly path: string;
  readonly text: string;
}

export interface GeneratorProject {
  readonly assemblyName: string;
  /** Where the project file was, without a slash at the end. */
  readonly folder: string;
  readonly rootNamespace: string;
  /** The properties of MSBuild that the compiler is shown. */
  readonly properties: Readonly<Record<string, string>>;
  /** The metadata, by its names in lower case, of the files that a build makes C# from. Undefined where there was no project file. */
  readonly files: Readonly<Record<string, Readonly<Record<string, string | undefined>> | undefined>> | undefined;
  /** Such as `net10.0`. */
  readonly framework: string;
  readonly parseOptions: ParseOptions;
  /** The global usings of its options, without `global using`. */
  readonly usings: readonly string[];
  /** Without what any generator made. */
  readonly documents: readonly SourceDocument[];
  /** The framework and the DLLs. The list stays the same object for as long as they do. */
  readonly assemblies: readonly AssemblySymbol[];
  /** The projects that it refers to directly. */
  readonly references: readonly GeneratorProject[];
  /** Whether a name that is not found may be one of a reference that could not be had. */
  readonly hasGaps: boolean;
}

/** The projects that it refers to, directly or not. */
export function projectsSeenBy(project: GeneratorProject): GeneratorProject[] {
  const seen = new Set(project.references);
  for (const { references } of seen) for (const other of references) seen.add(other);
  return [...seen];
}

/** As a DLL, or as a project. */
export function hasAssembly(project: GeneratorProject, name: string): boolean {
  return project.assemblies.some((assembly) => assembly.name === name) || project.references.some((other) => other.assemblyName === name);
}

export interface DerivedDocument extends SourceDocument {
  /** The file that it is chiefly made from: a query on that file is answered from here. Its map may lead to others too. */
  readonly origin: string | undefined;
  readonly map: SpanMap;
  /** The edit of an origin that stands for an edit of the scaffolding, as `@using` does for a new `using`. */
  readonly translateEdit?: (edit: TextEdit) => (TextEdit & OriginSpan) | undefined;
  /** Nothing is reported in these spans of it, not even where a name has an origin. */
  readonly unchecked?: readonly TextSpan[];
  /** Words of `origin` that may name a member, though nothing says of which type. A rename lists them as untouched. */
  readonly unboundWords?: readonly (TextSpan & { readonly text: string })[];
  /** Spans of it that stand for tags which absent code may give a meaning. They count as places that could not be checked. */
  readonly unknownTags?: readonly TextSpan[];
  readonly typeParameterUses?: readonly TypeParameterUse[];
  /** For the parts of `origin` that are no C#. */
  readonly markup?: MarkupEditor;
  /** Its scaffolding is a host's code, which no answer shows, and in which the text of the origin can cause errors. */
  readonly hidden?: HiddenCode;
}

/** A place that names a type parameter from outside its type, as `<Grid TItem="Order">` does. No C# can stand for it. */
export interface TypeParameterUse extends OriginSpan {
  /** The metadata name of the type. */
  readonly owner: string;
}

export interface HiddenCode {
  /** How the origin is read. */
  readonly mode?: "script" | "expression" | "template";
  readonly prefix?: TextSpan;
  readonly suffix?: TextSpan;
}

/** A fault in a generator's input. */
export interface GeneratorDiagnostic extends OriginSpan {
  readonly descriptor: Descriptor;
  readonly args: readonly string[];
}

export interface GeneratorOutput {
  readonly documents: readonly DerivedDocument[];
  readonly diagnostics: readonly GeneratorDiagnostic[];
  /** The simple names of the types that may have more to them than is declared, as after a fault in an input. They become holes. */
  readonly unknownNames?: readonly string[];
  /** Warnings of the compiler that do not hold, since the generator gives the code a meaning. */
  readonly suppressions?: readonly Suppression[];
}

export interface Suppression extends OriginSpan {
  readonly codes: readonly string[];
}

export interface Generator {
  /** Matches the paths of what the real generator makes in a build. Such documents count as empty, since these replace them. */
  readonly replaces?: RegExp;
  /** Whether a document gives it work. This is asked once of every text in every project, so it must be quick. */
  reads(document: SourceDocument): boolean;
  /**
   * `inputs` are the documents that it reads, at least one. It runs after every change of the project or of one that the project
   * refers to, so it does its work on each file through `perDocument`. It never throws for bad input.
   */
  generate(inputs: readonly SourceDocument[], project: GeneratorProject): readonly GeneratorOutput[];
}
