/** Switch expressions. One has the best common type of its arms, or else waits for the type that its place gives it. */

import { NothingToMatch } from "../../diagnostics/catalogue/patterns";
import type { Descriptor } from "../../diagnostics/descriptor";
import type { Sink } from "../../diagnostics/diagnostic";
import type { TypeSymbol } from "../../symbols/types";
import type { ExpressionSyntax, SwitchExpressionArmSyntax, SwitchExpressionSyntax } from "../../syntax/nodes";
import type { BoundExpression } from "../bound/nodes";
import { BoundSwitchArm, BoundSwitchExpression } from "../bound/patterns";
import { classifyImplicit } from "../conversions/classify";
import { convert, recover } from "../conversions/convert";
import { isFunction } from "../conversions/delegates";
import { describeValue } from "../conversions/failures";
import { toNaturalType } from "../conversions/natural-type";
import { badExpression, bindCondition, bindValue } from "../expressions/expression";
import { bestCommonType } from "../inference/best-common-type";
import type { Scope } from "../scope";
import { withExpressionVariables } from "../statements/locals";
import { checkSwitchArms } from "./coverage";
import { bindPattern } from "./pattern";

export function bindSwitchExpression(syntax: SwitchExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const operand = bindSwitchOperand(syntax.governingExpression, NothingToMatch, scope, sink);
  const arms = syntax.arms.map((arm) => bindArm(arm, operand.type!, scope, sink));
  const expression = new BoundSwitchExpression(syntax, undefined, operand, arms, checkSwitchArms(syntax, operand, arms, sink));
  const values = arms.map(({ source }) => source);
  // Unlike the elements of an array, lambdas and methods give it no type.
  const typed = values.filter((value) => value.type);
  const type = typed.find((value) => value.type!.isError)?.type ?? bestCommonType(typed, scope);
  const fitsAll =
    type !== undefined && values.every((value) => value.type === type || type.isError || classifyImplicit(value, type, scope).exists);
  return fitsAll ? convertSwitchExpression(expression, type, scope, sink) : expression;
}

export function bindSwitchOperand(syntax: ExpressionSyntax, whenTypeless: Descriptor, scope: Scope, sink: Sink): BoundExpression {
  const written = bindValue(syntax, scope, sink);
  const operand = isFunction(written) ? written : toNaturalType(written, scope, sink);
  if (operand.type && !operand.type.isVoid) return operand;
  if (!operand.hasErrors) sink.report(whenTypeless, syntax, describeValue(operand));
  return badExpression(syntax, scope, [recover(operand, scope, sink)]);
}

function bindArm(syntax: SwitchExpressionArmSyntax, input: TypeSymbol, outer: Scope, sink: Sink): BoundSwitchArm {
  const scope = withExpressionVariables(syntax, outer);
  const pattern = bindPattern(syntax.pattern, input, scope, sink);
  const guard = syntax.whenClause && bindCondition(syntax.whenClause.condition, scope, sink);
  const value = bindValue(syntax.expression, scope, sink);
  return new BoundSwitchArm(syntax, scope, pattern, guard, value, value);
}

export function convertSwitchExpression(expression: BoundSwitchExpression, target: TypeSymbol, _scope: Scope, sink: Sink): BoundExpression {
  const arms = expression.arms.map(({ syntax, scope, pattern, guard, source }) => {
    const value = target.isError ? recover(source, scope, sink) : convert(source, target, scope, sink);
    return new BoundSwitchArm(syntax, scope, pattern, guard, value, source);
  });
  return new BoundSwitchExpression(expression.syntax, target, expression.operand, arms, expression.isExhaustive);
}
