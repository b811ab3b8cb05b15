import { test } from "vitest";
import { expectDiagnostics } from "../support";

test("a function with a result returns on every path", () => {
  expectDiagnostics(`
    class C {
      int {|CS0161:Partly|}(bool b) { if (b) return 1; }
      int Loops() { while (true) { } }
      int {|CS0161:Breaks|}(bool b) { while (true) { if (b) break; } }
      int Guarded() { try { return 1; } finally { } }
      int Covered(bool b) { switch (b) { case true: return 1; case false: return 0; } }
      int P { {|CS0161:get|} { } }
      async Task Nothing() { await Task.Yield(); }
      async Task<int> {|CS0161:Something|}() { await Task.Yield(); }
      IEnumerable<int> Items() { yield return 1; }
      void Outer() { Local(); int {|CS0161:Local|}() { } }
    }`);
});

test("each stretch of dead code gets one warning", () => {
  expectDiagnostics(`
    class C {
      void A() { return; {|CS0162:A|}(); A(); }
      void B(bool b) { if (false) {|CS0162:A|}(); if (b && false) A(); }
      void D() { for (;; {|CS0162:A|}()) break; }
      void E() { return; throw null; }
      void F() { try { } finally { throw null; } {|CS0162:A|}(); }
      void G() { goto end; back: return; end: goto back; }
      void H() { switch (1) { case 2: {|CS0162:A|}(); break; } }
    }`);
});

test("a switch section does not run on", () => {
  expectDiagnostics(`
    class C {
      void M(int n) {
        switch (n) {
          case 0: goto case 1;
          {|CS0163:case 1:|} M(1);
          {|CS8070:default:|} M(2);
        }
      }
    }`);
});

test("nothing jumps out of a finally block, or over a using declaration", () => {
  expectDiagnostics(`
    class C {
      void A() { while (true) try { } finally { for (;;) break; {|CS0157:break|}; } }
      void B() { try { } finally { {|CS0157:return|}; } }
      void D(bool b) { if (b) {|CS8648:goto end;|} using var s = new MemoryStream(); end: ; }
      void E() { start: using var s = new MemoryStream(); {|CS8649:goto start;|} }
    }`);
});

test("long chains of else-if and of calls are walked", () => {
  const branches = Array.from({ length: 1000 }, (_, n) => `if (n == ${n}) x = ${n}; else `).join("");
  expectDiagnostics(`class C { int M(int n) { int x; ${branches}x = 0; return x${".GetHashCode()".repeat(1000)}; } }`);
});

test("of a dead 'else if', the statement inside is reported", () => {
  expectDiagnostics(`
    class C { void M(bool b) { if (true) { } else if (b) { {|CS0162:M|}(b); } } }
  `);
});
