/** Stands in for the .NET SDK's own project files: the few defaults that bear on the compiler, in the order that they apply. */

import { IMPLICIT_USINGS } from "../../console-options";
import { parseXml, type XmlElement } from "../../files/xml";
import { ASP_NET_CORE } from "../../nuget/reference-packs";

export const SDK_FOLDER = "/.sdk";

/** Global properties by which the importer brings in the build files of packages. */
export const PACKAGE_PROPS = "DiesisPackageProps";
export const PACKAGE_TARGETS = "DiesisPackageTargets";

export const RESERVED_PROPERTIES = {
  OS: "Unix",
  MSBuildRuntimeType: "Core",
  MSBuildToolsVersion: "Current",
  MSBuildVersion: "18.0.0",
  MSBuildAssemblyVersion: "18.0",
  VisualStudioVersion: "18.0",
  NETCoreSdkVersion: "10.0.100",
  BundledNETCoreAppTargetFrameworkVersion: "10.0",
  MSBuildToolsPath: SDK_FOLDER,
  MSBuildBinPath: SDK_FOLDER,
  MSBuildExtensionsPath: SDK_FOLDER,
  MSBuildExtensionsPath32: SDK_FOLDER,
};

const set = (name: string, value: string, condition = "") =>
  `<PropertyGroup><${name} Condition="${condition}">${value}</${name}></PropertyGroup>`;
const initially = (name: string, value: string) => set(name, value, `'$(${name})' == ''`);
const items = (condition: string, content: string) => `<ItemGroup Condition="${condition}">${content}</ItemGroup>`;
const usings = (names: string, condition = "true") =>
  items(`('$(ImplicitUsings)' == 'enable' or '$(ImplicitUsings)' == 'true') and ${condition}`, `<Using Include="${names}" />`);
const importSdk = (name: string, file: string) => `<Import Project="${file}" Sdk="Microsoft.NET.Sdk${name}" />`;

const importNearest = (switchName: string, file: string) =>
  initially(`${switchName}Path`, `$([MSBuild]::GetPathOfFileAbove('${file}', '$(MSBuildProjectDirectory)'))`) +
  `<Import Project="$(${switchName}Path)" Condition="'$(Import${switchName})' != 'false' and Exists('$(${switchName}Path)')" />`;

const defaultItems = (type: string, pattern: string) =>
  items(
    `'$(EnableDefaultItems)' != 'false' and '$(EnableDefault${type}Items)' != 'false'`,
    `<${type} Include="${pattern}" Exclude="$(DefaultItemExcludes);$(DefaultExcludesInProjectFolder)" />`,
  );

const EXTENSIONS_USINGS = "Microsoft.Extensions.Configuration;Microsoft.Extensions.DependencyInjection;Microsoft.Extensions.Logging";
const WEB_USINGS =
  "System.Net.Http.Json;Microsoft.AspNetCore.Builder;Microsoft.AspNetCore.Hosting;Microsoft.AspNetCore.Http;Microsoft.AspNetCore.Routing";
const ON_NET_FRAMEWORK = "'$(TargetFrameworkIdentifier)' == '.NETFramework'";
const NET_FRAMEWORK_REFERENCES =
  "System;System.Core;System.Data;System.Drawing;System.IO.Compression.FileSystem;System.Numerics;System.Runtime.Serialization;System.Xml;System.Xml.Linq";

const COMMON_PROPS = [
  importNearest("DirectoryBuildProps", "Directory.Build.props"),
  initially("BaseIntermediateOutputPath", "obj/"),
  `<Import Project="$(${PACKAGE_PROPS})" />`,
  importNearest("DirectoryPackagesProps", "Directory.Packages.props"),
];

const CSHARP_TARGETS = [
  set("Language", "C#"),
  set("DefaultLanguageSourceExtension", ".cs"),
  `<Import Project="$(${PACKAGE_TARGETS})" />`,
  importNearest("DirectoryBuildTargets", "Directory.Build.targets"),
];

const SDK_PROPS = [
  set("UsingMicrosoftNETSdk", "true"),
  `<Import Project="${SDK_FOLDER}/Microsoft.Common.props" />`,
  initially("Platform", "AnyCPU"),
  initially("OutputType", "Library"),
  initially("AssemblyName", "$(MSBuildProjectName)"),
  initially("RootNamespace", "$(MSBuildProjectName.Replace(' ', '_'))"),
  initially("NoWarn", "1701;1702"),
  set("DefineConstants", "$(DefineConstants);TRACE"),
  defaultItems("Compile", "**/*.cs"),
  items(`${ON_NET_FRAMEWORK} and '$(DisableImplicitFrameworkReferences)' != 'true'`, `<Reference Include="${NET_FRAMEWORK_REFERENCES}" />`),
  usings(IMPLICIT_USINGS.join(";")),
  items(`${ON_NET_FRAMEWORK} or '$(UseWPF)' == 'true'`, `<Using Remove="System.Net.Http" />`),
  items("'$(UseWPF)' == 'true'", `<Using Remove="System.IO" />`) +
    defaultItems("Page", "**/*.xaml").replace('Condition="', "$&'$(UseWPF)' == 'true' and "),
  usings("System.Drawing;System.Windows.Forms", "'$(UseWindowsForms)' == 'true'"),
  items("'$(UseWPF)' == 'true' or '$(UseWindowsForms)' == 'true'", `<FrameworkReference Include="Microsoft.WindowsDesktop.App" />`),
];

const SDK_TARGETS = [
  initially("TargetFrameworkIdentifier", "$([MSBuild]::GetTargetFrameworkIdentifier('$(TargetFramework)'))"),
  initially("TargetFrameworkVersion", "v$([MSBuild]::GetTargetFrameworkVersion('$(TargetFramework)'))"),
  initially("TargetPlatformIdentifier", "$([MSBuild]::GetTargetPlatformIdentifier('$(TargetFramework)'))"),
  set("TargetFrameworkMoniker", "$(TargetFrameworkIdentifier),Version=$(TargetFrameworkVersion)"),
  set("_TargetFrameworkVersionWithoutV", "$(TargetFrameworkVersion.TrimStart('vV'))"),
  initially("BaseOutputPath", "bin/"),
  set("DefaultItemExcludes", "$(DefaultItemExcludes);$(BaseOutputPath)/**;$(BaseIntermediateOutputPath)/**"),
  set("DefaultItemExcludes", "$(DefaultItemExcludes);bin/**;obj/**", "'$(UseArtifactsOutput)' == 'true' or '$(ArtifactsPath)' != ''"),
  set("DefaultExcludesInProjectFolder", "$(DefaultExcludesInProjectFolder);$(DefaultItemExcludesInProjectFolder);**/.*/**"),
  set(
    "DefineConstants",
    "$(DefineConstants);$(Configuration.ToUpperInvariant().Replace('-', '_').Replace('.', '_').Replace(' ', '_'))",
    "'$(DisableImplicitConfigurationDefines)' != 'true'",
  ),
  `<Import Project="${SDK_FOLDER}/Microsoft.CSharp.targets" />`,
];

const RAZOR_PROPS = [
  set("UsingMicrosoftNETSdkRazor", "true"),
  importSdk("", "Sdk.props"),
  defaultItems("Content", "**/*.razor;**/*.cshtml"),
];

const WEB_APPLICATION = [
  importSdk(".Razor", "Sdk.props"),
  set("OutputType", "Exe"),
  set("DefaultItemExcludes", "$(DefaultItemExcludes);**/node_modules/**;**/bower_components/**;wwwroot/**"),
];

/** What each SDK puts before the project, by the end of its name. After the project, all do the same. */
const FLAVOURS: Record<string, string[]> = {
  "": SDK_PROPS,
  ".razor": RAZOR_PROPS,
  ".windowsdesktop": [importSdk("", "Sdk.props")],
  ".worker": [importSdk("", "Sdk.props"), set("OutputType", "Exe"), usings(`${EXTENSIONS_USINGS};Microsoft.Extensions.Hosting`)],
  ".blazorwebassembly": [set("UsingMicrosoftNETSdkBlazorWebAssembly", "true"), ...WEB_APPLICATION, usings(EXTENSIONS_USINGS)],
  ".web": [
    set("UsingMicrosoftNETSdkWeb", "true"),
    ...WEB_APPLICATION,
    usings(`${WEB_USINGS};${EXTENSIONS_USINGS};Microsoft.Extensions.Hosting`),
    items("true", `<FrameworkReference Include="${ASP_NET_CORE}" />`),
  ],
};

const parsed = new Map<string[], XmlElement>();

export function isBuiltInSdk(name: string): boolean {
  return /^Microsoft\.NET\.Sdk/i.test(name) && Object.hasOwn(FLAVOURS, name.toLowerCase().slice("Microsoft.NET.Sdk".length));
}

export function builtInFile(path: string): XmlElement | undefined {
  const content = path.startsWith(`${SDK_FOLDER}/`) ? contentOf(path.toLowerCase()) : undefined;
  if (content && !parsed.has(content)) parsed.set(content, parseXml(`<Project>${content.join("")}</Project>`));
  return content && parsed.get(content);
}

const AFTER_ANY_FLAVOUR = [importSdk("", "Sdk.targets")];

function contentOf(path: string): string[] | undefined {
  if (path.endsWith("/microsoft.common.props")) return COMMON_PROPS;
  if (path.endsWith("/microsoft.csharp.targets")) return CSHARP_TARGETS;
  const [, flavour, extension] = /\/microsoft\.net\.sdk(\.\w+|)\/sdk\.(props|targets)$/.exec(path) ?? [];
  if (extension === "targets") return flavour === "" ? SDK_TARGETS : AFTER_ANY_FLAVOUR;
  return extension ? FLAVOURS[flavour] : undefined;
}
