/** What stands between the tags of a component: its `ChildContent`, or an element for each parameter that takes markup. */

import * as Razor from "../../../diagnostics/catalogue/razor";
import { isValidIdentifier } from "../../../syntax/characters";
import { spanIn } from "../../document-builder";
import { UNKNOWN } from "../code-writer";
import type { ComponentParameter } from "../discovery/components";
import { AS_WRITTEN } from "../spellings";
import type { Attribute, Element, RazorNode } from "../syntax/nodes";
import { BLAZOR } from "./api";
import type { ComponentTag } from "./component-tag";
import type { ComponentWriter } from "./component-writer";

const DEFAULT_CONTEXT = "context";

export const isContext = ({ name }: Attribute): boolean => name.text.toLowerCase() === "context";

/** Gives the parameters that the content sets. */
export function writeChildContent(w: ComponentWriter, tag: ComponentTag): ComponentParameter[] {
  const { component, element } = tag;
  const takers = component.parameters.filter(({ form }) => form === "content");
  const takerOf = (node: RazorNode) => (node.kind === "element" ? takers.find(({ name }) => name === node.name.text) : undefined);
  const named = element.children.filter((node) => takerOf(node)) as Element[];
  const loose = element.children.filter((node) => !takerOf(node));
  for (const child of named) writeNamedContent(w, tag, takerOf(child)!, child);
  const given = named.map((child) => takerOf(child)!);
  if (loose.length === 0) return given;

  const taker = takers.find(({ name }) => name === "ChildContent");
  const isMisplaced = (node: RazorNode): boolean =>
    node.kind === "statements"
      ? node.code.parts.some((part) => part.kind === "markup" && part.nodes.some(isMisplaced))
      : node.kind === "element" && takerOf(node) !== undefined;
  if ((named.length > 0 || loose.some(isMisplaced)) && !component.isPartlyUnknown)
    w.report(Razor.UnexpectedChildContent, loose[0], element.name.text, takers.map(({ name }) => `<${name}>`).join(", "));
  if (component.isPartlyUnknown) writeUnknownContent(w, element, loose);
  else if (taker && named.length === 0) {
    w.quietly(() => tag.mention(taker, { start: element.contentStart, end: element.contentStart }));
    writeFragment(w, tag, taker, element, loose);
  } else writePlainFragment(w, () => w.nodes(loose));
  return taker ? [...given, taker] : given;
}

function writeNamedContent(w: ComponentWriter, tag: ComponentTag, parameter: ComponentParameter, child: Element): void {
  // A build names the parameter in a string, so it does not say that one is obsolete.
  for (const name of [child.name, child.endName]) if (name) w.quietly(() => tag.mention(parameter, name, AS_WRITTEN));
  if (child.closure === "unclosed") w.report(Razor.UnclosedTagHelper, child.name, child.name.text);
  for (const attribute of child.attributes) {
    if (!parameter.argument || !isContext(attribute))
      w.report(Razor.BadChildContentAttribute, attribute.name, attribute.name.text, parameter.name);
  }
  writeFragment(w, tag, parameter, child, child.children);
}

function writeFragment(
  w: ComponentWriter,
  tag: ComponentTag,
  parameter: ComponentParameter,
  holder: Element,
  nodes: readonly RazorNode[],
): void {
  if (tag.sets(parameter)) w.report(Razor.ChildContentSetTwice, holder.name, parameter.name);
  if (!parameter.argument) return writePlainFragment(w, () => w.nodes(nodes));
  const written = contextOf(w, holder) ?? contextOf(w, tag.element);
  const name = written ? w.textOf(written) : DEFAULT_CONTEXT;
  if (w.contexts.includes(name) && nodes.length > 0) w.report(Razor.ContextNameTaken, holder.name, holder.name.text, name);
  const type = tag.spell(parameter.type);
  const variable = w.newVariable();
  w.write(type ? `${type} ${variable} = (` : `var ${variable} = ${tag.variable}.@${parameter.name};\n${variable} = (`);
  if (written) w.copy(w.document, written);
  else w.name(name, spanIn(w.document, { start: holder.contentStart, end: holder.contentStart }));
  w.contexts.push(name);
  // With a statement of its own, an error in the content does not make the outer lambda unfit as well.
  w.write(") => {\n").call(() => writePlainFragment(w, () => w.nodes(nodes)));
  w.write("return null;\n};\n");
  w.contexts.pop();
}

function writePlainFragment(w: ComponentWriter, writeBody: () => void): void {
  w.write(`${BLAZOR}.RenderFragment ${w.newVariable()} = `).fragment(writeBody).write(";\n");
}

function contextOf(w: ComponentWriter, { attributes }: Element): Attribute["value"] {
  const value = attributes.find(isContext)?.value;
  return value && isValidIdentifier(w.textOf(value)) ? value : undefined;
}

/** It may have a parameter, of a type that is unknown. */
export function writeUnknownContent(w: ComponentWriter, element: Element, nodes: readonly RazorNode[]): void {
  if (nodes.length === 0) return;
  const written = contextOf(w, element);
  const needsDefault = !w.contexts.includes(DEFAULT_CONTEXT) && w.textOf(element).includes(DEFAULT_CONTEXT);
  writePlainFragment(w, () => {
    if (!written && !needsDefault) return w.nodes(nodes);
    if (written) w.write("var ").copy(w.document, written);
    else w.write(`var ${DEFAULT_CONTEXT}`);
    w.write(` = ${UNKNOWN};\n`);
    writePlainFragment(w, () => w.nodes(nodes));
  });
}
