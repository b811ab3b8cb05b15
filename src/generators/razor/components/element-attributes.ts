/** The attributes of a plain element, and those of a component that are none of its parameters. */

import * as Razor from "../../../diagnostics/catalogue/razor";
import { UNKNOWN } from "../code-writer";
import { spell } from "../discovery/symbols";
import { AS_WRITTEN } from "../spellings";
import type { Attribute, Element } from "../syntax/nodes";
import { BLAZOR, CALLBACKS } from "./api";
import { type Binding, bindingsAmong, isBind } from "./bind";
import type { ComponentWriter } from "./component-writer";

const COLLECTIONS = "global::System.Collections.Generic";

/** The types of the directive attributes that only take a value. */
const VALUE_TYPES: Readonly<Record<string, string | undefined>> = {
  "@key": "object",
  "@attributes": `${COLLECTIONS}.IEnumerable<${COLLECTIONS}.KeyValuePair<string, object>>`,
  "@rendermode": `${BLAZOR}.IComponentRenderMode`,
};

export function writeAttributesOfElement(w: ComponentWriter, element: Element): void {
  const seen = new Set<string>();
  for (const attribute of element.attributes) {
    const { name } = attribute;
    const key = name.text.toLowerCase();
    if (seen.has(key) && /^\w/.test(key)) w.report(Razor.RepeatedElementAttribute, name, name.text);
    seen.add(key);
    if (name.text === "@rendermode") w.report(Razor.RenderModeOnElement, name);
    if (name.text === "@formname" && element.name.text !== "form") w.report(Razor.FormNameOutsideForm, name);
    if (name.text.startsWith("@")) writeDirectiveAttribute(w, attribute, `new ${BLAZOR}.ElementReference("")`);
    else writePlainAttribute(w, attribute);
  }
  for (const binding of bindingsAmong(w, element.attributes)) {
    binding.writeConversions();
    checkEventIsFree(w, element, binding);
  }
}

function checkEventIsFree(w: ComponentWriter, { name, attributes }: Element, binding: Binding): void {
  if (!binding.value || !["input", "select", "textarea"].includes(name.text)) return;
  const given = binding.attributes.get("event")?.value;
  const event = given ? w.textOf(given) : "onchange";
  const rival = attributes.find((each) => each.name.text === `@${event}`);
  if (rival && w.scope.events.has(event)) w.report(Razor.AttributeSetByBind, rival.name, event, binding.spelling);
}

/** One expression alone may be a delegate or a `bool`. Among text, each is turned into text. */
function writePlainAttribute(w: ComponentWriter, { name, value }: Attribute): void {
  for (const node of value?.nodes ?? []) {
    if (node.kind === "statements") w.report(Razor.BlockInAttribute, node, name.text);
    if (node.kind !== "expression") w.nodes([node]);
    else w.write(`${w.builder}.AddAttribute(0, "", `).expression(node.code).write(");\n").offerMembers(node);
  }
}

/** `reference` is an expression of the type that `@ref` stores. An `@` name that Blazor does not know is an ordinary attribute. */
export function writeDirectiveAttribute(w: ComponentWriter, attribute: Attribute, reference: string): void {
  if (isBind(attribute)) return;
  const { text } = attribute.name;
  const event = w.scope.events.get(text.slice(1));
  if (VALUE_TYPES[text]) w.check(VALUE_TYPES[text], w.codeOf(attribute));
  else if (/^@on\w+:(?:preventDefault|stopPropagation)$/.test(text)) w.check("bool", w.codeOf(attribute));
  else if (text === "@formname") w.check("string", w.codeOfText(attribute));
  else if (text === "@ref" || event) {
    const code = w.codeOf(attribute);
    if (!code) return;
    if (event)
      w.write(`${CALLBACKS}.Create<${spell(event)}>(this, `)
        .expression(code)
        .write(");\n");
    else w.write("_ = (global::System.Action)(() => ").expression(code).write(` = ${reference});\n`);
  } else if (text.startsWith("@on") && w.scope.declarations.hasGaps) w.check(undefined, w.codeOf(attribute));
  else writePlainAttribute(w, attribute);
}

/** For a component that is absent, or whose base class is. */
export function writeAttributesOfUnknown(w: ComponentWriter, attributes: readonly Attribute[]): void {
  for (const attribute of attributes) {
    if (attribute.name.text.startsWith("@")) writeDirectiveAttribute(w, attribute, UNKNOWN);
    else writeUnknownParameter(w, attribute);
  }
  for (const binding of bindingsAmong(w, attributes)) binding.writeUnchecked();
}

/** Without `@` its value may be text or C#. Its words become names that cannot be bound, so a rename lists them as untouched. */
export function writeUnknownParameter(w: ComponentWriter, attribute: Attribute): void {
  const { name, value } = attribute;
  w.uncheckedValue(attribute);
  if (!value || !/^\p{Lu}/u.test(name.text) || /^(?:Class|Style|Context)$/.test(name.text) || value.nodes.length !== 1) return;
  if (value.nodes[0].kind !== "text") return;
  for (const { index, 0: word } of w.textOf(value).matchAll(/[\p{L}_][\p{L}\p{Nd}_]*/gu)) {
    const start = value.start + index;
    w.write(`_ = ${UNKNOWN}.`).mention(word, { start, end: start + word.length }, AS_WRITTEN);
    // A field of that name may be read here, so it is not called unused.
    w.write(`;\n${UNKNOWN}(@${word});\n`);
  }
}
