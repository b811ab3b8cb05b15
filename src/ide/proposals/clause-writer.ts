/** Writes the lines of a try statement in the manner of the code around it. */

import type * as Syntax from "../../syntax/nodes";
import type { SemanticModel } from "../../semantics/semantic-model";
import { Document } from "../../semantics/solution";
import type { TypeSymbol } from "../../symbols/types";
import { isComment } from "../../syntax/trivia";
import type { TextSpan } from "../../text/source-text";
import { CodeWriter } from "../editing/code-writer";
import { remarksIn } from "../editing/comments";
import { encloses } from "../editing/edit-set";
import { typeNameIn } from "../type-names";

export class ClauseWriter {
  private readonly lineBreak: string;
  private readonly step: string;

  constructor(
    private readonly model: SemanticModel,
    /** Lines are indented as the one on which this starts. */
    private readonly anchor: Syntax.SyntaxNode,
  ) {
    const writer = new CodeWriter(new Document(model.compilation.project, model.tree.path));
    this.lineBreak = writer.lineBreak + writer.indentationAt(anchor.start);
    this.step = writer.step;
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
    return remarksIn(tree, node)
      .filter((remark) => isComment(remark.kind) && !copied.some((part) => encloses(part, remark)))
      .map(({ start, end }) => tree.text.slice(start, end));
  }
}
