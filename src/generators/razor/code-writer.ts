/** Writes the C# of a Razor file: what components and views have in common. */

import type { Descriptor } from "../../diagnostics/descriptor";
import { escapeName } from "../../symbols/display/display-types";
import { LanguageVersion } from "../../syntax/language-version";
import { parseType } from "../../syntax/tree";
import type { TextSpan } from "../../text/source-text";
import type { Spelling } from "../../text/span-map";
import { DocumentBuilder, spanIn } from "../document-builder";
import type { GeneratorDiagnostic, SourceDocument } from "../generator";
import type { AppliedDirective, RazorFile } from "./razor-file";
import { AS_WRITTEN } from "./spellings";
import type { Attribute, Code, Element, EndTag, Expression, RazorNode, Word } from "./syntax/nodes";

/** Nothing declares this name. Its error is scaffolding's, and whatever touches it is as silent as after any error. */
export const UNKNOWN = "__unknown";

/** For scaffolding that repeats a type which someone wrote. One that is half typed would break the code around it. */
export const repeatableType = (text: string): string => (parseType(text).diagnostics.length === 0 && !/\/\/|#/.test(text) ? text : UNKNOWN);

const ANNOTATED_TYPE = /[\w>\])]\?(?![.?[])/;
const COMMON_USINGS = ["System", "System.Collections.Generic", "System.Linq", "System.Threading.Tasks"];

export abstract class CodeWriter extends DocumentBuilder {
  readonly document: SourceDocument;
  readonly diagnostics: GeneratorDiagnostic[] = [];
  /** The derived spans that stand for tags which absent code may give a meaning. */
  readonly unknownTags: TextSpan[] = [];
  private annotates = true;
  private variables = 0;

  constructor(readonly file: RazorFile) {
    super();
    this.document = file.document;
    // The SDK asks for no documentation comments in Razor.
    this.write("#pragma warning disable CS1591\n").directive("#nullable restore");
  }

  protected abstract element(element: Element): void;

  /** The start of a call that outputs its last argument. */
  protected abstract get outputCall(): string;

  /** The lambda that `@<p>…</p>` stands for. */
  protected abstract template(nodes: readonly RazorNode[]): void;

  protected strayEndTag(_tag: EndTag): void {}

  report(descriptor: Descriptor, span: TextSpan, ...args: string[]): void {
    this.diagnostics.push({ ...spanIn(this.document, span), descriptor, args });
  }

  textOf({ start, end }: TextSpan): string {
    return this.document.text.slice(start, end);
  }

  /** Lets a function write its part within a chain of calls. */
  call(writePart: () => unknown): this {
    writePart();
    return this;
  }

  newVariable(): string {
    return `__${++this.variables}`;
  }

  nodes(nodes: readonly RazorNode[]): void {
    for (const node of nodes) {
      if (node.kind === "element") this.element(node);
      else if (node.kind === "endTag") this.strayEndTag(node);
      else if (node.kind === "expression") this.output(node);
      else if (node.kind === "statements") this.code(node.code, true).write("\n");
      else if (node.kind === "section") this.asyncScope(node.children);
    }
  }

  /** What is declared in a section, or in the content of a tag helper, stays there. */
  asyncScope(nodes: readonly RazorNode[]): void {
    this.write("_ = (global::System.Func<global::System.Threading.Tasks.Task>)(async () => {\n").nodes(nodes);
    this.write("});\n");
  }

  private output(expression: Expression): void {
    this.write(this.outputCall).expression(expression.code).write(");\n");
    this.offerMembers(expression);
  }

  /** After `@order.` the dot is still text. Code that never runs, and maps only the caret, lets completion list the members there. */
  offerMembers({ code, trailingDot }: Expression): void {
    const [part] = code.parts;
    if (!trailingDot || code.parts.length > 1 || part.kind !== "csharp") return;
    const caret = { start: trailingDot.end, end: trailingDot.end };
    this.write(`if (false) ${this.textOf(part).replace(/^await\s+/, "")}${trailingDot.text}`).copy(this.document, caret);
    this.write(" ToString();\n");
  }

  /** In parentheses, which keep half-typed code from joining the scaffolding. */
  expression(code: Code): this {
    const isBlank = code.parts.every((part) => part.kind === "csharp" && !this.textOf(part).trim());
    return this.write("(")
      .code(code, false)
      .write(isBlank ? ` ${UNKNOWN})` : ")");
  }

  code({ parts, closers }: Code, isStatements: boolean): this {
    for (const [index, part] of parts.entries()) {
      if (part.kind === "csharp") this.write(index > 0 ? " " : "").csharp(part, isStatements);
      else if (part.kind === "template") this.scaffolding(() => this.template(part.nodes));
      // The empty block ends a half-typed statement, and opens no scope: elements have none.
      else this.scaffolding(() => this.write("{}\n").markupInCode(part.nodes));
    }
    return this.write(closers);
  }

  protected markupInCode(nodes: readonly RazorNode[]): void {
    this.nodes(nodes);
  }

  csharp(span: TextSpan, isStatements = false): this {
    const text = this.textOf(span);
    const needsAnnotations = ANNOTATED_TYPE.test(text) || (isStatements && text.includes("="));
    this.annotating(this.annotates || needsAnnotations, () => this.copy(this.document, span).write(/\/\/|#/.test(text) ? "\n" : ""));
    return this;
  }

  /** The types that scaffolding names say nothing about null, as in the SDK's code. A directive is costly to add, so few are written. */
  scaffolding(work: () => void): void {
    this.annotating(!this.file.tree.isComponent, work);
  }

  private annotating(annotates: boolean, work: () => void): void {
    const before = this.annotates;
    this.setAnnotations(annotates);
    work();
    this.setAnnotations(before);
  }

  private setAnnotations(annotates: boolean): void {
    if (annotates !== this.annotates) this.directive(`#nullable ${annotates ? "restore" : "disable"} annotations`);
    this.annotates = annotates;
  }

  private directive(line: string): void {
    if (this.hasNullableTypes) this.write(`\n${line}\n`);
  }

  /** After an argument that scaffolding makes of someone's code, so that no warning about null is laid at their door. */
  forgiveNull(): this {
    return this.write(this.hasNullableTypes ? "!" : "");
  }

  private get hasNullableTypes(): boolean {
    return this.file.settings.languageVersion >= LanguageVersion.CSharp8;
  }

  /** A name that a tag or an attribute stands for. */
  mention(name: string, written: TextSpan, spelling?: Spelling): this {
    if (spelling === AS_WRITTEN && escapeName(name) === this.textOf(written)) return this.copy(this.document, written);
    return this.name(escapeName(name), spanIn(this.document, written), spelling);
  }

  /** For a tag that absent code may give a meaning. */
  leaveUnchecked({ name }: Element): void {
    const start = this.write("/* ").length;
    const word = /^[\w.:-]*/.exec(name.text)![0];
    this.anchored(spanIn(this.document, name), () => this.write(word));
    this.unknownTags.push({ start, end: this.length });
    this.write(" */\n");
  }

  /** The C# in a value whose type is unknown. */
  uncheckedValue({ value }: Attribute): void {
    for (const node of value?.nodes ?? []) {
      if (node.kind !== "expression") this.nodes([node]);
      else this.write(`${UNKNOWN}(`).expression(node.code).write(");\n").offerMembers(node);
    }
  }

  /** One that is missing still has its place, for completion. */
  operand({ document, operands }: AppliedDirective, index: number, placeholder: string): this {
    return this.copy(document, operands[index]).write(operands[index].text ? "" : ` ${placeholder}`);
  }

  /** Opens the namespace, and writes the usings and the attributes of the class. */
  openNamespace(usings: readonly string[]): void {
    const { file } = this;
    const { directive, rest } = file.namespaceParts;
    if (file.namespace) this.write("namespace ");
    if (directive) this.operand(directive, 0, "");
    for (const [index, name] of (rest ? rest.split(".") : []).entries()) this.write(directive || index > 0 ? "." : "").nameFromPath(name);
    if (file.namespace) this.write(" {\n");
    const written = file.distinct("using", ([{ text }]) => text);
    const isWritten = (name: string): boolean => written.some(({ operands }) => operands[0].text.replace("global::", "") === name);
    for (const name of [...COMMON_USINGS, ...usings]) if (!isWritten(name)) this.write(`using global::${name};\n`);
    for (const using of written) this.write("using ").operand(using, 0, UNKNOWN).write(";\n");
    for (const attribute of file.all("attribute")) this.operand(attribute, 0, "").write("\n");
  }

  /** The name of the class, or of a namespace around it. It stands for no text, so no rename can change it. */
  nameFromPath(name: string): this {
    return this.name(escapeName(name), spanIn(this.document, { start: 0, end: 0 }));
  }

  interfaces(): this {
    for (const directive of this.file.distinct("implements", ([{ text }]) => text)) this.write(", ").operand(directive, 0, UNKNOWN);
    return this;
  }

  /** Writes the members of `@code` and `@functions` last, where a brace too many harms nothing else, and closes all. */
  closeClass(): void {
    const { tree, namespace } = this.file;
    for (const { members } of tree.directives) if (members) this.code(members, true).write("\n");
    this.write(namespace ? "}\n}\n" : "}\n");
  }

  /** The property of an `@inject`, after its modifiers and its type. */
  injectedProperty(directive: AppliedDirective): void {
    const name: Word = directive.operands[1];
    if (name.text) this.write(" ").copy(directive.document, name);
    else this.write(` ${this.newVariable()}`);
    this.write(" { get => throw null; set { } }\n");
  }
}
