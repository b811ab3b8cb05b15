import { expect, test } from "vitest";
import { openWorkspace } from "./workspace";

const RESX = `\ufeff<?xml version="1.0" encoding="utf-8"?>
<root>
  <data name="Hello" xml:space="preserve"><value>Hi &amp; welcome, {0}</value></data>
  <data name="a.b c"><value>x</value></data> <data name="class"><value>x</value></data> <data name="$this.Text"><value>x</value></data>
  <data name="Logo" type="System.Resources.ResXFileRef, System.Windows.Forms"><value>logo.png;System.Byte[], mscorlib</value></data>
</root>`;

const using = (body) => `class Uses { void M() { ${body} } }`;

test("each resource is a property", () => {
  const body =
    "string text = App.Texts.Strings.a_b_c + App.Texts.Strings._class; int n = {|CS0029:App.Texts.Strings.Logo|}; _ = App.Texts.Strings.{|CS0117:Bye|};";
  openWorkspace({ "Texts/Strings.resx": RESX, "Texts/Strings.de.resx": RESX, "Uses.cs": using(body) }).expectDiagnostics();
});

test("in a project file, only the metadata asks for a class", () => {
  const files = {
    "A.resx": { stronglytypedlanguage: "CSharp", stronglytypednamespace: "N", stronglytypedclassname: "Words" },
    "B.resx": { emitformatmethods: "true" },
  };
  const body = "_ = N.Words.Hello + App.B.FormatHello(1); _ = typeof(App.{|CS0234:C|});";
  openWorkspace(
    { "A.resx": RESX, "B.resx": RESX, "C.resx": RESX, "Uses.cs": using(body) },
    { options: { build: { folder: "", files } } },
  ).expectDiagnostics();
});

test("a designer file is the class", () => {
  openWorkspace({
    "Strings.resx": RESX,
    "Strings.Designer.cs": 'namespace App { class Strings { internal static string Hello => ""; } }',
  }).expectDiagnostics();
});

test("hover shows the text, and a rename changes the key in every language", () => {
  const workspace = openWorkspace({ "Strings.resx": RESX, "Strings.de.resx": RESX, "Uses.cs": using("_ = App.Strings.Hel$$lo;") });
  expect(JSON.stringify(workspace.ask("hover").hover)).toContain("welcome");
  const texts = workspace.apply(workspace.ask("rename", { ...workspace.caret, newName: "Greeting" }));
  expect(texts["Strings.resx"]).toContain('name="Greeting"');
  expect(texts["Strings.de.resx"]).toContain('name="Greeting"');
});

test("a damaged file is reported, and costs other files nothing", () => {
  const workspace = openWorkspace({ "Strings.resx": RESX.replace("<root>", "<root><!--"), "Uses.cs": using("_ = App.Strings.Hello;") });
  const errors = workspace.ask("diagnostics", {}).diagnostics.filter(({ severity }) => severity === "error");
  expect(errors.map(({ path, code }) => `${path} ${code}`)).toEqual(["Strings.resx DX0401"]);
});
