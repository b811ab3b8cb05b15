/** The items of a project: `Include`, `Exclude`, `Remove` and `Update`, with wildcards and metadata. */

import { posix } from "node:path";
import { FileFault } from "../../files/file-source";
import type { XmlElement } from "../../files/xml";
import { closingParenthesis, escapeValue, splitList, unescapeValue } from "./expansion";
import { fullPath, hasWildcard, matcherOf, type ProjectFiles } from "./project-files";
import { callMember, textOf } from "./property-functions";
import { UNDEFINED } from "./sdk-targets";

export interface Item {
  /** As it was written, or the absolute path of a file that a wildcard found. */
  readonly include: string;
  /** By name in lower case. */
  readonly metadata: Map<string, string>;
}

export interface ItemHost {
  readonly files: ProjectFiles;
  readonly projectFolder: string;
  expand(text: string): string;
  castDoubt(reason: string | undefined): void;
  weigh(work: () => unknown): string | undefined;
  holds(element: XmlElement, rewrite?: (condition: string) => string): boolean;
}

const OPERATIONS = new Set([
  "Include",
  "Exclude",
  "Remove",
  "Update",
  "Condition",
  "Label",
  "KeepDuplicates",
  "KeepMetadata",
  "RemoveMetadata",
  "MatchOnMetadataOptions",
  "xmlns",
  "MatchOnMetadata",
]);

const PATH_METADATA = new Set(["identity", "fullpath", "filename", "extension", "rootdir", "directory", "relativedir"]);

/** A list that includes itself doubles at each step. */
const MOST_ITEMS = 500_000;

export class Items {
  /** By type in lower case. */
  private readonly lists = new Map<string, Item[]>();
  private readonly defaults = new Map<string, Item>();
  private readonly doubts = new Map<string, string>();
  private readonly spellings = new Map<string, string>();

  constructor(private readonly host: ItemHost) {}

  of(type: string): readonly Item[] {
    return this.lists.get(type.toLowerCase()) ?? [];
  }

  /** A list for an expression, on which it casts any doubt that there is about it. */
  read(type: string): readonly Item[] {
    this.host.castDoubt(this.doubts.get(type.toLowerCase()));
    return this.of(type);
  }

  distrust(type: string, reason: string): void {
    this.doubts.set(type.toLowerCase(), reason);
  }

  /** The name of a piece of metadata as it was last written. */
  spellingOf(key: string): string {
    return this.spellings.get(key) ?? key;
  }

  /** A child of an `ItemDefinitionGroup`. */
  define(element: XmlElement): void {
    const template = this.defaults.get(element.name.toLowerCase()) ?? { include: "", metadata: new Map() };
    this.defaults.set(element.name.toLowerCase(), this.withMetadata(template, element));
  }

  /** A child of an `ItemGroup`. */
  apply(element: XmlElement): void {
    const type = element.name.toLowerCase();
    const { Include, Exclude = "", Remove, Update = "" } = element.attributes;
    const list = this.lists.get(type) ?? [];
    this.lists.set(type, list);
    if (Include !== undefined) {
      // Output folders often hold a version that is in doubt, and no sources.
      let excluded: string[] = [];
      this.host.weigh(() => (excluded = this.patternsIn(Exclude)));
      for (const { include, metadata } of this.itemsIn(Include, excluded)) {
        if (list.length >= MOST_ITEMS) throw new FileFault(`There are more than ${MOST_ITEMS} items of the type ${element.name}.`);
        list.push(this.withMetadata({ include, metadata: new Map([...(this.defaults.get(type)?.metadata ?? []), ...metadata]) }, element));
      }
    } else if (list.length > 0) {
      const matches = matcherOf(this.patternsIn(Remove ?? Update));
      if (Remove === undefined) for (const item of list.filter((other) => matches(this.pathOf(other)))) this.withMetadata(item, element);
      else
        this.lists.set(
          type,
          list.filter((item) => !matches(this.pathOf(item))),
        );
    }
  }

  pathOf({ include }: Pick<Item, "include">): string {
    // The slash keeps a last space, which an item has only if it was escaped.
    return fullPath(this.host.projectFolder, include && `${include}/`);
  }

  /** Writes out each `@(Type)` in a text. */
  expandLists(text: string): string {
    const start = text.indexOf("@(");
    const end = start < 0 ? -1 : closingParenthesis(text, start + 1);
    if (end < 0) return text;
    const [, list, separator = ";"] = /^(.*?)(?:,\s*'([^']*)'\s*)?$/s.exec(text.slice(start + 2, end))!;
    const includes = this.listed(list).map(({ include }) => escapeValue(include));
    return text.slice(0, start) + includes.join(separator) + this.expandLists(text.slice(end + 1));
  }

  private itemsIn(written: string, excluded: readonly string[]): Item[] {
    const isExcluded = matcherOf(excluded);
    const text = this.host.expand(written).trim();
    if (text.includes(UNDEFINED)) throw new FileFault(`${written.slice(0, 200)} is known only in a solution. Name one as the entry.`);
    const isOneList = text.startsWith("@(") && closingParenthesis(text, 1) === text.length - 1;
    const items = isOneList ? this.listed(text.slice(2, -1)) : splitList(this.expandLists(text)).map(plainItem);
    return items.flatMap((item) => {
      if (hasWildcard(item.include)) return this.host.files.glob(this.pathOf(item), excluded).map(plainItem);
      return isExcluded(this.pathOf(item)) ? [] : item;
    });
  }

  private patternsIn(written: string): string[] {
    return splitList(this.expandLists(this.host.expand(written))).map((pattern) => fullPath(this.host.projectFolder, pattern));
  }

  /** `Type`, `Type->'%(Filename).g.cs'` or `Type->WithMetadataValue('Pack', 'true')`. */
  private listed(expression: string): readonly Item[] {
    const [type, ...steps] = expression.split("->").map((part) => part.trim());
    return steps.reduce((items, step) => this.transform(items, step), this.read(type.replace(/\s*,.*/s, "")));
  }

  private transform(items: readonly Item[], step: string): readonly Item[] {
    const [first = "", second = ""] = [...step.matchAll(/'([^']*)'/g)].map((match) => match[1]);
    const name = /^\w*/.exec(step)![0].toLowerCase();
    const hasValue = (item: Item) => this.metadataOf(item, first).toLowerCase() === second.toLowerCase();
    const renamed = (rename: (item: Item) => string) =>
      items.map((item) => ({ ...item, include: rename(item) })).filter(({ include }) => include);
    if (name === "") return renamed((item) => this.expandMetadata(first, item));
    if (name === "metadata") return renamed((item) => this.metadataOf(item, first));
    if (name === "directoryname") return renamed((item) => posix.dirname(this.pathOf(item)));
    if (PATH_METADATA.has(name)) return renamed((item) => this.metadataOf(item, name));
    if (name === "withmetadatavalue") return items.filter(hasValue);
    if (name === "withoutmetadatavalue") return items.filter((item) => !hasValue(item));
    if (name === "anyhavemetadatavalue") return [plainItem(String(items.some(hasValue)))];
    if (name === "hasmetadata") return items.filter((item) => this.metadataOf(item, first) !== "");
    if (name === "clearmetadata") return items.map(({ include }) => plainItem(include));
    if (name === "exists") return items.filter((item) => this.host.files.findFile(this.pathOf(item)));
    if (name === "reverse") return items.toReversed();
    if (name === "count") return [plainItem(String(items.length))];
    if (name === "distinct") return [...new Map(items.map((item) => [item.include.toLowerCase(), item])).values()];
    const args = [...step.matchAll(/'([^']*)'/g)].map((match) => match[1]);
    return renamed(({ include }) => textOf(callMember(include, /^\w*/.exec(step)![0], args)));
  }

  private withMetadata(item: Item, { attributes, children }: XmlElement): Item {
    const set = (name: string, value: string) => {
      this.spellings.set(name.toLowerCase(), name);
      item.metadata.set(name.toLowerCase(), unescapeValue(this.expandLists(this.host.expand(this.expandMetadata(value, item))).trim()));
    };
    for (const [name, value = ""] of Object.entries(attributes)) if (!OPERATIONS.has(name)) set(name, value);
    for (const child of children) if (this.host.holds(child, (text) => this.expandMetadata(text, item))) set(child.name, child.text);
    return item;
  }

  private expandMetadata(text: string, item: Item): string {
    return text.replace(/->\s*'[^']*'|%\((?:\w+\.)?(\w+)\)/g, (transform, name?: string) =>
      name ? this.metadataOf(item, name) : transform,
    );
  }

  metadataOf(item: Item, name: string): string {
    const path = this.pathOf(item);
    const key = name.toLowerCase();
    if (key === "identity") return item.include;
    if (key === "fullpath") return path;
    if (key === "filename") return posix.parse(path).name;
    if (key === "extension") return posix.extname(path);
    if (key === "rootdir") return "/";
    if (key === "directory") return `${posix.dirname(path).slice(1)}/`;
    if (key === "relativedir") return item.include.replace(/[^\\/]*$/, "");
    return item.metadata.get(key) ?? "";
  }
}

function plainItem(include: string): Item {
  return { include, metadata: new Map() };
}
