import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { Tally } from "../../tools/conformance/tally";
import { folderOf, sdkProject } from "../workspace/import/trees";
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

test.skipIf(lacksSdk)("a file that is taken out leaves a hole, and no error", { timeout: 300_000 }, () => {
  const library = folderOf({
    "Hen.cs": "class Hen { public Egg Lay(int count) { int laid = count + 1; return new Egg(); } }",
    "Egg.cs": "class Egg { public Hen Hatch(int days) { int left = days - 1; return new Hen(); } }",
  });
  expect(conformance(library, "--measures", "holes").stdout).toMatch(/filesTakenOut 1, holeErrors 0, holeWarnings 0, seen [\d.]+% of \d+/);
});

test.skipIf(lacksSdk)("an application is compared with its projects, generators and Razor files", { timeout: 300_000 }, () => {
  const repository = folderOf({
    "Shop.slnx": '<Solution><Project Path="Web/Web.csproj" /><Project Path="Core/Core.csproj" /></Solution>',
    "Core/Core.csproj": sdkProject(),
    "Core/Prices.cs": "public static class Prices { public static int Total(int count) => count * 2; }",
    "Web/Web.csproj": sdkProject("", '<ProjectReference Include="../Core/Core.csproj" />', "Microsoft.NET.Sdk.Web"),
    "Web/Program.cs": "System.Console.Write(Prices.Total(1) + nameof(Web.Cart));",
    "Web/Cart.razor": "<p>@Prices.Total(2)</p>",
  });
  const { stdout, stderr } = conformance(repository, "--measures", "applications");
  expect(stderr).toBe("");
  expect(stdout).toMatch(/projectsLeftOut 0, filesLeftOut 0, falseErrors 0, holeErrors 0/);
  for (const figure of [
    "razorNames [\\d.]+% of 2",
    "generatedNames [\\d.]+% of 1",
    "razorSeen [\\d.]+% of 30",
    " seen [\\d.]+%",
    "bareErrors 0",
  ]) {
    expect(stdout).toMatch(new RegExp(figure));
  }
});
