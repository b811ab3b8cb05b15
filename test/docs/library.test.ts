import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bytesOf } from "../metadata/fixtures";
import { folderOf, sdkProject } from "../workspace/import/trees";

const diesis = createRequire(import.meta.url)("../../dist/library.cjs");
/** On standard input, an example finds this package by its name, with nothing installed in `examples/`. */
const example = (name, ...args) =>
  spawnSync(process.execPath, ["--input-type=module", "-", ...args], {
    input: readFileSync(`examples/library/${name}.mjs`),
    encoding: "utf8",
  });
const projectWith = (text) => folderOf({ "A.csproj": sdkProject("<Nullable>enable</Nullable>"), "A.cs": text });
const documentOf = (text) => diesis.createSolution([{ name: "App", documents: [{ path: "A.cs", text }] }]).document("A.cs");

test("the codemod keeps comments, and adds the using", () => {
  const folder = projectWith(
    "class A\n{\n    object At => System.DateTime /* local */ .Now; // why\n    string Name => nameof(System.DateTime.Now);\n}\n",
  );
  expect(example("codemod", folder)).toMatchObject({ stdout: "Rewrote A.cs\n", stderr: "" });
  expect(readFileSync(join(folder, "A.cs"), "utf8")).toBe(
    "using System;\n\nclass A\n{\n    object At => /* local */ TimeProvider.System.GetLocalNow().DateTime; // why\n    string Name => nameof(System.DateTime.Now);\n}\n",
  );
});

test("the diff of two APIs tells what has gone, changed and come", () => {
  const before = projectWith(
    'namespace Shop; public class Bag<T> { public string Name { get; set; } = ""; public void Drop() { } void Hidden() { } }',
  );
  const after = projectWith("namespace Shop; public class Bag<T> where T : class { public string? Name { get; init; } }");
  const { stdout, status } = example("api-diff", before, after);
  expect([status, ...stdout.trim().split("\n")]).toEqual([
    1,
    "- Shop.Bag<T>: public void Drop()",
    "- Shop.Bag<T>: public string Name { get; set; }",
    "+ Shop.Bag<T>: public string? Name { get; init; }",
    "- Shop: public class Bag<T>",
    "+ Shop: public class Bag<T> where T : class",
  ]);
});

test("the report of dead code leaves out what is used, public or overriding", () => {
  const folder = projectWith(
    'public class A\n{\n    public int Open() => Used();\n    int Used() => 1;\n    int Unused() => 2;\n}\nclass B { public override string ToString() => ""; }',
  );
  expect(example("dead-code", folder).stdout).toBe("A.cs:5: A.Unused() is never used\nA.cs:7: B is never used\n");
});

test("a folder is opened with its projects and DLLs, and a symbol renamed across them", () => {
  const folder = folderOf({
    "Core/Core.csproj": sdkProject("", '<Reference Include="Vendor.dll" />'),
    "Core/Vendor.dll": bytesOf("Vendor"),
    "Core/Till.cs": "public class Till { public Vendor.Brush Brush; }",
    "Web/Web.csproj": sdkProject("", '<ProjectReference Include="../Core/Core.csproj" />'),
    "Web/Page.cs": "class Page : Till { }",
  });
  // In this process, the library's copy of the schemas would clash with the one that other tests load.
  const script = `import * as diesis from "diesis";
    const { solution, projects, problems } = await diesis.openFolder(process.argv[1]);
    const compilations = projects.map(({ compilation }) => compilation);
    const { texts } = diesis.rename(solution, diesis.symbolsNamed("Till", projects)[0].symbol, "Register");
    console.log(problems.length + compilations.flatMap((each) => each.diagnostics()).filter(({ severity }) => severity === "error").length, texts.get("Web/Page.cs"));
    console.log(String(diesis.findSymbols(compilations, { assembly: "Vendor", name: "Brush" })));
    console.log(String(diesis.findSymbols(compilations, { assembly: "Web" })));`;
  const { stdout } = spawnSync(process.execPath, ["--input-type=module", "-e", script, folder], { encoding: "utf8" });
  expect(stdout).toBe("0 class Page : Register { }\nVendor.Brush\nPage,Page.Page()\n");
});

test("completion, hover, format and trivia", () => {
  const text = "class A {\n/// <summary>One.</summary>\nint One()=>1; // end\nint Two() => this.One(); }";
  const document = documentOf(text);
  expect(diesis.complete(document, text.lastIndexOf("ne()")).items[0].label).toBe("One");
  expect(diesis.hover(document, text.lastIndexOf("One"))).toMatchObject({ signature: "int A.One()", documentation: { summary: "One." } });
  expect(diesis.format(document)).toContain("\n    int One() => 1; // end\n");
  const pieces = [];
  diesis.forEachToken(document.tree.root, (token) => pieces.push(...diesis.leadingTrivia(token), token, ...diesis.trailingTrivia(token)));
  expect(pieces.map(({ start, end }) => text.slice(start, end)).join("")).toBe(text);
});

test("a rewriter inserts and removes statements, and refuses changes that overlap", () => {
  const document = documentOf(
    "using System;\nclass A\n{\n    void M()\n    {\n        // first\n        M();\n        return;\n    }\n}\n",
  );
  const [call, exit] = document.tree.root.members[0].members[0].body.statements;
  const rewriter = new diesis.Rewriter(document).insertBefore(call, "Before();").insertAfter(call, "After();").remove(exit);
  expect(rewriter.addUsing("System").addUsing("System.IO").text).toBe(
    "using System;\nusing System.IO;\nclass A\n{\n    void M()\n    {\n        Before();\n        // first\n        M();\n        After();\n    }\n}\n",
  );
  expect(() => rewriter.replace(exit, ";")).toThrow("overlaps");
});
