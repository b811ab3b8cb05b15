/** Documentation comments, parsed when someone asks for one. */

import { afterLineBreak } from "./characters";
import { SyntaxKind } from "./kind";
import { ancestors, tokenAtOrAfter } from "./navigation";
import { isMemberDeclaration } from "./facts";
import { DocumentationCommentTriviaSyntax, type SyntaxNode } from "./nodes";
import { link } from "./parser/link";
import { MASK, XmlParser } from "./parser/xml";
import { type SyntaxTree, treeOf, Uses } from "./tree";
import { isDocumentationComment, leadingTrivia, type Trivia, triviaAt } from "./trivia";
import { type XmlFault, xmlFaultsIn } from "./xml-faults";

/** Edits do not shift these nodes, so each is good for one version of its tree. */
const parsed = new WeakMap<SyntaxNode, { version: number; comment: DocumentationCommentTriviaSyntax | undefined }>();

/** The comment's parent is the declaration. A variable of a field has the field's comment. */
export function docCommentOf(node: SyntaxNode): DocumentationCommentTriviaSyntax | undefined {
  const declaration = documented(node);
  const tree = treeOf(declaration);
  const known = parsed.get(declaration);
  if (known?.version === tree.version) return known.comment;
  const comment = parseComment(tree, declaration);
  parsed.set(declaration, { version: tree.version, comment });
  return comment;
}

/** The comment that holds the position, if it documents a declaration. */
export function docCommentAt(tree: SyntaxTree, position: number): DocumentationCommentTriviaSyntax | undefined {
  const token = tree.uses & Uses.DocumentationComment ? tokenAtOrAfter(tree.root, position) : undefined;
  if (!token || token.start < position) return undefined;
  const declaration = ancestors(token).find((node) => node.start === token.start && canBeDocumented(node));
  const comment = declaration && docCommentOf(declaration);
  return comment && comment.start <= position && position <= comment.end ? comment : undefined;
}

/** Every documentation comment of a file, whether it documents anything or not. */
export function allDocComments(tree: SyntaxTree): Trivia[] {
  const pieces: Trivia[] = [];
  const opener = /\/\/\/|\/\*\*/g;
  for (let match = tree.uses & Uses.DocumentationComment ? opener.exec(tree.text) : null; match; match = opener.exec(tree.text)) {
    const piece = triviaAt(tree, match.index);
    if (piece && isDocumentationComment(piece.kind)) pieces.push(piece);
    opener.lastIndex = Math.max(opener.lastIndex, piece?.end ?? 0);
  }
  return pieces;
}

export function xmlFaultsOf({ text }: SyntaxTree, piece: Trivia): XmlFault[] {
  const { kind, start, end } = piece;
  const last = kind === SyntaxKind.SingleLineDocumentationCommentTrivia ? afterLineBreak(text, end) : end - "*/".length;
  const faults = xmlFaultsIn(maskMarkers(text, [piece]).replaceAll(MASK, " "), last - start);
  return faults.map((fault) => ({ ...fault, start: start + fault.start, end: start + fault.end }));
}

export function canBeDocumented(node: SyntaxNode): boolean {
  return (isMemberDeclaration(node) && node.kind !== SyntaxKind.GlobalStatement) || node.kind === SyntaxKind.LocalFunctionStatement;
}

function documented(node: SyntaxNode): SyntaxNode {
  return (node.kind === SyntaxKind.VariableDeclarator && node.parent?.parent) || node;
}

function parseComment(tree: SyntaxTree, declaration: SyntaxNode): DocumentationCommentTriviaSyntax | undefined {
  const pieces = commentPieces(tree, declaration);
  if (pieces.length === 0) return undefined;
  const { kind, start } = pieces[0];
  const content = new XmlParser(maskMarkers(tree.text, pieces), start).parseContent();
  const comment = new DocumentationCommentTriviaSyntax(kind as DocumentationCommentTriviaSyntax["kind"], content);
  link(comment);
  comment.start = start;
  comment.end = pieces[pieces.length - 1].end;
  comment.parent = declaration;
  return comment;
}

/** The last documentation comment before the declaration, and those that only white space parts from it. */
function commentPieces(tree: SyntaxTree, declaration: SyntaxNode): Trivia[] {
  if (!(tree.uses & Uses.DocumentationComment)) return [];
  const pieces: Trivia[] = [];
  for (const piece of leadingTrivia(declaration).reverse()) {
    if (isDocumentationComment(piece.kind)) pieces.unshift(piece);
    else if (pieces.length > 0 && piece.kind !== SyntaxKind.WhitespaceTrivia && piece.kind !== SyntaxKind.EndOfLineTrivia) break;
  }
  return pieces;
}

/** The text from the first piece to the last, of the same length, with markers and their indentation masked. */
function maskMarkers(text: string, pieces: readonly Trivia[]): string {
  const mask = (marker: string): string => MASK.repeat(marker.length);
  const masked = pieces.map(({ kind, start, end }, index) => {
    const markers =
      kind === SyntaxKind.SingleLineDocumentationCommentTrivia ? /^[^\S\r\n]*\/\/\//gm : /^\/\*\*|\*\/$|^[^\S\r\n]*\*(?!\/)/gm;
    return text.slice(index > 0 ? pieces[index - 1].end : start, start) + text.slice(start, end).replace(markers, mask);
  });
  return masked.join("");
}
