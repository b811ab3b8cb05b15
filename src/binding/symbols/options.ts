/** What a project's declarations are built from, beside its files. */

import type { LanguageVersion } from "../../syntax/language-version";
import type { AssemblySymbol } from "../../symbols/assembly";
import type { Holes } from "../holes";

export interface AssemblyReference {
  readonly assembly: AssemblySymbol;
  /** The names for `extern alias`. Unless they include `global`, its types are not in the global namespace. */
  readonly aliases?: readonly string[];
}

/** A variable that scripts see: its type in C#, or more. */
export type Global = string | GlobalDeclaration;

/** It has one of `type`, `schema` and `sample`. The binder reads only the first: src/generators/hosting makes types of the others. */
export interface GlobalDeclaration {
  readonly type?: string;
  readonly schema?: unknown;
  readonly sample?: unknown;
  readonly description?: string;
  readonly readOnly?: boolean;
}

/** What a host sets up for all the scripts of a project. */
export interface ScriptOptions {
  /** The metadata name of a type whose members scripts see. */
  readonly globalsType?: string;
  readonly globals?: Readonly<Record<string, Global>>;
  /** The type, in C#, that the result of a script must convert to. */
  readonly returnType?: string;
  /** Whom a script sees without `#load`: nobody, every other script, or those that come before it, which it may hide. */
  readonly scriptScope?: "separate" | "shared" | "chain";
  /** Dotted names of namespaces, types and members. */
  readonly allow?: readonly string[];
  readonly deny?: readonly string[];
  /** The assemblies of the framework that scripts see, beside the core library. All by default. */
  readonly frameworkAssemblies?: readonly string[];
  /** The host's own assemblies, whose symbols need no entry in `allow`. */
  readonly hostAssemblies?: readonly string[];
  /** Files that are no scripts to the parser, but to which `allow` and `deny` apply. */
  readonly guardedPaths?: readonly string[];
}

export interface SourceOptions {
  readonly scripts?: ScriptOptions;
  readonly languageVersion: LanguageVersion;
  readonly allowsUnsafe: boolean;
  readonly checksOverflow: boolean;
  readonly nullable: "disable" | "enable" | "warnings" | "annotations";
  /** Global usings, such as `System`, `static System.Math` or `Row = string[]`. */
  readonly usings: readonly string[];
  /** `auto` is `exe` when there are top-level statements. */
  readonly outputKind: "auto" | "library" | "exe";
  /** The full name of the type whose `Main` is the entry point. */
  readonly mainType?: string;
  /** What `generated_code` in an `.editorconfig` says of a file, if anything. */
  readonly isMarkedGenerated?: (path: string) => boolean | undefined;
  readonly holes?: Holes;
}
