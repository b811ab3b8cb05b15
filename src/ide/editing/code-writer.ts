/** Lays out new code in the manner of a file: with its line ends, its indentation and its place for braces. */

import type { Document } from "../../semantics/solution";
import { NONE } from "../../symbols/symbol";
import { isNewLine, skipWhitespace } from "../../syntax/characters";
import { isLiteralExpression } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { findNode, walk } from "../../syntax/navigation";
import type { SyntaxTree } from "../../syntax/tree";
import { applyEdits, type TextEdit, type TextSpan } from "../../text/source-text";
import { readFormatOptions } from "../format/options";
import { encloses, replacing, touches } from "./edit-set";

/** Code without the indentation of its place. A string that spans lines stays within one entry, as it was written. */
export type Lines = readonly string[];

export class CodeWriter {
  readonly tree: SyntaxTree;
  readonly lineBreak: string;
  /** One level of indentation. */
  readonly step: string;
  private readonly bracesOpenLines: boolean;

  /** What the text does counts first, and `.editorconfig` where the text shows nothing. */
  constructor({ tree, project, path }: Document) {
    const { text } = tree;
    const options = readFormatOptions(project.editorConfig.propertiesOf(path), text);
    const [, outer, inner] = /^([ \t]*)(?:\S.*)?\{[ \t]*(?:\r\n?|\n)+(\1[ \t]+)\S/m.exec(text) ?? [];
    const [onOwnLine, atLineEnd] = [/^[ \t]*\{[ \t]*$/gm, /[\w)>][ \t]*\{[ \t]*$/gm].map((pattern) => text.match(pattern)?.length ?? 0);
    this.tree = tree;
    this.lineBreak = /\r\n?|\n/.exec(text)?.[0] ?? options.lineBreak;
    this.step = inner ? inner.slice(outer.length) : options.usesTabs ? "\t" : " ".repeat(options.indentSize);
    this.bracesOpenLines = onOwnLine === atLineEnd ? !options.newLine.beforeOpenBrace.includes("none") : onOwnLine > atLineEnd;
  }

  /** Of the line that holds the offset. */
  indentationAt(offset: number): string {
    const { source } = this.tree;
    return /^\uFEFF?([ \t]*)/.exec(source.lineText(source.lineOf(offset)))![1];
  }

  lineStartAt(offset: number): number {
    const start = this.tree.source.lineStart(this.tree.source.lineOf(offset));
    return start === 0 && this.tree.text.startsWith("\uFEFF") ? 1 : start;
  }

  startsLine(offset: number): boolean {
    return this.lineStartAt(offset) + this.indentationAt(offset).length === offset;
  }

  isOnOneLine({ start, end }: TextSpan): boolean {
    return this.tree.source.lineOf(start) === this.tree.source.lineOf(end);
  }

  /** The first line is not indented: it goes where the edit starts. */
  join(lines: Lines, indentation: string): string {
    const isBare = (line: string, index: number): boolean => line === "" && index < lines.length - 1;
    return lines.map((line, index) => (index === 0 ? "" : this.lineBreak + (isBare(line, index) ? "" : indentation)) + line).join("");
  }

  indented(lines: Lines): string[] {
    return lines.map((line) => line && this.step + line);
  }

  /** With an empty head, the block goes on from whatever stands before the edit. */
  block(head: string, lines: Lines): string[] {
    return [...(this.bracesOpenLines ? [head, "{"] : [`${head} {`]), ...this.indented(lines), "}"];
  }

  /** The text of a span with some edits made in it, for moving it elsewhere. */
  linesOf(span: TextSpan, edits: readonly TextEdit[] = NONE): string[] {
    const { text } = this.tree;
    const opaque = [...this.stringsIn(span), ...edits];
    const indentation = this.indentationAt(span.start);
    const lines: string[] = [];
    const take = (start: number, end: number): void => {
      const inside = edits.filter((edit) => encloses({ start, end }, edit));
      const shifted = inside.map((edit) => ({ start: edit.start - start, end: edit.end - start, newText: edit.newText }));
      const line = applyEdits(text.slice(start, end), shifted);
      lines.push(line.trim() === "" ? "" : line.startsWith(indentation) ? line.slice(indentation.length) : line.trimStart());
    };
    let start = span.start;
    for (const match of text.slice(span.start, span.end).matchAll(/\r\n?|\n/g)) {
      const at = span.start + match.index;
      if (opaque.some((part) => part.start <= at && at < part.end)) continue;
      take(start, at);
      start = at + match[0].length;
    }
    take(start, span.end);
    return lines;
  }

  /** Those that span lines. */
  stringsIn(span: TextSpan): TextSpan[] {
    const strings: TextSpan[] = [];
    walk(findNode(this.tree.root, span.start, span.end), (node) => {
      const isString = isLiteralExpression(node) || node.kind === SyntaxKind.InterpolatedStringExpression;
      if (isString && !this.isOnOneLine(node)) strings.push(node);
      return !isString && touches(node, span);
    });
    return strings;
  }

  /** With its line, if it has that to itself, and with the empty line after it, if that would then part nothing. */
  removing(span: TextSpan): TextEdit {
    const { text } = this.tree;
    const end = skipWhitespace(text, span.end);
    const endsLine = end === text.length || isNewLine(text.charCodeAt(end));
    if (!endsLine) return replacing({ start: span.start, end }, "");
    if (!this.startsLine(span.start)) return replacing({ start: this.beforeSpaces(span.start), end }, "");
    const { source } = this.tree;
    const [first, next] = [source.lineOf(span.start), source.lineOf(end) + 1];
    const leavesGap = (first === 0 || /^\s*$|\{\s*$/.test(source.lineText(first - 1))) && source.lineText(next).trim() === "";
    return replacing({ start: this.lineStartAt(span.start), end: source.lineStart(next + Number(leavesGap)) }, "");
  }

  /** The offset before the blanks that stand to the left of this one, on its line. */
  beforeSpaces(offset: number): number {
    let start = offset;
    while (/[ \t]/.test(this.tree.text[start - 1] ?? "")) start--;
    return start;
  }
}

/** `return a +` and `b;` from `a +` and `b`. */
export function surrounded(prefix: string, lines: Lines, suffix: string): string[] {
  return lines.map((line, index) => (index === 0 ? prefix : "") + line + (index === lines.length - 1 ? suffix : ""));
}
