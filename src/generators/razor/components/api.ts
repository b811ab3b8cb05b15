/** The names of Blazor that derived code calls. */

import { COMPONENTS } from "../discovery/components";

export const BLAZOR = `global::${COMPONENTS}`;
export const HELPERS = `${BLAZOR}.CompilerServices.RuntimeHelpers`;
export const CALLBACKS = `${BLAZOR}.EventCallback.Factory`;
