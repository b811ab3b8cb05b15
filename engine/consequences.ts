/** Which findings may be no fault of the code, but follow from something that its project lacks. */

import type { Finding } from "../src/semantics/diagnostics/finding";

const codes = (...lists: string[]) => new Set(lists.flatMap((list) => list.split(" ").map((number) => `CS${number.padStart(4, "0")}`)));

/** An absent type can lead to almost any error. These hold whatever is absent. */
const SELF_EVIDENT = codes(
  // A name that is declared twice
  "100 101 102 128 136 140 158 412 542 692",
  // Jumps and returns
  "126 127 139 153 156 157 159 724 1017 1621 1622 1625 1626 1631 1632 4032 4033 4034",
  // Locals
  "201 818 819 820 822 841 1023 8174",
  // Modifiers and bodies
  "106 107 112 113 179 180 238 267 273 274 276 418 441 500 501 502 503 504 513 549 621 666 708 1004 1527 1994 8057",
  // What is read-only
  "191 198 1604 1656",
);

/** The warnings that follow from uses and assignments that stand in the missing code. */
const UNSEEN_USES = codes("67 169 414 649 8618 9113");

/** A later class library has more types, overloads and members to collide with, and marks more as obsolete or nullable. */
const COLLISIONS = codes("104 108 114 121 229 433 435 436 457 618 619 672 9342");
const ON_LATER_LIBRARY = /^(?:SYSLIB|CS8[67]\d\d$)/;

export const UNIMPLEMENTED_PARTIAL = codes("8795 9248");

export function isErrorByNature({ diagnostic }: Finding): boolean {
  return diagnostic.descriptor.severity === "error";
}

export function mayFollowFromAbsence(finding: Finding): boolean {
  if (finding.source !== "semantic") return false;
  return isErrorByNature(finding) ? !SELF_EVIDENT.has(finding.code) : UNSEEN_USES.has(finding.code);
}

/** The built-in class library stands in for that of an earlier framework. */
export function mayFollowFromStandIn(finding: Finding): boolean {
  return COLLISIONS.has(finding.code) || (!isErrorByNature(finding) && ON_LATER_LIBRARY.test(finding.code));
}

/** Where something is absent, a warning is not sure enough to count as an error. */
export function withoutPromotion(finding: Finding): Finding {
  return finding.severity === "error" && !isErrorByNature(finding) ? { ...finding, severity: "warning" } : finding;
}
