/** Generated code is extreme, and must work. Code that is made to be endless must end in a diagnostic. */

import { expect, test } from "vitest";
import { ownServer, sharedServer } from "../routes/server";

const server = sharedServer();
const times = (count, piece, separator = "") => Array.from({ length: count }, (_, index) => piece(index)).join(separator);
const inMethod = (body) => `using System; using System.Text; class A { object M(int n, string s) { ${body} } }`;

async function errorsIn(text) {
  const { diagnostics } = await server.client.ok("post", "/v1/snippets/diagnostics", { text });
  return diagnostics.filter(({ code, severity }) => severity === "error" || code === "DX0001").map(({ code }) => code);
}

test.each([
  ["2,000 chained calls", inMethod(`return new StringBuilder()${times(2000, () => ".Append(n)")};`)],
  ["10,000 concatenated strings", inMethod(`return ${times(10_000, (index) => (index % 2 ? "s" : '"a"'), " + ")};`)],
  ["10,000 concatenated constants", inMethod(`return ${times(10_000, () => '"a"', " + ")};`)],
  ["1,000 else ifs", inMethod(`${times(1000, (index) => `if (n == ${index}) return s; else `)} return n;`)],
  ["a 100,000-element initializer", inMethod(`return new int[] { ${times(100_000, String, ", ")} };`)],
  ["a switch of 5,000 cases", inMethod(`switch (n) { ${times(5000, (index) => `case ${index}: return s; `)} } return n;`)],
  ["5,000 locals", inMethod(`var v0 = n; ${times(5000, (index) => `var v${index + 1} = v${index} + 1; `)} return v5000;`)],
  [
    "a 5 MB file",
    times(40_000, (index) =>
      `public class Row${index} { public int Id { get; set; } public string Describe(int n) => "row " + (Id + n + ${index}); }\n`.padStart(
        130,
      ),
    ),
  ],
])("%s: the one error after them is found, and no other", async (_, text) => {
  expect(await errorsIn(`${text} class Last { int M() => missing; }`)).toEqual(["CS0103"]);
});

const OVERLOADS = times(4, (index) => `static int F(Func<${["int", "long", "string", "double"][index]}, int> f) => 0; `);

test.each([
  [
    "ten nested overloaded lambdas",
    `class A { ${OVERLOADS} int M() => ${times(10, (index) => `F(x${index} => `)}${times(10, (index) => `x${index}.Size`, " + ")}${")".repeat(10)}; }`,
  ],
  ["an endlessly expanding struct", "struct S<T> { S<S<T>> inner; }"],
  ["an endlessly expanding conversion", "interface N<in T> { } class C<T> : N<N<C<C<T>>>> { N<C<T>> M() => this; }"],
  ["a nested type that grows fivefold with each name", `class X<A, B, C, D, E> { class Y : X<Y, Y, Y, Y, Y> { ${"Y.".repeat(30)}Y y; } }`],
  [
    "a type that doubles with each call",
    `class B<T> { B<(T, T)> Twice() => null; static U Same<U>(U u) => u; object M() => Same(this${".Twice()".repeat(60)}); }`,
  ],
  [
    "a type that doubles sixty times",
    inMethod(`var v0 = (n, n); ${times(60, (index) => `var v${index + 1} = (v${index}, v${index}); `)} int last = v60; return last;`),
  ],
  [
    "a constant that doubles sixty times",
    `class A { const string S0 = "ab"; ${times(60, (index) => `const string S${index + 1} = S${index} + S${index}; `)} }`,
  ],
  ["100,000 open parentheses", inMethod(`return ${"(".repeat(100_000)};`)],
])("%s: ends in a diagnostic, and the worker lives", async (_, text) => {
  expect(await errorsIn(text)).toContainEqual(expect.stringMatching(/^CS/));
  expect(server.service.pool.losses).toBe(0);
});

test.each([
  ["max-nesting-depth", inMethod(`return ${"(".repeat(30)}n${")".repeat(30)};`)],
  ["max-type-parts", inMethod("var a = (n, n, n); var b = (a, a, a); return (b, b, b);")],
  ["max-lambda-bindings", `class A { ${OVERLOADS} int M() => F(x => F(y => F(z => x.Length + y.Length + z.Length))); }`],
])("%s is a setting, and its error names it", async (limit, text) => {
  const { client } = await ownServer(`--${limit}`, 20);
  const { diagnostics } = await client.ok("post", "/v1/snippets/diagnostics", { text });
  expect(diagnostics).toContainEqual(expect.objectContaining({ code: "CS8078", message: expect.stringContaining(limit) }));
  expect(await errorsIn(text)).toEqual([]);
});

test("chains are not nesting", async () => {
  const { client } = await ownServer("--max-nesting-depth", 20);
  const text = inMethod(
    `${times(50, () => "if (n > 0) return s; else ")} return s${times(50, () => ".Trim()")}${times(50, () => " + s")};`,
  );
  const { diagnostics } = await client.ok("post", "/v1/snippets/diagnostics", { text });
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
});
