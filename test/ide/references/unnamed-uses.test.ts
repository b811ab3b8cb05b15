import { expect, test } from "vitest";
import { expectReferences, symbolAt } from "../../support";

test("a collection expression is a reference of its builder method", () => {
  expectReferences({
    "Hand.cs": `[System.Runtime.CompilerServices.CollectionBuilder(typeof(Hand), "Deal")] interface IHand<T> : IEnumerable<T> { }
      static class Hand { public static IHand<T> $$Deal<T>(ReadOnlySpan<T> cards) => null; }`,
    "Game.cs": "class Game { IHand<int> first = [|[7, 8]|]; IHand<string> Next() => [|[]|]; int[] other = [1]; }",
  });
});

test("a name in a tuple literal is a reference of the element that it fills", () => {
  expectReferences("class C { (int $$Min, int Max) Range() => ([|Min|]: 1, Max: 2); int M() => Range().[|Min|]; }");
});

test("dynamic has references of its own", () => {
  expectReferences("class C { [|$$dynamic|] one; object boxed; List<[|dynamic|]> all; int M(int dynamic) => dynamic; }");
});

test("a stackalloc that initializes a span is a span", () => {
  expect(symbolAt("class C { void M() { Span<byte> bytes = $$stackalloc byte[4]; } }").type).toBe("System.Span<byte>");
});
