import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { Tally } from "../../tools/conformance/tally";
import { lacksSdk } from "../workspace/sdk/dotnet";

const folder = mkdtempSync(join(tmpdir(), "diesis-conformance-"));
afterAll(() => rmSync(folder, { recursive: true }));

const conformance = (...args) => spawnSync(process.execPath, ["tools/run.mjs", "tools/conformance/main.ts", ...args], { encoding: "utf8" });

test("a percentage is rounded down, and misses are listed commonest first", () => {
  const tally = new Tally();
  for (const hit of [true, true, false]) tally.share("names", hit);
  tally.miss("rare", "a.cs:1", "x");
  tally.miss("common", "a.cs:2", "y");
  tally.miss("common", "a.cs:3", "z");
  expect(String(tally)).toBe("names 66.66% of 3");
  expect(tally.report(1, 1).map((line) => line.trim())).toEqual(["2  common", "a.cs:2  y"]);
});

test("a folder that is not there is named", () => {
  expect(conformance(join(folder, "missing"))).toMatchObject({ status: 2, stderr: expect.stringContaining("missing' is not a folder") });
});

test.skipIf(lacksSdk)("a folder is compared with Roslyn, without the files that have errors", { timeout: 300_000 }, () => {
  writeFileSync(join(folder, "Broken.cs"), "class Broken { Missing field; }");
  writeFileSync(
    join(folder, "Basket.cs"),
    `class Basket {
      readonly List<decimal> prices = [];
      public decimal Total(decimal floor) { var dear = prices.Where(price => price > floor); return dear.Sum(); }
    }`,
  );
  const { status, stdout } = conformance(folder, "--measures", "errors,names,calls");
  expect(stdout).toMatch(/filesLeftOut 1, lines 4, falseErrors 0, names 100.00% of \d+, types 100.00% of 2, arguments 100.00%/);
  expect(status).toBe(0);
});
