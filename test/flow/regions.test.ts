import { describe, expect, test } from "vitest";
import { analyzeControlFlow, analyzeDataFlow, regionAt } from "../../src";
import { open } from "../support";

function regionOf(members) {
  const { model, marks } = open(`class C { int k; void Save(int n) { } ${members} }`);
  return regionAt(model, marks[0]);
}

const dataFlowOf = (members) =>
  Object.fromEntries(
    Object.entries(analyzeDataFlow(regionOf(members))).map(([set, symbols]) => [set, symbols.map(({ name }) => name).join()]),
  );

describe("data flow", () => {
  test("of a statement", () => {
    expect(dataFlowOf("static void M() { int a = 1, b; [|b = a + 1;|] Func<int> f = () => b; }")).toMatchObject({
      readInside: "a",
      writtenInside: "b",
      readOutside: "b",
      dataFlowsIn: "a",
      dataFlowsOut: "b",
      alwaysAssigned: "b",
      definitelyAssignedOnEntry: "a",
      definitelyAssignedOnExit: "a,b",
      capturedInside: "",
      capturedOutside: "b",
    });
  });

  test("of several statements, and of a whole member", () => {
    expect(dataFlowOf("static int M(bool p) { [|int a = 1; if (p) a = 2;|] return a; }")).toMatchObject({
      variablesDeclared: "a",
      dataFlowsOut: "a",
    });
    expect(dataFlowOf("[|static void M(int n, out int twice) { twice = n * 2; }|]")).toMatchObject({
      dataFlowsIn: "n",
      dataFlowsOut: "twice",
    });
  });

  test("a lambda captures this and the variables outside it", () => {
    expect(dataFlowOf("static void M() { int a = 1, b; b = a + 1; [|Func<int> f = () => b;|] }").capturedInside).toBe("b");
    expect(dataFlowOf("Action M(int k) => [|() => Save(k)|];").captured).toBe("this,k");
    expect(dataFlowOf("Action<(C me, int k)> M() => [|s => s.me.Save(s.k)|];")).toMatchObject({ captured: "", variablesDeclared: "s" });
  });

  test("a value that is overwritten does not flow", () => {
    expect(dataFlowOf("static int M(int n) { [|n = 1; n++;|] n = 2; return n; }")).toMatchObject({ dataFlowsIn: "", dataFlowsOut: "" });
  });

  test("a value flows to the next round of a loop, and into a handler", () => {
    expect(dataFlowOf("static void M(int n) { while (true) { [|n++;|] } }").dataFlowsOut).toBe("n");
    expect(dataFlowOf("static int M(int n) { try { [|n = 1;|] n = M(2); } catch { return n; } return 0; }").dataFlowsOut).toBe("n");
  });

  test("what a local function writes flows out through its calls", () => {
    expect(dataFlowOf("static int M() { int a = 1; Set(); return a; void Set() { [|a = 2;|] } }").dataFlowsOut).toBe("a");
    expect(dataFlowOf("static int M() { int a = 1; Set(); a = 3; return a; void Set() { [|a = 2;|] } }").dataFlowsOut).toBe("");
  });

  test("neither what follows an await nor a struct that is called is always assigned", () => {
    expect(dataFlowOf("async Task M(int a, int b) { [|a = 1; await Task.Yield(); b = 2;|] }").alwaysAssigned).toBe("a");
    expect(dataFlowOf("struct S { int n; void Step() => n++; void M() { [|Step();|] } }").alwaysAssigned).toBe("");
  });

  test("??= always assigns, and an in argument is only read", () => {
    expect(dataFlowOf('static void M(string s) { [|s ??= "";|] }').alwaysAssigned).toBe("s");
    expect(dataFlowOf("static void M(in int n, int a) { [|M(in a, 1);|] }")).toMatchObject({ readInside: "a", writtenInside: "" });
  });

  test.each([
    ["r = default;", "r", "", ""],
    ["r.MoveNext();", "r", "", ""],
    ["Make(out r);", "r", "", ""],
    ["r = ref all[1];", "all", "r", "r"],
    ["r.N = 1;", "", "r", "r"],
  ])("through a ref local: %s", (statement, dataFlowsIn, writtenInside, dataFlowsOut) => {
    const members = `struct S { public int N; public void MoveNext() => N++; } static void Make(out S s) => s = default;
      static int M(S[] all) { ref S r = ref all[0]; [|${statement}|] return r.N; }`;
    expect(dataFlowOf(members)).toMatchObject({ dataFlowsIn, writtenInside, dataFlowsOut });
  });

  test("a call reads what its local function reads", () => {
    expect(dataFlowOf("static void M() { int a = 1; [|Get();|] int Get() => a; }")).toMatchObject({
      dataFlowsIn: "a",
      usedLocalFunctions: "Get",
    });
  });
});

describe("control flow", () => {
  const controlFlowOf = (code) => {
    const { entryPoints, exitPoints, returnStatements, startPointIsReachable, endPointIsReachable } = analyzeControlFlow(
      regionOf(`int M(int n) { ${code} }`),
    );
    return [entryPoints.length, exitPoints.length, returnStatements.length, startPointIsReachable, endPointIsReachable];
  };

  test("returns are exits", () => {
    expect(controlFlowOf("[|if (n > 0) return 1; else return 2;|]")).toEqual([0, 2, 2, true, false]);
    expect(controlFlowOf("[|if (n > 0) return 1;|] return 2;")).toEqual([0, 1, 1, true, true]);
  });

  test("only jumps across the edge count", () => {
    expect(controlFlowOf("while (true) { [|for (;;) break; continue;|] }")).toEqual([0, 1, 0, true, false]);
    expect(controlFlowOf("goto inner; [|n++; inner: n--;|] return n;")).toEqual([1, 0, 0, false, true]);
  });
});

test("a range that cuts through statements is no region", () => {
  expect(regionOf("void M(int n) { n[|++; n|]--; }")).toMatch(/whole statements/);
});

test("each accessor is a region, and both together are none", () => {
  expect(regionOf("[|int P { get => k; set => k = value; }|]")).toMatch(/one member or accessor/);
  expect(dataFlowOf("int P { get => k; [|set => k = value;|] }").readInside).toBe("this,value");
  expect(dataFlowOf("[|int P { get => k; }|]").readInside).toBe("this");
});
