import { readFileSync } from "node:fs";
import { join } from "node:path";
import { deserializeSCIP, SymbolRole } from "@c4312/scip";
import { expect, test } from "vitest";
import { bytesOf } from "../metadata/fixtures";
import { sharedServer } from "../routes/server";
import { folderOf, sdkProject, zipOf } from "../workspace/import/trees";
import { diesis } from "./process";

const server = sharedServer();

const FILES = {
  "Core/Core.csproj": sdkProject(),
  "Core/Till.cs": `namespace Shop;
public interface ITill { int Sum(); }
public record Price(int Cents);
public class Till<T> : ITill
{
    public Till(int start) { }
    public Till() : this(0) { }
    public Till<T> this[int at] => new(at);
    public static Till<T> operator +(Till<T> one, Till<T> other) => one[0] + other?[1];
    /// <summary>Adds up.</summary>
    public int Sum() { var total = 0; total += Add(new Price(1).Cents); return total; }
    public int Add(int cents) => cents;
    public int Add(string name) => /* 𝄞 */ Add(cents: name.Length);
}`,
  "Web/Web.csproj": sdkProject("", '<ProjectReference Include="../Core/Core.csproj" />', "Microsoft.NET.Sdk.Web"),
  "Web/Program.cs": "Shop.ITill till = new Shop.Till<int>(1);\nreturn till.Sum();",
  "Web/Page.razor": "<p>@(new Shop.Till<string>(2).Add(3))</p>",
};

function indexOf(files) {
  const folder = folderOf(files);
  expect(diesis(["index", folder, "--output", join(folder, "out.scip")])).toMatchObject({ status: 0 });
  const { documents, metadata } = deserializeSCIP(readFileSync(join(folder, "out.scip")));
  const occurrences = documents.flatMap(({ relativePath: path, occurrences }) => occurrences.map((each) => ({ ...each, path })));
  return { metadata, occurrences, symbols: documents.flatMap(({ symbols }) => symbols) };
}

test("the index has the places that `references` gives, Razor included", async () => {
  const { occurrences, symbols, metadata } = indexOf(FILES);
  const { id } = await server.client.with({ "content-type": "application/zip" }).ok("post", "/v1/workspaces/import", zipOf(FILES));
  const definitions = occurrences.filter(({ symbol, symbolRoles }) => symbolRoles & SymbolRole.Definition && !symbol.endsWith("/"));
  expect([metadata.toolInfo.name, definitions.length]).toEqual(["diesis", 24]);
  for (const { path, range, symbol } of definitions.filter((each) => !each.symbol.includes("(Cents)"))) {
    // These two share their places with another symbol.
    const name = symbol.endsWith("Cents.") ? "P:Shop.Price.Cents" : symbol.includes("Price#`.ctor`") && "Price.Price(int)";
    const request = name ? { symbol: name } : { path, position: { line: range[0], character: range[1] } };
    const { references } = await server.client.workspace(id).ask("references", request);
    const links = symbols.flatMap((each) =>
      each.relationships.filter(({ isReference }) => isReference).map((base) => [each.symbol, base.symbol]),
    );
    const family = [symbol, ...links.filter((link) => link.includes(symbol)).flat()];
    const uses = occurrences.filter(
      (each) =>
        family.includes(each.symbol) && !(each.symbolRoles & SymbolRole.Definition) && (!symbol.startsWith("local") || each.path === path),
    );
    expect(uses.map((each) => [each.path, ...each.range].join()).sort(), symbol).toEqual(
      // Of an indexer's arguments, the index has the opening bracket.
      references
        .map(({ path, range: { start, end } }) =>
          [path, start.line, start.character, symbol.endsWith("`this[]`(wcks4n).") ? start.character + 1 : end.character].join(),
        )
        .sort(),
    );
  }
  expect(occurrences.filter(({ path }) => path === "Web/Page.razor").map(({ symbol }) => symbol)).toContainEqual(
    expect.stringContaining("#Add("),
  );
  expect(symbols.find(({ symbol }) => symbol === "diesis nuget Core . Shop/`Till``1`#Sum().")).toMatchObject({
    documentation: ["```csharp\nint Till<T>.Sum()\n```", "Adds up."],
    relationships: [{ symbol: "diesis nuget Core . Shop/ITill#Sum().", isImplementation: true }],
  });
});

test("a symbol from a DLL has the name that its own repository gives it", () => {
  const namesIn = (files) => indexOf(files).occurrences.map(({ symbol }) => symbol);
  const used = namesIn({
    "A.csproj": sdkProject("", '<Reference Include="Vendor.dll" />'),
    "Vendor.dll": bytesOf("Vendor"),
    "A.cs": "class A { Vendor.Brush brush; int N => System.Math.Abs(1); }",
  });
  const vendor = namesIn({ "Vendor.csproj": sdkProject(), "Brush.cs": "namespace Vendor { public class Brush { } }" });
  const runtime = namesIn({
    "System.Runtime.csproj": sdkProject(),
    "Math.cs": "namespace System { public class Math { public static void Abs() { } public static int Abs(int n) => n; } }",
  });
  expect(used.filter((name) => !name.includes(" A . ") && ![...vendor, ...runtime].includes(name))).toEqual([]);
});

test("a file that two projects hold defines what each of them uses", () => {
  const project = sdkProject("", '<Compile Include="../Shared.cs" />');
  const { occurrences } = indexOf({
    "A/A.csproj": project,
    "B/B.csproj": project,
    "Shared.cs": "class Kit { }",
    "B/B.cs": "class B : Kit { }",
  });
  const namesIn = (file) => occurrences.filter(({ path }) => path === file).map(({ symbol }) => symbol);
  expect([namesIn("Shared.cs"), namesIn("B/B.cs").at(-1)]).toEqual([
    ["diesis nuget A . Kit#", "diesis nuget B . Kit#"],
    "diesis nuget B . Kit#",
  ]);
});
