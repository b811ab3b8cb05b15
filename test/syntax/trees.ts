/** Ways for tests to look at a tree. */

import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect } from "vitest";
import { SyntaxKind } from "../../src/syntax/kind";
import { childNodes, children, forEachToken, isToken, walk } from "../../src/syntax/navigation";
import { parse, textOf } from "../../src/syntax/tree";
import { triviaBetween } from "../../src/syntax/trivia";
import { readMarkup, writeMarkup } from "../support/markup";

export const TOUR = readFileSync(new URL("tour.cs", import.meta.url), "utf8");

/** `a + b * c` as `Add(a, Multiply(b, c))`. A node with no child nodes shows as its text. */
export function outline(node): string {
  const inner = childNodes(node);
  if (inner.length === 0) return textOf(node).trim() || "<missing>";
  return `${SyntaxKind[node.kind].replace(/(?<=.)(Expression|Statement)$/, "")}(${inner.map(outline).join(", ")})`;
}

/** The syntax diagnostics must be exactly those marked. */
export function expectSyntax(marked: string, options?): void {
  const { text, marks } = readMarkup("Test.cs", marked);
  const given = parse("Test.cs", text, options).diagnostics.map(({ descriptor, site }) => ({
    label: descriptor.code,
    start: site.start,
    end: site.end,
  }));
  expect(writeMarkup(text, given)).toBe(writeMarkup(text, marks));
}

/** Everything that a tree holds, as text. */
export function dump(tree): string {
  const span = ({ start, end }) => `${start}-${end}`;
  const lines = [];
  walk(tree.root, (node) => {
    const parts = children(node).map(
      (child) => `${child.kind}@${span(child)}${isToken(child) ? child.text : ""}${child.parent === node ? "" : " orphan"}`,
    );
    lines.push(`${SyntaxKind[node.kind]}@${span(node)}: ${parts.join(" ")}`);
  });
  const { diagnostics, directives, disabledSpans, skippedSpans } = tree.notes;
  lines.push(...diagnostics.map(({ descriptor, site }) => `${descriptor.code}@${span(site)}`));
  lines.push(...[directives, directives.flatMap(({ words }) => words), disabledSpans, skippedSpans].map((spans) => spans.map(span).join()));
  return lines.join("\n");
}

/** The text, put together again from tokens and trivia. Skipped text must be text that the parser said it skipped. */
export function reassemble(tree): string {
  let text = "";
  forEachToken(tree.root, (token) => {
    for (const { kind, start, end } of triviaBetween(tree, text.length, token.start)) {
      const isAccountedFor = kind !== SyntaxKind.SkippedTokensTrivia || tree.notes.skippedSpans.some((span) => span.start === start);
      text += isAccountedFor ? tree.text.slice(start, end) : "<lost>";
    }
    text += tree.text.slice(token.start, token.end);
  });
  return text;
}

const PIECES =
  String.raw`( ) { } [ ] < > ; , . ? : = => .. " ' $" @" """ $$""" /* */ // # \ @ x T 1 0x int var new class if else case is as await async
  from select where ref out static public delegate using namespace operator this field yield return switch with try catch get record partial`.split(
    /\s+/,
  );

/** A few tokens' worth of what people type, or leave half typed. */
export const fragments = fc
  .array(fc.constantFrom(...PIECES, " ", " ", "\n", "\n#if X\n", "\n#endif\n", "\n#else\n"), { maxLength: 4 })
  .map((pieces) => pieces.join(""));

export const edits = fc.record({ at: fc.noBias(fc.nat(100_000)), removed: fc.nat(8), inserted: fragments });

export function applyEdit(text: string, { at, removed, inserted }): string {
  const start = at % (text.length + 1);
  return text.slice(0, start) + inserted + text.slice(start + removed);
}
