/** Writes a project to a temporary folder, for a server that loads it with MSBuild. */

import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import type { Project } from "../../conformance/wire";

interface Options {
  readonly nullable?: string;
  readonly allowUnsafe?: boolean;
  readonly outputKind?: string;
  readonly defines?: readonly string[];
  readonly usings?: readonly string[];
}

/** Gives the folder, already restored. */
export function writeProject({ name, documents, options }: Project, hasAnalyzers = false): string {
  const folder = mkdtempSync(join(tmpdir(), "diesis-bench-"));
  for (const { path, text } of [...documents, { path: `${name}.csproj`, text: projectFile(options, hasAnalyzers) }]) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  const { status, stdout } = spawnSync("dotnet", ["restore", "--disable-build-servers"], { cwd: folder });
  if (status !== 0) throw new Error(`The project in ${folder} could not be restored.\n${String(stdout)}`);
  return folder;
}

function projectFile(
  { nullable = "disable", allowUnsafe = false, outputKind = "library", defines = [], usings = [] }: Options,
  hasAnalyzers: boolean,
): string {
  return `<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <TargetFramework>net10.0</TargetFramework>
    <OutputType>${outputKind}</OutputType>
    <Nullable>${nullable}</Nullable>
    <AllowUnsafeBlocks>${allowUnsafe}</AllowUnsafeBlocks>
    <DefineConstants>${defines.join(";")}</DefineConstants>
    <DisableDiagnosticTracing>true</DisableDiagnosticTracing>
    <DisableImplicitConfigurationDefines>true</DisableImplicitConfigurationDefines>
    <GenerateAssemblyInfo>false</GenerateAssemblyInfo>
    <EnableNETAnalyzers>${hasAnalyzers}</EnableNETAnalyzers>
    <EnforceCodeStyleInBuild>${hasAnalyzers}</EnforceCodeStyleInBuild>
    <GenerateDocumentationFile>${hasAnalyzers}</GenerateDocumentationFile>
    <NuGetAudit>false</NuGetAudit>
  </PropertyGroup>
  <ItemGroup>${usings.map((namespace) => `<Using Include="${namespace}" />`).join("")}</ItemGroup>
</Project>
`;
}
