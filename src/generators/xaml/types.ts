/** Finds the types that XAML names: through `using:` and `clr-namespace:`, or the `XmlnsDefinition` attributes of assemblies. */

import type { AssemblySymbol } from "../../symbols/assembly";
import { addTo } from "../../symbols/metadata/multimap";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { type GeneratorProject, projectsSeenBy, type SourceDocument } from "../generator";
import { perDocument } from "../per-document";

export const LANGUAGE_NAMESPACE = /^http:\/\/schemas\.microsoft\.com\/winfx\/200[69]\/xaml$/;

export interface XamlType {
  /** Undefined when the type is not found, and its XML namespace does not spell this out. */
  readonly namespace: string | undefined;
  /** For a type of a DLL. */
  readonly symbol: NamedTypeSymbol | undefined;
}

/** The namespaces of C# for each one of XML. */
type Definitions = Map<string, string[]>;

/** The types of a list of assemblies. */
export class LibraryTypes {
  private static readonly known = new WeakMap<readonly AssemblySymbol[], LibraryTypes>();
  private readonly definitions: Definitions = new Map();
  private readonly found = new Map<string, XamlType>();

  static of(assemblies: readonly AssemblySymbol[]): LibraryTypes {
    if (!this.known.has(assemblies)) this.known.set(assemblies, new LibraryTypes(assemblies));
    return this.known.get(assemblies)!;
  }

  private constructor(private readonly assemblies: readonly AssemblySymbol[]) {
    for (const assembly of assemblies.filter(({ name }) => !/^System\.(?!Xaml|Windows\.)/.test(name))) {
      for (const attribute of assembly.attributes.filter(({ type }) => type.name === "XmlnsDefinitionAttribute")) {
        const [uri, namespace] = attribute.arguments.map(({ value }) => value);
        if (typeof uri === "string" && typeof namespace === "string") addTo(this.definitions, uri, namespace);
      }
    }
  }

  defines(uri: string): boolean {
    return this.definitions.has(uri);
  }

  find(uri: string, name: string): XamlType {
    const key = `${uri} ${name}`;
    let type = this.found.get(key);
    if (!type) {
      const spelled = LANGUAGE_NAMESPACE.test(uri) ? "System" : /^(?:using|clr-namespace):\s*([\p{L}\p{N}_.]*)/u.exec(uri)?.[1];
      const namespaces = spelled === undefined ? (this.definitions.get(uri) ?? []) : [spelled];
      const symbol = namespaces.map((namespace) => this.typeNamed(namespace, name)).find(Boolean);
      type = { namespace: symbol?.containingNamespace?.fullName ?? spelled, symbol };
      // Names that are not found may be many, while somebody types.
      if (symbol) this.found.set(key, type);
    }
    return type;
  }

  private typeNamed(namespace: string, name: string): NamedTypeSymbol | undefined {
    const fullName = namespace ? `${namespace}.${name}` : name;
    for (const { globalNamespace } of this.assemblies) {
      const found = globalNamespace.typesByMetadataName(fullName).at(0);
      if (found) return found;
    }
    return undefined;
  }
}

interface SourceClass {
  readonly namespace: string;
  /** The simple name of the first type in its list of bases. */
  readonly base: string | undefined;
}

const CLASS = /\bnamespace\s+([\w.]+)|\bclass\s+(\w+)[^:;{]*(?::\s*(?:[\w.]+\.)?(\w+))?/g;
const DEFINITION = /\bXmlnsDefinition(?:Attribute)?\(\s*"([^"]+)"\s*,\s*"([\w.]+)"/g;

/** A glance at the text is enough here, and spares parsing every file twice. */
const glanceAt = perDocument(({ text }: SourceDocument) => {
  const classes = new Map<string, SourceClass>();
  let namespace = "";
  for (const [, opened, name, base] of text.matchAll(CLASS)) {
    if (opened) namespace = opened;
    else if (!classes.get(name)?.base) classes.set(name, { namespace, base });
  }
  return { classes, definitions: [...text.matchAll(DEFINITION)].map(([, uri, namespace]) => ({ uri, namespace })) };
});

/** The classes of a project, and of those that it refers to. It holds for one state of them, and reads nothing until it is asked. */
export class SourceTypes {
  private cachedFiles: ReturnType<typeof glanceAt>[] | undefined;
  private cachedDefinitions: Definitions | undefined;
  private readonly byName = new Map<string, SourceClass[]>();

  constructor(private readonly project: GeneratorProject) {}

  /** For a name in an XML namespace that an attribute in source defines. */
  namespaceOf(uri: string, name: string): string | undefined {
    if (!this.cachedDefinitions) {
      this.cachedDefinitions = new Map();
      for (const each of this.files.flatMap(({ definitions }) => definitions)) addTo(this.cachedDefinitions, each.uri, each.namespace);
    }
    return this.cachedDefinitions.get(uri)?.find((namespace) => this.classesNamed(name).some((each) => each.namespace === namespace));
  }

  /** The simple names of a class's bases, as far as source declares them, and of the first that it does not. */
  basesOf(name: string): string[] {
    const names = new Set([name]);
    for (const each of names) for (const { base } of this.classesNamed(each)) if (base) names.add(base);
    return [...names];
  }

  private classesNamed(name: string): SourceClass[] {
    if (!this.byName.has(name))
      this.byName.set(
        name,
        this.files.flatMap(({ classes }) => classes.get(name) ?? []),
      );
    return this.byName.get(name)!;
  }

  private get files(): ReturnType<typeof glanceAt>[] {
    const documents = () => [this.project, ...projectsSeenBy(this.project)].flatMap((each) => each.documents);
    return (this.cachedFiles ??= documents().flatMap((document) => (document.path.endsWith(".cs") ? glanceAt(document) : [])));
  }
}

export function basesAndSelf(type: NamedTypeSymbol | undefined): NamedTypeSymbol[] {
  const types = new Set<NamedTypeSymbol>();
  for (let current = type; current && !types.has(current); current = current.baseType) types.add(current);
  return [...types];
}
