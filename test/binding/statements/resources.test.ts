import { expect, test } from "vitest";
import { expectDiagnostics, symbolAt } from "../../support";

test("foreach takes its element type from the pattern before the interface", () => {
  expect(
    symbolAt(`
    class Bag : IEnumerable<object> {
      public List<int>.Enumerator GetEnumerator() => default;
      IEnumerator<object> IEnumerable<object>.GetEnumerator() => null;
      System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => null;
      void M() { foreach (var item in this) _ = $$item; }
    }
  `).type,
  ).toBe("int");
});

test("foreach enumerates spans, inline arrays, async streams and types with an extension", () => {
  expectDiagnostics(`
    [System.Runtime.CompilerServices.InlineArray(4)] struct Four { int first; }
    static class C {
      public static IEnumerator<int> GetEnumerator(this Range range) => null;
      static void M(Span<int> span, Four four, int[,] grid) {
        foreach (ref var item in span) item++;
        foreach (ref int item in four) item++;
        foreach (int index in 1..3) { }
        foreach (byte cell in grid) { }
      }
      static async Task N(IAsyncEnumerable<string> lines) {
        await foreach (string line in lines.ConfigureAwait(false)) { }
      }
    }
  `);
});

test("foreach says what a collection lacks", () => {
  expectDiagnostics(`
    class Odd { public int GetEnumerator() => 0; }
    class C { async Task M(IAsyncEnumerable<int> stream, int[] items) {
      foreach (var item in {|CS1579:42|}) { }
      foreach (var item in {|CS0186:null|}) { }
      foreach (var item in {|CS0446:items.Clone|}) { }
      foreach (var item in {|CS8414:stream|}) { }
      await foreach (var item in {|CS8415:new List<int>()|}) { }
      {|CS0030:foreach|} (string item in items) { }
      foreach (var item in {|CS0117:{|CS0202:new Odd()|}|}) { }
    } }
  `);
});

test("using needs something to dispose", () => {
  expectDiagnostics(`
    ref struct Lease { public void Dispose() { } }
    class Pipe { public ValueTask DisposeAsync() => default; }
    class C {
      void M(int kind) {
        using (new Lease()) using (null) { }
        using ({|CS1674:"text"|}) { }
        using (Stream {|CS0210:missing|}) { }
        switch (kind) { case 0: {|CS8647:using var file = Stream.Null;|} break; }
      }
      async Task N() {
        await using var pipe = new Pipe();
        await using ({|CS8417:new StringReader("")|}) { }
      }
    }
  `);
});

test("lock needs a reference", () => {
  expectDiagnostics(`
    class C { void M<T>(T any, Lock gate) {
      lock (gate) lock (any) { }
      lock ({|CS0185:1|}) { }
    } }
  `);
});

test("fixed pins arrays, strings, spans and variables that can move", () => {
  expectDiagnostics(
    `
    unsafe class C { int field; void M(int[] items, Span<byte> span, int local) {
      fixed (int* first = items, own = &field) fixed (char* text = "x") fixed (void* bytes = span) { }
      fixed (int* p = {|CS0213:&local|}) { }
      fixed (int {|CS0209:p = items|}) { }
      fixed (int* p = {|CS8385:new object()|}) { }
    } }
  `,
    { allowUnsafe: true },
  );
});

test("a ref variable of foreach needs a Current that returns a writable reference", () => {
  expectDiagnostics(`
    class C { void M(List<int> list, ReadOnlySpan<int> span) {
      foreach (ref var item in {|CS1510:list|}) { }
      foreach (ref var item in {|CS8331:span|}) { }
      foreach (ref readonly var item in span) { }
    } }
  `);
});

test("before C# 13, an async method holds no references or ref structs", () => {
  expectDiagnostics(
    `
    class C { async Task M(int[] items) {
      ref int {|CS9202:first|} = ref items[0];
      {|CS9202:foreach|} (var item in items.AsSpan()) { }
      await Task.Yield();
    } }
  `,
    { languageVersion: "12" },
  );
});

test("a type parameter that allows a ref struct is disposed only through the interface", () => {
  expectDiagnostics(`
    interface IClose { void Dispose(); }
    class C {
      void A<T>(T t) where T : IClose, allows ref struct { using ({|CS1674:t|}) { } }
      void B<T>(T t) where T : IDisposable, allows ref struct { using (t) { } }
    }
  `);
});
