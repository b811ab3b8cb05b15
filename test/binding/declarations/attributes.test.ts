import { test } from "vitest";
import { expectDiagnostics } from "../../support";

test("an attribute is found with or without its suffix", () => {
  expectDiagnostics(`
    class NoteAttribute : Attribute { } class Tag : Attribute { } class TagAttribute : Attribute { } class Plain { }
    [Note] class A { } [NoteAttribute] class B { } [{|CS1614:Tag|}] class C { } [@Tag] class D { } [{|CS0616:Plain|}] class E { }
  `);
});

test("arguments are constants, types or arrays of those", () => {
  expectDiagnostics(`
    class NoteAttribute(object value) : Attribute { }
    class Box<T> {
      static int size = 1;
      [Note(new[] { 1, 2 })] void A() { } [Note(typeof(List<>))] void B() { }
      [Note({|CS0182:size|})] void C() { } [Note({|CS0182:1m|})] void D() { } [Note({|CS0416:typeof(T)|})] void E() { }
    }
  `);
});

test("a named argument sets a public field or property, once", () => {
  expectDiagnostics(`
    class NoteAttribute : Attribute { public int Size { get; set; } public int Count => 0; public decimal Price { get; set; } }
    [Note(Size = 1, {|CS0643:Size = 2|})] class A { } [Note({|CS0617:Count|} = 1)] class B { } [Note({|CS0655:Price|} = 1)] class C { }
  `);
});

test("AttributeUsage says where and how often", () => {
  expectDiagnostics(`
    [AttributeUsage(AttributeTargets.Method)] class OnceAttribute : Attribute { }
    [AttributeUsage(AttributeTargets.All, AllowMultiple = true)] class ManyAttribute : Attribute { }
    [{|CS0592:Once|}] class A { [Once, {|CS0579:Once|}] void B() { } [Many, Many] void C() { } }
    [Serializable] partial class D { } [{|CS0579:Serializable|}] partial class D { }
  `);
});

test("a list with a target that does not apply is ignored", () => {
  expectDiagnostics(`
    class Box { [{|CS0657:return|}: Nothing] int size; [{|CS0658:somewhere|}: Obsolete] void Run() { } [field: NonSerialized] int Size { get; set; } }
  `);
});

test("a generic attribute takes closed types that metadata can describe", () => {
  expectDiagnostics(`
    class OfAttribute<T> : Attribute { }
    class Box<T> { [Of<int>] void A() { } [{|CS8968:Of<T>|}] void B() { } [{|CS8970:Of<dynamic>|}] void C() { } }
  `);
});

test("attributes that stand for syntax cannot be written", () => {
  expectDiagnostics(`
    using System.Runtime.CompilerServices;
    class Box {
      void A([{|CS0674:ParamArray|}] int[] rest) { }
      [{|CS8138:TupleElementNames(null)|}] int B => 0;
      [{|CS1716:FixedBuffer|}(typeof(int), 1)] int c;
      void D([{|CS9065:ScopedRef|}] ref int n) { }
      [{|CS8623:Nullable(1)|}] int e;
      [{|CS8335:IsReadOnly|}] void F() { }
    }
  `);
});

test("a conditional method returns nothing", () => {
  expectDiagnostics(`
    using System.Diagnostics;
    class Log { [{|CS0578:Conditional("A")|}] int A() => 0; [Conditional({|CS0633:"not one"|})] void B() { } void C() { [{|CS8783:Conditional("A")|}] void Local() { } } }
    interface ILog { [{|CS0582:Conditional("A")|}] void D(); }
  `);
});

test("caller information needs a default of a fitting type", () => {
  expectDiagnostics(`
    using System.Runtime.CompilerServices;
    class Log {
      void A([{|CS4017:CallerLineNumber|}] string line = "", [{|CS4018:CallerFilePath|}] int path = 0) { }
      void B([{|CS4022:CallerMemberName|}] string member, [{|CS4021:CallerFilePath|}] string path) { }
      void C([{|CS8963:CallerArgumentExpression|}("nothing")] string text = "") { }
    }
  `);
});

test("one caller attribute wins over another", () => {
  expectDiagnostics(`
    using System.Runtime.CompilerServices;
    class Log {
      void A([{|CS7080:CallerMemberName|}, CallerFilePath] string a = "", [{|CS7081:CallerMemberName|}, {|CS7082:CallerFilePath|}, CallerLineNumber] object b = null) { }
      void B(int n, [{|CS8961:CallerArgumentExpression|}("n"), CallerFilePath] string a = "", [{|CS8960:CallerArgumentExpression|}("n"), CallerLineNumber] object b = null) { }
    }
  `);
});

test("caller information has no effect where no argument can be left out", () => {
  expectDiagnostics(`
    using System.Runtime.CompilerServices;
    interface ILog { void A(int a, string b, string c, string d); }
    class Log : ILog {
      void ILog.A([{|CS4024:CallerLineNumber|}] int a, [{|CS4025:CallerFilePath|}] string b, [{|CS4026:CallerMemberName|}] string c, [{|CS8966:CallerArgumentExpression|}("a")] string d) { }
    }
  `);
});

test("interop attributes must fit their declaration", () => {
  expectDiagnostics(`
    using System.Runtime.InteropServices;
    class Native {
      [{|CS0601:DllImport|}("lib")] void A() { }
      [DllImport("lib", {|CS0599:EntryPoint = ""|})] static extern void B([Out] ref int {|CS0662:a|}, [Out] in int {|CS8355:b|}, [Out] ref readonly int {|CS9199:c|});
      [UnmanagedCallersOnly] static void C({|CS8894:string text|}) { }
    }
    [StructLayout(LayoutKind.Explicit)] struct Union { [FieldOffset(0)] public int A; public int {|CS0625:B|}; }
    [ComImport, Guid("00000000-0000-0000-0000-000000000001")] class {|CS0424:Imported|} : Exception { public int Size {|CS8028:= 1|}; }
  `);
});

test("a module initializer is a plain static method", () => {
  expectDiagnostics(`
    using System.Runtime.CompilerServices;
    class Boot { [ModuleInitializer] internal static void A() { } [{|CS8815:ModuleInitializer|}] internal void B() { } [{|CS8813:ModuleInitializer|}] ~Boot() { } }
  `);
});

test("an inline array has one field and a length", () => {
  expectDiagnostics(`
    using System.Runtime.CompilerServices;
    [InlineArray({|CS9167:0|})] struct A { int item; } [InlineArray(2)] struct {|CS9169:B|} { int first, second; }
  `);
});

test("the attributes of an assembly have valid values", () => {
  expectDiagnostics(`
    using System.Reflection; using System.Runtime.CompilerServices;
    [assembly: AssemblyVersion({|CS7034:"one"|}), AssemblyFileVersion({|CS7035:"two"|}), {|CS0730:TypeForwardedTo(typeof(Environment.SpecialFolder))|}]
    [{|CS0646:DefaultMember|}("Size")] class Box { public int this[int index] => 0; }
  `);
});

test("a generic attribute class takes C# 11", () => {
  expectDiagnostics(
    `
    class Note<T> : {|CS8936:Attribute|} { } class Plain<T> : List<T> { }
  `,
    { languageVersion: "10" },
  );
});

test("attributes cannot stand in for async or fixed", () => {
  expectDiagnostics(`
    using System.Runtime.CompilerServices;
    class C {
      [{|CS9330:MethodImpl((MethodImplOptions)0x2000)|}] void M() { }
      [field: {|CS8372:FixedBuffer|}(typeof(int), 1)] int P { get; set; }
    }
  `);
});
