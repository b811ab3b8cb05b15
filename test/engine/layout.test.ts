import { expect, test } from "vitest";
import { sharedServer } from "../routes/server";

const server = sharedServer();
const text = "class A\n{\nint  b;\n}";
const at = (line, character) => ({ line, character });

test("a project's .editorconfig wins over the request's defaults", async () => {
  const documents = [
    { path: "A.cs", text },
    { path: ".editorconfig", text: "[*.cs]\nindent_size = 2" },
  ];
  const { id } = await server.client.ok("post", "/v1/workspaces", { projects: [{ name: "App", documents }] });
  const { edits } = await server.client.ok("post", `/v1/workspaces/${id}/format`, { path: "A.cs", defaults: { indent_size: "8" } });
  expect(edits).toEqual([
    { range: { start: at(2, 0), end: at(2, 0) }, text: "  " },
    { range: { start: at(2, 3), end: at(2, 5) }, text: " " },
  ]);
});

test("a range and a typed character exclude each other", async () => {
  const request = { text, range: { start: at(0, 0), end: at(0, 1) }, typed: { character: ";", position: at(2, 7) } };
  expect((await server.client.send("post", "/v1/snippets/format", request)).status).toBe(400);
});

test("outline, folding and selection answer in lines and characters", async () => {
  const ask = (query, request = {}) => server.client.ok("post", `/v1/snippets/${query}`, { text, ...request });
  const name = { start: at(2, 5), end: at(2, 6) };
  expect((await ask("document-symbols")).symbols[0].children[0].nameRange).toEqual(name);
  expect((await ask("folding-ranges")).ranges).toEqual([{ kind: "code", range: { start: at(0, 7), end: at(3, 1) } }]);
  expect((await ask("selection-ranges", { positions: [at(2, 5)] })).selections[0][0]).toEqual(name);
});
