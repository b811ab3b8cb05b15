import { describe, test } from "vitest";
import { expectDiagnostics } from "../support";

describe("expression trees", () => {
  const inTree = (expression) => `
    using System.Linq.Expressions;
    record R(int N) {
      static int Add(int a, int b = 0) => a;
      static int Count(params List<int> items) => 0;
      static ref int First(int[] items) => ref items[0];
      void M(int n, string s, dynamic d, int[] items, (int, int) pair) {
        int Local() => 0;
        Expression<Func<object>> tree = () => ${expression};
      }
    }`;

  test.each([
    "new List<int> { Add(n), Add(a: 1, b: 2) }.Where(x => x > n)",
    "new R(1) { N = n }",
    "{|CS0831:base|}.ToString()",
    "{|CS0832:n++|}",
    "{|CS0838:new int[,] { { 1 } }|}",
    "{|CS0845:null|} ?? s",
    "{|CS1963:d.Name|}",
    "{|CS8072:s?.Length|}",
    "new Dictionary<int, int> { {|CS8074:[1]|} = 2 }",
    "{|CS8110:Local()|}",
    "{|CS8122:s is null|}",
    "{|CS8143:(n, n)|}",
    "{|CS8153:First(items)|}",
    "s ?? {|CS8188:throw null|}",
    "int.TryParse(s, out {|CS8198:var parsed|})",
    "int.TryParse(s, out {|CS8207:_|})",
    "{|CS8382:pair == pair|}",
    "{|CS8514:n switch { _ => 1 }|}",
    "{|CS8640:s.AsSpan()|}.Length",
    "{|CS8642:s ??= s|}",
    "{|CS8790:items[{|CS8791:^1|}]|}",
    "{|CS8792:1..2|}",
    "{|CS8849:this with { }|}",
    "(int[]){|CS9175:[n]|}",
    "{|CS9226:Count(1)|}",
    "{|CS9307:Add(b: 1, a: 2)|}",
  ])("%s", (expression) => expectDiagnostics(inTree(expression)));

  test("named and optional arguments came with C# 14", () => {
    expectDiagnostics(inTree("{|CS0854:Add(1)|} + {|CS0853:Add(a: 1, b: 2)|}"), { languageVersion: "13" });
  });

  test("a query over IQueryable is made of trees", () => {
    expectDiagnostics(`class C { object M(IQueryable<string> names) => from name in names select {|CS8072:name?.Length|}; }`);
  });
});

describe("code that is unlikely to be meant", () => {
  test("comparisons that always go one way, or compare references", () => {
    expectDiagnostics(
      `class C {
        void M(int n, byte b, object o, string s, Guid id, int? maybe, long high, bool flag) {
          _ = {|CS1718:n == n|};
          _ = {|CS0652:b == 300|};
          _ = {|CS0472:n == null|};
          _ = {|CS8073:id != null|};
          _ = {|CS0464:maybe < null|};
          _ = {|CS0458:maybe + null|};
          _ = {|CS0252:o == s|};
          _ = {|CS0253:s == o|};
          _ = (object)s == o;
          _ = {|CS0675:high | n|};
          _ = high | (uint)n;
          ({|CS1717:n|}, high) = (n, -high);
          if ({|CS0665:flag = true|}) { }
        }
      }`,
      { exactWarnings: true },
    );
  });

  test("a task that nothing awaits", () => {
    expectDiagnostics(`
      class C {
        async Task Save() { {|CS4014:Task.Delay(1)|}; _ = Task.Delay(1); await Task.Yield(); }
        void M() { {|CS4014:Save()|}; Task.Delay(1); }
      }`);
  });

  test("references to volatile and remote fields, and a resource that is replaced", () => {
    expectDiagnostics(`
      class Remote : MarshalByRefObject { public int Count; }
      class C {
        volatile int flag;
        void Take(ref int n) { }
        void M(Remote remote, IDisposable resource) {
          Take(ref {|CS0420:flag|});
          Interlocked.Increment(ref flag);
          Take(ref {|CS0197:remote.Count|});
          _ = {|CS1690:remote.Count|}.ToString();
          using (resource) {|CS0728:resource|} = null;
        }
      }`);
  });
});
