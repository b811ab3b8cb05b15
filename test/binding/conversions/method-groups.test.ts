/** Delegates and function pointers made from methods. */

import { test } from "vitest";
import { expectDiagnostics } from "../../support";

test("parameters and results may vary as references only", () => {
  expectDiagnostics(`
    Func<string, object> a = Name; Func<int, string> b = {|CS0123:Name|}; Func<object, int> c = {|CS0407:Name|}; Action d = {|CS0123:Name|};
    int e = {|CS0428:Name|};
    static string Name(object value) => "";
  `);
});

test("defaults and params do not help", () => {
  expectDiagnostics(`
    Action a = {|CS0123:Optional|}; Action<int> b = {|CS0123:Many|};
    void Optional(int n = 0) { }
    void Many(params int[] all) { }
  `);
});

test("an extension method takes its receiver along, unless that is a value", () => {
  expectDiagnostics(`
    Func<int> a = "abc".Count; Action b = {|CS1113:1.Show|};
    static class Extensions { public static void Show(this int n) { } }
  `);
});

test("a group has a type of its own when it has one signature", () => {
  expectDiagnostics(`
    var a = Console.ReadLine; Func<string> b = a; Delegate c = Environment.Exit; var d = {|CS8917:Console.WriteLine|};
    object e = {|CS8974:Console.ReadLine|}; var f = Array.Empty<int>; var g = {|CS8917:Array.Empty|};
  `);
});

test("some methods cannot be pointed to", () => {
  expectDiagnostics(`
    partial class C
    {
        [System.Diagnostics.Conditional("DEBUG")] void Trace() { }
        partial void Hook();
        void M(int? n) { Action a = {|CS1618:Trace|}; Action b = {|CS0762:Hook|}; Func<int> c = {|CS1728:n.GetValueOrDefault|}; }
    }
  `);
});

test("a function pointer takes the address of a static method with its convention", () => {
  expectDiagnostics(
    `
    unsafe class C
    {
        static int Twice(int n) => n;
        int Own(int n) => n;
        [System.Runtime.InteropServices.UnmanagedCallersOnly] static int Native(int n) => n;
        void M()
        {
            delegate*<int, int> a = &Twice; delegate* unmanaged<int, int> b = &Native;
            delegate*<int, int> c = &{|CS8759:Own|}; delegate*<int, int> d = &{|CS8786:Native|}; delegate*<int> e = {|CS8757:&Twice|};
            delegate*<int, int> f = {|CS8787:Twice|}; Func<int, int> g = {|CS8811:&Twice|}; void* h = {|CS8812:&Twice|};
            Func<int, int> i = {|CS8902:Native|}; {|CS8901:Native(1)|}; {|CS8756:a(1, 2)|};
        }
    }
  `,
    { allowUnsafe: true },
  );
});
