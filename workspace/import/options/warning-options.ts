/** What an evaluated project says about warnings: its lists of codes, its level and its rule set. */

import type { ProjectOptions } from "../../../engine/snapshots/snapshot";
import { normalizeCode } from "../../../src/semantics/diagnostics/severity";
import { FileFault } from "../../files/file-source";
import { analysisOptionsOf } from "./analysis-options";
import type { Evaluation } from "../msbuild/evaluation";
import { fullPath } from "../msbuild/project-files";
import { readRuleSet, type Severities } from "./rule-set";

/** The compiler's own, for a project that names none. */
const DEFAULT_LEVEL = 4;

/** While one of these is in doubt, no warning is made an error. */
const SETTINGS = ["TreatWarningsAsErrors", "WarningsAsErrors", "WarningsNotAsErrors", "NoWarn", "CodeAnalysisRuleSet", "WarningLevel"];

export function warningOptionsOf(project: Evaluation): ProjectOptions {
  const unlessEmpty = (list: string[]) => (list.length > 0 ? list : undefined);
  const rules = ruleSetOf(project);
  const isSure = rules !== undefined && !SETTINGS.some((name) => project.doubtOn(name));
  const areAllErrors = isSure && (project.isOn("TreatWarningsAsErrors") || project.isOn("MSBuildTreatWarningsAsErrors"));
  // MSBuild's own lists act on what the compiler has left a warning.
  const ofMSBuild = (name: string) => (project.isOn("TreatWarningsAsErrors") ? [] : project.words(`MSBuildWarnings${name}`));
  const spared = [...project.words("WarningsNotAsErrors"), ...ofMSBuild("NotAsErrors")];
  // Those of NuGet are not the compiler's.
  const promoted = [...project.words("WarningsAsErrors"), ...ofMSBuild("AsErrors")].filter((code) => isSure && !/^NU\d+$/i.test(code));
  const severities: Severities = Object.fromEntries(rules ?? []);
  if (areAllErrors) {
    const isSpared = (code: string) => spared.map(normalizeCode).includes(code);
    for (const code of promoted.map(normalizeCode)) if (!isSpared(code)) severities[code] = "error";
  }
  const level = project.value("WarningLevel");
  return {
    noWarn: unlessEmpty([...project.words("NoWarn"), ...ofMSBuild("AsMessages")]),
    warningsAsErrors: areAllErrors || unlessEmpty(promoted),
    warningsNotAsErrors: unlessEmpty(spared),
    severities: Object.keys(severities).length > 0 ? severities : undefined,
    warningLevel: /^\d{1,9}$/.test(level) ? Number(level) : DEFAULT_LEVEL,
    documentationFile: project.value("DocumentationFile") !== "" || project.isOn("GenerateDocumentationFile"),
    analysis: analysisOptionsOf(project),
  };
}

/** Undefined when it cannot be read. One that is not there is passed over, as by MSBuild. */
function ruleSetOf(project: Evaluation): Map<string, Severities[string]> | undefined {
  const written = project.value("CodeAnalysisRuleSet");
  const path = written && project.files.findFile(fullPath(project.projectFolder, written));
  if (!path) return new Map();
  try {
    return readRuleSet(project.files, path);
  } catch (error) {
    if (!(error instanceof FileFault)) throw error;
    project.notes.push({ path, message: `The rule set is not applied, and no warning is made an error. ${error.message}`, isGap: false });
    return undefined;
  }
}
