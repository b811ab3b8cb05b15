/** Every action gives the same edits over REST, the socket and LSP, and leaves no error. */

import { expect, test } from "vitest";
import { FIXERS, REFACTORINGS } from "../../src/ide/actions/actions";
import { SourceText } from "../../src/text/source-text";
import { readMarkup } from "../support/markup";
import { project } from "./client";
import { Editor, MODERN } from "./lsp-client";
import { sharedServer } from "./server";

const server = sharedServer();

const MEMBERS = {
  "add-using:System.Text": "$$StringBuilder text;",
  "add-project-reference:Store": "$$Row row;",
  "qualify:System.Text": "$$StringBuilder text;",
  "fix-spelling:Length": "int M(string s) => s.$$Lenght;",
  "implement-interface": "class D : $$IDisposable { }",
  "implement-abstract-class": "class $$D : StringComparer { }",
  "make-async": "int M(Task<int> t) { return 1 + $$await t.ConfigureAwait(false); }",
  "add-await": "async Task M(Task<int> t) { int n = $$t; }",
  "add-cast:int": "int M(long n) => $$n;",
  "generate-member:method": "void M() => $$Run(1);",
  "generate-constructor:constructor": "object M() => new $$C(1);",
  "generate-type": "object M() => new $$Widget(1);",
  "lower-proposal": "int M(int n) => $$try 1 / n catch DivideByZeroException ?? 0;",
  "rule:DX2002": "int n; int M() => $$this.n;",
  "extract-method": "int M(int n) => [|n * 2|];",
  "introduce-local": "int M(int n) => [|n * 2|];",
  "inline-local": "int M() { var $$n = 1; return n; }",
  "use-var": "void M() { $$int n = 1; }",
  "use-explicit-type": "void M() { $$var n = 1; }",
  "use-null-propagation": "C B; bool M(C a) => $$a != null && a.B != null;",
  "return-sequence": "IEnumerable<int> M(int[] all) { $$foreach (var n in all) yield return n; }",
  "method-to-property": "int $$Size() => 4; int N => Size() + 1;",
  "add-attribute:System.Diagnostics.CodeAnalysis": "void M(string $$s) { }",
  "add-branch-probes": "int $$M(int n) { if (n < 0) return -1; else return 1; }",
  "add-entry-logging": "void $$M() { }",
  "add-null-guards": "void $$M(string s) { }",
};

const PROGRAMS = {
  ...Object.fromEntries(Object.entries(MEMBERS).map(([id, members]) => [id, `class C { ${members} }`])),
  "remove-usings": "using $$System.Text;\nclass C { }",
  "sort-usings": "using $$System.Text;\nusing System.IO;\nclass C { }",
};

const path = "A.cs";
const [attribute, probe] = ["NotNull", "Console.Write({label})"];
const store = project({ "Row.cs": "public class Row { }" }, { name: "Store" });
const options = { usings: ["System", "System.Collections.Generic", "System.Threading.Tasks"], rules: [{ use: "redundant-this" }] };

test("no action is left out", () => {
  const tried = Object.keys(PROGRAMS).map((id) => id.split(":")[0]);
  expect(tried).toEqual(expect.arrayContaining([...FIXERS, ...REFACTORINGS].map(({ name }) => name)));
});

test.each(Object.entries(PROGRAMS))("%s", async (id, program) => {
  const { text, caret, marks } = readMarkup(path, program);
  const source = new SourceText(text);
  const range = { start: source.positionAt(marks[0]?.start ?? caret), end: source.positionAt(marks[0]?.end ?? caret) };
  const selection = { path, range, attribute, probe };
  const workspace = await server.client.create([store, project({ [path]: text }, { options })]);
  const { title } = (await workspace.ask("code-actions", selection)).actions.find((action) => action.id === id);
  const preview = await workspace.ask("code-action", { ...selection, id });

  const editor = Editor.onSocket((await server.client.connect(`${workspace.path}/lsp`)).socket);
  await editor.initialize(MODERN, { attributes: [attribute], probe });
  await editor.open(path, text);
  const listed = await editor.ask("codeAction", path, { range, context: { diagnostics: [] } });
  const { edit } = await editor.request(
    "codeAction/resolve",
    listed.find((action) => action.title.startsWith(title)),
  );
  const editsOverLsp = edit.documentChanges.flatMap(({ edits }) => edits.map(({ range, newText }) => ({ range, text: newText })));
  expect(editsOverLsp).toEqual(preview.changes.flatMap(({ edits }) => edits));

  const socket = await workspace.connect();
  expect((await socket.call("apply-code-action", { ...selection, id })).result).toEqual({ ...preview, version: 2 });
  const { diagnostics } = await workspace.ask("diagnostics");
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
});
