/** Finds where a stretch of C# ends, and the markup in it. It knows brackets, literals and comments; the C# parser judges the rest. */

import { BlockInCode } from "../../../diagnostics/catalogue/razor";
import { endOfLine } from "../../../syntax/characters";
import { parseExpression, STATEMENT_KEYWORDS } from "./code";
import { isDirective, parseDirective } from "./directives";
import { endOfComment, endOfLiteral } from "./literals";
import { parseContent, parseLine, skipRazorComment } from "./markup";
import type { Code, CodePart, RazorNode } from "./nodes";
import { NAME, type RazorParser, SPACE } from "./parser";

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
const WORD = /[\p{L}\p{N}_]+|=>|::/uy;
/** Where a statement starts, `<` is a tag, unless it is a pattern as in `{ Size: < 5 }`. */
const TAG = /<(?:[!/?]|[\p{L}_][\p{L}\p{N}_.:-]*(?![\p{L}\p{N}_.:-])(?!\s*(?:[,)]|=>|(?:and|or)\b))|(?=[\r\n]))/uy;
/** What no C# looks like. It is taken for a tag even after a statement that is half typed. */
const PLAIN_TAG = /<(?:\/\p{L}|!--|\p{L}[\p{L}\p{N}.:-]*(?:\s*\/>|>(?!\s*[(.])|\s+[@\p{L}][\p{L}:-]*=["'@]))/uy;
const BEFORE_BLOCK = new Set(") { } ; : => else try catch finally do get set init checked unchecked unsafe".split(" "));

interface Bracket {
  readonly opener: string;
  /** For `{`: what came before it, which tells a block from an initializer or the arms of a `switch`. */
  readonly after: string;
  /** It belongs to a pattern, as in `case { Size: 1 }:`. */
  readonly isInLabel?: boolean;
}

export class CodeScanner {
  private readonly parts: CodePart[] = [];
  /** Where the C# starts that is not yet among the parts. */
  private start: number;
  private brackets: Bracket[] = [];
  private closers = "";
  /** The last token. */
  private previous = ";";
  /** A `case` or `default` has come, and its colon has not. Any other colon is within a statement. */
  private isInLabel = false;

  constructor(private readonly p: RazorParser) {
    this.start = p.position;
  }

  finish(): Code {
    this.cut();
    return { parts: this.parts, closers: this.closers };
  }

  closeWith(closers: string): void {
    this.closers += closers;
  }

  /** After an opener, up to its closer. False when there is none; an expression then ends with its line, or at a tag. */
  scanInside(opener: string): boolean {
    const { p, parts, start } = this;
    const [from, count, rewind] = [p.position, parts.length, p.mark()];
    this.brackets = [{ opener, after: ")" }];
    this.previous = opener;
    if (this.scan(p.text.length, false)) return true;
    if (opener !== "{" && rewind()) {
      [p.position, parts.length, this.start, this.brackets] = [from, count, start, [{ opener, after: ")" }]];
      const line = p.text.slice(from, endOfLine(p.text, from));
      this.scan(from + line.search(/<[\p{L}/]|"\s*\/?>|$/u), false);
    }
    this.closeOpenBrackets(1);
    return false;
  }

  /** The same, with the closer as a part of the C#. */
  scanThrough(opener: string): boolean {
    const isClosed = this.scanInside(opener);
    if (isClosed) this.p.position++;
    else this.closeWith(CLOSERS[opener]);
    return isClosed;
  }

  /** Through the next `;` or `}` outside brackets. */
  scanStatement(): boolean {
    this.brackets = [];
    this.previous = ")";
    const isComplete = this.scan(this.p.text.length, true);
    this.closeOpenBrackets(0);
    return isComplete;
  }

  /** Takes a word or a sign if only white space and comments stand before it. */
  takeAfterTrivia(expected: string): boolean {
    const { p } = this;
    const { text } = p;
    const comments: [number, number][] = [];
    let position = p.position;
    for (;;) {
      position += p.peek(SPACE, position).length;
      const closer = text.startsWith("@*", position) ? text.indexOf("*@", position + 2) : -1;
      const end = closer < 0 ? endOfComment(text, position) : closer + 2;
      if (end === position) break;
      if (closer >= 0) comments.push([position, end]);
      position = end;
    }
    if ((p.peek(NAME, position) || text[position]) !== expected) return false;
    for (const [start, end] of comments) {
      p.position = start;
      this.leaveOut(() => (p.position = end));
    }
    p.position = position + expected.length;
    return true;
  }

  private closeOpenBrackets(kept: number): void {
    for (const { opener } of this.brackets.splice(kept).reverse()) this.closers += CLOSERS[opener];
  }

  /** True at the closer of the outermost bracket, or after the end of a statement. */
  private scan(limit: number, isStatement: boolean): boolean {
    const { p } = this;
    for (;;) {
      const before = p.position;
      p.position = Math.min(before + p.peek(SPACE).length, Math.max(before, limit));
      if (p.position >= limit) return false;
      const character = p.text[p.position];
      if (character === "<" && this.isAtTag()) {
        if (!this.leaveBracketsUpToBlock()) return false;
        this.addMarkup("markup", () => parseContent(p, "element"));
      } else if (")]}".includes(character)) {
        if (character === "}" && !this.leaveBracketsUpToBlock()) return false;
        const isMatch = CLOSERS[this.brackets.at(-1)?.opener ?? ""] === character;
        if (isMatch && this.brackets.length === 1 && !isStatement) return true;
        if (isMatch) this.brackets.pop();
        this.previous = p.takeUpTo(p.position + 1).text;
      } else if (character !== "@" || !this.readTransition()) this.readToken(character);
      if (isStatement && this.brackets.length === 0 && (character === ";" || character === "}")) return true;
    }
  }

  private readToken(character: string): void {
    const { p } = this;
    const { text, position } = p;
    const afterTrivia = character === "#" && p.startsLine(position) ? endOfLine(text, position) : endOfComment(text, position);
    if (afterTrivia > position) {
      p.position = afterTrivia;
      return;
    }
    if (character in CLOSERS) this.brackets.push({ opener: character, after: this.previous, isInLabel: this.isInLabel });
    const afterLiteral = "\"'$@".includes(character) ? endOfLiteral(text, position) : position;
    const token = p.takeUpTo(Math.max(afterLiteral, position + (p.peek(WORD).length || 1))).text;
    if (token === "case" || token === "default") this.isInLabel ||= this.isAtStatement;
    this.previous = token === ":" && !this.isInLabel ? "?:" : token;
    if (token === ";" || (token === ":" && !this.brackets.at(-1)?.isInLabel)) this.isInLabel = false;
  }

  /** Drops the `(` and `[` that half-typed code has left open. False when no block is around them. */
  private leaveBracketsUpToBlock(): boolean {
    const { brackets } = this;
    let count = brackets.length;
    while (count > 0 && brackets[count - 1].opener !== "{") count--;
    if (count > 0) brackets.length = count;
    return count > 0;
  }

  private get isAtStatement(): boolean {
    const bracket = this.brackets.at(-1);
    return bracket?.opener === "{" && bracket.after !== "switch" && this.previous.length === 1 && "{};:".includes(this.previous);
  }

  private isAtTag(): boolean {
    const { p } = this;
    if (this.isAtStatement) return p.peek(TAG) !== "" || p.atComputedTag;
    return p.at("</") || (p.peek(PLAIN_TAG) !== "" && p.startsLine(p.position));
  }

  /** False when the `@` is that of C#, as in `@"text"` and `F(new { @class = "a" })`. Outside parentheses, any `{` starts a statement. */
  private readTransition(): boolean {
    const { p } = this;
    const start = p.position;
    const word = p.peek(NAME, start + 1);
    const isInBlock =
      this.isAtStatement && (this.previous === ";" || this.previous === "}" || BEFORE_BLOCK.has(this.brackets.at(-1)!.after));
    if (p.at("@*")) this.leaveOut(() => skipRazorComment(p));
    else if (p.at("@:")) this.addMarkup(this.isAtStatement ? "markup" : "template", () => (p.takeIf("@:") ? parseLine(p) : []));
    else if (p.at("@<")) this.addMarkup(isInBlock ? "markup" : "template", () => (p.takeIf("@") ? parseContent(p, "element") : []));
    else if (p.at("@@")) this.leaveOut(() => p.position++).readToken("@");
    else if (p.at("@{")) this.leaveOut(() => p.report(BlockInCode, p.takeUpTo(start + 1)));
    else if (!this.isAtStatement || this.brackets.some(({ opener }) => opener !== "{") || p.peek(/@\$*"/y)) return false;
    else if (this.isDirectiveAt(start, word)) this.addMarkup("markup", () => [parseDirective(p, p.position++) ?? []].flat());
    else if (STATEMENT_KEYWORDS.has(word)) this.leaveOut(() => p.position++);
    else this.addMarkup("markup", () => [parseExpression(p, p.position++)]);
    return true;
  }

  private isDirectiveAt(start: number, word: string): boolean {
    const { p } = this;
    p.position++;
    const isOne = isDirective(p, word);
    p.position = start;
    return isOne;
  }

  private addMarkup(kind: "markup" | "template", read: () => RazorNode[]): void {
    this.leaveOut(() => this.parts.push({ kind, nodes: this.p.nested(read) }));
    this.previous = kind === "markup" ? ";" : ")";
  }

  /** What `read` moves past is no C#. */
  private leaveOut(read: () => unknown): this {
    this.cut();
    read();
    this.start = this.p.position;
    return this;
  }

  private cut(): void {
    this.parts.push({ kind: "csharp", start: this.start, end: this.p.position });
  }
}
