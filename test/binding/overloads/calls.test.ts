/** Arguments, and what is reported when they do not fit. */

import { test } from "vitest";
import { expectDiagnostics } from "../../support";

test("names and positions must line up", () => {
  expectDiagnostics(`
    F(b: 1, a: 2); F(a: 1, 2); F(1);
    {|CS7036:F|}(); {|CS1501:F|}(1, 2, 3); F(1, {|CS1739:c|}: 2); F(1, {|CS1744:a|}: 2); F(a: 1, {|CS1740:a|}: 2); F({|CS8323:b|}: 1, 2);
    void F(int a, int b = 0) { }
  `);
});

test("the argument that does not fit is pointed at", () => {
  expectDiagnostics(`
    int n = 0; F({|CS1503:"x"|}, ref n); F(1, {|CS1620:n|}); F(ref {|CS1615:n|}, ref n); long wide = 0; F(1, ref {|CS1503:wide|}); Many(1, {|CS1503:"x"|});
    void F(int a, ref int b) { }
    void Many(params List<int> all) { }
  `);
});

test("read-only references accept other modifiers with a warning", () => {
  expectDiagnostics(`
    int n = 0; In(n); In(in n); In(ref {|CS9191:n|}); Frozen(in n); Frozen({|CS9192:n|}); Frozen({|CS9193:1|});
    void In(in int a) { }
    void Frozen(ref readonly int a) { }
  `);
});

test("delegates and constructors have their own errors", () => {
  expectDiagnostics(`
    Action<int> act = null; {|CS1593:act|}(1, 2); act({|CS1746:x|}: 1); _ = new {|CS1729:Uri|}(); {|CS0149:(1 + 2)|}();
  `);
});

test("an error in a lambda is reported instead of the failed call", () => {
  expectDiagnostics(`
    var all = new[] { "a" }.Select(text => text.{|CS1061:Size|}).ToList();
  `);
});

test("an argument in error silences the call", () => {
  expectDiagnostics(`
    Console.WriteLine({|CS0103:missing|}); int n = Math.Abs({|CS0103:missing|}) + 1;
  `);
});

test("the nearest scope with an applicable extension wins", () => {
  expectDiagnostics(`
    namespace Outer
    {
        static class Far { public static void F(this string s, int n) { } public static bool G(this string s, int n) => true; }
        namespace Inner
        {
            static class Near { public static bool F(this object s, long n) => true; public static void G(this string s) { } }
            class C { bool Chosen() => "".F(1) && "".G(1); }
        }
    }
  `);
});

test("a receiver converts only by reference, boxing or span", () => {
  expectDiagnostics(`
    1.Boxed(); new int[1].Spanned(); {|CS1929:1|}.Wide(); {|CS1510:1|}.Bump();
    static class E
    {
        public static void Boxed(this object o) { } public static void Spanned(this ReadOnlySpan<int> s) { }
        public static void Wide(this long n) { } public static void Bump(this ref int n) { }
    }
  `);
});

test("a member of an extension block infers the block's type arguments with its own", () => {
  expectDiagnostics(`
    var list = new List<int>(); string a = list.Map(n => n.ToString()); string b = list.Map<int, string>(n => ""); int c = list.Head; int d = List<int>.Zero();
    {|CS0176:list.Zero|}(); {|CS0120:List<int>|}.Head.ToString();
    static class E
    {
        extension<T>(List<T> list)
        {
            public U Map<U>(Func<T, U> map) => map(list[0]);
            public T Head => list[0];
            public static T Zero() => default;
        }
    }
  `);
});

test("a dynamic argument defers the call, if any overload could apply", () => {
  expectDiagnostics(`
    dynamic d = 1; string a = Math.Abs(d); Math.{|CS1501:Abs|}(d, d); {|CS1973:new int[1].Take(d)|};
    d.M({|CS1977:() => 1|}); d.M({|CS1976:Console.Read|}); d.M({|CS8716:default|}); d.M(out var {|CS8197:x|});
  `);
});

test("a finalizer cannot be called", () => {
  expectDiagnostics(`
    class C { void M() { {|CS0245:Finalize()|}; } ~C() { } }
  `);
});

test("a dynamic call gathers params into an array only", () => {
  expectDiagnostics(`
    dynamic d = 1; C.Array(d, d); {|CS9218:C.List(d, d)|};
    class C { public static void Array(params int[] all) { } public static void List(params List<int> all) { } }
  `);
});

test("a ref struct cannot call what it inherits, since that would box it", () => {
  expectDiagnostics(`
    Span<int> span = default; span.ToString(); {|CS0029:span|}.GetType();
  `);
});

test("a call on a COM object may leave out ref", () => {
  expectDiagnostics(`
    void Use(IDocument document) => document.Save(1);
    [System.Runtime.InteropServices.ComImport, System.Runtime.InteropServices.Guid("00020400-0000-0000-C000-000000000046")]
    interface IDocument { void Save(ref int mode); }
  `);
});
