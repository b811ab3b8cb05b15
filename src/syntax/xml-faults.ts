/** Where a documentation comment breaks the rules of XML. The parser of comments reads past all these. */

import { type TextSpan } from "../text/source-text";

export interface XmlFault extends TextSpan {
  readonly reason: string;
}

const NAME = String.raw`[\p{L}_][\p{L}\p{N}_.:-]*`;
const MARKUP = /<!--|<!\[CDATA\[|<\?|<\/?|]]>|&/g;
const END_TAG = new RegExp(String.raw`(\s*)(${NAME})?\s*(>)?`, "uy");
const TAG_NAME = new RegExp(String.raw`(\s*)(${NAME})?`, "uy");
const ATTRIBUTE = new RegExp(String.raw`(\s*)(${NAME})\s*=\s*("[^"]*"|'[^']*')`, "uy");
const TAG_END = /\s*(\/?>)?/y;
const ENTITY = /&(?:lt|gt|amp|quot|apos|#0*[1-9]\d*|#x0*[1-9a-fA-F][\da-fA-F]*);/y;
const TERMINATORS: Readonly<Record<string, string>> = { "<!--": "-->", "<![CDATA[": "]]>", "<?": "?>" };

/** `text` has spaces for the comment's markers. What is left open is reported at `end`. */
export function xmlFaultsIn(text: string, end: number): XmlFault[] {
  return new XmlScanner(text).scan(end);
}

class XmlScanner {
  private readonly faults: XmlFault[] = [];
  private readonly open: string[] = [];
  private position = 0;

  constructor(private readonly text: string) {}

  scan(end: number): XmlFault[] {
    for (let markup = this.match(MARKUP); markup; markup = this.match(MARKUP)) {
      const { 0: opener, index } = markup;
      if (opener === "&") this.checkEntity(index);
      else if (opener === "]]>") this.report(index, 0, "write ']]&gt;' for ']]>'");
      else if (opener === "</") this.scanEndTag(index);
      else if (opener === "<") this.scanStartTag();
      else this.scanSection(opener, end);
    }
    if (this.open.length > 0) this.report(end, 0, `'${this.open.at(-1)}' has no end tag`);
    return this.faults;
  }

  private checkEntity(at: number): void {
    ENTITY.lastIndex = at;
    if (!ENTITY.test(this.text)) this.report(at, 0, "write '&amp;' for '&'. The other named entities are lt, gt, quot and apos");
  }

  private scanSection(opener: string, end: number): void {
    const close = this.text.indexOf(TERMINATORS[opener], this.position);
    const dashes = opener === "<!--" ? this.text.indexOf("--", this.position) : close;
    if (close < 0) this.report(end, 0, `'${opener}' has no '${TERMINATORS[opener]}'`);
    else if (dashes < close) this.report(dashes, 2, "an XML comment cannot hold '--'");
    this.position = close < 0 ? this.text.length : close + TERMINATORS[opener].length;
  }

  private scanEndTag(start: number): void {
    const [, space, name = "", close] = this.match(END_TAG)! as (string | undefined)[];
    const expected = this.open.pop();
    if (expected === undefined) this.report(start, 1, `'</${name}>' closes nothing`);
    else if (name !== expected || space || !close) this.report(start + 2 + space!.length, name.length, `'</${expected}>' was expected`);
  }

  private scanStartTag(): void {
    const [, space, name = ""] = this.match(TAG_NAME)! as (string | undefined)[];
    if (space || !name) return this.report(this.position - name.length, name.length, "write '&lt;' for '<'");
    const seen = new Set<string>();
    for (let attribute = this.match(ATTRIBUTE); attribute; attribute = this.match(ATTRIBUTE)) {
      const [, gap, key, value] = attribute;
      const start = attribute.index + gap.length;
      if (seen.has(key)) this.report(start, this.position - start, `'${key}' is given twice`);
      else if (!gap) this.report(start, key.length, "attributes need a space between them");
      seen.add(key);
      for (const { 0: mark, index } of value.matchAll(/[<&]/g)) {
        const at = this.position - value.length + index;
        if (mark === "&") this.checkEntity(at);
        else this.report(at, 1, key === "cref" ? "write '{T}' for '<T>'" : "write '&lt;' for '<'");
      }
    }
    const close = this.match(TAG_END)!.at(1);
    if (!close) this.report(this.position, 1, `the tag '${name}' needs name="value" or '>' here`);
    if (close ? close === ">" : /^[^<>]*(?<!\/)>/.test(this.text.slice(this.position))) this.open.push(name);
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.text);
    if (match) this.position = pattern.lastIndex;
    return match;
  }

  private report(start: number, length: number, reason: string): void {
    this.faults.push({ start, end: Math.min(start + length, Math.max(start, this.text.length)), reason });
  }
}
