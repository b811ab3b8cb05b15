import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { describeSettings, parseSettings } from "../../bin/settings";
import { scratchFolder } from "../routes/server";
import { diesis, spawnServer } from "./process";

test("a flag wins over a variable, and a variable over the default", () => {
  const settings = parseSettings(["--port", "1"], { DIESIS_PORT: "2", DIESIS_MAX_QUERY_MS: "3", DIESIS_HOST: "" });
  expect(settings).toMatchObject({ port: 1, host: "127.0.0.1", limits: { maxQueryMs: 3 } });
});

test.each([
  [["--port", "99999"], {}, "--port: '99999' is not a whole number from 0 to 65535"],
  [[], { DIESIS_WORKERS: "0" }, "DIESIS_WORKERS: '0' is not a whole number from 1 up"],
  [["--prot", "1"], {}, "unknown option '--prot'"],
  [["--allowed-origins", "*"], {}, "is not an origin"],
  [[], { DIESIS_API_KEYS: "red:short" }, /^(?!.*short).*24 characters/],
])("%j with %j is refused", (args, environment, words) => {
  expect(() => parseSettings(args, environment)).toThrow(words);
});

test("every setting is in the manual", () => {
  const manual = readFileSync("docs/deployment.md", "utf8");
  const names = [...describeSettings().matchAll(/^ {2}--([\w-]+)/gm)].map(([, name]) => name);
  expect(names.length).toBeGreaterThan(20);
  expect(names.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});

test("help lists the commands, and an unknown one is an error", () => {
  expect(diesis(["--help"])).toMatchObject({ status: 0, stdout: expect.stringMatching(/backup.*Copy the[^]*--max-query-ms/) });
  expect(diesis(["sevre"])).toMatchObject({ status: 2, stderr: expect.stringContaining("Did you mean serve?") });
});

test("each command has a page of its own", () => {
  const { status, stdout } = diesis(["check", "--help"]);
  expect([status, stdout.includes("--fail-on"), stdout.includes("--feeds"), stdout.includes("--port")]).toEqual([0, true, true, false]);
  expect(diesis(["help", "keys"]).stdout).toContain("revoke <id>");
});

test.each([
  [[], 0],
  [["--version"], 0],
  [["keys"], 2],
  [["keys", "add", "a b"], 2],
  [["backup"], 2],
  [["serve", "x"], 2],
])("%j exits with %i", (args, status) => {
  expect(diesis(args).status).toBe(status);
});

test("without keys it does not listen beyond loopback", () => {
  const result = diesis(["serve", "--port", "0", "--host", "0.0.0.0", "--data", ":memory:"]);
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining("diesis keys add") });
});

test("a database that cannot be opened is named, without its password", () => {
  const folder = scratchFolder();
  const noServer = diesis(["keys", "list", "--database-url", `postgres://diesis:hunter2@/diesis?host=${folder}`]);
  expect(noServer).toMatchObject({ status: 1, stderr: expect.stringContaining("database-url") });
  expect(noServer.stderr).not.toContain("hunter2");
  writeFileSync(join(folder, "diesis.db"), "This is no database.".repeat(100));
  expect(diesis(["keys", "list", "--data", folder])).toMatchObject({ status: 1, stderr: expect.stringContaining(folder) });
});

test("keys are added, listed and revoked", async () => {
  const data = ["--data", scratchFolder()];
  const key = diesis(["keys", "add", "red", ...data]).stdout.trim();
  const { client } = await spawnServer(data);
  expect([(await client.send("get", "/v1/workspaces")).status, (await client.as(key).send("get", "/v1/workspaces")).status]).toEqual([
    401, 200,
  ]);
  const [id, tenant] = diesis(["keys", "list", ...data]).stdout.split(/\s+/);
  expect([tenant, diesis(["keys", "revoke", id, ...data]).status, diesis(["keys", "revoke", id, ...data]).status]).toEqual(["red", 0, 1]);
});

test("a second process does not serve the same folder, and a backup overwrites nothing", async () => {
  const folder = scratchFolder();
  await spawnServer(["--data", folder]);
  expect(diesis(["serve", "--port", "0", "--data", folder])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("Another process"),
  });
  expect(diesis(["backup", join(folder, "diesis.db"), "--data", folder])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("exists"),
  });
});
