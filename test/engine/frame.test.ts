/** What all queries have in common: versions, overlays, projects, snippets and assemblies. */

import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { insert, project, replace } from "../routes/client";
import { sharedServer } from "../routes/server";

const server = sharedServer();
const path = "A.cs";
const codesOf = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity !== "hint").map(({ code }) => code);
const labelsOf = ({ items }) => items.map(({ label }) => label);

test("an earlier version still answers as it did", async () => {
  const text = "class Box { public int W; int M() => this.; }";
  const workspace = await server.client.create({ [path]: text });
  await workspace.change(replace(path, text.indexOf("W"), text.indexOf("W") + 1, "H"));
  const fieldsAt = async (version) => {
    const answer = await workspace.ask("completions", { path, position: { offset: text.indexOf("; }") }, version });
    return [answer.version, labelsOf(answer).filter((label) => "WH".includes(label))];
  };
  expect([await fieldsAt(undefined), await fieldsAt(1), await fieldsAt(2)]).toEqual([
    [2, ["H"]],
    [1, ["W"]],
    [2, ["H"]],
  ]);
});

test("an overlay holds for one request", async () => {
  const workspace = await server.client.create({ [path]: "class A : B { }" });
  const overlay = [{ op: "put", path: "B.cs", text: "class B { }" }];
  expect(await workspace.ask("diagnostics", { overlay })).toEqual({ version: 1, diagnostics: [] });
  expect(codesOf(await workspace.ask("diagnostics"))).toEqual(["CS0246"]);
});

test("a path that two projects hold is read with the options of the one that is named", async () => {
  const documents = { [path]: "#if FAST\n#error fast\n#endif" };
  const workspace = await server.client.create([project(documents), project(documents, { name: "Fast", options: { defines: ["FAST"] } })]);
  expect(codesOf(await workspace.ask("diagnostics", { path }))).toEqual([]);
  expect(codesOf(await workspace.ask("diagnostics", { path, project: "Fast" }))).toEqual(["CS1029"]);
});

test.each([
  ["symbol", { path: "a.cs", position: { offset: 0 } }, "document-not-found", "Did you mean 'A.cs'?"],
  ["symbol", { path, project: "Lib", position: { offset: 0 } }, "project-not-found", "'App'"],
  ["symbol", { path }, "invalid-request", "'position' is missing"],
  ["symbol", { path, position: { line: 5, character: 0 } }, "invalid-range", "Line 5"],
  ["syntax-tree", { path: "notes.txt" }, "invalid-request", "not read as C#"],
  ["diagnostics", { overlay: [insert(path, 99, "")] }, "invalid-range", "Offset 99"],
])("%s %j is refused", async (query, request, code, words) => {
  const workspace = await server.client.create({ [path]: "class A { }", "notes.txt": "" });
  expect(await workspace.refused(query, request)).toMatchObject({ code, detail: expect.stringContaining(words) });
});

test("syntax-tree gives the node that covers a range, down to a depth", async () => {
  const range = { start: { offset: 8 }, end: { offset: 11 } };
  const { root } = await server.client.ok("post", "/v1/snippets/syntax-tree", { text: "var x = 1 + 2;", range, depth: 1 });
  expect(root).toMatchObject({ kind: "AddExpression", range: { start: { line: 0, character: 8 }, end: { line: 0, character: 13 } } });
  expect(root.children).toMatchObject([
    { kind: "NumericLiteralExpression", truncated: true },
    { kind: "PlusToken", text: "+" },
    { kind: "NumericLiteralExpression", truncated: true },
  ]);
});

describe("snippets", () => {
  const diagnose = async (request) => codesOf(await server.client.ok("post", "/v1/snippets/diagnostics", request));

  test("have the defaults of a console project, which each option replaces", async () => {
    const text = "string name = null; Console.WriteLine(name);";
    expect(await diagnose({ text })).toEqual(["CS8600"]);
    expect(await diagnose({ text, options: { nullable: "disable" } })).toEqual([]);
    expect(await diagnose({ text, options: { nullable: "disable", usings: [] } })).toEqual(["CS0103"]);
  });

  test("the README's curl returns completions", async () => {
    const [, route, body] = /curl localhost:7420(\S+).*\n.*-d '(.*)'/.exec(readFileSync("README.md", "utf8"));
    expect(labelsOf(await server.client.ok("post", route, JSON.parse(body))).slice(0, 2)).toEqual(["Add", "AddRange"]);
  });
});

describe("assemblies", () => {
  const dll = readFileSync("test/fixtures/assemblies/Vendor.dll");
  const upload = (bytes) => server.client.with({ "content-type": "application/octet-stream" }).send("post", "/v1/assemblies", bytes);
  const documents = { [path]: "class A : Vendor.Brush { }" };

  test("an uploaded DLL can be referred to, by an id that its content decides", async () => {
    const { id, name } = (await upload(dll)).body;
    expect([name, (await upload(dll)).body.id]).toEqual(["Vendor", id]);
    const workspace = await server.client.create([project(documents, { references: [{ assembly: id }] })]);
    expect(codesOf(await workspace.ask("diagnostics"))).toEqual([]);
    expect((await server.client.ok("get", "/v1/assemblies")).assemblies).toContainEqual({ id, name, size: dll.length });
  });

  test("an alias keeps its types out of the global namespace", async () => {
    const references = [{ assembly: (await upload(dll)).body.id, aliases: ["V"] }];
    const text = "extern alias V; class A : V::Vendor.Brush { } class B : Vendor.Brush { }";
    expect(codesOf(await server.client.ok("post", "/v1/snippets/diagnostics", { text, references }))).toEqual(["CS0246"]);
  });

  test("a damaged DLL is refused with the cause", async () => {
    expect((await upload(dll.subarray(0, 700))).body).toMatchObject({ status: 422, code: "invalid-assembly" });
    expect((await upload(Buffer.from("<html>"))).body.detail).toContain("MZ");
  });

  test("answers say so when a reference could not be loaded", async () => {
    const { id } = await server.client.ok("post", "/v1/assemblies", { image: dll.toString("base64"), documentation: "<doc/>" });
    const workspace = await server.client.create([project(documents, { references: [{ assembly: id }] })]);
    await server.client.ok("delete", `/v1/assemblies/${id}`);
    expect((await workspace.ask("diagnostics")).incomplete).toEqual([`Assembly ${id} has been deleted.`]);
  });
});
