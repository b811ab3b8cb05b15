/** What the .NET SDK sets before a project's own properties, in the order that it applies. */

import { IMPLICIT_USINGS } from "../../../engine/console-options";
import { ASP_NET_CORE } from "../../nuget/reference-packs";
import {
  allDefaultTo,
  append,
  asFolder,
  defaults,
  importBuiltIn,
  importHook,
  importIfThere,
  importNearest,
  items,
  ON_NET_FRAMEWORK,
  PACKAGE_PROPS,
  set,
} from "./sdk-markup";

const usings = (names: string, condition = "true") =>
  items(`('$(ImplicitUsings)' == 'enable' or '$(ImplicitUsings)' == 'true') and ${condition}`, `<Using Include="${names}" />`);
const importSdk = (name: string) => `<Import Project="Sdk.props" Sdk="Microsoft.NET.Sdk${name}" />`;

const defaultItems = (type: string, pattern: string, condition = "true") =>
  items(
    `${condition} and '$(EnableDefaultItems)' != 'false' and '$(EnableDefault${type}Items)' != 'false'`,
    `<${type} Include="${pattern}" Exclude="$(DefaultItemExcludes);$(DefaultExcludesInProjectFolder)" />`,
  );

const EXTENSIONS_USINGS = "Microsoft.Extensions.Configuration;Microsoft.Extensions.DependencyInjection;Microsoft.Extensions.Logging";
const WEB_USINGS =
  "System.Net.Http.Json;Microsoft.AspNetCore.Builder;Microsoft.AspNetCore.Hosting;Microsoft.AspNetCore.Http;Microsoft.AspNetCore.Routing";
const NET_FRAMEWORK_REFERENCES =
  "System;System.Core;System.Data;System.Drawing;System.IO.Compression.FileSystem;System.Numerics;System.Runtime.Serialization;System.Xml;System.Xml.Linq";

const ARTIFACTS_LAYOUT = [
  defaults({ UseArtifactsOutput: "true" }, "'$(ArtifactsPath)' != '' and '$(UsingMicrosoftArtifactsSdk)' != 'true'"),
  defaults(
    {
      ArtifactsPath:
        "$([System.IO.Path]::GetDirectoryName($([MSBuild]::ValueOrDefault($(DirectoryBuildPropsPath), $(MSBuildProjectFullPath)))))/artifacts",
      ArtifactsProjectName: "$(MSBuildProjectName)",
      BaseIntermediateOutputPath: "$(ArtifactsPath)/obj/$(ArtifactsProjectName)/",
    },
    "'$(UsingMicrosoftNETSdk)' == 'true' and '$(UseArtifactsOutput)' == 'true'",
  ),
];

/** Old projects import this by name. */
export const COMMON_PROPS = [
  importHook("CustomBeforeDirectoryBuildProps"),
  importNearest("DirectoryBuildProps", "Directory.Build.props"),
  importHook("CustomAfterDirectoryBuildProps"),
  // Old projects are built by an IDE, which always names a configuration.
  defaults({ Configuration: "Debug" }, "'$(UsingMicrosoftNETSdk)' != 'true'"),
  ...ARTIFACTS_LAYOUT,
  defaults({ BaseIntermediateOutputPath: "obj/", MSBuildProjectExtensionsPath: "$(BaseIntermediateOutputPath)" }),
  asFolder("BaseIntermediateOutputPath"),
  set("MSBuildProjectExtensionsPath", "$([MSBuild]::NormalizeDirectory($(MSBuildProjectExtensionsPath)))"),
  importHook(PACKAGE_PROPS),
  importIfThere("$(CustomBeforeMicrosoftCommonProps)"),
  set("MicrosoftCommonPropsHasBeenImported", "true"),
  importIfThere("$(CustomAfterMicrosoftCommonProps)"),
  importNearest("DirectoryPackagesProps", "Directory.Packages.props"),
];

const SDK_PROPS = [
  set("UsingMicrosoftNETSdk", "true"),
  set("UsingNETSdkDefaults", "true"),
  importBuiltIn("Microsoft.Common.props"),
  defaults({
    Configurations: "Debug;Release",
    Platforms: "AnyCPU",
    Configuration: "Debug",
    Platform: "AnyCPU",
    OutputType: "Library",
    AssemblyName: "$(MSBuildProjectName)",
    RootNamespace: "$(MSBuildProjectName.Replace(' ', '_'))",
    DebugType: "portable",
    FileAlignment: "512",
    ErrorReport: "prompt",
    RestoreProjectStyle: "PackageReference",
    NoWarn: "1701;1702",
  }),
  defaults({ DebugSymbols: "true", Optimize: "false" }, "'$(Configuration)' == 'Debug'"),
  defaults({ Optimize: "true" }, "'$(Configuration)' == 'Release'"),
  defaults({ PlatformTarget: "$(Platform)" }, "'$(Platform)' != 'AnyCPU'"),
  allDefaultTo(
    "true",
    "Deterministic EnableSourceLink EnableSourceControlManagerQueries PackRelease AutomaticallyUseReferenceAssemblyPackages",
  ),
  allDefaultTo(
    "false",
    `AllowUnsafeBlocks CheckForOverflowUnderflow TreatWarningsAsErrors SignAssembly DelaySign Prefer32Bit PreferNativeArm64
    GeneratePackageOnBuild PackageRequireLicenseAcceptance`,
  ),
  append("WarningsAsErrors", "NU1605"),
  set("DefineConstants", "$(DefineConstants);", "'$(DefineConstants)' != ''"),
  set("DefineConstants", "$(DefineConstants)TRACE"),
  defaultItems("Compile", "**/*.cs"),
  defaultItems("EmbeddedResource", "**/*.resx"),
  items(`${ON_NET_FRAMEWORK} and '$(DisableImplicitFrameworkReferences)' != 'true'`, `<Reference Include="${NET_FRAMEWORK_REFERENCES}" />`),
  ...IMPLICIT_USINGS.map((name) => (name === "System.Net.Http" ? usings(name, `!(${ON_NET_FRAMEWORK})`) : usings(name))),
  items("'$(UseWPF)' == 'true'", `<Using Remove="System.IO;System.Net.Http" />`),
  defaultItems("Page", "**/*.xaml", "'$(UseWPF)' == 'true'"),
  usings("System.Drawing;System.Windows.Forms", "'$(UseWindowsForms)' == 'true'"),
  items("'$(UseWPF)' == 'true' or '$(UseWindowsForms)' == 'true'", `<FrameworkReference Include="Microsoft.WindowsDesktop.App" />`),
];

const RAZOR_PROPS = [
  set("UsingMicrosoftNETSdkRazor", "true"),
  importSdk(""),
  append("DefaultItemExcludes", "**/node_modules/**;**/jspm_packages/**;**/bower_components/**"),
  defaultItems("Content", "**/*.razor;**/*.cshtml"),
];

const WEB_APPLICATION = [importSdk(".Razor"), set("OutputType", "Exe"), append("DefaultItemExcludes", "wwwroot/**")];

/** By the end of the SDK's name. */
export const PROPS_BY_FLAVOUR: Record<string, string[]> = {
  "": SDK_PROPS,
  ".razor": RAZOR_PROPS,
  ".windowsdesktop": [importSdk("")],
  ".worker": [
    set("UsingMicrosoftNETSdkWorker", "true"),
    importSdk(""),
    set("OutputType", "Exe"),
    usings(`${EXTENSIONS_USINGS};Microsoft.Extensions.Hosting`),
  ],
  ".blazorwebassembly": [set("UsingMicrosoftNETSdkBlazorWebAssembly", "true"), ...WEB_APPLICATION, usings(EXTENSIONS_USINGS)],
  ".web": [
    set("UsingMicrosoftNETSdkWeb", "true"),
    ...WEB_APPLICATION,
    defaults({ IsPackable: "false" }),
    usings(`${WEB_USINGS};${EXTENSIONS_USINGS};Microsoft.Extensions.Hosting`),
    items("true", `<FrameworkReference Include="${ASP_NET_CORE}" />`),
  ],
};
