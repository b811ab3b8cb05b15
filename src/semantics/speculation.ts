/** Binds code that is not in the file, as if it stood at some place there. Nothing is kept. */

import { BoundKind } from "../binding/bound/base";
import type { BoundNode } from "../binding/bound/nodes";
import { recover, toNaturalType } from "../binding/conversions/natural-type";
import { bindAttribute } from "../binding/declarations/attributes/attributes";
import { bindExpression } from "../binding/expressions/expression";
import { namespaceOrTypeExpression } from "../binding/expressions/names";
import { checkValue, Use } from "../binding/expressions/value-checks";
import { bindNamespaceOrType } from "../binding/lookup/types";
import type { Scope } from "../binding/scope";
import { withExpressionVariables } from "../binding/statements/locals";
import { bindStatementList } from "../binding/statements/statement";
import { Sink } from "../diagnostics/diagnostic";
import { MethodKind, SymbolKind } from "../symbols/kinds";
import { NONE } from "../symbols/symbol";
import { isExpression, isStatement } from "../syntax/facts";
import { SyntaxKind } from "../syntax/kind";
import { findNode, tokenAtOrAfter, tokenBefore } from "../syntax/navigation";
import type { ExpressionSyntax, SyntaxNode, TypeSyntax } from "../syntax/nodes";
import { parseAttribute, parseExpression, parseStatement, parseType } from "../syntax/parse";
import type { ParseOptions, SyntaxTree } from "../syntax/tree";
import { applyEdits, type TextSpan } from "../text/source-text";
import { BodyIndex } from "./body-index";
import { contain } from "./diagnostics/containment";
import { type Finding, findingsOf, inOrder } from "./diagnostics/finding";
import { type Meaning, meaningOf, NO_MEANING } from "./meaning";
import { type Occurrence, occurrencesIn } from "./occurrences";
import { SemanticModel } from "./semantic-model";
import type { Document } from "./solution";
import { symbolId } from "./symbol-ids";

export type FragmentKind = "expression" | "statement" | "type" | "attribute" | "body";

export interface Speculation {
  /** Of the code as a whole, when it is an expression, a type or an attribute. */
  readonly meaning: Meaning;
  readonly diagnostics: readonly Finding[];
  readonly occurrences: readonly Occurrence[];
  /** Where the code starts in the tree that the offsets of the two lists refer to. */
  readonly offset: number;
}

/** `read` gets the result while it is valid: a `body` is bound in the file itself, which is then put back. */
export function speculateAt<T>(
  document: Document,
  position: number,
  code: string,
  kind: FragmentKind,
  read: (result: Speculation) => T,
): T | undefined {
  if (kind !== "body") return read(speculateFragment(document.model, position, code, kind));
  const span = bodySpanAt(document.tree, position);
  if (!span) return undefined;
  const terminator = code.trimEnd().endsWith("}") || code.trimEnd().endsWith(";") ? "" : ";";
  return withReplacement(document, span, code + terminator, (changed) =>
    read(speculationIn(changed.model, { start: span.start, end: span.start + code.length })),
  );
}

/** The model of a fragment, for asking about its parts. Its tree's root is the fragment. */
export function speculativeModel(model: SemanticModel, position: number, code: string, kind: Exclude<FragmentKind, "body">): SemanticModel {
  const tree = PARSERS[kind](code, model.tree.options);
  const outer = model.scopeAt(position);
  const sink = new Sink();
  const bound = contain(tree.root, sink, (trial) => bindFragment(tree.root, kind, outer, trial));
  return new SemanticModel(model.compilation, tree as SyntaxTree, new BodyIndex(bound?.root, bound?.scope ?? outer, sink));
}

const PARSERS: Record<Exclude<FragmentKind, "body">, (text: string, options: ParseOptions) => SyntaxTree<SyntaxNode>> = {
  expression: (text, options) => parseExpression(text, options),
  statement: (text, options) => parseStatement(text, options),
  type: (text, options) => parseType(text, options),
  attribute: (text, options) => parseAttribute(text, options),
};

function bindFragment(syntax: SyntaxNode, kind: FragmentKind, outer: Scope, sink: Sink): { root: BoundNode; scope: Scope } {
  if (syntax.kind === SyntaxKind.Attribute) return { root: bindAttribute(syntax, outer, sink), scope: outer };
  if (isStatement(syntax)) return { root: bindStatementList(syntax, [syntax], outer, sink).asImplicit(), scope: outer };
  if (kind === "type")
    return { root: namespaceOrTypeExpression(syntax, bindNamespaceOrType(syntax as TypeSyntax, outer, sink), undefined), scope: outer };
  const scope = withExpressionVariables(syntax, outer);
  const bound = bindExpression(syntax as ExpressionSyntax, scope, sink);
  if (bound.kind === BoundKind.Namespace || bound.kind === BoundKind.TypeExpression) return { root: bound, scope };
  const value = checkValue(bound, Use.Read, scope, sink);
  const hasNaturalType = value.kind === BoundKind.UnboundLambda && value.naturalType;
  return {
    root: hasNaturalType ? toNaturalType(value, scope, sink) : value.kind === BoundKind.MethodGroup ? value : recover(value, scope, sink),
    scope,
  };
}

function speculateFragment(model: SemanticModel, position: number, code: string, kind: Exclude<FragmentKind, "body">): Speculation {
  const trial = speculativeModel(model, position, code, kind);
  const { tree } = trial;
  const root: SyntaxNode = tree.root;
  const { project } = model.compilation;
  const diagnostics = [
    ...findingsOf(tree.diagnostics, "syntax", project, tree),
    ...findingsOf(trial.bodyAt(root)!.sink.diagnostics, "semantic", project, tree),
  ];
  return {
    meaning: kind === "statement" ? NO_MEANING : meaningOf(trial, root),
    diagnostics: inOrder(diagnostics),
    occurrences: occurrencesIn(trial),
    offset: 0,
  };
}

/** With the semicolon of an `=>` body. */
function bodySpanAt(tree: SyntaxTree, position: number): TextSpan | undefined {
  for (let node: SyntaxNode | undefined = findNode(tree.root, position); node; node = node.parent) {
    if (!("expressionBody" in node) || isExpression(node) || isStatement(node)) continue;
    const body = ("body" in node ? node.body : undefined) ?? node.expressionBody;
    if (body) return { start: body.start, end: node.end };
  }
  return undefined;
}

function withReplacement<T>(document: Document, span: TextSpan, code: string, work: (changed: Document) => T): T {
  const text = applyEdits(document.text, [{ start: span.start, end: span.end, newText: code }]);
  return document.solution.withTexts(new Map([[document.path, text]]), () => work(document));
}

function speculationIn(model: SemanticModel, span: TextSpan): Speculation {
  const isInside = ({ start, end }: TextSpan): boolean => start >= span.start && end <= span.end;
  const node = expressionFilling(model.tree, span);
  return {
    meaning: node ? meaningOf(model, node) : NO_MEANING,
    diagnostics: model.compilation.diagnostics(model.tree).filter(isInside),
    occurrences: occurrencesIn(model, span).filter(({ token }) => isInside(token)),
    offset: span.start,
  };
}

function expressionFilling(tree: SyntaxTree, span: TextSpan): SyntaxNode | undefined {
  const first = tokenAtOrAfter(tree.root, span.start);
  const last = tokenBefore(tree.root, span.end);
  const node = first && last && first.start < last.end ? findNode(tree.root, first.start, last.end) : undefined;
  return node && node.start >= span.start && node.end <= span.end && (isExpression(node) || node.kind === SyntaxKind.Attribute)
    ? node
    : undefined;
}

/** Binds the file with `code` in place of a span, and tells whether that changes what the span or the code around it means. */
export function speculateReplacement<T>(
  document: Document,
  span: TextSpan,
  code: string,
  read: (result: Speculation, changesMeaning: boolean) => T,
): T {
  const before = fingerprint(document.model, span);
  return withReplacement(document, span, code, ({ model }) => {
    const replaced = { start: span.start, end: span.start + code.length };
    return read(speculationIn(model, replaced), fingerprint(model, replaced) !== before);
  });
}

const UNNAMED_METHODS = [MethodKind.BuiltinOperator, MethodKind.AnonymousFunction];

/**
 * What must stay the same: the errors of the file, the symbols and inferred types around the span, the members that are called
 * there without being named, and the variable or member that the span itself refers to, with its converted type.
 */
function fingerprint(model: SemanticModel, span: TextSpan): string {
  const { tree, compilation } = model;
  const node = findNode(tree.root, span.start, span.end);
  const unit = model.codeUnitAt(node);
  const isAround = ({ start, end }: TextSpan): boolean => start < span.start || end > span.end;
  const around = occurrencesIn(model, unit?.declaration).filter(({ token }) => isAround(token));
  const implicit = (unit ? compilation.usesIn(unit) : NONE).filter((use) => use.isImplicit && isAround(use.site));
  const errors = compilation.diagnostics(tree).filter(({ severity }) => severity === "error");
  const filling = expressionFilling(tree, span);
  const own = filling ? meaningOf(model, filling) : NO_MEANING;
  const isUnnamed = own.symbol?.kind === SymbolKind.Method && UNNAMED_METHODS.includes(own.symbol.methodKind);
  const referent = isUnnamed ? undefined : own.symbol;
  return JSON.stringify([
    errors.map(({ code }) => code),
    around.map(({ symbol, type }) => [symbolId(symbol), String(symbol), String(type)]),
    implicit.map(({ symbol }) => symbol && symbolId(symbol)),
    [referent && symbolId(referent), String(own.convertedType ?? own.type)],
  ]);
}
