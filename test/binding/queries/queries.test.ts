import { expect, test } from "vitest";
import { expectDiagnostics, symbolAt } from "../../support";

test("range variables keep their types through from, let, join and into", () => {
  expect(
    symbolAt(`
    var names = new[] { "a" };
    var query =
      from name in names
      from letter in name
      let code = (int)letter
      join other in names on code equals other.Length into matches
      where matches.Any()
      orderby name, code descending
      group (name, code) by letter into letters
      select letters.Key;
    _ = $$query;
  `).type,
  ).toBe("System.Collections.Generic.IEnumerable<char>");
});

test("a select that makes no call still has a meaning", () => {
  expect(
    symbolAt(`
    var query = from size in new[] { 1L } where size > 0 select $$size;
  `).type,
  ).toBe("long");
});

test("a query calls whatever methods its source has", () => {
  expectDiagnostics(`
    class Maybe<T> {
      public Maybe<R> SelectMany<U, R>(Func<T, Maybe<U>> next, Func<T, U, R> result) => null;
      Maybe<string> M(Maybe<int> a, Maybe<char> b) => from x in a from y in b select $"{x}{y}";
    }
  `);
});

test("a typed range variable casts the source", () => {
  expectDiagnostics(`
    var list = new System.Collections.ArrayList();
    IEnumerable<int> typed = from string item in list select item.Length;
    var untyped = from item in {|CS1934:list|} select item;
    var number = from item in {|CS1936:42|} select item;
  `);
});

test("range variables have names of their own, and values with types", () => {
  expectDiagnostics(`
    int[] items = [1];
    var a = from {|CS1931:items|} in "text" select 1;
    var b = from x in items let {|CS1930:x|} = 1 select 1;
    var c = from x in items let {|CS1932:y = null|} select 1;
    var d = from x in items {|CS1942:select|} null;
  `);
});

test("the keys of a join stand on their own sides", () => {
  expectDiagnostics(`
    int[] items = [1];
    var swapped = from x in items join y in items on {|CS1937:y|} equals {|CS1938:x|} select x;
    var unlike = from x in items {|CS1941:join|} y in items on x equals "y" select x;
  `);
});
