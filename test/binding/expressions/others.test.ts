import { test } from "vitest";
import { expectDiagnostics } from "../../support";

test("await needs an async function and an awaitable operand", () => {
  expectDiagnostics(`
    class Use {
      void A(Task t) { {|CS4033:await Task.Yield()|}; }
      async Task B(Task t) { lock (this) { {|CS1996:await t|}; } {|CS1061:await 1|}; {|CS4008:await A(t)|}; }
    }
  `);
});

test("a conditional takes the type of a branch, or else of its target", () => {
  expectDiagnostics(`
    class Use { void A(bool b) { long? n = b ? 1 : null; var wide = b ? 1 : 2L; var odd = {|CS0173:b ? 1 : "a"|}; const int K = true ? 1 : 2; } }
  `);
});

test("a missing type is reported where it is written, and not where its values go", () => {
  expectDiagnostics(`
    class Use {
      {|CS0246:Lost|} Lost { get; }
      static void A() => Lost.Go();
      void B(bool b, List<{|CS0246:Gone|}> items) { var either = b ? items : null; }
    }
  `);
});

test("a throw expression stands only where a value may be missing", () => {
  expectDiagnostics(`
    class Use { string A(string s) => s ?? throw new Exception(); void B() { var x = {|CS8115:throw|} new Exception(); } }
  `);
});

test("tuple names are distinct, and inferred where they can be", () => {
  expectDiagnostics(`
    class Use { int A(int row, string name) => (row, name.Length).Length + (X: 1, {|CS8127:X|}: 2).Item1; }
  `);
});

test("an interpolated string of constants is a constant, and an alignment must be one", () => {
  expectDiagnostics(`
    class Use { const string A = "a", B = $"{A}b"; string C(int n) => $"{n,{|CS0150:n|}}"; }
  `);
});

test("a handler gets the arguments that it asks for", () => {
  expectDiagnostics(`
    using System.Runtime.CompilerServices;
    [InterpolatedStringHandler] struct Line { public Line(int length, int holes, int level) { } public void AppendLiteral(string s) { } public void AppendFormatted(int n) { } }
    class Log { void Write(int level, [InterpolatedStringHandlerArgument("level")] Line line) { Write(1, $"a{1}"); Write(1, $"{{|CS1503:"b"|}}"); } }
  `);
});

test("sizeof is a constant for the predefined types only", () => {
  expectDiagnostics(`
    class Use { const int A = sizeof(long) + sizeof(DayOfWeek); int B() => {|CS0233:sizeof(Guid)|}; object C() => {|CS1962:typeof(dynamic)|}; }
  `);
});

test("'!' cannot follow the target of an assignment", () => {
  expectDiagnostics(`
    class C { void M(string s) { {|CS8598:s|}! = ""; {|CS8598:s|}! += ""; s = s!; } }
  `);
});

test("a hole that creates an object of no written type makes a string", () => {
  expectDiagnostics(`Console.WriteLine($"{new('-', 5)}");`);
});

test("a fault in a collection expression is not the operator's too", () => {
  expectDiagnostics(`HashSet<int> seen = null; seen ??= [{|CS0103:nope|}];`);
});

test("before C# 10 an overload that takes a string wins over one with a handler", () => {
  expectDiagnostics(`class C { void F(System.Text.StringBuilder text, int n) => text.Append($"{n} items"); }`, {
    languageVersion: "9",
    usings: [],
  });
});

test("a file's own type may have the name of a namespace", () => {
  expectDiagnostics(`namespace Shop { file static class Native { } } namespace Shop.Native { class Clipboard { } }`);
});

test("a cref to the project's own copy of a library's type is not ambiguous", () => {
  const text = `namespace System { /** <see cref="Half"/> */ struct Half { } }`;
  expectDiagnostics(text, { documentationFile: true });
});

test("an obsolete constructor in a collection initializer is not an obsolete Add", () => {
  expectDiagnostics(`
    var all = new List<Note> { {|CS0618:new(1)|} };
    class Note { [Obsolete("Use the other")] public Note(int pitch) { } }`);
});
