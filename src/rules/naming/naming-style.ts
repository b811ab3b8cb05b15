/** Holds a name against a naming style, and makes one that fits. */

import type { NamingStyle } from "./naming-rules";

/** Says what is wrong with the name, if anything. */
export function faultInName(name: string, style: NamingStyle): string | undefined {
  const { prefix, suffix, separator, capitalization } = style;
  if (!name.startsWith(prefix)) return `should start with '${prefix}'`;
  if (!name.endsWith(suffix)) return `should end with '${suffix}'`;
  const core = name.slice(prefix.length, name.length - suffix.length);
  const stray = COMMON_PREFIX.exec(core)?.[0];
  if (stray && stray !== core) return `should not have the prefix '${stray}'`;
  const words = (separator ? core.split(separator) : [core]).filter(Boolean);
  const fits = words.every((word, index) => capitalized(word, index, capitalization) === word);
  return fits ? undefined : `should be in ${capitalization.replaceAll("_", " ")}`;
}

const COMMON_PREFIX = /^(?:[mst]_|_)+/;

function capitalized(word: string, index: number, capitalization: string): string {
  if (capitalization === "all_upper") return word.toUpperCase();
  if (capitalization === "all_lower") return word.toLowerCase();
  const isUpper = capitalization === "pascal_case" || (index === 0) === (capitalization === "first_word_upper");
  return (isUpper ? word[0].toUpperCase() : word[0].toLowerCase()) + word.slice(1);
}

export function nameInStyle(name: string, { prefix, suffix, separator, capitalization }: NamingStyle): string {
  const hasPrefix = name.startsWith(prefix) && !/^\p{L}\p{Ll}/u.test(name.slice(Math.max(prefix.length - 1, 0)));
  const core = name
    .slice(hasPrefix ? prefix.length : 0, name.endsWith(suffix) ? name.length - suffix.length : undefined)
    .replace(COMMON_PREFIX, "");
  const words = core.split(/_+|(?<=[\p{Ll}\p{N}])(?=\p{Lu})/u).filter(Boolean);
  return prefix + words.map((word, index) => capitalized(word, index, capitalization)).join(separator) + suffix;
}
