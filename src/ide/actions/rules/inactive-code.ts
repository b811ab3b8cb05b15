/** Code that an `#if` leaves out of every project. No comparison sees it, so a fix that it could bear on gets a caution. */

import type { Document, Solution } from "../../../semantics/solution";
import { Accessibility } from "../../../symbols/kinds";
import type { CodeSymbol } from "../../../symbols/symbol";
import { isMemberDeclaration } from "../../../syntax/facts";
import { SyntaxKind } from "../../../syntax/kind";
import { ancestors } from "../../../syntax/navigation";
import type { SyntaxNode } from "../../../syntax/nodes";
import { treeOf } from "../../../syntax/tree";
import type { TextSpan } from "../../../text/source-text";
import { touches } from "../../editing/edit-set";
import { documentsAt } from "../../editing/trial";

export const INACTIVE_CODE = "Code that an '#if' leaves out may rely on it as it is.";

export const isInactiveIn = ({ tree }: Document, span: TextSpan): boolean =>
  tree.notes.disabledSpans.some(({ start, end }) => start < span.end && span.start < end);

function inactiveSpansOf({ solution, path, tree }: Document): TextSpan[] {
  return tree.notes.disabledSpans.filter((span) => documentsAt(solution, path).every((each) => isInactiveIn(each, span)));
}

/** In the member around a node, or else in its file. */
export function hasInactiveCodeAround(node: SyntaxNode, document: Document): boolean {
  const isCode = (each: SyntaxNode): boolean =>
    isMemberDeclaration(each) && !("members" in each) && each.kind !== SyntaxKind.GlobalStatement;
  const member = [node, ...ancestors(node)].find(isCode);
  return inactiveSpansOf(document).some((span) => !member || touches(span, member));
}

export function isNamedInInactiveCode({ name, accessibility, containingType }: CodeSymbol, solution: Solution): boolean {
  const isPrivate = accessibility === Accessibility.Private && containingType;
  const documents = isPrivate ? containingType.declarations.map((each) => solution.document(treeOf(each).path)!) : solution.documents;
  const hasName = (text: string): boolean => text.includes(name) && text.split(/[^\p{L}\p{N}_]+/u).includes(name);
  return documents.some((each) => inactiveSpansOf(each).some(({ start, end }) => hasName(each.text.slice(start, end))));
}
