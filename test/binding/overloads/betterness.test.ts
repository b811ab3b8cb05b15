/** Which overload wins. The right one returns `bool` and the others nothing, so a wrong choice is an error. */

import { test } from "vitest";
import { expectDiagnostics } from "../../support";

test("an exact match wins, then the narrower type, then the signed one", () => {
  expectDiagnostics(`
    class C
    {
        bool F(int n) => true; void F(long n) { }
        bool G(long n) => true; void G(double n) { }
        bool H(int n) => true; void H(uint n) { }
        bool Chosen() => F(1) && G(1) && H((byte)1);
    }
  `);
});

test("ties go to the non-generic, the unexpanded, the one without defaults and the more specific", () => {
  expectDiagnostics(`
    class C
    {
        bool F(int n) => true; void F<T>(T n) { }
        bool G(int n) => true; void G(params int[] n) { }
        bool H(int n) => true; void H(int n, int m = 0) { }
        bool I<T>(List<T> n) => true; void I<T>(T n) { }
        bool J(int n, params int[] m) => true; void J(params int[] n) { }
        bool Chosen() => F(1) && G(1) && H(1) && I(new List<int>()) && J(1, 2);
    }
  `);
});

test("a value is passed by value rather than by in", () => {
  expectDiagnostics(`
    class C
    {
        bool F(int n) => true; void F(in int n) { }
        bool Chosen() => F(1);
    }
  `);
});

test("a lambda prefers its own return type, and any to none", () => {
  expectDiagnostics(`
    class C
    {
        bool F(Func<int> f) => true; void F(Func<long> f) { }
        bool G(Func<int> f) => true; void G(Action f) { }
        bool H(Func<Task<int>> f) => true; void H(Func<Task<double>> f) { }
        bool I(Func<long> f) => true; void I(Delegate f) { } void I<T>(T f) { }
        bool Chosen() => F(() => 1) && G(() => Console.Read()) && H(async () => 1) && I(() => 1);
    }
  `);
});

test("a lambda's body rules overloads out", () => {
  expectDiagnostics(`
    class C
    {
        bool F(Func<string, int> f) => true; void F(Func<int, int> f) { }
        bool Chosen() => F(x => x.Length);
    }
  `);
});

test("a span conversion wins, and a read-only span over a span", () => {
  expectDiagnostics(`
    class C
    {
        bool F(ReadOnlySpan<int> s) => true; void F(IEnumerable<int> s) { }
        bool G(ReadOnlySpan<int> s) => true; void G(Span<int> s) { }
        bool Chosen() => F(new int[1]) && G(new int[1]);
    }
  `);
});

test("a collection goes by its elements, and then prefers a span", () => {
  expectDiagnostics(`
    class C
    {
        bool F(List<int> s) => true; void F(ReadOnlySpan<long> s) { }
        bool G(ReadOnlySpan<int> s) => true; void G(int[] s) { }
        bool H(params ReadOnlySpan<int> s) => true; void H(params int[] s) { }
        bool Chosen() => F([1]) && G([1]) && H(1, 2);
    }
  `);
});

test("an interpolated string prefers a handler unless it is constant", () => {
  expectDiagnostics(`
    class C
    {
        bool F(System.Runtime.CompilerServices.DefaultInterpolatedStringHandler h) => true; void F(string s) { }
        bool G(string s) => true; void G(System.Runtime.CompilerServices.DefaultInterpolatedStringHandler h) { }
        bool Chosen() => F($"{1}") && G($"x");
    }
  `);
});

test("a higher priority beats a better conversion", () => {
  expectDiagnostics(`
    class C
    {
        [System.Runtime.CompilerServices.OverloadResolutionPriority(1)] bool F(long n) => true; void F(int n) { }
        bool Chosen() => F(1);
    }
  `);
});

test("a derived type's method hides better ones, and an override does not count as derived", () => {
  expectDiagnostics(`
    class C
    {

        bool Chosen() => new Derived().F(1) && new Derived().G(1);
    }
    class Base { public void F(int n) { } public virtual void G(int n) { } }
    class Derived : Base { public bool F(long n) => true; public override void G(int n) { } public bool G(long n) => true; }
  `);
});

test("broken constraints and the wrong kind of receiver rule a method out", () => {
  expectDiagnostics(`
    class C
    {
        bool F(object o) => true; void F<T>(T n) where T : class { }
        static bool G(long n) => true; void G(int n) { }
        bool Chosen() => F(1) && C.G(1);
    }
  `);
});

test("neither wins when each is better somewhere", () => {
  expectDiagnostics(`
    class C
    {
        void F(int a, long b) { } void F(long a, int b) { }
        void M() => {|CS0121:F|}(1, 1);
    }
  `);
});
