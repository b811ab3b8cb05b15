/** What one of the SDK's rules is. It only reports: its fix is found by its code, and its docs entry is made from it. */

import type { BoundKind } from "../binding/bound/base";
import type { BoundNode } from "../binding/bound/nodes";
import type { Severity } from "../diagnostics/descriptor";
import type { Site } from "../diagnostics/diagnostic";
import type { MemberSymbol } from "../symbols/members";
import type { NamedTypeSymbol } from "../symbols/named-type";
import type { LanguageVersion } from "../syntax/language-version";
import type { SyntaxNode } from "../syntax/nodes";
import type { RuleBody } from "./body";
import type { RuleFile } from "./file";
import type { ConfigProperties } from "./settings";

export type RuleCategory = "Style" | "Design" | "Maintainability" | "Performance" | "Reliability" | "Usage";

export type BoundOfKind<Kind extends BoundKind> = Extract<BoundNode, { kind: Kind }>;

export interface SdkRule {
  readonly code: string;
  readonly category: RuleCategory;
  /** Where nothing configures it. A hint is then no more than a light bulb. */
  readonly severity: Severity;
  /** The first `AnalysisMode` that makes it a warning. */
  readonly mode: "minimum" | "recommended" | "all";
  /** The first `AnalysisLevel` that has it, if not all do. */
  readonly level?: number;
  /** The `.editorconfig` option that turns it off with `false` or `never`, and may give its severity after a colon. */
  readonly option?: string;
  /** For a rule that several options give a severity: the highest of them. */
  severityByOptions?(properties: ConfigProperties): Severity | undefined;
  /** The version of C# that has what it proposes. */
  readonly language?: LanguageVersion;

  readonly finds: string;
  readonly why: string;
  /** A program, with `[|` and `|]` around each report. */
  readonly example: string;
  /** `{0}` and so on stand for the arguments of a report. */
  readonly message: string;

  /** By the name of a `BoundKind`. Not called for code that touches an error or an unknown type, unless the rule `readsOnlySyntax`. */
  readonly body?: { readonly [Name in keyof typeof BoundKind]?: (node: BoundOfKind<(typeof BoundKind)[Name]>, body: RuleBody) => void };
  readonly readsOnlySyntax?: boolean;
  /** Called for each type and member that a file declares, once for each part of a partial one. */
  declaration?(declared: Declared, file: RuleFile): void;
  /** Called once for each file. */
  file?(file: RuleFile): void;
}

export interface Declared {
  readonly symbol: NamedTypeSymbol | MemberSymbol;
  /** Of a field or a field-like event, its declarator. */
  readonly syntax: SyntaxNode;
  readonly name: Site;
}
