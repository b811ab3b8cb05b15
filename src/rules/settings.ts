/** Which rules are on for a file, and how severe: by the project's analysis options and `.editorconfig`, as the SDK has it. */

import { CONFIGURED_SEVERITIES, type Descriptor, type Severity } from "../diagnostics/descriptor";
import { NONE } from "../symbols/symbol";
import type { SdkRule } from "./rule";

export interface AnalysisLevel {
  /** `AnalysisLevel`: `8.0`, `latest`, `preview` or `none`, perhaps with a mode after it: `latest-all`. */
  readonly level?: string;
  /** `AnalysisMode`: `None`, `Default`, `Minimum`, `Recommended` or `All`. */
  readonly mode?: string;
}

/** The SDK's properties about its analyzers. Without them, only the rules that a project asks for are on. */
export interface AnalysisOptions extends AnalysisLevel {
  /** `AnalysisLevelStyle`, `AnalysisModeDesign` and so on. */
  readonly categories?: Readonly<Partial<Record<string, AnalysisLevel>>>;
  /** `EnableNETAnalyzers`. True by default. */
  readonly netAnalyzers?: boolean;
  readonly enforceCodeStyleInBuild?: boolean;
  /** `CodeAnalysisTreatWarningsAsErrors` */
  readonly warningsAsErrors?: boolean;
  /** With false, only the rules run that can warn, or that a severity is given for. */
  readonly suggestions?: boolean;
}

/** The options of a project that bear on its rules. */
export interface RuleSwitches {
  readonly analysis?: AnalysisOptions;
  readonly severities?: Readonly<Record<string, Severity | "none">>;
  readonly warningsAsErrors?: boolean | readonly string[];
  readonly warningsNotAsErrors?: readonly string[];
  readonly noWarn?: readonly string[];
  readonly documentationFile?: boolean;
}

/** Those of `.editorconfig`, with their keys in lower case. */
export type ConfigProperties = ReadonlyMap<string, string>;

type Setting = Severity | "none" | undefined;

const MODES = ["none", "default", "minimum", "recommended", "all"];
const OLD_MODES = new Map([
  ["alldisabledbydefault", "none"],
  ["allenabledbydefault", "all"],
]);
const NAMED_LEVELS = new Map([
  ["none", 4],
  ["latest", 10],
  ["preview", 11],
]);

/** Without any of these settings, every rule is off. */
export function mayTurnOnRules({ analysis, severities, warningsAsErrors }: RuleSwitches, properties: ConfigProperties): boolean {
  return analysis !== undefined || severities !== undefined || typeof warningsAsErrors === "object" || properties.size > 0;
}

/**
 * Undefined when the rule is off. What is set for its very code is applied later, as for any diagnostic; the descriptor has what
 * holds below that. `own` is the severity after the colon of its option, or that of a naming rule.
 */
export function descriptorOf(rule: SdkRule, options: RuleSwitches, properties: ConfigProperties, own: Setting): Descriptor | undefined {
  const { code, category } = rule;
  const { analysis, severities = {}, warningsAsErrors, noWarn = NONE } = options;
  const isListed = (codes: readonly string[]): boolean => codes.some((each) => each.toUpperCase() === code);
  const setting = (key: string): Setting => CONFIGURED_SEVERITIES.get(properties.get(`${key.toLowerCase()}.severity`)?.toLowerCase() ?? "");
  const isRaised = isListed(Object.keys(severities)) || (typeof warningsAsErrors === "object" && isListed(warningsAsErrors));
  if (own === "none" || isListed(noWarn) || (!isRaised && setting(`dotnet_diagnostic.${code}`) === "none")) return undefined;
  if (category !== "Style" && analysis?.netAnalyzers === false) return undefined;

  const isNamed = isRaised || properties.has(`dotnet_diagnostic.${code.toLowerCase()}.severity`);
  const inBulk = isNamed
    ? rule.severity
    : ((analysis && severityByMode(rule, analysis)) ??
      setting(`dotnet_analyzer_diagnostic.category-${category}`) ??
      setting("dotnet_analyzer_diagnostic"));
  const isOnByDefault = analysis !== undefined && (analysis.suggestions !== false || rule.severity === "warning");
  const severity = inBulk ?? own ?? (isOnByDefault ? rule.severity : undefined);
  if (!severity || severity === "none") return undefined;
  const isAdvisory = analysis !== undefined && category === "Style" && !runsInBuild(rule, options, analysis, inBulk !== undefined);
  return { code, severity, template: rule.message, rule: { isAdvisory, isUnlisted: !inBulk && !own, followsOption: !inBulk } };
}

/** An editor runs every style rule. A build heeds an option's own severity only from level 9 on, and never that of a naming rule. */
function runsInBuild({ code }: SdkRule, options: RuleSwitches, analysis: AnalysisOptions, isConfigured: boolean): boolean {
  if (!analysis.enforceCodeStyleInBuild || (code === "IDE0005" && options.documentationFile === false)) return false;
  return isConfigured || (code !== "IDE1006" && readLevel(analysis.categories?.Style?.level ?? analysis.level).version >= 9);
}

function severityByMode(rule: SdkRule, analysis: AnalysisOptions): Setting {
  const general = readLevel(analysis.level);
  const { level = analysis.level, mode } = analysis.categories?.[rule.category] ?? {};
  const { version, suffix } = readLevel(level);
  if (rule.category === "Style") {
    // Before level 11, the general mode leaves style alone.
    const hasOwnMode = level !== analysis.level || (mode !== undefined && mode !== analysis.mode) || version >= 11;
    return hasOwnMode ? severityIn(rule, mode ?? analysis.mode ?? suffix ?? general.suffix) : undefined;
  }
  const at = (number: number, name: string | undefined): Setting => {
    if (number < 5) return undefined;
    const severity = number < (rule.level ?? 0) ? "none" : severityIn(rule, name);
    return analysis.warningsAsErrors && (severity ?? rule.severity) === "warning" ? "error" : severity;
  };
  const ofCategory = analysis.categories?.[rule.category] && at(version, suffix ?? mode);
  return ofCategory ?? at(general.version, general.suffix ?? analysis.mode);
}

function severityIn(rule: SdkRule, mode: string | undefined): Setting {
  const rank = rankOfMode(mode);
  if (rank === 0) return "none";
  return rank >= MODES.indexOf(rule.mode) && rule.severity !== "warning" ? "warning" : undefined;
}

/** 0 for `None`, 1 for `Default`, and so on. */
export function rankOfMode(mode = "default"): number {
  const name = mode.toLowerCase();
  return MODES.indexOf(OLD_MODES.get(name) ?? name);
}

export function readLevel(level = "latest"): { version: number; suffix: string | undefined } {
  const parts = level.toLowerCase().split("-");
  return { version: NAMED_LEVELS.get(parts[0]) ?? (Number.parseFloat(parts[0]) || 0), suffix: parts.at(1) };
}

/** `when_multiline:warning` is a value and a severity. */
export function readStyleOption(properties: ConfigProperties, name: string): { value: string | undefined; severity: Setting } {
  const parts = properties.get(name)?.toLowerCase().split(":") ?? [];
  return { value: parts.at(0)?.trim(), severity: CONFIGURED_SEVERITIES.get(parts.at(1)?.trim() ?? "") };
}
