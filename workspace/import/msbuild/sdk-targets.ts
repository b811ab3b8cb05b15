/** What the .NET SDK sets after a project's own properties, in the order that it applies. Items see all of it. */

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
  ON_NET,
  ON_NET_FRAMEWORK,
  PACKAGE_TARGETS,
  set,
} from "./sdk-markup";

/** The value of `SolutionDir` and its like when no solution is built. */
export const UNDEFINED = "*Undefined*";

/** The SDK's targets to which projects hook their own, in the order of a build. */
export const UP_TO_THE_COMPILER = `
  _CheckForInvalidConfigurationAndPlatform; ProcessFrameworkReferences; CollectPackageReferences; CheckForDuplicateItems;
  $(BuildDependsOn); BuildOnlySettings; GetFrameworkPaths; GetReferenceAssemblyPaths; $(PrepareForBuildDependsOn); PrepareForBuild;
  AddImplicitDefineConstants; PreBuildEvent; BeforeResolveReferences; AssignProjectConfiguration; ResolvePackageAssets;
  ResolveLockFileReferences; ResolveLockFileAnalyzers; ResolvePackageDependenciesForBuild; PrepareProjectReferences;
  ResolveProjectReferences; ResolveFrameworkReferences; ResolveTargetingPackAssets; $(ResolveAssemblyReferencesDependsOn);
  ResolveAssemblyReferences; AfterResolveReferences; $(ResolveReferencesDependsOn); ResolveReferences; AssignTargetPaths;
  PrepareResourceNames; BeforeResGen; FindReferenceAssembliesForReferences; CoreResGen; AfterResGen; ResGen; $(PrepareResourcesDependsOn);
  PrepareResources; ResolveKeySource; GenerateGlobalUsings; GenerateMSBuildEditorConfigFileShouldRun; GenerateMSBuildEditorConfigFileCore;
  GenerateMSBuildEditorConfigFile; GetAssemblyVersion; GetAssemblyAttributes; CoreGenerateAssemblyInfo; GenerateAssemblyInfo;
  BeforeCompile; $(CompileDependsOn); $(CoreCompileDependsOn); CoreCompile`;

const IS_SDK = "'$(UsingMicrosoftNETSdk)' == 'true'";
const USES_ARTIFACTS = "'$(UseArtifactsOutput)' == 'true'";
const MAJOR_VERSION = "$(_TargetFrameworkVersionWithoutV.Split('.')[0])";
const from = (version: string) => `${ON_NET} and $([MSBuild]::VersionGreaterThanOrEquals($(TargetFrameworkVersion), '${version}'))`;

const FRAMEWORK = [
  // Unless both are set, both are inferred anew.
  `<PropertyGroup Condition="'$(TargetFramework)' != '' and ('$(TargetFrameworkIdentifier)' == '' or '$(TargetFrameworkVersion)' == '')">
    <TargetFrameworkIdentifier>$([MSBuild]::GetTargetFrameworkIdentifier('$(TargetFramework)'))</TargetFrameworkIdentifier>
    <TargetFrameworkVersion>v$([MSBuild]::GetTargetFrameworkVersion('$(TargetFramework)'))</TargetFrameworkVersion>
  </PropertyGroup>`,
  defaults({ TargetPlatformIdentifier: "$([MSBuild]::GetTargetPlatformIdentifier('$(TargetFramework)'))" }, "'$(TargetFramework)' != ''"),
  defaults(
    { TargetPlatformVersion: "$([MSBuild]::GetTargetPlatformVersion('$(TargetFramework)'))" },
    "'$(TargetPlatformIdentifier)' != ''",
  ),
  set("TargetPlatformVersion", "7.0", "'$(TargetPlatformIdentifier)' == 'windows' and '$(TargetPlatformVersion)' == '0.0'"),
  set("_TargetFrameworkVersionWithoutV", "$(TargetFrameworkVersion.TrimStart('vV'))"),
];

const IDENTITY = [
  defaults({ VersionPrefix: "1.0.0" }, "'$(Version)' == ''"),
  defaults({ Version: "$(VersionPrefix)-$(VersionSuffix)" }, "'$(VersionSuffix)' != ''"),
  defaults({
    Version: "$(VersionPrefix)",
    Authors: "$(AssemblyName)",
    Company: "$(Authors)",
    AssemblyTitle: "$(AssemblyName)",
    Product: "$(AssemblyName)",
  }),
];

const OUTPUT_FOLDERS = [
  defaults({ PlatformName: "$(Platform)", AppendTargetFrameworkToOutputPath: "true", AppendRuntimeIdentifierToOutputPath: "true" }),
  set("_PlatformFolder", "$(PlatformName)/", "'$(PlatformName)' != 'AnyCPU' and '$(AppendPlatformToOutputPath)' != 'false'"),
  defaults(
    { ArtifactsPivots: "$(Configuration.ToLowerInvariant())_$(TargetFramework)" },
    `${USES_ARTIFACTS} and '$(TargetFrameworks)' != ''`,
  ),
  defaults(
    {
      ArtifactsPivots: "$(Configuration.ToLowerInvariant())",
      BaseOutputPath: "$(ArtifactsPath)/bin/$(ArtifactsProjectName)/",
      OutputPath: "$(BaseOutputPath)$(ArtifactsPivots)/",
      IntermediateOutputPath: "$(BaseIntermediateOutputPath)$(ArtifactsPivots)/",
    },
    USES_ARTIFACTS,
  ),
  defaults({ BaseOutputPath: "bin/" }),
  asFolder("BaseOutputPath"),
  asFolder("BaseIntermediateOutputPath"),
  defaults({
    OutputPath: "$(BaseOutputPath)$(_PlatformFolder)$(Configuration)/",
    IntermediateOutputPath: "$(BaseIntermediateOutputPath)$(_PlatformFolder)$(Configuration)/",
  }),
  asFolder("OutputPath"),
  asFolder("IntermediateOutputPath"),
  defaults({ PackageOutputPath: "$(OutputPath)" }),
  append("DefaultItemExcludes", "$(OutputPath)**;$(IntermediateOutputPath)**"),
  append("DefaultItemExcludes", "$(ArtifactsPath)/**;bin/**;obj/**", `${USES_ARTIFACTS} and '$(ArtifactsPath)' != ''`),
  ...["OutputPath", "IntermediateOutputPath"].map((name) =>
    set(name, `$(${name})$(TargetFramework)/`, `!(${USES_ARTIFACTS}) and '$(AppendTargetFrameworkToOutputPath)' == 'true'`),
  ),
];

const LANGUAGE_VERSION = [
  defaults({ MaxSupportedLangVersion: `$([System.Math]::Min(14, $([MSBuild]::Add(${MAJOR_VERSION}, 4)))).0` }, from("5.0")),
  defaults({ MaxSupportedLangVersion: "8.0" }, `${from("3.0")} or '$(TargetFrameworkMoniker)' == '.NETStandard,Version=v2.1'`),
  defaults({ MaxSupportedLangVersion: "7.3", LangVersion: "$(MaxSupportedLangVersion)" }),
];

/** Old projects import this by name. */
export const CSHARP_TARGETS = [
  importIfThere("$(CustomBeforeMicrosoftCSharpTargets)"),
  set("Language", "C#"),
  set("DefaultLanguageSourceExtension", ".cs"),
  defaults({ TargetFrameworkIdentifier: ".NETFramework", TargetFrameworkVersion: "v4.0" }),
  set("TargetFrameworkMoniker", "$(TargetFrameworkIdentifier),Version=$(TargetFrameworkVersion)"),
  ...LANGUAGE_VERSION,
  append("NoWarn", "1701;1702"),
  items("'$(DiscoverGlobalAnalyzerConfigFiles)' != 'false'", `<EditorConfigFiles Include="@(GlobalAnalyzerConfigFiles)" />`),
  importIfThere("$(MSBuildProjectFullPath).user"),
  importIfThere("$(CustomBeforeMicrosoftCommonTargets)"),
  defaults({ Configuration: "Debug", Platform: "AnyCPU", OutputType: "exe", AssemblyName: "$(RootNamespace)" }, `!(${IS_SDK})`),
  defaults({ TargetExt: ".exe" }, `${ON_NET_FRAMEWORK} and $(OutputType.ToLowerInvariant().EndsWith('exe'))`),
  defaults({ BaseIntermediateOutputPath: "obj/", OutputPath: "bin/$(Configuration)/", OutDir: "$(OutputPath)" }),
  asFolder("OutDir"),
  defaults({
    IntermediateOutputPath: "$(BaseIntermediateOutputPath)$(Configuration)/",
    ConfigurationName: "$(Configuration)",
    PlatformName: "$(Platform)",
    ProjectName: "$(MSBuildProjectName)",
    ProjectFileName: "$(MSBuildProjectFile)",
    ProjectExt: "$(MSBuildProjectExtension)",
    ProjectDir: "$(MSBuildProjectDirectory)/",
    ProjectPath: "$(ProjectDir)$(ProjectFileName)",
    TargetName: "$(AssemblyName)",
    TargetExt: ".dll",
    TargetFileName: "$(TargetName)$(TargetExt)",
    TargetDir: "$([MSBuild]::NormalizeDirectory($(OutDir)))",
    TargetPath: "$(TargetDir)$(TargetFileName)",
    PublishDir: "$(OutputPath)publish/",
    AppDesignerFolder: "Properties",
  }),
  allDefaultTo(UNDEFINED, "DevEnvDir SolutionDir SolutionExt SolutionFileName SolutionName SolutionPath"),
  // The SDK starts these lists anew here, so what a project has added to them itself is lost.
  set("BuildDependsOn", "BeforeBuild"),
  ...["Compile", "PrepareForBuild", "ResolveReferences", "ResolveAssemblyReferences"].map((name) => set(`${name}DependsOn`, "")),
  ...["BeforeBuild", "BeforeResolveReferences", "AfterResolveReferences", "BeforeCompile"].map((name) => `<Target Name="${name}" />`),
  importIfThere("$(CustomAfterMicrosoftCommonTargets)"),
  // MAUI's workload compiles only the folder of the platform that is built.
  ...Object.entries({ Android: "android", iOS: "ios", MacCatalyst: "maccatalyst", Tizen: "tizen", Windows: "windows" }).map(
    ([folder, platform]) =>
      items(
        `'$(UseMaui)$(SingleProject)' == 'truetrue' and !$(TargetFramework.Contains('-${platform}'))`,
        `<Compile Remove="Platforms/${folder}/**" />`,
      ),
  ),
  importHook(PACKAGE_TARGETS),
  importHook("CustomBeforeDirectoryBuildTargets"),
  importNearest("DirectoryBuildTargets", "Directory.Build.targets"),
  importHook("CustomAfterDirectoryBuildTargets"),
  importIfThere("$(CustomAfterMicrosoftCSharpTargets)"),
];

const WARNINGS = [
  append("WarningsAsErrors", "SYSLIB0011", `${from("8.0")} and '$(EnableUnsafeBinaryFormatterSerialization)' != 'true'`),
  defaults({ AnalysisLevel: "latest" }, from("10.0")),
  defaults({ AnalysisLevel: "$(_TargetFrameworkVersionWithoutV)" }, from("5.0")),
  defaults({ EnableNETAnalyzers: "true" }, `${from("5.0")} and !$(AnalysisLevel.StartsWith('none')) and !$(AnalysisLevel.StartsWith('4'))`),
  defaults({ WarningLevel: "9999" }, "'$(AnalysisLevel)' == 'preview'"),
  defaults({ WarningLevel: "4" }, ON_NET_FRAMEWORK),
  defaults({ WarningLevel: MAJOR_VERSION }, ON_NET),
];

export const SDK_TARGETS = [
  importHook("BeforeMicrosoftNETSdkTargets"),
  ...IDENTITY,
  importHook("BeforeTargetFrameworkInferenceTargets"),
  ...FRAMEWORK,
  ...OUTPUT_FOLDERS,
  defaults({ GenerateDocumentationFile: "true" }, "'$(DocumentationFile)' != ''"),
  defaults({ GenerateDocumentationFile: "false" }),
  defaults({ DocumentationFile: "$(IntermediateOutputPath)$(AssemblyName).xml" }, "'$(GenerateDocumentationFile)' == 'true'"),
  set("DocumentationFile", "", "'$(GenerateDocumentationFile)' != 'true'"),
  importBuiltIn("Microsoft.CSharp.targets"),
  allDefaultTo(
    "true",
    `EnableDefaultItems EnableDefaultCompileItems EnableDefaultEmbeddedResourceItems EnableDefaultNoneItems GenerateAssemblyInfo
    GenerateTargetFrameworkAttribute GenerateDependencyFile IncludeBuildOutput IsPublishable`,
  ),
  allDefaultTo("false", "EmitCompilerGeneratedFiles EnforceCodeStyleInBuild"),
  append("DefaultItemExcludes", "$(BaseOutputPath)/**;$(BaseIntermediateOutputPath)/**"),
  append("DefaultItemExcludes", "$(PublishDir)/**", "'$([MSBuild]::NormalizeDirectory($(PublishDir)))' != '$(ProjectDir)'"),
  append("DefaultExcludesInProjectFolder", "$(DefaultItemExcludesInProjectFolder);**/.*/**"),
  set("LangVersion", "preview", `'$(EnablePreviewFeatures)' == 'true' and ${from("10.0")}`),
  append(
    "DefineConstants",
    "$(Configuration.ToUpperInvariant().Replace('-', '_').Replace('.', '_').Replace(' ', '_'))",
    "'$(DisableImplicitConfigurationDefines)' != 'true'",
  ),
  ...WARNINGS,
  importHook("AfterMicrosoftNETSdkTargets"),
  defaults({ IsPackable: "false" }, "'$(IsTestProject)' == 'true'"),
  defaults({
    IsPackable: "true",
    PackageId: "$(AssemblyName)",
    PackageVersion: "$(Version)",
    ProjectAssetsFile: "$(MSBuildProjectExtensionsPath)project.assets.json",
  }),
];
