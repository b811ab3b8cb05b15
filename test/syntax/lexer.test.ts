import { expect, test } from "vitest";
import { numericType } from "../../src/syntax/facts";
import { SyntaxKind } from "../../src/syntax/kind";
import { parse, parseExpression } from "../../src/syntax/tree";
import { expectSyntax } from "./trees";

test.each([
  ["2147483647", "int", "2147483647"],
  ["2147483648", "uint", "2147483648"],
  ["0xFFFF_FFFF_F", "long", "68719476735"],
  ["0b101UL", "ulong", "5"],
  ["1e3", "double", "1000"],
  [".5f", "float", "0.5"],
  ["1.50m", "decimal", "1.50"],
  ["0.00000000000000000000000000025m", "decimal", "0.0000000000000000000000000002"],
])("%s is a %s", (text, type, value) => {
  const { token } = parseExpression(text).root;
  expect([numericType(token.text), String(token.value)]).toEqual([type, value]);
});

test.each([
  [String.raw`"a\n\u0041\x42\U0001F600"`, "a\nAB😀"],
  [String.raw`@"a\""b"`, 'a\\"b'],
  ['"""a"b"""', 'a"b'],
  ['"""\n  a\n\n    b\n  """', "a\n\n  b"],
  [String.raw`'\0'`, 0n],
])("the value of %j", (text, value) => expect(parseExpression(text).root.token.value).toBe(value));

test("the text of an interpolated raw string loses its indentation", () => {
  const { contents } = parseExpression('$$"""\n  {a} {{b}}\n   c\n  """').root;
  expect(contents.map((part) => part.textToken?.text)).toEqual(["{a} ", undefined, "\n c"]);
});

test("an escaped name is the same name, and no keyword", () => {
  expect(
    ["@var", String.raw`v\u0061r`, "var"].map((text) => parseExpression(text).root).map((name) => [name.identifier.text, name.isVar]),
  ).toEqual([
    ["var", false],
    ["var", false],
    ["var", true],
  ]);
});

test.each([
  "_ = {|CS1021:|}18446744073709551616;",
  "_ = {|CS0594:|}1e39f;",
  "_ = {|CS1013:|}0x;",
  "_ = 1{|CS0078:l|};",
  "_ = {|CS1011:|}'';",
  "_ = {|CS1012:|}'ab';",
  String.raw`_ = "{|CS1009:\q|}";`,
  '_ = {|CS1010:|}"a\n;',
  '_ = $"{|CS8086:}|}";',
  '_ = """a"""{|CS8998:"|};',
  '_ = """\n{|CS8999: |}a\n  """;',
  "{|CS1035:|}/* open",
  "{|CS8300:<<<<<<<|} ours\nA();\n{|CS8300:=======|}\nnot read\n{|CS8300:>>>>>>>|} theirs\n",
  "#if A\n{|CS1027:|}",
  "{|CS1028:#endif|}",
  "#{|CS1024:iff|} A",
  "A();\n#{|CS1032:define|} B",
  "A(); {|CS1040:#|}if B",
  "#error {|CS1029:stop here|}",
  "#if A\n#error not here\n#endif",
  "#nullable {|CS8637:on|}",
  '#{|CS7011:r|} "a.dll"',
  "#{|CS9298::|}package A",
])("%j", (text) => expectSyntax(text));

test("conditions choose one branch", () => {
  const text = "#define B\n#undef C\n#if C\nFirst();\n#elif (A == true) && B\nSecond();\n#else\nThird();\n#endif";
  expect([...parse("A.cs", text, { defines: ["A", "C"] }).names]).toEqual(["Second"]);
});

test("directives keep their words", () => {
  const { directives } = parse("A.csx", '#r "a.dll"\n#pragma warning disable 168, IDE1 // why\n#region The rest\n#endregion', {
    kind: "script",
  });
  expect(directives.map(({ kind, words }) => [SyntaxKind[kind], ...words.map(({ text }) => text)])).toEqual([
    ["ReferenceDirectiveTrivia", "a.dll"],
    ["PragmaWarningDirectiveTrivia", "disable", "CS0168", "IDE1"],
    ["RegionDirectiveTrivia", "The rest"],
    ["EndRegionDirectiveTrivia"],
  ]);
});
