/** What lies between tokens. A tree does not store it, so it is scanned from the text when asked for. */

import { NewLineInLiteral, UnclosedString } from "../diagnostics/catalogue/syntax";
import type { TextSpan } from "../text/source-text";
import { afterLineBreak, Char, endOfLine, isNewLine, skipWhitespace } from "./characters";
import { SyntaxKind } from "./kind";
import { isConflictMarker } from "./lexer/conflict-markers";
import { nextToken, previousToken, tokenAtOrAfter, tokenBefore } from "./navigation";
import type { SyntaxNodeOrToken, SyntaxToken } from "./nodes";
import { type SyntaxTree, treeOf } from "./tree";

/** Comments and directives end before their line break. Consecutive `///` lines are one piece. */
export interface Trivia extends TextSpan {
  readonly kind: SyntaxKind;
}

export type LexicalContext = "code" | "comment" | "documentation" | "string" | "character" | "directive" | "disabled";

/** The span must lie between two tokens. */
export function triviaBetween(tree: SyntaxTree, start: number, end: number): Trivia[] {
  const pieces: Trivia[] = [];
  for (let position = start; position < end; position = pieces[pieces.length - 1].end) pieces.push(scanTrivia(tree, position));
  return pieces;
}

/** What follows the line of the previous token, up to the element. */
export function leadingTrivia(element: SyntaxNodeOrToken): Trivia[] {
  const tree = treeOf(element);
  const previous = previousToken(element);
  return triviaBetween(tree, previous ? trailingTriviaEnd(tree.text, previous.end) : 0, element.start);
}

/** What follows the element on its line, with the line break. */
export function trailingTrivia(element: SyntaxNodeOrToken): Trivia[] {
  const tree = treeOf(element);
  const end = Math.min(trailingTriviaEnd(tree.text, element.end), nextToken(element)?.start ?? tree.text.length);
  return triviaBetween(tree, element.end, end);
}

/** The piece that holds the character at `position`. */
export function triviaAt(tree: SyntaxTree, position: number): Trivia | undefined {
  const gapStart = tokenBefore(tree.root, position + 1)?.end ?? 0;
  return triviaBetween(tree, gapStart, Math.min(position + 1, tree.text.length)).find((piece) => piece.end > position);
}

/** Where the trivia that belongs to the token before `position` ends: after the line break, or at whatever comes first. */
export function trailingTriviaEnd(text: string, position: number): number {
  for (let end = skipWhitespace(text, position); ; end = skipWhitespace(text, end)) {
    if (isNewLine(text.charCodeAt(end))) return afterLineBreak(text, end);
    const kind = commentKindAt(text, end);
    if (kind === SyntaxKind.SingleLineCommentTrivia) end = endOfLine(text, end);
    else if (kind === SyntaxKind.MultiLineCommentTrivia) end = blockCommentEnd(text, end);
    else return end;
  }
}

export function isComment(kind: SyntaxKind): boolean {
  return kind === SyntaxKind.SingleLineCommentTrivia || kind === SyntaxKind.MultiLineCommentTrivia || isDocumentationComment(kind);
}

export function isDocumentationComment(kind: SyntaxKind): boolean {
  return kind === SyntaxKind.SingleLineDocumentationCommentTrivia || kind === SyntaxKind.MultiLineDocumentationCommentTrivia;
}

export function isDirective(kind: SyntaxKind): boolean {
  return kind >= SyntaxKind.IfDirectiveTrivia && kind <= SyntaxKind.BadDirectiveTrivia;
}

/** What a character typed at the caret would become part of. */
export function lexicalContextAt(tree: SyntaxTree, caret: number): LexicalContext {
  const token = tokenBefore(tree.root, caret);
  if (token && token.end >= caret) return contextInToken(tree, token, caret);
  if (
    tree.notes.disabledSpans.some((span) => span.start <= caret && (caret < span.end || (caret === tree.text.length && caret === span.end)))
  )
    return "disabled";
  const piece = triviaAt(tree, caret - 1);
  if (piece && isDirective(piece.kind)) return "directive";
  if (!piece || !isComment(piece.kind)) return "code";
  const isClosed = tree.text[piece.start + 1] === "*" && tree.text.endsWith("*/", piece.end);
  return isClosed && caret === piece.end ? "code" : isDocumentationComment(piece.kind) ? "documentation" : "comment";
}

function contextInToken(tree: SyntaxTree, token: SyntaxToken, caret: number): LexicalContext {
  const { kind, parent } = token;
  if (kind === SyntaxKind.CloseBraceToken && parent?.kind === SyntaxKind.Interpolation) return "string";
  if (parent?.kind === SyntaxKind.InterpolationFormatClause) return "string";
  if (kind < SyntaxKind.CharacterLiteralToken || kind > SyntaxKind.InterpolatedRawStringEndToken) return "code";
  const isOpenEnded = kind >= SyntaxKind.InterpolatedStringStartToken && kind <= SyntaxKind.InterpolatedStringTextToken;
  const isUnclosed = tree.diagnostics.some(
    ({ descriptor, site }) => site?.start === token.start && (descriptor === NewLineInLiteral || descriptor === UnclosedString),
  );
  if (caret === token.end && !isOpenEnded && !isUnclosed) return "code";
  return kind === SyntaxKind.CharacterLiteralToken ? "character" : "string";
}

function scanTrivia(tree: SyntaxTree, start: number): Trivia {
  const { text, notes } = tree;
  const disabled = spanStartingAt(notes.disabledSpans, start);
  if (disabled) return { kind: SyntaxKind.DisabledTextTrivia, start, end: disabled.end };
  const spaceEnd = skipWhitespace(text, start);
  if (spaceEnd > start) return { kind: SyntaxKind.WhitespaceTrivia, start, end: spaceEnd };
  if (isNewLine(text.charCodeAt(start))) return { kind: SyntaxKind.EndOfLineTrivia, start, end: afterLineBreak(text, start) };
  const kind = commentKindAt(text, start);
  if (kind === SyntaxKind.SingleLineCommentTrivia) return { kind, start, end: endOfLine(text, start) };
  if (kind === SyntaxKind.SingleLineDocumentationCommentTrivia) return { kind, start, end: documentationLinesEnd(text, start) };
  if (kind !== SyntaxKind.None) return { kind, start, end: blockCommentEnd(text, start) };
  if (isConflictMarker(text, start)) return { kind: SyntaxKind.ConflictMarkerTrivia, start, end: endOfLine(text, start) };
  const directive = spanStartingAt(notes.directives, start);
  if (directive) return { kind: directive.kind, start, end: directive.end };
  const end = spanStartingAt(notes.skippedSpans, start)?.end ?? Math.max(tokenAtOrAfter(tree.root, start)?.start ?? text.length, start + 1);
  return { kind: SyntaxKind.SkippedTokensTrivia, start, end };
}

function commentKindAt(text: string, position: number): SyntaxKind {
  if (text.charCodeAt(position) !== Char.Slash) return SyntaxKind.None;
  const second = text.charCodeAt(position + 1);
  const fourth = text.charCodeAt(position + 3);
  const isDocumentation = text.charCodeAt(position + 2) === second && fourth !== second && fourth !== Char.Slash;
  if (second === Char.Slash) return isDocumentation ? SyntaxKind.SingleLineDocumentationCommentTrivia : SyntaxKind.SingleLineCommentTrivia;
  if (second !== Char.Asterisk) return SyntaxKind.None;
  return isDocumentation ? SyntaxKind.MultiLineDocumentationCommentTrivia : SyntaxKind.MultiLineCommentTrivia;
}

function blockCommentEnd(text: string, start: number): number {
  const close = text.indexOf("*/", start + 2);
  return close < 0 ? text.length : close + 2;
}

function documentationLinesEnd(text: string, start: number): number {
  for (let end = endOfLine(text, start); ;) {
    const next = skipWhitespace(text, afterLineBreak(text, end));
    if (commentKindAt(text, next) !== SyntaxKind.SingleLineDocumentationCommentTrivia) return end;
    end = endOfLine(text, next);
  }
}

function spanStartingAt<Span extends TextSpan>(sorted: readonly Span[], start: number): Span | undefined {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >> 1;
    if (sorted[middle].start < start) low = middle + 1;
    else high = middle;
  }
  return low < sorted.length && sorted[low].start === start ? sorted[low] : undefined;
}
