/** Type arguments that a call leaves out, and best common types. */

import { expect, test } from "vitest";
import { diagnosticsOf, expectDiagnostics } from "../../support";

test("lower bounds settle on the type that all convert to", () => {
  expectDiagnostics(`
    long a = Pick(1, 2L); object b = Pick("x", new object()); string c = Pick("x", null); {|CS0411:Pick|}(1, "x"); {|CS0411:Pick|}(null, null);
    T Pick<T>(T first, T second) => first;
  `);
});

test("a reference gives an exact bound", () => {
  expectDiagnostics(`
    int n = 0; {|CS0411:Set|}(ref n, 1L); long wide = 0; Set(ref wide, 1);
    void Set<T>(ref T place, T value) { }
  `);
});

test("variance decides the kind of bound", () => {
  expectDiagnostics(`
    object a = Both((Action<object>)null, "x"); string b = Both((Action<string>)null, null); {|CS0411:Same|}(new List<string>(), new object());
    T Both<T>(Action<T> use, T value) => value;
    void Same<T>(List<T> list, T value) { }
  `);
});

test("an interface must be implemented in one way only", () => {
  expectDiagnostics(`
    int a = Of(new One()); {|CS0411:Of|}(new Two());
    T Of<T>(IHas<T> has) => default;
    interface IHas<T> { } class One : IHas<int> { } class Two : IHas<int>, IHas<string> { }
  `);
});

test("lambdas are bound in the order of what they wait for", () => {
  expectDiagnostics(`
    double a = Chain(span => span.TotalDays, text => TimeSpan.Parse(text), "1");
    Task<int> b = Task.Run(async () => { await Task.Yield(); return 1; }); IEnumerable<string> c = new[] { "a" }.Select(Path.GetFileName);
    C Chain<A, B, C>(Func<B, C> last, Func<A, B> first, A seed) => last(first(seed));
  `);
});

test("a lambda's own type counts when nothing else does", () => {
  expectDiagnostics(`
    Func<int> a = Id(() => 1); {|CS0411:Id|}(x => x); {|CS0411:Make|}(() => () => 1);
    T Id<T>(T value) => value;
    T Make<T>(Func<T> make) => make();
  `);
});

test("tuples, collections and spans are looked into", () => {
  expectDiagnostics(`
    string a = Second((1, null), "x"); long b = First([1, 2L]); int c = Head(new[] { 1 });
    U Second<T, U>((T, U) pair, U other) => other;
    T First<T>(List<T> items) => items[0];
    T Head<T>(ReadOnlySpan<T> items) => items[0];
  `);
});

test("tuple names survive where all bounds agree", () => {
  expectDiagnostics(`
    var pair = Pick((A: 1, B: 2), (A: 1, C: 2)); int a = pair.A; int b = pair.{|CS1061:B|};
    T Pick<T>(T first, T second) => first;
  `);
});

test("the best common type is one of the candidates", () => {
  expectDiagnostics(`
    double[] a = new[] { 1, 2.0 }; string[] b = new[] { null, "x" }; Func<int>[] c = new[] { () => 1, () => 2 }; var d = {|CS0826:new[] { 1, "x" }|};
  `);
});

test("a type that doubles with every call ends in one error", () => {
  const findings = diagnosticsOf(`var doubled = new[] { 1 }${".Select(x => (x, x))".repeat(40)};`);
  expect(findings.map(({ code }) => code)).toEqual(["CS8078"]);
});
