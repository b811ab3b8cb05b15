/** The ways in which `diesis check` prints what it found. */

import { isAbsolute, sep } from "node:path";
import { pathToFileURL } from "node:url";
import type { Diagnostic } from "../openapi/queries/diagnostics";
import { version } from "../package.json";
import { describeProblem, type ImportProblem } from "../workspace/import/report";

export interface Check {
  diagnostics: Diagnostic[];
  incomplete: string[];
  /** How many places could not be checked. */
  unchecked: number;
  problems: ImportProblem[];
}

/** `Shop/Cart.cs(12,5): error CS0103: ...`, which editors and CI services pick up. After `#line`, the real place follows in brackets. */
export function asText({ diagnostics, unchecked }: Check): string {
  const lines = diagnostics
    .filter(({ severity }) => severity === "error" || severity === "warning")
    .map((diagnostic) => {
      const { path, mapped, severity, code, message } = diagnostic;
      const place = path ? `${placeOf(mapped ?? diagnostic)}: ` : "";
      return `${place}${severity} ${code}: ${message.replace(/\s*[\r\n]\s*/g, " ")}${mapped ? ` [${placeOf(diagnostic)}]` : ""}`;
    });
  const count = (severity: string) => {
    const { length } = diagnostics.filter((diagnostic) => diagnostic.severity === severity);
    return `${length} ${severity}${length === 1 ? "" : "s"}`;
  };
  const rest = unchecked > 0 ? `, ${unchecked} ${unchecked === 1 ? "place" : "places"} not checked` : "";
  return [...lines, `${count("error")}, ${count("warning")}${rest}`].join("\n");
}

function placeOf({ path, range }: Pick<Diagnostic, "path" | "range">): string {
  return `${path}${range ? `(${range.start.line + 1},${range.start.character + 1})` : ""}`;
}

/** SARIF 2.1.0. */
export function asSarif({ diagnostics, problems }: Check): string {
  const rules = [...new Set(diagnostics.map(({ code }) => code))].sort().map((id) => ({ id }));
  const toolExecutionNotifications = problems.map((problem) => ({
    level: problem.isFatal ? "error" : "warning",
    message: messageOf(describeProblem(problem)),
  }));
  const run = {
    tool: { driver: { name: "Diesis", version, rules } },
    invocations: [{ executionSuccessful: !problems.some(({ isFatal }) => isFatal), toolExecutionNotifications }],
    columnKind: "utf16CodeUnits",
    results: diagnostics.map(resultOf),
  };
  return JSON.stringify({ version: "2.1.0", runs: [run] }, null, 2);
}

function resultOf(diagnostic: Diagnostic): object {
  const { code, severity, message, mapped } = diagnostic;
  return {
    ruleId: code,
    level: severity === "error" || severity === "warning" ? severity : "note",
    message: messageOf(message),
    locations: locationsOf(diagnostic),
    relatedLocations: mapped && locationsOf(mapped),
  };
}

/** In SARIF, brackets make a link and braces a placeholder. */
function messageOf(text: string): object {
  return { text: text.replace(/[\\[\]]/g, "\\$&").replace(/[{}]/g, "$&$&") };
}

/** What is about a whole file is put on its first line, since code scanning refuses a result without one. */
function locationsOf({ path, range }: Pick<Diagnostic, "path" | "range">): object[] | undefined {
  const region = range && {
    startLine: range.start.line + 1,
    startColumn: range.start.character + 1,
    endLine: range.end.line + 1,
    endColumn: range.end.character + 1,
  };
  const uri = path && (isAbsolute(path) ? pathToFileURL(path).href : path.split(sep).map(encodeURIComponent).join("/"));
  return uri ? [{ physicalLocation: { artifactLocation: { uri }, region: region ?? { startLine: 1 } } }] : undefined;
}
