import { expect, test } from "vitest";
import { expectDiagnostics, symbolAt } from "../../support";

test("a pattern must be able to match its input", () => {
  expectDiagnostics(`
    class C { void M(string text, object o, int size, int? maybe) {
      _ = text is {|CS8121:int|} a;
      _ = o is {|CS8116:int?|} b;
      _ = size is {|CS0029:"one"|};
      _ = size is {|CS9135:size|};
      _ = text is {|CS8781:> "a"|};
      _ = maybe is 1 or > 5 or null;
      _ = o is int {|CS8780:c|} or long;
      if (o is not string d) return;
    } }
  `);
});

test("is with a name tests a type, or else compares with a constant", () => {
  expectDiagnostics(`
    class C { const int Limit = 3; bool M(int size, object o, DayOfWeek day) => size is Limit && o is C && day is DayOfWeek.Monday; }
  `);
});

test("is and as know some results in advance", () => {
  expectDiagnostics(`
    class C { void M<T>(int size, string text, object o) {
      _ = {|CS0183:size is IComparable|};
      _ = {|CS0184:text is Exception|};
      _ = {|CS0039:text as Exception|};
      _ = {|CS0077:o as int|};
      _ = {|CS0413:o as T|};
      _ = {|CS0837:M<int> is Action|};
    } }
  `);
});

test("the right side of and sees what the left has proved", () => {
  expect(
    symbolAt(`
    object o = 1;
    if (o is string and var text) _ = $$text;
  `).type,
  ).toBe("string");
});

test("positional and property patterns name real members", () => {
  expectDiagnostics(`
    record Point(int X, int Y);
    class C { void M(Point point, (int Row, int Column) cell, object o, Exception error) {
      _ = point is (X: 0, {|CS8517:Z|}: 1) { X: > 0 };
      _ = cell is (Row: 0, {|CS8516:Row|}: 1);
      _ = cell is {|CS8502:(0, 1, 2)|};
      _ = o is (1, "two");
      _ = error is { InnerException.Message.Length: 0, {|CS0117:Missing|}: 1 };
    } }
  `);
});

test("a list pattern needs a length and an indexer", () => {
  expectDiagnostics(`
    class C { void M(int[] items, string text, IEnumerable<int> lazy) {
      _ = items is [var first, .. var rest] && rest.Length > first;
      _ = text is ['a', .. "bc"];
      _ = items is [.., 1, {|CS8980:..|}];
      _ = lazy is {|CS8985:{|CS0021:[]|}|};
    } }
  `);
});

test("a switch expression takes its type from its arms, or from its place", () => {
  expectDiagnostics(`
    int size = 1;
    var natural = size switch { 0 => 1, _ => 2.5 };
    long? targeted = size switch { 0 => null, _ => 1 };
    var neither = size {|CS8506:switch|} { 0 => 1, _ => "one" };
  `);
});

test("a switch statement has each label once, and goto case finds it", () => {
  expectDiagnostics(`
    class C { void M(int size) {
      switch (size) {
        case 0: goto case 2;
        {|CS0163:case 1:|} {|CS0159:goto case 3;|}
        case 2: const int Four = 4; goto default;
        case Four: break;
        {|CS0152:case 1:|} break;
        default: break;
      }
    } }
  `);
});

test("a switch goes through a single implicit conversion", () => {
  expectDiagnostics(`
    class Name { public static implicit operator string(Name name) => ""; void M() { switch (this) { case "a": break; } } }
  `);
});

test("a value that may be a ref struct cannot be boxed for a test", () => {
  expectDiagnostics(`
    class C { void M<T>(T value, object o) where T : allows ref struct {
      _ = {|CS0019:value is string|};
      _ = value is {|CS8121:int|} size;
      _ = value is null || o is T;
    } }
  `);
});

test("a generic number is not compared with a constant of one type", () => {
  expectDiagnostics(`
    class C { bool M<T>(T value) where T : System.Numerics.INumberBase<T> => value is {|CS9060:1|} or (int and 2); }
  `);
});

test("before 'is', the word 'or' names a variable", () => {
  expectDiagnostics(`
    class C { bool M(object o) => {|CS0183:o is string or is bool|}; }
  `);
});
