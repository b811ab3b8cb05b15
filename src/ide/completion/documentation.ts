/** Completion in a doc comment: tags, the names of parameters, and `cref`. An unfinished tag has no reliable tree, so this reads text. */

import { LookupFlags } from "../../binding/lookup/result";
import { bindNamespaceOrType } from "../../binding/lookup/types";
import { visibleMembers, visibleSymbols } from "../../binding/lookup/visible";
import { ScopeFlags } from "../../binding/scope";
import { DISCARD } from "../../diagnostics/diagnostic";
import { documentedParameters } from "../../semantics/name-resolution";
import { SymbolKind } from "../../symbols/kinds";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import { docCommentAt } from "../../syntax/doc-comments";
import { isBaseNamespaceDeclaration } from "../../syntax/facts";
import type { SyntaxNode } from "../../syntax/nodes";
import { parseType } from "../../syntax/parse";
import type { Caret } from "./caret";
import type { Offers } from "./offers";

const TAGS =
  "c code example exception include inheritdoc item list para param paramref remarks returns see seealso summary typeparam typeparamref value";

export function offerInDocumentation(caret: Caret, offers: Offers): void {
  const { tree } = caret.model;
  const line = tree.text.slice(tree.source.lineStart(tree.source.lineOf(caret.wordStart)), caret.wordStart);
  const declaration = docCommentAt(tree, caret.position)?.parent ?? docCommentAt(tree, caret.position - 1)?.parent ?? caret.node;
  const cref = /\bcref\s*=\s*["']([^"']*)$/.exec(line);
  const named = /<(type)?param(?:ref)?\s+name\s*=\s*["']$/.exec(line);
  if (cref) offerInCref(cref[1], declaration, caret, offers);
  else if (named) offerDocumentedNames(caret.model.declaredSymbol(declaration), named[1] !== undefined, offers);
  else if (/<\/?$/.test(line)) for (const tag of TAGS.split(" ")) offers.addWord(tag, 0);
}

function offerDocumentedNames(owner: CodeSymbol | undefined, isTypeParameter: boolean, offers: Offers): void {
  if (!owner) return;
  const symbols: readonly CodeSymbol[] = isTypeParameter
    ? "typeParameters" in owner
      ? owner.typeParameters
      : NONE
    : documentedParameters(owner, true);
  symbols.forEach((symbol, index) => offers.addSymbol(symbol, () => -index));
}

/** `written` is what the cref holds before the word. In its parameter list only types can stand. */
function offerInCref(written: string, declaration: SyntaxNode, caret: Caret, offers: Offers): void {
  const scope = caret.model
    .typeScopeOf(
      "members" in declaration && !isBaseNamespaceDeclaration(declaration) ? (declaration.members.at(0) ?? declaration) : declaration,
    )
    .withFlags(ScopeFlags.Cref);
  const flags = /[([]/.test(written) ? LookupFlags.TypesAndNamespaces : LookupFlags.None;
  const qualifier = /((?:\w+(?:\{[^{}]*\})?\.)+)$/.exec(written)?.[1].slice(0, -1);
  const container = qualifier
    ? bindNamespaceOrType(parseType(qualifier.replaceAll("{", "<").replaceAll("}", ">")).root, scope, DISCARD)
    : undefined;
  const symbols = container ? visibleMembers(container, scope, flags) : visibleSymbols(scope, flags);
  for (const symbol of symbols) {
    if (symbol.kind === SymbolKind.TypeParameter && flags === LookupFlags.None) continue;
    const typeParameters = "typeParameters" in symbol ? symbol.typeParameters.map(({ name }) => name) : NONE;
    const insertText = typeParameters.length > 0 ? `${symbol.name}{${typeParameters.join(", ")}}` : undefined;
    offers.addSymbol(symbol, () => (symbol.locations.length > 0 ? 1 : 0) + (symbol.containingType ? 1 : 0), { insertText });
  }
}
