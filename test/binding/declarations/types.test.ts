import { test } from "vitest";
import { expectDiagnostics } from "../../support";

test("a name is declared once in a namespace", () => {
  expectDiagnostics(`
    class Box { } struct {|CS0101:Box|} { } class Box<T> { }
    namespace Tools { } class {|CS0101:Tools|} { }
  `);
});

test("the parts of a type must agree", () => {
  expectDiagnostics(`
    partial class A { } class {|CS0260:A|} { }
    partial class B { } partial struct {|CS0261:B|} { }
    public partial class {|CS0262:C|} { } internal partial class C { }
    partial class {|CS0263:D|} : Exception { } partial class D : Attribute { }
    partial class {|CS0264:E|}<T> { } partial class E<U> { }
    partial class {|CS0265:F|}<T> where T : class { } partial class F<T> where T : struct { }
  `);
});

test("the modifiers of a type must fit", () => {
  expectDiagnostics(`
    abstract sealed class {|CS0418:A|} { } static sealed class {|CS0441:B|} { } private class {|CS1527:C|} { } virtual struct {|CS0106:D|} { } public {|CS1004:public|} enum E { }
    class Outer { file class {|CS9054:Inner|} { } }
  `);
});

test("some classes cannot be a base", () => {
  expectDiagnostics(`
    sealed class Leaf { } static class Tools { }
    class A : {|CS0509:Leaf|} { }
    class {|CS0709:B|} : Tools { }
    class C : {|CS0644:Enum|} { }
    class D<T> : {|CS0689:T|} { }
    static class E : {|CS0713:Exception|} { }
    struct F : {|CS0527:Exception|} { }
  `);
});

test("a base list has one class, first, and each interface once", () => {
  expectDiagnostics(`
    interface IMark { }
    class A : IMark, {|CS1722:Exception|} { } class B : Exception, {|CS1721:Attribute|} { } class C : IMark, {|CS0528:IMark|} { }
  `);
});

test("a type cannot depend on itself", () => {
  expectDiagnostics(`
    class {|CS0146:A|} : B { } class {|CS0146:B|} : A { }
    class {|CS0146:Outer|} : Outer.Inner { public class Inner { } }
    interface {|CS0529:IA|} : IB { } interface {|CS0529:IB|} : IA { }
  `);
});

test("a class may name its own nested types in its interfaces and type arguments", () => {
  expectDiagnostics(`
    class Tree : List<Tree.Node>, Tree.IVisitor { public class Node : Tree { } public interface IVisitor { } }
  `);
});

test("interfaces that type arguments could make the same cannot both be implemented", () => {
  expectDiagnostics(`
    interface IOf<T> { }
    class {|CS0695:Both|}<A, B> : IOf<A>, IOf<B> { } class Apart<A> : IOf<A>, IOf<List<A>> { }
  `);
});

test("a struct cannot contain itself", () => {
  expectDiagnostics(`
    struct Node { public Node? {|CS0523:Next|}; }
    struct Pair { public (Pair, int) {|CS0523:Parts|} { get; } }
    struct Fine { public static Fine Empty; }
  `);
});

test("a signature shows no type that its users cannot name", () => {
  expectDiagnostics(`
    class Hidden { }
    public class {|CS0060:Shown|} : Hidden { public Hidden {|CS0052:Field|}; public Hidden {|CS0050:Make|}() => null; public void {|CS0051:Take|}(List<Hidden> all) { } internal Hidden Inner => null; }
    public class {|CS9338:Listed|} : List<Hidden> { }
  `);
});

test("a protected type can be shown to derived classes only", () => {
  expectDiagnostics(`
    public class Base { protected class Part { } }
    public class Derived : Base { protected Part A() => null; private Part B() => null; internal Part {|CS0050:C|}() => null; }
  `);
});

test("a file type stays out of the signatures of other types", () => {
  expectDiagnostics(`
    file class Secret { }
    class {|CS9053:Open|} : Secret { Secret {|CS9051:Make|}() => null; }
  `);
});

test("constraints have an order, and some types make none", () => {
  expectDiagnostics(`
    class A<T> where T : {|CS0401:new|}(), IDisposable { }
    class B<T> where T : IDisposable, {|CS0449:class|} { }
    class C<T> where T : {|CS0701:string|} { }
    class D<T> where T : IDisposable, {|CS0405:IDisposable|} { }
    class E<T> where T : {|CS0706:int[]|} { }
    class F<T> where T : {|CS1967:dynamic|} { }
    class G<T> where {|CS0699:U|} : class { }
    class H<{|CS9243:T|}> where T : class, allows ref struct { }
  `);
});

test("type parameters cannot constrain each other in a circle, or to two classes", () => {
  expectDiagnostics(`
    class A<{|CS0454:T|}, U> where T : U where U : T { }
    class B<{|CS0455:T|}, U> where T : Exception, U where U : Attribute { }
  `);
});

test("a variant type parameter flows one way", () => {
  expectDiagnostics(`
    interface ISource<out T> { T Take(); void Put({|CS1961:T|} item); void Each(Action<T> visit); }
    interface ISink<in T> { void Put(T item); {|CS1961:T|} Last { get; } }
    class Box<{|CS1960:out|} T> { }
  `);
});

test("using directives name the right kind of thing, once", () => {
  expectDiagnostics(`
    using {|CS0138:System.Math|}; using static {|CS7007:System.Text|}; using System.Text; using {|CS0105:System.Text|};
    using Row = int; using {|CS1537:Row|} = long;
  `);
});

test("global usings come first, outside namespaces", () => {
  expectDiagnostics(`
    using System.Text; {|CS8915:global|} using System.Net;
    namespace App { {|CS8914:global|} using System.Data; }
  `);
});

test("a namespace holds no methods, and a file one file-scoped namespace", () => {
  expectDiagnostics(`
    namespace App;
    void {|CS0116:Run|}() { }
    namespace {|CS8954:Other|};
  `);
});

test("a program has one entry point", () => {
  expectDiagnostics(
    `
      class A { static void {|CS0017:Main|}() { } } class B { static int Main(string[] args) => 0; }
      class C { static void {|CS0028:Main|}(int code) { } } class D { static Task {|CS8892:Main|}() => null; }
    `,
    { outputKind: "exe" },
  );
});

test("a program needs an entry point", () => {
  expectDiagnostics(
    `
      class App { void Main() { } }
    `,
    { outputKind: "exe", unlocated: ["CS5001"] },
  );
});

test("top-level statements are the entry point", () => {
  expectDiagnostics(`
    Console.WriteLine(args.Length);
    class App { static void {|CS7022:Main|}() { } }
  `);
});

test("a library has no top-level statements", () => {
  expectDiagnostics(
    `
      {|CS8805:Console.WriteLine();|}
    `,
    { outputKind: "library" },
  );
});

test("unsafe code must be allowed", () => {
  expectDiagnostics(
    `
      unsafe class {|CS0227:Raw|} { }
    `,
    { allowUnsafe: false },
  );
});
