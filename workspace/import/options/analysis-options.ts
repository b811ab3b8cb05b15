/** What an evaluated project says about the SDK's analyzers, and the way back to its properties. */

import { ANALYSIS_CATEGORIES, AnalysisLevel } from "../../../openapi/analysis-options";
import { type AnalysisOptions, readLevel } from "../../../src/rules/settings";
import type { Evaluation } from "../msbuild/evaluation";

const ANALYZER_PACKAGE = "microsoft.codeanalysis.netanalyzers";

const SETTINGS = [
  "AnalysisLevel",
  "AnalysisMode",
  "EnableNETAnalyzers",
  "EnforceCodeStyleInBuild",
  "RunAnalyzers",
  "RunAnalyzersDuringBuild",
];

export function analysisOptionsOf(project: Evaluation): AnalysisOptions {
  // A value that the SDK does not know selects none of its configurations.
  const levelOf = (category: string) => ({
    level: AnalysisLevel.shape.level.safeParse(project.value(`AnalysisLevel${category}`)).data,
    mode: AnalysisLevel.shape.mode.safeParse(project.value(`AnalysisMode${category}`)).data,
  });
  const { level = "none", mode } = levelOf("");
  const categories = ANALYSIS_CATEGORIES.map((name) => [name, levelOf(name)] as const).filter(([, own]) => own.level ?? own.mode);
  const switchName = project.value("RunAnalyzers") === "" ? "RunAnalyzersDuringBuild" : "RunAnalyzers";
  // While a setting is in doubt, no rule may fail a check.
  const runs = !project.isOff(switchName) && !SETTINGS.some((name) => project.doubtOn(name));
  const isBuiltIn = project.isOn("EnableNETAnalyzers") || (project.value("EnableNETAnalyzers") === "" && readLevel(level).version >= 5);
  const hasPackage = ["PackageReference", "GlobalPackageReference"].some((kind) =>
    project.items.of(kind).some(({ include }) => include.toLowerCase() === ANALYZER_PACKAGE),
  );
  const escalation = "CodeAnalysisTreatWarningsAsErrors";
  return {
    level,
    mode,
    categories: categories.length > 0 ? Object.fromEntries(categories) : undefined,
    netAnalyzers: runs && (isBuiltIn || hasPackage),
    enforceCodeStyleInBuild: runs && project.isOn("EnforceCodeStyleInBuild"),
    warningsAsErrors: project.isOn(escalation) || (project.isOff(escalation) ? false : undefined),
  };
}

export function analysisProperties(analysis: AnalysisOptions = {}): Record<string, string | boolean | undefined> {
  const levels = [["", analysis] as const, ...Object.entries(analysis.categories ?? {})].flatMap(([category, own]) => [
    [`AnalysisLevel${category}`, own?.level] as const,
    [`AnalysisMode${category}`, own?.mode] as const,
  ]);
  return {
    ...Object.fromEntries(levels),
    EnableNETAnalyzers: analysis.netAnalyzers,
    EnforceCodeStyleInBuild: analysis.enforceCodeStyleInBuild,
    CodeAnalysisTreatWarningsAsErrors: analysis.warningsAsErrors,
  };
}
