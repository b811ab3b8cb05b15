import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { readCatalogueSeries } from "../../src/metadata/catalogue";
import { linkAssemblies, withSharedFramework } from "../../src/symbols/metadata/link";
import { framework, symbolsIn } from "./fixtures";

const readImages = () => readCatalogueSeries(readFileSync("catalogue/Microsoft.AspNetCore.App.bin"));
const shared = readImages();
const linked = linkAssemblies(framework, shared);
const typeIn = (assemblies, name) => assemblies.flatMap((assembly) => assembly.globalNamespace.typesByMetadataName(name))[0];

test("every type in a public signature of ASP.NET Core is found", () => {
  const symbols = linked.flatMap((assembly) => [...symbolsIn(assembly.globalNamespace)]);
  const typesOf = (symbol) => [symbol.type, symbol.baseType, ...(symbol.parameters ?? []).map(({ type }) => type)];
  expect(symbols.length).toBeGreaterThan(20_000);
  expect(symbols.filter((symbol) => typesOf(symbol).some((type) => type?.containsError)).map(({ name }) => name)).toEqual([]);
});

test.each([
  ["Components.Forms.EditForm", "Model", "ParameterAttribute"],
  ["Components.Web.BindAttributes", undefined, "BindInputElementAttribute"],
  ["Components.Web.EventHandlers", undefined, "EventHandlerAttribute"],
  ["Mvc.TagHelpers.AnchorTagHelper", undefined, "HtmlTargetElementAttribute"],
  ["Mvc.TagHelpers.AnchorTagHelper", "Action", "HtmlAttributeNameAttribute"],
])("%s keeps the attributes that Razor reads", (name, member, attribute) => {
  const type = typeIn(linked, `Microsoft.AspNetCore.${name}`);
  const found = (member ? type.membersNamed(member)[0] : type).attributes.find((each) => each.type.name === attribute);
  expect(found.arguments).toHaveLength(found.constructorMethod.parameters.length);
});

test.each([
  [9, false],
  [10, false],
  [11, true],
])("a DLL of version %i replaces its namesake, for the whole framework: %s", (major, replaces) => {
  const dll = readImages().find(({ name }) => name === "Microsoft.Extensions.Logging.Abstractions");
  dll.metadata.versionOf = () => [major, 0, 0, 0];
  const assemblies = linkAssemblies(framework, withSharedFramework([dll], shared));
  const logger = typeIn(assemblies, "Microsoft.AspNetCore.Builder.WebApplication").membersNamed("Logger")[0].type;
  expect(assemblies).toHaveLength(shared.length);
  expect(logger).toBe(typeIn(assemblies, "Microsoft.Extensions.Logging.ILogger"));
  expect(logger.assembly.module.image === dll.metadata).toBe(replaces);
});

test("the library honours the built-in frameworks, and refuses others", () => {
  const { createSolution } = createRequire(import.meta.url)("../../dist/library.cjs");
  const documents = [{ path: "Home.cs", text: "class Home : Microsoft.AspNetCore.Mvc.Controller { object Index() => View(); }" }];
  const check = (options) =>
    createSolution([{ name: "App", documents, options }])
      .document("Home.cs")
      .compilation.diagnostics();
  expect(check({ framework: "net10.0", frameworkReferences: ["Microsoft.AspNetCore.App"] })).toEqual([]);
  expect(check({})).not.toEqual([]);
  expect(() => check({ framework: "net48" })).toThrow("'App' needs net48");
  expect(() => check({ frameworkReferences: ["Microsoft.WindowsDesktop.App"] })).toThrow("'App' needs Microsoft.WindowsDesktop.App");
});
