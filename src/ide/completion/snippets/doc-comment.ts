/** After `///` above a declaration: its documentation comment, with a tab stop for each part. */

import { canBeDocumented } from "../../../syntax/doc-comments";
import { SyntaxKind } from "../../../syntax/kind";
import { ancestors, tokenAtOrAfter } from "../../../syntax/navigation";
import { textOf } from "../../../syntax/tree";
import type { Caret } from "../caret";
import type { Offers } from "../offers";

/** Answers whether the caret is at such a place. */
export function offerDocComment({ model: { tree }, position }: Caret, offers: Offers): boolean {
  const { source } = tree;
  const line = source.lineOf(position);
  const isComment = (other: number): boolean => other >= 0 && other < source.lineCount && /^\s*\/\/\//.test(source.lineText(other));
  if (!/^\s*\/\/\/\s*$/.test(source.lineText(line)) || !tree.text.endsWith("///", position) || isComment(line - 1) || isComment(line + 1))
    return false;
  const token = tokenAtOrAfter(tree.root, position);
  const declaration = token && ancestors(token).find((node) => node.start === token.start && canBeDocumented(node));
  if (!declaration) return false;
  const typeParameters = "typeParameterList" in declaration ? (declaration.typeParameterList?.parameters ?? []) : [];
  const parameters = "parameterList" in declaration ? (declaration.parameterList?.parameters ?? []) : [];
  const returns =
    "returnType" in declaration
      ? declaration.returnType !== undefined && textOf(declaration.returnType) !== "void"
      : declaration.kind === SyntaxKind.IndexerDeclaration;
  const tags = [
    ...typeParameters.map(({ identifier }) => `typeparam name="${identifier.text}"`),
    ...parameters.flatMap((each) => ("identifier" in each ? `param name="${each.identifier.text}"` : [])),
    ...(returns ? ["returns"] : []),
  ];
  const lines = tags.map((tag, index) => `\n/// <${tag}>$${index + 2}</${tag.split(" ")[0]}>`);
  offers.addSnippet("summary", ` <summary>\n/// $1\n/// </summary>${lines.join("")}`, 10);
  return true;
}
