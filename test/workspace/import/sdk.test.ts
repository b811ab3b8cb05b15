import { describe, expect, test } from "vitest";
import { packageFolder } from "../nuget/packages";
import { evaluate, sdkProject } from "./trees";

const withTarget = (markup) =>
  sdkProject().replace("</Project>", `<Target Name="Early" BeforeTargets="CoreCompile">${markup}</Target></Project>`);

describe("the SDK", () => {
  test.each([
    ["$(OutputPath)**", "bin/Debug/net10.0/Old.cs"],
    ["$(ProjectDir)Old/**", "Old/Old.cs"],
    ["$(PackageId).Old/**", "Shop.Old/Old.cs"],
    ["v$(LangVersion)/**", "v14.0/Old.cs"],
  ])("has defined %s where items are read", async (pattern, path) => {
    const items = `<Compile Include="**/*.cs" Exclude="${pattern}" />`;
    const tree = { "Shop.csproj": sdkProject("<EnableDefaultItems>false</EnableDefaultItems>", items), "Till.cs": "", [path]: "" };
    const { paths, messages } = await evaluate(tree);
    expect([paths.filter((each) => !each.startsWith("obj/")), messages]).toEqual([["Till.cs"], []]);
  });

  test("infers the framework's version anew, unless its identifier is set too", async () => {
    const { options } = await evaluate({ "A.csproj": sdkProject("<TargetFrameworkVersion>net8.0</TargetFrameworkVersion>") });
    expect(options.languageVersion).toBe("14.0");
  });

  test("gives false, not nothing, to the switches that a project tests", async () => {
    const define = `<DefineConstants Condition="'$(SignAssembly)$(Optimize)$(TreatWarningsAsErrors)' == 'falsefalsefalse'">PLAIN</DefineConstants>`;
    expect((await evaluate({ "A.csproj": sdkProject(define) })).options.defines).toContain("PLAIN");
  });

  test("writes assembly attributes, and passes on the startup object and the warning level", async () => {
    const attribute = `<AssemblyAttribute Include="System.CLSCompliantAttribute" _Parameter1="true" _Parameter1_TypeName="System.Boolean" />`;
    const properties = "<StartupObject>Shop.Main</StartupObject><WarningLevel>2</WarningLevel>";
    const { documents, options } = await evaluate({ "A.csproj": sdkProject(properties, attribute) });
    expect(documents.map(({ text }) => text).join()).toContain("CLSCompliantAttribute(true)");
    expect(options).toMatchObject({ warningLevel: 2, build: { mainType: "Shop.Main" } });
  });
});

test("a rule set counts with those that it includes", async () => {
  const rules = (rule, include = "") => `<RuleSet Name="R">${include}<Rules AnalyzerId="A" RuleNamespace="A">${rule}</Rules></RuleSet>`;
  const { options } = await evaluate({
    "A.csproj": sdkProject("<CodeAnalysisRuleSet>own.ruleset</CodeAnalysisRuleSet>"),
    "own.ruleset": rules('<Rule Id="CS0168" Action="Error" />', '<Include Path="base.ruleset" Action="Default" />'),
    "base.ruleset": rules('<Rule Id="CS0219" Action="None" />'),
  });
  expect(options.severities).toEqual({ CS0168: "error", CS0219: "none" });
});

test("Directory.Build.rsp sets properties", async () => {
  const { options } = await evaluate({ "A.csproj": sdkProject(), "Directory.Build.rsp": "# all builds\n-p:Nullable=enable" });
  expect(options.nullable).toBe("enable");
});

test("a solution chooses a project's platform, and leaves out what it does not build", async () => {
  const listed = `<Project Path="A/A.csproj"><Platform Project="x64" /></Project><Project Path="B/B.csproj"><Build Project="false" /></Project>`;
  const { projects, options } = await evaluate({
    "All.slnx": `<Solution>${listed}</Solution>`,
    "A/A.csproj": sdkProject("<DefineConstants>ON_$(Platform)</DefineConstants>"),
    "B/B.csproj": sdkProject(),
  });
  expect([projects.map(({ name }) => name), options.defines]).toEqual([["A"], expect.arrayContaining(["ON_x64"])]);
});

describe("a target before the compiler", () => {
  test("sets properties", async () => {
    const { options } = await evaluate({
      "A.csproj": withTarget("<PropertyGroup><DefineConstants>CLOCK</DefineConstants></PropertyGroup>"),
    });
    expect([options.defines.includes("CLOCK"), options.missing]).toEqual([true, undefined]);
  });

  test("gives aliases to the assemblies that it picks by name or by package", async () => {
    const packageOf = (name) => ({ files: { [`lib/net8.0/${name}.dll`]: "" } });
    const packages = packageFolder({ "Kit 1.0.0": packageOf("Kit.Core"), "Box 1.0.0": packageOf("Box"), "Tin 1.0.0": packageOf("Tin") });
    const items = ["Kit", "Box", "Tin"].map((id) => `<PackageReference Include="${id}" Version="1.0" />`).join("");
    const project = withTarget(`<ItemGroup>
      <ReferencePath Condition="'%(FileName)' == 'Kit.Core'"><Aliases>OldKit</Aliases></ReferencePath>
      <ReferencePath Condition="'%(ReferencePath.NuGetPackageId)' == 'Box'" Aliases="global,Boxes" />
    </ItemGroup>`).replace("<ItemGroup>", `<ItemGroup>${items}`);
    const { references, messages } = await evaluate({ "A.csproj": project }, {}, { packageFolders: [packages] });
    expect([Object.fromEntries(references.map((each) => [each.package, each.aliases])), messages]).toEqual([
      { Kit: ["OldKit"], Box: ["global", "Boxes"], Tin: undefined },
      [],
    ]);
  });

  test("leaves a gap where only a task would know", async () => {
    const task = '<Exec Command="date"><Output TaskParameter="ConsoleOutput" PropertyName="Day" /></Exec>';
    const { options } = await evaluate({
      "A.csproj": withTarget(`${task}<PropertyGroup><DefineConstants>$(Day)</DefineConstants></PropertyGroup>`),
    });
    expect(options.missing).toEqual([expect.stringContaining("defines are not all known")]);
  });
});

test("MAUI compiles the folder of one platform", async () => {
  const project = sdkProject("<UseMaui>true</UseMaui><SingleProject>true</SingleProject>").replace("net10.0", "net10.0-ios");
  const { paths } = await evaluate({ "A.csproj": project, "Platforms/iOS/Main.cs": "", "Platforms/Tizen/Main.cs": "" });
  expect(paths.filter((path) => path.startsWith("Platforms"))).toEqual(["Platforms/iOS/Main.cs"]);
});

test("without its SDK, an Aspire host needs no Main, and does not compile against the projects that it starts", async () => {
  const items =
    '<ProjectReference Include="../Api/Api.csproj" /><ProjectReference Include="../Lib/Lib.csproj" IsAspireProjectResource="false" />';
  const host = sdkProject("<OutputType>Exe</OutputType>", items, "Aspire.AppHost.Sdk/13.0.0");
  const { references, options } = await evaluate({
    "Api/Api.csproj": sdkProject(),
    "Lib/Lib.csproj": sdkProject(),
    "Start/Start.csproj": host,
  });
  expect([references.flatMap(({ project }) => project ?? []), options.outputKind]).toEqual([["Lib"], "auto"]);
});

test("nor does an early Aspire host, which says so by a property", async () => {
  const host = sdkProject("<IsAspireHost>true</IsAspireHost>", '<ProjectReference Include="../Api/Api.csproj" />');
  expect((await evaluate({ "Api/Api.csproj": sdkProject(), "Start/Start.csproj": host })).references).toEqual([]);
});

test("on the .NET Framework, System.Net.Http is a global using only where the project says so", async () => {
  const project = sdkProject("<ImplicitUsings>enable</ImplicitUsings>").replace("net10.0", "net48");
  const props = '<Project><ItemGroup><Using Include="System.Net.Http" /></ItemGroup></Project>';
  expect((await evaluate({ "A.csproj": project })).options.usings).not.toContain("System.Net.Http");
  expect((await evaluate({ "A.csproj": project, "Directory.Build.props": props })).options.usings).toContain("System.Net.Http");
});

test("the snapshots of Verify are no sources, also where its package is missing", async () => {
  const project = sdkProject("", '<PackageReference Include="Verify.Xunit" Version="28.0" />');
  expect((await evaluate({ "A.csproj": project, "A.cs": "", "A.Run.verified.cs": "" })).paths).toEqual(["A.cs"]);
});
