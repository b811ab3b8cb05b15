import { expect, test } from "vitest";
import { LanguageVersion } from "../../src/syntax/language-version";
import { parseBody } from "../../src/syntax/tree";
import { expectSyntax, outline } from "./trees";

test.each([
  "int a = 1{|CS1002:|}\nF();",
  "int a = {|CS1525:;|}",
  "int a {|CS1003:5|};",
  "F(1 {|CS1003:2|});",
  "F(1, {|CS0839:,|} 2);",
  "F(1{|CS1026:;|}",
  "_ = a[{|CS0443:]|};",
  "if (a {|CS1073:b|}) F();",
  "a.{|CS1001:;|}",
  "var a = new T{|CS1526:;|}",
  "int a{|CS0650:[]|};",
  "const int {|CS0145:a|};",
  "{|CS0106:static|} int a;",
  "foreach (a {|CS0230:in|} b) ;",
  "try { {|CS1524:}|}",
  "switch {|CS8515:a|} { }",
  "_ = a switch { 1 {|CS1003::|} 2 };",
  "_ = from a in b{|CS0742:;|}",
  "_ = a is {|CS8504:;|}",
  "yield {|CS1627:return|};",
  "{|CS7014:[A]|} F();",
  '_ = $"{{|CS8361:a ? b |}: c}";',
])("in a body: %s", (statements) => expectSyntax(`class A { void M() { ${statements} } }`));

test.each([
  "class A { int {|CS1001:{|} get; } }",
  "class A { int P { {|CS1014:got|}; } }",
  "class A { void M() { }{|CS1597:;|} }",
  "class A { void M() { F();{|CS1513:|}\npublic void N() { } }",
  "namespace N { class A { void M() { } {|CS1519:}|} void N() { } } }",
  "class A { } {|CS1022:}|}",
  "class A { } {|CS1529:using System;|}",
  "class A { } {|CS8803:F();|}",
  "class A { } [{|CS1730:assembly|}: B]",
  "class A { A() : {|CS1018:{|} } }",
  "class A { static A operator {|CS1019:*|}(A a) => a; }",
  "class A { int {|CS1585:public|} void M() { } }",
  "class A { void M({|CS1536:void|} a) { } }",
])("among declarations: %s", (text) => expectSyntax(text));

test.each([
  ["a.\nreturn;", "Block(Expression(SimpleMemberAccess(a, <missing>)), return;)"],
  ["F().\nint b;", "Block(Expression(SimpleMemberAccess(Invocation(F, ()), <missing>)), LocalDeclaration(VariableDeclaration(int, b)))"],
  ["F(a => a.", "Block(Expression(Invocation(F, ArgumentList(Argument(SimpleLambda(a, SimpleMemberAccess(a, <missing>)))))))"],
  ["if (a < ) ;", "Block(If(LessThan(a, <missing>), ;))"],
  ["a\nb.F();", "Block(LocalDeclaration(VariableDeclaration(a, <missing>)), Expression(Invocation(SimpleMemberAccess(b, F), ())))"],
])("half-typed code keeps its shape: %j", (text, expected) => {
  expect(outline(parseBody(`{ ${text} }`).root).replaceAll("ExpressionStatement", "Expression")).toBe(expected);
});

test.each([
  [LanguageVersion.CSharp5, "class A { int M() {|CS8026:=>|} 1; }"],
  [LanguageVersion.CSharp7_3, "class A { void M() { a {|CS8370:??=|} b; } }"],
  [LanguageVersion.CSharp8, "{|CS8400:F();|} G();"],
  [LanguageVersion.CSharp9, "{|CS8773:namespace|} N;"],
  [LanguageVersion.CSharp11, "class A{|CS9058:(int a)|} { }"],
  [LanguageVersion.CSharp13, "class A { void M() { a?.b {|CS9260:=|} 1; } int P => field; }"],
])("a feature newer than version %s has that version's code", (languageVersion, text) => expectSyntax(text, { languageVersion }));
