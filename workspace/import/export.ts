/** Writes a workspace as a zip that an import, or `dotnet build`, reads again: a checkout's files, or else documents with made-up project files. */

import { promisify } from "node:util";
import { crc32, deflateRaw } from "node:zlib";
import { Zip, type ZipInputFile } from "fflate";
import { isCSharpPath } from "../../src/semantics/project-input";
import type { Assemblies } from "../assemblies";
import { isAssemblyPath, isDerived, isKeyPath } from "../checkout/files";
import { checkoutOf } from "../checkout/state";
import { escapeXml } from "../files/xml";
import { folderNameOf, isGeneratedPath, isRazorPath } from "../../engine/generation/generated";
import { BUILT_IN_FRAMEWORK, type ProjectState, type Reference, type Snapshot } from "../../engine/snapshots/snapshot";
import { analysisProperties } from "./options/analysis-options";
import { ruleSetOf } from "./options/rule-set";

/** No other file of the workspace is likely to be there. */
const FOLDER = "diesis-projects";
const RULE_SET_FILE = "project.ruleset";
const UP = "../../";
const DEFLATED = 8;

/** By path. A text is written as UTF-8. */
type ZipFiles = Map<string, string | Uint8Array>;

export async function exportZip(name: string, snapshot: Snapshot, tenant: string, assemblies: Assemblies): Promise<Buffer> {
  const checkout = checkoutOf(snapshot);
  const describesItself =
    checkout?.pinned.length === 0 && checkout.placed.length === 0 && checkout.report.projects.some(({ path }) => path);
  return pack(await (describesItself ? ownFiles(snapshot, tenant, assemblies) : madeUpFiles(name, snapshot, tenant, assemblies)));
}

async function ownFiles({ documents }: Snapshot, tenant: string, assemblies: Assemblies): Promise<ZipFiles> {
  const files: ZipFiles = new Map();
  for (const [path, { text }] of documents) {
    if (isDerived(path)) continue;
    const { bytes, documentation } = (isAssemblyPath(path) && (await assemblies.file(tenant, text))) || {};
    files.set(path, bytes ?? (isKeyPath(path) ? Buffer.from(text, "hex") : text));
    if (documentation) files.set(path.replace(/dll$/i, "xml"), documentation);
  }
  return files;
}

async function madeUpFiles(name: string, { projects, documents }: Snapshot, tenant: string, assemblies: Assemblies): Promise<ZipFiles> {
  const files: ZipFiles = new Map();
  for (const path of projects.flatMap(({ paths }) => paths)) if (!isGeneratedPath(path)) files.set(path, documents.get(path)!.text);
  for (const project of projects) {
    files.set(projectPathOf(project.name), Buffer.from(projectFileOf(project)));
    const { severities } = project.options;
    if (severities) files.set(`${FOLDER}/${folderNameOf(project.name)}/${RULE_SET_FILE}`, Buffer.from(ruleSetOf(severities)));
    for (const { assembly } of project.references.filter((reference) => "assembly" in reference)) {
      const { bytes, documentation } = (await assemblies.file(tenant, assembly)) ?? {};
      if (bytes) files.set(`${FOLDER}/${assembly}.dll`, bytes);
      if (documentation) files.set(`${FOLDER}/${assembly}.xml`, documentation);
    }
  }
  const listed = projects.map((project) => `  <Project Path="${escapeXml(projectPathOf(project.name))}" />\n`);
  files.set(`${name}.slnx`, Buffer.from(`<Solution>\n${listed.join("")}</Solution>\n`));
  return files;
}

/** Node deflates on another thread. */
async function pack(files: ZipFiles): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  for (const [filename, content] of files) {
    const bytes = typeof content === "string" ? Buffer.from(content) : content;
    const entry: ZipInputFile = { filename, size: bytes.length, crc: crc32(bytes), compression: DEFLATED };
    zip.add(entry);
    entry.ondata!(null, await promisify(deflateRaw)(bytes), true);
  }
  zip.end();
  return Buffer.concat(chunks);
}

function projectPathOf(name: string): string {
  return `${FOLDER}/${folderNameOf(name)}/${folderNameOf(name)}.csproj`;
}

/** Text stays text to both XML and MSBuild, which trims what it reads. */
function literal(text: string): string {
  return escapeXml(text.replace(/[%;$@'*?]|^ | $/g, (character) => `%${character.charCodeAt(0).toString(16)}`));
}

function item(type: string, include: string, metadata: Record<string, string | undefined> = {}): string {
  const attributes = Object.entries({ Include: include, ...metadata }).flatMap(([name, value]) =>
    value ? `${name}="${literal(value)}"` : [],
  );
  return `<${type} ${attributes.join(" ")} />`;
}

function projectFileOf(project: ProjectState): string {
  const { paths, references, options } = project;
  const isNetFramework = /^net\d+$/.test(options.framework ?? "");
  const items = [
    ...paths.filter((path) => !isGeneratedPath(path)).map((path) => item(itemTypeOf(path), UP + path)),
    ...(options.usings ?? []).map(usingItem),
    ...(options.frameworkReferences ?? []).map((name) => item(isNetFramework ? "Reference" : "FrameworkReference", name)),
    ...references.map(referenceItem),
  ];
  const group = (name: string, lines: string[]) => `  <${name}>\n${lines.map((line) => `    ${line}\n`).join("")}  </${name}>\n`;
  const sdk = paths.some(isRazorPath) ? "Microsoft.NET.Sdk.Razor" : "Microsoft.NET.Sdk";
  return `<Project Sdk="${sdk}">\n${group("PropertyGroup", propertiesOf(project))}${group("ItemGroup", items)}</Project>\n`;
}

function propertiesOf({ name, options }: ProjectState): string[] {
  const { warningsAsErrors } = options;
  const values = {
    TargetFramework: options.framework ?? BUILT_IN_FRAMEWORK,
    AssemblyName: options.assemblyName ?? name,
    RootNamespace: options.build?.properties?.RootNamespace,
    OutputType: options.outputKind === "exe" ? "Exe" : undefined,
    LangVersion: options.languageVersion ?? "latest",
    Nullable: options.nullable,
    DefineConstants: options.defines ?? [],
    AllowUnsafeBlocks: options.allowUnsafe,
    CheckForOverflowUnderflow: options.checked,
    Features: options.features,
    NoWarn: options.noWarn,
    [typeof warningsAsErrors === "boolean" ? "TreatWarningsAsErrors" : "WarningsAsErrors"]: warningsAsErrors,
    WarningsNotAsErrors: options.warningsNotAsErrors,
    WarningLevel: options.warningLevel,
    ...analysisProperties(options.analysis),
    StartupObject: options.build?.mainType,
    CodeAnalysisRuleSet: options.severities && RULE_SET_FILE,
    DisableImplicitFrameworkDefines: true,
    DisableImplicitConfigurationDefines: true,
    DisableTransitiveProjectReferences: true,
    EnableDefaultItems: false,
    GenerateAssemblyInfo: false,
  };
  return Object.entries(values).flatMap(([property, value]) => {
    return value === undefined ? [] : `<${property}>${[value].flat().map(String).map(literal).join(";")}</${property}>`;
  });
}

function itemTypeOf(path: string): string {
  return isCSharpPath(path)
    ? "Compile"
    : isRazorPath(path)
      ? "Content"
      : /\.(?:editor|global)config$/i.test(path)
        ? "EditorConfigFiles"
        : "AdditionalFiles";
}

function usingItem(using: string): string {
  const [, isStatic, alias, name] = /^(static\s+)?(?:(\w+)\s*=\s*)?(.*)$/s.exec(using)!;
  return item("Using", name, { Static: isStatic && "true", Alias: alias });
}

function referenceItem(reference: Reference): string {
  const Aliases = reference.aliases?.join();
  if ("project" in reference) return item("ProjectReference", UP + projectPathOf(reference.project), { Aliases });
  if ("assembly" in reference) return item("Reference", `../${reference.assembly}.dll`, { Aliases });
  return item("PackageReference", reference.package, { Version: reference.version, Aliases });
}
