import { describe, expect, test, vi } from "vitest";
import { findReferences } from "../../../src/ide/references/find-references";
import { subjectAt } from "../../../src/semantics/meaning";
import { expectReferences, findingsIn, open } from "../../support";

describe("uses that spell the name", () => {
  test.each([
    [
      "overloads are told apart",
      `class L { void $$Put(int n) { } void Put(string s) { } void A() { [|Put|]('c'); Put(""); } Action<int> B() => [|Put|]; }`,
    ],
    [
      "an extension method is called in both ways",
      `static class N { public static int $$Twice(this int n) => n.[|Twice|]() + N.[|Twice|](4); /* Twice */ }`,
    ],
    [
      "a parameter is named by nameof, a doc comment and an argument",
      `class M {\n/// <param name="[|to|]"/>\nvoid Send(string $$to) => _ = nameof([|to|]); void Run(string to) => Send([|to|]: to); }`,
    ],
    ["a local is not its namesake", `class C { void F() { { var $$x = 1; [|x|]++; } { var x = 2; x++; } } }`],
    ["a label", `class C { void F() { $$top: goto [|top|]; } }`],
    [
      "a type parameter spans the parts of its type",
      `partial class C<$$T> { [|T|] a; } partial class C<T> { [|T|] b; void F<T>(T t) { } }`,
    ],
    [
      "a type is used through an alias, a cref and new()",
      `using B = [|Box|];\n/// <see cref="[|Box|]"/>\nclass $$Box { [|B|] b = [|new|](); static int N = [|Box|].N; bool F(object o) => o is [|Box|]; }`,
    ],
    ["an alias is not its target", `using $$Row = string[]; class S { [|Row|] a; string[] b; }`],
    ["an attribute drops its suffix", `class $$TagAttribute : Attribute { } [[|Tag|]] class A { } [[|TagAttribute|]] class B { }`],
    ["a keyword names a special type", `class C { [|int|] a; System.[|$$Int32|] b; long c; }`],
    [
      "a record's parameter and its property are one",
      `record P(int $$X) { int Y = [|X|]; bool F(P p) => p is { [|X|]: 1 } && new P([|X|]: 2).[|X|] > 0; }`,
    ],
    ["a name may be written with an escape", `class C { int $$ab; int F() => [|\\u0061b|] + [|@ab|]; }`],
    [
      "the parts of a partial method share their parameters",
      `partial class C { partial void F(int $$n); partial void F(int n) { _ = [|n|]; F([|n|]: 1); } }`,
    ],
  ])("%s", (_, program) => {
    expectReferences(program);
  });

  test("a search crosses projects, and leaves out a namesake in an unrelated one", () => {
    expectReferences([
      { name: "Lib", files: { "Coin.cs": "public class $$Coin { }" } },
      { name: "App", files: { "Purse.cs": "class Purse { List<[|Coin|]> coins = [new [|Coin|]()]; }" } },
      { name: "Other", files: { "Game.cs": "class Coin { } class Game { Coin prize; }" }, references: [] },
    ]);
  });
});

test("overrides and implementations are followed both ways, also where a base class implements for a derived one", () => {
  expectReferences(`
    interface IDoor { void Open(); }
    class Hinge { public virtual void Open() { } }
    class Gate : Hinge, IDoor { }
    class Lid : Hinge { public override void $$Open() { } }
    class Flap : IDoor { public void Open() { } }
    class Jar { public void Open() { } }
    class Use { void F(IDoor door, Gate gate, Flap flap, Jar jar) { door.[|Open|](); gate.[|Open|](); flap.[|Open|](); jar.Open(); } }`);
});

describe("uses that name nothing", () => {
  test.each([
    ["an accessor", `class C { int P { get; $$set; } void F() { [|P|] = P; [|P|]++; } }`],
    [
      "the accessor of an extension property",
      `static class X { extension(int n) { public int $$Two => 2; } static int F() => 1.[|Two|] + X.[|get_Two|](1); }`,
    ],
    ["a type whose constructor is called", `class $$S { S(int n) { } S() : [|this|](0) { } }`],
    [
      "an indexer",
      `interface I { int $$this[int i] { get; } } class D : I { public int this[int i] => this[|[0]|] + this[""]; int this[string s] => 0; }`,
    ],
    ["an operator", `struct C { public static C operator $$+(C a, C b) => a; C F(C a) => a [|+=|] a [|+|] a; }`],
    ["a conversion", `struct C { public static implicit $$operator int(C c) => 0; int F(C c) => [|c|]; }`],
    [
      "a constructor",
      `class S { public $$S(int n) { } S() : [|this|](0) { } S a = [|new|](1), b = new(), c = new [|S|](2); } class Q : S { Q() : [|base|](4) { } }`,
    ],
    ["a constructor that another calls without saying so", `class S { public $$S() { } } class Q : S { [|Q|](int n) { } }`],
    [
      "GetEnumerator",
      `class H { public IEnumerator<int> $$GetEnumerator() => null; int[] F(H h) { [|foreach|] (var c in h) { } return [[|..|]h]; } }`,
    ],
    [
      "GetAwaiter",
      `class L { public System.Runtime.CompilerServices.TaskAwaiter $$GetAwaiter() => default; async Task F(L l) => [|await|] l; }`,
    ],
    ["Dispose", `ref struct R { public void $$Dispose() { } void F() { [|using|] var r = new R(); } }`],
    [
      "Deconstruct",
      `class S { public void $$Deconstruct(out int w, out int h) => w = h = 0; bool F(S s) { [|var (w, h)|] = s; return s is [|(1, 2)|]; } }`,
    ],
    ["Add", `class M : List<object> { public void $$Add(int a, int b) { } M m = new M { [|{ 1, 2 }|], 3 }; }`],
    ["Slice", `class T { public int Length => 9; public T $$Slice(int a, int b) => this[|[2..^3]|]; }`],
    ["Length", `class T { public int $$Length => 9; public T Slice(int a, int b) => this[|[2..^3]|]; }`],
    ["Select", `class M { public M $$Select(Func<int, int> f) => from x in this [|select|] x + 1; }`],
  ])("%s", (_, program) => {
    expectReferences(program);
  });
});

test("a reference has its role, its container and its constant arguments", () => {
  const [read, written] = expectReferences(`
    class Loc { const string K = "Hi"; string $$this[string key] { get => key; set { } } string T => this[|[K + "!"]|]; void F(string s) => this[|[s]|] = s; }`);
  expect(read).toMatchObject({ role: "read", isImplicit: true, constantArguments: [{ value: "Hi!" }] });
  expect(read.model.containerOf(read.site).name).toBe("T");
  expect(written).toMatchObject({ role: "write", constantArguments: [] });
});

test("a use of the name that does not bind is told of", () => {
  const { solution, model, caret } = open("class A { void $$Run() { } void M(Missing m) { m.Run(); } }");
  const { references, unbound } = findReferences(solution, subjectAt(model, caret));
  expect([references.length, unbound.length]).toEqual([0, 1]);
});

test("only bodies that spell the name are bound, and none once the project has been checked", () => {
  const { solution, model, caret } = open("class A { void $$Run() { } void Uses() => Run(); void Other() { } }");
  const symbol = subjectAt(model, caret);
  const bind = vi.spyOn(model.compilation, "bind");
  findReferences(solution, symbol);
  expect(bind.mock.calls.map(([unit]) => unit.owner.name)).not.toContain("Other");
  findingsIn(solution);
  bind.mockClear();
  expect(findReferences(solution, symbol).references).toHaveLength(1);
  expect(bind).not.toHaveBeenCalled();
});
