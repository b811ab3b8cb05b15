/** Reads the words of one directive. */

import type { Descriptor } from "../../diagnostics/descriptor";
import { endOfLine, isIdentifierStart, skipWhitespace } from "../characters";
import type { DirectiveWord } from "../directives";
import type { Lexer } from "./lexer";

const WORD = /[\p{L}\p{Nl}\p{Nd}\p{Pc}\p{Mn}\p{Mc}\p{Cf}]+|"[^"]*"?|&&|\|\||[=!]=|\/\/.*|./suy;

export class DirectiveLine {
  readonly end: number;
  /** The words that the directive keeps. */
  readonly words: DirectiveWord[] = [];
  /** The next word; empty at the end of the line, and at a comment. */
  next = "";
  nextStart = 0;
  /** Where the word before the next one ends. */
  previousEnd = 0;
  /** Whether mistakes count even in a branch that is not taken. */
  isStrict = false;
  private hasError = false;
  private readonly line: string;

  constructor(
    private readonly lexer: Lexer,
    readonly start: number,
    /** An inactive line is read for its structure alone. */
    public isActive: boolean,
  ) {
    this.end = endOfLine(lexer.text, start);
    this.line = lexer.text.slice(start, this.end);
    this.moveTo(start + 1);
  }

  get isAtIdentifier(): boolean {
    return isIdentifierStart(this.next.charCodeAt(0));
  }

  get isAtNumber(): boolean {
    return /^\d+$/.test(this.next);
  }

  get isAtString(): boolean {
    return this.next.startsWith('"');
  }

  get isAtRawString(): boolean {
    return this.line.startsWith('"""', this.nextStart - this.start);
  }

  skip(): string {
    const word = this.next;
    this.moveTo(this.nextStart + word.length);
    return word;
  }

  skipIf(word: string): boolean {
    return this.next === word && this.skip() === word;
  }

  /** Passes over the next word and keeps it, by default as written but without quotes. */
  keep(text = this.next.replace(/^"|"$/g, "")): string {
    this.words.push({ start: this.nextStart, end: this.nextStart + this.next.length, parent: undefined, text });
    this.skip();
    return text;
  }

  keepRest(): string {
    this.next = this.lexer.text.slice(this.nextStart, this.end).trimEnd();
    return this.next && this.keep(this.next);
  }

  /** Reports at the next word, unless the line has an error already. */
  fail(descriptor: Descriptor): void {
    this.failAt(descriptor, this.nextStart, this.nextStart + this.next.length);
  }

  failAt(descriptor: Descriptor, start: number, end: number): void {
    if ((this.isActive || this.isStrict) && !this.hasError) this.lexer.report(descriptor, start, end);
    this.hasError = true;
  }

  expectEnd(descriptor: Descriptor): void {
    if (this.next) this.fail(descriptor);
  }

  private moveTo(position: number): void {
    this.previousEnd = position;
    this.nextStart = skipWhitespace(this.lexer.text, position);
    WORD.lastIndex = this.nextStart - this.start;
    const word = WORD.exec(this.line)?.[0] ?? "";
    this.next = word.startsWith("//") ? "" : word;
  }
}
