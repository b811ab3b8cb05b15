/** All that there is to say about the token at a position: its symbol, its type and its value. */

import type { Constant } from "../symbols/constant";
import { SymbolKind } from "../symbols/kinds";
import type { CodeSymbol } from "../symbols/symbol";
import type { TypeSymbol } from "../symbols/types";
import { docCommentAt } from "../syntax/doc-comments";
import { isExpression, isMemberDeclaration, isName } from "../syntax/facts";
import { SyntaxKind } from "../syntax/kind";
import { findToken, isWithin, tokenBefore } from "../syntax/navigation";
import type { SyntaxNode, SyntaxToken } from "../syntax/nodes";
import { isKeyword, isPunctuation } from "../syntax/token-text";
import type { SyntaxTree } from "../syntax/tree";
import { declaringToken, isInTypeContext, standaloneOf } from "../syntax/name-syntax";
import type { SemanticModel } from "./semantic-model";
import { isBuiltinOperator, NO_SYMBOL, resolvedTo, type SymbolInfo, variableTypeOf } from "./symbol-info";

export interface Meaning extends SymbolInfo {
  readonly type: TypeSymbol | undefined;
  readonly convertedType: TypeSymbol | undefined;
  readonly constant: Constant | undefined;
}

export const NO_MEANING: Meaning = { ...NO_SYMBOL, type: undefined, convertedType: undefined, constant: undefined };

/** The token at a position, also in a doc comment. Between a name and punctuation, as in `name$$;`, the name wins. */
export function tokenAt(tree: SyntaxTree, position: number): SyntaxToken | undefined {
  const token = findToken(tree.root, position);
  if (!token) {
    const comment = docCommentAt(tree, position);
    return comment && preferName(findToken(comment, position), comment, position);
  }
  return preferName(token, tree.root, position);
}

function preferName(token: SyntaxToken | undefined, root: SyntaxNode, position: number): SyntaxToken | undefined {
  if (token?.start !== position || !isFiller(token)) return token;
  const before = tokenBefore(root, position);
  return before?.end === position && (before.kind === SyntaxKind.IdentifierToken || isKeyword(before.kind)) ? before : token;
}

/** Punctuation that stands for no operation of its own. */
function isFiller({ kind, parent }: SyntaxToken): boolean {
  if (kind === SyntaxKind.OpenParenToken) return parent?.kind !== SyntaxKind.CastExpression;
  if (kind === SyntaxKind.OpenBracketToken || !isPunctuation(kind)) return false;
  return kind === SyntaxKind.DotToken || kind === SyntaxKind.CloseParenToken || !isExpression(parent!) || kind === SyntaxKind.CommaToken;
}

export function meaningAt(model: SemanticModel, position: number): Meaning {
  const token = tokenAt(model.tree, position);
  return token ? meaningOfToken(model, token) : NO_MEANING;
}

/** An operator, `[`, `new` or `await` means the whole operation, and a declaration's name what it declares. */
export function meaningOfToken(model: SemanticModel, token: SyntaxToken): Meaning {
  const parent = token.parent!;
  const isListed = parent.kind === SyntaxKind.BracketedArgumentList || parent.kind === SyntaxKind.ArgumentList;
  const node = isListed ? parent.parent! : parent;
  const isDeclaring = declaringToken(node) === token || isHeader(node);
  const declared = isDeclaring ? model.declaredSymbol(node) : undefined;
  return declared ? meaningOfSymbol(declared, model) : isDeclaring ? NO_MEANING : meaningOf(model, node);
}

/** Any token of its own, such as `public` or `class`, gives what it declares. */
const isHeader = (node: SyntaxNode): boolean =>
  isMemberDeclaration(node) || node.kind === SyntaxKind.Parameter || node.kind === SyntaxKind.LocalFunctionStatement;

export function meaningOf(model: SemanticModel, node: SyntaxNode): Meaning {
  const attribute = standaloneOf(node).parent;
  const { type, convertedType } = model.typeInfo(attribute?.kind === SyntaxKind.Attribute && isName(node) ? attribute : node);
  return { ...model.symbolInfo(node), type, convertedType, constant: isInTypeContext(node) ? undefined : model.constantOf(node) };
}

export function meaningOfSymbol(symbol: CodeSymbol, model?: SemanticModel): Meaning {
  const constant = symbol.kind === SymbolKind.Local || symbol.kind === SymbolKind.Field ? symbol.constant : undefined;
  return { ...resolvedTo(symbol), type: model ? model.typeOfVariable(symbol) : variableTypeOf(symbol), convertedType: undefined, constant };
}

/** The symbol that a command such as "find references" is about: the alias itself, or the best candidate of a failed binding. */
export function subjectAt(model: SemanticModel, position: number): CodeSymbol | undefined {
  const token = tokenAt(model.tree, position);
  if (!token || isModifierToken(token)) return undefined;
  const { symbol, candidates } = meaningOfToken(model, token);
  if (symbol && isBuiltinOperator(symbol)) return undefined;
  return model.aliasOf(token.parent!) ?? constructorNamedBy(token, model) ?? symbol ?? candidates.at(0);
}

export function isModifierToken(token: SyntaxToken): boolean {
  return "modifiers" in token.parent! && token.parent.modifiers.includes(token);
}

/** The `Pen` of `new Pen(2)` also names a constructor. */
export function constructorNamedBy(token: SyntaxToken, model: SemanticModel): CodeSymbol | undefined {
  const { parent } = standaloneOf(token.parent!);
  const isCreated =
    parent?.kind === SyntaxKind.ObjectCreationExpression && isWithin(token, parent.type) && token.kind === SyntaxKind.IdentifierToken;
  return isCreated ? model.symbolOf(parent) : undefined;
}
