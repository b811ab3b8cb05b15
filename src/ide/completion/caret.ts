/** The position of a completion request: the word being typed, and what stands before it. */

import { targetOfList, Targets } from "../../binding/declarations/attributes/attribute-usage";
import { type Scope, ScopeFlags } from "../../binding/scope";
import { isNameOf } from "../../syntax/name-syntax";
import { FocusedModel, nodeAround, type SemanticModel } from "../../semantics/semantic-model";
import type { CodeSymbol } from "../../symbols/symbol";
import { isIdentifierPart } from "../../syntax/characters";
import { isBaseFieldDeclaration } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { ancestorOfKind, findAncestor, tokenBefore } from "../../syntax/navigation";
import type { SyntaxNode, SyntaxToken } from "../../syntax/nodes";

export class Caret {
  readonly model: SemanticModel;
  readonly wordStart: number;
  /** The part of the word before the caret, without an `@`. */
  readonly typed: string;
  /** The token before the word. */
  readonly before: SyntaxToken | undefined;
  private cachedScope: Scope | undefined = undefined;
  private cachedIsInNameOf: boolean | undefined = undefined;
  private cachedAttributeTarget: Targets | undefined = undefined;

  constructor(
    model: SemanticModel,
    readonly position: number,
  ) {
    const { text, root } = model.tree;
    let start = position;
    while (start > 0 && isWordCharacter(text.charCodeAt(start - 1))) start--;
    this.typed = text.slice(start, position);
    this.wordStart = text[start - 1] === "@" ? start - 1 : start;
    this.before = tokenBefore(root, this.wordStart);
    this.model = new FocusedModel(model, { start: this.focusStart(root), end: position });
  }

  /** A statement that has ended says nothing about the next one, unless it declares a variable, and those are always bound. */
  private focusStart(root: SyntaxNode): number {
    const { before, wordStart } = this;
    const hasEnded = before?.kind === SyntaxKind.SemicolonToken || before?.parent?.kind === SyntaxKind.Block;
    return hasEnded ? Math.min(wordStart, nodeAround(root, wordStart).end) : (before?.start ?? 0);
  }

  /** The innermost node that the word becomes a part of. */
  get node(): SyntaxNode {
    return nodeAround(this.model.tree.root, this.wordStart);
  }

  get scope(): Scope {
    return (this.cachedScope ??= this.model.scopeAt(this.wordStart).withFlags(this.enclosingFlags));
  }

  /** The binder sets these for an argument that is there, and none has been typed yet. */
  private get enclosingFlags(): ScopeFlags {
    const initializer =
      this.before && findAncestor(this.before, ({ kind, parent }) => kind === SyntaxKind.ArgumentList && isConstructorCall(parent!));
    const isOpen =
      initializer?.kind === SyntaxKind.ArgumentList && (initializer.closeParenToken.isMissing || this.wordStart < initializer.end);
    return (this.isInNameOf ? ScopeFlags.NameOf : ScopeFlags.None) | (isOpen ? ScopeFlags.ConstructorInitializer : ScopeFlags.None);
  }

  get isOnNewLine(): boolean {
    return !this.before || /[\r\n]/.test(this.model.tree.text.slice(this.before.end, this.wordStart));
  }

  get isInNameOf(): boolean {
    return (this.cachedIsInNameOf ??=
      this.before !== undefined &&
      findAncestor(this.before, (node) => node.kind === SyntaxKind.ArgumentList && isNameOf(node.parent)) !== undefined);
  }

  /** What an attribute here would apply to. Until its list is closed, the declaration after it cannot be trusted. */
  get attributeTarget(): Targets {
    if (this.cachedAttributeTarget !== undefined) return this.cachedAttributeTarget;
    const list = this.before && ancestorOfKind(this.before, SyntaxKind.AttributeList);
    const owner = list && !list.closeBracketToken.isMissing ? this.ownerOf(list.parent!) : undefined;
    return (this.cachedAttributeTarget = (owner && targetOfList(list!, owner)) ?? Targets.All);
  }

  private ownerOf(declaration: SyntaxNode): CodeSymbol | undefined {
    if (declaration.kind === SyntaxKind.CompilationUnit) return this.model.compilation.assembly;
    return this.model.declaredSymbol(isBaseFieldDeclaration(declaration) ? declaration.declaration.variables[0] : declaration);
  }

  /** Whether the word would begin an element of a list: it follows the opening token or a comma. */
  get startsElement(): boolean {
    const kind = this.before?.kind;
    return (
      kind === SyntaxKind.CommaToken ||
      kind === SyntaxKind.OpenParenToken ||
      kind === SyntaxKind.OpenBraceToken ||
      kind === SyntaxKind.OpenBracketToken
    );
  }
}

const isConstructorCall = ({ kind }: SyntaxNode): boolean =>
  kind === SyntaxKind.BaseConstructorInitializer ||
  kind === SyntaxKind.ThisConstructorInitializer ||
  kind === SyntaxKind.PrimaryConstructorBaseType;

const BYTE_ORDER_MARK = 0xfeff;

const isWordCharacter = (code: number): boolean => code !== BYTE_ORDER_MARK && isIdentifierPart(code);
