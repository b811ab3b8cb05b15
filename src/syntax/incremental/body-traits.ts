/** The little that a body says about declarations. */

import { SyntaxKind } from "../kind";
import { ancestorOfKind, walk } from "../navigation";
import type { SyntaxNode } from "../nodes";

/**
 * What a body adds to declarations: `field` gives a property a backing field, `yield` makes an iterator, and a parameter of a
 * struct's primary constructor becomes a part of the struct when a body names it.
 */
export function declarationTraits(body: SyntaxNode, text: string): string {
  const parameters = ancestorOfKind(body, SyntaxKind.StructDeclaration)?.parameterList?.parameters.map(({ identifier }) => identifier.text);
  if (!parameters && !/field|yield|\\[uU]/.test(text.slice(body.start, body.end))) return "";
  const named = new Set<string>();
  let usesField = false;
  let yields = false;
  walk(body, (node) => {
    const { kind } = node;
    const name = parameters && "identifier" in node && node.kind !== SyntaxKind.XmlNameAttribute ? node.identifier?.text : undefined;
    if (name && parameters!.includes(name)) named.add(`${kind}:${name}`);
    usesField ||= kind === SyntaxKind.FieldExpression;
    yields ||= kind === SyntaxKind.YieldReturnStatement || kind === SyntaxKind.YieldBreakStatement;
  });
  return `${usesField ? "field " : ""}${yields ? "yield " : ""}${[...named].sort().join()}`;
}
