/** The bodies of members, and how one is parsed without the rest of its file. */

import type { TextSpan } from "../../text/source-text";
import { hasModifier, isAccessorDeclaration, isBaseMethodDeclaration, isTypeDeclaration } from "../facts";
import { SyntaxKind } from "../kind";
import { Lexer } from "../lexer/lexer";
import { findAncestor } from "../navigation";
import type * as Syntax from "../nodes";
import { completeNotes } from "../parse";
import { inProperty, parseArrowClause } from "../parser/declarations/bodies";
import { Parser } from "../parser/parser";
import { Stop } from "../parser/recovery";
import { parseBlock } from "../parser/statements/statements";
import { ParseNotes, type SyntaxTree } from "../tree";

/** What has a block or an `=>` clause for a body. */
export type BodyOwner =
  | Syntax.BaseMethodDeclarationSyntax
  | Syntax.AccessorDeclarationSyntax
  | Syntax.PropertyDeclarationSyntax
  | Syntax.IndexerDeclarationSyntax;

export type Body = Syntax.BlockSyntax | Syntax.ArrowExpressionClauseSyntax;

export interface ParsedBody {
  readonly body: Body;
  readonly notes: ParseNotes;
  /** A lookahead ran out of tokens, and in the whole text would have read on. */
  readonly hasLookedAtEnd: boolean;
}

/** All that the parser of a body knows of the member around it. */
export enum BodyContext {
  None = 0,
  InType = 1 << 0,
  Async = 1 << 1,
  InProperty = 1 << 2,
}

export function isBodyOwner(node: Syntax.SyntaxNode): node is BodyOwner {
  return (
    isBaseMethodDeclaration(node) ||
    isAccessorDeclaration(node) ||
    node.kind === SyntaxKind.PropertyDeclaration ||
    node.kind === SyntaxKind.IndexerDeclaration
  );
}

export function bodyContextOf(owner: BodyOwner): BodyContext {
  const member = isAccessorDeclaration(owner) ? owner.parent?.parent : owner;
  let context = member?.kind === SyntaxKind.PropertyDeclaration ? BodyContext.InProperty : BodyContext.None;
  if (owner.kind === SyntaxKind.MethodDeclaration && hasModifier(owner.modifiers, SyntaxKind.AsyncKeyword)) context |= BodyContext.Async;
  if (findAncestor(owner, (node) => isTypeDeclaration(node) || node.kind === SyntaxKind.ExtensionBlockDeclaration))
    context |= BodyContext.InType;
  return context;
}

/**
 * `span` takes in the braces, or `=>` and `;`. Undefined unless the body ends there, and leaves no trace on the text after it.
 */
export function parseBodyAlone(
  tree: SyntaxTree,
  owner: BodyOwner,
  kind: Body["kind"],
  text: string,
  span: TextSpan,
): ParsedBody | undefined {
  const lexer = new Lexer(text, span.start, tree.options, new ParseNotes());
  lexer.preprocessor.resumeAfter(tree.directives, Math.min(tree.root.start, tree.notes.skippedSpans[0]?.start ?? Infinity));
  const parser = new Parser(lexer, lexer.scanUpTo(span.end));
  if (lexer.position !== span.end || !lexer.isSelfContained) return undefined;
  const context = bodyContextOf(owner);
  parser.stops = Stop.NamespaceMember | (context & BodyContext.InType ? Stop.Member : Stop.None);
  parser.isAsync = (context & BodyContext.Async) !== 0;
  const rule: (p: Parser) => Body = kind === SyntaxKind.Block ? parseBlock : parseArrowClause;
  const body = context & BodyContext.InProperty ? inProperty(parser, rule) : rule(parser);
  const closer = body.kind === SyntaxKind.Block ? body.closeBraceToken : parser.takeIf(SyntaxKind.SemicolonToken);
  if (closer?.start !== span.end - 1 || closer.isMissing) return undefined;
  body.parent = owner;
  return { body, notes: completeNotes(parser, body, tree.root), hasLookedAtEnd: parser.hasLookedAtEnd };
}
