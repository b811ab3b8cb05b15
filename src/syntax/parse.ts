/** The entry points of the parser. Each returns a tree for any text at all. */

import { TooDeep } from "../diagnostics/catalogue/syntax";
import { Diagnostic } from "../diagnostics/diagnostic";
import type { TextSpan } from "../text/source-text";
import { TreeSpan } from "./directives";
import { SyntaxKind } from "./kind";
import { LanguageVersion } from "./language-version";
import { Lexer, TokenList } from "./lexer/lexer";
import type {
  ArrowExpressionClauseSyntax,
  AttributeSyntax,
  BlockSyntax,
  ExpressionSyntax,
  StatementSyntax,
  SyntaxNode,
  TypeSyntax,
} from "./nodes";
import { parseAttribute as attribute } from "./parser/declarations/attributes";
import { parseArrowClause } from "./parser/declarations/bodies";
import { parseCompilationUnit } from "./parser/declarations/compilation-unit";
import { parseRefOrExpression } from "./parser/expressions";
import { link } from "./parser/link";
import { Parser } from "./parser/parser";
import { skipRest } from "./parser/primaries";
import { parseBlock, parseEmbeddedStatement } from "./parser/statements/statements";
import { parseReturnType } from "./parser/types";
import { usesOf } from "./parser/uses";
import { DEFAULT_PARSE_OPTIONS, ParseNotes, type ParseOptions, SyntaxTree } from "./tree";
import { checkVersion } from "./version-check";

export function parse(path: string, text: string, options?: Partial<ParseOptions>): SyntaxTree {
  return parseTree(path, text, options, parseCompilationUnit);
}

/** Reads only the braces of these blocks, which are in the order of the text. */
export function parseWithout(path: string, text: string, options: ParseOptions, blocks: readonly TextSpan[]): SyntaxTree {
  return parseTree(path, text, options, parseCompilationUnit, blocks);
}

export function parseExpression(text: string, options?: Partial<ParseOptions>): SyntaxTree<ExpressionSyntax> {
  return parseFragment(text, options, parseRefOrExpression);
}

export function parseStatement(text: string, options?: Partial<ParseOptions>): SyntaxTree<StatementSyntax> {
  return parseFragment(text, options, parseEmbeddedStatement);
}

export function parseType(text: string, options?: Partial<ParseOptions>): SyntaxTree<TypeSyntax> {
  return parseFragment(text, options, parseReturnType);
}

/** `Obsolete("old")`, with or without its brackets. */
export function parseAttribute(text: string, options?: Partial<ParseOptions>): SyntaxTree<AttributeSyntax> {
  return parseFragment(text, options, (p) => {
    const isBracketed = p.at(SyntaxKind.OpenBracketToken);
    if (isBracketed) p.skip();
    const node = attribute(p);
    if (isBracketed) p.discard(p.expect(SyntaxKind.CloseBracketToken));
    return node;
  });
}

/** A block, or `=> expression` with or without its semicolon. */
export function parseBody(text: string, options?: Partial<ParseOptions>): SyntaxTree<BlockSyntax | ArrowExpressionClauseSyntax> {
  return parseFragment(text, options, (p) => {
    const body = p.at(SyntaxKind.EqualsGreaterThanToken) ? parseArrowClause(p) : parseBlock(p);
    if (p.at(SyntaxKind.SemicolonToken)) p.skip();
    return body;
  });
}

/** A fragment does not know where it will stand, so `await` is taken for the operator. */
export function parseFragment<Root extends SyntaxNode>(
  text: string,
  options: Partial<ParseOptions> | undefined,
  rule: (p: Parser) => Root,
): SyntaxTree<Root> {
  return parseTree("", text, options, (p) => {
    p.isAsync = true;
    const root = rule(p);
    skipRest(p);
    return root;
  });
}

function parseTree<Root extends SyntaxNode>(
  path: string,
  text: string,
  given: Partial<ParseOptions> | undefined,
  rule: (p: Parser) => Root,
  skippedBlocks?: readonly TextSpan[],
): SyntaxTree<Root> {
  const options: ParseOptions = {
    defines: given?.defines ?? DEFAULT_PARSE_OPTIONS.defines,
    languageVersion: given?.languageVersion ?? DEFAULT_PARSE_OPTIONS.languageVersion,
    kind: given?.kind ?? DEFAULT_PARSE_OPTIONS.kind,
    features: given?.features,
  };
  const lexer = new Lexer(text, 0, options, new ParseNotes());
  let parser: Parser | undefined;
  try {
    parser = new Parser(lexer, lexer.scanUpTo(text.length, skippedBlocks));
    const root = rule(parser);
    return new SyntaxTree(path, text, options, root, completeNotes(parser, root, root));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return tooDeepTree(path, new Lexer(text, 0, options, new ParseNotes()), parser?.token.start ?? lexer.position, rule);
  }
}

/** The tree of an empty text, with the whole of the real one skipped. */
function tooDeepTree<Root extends SyntaxNode>(path: string, lexer: Lexer, position: number, rule: (p: Parser) => Root): SyntaxTree<Root> {
  const { text, options, notes } = lexer;
  const root = rule(new Parser(lexer, new TokenList().close(text.length)));
  link(root);
  notes.skippedSpans.push(new TreeSpan(0, text.length, root));
  notes.diagnostics.push(new Diagnostic(TooDeep, new TreeSpan(position, position, root), []));
  return new SyntaxTree(path, text, options, root, notes);
}

/** Links what was parsed, and gathers the notes of lexer and parser, in order and as children of `root`. */
export function completeNotes(parser: Parser, parsed: SyntaxNode, root: SyntaxNode): ParseNotes {
  const { notes, options } = parser.lexer;
  const nodes = link(parsed);
  for (const node of nodes) notes.uses |= usesOf(node);
  if (options.languageVersion < LanguageVersion.CSharp14) checkVersion(nodes, options.languageVersion, parser.diagnostics);
  notes.diagnostics = notes.diagnostics.concat(parser.diagnostics).sort((left, right) => spanOf(left).start - spanOf(right).start);
  notes.skippedSpans = parser.skipped.sort((left, right) => left.start - right.start || right.end - left.end);
  for (const span of spansOf(notes)) span.parent = root;
  return notes;
}

/** Every syntax diagnostic has a span of its own, which no node shares. */
export function spanOf(diagnostic: Diagnostic): TreeSpan {
  return diagnostic.site as TreeSpan;
}

export function spansOf({ diagnostics, directives, disabledSpans, skippedSpans }: ParseNotes): TreeSpan[] {
  const spans = diagnostics.map(spanOf).concat(directives, disabledSpans, skippedSpans);
  for (const { words } of directives) for (const word of words) spans.push(word);
  return spans;
}
