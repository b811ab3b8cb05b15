/** Parses a component, a view or a page. Any text at all gives a tree. */

import { TooDeep } from "../../../diagnostics/catalogue/syntax";
import type { SourceDocument } from "../../generator";
import { parseContent } from "./markup";
import type { RazorTree } from "./nodes";
import { RazorParser } from "./parser";

export const isRazorPath = (path: string): boolean => /\.(?:razor|cshtml)$/i.test(path);

export function parseRazor(document: SourceDocument): RazorTree {
  const isComponent = /\.razor$/i.test(document.path);
  const p = new RazorParser(document, isComponent);
  try {
    const nodes = parseContent(p, "file");
    const elements = p.elements.sort((left, right) => left.start - right.start);
    return { document, isComponent, nodes, directives: p.directives, elements, diagnostics: p.diagnostics };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    p.report(TooDeep, { start: p.position, end: p.position });
    return { document, isComponent, nodes: [], directives: p.directives, elements: [], diagnostics: p.diagnostics.slice(-1) };
  }
}
