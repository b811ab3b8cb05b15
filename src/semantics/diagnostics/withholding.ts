/** What a project with holes does not report, or does not count as an error. */

import type { Holes } from "../../binding/holes";
import { UnsafeNotEnabled } from "../../diagnostics/catalogue/modifiers";
import type { Descriptor } from "../../diagnostics/descriptor";
import type { Diagnostic } from "../../diagnostics/diagnostic";

/** A later class library has more types, overloads and members to collide with, and marks more of them as obsolete. Some rules ask for what only it has. */
const OF_LATER_LIBRARY =
  /^(?:SYSLIB|ASPDEPR|CA(?:1510|1825|1834|1847|2016)$|CS(?:0104|0108|0114|0121|0229|0433|0435|0436|0457|0618|0619|0672|9342)$)/;

export function isWithheld(diagnostic: Diagnostic, { laterLibrary, packages = [] }: Holes): boolean {
  const { code, isAboutNull = false } = diagnostic.descriptor;
  // A package whose generator writes unsafe code turns that on for the whole project.
  if (diagnostic.descriptor === UnsafeNotEnabled) return packages.length > 0;
  return diagnostic.isDoubtful || (laterLibrary === true && (OF_LATER_LIBRARY.test(code) || isAboutNull));
}

/** Absent code may say more about null, and a package's analyzer may suppress such a warning, so it is too unsure to be an error. */
export const isUnsureBesideHoles = ({ isAboutNull = false }: Descriptor): boolean => isAboutNull;
