import { describe, test } from "vitest";
import { expectDiagnostics } from "../support";

describe("definite assignment", () => {
  test("a local needs a value on every path", () => {
    expectDiagnostics(`
      class C {
        int A(bool b) { int x; if (b) x = 1; return {|CS0165:x|}; }
        int B(bool b) { int x; if (b) x = 1; else throw null; return x; }
        int D(int[] items) { int x; foreach (var item in items) x = item; return {|CS0165:x|}; }
        int E() { int x; while (true) { x = 1; break; } return x; }
        int F() { int x = {|CS0165:x|} + 1; return x; }
        int G(int n) { switch (n) { case 0: int x = 1; return x; default: return {|CS0165:x|}; } }
        int H() { int x; goto second; first: return {|CS0165:x|}; second: goto first; }
        string I() { int x; return nameof(x); }
      }`);
  });

  test("a try block may stop anywhere, and a finally block always runs", () => {
    expectDiagnostics(`
      class C {
        int A() { int x; try { x = A(); } catch { } return {|CS0165:x|}; }
        int B() { int x; try { goto end; } finally { x = 1; } end: return x; }
      }`);
  });

  test("conditions assign on one side", () => {
    expectDiagnostics(`
      class C {
        bool Try(out int x) { x = 0; return true; }
        int A(bool b) => b && Try(out var x) ? x : 0;
        int B(bool b) => b || Try(out var x) ? {|CS0165:x|} : 0;
        int D(object o) { if (o is not int x) return 0; return x; }
        int E(object o) => o is int x ? 0 : {|CS0165:x|};
        int F(C c) => c?.Try(out var x) == true ? x : 0;
        int G(C c) => c?.Try(out var x) != true ? {|CS0165:x|} : 0;
        int H(C c) => c?.Try(out var x) ?? false ? x : 0;
        int I(C c) => c?.Try(out var x) is true ? x : 0;
        int J(bool b) => (b ? Try(out var x) : false) ? x : 0;
        int K(int n) => n is var x ? 0 : x;
      }`);
  });

  test("a struct is assigned field by field", () => {
    expectDiagnostics(`
      struct Point { public int X, Y; }
      struct Empty { }
      class C {
        Point A() { Point p; p.X = 1; p.Y = p.X; return p; }
        Point B() { Point p; p.X = 1; return {|CS0165:p|}; }
        int D() { Point p; p.X = 1; return {|CS0170:p.Y|}; }
        int E(bool b) { Point p; if (b) p = default; else p.X = 1; return p.X; }
        Point F() { Point p; try { p.X = 1; } finally { p.Y = 1; } return p; }
        object G() { (int a, int) pair; pair.a = 1; pair.Item2 = 2; return pair; }
        Empty H() { Empty e; return e; }
      }`);
  });

  test("an out parameter is assigned before it is read and before each return", () => {
    expectDiagnostics(`
      class C {
        bool A(bool ready, out int value) { if (!ready) {|CS0177:return false;|} value = 1; return true; }
        void {|CS0177:B|}(out int value) { }
        void D(out int value) { value = {|CS0269:value|}; }
        void E(out int value) => throw null;
      }`);
  });

  test("a lambda reads where it is written, and a local function where it is called", () => {
    expectDiagnostics(`
      class C {
        void A() { int x; Func<int> f = () => {|CS0165:x|}; x = 1; }
        int B() { int x; Action a = () => x = 1; return {|CS0165:x|}; }
        int D() { int x; Set(); return Get(); void Set() => x = 1; int Get() => x; }
        int E() { int x; return {|CS0165:Outer()|}; int Outer() => Inner(); int Inner() => x; }
        int F() { int x; Items(); return {|CS0165:x|}; IEnumerable<int> Items() { x = 1; yield break; } }
      }`);
  });

  test("the arguments of a call that is compiled away assign nothing", () => {
    expectDiagnostics(`class C { int M() { int x; System.Diagnostics.Debug.Assert((x = 1) > 0); return {|CS0165:x|}; } }`);
  });

  test("before C# 11 a struct's constructor assigns every field", () => {
    const program = (mark) =>
      `struct S { public int A, B; public ${mark("CS0171", "S")}(int a) { A = a; ${mark("CS0188", "ToString")}(); } }`;
    expectDiagnostics(program((_, text) => text));
    expectDiagnostics(
      program((code, text) => `{|${code}:${text}|}`),
      { languageVersion: "10" },
    );
    expectDiagnostics(`struct S { public int A; public S(int a) { {|CS0188:Reset|}(); } void Reset() => A = 0; }`, {
      languageVersion: "10",
    });
  });
});

describe("what is never used", () => {
  test("locals, labels and local functions", () => {
    expectDiagnostics(
      `class C {
        void M(int n) {
          int {|CS0168:never|};
          int {|CS0219:constant|} = 1;
          int computed = n + 1;
          {|CS0164:label|}: try { } catch (Exception {|CS0168:e|}) { }
          void {|CS8321:Local|}() { }
        }
      }`,
      { exactWarnings: true },
    );
  });

  test("fields, events and the parameters of a primary constructor", () => {
    expectDiagnostics(
      `public class C(int {|CS9113:unread|}, int kept) {
        int {|CS0169:never|};
        int {|CS0414:written|} = 1;
        int {|CS0649:read|};
        internal int {|CS0649:shared|};
        public int Open;
        int copy = {|CS9124:kept|};
        public event Action {|CS0067:Changed|};
        public int M() => read + kept + copy;
      }`,
      { exactWarnings: true },
    );
  });

  test("a captured parameter is stored twice only where it keeps its type", () => {
    expectDiagnostics(
      `public class Boxing(object o) { public object O = o; }
      public class Boxed(int n) : Boxing(n) { public long Wide = n; public int M() => n; }
      public class Exact(int n) { public int N = n; }
      public class Twice(int n) : Exact({|CS9107:n|}) { public int M() => n; }`,
      { exactWarnings: true },
    );
  });

  test("a use in another file counts", () => {
    expectDiagnostics(
      { "A.cs": "partial class C { int count; }", "B.cs": "partial class C { int M() => count++; }" },
      { exactWarnings: true },
    );
  });
});

test("'nameof' does not read a primary constructor's parameter", () => {
  expectDiagnostics(`
    class C(int {|CS9113:size|}) { string Name => nameof(size); }
  `);
});

test("a nested initializer counts as assigning its field", () => {
  expectDiagnostics(`class Line { public Line Next; public int Width; static Line Make() => new Line { Next = { Width = 1 } }; }`);
});
