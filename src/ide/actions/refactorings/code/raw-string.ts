/** Writes a string that has escapes as a raw string, which needs none. */

import { SyntaxKind } from "../../../../syntax/kind";
import { LanguageVersion } from "../../../../syntax/language-version";
import type { SyntaxNode } from "../../../../syntax/nodes";
import { textOf } from "../../../../syntax/tree";
import { replacing } from "../../../editing/edit-set";
import type { Refactoring } from "../../action";

/** Control characters other than tabs and line ends, and what else would not be seen or not be saved. */
const INVISIBLE = /[^\P{Cc}\t\r\n]|[\p{Cf}\p{Cs}\p{Co}\p{Zl}\p{Zp}]/u;

export const useRawString: Refactoring = {
  name: "use-raw-string",
  kind: "refactor.rewrite",
  offer({ node, tree, writer }) {
    const literal = node.kind === SyntaxKind.InterpolatedStringText ? node.parent! : node;
    const written =
      literal.kind === SyntaxKind.StringLiteralExpression || literal.kind === SyntaxKind.InterpolatedStringExpression
        ? textOf(literal)
        : "";
    const isVerbatim = /^\$?@/.test(written);
    const hasEscapes = isVerbatim ? /""|[\r\n]/.test(written.replace(/^[$@]+"|"$/g, "")) : /\\["\\rn]/.test(written);
    if (!hasEscapes || /^\$*"""/.test(written) || tree.options.languageVersion < LanguageVersion.CSharp11) return [];
    const value = contentsOf(literal);
    if (value === undefined || INVISIBLE.test(value)) return [];
    const lines = value.split(writer.lineBreak);
    if (lines.some((line) => /[\r\n]/.test(line))) return [];

    const quotes = '"'.repeat(Math.max(2, ...(value.match(/"+/g) ?? []).map(({ length }) => length)) + 1);
    const opening = (literal.kind === SyntaxKind.InterpolatedStringExpression ? "$" : "") + quotes;
    const fitsOneLine = lines.length === 1 && !/^"|"$/.test(value);
    const code = fitsOneLine
      ? opening + value + quotes
      : writer.join([opening, ...lines, quotes], writer.indentationAt(literal.start) + writer.step);
    const caution = lines.length > 1 && !isVerbatim ? "The string then has the line ends of its file, whatever those become." : undefined;
    return [{ title: "Use a raw string", caution, plan: () => ({ edits: [replacing(literal, code)] }) }];
  },
};

/** Its value, with the holes as they are written. Undefined where a brace or a hole would have to be written in another way. */
function contentsOf(literal: SyntaxNode): string | undefined {
  if (literal.kind === SyntaxKind.StringLiteralExpression) return literal.token.text;
  if (literal.kind !== SyntaxKind.InterpolatedStringExpression) return undefined;
  const parts = literal.contents.map((part) => {
    const [text, unfit] = part.kind === SyntaxKind.InterpolatedStringText ? [part.textToken.text, /[{}]/] : [textOf(part), /[\\\r\n]|""/];
    return unfit.test(text) ? undefined : text;
  });
  return parts.includes(undefined) ? undefined : parts.join("");
}
