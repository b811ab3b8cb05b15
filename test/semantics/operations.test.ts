import { describe, expect, test } from "vitest";
import { controlFlowGraphOf, functionAt, interceptableLocationOf, operationAt } from "../../src";
import { open } from "../support";

/** `Kind symbol variant(children)`, with `~` before what is implicit. */
function outline({ kind, symbol, facts, constant, isImplicit, children }) {
  const name =
    facts.parameter?.name ?? symbol?.name ?? facts.operator ?? facts.captureId ?? (kind === "Literal" ? String(constant) : undefined);
  return `${isImplicit ? "~" : ""}${kind}${name === undefined ? "" : ` ${name}`}${children.length > 0 ? `(${children.map(outline).join(", ")})` : ""}`;
}

function operationIn(program, options?) {
  const { model, marks } = open(program);
  return operationAt(model, marks[0], options);
}

const below = (operation, kind) => [...operation.descendants()].filter((each) => each.kind === kind);
/** The calls in the order in which they run: each after its receiver and arguments. */
const callsIn = ({ kind, symbol, children }) => [...children.flatMap(callsIn), ...(kind === "Invocation" ? [symbol.name] : [])];

describe("what the compiler supplies", () => {
  test("conversions", () => {
    const declarator = operationIn("class C { void M() { int i = 1; double [|d = i + 2|]; } }");
    expect(outline(declarator)).toBe("VariableDeclarator d(VariableInitializer(~Conversion(Binary Add(LocalReference i, Literal 2))))");
    expect(outline(operationIn("class C { double M() => [|-2.5|]; }"))).toBe("Unary Minus(Literal 2.5)");
  });

  test("the methods of operators and conversions", () => {
    const CM = "struct Cm { public static Cm operator +(Cm a, Cm b) => a; public static implicit operator double(Cm c) => 0; }";
    expect(operationIn(`${CM} class C { Cm M(Cm m1, Cm m2) => [|m1 + m2|]; }`).symbol.name).toBe("op_Addition");
    expect(below(operationIn(`${CM} class C { void M() { [|double d = new Cm();|] } }`), "Conversion")[0].symbol.name).toBe("op_Implicit");
  });

  test("this, for instance members only", () => {
    const assignment = operationIn("class C { int a; static int b; void M() { [|a = b|]; } }");
    expect(outline(assignment)).toBe("SimpleAssignment(FieldReference a(~InstanceReference), FieldReference b)");
  });

  test("the calls of a collection initializer", () => {
    const adds = below(operationIn("class C { object M() => [|new List<int> { 4, 5 }|]; }"), "Invocation");
    expect(adds.map(outline)).toEqual([4, 5].map((n) => `~Invocation Add(~InstanceReference, ~Argument item(Literal ${n}))`));
  });

  test("the members behind foreach, using, await and queries", () => {
    const callsOf = (statement) =>
      operationIn(`class C { async Task M(List<int> list) { ${statement} } }`).facts.calls.map(({ name }) => name);
    expect(callsOf("[|foreach (var n in list) { }|]")).toEqual(["GetEnumerator", "MoveNext", "Current", "Dispose"]);
    expect(callsOf("[|using (new MemoryStream()) { }|]")).toEqual(["Dispose"]);
    expect(callsOf("[|await Task.Delay(1)|];")).toEqual(["GetAwaiter", "IsCompleted", "GetResult"]);
    expect(callsIn(operationIn("class C { object M(int[] a) => [|from n in a where n > 0 select -n|]; }"))).toEqual(["Where", "Select"]);
  });

  test("the arguments of a string handler's constructor", () => {
    const [creation] = below(
      operationIn('class C { void M(bool ok) => [|System.Diagnostics.Debug.Assert(ok, $"a{{b {1}")|]; }'),
      "ObjectCreation",
    );
    expect(creation.children.map(({ children: [value] }) => outline(value))).toEqual([
      "~Literal 4",
      "~Literal 1",
      "~InterpolatedStringHandlerArgumentPlaceholder",
      "~Discard",
    ]);
  });

  test("a UTF-8 string has its text", () => expect(operationIn('_ = [|"a\\tb"u8|];').constant).toBe("a\tb"));

  test("a range in a signature means the whole member, and one in a type none", () => {
    expect(operationIn("class C { [|int M|]() { return 1; } }").kind).toBe("MethodBody");
    expect(operationIn("[|class C|] { }")).toBeUndefined();
  });
});

describe("arguments", () => {
  const argumentsOf = (call) =>
    operationIn(`class C { static void P(int x, int y = 7, params int[] z) { [|${call}|]; } }`).children.map(
      ({ facts, children: [value] }) => {
        const elements = value.child("Initializer")?.children.map(({ constant }) => constant);
        return `${facts.parameter.name} ${facts.variant} ${elements ? `[${elements}]` : value.constant}`;
      },
    );

  test("named ones keep the order of the text", () =>
    expect(argumentsOf("P(y: 1, x: 2)")).toEqual(["y Explicit 1", "x Explicit 2", "z ParamArray []"]));
  test("params gathers the rest", () =>
    expect(argumentsOf("P(1, 2, 3, 4)")).toEqual(["x Explicit 1", "y Explicit 2", "z ParamArray [3,4]"]));
  test("one that is left out has its default", () => expect(argumentsOf("P(1)")[1]).toBe("y DefaultValue 7"));

  test.each([
    ["void M(int x) { [|Ok(/*a*/ x /*b*/ > 0 /*c*/)|]; }", "x /*b*/ > 0"],
    ["void M(int x) { [|Ok(n: 1, c: x > 1)|]; }", "x > 1"],
    ["void M() { [|Ok()|]; }", "none"],
    ["void M(Uri user) { [|user.Host.Need()|]; }", "user.Host"],
    ["string Total => [|Who()|];", "Total"],
    ["string this[int i] => [|Who()|];", "Item"],
    ['[IndexerName("Cell")] string this[int i] => [|Who()|];', "Cell"],
  ])("caller information in %s", (member, text) => {
    const call = operationIn(`
      using System.Runtime.CompilerServices;
      static class E { public static void Need(this string s, [CallerArgumentExpression("s")] string t = "") { } }
      class C {
        void Ok(bool c = true, int n = 0, [CallerArgumentExpression("c")] string t = "none") { }
        string Who([CallerMemberName] string name = "") => name;
        ${member}
      }`);
    expect(call.children.at(-1).children[0].constant).toBe(text);
  });
});

describe("lowering", () => {
  const lowered = (code) =>
    operationIn(
      `class Row {
        public string Name { get; set; }
        public int Length => 6;
        public int Count => 6;
        public int this[int i] { get => i; set { } }
        public Row Slice(int start, int count) => this;
        public event Action Changed;
        public static Row operator +(Row a, Row b) => a;
        Row Get() => this;
        int N() => 1;
        void M(Row p, string s, int[] a, Index at, Range range) { ${code}; }
      }`,
      { lower: true },
    );

  test.each([
    ['[|p.Name = "a"|]', ["set_Name"]],
    ['[|Get().Name += "a";|]', ["Get", "get_Name", "set_Name"]],
    ["_ = [|p[N()]++|]", ["N", "get_Item", "set_Item"]],
    ["_ = [|p + p|]", ["op_Addition"]],
    ["[|p += p;|]", ["op_Addition"]],
    ["[|p.Changed += null|]", ["add_Changed"]],
    ["_ = [|Get()[^N()]|]", ["Get", "N", "get_Length", "get_Item"]],
    ["[|p[at] = 1;|]", ["get_Length", "GetOffset", "set_Item"]],
    ["_ = [|Get()[N()..^N()]|]", ["Get", "N", "N", "get_Length", "Slice"]],
    ["_ = [|p[1..2]|]", ["Slice"]],
    ["_ = [|s[range]|]", ["get_Length", "get_Start", "GetOffset", "get_End", "GetOffset", "Substring"]],
    ["_ = [|a[range]|]", ["GetSubArray"]],
  ])("%s calls %s", (code, calls) => expect(callsIn(lowered(code))).toEqual(calls));

  test("what pins a span stays a conversion", () => {
    const statement = operationIn("unsafe class C { void M(Span<int> s) { [|fixed (int* p = s) { }|] } }", { lower: true });
    expect(below(statement, "Conversion").map(outline)).toEqual(["~Conversion GetPinnableReference(ParameterReference s)"]);
  });

  test("a place that is read and written keeps its receiver and its indices", () => {
    const [get, set] = below(lowered("[|p[N()] += 1;|]"), "Invocation").slice(1).toReversed();
    for (const call of [get, set]) {
      expect(outline(call.child("Instance"))).toBe("~FlowCaptureReference 0");
      expect(outline(call.child("Arguments"))).toBe("Argument i(~FlowCaptureReference 1)");
    }
    const [, element] = below(lowered("Row[] rows = []; [|rows[N()] += p;|]"), "ArrayElementReference");
    expect(element.children.map(({ role }) => role)).toEqual(["ArrayReference", "Indices"]);
  });

  test.each([
    ["p[1..^2]", [1, 3]],
    ["p[4..]", [4, 2]],
  ])("with length 6, %s is Slice(%s)", (code, expected) => {
    const captured = new Map();
    const evaluate = ({ kind, constant, facts, children, symbol }) => {
      if (kind === "Literal") return Number(constant);
      if (kind === "FlowCaptureReference") return captured.get(facts.captureId);
      const values = children.map(evaluate);
      if (kind === "FlowCapture") captured.set(facts.captureId, values[0]);
      if (kind === "Invocation") return symbol.name === "get_Length" ? 6 : values.slice(1);
      return kind === "Binary" ? values[0] - values[1] : values.at(-1);
    };
    expect(evaluate(lowered(`_ = [|${code}|]`))).toEqual(expected);
  });
});

describe("interceptors", () => {
  const CALLS = "static class Db { public static int Get() => 0; static int M() => [|Db.Get() + Db.Get()|]; }";

  test("of two calls, only the one that is named is intercepted", () => {
    const [first] = operationIn({ "Db.cs": CALLS }).children;
    const { version, data } = interceptableLocationOf(first.syntax);
    const interceptor = `
      namespace System.Runtime.CompilerServices { class InterceptsLocationAttribute(int version, string data) : Attribute; }
      static class Generated { [System.Runtime.CompilerServices.InterceptsLocation(${version}, "${data}")] public static int Fast() => 1; }`;
    const calls = operationIn({ "Db.cs": CALLS, "Generated.cs": interceptor }).children;
    expect(calls.map(({ symbol, facts }) => [symbol.name, facts.interceptor?.name])).toEqual([
      ["Get", "Fast"],
      ["Get", undefined],
    ]);
  });

  test("a location holds the offset of the name and the name of the file", () => {
    const [first] = operationIn({ "src/Db.cs": CALLS }).children;
    const bytes = Buffer.from(interceptableLocationOf(first.syntax).data, "base64");
    expect([bytes.readInt32LE(16), bytes.toString("utf8", 20)]).toEqual([CALLS.replace("[|", "").indexOf("Get() +"), "Db.cs"]);
  });
});

describe("the control-flow graph", () => {
  function graphOf(code) {
    const { model, caret } = open(`class C { void A() { } void $$M(bool p, bool q, int[] items) { ${code} } }`);
    return controlFlowGraphOf(functionAt(model, caret)).map(({ ordinal, kind, isReachable, successors }) => {
      const edges = successors.map(
        (edge) => `${edge.kind}:${edge.target.ordinal}${edge.finallies.map(({ first }) => ` via ${first.ordinal}`)}`,
      );
      return `${ordinal} ${isReachable ? kind : "dead"} ${edges.join(" ")}`.trim();
    });
  }

  test("&& is a branch of its own", () => {
    expect(graphOf("if (p && q) A();")).toEqual([
      "0 entry regular:1",
      "1 block whenTrue:2 whenFalse:4",
      "2 block whenTrue:3 whenFalse:4",
      "3 block regular:4",
      "4 exit",
    ]);
  });

  test("a loop comes back to its head", () => {
    expect(graphOf("foreach (var n in items) { if (p) break; }")).toEqual([
      "0 entry regular:1",
      "1 block regular:2",
      "2 block whenTrue:3 whenFalse:4",
      "3 block whenTrue:4 whenFalse:2",
      "4 exit",
    ]);
  });

  test("a return runs the finally block, and what follows is dead", () => {
    expect(graphOf("try { return; } finally { A(); } A();")).toEqual([
      "0 entry regular:1",
      "1 block exception:2 return:4 via 2",
      "2 finally",
      "3 dead regular:4",
      "4 exit",
    ]);
  });

  test("a switch tests its cases in turn", () => {
    expect(graphOf("switch (items.Length) { case 0: A(); break; default: goto case 0; }")).toEqual([
      "0 entry regular:1",
      "1 block whenTrue:2 whenFalse:2",
      "2 block regular:3",
      "3 exit",
    ]);
  });
});
