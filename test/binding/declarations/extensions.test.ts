import { test } from "vitest";
import { expectDiagnostics } from "../../support";

test("the members of a block are extensions, and static methods of its class", () => {
  expectDiagnostics(`
    static class Tools { extension<T>(List<T> list) { public bool IsEmpty => list.Count == 0; public U First<U>() => default; public static List<T> None => []; } }
    class User { bool Test(List<int> list) => list.IsEmpty && Tools.get_IsEmpty(List<int>.None) && Tools.First<int, bool>(list); }
  `);
});

test("a block stands in a static class, and holds no state", () => {
  expectDiagnostics(`
    class Plain { {|CS9283:extension|}(int n) { } }
    static class Tools { extension(int n) { int {|CS9282:count|}; public int {|CS9282:Size|} { get; set; } protected void {|CS9302:Hide|}() { } } }
  `);
});

test("the receiver must fit the members", () => {
  expectDiagnostics(`
    static class Tools {
      extension(string) { public void {|CS9303:Shout|}() { } }
      extension(ref {|CS9300:string|} text) { }
      extension<T, U>(List<T> list) { public int {|CS9295:Size|} => 0; }
      extension(int n) { public void Add(int {|CS9290:n|}) { } }
    }
  `);
});

test("a member cannot have the name of the extended type", () => {
  expectDiagnostics(`
    static class Tools { extension(Uri link) { public int {|CS9326:Uri|}() => 0; } extension<T>(List<T> list) { public int {|CS9326:List|} => 0; } extension(int n) { public int {|CS9326:Int32|}() => 0; } }
  `);
});

test("blocks for one type share their members", () => {
  expectDiagnostics(`
    static class Tools { extension(int a) { public void Run() { } } extension(int b) { public void {|CS0111:Run|}() { } } }
  `);
});

test("an extension operator takes the extended type", () => {
  expectDiagnostics(`
    struct Money { }
    static class Tools { extension(Money money) { public static Money operator {|CS9319:+|}(int a, int b) => default; public void operator {|CS9322:-=|}(int n) { } } }
  `);
});

test("'using static' does not turn an extension block's instance method into a plain one", () => {
  expectDiagnostics(`
    using static Numbers;
    static class Numbers { extension(int n) { public void Show() { } public static void Reset() { } } }
    class C { void M() { {|CS0103:Show|}(1); Reset(); 1.Show(); } }
  `);
});

test("a misfit names the extension operator that was meant", () => {
  expectDiagnostics(`
    static class Texts { extension(string) { public static string operator *(string text, int times) => text; } }
    class C { void M(string s) { s = s {|CS9340:*|} 1.5; s {|CS9340:*=|} s; s = {|CS0019:2 * s|}; } }
  `);
});
