import { describe, expect, test } from "vitest";
import { complete } from "../../support";

/** Each case is a program, what it offers, and what it does not. */
function offers(title: string, cases: readonly (readonly [string, string, string?])[]) {
  describe(title, () => {
    test.each(cases)("%s", (program, offered, hidden = "") => {
      const labels = complete(program, { allowUnsafe: true });
      expect(labels).toEqual(expect.arrayContaining(offered.split(" ").filter(Boolean)));
      expect(hidden.split(" ").filter((label) => labels.includes(label))).toEqual([]);
    });
  });
}

const CLOCK = "class Clock { public static Clock Utc; public int Minute; protected int Gear; int spring; public class Hand { } }";

offers("after a dot", [
  [`class U { void F(Clock c) { c.$$ } } ${CLOCK}`, "Minute GetHashCode", "Utc Hand Gear spring ReferenceEquals"],
  [`class U { void F() { var x = Clock.$$ } } ${CLOCK}`, "Utc Hand", "Minute"],
  [`class U : Clock { void F() { this.$$ } } ${CLOCK}`, "Gear F", "spring"],
  [`class U { Clock Clock; void F() { Clock.$$ } } ${CLOCK}`, "Utc Minute"],
  [`class U { string s = nameof(Clock.$$); } ${CLOCK}`, "Utc Minute"],
  ["var s = args[0].$$", "Length Select", "Join0 Empty"],
  ["class U { void F(DateTime? d) => d?.$$ }", "Year", "HasValue"],
  ["unsafe class U { void F(DateTime* d) { d->$$ } }", "Year"],
  ["var size = 2; var pair = (Name: 1, size); pair.$$", "Name size", "Item1"],
  ["var d = DayOfWeek.$$", "Monday", "Parse"],
  ["System.$$", "Text Console", "Void"],
  ["global::$$", "System"],
  ["Span<int> s = default; s.$$", "Slice ToString", "GetType GetHashCode"],
  ["struct S : IDisposable { void IDisposable.Dispose() { } void F() { this.$$ } }", "F", "Dispose"],
  ["interface I<T> { static abstract T Make(); int Size { get; } } class W { void F<T>() where T : I<T> { T.$$ } }", "Make", "Size"],
  [
    'static class X { extension(string s) { public bool Loud => true; public static string Blank => ""; } static void F(string w) { w.$$ } }',
    "Loud",
    "Blank get_Loud",
  ],
  ['static class X { extension(string) { public static string Blank => ""; } static void F() { string.$$ } }', "Blank Empty"],
  [
    "interface IW<T> { } static class X { public static void Walk<W, T>(this W w) where W : IW<T> { } static void F(int n) { n.$$ } }",
    "CompareTo",
    "Walk",
  ],
  ["class C : IDisposable { void IDisposable.$$ }", "Dispose"],
]);

offers("in half-typed text", [
  ["class J { async Task F(string title) { title.$$\n await F(title); } }", "Length", "F"],
  ["class J { void F(string title) { title.$$\n var n = 0; } }", "Length", "F"],
  ["class J { void F(string title) { title.$$\n string s = null; } }", "Length"],
  ["class J { void F(string title) { title.Trim().$$\n if (true) { } } }", "Length"],
  ["class J { void F(string title) { title.$$.Trim(); } }", "Length"],
  ["class J { void F(string[] w, int[] s) { var q = w.Join(s, x => x.$$ } }", "Substring"],
  ["class J { object F(Uri[] links) => links.Where(link => $$ }", "link links"],
  ["class J { bool F(List<int> names, int cap) { return names.Count < $$; } }", "cap names"],
  ["class J { object F(Uri[] links) => from link in links let host = link.Host where host.$$ }", "Length", "Port"],
  ["class J { object F(Uri[] links) => from link in links where $$ }", "link"],
  ['class J { string F(DateTime day) => $"On {day.$$} we meet"; }', "Year", "Now"],
  ["enum Suit { Hearts } class G { void F(Suit s) { switch (s) { case Suit.$$ } } }", "Hearts"],
]);

offers("simple names", [
  [
    "class O { int heat; void F(int minutes) { { int inner; } int trays; Console.Write($$); int later; } }",
    "heat minutes trays F O Math System",
    "inner later",
  ],
  ["class O { int heat; static int count; static void F() { $$ } }", "count", "heat this"],
  ["class O { int heat; static int count; class I { void F() { $$ } } }", "count this", "heat"],
  ["class O { int heat; void F(int a) { const int K = 1; Func<int, int> f = static b => $$ } }", "b K", "a heat"],
  ["class O { int heat; $$ }", "O Console public void T", "heat if"],
  ["class O { void F() { again: goto $$ } }", "again", "O"],
  ["class O<T> where $$", "T", "O"],
  ["class O { void F() { try { } catch ($$ } }", "IOException", "Console"],
  ["class O<T> where T : $$", "IDisposable Exception", "String Console"],
  ["class O { void F() { System.Text.StringBuilder $$ } }", "stringBuilder builder", "O F"],
  ["class O { void F(List<IOException?> $$) { } }", "ioExceptions exceptions"],
  ["class O { void F() { TimeSpan? $$ } }", "timeSpan span", "F"],
  ["class O { public IFormatProvider $$ }", "FormatProvider Provider"],
  ["class O { void F(bool ready) { ready ? $$ } }", "ready"],
  ["class O { void F() { int $$ } }", "", "O F int"],
  ["class CachedAttribute : Attribute { } class CacheStore { } [Cac$$] class P { }", "Cached", "CacheStore CachedAttribute"],
  ["using System.Text.$$\nclass P { }", "Json", "StringBuilder"],
  ["using static System.$$\nclass P { }", "Math"],
  ["using $$", "System static", "Console"],
]);

offers("names before = and :", [
  [
    "var c = new Car { Wheels = 4, $$ }; class Car { public int Wheels; public string Name { get; init; } public int Age { get; } public List<int> Trips { get; } }",
    "Name Trips",
    "Wheels Age args",
  ],
  ["var c = new List<int> { $$ };", "Capacity args"],
  ["var p = new Pin(1) with { $$ }; record Pin(int Row) { public int Sum => Row; }", "Row", "Sum"],
  ["var b = (object)1 is Uri { Port: > 5, $$ };", "Host", "Port ToString args"],
  ["var b = DateTime.Now is { Date.$$ };", "Year", "AddDays"],
  ["class O { void Bake(int minutes, bool fan = false) => Bake(minutes: 20, $$); void Cool(int degrees) { } }", "fan", "degrees"],
  [
    "class RetryAttribute : Attribute { public int Times { get; set; } public int Spent { get; } } [Retry($$)] class C { }",
    "Times",
    "Spent",
  ],
]);

offers("keywords", [
  ["class O { void F() { $$ } }", "if var return this", "break else public case"],
  ["class O { void F() { while (true) { $$ } } }", "break continue"],
  ["class O { void F() { while (true) { Action a = () => { $$ }; } } }", "return", "break yield"],
  ["class O { void F() { if (true) { } $$ } }", "else"],
  ["class O { void F() { try { } $$ } }", "catch finally"],
  ["class O { void F() { F()\n $$ } }", "if F"],
  ["class O { object F(object o) => o $$ }", "is as switch", "if o"],
  ["class O { bool F(object o) => o is $$ }", "not null string O", "if"],
  ["class O { bool F(object o) => o is int $$ }", "and or"],
  ["class O { void F() { foreach (var x $$ } }", "in"],
  ["class O { object F(int[] a) => from x in a $$ }", "where select"],
  ["class O { public static $$ }", "void int readonly", "public static"],
  ["class O { int P { get; $$ } }", "set init", "get O"],
  ["class O { O() : $$ }", "base this", "O"],
  ["class O { void F($$) { } }", "ref out params int O", "if"],
  ["class O<T> where T : $$", "class struct notnull IDisposable"],
  ["namespace N { $$ }", "class using", "if"],
  ["#$$", "region if"],
  ["#nullable $$", "enable", "if"],
]);

offers("comments and strings", [
  ['class C { string F(string name) => "Dear name.$$ and all"; }', "", "Length name if"],
  ["class C { void F(string name) {\n// name.$$\n} }", "", "Length name if"],
  ["#if NEVER\nConsole.$$\n#endif", "", "Write"],
  ["var n = 1$$", "", "args"],
  ['class Bell { public void Ring() { } public static int Count; }\n/// <see cref="Bell.$$ "/>\nclass T { }', "Ring Count"],
  ['class T { int size;\n/// <see cref="$$\nvoid F() { } }', "size F T Console"],
  ['class T {\n/// <param name="$$ "/>\nvoid F(int count) { } }', "count", "F"],
  ["/// <$$\nclass T { }", "summary"],
]);

test("the internals of another project are not offered", () => {
  const labels = complete([
    { name: "Lib", files: { "Safe.cs": "public class Safe { public int Door; internal int Code; protected internal int Bolt; }" } },
    { name: "App", files: "class U { void F(Safe safe) { safe.$$ } }" },
  ]);
  expect(labels.filter((label) => ["Door", "Code", "Bolt"].includes(label))).toEqual(["Door"]);
});
