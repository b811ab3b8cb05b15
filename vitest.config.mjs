import { defineConfig } from "vitest/config";

/** These start workers or whole processes, and so need the bundles. */
const SERVICE_TESTS = ["test/{bin,conformance,docs,routes,queries,openapi,workspace,playground}/**/*.test.ts"];

/** The compiler has no global state to reset, so files share a process and the framework is loaded once. */
const shared = { isolate: false, testTimeout: 120_000, hookTimeout: 120_000, execArgv: ["--stack-size=6000"] };

export default defineConfig({
  test: {
    projects: [
      { test: { ...shared, name: "compiler", include: ["test/**/*.test.ts"], exclude: SERVICE_TESTS } },
      { test: { ...shared, name: "service", include: SERVICE_TESTS, globalSetup: "test/build-first.mjs" } },
    ],
  },
});
