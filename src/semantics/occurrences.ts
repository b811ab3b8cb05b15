/** Every identifier of a file that declares or names a symbol, those in doc comments too. */

import { namesType } from "../binding/lookup/types";
import { SymbolKind } from "../symbols/kinds";
import type { CodeSymbol } from "../symbols/symbol";
import type { TypeSymbol } from "../symbols/types";
import { canBeDocumented, docCommentOf } from "../syntax/doc-comments";
import { isBaseNamespaceDeclaration, isSimpleName } from "../syntax/facts";
import { SyntaxKind } from "../syntax/kind";
import { walk } from "../syntax/navigation";
import type { SimpleNameSyntax, SyntaxNode, SyntaxToken } from "../syntax/nodes";
import { Uses } from "../syntax/tree";
import type { TextSpan } from "../text/source-text";
import { type Access, accessIn, declaringToken, isInTypeContext, standaloneOf } from "../syntax/name-syntax";
import type { SemanticModel } from "./semantic-model";
import { variableTypeOf } from "./symbol-info";

export type Role = Access | "declaration";

export interface Occurrence {
  readonly token: SyntaxToken;
  readonly symbol: CodeSymbol;
  readonly role: Role;
  /** Of a variable's declaration. */
  readonly type: TypeSymbol | undefined;
}

/** In the order of the text. With `span`, only those that touch it, so that only the bodies there are bound. */
export function occurrencesIn(
  model: SemanticModel,
  span: TextSpan = { start: 0, end: model.tree.text.length },
  find = occurrenceOf,
): Occurrence[] {
  const occurrences: Occurrence[] = [];
  const hasComments = (model.tree.uses & Uses.DocumentationComment) !== 0;
  const visit = (node: SyntaxNode): boolean => {
    const comment = hasComments && canBeDocumented(node) ? docCommentOf(node) : undefined;
    if (comment) walk(comment, visit);
    if (node.start > span.end || (node.end < span.start && node.parent)) return false;
    const occurrence = find(node, model);
    if (occurrence && occurrence.token.end >= span.start && occurrence.token.start <= span.end) occurrences.push(occurrence);
    return true;
  };
  walk(model.tree.root, visit);
  return occurrences.sort((left, right) => left.token.start - right.token.start);
}

/** For a simple name, or a declaration with a name. */
export function occurrenceOf(node: SyntaxNode, model: SemanticModel): Occurrence | undefined {
  if (isSimpleName(node)) return node.identifier.isMissing ? undefined : occurrenceOfName(node, model);
  const token = node.kind === SyntaxKind.UsingDirective ? undefined : declaringToken(node);
  const symbol = token?.kind === SyntaxKind.IdentifierToken && !token.isMissing ? model.declaredSymbol(node) : undefined;
  return symbol && { token: token!, symbol, role: "declaration", type: model.typeOfVariable(symbol) };
}

function occurrenceOfName(name: SimpleNameSyntax, model: SemanticModel): Occurrence | undefined {
  const token = name.identifier;
  if (name.kind === SyntaxKind.IdentifierName && name.isVar && isInTypeContext(name) && !namesType("var", model.typeScopeOf(name)))
    return undefined;
  const info = model.symbolInfo(name);
  const symbol = info.symbol ?? (info.reason === "MemberGroup" && info.candidates.length === 1 ? info.candidates[0] : undefined);
  if (!symbol || symbol.kind === SymbolKind.DynamicType || (symbol.kind === SymbolKind.Namespace && symbol.isGlobal)) return undefined;
  if (/^nu?int$/.test(token.text) && symbol.name !== token.text) return undefined;
  const declares = isDeclaringName(name);
  return { token, symbol, role: declares ? "declaration" : roleOf(name, symbol), type: declares ? variableTypeOf(symbol) : undefined };
}

/** The last name of a namespace declaration, an alias, and a member of an anonymous type. */
export function isDeclaringName(name: SimpleNameSyntax): boolean {
  const { parent } = standaloneOf(name);
  if (parent?.kind === SyntaxKind.NameEquals) return parent.parent!.kind !== SyntaxKind.AttributeArgument;
  return parent !== undefined && isBaseNamespaceDeclaration(parent);
}

/** What holds a value is read or written; anything else is used. */
export function roleOf(expression: SyntaxNode, symbol: CodeSymbol): Access {
  const holdsValue = variableTypeOf(symbol) !== undefined || symbol.kind === SymbolKind.RangeVariable;
  return holdsValue ? accessIn(standaloneOf(expression)) : "use";
}
