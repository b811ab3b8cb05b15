/** Suggests a name for what is being declared, from its type: `StringBuilder` gives `stringBuilder` and `builder`. */

import { simpleNameOf } from "../../syntax/name-syntax";
import { escapeName } from "../../symbols/display/display-types";
import { Flags, SpecialType, SymbolKind } from "../../symbols/kinds";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { NONE } from "../../symbols/symbol";
import { isType, type TypeSymbol } from "../../symbols/types";
import { hasModifier, isBaseFieldDeclaration, isMemberDeclaration, isTypeSyntax } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import type { SyntaxNode } from "../../syntax/nodes";
import type { Caret } from "./caret";
import type { Offers } from "./offers";

export function offerDeclaredNames(caret: Caret, offers: Offers): void {
  const { syntax, type } = typeBefore(caret) ?? {};
  const words = type ? wordsFor(type) : NONE;
  const holder = syntax?.parent?.kind === SyntaxKind.VariableDeclaration ? syntax.parent.parent : syntax?.parent;
  const isMember = holder !== undefined && isMemberDeclaration(holder) && holder.parent?.kind !== SyntaxKind.CompilationUnit;
  const isPublic = isMember && (hasModifier(holder.modifiers, SyntaxKind.PublicKeyword) || !isBaseFieldDeclaration(holder));
  const isInRecord =
    holder?.kind === SyntaxKind.Parameter && holder.parent?.parent !== undefined && "classOrStructKeyword" in holder.parent.parent;
  words.forEach((_, first) => {
    const pascal = words.slice(first).join("");
    const name = isPublic || isInRecord ? pascal : pascal.replace(/^\p{Lu}+(?!\p{Ll})|^./u, (initial) => initial.toLowerCase());
    if (escapeName(name) === name && name.length > 1) offers.addWord(name, 5 - first, "snippet");
  });
}

/** The type that ends at the token before the caret. Until a name follows, the parser may take it for an expression. */
export function typeBefore({ before, model }: Caret): { syntax: SyntaxNode; type: TypeSymbol } | undefined {
  let syntax = before?.parent;
  if (syntax?.kind === SyntaxKind.ConditionalExpression && before === syntax.questionToken) syntax = syntax.condition;
  else
    while (syntax?.parent?.end === before?.end && syntax?.parent && (isTypeSyntax(syntax.parent) || simpleNameOf(syntax.parent)))
      syntax = syntax.parent;
  const info = syntax && model.symbolInfo(syntax);
  const symbol = info?.reason === "NotAValue" ? info.candidates.at(0) : info?.symbol;
  return symbol && isType(symbol) && !symbol.containsError ? { syntax: syntax!, type: symbol } : undefined;
}

/** A collection goes by the plural of what it holds, and a task by its result. */
function wordsFor(whole: TypeSymbol): readonly string[] {
  const type = whole.stripped;
  if (type.special === SpecialType.TaskT || type.special === SpecialType.ValueTaskT)
    return wordsFor((type as NamedTypeSymbol).typeArguments[0]);
  const items = type.kind === SymbolKind.ArrayType ? type.elementType : itemsOf(type);
  const words = items ? wordsFor(items) : NONE;
  if (words.length > 0) return [...words.slice(0, -1), plural(words.at(-1)!)];
  if (type.special !== SpecialType.None && type.special <= SpecialType.String) return NONE;
  const name = type.isInterface || type.kind === SymbolKind.TypeParameter ? type.name.replace(/^[IT](?=\p{Lu}\p{Ll})/u, "") : type.name;
  return name.match(/\p{Lu}+(?!\p{Ll})|.[\p{Ll}\d]*/gu) ?? NONE;
}

function itemsOf(type: TypeSymbol): TypeSymbol | undefined {
  if (type.kind !== SymbolKind.NamedType || type.arity !== 1) return undefined;
  const isSequence = [type, ...type.allInterfaces].some(({ special }) => special === SpecialType.IEnumerableT);
  return isSequence || type.has(Flags.RefLike) ? type.typeArguments[0] : undefined;
}

function plural(word: string): string {
  if (/[^aeiou]y$/.test(word)) return `${word.slice(0, -1)}ies`;
  return /(?:s|x|ch|sh)$/.test(word) ? `${word}es` : `${word}s`;
}
