/** Switches the one namespace of a file between braces and `namespace Shop;`. */

import { isBaseNamespaceDeclaration } from "../../../../syntax/facts";
import { SyntaxKind } from "../../../../syntax/kind";
import { LanguageVersion } from "../../../../syntax/language-version";
import type { BaseNamespaceDeclarationSyntax } from "../../../../syntax/nodes";
import type { SyntaxTree } from "../../../../syntax/tree";
import type { TextSpan } from "../../../../text/source-text";
import type { CodeWriter } from "../../../editing/code-writer";
import { endOfTrailingComments, holdsDirective } from "../../../editing/comments";
import { encloses, holdsOffset, inserting, replacing } from "../../../editing/edit-set";
import type { ActionContext, Plan, Refactoring } from "../../action";

/** With the caret in its head, a namespace that holds all the types of its file, and no other namespace. */
export function onlyNamespaceAt({ tree, span }: ActionContext): BaseNamespaceDeclarationSyntax | undefined {
  const [namespace, another] = tree.root.members;
  if (!namespace || another || !isBaseNamespaceDeclaration(namespace) || namespace.members.some(isBaseNamespaceDeclaration))
    return undefined;
  return encloses({ start: namespace.start, end: namespace.name.end }, span) ? namespace : undefined;
}

const headsIn = ({ root }: SyntaxTree): TextSpan[] => root.members.filter(isBaseNamespaceDeclaration).map(({ name }) => name);

/** The starts of the lines after the first that may be indented: not those within a string, nor those that `#if` leaves out. */
function lineStartsIn(span: TextSpan, writer: CodeWriter): number[] {
  const { source, notes } = writer.tree;
  const strings = writer.stringsIn(span);
  const starts: number[] = [];
  for (let line = source.lineOf(span.start) + 1; line <= source.lineOf(span.end); line++) {
    const start = source.lineStart(line);
    const isFixed = holdsOffset(strings, start - 1) || holdsOffset(notes.disabledSpans, start);
    if (!isFixed && start < span.end && !/^(?:\s*$|#)/.test(source.lineText(line))) starts.push(start);
  }
  return starts;
}

export const useFileScopedNamespace: Refactoring = {
  name: "use-file-scoped-namespace",
  kind: "refactor.rewrite",
  offer(context) {
    const { tree, writer } = context;
    const namespace = onlyNamespaceAt(context);
    if (namespace?.kind !== SyntaxKind.NamespaceDeclaration || tree.options.languageVersion < LanguageVersion.CSharp10) return [];
    const { name, openBraceToken: open, closeBraceToken: close } = namespace;
    if (holdsDirective(tree, { start: name.end, end: open.start }) || tree.notes.disabledSpans.some(({ start }) => start >= close.end))
      return [];
    const plan = (): Plan => {
      const end = tree.text.slice(0, close.start).trimEnd().length;
      const isGapless = /^[ \t]*(?:\r\n?|\n)[ \t]*\S/.test(tree.text.slice(open.end, end));
      const outdents = lineStartsIn({ start: open.end, end }, writer).filter((start) => tree.text.startsWith(writer.step, start));
      const edits = [
        replacing({ start: name.end, end: open.end }, isGapless ? `;${writer.lineBreak}` : ";"),
        ...outdents.map((start) => replacing({ start, end: start + writer.step.length }, "")),
        replacing({ start: end, end: namespace.end }, ""),
      ];
      return { edits };
    };
    return [{ title: "Use a file-scoped namespace", plan }];
  },
  placesIn: headsIn,
};

export const useBlockNamespace: Refactoring = {
  name: "use-block-namespace",
  kind: "refactor.rewrite",
  offer(context) {
    const { tree, writer } = context;
    const namespace = onlyNamespaceAt(context);
    if (namespace?.kind !== SyntaxKind.FileScopedNamespaceDeclaration) return [];
    const plan = (): Plan => {
      const { semicolonToken } = namespace;
      const end = Math.max(tree.text.trimEnd().length, endOfTrailingComments(namespace));
      const gap = /^(?:[ \t]*(?:\r\n?|\n))+(?=[ \t]*(?:\r\n?|\n))/.exec(tree.text.slice(semicolonToken.end, end))?.[0] ?? "";
      const head = { start: semicolonToken.start, end: semicolonToken.end + gap.length };
      const edits = [
        replacing(head, writer.join(writer.block("", []).slice(0, -1), "")),
        ...lineStartsIn({ start: head.end, end }, writer).map((start) => inserting(start, writer.step)),
        inserting(end, `${writer.lineBreak}}`),
      ];
      return { edits };
    };
    return [{ title: "Use a namespace with braces", plan }];
  },
  placesIn: headsIn,
};
