/** How far each line is indented. Lines are placed from the top down, each by one that came before it. */

import { skipWhitespace } from "../../syntax/characters";
import { isAnonymousFunction, isStatement } from "../../syntax/facts";
import { SyntaxKind as Kind } from "../../syntax/kind";
import { previousToken } from "../../syntax/navigation";
import type { SyntaxNode, SyntaxToken } from "../../syntax/nodes";
import type { SourceText } from "../../text/source-text";
import type { FormatOptions } from "./options";
import { bracesOf, isItem, outermostStartingAt, queryContinuedBy } from "./structure";

/** A line of the result: its indentation, and how far that is from what it had. */
interface Line {
  readonly indent: number;
  readonly shift: number;
}

export class Indentation {
  /** By the start of each token that has been placed. */
  private readonly lines = new Map<number, Line>();
  /** By the start of each query, the column that its `from` has come to. */
  private readonly queryColumns = new Map<number, number>();
  private current: Line | undefined = undefined;

  constructor(
    private readonly source: SourceText,
    private readonly options: FormatOptions,
  ) {}

  /** Notes that the token starts a line with this indentation. */
  startLine(token: SyntaxToken, indent: number): void {
    this.current = { indent, shift: indent - this.existing(token.start) };
    this.continueLine(token);
  }

  continueLine(token: SyntaxToken): void {
    if (this.current) this.lines.set(token.start, this.current);
  }

  /** `before` is what precedes the query on its line, as formatted. */
  startQuery(query: SyntaxNode, before: string): void {
    this.queryColumns.set(query.start, this.widthOf(before));
  }

  /** The indentation for a token that starts a line. */
  of(token: SyntaxToken): number {
    const owner = token.parent as SyntaxNode;
    const braces = bracesOf(owner);
    if (token === braces?.open || token === braces?.close) {
      return this.ofBraces(owner) + (this.options.indent.braces ? this.options.indentSize : 0);
    }
    const node = outermostStartingAt(token);
    if (node && isItem(node)) return this.ofItem(node);
    const query = queryContinuedBy(node);
    if (query) return this.queryColumns.get(query.start) ?? this.columnOf(query.start);
    const head = this.headFor(token, node);
    if (head) return this.lineAt(head.start).indent;
    let item = node?.parent ?? owner;
    while (item.parent && !isItem(item)) item = item.parent;
    return item.parent ? Math.max(0, this.existing(token.start) + this.lineAt(item.start).shift) : 0;
  }

  /** The indentation for a comment or an empty line before the token. */
  before(token: SyntaxToken): number {
    const owner = token.parent as SyntaxNode;
    const section = owner.kind === Kind.SwitchStatement && token.kind === Kind.CloseBraceToken ? owner.sections.at(-1) : undefined;
    if (section) return this.lineAt(section.start).indent + this.step(this.options.indent.caseContents);
    if (token === bracesOf(owner)?.close) return this.ofContents(owner);
    return owner.kind === Kind.LabeledStatement ? this.inContainer(owner) : this.of(token);
  }

  /** The width of the white space that starts the line at `position` in the text as it is. */
  existing(position: number): number {
    const start = this.source.lineStart(this.source.lineOf(position));
    return this.widthOf(this.source.text.slice(start, skipWhitespace(this.source.text, start)));
  }

  columnOf(position: number): number {
    const { source } = this;
    return this.widthOf(source.text.slice(source.lineStart(source.lineOf(position)), position));
  }

  widthOf(text: string): number {
    const { tabWidth } = this.options;
    let width = 0;
    for (const character of text) width += character === "\t" ? tabWidth - (width % tabWidth) : character === "\uFEFF" ? 0 : 1;
    return width;
  }

  text(width: number): string {
    const { usesTabs, tabWidth } = this.options;
    return usesTabs ? "\t".repeat(Math.floor(width / tabWidth)) + " ".repeat(width % tabWidth) : " ".repeat(width);
  }

  /** A line outside the range that is being formatted stays where it is. */
  private lineAt(position: number): Line {
    return this.lines.get(position) ?? { indent: this.existing(position), shift: 0 };
  }

  private step(isIndented: boolean): number {
    return isIndented ? this.options.indentSize : 0;
  }

  /** Braces line up with the statement or declaration that has them, or in an expression with the line where that starts. */
  private ofBraces(owner: SyntaxNode): number {
    if (owner.kind === Kind.Block && isItem(owner)) return this.ofItem(owner);
    if (owner.kind === Kind.SwitchExpression) return this.lineAt(owner.switchKeyword.start).indent;
    const parent = owner.parent as SyntaxNode;
    if (parent.kind === Kind.WithExpression) return this.lineAt(parent.withKeyword.start).indent;
    const isPart = owner.kind === Kind.Block || owner.kind === Kind.AccessorList || owner.kind === Kind.ObjectInitializerExpression;
    if (!isPart) return this.lineAt(owner.start).indent;
    const isClause = parent.kind === Kind.ElseClause || parent.kind === Kind.CatchClause || parent.kind === Kind.FinallyClause;
    return this.lineAt((isClause ? (parent.parent as SyntaxNode) : parent).start).indent;
  }

  private ofContents(owner: SyntaxNode): number {
    const { blockContents, switchLabels } = this.options.indent;
    return (
      this.ofBraces(owner) + this.step(owner.kind === Kind.SwitchStatement ? switchLabels : owner.kind !== Kind.Block || blockContents)
    );
  }

  private ofItem(item: SyntaxNode): number {
    if (item.kind !== Kind.LabeledStatement) return this.inContainer(item);
    const { labels } = this.options.indent;
    return labels === "flush_left"
      ? 0
      : labels === "no_change"
        ? this.existing(item.start)
        : Math.max(0, this.inContainer(item) - this.options.indentSize);
  }

  private inContainer(item: SyntaxNode): number {
    const container = item.parent as SyntaxNode;
    switch (container.kind) {
      case Kind.CompilationUnit:
      case Kind.FileScopedNamespaceDeclaration:
      case Kind.GlobalStatement:
        return 0;
      case Kind.LabeledStatement:
        return this.inContainer(container);
      case Kind.SwitchSection: {
        const { caseBlock, caseContents } = this.options.indent;
        const isHuggingBlock =
          item.kind === Kind.Block &&
          this.lines.get(item.start) === this.lines.get(container.labels.at(-1)?.start ?? -1) &&
          this.lines.has(item.start);
        return (
          this.lineAt(container.start).indent +
          this.step(isStatement(item) && !isHuggingBlock && (item.kind === Kind.Block ? caseBlock : caseContents))
        );
      }
      default: {
        if (bracesOf(container)) return this.ofContents(container);
        // `using (a)` above `using (b)` reads as one statement.
        const isStacked =
          item.kind === container.kind &&
          (item.kind === Kind.UsingStatement || item.kind === Kind.FixedStatement || item.kind === Kind.LockStatement);
        return this.lineAt(container.start).indent + this.step(!isStacked);
      }
    }
  }

  /** The construct that the token lines up with: `else` with its `if`, and a declaration with its attributes. */
  private headFor(token: SyntaxToken, node: SyntaxNode | undefined): SyntaxNode | undefined {
    const whole = node?.parent ?? (token.parent as SyntaxNode);
    if (node?.kind === Kind.ElseClause || node?.kind === Kind.CatchClause || node?.kind === Kind.FinallyClause) return whole;
    if (token.kind === Kind.WhileKeyword && whole.kind === Kind.DoStatement) return whole;
    if (!("attributeLists" in whole) || whole.kind === Kind.CompilationUnit || isAnonymousFunction(whole)) return undefined;
    const lastAttributes = whole.attributeLists.at(-1);
    return lastAttributes && (node?.kind === Kind.AttributeList || previousToken(token) === lastAttributes.closeBracketToken)
      ? whole
      : undefined;
  }
}
