/** Rewrites the proposed forms of `try` and `catch` in standard C#. */

import type * as Syntax from "../../syntax/nodes";
import { BoundKind } from "../../binding/bound/base";
import { BoundPlaceholder } from "../../binding/bound/names";
import { type BoundNode, walkBound } from "../../binding/bound/nodes";
import type { BoundTry } from "../../binding/bound/statements";
import { invokeMember } from "../../binding/overloads/invocation";
import { Sink } from "../../diagnostics/diagnostic";
import type { SemanticModel } from "../../semantics/semantic-model";
import { SyntaxKind } from "../../syntax/kind";
import { findAncestor, findToken, previousToken } from "../../syntax/navigation";
import { type SyntaxTree, textOf } from "../../syntax/tree";
import type { TextEdit } from "../../text/source-text";
import { ClauseWriter } from "./clause-writer";
import { lowerTryExpression } from "./try-expression";

export type ProposalSyntax = Syntax.TryExpressionSyntax | Syntax.ShortTryStatementSyntax;

/** The innermost proposed form around a position. */
export function proposalAt(tree: SyntaxTree, position: number): ProposalSyntax | undefined {
  const token = findToken(tree.root, position);
  return token && findAncestor(token, (node) => node.kind === SyntaxKind.TryExpression || node.kind === SyntaxKind.ShortTryStatement);
}

/** Undefined when the form has errors of its own, or stands where no standard code would mean the same. */
export function lowerProposal(model: SemanticModel, syntax: ProposalSyntax): TextEdit[] | undefined {
  const bound = model.boundNodeOf(syntax);
  if (!bound || hasErrors(bound)) return undefined;
  if (syntax.kind === SyntaxKind.ShortTryStatement) return bound.kind === BoundKind.Try ? lowerShortTry(model, syntax, bound) : undefined;
  return bound.kind === BoundKind.SwitchExpression ? lowerTryExpression(model, syntax, bound) : undefined;
}

function hasErrors(root: BoundNode): boolean {
  let found = false;
  walkBound(root, (node) => !(found ||= "hasErrors" in node && node.hasErrors));
  return found;
}

function lowerShortTry(model: SemanticModel, syntax: Syntax.ShortTryStatementSyntax, bound: BoundTry): TextEdit[] {
  const writer = new ClauseWriter(model, syntax);
  const edits: TextEdit[] = [];
  const replace = (clause: Syntax.CatchHandlersClauseSyntax | Syntax.FinallyResourceClauseSyntax, lines: string[]): void => {
    const previous = previousToken(clause)?.end ?? clause.start;
    const start = model.tree.text.slice(previous, clause.start).trim() === "" ? previous : clause.start;
    edits.push({
      start,
      end: clause.end,
      newText: writer.join([...(start === previous ? [""] : []), ...writer.commentsIn(clause, [clause.expression]), ...lines]),
    });
  };
  for (const clause of syntax.catches) {
    if (clause.kind !== SyntaxKind.CatchHandlersClause) continue;
    const name = writer.freshName("exception");
    const handled = bound.catches.filter((each) => each.syntax === clause).map(({ exceptionType }) => writer.typeName(exceptionType!));
    replace(
      clause,
      handled.flatMap((type) => writer.block(`catch (${type} ${name})`, `${textOf(clause.expression)}(${name});`)),
    );
  }
  const last = syntax.finallyClause;
  if (last?.kind === SyntaxKind.FinallyResourceClause) replace(last, writer.block("finally", disposalOf(model, last.expression)));
  if (syntax.semicolonToken) edits.push({ start: syntax.semicolonToken.start, end: syntax.semicolonToken.end, newText: "" });
  return edits;
}

/** A type that implements `Dispose` explicitly, or that may be a struct or null, is left to `using`. */
function disposalOf(model: SemanticModel, resource: Syntax.ExpressionSyntax): string {
  const { type } = model.typeInfo(resource);
  const call = `${textOf(resource)}${type?.isValueType && !type.nullableUnderlying ? "" : "?"}.Dispose();`;
  const trial = new Sink();
  if (type) invokeMember(new BoundPlaceholder(resource, type.stripped), "Dispose", [], resource, model.scopeOf(resource), trial);
  return type && trial.errorCount === 0 ? call : `using (${textOf(resource)}) { }`;
}
