import { test } from "vitest";
import { expectDiagnostics } from "../../support";

test("an array takes as many integer indexes as it has dimensions", () => {
  expectDiagnostics(`
    class Use { int A(int[,] grid, long at) => grid[at, 0u] + {|CS0022:grid[1]|} + grid[{|CS0029:"a"|}, 0] + {|CS0021:at[0]|}; }
  `);
});

test("a countable type takes an index from the end, and a range through Slice", () => {
  expectDiagnostics(`
    class Tape { public int Count => 3; public char this[int i] => 'x'; public string Slice(int start, int length) => ""; }
    class Wide { public int Count => 3; public char this[long i] => 'x'; }
    class Use { string A(Tape t) => t[^1] + t[1..^1] + "abc"[..2]; char B(Wide w) => w[{|CS1503:^1|}]; void C(Tape t) => {|CS0200:t[^1]|} = 'y'; }
  `);
});

test("a constant index into an inline array is checked", () => {
  expectDiagnostics(`
    [System.Runtime.CompilerServices.InlineArray(2)] struct Two { int first; }
    class Use { int A(Two t) => t[1] + t[^2] + t[{|CS9166:2|}]; Span<int> B(ref Two t) => t[..2]; }
  `);
});

test("a conditional access needs something that can be null, and lifts its result", () => {
  expectDiagnostics(`
    class Use { int? A(string s) => s?.Length; object B(int n) => n{|CS0023:?|}.ToString(); object C<T>(Lazy<T> l) => l?{|CS8978:.Value|}; }
  `);
});

test("only a fixed variable gives its address freely", () => {
  expectDiagnostics(
    `
    unsafe class Raw { int kept; void A(int n, void* v) { int* p = &n; p = {|CS0212:&kept|}; p = &{|CS0211:1|}; _ = {|CS0193:*n|}; _ = {|CS0242:*v|}; } }
  `,
    { allowUnsafe: true },
  );
});

test("extensions can supply the length and the slice", () => {
  expectDiagnostics(`
    class Row { public int this[int i] => i; }
    static class Rows {
      extension(Row row) { public int Count => 3; }
      public static Row Slice(this Row row, int start, int length) => row;
      static bool M(Row row) => row[1..][^1] == 2 && row is [1, .. var rest];
    }
  `);
});

test("the operands of ^ and .. are ints", () => {
  expectDiagnostics(`class Tail { object Read(int[] items, long count) => (items[{|CS0029:^count|}], items[{|CS0029:count|}..]); }`);
});
