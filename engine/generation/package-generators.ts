/** How much the generators of a package may add. The less that is, the more can be checked while they have not run. */

export interface Reach {
  /** Any type or extension member, in any namespace. */
  readonly types?: boolean;
  /** More parts of any partial type. */
  readonly parts?: boolean;
  /** It completes the partial types and members that have one of these, and is idle in a project that has none. */
  readonly attributes?: readonly string[];
  /** The types that it declares. */
  readonly names?: readonly string[];
}

export const ANYTHING: Reach = { types: true, parts: true };

/** It adds nothing that other code names, or src/generators declares that. */
const NOTHING: Reach = {};

/** The first that fits the package's id counts. */
const REACHES: readonly [RegExp, Reach][] = [
  [/^microsoft\.extensions\.telemetry\.abstractions$/i, { attributes: ["Counter", "Histogram", "Gauge"], types: true }],
  [/^(?:system|xunit|mstest|microsoft\.(?:extensions|aspnetcore|codeanalysis|maui\.controls))\./i, NOTHING],
  [/^(?:avalonia|communitytoolkit\.mvvm|refit|dapper\.aot)$/i, NOTHING],
  [/^riok\.mapperly$/i, { attributes: ["Mapper"] }],
  [/^memorypack\./i, { attributes: ["MemoryPackable", "MemoryPackUnionFormatter"] }],
  [/^vogen$/i, { attributes: ["ValueObject"], types: true, parts: true }],
  [/^thisassembly\b/i, { names: ["ThisAssembly"] }],
  [/^microsoft\.windows\.cswin32$/i, { types: true, names: ["PInvoke", "NativeMethods"] }],
  [/^(?:polysharp|meziantou\.polyfill)$/i, { types: true }],
  [/^godot\.sourcegenerators$/i, { parts: true }],
];

export const reachOf = (packageId: string): Reach => REACHES.find(([pattern]) => pattern.test(packageId))?.[1] ?? ANYTHING;

/** Its project files import the static members of a class into every file. */
export const importsStatically = (packageId: string): boolean => /^(?:verify|tunit|cake\.generator)(?:\.|$)/i.test(packageId);

export const addsNothing = (packageId: string): boolean => reachOf(packageId) === NOTHING;

export const attributePattern = (names: readonly string[]): RegExp =>
  new RegExp(`[[,.:]\\s*(?:${names.join("|")})(?:Attribute)?\\s*[<(,\\]]`);

export const ANY_GENERATOR_ATTRIBUTE = attributePattern(REACHES.flatMap(([, { attributes = [] }]) => attributes));
