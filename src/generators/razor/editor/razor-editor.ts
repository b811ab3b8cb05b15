/** Completion and fixes in the markup of a Razor file. */

import { UnknownComponent } from "../../../diagnostics/catalogue/razor";
import type { TextEdit } from "../../../text/source-text";
import type { GeneratorDiagnostic } from "../../generator";
import type { MarkupCompletions, MarkupEditor, MarkupFix, MarkupOffer } from "../../markup-editor";
import { ComponentScope } from "../discovery/components";
import type { TagHelperScope } from "../discovery/tag-helpers";
import { COMPONENT_DIRECTIVES, VIEW_DIRECTIVES } from "../syntax/directives";
import type { Element, RazorTree } from "../syntax/nodes";
import { addUsingEdit } from "./add-using";
import { keepsMarkup } from "./markup-shape";
import { componentAttributes, componentTags, tagHelperAttributes, tagHelperTags } from "./offers";

export class RazorEditor implements MarkupEditor {
  constructor(
    private readonly tree: RazorTree,
    private readonly scope: ComponentScope | TagHelperScope,
  ) {}

  completionsAt(offset: number, includeUnimported: boolean): MarkupCompletions | undefined {
    const { tree } = this;
    const line = tree.document.text.slice(tree.document.text.lastIndexOf("\n", offset - 1) + 1, offset);
    const from = (start: number, offers: readonly MarkupOffer[], allowsCode = false) => ({
      offers,
      span: { start, end: offset },
      allowsCode,
    });
    if (tree.elements.some(({ endName }) => endName && endName.start <= offset && offset <= endName.end)) return from(offset, []);
    const element = tree.elements.findLast(({ name, attributesEnd }) => name.start <= offset && offset <= attributesEnd);
    if (element && offset <= element.name.end) return from(element.name.start, this.tagsIn(element, includeUnimported));
    if (element) {
      const holds = ({ start, end }: { start: number; end: number }): boolean => start <= offset && offset <= end;
      if (element.attributes.some(({ value }) => value && holds(value)) || element.looseCode.some(holds)) return undefined;
      const typed = element.attributes.find(({ name }) => holds(name))?.name;
      const given = new Set(element.attributes.flatMap(({ name }) => (name === typed ? [] : name.text.toLowerCase())));
      return from(
        typed?.start ?? offset,
        this.attributesOf(element).filter(({ label }) => !given.has(label.toLowerCase())),
      );
    }
    const word = /^\s*@(\w*)$/.exec(line)?.[1];
    if (
      word === undefined ||
      tree.directives.some(({ start, end, members }) => members && start < offset - word.length - 1 && offset < end)
    )
      return undefined;
    const directives = Object.keys(tree.isComponent ? COMPONENT_DIRECTIVES : VIEW_DIRECTIVES);
    return from(
      offset - word.length,
      directives.map((label) => ({ label, kind: "keyword" })),
      true,
    );
  }

  private tagsIn(element: Element, includeUnimported: boolean): MarkupOffer[] {
    const { tree, scope } = this;
    if (!(scope instanceof ComponentScope)) return tagHelperTags(scope);
    const parent = tree.elements.find(({ children }) => children.includes(element));
    return componentTags(scope, parent, includeUnimported ? (namespace) => addUsingEdit(tree, namespace) : undefined);
  }

  private attributesOf(element: Element): MarkupOffer[] {
    const { tree, scope } = this;
    if (!(scope instanceof ComponentScope)) return tagHelperAttributes(scope, element);
    const parent = tree.elements.find(({ children }) => children.includes(element));
    return componentAttributes(scope, element, parent);
  }

  fixesFor({ descriptor, args }: GeneratorDiagnostic): MarkupFix[] {
    if (descriptor !== UnknownComponent || !(this.scope instanceof ComponentScope)) return [];
    const namespaces = new Set(this.scope.componentsAnywhere(args[0]).map(({ type }) => type.containingNamespace!.fullName));
    return [...namespaces].map((name) => ({ id: `add-using:${name}`, title: `Add '@using ${name}'`, edit: addUsingEdit(this.tree, name) }));
  }

  keepsMarkup(edits: readonly TextEdit[]): boolean {
    return keepsMarkup(this.tree, edits);
  }
}
