/** Where a line break is added or taken away. Everywhere else, the author's choice stands. */

import { isAccessorDeclaration, isMemberDeclaration, isStatement } from "../../syntax/facts";
import { SyntaxKind as Kind } from "../../syntax/kind";
import type { SyntaxNode, SyntaxToken } from "../../syntax/nodes";
import type { SourceText, TextSpan } from "../../text/source-text";
import { bracesOf, isItem, outermostStartingAt } from "./structure";
import type { FormatOptions } from "./options";

export class LineBreaks {
  constructor(
    private readonly source: SourceText,
    private readonly options: FormatOptions["newLine"],
  ) {}

  /** True for a break between the two, false for none, and undefined for whatever is there. */
  between(left: SyntaxToken, right: SyntaxToken): boolean | undefined {
    const owner = right.parent as SyntaxNode;
    switch (right.kind) {
      case Kind.OpenBraceToken: {
        const construct = braceConstruct(owner);
        if (construct === undefined || !this.isSpread(owner)) break;
        return this.options.beforeOpenBrace.includes("all") || this.options.beforeOpenBrace.includes(construct);
      }
      case Kind.CloseBraceToken:
        return this.isSpread(owner) || undefined;
      case Kind.ElseKeyword:
        return this.afterBlock(left, this.options.beforeElse);
      case Kind.CatchKeyword:
        return this.afterBlock(left, this.options.beforeCatch);
      case Kind.FinallyKeyword:
        return this.afterBlock(left, this.options.beforeFinally);
    }
    if (left.kind === Kind.OpenBraceToken) return this.isSpread(left.parent as SyntaxNode) || undefined;
    return this.startsLine(left, outermostStartingAt(right)) || undefined;
  }

  private afterBlock(left: SyntaxToken, wantsBreak: boolean): boolean | undefined {
    return left.kind === Kind.CloseBraceToken && left.parent?.kind === Kind.Block && this.isSpread(left.parent) ? wantsBreak : undefined;
  }

  private startsLine(left: SyntaxToken, node: SyntaxNode | undefined): boolean {
    const container = node?.parent;
    if (!node || !container) return false;
    switch (container.kind) {
      case Kind.ObjectInitializerExpression:
      case Kind.WithInitializerExpression:
        return this.options.inObjectInitializers && this.isSpread(container);
      case Kind.AnonymousObjectCreationExpression:
        return this.options.inAnonymousTypes && this.isSpread(container);
      case Kind.QueryBody:
      case Kind.QueryExpression:
        return (
          this.options.betweenQueryClauses &&
          node.kind !== Kind.QueryContinuation &&
          this.spansLines(container.kind === Kind.QueryBody ? (container.parent as SyntaxNode) : container)
        );
    }
    if (left.kind === Kind.CloseBraceToken && isItem(node) && this.isSpread(left.parent as SyntaxNode))
      return node.kind !== Kind.EmptyStatement;
    if (this.options.keepsSingleLineStatements || !(isStatement(node) || isMemberDeclaration(node) || isAccessorDeclaration(node)))
      return false;
    if (node.kind === Kind.Block || (container.kind === Kind.ElseClause && node.kind === Kind.IfStatement)) return false;
    return !this.isInSingleLineBlock(node);
  }

  private isInSingleLineBlock(node: SyntaxNode): boolean {
    let container = node.parent;
    while (container && !bracesOf(container)) container = container.parent;
    return container !== undefined && !this.isSpread(container);
  }

  /** Whether the braces of a construct are to be on lines of their own. */
  private isSpread(node: SyntaxNode): boolean {
    const braces = bracesOf(node);
    if (!braces) return false;
    const isCode = node.kind === Kind.Block || node.kind === Kind.AccessorList || isMemberDeclaration(node);
    return (isCode && !this.options.keepsSingleLineBlocks) || this.spansLines({ start: braces.open.start, end: braces.close.end });
  }

  private spansLines({ start, end }: TextSpan): boolean {
    return this.source.lineOf(start) !== this.source.lineOf(end);
  }
}

/** The name that `csharp_new_line_before_open_brace` has for the braces of this node. */
function braceConstruct(node: SyntaxNode): string | undefined {
  switch (node.kind) {
    case Kind.Block:
      return blockConstruct(node.parent as SyntaxNode);
    case Kind.SwitchStatement:
    case Kind.SwitchExpression:
      return "control_blocks";
    case Kind.AnonymousObjectCreationExpression:
      return "anonymous_types";
    case Kind.ObjectInitializerExpression:
    case Kind.WithInitializerExpression:
      return "object_collection_array_initializers";
    case Kind.AccessorList:
      return node.parent?.kind === Kind.EventDeclaration
        ? "events"
        : node.parent?.kind === Kind.IndexerDeclaration
          ? "indexers"
          : "properties";
    default:
      return isMemberDeclaration(node) ? "types" : undefined;
  }
}

function blockConstruct(owner: SyntaxNode): string | undefined {
  switch (owner.kind) {
    case Kind.Block:
    case Kind.GlobalStatement:
    case Kind.LabeledStatement:
      return undefined;
    case Kind.SimpleLambdaExpression:
    case Kind.ParenthesizedLambdaExpression:
      return "lambdas";
    case Kind.AnonymousMethodExpression:
      return "anonymous_methods";
    case Kind.LocalFunctionStatement:
      return "local_functions";
    case Kind.SwitchSection:
      return owner.statements.length === 1 ? "control_blocks" : undefined;
    default:
      return isAccessorDeclaration(owner) ? "accessors" : isMemberDeclaration(owner) ? "methods" : "control_blocks";
  }
}
