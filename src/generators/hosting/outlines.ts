/**
 * What is left of a host's hidden documents for scripts to see: as much as a reference assembly and its XML file would tell.
 * Bodies, initializers, comments and private members never reach the compiler, so no query can give them away.
 */

import { hasModifier, isBaseFieldDeclaration, isBaseTypeDeclaration, isMemberDeclaration } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { children, isToken } from "../../syntax/navigation";
import type { MemberDeclarationSyntax, SyntaxNode, SyntaxToken } from "../../syntax/nodes";
import type { SyntaxTree } from "../../syntax/tree";
import { isDocumentationComment, leadingTrivia } from "../../syntax/trivia";

const WORDS = /[\p{L}\p{N}_]+/gu;

/** The texts, in the order of `hidden`. A private type or constant stays if something that is seen has its name. */
export function outlinesOf(hidden: readonly SyntaxTree[], visibleTexts: readonly string[]): string[] {
  const mentioned = new Set(visibleTexts.flatMap((text) => text.match(WORDS) ?? []));
  const hasFriends = [...visibleTexts, ...hidden.map(({ text }) => text)].some((text) => text.includes("InternalsVisibleTo"));
  for (;;) {
    const count = mentioned.size;
    const texts = hidden.map((tree) => new OutlineWriter(tree, mentioned, hasFriends).write());
    if (mentioned.size === count) return texts;
  }
}

const KEPT_DIRECTIVES = [SyntaxKind.NullableDirectiveTrivia, SyntaxKind.LoadDirectiveTrivia, SyntaxKind.ReferenceDirectiveTrivia];

class OutlineWriter {
  private text = "";
  private done = 0;
  private readonly directives;

  constructor(
    private readonly tree: SyntaxTree,
    private readonly mentioned: Set<string>,
    private readonly hasFriends: boolean,
  ) {
    this.directives = tree.directives.filter(({ kind, isActive }) => isActive && KEPT_DIRECTIVES.includes(kind));
  }

  write(): string {
    this.node(this.tree.root);
    return this.text;
  }

  private node(node: SyntaxNode): void {
    const replacement = this.replacementFor(node);
    if (replacement !== undefined) this.text += replacement;
    else
      for (const child of children(node))
        if (isToken(child)) this.token(child);
        else this.node(child);
  }

  private token(token: SyntaxToken): void {
    const textOf = ({ start, end }: { start: number; end: number }) => this.tree.text.slice(start, end);
    const { parent, kind } = token;
    if (kind === SyntaxKind.SemicolonToken && parent?.kind === SyntaxKind.PropertyDeclaration && parent.initializer) return;
    while (this.directives.length > 0 && this.directives[0].start < token.start) this.text += `\n${textOf(this.directives.shift()!)}\n`;
    if (token.start > this.done) {
      const comments = leadingTrivia(token).filter((trivia) => isDocumentationComment(trivia.kind));
      this.text += comments.length > 0 ? `\n${comments.map(textOf).join("\n")}\n` : " ";
    }
    this.text += textOf(token);
    this.done = token.end;
    if (parent?.kind === SyntaxKind.IdentifierName || parent?.kind === SyntaxKind.GenericName)
      this.mentioned.add(token.text).add(`${token.text}Attribute`);
  }

  private replacementFor(node: SyntaxNode): string | undefined {
    switch (node.kind) {
      case SyntaxKind.Block:
        return " { throw null; }";
      case SyntaxKind.ArrowExpressionClause:
        return " => throw null";
      case SyntaxKind.GlobalStatement:
      case SyntaxKind.BaseConstructorInitializer:
      case SyntaxKind.ThisConstructorInitializer:
        return "";
      case SyntaxKind.ArgumentList:
        return node.parent?.kind === SyntaxKind.PrimaryConstructorBaseType ? "" : undefined;
      case SyntaxKind.EqualsValueClause:
        return isPartOfSignature(node.parent!) ? undefined : "";
      default:
        return isMemberDeclaration(node) && !this.isKept(node) ? "" : undefined;
    }
  }

  private isKept(member: MemberDeclarationSyntax): boolean {
    if (this.isReachable(member) || member.kind === SyntaxKind.ConstructorDeclaration) return true;
    if (hasModifier(member.modifiers, SyntaxKind.PartialKeyword)) return true;
    if (isBaseTypeDeclaration(member) || member.kind === SyntaxKind.DelegateDeclaration)
      return !("identifier" in member) || this.mentioned.has(member.identifier.text);
    if (!isBaseFieldDeclaration(member)) return false;
    if (hasModifier(member.modifiers, SyntaxKind.ConstKeyword))
      return member.declaration.variables.some(({ identifier }) => this.mentioned.has(identifier.text));
    // A struct's fields decide when it is assigned, and a generator makes properties from fields with attributes.
    return STRUCTS.includes(member.parent!.kind) || member.attributeLists.length > 0;
  }

  private isReachable(member: MemberDeclarationSyntax): boolean {
    const has = (kind: SyntaxKind) => hasModifier(member.modifiers, kind);
    const holder = member.parent!.kind;
    if (has(SyntaxKind.PublicKeyword) || has(SyntaxKind.ProtectedKeyword) || ALWAYS_PUBLIC.includes(member.kind)) return true;
    if ("explicitInterfaceSpecifier" in member && member.explicitInterfaceSpecifier) return true;
    if (holder === SyntaxKind.CompilationUnit && this.tree.isScript) return true;
    if (has(SyntaxKind.PrivateKeyword)) return false;
    const isInternal = has(SyntaxKind.InternalKeyword) || !isBaseTypeDeclaration(member.parent!);
    return isInternal ? this.hasFriends || this.tree.isScript : holder === SyntaxKind.InterfaceDeclaration;
  }
}

const STRUCTS = [SyntaxKind.StructDeclaration, SyntaxKind.RecordStructDeclaration];

const ALWAYS_PUBLIC = [
  SyntaxKind.NamespaceDeclaration,
  SyntaxKind.FileScopedNamespaceDeclaration,
  SyntaxKind.EnumMemberDeclaration,
  SyntaxKind.ExtensionBlockDeclaration,
];

/** The value of a constant, a parameter's default, and what gives a script's `var` its type. */
function isPartOfSignature(owner: SyntaxNode): boolean {
  if (owner.kind === SyntaxKind.PropertyDeclaration) return false;
  const field = owner.parent?.parent;
  if (owner.kind !== SyntaxKind.VariableDeclarator || !field || !isBaseFieldDeclaration(field)) return true;
  const { type } = field.declaration;
  return (
    hasModifier(field.modifiers, SyntaxKind.ConstKeyword) || (type.kind === SyntaxKind.IdentifierName && type.identifier.text === "var")
  );
}
