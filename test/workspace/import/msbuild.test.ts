import { describe, expect, test } from "vitest";
import { evaluate, sdkProject } from "./trees";

/** What an expression gives, through a property that reaches the options as it is. */
const valueOf = async (expression, properties = "") =>
  (
    await evaluate({ "src/A.csproj": sdkProject(`${properties}<AssemblyName>[${expression}]</AssemblyName>`), "Top.props": "" })
  ).options.assemblyName.slice(1, -1);

describe("expressions", () => {
  test.each([
    ["$(msbuildprojectname)$(Unset)", "A"],
    ["$(TargetFramework.Replace('.', '_').ToUpper())", "NET10_0"],
    ["$(TargetFramework.Split('.')[0].Substring(3))", "10"],
    ["$([MSBuild]::Add($(TargetFramework.Length), 1))", "8"],
    ["$([MSBuild]::IsTargetFrameworkCompatible('$(TargetFramework)', 'netstandard2.1'))", "True"],
    ["$([MSBuild]::VersionLessThan('v4.7.2', 4.10))", "True"],
    ["$([System.IO.Path]::GetFileName($([MSBuild]::GetPathOfFileAbove('top.props'))))", "Top.props"],
    ["$([System.Text.RegularExpressions.Regex]::Replace('net472', `^net(\\d)`, 'v$1'))", "v472"],
    ["$([System.Environment]::GetEnvironmentVariable('PATH'))$(PATH)", ""],
    ["a%3Bb &amp; c", "a;b & c"],
  ])("%s is '%s'", async (expression, expected) => {
    expect(await valueOf(expression)).toBe(expected);
  });

  test.each([
    ["'$(Configuration)|$(Platform)' == 'debug|AnyCPU'", true],
    ["$(TargetFramework.StartsWith('net1')) and !('a' != 'A')", true],
    ["false or true and false", false],
    ["'4.10.0' &gt; '4.9' and 10 &gt;= 9.5 and 'on' == true", true],
    ["'$(Unset)' != '' and $(Unset) &gt; 1", false],
    ["Exists('..\\TOP.props') and !Exists('') and !Exists('/etc/passwd') and HasTrailingSlash('a\\')", true],
  ])("the condition %s is %s", async (condition, expected) => {
    expect(await valueOf("$(Held)", `<Held Condition="${condition}">yes</Held>`)).toBe(expected ? "yes" : "");
  });

  test("what cannot be evaluated is reported, and the rest loads", async () => {
    const properties = `<A>$([System.Diagnostics.Process]::Start('sh'))</A><B Condition="'a' ==">b</B><Nullable>enable</Nullable>`;
    const { messages, options } = await evaluate({ "A.csproj": sdkProject(properties) });
    expect(messages).toEqual([expect.stringContaining("Process]::Start is not evaluated"), expect.stringContaining("condition")]);
    expect(options.nullable).toBe("enable");
  });

  test("a property that doubles and doubles is cut off", async () => {
    const { messages } = await evaluate({ "A.csproj": sdkProject(`<A>a</A>${"<A>$(A)$(A)</A>".repeat(60)}`) });
    expect(messages).toEqual(["A value is longer than 1000000 characters."]);
  });
});

describe("an SDK-style project", () => {
  test("gets the defaults of its framework and configuration", async () => {
    const files = {
      "A.csproj": sdkProject("<TargetFramework>netstandard2.0</TargetFramework><DefineConstants>$(DefineConstants);OWN</DefineConstants>"),
    };
    const { options } = await evaluate(files, { configuration: "Release" });
    expect(options).toMatchObject({ languageVersion: "7.3", nullable: "disable", outputKind: "library", framework: "netstandard2.0" });
    expect(options.defines.filter((name) => !name.startsWith("NETSTANDARD1"))).toEqual([
      "TRACE",
      "OWN",
      "RELEASE",
      "NETSTANDARD2_0",
      "NETSTANDARD",
      "NETSTANDARD2_0_OR_GREATER",
    ]);
  });

  test("is read between Directory.Build.props and .targets, with imports and Choose", async () => {
    const adding = (word, before = "") =>
      `<Project>${before}<PropertyGroup><Order>$(Order) ${word}</Order><AssemblyName>$(Order)</AssemblyName></PropertyGroup></Project>`;
    const { options } = await evaluate({
      "Directory.Build.props": adding("outer"),
      "src/Directory.Build.props": adding(
        "inner",
        `<Import Project="$([MSBuild]::GetPathOfFileAbove('Directory.Build.props', '$(MSBuildThisFileDirectory)..'))" />`,
      ),
      "src/A/A.csproj": sdkProject("<Order>$(Order) project</Order>"),
      "Directory.Build.targets": adding("last", `<Import Project="build\\*.targets" /><Import Project="Directory.Build.targets" />`),
      "build/chosen.targets": `<Project><Choose><When Condition="false" /><Otherwise><PropertyGroup><Order>$(Order) chosen</Order></PropertyGroup></Otherwise></Choose></Project>`,
    });
    expect(options.assemblyName).toBe("outer inner project chosen last");
  });

  test("compiles what globs and links give, in whatever case and slashes they are written", async () => {
    const items = `<Compile Remove="old\\**" /><Compile Include="..\\SHARED\\*.cs" Exclude="../shared/Skip*.cs" Link="Shared\\%(Filename).cs" />`;
    const sources = [
      "a (1)/A.cs",
      "a (1)/deep/B.cs",
      "a (1)/Old/C.cs",
      "a (1)/obj/D.cs",
      "a (1)/bin/E.cs",
      "a (1)/.hidden/F.cs",
      "shared/G.cs",
      "shared/SkipMe.cs",
    ];
    const { paths } = await evaluate({
      "a (1)/A.csproj": sdkProject("", items),
      ".editorconfig": "",
      ...Object.fromEntries(sources.map((path) => [path, ""])),
    });
    expect(paths).toEqual(["a (1)/A.cs", "a (1)/deep/B.cs", "shared/G.cs", ".editorconfig"]);
  });

  test("has implicit usings that its items change", async () => {
    const items = `<Using Remove="System.Net.Http;System.Threading*" /><Using Include="System.Math" Static="true" /><Using Include="System.Int32" Alias="Id" />`;
    const { options } = await evaluate({ "A.csproj": sdkProject("<ImplicitUsings>enable</ImplicitUsings>", items) });
    expect(options.usings).toEqual([
      "System",
      "System.Collections.Generic",
      "System.IO",
      "System.Linq",
      "static System.Math",
      "Id = System.Int32",
    ]);
  });

  test("is loaded for its newest framework, and for those that other projects need", async () => {
    const multi = `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFrameworks>net472;net9.0;netstandard2.0</TargetFrameworks></PropertyGroup></Project>`;
    const files = {
      "Lib/Lib.csproj": multi,
      "Old/Old.csproj": sdkProject("<TargetFramework>net6.0</TargetFramework>", `<ProjectReference Include="../Lib/Lib.csproj" />`),
    };
    const { projects, references } = await evaluate(files);
    expect(projects.map(({ name }) => name)).toEqual(["Lib (net9.0)", "Lib (netstandard2.0)", "Old"]);
    expect(references).toEqual([{ project: "Lib (netstandard2.0)" }]);
    expect((await evaluate(files, { framework: "all" })).projects).toHaveLength(4);
  });

  test("refers to the projects that its own refer to, unless those are private", async () => {
    const { projects } = await evaluate({
      "A/A.csproj": sdkProject("", `<ProjectReference Include="../B/B.csproj" />`),
      "B/B.csproj": sdkProject(
        "",
        `<ProjectReference Include="../C/C.csproj" /><ProjectReference Include="../D/D.csproj" PrivateAssets="all" />`,
      ),
      "C/C.csproj": sdkProject(),
      "D/D.csproj": sdkProject(),
    });
    expect(projects.find(({ name }) => name === "A").references).toEqual([{ project: "B" }, { project: "C" }]);
  });

  test("shows generators the properties that a target names, as it leaves them", async () => {
    const target = `<Target Name="Show" BeforeTargets="GenerateMSBuildEditorConfigFileShouldRun">
      <ItemGroup><CompilerVisibleProperty Include="Wanted" /></ItemGroup>
      <PropertyGroup><Wanted>$(Wanted.Replace(';', ','))</Wanted></PropertyGroup></Target></Project>`;
    const { options } = await evaluate({ "A.csproj": sdkProject("<Wanted>a;b</Wanted><Hidden>c</Hidden>").replace("</Project>", target) });
    expect(options.build.properties).toMatchObject({ Wanted: "a,b" });
    expect(options.build.properties).not.toHaveProperty("Hidden");
  });

  test("says what it lacks: files, imports, projects, SDKs and the work of targets", async () => {
    const { options } = await evaluate({
      "A.csproj": `<Project Sdk="Own.Sdk/1.0"><Import Project="../../outside.props" /><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>
        <ItemGroup><Compile Include="Gone.cs" /><ProjectReference Include="A.csproj" /><Reference Include="X" HintPath="lib/X.dll" /></ItemGroup>
        <Target Name="Make"><Exec Command="make" /><ItemGroup><Compile Include="Made.cs" /></ItemGroup></Target></Project>`,
    });
    const causes = ["Gone.cs", "Own.Sdk", "circle", "outside.props", "target Make", "lib/X.dll"];
    expect(options.missing).toEqual(causes.map((cause) => expect.stringContaining(cause)));
  });
});

test("an old project lists its files and its part of the .NET Framework", async () => {
  const { paths, options, references } = await evaluate({
    "Old.csproj": `<?xml version="1.0" encoding="utf-8"?>
      <Project ToolsVersion="15.0" xmlns="http://schemas.microsoft.com/developer/msbuild/2003">
        <Import Project="$(MSBuildExtensionsPath)\\$(MSBuildToolsVersion)\\Microsoft.Common.props" />
        <PropertyGroup><Platform Condition=" '$(Platform)' == '' ">AnyCPU</Platform><TargetFrameworkVersion>v4.7.2</TargetFrameworkVersion></PropertyGroup>
        <PropertyGroup Condition=" '$(Configuration)|$(Platform)' == 'Debug|AnyCPU' "><DefineConstants>DEBUG;TRACE</DefineConstants></PropertyGroup>
        <ItemGroup><Reference Include="System.Xml, Version=4.0.0.0" /><Compile Include="Forms\\main.cs" /></ItemGroup>
        <Import Project="$(MSBuildToolsPath)\\Microsoft.CSharp.targets" />
      </Project>`,
    "packages.config": `<packages><package id="Shapes" version="1.2.0" /></packages>`,
    "Forms/Main.cs": "",
    "Unlisted.cs": "",
  });
  expect([paths, references]).toEqual([["Forms/Main.cs"], [{ package: "Shapes", version: "1.2.0" }]]);
  expect(options).toMatchObject({ framework: "net472", defines: ["DEBUG", "TRACE"], frameworkReferences: ["System.Core", "System.Xml"] });
});

describe("what is loaded", () => {
  const projects = { "src/A/A.csproj": sdkProject(), "src/B/B.csproj": sdkProject() };
  const line = (path) => `Project("{FAE04EC0-301F-11D3-BF4B-00C04F79EFBC}") = "Name", "${path}", "{1}"\r\nEndProject\r\n`;

  test.each([
    ["All.sln", line("src\\a\\A.csproj") + line("src")],
    ["All.slnx", `<Solution><Folder Name="/src/"><Project Path="src/A/A.csproj" /></Folder></Solution>`],
  ])("the projects of %s", async (name, text) => {
    const { report } = await evaluate({ ...projects, [name]: text });
    expect(report).toMatchObject({ solution: name, projects: [{ name: "A" }], problems: [{ path: "src/B/B.csproj", isGap: false }] });
  });

  test("the entry that is named", async () => {
    const files = { ...projects, "B.slnf": JSON.stringify({ solution: { path: "All.sln", projects: ["src\\B\\B.csproj"] } }) };
    for (const entry of ["B.slnf", "src/B", "src/B/B.csproj"])
      expect((await evaluate(files, { entry })).projects).toMatchObject([{ name: "B" }]);
    await expect(evaluate(files, { entry: "src/C" })).rejects.toThrow("no file or folder 'src/C'");
  });

  test("the others, when one project is broken, missing or not C#", async () => {
    const files = {
      ...projects,
      "src/B/B.csproj": "<Project>\n<Oops></Project>",
      "All.sln": ["src/A/A.csproj", "src/B/B.csproj", "C.csproj", "D.fsproj"].map(line).join(""),
    };
    const { report, messages } = await evaluate(files);
    expect(report.projects).toMatchObject([{ name: "A" }]);
    expect(messages).toEqual(
      ["C.csproj, which is not there", "D.fsproj is not a C# project", "line 2"].map((part) => expect.stringContaining(part)),
    );
  });

  test("each file-based app as a project, and the other loose files as one", async () => {
    const { projects: loaded } = await evaluate({
      "tools/greet.cs": "#!/usr/bin/env dotnet\n#:package Shapes@1.*\n#:property LangVersion=preview\nConsole.Write(1);",
      "A.cs": 'var text = """\n#:package No\n""";',
      "lib/B.cs": "",
    });
    expect(loaded).toMatchObject([
      {
        name: "greet",
        references: [{ package: "Shapes", version: "1.*" }],
        options: { languageVersion: "preview", features: ["FileBasedProgram"] },
      },
      { name: "App", documents: [{ path: "A.cs" }, { path: "lib/B.cs" }], references: [], options: { outputKind: "auto" } },
    ]);
  });

  test("what a file-based app includes as part of it, directives and all", async () => {
    const { projects, paths, options, messages } = await evaluate({
      "app.cs": "#:include parts/*.cs\n#:exclude parts/Old.cs\n#:include Gone.cs\nConsole.Write(1);",
      "parts/Near.cs": "#:include ../Far.cs\n#:property LangVersion=preview",
      "Far.cs": "",
    });
    expect([projects.length, paths.sort(), options.languageVersion]).toEqual([1, ["Far.cs", "app.cs", "parts/Near.cs"], "preview"]);
    expect(messages).toEqual(["It compiles Gone.cs, which is not among the files."]);
  });

  test("the project above a C# file or its folder, unless the file is an app", async () => {
    const tree = { "A.csproj": sdkProject(), "in/B.cs": "", "tool.cs": "#!/usr/bin/env dotnet" };
    const names = ["in/B.cs", "in", "tool.cs"].map(async (entry) => (await evaluate(tree, { entry })).name);
    expect(await Promise.all(names)).toEqual(["A", "A", "tool"]);
  });

  test("nothing for a framework that is misspelled", async () => {
    await expect(evaluate({ "A.csproj": sdkProject() }, { framework: "dotnet8" })).rejects.toThrow("'dotnet8' is neither a framework");
  });

  test("a solution filter with comments and a trailing comma", async () => {
    const filter = `{ "solution": { "path": "All.sln", /* few */ "projects": ["B.csproj",] } } // end`;
    const { name } = await evaluate({ "Few.slnf": filter, "A.csproj": sdkProject(), "B.csproj": sdkProject() }, { entry: "Few.slnf" });
    expect(name).toBe("B");
  });

  test("the defines of a version of Windows", async () => {
    const { options } = await evaluate({ "A.csproj": sdkProject().replace("net10.0", "net10.0-windows10.0.17763") });
    expect(options.defines.filter((name) => name.startsWith("WINDOWS")).join(" ")).toBe(
      "WINDOWS WINDOWS10_0_17763_0 WINDOWS7_0_OR_GREATER WINDOWS8_0_OR_GREATER WINDOWS10_0_17763_0_OR_GREATER",
    );
  });
});

test.each([
  ["UTF-8 with a mark", (text) => Buffer.from(`\uFEFF${text}`)],
  ["UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
  ["UTF-16 without a mark", (text) => Buffer.from(text, "utf16le")],
  ["big-endian UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
  ["Windows-1252", (text) => Buffer.from(text.replace("€", "\x80"), "latin1")],
])("files in %s read as clean ones", async (_, encode) => {
  const text = 'class Café { string Sign = "€"; }\r\n';
  const { documents, options } = await evaluate({
    "A.csproj": encode(sdkProject("<AssemblyName>Café</AssemblyName>")),
    "A.cs": encode(text),
  });
  expect([documents, options.assemblyName]).toEqual([[{ path: "A.cs", text }], "Café"]);
});

test("a project file is read in the encoding that it declares, and a stray byte does not spoil UTF-8", async () => {
  const { documents, options, messages } = await evaluate({
    "A.csproj": Buffer.from(
      `<?xml version="1.0" encoding="windows-1251"?>${sdkProject("<AssemblyName>\xC4\xEE\xEC</AssemblyName>")}`,
      "latin1",
    ),
    "A.cs": Buffer.concat([Buffer.from("class Crème_brûlée { } //"), Buffer.of(0x92)]),
  });
  expect([options.assemblyName, documents[0].text]).toEqual(["Дом", "class Crème_brûlée { } //\uFFFD"]);
  expect(messages).toEqual([expect.stringContaining("read as UTF-8")]);
});
