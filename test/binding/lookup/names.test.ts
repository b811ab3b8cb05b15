import { test } from "vitest";
import { expectDiagnostics } from "../../support";

test("a name is found in the nearest namespace, before what is imported there", () => {
  expectDiagnostics(`
    namespace Lib { public class Box { public int Imported; } }
    namespace App { using Lib; class Box { public int Own; } class User { int Read(Box box) => box.Own + box.{|CS1061:Imported|}; } }
  `);
});

test("two imports with one name are ambiguous, and an alias settles it", () => {
  expectDiagnostics(`
    namespace A { class Box { } } namespace B { class Box { } }
    namespace Torn { using A; using B; class User { {|CS0104:Box|} Make() => null; } }
    namespace Settled { using A; using B; using Box = B.Box; class User { Box Make() => null; } }
  `);
});

test("an alias cannot share a name with a member of its namespace", () => {
  expectDiagnostics(`
    namespace App { using Box = System.Text.StringBuilder; class Box { } class User { {|CS0576:Box|} Make() => null; } }
  `);
});

test("using directives do not see their neighbours, nor import nested namespaces", () => {
  expectDiagnostics(`
    namespace App { using System.Text; using Builder = {|CS0246:StringBuilder|}; class User { {|CS0246:Text|}.Encoding Pick() => null; } }
  `);
});

test("using static imports static members and nested types, but extension methods only as extensions", () => {
  expectDiagnostics(`
    using static Tools;
    static class Tools { public class Part { } public static int One() => 1; public static int Twice(this int n) => n * 2; }
    class User { Part Make() => null; int Sum() => One().Twice() + {|CS0103:Twice|}(1); }
  `);
});

test("an alias can stand for any type", () => {
  expectDiagnostics(`
    using Point = (int X, int Y); using Row = string[]; using Maybe = int?;
    class User { int Sum(Point p, Row row, Maybe m) => p.X + row.Length + m.Value; }
  `);
});

test("types of different arity stand side by side", () => {
  expectDiagnostics(`
    class Box { } class Box<T> { } class Pair<A, B> { }
    class User { Box A() => null; Box<int> B() => null; {|CS0305:Pair<int>|} C() => null; {|CS0308:User<int>|} D() => null; }
  `);
});

test("a qualified name says which part is missing", () => {
  expectDiagnostics(`
    class Outer { }
    class User<T> { System.{|CS0234:Nothing|} A() => null; Outer.{|CS0426:Nothing|} B() => null; global::{|CS0400:Nothing|} C() => null; {|CS0704:T.Part|} D() => null; {|CS0118:System|} E() => null; }
  `);
});

test("only an alias of a namespace comes before two colons", () => {
  expectDiagnostics(`
    using Text = System.Text; using Builder = System.Text.StringBuilder;
    class User { Text::Encoding A() => null; {|CS0431:Builder|}::ChunkEnumerator B() => default; {|CS0432:Nothing|}::Encoding C() => null; }
  `);
});

test("a type that is declared here wins over that of a reference", () => {
  expectDiagnostics(`
    namespace System.Text { class StringBuilder { public int Own; } }
    class User { int Read(System.Text.{|CS0436:StringBuilder|} builder) => builder.Own; }
  `);
});

test("var, dynamic and nint give way to types of those names", () => {
  expectDiagnostics(`
    class @var { } class @dynamic { public int Own; }
    class User { int Read(dynamic d, nint n) { var v = {|CS0029:1|}; return d.Own + d.{|CS1061:Other|}; } }
  `);
});

test("a base list and a parameter list do not see the members of their type", () => {
  expectDiagnostics(`
    class Holder({|CS0246:Part|} part) : List<{|CS0246:Part|}> { public class Part { } }
  `);
});

test("members hide the parameters of a primary constructor, except in initializers", () => {
  expectDiagnostics(`
    class Counter(string count) { int count = count.Length; int Read() => count; }
  `);
});

test("the parameters of a method reach its attributes only through nameof", () => {
  expectDiagnostics(`
    class NoteAttribute(string text) : Attribute { }
    class User { [Note(nameof(name))] void A(string name) { } [Note({|CS0103:name|})] void B(string name) { } }
  `);
});

test("a default value means a constant, not the method's type parameter of that name", () => {
  expectDiagnostics(`
    class User { const int T = 1; void A<T>(int n = T, T item = default(T)) { } void B<U>(int n = {|CS0103:U|}) { } }
  `);
});
