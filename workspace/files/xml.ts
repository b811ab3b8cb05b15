/** Reads the XML of project files and package manifests into plain elements. */

import { XMLParser, XMLValidator } from "fast-xml-parser";
import { FileFault } from "./file-source";

export interface XmlElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly XmlElement[];
  readonly text: string;
}

/** As the parser gives it: the children under the element's name, and the attributes under `:@`. */
type ParsedNode = Record<string, unknown>;

const ENTITIES: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };

/** No entity is declared or fetched: only those of XML itself are read. */
const PARSING = {
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: "",
  parseTagValue: false,
  trimValues: false,
  processEntities: false,
  cdataPropName: "#cdata",
  ignoreDeclaration: true,
  ignorePiTags: true,
};

/** Answers with the root element. Throws a `FileFault` that names the line. */
export function parseXml(text: string): XmlElement {
  const [root] = elementOf("", {}, parseNodes(text.trimStart())).children as (XmlElement | undefined)[];
  if (!root) throw new FileFault("It holds no XML element.");
  return root;
}

function parseNodes(text: string): ParsedNode[] {
  try {
    const verdict = XMLValidator.validate(text);
    if (verdict !== true) throw new Error(`line ${verdict.err.line}: ${verdict.err.msg}`);
    return new XMLParser(PARSING).parse(text) as ParsedNode[];
  } catch (error) {
    throw new FileFault(`It is not well-formed XML: ${(error as Error).message.slice(0, 300).replace(/\.$/, "")}.`);
  }
}

function elementOf(name: string, written: Record<string, string>, nodes: ParsedNode[]): XmlElement {
  const children: XmlElement[] = [];
  let text = "";
  for (const { ":@": attributes = {}, ...node } of nodes) {
    for (const [key, content] of Object.entries(node)) {
      if (key === "#text") text += unescapeXml(String(content));
      else if (key === "#cdata") text += (content as Record<string, string>[]).map((part) => part["#text"]).join("");
      else if (Array.isArray(content)) children.push(elementOf(key, attributes as Record<string, string>, content as ParsedNode[]));
    }
  }
  const attributes = Object.fromEntries(Object.entries(written).map(([key, value]) => [key, unescapeXml(value)]));
  return { name, attributes, children, text };
}

function unescapeXml(text: string): string {
  return text.replace(/&(?:(lt|gt|amp|quot|apos)|#(x[\da-fA-F]{1,5}|\d{1,6}));/g, (_, name: string | undefined, code: string) =>
    name ? ENTITIES[name] : String.fromCodePoint(Number(`0${code}`)),
  );
}

export function escapeXml(text: string): string {
  return text.replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** The elements of a name, at any depth. */
export function descendants(element: XmlElement, name: string): XmlElement[] {
  return element.children.flatMap((child) => [...(child.name === name ? [child] : []), ...descendants(child, name)]);
}
