import { describe, expect, test } from "vitest";
import { interceptableLocationOf, operationAt, runRules } from "../../src";
import { completionsAt } from "../../src/ide/completion/complete";
import { open, writeMarkup } from "../support";

/** The rule's findings must be exactly the `[|spans|]`. Returns them. */
function expectFindings(use, options, program) {
  const { solution, files } = open(program, { rules: [{ use, options }] });
  const { findings, statuses } = runRules(solution.projects[0].compilation);
  expect(statuses).toMatchObject([{ status: "ran", detail: undefined }]);
  for (const { path, text, marks } of files) {
    const given = findings.filter(({ tree }) => tree.path === path).map(({ start, end }) => ({ start, end }));
    expect(writeMarkup(text, given)).toBe(writeMarkup(text, marks));
  }
  return findings;
}

describe("running rules", () => {
  const avoidTmp = {
    name: "avoid-tmp",
    id: "X1",
    start: ({ report }) => ({ symbol: (symbol) => symbol.name === "Tmp" && report(symbol.locations[0], "Avoid Tmp") }),
  };
  const empty = { name: "empty", id: "X2", start: () => ({}) };
  const failing = {
    name: "failing",
    id: "X3",
    start: ({ report }) => ({
      symbol(symbol) {
        report(symbol.locations[0], "Dropped");
        throw new Error("Out of order");
      },
    }),
  };
  const needy = { name: "needy", id: "X4", start: ({ requireType }) => requireType("No.Such") && {} };
  const TMP = "class C { void Tmp() { } }";

  function run(program, rules = [{ use: "avoid-tmp" }], options = {}) {
    const { findings, statuses } = runRules(open(program, { rules, ...options }).solution.projects[0].compilation, [
      avoidTmp,
      empty,
      failing,
      needy,
    ]);
    return { found: findings.map(({ code, severity, message, tree }) => `${tree.path} ${severity} ${code} ${message}`), statuses };
  }

  test("a rule fires, unless it is suppressed", () => {
    const suppress = (target = "", more = "") => `[${target}System.Diagnostics.CodeAnalysis.SuppressMessage("c", "X1:Title"${more})]`;
    expect(run(TMP).found).toEqual(["Program.cs warning X1 Avoid Tmp"]);
    expect(run(`class C { ${suppress()} void Tmp() { } }`).found).toEqual([]);
    expect(run(`${suppress()} ${TMP}`).found).toEqual([]);
    expect(run(`${suppress("assembly: ", ', Target = "~M:C.Tmp"')} ${TMP} class D { void Tmp() { } }`).found).toHaveLength(1);
    expect(run(`#pragma warning disable X1\n${TMP}`).found).toEqual([]);
  });

  test("one that is empty, fails or lacks its type costs the others nothing", () => {
    const rules = ["empty", "failing", "needy", "unknown", "avoid-tmp"].map((use) => ({ use }));
    for (const order of [rules, rules.toReversed()]) expect(run(TMP, order).found).toHaveLength(1);
    expect(run(TMP, rules).statuses).toMatchObject([
      { status: "ran" },
      { status: "failed", detail: "Out of order" },
      { status: "skipped", detail: "The project has no type 'No.Such'." },
      { status: "misconfigured", detail: expect.stringContaining("No rule is named 'unknown'") },
      { status: "ran" },
    ]);
  });

  test("the project sets the id, severity and message, and .editorconfig the severity by folder", () => {
    expect(run(TMP, [{ use: "avoid-tmp", id: "T1", severity: "error", message: "No" }]).found).toEqual(["Program.cs error T1 No"]);
    const files = {
      ".editorconfig": "[*.cs]\ndotnet_diagnostic.X1.severity = error",
      "tests/.editorconfig": "[*.cs]\ndotnet_diagnostic.X1.severity = none",
      "src/A.cs": TMP,
      "tests/B.cs": TMP.replace("C", "D"),
    };
    expect(run(files).found).toEqual(["src/A.cs error X1 Avoid Tmp"]);
  });

  test("a rule about the whole project sees every file, even when one is asked about", () => {
    const counting = {
      name: "count",
      id: "X5",
      start({ report }) {
        const classes = [];
        return {
          syntax: { ClassDeclaration: (node) => classes.push(node) },
          compilation: () => classes.forEach((node) => report(node, `${classes.length}`)),
        };
      },
    };
    const { document } = open({ "A.cs": "class A { }", "B.cs": "class B { }" }, { rules: [{ use: "count" }] });
    expect(runRules(document.compilation, [counting], document.tree).findings).toMatchObject([{ message: "2", tree: { path: "B.cs" } }]);
  });

  test.each([
    ["banned-api", { symbol: "X" }, "There is no option 'symbol'"],
    ["banned-api", { file: "none.txt" }, "no document 'none.txt'"],
    ["null-check", {}, "'type' is missing"],
    ["match", { operation: { kind: "Call" } }, 'no kind "Call"'],
    ["match", { symbol: { container: { nam: "C" } } }, "no field 'nam'"],
  ])("%s with %j is misconfigured", (use, options, detail) => {
    expect(run(TMP, [{ use, options }]).statuses).toMatchObject([{ status: "misconfigured", detail: expect.stringContaining(detail) }]);
  });
});

describe("built-in rules", () => {
  test("a private field that is never read", () => {
    expectFindings("unread-private-field", undefined, {
      "A.cs": "partial class K { int [|a|], b, [|c|] = 1, d; K() { a = 2; } int P => b; }",
      "B.cs": "partial class K { int Q => d; }",
    });
  });

  test("a redundant this, with its fix", () => {
    const [{ fix, start }] = expectFindings(
      "redundant-this",
      undefined,
      `static class E { public static void Go(this C c) { } }
      class C { int w; int G() => [|this|].w; void S(int w) { this.w = w; [|this|].S(1); this.Go(); } void S(string s) { } }`,
    );
    expect(fix.edits).toEqual([{ start, end: start + "this.".length, newText: "" }]);
  });

  test("a this that keeps a keyword or a static overload out is needed", () => {
    const members = "int field; int P => this.field; static void S(int n) { } void S(long n) { this.S([|this|].field); }";
    expectFindings("redundant-this", undefined, `class C { ${members} }`);
  });

  test("a catch-all that neither throws nor filters", () => {
    const clauses = [
      "[|catch|] (Exception) { }",
      "[|catch|] { Action a = () => throw null; }",
      "catch { throw; }",
      "catch (Exception e) when (e != null) { }",
      "catch (IOException) { }",
    ];
    expectFindings("silent-catch-all", undefined, `class C { void M() { ${clauses.map((clause) => `try { } ${clause}`).join(" ")} } }`);
  });

  test("a lambda given to -=", () => {
    expectFindings(
      "lambda-unsubscribed",
      undefined,
      "class Bus { event Action Tick; void OnTick() { } void M(Bus bus, int n) { bus.Tick -= [|() => n++|]; bus.Tick -= OnTick; } }",
    );
  });
});

describe("declared rules", () => {
  const EXT =
    "static class Ext { public static bool IsOdd(this int n) => n % 2 == 1; } class Other { public static bool IsOdd(int n) => true; }";

  test("a banned method, however it is called, and completion leaves it out", () => {
    const options = { symbols: ["Ext.IsOdd"] };
    expectFindings("banned-api", options, `${EXT} class C { bool M(int n) => [|n.IsOdd()|] && [|Ext.IsOdd(n)|] && Other.IsOdd(n); }`);
    const offered = (rules) => {
      const { model, caret } = open(`${EXT} class C { bool M(int n) => n.IsO$$; }`, { rules });
      return completionsAt(model, caret).items.some(({ label }) => label === "IsOdd");
    };
    expect([offered([]), offered([{ use: "banned-api", options }])]).toEqual([true, false]);
  });

  test("a ban that holds only inside members with an attribute", () => {
    const program = `${EXT} class HotAttribute : Attribute; class C { [Hot] bool A(int n) => [|n.IsOdd()|]; bool B(int n) => n.IsOdd(); }`;
    expectFindings("banned-api", { symbols: "Ext", insideAttribute: "Hot" }, program);
  });

  test("bans from an additional file", () => {
    const files = {
      "banned.txt": "M:System.GC.Collect; too slow\r\n",
      "A.cs": "class C { void M() { [|GC.Collect()|]; GC.Collect(1); } }",
    };
    expectFindings("banned-api", { file: "banned.txt" }, files);
    expect(open(files).solution.projects[0].compilation.trees.map(({ path }) => path)).not.toContain("banned.txt");
  });

  test("a ban sees the interceptor of a call", () => {
    const calls = "static class Db { public static int Get() => 0; static int M() => [|Get()|] + Get(); }";
    const { model, marks } = open({ "Db.cs": calls });
    const { data } = interceptableLocationOf(operationAt(model, marks[0]).syntax);
    const interceptor = `
      namespace System.Runtime.CompilerServices { class InterceptsLocationAttribute(int version, string data) : Attribute; }
      static class Generated { [System.Runtime.CompilerServices.InterceptsLocation(1, "${data}")] public static int Fast() => 1; }`;
    expectFindings("banned-api", { symbols: "Generated.Fast" }, { "Db.cs": calls, "Generated.cs": interceptor });
  });

  test("an argument that callers must not supply", () => {
    expectFindings(
      "forbidden-argument",
      { attribute: "DontProvide" },
      `class DontProvideAttribute : Attribute;
      class C { void L([DontProvide] string w = "") { L([|"x"|]); L(); } void N([DontProvide] string [|w|]) { N("x"); } }`,
    );
  });

  test("properties that are set only in initializers", () => {
    expectFindings(
      "initializer-only",
      { interface: "IFrozen" },
      `interface IFrozen;
      class Cfg : IFrozen { public int Port { get; set; } public Action<Cfg> Hook { get; set; } public Cfg() { Port = 80; } }
      class C { int M() { var c = new Cfg { Port = 1, Hook = other => [|other.Port|] = 3 }; [|c.Port|] = 2; [|c.Port|]++; return c.Port; } }`,
    );
  });

  test("an attribute on reference parameters", () => {
    expectFindings(
      "annotated-parameters",
      { attributes: ["NotNull", "CanBeNull"] },
      "class NotNullAttribute : Attribute; class C { public void F(string [|a|], int b, [NotNull] object c) { } void G(string a) { } }",
    );
  });

  test("a call that must pass all the parameters", () => {
    expectFindings(
      "pass-all-parameters",
      { method: "Audit.Note" },
      `static class Audit { public static int Note(params object[] values) => 0; }
      class C { int n = Audit.Note(); void Pay(int id, int sum) { [|Audit.Note(id)|]; Audit.Note(id, sum); } }`,
    );
  });

  test.each([
    "Use([|p|].Name);",
    "Use(p?.Name);",
    "if (p != null) Use(p.Name); else Use([|p|].Name);",
    "if (p is null) return; Use(p.Name);",
    "if (p == null || p.Name == null) throw null; Use(p.Name); p = await Find(2); Use([|p|].Name);",
    "if (p == null) Use(null); Use([|p|].Name);",
    "if (await Find(2) is Person q) Use(q.Name); if (p is not { } r) return; Use(r.Name); if (await Find(3) is var s) Use([|s|].Name);",
    "switch (p) { case Person q when q.Name != null: Use(q.Name); break; } Use(p switch { { } r => r.Name, var s => [|s|].Name });",
    "p ??= new Person(); Use(p.Name);",
    "ArgumentNullException.ThrowIfNull(p); Use(p.Name);",
    "Use(([|await Find(2)|]).Name);",
  ])("a type whose values need a null check: %s", (code) => {
    const members = `Task<Person> Find(int id) => null; void Use(string s) { } async Task M() { var p = await Find(1); ${code} }`;
    expectFindings("null-check", { type: "Person" }, `class Person { public string Name; } class C { ${members} }`);
  });

  test("a member that only some versions have", () => {
    const program = (call) => `class SinceAttribute(int n) : Attribute; class C { [Since(3)] void N() { ${call}; } }`;
    expectFindings("version-range", { version: 2, since: "Since" }, program("[|N()|]"));
    for (const version of ["3.0", 10]) expectFindings("version-range", { version, since: "Since" }, program("N()"));
    expectFindings("version-range", { version: 4, until: "Since" }, program("[|N()|]"));
  });

  test("a pattern of the project's own", () => {
    const operation = { kind: "Await", ancestor: { kind: "Loop" } };
    expectFindings("match", { operation }, "class C { async Task M(Task t) { await t; while (true) [|await t|]; } }");
  });
});
