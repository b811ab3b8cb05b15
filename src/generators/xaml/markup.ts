/** What a XAML file says by itself: its framework, its class, and its elements with the prefixes and the data type that hold in each. */

import { partOf, type Word } from "../declaration-writer";
import type { GeneratorDiagnostic } from "../generator";
import { perDocument } from "../per-document";
import { attributeOf, readXml, type XmlAttribute, type XmlElement } from "../xml";
import { LANGUAGE_NAMESPACE } from "./types";

export type Framework = "avalonia" | "wpf" | "maui";

const FRAMEWORKS: [RegExp, Framework][] = [
  [/^https:\/\/github\.com\/avaloniaui$/, "avalonia"],
  [/^http:\/\/schemas\.microsoft\.com\/dotnet\/(?:2021\/maui|maui\/global)$|^http:\/\/xamarin\.com\/schemas\/2014\/forms$/, "maui"],
  [/^http:\/\/schemas\.microsoft\.com\/(?:winfx\/2006|netfx\/200[79])\/xaml\/presentation$/, "wpf"],
];

/** The names within these are made for each instance, so the class gets no fields for them. */
const NAME_SCOPES: Record<Framework, RegExp> = {
  avalonia: /^(?:Data|Control)Template$/,
  wpf: /^(?:\w*(?:Data|Control|Panel|Container)Template|Style)$/,
  maui: /^(?:DataTemplate|ControlTemplate|Style|VisualStateManager\.VisualStateGroups)$/,
};

/** Bindings within these are about other data than those around them. */
const CHANGES_DATA = /Template$|Column$|Styles?$|Themes?$|Binding$|\.(?:Columns|Resources)$/;

/** `local:Badge`, with its prefix looked up. */
export interface TypeName {
  readonly uri: string;
  readonly name: Word;
}

export class Element {
  /** In `<Grid.Row>`, the name is that of the owner. */
  readonly type: TypeName;
  readonly isProperty: boolean;
  /** What the paths of its bindings start from, where the file says. */
  readonly dataType: TypeName | undefined;
  private readonly prefixes: ReadonlyMap<string, string>;

  constructor(
    readonly xml: XmlElement,
    readonly parent: Element | undefined,
    readonly isInTemplate: boolean,
  ) {
    const declared = xml.attributes.flatMap(({ name, value }) =>
      /^xmlns(?::|$)/.test(name.text) ? [[name.text.slice(6), value] as const] : [],
    );
    this.prefixes = parent && declared.length === 0 ? parent.prefixes : new Map([...(parent?.prefixes ?? []), ...declared]);
    this.type = this.typeNamed(xml.name);
    this.isProperty = this.type.name.end < xml.name.end;
    const stated = (this.directive("DataType") ?? attributeOf(xml, "DataType"))?.raw;
    const match = stated && /([\w.-]+:)?\w+(?=\s*\}?\s*$)/.exec(stated.text);
    const inherits = !stated && !CHANGES_DATA.test(xml.name.text) && !this.setsData;
    this.dataType = match
      ? this.typeNamed(partOf(stated, match.index, match.index + match[0].length))
      : inherits
        ? parent?.dataType
        : undefined;
  }

  /** What follows a dot is left out. */
  typeNamed(word: Word): TypeName {
    const colon = word.text.search(/[:|]/);
    const dot = word.text.indexOf(".", colon + 1);
    return { uri: this.uriOf(word.text.slice(0, Math.max(0, colon))) ?? "", name: partOf(word, colon + 1, dot < 0 ? undefined : dot) };
  }

  uriOf(prefix: string): string | undefined {
    return this.prefixes.get(prefix);
  }

  get uris(): string[] {
    return [...this.prefixes.values()];
  }

  /** `x:Name`, under whichever prefix. */
  directive(wanted: string): XmlAttribute | undefined {
    const isOfLanguage = (name: string): boolean => LANGUAGE_NAMESPACE.test(this.uriOf(name.slice(0, -wanted.length - 1)) ?? "");
    return this.xml.attributes.find(({ name: { text } }) => text.endsWith(`:${wanted}`) && isOfLanguage(text));
  }

  private get setsData(): boolean {
    return [...this.xml.attributes, ...this.xml.children].some(({ name }) =>
      /^(?!Design\.)(?:.*\.)?(?:Data|Binding)Context$/.test(name.text),
    );
  }
}

export interface Markup {
  readonly framework: Framework | undefined;
  /** In the order of the text, so the root is the first. */
  readonly elements: readonly Element[];
  readonly fault: GeneratorDiagnostic | undefined;
}

export const readMarkup = perDocument((document): Markup => {
  const { root, fault } = readXml(document);
  if (!root) return { framework: undefined, elements: [], fault };
  const first = new Element(root, undefined, false);
  const framework = FRAMEWORKS.find(([pattern]) => first.uris.some((uri) => pattern.test(uri)))?.[1];
  const elements: Element[] = [];
  for (const pending = [first]; pending.length > 0;) {
    const element = pending.pop()!;
    elements.push(element);
    const isInTemplate = element.isInTemplate || NAME_SCOPES[framework ?? "wpf"].test(element.xml.name.text.replace(/^.*:/, ""));
    for (const child of element.xml.children.toReversed()) pending.push(new Element(child, element, isInTemplate));
  }
  return { framework, elements, fault };
});
