import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

/** These start workers or whole processes, and so need the bundles. */
const SERVICE_TESTS = ["test/{bin,clients,conformance,docs,routes,engine,openapi,workspace,playground}/**/*.test.ts"];

/** The compiler has no global state to reset, so files share a process and the framework is loaded once. */
const shared = {
  isolate: false,
  testTimeout: 120_000,
  hookTimeout: 120_000,
  execArgv: ["--stack-size=6000"],
  experimental: { fsModuleCache: true },
};

export default defineConfig(({ mode }) => {
  // Projects do not inherit the mode.
  const common = mode === "fuzz" ? { ...shared, testTimeout: 0, provide: { isFuzzing: true } } : shared;
  return {
    test: {
      // The service's tests mostly wait for other processes, so two cores carry two files.
      maxWorkers: Math.max(2, availableParallelism() - 1),
      projects: [
        { test: { ...common, name: "compiler", include: ["test/**/*.test.ts"], exclude: SERVICE_TESTS } },
        { test: { ...common, name: "service", include: SERVICE_TESTS, globalSetup: "test/build-first.mjs" } },
      ],
    },
  };
});
