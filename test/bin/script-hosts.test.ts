/** A folder whose `diesis.json` names the host of its scripts. */

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderOf, sdkProject } from "../workspace/import/trees";
import { diesis } from "./process";

const config = (host) => JSON.stringify({ host });

function check(files, entry = "") {
  const folder = folderOf(files);
  const { status, stdout, stderr } = diesis(["check", join(folder, entry)]);
  const found = [...stdout.matchAll(/([\w.]+)\(\d+,\d+\): error (\w+)/g)].map(([, file, code]) => `${file} ${code}`);
  return { status, found: found.sort(), output: stdout + stderr };
}

test("scripts see its globals, documents and DLLs, under its rules", () => {
  const options = { globals: { order: "Order", ticket: { sample: { id: 1 } } }, allow: ["System.Math", "Vendor"], usings: ["System"] };
  const files = {
    "diesis.json": config({ options, references: [{ assembly: "lib/Vendor.dll" }] }),
    "lib/Vendor.dll": readFileSync("test/fixtures/assemblies/Vendor.dll"),
    "Order.cs": "public class Order { public decimal Total; internal int Secret; }",
    "shared.csx": "int Limit = 3;",
    "rules/good.csx": '#load "../shared.csx"\nvar tip = Vendor.Brush.Tip.Flat;\nMath.Abs(order.Total) > ticket.id + Limit',
    "rules/bad.csx": "Console.Beep();\nvar secret = order.Secret;",
  };
  for (const entry of ["", "rules", "rules/bad.csx"])
    expect(check(files, entry).found, entry).toEqual([expect.stringMatching(/^bad.csx CS(0122|1061)/), "bad.csx DX0101"]);
});

test("each folder has its own, beside the project that it refers to", () => {
  const { found } = check({
    ".git/HEAD": "",
    "Shop/Shop.csproj": sdkProject(),
    "Shop/Globals.cs": "namespace Shop; public class Globals { public decimal Total; }",
    "rules/diesis.json": config({
      options: { globalsType: "Shop.Globals", mode: "expression" },
      references: [{ project: "../Shop/Shop.csproj" }],
    }),
    "rules/a.csx": "Total > 1",
    "rules/b.csx": "Total = 1",
    "rules/bodies/diesis.json": config({ options: { prefix: "int F(int n) {", suffix: "}" }, scripts: ["*.cs"] }),
    "rules/bodies/c.cs": "return n + Total;",
  });
  expect(found).toEqual(["b.csx DX0106", "c.cs CS0103"]);
});

test.each([
  [config({ options: { global: {} } }), "host.options.global"],
  [config({ documents: ["Ordr.cs"] }), "Ordr.cs"],
  [config({ options: { globals: { order: "Ordr" } } }), "DX0104"],
  ['{"host": {', "not JSON"],
])("a fault in %s fails the check, and is not blamed on a script", (text, cause) => {
  const { status, found, output } = check({ "diesis.json": text, "a.csx": "order.Total" });
  expect(status).not.toBe(0);
  expect(found).toEqual([]);
  expect(output).toContain(cause);
});
