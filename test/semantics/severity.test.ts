import { expect, test } from "vitest";
import { EditorConfig } from "../../src/semantics/editor-config";
import { diagnosticsOf, expectDiagnostics } from "../support";

const UNUSED = "class C { void F() { int a; } }";

const severities = (program, options?) =>
  diagnosticsOf(program, options).map(({ tree, severity, code }) => `${tree.path} ${severity} ${code}`);

test("a pragma holds from its line to the next that names the code, or names none", () => {
  expectDiagnostics(`class C { void F() {
    int {|CS0168:a|};
    #pragma warning disable 168, CS0219
    int b;
    #pragma warning restore
    int {|CS0168:c|};
    #pragma warning disable
    int d;
    #pragma warning restore CS0168
    int {|CS0168:e|};
    #if NEVER
    #pragma warning disable CS0168
    #endif
    int {|CS0168:f|};
  } }`);
});

test("an error cannot be turned off", () => {
  expectDiagnostics("#pragma warning disable CS0103\nclass C { int F() => {|CS0103:x|}; }", { noWarn: ["CS0103"] });
});

test.each([
  [{ noWarn: ["168"] }, []],
  [{ warningsAsErrors: true }, ["Program.cs error CS0168"]],
  [{ warningsAsErrors: ["CS0168"] }, ["Program.cs error CS0168"]],
  [{ warningsAsErrors: ["nullable"] }, ["Program.cs warning CS0168"]],
  [{ warningsAsErrors: true, warningsNotAsErrors: ["CS0168"] }, ["Program.cs warning CS0168"]],
  [{ warningsAsErrors: true, noWarn: ["CS0168"] }, []],
])("the options %j", (options, expected) => {
  expect(severities(UNUSED, options)).toEqual(expected);
});

test.each([
  ["error", { warningsNotAsErrors: ["CS0168"] }, "warning"],
  ["none", { warningsAsErrors: ["168"] }, "error"],
  ["suggestion", { warningsAsErrors: true }, "info"],
  ["default", { warningsAsErrors: true }, "warning"],
  ["error", { severities: { CS0168: "hint" } }, "hint"],
  ["none", { severities: { CS0168: "warning" }, warningsAsErrors: true }, "error"],
  ["error", { warningLevel: 3 }, "error"],
  ["error", { warningLevel: 2 }, undefined],
])("'%s' in an .editorconfig, beside the options %j, gives %s", (setting, options, expected) => {
  const files = { ".editorconfig": `[*]\ndotnet_diagnostic.CS0168.severity = ${setting}`, "A.cs": UNUSED };
  expect(diagnosticsOf(files, options).at(0)?.severity).toBe(expected);
});

test("among global files the higher level wins, and equals cancel a key on which they differ", () => {
  const config = new EditorConfig([
    { path: ".globalconfig", text: "a = 1\nb = 1\nc = 1\nd = 1" },
    { path: "src/.globalconfig", text: "a = 2\nb = 1" },
    { path: "low.globalconfig", text: "is_global = true\na = 3\nc = 3" },
    { path: "high.globalconfig", text: "is_global = true\nglobal_level = 101\nd = 4" },
  ]);
  expect(["a", "b", "c", "d"].map((key) => config.propertiesOf("X.cs").get(key))).toEqual([undefined, "1", "1", "4"]);
});

test("generated_code decides whether a file starts with nullability off", () => {
  const files = {
    ".editorconfig": "[A.cs]\ngenerated_code = true\n[B.g.cs]\ngenerated_code = false",
    "A.cs": "public class A { public string Name; }",
    "B.g.cs": "public class B { public string Name; }",
  };
  expect(severities(files, { nullable: "enable" })).toEqual(["B.g.cs warning CS8618"]);
});

test("the main type chooses among several Main methods, and must have one", () => {
  const program = "namespace N { class A { static void Main() { } } class B { public class C { static void Main() { } } } }";
  const codes = (mainType) => diagnosticsOf(program, { outputKind: "exe", build: { mainType } }).map(({ code }) => code);
  expect([undefined, "N.A", "N.B.C", "A"].map(codes)).toEqual([["CS0017"], [], [], ["CS1555"]]);
});

test("nullable stands for the warnings about null", () => {
  const options = { nullable: "enable", warningsAsErrors: ["nullable"] };
  expect(severities("class C { int F(string? s) => s.Length; }", options)).toEqual(["Program.cs error CS8602"]);
});

test("the nearest .editorconfig decides", () => {
  const files = {
    ".editorconfig": "[*.cs]\ndotnet_diagnostic.CS0168.severity = error # strict",
    "tests/.editorconfig": "[*]\ndotnet_diagnostic.cs0168.severity = none",
    "src/A.cs": UNUSED.replace("C", "A"),
    "tests/B.cs": UNUSED.replace("C", "B"),
  };
  expect(severities(files)).toEqual(["src/A.cs error CS0168"]);
});

test("root = true shuts out the folders above, and a .globalconfig holds everywhere", () => {
  const config = new EditorConfig([
    { path: ".editorconfig", text: "[*]\nouter = 1" },
    { path: "a/.editorconfig", text: "root = true\n[*]\ninner = 2" },
    { path: "b/.globalconfig", text: "global = 3" },
  ]);
  expect(Object.fromEntries(config.propertiesOf("a/X.cs"))).toEqual({ inner: "2", global: "3" });
});

test.each([
  ["*.cs", "a/b/X.cs", true],
  ["*.{vb,cs}", "X.cs", true],
  ["{A,{B,C}}.cs", "C.cs", true],
  ["a/*.cs", "a/b/X.cs", false],
  ["a/**.cs", "a/b/X.cs", true],
  ["a/**/X.cs", "a/X.cs", false],
  ["a/**/X.cs", "a/b/c/X.cs", true],
  ["*.Tests**.cs", "src/A.Tests/b/X.cs", true],
  ["/X.cs", "a/X.cs", false],
  ["X?.cs", "X1.cs", true],
  ["[!A-M].cs", "X.cs", true],
  ["X{1..5}.cs", "X7.cs", false],
  ["X{1..15}.cs", "X12.cs", true],
  [`${"*a".repeat(40)}b`, "a".repeat(80), false],
])("the section [%s] and the path %s", (glob, path, matches) => {
  expect(new EditorConfig([{ path: ".editorconfig", text: `[${glob}]\nkey = 1` }]).propertiesOf(path).has("key")).toBe(matches);
});
