import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

export default defineConfig(
  globalIgnores(["**/dist", "coverage", "scratch"]),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: "error",
      "max-lines": ["error", { max: 700, skipBlankLines: true }],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
      // Walking up a chain of parents starts at `this`.
      "@typescript-eslint/no-this-alias": "off",
    },
  },
  { files: ["playground/**", "examples/**"], languageOptions: { globals: globals.browser } },
  { files: ["engine/**"], rules: { "no-restricted-globals": ["error", "process", "Buffer", "require", "__dirname"] } },
  {
    // The compiler is pure: no I/O and no clock.
    files: ["src/**"],
    rules: { "no-restricted-globals": ["error", "process", "console", "performance", "Date", "setTimeout", "fetch"] },
  },
);
