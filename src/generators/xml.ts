/** Reads the XML of XAML and `.resx` files into elements that know their places. Damaged text gives as many as can be made out. */

import { SaxesParser } from "saxes";
import { MalformedXml } from "../diagnostics/catalogue/generators";
import { TooDeep } from "../diagnostics/catalogue/syntax";
import { workLimits } from "../syntax/work-limits";
import type { Word } from "./declaration-writer";
import type { GeneratorDiagnostic, SourceDocument } from "./generator";

export interface XmlAttribute {
  readonly name: Word;
  /** As it is written, with its entities. */
  readonly raw: Word;
  readonly value: string;
}

export interface XmlElement {
  readonly name: Word;
  /** The name in its end tag. */
  endName: Word | undefined;
  readonly attributes: XmlAttribute[];
  readonly children: XmlElement[];
  text: string;
}

export interface XmlDocument {
  readonly root: XmlElement | undefined;
  /** The first alone, since the others follow from it. */
  readonly fault: GeneratorDiagnostic | undefined;
}

export const attributeOf = ({ attributes }: XmlElement, wanted: string): XmlAttribute | undefined =>
  attributes.find(({ name }) => name.text === wanted);

class NestedTooDeeply extends Error {}

export function readXml({ path, text }: SourceDocument): XmlDocument {
  const parser = new SaxesParser({ position: false });
  const open: XmlElement[] = [];
  let root: XmlElement | undefined;
  let fault: GeneratorDiagnostic | undefined;
  const here = () => ({
    path,
    start: Math.max(0, Math.min(parser.position, text.length) - 1),
    end: Math.min(parser.position, text.length),
  });
  // The parser tells of a name when it has read past it.
  const wordBefore = (word: string, offset: number): Word => {
    const start = Math.max(0, text.lastIndexOf(word, offset - word.length));
    return { text: word, start, end: start + word.length };
  };

  parser.on(
    "error",
    ({ message }) => (fault ??= { ...here(), descriptor: MalformedXml, args: [message.slice(0, 200).replace(/\.$/, "")] }),
  );
  parser.on("opentagstart", ({ name }) => {
    if (open.length >= workLimits.maxNestingDepth) throw new NestedTooDeeply();
    const element = { name: wordBefore(name, parser.position - 1), endName: undefined, attributes: [], children: [], text: "" };
    (open.at(-1) ?? root)?.children.push(element);
    root ??= element;
    open.push(element);
  });
  parser.on("attribute", ({ name, value }) => {
    const end = parser.position - 1;
    const start = /["']/.test(text[end]) ? text.lastIndexOf(text[end], end - 1) + 1 : end;
    open.at(-1)?.attributes.push({ name: wordBefore(name, start), raw: { text: text.slice(start, end), start, end }, value });
  });
  parser.on("closetag", ({ name, isSelfClosing }) => {
    const element = open.pop();
    if (element && !isSelfClosing && !fault) element.endName = wordBefore(name, parser.position - 1);
  });
  const addText = (content: string): void => {
    if (open.length > 0) open.at(-1)!.text += content;
  };
  parser.on("text", addText);
  parser.on("cdata", addText);
  try {
    parser.write(text).close();
  } catch (error) {
    if (!(error instanceof NestedTooDeeply)) throw error;
    fault ??= { ...here(), descriptor: TooDeep, args: [] };
  }
  return { root, fault };
}
