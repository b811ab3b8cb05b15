/** The versions of C#. */

/** Ordered, so that versions compare with `<`. */
export enum LanguageVersion {
  CSharp1 = 100,
  CSharp2 = 200,
  CSharp3 = 300,
  CSharp4 = 400,
  CSharp5 = 500,
  CSharp6 = 600,
  CSharp7 = 700,
  CSharp7_1 = 710,
  CSharp7_2 = 720,
  CSharp7_3 = 730,
  CSharp8 = 800,
  CSharp9 = 900,
  CSharp10 = 1000,
  CSharp11 = 1100,
  CSharp12 = 1200,
  CSharp13 = 1300,
  CSharp14 = 1400,
  Preview = 9900,
}

/** Reads a project's `LangVersion`: `7.3`, `12.0`, `latest`, `preview`, `ISO-2`. Undefined when there is no such version. */
export function parseLanguageVersion(text: string): LanguageVersion | undefined {
  const name = text.trim().toLowerCase();
  if (name === "preview") return LanguageVersion.Preview;
  if (name === "latest" || name === "latestmajor" || name === "default") return LanguageVersion.CSharp14;
  const match = /^(?:iso-([12])|(\d\d?(?:\.\d)?))$/.exec(name);
  const version = match ? Math.round(Number(match[1] ?? match[2]) * 100) : 0;
  return version in LanguageVersion && version <= LanguageVersion.CSharp14 ? version : undefined;
}

export function languageVersionText(version: LanguageVersion): string {
  return version === LanguageVersion.Preview ? "preview" : String(version / 100);
}

/** What a project can opt in to: the `#:` directives of `dotnet run app.cs`, and the two proposals for `try`. */
export const LANGUAGE_FEATURES = ["FileBasedProgram", "TryCatchForms", "TryCatchAll"] as const;
export type LanguageFeature = (typeof LANGUAGE_FEATURES)[number];
