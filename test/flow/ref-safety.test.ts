import { describe, test } from "vitest";
import { expectDiagnostics } from "../support";

describe("references", () => {
  test("only what outlives the method can be returned by reference", () => {
    expectDiagnostics(`
      using System.Diagnostics.CodeAnalysis;
      struct S {
        public int F;
        ref int Own() => ref {|CS8170:F|};
        [UnscopedRef] ref int Unscoped() => ref F;
      }
      class C {
        int field;
        ref int A(int[] items, ref int r) => ref items.Length > 0 ? ref items[0] : ref r > 0 ? ref r : ref field;
        ref int B() { int x = 0; return ref {|CS8168:x|}; }
        ref int D() { S s = default; return ref {|CS8169:s|}.F; }
        ref int E(int x) => ref {|CS8166:x|};
        ref int F(S s) => ref {|CS8167:s|}.F;
        ref int G() { int x = 0; ref int r = ref x; return ref {|CS8157:r|}; }
        ref int H(scoped ref int x) => ref {|CS9075:x|};
        ref int I(out int x) { x = 0; return ref {|CS9075:x|}; }
        ref int J([UnscopedRef] out int x) { x = 0; return ref x; }
      }`);
  });

  test("the result of a call may be any reference that it was given", () => {
    expectDiagnostics(`
      class C {
        static int shared;
        static ref int Pass(ref int x) => ref x;
        static ref int Keep(scoped ref int x) => ref shared;
        ref int A() { int x = 0; return ref {|CS8347:Pass(ref {|CS8168:x|})|}; }
        ref int B() { int x = 0; return ref Keep(ref x); }
      }`);
  });

  test("a reference cannot be pointed at something shorter-lived", () => {
    expectDiagnostics(`
      ref struct Holder {
        ref int target;
        public Holder(ref int x) { target = ref x; }
        void Set(ref int x) { {|CS9079:target = ref x|}; }
      }
      class C {
        void A(ref int r) { int x = 0; {|CS8374:r = ref x|}; }
        void B() { int x = 0; ref int r = ref x; { int y = 0; {|CS8374:r = ref y|}; } }
        void D(ref Span<int> outer) { Span<int> inner = stackalloc int[1]; ref Span<int> r = ref inner; {|CS9096:r = ref outer|}; }
        Holder E() { int x = 0; return {|CS8347:new Holder(ref {|CS8168:x|})|}; }
      }`);
  });
});

describe("ref structs", () => {
  test("memory on the stack stays in its method", () => {
    expectDiagnostics(`
      class C {
        Span<int> A() { Span<int> s = stackalloc int[1]; return {|CS8352:s|}.Slice(0); }
        Span<int> B(scoped Span<int> s) => {|CS8352:s|};
        ReadOnlySpan<int> D(params ReadOnlySpan<int> s) => {|CS8352:s|};
        void E() { Span<int> s = default; s = {|CS8353:stackalloc int[1]|}; }
        void F() { scoped Span<int> s = default; s = stackalloc int[1]; }
        ReadOnlySpan<int> G() => [1, 2];
        ReadOnlySpan<int> H(int n) => {|CS9203:[n]|};
        ref int I() { Span<int> s = stackalloc int[1]; foreach (ref int item in s) return ref {|CS8157:item|}; throw null; }
        Span<int> J() { Span<int> s = stackalloc int[1]; return s is var t ? {|CS8352:t|} : default; }
      }`);
  });

  test("a call could store one argument in another", () => {
    expectDiagnostics(`
      ref struct Writer {
        public void Keep(Span<int> s) { }
        public void Copy(scoped Span<int> s) { }
        public readonly void Look(Span<int> s) { }
      }
      class C {
        static void Split(Span<int> whole, out Span<int> part) => part = whole;
        Span<int> M(ref Writer writer) {
          Span<int> s = stackalloc int[1];
          {|CS8350:writer.Keep({|CS8352:s|})|};
          writer.Copy(s);
          writer.Look(s);
          Split(s, out var part);
          return {|CS8352:part|};
        }
      }`);
  });

  test("in unsafe code the errors are warnings", () => {
    expectDiagnostics(
      `unsafe class C {
        ref int A() { int x = 0; return ref {|CS9091:x|}; }
        Span<int> B() { Span<int> s = stackalloc int[1]; return {|CS9080:s|}; }
      }`,
      { allowUnsafe: true },
    );
  });

  test("neither they nor ref locals last across await or yield", () => {
    expectDiagnostics(`
      class C {
        async Task<int> A(int[] items) { Span<int> s = items; int n = s.Length; await Task.Yield(); s = items; return n + s.Length; }
        async Task<int> B(int[] items) { Span<int> s = items; await Task.Yield(); return {|CS4007:s|}.Length; }
        IEnumerable<int> D(int[] items) { ref int r = ref items[0]; yield return r; yield return {|CS9217:r|}; }
      }`);
  });

  test("nor does an operand, a resource or an enumerator that waits on the stack", () => {
    expectDiagnostics(`
      class C {
        int x, y;
        ref int Cell() => ref x;
        async Task A(int[] items, Task<int> t) { {|CS4007:items.AsSpan()|}.Fill(await t); items.AsSpan(await t).Fill(1); }
        async Task B(Task<int> t) { {|CS8178:Cell()|} = await t; Math.Max(Cell(), await t); ({|CS8325:x > 0 ? ref x : ref y|}) = await t; }
        async Task D(Lock gate, Task t) { using ({|CS4007:gate.EnterScope()|}) await t; using (gate.EnterScope()) { } await t; }
        async Task E(string s, Task t) { foreach (var c in s.AsSpan()) { await t; break; } }
        IEnumerable<char> F(string s) { foreach (var c in {|CS4007:s.AsSpan()|}) yield return c; }
      }`);
  });
});

describe("captures", () => {
  test("a lambda captures nothing that lives on the stack", () => {
    expectDiagnostics(`
      struct S {
        int field;
        void M(ref int r, Span<int> span) {
          Span<int> local = span;
          Func<int> f = () => {|CS1628:r|} + {|CS9108:span|}.Length + {|CS8175:local|}.Length + {|CS1673:field|} + nameof(r).Length;
        }
      }`);
  });

  test("a static function captures nothing at all", () => {
    expectDiagnostics(`
      class C {
        int field;
        void M(int n) {
          const int One = 1;
          Func<int, int> f = static own => own + One + {|CS8820:n|} + {|CS8821:field|};
          static int Local() => {|CS8421:n|} + {|CS8422:field|} + {|CS8421:Other()|};
          int Other() => n;
        }
      }`);
  });

  test("members keep only plain parameters of a primary constructor", () => {
    expectDiagnostics(`
      class C(ref int r, Span<int> span) { int first = r + span.Length; int M() => {|CS9109:r|} + {|CS9110:span|}.Length; }
      struct S(int n) { Func<int> M() => () => {|CS9111:n|}; }`);
  });

  test("a captured variable has no lasting address", () => {
    expectDiagnostics(
      `unsafe class C {
        void M(int[] items) {
          int x = 0;
          int* p = {|CS1686:&x|};
          fixed (int* q = items) { Func<int> f = () => x + *{|CS1764:q|}; }
        }
      }`,
      { allowUnsafe: true },
    );
  });
});
