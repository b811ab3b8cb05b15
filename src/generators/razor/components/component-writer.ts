/** Writes the markup of a component as calls that have the SDK's types, so that the C# in it binds as it will in a build. */

import * as Razor from "../../../diagnostics/catalogue/razor";
import { spanIn } from "../../document-builder";
import { type TypeParameterUse } from "../../generator";
import { CodeWriter, UNKNOWN } from "../code-writer";
import { type Component, COMPONENTS, type ComponentScope } from "../discovery/components";
import type { RazorFile } from "../razor-file";
import { isVoidName } from "../syntax/markup";
import type { Attribute, Code, Element, EndTag, RazorNode, Word } from "../syntax/nodes";
import { HELPERS } from "./api";
import { writeUnknownContent } from "./child-content";
import { ComponentTag } from "./component-tag";
import { writeAttributesOfElement, writeAttributesOfUnknown } from "./element-attributes";

/** A component whose content is being written. */
export interface EnclosingComponent {
  readonly component: Component;
  /** A variable of its type. */
  readonly variable: string;
}

/** The SDK does not mind whether such an element has an end tag. */
const hasDirectiveAttribute = ({ attributes }: Element): boolean => attributes.some(({ name }) => name.text.startsWith("@"));

export class ComponentWriter extends CodeWriter {
  /** The innermost last. */
  readonly enclosing: EnclosingComponent[] = [];
  /** The parameters of the child content around what is being written. */
  readonly contexts: string[] = [];
  readonly typeParameterUses: TypeParameterUse[] = [];
  private fragmentDepth = 1;
  private unknownDepth = 0;

  constructor(
    file: RazorFile,
    readonly scope: ComponentScope,
  ) {
    super(file);
  }

  /** People name these in `@code`, so they are the SDK's: `__builder`, and within it `__builder2`. */
  get builder(): string {
    return this.fragmentDepth > 1 ? `__builder${this.fragmentDepth}` : "__builder";
  }

  /** A component around what is being written is not fully known, and may hand down a type argument. */
  get mayLackProvider(): boolean {
    return this.unknownDepth > 0 || this.enclosing.some(({ component }) => component.isPartlyUnknown);
  }

  protected get outputCall(): string {
    return `${this.builder}.AddContent(0, `;
  }

  protected template(nodes: readonly RazorNode[]): void {
    this.fragment(() => this.nodes(nodes));
  }

  /** In `@code`, markup needs a parameter of the builder's name. */
  protected override markupInCode(nodes: readonly RazorNode[]): void {
    const first = nodes.at(0);
    const isInMember = first && this.file.tree.directives.some(({ start, end }) => start <= first.start && first.start < end);
    if (isInMember)
      this.anchored(spanIn(this.document, { start: first.start, end: first.start + 1 }), () => this.write(`_ = ${this.builder};\n`));
    this.nodes(nodes);
  }

  /** A lambda for a `RenderFragment`. */
  fragment(writeBody: () => void): this {
    this.fragmentDepth++;
    this.write(`(${this.builder}) => {\n`);
    writeBody();
    this.fragmentDepth--;
    return this.write("}");
  }

  protected override strayEndTag({ name }: EndTag): void {
    const opened = this.file.tree.elements.findLast((each) => each.name.text === name.text && each.start < name.start);
    if (opened?.closure === "void" && hasDirectiveAttribute(opened)) return;
    this.report(isVoidName(name.text) ? Razor.EndTagOfVoidElement : Razor.StrayEndTag, name, name.text);
  }

  protected element(element: Element): void {
    const { name, endName } = element;
    const mayBeComponent = /^\p{Lu}|\./u.test(name.text);
    const [component, rival] = this.scope.componentsNamed(name.text) as (Component | undefined)[];
    const isUnclosed = element.closure === "unclosed" && (component !== undefined || !hasDirectiveAttribute(element));
    if (isUnclosed || (component && element.closure === "void"))
      this.report(component ? Razor.UnclosedTagHelper : Razor.UnclosedElement, name, name.text);
    if (component) {
      if (rival && rival.type.container !== component.type.container)
        this.report(Razor.AmbiguousComponent, name, name.text, component.type.toString(), rival.type.toString());
      if (endName && endName.text !== name.text) this.report(Razor.EndTagInOtherCase, endName, name.text, endName.text);
      return new ComponentTag(this, element, component).write();
    }
    if (mayBeComponent && this.scope.declarations.hasGaps) return this.unknownComponent(element);
    if (/^\p{Lu}/u.test(name.text)) this.report(Razor.UnknownComponent, name, name.text);
    writeAttributesOfElement(this, element);
    this.nodes(element.children);
  }

  /** A package that could not be had may declare it. Where every `@using` is known, a mistake is the likelier cause. */
  private unknownComponent(element: Element): void {
    const { scope, enclosing } = this;
    const { name } = element;
    const mayBeContent = this.unknownDepth > 0 || enclosing.at(-1)?.component.isPartlyUnknown;
    const isImported = scope.hasUnresolvedUsing || name.text.includes(".") || !scope.declarations.has(`${COMPONENTS}.Web.EventHandlers`);
    if (mayBeContent || isImported) this.leaveUnchecked(element);
    else this.report(Razor.UnknownComponent, name, name.text);
    writeAttributesOfUnknown(this, element.attributes);
    this.unknownDepth++;
    writeUnknownContent(this, element, element.children);
    this.unknownDepth--;
  }

  /** The value of an attribute that is C#, with or without `@`. Undefined when it has none. */
  codeOf({ name, value }: Attribute): Code | undefined {
    if (!value) return undefined;
    // A space after the expression of a parameter or an event is text, which does not go with it.
    const countsSpace = /^(?:@on|[^@])/.test(name.text);
    const nodes = value.nodes.filter((node, index) => node.kind !== "text" || (countsSpace && index > 0) || this.textOf(node).trim());
    const [first] = nodes as (RazorNode | undefined)[];
    if (nodes.every(({ kind }) => kind === "text")) return { parts: [{ kind: "csharp", start: value.start, end: value.end }], closers: "" };
    if (nodes.length === 1 && first?.kind === "expression") return first.code;
    this.reportMixed(name, nodes);
    this.uncheckedValue({ name, value });
    return undefined;
  }

  /** The expression in an attribute that is text unless it starts with `@`. */
  codeOfText(attribute: Attribute): Code | undefined {
    return attribute.value?.nodes.some(({ kind }) => kind !== "text") ? this.codeOf(attribute) : undefined;
  }

  private reportMixed(name: Word, nodes: readonly RazorNode[]): void {
    const hasStatements = nodes.some(({ kind }) => kind === "statements");
    this.report(
      hasStatements ? Razor.BlockInAttribute : Razor.MixedAttributeValue,
      { start: nodes[0].start, end: nodes.at(-1)!.end },
      name.text,
    );
  }

  /** A statement that converts a value to a type, or only binds it where the type is unknown. */
  check(type: string | undefined, code: Code | undefined): void {
    if (!code) return;
    this.write(type === undefined ? `${UNKNOWN}(` : `${HELPERS}.TypeCheck<${type}>(`);
    this.expression(code).write(");\n");
  }
}
