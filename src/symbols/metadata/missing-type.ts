/** What a reference to a type becomes when no assembly at hand defines it. */

import type { CoreLibrary } from "../core-library";
import { ErrorType } from "../named-type";
import { NONE } from "../symbol";
import type { TypeSymbol } from "../types";

export class MissingType extends ErrorType {
  /** `name` has its namespace, and no arity. */
  constructor(
    name: string,
    core: CoreLibrary,
    /** The assembly that should define it. */
    readonly assemblyName: string,
    typeArguments: readonly TypeSymbol[] = NONE,
  ) {
    super(name, core, NONE, typeArguments);
  }
}
