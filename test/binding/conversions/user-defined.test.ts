/** Conversions by operators. */

import { test } from "vitest";
import { expectDiagnostics } from "../../support";

test("a standard conversion may come before and after the operator", () => {
  expectDiagnostics(`
    Meters a = (short)1; double b = a; Meters c = {|CS0266:1L|}; var d = (Meters)1L; string e = {|CS0029:a|};
    struct Meters { public static implicit operator Meters(int n) => default; public static implicit operator float(Meters m) => 0; }
  `);
});

test("an explicit operator needs a cast", () => {
  expectDiagnostics(`
    var a = (int)new Id(); int b = {|CS0266:new Id()|};
    class Id { public static explicit operator int(Id id) => 0; }
  `);
});

test("an operator between value types is lifted", () => {
  expectDiagnostics(`
    int? n = 1; Meters? a = n; Meters? b = 1; var c = (Meters)n; Meters d = {|CS0266:n|};
    struct Meters { public static implicit operator Meters(int n) => default; }
  `);
});

test("two operators never chain", () => {
  expectDiagnostics(`
    C c = {|CS0029:new A()|};
    class A { public static implicit operator B(A a) => null; }
    class B { public static implicit operator C(B b) => null; }
    class C { }
  `);
});

test("the most specific operator wins, and a tie is an error", () => {
  expectDiagnostics(`
    Number a = (byte)1; B b = {|CS0457:new A()|};
    class Number { public static implicit operator Number(int n) => null; [Obsolete("", true)] public static implicit operator Number(long n) => null; }
    class A { public static implicit operator B(A a) => null; }
    class B { public static implicit operator B(A a) => null; }
  `);
});

test("a checked context takes the checked operator", () => {
  expectDiagnostics(`
    var a = (int)new Big(); var b = checked({|CS0619:(int)new Big()|});
    struct Big { public static explicit operator int(Big b) => 0; [Obsolete("", true)] public static explicit operator checked int(Big b) => 0; }
  `);
});

test("a type parameter has the operators of its interfaces", () => {
  expectDiagnostics(`
    T Make<T>() where T : IFromInt<T> => 1;
    interface IFromInt<T> where T : IFromInt<T> { static abstract implicit operator T(int n); }
  `);
});

test("null and tuples reach an operator, and lambdas only in a cast", () => {
  expectDiagnostics(`
    Box a = (1, 2); Box b = null; var cast = (Box)(() => 1); Box c = () {|CS1660:=>|} 1;
    struct Box
    {
        public static implicit operator Box((long, long) pair) => default;
        public static implicit operator Box(Func<int> make) => default;
    }
  `);
});
