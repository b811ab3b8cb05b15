/** The severity that a diagnostic ends up with, after `#pragma warning`, the project's options and `.editorconfig`. */

import { type Descriptor, type Severity, CONFIGURED_SEVERITIES } from "../../diagnostics/descriptor";
import { SyntaxKind } from "../../syntax/kind";
import type { SyntaxTree } from "../../syntax/tree";
import type { ProjectOptions } from "../project-input";

export interface SeverityContext {
  readonly options: ProjectOptions;
  /** The `.editorconfig` properties of the file. */
  readonly properties: ReadonlyMap<string, string>;
  readonly tree: SyntaxTree | undefined;
  readonly offset: number;
}

/** The compiler looks for these only while it writes a documentation file. An editor still shows them. */
const UNNEEDED_DIRECTIVES = ["CS8019", "CS8020"];

/** Undefined when it is turned off. */
export function effectiveSeverity(descriptor: Descriptor, place: SeverityContext): Severity | undefined {
  const { options, tree, offset } = place;
  const { code, level = 1 } = descriptor;
  if (!isConfigurable(descriptor)) return descriptor.severity;
  if (descriptor.severity !== "error" && level > (options.warningLevel ?? Infinity)) return undefined;
  if (lists(options.noWarn, descriptor) || (tree && isDisabledByPragma(code, tree, offset))) return undefined;
  const severity = configuredSeverity(descriptor, place);
  if (severity === "none") return undefined;
  if (descriptor.rule?.isAdvisory && severity !== "hint") return "info";
  return options.documentationFile === false && UNNEEDED_DIRECTIVES.includes(code) ? "hint" : severity;
}

/** A code that the options name outranks `.editorconfig`, which outranks `warningsAsErrors: true`. */
function configuredSeverity(descriptor: Descriptor, { options, properties }: SeverityContext): Severity | "none" {
  const { warningsAsErrors, warningsNotAsErrors, severities = {} } = options;
  const isSparedRule = warningsAsErrors === true && options.analysis?.warningsAsErrors === false && /^CA\d/.test(descriptor.code);
  const isSpared = lists(warningsNotAsErrors, descriptor);
  if (!isSpared && typeof warningsAsErrors === "object" && lists(warningsAsErrors, descriptor)) return "error";
  const named = Object.entries(severities).findLast(([entry]) => names(entry, descriptor))?.[1];
  const setting = properties.get(`dotnet_diagnostic.${descriptor.code.toLowerCase()}.severity`)?.toLowerCase();
  if (!named && setting === "default") return descriptor.severity;
  const severity = named ?? CONFIGURED_SEVERITIES.get(setting ?? "") ?? descriptor.severity;
  if (isSpared) return !named && severity === "error" && descriptor.severity === "warning" ? "warning" : severity;
  return severity === "warning" && warningsAsErrors === true && !isSparedRule ? "error" : severity;
}

/** The compiler's errors stand, except the one about an `[Experimental]` API, which is there to be turned off. */
function isConfigurable({ code, severity }: Descriptor): boolean {
  return severity !== "error" || !/^CS\d{4}$/.test(code) || code === "CS9204";
}

function lists(entries: readonly string[] | undefined, descriptor: Descriptor): boolean {
  return (entries ?? []).some((entry) => names(entry, descriptor));
}

function names(entry: string, { code, isAboutNull = false }: Descriptor): boolean {
  const name = normalizeCode(entry);
  return name === "NULLABLE" ? isAboutNull : name === code.toUpperCase();
}

/** `168` and `cs0168` are `CS0168`. */
export function normalizeCode(entry: string): string {
  return /^\d+$/.test(entry) ? `CS${String(Number(entry)).padStart(4, "0")}` : entry.toUpperCase();
}

/** The last `#pragma warning` before the offset that names the code, or names none, decides. */
function isDisabledByPragma(code: string, tree: SyntaxTree, offset: number): boolean {
  const pragma = tree.directives.findLast(
    ({ kind, isActive, end, words }) =>
      kind === SyntaxKind.PragmaWarningDirectiveTrivia &&
      isActive &&
      end <= offset &&
      (words.length === 1 || words.some((word) => word.text === code)),
  );
  return pragma?.words[0].text === "disable";
}
