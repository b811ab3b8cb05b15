import { expect, test } from "vitest";
import { diagnosticsOf, expectDiagnostics } from "../../support";

test("a case that earlier ones cover is an error", () => {
  expectDiagnostics(`
    class C { void M(object o, int size, (bool, bool) pair) {
      switch (o) { case IComparable: case {|CS8120:string|}: case {|CS8120:1|}: case null: break; }
      switch (size) { case > 0 when size < 9: case 1: case > 0: case {|CS8120:2|}: break; }
      _ = pair switch { (true, _) => 0, (_, true) => 1, {|CS8510:(true, true)|} => 2, (false, false) => 3, {|CS8510:_|} => 4 };
    } }
  `);
});

test("elements counted from either end may be the same one", () => {
  expectDiagnostics(`
    class C { void M(int[] items) {
      switch (items) { case [_, > 0, ..] or [.., <= 0, _]: case {|CS8120:[_, _, _]|}: case [_, _, _, _]: break; }
      _ = items switch { [] => 0, [_] => 1, [_, .., _] => 2, {|CS8510:{ Length: 2 }|} => 3 };
    } }
  `);
});

test("a pattern that can never match is an error", () => {
  expectDiagnostics(`
    class C { void M(int size, string text, double ratio) {
      _ = {|CS8518:size is > 5 and < 3|};
      _ = {|CS8518:text is { Length: < 0 }|};
      _ = {|CS8794:size is > 0 or <= 0|};
      _ = ratio is > 0 or <= 0;
      _ = {|CS8519:1 is 2|};
    } }
  `);
});

test("a switch expression warns of the values that it misses", () => {
  expectDiagnostics(`
    enum Light { Red, Green }
    class C { void M(byte level, Light light, bool? answer, string text) {
      _ = level switch { < 128 => 0, >= 128 => 1 };
      _ = level {|CS8509:switch|} { < 128 => 0, > 128 => 1 };
      _ = light {|CS8524:switch|} { Light.Red => 0, Light.Green => 1 };
      _ = answer switch { true => 0, false => 1 };
      _ = text {|CS8846:switch|} { "" => 0, _ when level > 0 => 1 };
    } }
  `);
});

test("a switch statement that takes every value needs nothing after it", () => {
  expectDiagnostics(`
    class C { int M(bool ready) { switch (ready) { case true: return 1; case false: return 0; } } }
  `);
});

test.each([
  ["int", "< 0 => 0, > 5 => 1, 0 => 2", "1"],
  ["DayOfWeek", "DayOfWeek.Sunday => 0", "DayOfWeek.Monday"],
  ["(bool, bool)", "(true, _) => 0, (_, true) => 1", "(false, false)"],
  ["string", "{ Length: > 0 } => 0", "{ Length: 0 }"],
  ["double", "< 0 => 0, >= 0 => 1", "double.NaN"],
  ["bool[]", "[] => 0, [true, ..] => 1", "[false]"],
])("a switch on %s over %s misses %s", (type, arms, example) => {
  const [warning] = diagnosticsOf(`class C { int M(${type} value) => value switch { ${arms} }; }`).filter(({ code }) => code === "CS8509");
  expect(warning.message).toContain(`'${example}'`);
});

test("a repeated constant is found among thousands", () => {
  const arms = Array.from({ length: 5000 }, (_, index) => `"key${index}" => ${index},`).join(" ");
  expectDiagnostics(`class C { int M(string key) => key switch { ${arms} {|CS8510:"key7"|} => 0, _ => -1 }; }`);
});

test("an alternative that adds nothing to a not is a warning", () => {
  expectDiagnostics(`
    class C { bool M(string text) => text is not null or {|CS9336:""|} && text is not (null or ""); }
  `);
});

test("a long chain of not and and is one test", () => {
  expectDiagnostics(`
    class C { bool M(int size) => size is ${Array.from({ length: 1000 }, (_, index) => `not ${index * 2}`).join(" and ")}; }
  `);
});
