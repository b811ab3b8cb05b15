import { expect, test } from "vitest";
import { bytesOf } from "../metadata/fixtures";
import { project } from "./client";
import { sharedServer } from "./server";

const server = sharedServer();

/** Web has another copy of the DLL than Core, and so sees Core as declared again. */
async function shop() {
  const upload = async (bytes) => (await server.client.ok("post", "/v1/assemblies", { image: Buffer.from(bytes).toString("base64") })).id;
  const [one, other] = [await upload(bytesOf("Vendor")), await upload(Buffer.concat([bytesOf("Vendor"), Buffer.alloc(8)]))];
  const core =
    "public interface ITill { int Sum(); }\npublic class Shelf { public Vendor.Brush Brush; int Count(ITill till) => till.Sum(); }";
  const web = "class Till : ITill { public int Sum() => 1; }\nclass Page { Vendor.Brush brush; int Show(ITill till) => till.Sum(); }";
  return server.client.create([
    project({ "Core.cs": core }, { name: "Core", references: [{ assembly: one }] }),
    project({ "Web.cs": web }, { name: "Web", references: [{ project: "Core" }, { assembly: other }] }),
  ]);
}

test.each(["ITill.Sum", "Till.Sum", "Vendor.Brush"])("references to %s reach every project, once", async (symbol) => {
  const { references, definitions } = await (await shop()).ask("references", { symbol });
  expect([references.map(({ path }) => path).sort(), definitions.length]).toEqual([["Core.cs", "Web.cs"], symbol.endsWith("Sum") ? 2 : 1]);
});

test("so do implementations, subtypes, callers and a rename", async () => {
  const workspace = await shop();
  const names = (targets) => targets.map(({ symbol }) => symbol.display);
  expect(names((await workspace.ask("implementations", { symbol: "ITill.Sum" })).targets)).toEqual(["Till.Sum()"]);
  expect(names((await workspace.ask("type-hierarchy", { symbol: "ITill" })).subtypes)).toEqual(["Till"]);
  expect((await workspace.ask("call-graph", { symbol: "ITill.Sum", direction: "callers" })).edges).toHaveLength(2);
  await workspace.ask("apply-rename", { symbol: "Till.Sum", newName: "Total" });
  expect((await workspace.text("Core.cs")) + (await workspace.text("Web.cs"))).not.toContain("Sum");
});
