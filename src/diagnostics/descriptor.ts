/** What a diagnostic is before it happens: its code, its severity and the wording of its message. */

import { groupsOf, type WarningGroups } from "./warning-groups";

export type Severity = "error" | "warning" | "info" | "hint";

export interface Descriptor extends WarningGroups {
  /** Roslyn's id (`CS0103`), or a rule's own. */
  readonly code: string;
  readonly severity: Severity;
  /** `{0}`, `{1}` and so on stand for the arguments of a report. */
  readonly template: string;
  /** Set for one of the SDK's rules. */
  readonly rule?: RuleStanding;
}

export interface RuleStanding {
  /** The project's build does not run it, so it is never more than `info`. */
  readonly isAdvisory: boolean;
  /** Nobody asked for it: as a hint, it only offers its fix. */
  readonly isUnlisted: boolean;
  /** Its severity is that of its own options. */
  readonly followsOption: boolean;
}

/** As `.editorconfig` calls them. */
export const CONFIGURED_SEVERITIES: ReadonlyMap<string, Severity | "none"> = new Map([
  ["error", "error"],
  ["warning", "warning"],
  ["suggestion", "info"],
  ["silent", "hint"],
  ["refactoring", "hint"],
  ["none", "none"],
] as const);

const describe =
  (severity: Severity) =>
  (number: number, template: string): Descriptor => ({
    code: `CS${String(number).padStart(4, "0")}`,
    severity,
    template,
    ...groupsOf(number),
  });

export const error = describe("error");
export const warning = describe("warning");
export const hint = describe("hint");
