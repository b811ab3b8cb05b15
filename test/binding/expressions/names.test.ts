import { test } from "vitest";
import { expectDiagnostics } from "../../support";

test("an instance member needs an object, and a static one its type", () => {
  expectDiagnostics(`
    class Shop {
      int stock; static int shops; int spare = {|CS0236:stock|};
      static int A() => {|CS0120:stock|} + {|CS0120:Shop.stock|};
      int B(Shop other) => {|CS0176:other.shops|};
      class Till { int Read() => {|CS0120:stock|} + shops; }
    }
  `);
});

test("this and base exist only in instance members", () => {
  expectDiagnostics(`
    class Root { public Root(object o) { } }
    class Leaf : Root {
      object kept = {|CS0027:this|};
      Leaf() : base({|CS0027:this|}) { }
      static object A() => {|CS0026:this|};
      static string B() => {|CS1511:base|}.ToString();
      object C() => {|CS0175:base|};
    }
  `);
});

test("a type or a namespace is no value", () => {
  expectDiagnostics(`
    class Use { object A() => {|CS0119:Console|}; object B() => {|CS0118:System|}; object C() => {|CS0119:A|}.Length; }
  `);
});

test("a member named like its type serves as both", () => {
  expectDiagnostics(`
    enum Tone { Low }
    class Bell { Tone Tone { get; } static Tone A() => Tone.Low; string B() => Tone.ToString(); }
  `);
});

test("a local cannot be used before it is declared", () => {
  expectDiagnostics(`
    class Use { int size; void A() { {|CS0841:n|} = 1; var n = {|CS0841:n|}; {|CS0844:size|} = 1; int size; } }
  `);
});

test("base cannot call what is abstract", () => {
  expectDiagnostics(`
    abstract class Shape { public abstract int Area(); public abstract int Sides { get; } }
    class Box : Shape { public override int Area() => {|CS0205:base.Area|}(); public override int Sides => {|CS0205:base.Sides|}; }
  `);
});

test("a missing member is reported by what it was looked for in", () => {
  expectDiagnostics(`
    class Use { object A(string s) => s.{|CS1061:Nope|}; object B() => string.{|CS0117:Nope|}; object C() => {|CS0234:System.Nope|}.X; }
  `);
});

test("a primary constructor parameter needs an instance", () => {
  expectDiagnostics(`
    class Tank(int size) { static int A() => {|CS9105:size|}; Tank() : this({|CS9105:size|}) { } string B() => nameof(size); }
  `);
});

test("nameof takes names alone, of any kind of member", () => {
  expectDiagnostics(`
    class Use {
      int count;
      static string A() => nameof(count) + nameof(Use.A) + nameof(System.IO) + nameof(List<int>.Count);
      string B() => nameof({|CS8081:1|}) + nameof({|CS8082:A()|}.Length);
    }
  `);
});

test("type arguments are written or left to inference, never omitted", () => {
  expectDiagnostics(`
    class C {
      void G<T>() { }
      void M(int[] items) {
        {|CS0305:G<>|}();
        {|CS0305:Enumerable.Empty<>|}();
        {|CS8389:items.Cast<>|}();
        _ = nameof(List<>.Count) + nameof(List<{|CS7003:List<>|}>);
      }
    }
  `);
});

test("a primary constructor's parameter that is named as its type cannot pick among static and instance methods", () => {
  expectDiagnostics(`
    class Color { public void Mix(int n) { } public static void Mix(string s) { } public void Fade() { } }
    class Pen(Color Color) { void M() { {|CS9106:Color|}.Mix(1); Color.Fade(); } }
  `);
});
