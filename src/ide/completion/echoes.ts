/** What the words before the caret say about the next member. Values are copied between namesakes, as in `Width = other.Width`. */

import type { SyntaxTree } from "../../syntax/tree";

const WINDOW = 400;
const NAMESAKE = 1.5;
const SHARES_ALL_PARTS = 4;

export class Echoes {
  private readonly words = new Set<string>();
  private readonly topics: ReadonlySet<string>;

  /** `owner` names the member that is being written: `WriteEnd` is likely to use something with `Write` or `End` in its name. */
  constructor({ text }: SyntaxTree, end: number, owner: string) {
    const lead = text.slice(Math.max(end - WINDOW, 0), end);
    const lineStart = lead.lastIndexOf("\n") + 1;
    this.topics = new Set(partsOf(`${owner} ${lead.slice(lineStart)}`));
    for (const { 0: word, index } of lead.matchAll(/\w+/g))
      if (index >= lineStart || lead[index - 1] !== ".") this.words.add(plainly(word));
  }

  scoreOf(member: string): number {
    const parts = partsOf(member);
    const share = parts.filter((part) => this.topics.has(part)).length / (parts.length || 1);
    return (this.words.has(plainly(member)) ? NAMESAKE : 0) + SHARES_ALL_PARTS * share;
  }
}

const partsOf = (names: string): string[] => names.match(/[A-Z]?[a-z]+/g)?.map((part) => part.toLowerCase()) ?? [];

const plainly = (name: string): string => name.replace(/^_+/, "").toLowerCase();
