/** The conversions that the language defines. */

import { test } from "vitest";
import { expectDiagnostics } from "../../support";

test("numbers widen by themselves and narrow with a cast", () => {
  expectDiagnostics(`
    long a = 1u; double b = 'x'; decimal c = 1L; nint d = (short)1; long e = d;
    int f = {|CS0266:a|}; uint g = {|CS0266:f|}; decimal h = {|CS0266:b|}; char i = {|CS0266:65|};
    bool j = {|CS0029:1|}; var k = {|CS0030:(int)true|};
  `);
});

test("a constant narrows when it is in range", () => {
  expectDiagnostics(`
    byte a = 255; ulong b = 1L; short? c = 1; nuint d = 1;
    byte e = {|CS0031:256|}; ulong f = {|CS0031:-1L|}; int g = {|CS0266:1L|}; byte? h = {|CS0266:300|};
    float i = {|CS0664:1.5|}; decimal j = {|CS0664:1.5|};
  `);
});

test("only zero becomes an enum without a cast", () => {
  expectDiagnostics(`
    DayOfWeek a = 0; DayOfWeek? b = 0L; DayOfWeek c = 0.0; var d = (DayOfWeek)2.5m; var e = (FileMode?)a;
    DayOfWeek f = {|CS0266:1|}; int g = {|CS0266:a|};
  `);
});

test("null needs a type that can hold it", () => {
  expectDiagnostics(`
    string a = null; int? b = null; int c = {|CS0037:null|};
    T Any<T>() => {|CS0403:null|};
    T Reference<T>() where T : class => null;
  `);
});

test("nullable conversions follow those of the underlying types", () => {
  expectDiagnostics(`
    int? a = 1; long? b = a; object c = a; IComparable d = a; var e = (byte)b; var f = (int?)c;
    int g = {|CS0266:a|}; int? h = {|CS0266:b|};
  `);
});

test("variance holds for references only", () => {
  expectDiagnostics(`
    IEnumerable<object> a = new List<string>(); Action<string> b = (Action<object>)null; IList<object> c = new string[0];
    IEnumerable<object> d = {|CS0266:new List<int>()|}; List<object> e = {|CS0029:new List<string>()|}; object[] f = {|CS0029:new int[0]|};
  `);
});

test("a cast to an interface fails only for a sealed class", () => {
  expectDiagnostics(`
    var a = (IDisposable)new Exception(); var b = {|CS0030:(IDisposable)"text"|}; var c = {|CS0030:(string)a|};
    var d = (string[])(IEnumerable<object>)null; var e = (Func<string>)(Func<object>)null;
  `);
});

test("an endlessly expanding variance question ends in no", () => {
  expectDiagnostics(`
    IIn<Loop> x = {|CS0266:new Loop()|};
    interface IIn<in T> { }
    class Loop : IIn<IIn<Loop>> { }
  `);
});

test("a type parameter converts by its constraints", () => {
  expectDiagnostics(`
    void M<T, U>(T t, U u, object o) where T : U, IDisposable
    {
        U a = t; IDisposable b = t; object c = u; var d = (T)u; var e = (T)o; var f = (IComparable)u;
        T g = {|CS0266:u|}; var h = {|CS0030:(int)u|};
    }
  `);
});

test("a ref struct is never boxed", () => {
  expectDiagnostics(`
    Span<int> span = default; object a = {|CS0029:span|};
    void M<T>(T value) where T : allows ref struct { object b = {|CS0029:value|}; }
  `);
});

test("tuples convert element by element", () => {
  expectDiagnostics(`
    (long, object) a = (1, "x"); (byte, string)? b = (1, null); var c = ((int, string))a;
    (int, int) d = (1, {|CS0029:"x"|}); (int, int) e = {|CS0266:(ValueTuple<long, int>)default|}; int f = {|CS8135:(1, null)|};
    (int X, int Y) g = ({|CS8123:Row: 1|}, Y: 2);
  `);
});

test("arrays, spans and strings convert to spans", () => {
  expectDiagnostics(`
    Span<string> a = new string[1]; ReadOnlySpan<object> b = a; ReadOnlySpan<char> c = "x"; var d = (Span<string>)new object[1];
    Span<string> e = {|CS0029:(ReadOnlySpan<string>)a|};
  `);
});

test("an inline array converts to a span only as a variable", () => {
  expectDiagnostics(`
    Four four = default; Span<int> a = four; ReadOnlySpan<int> b = four;
    void M(in Four frozen) { Span<int> c = {|CS9164:frozen|}; ReadOnlySpan<int> d = {|CS9165:new Four()|}; }
    [System.Runtime.CompilerServices.InlineArray(4)] struct Four { int first; }
  `);
});

test("pointers convert to void* alone, and to integers with a cast", () => {
  expectDiagnostics(
    `
    unsafe void M(int* p, delegate*<object, string> f)
    {
        void* a = p; void* b = f; var c = (long)p; var d = (byte*)c; delegate*<string, object> e = f;
        byte* g = {|CS0266:p|}; object h = {|CS0029:p|}; delegate*<int, object> i = {|CS0266:f|};
    }
  `,
    { allowUnsafe: true },
  );
});

test("dynamic converts to anything", () => {
  expectDiagnostics(`
    dynamic d = 1; string a = d; List<dynamic> b = new List<object>(); var c = (int?)d;
  `);
});

test("a conditional or switch takes the target's type when it has none of its own", () => {
  expectDiagnostics(`
    bool flag = true; short a = {|CS0266:flag ? 1 : 2|}; short s = flag switch { true => 1, false => 2 }; int? b = flag ? 1 : null; IComparable c = flag switch { true => 1, false => "x" };
    var d = {|CS0173:flag ? 1 : null|}; var e = flag {|CS8506:switch|} { true => 1, false => "x" };
  `);
});

test("what takes its type from its place needs a place with one", () => {
  expectDiagnostics(`
    var a = {|CS8716:default|}; var b = {|CS8754:new()|}; var c = {|CS9176:[1]|}; 
  `);
});

test("an interpolated string converts to FormattableString, and a sum of them does not", () => {
  expectDiagnostics(`
    FormattableString a = $"{1}"; IFormattable b = $"x"; FormattableString c = {|CS0029:$"{1}" + $"{2}"|};
  `);
});
