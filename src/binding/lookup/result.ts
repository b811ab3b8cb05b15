/** What a lookup asks for, and what it finds. */

import { type CodeSymbol, NONE } from "../../symbols/symbol";
import type { UsingDirectiveSyntax } from "../../syntax/nodes";
import { Failure } from "../bound/base";
import type { Scope } from "../scope";

export enum LookupFlags {
  None = 0,
  TypesAndNamespaces = 1 << 0,
  /** Passes over members that cannot be called: `list.Count()` skips the property. */
  MustBeInvocable = 1 << 1,
  /** Also finds accessors and operators, by their names in metadata. */
  SpecialNames = 1 << 2,
  /** Only `static abstract` and `static virtual` members, as in `T.Zero`. */
  VirtualStatics = 1 << 3,
  /** Leaves out what a type inherits. */
  DeclaredOnly = 1 << 4,
}

/**
 * When viable, `symbols` is what is left after hiding: methods or indexers (overrides included, derived first), one other symbol,
 * or several that are ambiguous. Otherwise it is what came closest. An alias stands as its `AliasSymbol`.
 */
export class LookupResult {
  constructor(
    readonly symbols: readonly CodeSymbol[],
    readonly failure: Failure,
    /** Where a simple name was found. */
    readonly scope: Scope | undefined = undefined,
    /** The directives that it was found through. */
    readonly usings: readonly UsingDirectiveSyntax[] = NONE,
  ) {}

  get isViable(): boolean {
    return this.failure === Failure.None;
  }

  /** The one that came closer to an answer; this one when they tie. */
  orBetter(other: LookupResult): LookupResult {
    return other.failure > this.failure ? other : this;
  }
}

export const NOT_FOUND = new LookupResult(NONE, Failure.NotFound);
