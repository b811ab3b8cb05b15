/** What a rule is, and what it is given. Built-in rules, those declared in JSON and those of plug-ins all take this form. */

import type { Severity } from "../diagnostics/descriptor";
import type { Site } from "../diagnostics/diagnostic";
import type { Compilation } from "../semantics/compilation";
import type { Operation } from "../semantics/operations/operation";
import type { DocumentInput } from "../semantics/project-input";
import type { SemanticModel } from "../semantics/semantic-model";
import type { NamedTypeSymbol } from "../symbols/named-type";
import type { CodeSymbol } from "../symbols/symbol";
import type { SyntaxKind } from "../syntax/kind";
import type { NodeOfKind } from "../syntax/navigation";
import type { TextEdit } from "../text/source-text";

export interface Rule {
  /** What a project's `use` calls it. */
  readonly name: string;
  /** The code of its diagnostics, unless the project gives another. */
  readonly id: string;
  /** `warning` by default. */
  readonly severity?: Severity;
  /** Called for each check. The callbacks that it returns may share state. */
  start(context: RuleContext): RuleCallbacks;
}

export interface RuleCallbacks {
  /** By the name of a `SyntaxKind`. */
  readonly syntax?: {
    readonly [Name in keyof typeof SyntaxKind]?: (node: NodeOfKind<(typeof SyntaxKind)[Name]>, model: SemanticModel) => void;
  };
  /** Each type, member and parameter that the source declares. */
  symbol?(symbol: CodeSymbol): void;
  /** Each operation of each body, parents first. */
  operation?(operation: Operation, place: CodePlace): void;
  /** Last of all. A rule that has this sees the whole project, even when one document is asked about. */
  compilation?(compilation: Compilation): void;
}

export interface CodePlace {
  /** The method, accessor, field or property whose code holds the operation. */
  readonly member: CodeSymbol;
  readonly model: SemanticModel;
}

export interface RuleContext {
  readonly compilation: Compilation;
  readonly options: RuleOptions;
  /** The project's documents that are not C#. */
  readonly additionalFiles: readonly DocumentInput[];
  /** The `.editorconfig` properties of a document, with their keys in lower case. */
  editorConfigOf(path: string): ReadonlyMap<string, string>;
  /** The type with this metadata name. Where the project has none, the rule stops and its status is `skipped`. */
  requireType(metadataName: string): NamedTypeSymbol;
  /** `site` is a syntax node or token, or undefined for the project as a whole. */
  report(site: Site | undefined, message: string, fix?: Fix): void;
}

export interface Fix {
  readonly title: string;
  /** In the document of the diagnostic. */
  readonly edits: readonly TextEdit[];
}

/** Ends a rule for a reason that is not a fault in it. */
export class RuleStop extends Error {
  constructor(
    readonly status: "skipped" | "misconfigured",
    message: string,
  ) {
    super(message);
  }
}

/** The `options` that the project gives a rule. An option that is missing, or of the wrong type, stops the rule and says so. */
export class RuleOptions {
  constructor(readonly values: Readonly<Record<string, unknown>> = {}) {}

  /** Refuses all other options, so that a misspelt one is not passed over. */
  allowOnly(...names: string[]): this {
    const unknown = Object.keys(this.values).find((name) => !names.includes(name));
    if (unknown === undefined) return this;
    throw new RuleStop(
      "misconfigured",
      `There is no option '${unknown}'. ${names.length > 0 ? `The options are: ${names.join(", ")}.` : "The rule takes none."}`,
    );
  }

  text(name: string): string {
    const value = this.optionalText(name);
    if (value === undefined) throw new RuleStop("misconfigured", `The option '${name}' is missing.`);
    return value;
  }

  /** A number counts as its digits. */
  optionalText(name: string): string | undefined {
    const value = this.values[name];
    if (value === undefined || typeof value === "string") return value;
    if (typeof value === "number") return String(value);
    throw new RuleStop("misconfigured", `The option '${name}' must be a string.`);
  }

  /** One string counts as a list of one, and a missing option as an empty list. */
  list(name: string): string[] {
    const values = [this.values[name] ?? []].flat();
    if (values.every((value) => typeof value === "string")) return values;
    throw new RuleStop("misconfigured", `The option '${name}' must be a list of strings.`);
  }
}
