/** What is said once about a project that lacks something, in place of all that follows from it. */

import type { Descriptor } from "../descriptor";

export const ReferencesAreMissing: Descriptor = {
  code: "DX0201",
  severity: "warning",
  template: "Project '{0}' is incomplete, and {1}. {2}",
};

export const GeneratorsHaveNotRun: Descriptor = {
  code: "DX0202",
  severity: "warning",
  template: "Project '{0}' needs code that source generators make, and {1}. {2}",
};
