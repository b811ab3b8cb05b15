/** Type arguments against their constraints. */

import { test } from "vitest";
import { expectDiagnostics } from "../../support";

test("each kind of constraint has its own error", () => {
  expectDiagnostics(`
    {|CS0452:Reference<int>|}(); {|CS0453:Value<int?>|}(); {|CS8377:Plain<(int, string)>|}(); {|CS0310:Made<string>|}(); {|CS9244:Made<Span<int>>|}();
    {|CS9040:Made<Needy>|}(); Plain<(int, long)>(); Made<int>();
    void Reference<T>() where T : class { }
    void Value<T>() where T : struct { }
    void Plain<T>() where T : unmanaged { }
    void Made<T>() where T : new() { }
    class Needy { public required int Size; }
  `);
});

test("a missed type constraint is worded by the kind of argument", () => {
  expectDiagnostics(`
    {|CS0311:Closable<string>|}(); {|CS0315:Closable<int>|}(); {|CS0313:Closable<CancellationTokenRegistration?>|}(); Closable<Stream>();
    void Closable<T>() where T : IDisposable { }
    void Forward<U>() => {|CS0314:Closable<U>|}();
  `);
});

test("an interface with abstract static members cannot stand for its own implementation", () => {
  expectDiagnostics(`
    {|CS8920:Use<IZero>|}();
    void Use<T>() where T : IZero { }
    interface IZero { static abstract int Zero { get; } }
  `);
});
