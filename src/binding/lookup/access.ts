/** Whether a symbol may be named from a scope. */

import { isAccessibleWithin } from "../../symbols/accessibility";
import type { CodeSymbol } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import type { Scope } from "../scope";

/** `throughType` is the type of the receiver of an instance member. */
export function isAccessible(symbol: CodeSymbol, scope: Scope, throughType?: TypeSymbol): boolean {
  return isAccessibleWithin(symbol, scope.type, scope.env.assembly, throughType);
}
