/**
 * The symbols that give tags their meaning. They are needed before the project's C# is complete, so they come from an assembly of
 * outlines, which is made anew only when an outline changes.
 */

import { SourceAssembly } from "../../../binding/symbols/assembly";
import type { AssemblySymbol, NamespaceSymbol } from "../../../symbols/assembly";
import { checkpoint } from "../../../symbols/cancellation";
import { LanguageVersion } from "../../../syntax/language-version";
import type { ParseOptions } from "../../../syntax/tree";
import type { GeneratorProject, SourceDocument } from "../../generator";
import { perDocument } from "../../per-document";
import { declarationsOfComponent } from "../components/component-class";
import { type RazorFile, razorFilesOf } from "../razor-file";
import { type Outline, outlineOf } from "./outline";

export class Declarations {
  constructor(
    readonly assembly: SourceAssembly,
    /** Whether a tag that nothing declares may be one of a reference that could not be had. */
    readonly hasGaps: boolean,
  ) {}

  get globalNamespace(): NamespaceSymbol {
    return this.assembly.env.globalNamespace;
  }

  has(typeName: string): boolean {
    return this.globalNamespace.typesByMetadataName(typeName).length > 0;
  }

  namespaceNamed(dottedName: string): NamespaceSymbol | undefined {
    const names = dottedName.split(".").filter(Boolean);
    return names.reduce<NamespaceSymbol | undefined>((outer, name) => outer?.namespaceNamed(name.replace("@", "")), this.globalNamespace);
  }

  /** Its own, and those that it refers to. */
  get assemblies(): AssemblySymbol[] {
    return [this.assembly, ...this.assembly.references.map(({ assembly }) => assembly)];
  }
}

const outlineOfSource = perDocument(outlineOf, (options) => JSON.stringify(options));
const componentOutlines = new WeakMap<RazorFile, Outline>();

function outlineOfComponent(file: RazorFile, options: ParseOptions): Outline {
  if (!componentOutlines.has(file)) componentOutlines.set(file, outlineOf(declarationsOfComponent(file), options));
  return componentOutlines.get(file)!;
}

const numbers = new WeakMap<object, number>();
let lastNumber = 0;

function numberOf(part: object): number {
  if (!numbers.has(part)) numbers.set(part, ++lastNumber);
  return numbers.get(part)!;
}

/** The "document" spells out all that the declarations are made from, so projects with the same outlines share them. */
const byRecipe = perDocument((_recipe, make: () => Declarations) => make());

interface Held {
  readonly project: GeneratorProject;
  readonly references: readonly Declarations[];
  /** Holding it keeps the declarations shared. */
  readonly recipe: SourceDocument;
  readonly declarations: Declarations;
}

const heldByDocuments = new WeakMap<readonly SourceDocument[], Held>();
const byProject = new WeakMap<GeneratorProject, Declarations>();

export function declarationsOf(project: GeneratorProject): Declarations {
  let declarations = byProject.get(project);
  if (declarations) return declarations;
  const references = project.references.map(declarationsOf);
  const held = heldByDocuments.get(project.documents);
  declarations = held && isCurrent(held, project, references) ? held.declarations : declare(project, references);
  byProject.set(project, declarations);
  return declarations;
}

const settingsOf = ({ assemblyName, folder, rootNamespace, usings, hasGaps, parseOptions }: GeneratorProject): string =>
  JSON.stringify([assemblyName, folder, rootNamespace, usings, hasGaps, parseOptions]);

function isCurrent(held: Held, project: GeneratorProject, references: readonly Declarations[]): boolean {
  return (
    held.project.assemblies === project.assemblies &&
    held.references.length === references.length &&
    held.references.every((each, index) => each === references[index]) &&
    settingsOf(held.project) === settingsOf(project)
  );
}

function declare(project: GeneratorProject, references: readonly Declarations[]): Declarations {
  const { assemblyName, assemblies, documents, parseOptions, usings, hasGaps } = project;
  const sources = documents.filter(({ path }) => /\.cs$/i.test(path));
  const components = razorFilesOf(project).filter(({ tree, isImports }) => tree.isComponent && !isImports);
  const trees = [
    ...sources.map((document) => (checkpoint(), outlineOfSource(document, parseOptions).tree)),
    ...components.map((file) => outlineOfComponent(file, parseOptions).tree),
  ];
  const recipe = { path: "", text: `${settingsOf(project)} ${[...trees, ...assemblies, ...references].map(numberOf).join()}` };
  const declarations = byRecipe(recipe, () => {
    const referenced = [...assemblies, ...references.map(({ assembly }) => assembly)].map((assembly) => ({ assembly }));
    const assembly = new SourceAssembly(assemblyName, trees, referenced, {
      languageVersion: LanguageVersion.CSharp14,
      allowsUnsafe: true,
      checksOverflow: false,
      nullable: "disable",
      usings,
      outputKind: "library",
    });
    return new Declarations(assembly, hasGaps);
  });
  heldByDocuments.set(documents, { project: { ...project, references: [] }, references, recipe, declarations });
  return declarations;
}
