/** Runs the examples of the pages about analysis, rules, proposed syntax and the library. */

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runInThisContext } from "node:vm";
import { transformSync } from "esbuild";
import { afterAll, expect, test } from "vitest";
import { diesis } from "../bin/process";
import { scratchFolder, sharedServer, startServer } from "../routes/server";

const blocksOf = (page) =>
  [...readFileSync(`docs/${page}.md`, "utf8").matchAll(/^```(\w+)\n(.*?)^```$/gms)].map(([, language, code]) => ({ language, code }));
const codeIn = (page, wanted) => blocksOf(page).find(({ language }) => language === wanted).code;

const folder = mkdtempSync(join(tmpdir(), "diesis-rules-"));
afterAll(() => rmSync(folder, { recursive: true }));

function moduleWith(name, code) {
  writeFileSync(join(folder, name), code);
  return join(folder, name);
}

const server = sharedServer(() => {
  const plugIn = moduleWith("avoid-name.mjs", transformSync(codeIn("rules", "ts"), { loader: "ts" }).code);
  return ["--rules", `${moduleWith("throws.cjs", "module.exports = () => { throw new Error('Broken'); };")},${plugIn}`];
});

/** A request is about the snippet before it. */
const examples = ["analysis", "rules", "proposed-syntax"].flatMap((page) =>
  blocksOf(page).flatMap(({ language, code }, index, blocks) => {
    if (language !== "js") return [];
    const [, query, request, answer] = /^\/\/ (\S+)\n(.*)^\/\/ answers\n(.*)/ms.exec(code);
    const { code: text } = blocks.slice(0, index).findLast((block) => block.language === "csharp");
    return { page, query, request: { ...runInThisContext(request), text }, answer: runInThisContext(answer) };
  }),
);

test.each(examples)("$page: $query", async ({ query, request, answer }) => {
  expect(await server.client.ok("post", `/v1/snippets/${query}`, request)).toMatchObject(answer);
});

test("the library's example prints what its comments say", () => {
  const code = codeIn("library", "mjs");
  const printed = execFileSync(process.execPath, ["--input-type=module"], { input: code, encoding: "utf8" });
  expect(printed.trim().split("\n")).toEqual([...code.matchAll(/\/\/ (.*)/g)].map(([, line]) => line));
});

function checkWith(ruleFile, members) {
  const project = scratchFolder();
  writeFileSync(join(project, "diesis.json"), ruleFile);
  writeFileSync(join(project, "A.cs"), `class A { ${members} }`);
  return diesis(["check", project]);
}

test("a rule that fires as an error fails the check; as a warning it is only listed", () => {
  const ruleFile = codeIn("rules", "json");
  expect(checkWith(ruleFile, "void M() { try { } catch { } }")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("error DX2003"),
  });
  expect(checkWith(ruleFile, "void M() => this.M();")).toMatchObject({ status: 0, stdout: expect.stringContaining("warning DX2002") });
});

test.each([
  ["{", /diesis\.json: No rule runs\. It is not JSON/],
  ['{ "rules": [{ "use": 1 }] }', /'rules\[0\]\.use'/],
  ['{ "rules": [{ "use": "tidy" }] }', /No rule is named 'tidy'/],
])("the rule file %s fails the check, and says why", (ruleFile, reason) => {
  expect(checkWith(ruleFile, "")).toMatchObject({ status: 1, stderr: expect.stringMatching(reason) });
});

test("a plug-in that cannot be loaded stops the start, and is named", async () => {
  await expect(startServer("--rules", join(folder, "missing.mjs"))).rejects.toThrow(/missing\.mjs cannot be loaded/);
  await expect(startServer("--rules", moduleWith("data.cjs", "module.exports = [];"))).rejects.toThrow(/data\.cjs must export/);
});
