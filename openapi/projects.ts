/** Projects, and the changes that can be made to a workspace. */

import * as z from "zod";
import { LANGUAGE_FEATURES, parseLanguageVersion } from "../src/syntax/language-version";
import { AnalysisOptions } from "./analysis-options";
import { hostingOptions } from "./hosting";
import { RuleSettings } from "./rule-settings";
import { Path, Range } from "./text";

export const ProjectName = z
  .string()
  .min(1)
  .max(200)
  .regex(/^[^\p{Cc}\p{Cs}]+$/u, "A project's name has no control character");

export const AssemblyId = z.string().regex(/^[0-9a-f]{64}$/, "An assembly's id is the 64 hex digits that POST /v1/assemblies gave");

const Word = z.string().min(1).max(1000);
const Words = z.array(Word).max(1000);

const BuildOptions = z
  .strictObject({
    folder: z.union([z.literal(""), Path]).describe("Where the project file was. Razor makes namespaces from the folders below it."),
    mainType: Word.describe("The type whose `Main` is the entry point."),
    publicKey: z.string().regex(/^(?:[0-9a-f]{2}){1,4096}$/, "A public key is given in hex"),
    properties: z.record(z.string().regex(/^\w{1,200}$/), z.string().max(100_000)).describe("MSBuild properties that generators read."),
    files: z
      .record(Path, z.record(z.string().regex(/^\w{1,200}$/), z.string().max(1000)))
      .describe("The `.proto`, `.resx` and XAML files that a build makes C# from, each with its MSBuild metadata by names in lower case."),
    analyzerProjects: Words.describe("Projects of this workspace that hold its generators and analyzers."),
  })
  .partial()
  .describe("What `build` and `run` look at. `folder`, `mainType`, `properties` and `files` count for every query.");

export const ProjectOptions = z
  .strictObject({
    languageVersion: z
      .string()
      .refine((text) => parseLanguageVersion(text) !== undefined, "Not a version of C#: use 'latest', 'preview' or a number up to 14")
      .describe("`latest` (14) by default."),
    nullable: z.enum(["disable", "enable", "warnings", "annotations"]).describe("`disable` by default."),
    defines: Words.describe("Exactly these; none is added."),
    usings: Words.describe("Global usings: `System`, `static System.Math`, `Row = string[]`."),
    allowUnsafe: z.boolean(),
    checked: z.boolean(),
    outputKind: z.enum(["auto", "library", "exe"]).describe("`auto`, the default, means `exe` when there are top-level statements."),
    kind: z.enum(["regular", "script"]).describe("A `.csx` document is a script in either."),
    features: z
      .array(z.enum(LANGUAGE_FEATURES))
      .max(LANGUAGE_FEATURES.length)
      .describe("`FileBasedProgram` allows `#:` directives; the others turn on proposed syntax."),
    globalsType: Word.describe("The metadata name of a type in a reference, whose members scripts see."),
    ...hostingOptions,
    returnType: Word.describe("The type, in C#, of the result that a script must give."),
    scriptScope: z
      .enum(["separate", "shared", "chain"])
      .describe("Whom a script sees without `#load`: nobody (the default), every other script, or those before it in the project."),
    allow: Words.describe("The only namespaces, types and members that scripts may name: `System.Linq`, `System.Math.Abs`."),
    deny: Words.describe("Namespaces, types and members that scripts may not name. The longest name that covers a symbol decides."),
    hostAssemblies: Words.describe("The names of assemblies and projects that need no entry in `allow`."),
    frameworkAssemblies: Words.describe("The assemblies of the framework that scripts see, beside `System.Runtime`. All by default."),
    noWarn: Words.describe("Codes such as `CS0168`. Here and in the next two, `nullable` stands for all warnings about null."),
    warningsAsErrors: z.union([z.boolean(), Words]).describe("All warnings, or those with these codes."),
    warningsNotAsErrors: Words,
    severities: z
      .record(Word, z.enum(["error", "warning", "info", "hint", "none"]))
      .refine((codes) => Object.keys(codes).length <= 5000, "At most 5000 codes can be given a severity")
      .describe("By code, as a rule set gives them. They outrank `.editorconfig`, and yield to `noWarn` and a list in `warningsAsErrors`."),
    warningLevel: z
      .int()
      .min(0)
      .describe("As the compiler's: 0 is no warning, 4 the classic ones, and 5 and up the waves. All by default."),
    documentationFile: z
      .boolean()
      .describe(
        "With `true`, documentation comments are checked. With `false`, an unneeded `using` is never more than a hint, as in a build that writes none.",
      ),
    analysis: AnalysisOptions.describe(
      "Turns the SDK's rules on as the SDK does. Without it, only those run that a severity is given for.",
    ),
    rules: RuleSettings.describe("The rules to run beside the compiler's checks. None runs by default."),
    assemblyName: Word.describe("The name that `InternalsVisibleTo` knows it by. The project's name by default."),
    framework: Word.describe("`net10.0` by default. Others come from an installed SDK or from a feed."),
    frameworkReferences: Words.describe("Such as `Microsoft.AspNetCore.App`. On the .NET Framework, the assemblies of it that are used."),
    missing: Words.describe("What the project is known to lack, in sentences. Answers are then marked as incomplete."),
    build: BuildOptions,
  })
  .partial()
  .meta({ id: "ProjectOptions" });

const aliases = Words.optional().describe("Names for `extern alias`. Without `global` among them, its types are reached only so.");

export const Reference = z
  .union([
    z.strictObject({ project: ProjectName, aliases }),
    z.strictObject({ assembly: AssemblyId, aliases }),
    z.strictObject({
      package: Word,
      version: Word.describe("As in NuGet: `1.2` is 1.2 or the nearest above, `[1.2]` is just that, and `1.*` is the latest 1.x."),
      aliases,
      transitive: z.boolean().optional().describe("With `false`, the packages that it depends on are not added."),
      assets: z
        .array(z.enum(["compile", "runtime", "analyzers"]))
        .min(1)
        .max(3)
        .optional()
        .describe("The parts of it that are used. All by default."),
    }),
  ])
  .meta({ id: "Reference" });

export const References = z.array(Reference).max(2000);

export const Project = z
  .strictObject({
    name: ProjectName,
    documents: z.array(z.strictObject({ path: Path, text: z.string() })),
    references: References.optional(),
    options: ProjectOptions.optional(),
  })
  .meta({ id: "Project", description: "Projects that hold the same path share its text." });

export const Edit = z.strictObject({ range: Range, text: z.string() }).meta({ id: "Edit" });

export const Change = z
  .discriminatedUnion("op", [
    z.strictObject({ op: z.literal("edit"), path: Path, edits: z.array(Edit).describe("All against the text before this change.") }),
    z.strictObject({
      op: z.literal("put"),
      path: Path,
      text: z.string(),
      project: ProjectName.optional().describe("Needed for a new document when the workspace has several projects."),
    }),
    z.strictObject({
      op: z.literal("replaceText"),
      path: Path,
      old: z.string().min(1).describe("It must stand exactly once."),
      new: z.string(),
    }),
    z.strictObject({
      op: z.literal("patch"),
      diff: z.string().describe("A unified diff, as `git diff` writes it. It may add, remove and rename documents."),
      folder: Path.optional().describe("What its paths are relative to."),
      project: ProjectName.optional().describe("As for `put`."),
    }),
    z.strictObject({ op: z.literal("remove"), path: Path }),
    z.strictObject({ op: z.literal("rename"), path: Path, to: Path }),
    z.strictObject({ op: z.literal("putProject"), project: Project }),
    z.strictObject({ op: z.literal("removeProject"), name: ProjectName }),
  ])
  .meta({ id: "Change" });

export const Changes = z.array(Change).max(10_000);
