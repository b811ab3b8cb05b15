/** The severity that a diagnostic ends up with, after `#pragma warning`, the project's options and `.editorconfig`. */

import type { Descriptor, Severity } from "../../diagnostics/descriptor";
import { SyntaxKind } from "../../syntax/kind";
import type { SyntaxTree } from "../../syntax/tree";
import type { ProjectOptions } from "../project-input";

export interface Place {
  readonly options: ProjectOptions;
  /** The `.editorconfig` properties of the file. */
  readonly properties: ReadonlyMap<string, string>;
  readonly tree: SyntaxTree | undefined;
  readonly offset: number;
}

const CONFIGURED_SEVERITIES = new Map<string, Severity | "none">([
  ["error", "error"],
  ["warning", "warning"],
  ["suggestion", "info"],
  ["silent", "hint"],
  ["refactoring", "hint"],
  ["none", "none"],
]);

/** Undefined when it is turned off. */
export function effectiveSeverity(descriptor: Descriptor, { options, properties, tree, offset }: Place): Severity | undefined {
  const { code } = descriptor;
  if (!isConfigurable(descriptor)) return descriptor.severity;
  if (lists(options.noWarn, code) || (tree && isDisabledByPragma(code, tree, offset))) return undefined;
  const setting = properties.get(`dotnet_diagnostic.${code.toLowerCase()}.severity`)?.toLowerCase();
  const severity = CONFIGURED_SEVERITIES.get(setting ?? "") ?? descriptor.severity;
  if (severity === "none") return undefined;
  const { warningsAsErrors = false, warningsNotAsErrors } = options;
  const isPromoted = typeof warningsAsErrors === "boolean" ? warningsAsErrors : lists(warningsAsErrors, code);
  return severity === "warning" && isPromoted && !lists(warningsNotAsErrors, code) ? "error" : severity;
}

/** The compiler's errors stand, except the one about an `[Experimental]` API, which is there to be turned off. */
function isConfigurable({ code, severity }: Descriptor): boolean {
  return severity !== "error" || !/^CS\d{4}$/.test(code) || code === "CS9204";
}

function lists(codes: readonly string[] | undefined, code: string): boolean {
  return (codes ?? []).some((entry) => {
    const name = /^\d+$/.test(entry) ? `CS${entry.padStart(4, "0")}` : entry.toUpperCase();
    return name === "NULLABLE" ? isAboutNull(code) : name === code.toUpperCase();
  });
}

const NULL_WARNINGS =
  /^CS(?:859[78]|860\d|861\d|862[0-59]|863[1-4]|864[345]|865[05]|8667|8669|8670|8714|876[2-9]|877[0-7]|8819|882[45]|8847|926[45])$/;

const isAboutNull = (code: string): boolean => NULL_WARNINGS.test(code);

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
