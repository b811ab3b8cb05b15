import { test } from "vitest";
import { expectDiagnostics } from "../../support";

test("a field hides the methods of a base class, but not from a call", () => {
  expectDiagnostics(`
    class Base { public int Size() => 1; }
    class Derived : Base { public new int Size = 2; int Sum() => Size + Size(); }
  `);
});

test("an interface hides only the members of its own bases", () => {
  expectDiagnostics(`
    interface IA { int Size { get; } } interface IB { int Size { get; } } interface IBoth : IA, IB { }
    interface INewer : IA { new string Size { get; } } interface IPath : IA { } interface IDiamond : INewer, IPath { }
    class User { int A(IBoth both) => both.{|CS0229:Size|}; string B(IDiamond diamond) => diamond.Size; }
  `);
});

test("a method of one interface wins over a property of another", () => {
  expectDiagnostics(`
    interface IA { int Run { get; } } interface IB { void Run(); } interface IBoth : IA, IB { }
    class User { Action Pick(IBoth both) => both.Run; }
  `);
});

test("a type parameter has the members of its constraints", () => {
  expectDiagnostics(`
    class User { int Sum<T>(T item) where T : Exception, IComparable<T> => item.CompareTo(item) + item.HResult + item.{|CS1061:Count|}; }
  `);
});

test("a protected member is reached through the derived class", () => {
  expectDiagnostics(`
    class Base { protected int Secret = 1; private int hidden = 2; }
    class Derived : Base { int Sum(Base other, Derived same) => same.Secret + other.{|CS1540:Secret|} + {|CS0122:hidden|}; }
  `);
});

test("accessors cannot be called by name", () => {
  expectDiagnostics(`
    class Box { public int Size => 1; int Read() => {|CS0571:get_Size|}(); }
  `);
});
