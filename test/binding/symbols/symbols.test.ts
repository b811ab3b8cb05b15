import { expect, test } from "vitest";
import { implementationOf, leastOverridden, requiredMembersOf } from "../../../src/symbols/inheritance";
import { isUnmanaged } from "../../../src/symbols/managed";
import { diagnosticsOf, open } from "../../support";

function typesOf(program) {
  const { globalNamespace } = open(program).solution.projects[0].compilation.assembly;
  return (name) => globalNamespace.typesNamed(name)[0];
}

test("the parts of a type and of a method make one symbol each", () => {
  const box = typesOf({ "A.cs": "partial class Box { partial void Run(); }", "B.cs": "partial class Box { partial void Run() { } }" })(
    "Box",
  );
  expect(box.declarations).toHaveLength(2);
  expect(box.membersNamed("Run").map((method) => method.declarations.length)).toEqual([2]);
});

test("an enum member without a value follows the one before it", () => {
  const members = typesOf("enum Level { Low, High = Top - 2, Higher, Top = 10 }")("Level").members();
  expect(members.filter((member) => member.isStatic).map((member) => member.constant)).toEqual([0n, 8n, 9n, 10n]);
});

test("a long enum does not recurse", () => {
  const names = Array.from({ length: 20_000 }, (_, index) => `M${index}`);
  expect(typesOf(`enum Many { ${names.join()} }`)("Many").membersNamed("M19999")[0].constant).toBe(19_999n);
});

test.each(["A", "B", "C"])("a walk over a cycle of bases ends, starting at %s", (name) => {
  const type = typesOf("class A : B { } class B : C.Inner { } class C : A { public class Inner { } }")(name);
  expect(type.baseType.isError).toBe(true);
});

test("the arguments of an attribute are in the order of its parameters", () => {
  const type = typesOf(`
    class NoteAttribute(int a, int b = 2, params string[] rest) : Attribute { public bool Loud { get; set; } }
    [Note(b: 5, a: 1, Loud = true)] class Box { }
  `);
  const note = type("Box").findAttribute("NoteAttribute");
  expect(note.arguments.map(({ value }) => value)).toEqual([1n, 5n, []]);
  expect(note.namedArguments.get("Loud").value).toBe(true);
});

test("an attribute is found under an alias", () => {
  const box = typesOf("using Retired = System.ObsoleteAttribute; [Retired] class Box { }")("Box");
  expect(box.findAttribute("System.ObsoleteAttribute")).toBeDefined();
});

test("listing an interface again maps its members again", () => {
  const type = typesOf(`
    interface IJob { void Run(); }
    class Base : IJob { public void Run() { } }
    class Hider : Base { public new void Run() { } }
    class Lister : Base, IJob { public new void Run() { } }
  `);
  const run = type("IJob").membersNamed("Run")[0];
  expect(["Hider", "Lister"].map((name) => implementationOf(type(name), run).container.name)).toEqual(["Base", "Lister"]);
});

test("an override leads back through generic bases", () => {
  const type = typesOf(`
    abstract class Store<T> { public abstract void Put(T item); public required T First { get; init; } }
    abstract class ListStore<T> : Store<List<T>> { }
    class Numbers : ListStore<int> { public override void Put(List<int> item) { } }
  `);
  expect(String(leastOverridden(type("Numbers").membersNamed("Put")[0]).container)).toBe("Store<System.Collections.Generic.List<int>>");
  expect(requiredMembersOf(type("Numbers")).map((member) => String(member.type))).toEqual(["System.Collections.Generic.List<int>"]);
});

test.each([
  ["struct S { int a; (long, DateTime) b; }", true],
  ["struct S { string Name { get; } }", false],
  ["struct S { event Action Changed; }", false],
  ["struct S(string name) { int size = name.Length; }", true],
  ["struct S(string name) { int Size => name.Length; }", false],
])("whether %s is unmanaged", (program, expected) => {
  expect(isUnmanaged(typesOf(program)("S"))).toBe(expected);
});

test("a long chain of constants does not recurse, and a long cycle is reported once", () => {
  const chain = (last) =>
    `class K { ${Array.from({ length: 3000 }, (_, index) => `const int C${index} = C${index + 1} + 1;`).join(" ")} const int C3000 = ${last}; }`;
  expect(typesOf(chain("0"))("K").membersNamed("C0")[0].constant).toBe(3000n);
  expect(diagnosticsOf(chain("C0")).map(({ code }) => code)).toEqual(["CS0110"]);
});

test("the fields of a struct that expands without end are searched only so far", () => {
  const program = "struct S<T> { public S<S<T>> A; public S<(T, T)> B; } unsafe class User { S<int>* Find() => null; }";
  expect(diagnosticsOf(program, { allowUnsafe: true }).filter(({ code }) => code === "CS0523")).toHaveLength(2);
});
