/** The state of one parse of a Razor file. The rules are functions in markup.ts, code.ts and directives.ts. */

import type { Descriptor } from "../../../diagnostics/descriptor";
import { workLimits } from "../../../syntax/work-limits";
import type { TextSpan } from "../../../text/source-text";
import { spanIn } from "../../document-builder";
import type { GeneratorDiagnostic, SourceDocument } from "../../generator";
import type { Directive, Element, Word } from "./nodes";

/** A level of Razor becomes several of C#, and takes several frames of the stack on the way. */
const LEVELS_PER_NESTING = 3;

/** Reading on from an earlier place costs a pass over the rest of the file, so only so many unclosed brackets get that care. */
const MAX_REWINDS = 16;

export const NAME = /[\p{L}\p{Nl}_][\p{L}\p{Nl}\p{Nd}\p{Pc}\p{Mn}\p{Mc}\p{Cf}]*/uy;
export const SPACE = /\s*/y;
export const SPACE_IN_LINE = /[^\S\r\n]*/y;

export class RazorParser {
  readonly text: string;
  position = 0;
  readonly diagnostics: GeneratorDiagnostic[] = [];
  readonly directives: Directive[] = [];
  readonly elements: Element[] = [];
  isInSection = false;
  /** The most levels below any node of the list that is being read. */
  height = 0;
  private depth = 0;
  private rewinds = 0;
  private cachedEndTags: ReadonlySet<string> | undefined = undefined;

  constructor(
    readonly document: SourceDocument,
    readonly isComponent: boolean,
  ) {
    this.text = document.text;
  }

  get isAtEnd(): boolean {
    return this.position >= this.text.length;
  }

  /** In a view, C# may give a tag its name: `<@tag>`. */
  get atComputedTag(): boolean {
    return !this.isComponent && this.peek(/<@[\p{L}_(]/uy) !== "";
  }

  at(expected: string): boolean {
    return this.text.startsWith(expected, this.position);
  }

  /** What a sticky pattern matches, or nothing. */
  peek(pattern: RegExp, position = this.position): string {
    pattern.lastIndex = position;
    return pattern.test(this.text) ? this.text.slice(position, pattern.lastIndex) : "";
  }

  take(pattern: RegExp): Word {
    return this.takeUpTo(this.position + this.peek(pattern).length);
  }

  takeUpTo(end: number): Word {
    const start = this.position;
    this.position = end;
    return { start, end, text: this.text.slice(start, end) };
  }

  takeIf(expected: string): boolean {
    const isThere = this.at(expected);
    if (isThere) this.position += expected.length;
    return isThere;
  }

  /** Moves past the next `closer`, or else to the end. */
  skipPast(closer: string): boolean {
    const index = this.text.indexOf(closer, this.position);
    this.position = index < 0 ? this.text.length : index + closer.length;
    return index >= 0;
  }

  startsLine(position: number): boolean {
    let index = position - 1;
    while (index >= 0 && /[^\S\r\n]/.test(this.text[index])) index--;
    return index < 0 || /[\r\n]/.test(this.text[index]);
  }

  hasEndTag(name: string): boolean {
    this.cachedEndTags ??= new Set(Array.from(this.text.matchAll(/<\/(\w+)/g), (match) => match[1]));
    return this.cachedEndTags.has(name);
  }

  report(descriptor: Descriptor, span: TextSpan, ...args: string[]): void {
    this.diagnostics.push({ ...spanIn(this.document, span), descriptor, args });
  }

  /** Runs a rule one level further in. */
  nested<T>(rule: () => T): T {
    const outer = this.height;
    this.height = 0;
    this.demandWithinLimit(++this.depth);
    const result = rule();
    this.depth--;
    this.height = Math.max(outer, this.height + 1);
    return result;
  }

  demandWithinLimit(levels: number): void {
    if (levels * LEVELS_PER_NESTING > workLimits.maxNestingDepth) throw new RangeError("Razor is nested too deeply");
  }

  /** Gives a function that forgets all that is read from now on, and tells whether it did. */
  mark(): () => boolean {
    const lists = [this.diagnostics, this.directives, this.elements];
    const lengths = lists.map(({ length }) => length);
    return () => {
      if (++this.rewinds > MAX_REWINDS) return false;
      for (const [index, list] of lists.entries()) list.length = lengths[index];
      return true;
    };
  }
}
