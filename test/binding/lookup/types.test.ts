import { test } from "vitest";
import { expectDiagnostics } from "../../support";

test("arrays hold neither static classes nor what lives on the stack", () => {
  expectDiagnostics(`
    class User { {|CS0719:Math|}[] A() => null; {|CS0611:Span<int>|}[] B() => null; }
  `);
});

test("the names of a tuple's elements must fit their places", () => {
  expectDiagnostics(`
    class User { (int {|CS8125:Item2|}, int {|CS8126:Rest|}) A() => default; (int a, int {|CS8127:a|}) B() => default; }
  `);
});

test("pointers need an unsafe context, and should point at unmanaged types", () => {
  expectDiagnostics(
    `
      class User { {|CS0214:int*|} A() => null; unsafe string* {|CS8500:B|}() => null; }
    `,
    { allowUnsafe: true },
  );
});

test("a function pointer type has rules of its own", () => {
  expectDiagnostics(
    `
      unsafe class User {
        delegate*<{|CS8808:out|} int> A() => null;
        delegate* unmanaged[{|CS8890:Nothing|}]<void> B() => null;
        delegate*<{|CS1536:void|}, void> C() => null;
        delegate*<ref {|CS8809:ref|} int> D() => null;
      }
    `,
    { allowUnsafe: true },
  );
});

test("an unbound generic name stands only in typeof and nameof", () => {
  expectDiagnostics(`
    class User { Type A() => typeof(Dictionary<,>.KeyCollection); Type B() => typeof({|CS7003:List<>|}[]); string C() => nameof(List<>); }
  `);
});

test("a broken constraint in a signature is reported at the name that it declares", () => {
  expectDiagnostics(`
    class OnlyValues<T> where T : struct { }
    class {|CS0453:User|} : OnlyValues<string> { void Take(OnlyValues<object> {|CS0453:values|}) { } }
  `);
});

test("System.Void cannot be named", () => {
  expectDiagnostics(`
    class User { Type A() => typeof(System.{|CS0673:Void|}); Type B() => typeof(void); }
  `);
});

test("obsolete code warns its users, unless they are obsolete too", () => {
  expectDiagnostics(`
    [Obsolete] class Old { } [Obsolete("Use New")] class Older { } [Obsolete("Gone", true)] class Oldest { }
    class User { {|CS0612:Old|} A() => null; {|CS0618:Older|} B() => null; {|CS0619:Oldest|} C() => null; [Obsolete] Oldest D() => null; }
  `);
});

test("obsolete and experimental code can bring its own diagnostic id", () => {
  expectDiagnostics(`
    [Obsolete("Use New", DiagnosticId = "OLD1")] class Old { }
    [System.Diagnostics.CodeAnalysis.Experimental("NEW1")] class Young { }
    class User { {|OLD1:Old|} A() => null; {|NEW1:Young|} B() => null; }
  `);
});

test("a namespace outlives its types when they move to a package", () => {
  expectDiagnostics(`
    using System.Data.SqlClient;
    class C { {|CS1069:SqlConnection|} a; System.IO.Ports.{|CS1069:SerialPort|} b; {|CS0246:SqlNonsense|} c; }
  `);
});
