import { test } from "vitest";
import { expectDiagnostics } from "../../support";

test("a name is declared once in a scope, and not again in a nested one", () => {
  expectDiagnostics(`
    class C { void M<T>(int size) {
      int a = 0, {|CS0128:a|} = 1;
      { int {|CS0136:later|}; int {|CS0136:size|}; }
      int later;
      int {|CS0412:T|};
      void {|CS0128:later|}() { }
    } }
  `);
});

test("a nested function may reuse the names around it", () => {
  expectDiagnostics(`
    class C { void M(int size) {
      Func<int, int> twice = size => { int twice = size * 2; return twice; };
      void Inner(int twice) { int size = twice; }
    } }
  `);
});

test("before C# 8, a lambda may not reuse the names around it", () => {
  expectDiagnostics(
    `
    class C { void M(int size) { System.Func<int, int> twice = {|CS0136:size|} => size * 2; } }
  `,
    { languageVersion: "7.3", usings: [] },
  );
});

test("the variables of an if outlive it, and those of a loop do not", () => {
  expectDiagnostics(`
    class C { int M(string text, object o) {
      if (!int.TryParse(text, out var parsed)) return 0;
      while (o is string inner) { }
      if (parsed > 0) int.TryParse(text, out var embedded);
      return parsed + {|CS0103:inner|} + {|CS0103:embedded|};
    } }
  `);
});

test("the variables of a constructor initializer are in scope in the body", () => {
  expectDiagnostics(`
    class C {
      C(bool ok) { }
      C(string text) : this(int.TryParse(text, out var parsed)) { Console.WriteLine(parsed); }
    }
  `);
});

test("var needs one initializer that has a type", () => {
  expectDiagnostics(`
    class C { void M() {
      var {|CS0818:none|};
      {|CS0819:var a = 1, b = 2|};
      var {|CS0820:list = { 1, 2 }|};
      var {|CS0815:nothing = null|};
      var {|CS0815:result = M()|};
      var {|CS0815:pair = (1, null)|};
    } }
  `);
});

test("a constant local has a constant value of a fitting type", () => {
  expectDiagnostics(`
    class C { void M(int size) {
      const int Two = 1 + 1, Four = Two * Two;
      const int Bad = {|CS0133:size|};
      const object Boxed = {|CS0134:1|};
      const {|CS0283:DateTime|} Day = default;
      const int Loop = {|CS0110:Loop|} + 1;
    } }
  `);
});

test("a ref local takes a reference of its own type", () => {
  expectDiagnostics(`
    class C { void M(int value) {
      ref int good = ref value;
      ref int {|CS8174:none|};
      int {|CS8171:copy = ref value|};
      ref long wide = ref {|CS8173:value|};
      scoped {|CS9048:int|} plain = 0;
    } }
  `);
});

test("a default value is a constant with a standard conversion", () => {
  expectDiagnostics(`
    struct S { }
    class C {
      void Good(int? a = 5, S b = new S(), S c = default, S? d = null, string e = "x", decimal f = 1, object g = null) { }
      void Late(DateTime when = {|CS1736:DateTime.Now|}) { }
      int size;
      void Sized(int count = {|CS1736:size|}) { size = count; }
      void Wrong(int {|CS1750:size|} = "x") { }
      void Boxed(object {|CS1763:value|} = 1) { }
      void Wrapped(S? {|CS1770:value|} = default(S)) { }
    }
  `);
});

test("a member of an extension block keeps clear of the names in its head", () => {
  expectDiagnostics(`
    static class Lists { extension<T>(List<T> list) {
      void Clash() { int {|CS0136:list|}, {|CS9288:T|}; }
      void Nested() { Action<int> inner = list => { }; }
    } }
  `);
});

test("a local function in a switch section sees the variables of its labels", () => {
  expectDiagnostics(`
    class C { void M(object o) { switch (o) { case string: Show(); break; case int size: void Show() => size = 1; break; } } }
  `);
});

test("a ref field is initialized with a reference", () => {
  expectDiagnostics(`
    ref struct Cursor(ref int start) { readonly ref int position = ref start; }
  `);
});

test("a variable takes no constructor arguments", () => {
  expectDiagnostics("class Use { void A() { object first, second{|CS1528:(1)|}; } }");
});
