import { expect, test } from "vitest";
import { diagnosticsOf, expectDiagnostics, symbolAt } from "../../support";

test("a lambda with typed parameters has a type of its own", () => {
  expect(
    symbolAt(`
    var parse = (string text) => text.Length;
    _ = $$parse;
  `).type,
  ).toBe("System.Func<string, int>");
});

test("an async lambda infers a task", () => {
  expect(
    symbolAt(`
    var load = async (int id) => { await Task.Yield(); return id > 0 ? "found" : null; };
    _ = $$load;
  `).type,
  ).toBe("System.Func<int, System.Threading.Tasks.Task<string>>");
});

test("defaults, params and references give a lambda a delegate type of its own", () => {
  expectDiagnostics(`
    var add = (int left, int right = 1) => left + right;
    var count = (params int[] items) => items.Length;
    var first = (int[] items) => ref items[0];
    first([add(1), count(1, 2)]) = 3;
  `);
});

test("the head of a lambda must be that of the delegate", () => {
  expectDiagnostics(`
    delegate void Update(ref int value);
    delegate bool Read(out int value);
    class C { void M() {
      Func<int, int> a = (x, y) {|CS1593:=>|} x;
      Func<int, int> b = (long {|CS1678:x|}) {|CS1661:=>|} 1;
      Update c = {|CS1676:x|} => { };
      Update d = (ref x) => x++;
      Read e = {|CS1688:delegate|} { return true; };
      int f = () {|CS1660:=>|} 1;
      Func<object> g = string () {|CS8934:=>|} "";
    } }
  `);
});

test("the body of a lambda must return what the delegate does", () => {
  expectDiagnostics(`
    class C { void M(bool ready) {
      Func<int> a = () => {|CS0029:{|CS1662:"one"|}|};
      Func<int> b = () {|CS1643:=>|} { if (ready) return 1; };
      Action c = () => { {|CS8030:return|} 1; };
      Action d = () => {|CS0201:1|};
      Func<int> e = async () {|CS4010:=>|} await Task.FromResult(1);
      Func<int> f = () => throw new Exception();
      Action g = () => ready.ToString();
    } }
  `);
});

test("an expression tree is made from a plain expression lambda", () => {
  expectDiagnostics(`
    using System.Linq.Expressions;
    Expression<Func<int>> block = {|CS0834:() => { return 1; }|};
    Expression<Func<int>> method = {|CS1946:delegate|} { return 1; };
    Expression<int> value = () {|CS0835:=>|} 1;
  `);
});

test("the body decides between overloads", () => {
  expect(
    symbolAt(`
    class C {
      static int Run(Func<string, int> work) => 0;
      static string Run(Func<int[], long> work) => "";
      void M() { var result = Run(x => x.LongLength); _ = $$result; }
    }
  `).type,
  ).toBe("string");
});

test("two underscores are discards, and one is a name", () => {
  expectDiagnostics(`
    Func<int, int, int> both = (_, _) => {|CS0103:_|};
    Func<int, int> one = _ => _;
  `);
});

test("a lambda parameter has its type in an unfinished call", () => {
  expect(
    symbolAt(`
    new[] { "a" }.Where(name => $$name.
  `).type,
  ).toBe("string");
});

test("deeply nested LINQ binds without reaching the limit", () => {
  const nested = Array.from({ length: 14 }, (_, depth) => `items.Sum(x${depth} => `).join("");
  expectDiagnostics(`class C { int M(int[] items) => ${nested}x0 + x13${")".repeat(14)}; }`);
});

test("nested lambdas with too many meanings end in one diagnostic", () => {
  const overloads = ["int", "string", "char"].map((type) => `static int Run(Func<${type}, int> work) => 0;`).join(" ");
  const nested = Array.from({ length: 12 }, (_, depth) => `Run(x${depth} => `).join("");
  const findings = diagnosticsOf(`class C { ${overloads} int M() => ${nested}0${")".repeat(12)}; }`);
  expect(findings.filter(({ severity }) => severity === "error").map(({ code }) => code)).toEqual(["CS8078"]);
});

test("a lambda returns by reference exactly when its delegate does", () => {
  expectDiagnostics(`
    delegate ref int Find(int[] items);
    class C {
      Find byValue = items => {|CS8150:items[0]|};
      Func<int[], int> byReference = items => ref {|CS8149:items[0]|};
    }
  `);
});

test("a lambda keeps the scoped of its delegate where the reference could escape", () => {
  expectDiagnostics(`
    delegate Span<int> Cut(scoped Span<int> span);
    delegate void Show(scoped Span<int> span);
    class C { Cut bad = {|CS8986:span => default|}; Cut good = (scoped span) => default; Show harmless = span => { }; }
  `);
});

test("a stated return type is checked as that of a method is", () => {
  expectDiagnostics(`
    var late = async int () {|CS1983:=>|} 1;
    var none = {|CS0722:Console|} () => null;
    var inferred = {|CS8975:var|} () => 1;
  `);
});

test("nothing is inferred from returning a call that has no value", () => {
  expectDiagnostics(`
    class C { void Run<T>(Func<T> work) => Run(() => { return {|CS4029:Console.WriteLine()|}; }); }
  `);
});

test("in an accessor, a parameter cannot be named 'field'", () => {
  expectDiagnostics(`
    class C { int[] a = []; bool P => a.Any({|CS9273:field|} => true); bool M() => a.Any(field => true); }
  `);
});
