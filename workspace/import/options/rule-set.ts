/** Reads and writes `.ruleset` files, which give diagnostics their severities. */

import { posix } from "node:path";
import type { Severity } from "../../../src/diagnostics/descriptor";
import { FileFault } from "../../files/file-source";
import { descendants, escapeXml } from "../../files/xml";
import { fullPath, type ProjectFiles } from "../msbuild/project-files";

export type Severities = Record<string, Severity | "none">;

/** From the mildest to the strictest. */
const ACTIONS = new Map<string | undefined, Severity | "none">([
  ["None", "none"],
  ["Hidden", "hint"],
  ["Info", "info"],
  ["Warning", "warning"],
  ["Error", "error"],
]);

const strictnessOf = (severity: Severity | "none" | undefined) => [...ACTIONS.values()].findIndex((other) => other === severity);

/** A file's own rules outrank those that it includes, among which the strictest wins. Throws a `FileFault`. */
export function readRuleSet(files: ProjectFiles, path: string, seen = new Set<string>()): Map<string, Severity | "none"> {
  const root = files.xml(path);
  if (root.name !== "RuleSet") throw new FileFault(`Its root is <${root.name}>, not <RuleSet>.`);
  seen.add(path);
  const rules = new Map<string, Severity | "none">();
  for (const { attributes } of descendants(root, "Include")) {
    // Those that come with Visual Studio are not there, and the compiler passes over them too.
    const included = files.findFile(fullPath(posix.dirname(path), attributes.Path ?? ""));
    if (!included || seen.has(included) || attributes.Action === "None") continue;
    for (const [code, own] of readRuleSet(files, included, seen)) {
      const severity = own === "none" ? own : (ACTIONS.get(attributes.Action) ?? own);
      if (strictnessOf(severity) > strictnessOf(rules.get(code))) rules.set(code, severity);
    }
  }
  for (const { attributes } of descendants(root, "Rule")) {
    const severity = ACTIONS.get(attributes.Action);
    if (attributes.Id && severity) rules.set(attributes.Id.toUpperCase(), severity);
  }
  return rules;
}

export function ruleSetOf(severities: Readonly<Severities>): string {
  const actions = [...ACTIONS.keys()];
  const rules = Object.entries(severities).map(
    ([code, severity]) => `    <Rule Id="${escapeXml(code)}" Action="${actions[strictnessOf(severity)]}" />\n`,
  );
  return `<RuleSet Name="Project" ToolsVersion="17.0">\n  <Rules AnalyzerId="Any" RuleNamespace="Any">\n${rules.join("")}  </Rules>\n</RuleSet>\n`;
}
