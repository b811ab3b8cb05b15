/** Cuts C# down to what tags can refer to: types, their public properties, and constants. Most keys leave that as it is. */

import { hasModifier, isBaseNamespaceDeclaration, isTypeDeclaration } from "../../../syntax/facts";
import { SyntaxKind } from "../../../syntax/kind";
import { forEachChildOrToken, forEachToken, isToken } from "../../../syntax/navigation";
import type * as Syntax from "../../../syntax/nodes";
import { parse, type ParseOptions, type SyntaxTree } from "../../../syntax/tree";
import type { SourceDocument } from "../../generator";
import { perDocument } from "../../per-document";

/** Whoever holds it keeps its tree alive. Files with the same outline share one tree. */
export interface Outline {
  readonly document: SourceDocument;
  readonly tree: SyntaxTree;
}

const treeOfOutline = perDocument(({ path, text }) => parse(path, text));

export function outlineOf({ path, text }: SourceDocument, options: ParseOptions): Outline {
  const writer = new OutlineWriter(text);
  const { root } = parse(path, text, options);
  for (const node of [...root.externs, ...root.usings]) writer.whole(node);
  for (const member of root.members) writer.member(member, false);
  const document = { path, text: writer.words.join(" ") };
  return { document, tree: treeOfOutline(document) };
}

class OutlineWriter {
  readonly words: string[] = [];

  constructor(private readonly text: string) {}

  whole(element: Syntax.SyntaxNodeOrToken): void {
    if (isToken(element)) this.words.push(this.text.slice(element.start, element.end));
    else forEachToken(element, (token) => this.whole(token));
  }

  /** `mayBeTag`: its type has a base list, or may get one from another part. */
  member(node: Syntax.MemberDeclarationSyntax, mayBeTag: boolean): void {
    if (isBaseNamespaceDeclaration(node)) {
      this.words.push("namespace");
      this.whole(node.name);
      this.words.push("{");
      for (const using of node.usings) this.whole(using);
      this.members(node.members, false);
    } else if (isTypeDeclaration(node)) {
      this.upTo(node, node.openBraceToken ?? node.semicolonToken, "{");
      this.members(node.members, node.baseList !== undefined || hasModifier(node.modifiers, SyntaxKind.PartialKeyword));
    } else if (node.kind === SyntaxKind.EnumDeclaration) this.upTo(node, node.openBraceToken, "{ }");
    else if (node.kind === SyntaxKind.DelegateDeclaration) this.whole(node);
    else if (node.kind === SyntaxKind.FieldDeclaration && hasModifier(node.modifiers, SyntaxKind.ConstKeyword)) this.whole(node);
    else if (node.kind === SyntaxKind.PropertyDeclaration && (mayBeTag || node.attributeLists.length > 0)) this.property(node);
    else if (node.kind === SyntaxKind.MethodDeclaration && /^Invoke(?:Async)?$/.test(node.identifier.text))
      this.upTo(node, node.body ?? node.expressionBody ?? node.semicolonToken, ";");
  }

  private members(members: readonly Syntax.MemberDeclarationSyntax[], mayBeTag: boolean): void {
    for (const member of members) this.member(member, mayBeTag);
    this.words.push("}");
  }

  private property(node: Syntax.PropertyDeclarationSyntax): void {
    if (!hasModifier(node.modifiers, SyntaxKind.PublicKeyword)) return;
    this.upTo(node, node.accessorList ?? node.expressionBody, node.accessorList ? "{" : "{ get;");
    for (const accessor of node.accessorList?.accessors ?? [])
      this.upTo(accessor, accessor.body ?? accessor.expressionBody ?? accessor.semicolonToken, ";");
    this.words.push("}");
  }

  private upTo(node: Syntax.SyntaxNode, stop: Syntax.SyntaxNodeOrToken | undefined, ending: string): void {
    forEachChildOrToken(node, (child) => (child === stop ? true : this.whole(child)));
    this.words.push(ending);
  }
}
