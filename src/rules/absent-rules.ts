/** The rules that a project makes errors and Diesis does not have: its build may fail where a check passes. */

import { NONE } from "../symbols/symbol";
import { SDK_RULES } from "./rules";
import { type AnalysisOptions, type ConfigProperties, rankOfMode, readLevel, type RuleSwitches } from "./settings";

export interface AbsentRules {
  readonly codes: string[];
  /** Settings that make errors of more rules than they name, such as `AnalysisMode All`. */
  readonly groups: string[];
}

/** The SDK's other rules that are warnings by default. */
const DEFAULT_WARNINGS = [
  1416, 1417, 1418, 1420, 1422, 1831, 1856, 1857, 2013, 2014, 2015, 2017, 2018, 2021, 2022, 2023, 2024, 2247, 2252, 2255, 2256, 2257, 2258,
  2259, 2260, 2261, 2264, 2265, 2266,
].map((number) => `CA${number}`);

/** The codes of the compiler, of Diesis, and of other parts of a build. */
const NO_RULES = /^(?:CS|DX|RZ|BC|NU|MSB|NETSDK|SYSLIB)\d/;

/** `configs` are the distinct sets of `.editorconfig` properties that its files have. `own` are the codes of its other rules. */
export function absentRulesOf(options: RuleSwitches, configs: readonly ConfigProperties[], own: readonly string[]): AbsentRules {
  const { analysis, severities = {}, warningsAsErrors, warningsNotAsErrors = NONE, noWarn = NONE } = options;
  const upper = (codes: readonly string[]): string[] => codes.map((code) => code.toUpperCase());
  const runs = (code: string): boolean =>
    code.startsWith("IDE")
      ? (analysis?.enforceCodeStyleInBuild ?? !analysis)
      : !/^CA(?:\d|$)/.test(code) || analysis?.netAnalyzers !== false;
  const isRaised = (code: string): boolean =>
    warningsAsErrors === true &&
    !upper(warningsNotAsErrors).includes(code) &&
    !(analysis?.warningsAsErrors === false && /^CA(?:\d|$)/.test(code));
  const isError = (code: string, severity: string | undefined): boolean =>
    severity === "error" || (severity === "warning" && isRaised(code));

  const codes = new Set(typeof warningsAsErrors === "object" ? upper(warningsAsErrors) : NONE);
  const groups = new Set<string>();
  for (const properties of configs) {
    const named = new Map<string, string>(
      analysis && rankOfMode(modeOf(analysis)) !== 0 ? DEFAULT_WARNINGS.map((code) => [code, "warning"]) : NONE,
    );
    for (const [key, value] of properties) {
      const code = /^dotnet_diagnostic\.(\w+)\.severity$/.exec(key)?.[1].toUpperCase();
      if (code) named.set(code, value.toLowerCase());
      const family = key.includes("category-style") ? "IDE" : "CA";
      if (key.startsWith("dotnet_analyzer_diagnostic.") && runs(family) && isError(family, value.toLowerCase())) groups.add(key);
    }
    for (const [code, severity] of Object.entries(severities)) named.set(code.toUpperCase(), severity);
    for (const [code, severity] of named) if (isError(code, severity)) codes.add(code);
  }
  const mode = analysis && modeOf(analysis);
  if (rankOfMode(mode) > 1 && runs("CA") && (isRaised("CA") || analysis?.warningsAsErrors)) groups.add(`AnalysisMode ${mode}`);
  const known = new Set(upper([...SDK_RULES.map(({ code }) => code), ...own, ...noWarn]));
  const isAbsent = (code: string): boolean => /^[A-Z]+\d+$/.test(code) && !NO_RULES.test(code) && !known.has(code) && runs(code);
  return { codes: [...codes].filter(isAbsent).sort(), groups: [...groups].sort() };
}

const modeOf = ({ level, mode }: AnalysisOptions): string | undefined => readLevel(level).suffix ?? mode;
