/** Shorthands for writing the project files that stand in for the SDK's. */

export const SDK_FOLDER = "/.sdk";

/** Global properties by which the importer brings in the build files of packages. */
export const PACKAGE_PROPS = "DiesisPackageProps";
export const PACKAGE_TARGETS = "DiesisPackageTargets";

export const set = (name: string, value: string, condition = ""): string =>
  `<PropertyGroup><${name} Condition="${condition}">${value}</${name}></PropertyGroup>`;

export const append = (name: string, value: string, condition = ""): string => set(name, `$(${name});${value}`, condition);

/** Sets, in order, those of the properties that have no value yet. */
export function defaults(values: Record<string, string>, condition = ""): string {
  const properties = Object.entries(values).map(([name, value]) => `<${name} Condition="'$(${name})' == ''">${value}</${name}>`);
  return `<PropertyGroup Condition="${condition}">${properties.join("")}</PropertyGroup>`;
}

/** Gives each of the names, which are separated by spaces, the same default. */
export const allDefaultTo = (value: string, names: string): string =>
  defaults(Object.fromEntries(names.split(/\s+/).map((name) => [name, value])));

export const asFolder = (name: string): string => set(name, `$(${name})/`, `'$(${name})' != '' and !HasTrailingSlash('$(${name})')`);

export const items = (condition: string, content: string): string => `<ItemGroup Condition="${condition}">${content}</ItemGroup>`;

export const importBuiltIn = (file: string): string => `<Import Project="${SDK_FOLDER}/${file}" />`;

/** The files that a property names, by which a project hooks into the SDK. */
export const importHook = (name: string): string => `<Import Project="$(${name})" Condition="'$(${name})' != ''" />`;

export const importIfThere = (path: string): string => `<Import Project="${path}" Condition="Exists('${path}')" />`;

export const importNearest = (name: string, file: string): string =>
  defaults({ [`Import${name}`]: "true", [`${name}Path`]: `$([MSBuild]::GetPathOfFileAbove('${file}', '$(MSBuildProjectDirectory)'))` }) +
  `<Import Project="$(${name}Path)" Condition="'$(Import${name})' == 'true' and Exists('$(${name}Path)')" />`;

export const ON_NET_FRAMEWORK = "'$(TargetFrameworkIdentifier)' == '.NETFramework'";
export const ON_NET = "'$(TargetFrameworkIdentifier)' == '.NETCoreApp'";
