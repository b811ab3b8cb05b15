import { describe, expect, test } from "vitest";
import { declarationViewOf } from "../../../src/ide/navigation/declaration-view";
import { definitionOf, implementationsOf, subtypesOf, supertypesOf, typeDefinitionsOf } from "../../../src/ide/navigation/targets";
import { searchSymbols } from "../../../src/ide/navigation/workspace-symbols";
import { subjectAt } from "../../../src/semantics/meaning";
import { parse } from "../../../src/syntax/tree";
import { framework, open } from "../../support";

function ask(program, find) {
  const { solution, model, caret } = open(program);
  return [find(subjectAt(model, caret), solution)].flat().map(String);
}

test("a definition is the declared symbol, or what the compiler supplied it for", () => {
  expect(ask("class Box<T> { public T Get() => new Box<T>().$$Get(); }", definitionOf)).toEqual(["Box<T>.Get()"]);
  expect(ask("class Box { int P { set => _ = $$value; } }", definitionOf)).toEqual(["Box.P.set"]);
});

test("a type definition looks into arrays, nullables, tuples and type arguments", () => {
  expect(ask("class C { List<(C, S?[])> $$all; } struct S { }", typeDefinitionsOf)).toEqual([
    "System.Collections.Generic.List<T>",
    "C",
    "S",
  ]);
});

describe("inheritance", () => {
  const projects = (shape) => [
    { name: "Lib", files: { "Lib.cs": `${shape} public abstract class Round : IShape { public abstract int Area(); }` } },
    { name: "App", files: "class Disc : Round { public override int Area() => 1; } class Flat : IShape { int IShape.Area() => 0; }" },
  ];

  test("implementations are found in every project, explicit ones too", () => {
    expect(ask(projects("public interface IShape { int $$Area(); }"), implementationsOf).sort()).toEqual([
      "Disc.Area()",
      "Flat.IShape.Area()",
    ]);
    expect(ask(projects("public interface $$IShape { int Area(); }"), implementationsOf)).toEqual(["Round", "Disc", "Flat"]);
  });

  test("a hierarchy has the direct neighbours", () => {
    expect(ask(projects("public interface $$IShape { int Area(); }"), subtypesOf)).toEqual(["Round", "Flat"]);
    expect(ask("class $$E : Exception, IComparable<E> { }", supertypesOf)).toEqual(["System.Exception", "System.IComparable<E>"]);
  });
});

describe("workspace symbols", () => {
  const search = (query, options = {}) => {
    const { solution } = open(
      "namespace Shop; record Cart(int Total) { int CartCount; void TryGetItem() { } } class Other { void TryGetItem() { } }",
    );
    return searchSymbols(solution.projects, { query, ...options }).map(String);
  };

  test("match by prefix, by humps and by container", () => {
    expect(search("cart", { kinds: ["record", "field"] })).toEqual(["Shop.Cart", "Shop.Cart.CartCount"]);
    expect(search("Oth.tgi")).toEqual(["Shop.Other.TryGetItem()"]);
    expect(search("Total")).toEqual(["Shop.Cart.Total"]);
  });

  test("libraries are searched on request", () => {
    expect(search("StringBuilder")).toEqual([]);
    expect(search("StringBuilder", { includeLibraries: true, kinds: ["class"] })[0]).toBe("System.Text.StringBuilder");
  });
});

describe("the declaration view", () => {
  const source = { solution: open("").solution, libraryXml: ({ name }) => (name === "TryPeek" ? "<summary>Looks.</summary>" : undefined) };

  test("shows a member within its type, with its summary", () => {
    const { model, caret } = open("new Stack<int>().$$TryPeek(out _);");
    const { text, span } = declarationViewOf(subjectAt(model, caret), source);
    expect(text).toContain("namespace System.Collections.Generic;\n\npublic class Stack<T> : IEnumerable<T>,");
    expect(text).toContain("    // Looks.\n    public bool TryPeek(out T result);");
    expect(text.slice(span.start, span.end)).toBe("TryPeek");
  });

  test.each([
    "System.Decimal",
    "System.Span`1",
    "System.DayOfWeek",
    "System.Func`2",
    "System.Linq.Enumerable",
    "System.Numerics.INumber`1",
    "System.Console",
  ])("of %s is C#", (name) => {
    expect(parse("", declarationViewOf(framework.core.named(name), source).text).diagnostics.map(({ message }) => message)).toEqual([]);
  });
});
