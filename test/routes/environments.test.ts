import { expect, test } from "vitest";
import { sharedServer } from "./server";

const server = sharedServer();

const PRICING = {
  options: { usings: ["System.Linq"], globalsType: "Globals", returnType: "bool", deny: ["System.IO"] },
  documents: [
    { path: "Globals.cs", text: "public class Globals { public decimal[] Prices = []; }" },
    { path: "tax.csx", text: "decimal Taxed(decimal price) => price * 1.2m;" },
  ],
};

async function define(id, definition = PRICING) {
  const path = `/v1/environments/${id}`;
  const { version } = await server.client.ok("put", path, definition);
  const ask = (query, body, client = server.client) => client.ok("post", `${path}/${query}`, body);
  const errorsIn = async (text) =>
    (await ask("diagnostics", { text })).diagnostics.filter(({ severity }) => severity === "error").map(({ code }) => code);
  return { path, version, ask, errorsIn };
}

test("a script sees the host's globals, its rules and its library, and no other script", async () => {
  const { ask, errorsIn } = await define("pricing");
  const results = await Promise.all(
    ['#load "tax.csx"\nvar mine = 5; Taxed(Prices.Sum()) > mine', "mine > 0", "Prices.Length", 'System.IO.File.Exists("a")'].map(errorsIn),
  );
  expect(results).toEqual([[], ["CS0103"], ["CS0029"], ["DX0101"]]);
  expect((await ask("completions", { text: "Pric", position: { offset: 4 } })).items[0].label).toBe("Prices");
});

test("defining it again replaces it", async () => {
  await define("again");
  const { version, errorsIn } = await define("again", { options: { globals: { limit: "int" } } });
  expect([version, await errorsIn("limit + 1"), await errorsIn("Prices")]).toEqual([2, [], ["CS0103"]]);
});

test("environments and workspaces are listed apart, and may have the same id", async () => {
  const { path } = await define("zz-twin");
  await server.client.create({}, "zz-twin");
  expect((await server.client.ok("get", "/v1/workspaces")).workspaces.map(({ id }) => id)).toEqual(["zz-twin"]);
  expect(await server.client.ok("get", "/v1/environments?after=z")).toEqual({ environments: [{ id: "zz-twin", version: 1 }] });
  await server.client.ok("delete", path);
  expect((await server.client.send("post", `${path}/diagnostics`, { text: "" })).body.code).toBe("environment-not-found");
});

test("a token for an environment queries scripts there, and does nothing else", async () => {
  const { path, ask } = await define("guarded");
  const workspace = await server.client.create({}, "guarded");
  const browser = server.client.as((await server.client.ok("post", "/v1/tokens", { environment: "guarded" })).token);
  expect((await ask("diagnostics", { text: "true" }, browser)).diagnostics).toEqual([]);
  const refused = [await browser.send("put", path, {}), await browser.send("delete", path), await browser.send("get", workspace.path)];
  expect(refused.map(({ status }) => status)).toEqual([403, 403, 403]);
  expect((await browser.send("post", `${path}/syntax-tree`, { text: "", path: "Globals.cs" })).body.detail).toBe("Unknown field 'path'.");
});
