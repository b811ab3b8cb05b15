import { describe, expect, test } from "vitest";
import { ActionContext } from "../../src/ide/actions/action";
import { actionsAt } from "../../src/ide/actions/actions";
import { fixEverywhere } from "../../src/ide/actions/fix-all";
import { fixRules } from "../../src/ide/actions/rules/fix-rules";
import { RULE_FIXERS } from "../../src/ide/actions/rules/fixers";
import { SDK_RULES } from "../../src/rules/rules";
import { applyEdits } from "../../src/text/source-text";
import { open } from "../support";
import { configFor, openWithRule } from "./support";

/** The fix at the first mark. */
function fixOf(code, program) {
  const { document, marks } = openWithRule(code, program);
  const action = actionsAt(new ActionContext(document, marks[0], {}), [], ["quickfix"]).find(({ id }) => id === code);
  const outcome = action?.outcome;
  if (typeof outcome !== "object") return undefined;
  return { text: applyEdits(document.text, outcome.edits.in(document.path)), caution: action.caution };
}

/** All rounds, with every rule on. */
function fixed(files, codes = SDK_RULES.map(({ code }) => code)) {
  const { solution, edit } = open({ ".editorconfig": configFor(codes), ...files });
  const refused = [];
  for (let isDone = false; !isDone;) {
    const round = fixRules(solution, Object.keys(files), { severity: "warning", refused, mayEdit: () => true }, []);
    for (const [path, edits] of round.edits.byPath) edit(path, (text) => applyEdits(text, edits));
    refused.push(...round.refused);
    isDone = round.unfinished.length === 0;
  }
  return Object.fromEntries(solution.documents.map(({ path, text }) => [path, text]));
}

/** A part of what the fix of each rule's example gives. */
const FIXED = {
  IDE0004: "=> count;",
  IDE0005: /^class Till/,
  IDE0011: "{\n    return;\n}",
  IDE0016: "{ owner = name ?? throw new ArgumentNullException(nameof(name)); }",
  IDE0017: "new UriBuilder\n{\n    Port = 8080\n};",
  IDE0018: /^if \(int.TryParse\(args\[0\], out int count\)\)/,
  IDE0019: "{\n    return value is string text ? text.Length : 0;",
  IDE0020: "if (value is string text) { Console",
  IDE0028: "sizes = [1, 2];",
  IDE0029: '=> name ?? "untitled";',
  IDE0031: "=> name?.Trim();",
  IDE0032: "{ public int Total { get; set; } }",
  IDE0290: "class Cart(string name) { readonly string owner = name;",
  IDE0034: "token = default)",
  IDE0040: "private int total;",
  IDE0041: "=> link is null;",
  IDE0044: "readonly int limit",
  IDE0051: "class Till { }",
  IDE0054: "=> total += price;",
  IDE0056: "text[^1];",
  IDE0057: "=> text[1..];",
  IDE0059: "int count;",
  IDE0062: "static int Twice",
  IDE0063: "using var file = File.Create(path);\nfile.Flush(); }",
  IDE0066: 'return count switch\n{\n    1 => "one",\n    _ => "many",\n};',
  IDE0071: "{price:F2}",
  IDE0074: '{ name ??= "untitled"; }',
  IDE0075: "=> text != null && text.Length > 80;",
  IDE0083: "=> value is not string;",
  IDE0090: "dice = new();",
  IDE0100: "=> !isClosed;",
  IDE0270: "ReadLine() ?? throw new EndOfStreamException();\n    return",
  IDE0300: "sizes = [1, 2];",
  IDE0301: "=> [];",
  IDE0305: "=> [.. items];",
  IDE1005: "{ done?.Invoke(); }",
  IDE1006: "void Reset()",
  CA1507: "(nameof(count))",
  CA1510: "{ ArgumentNullException.ThrowIfNull(path); }",
  CA1816: "GC.SuppressFinalize(this);",
  CA1822: "static int Round",
  CA1825: "=> [];",
  CA1827: "=> sums.Any(sum => sum < 0);",
  CA1829: "=> items.Count;",
  CA1834: "Append(')')",
  CA1847: "Contains('=')",
  CA1852: "sealed class Receipt",
  CA1854: "prices.TryGetValue(item, out var value) ? value : 0",
  CA1860: "=> jobs.Count != 0;",
  CA1861: "private static readonly char[] ConstantValues = new[] { ' ', ',' };",
  CA2016: "Task.Delay(100, token)",
  CA2200: "catch (IOException) { throw; }",
};

const WITH_CAUTION = ["IDE0051", "IDE1006", "CA1861", "CA2016"];

test.each(RULE_FIXERS.map(({ name }) => name))("%s mends its example", (code) => {
  const { text, caution } = fixOf(code, SDK_RULES.find((rule) => rule.code === code).example);
  expect(text).toMatch(FIXED[code]);
  expect(caution !== undefined).toBe(WITH_CAUTION.includes(code));
});

test.each([
  ["IDE0029", "string M(Func<string> next) => [|next() != null ? next() : null|];"],
  [
    "IDE0031",
    "class C { public int[] A; public static bool operator ==(C a, C b) => true; public static bool operator !=(C a, C b) => false; int[] M(C c) => [|c == null ? null : c.A|]; }",
  ],
  ["IDE0066", "object M(int a) { [|switch|] (a) { case 1: return 1; default: return 2.5; } }"],
  ["IDE0300", "IEnumerable<int> a = [|new|][] { 1 };"],
  ["IDE0305", "int[] M(System.Collections.Concurrent.ConcurrentBag<int> bag) => bag.[|ToArray|]();"],
  ["IDE0029", "interface I { string Next { get; } } class C { string M(I i) => [|i.Next != null ? i.Next : null|]; }"],
  ["IDE0044", "class C { int [|a|] = 1; public int M() {\n#if TRACED\na++;\n#endif\nreturn a; } }"],
  ["IDE0062", "class C { int M(int a) { return F(); int [|F|]() {\n#if TRACED\nConsole.Write(a);\n#endif\nreturn 0; } } }"],
  ["CA1510", 'void M(string a) { [|if (a == null) throw new ArgumentNullException("b");|] }'],
  ["CA1822", 'class C { int [|M|]() => 1; public object N() => GetType().GetMethod("M"); }'],
  ["CA1822", "public class C { public int [|M|]() => 1; }"],
  ["CA1854", "void M(Dictionary<int, int> d, Action a) { if ([|d.ContainsKey(1)|]) { a(); Console.Write(d[1]); } }"],
])("%s says what may change", (code, program) => {
  expect(fixOf(code, program).caution).toEqual(expect.any(String));
});

test("a lookup after the entry is added is not replaced", () => {
  expect(fixOf("CA1854", "int M(Dictionary<int, int> d) { if (![|d.ContainsKey(1)|]) { d[1] = 5; } return d[1]; }")).toBeUndefined();
});

test("fix-all takes a rule's code", () => {
  const { document } = openWithRule("IDE0090", "class C { Random a = new Random(), b = new Random(1); }");
  const { edits } = fixEverywhere("IDE0090", [document], []);
  expect(applyEdits(document.text, edits.in(document.path))).toBe("class C { Random a = new(), b = new(1); }");
});

describe("the fixes of all rules", () => {
  const lines = (...all) => all.join("\r\n");

  test("nest, and keep comments and line ends", () => {
    const before = lines(
      "public class C",
      "{",
      "\tint limit = 3;",
      "\tpublic int M(int[] a)",
      "\t{",
      "\t\tforeach (var n in a)",
      "\t\t\tif (n > limit == true) // large",
      "\t\t\t\treturn a[a.Length - 1];",
      "\t\treturn 0;",
      "\t}",
      "}",
    );
    const after = lines(
      "public class C",
      "{",
      "\tprivate readonly int limit = 3;",
      "\tpublic int M(int[] a)",
      "\t{",
      "\t\tforeach (var n in a)",
      "\t\t{",
      "\t\t\tif (n > limit) // large",
      "\t\t\t{",
      "\t\t\t\treturn a[^1];",
      "\t\t\t}",
      "\t\t}",
      "\t\treturn 0;",
      "\t}",
      "}",
    );
    expect(fixed({ "C.cs": before })).toEqual({ "C.cs": after });
  });

  test("leave out only those that would add an error or a warning", () => {
    const files = { "A.cs": "class A { public virtual void M() { } }", "B.cs": "class B { protected int f = 1; } class C { }" };
    expect(fixed(files, ["CA1852"])).toEqual({ ...files, "B.cs": "class B { protected int f = 1; } sealed class C { }" });
  });

  test("add a modifier in a type that reflection lists", () => {
    const text = "public class C { int a; public object M() => typeof(C).GetFields(); }";
    expect(fixed({ "C.cs": text }, ["IDE0040"])["C.cs"]).toContain("private int a;");
  });

  test("take one round for like names in two files", () => {
    const { solution } = open({
      ".editorconfig": configFor(["IDE0032", "IDE0290"]),
      "A.cs": "public class A { int size; public int Size => size; public void Grow() => size++; }",
      "B.cs": "public class B { public int Size { get; } public B(int count) { Size = count; } }",
    });
    const round = fixRules(solution, ["A.cs", "B.cs"], { severity: "warning", mayEdit: () => true }, []);
    expect(round.fixed.map(({ code }) => code)).toEqual(["IDE0032", "IDE0290"]);
  });

  test("follow a member that becomes static into other files", () => {
    const files = { "A.cs": "class A { internal int M() => 1; }", "B.cs": "static class B { static int N(A a) => a.M(); }" };
    expect(fixed(files, ["CA1822"])).toEqual({
      "A.cs": "class A { internal static int M() => 1; }",
      "B.cs": "static class B { static int N(A a) => A.M(); }",
    });
  });
});
