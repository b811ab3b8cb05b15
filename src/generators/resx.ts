/** The class that a build makes from a `.resx` file: a static property for each resource. A `Designer.cs` is source like any other. */

import type { Spelling } from "../text/span-map";
import { isSpelledAsName, isValidIdentifier } from "../syntax/characters";
import { DeclarationWriter, GETTER, GETTER_AND_SETTER, NO_BODY } from "./declaration-writer";
import type { Generator, GeneratorOutput, GeneratorProject, SourceDocument } from "./generator";
import { perDocument } from "./per-document";
import { globalName, identifier } from "./spellings";
import { attributeOf, readXml, type XmlElement } from "./xml";

interface ResourceClass {
  readonly fullName: string;
  readonly isPublic: boolean;
  /** It is asked for by `GenerateSource`, which makes a static, partial class of the strings alone. */
  readonly isStatic: boolean;
  readonly hasConstants: boolean;
  readonly hasFormatMethods: boolean;
}

/** `a.b c` becomes `a_b_c`, and `class` becomes `_class`. */
const RESOURCE_NAME: Spelling = {
  derived(written) {
    const name = written.replace(/[^\p{L}\p{Mn}\p{Mc}\p{Nd}\p{Nl}\p{Pc}]/gu, "_");
    return isValidIdentifier(name) ? name : `_${name}`;
  },
  written: (derived) => derived,
};

const FORMAT_METHOD: Spelling = {
  derived: (written) => `Format${RESOURCE_NAME.derived(written)}`,
  written: (derived) => derived.replace(/^Format/, ""),
};

/** `Strings.pt-BR.resx` */
export const TRANSLATION = /\.[a-z]{2,3}(?:-\w+)*\.resx$/;

export const resxGenerator: Generator = {
  replaces: /\/Microsoft\.CodeAnalysis\.ResxSourceGenerator[^/]*\//,
  reads: ({ path }) => /\.(?:resx|designer\.cs)$/i.test(path),
  generate(inputs, project) {
    const paths = new Set(inputs.map(({ path }) => path.toLowerCase()));
    const resources = inputs.filter(({ path }) => /\.resx$/i.test(path));
    const hasDesigner = ({ path }: SourceDocument): boolean => paths.has(path.toLowerCase().replace(/resx$/, "designer.cs"));
    const classes = new Map(resources.map((each) => [each.path, hasDesigner(each) ? undefined : classFor(each, project)]));
    return resources.map((document) => {
      const own = classes.get(document.path);
      const neutral = own ? undefined : classes.get(document.path.replace(TRANSLATION, ".resx"));
      return neutral ? deriveTranslation(document, neutral) : derive(document, own);
    });
  },
};

/** Without a project file, every file that is not a translation gets one. */
function classFor({ path }: SourceDocument, { files, folder, rootNamespace }: GeneratorProject): ResourceClass | undefined {
  const metadata = files ? files[path] : TRANSLATION.test(path) ? undefined : {};
  if (!metadata) return undefined;
  const isOn = (name: string): boolean => metadata[name]?.toLowerCase() === "true";
  const relative = (metadata.link ?? (path.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : path)).split(/[\\/]/);
  const stem = relative.pop()!.replace(/\.resx$/i, "");
  const isStatic = files !== undefined && metadata.stronglytypedlanguage === undefined;
  const usual = [rootNamespace, ...relative].join(".");
  const fullName = isStatic
    ? (metadata.classname ?? `${usual}.${stem}`)
    : `${metadata.stronglytypednamespace ?? usual}.${RESOURCE_NAME.derived(metadata.stronglytypedclassname ?? stem)}`;
  const isPublic = isOn(isStatic ? "public" : "publicclass");
  return { fullName, isPublic, isStatic, hasConstants: isOn("asconstants"), hasFormatMethods: isOn("emitformatmethods") };
}

const derive = perDocument(
  (document, target: ResourceClass | undefined): GeneratorOutput => {
    const { root, fault } = readXml(document);
    const diagnostics = fault ? [fault] : [];
    if (!target) return { documents: [], diagnostics };
    const segments = target.fullName
      .split(".")
      .filter(Boolean)
      .map((part) => RESOURCE_NAME.derived(part));
    const name = segments.pop() ?? "Resources";
    const access = target.isPublic ? "public" : "internal";
    const code = new DeclarationWriter(document);
    const top = { start: 0, end: 0 };
    code.inNamespace(segments.join("."), () => {
      code.accompanying(top, `${access} ${target.isStatic ? "static " : ""}partial class ${identifier(name)} {\n`);
      code.accompanying(top, sharedMembers(name, access, target));
      const taken = new Set([name, "ResourceManager", "Culture"]);
      for (const data of root?.children ?? []) if (data.name.text === "data") writeResource(code, data, access, target, taken);
      code.write("}\n");
    });
    return { documents: [code.document("resx")], diagnostics, unknownNames: fault && [name] };
  },
  (target) => JSON.stringify(target ?? null),
);

/** Its keys are references, so that they follow a rename. */
const deriveTranslation = perDocument(
  (document, { fullName }: ResourceClass): GeneratorOutput => {
    const { root, fault } = readXml(document);
    const keys = (root?.children ?? []).flatMap((data) => (data.name.text === "data" && attributeOf(data, "name")?.raw) || []);
    const owner = globalName(
      fullName
        .split(".")
        .filter(Boolean)
        .map((part) => RESOURCE_NAME.derived(part))
        .join("."),
    );
    const code = new DeclarationWriter(document);
    code.mentions(() => keys.forEach((key) => code.write(`_ = ${owner}.`).word(key, RESOURCE_NAME).write(";\n")));
    return { documents: [code.document("resx")], diagnostics: fault ? [fault] : [] };
  },
  ({ fullName }) => fullName,
);

function sharedMembers(name: string, access: string, { isStatic }: ResourceClass): string {
  return `${access} static global::System.Resources.ResourceManager ResourceManager ${GETTER}
${access} static global::System.Globalization.CultureInfo Culture ${GETTER_AND_SETTER}
${isStatic ? `internal static string GetResourceString(string resourceKey, string defaultValue = null) ${NO_BODY}` : `internal ${name}() { }`}\n`;
}

function writeResource(code: DeclarationWriter, data: XmlElement, access: string, target: ResourceClass, taken: Set<string>): void {
  const key = attributeOf(data, "name");
  // The designer of Windows Forms keeps its own entries under such names.
  if (!key?.value || /^(?:\$|>>)/.test(key.value) || taken.has(RESOURCE_NAME.derived(key.value))) return;
  taken.add(RESOURCE_NAME.derived(key.value));
  const word = { ...key.raw, text: key.value };
  const value = data.children.find(({ name }) => name.text === "value")?.text ?? data.text;
  const type = typeOf(data, value);
  code.summary(type === "string" ? value.slice(0, 500) : undefined);
  if (target.hasConstants)
    code
      .write(`${access} const string `)
      .word(word, RESOURCE_NAME)
      .write(` = ${JSON.stringify(RESOURCE_NAME.derived(key.value))};\n`);
  else code.write(`${access} static ${type} `).word(word, RESOURCE_NAME).write(` ${GETTER}\n`);
  const parameters = target.hasFormatMethods ? placeholdersIn(value).map((name) => `object ${name}`) : [];
  if (parameters.length > 0) code.sibling(`${access} static string `, word, FORMAT_METHOD, `(${parameters.join(", ")}) ${NO_BODY}\n`);
}

/** `{0}` is `p0`, and `{name}` is `name`. */
function placeholdersIn(value: string): string[] {
  const names = [...new Set([...value.matchAll(/\{(\w+)\}/g)].map(([, name]) => name))];
  const named = names.filter(isSpelledAsName);
  return named.length > 0 ? named.map(identifier) : names.map((_, index) => `p${index}`);
}

/** A resource in a file of its own has the value `path;Type, Assembly`. */
function typeOf(data: XmlElement, value: string): string {
  const declared = attributeOf(data, "type")?.value;
  if (!declared) return attributeOf(data, "mimetype") ? "object" : "string";
  const name = (declared.includes("ResXFileRef") ? (value.split(";").at(1) ?? "") : declared).split(",")[0].trim();
  if (name === "System.String") return "string";
  if (name === "System.Byte[]") return "byte[]";
  if (name === "System.IO.MemoryStream") return "global::System.IO.UnmanagedMemoryStream";
  return name.split(".").every(isSpelledAsName) && !name.includes("ResXNullRef") ? globalName(name) : "object";
}
