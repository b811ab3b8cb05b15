import { test } from "vitest";
import { expectDiagnostics } from "../../support";

test("an override replaces something virtual, and keeps its shape", () => {
  expectDiagnostics(`
    class Base {
      public void A() { } public virtual void B() { } public virtual int C() => 0; public virtual int D => 0; public int E;
      public virtual object F() => null;
    }
    class Derived : Base {
      public override void {|CS0506:A|}() { } protected override void {|CS0507:B|}() { } public override long {|CS0508:C|}() => 0;
      public override int D { get => 0; {|CS0546:set|} { } } public override int {|CS0544:E|} => 0;
      public override string F() => null; public override void {|CS0115:G|}() { }
    }
  `);
});

test("a sealed override is the last", () => {
  expectDiagnostics(`
    class Base { public sealed override string ToString() => ""; }
    class Derived : Base { public override string {|CS0239:ToString|}() => ""; }
  `);
});

test("an override inherits its constraints", () => {
  expectDiagnostics(`
    abstract class Base<T> { public abstract void Take<U>(U item) where U : T; public abstract void Maybe<U>(U? item) where U : struct; }
    class Derived : Base<Exception> { public override void Take<U>(U item) => Console.Write(item.Message); public override void Maybe<U>(U? item) where U : {|CS0460:new()|} { } }
  `);
});

test("an operator overrides only an operator", () => {
  expectDiagnostics(`
    class Base { public virtual void op_AdditionAssignment(int n) { } }
    class Derived : Base { public override void operator {|CS9312:+=|}(int n) { } }
  `);
});

test("hiding is announced with new", () => {
  expectDiagnostics(`
    class Base { public void A() { } public virtual void B() { } public void C(int n) { } }
    class Derived : Base { public int {|CS0108:A|} => 0; public void {|CS0114:B|}() { } public new void {|CS0109:C|}(long n) { } }
  `);
});

test("a class overrides all that is abstract above it", () => {
  expectDiagnostics(`
    abstract class Shape { public abstract double Area { get; } public abstract void Draw(); }
    abstract class Drawn : Shape { public override void Draw() { } }
    class {|CS0534:Dot|} : Drawn { }
  `);
});

test("a near miss of an interface member says what is wrong", () => {
  expectDiagnostics(`
    interface IJob { void A(); void B(); void C(); int D(); int E { get; set; } }
    class Job : {|CS0277:{|CS0535:{|CS0736:{|CS0737:{|CS0738:IJob|}|}|}|}|} { public static void B() { } void C() { } public long D() => 0; public int E { get; private set; } }
  `);
});

test("a base class can supply the implementation", () => {
  expectDiagnostics(`
    class Base { public void Dispose() { } } class Derived : Base, IDisposable { }
  `);
});

test("an explicit implementation names a member of a listed interface", () => {
  expectDiagnostics(`
    interface IJob { int Run(); int Size { get; } }
    class Job : {|CS0535:IJob|} { long IJob.{|CS9334:Run|}() => 0; void IJob.{|CS0539:Stop|}() { } int IJob.Size { get => 0; {|CS0550:set|} { } } void {|CS0540:IDisposable|}.Dispose() { } }
  `);
});

test("an implementation has the constraints of the interface's method", () => {
  expectDiagnostics(`
    interface IStore { void Put<T>(T item) where T : class; } class Store : IStore { public void {|CS0425:Put|}<T>(T item) { } }
  `);
});

test("of several default implementations, one must be the most specific", () => {
  expectDiagnostics(`
    interface IJob { void Run() { } }
    interface IFast : IJob { void IJob.Run() { } }
    interface ISlow : IJob { void IJob.Run() { } }
    class Fine : IFast { } class Torn : {|CS8705:IFast|}, ISlow { } ref struct Light : {|CS9245:IJob|} { }
  `);
});

test("a static abstract member needs a static implementation", () => {
  expectDiagnostics(`
    interface IZero<T> where T : IZero<T> { static abstract T Zero { get; } static abstract T operator +(T a, T b); }
    struct Count : {|CS8928:IZero<Count>|} { public Count Zero => default; static Count IZero<Count>.operator +(Count a, Count b) => a; }
  `);
});
