/** What an editor shows when the pointer rests on a token. */

import { BoundKind } from "../binding/bound/base";
import { OBSOLETE } from "../binding/lookup/uses";
import { declaredAnnotations, nullabilityAt } from "../flow/nullable/analyze";
import { constructorNamedBy, isModifierToken, meaningOfToken, tokenAt } from "../semantics/meaning";
import { accessIn, standaloneOf } from "../syntax/name-syntax";
import type { SemanticModel } from "../semantics/semantic-model";
import { variableTypeOf } from "../semantics/symbol-info";
import { type AnnotationSource, displayConstant, displayMinimal, displaySignature } from "../symbols/display/display";
import { MethodKind, SymbolKind } from "../symbols/kinds";
import { type CodeSymbol, NONE } from "../symbols/symbol";
import { isLiteralExpression, isSimpleName, isStatement } from "../syntax/facts";
import { SyntaxKind } from "../syntax/kind";
import type { SyntaxToken } from "../syntax/nodes";
import { VariableAnnotations } from "./annotated-types";
import { type Documentation, documentationOf, type DocumentationSource } from "./documentation";
import { codeBlock, codeSpan, escapeMarkdown } from "./markdown";

export interface Explanation {
  /** Undefined for an expression that refers to nothing, such as a literal: then the signature is its type. */
  readonly symbol: CodeSymbol | undefined;
  /** As a declaration: `int List<int>.IndexOf(int item)`. */
  readonly signature: string;
  readonly documentation: Documentation | undefined;
  /** Further facts, in Markdown: other overloads, obsolescence, whether the value may be null here. */
  readonly notes: readonly string[];
}

export interface Hover extends Explanation {
  readonly token: SyntaxToken;
}

export function hoverAt(model: SemanticModel, position: number, source: DocumentationSource): Hover | undefined {
  const token = tokenAt(model.tree, position);
  if (!token || isDelimiter(token) || isModifierToken(token)) return undefined;
  const { symbol: meant, candidates, type, constant } = meaningOfToken(model, token);
  const created = meant?.kind === SymbolKind.NamedType ? constructorNamedBy(token, model) : undefined;
  const symbol = created ?? meant ?? candidates.at(0);
  if (!symbol) {
    if (!type || type.isError || isStatement(token.parent!)) return undefined;
    const value = constant === undefined || isLiteralExpression(token.parent!) ? "" : ` = ${displayConstant(constant, type)}`;
    return { token, symbol, signature: displayMinimal(type) + value, documentation: documentationOf(type, source), notes: NONE };
  }
  const variableType = symbol.kind === SymbolKind.RangeVariable ? (type ?? model.typeOfVariable(symbol)) : undefined;
  const { signature, documentation, notes } = explain(symbol, source, new VariableAnnotations(model).declared);
  return {
    token,
    symbol,
    signature: variableType ? `${displayMinimal(variableType)} ${symbol.name}` : signature,
    documentation: documentation ?? (created && documentationOf(meant!, source)),
    notes: [...notes, nullNote(symbol, token, model) ?? []].flat(),
  };
}

export function explain(
  symbol: CodeSymbol,
  source: DocumentationSource,
  annotationsOf: AnnotationSource = declaredAnnotations,
): Explanation {
  const notes = [overloadsNote(symbol) ?? [], obsoleteNote(symbol) ?? []].flat();
  return { symbol, signature: displaySignature(symbol, annotationsOf), documentation: documentationOf(symbol, source), notes };
}

const DELIMITERS = [
  SyntaxKind.OpenParenToken,
  SyntaxKind.CloseParenToken,
  SyntaxKind.OpenBraceToken,
  SyntaxKind.CloseBraceToken,
  SyntaxKind.CommaToken,
  SyntaxKind.SemicolonToken,
  SyntaxKind.ColonToken,
];

const isDelimiter = ({ kind }: SyntaxToken): boolean => DELIMITERS.includes(kind);

function overloadsNote(symbol: CodeSymbol): string | undefined {
  if (
    symbol.kind !== SymbolKind.Method ||
    symbol.container?.kind !== SymbolKind.NamedType ||
    symbol.methodKind === MethodKind.BuiltinOperator
  )
    return undefined;
  const count = symbol.container.membersNamed(symbol.name).filter(({ accessibility }) => accessibility >= symbol.accessibility).length - 1;
  return count > 0 ? `+${count} overload${count > 1 ? "s" : ""}` : undefined;
}

function obsoleteNote(symbol: CodeSymbol): string | undefined {
  const attribute = symbol.findAttribute(OBSOLETE);
  const message = attribute?.arguments.at(0)?.value;
  return attribute && `**Obsolete**${typeof message === "string" ? `: ${escapeMarkdown(message.replace(/\s+/g, " "))}` : ""}`;
}

function nullNote(symbol: CodeSymbol, token: SyntaxToken, model: SemanticModel): string | undefined {
  const name = token.parent!;
  const type = variableTypeOf(symbol);
  if (!type || type.isValueType || !isSimpleName(name) || accessIn(standaloneOf(name)) !== "read") return undefined;
  const body = model.bodyAt(name)?.root;
  const state = body?.kind === BoundKind.Body ? nullabilityAt(body, standaloneOf(name)) : undefined;
  return state && `${codeSpan(symbol.name)} ${state.mayBeNull ? "may be" : "is not"} null here.`;
}

/** All of it as one page. */
export function hoverMarkdown({ signature, documentation, notes }: Explanation): string {
  const list = (title: string, items: readonly (readonly [string, string])[]): string | undefined =>
    items.length > 0
      ? `**${title}**\n${items.map(([name, text]) => `- ${codeSpan(name)} ${text.replaceAll("\n", "\n  ")}`.trimEnd()).join("\n")}`
      : undefined;
  const { summary, remarks, returns, parameters = NONE, exceptions = NONE } = documentation ?? {};
  const parts = [
    codeBlock(signature),
    summary,
    ...notes,
    list("Parameters", [...parameters]),
    returns && `**Returns** ${returns}`,
    list(
      "Exceptions",
      exceptions.map(({ type, text }) => [type, text]),
    ),
    remarks,
  ];
  return parts.filter(Boolean).join("\n\n");
}
