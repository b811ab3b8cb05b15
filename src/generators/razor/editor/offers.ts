/** The tags and attributes that completion offers. Those of HTML are left to the editor. */

import { treeOf } from "../../../syntax/tree";
import type { TextEdit } from "../../../text/source-text";
import type { MarkupOffer } from "../../markup-editor";
import type { Component, ComponentScope } from "../discovery/components";
import type { TagHelperScope } from "../discovery/tag-helpers";
import type { Element } from "../syntax/nodes";

const keywords = (...labels: string[]): MarkupOffer[] => labels.map((label) => ({ label, kind: "keyword" }));

const BIND_MODIFIERS = ["get", "set", "after", "event", "format", "culture"].map((name) => `@bind:${name}`);

const contentOf = (scope: ComponentScope, holder: Element | undefined) =>
  (holder &&
    scope
      .componentsNamed(holder.name.text)
      .at(0)
      ?.parameters.filter(({ form }) => form === "content")) ??
  [];

/** With `importing`, also the components of the solution that need a `@using`. */
export function componentTags(
  scope: ComponentScope,
  parent: Element | undefined,
  importing?: (namespace: string) => TextEdit,
): MarkupOffer[] {
  const offer = ({ type }: Component): MarkupOffer => ({ label: type.name, kind: "class", symbol: type });
  const isCertain = ({ type, isPartlyUnknown }: Component): boolean => !isPartlyUnknown || /\.razor$/i.test(pathOf(type));
  const imported = new Set(scope.components.filter(isCertain));
  const others = importing ? scope.componentsInSource.filter((each) => isCertain(each) && !imported.has(each)) : [];
  return [
    ...contentOf(scope, parent).map(({ name, property }): MarkupOffer => ({ label: name, kind: "property", symbol: property })),
    ...[...imported].map(offer),
    ...others.map((component) => {
      const namespace = component.type.containingNamespace!.fullName;
      return { ...offer(component), namespace, edit: importing!(namespace) };
    }),
  ];
}

const pathOf = ({ locations }: Component["type"]): string => locations.map((site) => treeOf(site).path).at(-1) ?? "";

export function componentAttributes(scope: ComponentScope, { name }: Element, parent: Element | undefined): MarkupOffer[] {
  const content = contentOf(scope, parent).find((each) => each.name === name.text);
  if (content) return content.argument ? keywords("Context") : [];
  const component = scope.componentsNamed(name.text).at(0);
  const common = keywords("@key", "@ref", "@attributes");
  const events = [...scope.events].map(([event, symbol]): MarkupOffer => ({ label: `@${event}`, kind: "event", symbol }));
  if (!component) {
    const isInput = ["input", "select", "textarea"].includes(name.text);
    return [
      ...(isInput ? keywords("@bind", ...BIND_MODIFIERS) : []),
      ...(name.text === "form" ? keywords("@formname") : []),
      ...common,
      ...events,
    ];
  }
  const { parameters, type } = component;
  const bindable = parameters.filter((each) => component.parameter(`${each.name}Changed`));
  return [
    ...parameters.map(({ name: label, property }): MarkupOffer => ({ label, kind: "property", symbol: property })),
    ...bindable.map((each): MarkupOffer => ({ label: `@bind-${each.name}`, kind: "property", symbol: each.property })),
    ...type.typeParameters.map(({ name: label }): MarkupOffer => ({ label, kind: "typeParameter" })),
    ...(parameters.some(({ form, argument }) => form === "content" && argument) ? keywords("Context") : []),
    ...common,
    ...keywords("@rendermode"),
    ...events,
  ];
}

export function tagHelperTags({ helpers, prefix }: TagHelperScope): MarkupOffer[] {
  const offers = helpers.flatMap(({ targets, type }) =>
    targets.map(({ tag }): MarkupOffer => ({ label: prefix + tag, kind: "class", symbol: type })),
  );
  return offers.filter(({ label }) => !label.endsWith("*"));
}

export function tagHelperAttributes(scope: TagHelperScope, { name }: Element): MarkupOffer[] {
  const tag = scope.tagOf(name.text);
  const attributes = tag === undefined ? [] : scope.candidatesFor(tag).flatMap((helper) => helper.attributes);
  return attributes.map(({ name: label, member }) => ({ label, kind: "property", symbol: member }));
}
