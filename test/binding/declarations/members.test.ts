import { test } from "vitest";
import { expectDiagnostics } from "../../support";

test("members are told apart by name or by signature", () => {
  expectDiagnostics(`
    class Box {
      int Size => 1; void {|CS0102:Size|}() { }
      void Put(int a) { } void {|CS0111:Put|}(int b) { }
      void Get(ref int a) { } void {|CS0663:Get|}(out int a) { a = 0; }
      int Count => {|CS0082:1|}; int get_Count() => 1;
      void {|CS0542:Box|}() { }
    }
  `);
});

test("only a static member of an interface is barred from the name of its type", () => {
  expectDiagnostics(`
    interface Make { int Make(); }
    interface Build { static int {|CS0542:Build|}() => 0; }
    interface Part { class Part { } } enum Level { Level }
  `);
});

test("modifiers must fit each other", () => {
  expectDiagnostics(`
    abstract class Box {
      private virtual void {|CS0621:A|}() { }
      public static virtual void {|CS0112:B|}() { }
      public sealed void {|CS0238:C|}() { }
      public abstract sealed override string {|CS0502:ToString|}();
      public new override int {|CS0113:GetHashCode|}() => 0;
      public private void {|CS0107:D|}() { }
      abstract int {|CS0681:field|};
      static const int {|CS0504:Limit|} = 1;
    }
  `);
});

test("modifiers must fit their type", () => {
  expectDiagnostics(`
    class Plain { public abstract void {|CS0513:A|}(); } sealed class Leaf { public virtual void {|CS0549:B|}() { } protected void {|CS0628:C|}() { } }
    struct Value { protected void {|CS0666:D|}() { } } static class Tools { void {|CS0708:E|}() { } {|CS0710:Tools|}() { } ~{|CS0711:Tools|}() { } }
  `);
});

test("a body is there exactly when it is needed", () => {
  expectDiagnostics(`
    abstract class Box { void {|CS0501:A|}(); public abstract void {|CS0500:B|}() { } extern void {|CS0179:C|}() { } async void {|CS1994:D|}(); }
  `);
});

test("parameters have an order and fitting modifiers", () => {
  expectDiagnostics(`
    class Box {
      void A(int a, int {|CS0100:a|}) { }
      void B({|CS0231:params int[] rest|}, int last) { }
      void C(int first = 1, int second{|CS1737:)|} { }
      void D({|CS1741:ref|} int value = 0) { }
      void E({|CS0225:params|} int one) { }
      void F(ref {|CS8328:out|} int value) { value = 0; }
      void G({|CS0721:Math|} math) { }
    }
  `);
});

test("a params collection must be one that every caller can build", () => {
  expectDiagnostics(`
    class Sized(int size) : List<int> { }
    class Box { void A(params Span<int> items) { } void B({|CS9228:params Sized items|}) { } void C({|CS0117:params Stack<int> items|}) { } }
  `);
});

test("an extension method is static, in a static top-level class", () => {
  expectDiagnostics(`
    class {|CS1106:Plain|} { static void A(this int n) { } }
    static class Tools { void {|CS0708:{|CS1105:B|}|}(this int n) { } static void C(int m, {|CS1100:this|} int n) { } static void {|CS8337:D|}(this ref string text) { } }
  `);
});

test("an async method returns something awaitable, and takes nothing by reference", () => {
  expectDiagnostics(`
    class Box { async int {|CS1983:A|}() => 1; async Task B(ref int {|CS1988:n|}) { } async Task C(Span<int> {|CS4012:span|}) { } }
  `);
});

test("constructors fit their type", () => {
  expectDiagnostics(`
    interface IBox { {|CS0526:IBox|}() { } } struct Value { {|CS8958:Value|}() { } } struct {|CS8983:Lazy|} { public int Size = 1; }
    class Box { public static {|CS0132:{|CS0515:Box|}|}(int size) { } {|CS1520:Crate|}() { } }
  `);
});

test("fields hold what can be stored", () => {
  expectDiagnostics(`
    class Box { {|CS8345:Span<int>|} span; {|CS0670:void|} nothing; volatile long {|CS0677:ticks|}; {|CS0283:const|} DateTime Never = {|CS0133:default|}; ref int {|CS9059:target|}; }
    interface IBox { int {|CS0525:size|}; } readonly struct Frozen { int {|CS8340:size|}; }
  `);
});

test("a constant cannot depend on itself", () => {
  expectDiagnostics(`
    class Limits { const int {|CS0110:A|} = B, B = A, C = A; const string Name = nameof(Name); }
    enum Loop { {|CS0110:First|} = Second, Second }
  `);
});

test("the values of an enum fit its underlying type", () => {
  expectDiagnostics(`
    enum Small : byte { Last = 255, {|CS0543:Beyond|} } enum Text : {|CS1008:string|} { }
  `);
});

test("a fixed-size buffer is a positive number of primitives in a struct", () => {
  expectDiagnostics(
    `
      unsafe struct Packet { fixed byte empty[{|CS1665:0|}]; fixed {|CS1663:string|} names[2]; fixed int fine[4]; } unsafe class Heap { fixed int {|CS1642:data|}[1]; }
    `,
    { allowUnsafe: true },
  );
});

test("a property has the accessors that it needs", () => {
  expectDiagnostics(`
    class Box {
      int {|CS0548:A|} { }
      int B { {|CS8051:set|}; }
      int {|CS8050:C|} { get => 1; } = 2;
      ref int D { get => throw null; {|CS8147:set|} { } }
      public int {|CS0276:E|} { private get => 1; }
      int F { public {|CS0273:get|} => 1; set { } }
      static int G { get; {|CS8856:init|}; }
    }
  `);
});

test("field gives a property its backing field", () => {
  expectDiagnostics(`
    class Box { int Size { get; set => field = value; } = 1; int Lost { {|CS9266:get|} => 1; set; } }
  `);
});

test("a variable in an accessor cannot be named field", () => {
  expectDiagnostics(`
    class Box { int A { get { int {|CS9273:field = 1|}; return @field; } } int B { get { int @field = 1; return @field; } } }
  `);
});

test("an event has a delegate type and both accessors", () => {
  expectDiagnostics(`
    abstract class Box {
      event int {|CS0066:A|};
      event Action {|CS0065:B|} { add { } }
      event Action C { {|CS1609:public|} add { } remove { } }
      public abstract event Action D {|CS8712:{|} add { } remove { } }
      extern event Action {|CS0626:{|CS8760:E|}|} = null;
    }
  `);
});

test("a required member can be set by whoever creates its type", () => {
  expectDiagnostics(`
    public class Box { public required int {|CS9034:A|} { get; } internal required int {|CS9032:B|}; public virtual required int C { get; set; } }
    public class Crate : Box { public override int {|CS9030:C|} { get; set; } }
  `);
});

test("an operator takes its own type, and comes with its partner", () => {
  expectDiagnostics(`
    class Money {
      public static Money operator {|CS0563:+|}(int a, int b) => null;
      public static Money operator {|CS0559:++|}(int a) => null;
      static Money operator {|CS0558:-|}(Money a) => a;
      public static bool operator {|CS0216:<|}(Money a, Money b) => true;
      public static Money operator checked {|CS9025:*|}(Money a, Money b) => a;
      public int operator {|CS9310:+=|}(Money other) => 0;
    }
  `);
});

test("a conversion joins its own type to an unrelated one", () => {
  expectDiagnostics(`
    class Money {
      public static implicit operator {|CS0556:int|}(string text) => 0;
      public static implicit operator {|CS0553:object|}(Money money) => null;
      public static implicit operator {|CS0552:IDisposable|}(Money money) => null;
      public static implicit operator long(Money money) => 0;
      public static explicit operator {|CS0557:long|}(Money money) => 0;
    }
  `);
});

test("equality comes with a hash code", () => {
  expectDiagnostics(`
    class {|CS0659:A|} { public override bool Equals(object other) => true; }
    struct {|CS0660:{|CS0661:B|}|} { public static bool operator ==(B a, B b) => true; public static bool operator !=(B a, B b) => false; }
  `);
});

test("the two parts of a partial method exist and agree", () => {
  expectDiagnostics(`
    partial class Box {
      partial void Optional();
      public partial void {|CS8795:A|}();
      partial void {|CS0759:B|}() { }
      partial int {|CS8796:C|}();
      public partial int D(); public partial long {|CS8817:D|}() => 0;
      static partial void E(); partial void {|CS0763:E|}() { }
    }
    static partial class Tools { static partial void F(this int n); static partial void {|CS0755:F|}(int n) { } }
    partial struct Value { readonly partial void G(); partial void {|CS8663:G|}() { } }
  `);
});

test("partial properties, events and constructors have two parts too", () => {
  expectDiagnostics(`
    partial class Box {
      public partial int Size { get; set; } public partial int Size { get => field; set => field = value; }
      public partial int A { get; set; } public partial int {|CS9252:A|} { get => 1; }
      public partial event Action {|CS9275:B|};
      public partial Box(); public partial Box() { } public partial {|CS0111:{|CS9278:Box|}|}() { }
    }
  `);
});

test("a params collection needs its builder's method, and 'this' precedes 'scoped'", () => {
  expectDiagnostics(`
    [System.Runtime.CompilerServices.CollectionBuilder(typeof(Tools), "Make")]
    class Bag { public IEnumerator<int> GetEnumerator() => null; }
    static class Tools {
      static void Take({|CS9187:params Bag items|}) { }
      static void Right(this scoped Span<int> items) { }
      static void Wrong(scoped {|CS9350:this|} Span<int> items) { }
    }
  `);
});
