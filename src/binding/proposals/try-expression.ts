/**
 * Binds the proposed try expression. It is bound as a switch over what was thrown, whose last arm, for nothing thrown, is the
 * operand: the analyses that know switch expressions then need no rule of their own.
 */

import { ArmNeedsExceptionType, CatchesEverything } from "../../diagnostics/catalogue/proposals";
import { CatchAlreadyHandled } from "../../diagnostics/catalogue/statements";
import { Sink } from "../../diagnostics/diagnostic";
import { nullableOf } from "../../symbols/generics/construction";
import { SpecialType } from "../../symbols/kinds";
import type { TypeSymbol } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import type { ExpressionSyntax, PatternSyntax, SwitchExpressionArmSyntax, SyntaxNode } from "../../syntax/nodes";
import type { CatchTypesClauseSyntax, TryExpressionSyntax } from "../../syntax/proposals/nodes";
import { BoundKind } from "../bound/base";
import { BoundDefault, BoundPlaceholder } from "../bound/names";
import type { BoundExpression, BoundPattern } from "../bound/nodes";
import { BoundBinaryPattern, BoundDiscardPattern, BoundSwitchArm, BoundSwitchExpression, BoundTypePattern } from "../bound/patterns";
import { convert } from "../conversions/convert";
import { bindCondition, bindTyped, bindValue } from "../expressions/expression";
import { bindPattern } from "../patterns/pattern";
import { type Scope, ScopeFlags } from "../scope";
import { isException, isSubclass } from "../statements/exceptions";
import { withExpressionVariables } from "../statements/locals";
import { toStatementExpression } from "../statements/statement";

/** What is caught, and the value then. Without a value, it is null. */
interface Recovery {
  readonly syntax: SyntaxNode;
  readonly scope: Scope;
  readonly pattern: BoundPattern;
  readonly guard: BoundExpression | undefined;
  readonly value: BoundExpression | undefined;
}

export function bindTryExpression(syntax: TryExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const exception = scope.core.get(SpecialType.Exception);
  const operand = bindTyped(syntax.expression, scope, sink);
  const caught: BoundPattern[] = [];
  const recoveries = syntax.catches.flatMap((clause) =>
    clause.kind === SyntaxKind.CatchArmsClause
      ? clause.arms.map((arm) => bindArm(arm, caught, scope, sink))
      : bindTypes(clause, caught, scope, sink),
  );
  if (syntax.catches.length === 0) {
    const pattern = new BoundTypePattern(syntax, exception, exception, false, undefined).asImplicit();
    recoveries.push({ syntax, scope, pattern, guard: undefined, value: undefined });
  }
  const groups = shareFallbacks(recoveries);
  const type = syntax.catches.length > 0 ? resultType(operand.type ?? scope.core.unknown, groups) : (operand.type ?? scope.core.unknown);
  const arms = groups.map((recovery) => toArm(recovery, type, sink));
  const otherwise = new BoundDiscardPattern(syntax, exception, exception).asImplicit();
  arms.push(toArm({ syntax, scope, pattern: otherwise, guard: undefined, value: operand }, type, sink).asImplicit());
  return new BoundSwitchExpression(syntax, type, new BoundPlaceholder(syntax, exception).asImplicit(), arms, true);
}

function bindArm(syntax: SwitchExpressionArmSyntax, caught: BoundPattern[], outer: Scope, sink: Sink): Recovery {
  const scope = withExpressionVariables(syntax, outer);
  const pattern = bindCaught(syntax.pattern, caught, scope, sink);
  const guard = syntax.whenClause && bindCondition(syntax.whenClause.condition, scope.withFlags(ScopeFlags.CatchFilter), sink);
  if (!guard) caught.push(pattern);
  return { syntax, scope, pattern, guard, value: bindValue(syntax.expression, scope, sink) };
}

function bindTypes(syntax: CatchTypesClauseSyntax, caught: BoundPattern[], scope: Scope, sink: Sink): Recovery[] {
  const patterns = syntax.types.map((type) => {
    const pattern = bindCaught(type, caught, scope, sink);
    if (!pattern.hasErrors && pattern.narrowedType.special === SpecialType.Exception) sink.report(CatchesEverything, type);
    caught.push(pattern);
    return pattern;
  });
  const value = syntax.fallback && bindValue(syntax.fallback, scope, sink);
  return [{ syntax, scope, pattern: patterns.reduce(either), guard: undefined, value }];
}

function bindCaught(syntax: PatternSyntax, earlier: readonly BoundPattern[], scope: Scope, sink: Sink): BoundPattern {
  const exception = scope.core.get(SpecialType.Exception);
  const trial = new Sink();
  const pattern = bindPattern(syntax, exception, scope, trial);
  const type = pattern.narrowedType;
  const isType = pattern.kind === BoundKind.TypePattern && !pattern.isVar && isException(type);
  if (!isType && !type.isError && (trial.errorCount === 0 || pattern.kind === BoundKind.TypePattern)) {
    sink.report(ArmNeedsExceptionType, syntax);
    return pattern.withErrors(true);
  }
  sink.absorb(trial);
  const covering = earlier.find((other) => !other.hasErrors && !pattern.hasErrors && isSubclass(type, other.narrowedType));
  if (covering) sink.report(CatchAlreadyHandled, syntax, covering.narrowedType);
  return pattern;
}

function either(left: BoundPattern, right: BoundPattern): BoundPattern {
  return new BoundBinaryPattern(right.syntax, left.inputType, left.inputType, true, left, right).asImplicit();
}

/** In `catch A catch B ?? 1`, the fallback serves both. */
function shareFallbacks(recoveries: readonly Recovery[]): Recovery[] {
  const groups: Recovery[] = [];
  for (const recovery of recoveries) {
    const previous = groups.at(-1);
    if (!previous || previous.value || recovery.syntax.kind !== SyntaxKind.CatchTypesClause) groups.push(recovery);
    else groups[groups.length - 1] = { ...recovery, pattern: either(previous.pattern, recovery.pattern) };
  }
  return groups;
}

/** The operand's type, made nullable where a failure can give null. */
function resultType(type: TypeSymbol, recoveries: readonly Recovery[]): TypeSymbol {
  const mayBeNull = recoveries.some(({ value }) => !value || value.constant === null || value.type?.nullableUnderlying === type);
  return mayBeNull && type.isValueType && !type.nullableUnderlying && !type.isVoid && !type.mayBeRefLike ? nullableOf(type) : type;
}

function toArm({ syntax, scope, pattern, guard, value }: Recovery, type: TypeSymbol, sink: Sink): BoundSwitchArm {
  const source = value ?? new BoundDefault(syntax, type).asImplicit();
  if (type.isVoid && value) {
    const effect = value.type?.isVoid ? value : toStatementExpression(value, value.syntax as ExpressionSyntax, scope, sink, true);
    return new BoundSwitchArm(syntax, scope, pattern, guard, effect, source);
  }
  return new BoundSwitchArm(syntax, scope, pattern, guard, value ? convert(value, type, scope, sink) : source, source);
}
