/** Signature help, mostly on calls that are not finished. */

import { expect, test } from "vitest";
import { signatureHelpAt } from "../../src/ide/signature-help";
import { open } from "../support";

/** The active signature, with its active parameter between asterisks. */
function shown(program: string) {
  const { model, caret } = open(program);
  const help = signatureHelpAt(model, caret);
  if (!help) return undefined;
  const { label, parameters, activeParameter } = help.signatures[help.activeSignature];
  if (activeParameter === undefined) return label;
  const { start, end } = parameters[activeParameter];
  return `${label.slice(0, start)}*${label.slice(start, end)}*${label.slice(end)}`;
}

test.each([
  ["the overload that the call resolves to", "Math.Max(1.5, $$2);", "double Max(double val1, *double val2*)"],
  ["the overload that fits so far", '"text".Substring(1, $$', "string Substring(int startIndex, *int length*)"],
  ["a named argument", "F(b: $$); void F(int a = 0, int b = 1) { }", "void F(int a = 0, *int b = 1*)"],
  ["the elements of params", "F(1, 2, $$3); void F(params int[] all) { }", "void F(*params int[] all*)"],
  ["an extension without its receiver", "new int[1].Skip($$", "IEnumerable<int> Skip<int>(*int count*)"],
  ["a conditional access", 'string s = ""; s?.Insert(0, $$', "string Insert(int startIndex, *string value*)"],
  ["a delegate", "Func<int, string> f = null; f($$", "string Func<int, string>(*int arg*)"],
  ["a constructor", "new Version(1, $$", "Version(int major, *int minor*)"],
  ["a target-typed constructor", "Version v = new(1, 2, $$);", "Version(int major, int minor, *int build*)"],
  ["a base constructor", "class A(int size); class B : A { B() : base($$) { } }", "A(*int size*)"],
  ["an indexer", "var d = new Dictionary<string, int>(); _ = d[$$];", "int Dictionary<string, int>[*string key*]"],
  ["an attribute", '[Obsolete("x", $$)] class C { }', "ObsoleteAttribute(string message, *bool error*)"],
  ["type arguments", "Dictionary<string, $$int> d;", "Dictionary<TKey, *TValue*>"],
  ["the inner of two calls", "Console.WriteLine(Math.Sqrt($$));", "double Sqrt(*double d*)"],
  ["the outer call once the inner is closed", "Math.Pow(Math.Sqrt(1)$$, 2);", "double Pow(*double x*, double y)"],
  ["nothing after the call", "Math.Sqrt(1)$$;", undefined],
  ["nothing in the block of a lambda", "Task.Run(() => { $$ });", undefined],
])("shows %s", (_, program, expected) => {
  expect(shown(program)).toBe(expected);
});

test("lists only the overloads that can be called from here", () => {
  const { model, caret } = open(
    "new C().F($$); class C { public void F(int a) { } void F(long a) { } public static void F(string a) { } }",
  );
  expect(signatureHelpAt(model, caret).signatures.map(({ label }) => label)).toEqual(["void F(int a)"]);
});
