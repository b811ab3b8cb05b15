/** NuGet's versions, and the ranges in which a dependency asks for one. */

export interface Version {
  /** Always four. */
  readonly numbers: readonly number[];
  /** What follows the `-`, in lower case. */
  readonly labels: readonly string[];
  /** As feeds and package folders spell it: `1.2.0`, `1.2.0.4`, `2.0.0-rc.1`. */
  readonly text: string;
}

export interface VersionRange {
  readonly text: string;
  readonly min: Version | undefined;
  readonly max: Version | undefined;
  readonly includesMin: boolean;
  readonly includesMax: boolean;
  /** For `1.*` or `2.0.0-*`: the versions of which the highest is wanted. */
  readonly floats: RegExp | undefined;
}

export function parseVersion(text: string): Version | undefined {
  const match = /^(\d{1,10}(?:\.\d{1,10}){0,3})(?:-([\w-]+(?:\.[\w-]+)*))?(?:\+[\w.-]+)?$/.exec(text.trim().toLowerCase());
  if (!match || text.length > 200) return undefined;
  const numbers = [...match[1].split(".").map(Number), 0, 0, 0].slice(0, 4);
  const labels = match[2] ? match[2].split(".") : [];
  return { numbers, labels, text: numbers.slice(0, numbers[3] ? 4 : 3).join(".") + (match[2] ? `-${match[2]}` : "") };
}

export function compareNumbers(left: readonly number[], right: readonly number[]): number {
  for (let index = 0; index < Math.max(left.length, right.length); index++) {
    const difference = (left[index] ?? 0) - (right[index] ?? 0);
    if (difference !== 0) return difference;
  }
  return 0;
}

/** `1.0.0-rc.2` < `1.0.0-rc.10` < `1.0.0-rc.a` < `1.0.0`. */
export function compareVersions(left: Version, right: Version): number {
  const byNumbers = compareNumbers(left.numbers, right.numbers);
  if (byNumbers !== 0 || left.labels.length === 0 || right.labels.length === 0)
    return byNumbers || right.labels.length - left.labels.length;
  const index = left.labels.findIndex((label, at) => label !== right.labels[at]);
  if (index < 0 || index >= right.labels.length) return left.labels.length - right.labels.length;
  const [first, second] = [left.labels[index], right.labels[index]];
  const [isFirstNumber, isSecondNumber] = [/^\d+$/.test(first), /^\d+$/.test(second)];
  if (isFirstNumber && isSecondNumber) return Number(first) - Number(second);
  return Number(isSecondNumber) - Number(isFirstNumber) || (first < second ? -1 : 1);
}

/** `1.2` means 1.2 or later, `[1.2]` only that, `[1.2,2)` an interval, and `1.*` the latest 1.x. */
export function parseRange(written: string): VersionRange | undefined {
  const text = written.trim();
  const interval = /^([[(])([^,]*)(?:,([^,]*))?([\])])$/.exec(text);
  const [lower, upper] = (interval ? [interval[2], interval[3] ?? interval[2]] : [text, ""]).map((bound) => bound.trim());
  const floats = lower.includes("*") ? floatPattern(lower) : undefined;
  const min = parseVersion(floats ? lower.replace(/\*$/, "0").replace("*", "0") : lower);
  const max = parseVersion(upper);
  if ((lower !== "" && !min) || (upper !== "" && !max)) return undefined;
  return { text, min, max, includesMin: interval?.[1] !== "(", includesMax: interval?.[4] === "]", floats };
}

function floatPattern(text: string): RegExp | undefined {
  const match = /^([\d.]*)(\*?)(?:-([\w.-]*)\*)?$/.exec(text.toLowerCase());
  if (!match) return undefined;
  const literal = (part: string) => part.replaceAll(".", "\\.");
  const numbers = match[2] ? `${literal(match[1])}[\\d.]+` : literal(parseVersion(match[1])?.text ?? "");
  return new RegExp(`^${numbers}${match[3] === undefined ? "" : `(?:-${literal(match[3])}.*)?`}$`);
}

export function satisfies(version: Version, { min, max, includesMin, includesMax }: VersionRange): boolean {
  const [above, below] = [min ? compareVersions(version, min) : 1, max ? compareVersions(max, version) : 1];
  return (above > 0 || (above === 0 && includesMin)) && (below > 0 || (below === 0 && includesMax));
}

/** The lowest that fits, or the highest that a floating range matches. A prerelease fits only a range that names one. */
export function bestVersion(versions: readonly Version[], range: VersionRange): Version | undefined {
  const allowsPrerelease = Boolean(range.min?.labels.length || range.max?.labels.length);
  const fitting = versions.filter((version) => satisfies(version, range) && (allowsPrerelease || version.labels.length === 0));
  return fitting.sort(compareVersions).findLast(({ text }) => range.floats?.test(text)) ?? fitting[0];
}
