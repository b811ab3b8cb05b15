/** The test frameworks that are known, apart from their search, so that the schemas need not load the compiler. */

export const TEST_FRAMEWORKS = ["xunit", "nunit", "mstest"] as const;

export type TestFramework = (typeof TEST_FRAMEWORKS)[number];
