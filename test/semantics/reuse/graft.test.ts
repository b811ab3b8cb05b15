import fc from "fast-check";
import { expect, test } from "vitest";
import { graftEdit } from "../../../src/semantics/reuse/graft";
import { spliceEdit } from "../../../src/syntax/incremental/splice";
import { children, isToken } from "../../../src/syntax/navigation";
import { reparse } from "../../../src/syntax/incremental/reparse";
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
  public int Sum(int[] all) { var sum = 0; foreach (var each in all) { sum += each; } Console.Write($"{sum}"); return sum; }
  async void Wait() { await (System.Threading.Tasks.Task.Delay(1)); await (System.Threading.Tasks.Task.Delay(2)); }
  int Stored { get { Console.WriteLine("The value is read, and that takes a long line to say."); return field; } }
  void Log() {
#if FAST
    Console.Write(1);
#else
#pragma warning disable 168
    int idle; Console.Write("The slow way");
#endif
  }
  void Half() {
#region Split
    Console.WriteLine("This region ends in another method, far from here.");
  }
  void Rest() {
#endregion
    Console.WriteLine("This region began in another method, far from here.");
  }
  public int Twice => total * 2;
}`;

const dump = (element, parent?) => [
  [element.kind, element.start, element.end, element.parent === parent],
  isToken(element) ? element.text : children(element).map((child) => dump(child, element)),
];

const describe = (tree) => [
  dump(tree.root),
  tree.diagnostics.map(({ descriptor, site }) => [descriptor.code, site.start, site.end, treeOf(site) === tree]),
  tree.directives.map((each) => [each.start, each.end, each.isActive, each.words.map(({ start }) => start), treeOf(each) === tree]),
  tree.notes.disabledSpans.map(({ start, end }) => [start, end]),
];

test("a tree that is spliced, grafted or parsed again without its blocks equals a fresh parse", () => {
  let grafts = 0;
  const edit = fc.tuple(
    fc.noBias(fc.nat(9999)),
    fc.nat(2),
    fc.constantFrom(" ", "\n", "/* */", "{", "}", ";", "x", "1", ".", "(", "/*", "int f;", "\n#if X\n", ""),
  );
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 5 }), (edits) => {
    let tree = parse("A.cs", TEXT);
    for (const [at, length, piece] of edits) {
      const start = at % tree.text.length;
      const text = tree.text.slice(0, start) + piece + tree.text.slice(start + length);
      if (!spliceEdit(tree, text)) {
        const fresh = reparse(tree, text);
        if (graftEdit(tree, fresh)) grafts++;
        else tree = fresh;
      }
      // Looking at a tree parses its deferred blocks, so some edits have to meet them unparsed.
      if (length === 1) expect(describe(tree)).toEqual(describe(parse("A.cs", text)));
    }
    expect(describe(tree)).toEqual(describe(parse("A.cs", tree.text)));
  });
  fc.assert(property, runs(200));
  expect(grafts).toBeGreaterThan(50);
});

test("a new member leaves the other blocks unparsed until they are read", () => {
  const tree = reparse(parse("A.cs", TEXT), TEXT.replace("  // The name.", "  void New() { }"));
  const { members } = tree.root.members.at(-1);
  const sum = members.find(({ identifier }) => identifier?.text === "Sum");
  expect([tree.parsedLater, tree.names.has("each")]).toEqual([0, true]);
  expect([sum.body.statements.length, tree.parsedLater]).toEqual([4, 1]);
});

test("a block is parsed again when its method stops being async", () => {
  const text = TEXT.replace("async void", "void").replace("A till.", "A till");
  expect(describe(reparse(parse("A.cs", TEXT), text))).toEqual(describe(parse("A.cs", text)));
});

test("a block with an #if of its own is deferred too, unless a #define may change what is in it", () => {
  const old = parse("A.cs", TEXT);
  const tree = reparse(old, `// Heading.\n${TEXT}`);
  const log = tree.root.members.at(-1).members.find(({ identifier }) => identifier?.text === "Log");
  expect([log.body.statements.length, tree.parsedLater]).toEqual([2, 1]);
  for (const heading of ["// Heading.\n", "#define FAST\n"])
    expect(describe(reparse(old, heading + TEXT))).toEqual(describe(parse("A.cs", heading + TEXT)));
});
