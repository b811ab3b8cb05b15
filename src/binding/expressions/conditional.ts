/** `condition ? a : b`. */

import { RefConditionalNeedsTwoRefs, RefConditionalTypes } from "../../diagnostics/catalogue/expressions";
import { TargetTypedConditionalTooNew } from "../../diagnostics/catalogue/versions";
import type { Sink } from "../../diagnostics/diagnostic";
import { sameType, type TypeSymbol } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import { LanguageVersion } from "../../syntax/language-version";
import type { ConditionalExpressionSyntax, ExpressionSyntax } from "../../syntax/nodes";
import type { BoundExpression } from "../bound/nodes";
import { BoundConditional } from "../bound/operators";
import { classifyImplicit } from "../conversions/classify";
import { convert } from "../conversions/convert";
import { describeValue } from "../conversions/failures";
import { recover } from "../conversions/natural-type";
import { bestCommonType } from "../inference/best-common-type";
import type { Scope } from "../scope";
import { bindCondition, bindDiscarded, bindValue } from "./expression";
import { Use } from "./value-checks";

type Branches = readonly [BoundExpression, BoundExpression];

export function bindConditional(syntax: ConditionalExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const condition = bindCondition(syntax.condition, scope, sink);
  if (syntax.whenTrue.kind === SyntaxKind.RefExpression || syntax.whenFalse.kind === SyntaxKind.RefExpression) {
    return bindRefConditional(syntax, condition, scope, sink);
  }
  const sources: Branches = [bindValue(syntax.whenTrue, scope, sink), bindValue(syntax.whenFalse, scope, sink)];
  const open = new BoundConditional(syntax, undefined, condition, sources[0], sources[1], false, sources);
  const type = commonType(sources, scope);
  if (!type) return open;
  // A condition in error may be a constant, and the whole then converts as one.
  const mayBeConstant = condition.hasErrors && sources.every(({ constant }) => typeof constant === "bigint");
  return mayBeConstant ? withBranchesAs(open, type, scope, sink).withErrors() : withBranchesAs(open, type, scope, sink);
}

/** Gives a conditional its target's type: `long? size = known ? 1 : null`. */
export function convertConditional(conditional: BoundConditional, target: TypeSymbol, scope: Scope, sink: Sink): BoundExpression {
  if (!target.isError && scope.env.languageVersion < LanguageVersion.CSharp9)
    sink.report(TargetTypedConditionalTooNew, conditional.syntax, ...conditional.sources.map(describeValue));
  return withBranchesAs(conditional, target, scope, sink);
}

function withBranchesAs({ syntax, condition, sources }: BoundConditional, type: TypeSymbol, scope: Scope, sink: Sink): BoundExpression {
  const whenTrue = convert(sources[0], type, scope, sink);
  const whenFalse = convert(sources[1], type, scope, sink);
  const isConstant = typeof condition.constant === "boolean" && whenTrue.constant !== undefined && whenFalse.constant !== undefined;
  return new BoundConditional(syntax, type, condition, whenTrue, whenFalse, false, sources)
    .withConstant(isConstant ? (condition.constant ? whenTrue : whenFalse).constant : undefined)
    .withErrors(whenTrue.hasErrors || whenFalse.hasErrors);
}

/** The type of one branch that the other converts to. If each converts to the other's, the one that the other's type converts to. */
function commonType(sources: Branches, scope: Scope): TypeSymbol | undefined {
  const [first, second] = sources;
  const isUnknown = (type: TypeSymbol | undefined): boolean | undefined => (scope.env.holes ? type?.containsError : type?.isError);
  if (first.type === second.type) return first.type;
  const unknown = sources.find(({ type }) => isUnknown(type))?.type;
  if (unknown) return first.type && second.type && !unknown.isError ? scope.core.unknown : unknown;
  if (first.hasErrors || second.hasErrors) return scope.core.unknown;
  const takesFirst = first.type !== undefined && classifyImplicit(second, first.type, scope).exists;
  const takesSecond = second.type !== undefined && classifyImplicit(first, second.type, scope).exists;
  if (takesFirst && takesSecond) return bestCommonType([first, second], scope);
  return takesFirst ? first.type : takesSecond ? second.type : undefined;
}

function bindRefConditional(syntax: ConditionalExpressionSyntax, condition: BoundExpression, scope: Scope, sink: Sink): BoundExpression {
  const bindBranch = (branch: ExpressionSyntax): BoundExpression =>
    branch.kind === SyntaxKind.RefExpression
      ? recover(bindValue(branch.expression, scope, sink, Use.ReadOnlyRef), scope, sink)
      : bindDiscarded(branch, scope, sink);
  const whenTrue = bindBranch(syntax.whenTrue);
  const whenFalse = bindBranch(syntax.whenFalse);
  const type = whenTrue.type ?? scope.core.unknown;
  const bound = new BoundConditional(syntax, type, condition, whenTrue, whenFalse, true, [whenTrue, whenFalse]);
  if (syntax.whenTrue.kind !== syntax.whenFalse.kind) {
    sink.report(RefConditionalNeedsTwoRefs, (syntax.whenTrue.kind === SyntaxKind.RefExpression ? whenTrue : whenFalse).syntax);
    return bound.withErrors();
  }
  if (whenTrue.hasErrors || whenFalse.hasErrors || !whenFalse.type) return bound.withErrors();
  if (sameType(type, whenFalse.type)) return bound;
  sink.report(RefConditionalTypes, whenFalse.syntax, type);
  return bound.withErrors();
}
