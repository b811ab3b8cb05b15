/** Checks the documentation comments of a file, as a build does that writes a documentation file. */

import { CommentMisplaced, MalformedXml, CommentMissing } from "../../diagnostics/catalogue/documentation";
import { type Sink, type Site } from "../../diagnostics/diagnostic";
import { checkpoint } from "../../symbols/cancellation";
import { Flags, SymbolKind, Accessibility } from "../../symbols/kinds";
import { isMember } from "../../symbols/signatures";
import { type CodeSymbol } from "../../symbols/symbol";
import { allDocComments, docCommentAt, xmlFaultsOf, docCommentOf } from "../../syntax/doc-comments";
import { isMemberDeclaration, isBaseNamespaceDeclaration, isBaseFieldDeclaration } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { walk, isWithin } from "../../syntax/navigation";
import { type SyntaxNode } from "../../syntax/nodes";
import { type SyntaxTree, treeOf } from "../../syntax/tree";
import { type SourceAssembly } from "../symbols/assembly";
import { declaredSymbol } from "../symbols/locate";
import { SourceType } from "../symbols/type";
import { checkCref } from "./crefs";
import { checkTags } from "./tags";

export function checkDocumentation(tree: SyntaxTree, project: SourceAssembly, sink: Sink): void {
  const span = (start: number, end: number): Site => ({ start, end, parent: tree.root });
  const malformed = new Set<SyntaxNode | undefined>();
  for (const piece of allDocComments(tree)) {
    const declaration = docCommentAt(tree, piece.start)?.parent;
    if (!declaration || !takesComment(declaration)) sink.report(CommentMisplaced, span(piece.start, piece.start + 1));
    for (const { start, end, reason } of xmlFaultsOf(tree, piece)) {
      sink.report(MalformedXml, span(start, end), reason);
      malformed.add(declaration);
    }
  }
  walk(tree.root, (node) => {
    if (takesComment(node) && !malformed.has(node)) checkDeclaration(node, project, sink);
    return node === tree.root || (isMemberDeclaration(node) && "members" in node);
  });
}

function takesComment(node: SyntaxNode): boolean {
  const isOther = node.kind === SyntaxKind.GlobalStatement || node.kind === SyntaxKind.IncompleteMember || isBaseNamespaceDeclaration(node);
  return isMemberDeclaration(node) && !isOther;
}

function checkDeclaration(node: SyntaxNode, project: SourceAssembly, sink: Sink): void {
  checkpoint();
  const comment = docCommentOf(node);
  const symbols = (isBaseFieldDeclaration(node) ? node.declaration.variables : [node]).flatMap(
    (each) => declaredSymbol(each, project) ?? [],
  );
  if (!comment) return symbols.forEach((symbol) => reportIfExpected(symbol, node, sink));
  if (symbols.length > 0) checkTags(comment, symbols[0], sink);
  walk(comment, (part) => {
    if (part.kind === SyntaxKind.XmlCrefAttribute) checkCref(part, project, sink);
  });
}

/** One comment serves all the parts of a partial type or member, and its absence is reported at the first. */
function reportIfExpected(symbol: CodeSymbol, node: SyntaxNode, target: Sink): void {
  if (!isVisibleOutside(symbol) || node.kind === SyntaxKind.ExtensionBlockDeclaration) return;
  const whole = symbol.definition;
  const parts = whole.declarations.filter((part) => part.kind === node.kind);
  if (symbol.has(Flags.Partial) && (parts.some(docCommentOf) || (parts.length > 1 && parts[0] !== node))) return;
  // A generator's part may have the comment.
  const type = symbol.kind === SymbolKind.NamedType ? symbol : symbol.containingType;
  const sink = target.withDoubt(symbol.has(Flags.Partial) && type?.hasUnknownParts === true);
  const site = symbol.locations.find((location) => treeOf(location) === treeOf(node) && isWithin(location, node) && location.parent);
  if (site) sink.report(CommentMissing, site, symbol);
  if (!(symbol instanceof SourceType) || !symbol.primaryConstructor) return;
  sink.report(CommentMissing, site, symbol.primaryConstructor);
  for (const member of symbol.members()) {
    const isPositional = member.kind === SymbolKind.Property && member.declarations.at(0)?.kind === SyntaxKind.Parameter;
    if (isPositional && treeOf(member.locations[0]) === treeOf(node)) sink.report(CommentMissing, member.locations[0], member);
  }
}

const VISIBLE = [Accessibility.Public, Accessibility.Protected, Accessibility.ProtectedInternal];

function isVisibleOutside(symbol: CodeSymbol): boolean {
  if (symbol.name === ".cctor" || (isMember(symbol) && symbol.explicitImplementations.length > 0)) return false;
  return VISIBLE.includes(symbol.accessibility) && (!symbol.containingType || isVisibleOutside(symbol.containingType));
}
