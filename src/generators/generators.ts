/** The generators that run in every project. To add one, write a `Generator`, and list it here. */

import type { Generator } from "./generator";

export const GENERATORS: readonly Generator[] = [];
