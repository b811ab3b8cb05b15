/** Postfix snippets: `orders.foreach` becomes a loop over `orders`. */

import { BoundKind } from "../../../binding/bound/base";
import { SpecialType, SymbolKind } from "../../../symbols/kinds";
import type { TypeSymbol } from "../../../symbols/types";
import { isBinaryExpression, isPrefixUnaryExpression } from "../../../syntax/facts";
import { SyntaxKind } from "../../../syntax/kind";
import type { SyntaxNode } from "../../../syntax/nodes";
import { nameFor } from "../../editing/naming";
import type { Caret } from "../caret";
import { bindReceiver, type Receiver } from "../members";
import type { Offers } from "../offers";
import { BLOCK, escapeSnippet, inBraceStyle } from "./templates";

/** Below every member. */
const SCORE = -6;

/** `VALUE` stands for the expression. With an operator in it, its type is not worked out, and is undefined. */
type Form = readonly [label: string, template: string, fits: (type: TypeSymbol | undefined) => boolean];

const always = (): boolean => true;
const isCondition = (type: TypeSymbol | undefined): boolean => !type || type.special === SpecialType.Boolean;
const mayBeNull = (type: TypeSymbol | undefined): boolean =>
  type !== undefined && (!type.isValueType || type.nullableUnderlying !== undefined);
const isCount = (type: TypeSymbol | undefined): boolean => type?.special === SpecialType.Int32;

function has(name: string): (type: TypeSymbol | undefined) => boolean {
  const declares = (type: TypeSymbol): boolean => type.kind === SymbolKind.NamedType && type.membersNamed(name).length > 0;
  return (type) => type !== undefined && [type, ...type.allInterfaces, type.baseType ?? type].some(declares);
}

const FORMS: readonly Form[] = [
  ["var", "var ${1:NAME} = VALUE;$0", always],
  ["return", "return VALUE;$0", always],
  ["switch", `switch (VALUE)${BLOCK}`, always],
  ["if", `if (VALUE)${BLOCK}`, isCondition],
  ["else", `if (!OPERAND)${BLOCK}`, isCondition],
  ["while", `while (VALUE)${BLOCK}`, isCondition],
  ["null", `if (VALUE is null)${BLOCK}`, mayBeNull],
  ["notnull", `if (VALUE is not null)${BLOCK}`, mayBeNull],
  ["foreach", `foreach (var \${1:item} in VALUE)${BLOCK}`, has("GetEnumerator")],
  ["for", `for (int \${1:i} = 0; $1 < VALUE; $1++)${BLOCK}`, isCount],
  ["await", "await VALUE$0", has("GetAwaiter")],
  ["using", "using var ${1:NAME} = VALUE;$0", has("Dispose")],
  ["throw", "throw VALUE;$0", (type) => type !== undefined && /Exception$/.test(type.name)],
];

/** What may hold the dot, up to its statement. Until the word is there, the parser may take the next line for the rest of a call or a declaration. */
const LINKS = new Set([
  SyntaxKind.SimpleMemberAccessExpression,
  SyntaxKind.ConditionalAccessExpression,
  SyntaxKind.InvocationExpression,
  SyntaxKind.QualifiedName,
  SyntaxKind.VariableDeclaration,
  SyntaxKind.SimpleAssignmentExpression,
]);

const isOperation = (node: SyntaxNode): boolean =>
  isBinaryExpression(node) || isPrefixUnaryExpression(node) || node.kind === SyntaxKind.AwaitExpression;

export function offerPostfixForms(receiver: Receiver, caret: Caret, offers: Offers): void {
  const dot = caret.before!;
  if (dot.kind !== SyntaxKind.DotToken || caret.model.tree.text[dot.start - 1] === "?" || !FORMS.some(([label]) => offers.matches(label)))
    return;
  let [outer, hasOperator] = [receiver.access, false];
  for (let next = outer.parent; next && (isOperation(next) || (LINKS.has(next.kind) && !isAssigned(outer, next))); next = next.parent) {
    hasOperator ||= isOperation(next) && next.start < outer.start;
    outer = next;
  }
  if (outer.parent?.kind !== SyntaxKind.ExpressionStatement && outer.parent?.kind !== SyntaxKind.LocalDeclarationStatement) return;
  const bound = bindReceiver(receiver, caret);
  if (!bound?.type || bound.type.isVoid || bound.type.isError || bound.kind === BoundKind.TypeExpression) return;
  const value = escapeSnippet(caret.model.tree.text.slice(outer.start, dot.start).trimEnd());
  const parts: Record<string, string> = { VALUE: value, OPERAND: hasOperator ? `(${value})` : value, NAME: nameFor(receiver.syntax) };
  const edits = [{ start: outer.start, end: caret.wordStart, newText: "" }];
  for (const [label, template, fits] of FORMS) {
    if (!fits(hasOperator ? undefined : bound.type)) continue;
    offers.addSnippet(
      label,
      inBraceStyle(template, caret).replace(/VALUE|OPERAND|NAME/g, (part) => parts[part]),
      SCORE,
      edits,
    );
  }
}

const isAssigned = (inner: SyntaxNode, outer: SyntaxNode): boolean =>
  outer.kind === SyntaxKind.SimpleAssignmentExpression && outer.right === inner;
