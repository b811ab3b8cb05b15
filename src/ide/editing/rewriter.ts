/** Collects a tool's changes to one document. All that it is not asked to change stays as it is, and no comment is lost. */

import type { Document } from "../../semantics/solution";
import { parse } from "../../syntax/parse";
import type { SyntaxNode } from "../../syntax/nodes";
import { textOf, treeOf } from "../../syntax/tree";
import { applyEdits, type TextEdit } from "../../text/source-text";
import { addUsingEdit } from "../add-using";
import { CodeWriter } from "./code-writer";
import { endOfTrailingComments, keepingComments } from "./comments";
import { EditSet, inserting } from "./edit-set";
import { spanWithComments } from "./member-edits";
import { replaceNode } from "./replace";

export class Rewriter {
  private readonly writer: CodeWriter;
  private readonly changes: TextEdit[] = [];
  private readonly namespaces = new Set<string>();

  constructor(private readonly document: Document) {
    this.writer = new CodeWriter(document);
  }

  /** The code gets the file's line ends and indentation, and the parentheses that its place needs. */
  replace(node: SyntaxNode, code: string): this {
    return this.add(node, replaceNode(this.document, node, code)?.in(this.document.path));
  }

  /** For a statement or a member. With its line, if it has that to itself. */
  remove(node: SyntaxNode): this {
    return this.add(node, keepingComments(this.writer, [{ ...this.writer.removing(node), path: this.document.path }]));
  }

  /** On lines of its own, above the comments of a statement or a member. */
  insertBefore(node: SyntaxNode, code: string): this {
    return this.add(node, [inserting(spanWithComments(node).start, this.laidOut([...code.split(/\r?\n/), ""], node))]);
  }

  insertAfter(node: SyntaxNode, code: string): this {
    return this.add(node, [inserting(endOfTrailingComments(node), this.laidOut(["", ...code.split(/\r?\n/)], node))]);
  }

  /** Does nothing where the file or the project imports the namespace already. */
  addUsing(namespace: string): this {
    this.namespaces.add(namespace);
    return this;
  }

  /** The document with the changes made. */
  get text(): string {
    const { path, tree } = this.document;
    let text = applyEdits(tree.text, new EditSet(this.changes.map((edit) => ({ ...edit, path }))).in(path));
    for (const namespace of [...this.namespaces].filter((each) => !this.imports(each))) {
      const changed = parse(path, text, tree.options);
      text = applyEdits(text, [addUsingEdit(changed, namespace, 0)]);
    }
    return text;
  }

  private imports(namespace: string): boolean {
    const { tree, compilation, project } = this.document;
    const global = compilation.trees.flatMap(({ root }) => root.usings.filter(({ globalKeyword }) => globalKeyword));
    const [first] = tree.root.members;
    const inner = tree.root.members.length === 1 && "usings" in first ? first.usings : [];
    const written = [...tree.root.usings, ...inner, ...global].map((directive) =>
      textOf(directive).replace(/^(?:global\s+)?using\s+(?:global::)?|\s*;$/g, ""),
    );
    return [...written, ...(project.input.options.usings ?? [])].includes(namespace);
  }

  private laidOut(lines: readonly string[], node: SyntaxNode): string {
    return this.writer.join(lines, this.writer.indentationAt(node.start));
  }

  private add(node: SyntaxNode, edits: readonly TextEdit[] | undefined): this {
    const where = `${this.document.path}:${treeOf(node).source.lineOf(node.start) + 1}`;
    if (treeOf(node) !== this.document.tree) throw new Error(`The node is not of ${this.document.path}.`);
    if (!edits) throw new Error(`The node at ${where} holds a directive, which would be lost.`);
    if (edits.some(({ start, end }) => this.changes.some((other) => other.start < end && start < other.end)))
      throw new Error(`The change at ${where} overlaps an earlier one. Make it in a second pass.`);
    this.changes.push(...edits);
    return this;
  }
}
