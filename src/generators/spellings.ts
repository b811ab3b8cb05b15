/** How a name in generated C# follows from what somebody wrote. */

import { isSpelledAsName, isValidIdentifier } from "../syntax/characters";
import type { Spelling } from "../text/span-map";

/** `@event` for `event`. */
export const identifier = (name: string): string => (isSpelledAsName(name) && !isValidIdentifier(name) ? `@${name}` : name);

/** `global::Shop.@event.Item` */
export const globalName = (dotted: string): string => `global::${dotted.split(".").filter(Boolean).map(identifier).join(".")}`;

export const VERBATIM: Spelling = { derived: identifier, written: (derived) => derived.replace(/^@/, "") };

/** As `HasSize` and `SizeFieldNumber` follow from `Size`. */
export function affixed(prefix: string, inner: Spelling, suffix = ""): Spelling {
  const withoutAffixes = (name: string): string =>
    name.slice(name.startsWith(prefix) ? prefix.length : 0, name.endsWith(suffix) ? name.length - suffix.length : undefined);
  return {
    derived: (written) => prefix + VERBATIM.written(inner.derived(written)) + suffix,
    written: (derived) => inner.written(withoutAffixes(derived) || derived),
  };
}

export const capitalized = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);

export const uncapitalized = (name: string): string => name.charAt(0).toLowerCase() + name.slice(1);
