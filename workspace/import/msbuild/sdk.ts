/** Stands in for the .NET SDK's own project files: the properties that projects can see, and the items that bear on the compiler. */

import { parseXml, type XmlElement } from "../../files/xml";
import { SDK_FOLDER } from "./sdk-markup";
import { COMMON_PROPS, PROPS_BY_FLAVOUR } from "./sdk-props";
import { CSHARP_TARGETS, SDK_TARGETS } from "./sdk-targets";

export const RESERVED_PROPERTIES = {
  OS: "Unix",
  MSBuildRuntimeType: "Core",
  MSBuildToolsVersion: "Current",
  MSBuildVersion: "18.0.0",
  MSBuildAssemblyVersion: "18.0",
  VisualStudioVersion: "18.0",
  NETCoreSdkVersion: "10.0.100",
  NETCoreSdkRuntimeIdentifier: "linux-x64",
  NETCoreSdkPortableRuntimeIdentifier: "linux-x64",
  NETCoreAppMaximumVersion: "10.0",
  BundledNETCoreAppTargetFramework: "net10.0",
  BundledNETCoreAppTargetFrameworkVersion: "10.0",
  SupportsRoslynComponentVersioning: "true",
  MSBuildToolsPath: SDK_FOLDER,
  MSBuildBinPath: SDK_FOLDER,
  MSBuildExtensionsPath: SDK_FOLDER,
  MSBuildExtensionsPath32: SDK_FOLDER,
  MSBuildSDKsPath: SDK_FOLDER,
};

const parsed = new Map<string[], XmlElement>();

export function isBuiltInSdk(name: string): boolean {
  return /^Microsoft\.NET\.Sdk/i.test(name) && Object.hasOwn(PROPS_BY_FLAVOUR, name.toLowerCase().slice("Microsoft.NET.Sdk".length));
}

export function builtInFile(path: string): XmlElement | undefined {
  const content = path.startsWith(`${SDK_FOLDER}/`) ? contentOf(path.toLowerCase()) : undefined;
  if (content && !parsed.has(content)) parsed.set(content, parseXml(`<Project>${content.join("")}</Project>`));
  return content && parsed.get(content);
}

const AFTER_ANY_FLAVOUR = [`<Import Project="Sdk.targets" Sdk="Microsoft.NET.Sdk" />`];

function contentOf(path: string): string[] | undefined {
  if (path.endsWith("/microsoft.common.props")) return COMMON_PROPS;
  if (path.endsWith("/microsoft.csharp.targets")) return CSHARP_TARGETS;
  const [, flavour, extension] = /\/microsoft\.net\.sdk(\.\w+|)\/sdk\.(props|targets)$/.exec(path) ?? [];
  if (extension === "targets") return flavour === "" ? SDK_TARGETS : AFTER_ANY_FLAVOUR;
  return extension ? PROPS_BY_FLAVOUR[flavour] : undefined;
}
