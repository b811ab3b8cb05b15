/** What a project's declarations are built from, beside its files. */

import type { LanguageVersion } from "../../syntax/language-version";
import type { AssemblySymbol } from "../assembly";

export interface AssemblyReference {
  readonly assembly: AssemblySymbol;
  /** The names for `extern alias`. Unless they include `global`, its types are not in the global namespace. */
  readonly aliases?: readonly string[];
}

export interface SourceOptions {
  readonly languageVersion: LanguageVersion;
  readonly allowsUnsafe: boolean;
  readonly checksOverflow: boolean;
  readonly nullable: "disable" | "enable" | "warnings" | "annotations";
  /** Global usings, such as `System`, `static System.Math` or `Row = string[]`. */
  readonly usings: readonly string[];
  /** `auto` is `exe` when there are top-level statements. */
  readonly outputKind: "auto" | "library" | "exe";
  /** The name of a project that is not referenced but declares such a type, for the message about a missing one. */
  readonly findProjectDeclaring?: (typeName: string, arity: number) => string | undefined;
}
