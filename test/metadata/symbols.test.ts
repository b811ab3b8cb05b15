import { describe, expect, test } from "vitest";
import { displayMinimal, displaySignature, displaySymbol } from "../../src/symbols/display/display";
import { documentationId, symbolsWithId } from "../../src/symbols/display/documentation-id";
import { Flags, MethodKind, RefKind, TypeKind, Variance } from "../../src/symbols/kinds";
import { linkAssemblies } from "../../src/symbols/metadata/link";
import { framework, imageOf, symbolsIn } from "./fixtures";

const [shapes] = linkAssemblies(framework, [imageOf("Shapes"), imageOf("Vendor")]);
const type = (name) => shapes.globalNamespace.typesByMetadataName(`Shapes.${name}`)[0];
const member = (owner, name) => type(owner).membersNamed(name)[0];

test.each([
  ["Canvas", "Ratio", "const decimal Canvas.Ratio = -1.25"],
  ["Canvas", "Title", 'const string Canvas.Title = "naïve"'],
  ["Canvas", "Most", "const ulong Canvas.Most = 18446744073709551615"],
  ["Canvas", "Tenth", "const float Canvas.Tenth = 0.1"],
  ["Canvas", "Changed", "event EventHandler Canvas.Changed"],
  ["Canvas", "Name", "string Canvas.Name { get; init; }"],
  ["Canvas", "Width", "int Canvas.Width { get; }"],
  ["Canvas", "this[]", "int Canvas.this[int x, int y] { get; }"],
  ["Canvas", "Cursor", "(int Row, (string, dynamic Tag) Cell) Canvas.Cursor"],
  ["Canvas", "Long", "(int A, int B, int C, int D, int E, int F, int G, int H, (int X, int Y) I) Canvas.Long"],
  ["Canvas", "Bag", "Dictionary<object, dynamic[]> Canvas.Bag"],
  [
    "Canvas",
    "Pass",
    "ref readonly nint Canvas.Pass(in int a, ref readonly int b, out int c, scoped ref int d, params ReadOnlySpan<int> rest)",
  ],
  [
    "Canvas",
    "Defaults",
    "void Canvas.Defaults(char c = 'x', decimal d = 2.5, DayOfWeek day = DayOfWeek.Friday, DateTime when = default, string s = null)",
  ],
  ["Canvas", "Variadic", "void Canvas.Variadic(int first, __arglist)"],
  ["Canvas", "Grid", "void Canvas.Grid(int[*,*][] cells)"],
  ["Canvas", "op_Implicit", "Canvas.implicit operator int(Canvas canvas)"],
  ["Canvas", "op_CheckedAddition", "Canvas Canvas.operator checked +(Canvas left, Canvas right)"],
  ["Canvas", "op_SubtractionAssignment", "void Canvas.operator -=(int amount)"],
  ["Canvas", "Finalize", "Canvas.~Canvas()"],
  ["Window", "first", "ref readonly int Window.first"],
  ["Packet", "Bytes", "byte* Packet.Bytes"],
  ["Packet", "Native", "delegate* unmanaged[Cdecl]<ref int, out long, void> Packet.Native"],
  ["Packet", "Managed", "delegate*<in string, ref readonly int> Packet.Managed"],
  ["Extensions", "Twice", "int Extensions.Twice(this int value)"],
])("%s.%s is read as it was declared", (owner, name, signature) => {
  expect(displaySignature(member(owner, name))).toBe(signature);
});

test.each([
  ["Point", "record Shapes.Point"],
  ["Window", "readonly ref struct Shapes.Window"],
  ["Outer`1", "class Shapes.Outer<T> where T : class, IComparable<T>, new()"],
  ["Painter`2", "delegate TOut Shapes.Painter<TIn, TOut>(TIn input)"],
])("%s is read as it was declared", (name, signature) => {
  expect(displaySignature(type(name))).toBe(signature);
});

test("modifiers come back from flags, attributes and signatures", () => {
  expect(member("Canvas", "Revision").flags).toBe(Flags.Volatile);
  expect(member("Canvas", "Name").flags).toBe(Flags.Required);
  expect(member("Canvas", "Copy").flags).toBe(Flags.Virtual);
  expect(member("Poster", "Copy").flags).toBe(Flags.Override);
  expect(member("Key", "CompareTo").flags).toBe(Flags.None);
  expect(member("Packet", "Sum").flags).toBe(Flags.ReadOnly);
  expect(type("Extensions").flags).toBe(Flags.Static | Flags.Extension);
  expect(type("Painter`2").typeParameters.map(({ variance }) => variance)).toEqual([Variance.In, Variance.Out]);
});

test("a type nested in a generic one has only its own type parameters", () => {
  const [inner] = type("Outer`1").typesNamed("Inner");
  expect(displaySymbol(inner.membersNamed("Other")[0].type)).toBe("Shapes.Outer<Shapes.Key>.Inner<int>");
  expect(displaySignature(inner)).toBe("class Shapes.Outer<T>.Inner<U> where U : unmanaged");
  const [put] = inner.membersNamed("Put");
  expect(displaySignature(put)).toContain("(T t, U u, ref V v) where V : notnull, allows ref struct where W : T");
  expect(documentationId(put)).toBe("M:Shapes.Outer`1.Inner`1.Put``2(`0,`1,``0@)");
});

test("private members are left out, and internal ones are there for friends", () => {
  expect(type("Canvas").membersNamed("hidden")).toEqual([]);
  expect(type("Canvas").membersNamed("Shared")).toHaveLength(1);
  expect(shapes.givesInternalsTo({ name: "shapes.tests" })).toBe(true);
  expect(shapes.givesInternalsTo({ name: "Other" })).toBe(false);
});

test("a struct has a constructor without parameters", () => {
  expect(type("Packet").constructors.map(displayMinimal)).toEqual(["Packet.Packet()"]);
});

test("an explicit implementation names the member of the constructed interface", () => {
  const method = member("Canvas", "System.Collections.Generic.IEnumerable<System.Int32>.GetEnumerator");
  expect(method.methodKind).toBe(MethodKind.ExplicitInterfaceImplementation);
  expect(method.explicitImplementations.map(displayMinimal)).toEqual(["IEnumerable<int>.GetEnumerator()"]);
});

describe("attributes", () => {
  test("arguments may be boxed arrays, types and enums of other assemblies", () => {
    const [note, ...others] = type("Extensions").attributes;
    expect(others).toEqual([]);
    expect(note.arguments[0].value.map(({ value }) => value)).toEqual([1n, 2n]);
    expect(note.arguments[1].value.map(({ value }) => displayMinimal(value))).toEqual(["List<int>[]", "Outer<T>.Inner<U>"]);
    expect(note.namedArguments.get("Tip").value).toBe(1n);
  });

  test("the Obsolete that keeps old compilers from required members is hidden", () => {
    expect(type("Canvas").constructors[0].findAttribute("System.ObsoleteAttribute")).toBeUndefined();
  });
});

describe("extension blocks", () => {
  const blocks = type("Extensions").nestedTypes();
  const ofList = blocks.find(({ arity }) => arity === 1);

  test("each has its receiver, type parameters and members", () => {
    expect(blocks.map(({ typeKind }) => typeKind)).toEqual([TypeKind.Extension, TypeKind.Extension]);
    expect(displayMinimal(ofList)).toBe("Extensions.extension<TItem>(List<TItem>)");
    expect(ofList.extensionParameter).toMatchObject({ name: "list", refKind: RefKind.None });
    expect(ofList.membersNamed("IsBlank")[0].isExtensionBlockMember).toBe(true);
    expect(ofList.membersNamed("Fold")[0].parameters[1].type).toBe(ofList.typeParameters[0]);
  });

  test("an implementation method is not a second extension method", () => {
    expect(member("Extensions", "Fold").flags).toBe(Flags.Static);
  });

  test("their class is found by the name of a member", () => {
    const namespace = shapes.globalNamespace.namespaceNamed("Shapes");
    for (const name of ["Twice", "IsBlank", "Blank"]) expect(namespace.extensionContainers(name)).toEqual([type("Extensions")]);
    expect(namespace.extensionContainers("Thrice")).toEqual([]);
  });
});

describe("documentation ids", () => {
  test.each([
    ["this[]", "P:Shapes.Canvas.Pixel(System.Int32,System.Int32)"],
    [".ctor", "M:Shapes.Canvas.#ctor"],
    ["Grid", "M:Shapes.Canvas.Grid(System.Int32[][0:,0:])"],
    ["op_Implicit", "M:Shapes.Canvas.op_Implicit(Shapes.Canvas)~System.Int32"],
    ["System.Collections.IEnumerable.GetEnumerator", "M:Shapes.Canvas.System#Collections#IEnumerable#GetEnumerator"],
  ])("of %s", (name, id) => {
    expect(documentationId(member("Canvas", name))).toBe(id);
  });

  test("each leads back to its symbol", () => {
    const declared = [...symbolsIn(shapes.globalNamespace)].filter(documentationId);
    expect(declared.length).toBeGreaterThan(80);
    expect(
      declared.filter((symbol) => !symbolsWithId(documentationId(symbol), shapes.globalNamespace).includes(symbol)).map(String),
    ).toEqual([]);
  });

  test("a malformed one finds nothing", () => {
    for (const id of ["", "T:", "M:(", "Q:Shapes", "T:Shapes..Canvas"]) expect(symbolsWithId(id, shapes.globalNamespace)).toEqual([]);
  });
});
