import { expect, test } from "vitest";
import { expectDiagnostics, symbolAt } from "../../support";

test("variables take their types from tuples and from Deconstruct", () => {
  expect(
    symbolAt(`
    var (key, (row, _)) = new KeyValuePair<string, (long, int)>();
    _ = $$row;
  `).type,
  ).toBe("long");
});

test("a tuple literal takes its types from the targets", () => {
  expectDiagnostics(`
    (string name, var size) = (null, 1);
    byte small;
    (small, Func<int> next) = (1, () => size);
    foreach (var (index, item) in new[] { "a" }.Index()) name = item + index;
  `);
});

test("a deconstruction needs as many parts as targets, each with a type", () => {
  expectDiagnostics(`
    int a, b;
    {|CS8132:(a, b) = (1, 2, 3)|};
    var ({|CS8130:c|}, d) = (null, 1);
    (a, b) = {|CS8131:null|};
    (a, b) = {|CS8133:(dynamic)1|};
    (a, b) = {|CS0411:{|CS8129:new object()|}|};
    ({|CS0029:a|}, b) = new KeyValuePair<string, int>();
  `);
});

test("a deconstruction that declares variables has no value to use", () => {
  expectDiagnostics(`
    int a, b;
    var both = (a, b) = (1, 2);
    var declared = ({|CS8185:int c|}, int d) = (1, 2);
  `);
});
