/** Hidden code, modes and globals from data, as a host's editor asks for them. */

import { describe, expect, test } from "vitest";
import { SourceText } from "../../src/text/source-text";
import { readMarkup, writeMarkup } from "../support/markup";
import { Editor } from "./lsp-client";
import { sharedServer } from "./server";

const server = sharedServer();
const usings = ["System", "System.Linq"];
const ORDER = { path: "Order.cs", text: "public class Order { public decimal Total; public string Name { get; set; } }" };
let count = 0;

async function define(options, documents = [ORDER]) {
  const id = `host-${count++}`;
  const path = `/v1/environments/${id}`;
  const { diagnostics } = await server.client.ok("put", path, { options: { usings, ...options }, documents });
  const browser = server.client.as((await server.client.ok("post", "/v1/tokens", { environment: id })).token);
  /** At `$$`, if the text has it. A refusal is given as it is. */
  async function ask(query, marked, request = {}) {
    const { text, caret } = readMarkup("", marked);
    const position = caret === undefined ? undefined : { offset: caret };
    return (await browser.send("post", `${path}/${query}`, { text, position, ...request })).body;
  }
  async function expectMarks(marked, request = {}) {
    const { text, marks } = readMarkup("", marked);
    const source = new SourceText(text);
    const found = (await ask("diagnostics", text, request)).diagnostics.filter(({ severity }) => severity !== "hint");
    const spans = found.map(({ code, range }) => ({ label: code, start: source.offsetAt(range.start), end: source.offsetAt(range.end) }));
    expect(writeMarkup(text, spans), JSON.stringify(found)).toBe(writeMarkup(text, marks));
  }
  const offered = async (marked, request = {}) => (await ask("completions", marked, request)).items.map(({ label }) => label);
  return { path, browser, diagnostics, ask, expectMarks, offered };
}

const at = (line, character, length) => ({ start: { line, character }, end: { line, character: character + length } });
const whole = (text) => ({ start: { offset: 0 }, end: { offset: text.length } });

describe("hidden code", () => {
  const METHOD = { prefix: 'class Rule {\n  bool Check(Order order) { var unused = "s3cret";', suffix: "} }" };

  test("positions count from the text, in every direction", async () => {
    const { ask, expectMarks, offered } = await define(METHOD);
    await expectMarks("var a = 1;\nreturn order.{|CS1061:Totl|} > a; // a comment");
    expect(await offered("return order.$$")).toContain("Total");
    expect((await ask("hover", "return or$$der == null;")).hover).toMatchObject({ range: at(0, 7, 5), signature: "Order order" });
    expect((await ask("rename", "var $$a = true;\nreturn a;", { newName: "b" })).changes).toEqual([
      { op: "edit", path: "Script.csx", edits: [at(0, 4, 1), at(1, 7, 1)].map((range) => ({ range, text: "b" })) },
    ]);
    expect((await ask("format", "return  true;")).edits).toEqual([{ range: at(0, 6, 2), text: " " }]);
    expect((await ask("definition", "return $$order == null;")).targets[0].locations).toEqual([]);
  });

  test("an error that the text causes in it is shown on the text", async () => {
    const { ask, expectMarks } = await define(METHOD);
    await expectMarks("if (order == null) return false{|CS0161:;|}");
    await expectMarks("{|CS0161:|}");
    await expectMarks("return true; {|CS7017:}|}");
    await expectMarks("{ return true{|CS1513:;|}");
    expect((await ask("diagnostics", "return true;")).incomplete).toBeUndefined();
  });

  test("a class's members go into a namespace, under the host's rules", async () => {
    const prefix = "namespace Shop;\nclass Plugin : IDisposable {";
    const { diagnostics, expectMarks } = await define({ prefix, suffix: "}", deny: ["System.IO"] });
    expect(diagnostics).toEqual([]);
    await expectMarks("public void Dispose() { }");
    await expectMarks("void Other() { {|CS0535:}|}");
    await expectMarks('public void Dispose() => {|DX0101:System.IO.File|}.Delete("a");');
  });

  test("its own errors go to the host, and not onto the text", async () => {
    const { diagnostics, ask, expectMarks } = await define({ prefix: "\nOrdr order = null;" });
    expect(diagnostics).toMatchObject([{ code: "CS0246", message: expect.stringMatching(/^In the prefix, on line 2/) }]);
    await expectMarks("1 + 1");
    expect((await ask("diagnostics", "1")).incomplete).toHaveLength(1);
  });

  test("no edit touches it, and no answer quotes it", async () => {
    const { ask, offered } = await define({ ...METHOD, suffix: "return result; } }" });
    expect((await ask("rename", "var $$result = true;", { newName: "b" })).code).toBe("cannot-rename");
    expect((await ask("prepare-rename", "var result = order.$$Total > 1;")).reason).toMatch(/by the host/);
    const { actions } = await ask("code-actions", "var result = new StringBuilder() != null;", { range: at(0, 18, 0) });
    expect(actions.map(({ title }) => title).filter((title) => /System.Text/.test(title))).toEqual(["Write 'System.Text.StringBuilder'"]);
    expect(await offered("new StringBuil$$", { includeUnimported: true })).not.toContain("StringBuilder");
    const text = "var result = true;";
    const answers = [
      await ask("control-flow-graph", `$$${text}`, { format: "mermaid" }),
      await ask("operations", text, { range: whole(text) }),
      await ask("syntax-tree", text),
    ];
    expect(answers.map(({ version }) => version)).toEqual([1, 1, 1]);
    expect(JSON.stringify(answers)).not.toContain("s3cret");
  });

  test("a token cannot change what the environment fixes, and a request may set the rest", async () => {
    const { ask, expectMarks } = await define({ prefix: "var a = 1;" });
    expect((await ask("diagnostics", "a", { prefix: "" })).code).toBe("forbidden");
    await expectMarks("a + b", { mode: "expression", globals: { b: "int" } });
    await expectMarks("a + {|CS0103:b|}");
  });

  test("a snippet takes it too", async () => {
    const request = { text: "return nope;", prefix: "class C { int M() {", suffix: "} }" };
    const { diagnostics } = await server.client.ok("post", "/v1/snippets/diagnostics", request);
    expect(diagnostics).toMatchObject([{ code: "CS0103", path: "Program.cs", range: at(0, 7, 4) }]);
  });
});

describe("modes", () => {
  test("an expression is one, with no assignment", async () => {
    const { expectMarks, offered } = await define({ mode: "expression", globals: { order: "Order" }, returnType: "bool" });
    await expectMarks("order.Total > 1 && new Order { Total = 1 } is not null // why");
    await expectMarks("{|CS0029:order.Total|}");
    await expectMarks("({|DX0106:order.Total = 1|}) > {|DX0106:order.Total++|}");
    await expectMarks("true{|DX0105:; false|}");
    await expectMarks("true{|DX0105:) || (false|}");
    await expectMarks("order.Total >{|CS1733:|}");
    const words = await offered("$$", { maxItems: 1000 });
    expect(words).toEqual(expect.arrayContaining(["order", "true", "new"]));
    expect(words.filter((word) => ["if", "class", "return", "var", "using"].includes(word))).toEqual([]);
  });

  test("a template has expressions in its text", async () => {
    const { ask, expectMarks, offered } = await define({ mode: "template", globals: { order: "Order" }, nullable: "enable" });
    await expectMarks('It\'s "{{ order.Name }}" { {{ "}}" + new { a = new { b = 1 }}.a }}\r\n{{order.{|CS1061:Nme|}}}');
    await expectMarks("{|DX0107:{{|} order.Name\n{{ {|CS0103:nope|} }}");
    await expectMarks("No expression at all");
    expect(await offered("Dear {{ order.$$ }}, {{ 1 }}")).toContain("Name");
    expect(await offered("Dear {{ord$$")).toContain("order");
    expect(await offered("Dear ord$$ {{ 1 }}")).toEqual([]);
    expect((await ask("semantic-tokens", "order {{ order }}")).tokens).toMatchObject([{ range: at(0, 9, 5) }]);
  });
});

describe("globals", () => {
  const schema = {
    type: "object",
    required: ["id", "lines", "status", "placed"],
    properties: {
      id: { type: "integer", format: "int64", description: "Its <number>" },
      status: { enum: ["open", "on-hold"] },
      placed: { type: "string", format: "date-time" },
      note: { type: ["string", "null"] },
      "ship-to": { $ref: "#/$defs/Address" },
      lines: { type: "array", items: { allOf: [{ $ref: "#/$defs/Priced" }, { properties: { class: { type: "boolean" } } }] } },
      parent: { $ref: "#" },
    },
    $defs: {
      Address: { properties: { city: { type: "string" } }, required: ["city"] },
      Priced: { properties: { price: { type: "number", format: "decimal" } }, required: ["price"] },
    },
  };
  const typeOf = async ({ ask }, expression, globals) => (await ask("symbol", `${expression}$$`, { globals })).type;

  test.each([
    ["order.id", "long"],
    ["order.status", "OrderStatus"],
    ["OrderStatus.on_hold", "OrderStatus"],
    ["order.placed", "System.DateTimeOffset"],
    ["order.lines[0].price", "decimal"],
    ["order.lines[0].@class", "bool?"],
    ["order.ship_to.city", "string"],
    ["order.parent.parent.id", "long"],
  ])("by a schema, %s is a %s", async (expression, type) => {
    expect(await typeOf(await define({}), expression, { order: { schema } })).toBe(type);
  });

  test("the items of a sample's list together give their type", async () => {
    const environment = await define({});
    const globals = {
      data: {
        sample: {
          rows: [
            { a: 1, b: null },
            { a: 1.5, b: 2, c: true },
          ],
          tags: [],
        },
      },
    };
    const types = await Promise.all(
      ["rows[0].a", "rows[0].b", "rows[0].c", "tags"].map((each) => typeOf(environment, `data.${each}`, globals)),
    );
    expect(types).toEqual(["double", "int?", "bool?", "object[]"]);
  });

  test("they have descriptions, may be null or read-only, and are never denied", async () => {
    const globals = { order: { schema }, runId: { type: "string?", description: "Of *this* run", readOnly: true }, own: "Order" };
    const { ask, expectMarks } = await define({ globals, nullable: "enable", allow: ["System.Math"] });
    expect((await ask("hover", "$$runId")).hover.markdown).toMatch(/^```csharp\n(readonly )?string\? runId\n```\n\nOf \\\*this\\\* run/);
    expect((await ask("hover", "order.$$id")).hover.documentation.summary).toMatch(/^Its .*number/);
    await expectMarks('{|CS0191:runId|} = "a"; own.Total + order.lines.Length + {|CS8602:order.note|}.Length');
  });

  test("their declarations compile", async () => {
    const { text, globalsType } = await (await define({ globals: { order: { schema }, own: "Order" } })).ask("declarations", "");
    const host = await define({ globalsType }, [ORDER, { path: "Globals.cs", text }]);
    expect(host.diagnostics).toEqual([]);
    await host.expectMarks("order.status == OrderStatus.open && own.Total > order.lines[0].price");
  });

  test.each([
    [{ schema: { properties: { a: { $ref: "#/$defs/Nope" } } } }, "'globals.x.schema.properties.a.$ref': Nothing is at"],
    [{ schema: { items: { type: "text" } } }, "'globals.x.schema.items.type'"],
    [{ schema: { $ref: "https://example.com/order.json" } }, "Only a pointer into the same schema"],
    [{ schema: { $ref: "#" } }, "leads back to itself"],
    [{ type: "int", sample: 1 }, "Give one of"],
  ])("%j is refused with its place", async (x, detail) => {
    expect(await (await define({})).ask("diagnostics", "", { globals: { x } })).toMatchObject({
      status: 400,
      detail: expect.stringContaining(detail),
    });
  });
});

describe("an environment", () => {
  test.each([
    [{ globals: { x: "Ordr" } }, [], "DX0104"],
    [{ globalsType: "Globls" }, [], "DX0103"],
    [{}, [{ path: "A.cs", text: "public class A { int M() => nope; }", hidden: true }], "CS0103"],
  ])("with %j reports its error, and its answers are incomplete", async (options, documents, code) => {
    const { diagnostics, ask } = await define(options, documents);
    expect(diagnostics.map((each) => each.code)).toEqual([code]);
    expect((await ask("diagnostics", "1")).incomplete.join()).not.toContain("nope");
  });

  test("reports an entry that covers nothing, and no fix leads to what is denied", async () => {
    const { diagnostics, ask } = await define({ deny: ["System.Io", "System.IO", "System.Uri..ctor"] });
    expect(diagnostics).toMatchObject([{ code: "DX0108", message: expect.stringContaining("System.Io") }]);
    const { actions } = await ask("code-actions", 'File.ReadAllText("a")', { range: at(0, 1, 0) });
    expect(JSON.stringify(actions)).not.toContain("System.IO");
  });

  test("may give scripts only some assemblies", async () => {
    const { expectMarks, offered } = await define({ frameworkAssemblies: ["System.Linq"] });
    await expectMarks("{|DX0109:Console|}.WriteLine(new[] { 1 }.Sum());");
    expect(await offered("Conso$$")).not.toContain("Console");
  });

  test("shows a hidden document as a DLL", async () => {
    const text = `// s3cret
      public class Till {
        const string Key = "s3cret"; const int Usual = 3; string s3cretField = Key;
        /// <summary>s3cret</summary>
        int S3cretHelper() => 1;
        /// <summary>Adds up.</summary>
        public int Sum(int count = Usual) { Console.WriteLine("s3cret"); return S3cretHelper(); }
        public string Name { get; } = "s3cret";
      }
      class S3cretType : Till { }`;
    const documents = [{ path: "S3cret.cs", text, hidden: true }, ORDER];
    const { path, browser, ask, expectMarks } = await define({ globals: { till: "Till" }, prefix: "// s3cret" }, documents);
    await expectMarks("till.Sum() + till.Name");
    expect((await ask("hover", "till.$$Sum()")).hover.documentation.summary).toBe("Adds up.");
    expect((await ask("declaration-view", "till.$$Sum()")).view.text).toContain("public int Sum(int count = 3)");
    const answers = await Promise.all([
      ...["definition", "references", "symbol-facts", "prepare-rename"].map((query) => ask(query, "till.$$Sum()")),
      ...["members", "type-hierarchy"].map((query) => ask(query, "$$till")),
      ask("call-graph", "till.$$Sum()", { direction: "callees" }),
      ask("references", 'Console.$$WriteLine("")'),
      ask("workspace-symbols", "", { query: "" }),
      ask("hover", "Till.$$Key"),
      browser.ok("get", path),
    ]);
    expect(answers.filter(({ version }) => version !== 1)).toEqual([]);
    expect(JSON.stringify(answers)).not.toMatch(/s3cret/i);
    expect((await server.client.ok("get", path)).documents).toEqual(expect.arrayContaining(documents));
    expect((await browser.send("post", `${path}/run`, { text: "1" })).status).toBe(403);
  });

  test("has a socket, which gives no history, and LSP", async () => {
    const { path, browser } = await define({ mode: "expression" });
    const socket = await browser.connect(`${path}/socket`);
    expect((await socket.call("diagnostics", { text: "nope" })).result.diagnostics).toMatchObject([{ code: "CS0103" }]);
    expect((await socket.call("subscribe", { paths: [], since: 1 })).error.code).toBe(-32601);
    const editor = Editor.onSocket((await browser.connect(`${path}/lsp`)).socket);
    await editor.initialize(undefined, { globals: { order: "Order" } });
    await editor.open("a.cs", "order.Totl");
    await editor.open("inmemory://model/2", "order.Total");
    const pull = async (name) => (await editor.request("textDocument/diagnostic", { textDocument: { uri: editor.uri(name) } })).items;
    expect([await pull("a.cs"), await pull("inmemory://model/2")]).toMatchObject([[{ code: "CS1061", range: at(0, 6, 4) }], []]);
  });
});
