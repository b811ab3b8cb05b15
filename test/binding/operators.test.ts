import { describe, expect, test } from "vitest";
import { expectDiagnostics, symbolAt } from "../support";

const VARIABLES =
  "byte b, char c, int i, uint u, long l, ulong ul, nint n, float f, decimal m, int? ni, string s, object o, DayOfWeek e, Action a";
const meaningOf = (expression) => symbolAt(`class C { object M(${VARIABLES}) => ${expression}; }`);

describe("built-in operators", () => {
  test.each([
    ["b $$+ c", "int"],
    ["u $$+ i", "long"],
    ["u $$+ 1", "uint"],
    ["ul $$* 2", "ulong"],
    ["l $$/ f", "float"],
    ["m $$% i", "decimal"],
    ["n $$+ i", "nint"],
    ["n $$+ u", "long"],
    ["b $$<< i", "int"],
    ["ul $$>>> 3", "ulong"],
    ["$$-u", "long"],
    ["$$~b", "int"],
    ["ni $$+ l", "long?"],
    ["ni $$< 1", "bool"],
    ["ni $$?? l", "long"],
    ["ni $$??= 1", "int"],
    ["o $$+ s", "string"],
    ["e $$+ 1", "System.DayOfWeek"],
    ["e $$- e", "int"],
    ["e $$- 0", "System.DayOfWeek"],
    ["e $$| 0", "System.DayOfWeek"],
    ["a $$+ (() => { })", "System.Action"],
    ["(dynamic)o $$* 2", "dynamic"],
    ['("a"u8 $$+ "b"u8).Length', "System.ReadOnlySpan<byte>"],
  ])("%s is %s", (expression, type) => expect(meaningOf(expression).type).toBe(type));

  test("operands that no operator takes", () => {
    expectDiagnostics(`
      class C {
        void M(ulong ul, int i, decimal m, double d, string s, bool? maybe, Action a, Func<int> f, Uri uri) {
          _ = {|CS0034:ul + i|};
          _ = {|CS0019:ul & i|};
          _ = {|CS0019:m * d|};
          _ = {|CS0019:s == uri|};
          _ = {|CS0019:maybe && maybe|};
          _ = {|CS0019:a == f|};
          _ = {|CS0019:i ?? 1|};
          _ = {|CS0023:-ul|};
          _ = {|CS0023:!i|};
          {|CS0023:s++|};
        }
      }`);
  });

  test("operands that have no type", () => {
    expectDiagnostics(`
      class C {
        void M<T>(int i, T t) {
          _ = i == default;
          _ = t == null;
          _ = {|CS8310:i + default|};
          _ = {|CS8310:i == new()|};
          _ = {|CS8310:-null|};
          _ = {|CS8315:default == default|};
          _ = {|CS8761:t == default|};
          _ = {|CS9047:"a"u8.Slice(0) + "b"u8|};
        }
      }`);
  });

  test("a compound assignment narrows its result only when its right side fits", () => {
    expectDiagnostics(`
      class C {
        void M(byte b, int i, Action a) {
          b += 1;
          b <<= i;
          {|CS0266:b += i|};
          {|CS0031:b += 1000|};
          a += {|CS0029:i|};
        }
      }`);
  });

  test("pointers move by their element, which void* lacks", () => {
    expectDiagnostics(
      `unsafe class C {
        long M(int* p, int* q, void* v, delegate*<void> f) {
          p += 2u;
          _ = {|CS0242:v + 1|};
          {|CS0242:v++|};
          _ = f {|CS8909:==|} f;
          return p < v ? p - q : 0;
        }
      }`,
      { allowUnsafe: true },
    );
  });

  test("tuples are compared element by element", () => {
    expectDiagnostics(`
      class C {
        void M((int, string) pair, (long, string)? other) {
          _ = pair == other && pair != (1, null) && pair == default;
          _ = {|CS8384:pair == (1, "a", 2)|};
          _ = {|CS0019:pair == (1, 2)|};
          _ = pair == ({|CS8383:count: 1|}, "a");
        }
      }`);
  });

  test("ten thousand concatenations bind and fold", () => {
    const sum = Array(10_000).fill('"a"').join(" + ");
    expectDiagnostics(`class C { const string S = ${sum}; string M(string s) { string t; t = s + ${sum}; return t; } }`);
  });
});

describe("user-defined operators", () => {
  const MONEY = `
    struct Money {
      public static Money operator +(Money a, Money b) => a;
      public static Money operator checked +(Money a, Money b) => a;
      public static Money operator *(Money a, long b) => a;
      public static Money operator *(Money a, double b) => a;
    }`;
  const chosen = (expression) => symbolAt(`${MONEY} class C { object M(Money a, Money? b) => ${expression}; }`);

  test("the best overload wins", () => expect(chosen("a $$* 2").id).toBe("M:Money.op_Multiply(Money,System.Int64)"));
  test("a checked context prefers the checked form", () =>
    expect(chosen("checked(a $$+ a)").id).toBe("M:Money.op_CheckedAddition(Money,Money)"));
  test("one is lifted over nullable operands", () => expect(chosen("a $$+ b").type).toBe("Money?"));

  test("a type parameter has the static abstract operators of its constraints", () => {
    expectDiagnostics(`
      class C {
        T Sum<T>(T a, T b) where T : System.Numerics.INumber<T> => a < b ? -a + b : ++a;
      }`);
  });

  test("&& needs & on one type, with true and false", () => {
    expectDiagnostics(`
      class Vote {
        public static Vote operator &(Vote a, Vote b) => a;
        public static bool operator |(Vote a, Vote b) => true;
        public static bool operator true(Vote a) => true;
        public static bool operator false(Vote a) => false;
      }
      class Plain { public static Plain operator &(Plain a, Plain b) => a; }
      class C {
        void M(Vote v, Plain p, dynamic d) {
          if (v && v) { }
          _ = {|CS0217:v || v|};
          _ = {|CS0218:p && p|};
          _ = {|CS7083:p|} && d;
        }
      }`);
  });

  test("two that fit equally well are ambiguous", () => {
    expectDiagnostics(`
      class A { public static int operator +(A a, B b) => 1; }
      class B { public static int operator +(A a, B b) => 2; }
      class C { int M(A a, B b) => a {|CS9342:+|} b; }`);
  });

  test("an instance operator changes a variable in place; a property takes the static one", () => {
    const BAG = `class Bag { public void operator +=(int n) { } public static Bag operator +(Bag a, int n) => a; }`;
    expect(symbolAt(`${BAG} class C { void M(Bag b) { b $$+= 1; } }`).id).toBe("M:Bag.op_AdditionAssignment(System.Int32)");
    expect(symbolAt(`${BAG} class C { Bag P { get; set; } void M() { P $$+= 1; } }`).id).toBe("M:Bag.op_Addition(Bag,System.Int32)");
  });

  test("an instance increment cannot give the old value", () => {
    expectDiagnostics(`
      class Counter { public void operator ++() { } }
      class C { void M(Counter c) { c++; _ = ++c; _ = {|CS0023:c++|}; } }`);
  });

  test("extension operators apply when no other does", () => {
    expectDiagnostics(`
      struct Point { }
      static class Operators {
        extension<T>(T[]) { public static T[] operator +(T[] a, T b) => a; }
        extension(Point) {
          public static bool operator ==(Point a, Point b) => true;
          public static bool operator !=(Point a, Point b) => false;
          public static Point operator -(Point a) => a;
        }
        extension(List<int> list) { public void operator +=(int n) => list.Add(n); }
      }
      class C {
        void M(int[] numbers, Point p, Point? q, List<int> list) {
          numbers = numbers + 1;
          q = p == p ? -q : -p;
          list += 1;
          _ = {|CS0019:numbers + p|};
        }
      }`);
  });
});

describe("constant folding", () => {
  test.each([
    ["7 $$/ -2", "-3"],
    ["-7 $$% 2", "-1"],
    ["1 $$<< 33", "2"],
    ["-1 $$>>> 28", "15"],
    ["long.MaxValue $$- 1", "9223372036854775806"],
    ["unchecked(int.MaxValue $$+ 1)", "-2147483648"],
    ["$$~0UL", "18446744073709551615"],
    ["unchecked($$(byte)300)", "44"],
    ["'a' $$+ 1", "98"],
    ["0.1f $$+ 0.2f", String(Math.fround(0.3))],
    ["1.0 $$/ 0", "Infinity"],
    ["1.10m $$+ 2.2m", "3.30"],
    ["1m $$/ 4m", "0.25"],
    ["2m $$/ 3m", "0.6666666666666666666666666667"],
    ["1.5m $$* 1.5m", "2.25"],
    ["$$(decimal)0.1", "0.1"],
    ["$$(int)-2.9m", "-2"],
    ["1.0m $$== 1m", "true"],
    ['"a" $$+ null', "a"],
    ["DayOfWeek.Friday $$- DayOfWeek.Monday", "4"],
    ["true $$^ false", "true"],
  ])("%s is %s", (expression, value) => expect(String(meaningOf(expression).constant)).toBe(value));

  test("overflow and division by zero", () => {
    expectDiagnostics(`
      enum Small : byte { Last = 255 }
      class C {
        void M() {
          _ = -2147483648;
          _ = {|CS0220:int.MaxValue + 1|};
          _ = {|CS0220:-int.MinValue|};
          _ = {|CS0221:(byte)300|};
          _ = {|CS0221:Small.Last + 1|};
          _ = {|CS0031:(int)1e20m|};
          _ = {|CS0463:decimal.MaxValue + 1|};
          _ = unchecked({|CS0020:1 / 0|});
          _ = {|CS8778:(nint)0x1_0000_0000|};
          _ = {|CS8973:(nint)int.MaxValue + 1|};
        }
      }`);
  });

  test("a string that doubles again and again is refused", () => {
    const doublings = Array.from({ length: 24 }, (_, n) => `const string S${n + 1} = S${n} + S${n};`).join(" ");
    expectDiagnostics(`class C { const string S0 = "a"; ${doublings} const string Last = {|CS8095:S24 + S24|}; }`);
  });
});
