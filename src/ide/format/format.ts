/** Formats a document, a range, or what was just typed. Only the white space between tokens changes. */

import { checkpoint } from "../../symbols/cancellation";
import { isNewLine, skipWhitespace } from "../../syntax/characters";
import { SyntaxKind as Kind } from "../../syntax/kind";
import { findAncestor, forEachToken, tokenAtOrAfter, tokenBefore } from "../../syntax/navigation";
import type { SyntaxToken } from "../../syntax/nodes";
import type { SyntaxTree } from "../../syntax/tree";
import { isComment, lexicalContextAt, type Trivia, triviaBetween } from "../../syntax/trivia";
import { applyEdits, type TextEdit, type TextSpan } from "../../text/source-text";
import { Indentation } from "./indentation";
import { LineBreaks } from "./line-breaks";
import { type FormatOptions, readFormatOptions } from "./options";
import { wantsSpace } from "./spacing";
import { isItem } from "./structure";

/** `.editorconfig` properties, with their keys in lower case. */
export type FormatProperties = ReadonlyMap<string, string>;

export function formatDocument(tree: SyntaxTree, properties: FormatProperties): TextEdit[] {
  return formatRange(tree, { start: 0, end: tree.text.length }, properties);
}

/** Formats the lines that the span touches. */
export function formatRange(tree: SyntaxTree, span: TextSpan, properties: FormatProperties): TextEdit[] {
  const { source } = tree;
  const start = source.lineStart(source.lineOf(span.start));
  const end = source.lineEnd(source.lineOf(span.end));
  const formatter = new Formatter(tree, readFormatOptions(properties, tree.text));
  return formatter.format({ start, end }).filter((edit) => edit.end >= start && edit.start <= end);
}

/** After `;` or `}`, formats what it completes. After a line break, indents the new line. */
export function formatOnType(tree: SyntaxTree, caret: number, typed: string, properties: FormatProperties): TextEdit[] {
  if (lexicalContextAt(tree, caret) !== "code") return [];
  if (typed === "\n") return new Formatter(tree, readFormatOptions(properties, tree.text)).indentLine(caret);
  const token = tokenBefore(tree.root, caret);
  const item = token?.end === caret && token.text === typed ? findAncestor(token, isItem) : undefined;
  if (!item || item.end < caret || (typed === ";" && item.end !== caret)) return [];
  return formatRange(tree, { start: item.start, end: caret }, properties).filter((edit) => edit.end <= caret);
}

class Formatter {
  private readonly edits: TextEdit[] = [];
  private readonly indentation: Indentation;
  private readonly lineBreaks: LineBreaks;

  constructor(
    private readonly tree: SyntaxTree,
    private readonly options: FormatOptions,
  ) {
    this.indentation = new Indentation(tree.source, options);
    this.lineBreaks = new LineBreaks(tree.source, options.newLine);
  }

  format(span: TextSpan): TextEdit[] {
    let previous: SyntaxToken | undefined;
    let followsMissing = false;
    let stringEnd = 0;
    forEachToken(this.tree.root, (token) => {
      followsMissing ||= token.isMissing && token.parent?.kind !== Kind.Parameter;
      if (token.start === token.end && token.kind !== Kind.EndOfFileToken) return;
      if (token.start >= span.start && (previous?.end ?? 0) <= span.end && token.start >= stringEnd)
        this.formatGap(previous, token, followsMissing);
      else this.indentation.continueLine(token);
      const query = token.kind === Kind.FromKeyword ? token.parent?.parent : undefined;
      if (query?.kind === Kind.QueryExpression) this.indentation.startQuery(query, this.formattedLineBefore(token.start));
      if (token.parent?.kind === Kind.InterpolatedStringExpression) stringEnd = Math.max(stringEnd, token.parent.end);
      previous = token;
      followsMissing = false;
    });
    return this.edits;
  }

  indentLine(caret: number): TextEdit[] {
    const { source, root, text } = this.tree;
    const start = source.lineStart(source.lineOf(caret));
    const end = skipWhitespace(text, start);
    const next = tokenAtOrAfter(root, end) ?? root.endOfFileToken;
    const previous = tokenBefore(root, start);
    const awaitsMore =
      previous?.parent !== undefined &&
      (findAncestor(previous, isItem)?.end ?? 0) > previous.end &&
      previous.kind !== Kind.OpenBraceToken &&
      previous.kind !== Kind.SemicolonToken &&
      previous.kind !== Kind.CloseBraceToken;
    const item = awaitsMore ? findAncestor(previous, isItem) : undefined;
    const width =
      next.start === end
        ? this.indentation.of(next)
        : item
          ? this.indentation.existing(item.start) + this.options.indentSize
          : this.indentation.before(next);
    this.replace(start, end, this.indentation.text(width));
    return this.edits;
  }

  /** Around a token that is missing or was skipped, the text may not mean what the tree says, and only indentation changes. */
  private formatGap(left: SyntaxToken | undefined, right: SyntaxToken, isBroken: boolean): void {
    checkpoint();
    const start = left?.end ?? Number(this.tree.text.startsWith("\uFEFF"));
    const pieces = triviaBetween(this.tree, start, right.start);
    const isBlank = pieces.every(isBlankPiece);
    const hasBreak = pieces.some(({ kind }) => kind === Kind.EndOfLineTrivia);
    const wantsBreak =
      left && !isBroken && isBlank && right.kind !== Kind.EndOfFileToken ? this.lineBreaks.between(left, right) : undefined;
    if (wantsBreak && !hasBreak) this.replace(start, right.start, this.options.lineBreak + this.indent(right));
    else if (left && right.kind !== Kind.EndOfFileToken && (wantsBreak === false || (isBlank && !hasBreak))) {
      const space = isBroken ? undefined : wantsSpace(left, right, this.options.space);
      if (space !== undefined || hasBreak) this.replace(start, right.start, space === false ? "" : " ");
      this.indentation.continueLine(right);
    } else this.formatLines(pieces, start, left === undefined, right);
  }

  private indent(token: SyntaxToken): string {
    const width = this.indentation.of(token);
    this.indentation.startLine(token, width);
    return this.indentation.text(width);
  }

  /** A gap with line breaks, comments or directives: each line loses its trailing white space and gets its indentation. */
  private formatLines(pieces: readonly Trivia[], start: number, isFileStart: boolean, next: SyntaxToken): void {
    let startsLine = isFileStart;
    let blankStart = start;
    let trailingComment: number | undefined;
    for (const piece of pieces) {
      if (piece.kind === Kind.WhitespaceTrivia) continue;
      if (piece.kind === Kind.EndOfLineTrivia) {
        this.replace(
          blankStart,
          piece.end,
          this.options.replacesLineBreaks ? this.options.lineBreak : this.tree.text.slice(piece.start, piece.end),
        );
      } else if (!startsLine) trailingComment = this.indentation.columnOf(piece.start);
      else if (this.indentation.columnOf(piece.start) !== trailingComment) this.indentTrivia(blankStart, piece, next);
      startsLine = isNewLine(this.tree.text.charCodeAt(piece.end - 1));
      blankStart = piece.end;
    }
    if (next.kind === Kind.EndOfFileToken)
      this.replace(blankStart, next.start, !startsLine && this.options.endsInLineBreak ? this.options.lineBreak : "");
    else if (startsLine) this.replace(blankStart, next.start, this.indent(next));
    else this.indentation.continueLine(next);
  }

  /** Comments and regions line up with the code after them; the further lines of a comment move with its first. */
  private indentTrivia(lineStart: number, piece: Trivia, next: SyntaxToken): void {
    const isRegion = piece.kind === Kind.RegionDirectiveTrivia || piece.kind === Kind.EndRegionDirectiveTrivia;
    if (!isComment(piece.kind) && !isRegion) return;
    const width = this.indentation.before(next);
    const shift = width - this.indentation.existing(piece.start);
    this.replace(lineStart, piece.start, this.indentation.text(width));
    for (const { 0: blank, index } of this.tree.text.slice(piece.start, piece.end).matchAll(/(?<=[\r\n])[ \t]*(?=\S)/g)) {
      const own = piece.kind === Kind.SingleLineDocumentationCommentTrivia ? width : Math.max(0, this.indentation.widthOf(blank) + shift);
      this.replace(piece.start + index, piece.start + index + blank.length, this.indentation.text(own));
    }
  }

  /** What stands before a position on its line, with the edits so far. */
  private formattedLineBefore(position: number): string {
    const { source, text } = this.tree;
    let start = source.lineStart(source.lineOf(position));
    let first = this.edits.length;
    while (first > 0 && this.edits[first - 1].end >= start) start = source.lineStart(source.lineOf(this.edits[--first].start));
    const edits = this.edits.slice(first).map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
    return applyEdits(text.slice(start, position), edits)
      .split(/[\r\n]/)
      .at(-1)!;
  }

  private replace(start: number, end: number, newText: string): void {
    if (this.tree.text.slice(start, end) !== newText) this.edits.push({ start, end, newText });
  }
}

function isBlankPiece({ kind }: Trivia): boolean {
  return kind === Kind.WhitespaceTrivia || kind === Kind.EndOfLineTrivia;
}
