import { test } from "vitest";
import { expectDiagnostics } from "../../support";

test("some types cannot be created", () => {
  expectDiagnostics(`
    abstract class Shape { }
    class Use { object[] A<T>() => [{|CS0144:new Shape()|}, {|CS0144:new IDisposable()|}, {|CS0712:new Console()|}, {|CS0304:new T()|}]; }
  `);
});

test("an object initializer sets each instance field or property once", () => {
  expectDiagnostics(`
    class Car { public int Wheels; public static int Built; public DateTime Made { get; set; } public void Go() { } }
    class Use { Car A() => new() { Wheels = 4, {|CS1912:Wheels|} = 3, {|CS1914:Built|} = 1, {|CS1913:Go|} = null, {|CS0117:Wings|} = 2, {|CS1918:Made|} = { } }; }
  `);
});

test("a collection initializer needs an enumerable type with Add", () => {
  expectDiagnostics(`
    class Use { object A() => new Dictionary<int, string> { { 1, "a" } }; object B() => new object {|CS1922:{ 1 }|}; object C() => new Stack<int> { {|CS1061:1|} }; }
  `);
});

test("required members must be set", () => {
  expectDiagnostics(`
    class User { public required string Name { get; init; } }
    class Use { User A() => new {|CS9035:User|}(); User B() => new() { Name = "" }; }
  `);
});

test("an array initializer matches its sizes and its rank", () => {
  expectDiagnostics(`
    class Use {
      int[] a = new int[2] {|CS0847:{ 1 }|};
      int[,] b = { { 1 }, {|CS0846:2|} };
      object c = {|CS0826:new[] { 1, "a" }|};
      int[] d = new int[{|CS0248:-1|}];
      int e = {|CS0622:{ 1 }|};
    }
  `);
});

test("the members of an anonymous type need names and types", () => {
  expectDiagnostics(`
    class Use { object A(string s) => new { s.Length, {|CS0833:Length = 2|}, {|CS0746:s + s|}, {|CS0828:Nothing = null|} }; }
  `);
});

test("with copies records and structs", () => {
  expectDiagnostics(`
    record Pin(int X);
    class Use { Pin A(Pin p) => p with { X = 1 }; object B(Uri u) => {|CS8858:u|} with { }; }
  `);
});

test("a delegate is made from one method or delegate", () => {
  expectDiagnostics(`
    class Use { void M() { } object[] A(Action a) => [new Action(M), new Action(a), new Action({|CS0149:1|})]; }
  `);
});

test("a collection expression needs a type that it can build", () => {
  expectDiagnostics(`
    class Use { object a = {|CS9174:[1]|}; HashSet<long> b = [1, .. new[] { 2 }]; int[] c = [.. {|CS9212:5|}]; Dictionary<int, int> d = {|CS9215:[default]|}; }
  `);
});

test("stackalloc is a span unless a pointer is asked for", () => {
  expectDiagnostics(`
    class Use { int A() { Span<int> s = stackalloc int[2]; return (stackalloc[] { 1 }).Length; } void B() { var p = {|CS0214:stackalloc int[1]|}; } }
  `);
});

test("an interface of the library cannot collect ref structs", () => {
  expectDiagnostics(`
    class C { void M(params IEnumerable<Span<int>> all) { {|CS9358:M()|}; all = {|CS9358:[]|}; } }
  `);
});
