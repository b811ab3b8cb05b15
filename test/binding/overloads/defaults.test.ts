/** What a call passes for the parameters that it leaves out. */

import { expect, test } from "vitest";
import { omittedArguments } from "../../../src/binding/overloads/defaults";
import { findNode } from "../../../src/syntax/navigation";
import { open } from "../../support";

const USING = "using System.Runtime.CompilerServices;";
const CHECK = 'static void Check(this object value, [CallerArgumentExpression("value")] string text = "none") { }';

/** The values for the call in `[|...|]`. */
function omitted(program: string) {
  const { model, marks } = open(USING + program);
  const syntax = findNode(model.tree.root, marks[0].start, marks[0].end);
  const call = model.boundNodeOf(syntax);
  return omittedArguments(call.method ?? call.constructorMethod, call.args, syntax, model.scopeOf(syntax)).map(({ value }) => value);
}

test("a parameter that is left out gets its default", () => {
  expect(omitted('[|F(b: 1)|]; void F(string a = "x", int b = 0, bool c = true) { }')).toEqual(["x", true]);
});

test("the caller's line is that of the parenthesis, as #line tells it", () => {
  const at = "void At([CallerLineNumber] int line = 0, [CallerFilePath] string path = null) { }";
  expect(omitted(`[|At\n()|]; ${at}`)).toEqual([2n, "Program.cs"]);
  expect(omitted(`\n#line 40 "Page.cs"\n\n[|At()|]; ${at}`)).toEqual([41n, "Page.cs"]);
});

test.each([
  ["int Size { get { Func<int> f = () => [|Name()|]; return 0; } }", "Size"],
  ["int this[int i] => [|Name()|];", "Item"],
  ["int field = [|Name()|];", "field"],
  ["C() { [|Name()|]; }", ".ctor"],
])("the caller's name in %s is %s", (member, name) => {
  expect(omitted(`class C { static int Name([CallerMemberName] string name = null) => 0; ${member} }`)).toEqual([name]);
});

test.each([
  ["Check(/* a */ 1 /* b */ + 2 /* c */)", "1 /* b */ + 2"],
  ["Check(value: (1))", "(1)"],
  ["(1 + 2).Check()", "(1 + 2)"],
])("%s captures the text %s", (call, text) => {
  expect(omitted(`static class E { ${CHECK} static void M() { [|${call}|]; } }`)).toEqual([text]);
});

test("the text of an argument is captured through a delegate", () => {
  const program = 'D d = null; [|d(1 + 1)|]; delegate void D(int n, [CallerArgumentExpression("n")] string text = null);';
  expect(omitted(program)).toEqual(["1 + 1"]);
});

test("the text of an argument yields to the other caller attributes", () => {
  const program = 'class C { void F(int n, [CallerArgumentExpression("n"), CallerMemberName] string text = null) { [|F(1)|]; } }';
  expect(omitted(program)).toEqual(["F"]);
});
