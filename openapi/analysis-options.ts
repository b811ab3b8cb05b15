/** The options that turn the SDK's rules on. */

import * as z from "zod";

const level = z
  .string()
  .regex(/^(?:none|latest|preview|\d{1,2}(?:\.\d)?)(?:-[a-z]{1,30})?$/i, "An analysis level is like '8.0', 'latest' or 'latest-all'");
const mode = z
  .string()
  .regex(
    /^(?:None|Default|Minimum|Recommended|All|All(?:En|Dis)abledByDefault)$/i,
    "An analysis mode is None, Default, Minimum, Recommended or All",
  );

export const AnalysisLevel = z
  .strictObject({
    level: level.describe("`AnalysisLevel`: `8.0`, `latest`, `preview` or `none`, perhaps with a mode after it, as in `latest-all`."),
    mode: mode.describe("`AnalysisMode`: `None`, `Default`, `Minimum`, `Recommended` or `All`."),
  })
  .partial();

export const ANALYSIS_CATEGORIES = [
  "Design",
  "Documentation",
  "Globalization",
  "Interoperability",
  "Maintainability",
  "Naming",
  "Performance",
  "Reliability",
  "Security",
  "Style",
  "Usage",
] as const;

export const AnalysisOptions = AnalysisLevel.extend({
  categories: z.partialRecord(z.enum(ANALYSIS_CATEGORIES), AnalysisLevel).describe("`AnalysisLevelStyle`, `AnalysisModeDesign` and so on."),
  netAnalyzers: z.boolean().describe("`EnableNETAnalyzers`. With `false`, no `CA` rule runs."),
  enforceCodeStyleInBuild: z.boolean().describe("Without it, an `IDE` rule is never more than `info`."),
  suggestions: z.boolean().describe("With `false`, a rule that nothing raises above its default of `info` or `hint` does not run."),
  warningsAsErrors: z.boolean().describe("`CodeAnalysisTreatWarningsAsErrors`."),
}).partial();
