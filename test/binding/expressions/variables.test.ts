import { test } from "vitest";
import { expectDiagnostics } from "../../support";

test("only a variable can be assigned, incremented or referred to", () => {
  expectDiagnostics(`
    class Use {
      int Size { get; set; }
      void A(ref int n) { {|CS0131:1|} = 2; ({|CS1059:n + 1|})++; A(ref {|CS1510:3|}); A(ref {|CS0206:Size|}); }
    }
  `);
});

test("a readonly field is written only while its own object is made", () => {
  expectDiagnostics(`
    struct Cell { public int N; }
    class Box {
      readonly int n; static readonly int total; readonly Cell cell;
      Box(Box other) { n = 1; cell.N = 1; {|CS0191:other.n|} = 1; {|CS0198:total|} = 1; Action later = () => {|CS0191:n|} = 2; }
      void Change() { {|CS1648:cell.N|} = 1; Interlocked.Increment(ref {|CS0192:n|}); }
    }
  `);
});

test("a part of a copy cannot be changed", () => {
  expectDiagnostics(`
    struct Cell { public int N; public int P { get; set; } }
    class Use { Cell Top { get; set; } void A(List<Cell> cells, object o) { {|CS1612:Top|}.N = 1; {|CS1612:cells[0]|}.P = 1; {|CS0445:((Cell)o).N|} = 1; } }
  `);
});

test("loop and using variables are fixed", () => {
  expectDiagnostics(`
    struct Cell { public int N; }
    class Use { void A(Cell[] cells) { foreach (var c in cells) { {|CS1656:c|} = default; {|CS1654:c.N|} = 1; } } }
  `);
});

test("a property needs the accessor that its use calls", () => {
  expectDiagnostics(`
    class Dial { public int A { get; } public int B { set { } } public int C { get; private set; } public int D { get; init; } Dial() { A = 1; D = 1; } }
    class Use { void Run(Dial d) { {|CS0200:d.A|} = {|CS0154:d.B|}; {|CS0272:d.C|}++; {|CS8852:d.D|} = 1; } }
  `);
});

test("outside its type an event only takes and drops handlers", () => {
  expectDiagnostics(`
    class Bell { public event Action Rang; public event Action Custom { add { } remove { } } void Ring() { Rang(); {|CS0079:Custom|}(); } }
    class Use { void Run(Bell b) { b.Rang += () => { }; b.{|CS0070:Rang|} = null; } }
  `);
});

test("a reference is reassigned only to a variable of the same type", () => {
  expectDiagnostics(`
    class Use { void A(ref int r, long[] wide, int n) { r = ref {|CS8173:wide[0]|}; {|CS8373:n|} = ref r; } }
  `);
});

test("a discard takes the type of its value", () => {
  expectDiagnostics(`
    class Use { void A() { _ = 1; {|CS8183:_|} = null; {|CS8209:_|} = A(); } }
  `);
});

test("assigning a variable to itself warns", () => {
  expectDiagnostics(`
    class Use { int n; void A(int k) { {|CS1717:k = k|}; {|CS1717:this.n = n|}; n = k; } }
  `);
});
