/** Writes the lines of a try statement in the manner of the code around it. */

import type * as Syntax from "../../syntax/nodes";
import type { SemanticModel } from "../../semantics/semantic-model";
import type { TypeSymbol } from "../../symbols/types";
import { forEachToken } from "../../syntax/navigation";
import { isComment, triviaBetween } from "../../syntax/trivia";
import type { TextSpan } from "../../text/source-text";
import { typeNameIn } from "../type-names";

export class ClauseWriter {
  private readonly lineBreak: string;
  private readonly step: string;

  constructor(
    private readonly model: SemanticModel,
    /** Lines are indented as the one on which this starts. */
    private readonly anchor: Syntax.SyntaxNode,
  ) {
    const { source, text } = model.tree;
    const indentation = /^[ \t]*/.exec(source.lineText(source.lineOf(anchor.start)))![0];
    this.lineBreak = (/\r\n?|\n/.exec(text)?.[0] ?? "\n") + indentation;
    this.step = indentation.includes("\t") ? "\t" : "    ";
  }

  join(lines: readonly string[]): string {
    return lines.join(this.lineBreak);
  }

  block(head: string | undefined, ...lines: string[]): string[] {
    return [...(head === undefined ? [] : [head]), "{", ...lines.map((line) => this.step + line), "}"];
  }

  typeName(type: TypeSymbol): string {
    return typeNameIn(type, this.model.scopeOf(this.anchor));
  }

  /** A name that the file does not use. */
  freshName(stem: string): string {
    let name = stem;
    for (let suffix = 2; this.model.tree.names.has(name); suffix++) name = `${stem}${suffix}`;
    return name;
  }

  /** The comments within a node, other than those within the parts whose text is copied. */
  commentsIn(node: Syntax.SyntaxNode, copied: readonly TextSpan[]): string[] {
    const { tree } = this.model;
    const comments: string[] = [];
    let gapStart = node.start;
    forEachToken(node, (token) => {
      for (const { kind, start, end } of triviaBetween(tree, gapStart, token.start)) {
        if (isComment(kind) && !copied.some((part) => part.start <= start && end <= part.end)) comments.push(tree.text.slice(start, end));
      }
      gapStart = token.end;
    });
    return comments;
  }
}
