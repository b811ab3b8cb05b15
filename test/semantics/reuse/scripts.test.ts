/** A script that is edited line by line answers as a fresh one, and binds only what the edit reaches. */

import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { Compilation } from "../../../src/semantics/compilation";
import { Solution } from "../../../src/semantics/solution";
import { framework } from "../../support/program";
import { runs } from "../../support/property-runs";

const LIBRARY = { path: "Host.cs", text: "public static class Host { public static string? Maybe() => null; public const int Most = 9; }" };

const inputsOf = (lines) => [
  {
    name: "App",
    documents: [LIBRARY, { path: "run.csx", text: `using System.Collections.Generic;\n${lines.join("\n")}` }],
    options: { nullable: "enable" },
    assemblies: [{ assembly: framework.coreAssembly }],
    projects: [],
  },
];

function check(solution) {
  const { compilation, tree } = solution.document("run.csx");
  return compilation.check(tree).findings.map(({ start, end, code, message }) => `${start}-${end} ${code} ${message}`);
}

test("an edit of a variable binds only what takes its type or its nullness from it", () => {
  const lines = ['var name = "a";', "var size = name.Length;", "var twice = size * 2;", "var other = 1;", "int Own() => other;"];
  const solution = new Solution(inputsOf(lines));
  check(solution);
  solution.update(inputsOf(lines.with(0, "var name = new int[1];")));
  const bind = vi.spyOn(Compilation.prototype, "bind");
  expect(check(solution).join()).not.toContain("CS1061");
  expect(bind.mock.calls.map(([{ owner }]) => owner.name)).toEqual(["name", "size", "twice"]);
  bind.mockRestore();
});

test("a global using of a script's class follows that class", () => {
  const linesWith = (member) => ["global using static Tools;", `class Tools { public static int ${member} => 1; }`, "var rate = Rate;"];
  const inputsWith = (member) => {
    const [input] = inputsOf([]);
    return [{ ...input, documents: [{ path: "run.csx", text: linesWith(member).join("\n") }] }];
  };
  const solution = new Solution(inputsWith("Other"));
  expect(check(solution).join()).toContain("CS0103");
  solution.update(inputsWith("Rate"));
  expect(check(solution).join()).not.toContain("CS0103");
});

const LINES = [
  'var a = "a";',
  "var a = Host.Maybe();",
  "var a = 1;",
  "string? a = null;",
  "var b = a;",
  "var b = a.Length;",
  "var b = new List<Tag>();",
  "var c = b.ToString();",
  "var c = a ?? d;",
  "var d = c;",
  "string d = a!;",
  "int e = a.Length + c.Length;",
  'var f = int.TryParse("", out var d);',
  'var Host = "hides";',
  "const int Limit = Host.Most;",
  "byte g = Limit * 30;",
  "var h = Host.Maybe();",
  "var i = h.Length;",
  'var j = h = "set";',
  "a = null;",
  "System.Console.WriteLine(b);",
  "int Size() { int idle; return a.Length + b; }",
  "class Tag { public const int Rank = Host.Most; }",
  "var k = Size() + Tag.Rank;",
  "var l = \\u0061.Length;",
  "var m = a.",
  "// A comment.",
];

const line = fc.noBias(fc.constantFrom(...LINES));
const edit = fc.record({ at: fc.noBias(fc.nat(20)), removed: fc.nat(1), put: fc.array(line, { maxLength: 1 }), isChecked: fc.nat(3) });

test("after any edits, the diagnostics are those of a fresh script", () => {
  const start = fc.uniqueArray(line, { minLength: 3, maxLength: 10, selector: (text) => /\w+(?= =)/.exec(text)?.[0] ?? text });
  const property = fc.property(start, fc.array(edit, { minLength: 4, maxLength: 10 }), (first, edits) => {
    let lines = first;
    const solution = new Solution(inputsOf(lines));
    check(solution);
    for (const { at, removed, put, isChecked } of edits) {
      lines = lines.toSpliced(at % (lines.length + 1), removed, ...put);
      solution.update(inputsOf(lines));
      if (isChecked) expect(check(solution)).toEqual(check(new Solution(inputsOf(lines))));
      else expect(solution.document("run.csx").tree.text).toContain(lines.join("\n"));
    }
  });
  fc.assert(property, runs(80));
});
