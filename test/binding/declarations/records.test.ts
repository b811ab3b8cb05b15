import { test } from "vitest";
import { expectDiagnostics } from "../../support";

test("a record has properties, deconstruction, equality and a copy", () => {
  expectDiagnostics(`
    record Point(int X, int Y); record Spot(int X, int Y, string Name) : Point(X, Y); record struct Size(int Width);
    class User { bool Test(Spot spot, Size size) { var (x, _, name) = spot with { Y = 1 }; size.Width = x; {|CS8852:spot.X|} = 1; return {|CS1718:spot == spot|}; } }
  `);
});

test("records and classes do not derive from each other", () => {
  expectDiagnostics(`
    record A : {|CS8864:Exception|}; record B; class C : {|CS8865:B|} { }
  `);
});

test("a member that stands for a parameter must fit it", () => {
  expectDiagnostics(`
    record A(int {|CS8866:{|CS8907:Size|}|}) { public string Size => ""; } record B(int Size) { public int Size { get; } = Size; }
  `);
});

test("a parameter whose member is written must be read", () => {
  expectDiagnostics(`
    record A(int {|CS8907:Size|}) { public int Size { get; } } record B(int Size) { public int Size { get; } = Size; } record C(int Size) : B(Size);
  `);
});

test("a member that takes the place of a supplied one must fit", () => {
  expectDiagnostics(`
    record A { public bool {|CS8872:Equals|}(A other) => true; public override int GetHashCode() => 0; }
    record B { public override bool {|CS0111:Equals|}(object other) => true; }
    record C { private {|CS8878:C|}(C original) { } }
    record D { public int {|CS8859:Clone|}() => 0; }
    record E { protected virtual Type {|CS8906:EqualityContract|} { set { } } }
  `);
});

test("only a type with a parameter list passes arguments to its base", () => {
  expectDiagnostics(`
    class Base(int size) { } class Plain : Base{|CS9343:(1)|} { public Plain() : base(1) { } } interface IBox{|CS9122:(int size)|};
  `);
});

test("a sealed ToString can be inherited only from C# 10", () => {
  expectDiagnostics([
    { name: "Lib", files: { "Base.cs": `public record Base { public sealed override string ToString() => ""; }` } },
    { name: "App", files: "record {|CS8912:Derived|} : Base;", options: { languageVersion: "9", usings: [] } },
  ]);
});
