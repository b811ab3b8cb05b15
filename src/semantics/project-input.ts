/** What a host says about a project: its files, its references and its options. */

import type { Holes } from "../binding/holes";
import type { Severity } from "../diagnostics/descriptor";
import type { AssemblyReference, ScriptOptions } from "../binding/symbols/options";
import type { AnalysisOptions } from "../rules/settings";
import { NONE } from "../symbols/symbol";
import { type LanguageFeature, LanguageVersion, parseLanguageVersion } from "../syntax/language-version";
import type { ParseOptions } from "../syntax/tree";

export interface DocumentInput {
  readonly path: string;
  readonly text: string;
}

export interface ProjectReference {
  readonly project: string;
  readonly aliases?: readonly string[];
}

/** Turns one rule on. A rule may be listed several times, with other ids and options. */
export interface RuleSetting {
  /** The rule's name. */
  readonly use: string;
  /** Each of these three replaces the rule's own. */
  readonly id?: string;
  readonly severity?: Severity;
  readonly message?: string;
  readonly options?: Readonly<Record<string, unknown>>;
}

export interface ProjectOptions extends ScriptOptions {
  /** The project's name by default. */
  readonly assemblyName?: string;
  readonly languageVersion?: string;
  readonly nullable?: "disable" | "enable" | "warnings" | "annotations";
  readonly defines?: readonly string[];
  readonly usings?: readonly string[];
  readonly allowUnsafe?: boolean;
  readonly checked?: boolean;
  readonly outputKind?: "auto" | "library" | "exe";
  readonly kind?: "regular" | "script";
  readonly features?: readonly LanguageFeature[];

  /** Codes such as `CS0168` or `168`. Here and in the next two, `nullable` stands for all warnings about null. */
  readonly noWarn?: readonly string[];
  /** All warnings, or those with these codes. */
  readonly warningsAsErrors?: boolean | readonly string[];
  readonly warningsNotAsErrors?: readonly string[];
  /** By code, as a rule set gives them. They outrank `.editorconfig`, and yield to the lists above. */
  readonly severities?: Readonly<Record<string, Severity | "none">>;
  /** Warnings of a higher level are not reported. All are by default. */
  readonly warningLevel?: number;
  /** With false, an unneeded `using` is never more than a hint. */
  readonly documentationFile?: boolean;
  readonly build?: {
    readonly mainType?: string;
    /** Where the project file is. */
    readonly folder?: string;
    readonly properties?: Readonly<Record<string, string>>;
  };
  /** The SDK's analysis level and mode. Without it, only those of its rules run that a severity is given for. */
  readonly analysis?: AnalysisOptions;
  readonly rules?: readonly RuleSetting[];
}

export interface ProjectInput {
  readonly name: string;
  /** C# files, `.editorconfig` files, and any others that rules may want to read. */
  readonly documents: readonly DocumentInput[];
  /** The framework and the uploaded assemblies. */
  readonly assemblies: readonly AssemblyReference[];
  /** Other projects of the solution. They form no cycle. */
  readonly projects: readonly ProjectReference[];
  readonly options: ProjectOptions;
  /** What it lacks, itself or through the projects that it refers to. */
  readonly holes?: Holes;
}

/** `Box.cs`, `build.csx`, and a name without any extension. */
export function isCSharpPath(path: string): boolean {
  return /(?:\.csx?|\.cake|(?:^|\/)[^./]*)$/i.test(path);
}

export function languageVersionOf(options: ProjectOptions): LanguageVersion {
  return parseLanguageVersion(options.languageVersion ?? "latest") ?? LanguageVersion.CSharp14;
}

export function parseOptionsFor(path: string, options: ProjectOptions): ParseOptions {
  const isScript = options.kind === "script" || /\.(?:csx|cake)$/i.test(path);
  return {
    defines: options.defines ?? [],
    languageVersion: languageVersionOf(options),
    kind: isScript ? "script" : "regular",
    features: options.features,
  };
}

export function sameOptions<T extends ProjectOptions | Holes | undefined>(left: T, right: T): boolean {
  return left === right || JSON.stringify(left) === JSON.stringify(right);
}

/** Whether files parse alike under both. */
export function sameParsing(left: ProjectOptions, right: ProjectOptions): boolean {
  const sameList = (one: readonly string[] = NONE, other: readonly string[] = NONE): boolean =>
    one.length === other.length && one.every((item, index) => item === other[index]);
  return (
    left.languageVersion === right.languageVersion &&
    left.kind === right.kind &&
    sameList(left.defines, right.defines) &&
    sameList(left.features, right.features)
  );
}
