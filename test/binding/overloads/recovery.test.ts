/** What a call that does not resolve still tells the editor. */

import { expect, test } from "vitest";
import { symbolAt } from "../../support";

test.each([
  ["an unfinished body", "names.Where($$name => name.", "string"],
  ["missing arguments", "names.Join(new[] { 1 }, name => name, $$number => number", "int"],
  ["an argument in error", "names.Aggregate(missing, (total, $$name) => total);", "string"],
  ["a constructor", "new Lazy<Action<int>>(() => $$size => size.", "int"],
])("a lambda has its parameter types despite %s", (_, call, type) => {
  expect(symbolAt(`var names = new List<string>(); ${call}`).symbol.type.toString()).toBe(type);
});

test("a failed call keeps the return type that its candidates agree on", () => {
  expect(symbolAt('"text".Substring(1, 2, 3).$$Length.ToString();').id).toBe("P:System.String.Length");
});
