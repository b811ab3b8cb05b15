/** Reads directives, such as `@inject Clock Clock`, from a table of what each takes. */

import * as Razor from "../../../diagnostics/catalogue/razor";
import type { Descriptor } from "../../../diagnostics/descriptor";
import { parseBraces } from "./code";
import { CodeScanner } from "./code-scanner";
import { parseContent } from "./markup";
import type { Code, Section, Word } from "./nodes";
import { NAME, type RazorParser, SPACE, SPACE_IN_LINE } from "./parser";

interface Operand {
  readonly description: string;
  readonly whenMissing: Descriptor | undefined;
  /** Empty when it is not there. */
  read(p: RazorParser): Word;
}

interface DirectiveForm {
  readonly operands: readonly Operand[];
  readonly block?: "members" | "section";
  readonly isSingle?: boolean;
}

const operand = (description: string, whenMissing: Descriptor | undefined, form: RegExp | Operand["read"]): Operand => ({
  description,
  whenMissing,
  read: form instanceof RegExp ? (p) => p.take(form) : form,
});

const DOTTED_NAME = /@?[\p{L}_][\p{L}\p{N}_]*(?:(?:\.|::)@?[\p{L}_][\p{L}\p{N}_]*)*(?:\.|::)?/uy;
const QUOTED = /"[^"\r\n]*"/y;

const TYPE = operand("a type", Razor.DirectiveNeedsType, readType);
const IDENTIFIER = operand("a name", Razor.DirectiveNeedsName, new RegExp(`@?${NAME.source}`, "uy"));
const ROUTE = operand("a route in double quotes", Razor.DirectiveNeedsString, QUOTED);
const REST = operand("a value", Razor.DirectiveNeedsValue, /[^\r\n]*[^\s]/y);
const RENDER_MODE = operand("a render mode", Razor.DirectiveNeedsName, (p) =>
  p.takeIf("@") && p.at("(") ? readBracketed(p) : readType(p),
);

const SHARED: Readonly<Record<string, DirectiveForm>> = {
  using: { operands: [operand("a namespace", undefined, readImport)] },
  namespace: { operands: [operand("a namespace", Razor.DirectiveNeedsNamespace, DOTTED_NAME)], isSingle: true },
  inherits: { operands: [TYPE], isSingle: true },
  implements: { operands: [TYPE] },
  inject: { operands: [TYPE, IDENTIFIER] },
  attribute: { operands: [operand("an attribute in brackets", Razor.DirectiveNeedsAttribute, readAttributes)] },
  functions: { operands: [], block: "members" },
};

const TAG_HELPER_DIRECTIVES: Readonly<Record<string, DirectiveForm>> = {
  addTagHelper: { operands: [REST] },
  removeTagHelper: { operands: [REST] },
  tagHelperPrefix: { operands: [REST], isSingle: true },
};

export const COMPONENT_DIRECTIVES: Readonly<Record<string, DirectiveForm>> = {
  ...SHARED,
  code: { operands: [], block: "members" },
  page: { operands: [ROUTE] },
  layout: { operands: [TYPE], isSingle: true },
  typeparam: { operands: [IDENTIFIER, operand("constraints", undefined, /where\b(?:[^\r\n;@]*[^\s;@]| *)/y)] },
  rendermode: { operands: [RENDER_MODE], isSingle: true },
  preservewhitespace: { operands: [operand("true or false", Razor.DirectiveNeedsBoolean, /(?:true|false)\b/y)] },
};

export const VIEW_DIRECTIVES: Readonly<Record<string, DirectiveForm>> = {
  ...SHARED,
  ...TAG_HELPER_DIRECTIVES,
  page: { operands: [{ ...ROUTE, whenMissing: undefined }], isSingle: true },
  model: { operands: [TYPE], isSingle: true },
  section: { operands: [IDENTIFIER], block: "section" },
};

const KNOWN_IN_COMPONENTS = { ...COMPONENT_DIRECTIVES, ...TAG_HELPER_DIRECTIVES };

const formsOf = (p: RazorParser) => (p.isComponent ? KNOWN_IN_COMPONENTS : VIEW_DIRECTIVES);

/** For the word after `@`. */
export function isDirective(p: RazorParser, word: string): boolean {
  return Object.hasOwn(formsOf(p), word) && !p.peek(/using\s*\(/y);
}

/** After the `@` at `start`. A section gives a node, and any other joins the parser's directives. */
export function parseDirective(p: RazorParser, start: number): Section | undefined {
  const keyword = p.take(NAME);
  const name = keyword.text;
  const form = formsOf(p)[name];
  const faults = p.diagnostics.length;
  if (name !== "using" && !p.startsLine(start)) p.report(Razor.DirectiveInsideLine, keyword, name);
  if (name !== "using" && p.peek(/[.(["]/y)) {
    p.report(Razor.DirectiveNeedsSpace, keyword, name);
    return undefined;
  }
  if (form.isSingle && p.directives.some((other) => other.name === name)) p.report(Razor.RepeatedDirective, keyword, name);
  const operands = form.operands.map((each) => readOperand(p, each, name, faults));
  if (form.block === "section") return parseSection(p, keyword);
  const members = form.block && parseMembers(p, name);
  if (!form.block) readEndOfLine(p, name, faults);
  p.directives.push({ name, start, end: p.position, operands, members });
  checkDirective(p, start, keyword, operands);
  return undefined;
}

function readOperand(p: RazorParser, { read, whenMissing, description }: Operand, name: string, faults: number): Word {
  p.take(SPACE_IN_LINE);
  const word = read(p);
  if (!word.text && whenMissing && p.diagnostics.length === faults)
    p.report(p.isAtEnd && whenMissing !== Razor.DirectiveNeedsValue ? Razor.DirectiveCutShort : whenMissing, word, name, description);
  return word;
}

/** Markup may follow a `@using` on its line. */
function readEndOfLine(p: RazorParser, name: string, faults: number): void {
  p.take(/[ \t]*;?[ \t]*(?:\/\/[^\r\n]*|\/\*.*?\*\/[ \t]*)?/y);
  if (name === "using" || p.isAtEnd || p.peek(/[\r\n]|@\*/y)) return;
  const rest = p.take(/[^\r\n<}]*/y);
  if (p.diagnostics.length > faults) return;
  if (name === "page" && p.text[rest.start - 2] === "e") p.report(Razor.DirectiveNeedsString, rest, name, ROUTE.description);
  else p.report(Razor.UnexpectedAfterDirective, rest, name, "the end of the line");
}

function isAtBlock(p: RazorParser, name: string): boolean {
  const next = p.position + p.peek(SPACE).length;
  const isThere = p.text[next] === "{";
  if (isThere) p.position = next;
  else {
    const site = { start: p.position, end: p.position };
    p.report(next === p.text.length ? Razor.DirectiveCutShort : Razor.UnexpectedAfterDirective, site, name, "'{'");
  }
  return isThere;
}

function parseMembers(p: RazorParser, name: string): Code | undefined {
  return isAtBlock(p, name) ? parseBraces(p, `'@${name}'`) : undefined;
}

function parseSection(p: RazorParser, keyword: Word): Section | undefined {
  const { isInSection } = p;
  if (isInSection) p.report(Razor.NestedSection, keyword);
  if (!isAtBlock(p, "section")) return undefined;
  const opener = p.takeUpTo(p.position + 1);
  p.isInSection = true;
  const children = parseContent(p, "section");
  p.isInSection = isInSection;
  if (!p.takeIf("}")) p.report(Razor.UnclosedBlock, opener, "section", "}");
  return { kind: "section", start: keyword.start - 1, end: p.position, children };
}

function checkDirective(p: RazorParser, start: number, keyword: Word, operands: readonly Word[]): void {
  const name = keyword.text;
  const value = operands.at(0);
  if (p.isComponent && name in TAG_HELPER_DIRECTIVES) p.report(Razor.TagHelperDirectiveInComponent, keyword, name);
  else if (name === "page" && p.isComponent && value?.text && !value.text.startsWith('"/')) p.report(Razor.BadRoute, value);
  else if (name === "page" && !p.isComponent && comesAfterMarkup(p, start)) p.report(Razor.PageDirectiveNotFirst, keyword);
  else if (name.endsWith("TagHelper") && value?.text && !/^[^,]+,[^,]+/.test(value.text))
    p.report(Razor.BadTagHelperLookup, value, value.text);
}

function comesAfterMarkup(p: RazorParser, position: number): boolean {
  const isFirstPage = p.directives.findIndex(({ name }) => name === "page") === p.directives.length - 1;
  return isFirstPage && /^\s*[^\s@]/.test(p.text.slice(p.directives.at(-2)?.end ?? 0, position));
}

/** White space counts as a part of it only within brackets. */
function readType(p: RazorParser): Word {
  const { text, position } = p;
  if (!p.peek(/[\p{L}_(]|@\p{L}/uy)) return p.takeUpTo(position);
  let [end, depth] = [position, 0];
  for (; end < text.length && !/[\r\n;]/.test(text[end]); end++) {
    const character = text[end];
    if (text.startsWith("</", end) || text.startsWith("@*", end)) break;
    if ("<([".includes(character)) depth++;
    else if (depth > 0) depth -= Number(">)]".includes(character));
    else if (!/[\p{L}\p{N}\p{M}_.:?@]/u.test(character) && !(character === " " && p.peek(/ <[\p{L}(]/uy, end))) break;
  }
  return p.takeUpTo(end);
}

/** `System.Text`, `static System.Math` or `Row = string[]`. */
function readImport(p: RazorParser): Word {
  const start = p.position;
  if (p.take(/static[ \t]+|[\p{L}\p{N}_@]+[ \t]*=[ \t]*/uy).text) readType(p);
  else p.take(DOTTED_NAME);
  const end = p.position;
  p.position = start;
  return p.takeUpTo(end);
}

function readAttributes(p: RazorParser): Word {
  return p.at("[") ? readBracketed(p) : p.takeUpTo(p.position);
}

function readBracketed(p: RazorParser): Word {
  const opener = p.takeUpTo(p.position + 1);
  new CodeScanner(p).scanThrough(opener.text);
  const end = p.position;
  p.position = opener.start;
  return p.takeUpTo(end);
}
