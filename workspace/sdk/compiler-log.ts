/** Reads the diagnostics that the SDK's compiler has logged as SARIF. */

import { fileURLToPath } from "node:url";

export interface BuildDiagnostic {
  readonly code: string;
  readonly severity: "error" | "warning" | "info";
  readonly message: string;
  readonly path?: string;
  readonly range?: { readonly start: LinePosition; readonly end: LinePosition };
  readonly source: "build";
}

interface LinePosition {
  readonly line: number;
  readonly character: number;
}

interface SarifResult {
  readonly ruleId: string;
  readonly level?: string;
  readonly message?: { readonly text?: string };
  readonly suppressions?: readonly unknown[];
  readonly locations?: readonly { readonly physicalLocation?: SarifLocation }[];
}

interface SarifLocation {
  readonly artifactLocation: { readonly uri: string };
  readonly region: Record<"startLine" | "startColumn" | "endLine" | "endColumn", number>;
}

/** `pathOf` gives the document that a file of the build stands for. */
export function readCompilerLog(json: string, pathOf: (file: string) => string | undefined): BuildDiagnostic[] {
  const results = (JSON.parse(json.trimStart()) as { runs: { results: SarifResult[] }[] }).runs.flatMap((run) => run.results);
  return results
    .filter(({ suppressions }) => !suppressions?.length)
    .map(({ ruleId, level = "warning", message, locations }) => {
      const { artifactLocation, region } = locations?.[0]?.physicalLocation ?? {};
      const path = artifactLocation && pathOf(fileOf(artifactLocation.uri));
      const range = region && {
        start: { line: region.startLine - 1, character: region.startColumn - 1 },
        end: { line: region.endLine - 1, character: region.endColumn - 1 },
      };
      const severity = level === "error" || level === "warning" ? level : "info";
      return { code: ruleId, severity, message: message?.text ?? "", path, range: path ? range : undefined, source: "build" };
    });
}

/** A `#line` directive may name anything. */
function fileOf(uri: string): string {
  try {
    return uri.startsWith("file:") ? fileURLToPath(uri) : decodeURIComponent(uri);
  } catch {
    return uri;
  }
}

/** The compiler does not count a leading U+FEFF, and positions here do. */
export function countingMark(diagnostic: BuildDiagnostic, text: string | undefined): BuildDiagnostic {
  if (!diagnostic.range || !text?.startsWith("\uFEFF")) return diagnostic;
  const shifted = ({ line, character }: LinePosition) => ({ line, character: line === 0 ? character + 1 : character });
  return { ...diagnostic, range: { start: shifted(diagnostic.range.start), end: shifted(diagnostic.range.end) } };
}

export const hasErrors = (diagnostics: readonly BuildDiagnostic[]): boolean => diagnostics.some(({ severity }) => severity === "error");
