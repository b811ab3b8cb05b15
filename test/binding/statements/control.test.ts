import { test } from "vitest";
import { expectDiagnostics } from "../../support";

test("only some expressions are statements", () => {
  expectDiagnostics(`
    class C { void M(int[] items) {
      {|CS0201:items.Length|};
      {|CS0201:nameof(items)|};
      {|CS0201:items?.Length|};
      items?.Clone();
      new object();
    } }
  `);
});

test("a declaration is not an embedded statement", () => {
  expectDiagnostics(`
    class C { void M(bool ready) {
      if (ready) {|CS1023:int size = 0;|}
      if (ready) {|CS0642:;|}
      while (ready) ;
      return;
    } }
  `);
});

test("a jump needs a target in its own function", () => {
  expectDiagnostics(`
    class C { void M() {
      {|CS0139:break;|}
      goto {|CS0159:nowhere|};
      while (true) { Action leave = () => { {|CS1632:break|}; }; }
      again: { {|CS0158:again|}: ; }
      {|CS0140:again|}: ;
      {|CS0153:goto default;|}
    } }
  `);
});

test("return agrees with the function", () => {
  expectDiagnostics(`
    class C {
      void None() { {|CS0127:return|} 1; }
      int Some() { {|CS0126:return|}; }
      async Task Later() { await Task.Yield(); {|CS1997:return|} 1; }
      async Task<int> Value() { await Task.Yield(); return {|CS4016:Value()|}; }
      async ValueTask<int> Cheap() { await Task.Yield(); return 1; }
      ref int Place(int[] items) { {|CS8150:return|} items[0]; }
      int Copy(int[] items) { {|CS8149:return|} ref items[0]; }
      ref long Wide(int[] items) => ref {|CS8151:items[0]|};
    }
  `);
});

test("an iterator returns a sequence, and yields outside catch and finally", () => {
  expectDiagnostics(`
    class C {
      int {|CS1624:Count|}() { yield return 1; }
      IEnumerable<int> Read(ref int {|CS1623:start|}) {
        try { {|CS1626:yield|} return 1; } catch { {|CS1631:yield|} return 2; } finally { {|CS1625:yield|} break; }
        Func<IEnumerable<int>> inner = () => { {|CS1621:yield|} break; };
      }
      IEnumerable<int> Mixed() { yield return {|CS0029:"one"|}; {|CS1622:return|} null; }
      IAsyncEnumerable<int> {|CS8403:Stream|}() { yield break; }
    }
  `);
});

test("catch clauses go from the particular to the general", () => {
  expectDiagnostics(`
    class C { void M() {
      try { } catch (Exception) when (DateTime.Now.Day > 1) { } catch (SystemException) { } catch ({|CS0160:IOException|}) { }
      try { } catch ({|CS0155:string|}) { }
      try { } catch { try { } finally { {|CS0724:throw|}; } }
      {|CS0156:throw|};
    } }
  `);
});

test("a constructor initializer calls another constructor", () => {
  expectDiagnostics(`
    class Base { public Base(int size) { } }
    class Derived : Base {
      {|CS7036:Derived|}() { }
      Derived(int size) : {|CS0516:this|}(size) { }
      Derived(long size) : this("") { }
      Derived(string text) {|CS0768:: this(1L)|} { }
    }
    class Point(int x) { {|CS8862:Point|}() { } }
    struct S { {|CS0522:S|}(int x) : base() { } }
  `);
});

test("a catch without a type comes last", () => {
  expectDiagnostics(`
    class C { void M() { try { } catch { } {|CS1017:catch|} (IOException) { } } }
  `);
});

test("a struct with a primary constructor cannot bypass it", () => {
  expectDiagnostics(`
    struct Size(int width) { public Size(string text) : {|CS8982:this|}() { } }
  `);
});

test("a copy constructor calls that of its base", () => {
  expectDiagnostics(`
    record Shape(int Sides);
    record Square() : Shape(4) { protected Square(Square other) : {|CS8868:base|}(4) { } }
  `);
});

test("a long chain of else if is bound", () => {
  expectDiagnostics(`
    class C { int M(int size) { ${Array.from({ length: 1000 }, (_, index) => `if (size == ${index}) return 1; else`).join(" ")} return 0; } }
  `);
});
