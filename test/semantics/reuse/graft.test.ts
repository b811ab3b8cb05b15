import fc from "fast-check";
import { expect, test } from "vitest";
import { graftEdit } from "../../../src/semantics/reuse/graft";
import { spliceEdit } from "../../../src/syntax/incremental";
import { children, isToken } from "../../../src/syntax/navigation";
import { parse, treeOf } from "../../../src/syntax/tree";
import { runs } from "../../support/property-runs";

const TEXT = `using System;
Console.Clear();
if (args.Length > 0) Console.WriteLine(args[0]);
Console.Beep();
/// <summary>A till.</summary>
class Till {
  int total = 1 + 2, spare;
  // The name.
  public string Name { get; } = "till";
#if FAST
  void Fast() { }
#endif
  public int Add(int n) { if (n > 0) { total += n; } return total; }
  public int Twice => total * 2;
}`;

const dump = (element, parent?) => [
  [element.kind, element.start, element.end, element.parent === parent],
  isToken(element) ? element.text : children(element).map((child) => dump(child, element)),
];

const describe = (tree) => [
  dump(tree.root),
  tree.diagnostics.map(({ descriptor, site }) => [descriptor.code, site.start, site.end, treeOf(site) === tree]),
  tree.directives.map(({ start, end }) => [start, end]),
];

test("a tree that is grafted, and spliced in between, equals a fresh parse", () => {
  let grafts = 0;
  const edit = fc.tuple(fc.noBias(fc.nat(9999)), fc.nat(2), fc.constantFrom(" ", "\n", "/* */", "{", "}", ";", "x", "1", ".", "(", ""));
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 5 }), (edits) => {
    let tree = parse("A.cs", TEXT);
    for (const [at, length, piece] of edits) {
      const start = at % tree.text.length;
      const text = tree.text.slice(0, start) + piece + tree.text.slice(start + length);
      if (!spliceEdit(tree, text)) {
        if (graftEdit(tree, parse("A.cs", text))) grafts++;
        else tree = parse("A.cs", text);
      }
      expect(describe(tree)).toEqual(describe(parse("A.cs", text)));
    }
  });
  fc.assert(property, runs(200));
  expect(grafts).toBeGreaterThan(50);
});
