/** The editor's queries on the wire. What they compute is tested in test/ide and test/semantics. */

import { expect, test } from "vitest";
import { sharedServer } from "../routes/server";

const server = sharedServer();

const TEXT = `interface IShape { double Area(int scale); }
class Disc : IShape
{
    const long Big = 9007199254740993;
    /// <summary>How large it is.</summary>
    public double Area(int scale) { var text = "disc"; return Area(2) + text.Length + 'x'; }
}`;

/** Asks at the start of `place`, which is a piece of the text. */
const ask = (query, place?: string, fields = {}) =>
  server.client.ok("post", `/v1/snippets/${query}`, { text: TEXT, position: place && { offset: TEXT.indexOf(place) }, ...fields });

const AREA = "M:Disc.Area(System.Int32)";
const displays = ({ targets }) => targets.map(({ symbol }) => symbol.display);

test("symbol writes constants as JSON, without losing digits", async () => {
  expect(await ask("symbol", "Big")).toMatchObject({ symbol: { id: "F:Disc.Big", kind: "constant" }, constant: "9007199254740993" });
  expect(await ask("symbol", "'x'")).toMatchObject({ type: "char", convertedType: "double", constant: "x" });
});

test("a symbol is named by its id, an opaque one too", async () => {
  const { symbol } = await ask("symbol", "text =");
  expect((await ask("references", undefined, { symbol: symbol.id })).references).toMatchObject([{ role: "read", container: AREA }]);
  await expect(ask("references", undefined, { symbol: "M:No.Such" })).rejects.toThrow(/symbol-not-found/);
});

test("references has constant arguments, and says why there are none", async () => {
  const { definitions, references } = await ask("references", "Area(int");
  expect(definitions.map(({ symbol }) => symbol.id)).toEqual(["M:IShape.Area(System.Int32)", AREA]);
  expect(references).toMatchObject([{ symbol: AREA, implicit: false, constantArguments: [{ parameter: "scale", value: 2 }] }]);
  expect(await ask("references", "return")).toMatchObject({ references: [], reason: expect.any(String) });
});

test("speculate gives ranges within the code", async () => {
  const range = { start: { line: 0, character: 8 }, end: { line: 0, character: 12 } };
  expect((await ask("speculate", "return", { code: "scale + none" })).diagnostics).toMatchObject([{ code: "CS0103", range }]);
  const replace = { start: { offset: TEXT.indexOf("2)") }, end: { offset: TEXT.indexOf("2)") + 1 } };
  expect(await ask("speculate", undefined, { replace, code: "scale + none" })).toMatchObject({
    diagnostics: [{ range }],
    changesMeaning: true,
  });
  await expect(ask("speculate", undefined, { code: "1" })).rejects.toThrow(/exactly one/);
});

test("an item of completions resolves to its overloads", async () => {
  expect((await ask("completions", "ea(2)")).items[0]).toEqual({ label: "Area", kind: "method" });
  const { overloads } = await ask("completion-details", "ea(2)", { label: "Area" });
  expect(overloads).toMatchObject([{ signature: "double Disc.Area(int scale)", documentation: { summary: "How large it is." } }]);
});

test("hover, highlights, tokens and hints", async () => {
  expect((await ask("hover", "Area(2)")).hover.markdown).toContain("How large it is.");
  expect((await ask("highlights", "text =")).highlights.map(({ role }) => role)).toEqual(["declaration", "read"]);
  expect((await ask("semantic-tokens")).tokens[0]).toMatchObject({ type: "interface", modifiers: ["declaration"] });
  expect((await ask("inlay-hints")).hints.map(({ label }) => label)).toEqual(["string", "scale:"]);
});

test("navigation leads to source, or to a view of a library's type", async () => {
  expect((await ask("definition", "Area(2)")).targets).toMatchObject([
    { container: "Disc", locations: [{ range: { start: { line: 5 } } }] },
  ]);
  expect(displays(await ask("implementations", "Area(int"))).toEqual(["Disc.Area(int)"]);
  expect(displays(await ask("type-definition", "text.L"))).toEqual(["string"]);
  expect(displays(await ask("workspace-symbols", undefined, { query: "big" }))).toEqual(["Disc.Big"]);
  expect((await ask("type-hierarchy", "IShape")).subtypes).toMatchObject([{ symbol: { id: "T:Disc" } }]);

  const [{ symbol, locations }] = (await ask("definition", "Length")).targets;
  const { view } = await ask("declaration-view", undefined, { symbol: symbol.id });
  expect(locations).toEqual([]);
  expect(view.text.split("\n")[view.range.start.line]).toBe("    public int Length { get; }");
});
