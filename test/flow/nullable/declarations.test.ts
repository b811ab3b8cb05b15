import { describe, test } from "vitest";
import { expectNullable } from "./program";

describe("construction must set members", () => {
  test.each([
    [
      "without a constructor",
      `class C<T> { string {|CS8618:a|}; string? b; string c = ""; required internal string D; static string {|CS8618:e|}; T {|CS8618:F|} { get; } event Action {|CS8618:G|}; }`,
    ],
    ["on every path", `class C { string a; {|CS8618:C|}(bool quick) { if (quick) return; a = ""; } C() : this(true) { } }`],
    ["perhaps through a helper", `class C { string a; C() => Init(); [MemberNotNull(nameof(a))] void Init() => a = ""; }`],
    ["and sees them as initializers left them", `class C { string a; List<int>? b = []; C() { b.Add({|CS8602:a|}.Length); a = ""; } }`],
    [
      "required ones only if it says so",
      `class C { public required string A; public C() { } [SetsRequiredMembers] public {|CS8618:C|}(int n) { } }`,
    ],
    ["in a struct only if it has a constructor", `struct A { string a; } struct B { string b; {|CS8618:B|}(int n) : this() { } }`],
    ["beside those of a positional record", `record R(string A) { public string {|CS8618:B|} { get; init; } }`],
    [
      "unless a getter copes with a null field",
      `class C { string A => field ??= ""; string {|CS9264:B|} { get => field; set => field = value; } }`,
    ],
  ])("%s", (_, program) => expectNullable(program));
});

describe("a member may take more null and give less than the one that it stands in for", () => {
  test("an override", () => {
    expectNullable(`
      abstract class Base
      {
          public abstract string A(); public abstract void B(string? s); public abstract List<string> C(); public abstract void D(List<string?> l);
          public abstract string? E(string s); public abstract event Action<string> F; [DoesNotReturn] public abstract void G();
          public abstract bool H([NotNullWhen(true)] out string? s);
      }
      class Derived : Base
      {
          public override string? {|CS8764:A|}() => null;
          public override void {|CS8765:B|}(string s) { }
          public override List<string?> {|CS8609:C|}() => [];
          public override void {|CS8610:D|}(List<string> l) { }
          public override string E(string? s) => "";
          public override event Action<string?> {|CS8608:F|} { add { } remove { } }
          public override void {|CS8770:G|}() { }
          public override bool {|CS8765:H|}(out string? s) => throw new();
      }`);
  });

  test("an implementation", () => {
    expectNullable(`
      interface I<T> { T Get(); void Put(T? t); T Name { get; } void Pull<U>() where U : class?; }
      class Open : I<string>
      {
          public string? {|CS8766:Get|}() => null; public void {|CS8767:Put|}(string t) { } public string? Name { {|CS8766:get|}; }
          public void {|CS8633:Pull|}<U>() where U : class { }
      }
      interface J { string Get(); void Put(string? s); }
      class Shut : J { string? J.{|CS8768:Get|}() => null; void J.{|CS8769:Put|}(string s) { } }`);
  });

  test("the second part of a partial method", () => {
    expectNullable(
      `partial class C { partial void A(string? s); partial void {|CS8611:A|}(string s) { } private partial string B(); private partial string? {|CS8819:B|}() => null!; }`,
    );
  });
});

test("an interface has one annotation in a type", () => {
  expectNullable(`
    interface I<T> { void M(); }
    class {|CS8645:Twice|} : I<string>, I<string?> { public void M() { } }
    class Other : I<string?> { void {|CS8643:I<string>|}.M() { } }`);
});
