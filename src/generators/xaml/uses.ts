/** Makes references of the names in XAML that stand for the project's own types and members, so that a search and a rename find them. */

import { isSpelledAsName } from "../../syntax/characters";
import { type DeclarationWriter, partOf, segmentsOf, type Word } from "../declaration-writer";
import { affixed, globalName, VERBATIM } from "../spellings";
import type { XmlAttribute } from "../xml";
import type { Element, TypeName } from "./markup";
import type { XamlType } from "./types";

/** `local:Badge.Size`, or in a selector `local|Badge`. */
const PREFIXED_NAME = /(?<![\w.-])[A-Za-z_][\w-]*[:|][A-Za-z_][\w.]*/g;
const BINDING =
  /\{\s*(?:x:Bind|(?:Compiled|Reflection|Template)?Binding)\s+(?:(?:[^{}]|\{[^{}]*\}){0,300}?\bPath\s*=\s*)?!*([^\s,{}=]+)\s*(?=[,}])/dg;
const OTHER_SOURCE = /\b(?:ElementName|Source|RelativeSource)\s*=|\{\s*(?:TemplateBinding|x:Bind)/;
const EXTENSION = affixed("", VERBATIM, "Extension");

/** `ElementName=box`, `{x:Reference box}`, or `#box` in a path or a selector. */
const ELEMENT_NAME = /(?:#|\bElementName\s*=\s*|:Reference\s+(?:Name\s*=\s*)?)(\w+)/g;

export class UseWriter {
  /** The words that may stand for a member, though nothing says of which type. */
  readonly unbound: Word[] = [];

  constructor(
    private readonly code: DeclarationWriter,
    private readonly find: (name: TypeName) => XamlType,
  ) {}

  /** As statements that may stand anywhere. */
  writeUsesIn(element: Element): void {
    const { name, endName, attributes } = element.xml;
    for (const tag of endName ? [name, endName] : [name]) this.writeDottedName(tag, element);
    const isOwn = !element.isProperty && this.isOwn(element.type);
    for (const attribute of attributes) {
      if (/^xmlns(?::|$)/.test(attribute.name.text)) this.writeNamespace(attribute.raw);
      else this.writeAttribute(attribute, element, isOwn);
    }
  }

  private writeNamespace(uri: Word): void {
    const span = /^(?:using|clr-namespace):\s*([\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}_][\p{L}\p{N}_]*)*)/du.exec(uri.text)?.indices![1];
    if (!span) return;
    segmentsOf(partOf(uri, ...span)).forEach((word, index) => this.code.write(index > 0 ? "." : "_ = nameof(global::").word(word));
    this.code.write(");\n");
  }

  private writeAttribute(attribute: XmlAttribute, element: Element, isOwn: boolean): void {
    if (attribute.name.text.includes(".")) this.writeDottedName(attribute.name, element);
    else if (isOwn && isSpelledAsName(attribute.name.text)) this.writeMembers(element, element.type, [attribute.name]);
    this.writeValue(attribute, element);
  }

  /** Within the class. `fields` are the names that it has fields for. */
  writeElementNames({ xml }: Element, fields: ReadonlySet<string>): void {
    for (const { name, raw } of xml.attributes) {
      const whole = /(?:^|\.)(?:Element|Target|Source)Name$/.test(name.text) ? [raw] : [];
      const inner = [...raw.text.matchAll(ELEMENT_NAME)].map(({ 0: all, 1: text, index }) =>
        partOf(raw, index + all.length - text.length, index + all.length),
      );
      for (const word of [...whole, ...inner]) if (fields.has(word.text)) this.code.write("_ = this.").word(word).write(";\n");
    }
  }

  private writeValue({ name, raw }: XmlAttribute, element: Element): void {
    for (const { 0: text, index } of raw.text.matchAll(PREFIXED_NAME)) {
      const word = partOf(raw, index, index + text.length);
      this.writeDottedName(word, element);
      const type = element.typeNamed(word);
      if (raw.text[index - 1] === "{" && this.isOwn(type))
        this.code
          .write(`_ = typeof(${this.prefixOf(type)}`)
          .word(type.name, EXTENSION)
          .write(");\n");
    }
    const isOfData = /^(?:Data|Binding)Context$/.test(name.text);
    const dataType =
      OTHER_SOURCE.test(raw.text) || /\wBinding$/.test(name.text) ? undefined : (isOfData ? element.parent : element)?.dataType;
    for (const { indices } of raw.text.matchAll(BINDING)) this.writePath(partOf(raw, ...indices![1]!), element, dataType);
    if (name.text === "Path" && element.type.name.text.endsWith("Binding")) this.writePath(raw, element, undefined);
    else if (/^(?:Property|\w+MemberPath|SelectedValuePath)$/.test(name.text)) this.writePath(raw, element, undefined);
  }

  /** `Order.Lines[0].Price` is followed as far as it is names and dots. */
  private writePath(path: Word, element: Element, dataType: TypeName | undefined): void {
    const plain = dataType && /^[\p{L}_][\p{L}\p{N}_.]*/u.exec(path.text)?.[0];
    const words = plain ? segmentsOf(partOf(path, 0, plain.length)) : [];
    if (dataType && plain) this.writeMembers(element, dataType, words);
    for (const { 0: text, index } of path.text.matchAll(/[\p{L}_][\p{L}\p{Nd}_]*/gu))
      if (index >= (plain?.length ?? 0)) this.unbound.push(partOf(path, index, index + text.length));
  }

  private writeMembers(element: Element, owner: TypeName, words: readonly Word[]): void {
    if (this.find(owner).namespace === undefined || !isSpelledAsName(owner.name.text)) return;
    this.code.write(`_ = nameof(${this.prefixOf(owner)}${VERBATIM.derived(owner.name.text)}${this.argumentsOf(element, owner)}`);
    for (const word of words) this.code.write(".").word(word);
    this.code.write(");\n");
  }

  /** `local:Badge` and `local:Badge.Size`. The member may be an attached one, which has a `GetSize` and a `SetSize`. */
  private writeDottedName(word: Word, element: Element): void {
    const type = element.typeNamed(word);
    if (!this.isOwn(type)) return;
    const members = segmentsOf(partOf(word, type.name.end - word.start)).filter(({ text }) => isSpelledAsName(text));
    this.code
      .write(`_ = nameof(${this.prefixOf(type)}`)
      .word(type.name)
      .write(this.argumentsOf(element, type));
    for (const member of members) this.code.write(".").word(member);
    this.code.write(");\n");
    this.unbound.push(...members.flatMap((member) => ["Get", "Set"].map((verb) => ({ ...member, text: verb + member.text }))));
  }

  private argumentsOf(element: Element, { name }: TypeName): string {
    const listed = name.text === element.type.name.text ? element.directive("TypeArguments")?.value.replace(/\(.*\)/, "") : undefined;
    return listed ? `<${listed.replace(/[^,]+/g, "object")}>` : "";
  }

  /** What a DLL declares cannot be renamed, so its uses are not worth their cost. */
  private isOwn(type: TypeName): boolean {
    const { namespace, symbol } = this.find(type);
    return (
      namespace !== undefined && !symbol && !type.uri.startsWith("http://schemas.microsoft.com/winfx/") && isSpelledAsName(type.name.text)
    );
  }

  private prefixOf(type: TypeName): string {
    const { namespace = "" } = this.find(type);
    return globalName(namespace) + (namespace ? "." : "");
  }
}
