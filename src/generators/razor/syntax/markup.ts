/** Reads markup: text, tags and attributes. At `@` it hands over to code.ts. */

import {
  StrayEndTagInCode,
  TextTagWithAttributes,
  UnclosedElementInCode,
  UnclosedRazorComment,
} from "../../../diagnostics/catalogue/razor";
import { NONE } from "../../../symbols/symbol";
import { parseTransition } from "./code";
import type { Attribute, Element, RazorNode, Word } from "./nodes";
import { type RazorParser, SPACE } from "./parser";

const VOID_ELEMENTS = new Set("area base br col command embed hr img input keygen link meta param source track wbr".split(" "));

export const isVoidName = (name: string): boolean => VOID_ELEMENTS.has(name.toLowerCase());

const TEXT = /[^@<{}]*/y;
const LINE_TEXT = /[^@\r\n]*/y;
const TAG_NAME = /!?[^\s<>/="'@!?]*/y;
const ATTRIBUTE_NAME = /[^\s<>/="'@]*/y;
const COMPONENT_ATTRIBUTE_NAME = /(?:[^\s<>/="'@]|@(?!\*))*/y;
const VALUE_TEXT: Readonly<Record<string, RegExp>> = { '"': /[^@"]*/y, "'": /[^@']*/y, "": /(?:[^@\s<>/"'=]|\/(?!>))*/y };
const EMAIL_AT = /(?<=[\p{L}\p{Nd}])@(?=[\p{L}\p{Nd}])/uy;
/** A `<` with nothing after it is a tag that is being typed. */
const START_OF_TAG = /<(?:!?[\p{L}_]|(?=[\r\n<]|$))/uy;

/** A half-typed tag also ends before a block of members, and before a line with nothing but `}`. */
const END_OF_ATTRIBUTES = /<|\/?>|@(?:code|functions)\s*\{|(?<=\n[ \t]*)\}(?=[ \t]*(?:[\r\n]|$))/y;

/** What ends the content: the end of the file, the `}` of a section, or the end of the one element that C# holds. */
type Extent = "file" | "section" | "element";

interface OpenElement {
  readonly element: Element;
  /** Where its content starts among the nodes. */
  readonly index: number;
  /** The height of what came before it. */
  readonly heightBefore: number;
}

export function parseContent(p: RazorParser, extent: Extent): RazorNode[] {
  return new ContentReader(p, extent).read();
}

/** Nodes join one flat list, and an end tag gathers those since its start tag. So an unclosed `<li>` nests nothing. */
class ContentReader {
  private readonly nodes: RazorNode[] = [];
  private readonly open: OpenElement[] = [];
  /** By name in lower case. It spares a stray end tag the search. */
  private readonly openCounts = new Map<string, number>();
  private braces = 0;

  constructor(
    private readonly p: RazorParser,
    private readonly extent: Extent,
  ) {}

  read(): RazorNode[] {
    const { p, open, extent } = this;
    do {
      if (extent === "section" && this.braces === 0 && p.at("}")) break;
      this.readNext();
    } while (!p.isAtEnd && (extent !== "element" || open.length > 0));
    if (extent === "element" && open.length > 0) p.report(UnclosedElementInCode, open[0].element.name, open[0].element.name.text);
    for (const { heightBefore } of open) p.height = Math.max(p.height, heightBefore);
    return this.nodes;
  }

  private readNext(): void {
    const { p, nodes } = this;
    if (p.at("@")) return readAt(p, nodes);
    if (p.at("<!--")) return this.readComment();
    if (p.at("</")) return this.readEndTag();
    if (p.at("<![CDATA[")) return readBracketed(p, nodes, "]]>");
    if (p.peek(/<(?:!doctype|\?)/iy)) return readBracketed(p, nodes, ">");
    if (p.peek(START_OF_TAG) || p.atComputedTag || (this.extent === "element" && this.open.length === 0)) return this.readElement();
    this.braces += p.at("{") ? 1 : p.at("}") ? -1 : 0;
    const start = p.position;
    p.position = Math.min(start + 1, p.text.length);
    p.take(TEXT);
    addText(p, nodes, start);
  }

  /** A view runs the C# in a comment, and a component does not. */
  private readComment(): void {
    const { p } = this;
    if (p.isComponent) p.skipPast("-->");
    else readBracketed(p, this.nodes, "-->");
  }

  private readElement(): void {
    const { p, nodes, open } = this;
    const element = parseStartTag(p);
    const name = element.name.text.toLowerCase();
    nodes.push(element);
    p.elements.push(element);
    const isOutermostInCode = this.extent === "element" && open.length === 0;
    if (isOutermostInCode && name === "text" && element.attributes.length > 0) p.report(TextTagWithAttributes, element.name);
    if (isOutermostInCode && !p.isComponent && element.closure === "void" && p.peek(new RegExp(`\\s*</${name}`, "iy"))) p.skipPast(">");
    if (element.closure !== "unclosed" || element.attributesEnd === element.contentStart) return;
    open.push({ element, index: nodes.length, heightBefore: p.height });
    p.height = 0;
    this.count(element.name, 1);
    if (element.name.text === "script" && !holdsMarkup(p, element)) readRawText(p, nodes, /<\/script/gi);
  }

  private readEndTag(): void {
    const { p, nodes, open } = this;
    const start = p.position;
    p.position += 2;
    const name = p.take(TAG_NAME);
    if (!p.isComponent && p.at("@")) readAt(p, nodes);
    p.take(/[^<>@]*>|/y);
    const key = name.text.toLowerCase();
    if (!this.openCounts.get(key)) {
      const isFault = this.extent === "element" && !isVoidName(key) && open.at(0)?.element.name.text !== "text";
      if (isFault) p.report(StrayEndTagInCode, name, name.text);
      nodes.push({ kind: "endTag", start, end: p.position, name });
      return;
    }
    for (;;) {
      const { element, index, heightBefore } = open.pop()!;
      const isMatch = element.name.text.toLowerCase() === key;
      this.count(element.name, -1);
      p.height = Math.max(heightBefore, p.height + Number(isMatch));
      p.demandWithinLimit(p.height);
      if (isMatch) {
        Object.assign(element, { closure: "endTag", children: nodes.splice(index), endName: name, end: p.position });
        return;
      }
    }
  }

  private count({ text }: Word, change: number): void {
    this.openCounts.set(text.toLowerCase(), (this.openCounts.get(text.toLowerCase()) ?? 0) + change);
  }
}

const holdsMarkup = (p: RazorParser, { attributes }: Element): boolean =>
  attributes.some(({ name, value }) => name.text === "type" && value && p.text.slice(value.start, value.end) === "text/html");

function addText(p: RazorParser, nodes: RazorNode[], start: number): void {
  const text = p.text.slice(start, p.position);
  const first = text.search(/\S/);
  if (first >= 0) nodes.push({ kind: "text", start: start + first, end: start + text.trimEnd().length });
}

/** Text without tags, up to where a global pattern matches outside C#. */
function readRawText(p: RazorParser, nodes: RazorNode[], closer: RegExp): void {
  let end = -1;
  do {
    const start = p.position;
    if (end < start) {
      closer.lastIndex = start;
      end = closer.exec(p.text)?.index ?? p.text.length;
    }
    const at = p.text.slice(start, end).indexOf("@");
    p.position = at < 0 ? end : start + at;
    addText(p, nodes, start);
    if (at < 0) return;
    readAt(p, nodes);
  } while (!p.isAtEnd);
}

function readBracketed(p: RazorParser, nodes: RazorNode[], closer: string): void {
  readRawText(p, nodes, new RegExp(closer, "g"));
  p.takeIf(closer);
}

/** What follows `@:`. Its tags are only text. */
export function parseLine(p: RazorParser): RazorNode[] {
  const nodes: RazorNode[] = [];
  for (;;) {
    addText(p, nodes, p.take(LINE_TEXT).start);
    if (!p.at("@")) return nodes;
    readAt(p, nodes);
  }
}

function readAt(p: RazorParser, nodes: RazorNode[]): void {
  const start = p.position;
  if (p.at("@*")) return skipRazorComment(p);
  const node = p.takeIf("@@") || p.take(EMAIL_AT).text ? { kind: "text" as const, start, end: p.position } : parseTransition(p);
  if (node) nodes.push(node);
}

export function skipRazorComment(p: RazorParser): void {
  const opener = p.takeUpTo(p.position + 2);
  if (!p.skipPast("*@")) p.report(UnclosedRazorComment, opener);
}

function parseStartTag(p: RazorParser): Element {
  const start = p.position++;
  const name = p.take(TAG_NAME);
  const attributes: Attribute[] = [];
  const looseCode: RazorNode[] = [];
  for (p.take(SPACE); !p.isAtEnd && !p.peek(END_OF_ATTRIBUTES); p.take(SPACE)) {
    if (p.at("@*") || (p.at("@") && !p.isComponent)) readAt(p, looseCode);
    else if (p.peek(/["'/]/y)) p.position++;
    else attributes.push(parseAttribute(p));
  }
  const attributesEnd = p.position;
  const isSelfClosing = p.take(/\/?>/y).text === "/>";
  // `<Input>` may be a component, and then it has an end tag.
  const isVoid = isVoidName(name.text) && (name.text === name.text.toLowerCase() || !p.hasEndTag(name.text));
  return {
    kind: "element",
    start,
    end: p.position,
    name,
    attributes,
    looseCode: looseCode.filter(({ kind }) => kind !== "text"),
    attributesEnd,
    contentStart: p.position,
    closure: isSelfClosing ? "selfClosing" : isVoid ? "void" : "unclosed",
    children: NONE,
    endName: undefined,
  };
}

function parseAttribute(p: RazorParser): Attribute {
  const name = p.take(p.isComponent ? COMPONENT_ATTRIBUTE_NAME : ATTRIBUTE_NAME);
  if (!p.take(/\s*=\s*/y).text) return { name, value: undefined };
  const quote = p.take(/["']/y).text;
  const start = p.position;
  const nodes: RazorNode[] = [];
  for (;;) {
    const { start: from, end } = p.take(VALUE_TEXT[quote]);
    if (from < end) nodes.push({ kind: "text", start: from, end });
    if (!p.at("@")) break;
    readAt(p, nodes);
  }
  const value = { start, end: p.position, nodes };
  p.takeIf(quote);
  return { name, value };
}
