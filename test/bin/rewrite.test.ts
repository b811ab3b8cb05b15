import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderOf, sdkProject } from "../workspace/import/trees";
import { diesis } from "./process";

const CONFIG = "root = true\n[*.cs]\ndotnet_diagnostic.CA2200.severity = error\ndotnet_diagnostic.CA1062.severity = error\n";
const source = (...lines) => `// Café\r\n${lines.join("\r\n")}\r\n`;
const RETHROW = (handler) => source("class A", "{", `    public static void M() { try { M(); } ${handler} }`, "}");
const BEFORE = RETHROW("catch (System.Exception error) { throw error; }");
const AFTER = RETHROW("catch (System.Exception) { throw; }");

test("a rule that the project makes an error fails the check, and fix mends it in each file's encoding", () => {
  const encodings = {
    "A.cs": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
    "B.cs": (text) => Buffer.from(text.replace("class A", "class B"), "latin1"),
  };
  const files = Object.fromEntries(Object.entries(encodings).map(([path, encode]) => [path, encode(BEFORE)]));
  const folder = folderOf({ "A.csproj": sdkProject(), ".editorconfig": CONFIG, ...files });
  const bytes = () => Object.keys(files).map((path) => readFileSync(join(folder, path)));

  const check = diesis(["check", folder]);
  expect([check.status, check.stdout.match(/error CA2200/g).length]).toEqual([1, 2]);
  expect(check.stderr).toContain("rules that Diesis does not have: CA1062.");

  const dry = diesis(["fix", folder, "--check", "--diff"]);
  expect([dry.status, bytes()]).toEqual([1, Object.values(files)]);
  expect(dry.stdout).toMatch(/^\+.*catch \(System.Exception\) \{ throw; \}/m);

  const absent = diesis(["fix", folder, "--only", "CA1062"]);
  expect([absent.status, bytes()]).toEqual([2, Object.values(files)]);
  expect(absent.stderr).toContain("--only: Diesis does not have the rule CA1062.");

  const fix = diesis(["fix", folder]);
  expect([fix.status, bytes()]).toEqual([0, Object.values(encodings).map((encode) => encode(AFTER))]);
  expect(fix.stderr).toContain("2 of 2 files changed. Fixes: CA2200 2.");
});

test("format lays out what people wrote, and then has nothing left to do", () => {
  const untidy = "\uFEFFclass A\r\n{\r\nint  x=1;\r\n}\r\n";
  const folder = folderOf({ "A.csproj": sdkProject(), "A.cs": untidy, "B.Designer.cs": untidy.replace("A", "B") });
  const dry = diesis(["format", folder, "--check"]);
  expect([dry.status, dry.stdout]).toEqual([1, `${join(folder, "A.cs")}\n`]);
  expect(diesis(["format", folder]).status).toBe(0);
  expect(readFileSync(join(folder, "A.cs"), "utf8")).toBe("\uFEFFclass A\r\n{\r\n    int x = 1;\r\n}\r\n");
  expect(diesis(["format", folder, "--check"]).status).toBe(0);
});
