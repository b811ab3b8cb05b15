/** What the builds of Avalonia, WPF and MAUI make of XAML. */

import { InvalidGeneratedName } from "../../diagnostics/catalogue/generators";
import { isSpelledAsName } from "../../syntax/characters";
import { DeclarationWriter, segmentsOf, type Word } from "../declaration-writer";
import {
  type Generator,
  type GeneratorDiagnostic,
  type GeneratorOutput,
  type GeneratorProject,
  hasAssembly,
  type SourceDocument,
} from "../generator";
import { identityOf, perDocument } from "../per-document";
import { type ClassSettings, ClassWriter } from "./class-writer";
import { type CodeBehind, readCodeBehind } from "./code-behind";
import { type Markup, readMarkup, type TypeName } from "./markup";
import { basesAndSelf, LibraryTypes, SourceTypes, type XamlType } from "./types";
import { UseWriter } from "./uses";

export const isXamlPath = (path: string): boolean => /\.a?xaml$/i.test(path);

export const xamlGenerator: Generator = {
  replaces: /\/Avalonia\.Generators\/|\/Microsoft\.Maui\.Controls\.SourceGen\/.*xaml/,
  reads: ({ path }) => /\.a?xaml(?:\.cs)?$/i.test(path),
  generate(inputs, project) {
    const byPath = new Map(inputs.map((document) => [document.path.toLowerCase(), document]));
    const [library, source] = [LibraryTypes.of(project.assemblies), new SourceTypes(project)];
    const classes = new Set<string>();
    return inputs
      .filter(({ path }) => isXamlPath(path))
      .map((document) => {
        const markup = readMarkup(document);
        const fullName = markup.elements.at(0)?.directive("Class")?.value.trim() ?? "";
        const beside = byPath.get(`${document.path.toLowerCase()}.cs`);
        const codeBehind = beside && readCodeBehind(beside, fullName.replace(/^.*\./, ""), project.parseOptions);
        const hasClass = fullName !== "" && codeBehind?.isPartial !== false && !classes.has(fullName);
        classes.add(fullName);
        const settings = hasClass ? settingsFor(document, codeBehind, project, library, source) : undefined;
        const inSource = unfoundIn(document, library).flatMap(({ uri, name }) => {
          const namespace = source.namespaceOf(uri, name.text);
          return namespace === undefined ? [] : [[`${uri} ${name.text}`, namespace] as const];
        });
        return derive(document, library, settings, new Map(inSource));
      });
  },
};

/** The types of its elements that neither their prefix nor a DLL accounts for. */
const unfoundIn = perDocument((document, library: LibraryTypes): TypeName[] => {
  const types = new Map(readMarkup(document).elements.map(({ type }) => [`${type.uri} ${type.name.text}`, type]));
  return [...types.values()].filter(({ uri, name }) => library.find(uri, name.text).namespace === undefined);
}, identityOf);

/** The words that are all of some attribute's value. */
const valuesIn = perDocument(
  (document) => new Set(readMarkup(document).elements.flatMap(({ xml }) => xml.attributes.map(({ value }) => value))),
);

function settingsFor(
  document: SourceDocument,
  whole: CodeBehind | undefined,
  project: GeneratorProject,
  library: LibraryTypes,
  source: SourceTypes,
): ClassSettings {
  const { framework, elements } = readMarkup(document);
  // Other members are of no concern, and a key in the name of one is to derive nothing.
  const isMentioned = (name: string): boolean => valuesIn(document).has(name);
  const codeBehind = whole && { ...whole, values: whole.values.filter(isMentioned), methods: whole.methods.filter(isMentioned) };
  const [{ type: root }] = elements;
  if (framework !== "avalonia") {
    const isApplication = project.files
      ? project.files[document.path]?.itemtype === "ApplicationDefinition"
      : root.name.text === "Application";
    const fieldModifier = framework === "maui" ? "private" : "internal";
    return { codeBehind, hasMain: framework === "wpf" && isApplication, parameters: "", fieldModifier, hasFields: true };
  }
  const option = (name: string) => (project.properties[`AvaloniaNameGenerator${name}`] as string | undefined)?.toLowerCase();
  const isWindow = (): boolean => {
    const { symbol } = library.find(root.uri, root.name.text);
    const outer = symbol ? [symbol] : source.basesOf(root.name.text).flatMap((name) => library.find(AVALONIA, name).symbol ?? []);
    return outer.flatMap(basesAndSelf).some(({ name }) => name === "Window");
  };
  const hasFields = option("IsEnabled") !== "false";
  const attachesTools = option("AttachDevTools") !== "false" && hasAssembly(project, "Avalonia.Diagnostics") && isWindow();
  const mayAttachTools = attachesTools || (project.hasGaps && !library.defines(AVALONIA));
  const parameters = `bool loadXaml = true${mayAttachTools ? ", bool attachDevTools = true" : ""}`;
  return {
    codeBehind,
    hasMain: false,
    parameters: hasFields && option("Behavior") !== "onlyproperties" ? parameters : undefined,
    fieldModifier: /^(?:public|private|protected)$/.exec(option("DefaultFieldModifier") ?? "")?.[0] ?? "internal",
    hasFields,
  };
}

const AVALONIA = "https://github.com/avaloniaui";

const derive = perDocument(
  (document, library: LibraryTypes, settings: ClassSettings | undefined, inSource: ReadonlyMap<string, string>): GeneratorOutput => {
    const markup = readMarkup(document);
    const { elements, fault, framework = "wpf" } = markup;
    const find = ({ uri, name }: TypeName): XamlType => {
      const namespace = inSource.get(`${uri} ${name.text}`);
      return namespace === undefined ? library.find(uri, name.text) : { namespace, symbol: undefined };
    };
    const code = new DeclarationWriter(document);
    const uses = new UseWriter(code, find);
    const diagnostics: GeneratorDiagnostic[] = fault ? [fault] : [];
    const segments = classNameOf(markup, document, diagnostics);
    const writeDotted = (words: readonly Word[]): void => words.forEach((word, index) => code.write(index > 0 ? "." : "").word(word));
    if (settings && segments.length > 0) {
      const writer = new ClassWriter(code, framework, settings, find);
      if (segments.length > 1)
        code
          .write("namespace ")
          .quietly(() => writeDotted(segments.slice(0, -1)))
          .write(" {\n");
      writer.write(segments.at(-1)!, elements, uses);
      code.write(segments.length > 1 ? "}\n" : "");
      diagnostics.push(...writer.diagnostics);
    }
    code.mentions(() => {
      if (!settings && segments.length > 0)
        code
          .write("_ = typeof(global::")
          .quietly(() => writeDotted(segments))
          .write(");\n");
      for (const element of elements) uses.writeUsesIn(element);
    });
    const stem = document.path.replace(/^.*\/|\..*$/g, "");
    const unknownNames = isOnlyPartlyKnown(markup, library) ? [segments.at(-1)?.text ?? stem] : undefined;
    return { documents: [{ ...code.document("xaml"), unboundWords: uses.unbound }], diagnostics, unknownNames };
  },
  (library, settings, inSource) => JSON.stringify([identityOf(library), settings, [...inSource]]),
);

/** The words of `x:Class`. */
function classNameOf({ elements, fault }: Markup, { path }: SourceDocument, diagnostics: GeneratorDiagnostic[]): Word[] {
  const name = elements.at(0)?.directive("Class")?.raw;
  if (!name) return [];
  const trimmed = { text: name.text.trim(), start: name.start + name.text.search(/\S|$/), end: name.end };
  if (trimmed.text.split(".").every(isSpelledAsName)) return segmentsOf(trimmed);
  if (!fault) diagnostics.push({ path, start: name.start, end: name.end, descriptor: InvalidGeneratedName, args: [name.text] });
  return [];
}

/** The file is damaged, or has code of its own, or is of WinUI or another framework whose build adds more. */
function isOnlyPartlyKnown({ elements, fault, framework }: Markup, library: LibraryTypes): boolean {
  const name = elements.at(0)?.directive("Class")?.value.trim();
  if (fault || name === undefined) return fault !== undefined;
  const isOtherFramework =
    !framework || (framework === "wpf" && !elements[0].uris.some((uri) => uri.endsWith("/presentation") && library.defines(uri)));
  return isOtherFramework || !name.split(".").every(isSpelledAsName) || elements.some(({ xml }) => xml.name.text.endsWith(":Code"));
}
