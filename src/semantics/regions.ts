/** Finds the code that a span of text stands for: a member's body, a run of statements, or an expression. */

import { BoundKind } from "../binding/bound/base";
import type { BoundBody } from "../binding/bound/functions";
import type { BoundNode } from "../binding/bound/nodes";
import type { Region } from "../flow/regions/region";
import { isExpressionNode } from "../binding/control-flow/expression-walker";
import { isStatementNode } from "../binding/control-flow/flow-walker";
import type { CodeUnit } from "../binding/symbols/code-unit";
import { NONE } from "../symbols/symbol";
import { isAccessorDeclaration, isBaseNamespaceDeclaration, isBaseTypeDeclaration, isMemberDeclaration } from "../syntax/facts";
import { SyntaxKind } from "../syntax/kind";
import { findAncestor, findNode, isWithin, tokenAtOrAfter, tokenBefore } from "../syntax/navigation";
import type { SyntaxNode } from "../syntax/nodes";
import type { SyntaxTree } from "../syntax/tree";
import type { TextSpan } from "../text/source-text";
import type { SemanticModel } from "./semantic-model";

/** The span from the first to the last token in it. A caret stays as it is. */
export function withoutTrivia({ root }: SyntaxTree, span: TextSpan): TextSpan {
  const start = Math.max(span.start, tokenAtOrAfter(root, span.start)?.start ?? span.start);
  const end = Math.min(span.end, tokenBefore(root, span.end)?.end ?? span.end);
  return start < end ? { start, end } : span;
}

/** The body that holds the span. A span in a member's signature, or around the member, means that member's code. */
export function bodyCovering(model: SemanticModel, span: TextSpan): BoundBody | undefined {
  const { start, end } = withoutTrivia(model.tree, span);
  const node = findNode(model.tree.root, start, end);
  const unit = model.codeUnitAt(node) ?? unitOfMember(model, node, { start, end });
  const root = unit && model.compilation.bodyOf(unit).root;
  return root?.kind === BoundKind.Body ? root : undefined;
}

/** Undefined when the span holds several, as one around both accessors of a property does. */
function unitOfMember(model: SemanticModel, node: SyntaxNode, { start, end }: TextSpan): CodeUnit | undefined {
  if (node.kind === SyntaxKind.CompilationUnit) {
    const first = node.members.find((member) => member.start === start);
    return first?.kind === SyntaxKind.GlobalStatement ? model.codeUnitAt(first.statement) : undefined;
  }
  const isMember = (each: SyntaxNode): boolean => isMemberDeclaration(each) || isAccessorDeclaration(each);
  const member = isMember(node) ? node : findAncestor(node, isMember);
  if (!member || isBaseTypeDeclaration(member) || isBaseNamespaceDeclaration(member)) return undefined;
  const isCode = ({ declaration }: CodeUnit): boolean =>
    declaration.kind !== SyntaxKind.Attribute && declaration.kind !== SyntaxKind.Parameter;
  const units = model.compilation.unitsIn(model.tree).filter((unit) => isCode(unit) && isWithin(unit.declaration, member));
  return units.filter(({ declaration }) => start <= declaration.start && declaration.end <= end).length > 1 ? undefined : units.at(0);
}

/** A region for flow analysis, or the reason why the span is none. */
export function regionAt(model: SemanticModel, span: TextSpan): Region | string {
  const body = bodyCovering(model, span);
  if (!body?.code) return "The range is not within the code of one member or accessor.";
  const { start, end } = withoutTrivia(model.tree, span);
  const node = findNode(model.tree.root, start, end);

  const statements = statementsIn(node).filter((statement) => statement.start >= start && statement.end <= end);
  const isExact = node.start === start && node.end === end;
  const [first, last] =
    statements.at(0)?.start === start && statements.at(-1)?.end === end ? [statements[0], statements.at(-1)!] : [node, node];

  const isInCode = [body.code, body.constructorInitializer].some(
    (code) => code && !(code.isImplicit && code.kind === BoundKind.Call) && isWithin(node, code.syntax),
  );
  if (first === node && !isInCode) return { body, first: body.constructorInitializer ?? body.code, last: body.code, span: body.syntax };
  const [from, to] = [first, last].map((syntax) => model.boundNodeOf(syntax));
  if ((first === node && !isExact) || !from || !to || !isEvaluated(from)) {
    return "The range must cover whole statements of one block, one expression that has a value, or a member.";
  }
  return { body, first: from, last: to, span: first === node ? from.syntax : { start, end } };
}

export function statementsIn(node: SyntaxNode): readonly SyntaxNode[] {
  if (node.kind === SyntaxKind.Block || node.kind === SyntaxKind.SwitchSection) return node.statements;
  if (node.kind !== SyntaxKind.CompilationUnit) return NONE;
  return node.members.flatMap((member) => (member.kind === SyntaxKind.GlobalStatement ? member.statement : NONE));
}

function isEvaluated(node: BoundNode): boolean {
  return isExpressionNode(node) ? node.kind !== BoundKind.TypeExpression && node.kind !== BoundKind.Namespace : isStatementNode(node);
}
