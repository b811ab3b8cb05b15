/** A project with no references at all, as the class library itself is. */

import { expect, test } from "vitest";
import { Solution } from "../../../src/semantics/solution";
import { findingsIn } from "../../support";

const codesIn = (text: string) =>
  findingsIn(new Solution([{ name: "Core", documents: [{ path: "Core.cs", text }], assemblies: [], projects: [], options: {} }])).map(
    ({ code }) => code,
  );

test("a keyword for a type needs a definition of that type", () => {
  expect(codesIn("class C { int size; }")).toContain("CS0518");
});

test("object has no base constructor to call", () => {
  expect(codesIn("namespace System { public struct Void { } public class Object { public Object() : base() { } } }")).toContain("CS0517");
});
