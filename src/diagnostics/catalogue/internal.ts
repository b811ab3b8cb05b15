/** Faults of Diesis itself. They are never errors, since the user's code may well be right. */

import type { Descriptor } from "../descriptor";

export const InternalFailure: Descriptor = {
  code: "DX0001",
  severity: "info",
  template: "Diesis could not analyse this, so diagnostics may be missing here ({0})",
};
