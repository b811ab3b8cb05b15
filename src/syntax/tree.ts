/** A parsed file. */

import type { Diagnostic, Site } from "../diagnostics/diagnostic";
import { SourceText } from "../text/source-text";
import type { Directive, TreeSpan } from "./directives";
import { type LanguageFeature, LanguageVersion } from "./language-version";
import type { CompilationUnitSyntax, SyntaxNode } from "./nodes";

export { parse, parseAttribute, parseBody, parseExpression, parseStatement, parseType } from "./parse";

export interface ParseOptions {
  readonly defines: readonly string[];
  readonly languageVersion: LanguageVersion;
  readonly kind: "regular" | "script";
  readonly features?: readonly LanguageFeature[];
}

export const DEFAULT_PARSE_OPTIONS: ParseOptions = { defines: [], languageVersion: LanguageVersion.CSharp14, kind: "regular" };

/** Constructs that use a member without naming it. A search for references skips the files that have neither name nor flag. */
export enum Uses {
  None = 0,
  ForEach = 1 << 0,
  Await = 1 << 1,
  /** `new()` */
  ImplicitCreation = 1 << 2,
  /** `x[i]`, `[i] = x` in an initializer, and list patterns. */
  Indexer = 1 << 3,
  /** Any unary, binary or compound operator, and casts. */
  Operator = 1 << 4,
  Using = 1 << 5,
  Query = 1 << 6,
  /** Tuples, `var (a, b)` and positional patterns. */
  Deconstruction = 1 << 7,
  /** Collection initializers and collection expressions. */
  CollectionInitializer = 1 << 8,
  /** `: base()` and `: this()` */
  ConstructorInitializer = 1 << 9,
  DocumentationComment = 1 << 10,
  Yield = 1 << 11,
}

/** What the lexer and the parser note beside the nodes. */
export class ParseNotes {
  diagnostics: Diagnostic[] = [];
  directives: Directive[] = [];
  /** The text of branches that are not taken, in order. */
  disabledSpans: TreeSpan[] = [];
  /** The tokens that recovery left out of the tree, in order. */
  skippedSpans: TreeSpan[] = [];
  /** Every identifier outside comments. */
  names = new Set<string>();
  uses = Uses.None;
}

const treesByRoot = new WeakMap<Site, SyntaxTree<SyntaxNode>>();

/** Trivia is not stored: it is whatever lies between tokens, and trivia.ts scans it on demand. */
export class SyntaxTree<Root extends SyntaxNode = CompilationUnitSyntax> {
  source: SourceText;
  /** Counts the edits that were spliced in. */
  version = 0;
  /** Counts the deferred blocks that have been parsed. */
  parsedLater = 0;
  /** Several solutions hold it, so no edit may be spliced in. */
  isShared = false;

  constructor(
    readonly path: string,
    text: string,
    readonly options: ParseOptions,
    readonly root: Root,
    readonly notes: ParseNotes,
  ) {
    this.source = new SourceText(text);
    treesByRoot.set(root, this);
  }

  get text(): string {
    return this.source.text;
  }

  get isScript(): boolean {
    return this.options.kind === "script";
  }

  /** What the lexer, the preprocessor and the parser reported. */
  get diagnostics(): readonly Diagnostic[] {
    return this.notes.diagnostics;
  }

  get directives(): readonly Directive[] {
    return this.notes.directives;
  }

  /** After an edit this may still hold a name that is gone; the same goes for `uses`. */
  get names(): ReadonlySet<string> {
    return this.notes.names;
  }

  get uses(): Uses {
    return this.notes.uses;
  }
}

/** The root of a fragment's tree is the fragment, whatever the type here says. */
export function treeOf(site: Site): SyntaxTree {
  let root = site;
  while (root.parent) root = root.parent;
  return treesByRoot.get(root) as SyntaxTree;
}

/** The source text of a node or token, as written. */
export function textOf(site: Site): string {
  return treeOf(site).text.slice(site.start, site.end);
}
