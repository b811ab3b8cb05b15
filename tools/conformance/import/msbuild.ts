/** Asks MSBuild what it would give the compiler. It restores and evaluates a copy of the repository, and compiles nothing. */

import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, relative, resolve } from "node:path";
import { hash } from "../cache";
import { escapeXml } from "../../../workspace/files/xml";
import type { ImportedProject, ImportReport } from "../../../workspace/import/report";

/** Paths of the repository are relative to its root. All others are absolute. */
export interface CompilerInputs {
  readonly files: readonly string[];
  readonly defines: readonly string[];
  readonly references: readonly string[];
}

const RECORDER = `<Project><Target Name="RecordArguments" AfterTargets="CoreCompile">
  <WriteLinesToFile File="$(MSBuildProjectFullPath).$(TargetFramework).args" Lines="@(CscCommandLineArgs)" Overwrite="true" />
</Target></Project>`;

const DESIGN_TIME = "DesignTimeBuild=true;SkipCompilerExecution=true;ProvideCommandLineArgs=true;BuildProjectReferences=false";

export class MSBuild {
  /** One copy serves all runs, since a restore is slow. */
  readonly copy: string;

  constructor(private readonly repository: string) {
    this.copy = join(tmpdir(), "diesis-msbuild", `${basename(repository)}-${hash(repository)}`);
  }

  get hasEvaluated(): boolean {
    return existsSync(join(this.copy, "All.log"));
  }

  evaluate({ solution, projects }: ImportReport): void {
    rmSync(this.copy, { recursive: true, force: true });
    cpSync(this.repository, this.copy, { recursive: true });
    const [recorder, driver] = [join(this.copy, "recorder.targets"), join(this.copy, "driver.proj")];
    const calls = projects.map(({ path = "", framework }) => {
      const properties = `${DESIGN_TIME};TargetFramework=${framework};CustomAfterMicrosoftCommonTargets=${recorder}`;
      return `<MSBuild Projects="${escapeXml(path)}" Targets="Compile" Properties="${properties}" ContinueOnError="true" />`;
    });
    writeFileSync(recorder, RECORDER);
    writeFileSync(driver, `<Project><Target Name="All">${calls.join("\n")}</Target></Project>`);
    this.run(join(this.copy, solution ?? projects[0].path!), "Restore");
    this.forgetRestoreErrors();
    this.run(driver, "All");
  }

  /** The file beside a project that lists the compiler's arguments, one to a line. Undefined when MSBuild did not get so far. */
  commandLineOf({ path = "", framework }: ImportedProject): string | undefined {
    const file = join(this.copy, `${path}.${framework}.args`);
    return existsSync(file) ? file : undefined;
  }

  /** Undefined for a project that MSBuild could not restore or evaluate. */
  inputsOf(project: ImportedProject): CompilerInputs | undefined {
    const file = this.commandLineOf(project);
    if (!file || this.hasFailedRestore(project.path ?? "")) return undefined;
    const args = readFileSync(file, "utf8").replaceAll('"', "").trim().split(/\r?\n/);
    const valuesOf = (name: string) => args.filter((arg) => arg.startsWith(name)).map((arg) => arg.slice(name.length));
    const located = (written: string) => {
      const full = resolve(dirname(file), written.replace(/^\w+=/, ""));
      return full.startsWith(`${this.copy}/`) ? relative(this.copy, full) : full;
    };
    return {
      files: args.filter((arg) => !/^\/[\w+-]+(?::|$)/.test(arg)).map(located),
      defines: valuesOf("/define:").flatMap((list) => list.split(";")),
      references: valuesOf("/reference:").map(located),
    };
  }

  /** A restore that misses a package records the others all the same. Without its errors, MSBuild goes on with those. */
  private forgetRestoreErrors(): void {
    const paths = readdirSync(this.copy, { recursive: true, encoding: "utf8" }).filter((path) => basename(path) === "project.assets.json");
    for (const file of paths.map((path) => join(this.copy, path))) {
      writeFileSync(file, JSON.stringify({ ...(JSON.parse(readFileSync(file, "utf8")) as object), logs: undefined }));
    }
  }

  private hasFailedRestore(path: string): boolean {
    const log = readFileSync(join(this.copy, "Restore.log"), "utf8").split("\n");
    return log.some((line) => line.includes(join(this.copy, path)) && / error /.test(line));
  }

  /** It starts outside the copy, so that no `global.json` asks for another SDK. */
  private run(file: string, target: string): void {
    const settings = ["-p:NuGetAudit=false", "-p:TreatWarningsAsErrors=false", "-p:WarningsAsErrors=", "-p:EnableWindowsTargeting=true"];
    const args = ["msbuild", file, `-t:${target}`, "-v:q", "-m:1", "-nodeReuse:false", ...settings];
    const { stdout, error } = spawnSync("dotnet", args, { cwd: tmpdir(), encoding: "utf8", maxBuffer: Infinity });
    if (error) throw new Error("Comparing with MSBuild needs the .NET 10 SDK, and there is no `dotnet` on the PATH.");
    writeFileSync(join(this.copy, `${target}.log`), stdout);
  }
}
