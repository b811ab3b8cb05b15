/** Writes the markup of a view or a page. Only the attributes of tag helpers hold C# without an `@`. */

import * as Razor from "../../../diagnostics/catalogue/razor";
import { SpecialType, SymbolKind } from "../../../symbols/kinds";
import type { TextSpan } from "../../../text/source-text";
import { CodeWriter, UNKNOWN } from "../code-writer";
import { isTypeNamed, qualifierOf, spell } from "../discovery/symbols";
import { type BoundAttribute, isMet, MVC, type TagHelper, type TagHelperScope } from "../discovery/tag-helpers";
import type { RazorFile } from "../razor-file";
import { independent, inKebabCase } from "../spellings";
import type { Attribute, Element, RazorNode, Word } from "../syntax/nodes";

type Value = NonNullable<Attribute["value"]>;

export class ViewWriter extends CodeWriter {
  protected readonly outputCall = "Write(";
  private parentTag: string | undefined = undefined;

  constructor(
    file: RazorFile,
    readonly scope: TagHelperScope,
  ) {
    super(file);
  }

  protected template(nodes: readonly RazorNode[]): void {
    this.write(`item => new global::${MVC}.Razor.HelperResult(async __writer => {\n`).nodes(nodes);
    this.write("})");
  }

  protected element(element: Element): void {
    const { name, attributes, looseCode, children } = element;
    const { parentTag } = this;
    const tag = this.scope.tagOf(name.text);
    const helpers = tag === undefined ? [] : this.helpersOf(element, tag);
    const mayHaveHelper =
      this.scope.isIncomplete && (/[-:]/.test(name.text) || attributes.some((each) => each.name.text.startsWith("asp-")));
    if (helpers.length > 0 && looseCode.length > 0) this.report(Razor.CodeAmongAttributes, looseCode[0], name.text);
    if (helpers.length === 0 && mayHaveHelper) this.leaveUnchecked(element);
    for (const helper of helpers) this.mentionHelper(helper, element);
    for (const attribute of attributes) this.attribute(attribute, helpers);
    this.nodes(looseCode);
    this.parentTag = tag;
    if (children.length > 0 && (helpers.length > 0 || mayHaveHelper)) this.asyncScope(children);
    else this.nodes(children);
    this.parentTag = parentTag;
  }

  private helpersOf({ name, attributes, closure }: Element, tag: string): TagHelper[] {
    const candidates = this.scope.candidatesFor(tag);
    if (candidates.length === 0) return [];
    const values = new Map(attributes.map((each) => [each.name.text.toLowerCase(), each.value ? this.textOf(each.value) : ""]));
    const met = candidates.map(({ targets }) => targets.filter((target) => isMet(target, tag, this.parentTag, values)));
    const targets = met.flat();
    if (closure === "unclosed" && targets.length > 0 && !targets.some(({ hasNoEndTag }) => hasNoEndTag))
      this.report(Razor.UnclosedTagHelper, name, name.text);
    return candidates.filter((_, index) => met[index].length > 0);
  }

  /** A tag is a reference to a helper that is there for it alone, and to none that merely adds to an element of HTML. */
  private mentionHelper({ type, targets, isNamedAfterClass, method }: TagHelper, { name, endName }: Element): void {
    if (!isNamedAfterClass && !method && !targets.some(({ tag, required }) => tag !== "*" && required.length === 0)) return;
    if (!isNamedAfterClass && /^(?:head|body|form|option)$/.test(name.text)) return;
    const skipped = this.scope.prefix.length + (method ? "vc:".length : 0);
    for (const written of endName ? [name, endName] : [name]) {
      const span = { start: written.start + skipped, end: written.end };
      const spelling = isNamedAfterClass ? inKebabCase(method ? "ViewComponent" : "TagHelper") : independent(type.name, this.textOf(span));
      this.write(`_ = typeof(${qualifierOf(type)}`)
        .mention(type.name, span, spelling)
        .write(");\n");
    }
  }

  private attribute(attribute: Attribute, helpers: readonly TagHelper[]): void {
    const { name, value } = attribute;
    const key = name.text.toLowerCase();
    const isNamed = (bound: BoundAttribute): boolean => (bound.isPrefix ? key.startsWith(bound.name) : key === bound.name);
    const helper = helpers.find(({ attributes }) => attributes.some(isNamed));
    const bound = helper?.attributes.find((each) => !each.isPrefix && isNamed(each)) ?? helper?.attributes.find(isNamed);
    if (!bound) return this.scope.isIncomplete ? this.uncheckedValue(attribute) : this.nodes(value?.nodes ?? []);
    const isText = bound.type.special === SpecialType.String;
    const target = this.mentionMember(helper!, bound, name);
    if (isText) return this.nodes(value?.nodes ?? []);
    const statements = value?.nodes.find(({ kind }) => kind === "statements");
    if (statements) this.report(Razor.BlockInBoundAttribute, statements, name.text);
    if (!value && bound.type.special === SpecialType.Boolean) return;
    if (!value || !this.textOf(value).trim()) this.report(Razor.BoundAttributeNeedsValue, name, name.text, bound.type.toString());
    if (!value || statements) return this.nodes(value?.nodes ?? []);
    this.write(`${target} = `).boundValue(bound, value);
    this.write(";\n");
  }

  /** Gives a variable of the attribute's type. */
  private mentionMember({ type, method }: TagHelper, bound: BoundAttribute, written: Word): string {
    const { member, isPrefix, isNamedAfterMember } = bound;
    const span: TextSpan = isPrefix ? { start: written.start, end: written.start + bound.name.length - 1 } : written;
    const spelling = isNamedAfterMember ? inKebabCase("") : independent(member.name, this.textOf(span));
    const variable = this.newVariable();
    this.write(`${spell(type)} ${variable} = null;\n`);
    if (member.kind === SymbolKind.Parameter) {
      const others = method!.parameters.filter((each) => each !== member).map((each) => `, @${each.name}: default`);
      this.write(`_ = ${variable}.${method!.name}(`)
        .mention(member.name, span, spelling)
        .write(`: default${others.join("")});\n`);
    } else if (span.start < span.end) this.write(`_ = nameof(${variable}.`).mention(member.name, span, spelling).write(");\n");
    if (member.kind === SymbolKind.Property) return `${variable}.@${member.name}${isPrefix ? '[""]' : ""}`;
    return bound.type.containsError ? UNKNOWN : `${spell(bound.type)} ${this.newVariable()}`;
  }

  /** Without `@`, `asp-for="Name"` means a member of the model, and `priority="High"` one of the attribute's enum. */
  private boundValue({ type }: BoundAttribute, value: Value): void {
    const isPlain = value.nodes.every(({ kind }) => kind === "text");
    const isBlank = !this.textOf(value).trim();
    const isModelExpression = isTypeNamed(type, `${MVC}.ViewFeatures.ModelExpression`);
    if (isModelExpression) this.write(`ModelExpressionProvider.CreateModelExpression(ViewData, __model => `);
    this.write("(");
    if (isPlain && isModelExpression) this.write("__model.");
    else if (isPlain && type.enumUnderlying) this.write(`${spell(type)}.`);
    if (isPlain) this.csharp(value).write(isBlank ? ` ${UNKNOWN}` : "");
    for (const node of isPlain ? [] : value.nodes) {
      if (node.kind === "text") this.csharp(this.textOf(node) === "@@" ? { start: node.start + 1, end: node.end } : node);
      else if (node.kind === "expression" && this.textOf(node).startsWith("@(")) this.expression(node.code);
      else if (node.kind === "expression") this.code(node.code, false);
    }
    this.write(isModelExpression ? "))" : ")");
  }
}
